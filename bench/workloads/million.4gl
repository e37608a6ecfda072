-- A dictionary of 1,000,000 keys is filled, read and emptied.
MAIN
    DEFINE d DICTIONARY OF INTEGER
    DEFINE i INTEGER, total BIGINT
    FOR i = 1 TO 1000000
        LET d["key-" || i] = i
    END FOR
    FOR i = 1 TO 1000000
        LET total = total + d["key-" || i]
    END FOR
    FOR i = 1 TO 1000000
        CALL d.remove("key-" || i)
    END FOR
    DISPLAY SFMT("million %1 %2", total, d.getLength())
END MAIN
