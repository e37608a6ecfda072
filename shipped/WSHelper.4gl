# Types and functions for the URLs, queries and cookies of HTTP.
# The functions only cut text into parts: they decode nothing.

OPTIONS SHORT CIRCUIT

IMPORT util

PUBLIC TYPE WSQueryType DYNAMIC ARRAY OF RECORD
    name STRING,
    value STRING
END RECORD

PUBLIC TYPE WSServerCookiesType DYNAMIC ARRAY OF RECORD
    name STRING,
    value STRING,
    path STRING,
    domain STRING,
    expires DATETIME YEAR TO SECOND,
    httpOnly BOOLEAN,
    secure BOOLEAN,
    sameSite STRING
END RECORD

PRIVATE CONSTANT url_parts
    = `(?s)^([A-Za-z][A-Za-z0-9+.-]*)://(?:[^/?#]*@)?(\[[^\]/?#]*\]|[^:/?#]*)(?::([0-9]*))?(/[^?#]*)?(?:\?([^#]*))?(?:#.*)?$`

# Gives the scheme, host, port, path and query. A part that the URL lacks is
# NULL, and all are NULL for a text that is no absolute URL.
PUBLIC FUNCTION SplitUrl(url STRING) RETURNS (STRING, STRING, STRING, STRING, STRING)
    VAR parts = util.Regexp.compile(url_parts).getSubmatch(url)
    RETURN or_null(parts[2]), or_null(parts[3]), or_null(parts[4]), or_null(parts[5]), or_null(parts[6])
END FUNCTION

# Gives the pairs of a query, in their order. A name without a value has NULL.
PUBLIC FUNCTION SplitQueryString(query STRING) RETURNS WSQueryType
    DEFINE pairs WSQueryType
    VAR items = base.StringTokenizer.create(query, "&")
    WHILE items.hasMoreTokens()
        VAR item = items.nextToken()
        VAR mark = item.getIndexOf("=", 1)
        VAR n = pairs.getLength() + 1
        IF mark == 0 THEN
            LET pairs[n].name = item
        ELSE
            LET pairs[n].name = item.subString(1, mark - 1)
            LET pairs[n].value = item.subString(mark + 1, item.getLength())
        END IF
    END WHILE
    RETURN pairs
END FUNCTION

# Gives the first value of a name, or NULL.
PUBLIC FUNCTION FindQueryStringValue(query STRING, name STRING) RETURNS STRING
    VAR pairs = SplitQueryString(query)
    VAR found = pairs.search("name", name)
    IF found == 0 THEN
        RETURN NULL
    END IF
    RETURN pairs[found].value
END FUNCTION

PRIVATE FUNCTION or_null(part STRING) RETURNS STRING
    RETURN IIF(part.getLength() > 0, part, NULL)
END FUNCTION
