-- What all operations share.

PRIVATE FUNCTION stub_begin(verb STRING)
    WHENEVER ANY ERROR RAISE -- From here on, an error goes to the operation's TRY.
    CALL stub_swapOptions()
    INITIALIZE $wsError, stub_call TO NULL
    LET stub_call.verb = verb
    LET stub_call.server = $Endpoint.Address.Uri
    LET stub_call.path = base.StringBuffer.create()
    LET stub_call.query = base.StringBuffer.create()
    LET stub_call.cookies = base.StringBuffer.create()
    CALL $Endpoint.Binding.Response.Headers.clear()
END FUNCTION

PRIVATE FUNCTION stub_end()
    CALL stub_swapOptions()
    INITIALIZE stub_call, stub_text TO NULL
END FUNCTION

PRIVATE FUNCTION stub_swapOptions()
    DEFINE i, other INTEGER
    VAR names = stub_options.getKeys()
    FOR i = 1 TO names.getLength()
        LET other = json.Serializer.getOption(names[i])
        CALL json.Serializer.setOption(names[i], stub_options[names[i]])
        LET stub_options[names[i]] = other
    END FOR
END FUNCTION

-- Ends the call with -1. Without a code, it has that of a request that cannot be made.
PRIVATE FUNCTION stub_refuse(code INTEGER, description STRING)
    LET $wsError.code = NVL(code, -15555)
    LET $wsError.description = description
    LET stub_call.refused = TRUE
    LET code = description -- BDL has no statement that raises an error, but this conversion does.
END FUNCTION

PRIVATE FUNCTION stub_failed(code INTEGER) RETURNS INTEGER
    IF NOT NVL(stub_call.refused, FALSE) THEN
        LET $wsError.code = code
        LET $wsError.description = NVL(SFMT("%(STRERROR)"), err_get(code))
    END IF
    RETURN -1
END FUNCTION

PRIVATE FUNCTION stub_noteStatus()
    LET $wsError.code = stub_code
    LET $wsError.description = stub_call.response.getStatusDescription()
END FUNCTION

-- Values pass through JSON, so their text is the same whatever DBDATE and DBMONEY say.

PRIVATE FUNCTION stub_writer() RETURNS json.JSONWriter
    LOCATE stub_text IN MEMORY
    LET stub_call.writer = json.JSONWriter.Create()
    CALL stub_call.writer.writeToText(stub_text)
    CALL stub_call.writer.startJSON()
    RETURN stub_call.writer
END FUNCTION

PRIVATE FUNCTION stub_written() RETURNS STRING
    DEFINE written STRING
    CALL stub_call.writer.endJSON()
    CALL stub_call.writer.close()
    LET written = stub_text
    RETURN written
END FUNCTION

-- Gives a reader that stands at the value.
PRIVATE FUNCTION stub_reader(source STRING) RETURNS json.JSONReader
    DEFINE held TEXT
    LOCATE held IN MEMORY
    LET held = source
    VAR reader = json.JSONReader.Create()
    CALL reader.readFromText(held)
    CALL reader.next()
    RETURN reader
END FUNCTION

-- Gives a reader of what was written. In the style "json", that text is one string.
PRIVATE FUNCTION stub_staged(style STRING) RETURNS json.JSONReader
    VAR written = stub_written()
    IF style == "json" AND written != "null" THEN
        RETURN stub_reader(util.JSON.stringify(written))
    END IF
    RETURN stub_reader(written)
END FUNCTION

PRIVATE FUNCTION stub_writtenScalar() RETURNS STRING
    VAR reader = stub_staged("simple")
    RETURN reader.getValue()
END FUNCTION

PRIVATE FUNCTION stub_isNested(reader json.JSONReader) RETURNS BOOLEAN
    RETURN reader.getEventType() MATCHES "START_*"
END FUNCTION

