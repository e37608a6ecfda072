package com

import (
	"maps"
	"net/http"
	"slices"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/ws"
	"github.com/fgl/fgl/ws/contract"
)

const (
	contentType        = "Content-Type"
	contentDisposition = "Content-Disposition"
)

// header is the headers of a message, whose names ignore case.
type header []ws.Field

func headerOf(received http.Header) header {
	var h header
	for _, name := range slices.Sorted(maps.Keys(received)) {
		for _, value := range received[name] {
			h = append(h, ws.Field{Name: name, Value: value})
		}
	}
	return h
}

func (h header) get(name string) string {
	if i := slices.IndexFunc(h, func(f ws.Field) bool { return strings.EqualFold(f.Name, name) }); i >= 0 {
		return h[i].Value
	}
	return ""
}

// without and with leave the list as it is.
func (h header) without(name string) header {
	return slices.DeleteFunc(slices.Clone(h), func(f ws.Field) bool { return strings.EqualFold(f.Name, name) })
}

func (h header) with(name, value string) header {
	return append(h.without(name), ws.Field{Name: name, Value: value})
}

// set runs a method (name, value).
func (h *header) set(c *builtins.Call) error {
	name := strings.TrimSpace(c.String(0))
	if !contract.IsToken(name) {
		return diag.HTTPOperation.Errorf("%q cannot be the name of a header", name)
	}
	*h = h.with(name, ws.OneLine(c.String(1)))
	return nil
}

// at gives the header at the position of a call's argument, or an empty one.
func (h header) at(c *builtins.Call) ws.Field {
	if i := c.Int(0); i >= 1 && i <= len(h) {
		return h[i-1]
	}
	return ws.Field{}
}

func returnText(c *builtins.Call, text string) error { return c.Return(values.StrOrNull(text)) }

// change is on for a method that cannot fail.
func change[T any](run func(T, *builtins.Call)) func(*builtins.Call) error {
	return func(c *builtins.Call) error {
		run(builtins.Self[T](c), c)
		return nil
	}
}
