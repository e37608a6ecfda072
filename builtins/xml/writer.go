package xml

import (
	"bytes"
	"cmp"
	"io"
	"slices"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
	"github.com/fgl/fgl/values"
)

// Writer is an xml.StaxWriter.
type Writer struct {
	doc    *dom.Document // owns the nodes, and has the features
	target io.Writer
	// deliver passes on what target has so far, and release ends it.
	deliver, release func() error
	// recode says that target takes the declared encoding, and not UTF-8.
	recode bool
	out    *dom.Writer
	// tag is a start tag that may still get attributes, and empty says that it has no end tag.
	tag   *dom.Node
	empty bool
	// prefixes holds, for the document and each open element, what it has bound.
	prefixes [][]dom.Binding
}

// NewWriter makes a StaxWriter over a stream, which it never closes. It writes the
// encoding that the document declares.
func NewWriter(target io.Writer) *Writer {
	w := &Writer{doc: dom.New()}
	w.start(target, true, nothing, nothing)
	return w
}

func nothing() error { return nil }

var writerClass = &builtins.Class{
	Name: "StaxWriter",
	Doc:  "Writes XML node by node. A namespace is declared on the first element that needs it.",
	Static: []builtins.Func{{
		Sig: "Create() RETURNS xml.StaxWriter",
		Doc: "Makes a writer that has no target yet.",
		Run: static(func(c *builtins.Call) error { return c.Return(values.Object(&Writer{doc: dom.New()})) }),
	}},
	Methods: append(targetMethods, markupMethods...),
}

var targetMethods = []builtins.Func{{
	Sig: "setFeature(property STRING, value STRING)",
	Doc: "Sets `format-pretty-print`.",
	Run: on(func(w *Writer, c *builtins.Call) error { return setFeature(&w.doc.Features, c) }),
}, {
	Sig: "getFeature(property STRING) RETURNS STRING",
	Doc: "Reads a feature.",
	Run: on(func(w *Writer, c *builtins.Call) error { return getFeature(&w.doc.Features, c) }),
}, {
	Sig: "writeTo(name STRING)",
	Doc: "Writes to a file.",
	Run: on(func(w *Writer, c *builtins.Call) error { return w.open(c, openFile) }),
}, {
	Sig: "writeToPipe(name STRING)",
	Doc: "Writes to a shell command.",
	Run: on(func(w *Writer, c *builtins.Call) error { return w.open(c, openPipe) }),
}, {
	Sig: "writeToText(txt TEXT INOUT)",
	Doc: "Writes to a TEXT variable, which has the text after `endDocument` or `close`.",
	Run: on(func(w *Writer, c *builtins.Call) error { return w.collect(c.Ref(0).SetBytes) }),
}, {
	Sig: "writeToDocument(doc xml.DomDocument)",
	Doc: "Writes to a document, which has the content after `endDocument` or `close`.",
	Run: on(func(w *Writer, c *builtins.Call) error {
		d, err := builtins.Object[*dom.Document](c, 0)
		if err != nil {
			return err
		}
		return w.collect(func(markup []byte) error { return d.Load(string(markup)) })
	}),
}, {
	Sig: "startDocument(encoding STRING, version STRING, standalone INTEGER)",
	Doc: "Writes the XML declaration. NULL means UTF-8 and 1.0; `standalone` is 1, 0, or -1 to leave it out.",
	Run: writing((*Writer).declare),
}, {
	Sig: "endDocument()",
	Doc: "Closes every open element, and passes the text on.",
	Run: writing(func(w *Writer, _ *builtins.Call) error { return w.End() }),
}, {
	Sig: "close()",
	Doc: "Ends the document, and releases the target.",
	Run: on(func(w *Writer, _ *builtins.Call) error { return w.close() }),
}}