-- Moves to the next item or member, and tells whether there is one.
PRIVATE FUNCTION stub_more(reader json.JSONReader) RETURNS BOOLEAN
    CALL reader.next()
    IF reader.getEventType() == "PROPERTY" THEN
        CALL reader.next()
    END IF
    RETURN reader.getEventType() NOT MATCHES "END_*"
END FUNCTION

PRIVATE FUNCTION stub_append(list base.StringBuffer, separator STRING, item STRING)
    IF list.getLength() > 0 AND item.getLength() > 0 THEN
        CALL list.append(separator)
    END IF
    CALL list.append(item)
END FUNCTION

-- Gives a scalar, the items of an array or the members of an object, percent-encoded.
PRIVATE FUNCTION stub_list(reader json.JSONReader, name STRING, separator STRING, explode BOOLEAN) RETURNS STRING
    DEFINE count INTEGER
    IF NOT stub_isNested(reader) THEN
        RETURN util.Strings.urlEncode(reader.getValue())
    END IF
    VAR list = base.StringBuffer.create()
    VAR named BOOLEAN = (reader.getEventType() == "START_OBJECT")
    WHILE stub_more(reader)
        IF stub_isNested(reader) THEN
            CALL stub_refuse(NULL, SFMT("The parameter '%1' is nested, which its style cannot carry", name))
        END IF
        IF named AND reader.getEventType() == "NULL" THEN
            CONTINUE WHILE
        END IF
        IF count > 0 THEN
            CALL list.append(separator)
        END IF
        LET count = count + 1
        IF named THEN
            CALL list.append(util.Strings.urlEncode(reader.getProperty()))
            CALL list.append(IIF(explode, "=", separator))
        END IF
        CALL list.append(util.Strings.urlEncode(reader.getValue()))
    END WHILE
    RETURN list.toString()
END FUNCTION

PRIVATE FUNCTION stub_pair(pairs base.StringBuffer, name STRING, encoded STRING)
    CALL stub_append(pairs, "&", SFMT("%1=%2", util.Strings.urlEncode(name), encoded))
END FUNCTION

-- Adds a value to a query or a form. What is nested has names such as a[b][0].
PRIVATE FUNCTION stub_pairs(pairs base.StringBuffer, reader json.JSONReader, name STRING, style STRING, explode BOOLEAN)
    DEFINE i INTEGER
    VAR deep BOOLEAN = (style == "deepObject")
    CASE
        WHEN NOT stub_isNested(reader) OR NOT (explode OR deep)
            VAR list = stub_list(reader, name, IIF(style == "spaceDelimited", "%20", IIF(style == "pipeDelimited", "%7C", ",")), FALSE)
            IF list.getLength() > 0 OR reader.getEventType() == "STRING" THEN
                CALL stub_pair(pairs, name, list)
            END IF
        WHEN reader.getEventType() == "START_OBJECT"
            WHILE stub_more(reader)
                VAR member STRING = IIF(deep, SFMT("%1[%2]", name, reader.getProperty()), reader.getProperty())
                CALL stub_pairs(pairs, reader, member, IIF(reader.getEventType() == "START_OBJECT", "deepObject", style), TRUE)
            END WHILE
        OTHERWISE
            WHILE stub_more(reader)
                IF deep OR stub_isNested(reader) THEN
                    CALL stub_pairs(pairs, reader, SFMT("%1[%2]", name, i), "deepObject", TRUE)
                ELSE
                    CALL stub_pair(pairs, name, util.Strings.urlEncode(reader.getValue()))
                END IF
                LET i = i + 1
            END WHILE
    END CASE
END FUNCTION

-- An operation's own server holds until the program chooses another.
PRIVATE FUNCTION stub_server(address STRING)
    IF NVL(stub_call.server, "-") == NVL(stub_ADDRESS, "-") THEN
        LET stub_call.server = address
    END IF
END FUNCTION

PRIVATE FUNCTION stub_path(piece STRING)
    CALL stub_call.path.append(piece)
END FUNCTION

