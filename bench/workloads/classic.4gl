-- Informix style: functions without RETURNS, several results, record copies and a static array.
DEFINE rows ARRAY[800] OF RECORD
    id INTEGER,
    qty SMALLINT,
    state CHAR(1)
END RECORD
DEFINE seed INTEGER

MAIN
    DEFINE lap, i, h, whole, rest INTEGER
    LET seed = 1
    FOR lap = 1 TO 6
        FOR i = 1 TO 800
            LET rows[i].id = next_id()
            LET rows[i].qty = i
            LET rows[i].state = state_of(rows[i].id)
        END FOR
        CALL sort_rows(800)
        FOR i = 1 TO 80000
            CALL split(rows[(i MOD 800) + 1].id, 12) RETURNING whole, rest
            IF state_of(whole) = "A" OR rest > 9 THEN
                LET h = (h * 7 + whole + rest) MOD 1000003
            END IF
        END FOR
    END FOR
    DISPLAY SFMT("classic %1 %2", h, rows[400].qty)
END MAIN

FUNCTION next_id()
    LET seed = (seed * 75 + 74) MOD 65537
    RETURN seed
END FUNCTION

FUNCTION state_of(id)
    DEFINE id INTEGER
    CASE id MOD 3
        WHEN 0 RETURN "A"
        WHEN 1 RETURN "B"
    END CASE
    RETURN "C"
END FUNCTION

FUNCTION split(n, size)
    DEFINE n, size, whole INTEGER
    LET whole = n / size
    RETURN whole, n - whole * size
END FUNCTION

FUNCTION sort_rows(n)
    DEFINE n, i, j INTEGER
    DEFINE row RECORD id INTEGER, qty SMALLINT, state CHAR(1) END RECORD
    FOR i = 2 TO n
        LET row.* = rows[i].*
        LET j = i - 1
        WHILE j >= 1
            IF rows[j].id <= row.id THEN
                EXIT WHILE
            END IF
            LET rows[j + 1].* = rows[j].*
            LET j = j - 1
        END WHILE
        LET rows[j + 1].* = row.*
    END FOR
END FUNCTION
