package dom

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
)

// Text gives the document with its XML declaration, as UTF-8.
func (d *Document) Text() (string, error) {
	out, err := d.appendTo(nil, "UTF-8")
	return string(out), err
}

// Bytes gives the document with its XML declaration, in its encoding.
func (d *Document) Bytes() ([]byte, error) {
	out, err := d.appendTo(nil, cmp.Or(d.Encoding, "UTF-8"))
	if err != nil {
		return nil, err
	}
	return textenc.EncodeData(out, d.Encoding)
}

func (d *Document) appendTo(out []byte, encoding string) ([]byte, error) {
	w := writer{out: out}
	w.declaration(encoding, d.Standalone)
	for n := d.Root.First; n != nil; n = n.Next {
		w.newLine(d.Indent, 0)
		w.node(n, d.Indent, 0)
	}
	w.newLine(d.Indent, 0)
	return w.out, w.err
}

// Markup gives a node and all below it as XML. With indent, an element that
// holds no text has each child on a line of its own.
func (n *Node) Markup(indent bool) (string, error) {
	var w writer
	w.node(n, indent, 0)
	return string(w.out), w.err
}

// writer keeps its first error.
type writer struct {
	out   []byte
	scope []Binding
	err   error
}

func (w *writer) put(texts ...string) {
	for _, text := range texts {
		w.out = append(w.out, text...)
	}
}

func (w *writer) fail(format string, args ...any) {
	if w.err == nil {
		w.err = diag.XMLTree.Errorf(format, args...)
	}
}

func (w *writer) declaration(encoding, standalone string) {
	w.put(`<?xml version="1.0"`)
	w.attribute("encoding", encoding)
	if standalone != "" {
		w.attribute("standalone", standalone)
	}
	w.put("?>")
}

// name checks a name, which a plain document has taken as it came.
func (w *writer) name(name string) string {
	if !isName(strings.ReplaceAll(name, ":", "_")) {
		w.fail("%.60q is not a valid XML name", name)
	}
	return name
}

func (w *writer) newLine(indent bool, depth int) {
	if indent {
		w.put("\n", strings.Repeat("  ", depth))
	}
}

func (w *writer) node(n *Node, indent bool, depth int) {
	switch n.Kind {
	case Element:
		w.element(n, indent, depth)
	case Attribute, Text:
		w.escape(n.Value, "&<>\r")
	case CDATA:
		w.enclose("<![CDATA[", strings.ReplaceAll(n.Value, "]]>", "]]]]><![CDATA[>"), "]]>", false)
	case Comment:
		w.enclose("<!--", n.Value, "-->", strings.Contains(n.Value+"-", "--"))
	case Instruction:
		w.enclose("<?"+w.name(n.Name())+" ", n.Value, "?>", strings.Contains(n.Value, "?>"))
	case DocType:
		w.enclose("<!", n.Value, ">", false)
	case Entity:
		w.put("&", w.name(n.Name()), ";")
	default:
		for child := n.First; child != nil; child = child.Next {
			w.node(child, indent, depth)
		}
	}
}

func (w *writer) enclose(open, text, end string, breaksOut bool) {
	if breaksOut {
		w.fail("%.60q cannot stand between %s and %s", text, open, end)
	}
	w.put(open)
	w.escape(text, "")
	w.put(end)
}

// startTag leaves out the closing bracket.
func (w *writer) startTag(n *Node, depth int) {
	if depth >= MaxDepth {
		w.fail("elements are nested more than %d deep", MaxDepth)
	}
	outer := len(w.scope)
	w.put("<", w.name(n.Name()))
	if n.Space != "" {
		w.bind(Binding{n.Prefix, n.Space}, outer)
	}
	for _, b := range n.Bindings {
		w.bind(b, outer)
	}
	for _, a := range n.Attrs {
		prefix := a.Prefix
		for i := 1; a.Space != "" && (prefix == "" || !w.bind(Binding{prefix, a.Space}, outer)); i++ {
			prefix = fmt.Sprint("ns", i)
		}
		w.attribute(w.name(Qualified(prefix, a.Local)), a.Value)
	}
}

func (w *writer) element(n *Node, indent bool, depth int) {
	outer := len(w.scope)
	if w.startTag(n, depth); n.First == nil || w.err != nil {
		w.put("/>")
	} else {
		w.put(">")
		w.children(n, indent, depth)
		w.put("</", n.Name(), ">")
	}
	w.scope = w.scope[:outer]
}

func (w *writer) children(n *Node, indent bool, depth int) {
	for child := n.First; indent && child != nil; child = child.Next {
		indent = !child.IsText() && child.Kind != Entity
	}
	for child := n.First; child != nil; child = child.Next {
		w.newLine(indent, depth+1)
		w.node(child, indent, depth+1)
	}
	w.newLine(indent, depth)
}

// bind declares a namespace unless it holds already. It reports false if the
// element, whose bindings start at own, has given the prefix another one.
func (w *writer) bind(b Binding, own int) bool {
	for i, known := range slices.Backward(w.scope) {
		if known.Prefix == b.Prefix {
			if known == b || i >= own {
				return known == b
			}
			break
		}
	}
	if b.Prefix != "xml" {
		w.scope = append(w.scope, b)
		w.attribute(strings.TrimSuffix("xmlns:"+b.Prefix, ":"), b.Space)
	}
	return true
}

func (w *writer) attribute(name, value string) {
	w.put(" ", name, `="`)
	w.escape(value, "&<>\"\r\n\t")
	w.put(`"`)
}

// escape writes a text with references for some characters, and refuses those that XML cannot hold.
func (w *writer) escape(text, special string) {
	for i, r := range text {
		switch {
		case r < utf8.RuneSelf && strings.IndexByte(special, byte(r)) >= 0:
			if k := strings.IndexRune(`&<>"`, r); k >= 0 {
				w.put([...]string{"&amp;", "&lt;", "&gt;", "&quot;"}[k])
			} else {
				w.out = fmt.Appendf(w.out, "&#%d;", r)
			}
		case r == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD"):
			w.fail("the text %.60q is not valid UTF-8", text)
		case r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xFFFE || r == 0xFFFF:
			w.fail("XML cannot hold the character %U, which is in %.60q", r, text)
		default:
			w.out = utf8.AppendRune(w.out, r)
		}
	}
}
