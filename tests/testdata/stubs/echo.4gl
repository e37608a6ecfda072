-- Gives back what it gets, in every place and form that a value can travel in.
IMPORT com
IMPORT os
IMPORT util

PUBLIC TYPE Pair RECORD
    role STRING,
    age INTEGER
END RECORD

PUBLIC TYPE Either RECORD ATTRIBUTES(JSONOneOf)
    chosen INTEGER ATTRIBUTES(JSONSelector),
    id INTEGER,
    name STRING,
    pair Pair
END RECORD

PUBLIC TYPE Rich RECORD
    exact DECIMAL(32),
    cash MONEY(20,2),
    big BIGINT,
    day DATE ATTRIBUTES(json_name = "the day"),
    moment DATETIME YEAR TO SECOND,
    span INTERVAL DAY(3) TO SECOND,
    flag BOOLEAN,
    colour STRING ATTRIBUTES(JSONEnum = '"red","blue"', json_null = "null"),
    sparse DYNAMIC ARRAY OF INTEGER,
    prices DICTIONARY OF DECIMAL(5,2),
    either Either,
    free util.JSONObject
END RECORD

PUBLIC TYPE Sheet RECORD
    id INTEGER ATTRIBUTES(XMLAttribute),
    title STRING ATTRIBUTES(XMLName = "the-title"),
    tag DYNAMIC ARRAY ATTRIBUTES(XMLList) OF STRING,
    rows DYNAMIC ARRAY OF Pair ATTRIBUTES(XMLName = "row")
END RECORD

PUBLIC DEFINE excuse STRING ATTRIBUTES(WSError = "Excuse")

PUBLIC FUNCTION scalars(
    day DATE ATTRIBUTES(WSParam), amount DECIMAL(32,2) ATTRIBUTES(WSQuery, WSName = "$top"),
    flag BOOLEAN ATTRIBUTES(WSHeader), moment DATETIME YEAR TO SECOND ATTRIBUTES(WSQuery),
    crumb STRING ATTRIBUTES(WSCookie), other STRING ATTRIBUTES(WSCookie, WSOptional))
    ATTRIBUTES(WSGet, WSPath = "/scalars/{day}")
    RETURNS (DECIMAL(32,2), DATE ATTRIBUTES(WSHeader), BOOLEAN ATTRIBUTES(WSHeader),
        DATETIME YEAR TO SECOND ATTRIBUTES(WSHeader), STRING ATTRIBUTES(WSHeader))
    RETURN amount, day, flag, moment, SFMT("%1 %2", crumb, other)
END FUNCTION

PUBLIC FUNCTION lists(
    words DYNAMIC ARRAY ATTRIBUTES(WSParam) OF STRING, who Pair ATTRIBUTES(WSHeader), tally DICTIONARY ATTRIBUTES(WSHeader) OF INTEGER)
    ATTRIBUTES(WSGet, WSPath = "/lists/{words}")
    RETURNS (DYNAMIC ARRAY ATTRIBUTES(WSHeader) OF STRING, Pair ATTRIBUTES(WSHeader), DICTIONARY ATTRIBUTES(WSHeader) OF INTEGER)
    RETURN words, who, tally
END FUNCTION

PUBLIC FUNCTION whole(r Rich) ATTRIBUTES(WSPost) RETURNS Rich
    RETURN r
END FUNCTION

PUBLIC FUNCTION words(s STRING ATTRIBUTES(WSOptional)) ATTRIBUTES(WSPut, WSThrows = "400:@excuse") RETURNS STRING
    IF s == "no" THEN
        LET excuse = "not today"
        CALL com.WebServiceEngine.SetRestError(400, excuse)
    END IF
    RETURN s
END FUNCTION

PUBLIC FUNCTION markup(s Sheet ATTRIBUTES(WSMedia = "application/xml")) ATTRIBUTES(WSPost)
    RETURNS Sheet ATTRIBUTES(WSMedia = "application/xml")
    RETURN s
END FUNCTION

PUBLIC FUNCTION form(p Pair ATTRIBUTES(WSMedia = "application/x-www-form-urlencoded")) ATTRIBUTES(WSPost) RETURNS Pair
    RETURN p
END FUNCTION

PUBLIC FUNCTION bytes(b BYTE) ATTRIBUTES(WSPost) RETURNS BYTE
    RETURN b
END FUNCTION

PUBLIC FUNCTION upload(path STRING ATTRIBUTES(WSAttachment)) ATTRIBUTES(WSPost) RETURNS STRING ATTRIBUTES(WSAttachment)
    RETURN path
END FUNCTION

PUBLIC FUNCTION parts(who Pair, numbers DYNAMIC ARRAY OF DECIMAL(5,2), day DATE, path STRING ATTRIBUTES(WSAttachment))
    ATTRIBUTES(WSPost) RETURNS (Pair, DYNAMIC ARRAY OF DECIMAL(5,2), DATE, STRING, STRING ATTRIBUTES(WSAttachment))
    RETURN who, numbers, day, os.Path.baseName(path), path
END FUNCTION

PUBLIC FUNCTION moved() ATTRIBUTES(WSGet, WSRetCode = "303") RETURNS STRING ATTRIBUTES(WSHeader, WSName = "Location")
    RETURN "/elsewhere"
END FUNCTION