PRIVATE FUNCTION stub_pathValue(name STRING, style STRING, explode BOOLEAN)
    DEFINE lead STRING
    VAR reader = stub_staged(style)
    CASE
        WHEN style == "label"
            LET lead = "."
        WHEN style == "matrix" AND explode AND reader.getEventType() == "START_OBJECT"
            LET lead = ";"
        WHEN style == "matrix"
            LET lead = SFMT(";%1=", util.Strings.urlEncode(name))
    END CASE
    VAR list = stub_list(reader, name, IIF(explode AND lead IS NOT NULL, lead, ","), explode)
    -- Each of these would address another resource.
    IF list.getLength() == 0 OR list == "." OR list == ".." THEN
        CALL stub_refuse(NULL, SFMT("The path parameter '%1' is NULL, empty, '.' or '..'", name))
    END IF
    CALL stub_path(lead)
    CALL stub_path(list)
END FUNCTION

PRIVATE FUNCTION stub_queryValue(name STRING, style STRING, explode BOOLEAN)
    CALL stub_pairs(stub_call.query, stub_staged(style), name, style, explode)
END FUNCTION

-- Gives the value of a header or a cookie, where a scalar is not encoded.
PRIVATE FUNCTION stub_field(name STRING, style STRING, explode BOOLEAN) RETURNS STRING
    VAR reader = stub_staged(style)
    IF stub_isNested(reader) THEN
        RETURN stub_list(reader, name, ",", explode)
    END IF
    VAR value = reader.getValue()
    IF value.getIndexOf("\n", 1) > 0 OR value.getIndexOf("\r", 1) > 0 THEN
        CALL stub_refuse(NULL, SFMT("The parameter '%1' cannot hold a line break", name))
    END IF
    RETURN value
END FUNCTION

PRIVATE FUNCTION stub_headerValue(name STRING, style STRING, explode BOOLEAN)
    VAR value = stub_field(name, style, explode)
    IF value.getLength() > 0 THEN
        CALL stub_setHeader(name, value)
    END IF
END FUNCTION

PRIVATE FUNCTION stub_setHeader(name STRING, value STRING)
    IF name.toLowerCase() == "cookie" THEN
        CALL stub_append(stub_call.cookies, "; ", value)
    ELSE
        LET stub_call.headers[name] = value
    END IF
END FUNCTION

PRIVATE FUNCTION stub_cookieValue(name STRING, style STRING, explode BOOLEAN)
    VAR value = stub_field(name, style, explode)
    IF value.getIndexOf(";", 1) > 0 THEN
        CALL stub_refuse(NULL, SFMT("The cookie '%1' cannot hold a semicolon", name))
    END IF
    IF value.getLength() > 0 THEN
        CALL stub_setHeader("Cookie", SFMT("%1=%2", name, value))
    END IF
END FUNCTION

-- Sending.

PRIVATE FUNCTION stub_open(accept STRING, follow BOOLEAN)
    VAR server = stub_call.server
    VAR path = stub_call.path
    IF server MATCHES "*/" THEN
        LET server = server.subString(1, server.getLength() - 1)
    END IF
    CALL stub_append(path, IIF(path.getIndexOf("?", 1) > 0, "&", "?"), stub_call.query.toString())
    IF server MATCHES "alias://*" THEN
        LET server = base.Application.getResourceEntry(SFMT("ws.%1.url", server.subString(9, server.getLength())))
    END IF
    VAR request = com.HttpRequest.Create(SFMT("%1%2", server, path.toString()))
    LET stub_call.request = request
    CALL request.setMethod(stub_call.verb)
    CALL request.setAutoReply(follow)
    IF $Endpoint.Binding.Version IS NOT NULL THEN
        CALL request.setVersion($Endpoint.Binding.Version)
    END IF
    IF $Endpoint.Binding.ConnectionTimeout != 0 THEN
        CALL request.setConnectionTimeOut($Endpoint.Binding.ConnectionTimeout)
    END IF
    IF $Endpoint.Binding.ReadWriteTimeout != 0 THEN
        CALL request.setTimeOut($Endpoint.Binding.ReadWriteTimeout)
    END IF
    IF accept IS NOT NULL THEN
        CALL request.setHeader("Accept", accept)
    END IF
