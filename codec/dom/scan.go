package dom

import (
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/fgl/fgl/diag"
)

// MaxDepth bounds the nesting of elements, and MaxAttrs the attributes and
// namespace declarations of one element in a text.
const (
	MaxDepth = 1000
	MaxAttrs = 1000
)

// Event is a node that a text has come to, or the end of an element.
type Event struct {
	// Node knows its parent, but is not among its children.
	*Node
	End bool
	// Empty marks both events of an element that is written as <a/>.
	Empty bool
}

// Scanner reads a text node by node, and keeps only the elements that are open.
type Scanner struct {
	// Encoding, Version and Standalone are from the XML declaration, once that is read.
	Encoding, Version, Standalone string

	doc     *Document
	source  *trail
	decoder *xml.Decoder
	at      *Node
	depth   int
	rooted  bool // the document's element has begun
	empty   bool
	scope   map[string][]string // by prefix, the innermost last
	err     error
}

// trail remembers the last bytes read, which tell what the decoder does not:
// whether a text was a CDATA section, and whether a tag closed itself.
type trail struct {
	*bufio.Reader
	last [3]byte
	err  error
}

func (t *trail) ReadByte() (byte, error) {
	b, err := t.Reader.ReadByte()
	if t.err = err; err == nil {
		t.last = [3]byte{t.last[1], t.last[2], b}
	}
	return b, err
}

// Scan starts to read a document from UTF-8, whatever its declaration says.
// The nodes belong to d, and follow its features.
func (d *Document) Scan(text io.Reader) *Scanner { return d.scan(text, Root) }

func (d *Document) scan(text io.Reader, top Kind) *Scanner {
	s := &Scanner{doc: d, source: &trail{Reader: bufio.NewReader(text)}, at: d.NewNode(top, ""), scope: map[string][]string{"xml": {XMLSpace}}}
	s.decoder = xml.NewDecoder(s.source)
	s.decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	return s
}

// Next gives the next event, or io.EOF after a whole document. An error is final.
func (s *Scanner) Next() (e Event, err error) {
	for s.err == nil {
		var token xml.Token
		if token, err = s.decoder.RawToken(); err == nil {
			e, err = s.event(token)
		}
		if err != nil {
			s.err = s.explain(err)
		} else if e.Node != nil {
			return e, nil
		}
	}
	return Event{}, s.err
}

func (s *Scanner) explain(err error) error {
	syntax, isSyntax := errors.AsType[*xml.SyntaxError](err)
	switch failed := s.source.err; {
	case failed != nil && !errors.Is(failed, io.EOF):
		return failed
	case isSyntax:
		err = errors.New(syntax.Msg)
	case !errors.Is(err, io.EOF):
	case s.depth > 0:
		err = fmt.Errorf("the text ends inside <%s>", s.at.Name())
	case s.at.Kind == Root && !s.rooted:
		return diag.XMLSyntax.Errorf("the text has no element")
	default:
		return io.EOF
	}
	line, column := s.decoder.InputPos()
	return diag.XMLSyntax.Errorf("line %d, column %d: %.200v", line, column, err)
}

// Fill gives the node that an event began its children, by reading to its end.
func (s *Scanner) Fill(n *Node) error {
	for {
		e, err := s.Next()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		case !e.End:
			e.Parent.Append(e.Node)
		case e.Node == n:
			return nil
		}
	}
}

