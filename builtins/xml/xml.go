// Package xml declares BDL's package xml: documents as trees and as streams, and
// their conversion to and from variables.
package xml

import (
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/builtins/channel"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// Package is the library xml.
var Package = &builtins.Package{
	Name: "xml",
	Doc: "XML with namespaces. Positions start at 1, and a missing node or value is NULL. " +
		"A call that succeeds sets `status` to 0, and one that fails leaves its cause in `sqlca.sqlerrm`. " +
		"Elements nest at most 1,000 deep. Entities that a DTD declares are an error, and nothing outside a text is read.",
	Classes:     []*builtins.Class{documentClass, nodeClass, listClass, serializerClass, writerClass, readerClass},
	Unsupported: []string{"CryptoKey", "CryptoX509", "Encryption", "KeyStore", "Signature", "XSLTTransformer"},
}

// static makes a function report its outcome as every one of this package does.
func static(run func(*builtins.Call) error) func(*builtins.Call) error {
	return func(c *builtins.Call) error {
		err := run(c)
		if err == nil {
			builtins.SetStatus(c.Host, 0)
			return nil
		}
		message := c.Host.Variable(types.SQLCA).Field(types.SQLErrM)
		message.Set(c.Locale.FitText(diag.From(err).Summary(), message.Type))
		return err
	}
}

// on is static for a method.
func on[T any](run func(T, *builtins.Call) error) func(*builtins.Call) error {
	return static(builtins.On(run))
}

// text, number and truth make the methods that only read something.
func text[T any](read func(T) string) func(*builtins.Call) error {
	return on(func(self T, c *builtins.Call) error { return c.ReturnText(read(self)) })
}

func number[T any](read func(T) int) func(*builtins.Call) error {
	return on(func(self T, c *builtins.Call) error { return c.Return(values.Int(read(self))) })
}

func truth[T any](read func(T) bool) func(*builtins.Call) error {
	return on(func(self T, c *builtins.Call) error { return c.Return(values.Bool(read(self))) })
}

func related[T any](find func(T) *dom.Node) func(*builtins.Call) error {
	return on(func(self T, c *builtins.Call) error { return returnNode(c, find(self)) })
}

// returnNode gives NULL for no node, and for the root, which programs see as the document.
func returnNode(c *builtins.Call, n *dom.Node) error {
	if n == nil || n.Kind == dom.Root {
		return c.Return(values.Null())
	}
	return c.Return(values.Object(n))
}

func nodeArg(c *builtins.Call, i int) (*dom.Node, error) { return builtins.Object[*dom.Node](c, i) }

// at gives an item by its position from 1, or the zero value.
func at[T any](list []T, position int) (none T) {
	if position < 1 || position > len(list) {
		return none
	}
	return list[position-1]
}

// openFile opens the file, or the file URL, that the first argument names.
func openFile(c *builtins.Call, mode string) (*channel.Channel, error) {
	name := strings.TrimPrefix(c.String(0), "file://")
	switch {
	case strings.Contains(name, "://"):
		return nil, diag.Unsupported.Errorf("XML to and from URLs is not supported; use com.HttpRequest for %s", name)
	case values.Clip(name) == "":
		return nil, diag.BadArgument.Errorf("the file's name is NULL")
	}
	ch := channel.New(c.Host)
	return ch, ch.OpenFile(name, mode)
}

func openPipe(c *builtins.Call, mode string) (*channel.Channel, error) {
	ch := channel.New(c.Host)
	return ch, ch.OpenPipe(c.String(0), mode)
}

// opener is openFile or openPipe.
type opener func(c *builtins.Call, mode string) (*channel.Channel, error)

// switchedOn reads the value of a feature or an option.
func switchedOn(c *builtins.Call, i int) (bool, error) {
	switch strings.ToLower(strings.TrimSpace(c.String(i))) {
	case "1", "true":
		return true, nil
	case "0", "false", "":
		return false, nil
	}
	return false, diag.BadArgument.Errorf("%s must be TRUE or FALSE, not %q", c.String(0), c.String(i))
}

// standalone reads 1, 0 or -1 as the declaration has it.
func standalone(c *builtins.Call, i int) string {
	switch {
	case c.IsNull(i) || c.Int(i) < 0:
		return ""
	case c.Int(i) == 0:
		return "no"
	}
	return "yes"
}
