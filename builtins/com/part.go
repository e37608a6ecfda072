package com

import (
	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/values"
)

var partClass = &builtins.Class{
	Name: "HttpPart",
	Doc:  "A part of a multipart request or response.",
	Static: []builtins.Func{{
		Sig: "CreateFromString(str STRING) RETURNS com.HttpPart",
		Doc: "Makes a part of a text.",
		Run: func(c *builtins.Call) error { return newPart(c)(textPayload(c.String(0)), nil) },
	}, {
		Sig: "CreateFromData(data BYTE) RETURNS com.HttpPart",
		Doc: "Makes a part of bytes.",
		Run: func(c *builtins.Call) error { return newPart(c)(dataPayload(c.Args[0])) },
	}, {
		Sig: "CreateFromDomDocument(doc xml.DomDocument) RETURNS com.HttpPart",
		Doc: "Makes a part of an XML document.",
		Run: func(c *builtins.Call) error { return newPart(c)(xmlPayload(c, 0)) },
	}, {
		Sig: "CreateAttachment(filename STRING) RETURNS com.HttpPart",
		Doc: "Makes a part of a file, which is read when the part is sent.",
		Run: func(c *builtins.Call) error { return newPart(c)(filePayload(c, 0)) },
	}},
	Methods: []builtins.Func{
		{Sig: "getContentAsString() RETURNS STRING", Doc: "Gives the content as text.", Run: reading(readText)},
		{Sig: "getContentAsData(data BYTE INOUT)", Doc: "Stores the content in a BYTE.", Run: reading(readData)},
		{Sig: "getContentAsDomDocument() RETURNS xml.DomDocument", Doc: "Parses the content as XML.", Run: reading(readXML)},
		{Sig: "getAttachment() RETURNS STRING", Doc: "Saves the content in the temporary folder, and gives the path.", Run: reading(readFile)},
		{Sig: "getHeader(name STRING) RETURNS STRING", Doc: "Gives a header, or NULL.", Run: reading(headerNamed)},
		{Sig: "getHeaderCount() RETURNS INTEGER", Doc: "Counts the headers.", Run: reading(headerCount)},
		{Sig: "getHeaderName(pos INTEGER) RETURNS STRING", Doc: "Gives a header's name, by position from 1.", Run: reading(headerName)},
		{Sig: "getHeaderValue(pos INTEGER) RETURNS STRING", Doc: "Gives a header's value, by position from 1.", Run: reading(headerValue)},
		{
			Sig: "setHeader(name STRING, value STRING)", Doc: "Sets a header.",
			Run: builtins.On(func(m *message, c *builtins.Call) error { return m.header.set(c) }),
		}, {
			Sig: "removeHeader(name STRING)", Doc: "Removes a header.",
			Run: change(func(m *message, c *builtins.Call) { m.header = m.header.without(c.String(0)) }),
		}, {
			Sig: "clearHeaders()", Doc: "Removes all headers.",
			Run: change(func(m *message, _ *builtins.Call) { m.header = nil }),
		},
	},
}

func newPart(c *builtins.Call) func(payload, error) error {
	return func(p payload, err error) error {
		if err != nil {
			return err
		}
		m, err := p.message(nil, "")
		if err != nil {
			return err
		}
		m.isText = p.isText
		return c.Return(values.Object(m))
	}
}
