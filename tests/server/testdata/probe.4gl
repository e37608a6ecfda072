-- Operations that let the tests reach each part of the server.
IMPORT com
IMPORT os
IMPORT util

PRIVATE DEFINE context DICTIONARY ATTRIBUTES(WSContext) OF STRING
PRIVATE DEFINE calls INTEGER
PUBLIC DEFINE fault RECORD ATTRIBUTES(WSError = "Probe fault")
    tag STRING
END RECORD

PUBLIC TYPE Line RECORD
    sku VARCHAR(20),
    qty SMALLINT,
    price DECIMAL(8,2),
    due DATE,
    seen DATETIME YEAR TO SECOND,
    took INTERVAL DAY TO MINUTE,
    weight FLOAT,
    paid BOOLEAN,
    photo BYTE
END RECORD
PUBLIC TYPE Basket RECORD
    tag STRING,
    lines DYNAMIC ARRAY OF Line
END RECORD

FUNCTION tally() ATTRIBUTES(WSGet) RETURNS INTEGER
    LET calls = calls + 1
    RETURN calls
END FUNCTION

FUNCTION add(a INTEGER ATTRIBUTES(WSParam), b DECIMAL(8,2) ATTRIBUTES(WSQuery))
    ATTRIBUTES(WSGet, WSPath = "/add/{a}") RETURNS DECIMAL(12,2)
    RETURN a + b
END FUNCTION

FUNCTION size(content STRING) ATTRIBUTES(WSPost) RETURNS INTEGER
    RETURN content.getLength()
END FUNCTION

FUNCTION countKeys(d DICTIONARY OF INTEGER) ATTRIBUTES(WSPost) RETURNS INTEGER
    RETURN d.getLength()
END FUNCTION

FUNCTION countItems(id DYNAMIC ARRAY ATTRIBUTES(WSQuery) OF INTEGER) ATTRIBUTES(WSGet) RETURNS INTEGER
    RETURN id.getLength()
END FUNCTION

FUNCTION countWide(wide DYNAMIC ARRAY OF RECORD cells ARRAY[1000] OF INTEGER END RECORD)
    ATTRIBUTES(WSPost) RETURNS INTEGER
    RETURN wide.getLength()
END FUNCTION

FUNCTION tree(o util.JSONObject) ATTRIBUTES(WSPost) RETURNS util.JSONObject
    RETURN o
END FUNCTION

FUNCTION basket(b Basket) ATTRIBUTES(WSPut) RETURNS Basket
    RETURN b
END FUNCTION

-- mirror answers with all that it knows of its request, or fails as the mode says.
FUNCTION mirror(tag STRING ATTRIBUTES(WSParam), mode STRING ATTRIBUTES(WSQuery), b Basket ATTRIBUTES(WSOptional))
    ATTRIBUTES(WSPost, WSPath = "/mirror/{tag}", WSThrows = "409:@fault")
    RETURNS (STRING ATTRIBUTES(WSHeader, WSName = "X-Tag"), STRING)
    VAR left = context["Left"]
    LET context["Left"] = tag
    CASE mode
        WHEN "refuse"
            LET fault.tag = tag
            CALL com.WebServiceEngine.SetRestError(409, fault)
        WHEN "crash"
            CALL crash()
    END CASE
    RETURN tag, SFMT("%1|%2|%3|%4|%5", context["RequestURL"], context["Variable-TAG"], b.tag, context["NoRequestBody"], left)
END FUNCTION

FUNCTION crash() ATTRIBUTES(WSGet) RETURNS ()
    DEFINE nothing base.Channel
    LET calls = calls + 1
    CALL nothing.close()
END FUNCTION

FUNCTION spin() ATTRIBUTES(WSGet) RETURNS ()
    LET calls = calls + 1
    TRY
        WHILE TRUE END WHILE
    CATCH
        DISPLAY "caught"
    END TRY
END FUNCTION

