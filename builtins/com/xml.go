package com

import (
	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/ws"
)

const xmlMedia = "text/xml"

func xmlPayload(c *builtins.Call, i int) (payload, error) {
	doc, err := builtins.Object[*dom.Document](c, i)
	if err != nil {
		return payload{}, err
	}
	data, err := doc.Bytes()
	return payload{media: xmlMedia, data: data}, err
}

func (m *message) document(c *builtins.Call) (*dom.Document, error) {
	data, err := m.bytes(c.Host.Context())
	if err != nil {
		return nil, err
	}
	text, err := dom.Decode(data, ws.MediaParameter(m.header.get(contentType), "charset"))
	if err != nil {
		return nil, err
	}
	return dom.Parse(text)
}

func readXML(m *message, c *builtins.Call) error {
	doc, err := m.document(c)
	if err != nil {
		return err
	}
	return c.Return(values.Object(doc))
}
