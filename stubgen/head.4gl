-- Written by fglrestful. Generating it again replaces any change.
IMPORT com
IMPORT json
IMPORT util
IMPORT xml

PRIVATE TYPE stub_Headers DYNAMIC ARRAY OF RECORD
    Name STRING,
    Value STRING
END RECORD

PRIVATE TYPE tGlobalEndpointType RECORD
    Address RECORD
        Uri STRING
    END RECORD,
    Binding RECORD
        Version STRING,
        Cookie STRING,
        Request RECORD
            Headers stub_Headers
        END RECORD,
        Response RECORD
            Headers stub_Headers
        END RECORD,
        ConnectionTimeout INTEGER, -- in seconds; 0 leaves the default
        ReadWriteTimeout INTEGER,
        CompressRequest STRING -- gzip or deflate
    END RECORD
END RECORD

PRIVATE CONSTANT stub_ADDRESS = $address
PUBLIC DEFINE $Endpoint tGlobalEndpointType = (Address: (Uri: stub_ADDRESS))

-- Why a function gave -1.
PUBLIC DEFINE $wsError RECORD
    code INTEGER,
    description STRING
END RECORD

-- The call in progress.
PRIVATE DEFINE stub_code INTEGER
PRIVATE DEFINE stub_text TEXT
PRIVATE DEFINE stub_call RECORD
    verb, server STRING,
    path, query, cookies base.StringBuffer,
    headers DICTIONARY OF STRING,
    styles DICTIONARY OF RECORD
        style STRING,
        explode BOOLEAN
    END RECORD,
    writer json.JSONWriter,
    document xml.DomDocument,
    fragment xml.DomNode,
    request com.HttpRequest,
    response com.HttpResponse,
    parts DYNAMIC ARRAY OF com.HttpPart, -- to send
    part com.HttpPart, -- that is being read
    refused BOOLEAN
END RECORD

-- The options of json.Serializer during a call. Between calls they are the program's.
PRIVATE DEFINE stub_options DICTIONARY OF INTEGER = (
    "allowNullAsDefault": 1, "serializeNullAsDefault": 1, "readWholeValues": 1,
    "datetimeSerializationMode": $times, "intervalSerializationMode": $intervals)

PUBLIC CONSTANT $C_SUCCESS = 0
