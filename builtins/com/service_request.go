package com

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"strconv"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/ws"
)

// serviceRequest is a com.HttpServiceRequest.
type serviceRequest struct {
	message
	exchange *ws.Request
	url      *url.URL
	reply    draft
	cookies  header
	// status and phrase wait for the end of a streamed response.
	status int
	phrase string
}

func newServiceRequest(x *ws.Request) values.Cell {
	if x == nil {
		return values.Null()
	}
	r := &serviceRequest{exchange: x, message: message{header: headerOf(x.HTTP().Header).with("Host", x.HTTP().Host), data: x.Body()}}
	parsed, _ := url.Parse(x.URL())
	r.url = cmp.Or(parsed, x.HTTP().URL)
	r.failed = r.split(context.Background()) // It is raised when the body is read.
	r.checkXML = x.CheckXML
	for _, p := range r.parts {
		p.checkXML = x.CheckXML
	}
	return values.Object(r)
}

func telling(get func(*serviceRequest) string) func(*builtins.Call) error {
	return builtins.On(func(r *serviceRequest, c *builtins.Call) error { return returnText(c, get(r)) })
}

var serviceRequestClass = &builtins.Class{
	Name: "HttpServiceRequest",
	Doc:  "A request that the program answers itself. A NULL description sends the standard phrase.",
	Methods: []builtins.Func{
		{Sig: "getMethod() RETURNS STRING", Doc: "Gives the verb.", Run: telling(func(r *serviceRequest) string { return r.exchange.HTTP().Method })},
		{Sig: "getUrl() RETURNS STRING", Doc: "Gives the whole URL.", Run: telling(func(r *serviceRequest) string { return r.exchange.URL() })},
		{Sig: "getUrlHost() RETURNS STRING", Doc: "Gives the URL's host.", Run: telling(func(r *serviceRequest) string { return r.url.Hostname() })},
		{Sig: "getUrlPath() RETURNS STRING", Doc: "Gives the URL's path, decoded.", Run: telling(func(r *serviceRequest) string { return r.url.Path })},
		{
			Sig: "getUrlPort() RETURNS INTEGER", Doc: "Gives the URL's port, or NULL.",
			Run: builtins.On(func(r *serviceRequest, c *builtins.Call) error {
				if port, err := strconv.ParseUint(r.url.Port(), 10, 16); err == nil {
					return c.Return(values.Int(int(port)))
				}
				return c.Return(values.Null())
			}),
		}, {
			Sig: "getUrlQuery(query ANY INOUT)", Doc: "Fills an array of records with the query's names and values, decoded.",
			Run: builtins.On(func(r *serviceRequest, c *builtins.Call) error { return storeQuery(c, r.url.RawQuery) }),
		}, {
			Sig: "getRequestVersion() RETURNS STRING", Doc: "Gives 1.0 or 1.1.",
			Run: telling(func(r *serviceRequest) string { return strings.TrimPrefix(r.exchange.HTTP().Proto, "HTTP/") }),
		}, {
			Sig: "hasRequestKeepConnection() RETURNS INTEGER", Doc: "Says whether the client keeps its connection.",
			Run: builtins.On(func(r *serviceRequest, c *builtins.Call) error {
				return c.Return(values.Bool(!r.exchange.HTTP().Close))
			}),
		}, {
			Sig: "findRequestCookie(name STRING) RETURNS STRING", Doc: "Gives a cookie's value, decoded, or NULL.",
			Run: builtins.On(func(r *serviceRequest, c *builtins.Call) error {
				value, _ := ws.Cookie(r.exchange.HTTP().Header["Cookie"], percentEncoded(c.String(0)))
				return returnText(c, decoded(url.PathUnescape, value))
			}),
		},
		{Sig: "getRequestHeader(name STRING) RETURNS STRING", Doc: "Gives a header, or NULL.", Run: reading(headerNamed)},
		{Sig: "getRequestHeaderCount() RETURNS INTEGER", Doc: "Counts the headers.", Run: reading(headerCount)},
		{Sig: "getRequestHeaderName(ind INTEGER) RETURNS STRING", Doc: "Gives a header's name, by position from 1.", Run: reading(headerName)},
		{Sig: "getRequestHeaderValue(ind INTEGER) RETURNS STRING", Doc: "Gives a header's value, by position from 1.", Run: reading(headerValue)},
		{Sig: "readTextRequest() RETURNS STRING", Doc: "Gives the body as text.", Run: reading(readText)},
		{Sig: "readDataRequest(b BYTE INOUT)", Doc: "Stores the body in a BYTE.", Run: reading(readData)},
		{Sig: "readFileRequest() RETURNS STRING", Doc: "Saves the body in the temporary folder, and gives the path.", Run: reading(readFile)},
		{Sig: "readXmlRequest() RETURNS xml.DomDocument", Doc: "Parses the body as XML.", Run: reading(readXML)},
		{Sig: "beginXmlRequest() RETURNS xml.StaxReader", Doc: "Gives a reader of the body.", Run: reading(streamXML)},
		{Sig: "endXmlRequest(reader xml.StaxReader)", Doc: "Ends the reading.", Run: endReading},
		{Sig: "beginJSONRequest() RETURNS json.JSONReader", Doc: "Gives a reader of the body.", Run: reading(readJSON)},
		{Sig: "endJSONRequest(reader json.JSONReader)", Doc: "Ends the reading.", Run: endReading},
		{
			Sig: "readFormEncodedRequest(utf8 INTEGER) RETURNS STRING",
			Doc: "Gives the form, or the query of a GET, decoded. A `&` or `=` in a name or a value is doubled.",
			Run: telling(func(r *serviceRequest) string {
				if r.exchange.HTTP().Method == http.MethodGet {
					return decodeForm(r.url.RawQuery)
				}
				return decodeForm(string(r.data))
			}),
		},
		{Sig: "getRequestMultipartType() RETURNS STRING", Doc: "Gives the kind of a multipart body, or NULL.", Run: reading(multipartKind)},
		{Sig: "getRequestPartCount() RETURNS INTEGER", Doc: "Counts the parts after the first, for which the request itself stands.", Run: reading(partCount)},
		{Sig: "getRequestPart(pos INTEGER) RETURNS com.HttpPart", Doc: "Gives one of the parts after the first, by position from 1.", Run: reading(partAt)},
		{Sig: "getRequestPartFromID(id STRING) RETURNS com.HttpPart", Doc: "Gives the part with this Content-ID, or NULL.", Run: reading(partWithID)},
		{
			Sig: "setResponseHeader(name STRING, value STRING)", Doc: "Sets a header of the response.",
			Run: builtins.On(func(r *serviceRequest, c *builtins.Call) error { return r.reply.header.set(c) }),
		}, {
			Sig: "setResponseCharset(charset STRING)", Doc: "Chooses the charset of a text, which is otherwise UTF-8.",
			Run: builtins.On(func(r *serviceRequest, c *builtins.Call) error { return r.reply.setCharset(c) }),
		}, {
			Sig: "setResponseVersion(version STRING)", Doc: "With 1.0, closes the connection after the response.",
			Run: builtins.On(func(r *serviceRequest, c *builtins.Call) error {
				if c.String(0) == "1.0" {
					r.reply.header = r.reply.header.with("Connection", "close")
				}
				return checkVersion(c)
			}),
		}, {
			Sig: "setResponseCookies(cookies ANY)", Doc: "Sets the cookies of a WSHelper.WSServerCookiesType.",
			Run: builtins.On(func(r *serviceRequest, c *builtins.Call) (err error) {
				r.cookies, err = cookieHeaders(c)
				return err
			}),
		}, {
			Sig: "setResponseMultipartType(type STRING, start STRING, boundary STRING)",
			Doc: "Makes the response multipart. What is sent becomes its first part.",
			Run: builtins.On(func(r *serviceRequest, c *builtins.Call) error { return r.reply.setMultipart(c) }),
		}, {
			Sig: "addResponsePart(part com.HttpPart)", Doc: "Adds a part after the first.",
			Run: builtins.On(func(r *serviceRequest, c *builtins.Call) error { return r.reply.addPart(c) }),
		}, {
			Sig: "sendResponse(code INTEGER, description STRING)", Doc: "Answers without a body.",
			Run: responding(func(*builtins.Call) (payload, error) { return payload{}, nil }),
		}, {
			Sig: "sendTextResponse(code INTEGER, description STRING, data STRING)", Doc: "Answers with a text.",
			Run: responding(func(c *builtins.Call) (payload, error) { return textPayload(c.String(2)), nil }),
		}, {
			Sig: "sendDataResponse(code INTEGER, description STRING, data BYTE)", Doc: "Answers with bytes.",
			Run: responding(func(c *builtins.Call) (payload, error) { return dataPayload(c.Args[2]) }),
		}, {
			Sig: "sendFileResponse(code INTEGER, description STRING, filename STRING)", Doc: "Answers with a file.",
			Run: responding(func(c *builtins.Call) (payload, error) { return filePayload(c, 2) }),
		}, {
			Sig: "sendXmlResponse(code INTEGER, description STRING, data xml.DomDocument)", Doc: "Answers with an XML document.",
			Run: responding(func(c *builtins.Call) (payload, error) { return xmlPayload(c, 2) }),
		}, {
			Sig: "beginJSONResponse(code INTEGER, description STRING) RETURNS json.JSONWriter", Doc: "Gives a writer of the response's body.",
			Run: builtins.On(func(r *serviceRequest, c *builtins.Call) error {
				r.status, r.phrase = c.Int(0), c.String(1)
				return r.reply.beginJSON(c)
			}),
		}, {
			Sig: "endJSONResponse(writer json.JSONWriter)", Doc: "Answers with what was written.",
			Run: builtins.On(func(r *serviceRequest, c *builtins.Call) error { return r.respond(r.reply.endJSON(c)) }),
		}, {
			Sig: "beginXmlResponse(code INTEGER, description STRING) RETURNS xml.StaxWriter", Doc: "Gives a writer of the response's body.",
			Run: builtins.On(func(r *serviceRequest, c *builtins.Call) error {
				r.status, r.phrase = c.Int(0), c.String(1)
				return r.reply.beginXML(c)
			}),
		}, {
			Sig: "endXmlResponse(writer xml.StaxWriter)", Doc: "Answers with what was written.",
			Run: builtins.On(func(r *serviceRequest, c *builtins.Call) error { return r.respond(r.reply.endXML(c)) }),
		},
	},
}

