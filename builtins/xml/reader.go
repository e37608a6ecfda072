package xml

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

// The events that are no node, and those of an element.
const (
	startDocument = "START_DOCUMENT"
	endDocument   = "END_DOCUMENT"
	startElement  = "START_ELEMENT"
	endElement    = "END_ELEMENT"
	failure       = "ERROR"
)

// Reader is an xml.StaxReader. It holds only the elements that are open.
type Reader struct {
	features dom.Features
	scanner  *dom.Scanner
	source   io.Closer
	kind     string // "" without a source
	at       dom.Event
	// first is read ahead, so that the declaration is known at START_DOCUMENT.
	first func() (dom.Event, error)
}

// NewReader makes a StaxReader over a stream of UTF-8, which it never closes.
func NewReader(text io.Reader) *Reader {
	r := &Reader{at: nowhere()}
	r.start(text)
	return r
}

func nowhere() dom.Event { return dom.Event{Node: &dom.Node{Kind: dom.Root}} }

var readerClass = &builtins.Class{
	Name: "StaxReader",
	Doc:  "Reads XML node by node, in constant memory. It starts at `START_DOCUMENT`. An element such as `<a/>` has no `END_ELEMENT`.",
	Static: []builtins.Func{{
		Sig: "Create() RETURNS xml.StaxReader",
		Doc: "Makes a reader that has no source yet.",
		Run: static(func(c *builtins.Call) error { return c.Return(values.Object(&Reader{at: nowhere()})) }),
	}},
	Methods: append(cursorMethods, eventMethods...),
}

var cursorMethods = []builtins.Func{{
	Sig: "setFeature(property STRING, value STRING)",
	Doc: "Sets a feature of `xml.DomDocument`, before the source is chosen.",
	Run: on(func(r *Reader, c *builtins.Call) error { return setFeature(&r.features, c) }),
}, {
	Sig: "getFeature(property STRING) RETURNS STRING",
	Doc: "Reads a feature.",
	Run: on(func(r *Reader, c *builtins.Call) error { return getFeature(&r.features, c) }),
}, {
	Sig: "readFrom(name STRING)",
	Doc: "Reads a file.",
	Run: on(func(r *Reader, c *builtins.Call) error { return r.open(c, openFile) }),
}, {
	Sig: "readFromPipe(name STRING)",
	Doc: "Reads the output of a shell command.",
	Run: on(func(r *Reader, c *builtins.Call) error { return r.open(c, openPipe) }),
}, {
	Sig: "readFromText(txt TEXT)",
	Doc: "Reads a TEXT value.",
	Run: on(func(r *Reader, c *builtins.Call) error {
		data, err := c.Args[0].Lob().Bytes()
		if err != nil {
			return err
		}
		if !utf8.Valid(data) {
			return r.decode(bytes.NewReader(data))
		}
		// Text that the program stored is UTF-8, whatever its declaration says.
		err = r.close()
		r.start(bytes.NewReader(bytes.TrimPrefix(data, []byte("\uFEFF"))))
		return err
	}),
}, {
	Sig: "readFromDocument(doc xml.DomDocument)",
	Doc: "Reads a document as it is now.",
	Run: on(func(r *Reader, c *builtins.Call) error {
		d, err := builtins.Object[*dom.Document](c, 0)
		if err != nil {
			return err
		}
		markup, err := d.Root.Markup(false)
		if err != nil {
			return err
		}
		return r.decode(strings.NewReader(markup))
	}),
}, {
	Sig: "close()",
	Doc: "Releases the source.",
	Run: on(func(r *Reader, _ *builtins.Call) error { return r.close() }),
}, {
	Sig: "hasNext() RETURNS INTEGER",
	Doc: "Reports whether `END_DOCUMENT` is still to come.",
	Run: truth((*Reader).hasNext),
}, {
	Sig: "next()",
	Doc: "Moves to the next event.",
	Run: on(func(r *Reader, _ *builtins.Call) error { return r.next() }),
}, {
	Sig: "nextTag()",
	Doc: "Moves to the next start tag or end tag, or else to the end.",
	Run: on(func(r *Reader, _ *builtins.Call) error { return r.nextTag() }),
}, {
	Sig: "nextSibling()",
	Doc: "Moves past the children to the next element of this level, or else to the parent's end tag.",
	Run: on(func(r *Reader, _ *builtins.Call) error { return r.nextSibling() }),
}}