var markupMethods = []builtins.Func{{
	Sig: "startElement(name STRING)",
	Doc: "Opens an element.",
	Run: element(false),
}, {
	Sig: "startElementNS(name STRING, ns STRING)",
	Doc: "Opens an element of a namespace that has been bound.",
	Run: element(false),
}, {
	Sig: "emptyElement(name STRING)",
	Doc: "Writes an element that has only attributes, and needs no `endElement`.",
	Run: element(true),
}, {
	Sig: "emptyElementNS(name STRING, ns STRING)",
	Doc: "Writes such an element of a namespace.",
	Run: element(true),
}, {
	Sig: "endElement()",
	Doc: "Closes the innermost element.",
	Run: writing(func(w *Writer, _ *builtins.Call) error { return w.endElement() }),
}, {
	Sig: "attribute(name STRING, value STRING)",
	Doc: "Gives an attribute to the element that was just opened.",
	Run: onTag(func(w *Writer, c *builtins.Call) error { return w.tag.SetAttr(c.String(0), "", c.String(1)) }),
}, {
	Sig: "attributeNS(name STRING, ns STRING, value STRING)",
	Doc: "Gives it an attribute of a namespace that has been bound.",
	Run: onTag(func(w *Writer, c *builtins.Call) error {
		name, err := w.qualify(c.String(0), c.String(1))
		if err != nil {
			return err
		}
		return w.tag.SetAttr(name, c.String(1), c.String(2))
	}),
}, {
	Sig: "setPrefix(prefix STRING, ns STRING)",
	Doc: "Binds a prefix until the open element ends.",
	Run: writing(func(w *Writer, c *builtins.Call) error { return w.bind(c.String(0), c.String(1)) }),
}, {
	Sig: "setDefaultNamespace(ns STRING)",
	Doc: "Binds the default namespace until the open element ends.",
	Run: writing(func(w *Writer, c *builtins.Call) error { return w.bind("", c.String(0)) }),
}, {
	Sig: "declareNamespace(prefix STRING, ns STRING)",
	Doc: "Binds a prefix, and declares it on the element that was just opened.",
	Run: onTag(func(w *Writer, c *builtins.Call) error { return w.declareSpace(c.String(0), c.String(1)) }),
}, {
	Sig: "declareDefaultNamespace(ns STRING)",
	Doc: "Binds the default namespace, and declares it there.",
	Run: onTag(func(w *Writer, c *builtins.Call) error { return w.declareSpace("", c.String(0)) }),
}, {
	Sig: "characters(characters STRING)",
	Doc: "Writes a text, escaped.",
	Run: leaf(dom.Text),
}, {
	Sig: "cdata(cdata STRING)",
	Doc: "Writes a CDATA section.",
	Run: leaf(dom.CDATA),
}, {
	Sig: "comment(comment STRING)",
	Doc: "Writes a comment.",
	Run: leaf(dom.Comment),
}, {
	Sig: "dtd(dtd STRING)",
	Doc: "Writes `<!DOCTYPE`, the text as it is, and `>`.",
	Run: writing(func(w *Writer, c *builtins.Call) error {
		return w.write(w.doc.NewNode(dom.DocType, "DOCTYPE "+c.String(0)))
	}),
}, {
	Sig: "entityRef(name STRING)",
	Doc: "Writes a reference such as `&nbsp;`.",
	Run: writing(func(w *Writer, c *builtins.Call) error {
		return w.write(&dom.Node{Kind: dom.Entity, Local: c.String(0)})
	}),
}, {
	Sig: "processingInstruction(target STRING, data STRING)",
	Doc: "Writes a processing instruction.",
	Run: writing(func(w *Writer, c *builtins.Call) error {
		return w.write(&dom.Node{Kind: dom.Instruction, Local: c.String(0), Value: c.String(1)})
	}),
}}

func noTarget() error { return diag.XMLStream.Errorf("the writer has no target: call writeTo first") }

// writing makes a method that needs a target.
func writing(run func(*Writer, *builtins.Call) error) func(*builtins.Call) error {
	return on(func(w *Writer, c *builtins.Call) error {
		if w.out == nil {
			return noTarget()
		}
		return run(w, c)
	})
}

// onTag makes a method that adds to a start tag.
func onTag(run func(*Writer, *builtins.Call) error) func(*builtins.Call) error {
	return writing(func(w *Writer, c *builtins.Call) error {
		if w.tag == nil {
			return diag.XMLStream.Errorf("attributes and namespaces must come right after the start of their element")
		}
		return run(w, c)
	})
}

func leaf(kind dom.Kind) func(*builtins.Call) error {
	return writing(func(w *Writer, c *builtins.Call) error { return w.write(w.doc.NewNode(kind, c.String(0))) })
}

