package com

import (
	"bytes"
	"cmp"
	"crypto/rand"
	"encoding/base64"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/builtins/json"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/ws"
	"github.com/fgl/fgl/ws/contract"
)

// draft is a request or a response that a program is preparing.
type draft struct {
	header                header
	charset               string
	kind, start, boundary string // of a multipart message
	parts                 []*message
	stream                *bytes.Buffer // what a writer has written
}

// payload is the content that a method sends.
type payload struct {
	media  string // unless the program has set one
	data   []byte
	isText bool // the data is UTF-8, and may be sent in another charset
	path   string
}

// piece is a stretch of a body: bytes, or a file.
type piece struct {
	data []byte
	path string
}

func textPayload(text string) payload {
	return payload{media: contract.Text, data: []byte(text), isText: true}
}

func dataPayload(v values.Value) (payload, error) {
	data, err := v.Lob().Bytes()
	return payload{media: contract.Binary, data: bytes.Clone(data)}, err
}

func filePayload(c *builtins.Call, i int) (payload, error) {
	path := c.Host.Env().Path(c.String(i))
	info, err := os.Stat(path)
	if err == nil && !info.Mode().IsRegular() {
		err = fmt.Errorf("%s is not a file", path)
	}
	return payload{media: ws.FileMedia(path), path: path}, fileError(err)
}

// message gives the payload its headers, and its charset.
func (p payload) message(h header, charset string) (m *message, err error) {
	media := cmp.Or(h.get(contentType), p.media)
	if p.isText && ws.MediaParameter(media, "charset") == "" && (charset != "" || h.get(contentType) == "" && media == contract.Text) {
		media += "; charset=" + cmp.Or(charset, "UTF-8")
	}
	if m = (&message{header: h, data: p.data, path: p.path}); media != "" {
		m.header = h.with(contentType, media)
	}
	if p.path != "" && h.get(contentDisposition) == "" {
		m.header = m.header.with(contentDisposition, ws.Disposition("attachment", "", p.path))
	}
	if p.isText {
		m.data, err = ws.EncodeText(p.data, media)
	}
	return m, err
}

func (d *draft) setCharset(c *builtins.Call) error {
	_, err := textenc.Lookup(c.String(0))
	if err == nil {
		d.charset = ws.OneLine(c.String(0))
	}
	return err
}

func (d *draft) setMultipart(c *builtins.Call) error {
	kind, boundary := strings.TrimPrefix(c.String(0), "multipart/"), c.String(2)
	if kind != "" && !contract.IsToken(kind) || boundary != ws.OneLine(boundary) {
		return diag.HTTPOperation.Errorf("the multipart type must be one word, such as form-data, and the boundary one line")
	}
	d.kind, d.start, d.boundary, d.parts = kind, ws.OneLine(c.String(1)), boundary, nil
	return nil
}

func (d *draft) addPart(c *builtins.Call) error {
	p, err := builtins.Object[*message](c, 0)
	if err == nil {
		d.parts = append(d.parts, p)
	}
	return err
}

func (d *draft) beginJSON(c *builtins.Call) error {
	d.stream = new(bytes.Buffer)
	return c.Return(values.Object(json.NewWriter(d.stream)))
}

func (d *draft) endJSON(c *builtins.Call) (payload, error) {
	w, err := builtins.Object[*json.Writer](c, 0)
	if err != nil {
		return payload{}, err
	}
	data, err := d.endStream(w.Close)
	return payload{media: contract.JSON, data: data, isText: true}, err
}

// endStream ends a writer, and gives what it has written.
func (d *draft) endStream(end func() error) ([]byte, error) {
	stream := d.stream
	if stream == nil {
		return nil, diag.HTTPOperation.Errorf("no writer has been begun")
	}
	d.stream = nil
	err := end()
	return stream.Bytes(), err
}

// compose gives the headers and the body of the whole message.
func (d *draft) compose(p payload) (header, []piece, error) {
	first, err := p.message(d.header, d.charset)
	if err != nil || d.kind == "" && d.parts == nil {
		return first.header, []piece{{first.data, first.path}}, err
	}
	describesPart := func(f ws.Field) bool {
		name := strings.ToLower(f.Name)
		return strings.HasPrefix(name, "content-") && name != "content-encoding"
	}
	outer := slices.DeleteFunc(slices.Clone(first.header), describesPart)
	first.header = slices.DeleteFunc(slices.Clone(first.header), func(f ws.Field) bool { return !describesPart(f) })
	boundary := cmp.Or(d.boundary, rand.Text())
	media := fmt.Sprintf("multipart/%s; boundary=%q", cmp.Or(d.kind, "mixed"), boundary)
	if d.start != "" {
		media += fmt.Sprintf("; start=%q", d.start)
		first.header = first.header.with("Content-ID", cmp.Or(first.header.get("Content-ID"), d.start))
	}
	parts := d.parts
	if p.media != "" {
		parts = append([]*message{first}, parts...)
	}
	var pieces []piece
	for _, part := range parts {
		if pieces, err = part.appendTo(pieces, boundary); err != nil {
			return nil, nil, err
		}
	}
	return outer.with(contentType, media), append(pieces, piece{data: []byte("--" + boundary + "--\r\n")}), nil
}

func (m *message) appendTo(pieces []piece, boundary string) (_ []piece, err error) {
	head, body := []byte("--"+boundary+"\r\n"), piece{m.data, m.path}
	for _, f := range m.header {
		head = fmt.Appendf(head, "%s: %s\r\n", f.Name, f.Value)
	}
	switch {
	case m.path != "" && m.data != nil:
		body.path = ""
	case m.isText:
		body.data, err = ws.EncodeText(m.data, m.header.get(contentType))
	}
	if err == nil && strings.EqualFold(m.header.get("Content-Transfer-Encoding"), "base64") {
		if body.path != "" {
			body.data, err = os.ReadFile(body.path)
		}
		body = piece{data: base64.StdEncoding.AppendEncode(nil, body.data)}
	}
	return append(pieces, piece{data: append(head, "\r\n"...)}, body, piece{data: []byte("\r\n")}), err
}
