-- A tour of DICTIONARY.
--
--     fglrun dictionaries.4gl
IMPORT util

TYPE Item RECORD
    price DECIMAL(10,2),
    quantity INTEGER
END RECORD

MAIN
    DEFINE stock DICTIONARY OF Item
    DEFINE total DECIMAL(12,2) = 0
    DEFINE i INTEGER

    -- Using a key creates its element.
    LET stock["bolt"].price = 0.10
    LET stock["bolt"].quantity = 3
    CALL util.JSON.parse('{"price": 4.75, "quantity": 2}', stock["hinge"])

    VAR skus = stock.getKeys()
    FOR i = 1 TO skus.getLength()
        VAR item = stock[skus[i]]
        DISPLAY SFMT("%1: %2 at %3", skus[i], item.quantity, item.price)
        LET total = total + item.price * item.quantity
    END FOR
    DISPLAY SFMT("total: %1", total)

    -- contains() asks without creating.
    DISPLAY "nails in stock: ", IIF(stock.contains("nail"), "yes", "no")
    CALL stock.remove("bolt")
    DISPLAY util.JSON.stringify(stock)
END MAIN
