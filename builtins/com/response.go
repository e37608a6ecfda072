package com

import (
	"net/http"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/values"
)

// response is a com.HttpResponse.
type response struct {
	message
	http *http.Response
}

var responseClass = &builtins.Class{
	Name: "HttpResponse",
	Doc:  "The answer to a com.HttpRequest. If it has several parts, it stands for the first itself.",
	Methods: []builtins.Func{
		{
			Sig: "getStatusCode() RETURNS INTEGER", Doc: "Gives the status.",
			Run: builtins.On(func(r *response, c *builtins.Call) error { return c.Return(values.Int(r.http.StatusCode)) }),
		}, {
			Sig: "getStatusDescription() RETURNS STRING", Doc: "Gives the reason phrase.",
			Run: builtins.On(func(r *response, c *builtins.Call) error {
				_, phrase, _ := strings.Cut(r.http.Status, " ")
				return returnText(c, phrase)
			}),
		}, {
			Sig: "getServerCookies(cookies ANY INOUT)", Doc: "Fills a WSHelper.WSServerCookiesType with the cookies that the server set.",
			Run: builtins.On(func(r *response, c *builtins.Call) error { return storeCookies(c, r.http.Cookies()) }),
		},
		{Sig: "getHeader(name STRING) RETURNS STRING", Doc: "Gives a header, or NULL.", Run: reading(headerNamed)},
		{Sig: "getHeaderCount() RETURNS INTEGER", Doc: "Counts the headers.", Run: reading(headerCount)},
		{Sig: "getHeaderName(pos INTEGER) RETURNS STRING", Doc: "Gives a header's name, by position from 1.", Run: reading(headerName)},
		{Sig: "getHeaderValue(pos INTEGER) RETURNS STRING", Doc: "Gives a header's value, by position from 1.", Run: reading(headerValue)},
		{Sig: "getTextResponse() RETURNS STRING", Doc: "Gives the body as text.", Run: reading(readText)},
		{Sig: "getDataResponse(b BYTE INOUT)", Doc: "Stores the body in a BYTE.", Run: reading(readData)},
		{Sig: "getFileResponse() RETURNS STRING", Doc: "Saves the body in the temporary folder, and gives the path.", Run: reading(readFile)},
		{Sig: "getXmlResponse() RETURNS xml.DomDocument", Doc: "Parses the body as XML.", Run: reading(readXML)},
		{Sig: "beginJSONResponse() RETURNS json.JSONReader", Doc: "Gives a reader of the body.", Run: reading(readJSON)},
		{Sig: "endJSONResponse(reader json.JSONReader)", Doc: "Ends the reading.", Run: endReading},
		{Sig: "beginXmlResponse() RETURNS xml.StaxReader", Doc: "Gives a reader of the body.", Run: reading(streamXML)},
		{Sig: "endXmlResponse(reader xml.StaxReader)", Doc: "Ends the reading.", Run: endReading},
		{Sig: "getMultipartType() RETURNS STRING", Doc: "Gives the kind of a multipart body, such as form-data, or NULL.", Run: reading(multipartKind)},
		{Sig: "getPartCount() RETURNS INTEGER", Doc: "Counts the parts after the first.", Run: reading(partCount)},
		{Sig: "getPart(pos INTEGER) RETURNS com.HttpPart", Doc: "Gives one of the parts after the first, by position from 1.", Run: reading(partAt)},
		{Sig: "getPartFromID(id STRING) RETURNS com.HttpPart", Doc: "Gives the part with this Content-ID, or NULL.", Run: reading(partWithID)},
	},
}