END FUNCTION

-- A parameter overrides the endpoint's header, and that overrides the document's media type.
PRIVATE FUNCTION stub_prepare(media STRING, hasBody BOOLEAN)
    DEFINE i INTEGER
    VAR request = stub_call.request
    VAR given = $Endpoint.Binding.Request.Headers
    IF media IS NOT NULL THEN
        CALL request.setHeader("Content-Type", media)
    END IF
    IF hasBody AND $Endpoint.Binding.CompressRequest IS NOT NULL THEN
        CALL request.setHeader("Content-Encoding", $Endpoint.Binding.CompressRequest)
    END IF
    FOR i = 1 TO given.getLength()
        IF given[i].Name.toLowerCase() == "cookie" THEN
            CALL stub_setHeader("Cookie", given[i].Value)
        ELSE
            IF given[i].Name IS NOT NULL THEN
                CALL request.setHeader(given[i].Name, given[i].Value)
            END IF
        END IF
    END FOR
    VAR names = stub_call.headers.getKeys()
    FOR i = 1 TO names.getLength()
        CALL request.setHeader(names[i], stub_call.headers[names[i]])
    END FOR
    CALL stub_setHeader("Cookie", $Endpoint.Binding.Cookie)
    IF stub_call.cookies.getLength() > 0 THEN
        CALL request.setHeader("Cookie", stub_call.cookies.toString())
    END IF
END FUNCTION

PRIVATE FUNCTION stub_receive()
    DEFINE i INTEGER
    VAR response = stub_call.request.getResponse()
    LET stub_call.response = response
    LET stub_code = response.getStatusCode()
    FOR i = 1 TO response.getHeaderCount()
        LET $Endpoint.Binding.Response.Headers[i].Name = response.getHeaderName(i)
        LET $Endpoint.Binding.Response.Headers[i].Value = response.getHeaderValue(i)
    END FOR
END FUNCTION

PRIVATE FUNCTION stub_sendText(media STRING, content STRING)
    CALL stub_prepare(media, content.getLength() > 0)
    IF content.getLength() > 0 THEN
        CALL stub_call.request.doTextRequest(content)
    ELSE
        CALL stub_call.request.doRequest()
    END IF
    CALL stub_receive()
END FUNCTION

PRIVATE FUNCTION stub_sendFile(media STRING, path STRING)
    CALL stub_prepare(media, TRUE)
    CALL stub_call.request.doFileRequest(path)
    CALL stub_receive()
END FUNCTION

PRIVATE FUNCTION stub_sendBytes(media STRING, content BYTE)
    CALL stub_prepare(media, TRUE)
    CALL stub_call.request.doDataRequest(content)
    CALL stub_receive()
END FUNCTION

PRIVATE FUNCTION stub_formStyle(name STRING, style STRING, explode BOOLEAN)
    LET stub_call.styles[name].style = style
    LET stub_call.styles[name].explode = explode
END FUNCTION

PRIVATE FUNCTION stub_writtenForm() RETURNS STRING
    VAR reader = stub_staged("form")
    VAR pairs = base.StringBuffer.create()
    IF reader.getEventType() == "NULL" THEN
        RETURN NULL
    END IF
    IF reader.getEventType() != "START_OBJECT" THEN
        CALL stub_refuse(NULL, "A form needs a record or a dictionary")
    END IF
    WHILE stub_more(reader)
        VAR name = reader.getProperty()
        IF NOT stub_call.styles.contains(name) THEN
            CALL stub_formStyle(name, "form", TRUE)
        END IF
        CALL stub_pairs(pairs, reader, name, stub_call.styles[name].style, stub_call.styles[name].explode)
    END WHILE
    RETURN pairs.toString()