// event gives no node for a token that is dropped.
func (s *Scanner) event(token xml.Token) (Event, error) {
	n := &Node{Owner: s.doc, Parent: s.at}
	switch t := token.(type) {
	case xml.StartElement:
		s.empty = s.source.last[1] == '/'
		return Event{Node: n, Empty: s.empty}, s.open(n, t)
	case xml.EndElement:
		e := Event{Node: s.at, End: true, Empty: s.empty}
		s.empty = false
		return e, s.close(Qualified(t.Name.Space, t.Name.Local))
	case xml.CharData:
		n.Kind, n.Value = Text, string(t)
		return s.text(n, string(s.source.last[:]) == "]]>")
	case xml.Comment:
		if n.Kind, n.Value = Comment, string(t); s.doc.DropComments {
			n = nil
		}
	case xml.ProcInst:
		if n.Kind, n.Local, n.Value = Instruction, t.Target, string(t.Inst); t.Target == "xml" {
			s.Encoding, s.Version, s.Standalone = declared(n.Value, "encoding"), declared(n.Value, "version"), declared(n.Value, "standalone")
			n = nil
		}
	case xml.Directive:
		words := strings.Fields(string(t))
		if len(words) < 2 || words[0] != "DOCTYPE" || s.rooted {
			return Event{}, errors.New("the only declaration allowed is DOCTYPE, before the first element")
		}
		n.Kind, n.Local, n.Value = DocType, words[1], string(t)
	}
	return Event{Node: n}, nil
}

func (s *Scanner) text(n *Node, section bool) (Event, error) {
	switch {
	case s.at.Kind == Root && (section || !n.IsBlank()):
		return Event{}, errors.New("text stands outside the document's element")
	case section && !s.doc.DropCDATA:
		n.Kind = CDATA
	case s.at.Kind == Root || s.doc.DropBlanks && !section && n.IsBlank():
		n = nil
	}
	return Event{Node: n}, nil
}

// resolve leaves a prefix that is not declared without a namespace.
func (s *Scanner) resolve(prefix string) string {
	if spaces := s.scope[prefix]; len(spaces) > 0 {
		return spaces[len(spaces)-1]
	}
	return ""
}

func (s *Scanner) open(n *Node, t xml.StartElement) error {
	switch s.depth++; {
	case s.depth > MaxDepth:
		return fmt.Errorf("elements are nested more than %d deep", MaxDepth)
	case len(t.Attr) > MaxAttrs:
		return fmt.Errorf("an element has more than %d attributes", MaxAttrs)
	case s.at.Kind == Root && s.rooted:
		return fmt.Errorf("<%s> follows the document's element", t.Name.Local)
	}
	n.Prefix, n.Local, s.rooted = t.Name.Space, t.Name.Local, true
	for i, a := range t.Attr {
		for _, earlier := range t.Attr[:i] {
			if earlier.Name == a.Name {
				return fmt.Errorf("<%s> has the attribute %s twice", n.Name(), a.Name.Local)
			}
		}
		switch {
		case a.Name.Space == "xmlns" && !s.doc.Plain:
			n.Bindings = append(n.Bindings, Binding{a.Name.Local, a.Value})
		case a.Name == xml.Name{Local: "xmlns"} && !s.doc.Plain:
			n.Bindings = append(n.Bindings, Binding{"", a.Value})
		default:
			n.Attrs = append(n.Attrs, &Node{Kind: Attribute, Prefix: a.Name.Space, Local: a.Name.Local, Value: a.Value, Owner: s.doc, Parent: n})
		}
	}
	for _, b := range n.Bindings {
		s.scope[b.Prefix] = append(s.scope[b.Prefix], b.Space)
	}
	for _, a := range n.Attrs {
		if a.Prefix != "" {
			a.Space = s.resolve(a.Prefix)
		}
	}
	n.Space, s.at = s.resolve(n.Prefix), n
	return nil
}

func (s *Scanner) close(name string) error {
	if s.depth == 0 {
		return fmt.Errorf("</%s> closes nothing", name)
	}
	if name != s.at.Name() {
		return fmt.Errorf("<%s> is closed by </%s>", s.at.Name(), name)
	}
	for _, b := range s.at.Bindings {
		s.scope[b.Prefix] = s.scope[b.Prefix][:len(s.scope[b.Prefix])-1]
	}
	s.depth, s.at = s.depth-1, s.at.Parent
	return nil
}