FUNCTION nap() ATTRIBUTES(WSGet) RETURNS ()
    LET calls = calls + 1
    SLEEP 3600
END FUNCTION

FUNCTION recurse() ATTRIBUTES(WSGet) RETURNS ()
    LET calls = calls + 1
    CALL deeper()
END FUNCTION

PRIVATE FUNCTION deeper()
    CALL deeper()
END FUNCTION

-- hold keeps its worker until the file exists.
FUNCTION hold(file STRING ATTRIBUTES(WSQuery)) ATTRIBUTES(WSGet) RETURNS STRING
    WHILE NOT os.Path.exists(file) END WHILE
    RETURN "released"
END FUNCTION

FUNCTION shout() ATTRIBUTES(WSGet) RETURNS ()
    DISPLAY "panic", 40000 SPACES, "."
END FUNCTION

FUNCTION leave() ATTRIBUTES(WSGet) RETURNS ()
    EXIT PROGRAM 7
END FUNCTION

FUNCTION reflected(content STRING ATTRIBUTES(WSQuery))
    ATTRIBUTES(WSGet, WSRetCode = "215:fine") RETURNS (STRING ATTRIBUTES(WSHeader, WSName = "X-Text"))
    RETURN content
END FUNCTION

PRIVATE FUNCTION gate() ATTRIBUTES(WSPreProcessing) RETURNS INTEGER
    IF context["RequestOPERATION"] == "gated" THEN
        LET context["HTTPProcessingErrorMsg"] = "no\r\nX-Forged: 1\r\n\r\nbody"
        RETURN 418
    END IF
    RETURN 0
END FUNCTION

FUNCTION gated() ATTRIBUTES(WSGet) RETURNS ()
END FUNCTION

FUNCTION upload(file STRING ATTRIBUTES(WSAttachment), fail BOOLEAN ATTRIBUTES(WSQuery, WSOptional))
    ATTRIBUTES(WSPost) RETURNS (STRING ATTRIBUTES(WSHeader, WSName = "X-Path"), INTEGER)
    IF fail THEN
        CALL crash()
    END IF
    RETURN file, os.Path.size(file)
END FUNCTION

FUNCTION parts(note STRING, b Basket, file STRING ATTRIBUTES(WSAttachment)) ATTRIBUTES(WSPost) RETURNS (STRING, Basket)
    RETURN SFMT("%1 %2", note, os.Path.size(file)), b
END FUNCTION

FUNCTION form(f RECORD ATTRIBUTES(WSMedia = "application/x-www-form-urlencoded") n INTEGER, d DATE, s STRING END RECORD)
    ATTRIBUTES(WSPost) RETURNS STRING
    RETURN SFMT("%1 %2", f.n, f.s)
END FUNCTION

FUNCTION styles(
    ids DYNAMIC ARRAY ATTRIBUTES(WSParam) OF BIGINT,
    q RECORD ATTRIBUTES(WSQuery, WSOptional)
        due DATE, seen DATETIME YEAR TO FRACTION(3), took INTERVAL YEAR TO MONTH, paid BOOLEAN, price MONEY(8,2), code CHAR(3)
    END RECORD,
    d DICTIONARY ATTRIBUTES(WSHeader, WSOptional, WSName = "X-Probe") OF SMALLFLOAT,
    c TINYINT ATTRIBUTES(WSCookie, WSOptional))
    ATTRIBUTES(WSGet, WSPath = "/styles/{ids}")
    RETURNS (DICTIONARY ATTRIBUTES(WSHeader) OF SMALLFLOAT, STRING)
    RETURN d, SFMT("%1 %2 %3", util.JSON.stringify(ids), util.JSON.stringify(q), c)
END FUNCTION

FUNCTION whoami() ATTRIBUTES(WSGet, WSScope = "read,admin") RETURNS DICTIONARY OF STRING
    RETURN context
END FUNCTION
