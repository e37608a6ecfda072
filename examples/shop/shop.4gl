-- Customers and their orders, in a database.
--
--     fglrun --db shop.db --serve --init setup shop.4gl
--     curl http://127.0.0.1:8090/shop/customers
IMPORT com

PUBLIC DEFINE about RECORD ATTRIBUTES(WSInfo)
    title STRING,
    version STRING
END RECORD = (title: "Shop", version: "1.0")

PUBLIC DEFINE problem RECORD ATTRIBUTES(WSError = "Shop error")
    message STRING
END RECORD

PUBLIC TYPE NewCustomer RECORD ATTRIBUTES(JSONRequired)
    name STRING,
    email STRING
END RECORD

PUBLIC TYPE Customer RECORD
    id INTEGER,
    name STRING,
    email STRING,
    credit DECIMAL(12,2) ATTRIBUTES(WSDescription = "What is left to spend")
END RECORD

PUBLIC TYPE CustomerPage RECORD
    customers DYNAMIC ARRAY OF Customer,
    next INTEGER ATTRIBUTES(WSDescription = "Pass it as 'after'. The last page has none.")
END RECORD

PUBLIC TYPE Line RECORD ATTRIBUTES(JSONRequired)
    item STRING,
    quantity INTEGER,
    price DECIMAL(10,2)
END RECORD

PUBLIC TYPE Order RECORD
    id INTEGER,
    customer INTEGER,
    total DECIMAL(12,2),
    lines DYNAMIC ARRAY OF Line
END RECORD

PUBLIC TYPE Payment RECORD ATTRIBUTES(JSONRequired)
    amount DECIMAL(8,2)
END RECORD

PRIVATE CONSTANT FIRST_CREDIT = 100
PRIVATE CONSTANT PAGE_SIZE = 20
PRIVATE CONSTANT MAX_PAGE_SIZE = 100
PRIVATE CONSTANT MAX_TEXT = 80
PRIVATE CONSTANT DUPLICATE_KEY = -268

PUBLIC FUNCTION setup()
    CREATE TABLE IF NOT EXISTS customers (
        id SERIAL NOT NULL PRIMARY KEY,
        name VARCHAR(80) NOT NULL,
        email VARCHAR(80) NOT NULL UNIQUE,
        credit DECIMAL(12,2) NOT NULL)
    CREATE TABLE IF NOT EXISTS orders (
        id SERIAL NOT NULL PRIMARY KEY,
        customer INTEGER NOT NULL REFERENCES customers (id),
        total DECIMAL(12,2) NOT NULL)
    CREATE TABLE IF NOT EXISTS order_lines (
        order_id INTEGER NOT NULL REFERENCES orders (id),
        line INTEGER NOT NULL,
        item VARCHAR(80) NOT NULL,
        quantity INTEGER NOT NULL,
        price DECIMAL(10,2) NOT NULL,
        PRIMARY KEY (order_id, line))
END FUNCTION

PUBLIC FUNCTION listCustomers(
    after INTEGER ATTRIBUTES(WSQuery, WSOptional, WSDescription = "The 'next' of the page before"),
    size INTEGER ATTRIBUTES(WSQuery, WSOptional, WSDescription = "From 1 to 100; 20 by default"))
    ATTRIBUTES(WSGet, WSPath = "/customers", WSSummary = "A page of customers", WSThrows = "422:@problem")
    RETURNS CustomerPage
    DEFINE page CustomerPage
    DEFINE row Customer
    LET after = NVL(after, 0)
    LET size = NVL(size, PAGE_SIZE)
    IF size < 1 OR size > MAX_PAGE_SIZE THEN
        CALL refuse(422, SFMT("The size of a page is from 1 to %1.", MAX_PAGE_SIZE))
        RETURN page
    END IF
    -- One row more than the page shows whether another follows.
    VAR wanted INTEGER = size + 1
    DECLARE listing CURSOR FOR
        SELECT id, name, email, credit FROM customers WHERE id > $after ORDER BY id LIMIT $wanted
    FOREACH listing INTO row.*
        IF page.customers.getLength() < size THEN
            LET page.customers[page.customers.getLength() + 1] = row
        ELSE
            LET page.next = page.customers[size].id
            RETURN page
        END IF
    END FOREACH
    LET page.next = NULL
    RETURN page
END FUNCTION

PUBLIC FUNCTION getCustomer(id INTEGER ATTRIBUTES(WSParam))
    ATTRIBUTES(WSGet, WSPath = "/customers/{id}", WSSummary = "One customer", WSThrows = "404:@problem")
    RETURNS Customer
    DEFINE found Customer
    -- Where a variable and a column share a name, @ marks the column.
    SELECT @id, name, email, credit INTO found.* FROM customers WHERE @id = $id
    IF sqlca.sqlcode == NOTFOUND THEN
        CALL refuse(404, SFMT("There is no customer %1.", id))
    END IF
    RETURN found
END FUNCTION

