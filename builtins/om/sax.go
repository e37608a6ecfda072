package om

import (
	"cmp"
	"errors"
	"io"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// handler is an om.SaxDocumentHandler.
type handler interface {
	startDocument() error
	endDocument() error
	// handle takes a node without its children, or the end of an element.
	handle(dom.Event) error
}

var handlerClass = &builtins.Class{
	Name: "SaxDocumentHandler",
	Doc:  "Takes a document event by event: a writer of `om.XmlWriter`, or a module of the program.",
	Static: []builtins.Func{{
		Sig: "createForName(moduleName STRING) RETURNS om.SaxDocumentHandler",
		Doc: "Makes a handler that calls a module's functions, which are named like the methods below. Those that it lacks are skipped.",
		Run: func(c *builtins.Call) error {
			m, err := c.Host.LoadModule(c.String(0))
			return c.ReturnOr(values.Object(&moduleHandler{c.Host, m}), err)
		},
	}},
	Methods: []builtins.Func{{
		Sig: "readXmlFile(path STRING)",
		Doc: "Sends the events of a file to the handler, in constant memory.",
		Run: builtins.On(readFile),
	}, {
		Sig: "setIndent(indenting BOOLEAN)",
		Doc: "Says whether a writer indents, which it does at first.",
		Run: builtins.On(func(h handler, c *builtins.Call) error {
			if w, writes := h.(*writer); writes {
				w.out.Indent = c.Bool(0)
			}
			return nil
		}),
	}, {
		Sig: "startDocument()",
		Doc: "Starts the document.",
		Run: builtins.On(func(h handler, _ *builtins.Call) error { return h.startDocument() }),
	}, {
		Sig: "endDocument()",
		Doc: "Ends the document. A writer closes its file, pipe or socket.",
		Run: builtins.On(func(h handler, _ *builtins.Call) error { return h.endDocument() }),
	}, {
		Sig: "startElement(name STRING, atts om.SaxAttributes)",
		Doc: "Opens an element. The attributes may be NULL.",
		Run: builtins.On(func(h handler, c *builtins.Call) error {
			list, _ := c.Args[1].Ref.(*dom.Node)
			n := attributesOf(list)
			n.Prefix, n.Local = "", values.Clip(c.String(0))
			return h.handle(dom.Event{Node: n})
		}),
	}, {
		Sig: "endElement(name STRING)",
		Doc: "Closes an element.",
		Run: builtins.On(func(h handler, c *builtins.Call) error {
			return h.handle(dom.Event{Node: &dom.Node{Local: values.Clip(c.String(0))}, End: true})
		}),
	}, {
		Sig: "characters(chars STRING)",
		Doc: "Takes a text.",
		Run: builtins.On(func(h handler, c *builtins.Call) error { return leaf(h, dom.Text, "", c.String(0)) }),
	}, {
		Sig: "skippedEntity(name STRING)",
		Doc: "Takes a reference such as `&nbsp;`.",
		Run: builtins.On(func(h handler, c *builtins.Call) error { return leaf(h, dom.Entity, c.String(0), "") }),
	}, {
		Sig: "processingInstruction(name STRING, data STRING)",
		Doc: "Takes a processing instruction.",
		Run: builtins.On(func(h handler, c *builtins.Call) error { return leaf(h, dom.Instruction, c.String(0), c.String(1)) }),
	}},
}

func leaf(h handler, kind dom.Kind, name, value string) error {
	return h.handle(dom.Event{Node: &dom.Node{Kind: kind, Local: name, Value: value}})
}

func sendDocument(h handler, top *dom.Node) error {
	if err := h.startDocument(); err != nil {
		return err
	}
	if err := send(h, top, 1); err != nil {
		return err
	}
	return h.endDocument()
}

func send(h handler, n *dom.Node, depth int) error {
	if n.Kind == dom.Element && depth > dom.MaxDepth {
		return diag.XMLTree.Errorf("elements are nested more than %d deep", dom.MaxDepth)
	}
	if err := h.handle(dom.Event{Node: n}); err != nil || n.Kind != dom.Element {
		return err
	}
	for child := n.First; child != nil; child = child.Next {
		if err := send(h, child, depth+1); err != nil {
			return err
		}
	}
	return h.handle(dom.Event{Node: n, End: true})
}

func readFile(h handler, c *builtins.Call) error {
	text, file, err := openText(c)
	if err != nil {
		return err
	}
	scanner := newDocument().Scan(text)
	for err = h.startDocument(); err == nil; {
		var e dom.Event
		if e, err = scanner.Next(); errors.Is(err, io.EOF) {
			return cmp.Or(h.endDocument(), file.Close())
		}
		if err == nil && e.Kind != dom.DocType {
			err = h.handle(e)
		}
	}
	return cmp.Or(err, file.Close())
}

// moduleHandler passes events to the functions of a module.
type moduleHandler struct {
	host   builtins.Host
	module *types.Module
}

func (m *moduleHandler) call(name string, args ...values.Value) error {
	f := m.module.Func(name)
	if f == nil {
		return nil
	}
	_, err := m.host.Call(m.host.Context(), f, args...)
	return err
}

func (m *moduleHandler) startDocument() error { return m.call("startDocument") }

func (m *moduleHandler) endDocument() error { return m.call("endDocument") }

func (m *moduleHandler) handle(e dom.Event) error {
	name, value := values.StrValue(e.Name()), values.Value{Type: types.String, Cell: values.StrOrNull(e.Value)}
	switch {
	case e.End:
		return m.call("endElement", name)
	case e.Kind == dom.Element:
		return m.call("startElement", name, values.Value{Type: types.Object("om.SaxAttributes"), Cell: values.Object(attributesOf(e.Node))})
	case e.Kind == dom.Entity:
		return m.call("skippedEntity", name)
	case e.Kind == dom.Instruction:
		return m.call("processingInstruction", name, value)
	}
	return m.call("characters", value)
}
