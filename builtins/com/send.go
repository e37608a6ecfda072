package com

import (
	"bytes"
	"context"
	"errors"
	"io"
	"net/http"
	"net/url"
	"os"
	"slices"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/ws/client"
	"github.com/fgl/fgl/ws/contract"
	"github.com/fgl/fgl/ws/trace"
	"github.com/fgl/fgl/ws/wire"
)

func sending(content func(*request, *builtins.Call) (payload, error)) func(*builtins.Call) error {
	return builtins.On(func(r *request, c *builtins.Call) error {
		p, err := content(r, c)
		if err != nil {
			return err
		}
		return r.send(c.Host, r.URL, p)
	})
}

func sendForm(r *request, c *builtins.Call) error {
	form := encodeForm(c.String(0))
	switch {
	case r.Method != http.MethodGet:
		return r.send(c.Host, r.URL, payload{media: contract.Form, data: []byte(form)})
	case strings.Contains(r.URL, "?"):
		return r.send(c.Host, r.URL+"&"+form, payload{})
	}
	return r.send(c.Host, r.URL+"?"+form, payload{})
}

func (r *request) send(h builtins.Host, address string, p payload) error {
	if p.media != "" && slices.Contains([]string{http.MethodGet, http.MethodHead, http.MethodTrace}, r.Method) {
		return diag.HTTPFeature.Errorf("a %s request has no body; choose another verb with setMethod", r.Method)
	}
	fields, pieces, err := r.compose(p)
	if encoding := fields.get("Content-Encoding"); err == nil && wire.IsCompressed(encoding) {
		pieces, err = compressed(pieces, encoding)
	}
	if err != nil {
		return err
	}
	out := r.Request
	out.URL, out.Header = address, sentHeader(fields)
	out.Body = func() (io.ReadCloser, int64, error) { return open(pieces) }
	if r.proxy != "" {
		out.Route.Proxy = (&url.URL{Scheme: "http", Host: r.proxy, User: r.proxyLogin}).String()
	}
	if env := h.Env(); trace.Enabled(env.Getenv("FGLWSDEBUG")) {
		out.Trace, out.Shown = env.Stderr, p.data
	}
	if r.call != nil {
		r.call.Abandon()
	}
	r.call, err = builtins.State[client.Client](h).Send(h.Context(), out)
	return connectionError(h.Context(), err)
}

// sentHeader keeps the case of names, but for those that net/http must find.
func sentHeader(fields header) http.Header {
	h := http.Header{"User-Agent": {"fglrun"}}
	for _, f := range fields {
		switch canonical := http.CanonicalHeaderKey(f.Name); canonical {
		case "Content-Length", "Transfer-Encoding":
		case "Host", "User-Agent", "Authorization", "Cookie", "Connection", contentType:
			h[canonical] = []string{f.Value}
		default:
			h[f.Name] = []string{f.Value}
		}
	}
	return h
}

func compressed(pieces []piece, encoding string) ([]piece, error) {
	plain, length, err := open(pieces)
	if err != nil {
		return nil, fileError(err)
	}
	defer plain.Close()
	if length == 0 {
		return nil, nil
	}
	data, err := wire.Compress(plain, encoding)
	return []piece{{data: data}}, fileError(err)
}

// joined reads pieces one after another.
type joined struct {
	io.Reader
	files []*os.File
}

func (j *joined) Close() error {
	for _, f := range j.files {
		_ = f.Close()
	}
	return nil
}

func open(pieces []piece) (_ io.ReadCloser, length int64, err error) {
	all := new(joined)
	var readers []io.Reader
	for _, p := range pieces {
		readers, length = append(readers, bytes.NewReader(p.data)), length+int64(len(p.data))
		if p.path == "" {
			continue
		}
		var info os.FileInfo
		file, err := os.Open(p.path)
		if err == nil {
			all.files = append(all.files, file)
			info, err = file.Stat()
		}
		if err != nil {
			_ = all.Close()
			return nil, 0, err
		}
		readers, length = append(readers, io.LimitReader(file, info.Size())), length+info.Size()
	}
	all.Reader = io.MultiReader(readers...)
	return all, length, nil
}

func connectionError(ctx context.Context, err error) error {
	switch _, numbered := errors.AsType[*diag.Error](err); {
	case err == nil || numbered:
		return err
	case ctx.Err() != nil:
		return diag.Cancelled
	}
	return diag.HTTPConnection.Errorf("%v", err)
}

func receive(r *request, c *builtins.Call) error {
	call, ctx := r.call, c.Host.Context()
	if call == nil {
		return diag.HTTPOperation.Errorf("no request has been sent")
	}
	r.call = nil
	received, err := call.Wait(ctx)
	if err != nil {
		return connectionError(ctx, err)
	}
	answer := &response{http: received, message: message{header: headerOf(received.Header)}}
	answer.fetch = func(ctx context.Context, w io.Writer) error { return connectionError(ctx, call.Copy(ctx, w)) }
	if err := answer.split(ctx); err != nil {
		return err
	}
	return c.Return(values.Object(answer))
}