var eventMethods = []builtins.Func{{
	Sig: "getEventType() RETURNS STRING",
	Doc: "Gives `START_` or `END_` with `DOCUMENT` or `ELEMENT`; or `CHARACTERS`, `SPACE`, `CDATA`, `COMMENT`, `DTD`, `PROCESSING_INSTRUCTION` or `ERROR`.",
	Run: text(func(r *Reader) string { return r.kind }),
}, {
	Sig: "isStartElement() RETURNS INTEGER",
	Doc: "Reports a start tag.",
	Run: truth(func(r *Reader) bool { return r.kind == startElement }),
}, {
	Sig: "isEndElement() RETURNS INTEGER",
	Doc: "Reports an end tag.",
	Run: truth(func(r *Reader) bool { return r.kind == endElement }),
}, {
	Sig: "isEmptyElement() RETURNS INTEGER",
	Doc: "Reports an element such as `<a/>`.",
	Run: truth(func(r *Reader) bool { return r.at.Empty }),
}, {
	Sig: "isCharacters() RETURNS INTEGER",
	Doc: "Reports a text.",
	Run: truth(func(r *Reader) bool { return r.at.Kind == dom.Text }),
}, {
	Sig: "isIgnorableWhitespace() RETURNS INTEGER",
	Doc: "Reports a text of white space alone.",
	Run: truth(func(r *Reader) bool { return r.at.IsBlank() }),
}, {
	Sig: "hasName() RETURNS INTEGER",
	Doc: "Reports a node with a name.",
	Run: truth(func(r *Reader) bool { return r.at.Local != "" }),
}, {
	Sig: "hasText() RETURNS INTEGER",
	Doc: "Reports a node with a value.",
	Run: truth(func(r *Reader) bool { return r.at.Value != "" }),
}, {
	Sig: "getName() RETURNS STRING",
	Doc: "Gives the name with its prefix.",
	Run: text(func(r *Reader) string { return r.at.Name() }),
}, {
	Sig: "getLocalName() RETURNS STRING",
	Doc: "Gives the name without its prefix.",
	Run: text(func(r *Reader) string { return r.at.Local }),
}, {
	Sig: "getPrefix() RETURNS STRING",
	Doc: "Gives the prefix.",
	Run: text(func(r *Reader) string { return r.at.Prefix }),
}, {
	Sig: "getNamespace() RETURNS STRING",
	Doc: "Gives the namespace.",
	Run: text(func(r *Reader) string { return r.at.Space }),
}, {
	Sig: "getText() RETURNS STRING",
	Doc: "Gives the value of a text, a CDATA section or a comment.",
	Run: text(func(r *Reader) string { return r.at.Value }),
}, {
	Sig: "getPITarget() RETURNS STRING",
	Doc: "Gives the target of a processing instruction.",
	Run: text(func(r *Reader) string { return r.instruction().Name() }),
}, {
	Sig: "getPIData() RETURNS STRING",
	Doc: "Gives the data of a processing instruction.",
	Run: text(func(r *Reader) string { return r.instruction().Value }),
}, {
	Sig: "getEncoding() RETURNS STRING",
	Doc: "Gives the declared encoding.",
	Run: text(func(r *Reader) string { return r.declaration().Encoding }),
}, {
	Sig: "getVersion() RETURNS STRING",
	Doc: "Gives the declared version.",
	Run: text(func(r *Reader) string { return r.declaration().Version }),
}, {
	Sig: "isStandalone() RETURNS INTEGER",
	Doc: "Reports whether `standalone` is yes.",
	Run: truth(func(r *Reader) bool { return r.declaration().Standalone == "yes" }),
}, {
	Sig: "standaloneSet() RETURNS INTEGER",
	Doc: "Reports whether `standalone` is declared.",
	Run: truth(func(r *Reader) bool { return r.declaration().Standalone != "" }),
}, {
	Sig: "getAttributeCount() RETURNS INTEGER",
	Doc: "Counts the attributes.",
	Run: number(func(r *Reader) int { return len(r.at.Attrs) }),
}, {
	Sig: "getAttributeLocalName(index INTEGER) RETURNS STRING",
	Doc: "Gives an attribute's name without its prefix.",
	Run: attributePart(func(a *dom.Node) string { return a.Local }),
}, {
	Sig: "getAttributePrefix(index INTEGER) RETURNS STRING",
	Doc: "Gives an attribute's prefix.",
	Run: attributePart(func(a *dom.Node) string { return a.Prefix }),
}, {
	Sig: "getAttributeNamespace(index INTEGER) RETURNS STRING",
	Doc: "Gives an attribute's namespace.",
	Run: attributePart(func(a *dom.Node) string { return a.Space }),
}, {
	Sig: "getAttributeValue(index INTEGER) RETURNS STRING",
	Doc: "Gives an attribute's value.",
	Run: attributePart(func(a *dom.Node) string { return a.Value }),
}, {
	Sig: "findAttributeValue(name STRING, ns STRING) RETURNS STRING",
	Doc: "Gives the value of an attribute by its name and its namespace, which may be NULL.",
	Run: on(func(r *Reader, c *builtins.Call) error { return returnValue(c, r.at.AttrIn(c.String(0), c.String(1))) }),
}, {
	Sig: "getNamespaceCount() RETURNS INTEGER",
	Doc: "Counts the namespaces that the element declares.",
	Run: number(func(r *Reader) int { return len(r.at.Bindings) }),
}, {
	Sig: "getNamespacePrefix(index INTEGER) RETURNS STRING",
	Doc: "Gives the prefix of one of them.",
	Run: on(func(r *Reader, c *builtins.Call) error { return c.ReturnText(at(r.at.Bindings, c.Int(0)).Prefix) }),
}, {
	Sig: "getNamespaceURI(index INTEGER) RETURNS STRING",
	Doc: "Gives one of them.",
	Run: on(func(r *Reader, c *builtins.Call) error { return c.ReturnText(at(r.at.Bindings, c.Int(0)).Space) }),
}, {
	Sig: "lookupNamespace(prefix STRING) RETURNS STRING",
	Doc: "Gives the namespace that a prefix has here.",
	Run: on(func(r *Reader, c *builtins.Call) error { return c.ReturnText(r.at.Resolve(c.String(0))) }),
}, {
	Sig: "lookupPrefix(ns STRING) RETURNS STRING",
	Doc: "Gives a prefix that a namespace has here.",
	Run: on(func(r *Reader, c *builtins.Call) error { return c.ReturnText(prefixOf(r.at.Node, c.String(0))) }),
}}

