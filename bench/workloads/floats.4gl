-- FLOAT arithmetic on static arrays: heat spreads over a plate, then a fractal is counted.
IMPORT util

DEFINE plate, after ARRAY[100,100] OF FLOAT

MAIN
    DEFINE x, y, lap, inside INTEGER, total FLOAT
    FOR x = 1 TO 100
        LET plate[x,1] = 100
    END FOR
    FOR lap = 1 TO 80
        FOR x = 2 TO 99
            FOR y = 2 TO 99
                LET after[x,y] = (plate[x-1,y] + plate[x+1,y] + plate[x,y-1] + plate[x,y+1]) * 0.25
            END FOR
        END FOR
        FOR x = 2 TO 99
            FOR y = 2 TO 99
                LET plate[x,y] = after[x,y]
                LET total = total + util.Math.sqrt(after[x,y])
            END FOR
        END FOR
    END FOR
    FOR x = -128 TO 32
        FOR y = -64 TO 64
            IF stays(x / 64, y / 64) THEN
                LET inside = inside + 1
            END IF
        END FOR
    END FOR
    LET x = total
    DISPLAY SFMT("floats %1 %2", x, inside)
END MAIN

FUNCTION stays(a FLOAT, b FLOAT) RETURNS BOOLEAN
    DEFINE x, y, t FLOAT, i INTEGER
    FOR i = 1 TO 100
        LET t = x * x - y * y + a
        LET y = 2 * x * y + b
        LET x = t
        IF x * x + y * y > 4 THEN
            RETURN FALSE
        END IF
    END FOR
    RETURN TRUE
END FUNCTION
