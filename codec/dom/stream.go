package dom

import (
	"io"

	"github.com/fgl/fgl/diag"
)

// Writer writes a document node by node as UTF-8, and keeps only the elements
// that are open. A node that XML cannot hold is an error, and is not written.
type Writer struct {
	// Indent puts each child on a line of its own, until its parent has had text.
	Indent bool

	target   io.Writer
	w        writer
	open     []openElement
	bare     bool // the last start tag lacks its ">"
	started  bool
	rooted   bool
	finished bool
}

type openElement struct {
	name  string
	outer int // the bindings around it
	mixed bool
}

// NewWriter starts a document.
func NewWriter(target io.Writer) *Writer { return &Writer{target: target} }

// Depth counts the open elements.
func (s *Writer) Depth() int { return len(s.open) }

// Started reports whether anything has been written.
func (s *Writer) Started() bool { return s.started }

// Declare writes the XML declaration.
func (s *Writer) Declare(encoding, standalone string) error {
	if s.started {
		return diag.XMLTree.Errorf("the document has been started already")
	}
	s.w.declaration(encoding, standalone)
	return s.flush()
}

// Start opens an element, with its attributes and without its children.
func (s *Writer) Start(n *Node) error {
	outer := len(s.w.scope)
	indent := s.place(n)
	s.w.startTag(n, len(s.open))
	if err := s.flush(); err != nil {
		s.w.scope = s.w.scope[:outer]
		return err
	}
	s.open, s.bare, s.rooted = append(s.open, openElement{n.Name(), outer, !indent}), true, true
	return nil
}

// Write adds a node and all below it.
func (s *Writer) Write(n *Node) error {
	if n.Kind == Fragment || n.Kind == Root {
		for child := n.First; child != nil; child = child.Next {
			if err := s.Write(child); err != nil {
				return err
			}
		}
		return nil
	}
	if n.Kind == Text && n.Value == "" {
		return nil
	}
	s.w.node(n, s.place(n), len(s.open))
	err := s.flush()
	if err == nil {
		s.bare, s.rooted = false, s.rooted || n.Kind == Element
	}
	return err
}

// place prepares for a node, and reports whether it is indented.
func (s *Writer) place(n *Node) bool {
	inline := n.IsText() || n.Kind == Entity
	if s.bare {
		s.w.put(">")
	}
	switch depth := len(s.open); {
	case n.Kind == Attribute:
		s.w.fail("an attribute cannot stand alone")
	case depth > 0:
		parent := &s.open[depth-1]
		parent.mixed = parent.mixed || inline
		s.w.newLine(s.Indent && !parent.mixed, depth)
		return s.Indent && !parent.mixed
	case inline && !n.IsBlank():
		s.w.fail("text cannot stand outside the document's element")
	case n.Kind == Element && s.rooted:
		s.w.fail("<%s> cannot follow the document's element", n.Name())
	}
	s.w.newLine(s.Indent && s.started, 0)
	return s.Indent
}

// End closes the innermost element. A name, if one is given, must be its own.
func (s *Writer) End(name string) error {
	depth := len(s.open) - 1
	if depth < 0 {
		return diag.XMLTree.Errorf("no element is open")
	}
	e := s.open[depth]
	switch {
	case name != "" && name != e.name:
		return diag.XMLTree.Errorf("<%s> cannot be closed by </%.60s>", e.name, name)
	case s.bare:
		s.w.put("/>")
	default:
		s.w.newLine(s.Indent && !e.mixed, depth)
		s.w.put("</", e.name, ">")
	}
	s.open, s.bare, s.w.scope = s.open[:depth], false, s.w.scope[:e.outer]
	return s.flush()
}

// Finish closes every open element and, with Indent, the last line.
func (s *Writer) Finish() (err error) {
	for len(s.open) > 0 && err == nil {
		err = s.End("")
	}
	if err == nil && s.Indent && s.started && !s.finished {
		s.w.put("\n")
		s.finished, err = true, s.flush()
	}
	return err
}

func (s *Writer) flush() error {
	out, err := s.w.out, s.w.err
	if s.w.out, s.w.err = out[:0], nil; err == nil {
		s.started = true
		_, err = s.target.Write(out)
	}
	return err
}
