package dom

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
)

// MaxDepth bounds the nesting of elements in a text, and MaxAttrs the
// attributes and namespace declarations of one element.
const (
	MaxDepth = 1000
	MaxAttrs = 1000
)

// Parse reads a document from text that is UTF-8, whatever its declaration says.
func Parse(text string) (*Document, error) {
	d := New()
	return d, d.Load(text)
}

// Decode gives the bytes of a document as UTF-8. Its byte order mark counts
// first, then the given charset, then its declaration.
func Decode(data []byte, charset string) (string, error) {
	if head, _, closed := bytes.Cut(data[:min(len(data), 200)], []byte("?>")); closed && bytes.HasPrefix(head, []byte("<?xml ")) {
		charset = cmp.Or(charset, declared(string(head), "encoding"))
	}
	text, err := textenc.DecodeData(data, charset)
	return string(text), err
}

// declared reads a setting of an XML declaration.
func declared(declaration, name string) string {
	_, rest, _ := strings.Cut(declaration, name)
	rest = strings.TrimLeft(rest, " =\"'")
	return rest[:max(strings.IndexAny(rest, `"'`), 0)]
}

// Load replaces the content with that of a text. After an error, it is as it was.
func (d *Document) Load(text string) error {
	p := parser{doc: d, at: d.NewNode(Root, "")}
	if err := p.run(text); err != nil {
		return err
	}
	if p.at.First.ElementFrom(true) == nil {
		return diag.XMLSyntax.Errorf("the text has no element")
	}
	d.Root, d.Encoding, d.Standalone = p.at, declared(p.declaration, "encoding"), declared(p.declaration, "standalone")
	return nil
}

// ParseFragment reads any number of nodes that are not attached.
func (d *Document) ParseFragment(text string) (*Node, error) {
	p := parser{doc: d, at: d.NewNode(Fragment, "")}
	err := p.run(text)
	return p.at, err
}

type parser struct {
	doc         *Document
	at          *Node
	depth       int
	declaration string
	scope       map[string][]string // by prefix, the innermost last
}

func (p *parser) run(text string) error {
	text = strings.TrimPrefix(text, "\uFEFF")
	p.scope = map[string][]string{"xml": {XMLSpace}}
	decoder := xml.NewDecoder(strings.NewReader(text))
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	for {
		start := decoder.InputOffset()
		token, err := decoder.RawToken()
		switch {
		case err == nil:
			err = p.add(token, text[start:])
		case !errors.Is(err, io.EOF):
		case p.depth == 0:
			return nil
		default:
			err = fmt.Errorf("the text ends inside <%s>", p.at.Name())
		}
		if err != nil {
			if syntax, ok := errors.AsType[*xml.SyntaxError](err); ok {
				err = errors.New(syntax.Msg)
			}
			line, column := decoder.InputPos()
			return diag.XMLSyntax.Errorf("line %d, column %d: %.200v", line, column, err)
		}
	}
}

func (p *parser) add(token xml.Token, source string) error {
	switch t := token.(type) {
	case xml.StartElement:
		return p.open(t)
	case xml.EndElement:
		return p.close(Qualified(t.Name.Space, t.Name.Local))
	case xml.CharData:
		return p.text(string(t), strings.HasPrefix(source, "<![CDATA["))
	case xml.Comment:
		if !p.doc.DropComments {
			p.at.Append(p.doc.NewNode(Comment, string(t)))
		}
	case xml.ProcInst:
		if t.Target == "xml" {
			p.declaration = string(t.Inst)
		} else {
			p.at.Append(p.doc.NewNode(Instruction, string(t.Inst))).Local = t.Target
		}
	case xml.Directive:
		words := strings.Fields(string(t))
		if len(words) < 2 || words[0] != "DOCTYPE" || p.depth > 0 {
			return errors.New("the only declaration allowed is DOCTYPE, before the first element")
		}
		p.at.Append(p.doc.NewNode(DocType, string(t))).Local = words[1]
	}
	return nil
}

func (p *parser) text(value string, section bool) error {
	n := p.doc.NewNode(Text, value)
	switch {
	case p.at.Kind == Root && !n.IsBlank():
		return errors.New("text stands outside the document's element")
	case section && !p.doc.DropCDATA:
		n.Kind = CDATA
	case p.at.Kind == Root || p.doc.DropBlanks && !section && n.IsBlank():
		return nil
	}
	p.at.Append(n)
	return nil
}

// resolve leaves a prefix that is not declared without a namespace.
func (p *parser) resolve(prefix string) string {
	if spaces := p.scope[prefix]; len(spaces) > 0 {
		return spaces[len(spaces)-1]
	}
	return ""
}

func (p *parser) open(t xml.StartElement) error {
	switch p.depth++; {
	case p.depth > MaxDepth:
		return fmt.Errorf("elements are nested more than %d deep", MaxDepth)
	case len(t.Attr) > MaxAttrs:
		return fmt.Errorf("an element has more than %d attributes", MaxAttrs)
	case p.at.Kind == Root && p.at.Last.ElementFrom(false) != nil:
		return fmt.Errorf("<%s> follows the document's element", t.Name.Local)
	}
	n := p.at.Append(&Node{Prefix: t.Name.Space, Local: t.Name.Local, Owner: p.doc})
	for i, a := range t.Attr {
		for _, earlier := range t.Attr[:i] {
			if earlier.Name == a.Name {
				return fmt.Errorf("<%s> has the attribute %s twice", n.Name(), a.Name.Local)
			}
		}
		switch {
		case a.Name.Space == "xmlns":
			n.Bindings = append(n.Bindings, Binding{a.Name.Local, a.Value})
		case a.Name == xml.Name{Local: "xmlns"}:
			n.Bindings = append(n.Bindings, Binding{"", a.Value})
		default:
			n.Attrs = append(n.Attrs, &Node{Kind: Attribute, Prefix: a.Name.Space, Local: a.Name.Local, Value: a.Value, Owner: p.doc, Parent: n})
		}
	}
	for _, b := range n.Bindings {
		p.scope[b.Prefix] = append(p.scope[b.Prefix], b.Space)
	}
	for _, a := range n.Attrs {
		if a.Prefix != "" {
			a.Space = p.resolve(a.Prefix)
		}
	}
	n.Space, p.at = p.resolve(n.Prefix), n
	return nil
}

func (p *parser) close(name string) error {
	if p.depth == 0 {
		return fmt.Errorf("</%s> closes nothing", name)
	}
	if name != p.at.Name() {
		return fmt.Errorf("<%s> is closed by </%s>", p.at.Name(), name)
	}
	for _, b := range p.at.Bindings {
		p.scope[b.Prefix] = p.scope[b.Prefix][:len(p.scope[b.Prefix])-1]
	}
	p.depth, p.at = p.depth-1, p.at.Parent
	return nil
}