func checkVersion(c *builtins.Call) error {
	if v := c.String(0); v != "1.0" && v != "1.1" {
		return diag.HTTPFeature.Errorf("the HTTP version must be 1.0 or 1.1, not %q", v)
	}
	return nil
}

func responding(content func(*builtins.Call) (payload, error)) func(*builtins.Call) error {
	return builtins.On(func(r *serviceRequest, c *builtins.Call) error {
		r.status, r.phrase = c.Int(0), c.String(1)
		return r.respond(content(c))
	})
}

func (r *serviceRequest) respond(p payload, err error) error {
	switch {
	case err != nil:
		return err
	case r.exchange.Sent():
		return diag.HTTPOperation.Errorf("the request has been answered already")
	case r.status < 200 || r.status > 999:
		return diag.BadResponse.Errorf("the status of a response must be from 200 to 999, not %d", r.status)
	}
	h, pieces, err := r.reply.compose(p)
	if err != nil {
		return err
	}
	reply := ws.Response{Status: r.status, Phrase: r.phrase, Header: append(h, r.cookies...)}
	for _, piece := range pieces {
		if reply.Body = append(reply.Body, piece.data...); piece.path != "" {
			if err := reply.AppendFile(piece.path); err != nil {
				return fileError(err)
			}
		}
	}
	r.exchange.Respond(reply)
	return nil
}