END FUNCTION

PRIVATE FUNCTION stub_fragment() RETURNS xml.DomNode
    LET stub_call.document = xml.DomDocument.Create()
    LET stub_call.fragment = stub_call.document.createDocumentFragment()
    RETURN stub_call.fragment
END FUNCTION

PRIVATE FUNCTION stub_writtenXML() RETURNS STRING
    CALL stub_call.document.appendDocumentNode(stub_call.fragment)
    RETURN stub_call.document.saveToString()
END FUNCTION

PRIVATE FUNCTION stub_addPart(name STRING, media STRING, part com.HttpPart, more STRING)
    CALL part.setHeader("Content-Disposition", SFMT('form-data; name="%1"%2', name, more))
    IF media IS NOT NULL THEN
        CALL part.setHeader("Content-Type", media)
    END IF
    LET stub_call.parts[stub_call.parts.getLength() + 1] = part
END FUNCTION

PRIVATE FUNCTION stub_addText(name STRING, media STRING, content STRING, required BOOLEAN)
    VAR empty BOOLEAN = (content.getLength() == 0)
    IF media MATCHES "*json*" THEN
        LET empty = content IN ("null", "{}", "[]")
    END IF
    IF required OR NOT empty THEN
        CALL stub_addPart(name, media, com.HttpPart.CreateFromString(content), NULL)
    END IF
END FUNCTION

PRIVATE FUNCTION stub_addFile(name STRING, media STRING, path STRING)
    IF path IS NOT NULL THEN
        VAR part = com.HttpPart.CreateAttachment(path)
        VAR disposition = part.getHeader("Content-Disposition")
        CALL stub_addPart(name, media, part, disposition.subString(disposition.getIndexOf(";", 1), disposition.getLength()))
    END IF
END FUNCTION

PRIVATE FUNCTION stub_addBytes(name STRING, media STRING, content BYTE)
    IF content IS NOT NULL THEN
        CALL stub_addPart(name, media, com.HttpPart.CreateFromData(content), SFMT('; filename="%1"', name))
    END IF
END FUNCTION

PRIVATE FUNCTION stub_sendParts(kind STRING)
    DEFINE i INTEGER
    CALL stub_prepare(NULL, TRUE)
    CALL stub_call.request.setMultipartType(kind, NULL, NULL)
    FOR i = 1 TO stub_call.parts.getLength()
        CALL stub_call.request.addPart(stub_call.parts[i])
    END FOR
    CALL stub_call.request.doRequest()
    CALL stub_receive()
END FUNCTION

-- Receiving. The response itself stands for its first part.

PRIVATE FUNCTION stub_expect(patterns STRING)
    VAR media = stub_call.response.getHeader("Content-Type")
    IF stub_call.response.getMultipartType() IS NOT NULL THEN
        LET media = "multipart/" || stub_call.response.getMultipartType()
    END IF
    LET media = NVL(media.toLowerCase(), "application/octet-stream") || ";"
    LET media = media.subString(1, media.getIndexOf(";", 1) - 1)
    VAR each = base.StringTokenizer.create(patterns, ",")
    WHILE each.hasMoreTokens()
        IF media.trim() MATCHES each.nextToken() THEN
            RETURN
        END IF
    END WHILE
    CALL stub_refuse(stub_code, "Unexpected Content-Type")
END FUNCTION

PRIVATE FUNCTION stub_partCount() RETURNS INTEGER
    RETURN stub_call.response.getPartCount() + 1
END FUNCTION

-- Makes a part the present one, and gives its name.
PRIVATE FUNCTION stub_choosePart(position INTEGER) RETURNS STRING
    VAR disposition = stub_call.response.getHeader("Content-Disposition")
    IF position > 1 THEN
        LET stub_call.part = stub_call.response.getPart(position - 1)
        LET disposition = stub_call.part.getHeader("Content-Disposition")
    END IF
    VAR found = util.Regexp.compile('; *[Nn]ame=(?:"([^"]*)"|([^ ;]+))').getSubmatch(disposition)
    IF found.getLength() == 0 THEN
        CALL stub_refuse(stub_code, "A part of the response has no name")
    END IF
    RETURN SFMT("%1%2", found[2], found[3])
