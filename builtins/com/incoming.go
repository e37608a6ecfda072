package com

import (
	"bytes"
	"cmp"
	"context"
	"encoding/base64"
	"errors"
	"io"
	"io/fs"
	"mime/multipart"
	"net/http"
	"os"
	"path/filepath"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/builtins/json"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/ws"
	"github.com/fgl/fgl/ws/contract"
)

// maxInMemory bounds a response that is read into a variable. A file has no bound.
const maxInMemory = 512 << 20

// message is a part, or the content of a request or a response.
type message struct {
	header header
	data   []byte
	// isText marks data that is UTF-8 until it is sent, whatever the header says.
	isText bool
	// path names the file that is the content, or that it was saved to.
	path string
	// fetch writes the content that is still to arrive, once.
	fetch  func(context.Context, io.Writer) error
	failed error // why it did not arrive
	// kind is the subtype of a multipart message. The message itself then stands
	// for its first part, and parts are the others.
	kind  string
	parts []*message
	// checkXML, if set, may refuse a text before it is parsed into a tree.
	checkXML func(text string) error
}

func (m *message) content() *message { return m }

// readable is the objects that hold a message.
type readable interface{ content() *message }

func reading(run func(*message, *builtins.Call) error) func(*builtins.Call) error {
	return func(c *builtins.Call) error { return run(builtins.Self[readable](c).content(), c) }
}

// bounded is a buffer that refuses to outgrow maxInMemory.
type bounded struct{ data []byte }

func (b *bounded) Write(p []byte) (int, error) {
	if len(b.data)+len(p) > maxInMemory {
		return 0, diag.TooLarge.Errorf("the response is larger than %d MB; getFileResponse can save it", maxInMemory>>20)
	}
	b.data = append(b.data, p...)
	return len(p), nil
}

func (m *message) bytes(ctx context.Context) ([]byte, error) {
	if fetch := m.fetch; fetch != nil {
		var all bounded
		m.fetch, m.failed = nil, fetch(ctx, &all)
		m.data = all.data
	}
	if m.data == nil && m.path != "" {
		data, err := os.ReadFile(m.path)
		return data, fileError(err)
	}
	return m.data, m.failed
}

func fileError(err error) error {
	if err != nil {
		return diag.FileAccess.Errorf("%v", err)
	}
	return nil
}

func (m *message) text(ctx context.Context) (string, error) {
	data, err := m.bytes(ctx)
	if err != nil || m.isText {
		return string(data), err
	}
	return ws.DecodeText(data, m.header.get(contentType))
}

func readText(m *message, c *builtins.Call) error {
	text, err := m.text(c.Host.Context())
	if err != nil {
		return err
	}
	return returnText(c, text)
}

func readData(m *message, c *builtins.Call) error {
	data, err := m.bytes(c.Host.Context())
	if err != nil {
		return err
	}
	return c.Ref(0).SetBytes(bytes.Clone(data))
}

func readJSON(m *message, c *builtins.Call) error {
	text, err := m.text(c.Host.Context())
	if err != nil {
		return err
	}
	return c.Return(values.Object(json.NewReader(strings.NewReader(text))))
}

// endReading ends a reader, which holds nothing but memory.
func endReading(c *builtins.Call) error {
	_, err := builtins.Object[any](c, 0)
	return err
}

func readFile(m *message, c *builtins.Call) error {
	if m.path == "" && m.failed == nil {
		if err := m.save(c.Host); err != nil {
			return err
		}
	}
	return cmp.Or(m.failed, returnText(c, m.path))
}

// save writes the content to the temporary folder, and never over another file.
func (m *message) save(h builtins.Host) error {
	name, ok := ws.FileName(m.header.get(contentDisposition))
	if !ok {
		name, _ = ws.FileName("")
	}
	create := func(folder string) (*os.File, error) {
		return os.OpenFile(filepath.Join(folder, name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o600)
	}
	file, err := create(h.Env().TempDir())
	if errors.Is(err, fs.ErrExist) {
		var folder string
		if folder, err = os.MkdirTemp(h.Env().TempDir(), "fglrun-"); err == nil {
			file, err = create(folder)
		}
	}
	if err != nil {
		return fileError(err)
	}
	if fetch := m.fetch; fetch != nil {
		m.fetch, m.failed = nil, fetch(h.Context(), file)
	} else {
		_, err = file.Write(m.data)
	}
	if err = cmp.Or(fileError(cmp.Or(err, file.Close())), m.failed); err != nil {
		_ = os.Remove(file.Name())
		return err
	}
	m.path = file.Name()
	return nil
}

// split divides a multipart message.
func (m *message) split(ctx context.Context) error {
	media := m.header.get(contentType)
	kind, isMultipart := strings.CutPrefix(contract.Essence(media), "multipart/")
	if !isMultipart {
		return nil
	}
	data, err := m.bytes(ctx)
	if err != nil || len(data) == 0 {
		return err
	}
	parts, err := readParts(multipart.NewReader(bytes.NewReader(data), ws.MediaParameter(media, "boundary")))
	if err != nil {
		return diag.HTTPOperation.Errorf("the multipart body is malformed or cut short")
	}
	if m.kind, m.data = kind, nil; len(parts) == 0 {
		return nil
	}
	first := 0
	for i, p := range parts {
		if start := ws.MediaParameter(media, "start"); start != "" && p.hasID(start) {
			first = i
		}
	}
	m.data, m.header = parts[first].data, m.header.with(contentType, contract.Text)
	for _, f := range parts[first].header {
		m.header = m.header.with(f.Name, f.Value)
	}
	m.parts = append(parts[:first], parts[first+1:]...)
	return nil
}

func readParts(r *multipart.Reader) ([]*message, error) {
	var parts []*message
	for {
		p, err := r.NextPart()
		if err == io.EOF { //nolint:errorlint // A wrapped EOF means that the body is cut short.
			return parts, nil
		} else if err != nil {
			return nil, err
		}
		var source io.Reader = p
		if strings.EqualFold(p.Header.Get("Content-Transfer-Encoding"), "base64") {
			source = base64.NewDecoder(base64.StdEncoding, p)
		}
		data, err := io.ReadAll(source)
		if err != nil {
			return nil, err
		}
		parts = append(parts, &message{header: headerOf(http.Header(p.Header)), data: data})
	}
}

func (m *message) hasID(id string) bool {
	return strings.Trim(m.header.get("Content-ID"), "<>") == strings.Trim(id, "<>")
}

func headerNamed(m *message, c *builtins.Call) error   { return returnText(c, m.header.get(c.String(0))) }
func headerCount(m *message, c *builtins.Call) error   { return c.Return(values.Int(len(m.header))) }
func headerName(m *message, c *builtins.Call) error    { return returnText(c, m.header.at(c).Name) }
func headerValue(m *message, c *builtins.Call) error   { return returnText(c, m.header.at(c).Value) }
func multipartKind(m *message, c *builtins.Call) error { return returnText(c, m.kind) }
func partCount(m *message, c *builtins.Call) error     { return c.Return(values.Int(len(m.parts))) }

func partAt(m *message, c *builtins.Call) error {
	if i := c.Int(0); i >= 1 && i <= len(m.parts) {
		return c.Return(values.Object(m.parts[i-1]))
	}
	return diag.HTTPOperation.Errorf("there is no part %d among the %d that follow the first", c.Int(0), len(m.parts))
}

func partWithID(m *message, c *builtins.Call) error {
	for _, p := range m.parts {
		if c.String(0) != "" && p.hasID(c.String(0)) {
			return c.Return(values.Object(p))
		}
	}
	return c.Return(values.Null())
}