PUBLIC FUNCTION addCustomer(given NewCustomer)
    ATTRIBUTES(WSPost, WSPath = "/customers", WSSummary = "Add a customer", WSRetCode = "201:Created",
        WSThrows = "409:@problem,422:@problem")
    RETURNS Customer
    DEFINE none Customer
    IF NOT fits(given.name) OR NOT fits(given.email) THEN
        CALL refuse(422, SFMT("The name and the email need from 1 to %1 bytes.", MAX_TEXT))
        RETURN none
    END IF
    TRY
        INSERT INTO customers (name, email, credit) VALUES (given.*, FIRST_CREDIT)
    CATCH
        IF sqlca.sqlcode == DUPLICATE_KEY THEN
            CALL refuse(409, "Another customer has this email.")
        ELSE
            CALL errorlog(SQLERRMESSAGE)
            CALL refuse(500, "The customer could not be stored.")
        END IF
        RETURN none
    END TRY
    RETURN getCustomer(sqlca.sqlerrd[2])
END FUNCTION

PUBLIC FUNCTION addCredit(id INTEGER ATTRIBUTES(WSParam), paid Payment)
    ATTRIBUTES(WSPost, WSPath = "/customers/{id}/payments", WSSummary = "Add to a customer's credit",
        WSScope = "shop.cashier", WSThrows = "404:@problem,422:@problem")
    RETURNS Customer
    DEFINE none Customer
    IF NVL(paid.amount, 0) <= 0 THEN
        CALL refuse(422, "The amount must be positive.")
        RETURN none
    END IF
    UPDATE customers SET credit = credit + $paid.amount WHERE @id = $id
    RETURN getCustomer(id)
END FUNCTION

-- The credit, the order and its lines are stored together, or not at all. After
-- an error that nothing catches, the server rolls back and answers 500.
PUBLIC FUNCTION placeOrder(id INTEGER ATTRIBUTES(WSParam), lines DYNAMIC ARRAY OF Line)
    ATTRIBUTES(WSPost, WSPath = "/customers/{id}/orders", WSSummary = "Order on credit", WSRetCode = "201:Created",
        WSThrows = "404:@problem,409:@problem,422:@problem")
    RETURNS Order
    DEFINE none Order
    DEFINE i, number INTEGER
    VAR cost = costOf(lines)
    IF cost IS NULL THEN
        CALL refuse(422, "An order needs lines, each with an item, and a positive quantity and price.")
        RETURN none
    END IF
    BEGIN WORK
    -- One statement tests and takes the credit, so two orders cannot both spend it.
    UPDATE customers SET credit = credit - $cost WHERE @id = $id AND credit >= $cost
    IF sqlca.sqlerrd[3] == 0 THEN
        ROLLBACK WORK
        VAR buyer = getCustomer(id)
        IF sqlca.sqlcode != NOTFOUND THEN
            CALL refuse(409, SFMT("The order costs %1, and the credit is %2.", cost, buyer.credit))
        END IF
        RETURN none
    END IF
    INSERT INTO orders (customer, total) VALUES (id, cost)
    LET number = sqlca.sqlerrd[2]
    FOR i = 1 TO lines.getLength()
        INSERT INTO order_lines VALUES (number, i, lines[i].*)
    END FOR
    COMMIT WORK
    RETURN getOrder(number)
END FUNCTION

PUBLIC FUNCTION getOrder(id INTEGER ATTRIBUTES(WSParam))
    ATTRIBUTES(WSGet, WSPath = "/orders/{id}", WSSummary = "One order", WSThrows = "404:@problem")
    RETURNS Order
    DEFINE found Order
    DEFINE row Line
    SELECT @id, customer, total INTO found.id THRU found.total FROM orders WHERE @id = $id
    IF sqlca.sqlcode == NOTFOUND THEN
        CALL refuse(404, SFMT("There is no order %1.", id))
        RETURN found
    END IF
    DECLARE details CURSOR FOR SELECT item, quantity, price FROM order_lines WHERE order_id = $id ORDER BY line
    FOREACH details INTO row.*
        LET found.lines[found.lines.getLength() + 1] = row
    END FOREACH
    RETURN found
END FUNCTION

-- Gives NULL if there is no line, or one is not valid.
PRIVATE FUNCTION costOf(lines DYNAMIC ARRAY OF Line) RETURNS DECIMAL(32,2)
    DEFINE cost DECIMAL(32,2)
    DEFINE i INTEGER
    FOR i = 1 TO lines.getLength()
        IF NOT fits(lines[i].item) OR NVL(lines[i].quantity, 0) <= 0 OR NVL(lines[i].price, 0) <= 0 THEN
            RETURN NULL
        END IF
        LET cost = NVL(cost, 0) + lines[i].quantity * lines[i].price
    END FOR
    RETURN cost
END FUNCTION

PRIVATE FUNCTION fits(words STRING) RETURNS BOOLEAN
    RETURN words.getLength() >= 1 AND words.getLength() <= MAX_TEXT
END FUNCTION

PRIVATE FUNCTION refuse(code INTEGER, message STRING)
    LET problem.message = message
    CALL com.WebServiceEngine.SetRestError(code, problem)
END FUNCTION