func attributePart(read func(*dom.Node) string) func(*builtins.Call) error {
	return on(func(r *Reader, c *builtins.Call) error {
		return c.ReturnText(read(cmp.Or(at(r.at.Attrs, c.Int(0)), new(dom.Node))))
	})
}

func (r *Reader) declaration() *dom.Scanner { return cmp.Or(r.scanner, new(dom.Scanner)) }

func (r *Reader) instruction() *dom.Node {
	if r.at.Kind != dom.Instruction {
		return new(dom.Node)
	}
	return r.at.Node
}

func (r *Reader) open(c *builtins.Call, open opener) error {
	ch, err := open(c, "r")
	if err != nil {
		return err
	}
	err = r.decode(ch)
	r.source = ch
	return err
}

func (r *Reader) decode(source io.Reader) error {
	if err := r.close(); err != nil {
		return err
	}
	decoded, err := dom.NewDecoder(source, "")
	if err == nil {
		r.start(decoded)
	}
	return err
}

func (r *Reader) start(text io.Reader) {
	doc := dom.New()
	doc.Features = r.features
	r.scanner, r.kind = doc.Scan(text), startDocument
	first, err := r.scanner.Next()
	r.first = func() (dom.Event, error) { return first, err }
}

func (r *Reader) close() (err error) {
	if r.source != nil {
		err = r.source.Close()
	}
	*r = Reader{features: r.features, at: nowhere()}
	return err
}

func (r *Reader) hasNext() bool { return r.kind != "" && r.kind != endDocument && r.kind != failure }

func (r *Reader) next() (err error) {
	switch r.kind {
	case "":
		return diag.XMLStream.Errorf("the reader has no source: call readFrom first")
	case endDocument:
		return diag.XMLStream.Errorf("the reader is at the end of the document")
	case startDocument:
		r.at, err = r.first()
	default:
		if r.at, err = r.scanner.Next(); r.at.End && r.at.Empty {
			r.at, err = r.scanner.Next()
		}
	}
	switch {
	case errors.Is(err, io.EOF):
		r.kind, r.at, err = endDocument, nowhere(), nil
	case err != nil:
		r.kind, r.at = failure, nowhere()
	default:
		r.kind = kindOf(r.at)
	}
	return err
}

func kindOf(e dom.Event) string {
	switch {
	case e.End:
		return endElement
	case e.IsBlank():
		return "SPACE"
	}
	return [...]string{
		dom.Element: startElement, dom.Text: "CHARACTERS", dom.CDATA: "CDATA", dom.Comment: "COMMENT",
		dom.Instruction: "PROCESSING_INSTRUCTION", dom.DocType: "DTD",
	}[e.Kind]
}

func (r *Reader) nextTag() error {
	for {
		if err := r.next(); err != nil || r.at.Kind == dom.Element || r.kind == endDocument {
			return err
		}
	}
}

func (r *Reader) nextSibling() error {
	if element := r.at.Node; r.kind == startElement && !r.at.Empty {
		for r.kind != endElement || r.at.Node != element {
			if err := r.next(); err != nil {
				return err
			}
		}
	}
	return r.nextTag()
}

// wholeElement reads the present element to its end. Before the first, it moves there.
func (r *Reader) wholeElement() (*dom.Node, error) {
	if r.kind == startDocument {
		if err := r.nextTag(); err != nil {
			return nil, err
		}
	}
	if r.kind != startElement {
		return nil, diag.XMLStream.Errorf("the reader is at %s, where a start tag is needed", cmp.Or(r.kind, "no source"))
	}
	return r.at.Node, r.scanner.Fill(r.at.Node)
}
