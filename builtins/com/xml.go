package com

import (
	"bytes"
	"context"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/builtins/xml"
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

func (d *draft) beginXML(c *builtins.Call) error {
	d.stream = new(bytes.Buffer)
	return c.Return(values.Object(xml.NewWriter(d.stream)))
}

func (d *draft) endXML(c *builtins.Call) (payload, error) {
	w, err := builtins.Object[*xml.Writer](c, 0)
	if err != nil {
		return payload{}, err
	}
	data, err := d.endStream(w.End)
	return payload{media: xmlMedia, data: data}, err
}

func (m *message) xmlText(ctx context.Context) (string, error) {
	data, err := m.bytes(ctx)
	if err != nil {
		return "", err
	}
	if m.isText {
		return string(data), nil
	}
	return dom.Decode(data, ws.MediaParameter(m.header.get(contentType), "charset"))
}

func readXML(m *message, c *builtins.Call) error {
	text, err := m.xmlText(c.Host.Context())
	if err == nil && m.checkXML != nil {
		err = m.checkXML(text)
	}
	if err != nil {
		return err
	}
	doc, err := dom.Parse(text)
	if err != nil {
		return err
	}
	return c.Return(values.Object(doc))
}

func streamXML(m *message, c *builtins.Call) error {
	text, err := m.xmlText(c.Host.Context())
	if err != nil {
		return err
	}
	return c.Return(values.Object(xml.NewReader(strings.NewReader(text))))
}
