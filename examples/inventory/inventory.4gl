-- A stock service that keeps its items in a dictionary.
--
--     fglrun --serve inventory.4gl
--     curl http://127.0.0.1:8090/inventory/items
IMPORT com

PUBLIC DEFINE about RECORD ATTRIBUTES(WSInfo)
    title STRING,
    version STRING
END RECORD = (title: "Inventory", version: "1.0")

PUBLIC TYPE Item RECORD ATTRIBUTES(JSONRequired)
    name STRING,
    price DECIMAL(10,2) ATTRIBUTES(WSDescription = "Of one piece"),
    quantity INTEGER
END RECORD

PUBLIC DEFINE problem RECORD ATTRIBUTES(WSError = "Inventory error")
    message STRING
END RECORD

PRIVATE DEFINE items DICTIONARY OF Item = (
    "bolt": (name: "Hex bolt M8", price: 0.25, quantity: 1200),
    "hinge": (name: "Brass hinge", price: 4.75, quantity: 80))

PUBLIC FUNCTION listItems()
    ATTRIBUTES(WSGet, WSPath = "/items", WSSummary = "All items, by SKU")
    RETURNS DICTIONARY OF Item
    RETURN items
END FUNCTION

PUBLIC FUNCTION getItem(sku STRING ATTRIBUTES(WSParam))
    ATTRIBUTES(WSGet, WSPath = "/items/{sku}", WSSummary = "One item", WSThrows = "404:@problem")
    RETURNS Item
    DEFINE none Item
    -- Reading items[sku] would create the key.
    IF items.contains(sku) THEN
        RETURN items[sku]
    END IF
    CALL refuse(404, SFMT("There is no item %1.", sku))
    RETURN none
END FUNCTION

PUBLIC FUNCTION putItem(sku STRING ATTRIBUTES(WSParam), item Item)
    ATTRIBUTES(WSPut, WSPath = "/items/{sku}", WSSummary = "Add or replace an item", WSThrows = "422:@problem")
    RETURNS Item
    IF item.price < 0 OR item.quantity < 0 THEN
        CALL refuse(422, "The price and the quantity cannot be negative.")
    ELSE
        LET items[sku] = item
    END IF
    RETURN item
END FUNCTION

PUBLIC FUNCTION stockValue()
    ATTRIBUTES(WSGet, WSPath = "/value", WSSummary = "What the stock is worth")
    RETURNS DECIMAL(24,2) ATTRIBUTES(WSMedia = "application/json")
    DEFINE total DECIMAL(24,2) = 0
    DEFINE i INTEGER
    VAR skus = items.getKeys()
    FOR i = 1 TO skus.getLength()
        LET total = total + items[skus[i]].price * items[skus[i]].quantity
    END FOR
    RETURN total
END FUNCTION

PRIVATE FUNCTION refuse(code INTEGER, message STRING)
    LET problem.message = message
    CALL com.WebServiceEngine.SetRestError(code, problem)
END FUNCTION
