TYPE Line RECORD
    price DECIMAL(12,2),
    quantity INTEGER
END RECORD

DEFINE calls INTEGER

MAIN
    DISPLAY "Hello, ", arg_val(1)
    EXIT PROGRAM num_args() - 1
END MAIN

FUNCTION total(lines DICTIONARY OF Line) RETURNS (DECIMAL(32,2), INTEGER)
    DEFINE sum DECIMAL(32,2) = 0
    DEFINE i INTEGER
    VAR keys = lines.getKeys()
    FOR i = 1 TO keys.getLength()
        LET sum = sum + lines[keys[i]].price * lines[keys[i]].quantity
    END FOR
    RETURN sum, keys.getLength()
END FUNCTION

FUNCTION double(line Line INOUT, notes DYNAMIC ARRAY OF STRING)
    LET line.quantity = line.quantity * 2
    CALL notes.deleteElement(1)
END FUNCTION

FUNCTION same(amount DECIMAL(32,10), day DATE, moment DATETIME YEAR TO FRACTION(3), text STRING)
    RETURN amount, day, moment, text
END FUNCTION

FUNCTION counted() RETURNS INTEGER
    LET calls = calls + 1
    RETURN calls
END FUNCTION

FUNCTION share(amount DECIMAL(12,2), parts INTEGER) RETURNS DECIMAL(12,2)
    WHENEVER ANY ERROR STOP
    RETURN amount / parts
END FUNCTION

FUNCTION spin()
    WHILE TRUE
    END WHILE
END FUNCTION

FUNCTION stored(amount DECIMAL(12,2)) RETURNS DECIMAL(12,2)
    CREATE TEMP TABLE amounts (value DECIMAL(12,2))
    INSERT INTO amounts VALUES (amount)
    SELECT value * 2 INTO amount FROM amounts
    RETURN amount
END FUNCTION
