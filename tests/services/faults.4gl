# Operations that go wrong in each way that involves a database.
IMPORT com

TYPE NoBody STRING ATTRIBUTES(WSOptional)

MAIN
    CALL setup()
    CALL com.WebServiceEngine.RegisterRestService("faults", "faults")
    CALL com.WebServiceEngine.Start()
    WHILE com.WebServiceEngine.ProcessServices(-1) != -2 AND NOT int_flag
    END WHILE
END MAIN

FUNCTION setup()
    CREATE TABLE IF NOT EXISTS entry (num INTEGER)
    CREATE TEMP TABLE scratch (num INTEGER)
    PREPARE adding FROM "INSERT INTO entry VALUES (?)"
    DECLARE counting CURSOR FOR SELECT COUNT(*) FROM entry
    DECLARE held CURSOR WITH HOLD FOR SELECT 1 UNION ALL SELECT 2
    OPEN held
END FUNCTION

PRIVATE FUNCTION begin()
    BEGIN WORK
    EXECUTE adding USING 1
END FUNCTION

# A query whose rows take hours.
PRIVATE FUNCTION endless(list STRING) RETURNS STRING
    RETURN "WITH RECURSIVE d (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM d WHERE n < 900) " ||
        "SELECT " || list || " FROM d a, d b, d c, d e"
END FUNCTION

FUNCTION add(body NoBody) ATTRIBUTES(WSPost, WSPath = "/add") RETURNS STRING
    CALL begin()
    COMMIT WORK
    RETURN "added"
END FUNCTION

FUNCTION count() ATTRIBUTES(WSGet, WSPath = "/count") RETURNS INTEGER
    DEFINE n INTEGER
    OPEN counting
    FETCH counting INTO n
    RETURN n
END FUNCTION

FUNCTION fail(body NoBody) ATTRIBUTES(WSPost, WSPath = "/fail")
    CALL begin()
    DELETE FROM nowhere
END FUNCTION

FUNCTION forget(body NoBody) ATTRIBUTES(WSPost, WSPath = "/forget") RETURNS STRING
    CALL begin()
    RETURN "forgot"
END FUNCTION

FUNCTION slowQuery(body NoBody) ATTRIBUTES(WSPost, WSPath = "/slow-query")
    CALL begin()
    TRY
        EXECUTE IMMEDIATE endless("MAX(a.n + b.n + c.n + e.n)")
    CATCH
        COMMIT WORK
    END TRY
END FUNCTION

FUNCTION slowRows(body NoBody) ATTRIBUTES(WSPost, WSPath = "/slow-rows")
    CALL begin()
    DECLARE rows CURSOR FROM endless("a.n")
    FOREACH rows
        SLEEP 1
    END FOREACH
END FUNCTION

FUNCTION spin(body NoBody) ATTRIBUTES(WSPost, WSPath = "/spin")
    CALL begin()
    WHILE TRUE
    END WHILE
END FUNCTION

FUNCTION update(body NoBody) ATTRIBUTES(WSPost, WSPath = "/update") RETURNS STRING
    UPDATE entry SET num = num + 1
    RETURN "updated"
END FUNCTION

FUNCTION temporary() ATTRIBUTES(WSGet, WSPath = "/temporary") RETURNS STRING
    TRY
        SELECT COUNT(*) FROM scratch
    CATCH
        RETURN SQLERRMESSAGE
    END TRY
    RETURN "there"
END FUNCTION

FUNCTION next() ATTRIBUTES(WSGet, WSPath = "/next") RETURNS STRING
    TRY
        FETCH held
    CATCH
        RETURN SQLERRMESSAGE
    END TRY
    RETURN "a row"
END FUNCTION

# Goes on, whatever fails, once the file "go" exists.
FUNCTION stubborn(body NoBody) ATTRIBUTES(WSPost, WSPath = "/stubborn") RETURNS STRING
    DEFINE first, second INTEGER
    CALL begin()
    RUN "touch begun; until [ -e go ]; do sleep 0.05; done"
    WHENEVER ERROR CONTINUE
    EXECUTE adding USING 2
    LET first = sqlca.sqlcode
    EXECUTE adding USING 3
    LET second = sqlca.sqlcode
    COMMIT WORK
    RETURN SFMT("%1 %2 %3", first, second, sqlca.sqlcode)
END FUNCTION