func element(empty bool) func(*builtins.Call) error {
	return writing(func(w *Writer, c *builtins.Call) (err error) {
		if err := w.flushTag(); err != nil {
			return err
		}
		name, space := c.String(0), ""
		if len(c.Args) > 1 {
			space = c.String(1)
			if name, err = w.qualify(name, space); err != nil {
				return err
			}
		}
		if w.tag, err = w.doc.NewNamed(dom.Element, name, space); err == nil {
			w.empty, w.prefixes = empty, append(w.prefixes, nil)
		}
		return err
	})
}

func (w *Writer) start(target io.Writer, recode bool, deliver, release func() error) {
	*w = Writer{
		doc: w.doc, target: target, recode: recode, deliver: deliver, release: release,
		out: dom.NewWriter(target), prefixes: [][]dom.Binding{{{Prefix: "xml", Space: dom.XMLSpace}}},
	}
}

func (w *Writer) open(c *builtins.Call, open opener) error {
	if err := w.close(); err != nil {
		return err
	}
	ch, err := open(c, "w")
	if err == nil {
		w.start(ch, true, ch.Flush, ch.Close)
	}
	return err
}

// collect gathers the text in memory, for store.
func (w *Writer) collect(store func([]byte) error) error {
	if err := w.close(); err != nil {
		return err
	}
	var markup bytes.Buffer
	stored := 0
	w.start(&markup, false, func() error {
		if markup.Len() == stored {
			return nil
		}
		stored = markup.Len()
		return store(bytes.Clone(markup.Bytes()))
	}, nothing)
	return nil
}

func (w *Writer) declare(c *builtins.Call) error {
	if version := cmp.Or(c.String(1), "1.0"); version != "1.0" {
		return diag.XMLStream.Errorf("the version is %q, and only 1.0 is written", version)
	}
	if w.tag != nil || w.out.Started() {
		return diag.XMLStream.Errorf("the XML declaration must come first")
	}
	encoding := "UTF-8"
	if w.recode && c.String(0) != "" {
		encoding = values.Upper(c.String(0))
		encoded, err := textenc.NewWriter(w.target, encoding)
		if err != nil {
			return err
		}
		release := w.release
		w.out, w.release = dom.NewWriter(encoded), func() error { return cmp.Or(encoded.Close(), release()) }
	}
	return w.out.Declare(encoding, standalone(c, 2))
}

func (w *Writer) bind(prefix, space string) error {
	innermost := &w.prefixes[len(w.prefixes)-1]
	*innermost = append(*innermost, dom.Binding{Prefix: prefix, Space: space})
	return nil
}

func (w *Writer) declareSpace(prefix, space string) error {
	if err := w.tag.Declare(prefix, space); err != nil {
		return err
	}
	return w.bind(prefix, space)
}

func (w *Writer) qualify(local, space string) (string, error) {
	for _, bindings := range slices.Backward(w.prefixes) {
		for _, b := range slices.Backward(bindings) {
			if b.Space == space {
				return dom.Qualified(b.Prefix, local), nil
			}
		}
	}
	return "", diag.XMLStream.Errorf("the namespace %q has no prefix: call setPrefix or setDefaultNamespace first", space)
}

// flushTag writes the start tag that was waiting for attributes.
func (w *Writer) flushTag() (err error) {
	tag := w.tag
	w.tag, w.out.Indent = nil, w.doc.Indent
	switch {
	case tag == nil:
	case w.empty:
		err = w.out.Write(tag)
	default:
		err = w.out.Start(tag)
	}
	w.prefixes = w.prefixes[:w.out.Depth()+1]
	return err
}

func (w *Writer) write(n *dom.Node) error {
	if w.out == nil {
		return noTarget()
	}
	if err := w.flushTag(); err != nil {
		return err
	}
	return w.out.Write(n)
}

func (w *Writer) endElement() error {
	if err := w.flushTag(); err != nil {
		return err
	}
	return cmp.Or(w.out.End(""), w.flushTag())
}

// End closes every open element, and passes the text on.
func (w *Writer) End() error {
	if w.out == nil {
		return nil
	}
	return cmp.Or(w.flushTag(), w.out.Finish(), w.flushTag(), w.deliver())
}

func (w *Writer) close() error {
	if w.out == nil {
		return nil
	}
	err := cmp.Or(w.End(), w.release())
	*w = Writer{doc: w.doc}
	return err
}