END FUNCTION

PRIVATE FUNCTION stub_content() RETURNS STRING
    IF stub_call.part IS NOT NULL THEN
        RETURN stub_call.part.getContentAsString()
    END IF
    RETURN stub_call.response.getTextResponse()
END FUNCTION

PRIVATE FUNCTION stub_element() RETURNS xml.DomNode
    IF stub_call.part IS NOT NULL THEN
        RETURN stub_call.part.getContentAsDomDocument().getDocumentElement()
    END IF
    RETURN stub_call.response.getXmlResponse().getDocumentElement()
END FUNCTION

PRIVATE FUNCTION stub_file() RETURNS STRING
    IF stub_call.part IS NOT NULL THEN
        RETURN stub_call.part.getAttachment()
    END IF
    RETURN stub_call.response.getFileResponse()
END FUNCTION

PRIVATE FUNCTION stub_bytes() RETURNS BYTE
    DEFINE content BYTE
    LOCATE content IN MEMORY
    IF stub_call.part IS NOT NULL THEN
        CALL stub_call.part.getContentAsData(content)
    ELSE
        CALL stub_call.response.getDataResponse(content)
    END IF
    RETURN content
END FUNCTION

-- Gives a reader of the JSON form of a plain text.
PRIVATE FUNCTION stub_scalar(source STRING, form STRING) RETURNS json.JSONReader
    DEFINE local DATE
    IF form != "text" THEN
        LET source = source.trimWhiteSpace()
    END IF
    CASE
        WHEN source.getLength() == 0
            RETURN stub_reader("null")
        WHEN form == "boolean" AND (source == "1" OR source == "0")
            RETURN stub_reader(IIF(source == "1", "true", "false"))
        WHEN form == "boolean" OR form == "number"
            RETURN stub_reader(source.toLowerCase())
        WHEN form == "date" AND source NOT MATCHES "????-??-??"
            LET local = source
            RETURN stub_reader(util.JSON.stringify(local))
    END CASE
    RETURN stub_reader(util.JSON.stringify(source))
END FUNCTION

-- Gives a header of the response. Its lines, if it has several, make one list.
PRIVATE FUNCTION stub_header(name STRING) RETURNS STRING
    DEFINE i INTEGER
    VAR list = base.StringBuffer.create()
    VAR received = $Endpoint.Binding.Response.Headers
    FOR i = 1 TO received.getLength()
        IF received[i].Name.toLowerCase() == name.toLowerCase() THEN
            CALL stub_append(list, ", ", received[i].Value)
        END IF
    END FOR
    RETURN list.toString()
END FUNCTION

PRIVATE FUNCTION stub_split(list STRING) RETURNS DYNAMIC ARRAY OF STRING
    DEFINE items DYNAMIC ARRAY OF STRING
    DEFINE first, comma INTEGER
    IF list.getLength() == 0 THEN
        RETURN items
    END IF
    LET list = list || ","
    LET first = 1
    WHILE first <= list.getLength()
        LET comma = list.getIndexOf(",", first)
        VAR item = list.subString(first, comma - 1)
        LET items[items.getLength() + 1] = util.Strings.urlDecode(item.trim())
        LET first = comma + 1
    END WHILE
    RETURN items
END FUNCTION

-- Gives what follows a name in a list of names and values.
PRIVATE FUNCTION stub_member(items DYNAMIC ARRAY OF STRING, name STRING) RETURNS STRING
    DEFINE i INTEGER
    FOR i = 1 TO items.getLength() - 1 STEP 2
        IF items[i] == name THEN
            RETURN items[i + 1]
        END IF
    END FOR
    RETURN NULL
END FUNCTION
