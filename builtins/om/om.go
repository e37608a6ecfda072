// Package om declares BDL's package om: plain XML trees and SAX streams, without
// namespaces. It also has base.TypeInfo, which gives such a tree.
package om

import (
	"cmp"
	"errors"
	"io"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/builtins/channel"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

// Package is the library om.
var Package = &builtins.Package{
	Name: "om",
	Doc: "Plain XML, without namespaces. A text is a node named `@chars`, whose attribute `@chars` holds it. " +
		"Loading drops comments and texts of white space alone. " +
		"A failed load gives NULL and sets `status`; under TRY or WHENEVER ANY ERROR it is an error.",
	Implicit: true,
	Classes:  []*builtins.Class{documentClass, nodeClass, listClass, attributesClass, handlerClass, xmlWriterClass, xmlReaderClass},
}

func newDocument() *dom.Document {
	d := dom.New()
	d.Features = dom.Features{Plain: true, DropBlanks: true, DropComments: true, DropCDATA: true}
	return d
}

// newNamed takes any name, since programs also keep data in trees that they never write.
func newNamed(d *dom.Document, kind dom.Kind, name string) *dom.Node {
	n := d.NewNode(kind, "")
	n.Local = values.Clip(name)
	return n
}

func returnNode(c *builtins.Call, n *dom.Node) error {
	if n == nil || n.Kind == dom.Root {
		return c.Return(values.Null())
	}
	return c.Return(values.Object(n))
}

// openFile opens the file that the first argument names.
func openFile(c *builtins.Call, mode string) (*channel.Channel, error) {
	if values.Clip(c.String(0)) == "" {
		return nil, diag.BadArgument.Errorf("the file's name is NULL")
	}
	ch := channel.New(c.Host)
	return ch, ch.OpenFile(c.String(0), mode)
}

// openText gives that file as UTF-8.
func openText(c *builtins.Call) (io.Reader, io.Closer, error) {
	ch, err := openFile(c, "r")
	if err != nil {
		return nil, nil, err
	}
	text, err := dom.NewDecoder(ch, c.Host.Env().Encoding)
	if err != nil {
		return nil, nil, cmp.Or(err, ch.Close())
	}
	return text, ch, nil
}

func loadFile(c *builtins.Call) (*dom.Document, error) {
	text, file, err := openText(c)
	if err != nil {
		return nil, err
	}
	d := newDocument()
	if err := cmp.Or(d.LoadFrom(text), file.Close()); err != nil {
		e := *diag.From(err)
		e.Detail = c.String(0) + ": " + e.Summary()
		return nil, &e
	}
	return tidied(d), nil
}

func loadString(c *builtins.Call) (*dom.Document, error) {
	d := newDocument()
	err := d.Load(c.String(0))
	return tidied(d), err
}

// tidied drops the nodes that om has no names for.
func tidied(d *dom.Document) *dom.Document {
	var others []*dom.Node
	for n := range d.Root.Descendants() {
		if n.Kind != dom.Element && n.Kind != dom.Text {
			others = append(others, n)
		}
	}
	for _, n := range others {
		n.Detach()
	}
	d.Root.Normalize()
	return d
}

// loadFailed gives the error of a load, which only TRY and WHENEVER ANY ERROR see.
func loadFailed(c *builtins.Call, err error) error {
	if errors.Is(err, diag.Cancelled) {
		return err
	}
	builtins.SetStatus(c.Host, diag.XMLLoad.Number)
	return diag.XMLLoad.Errorf("%s", diag.From(err).Summary())
}

var documentClass = &builtins.Class{
	Name: "DomDocument",
	Doc:  "A tree with one outermost element.",
	Static: []builtins.Func{{
		Sig: "create(tagName STRING) RETURNS om.DomDocument",
		Doc: "Makes a document with its element.",
		Run: func(c *builtins.Call) error {
			d := newDocument()
			d.Root.Append(newNamed(d, dom.Element, c.String(0)))
			return c.Return(values.Object(d))
		},
	}, {
		Sig: "createFromString(s STRING) RETURNS om.DomDocument",
		Doc: "Parses a text.",
		Run: createFrom(loadString),
	}, {
		Sig: "createFromXmlFile(path STRING) RETURNS om.DomDocument",
		Doc: "Parses a file, in the encoding that it declares.",
		Run: createFrom(loadFile),
	}},
	Methods: []builtins.Func{{
		Sig: "getDocumentElement() RETURNS om.DomNode",
		Doc: "Gives the outermost element.",
		Run: builtins.On(func(d *dom.Document, c *builtins.Call) error { return returnNode(c, d.Element()) }),
	}, {
		Sig: "createElement(tagName STRING) RETURNS om.DomNode",
		Doc: "Makes an element that is not attached.",
		Run: builtins.On(func(d *dom.Document, c *builtins.Call) error {
			return returnNode(c, newNamed(d, dom.Element, c.String(0)))
		}),
	}, {
		Sig: "createChars(value STRING) RETURNS om.DomNode",
		Doc: "Makes a text that is not attached.",
		Run: builtins.On(func(d *dom.Document, c *builtins.Call) error { return returnNode(c, d.NewNode(dom.Text, c.String(0))) }),
	}, {
		Sig: "createEntity(value STRING) RETURNS om.DomNode",
		Doc: "Makes a node named `@entity`, which is written as `&value;`.",
		Run: builtins.On(func(d *dom.Document, c *builtins.Call) error {
			return returnNode(c, newNamed(d, dom.Entity, c.String(0)))
		}),
	}, {
		Sig: "copy(old om.DomNode, deep INTEGER) RETURNS om.DomNode",
		Doc: "Copies a node of any document and, if `deep`, all below it.",
		Run: withNode(func(d *dom.Document, n *dom.Node, c *builtins.Call) error {
			return returnNode(c, d.Import(n, c.Bool(1)))
		}),
	}, {
		Sig: "getElementById(id INTEGER) RETURNS om.DomNode",
		Doc: "Finds the node that has a number of `getId`.",
		Run: builtins.On(func(d *dom.Document, c *builtins.Call) error {
			for n := range d.Root.Descendants() {
				if n.Number() == c.Int(0) && !c.IsNull(0) {
					return returnNode(c, n)
				}
			}
			return returnNode(c, nil)
		}),
	}, {
		Sig: "removeElement(oldChild om.DomNode)",
		Doc: "Takes a node out of the tree.",
		Run: withNode(func(_ *dom.Document, n *dom.Node, _ *builtins.Call) error {
			n.Detach()
			return nil
		}),
	}},
}

func createFrom(load func(*builtins.Call) (*dom.Document, error)) func(*builtins.Call) error {
	return func(c *builtins.Call) error {
		d, err := load(c)
		if err != nil {
			return loadFailed(c, err)
		}
		return c.Return(values.Object(d))
	}
}

// withNode makes a method whose first argument is a node.
func withNode[T any](run func(T, *dom.Node, *builtins.Call) error) func(*builtins.Call) error {
	return func(c *builtins.Call) error {
		n, err := builtins.Object[*dom.Node](c, 0)
		if err != nil {
			return err
		}
		return run(builtins.Self[T](c), n, c)
	}
}
