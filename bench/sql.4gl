# The BDL side of BenchmarkSQL.

FUNCTION connect(spec STRING)
    CONNECT TO spec
    IF fgl_db_driver_type() == "sqt" THEN
        EXECUTE IMMEDIATE "PRAGMA synchronous = OFF"
    END IF
    DROP TABLE IF EXISTS bench_item
    CREATE TABLE bench_item (num INTEGER, label VARCHAR(30), price DECIMAL(10,2), due DATE)
END FUNCTION

FUNCTION empty()
    TRUNCATE TABLE bench_item
END FUNCTION

FUNCTION insert(rows INTEGER)
    DEFINE i INTEGER
    DEFINE name VARCHAR(30) = "a label of some length"
    DEFINE cost DECIMAL(10,2) = 12.34
    VAR day = MDY(3, 9, 2024)
    BEGIN WORK
    FOR i = 1 TO rows
        INSERT INTO bench_item VALUES (i, name, cost, day)
    END FOR
    COMMIT WORK
END FUNCTION

FUNCTION fetch() RETURNS INTEGER
    DEFINE r RECORD num INTEGER, label VARCHAR(30), price DECIMAL(10,2), due DATE END RECORD
    DEFINE rows INTEGER
    DECLARE c CURSOR FOR SELECT * FROM bench_item
    FOREACH c INTO r.*
        LET rows = rows + 1
    END FOREACH
    RETURN rows
END FUNCTION

FUNCTION finish()
    DROP TABLE bench_item
END FUNCTION
