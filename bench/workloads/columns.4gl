-- Fixed-width lines: CHAR, substrings, CLIPPED, USING and dates.
MAIN
    DEFINE line CHAR(60), code CHAR(8), kind CHAR(1), label VARCHAR(12)
    DEFINE day DATE, amount DECIMAL(10,2), i, h, n INTEGER
    LET h = 0
    FOR i = 1 TO 120000
        LET day = MDY(1, 1, 2000) + (i MOD 9000)
        LET amount = i / 100
        LET code = "c", (i MOD 1000) USING "&&&&"
        CASE WEEKDAY(day)
            WHEN 0 LET kind = "S"
            WHEN 6 LET kind = "S"
            OTHERWISE LET kind = "W"
        END CASE
        LET line = UPSHIFT(code), kind, " ", day USING "yyyy-mm-dd", amount USING "##,##&.&&"
        LET label = line[1,8] CLIPPED, "/", kind
        LET n = line[2,5]
        IF line[9] = "S" AND label MATCHES "C0*" THEN
            LET n = n + MONTH(day) + YEAR(day)
        END IF
        LET h = (h * 31 + n + LENGTH(line) + LENGTH(label)) MOD 1000003
    END FOR
    DISPLAY "columns ", h USING "<<<<<<&", " ", line CLIPPED
END MAIN
