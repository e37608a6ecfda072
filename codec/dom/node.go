// Package dom is XML documents as trees: it parses, changes, searches and writes them.
//
// Nothing outside a text is ever read: entities that a DTD declares are an error.
// A tree that this package writes is well formed, whatever names and texts it holds.
package dom

import (
	"iter"
	"slices"
	"strings"

	"github.com/fgl/fgl/diag"
)

// Kind is a type of node.
type Kind uint8

// The kinds.
const (
	Element Kind = iota
	Attribute
	Text
	CDATA
	Entity
	Instruction
	Comment
	Root
	DocType
	Fragment
)

// String gives the name that the W3C DOM has for the kind.
func (k Kind) String() string {
	return [...]string{
		"ELEMENT", "ATTRIBUTE", "TEXT", "CDATA_SECTION", "ENTITY_REFERENCE", "PROCESSING_INSTRUCTION",
		"COMMENT", "DOCUMENT", "DOCUMENT_TYPE", "DOCUMENT_FRAGMENT",
	}[k] + "_NODE"
}

// The namespaces that XML and XML Schema define.
const (
	XMLSpace      = "http://www.w3.org/XML/1998/namespace"
	InstanceSpace = "http://www.w3.org/2001/XMLSchema-instance"
)

// Binding declares a namespace. The prefix of the default one is empty.
type Binding struct{ Prefix, Space string }

// Node is a part of a document. Its links are for reading: only methods change them.
type Node struct {
	Kind                 Kind
	Prefix, Local, Space string
	Value                string // of what is neither an element nor a container
	Attrs                []*Node
	Bindings             []Binding
	Owner                *Document
	ID                   int // what [Node.Number] gave, or 0

	Parent, First, Last, Prev, Next *Node // an attribute's parent is its element

	count   int
	visited *Node // the child that Child gave last, so that a loop over indexes is linear
	visit   int
}

// Document is a tree and its settings.
type Document struct {
	Root     *Node
	Encoding string // declared; empty means UTF-8
	// Standalone is "yes", "no" or empty.
	Standalone string
	Features
	// Fault is the cause of the error that [Document.Remember] last saw.
	Fault string

	lastID int
}

// Remember notes the outcome of loading or saving, and gives it back.
func (d *Document) Remember(err error) error {
	if d.Fault = ""; err != nil {
		d.Fault = diag.From(err).Summary()
	}
	return err
}

// Features say how a document is loaded and saved. The zero value keeps everything as it is.
type Features struct {
	Indent, DropBlanks, DropComments, DropCDATA bool
	// Expand is only remembered: the entities that XML defines are always
	// expanded, and any other is an error.
	Expand bool
	// Plain knows no namespaces: their declarations are attributes like any other.
	Plain bool
}

// New makes an empty document.
func New() *Document {
	d := new(Document)
	d.Root = d.NewNode(Root, "")
	return d
}

// NewNode makes a node that has no name and is not attached.
func (d *Document) NewNode(kind Kind, value string) *Node {
	return &Node{Kind: kind, Value: value, Owner: d}
}

// NewNamed makes a node with a name such as "a" or "p:a".
func (d *Document) NewNamed(kind Kind, name, space string) (*Node, error) {
	n := &Node{Kind: kind, Local: name, Space: space, Owner: d}
	if prefix, local, found := strings.Cut(name, ":"); found {
		n.Prefix, n.Local = prefix, local
	}
	if !isName(n.Local) || n.Local != name && !isName(n.Prefix) {
		return nil, diag.XMLTree.Errorf("%.60q is not a valid XML name", name)
	}
	return n, nil
}

// Element gives the document's element, or nil.
func (d *Document) Element() *Node { return d.Root.First.ElementFrom(true) }

// Number gives a node a number that no other in its document has. That of the
// document's element is 0.
func (n *Node) Number() int {
	if n.ID == 0 && n != n.Owner.Element() {
		n.Owner.lastID++
		n.ID = n.Owner.lastID
	}
	return n.ID
}

// Name gives the name with its prefix.
func (n *Node) Name() string { return Qualified(n.Prefix, n.Local) }

// Qualified joins a prefix, which may be empty, and a local name.
func Qualified(prefix, local string) string {
	if prefix == "" {
		return local
	}
	return prefix + ":" + local
}

// ElementFrom gives n, or else its nearest later or earlier sibling, that is an element.
func (n *Node) ElementFrom(forwards bool) *Node {
	for n != nil && n.Kind != Element {
		if forwards {
			n = n.Next
		} else {
			n = n.Prev
		}
	}
	return n
}

// Len counts the children.
func (n *Node) Len() int { return n.count }

// Child gives a child, counted from 0, or nil.
func (n *Node) Child(i int) *Node {
	switch {
	case i < 0 || i >= n.count:
		return nil
	case i == n.count-1:
		return n.Last
	case n.visited == nil:
		n.visited, n.visit = n.First, 0
	}
	for ; n.visit < i; n.visit++ {
		n.visited = n.visited.Next
	}
	for ; n.visit > i; n.visit-- {
		n.visited = n.visited.Prev
	}
	return n.visited
}

// Descendants yields the nodes below n, in document order.
func (n *Node) Descendants() iter.Seq[*Node] {
	return func(yield func(*Node) bool) {
		for at := n.First; at != nil && yield(at); {
			if at.First != nil {
				at = at.First
				continue
			}
			for at.Next == nil && at.Parent != n {
				at = at.Parent
			}
			at = at.Next
		}
	}
}

// IsText reports text and CDATA sections.
func (n *Node) IsText() bool { return n.Kind == Text || n.Kind == CDATA }

// IsBlank reports a text of white space alone.
func (n *Node) IsBlank() bool { return n.Kind == Text && strings.Trim(n.Value, " \t\r\n") == "" }

// Content gives the node's value, or all the text below it.
func (n *Node) Content() string {
	if n.First == nil {
		return n.Value
	}
	var text strings.Builder
	for d := range n.Descendants() {
		if d.IsText() {
			text.WriteString(d.Value)
		}
	}
	return text.String()
}

// Attr finds an attribute by its name with any prefix, or gives nil.
func (n *Node) Attr(name string) *Node {
	return n.findAttr(func(a *Node) bool { return a.Name() == name })
}

// AttrIn finds an attribute by its local name and namespace, or gives nil.
func (n *Node) AttrIn(local, space string) *Node {
	return n.findAttr(func(a *Node) bool { return a.Local == local && a.Space == space })
}

func (n *Node) findAttr(fits func(*Node) bool) *Node {
	if i := slices.IndexFunc(n.Attrs, fits); i >= 0 {
		return n.Attrs[i]
	}
	return nil
}

// InScope yields the bindings that hold at n, from the innermost. An outer one may be hidden.
func (n *Node) InScope() iter.Seq[Binding] {
	return func(yield func(Binding) bool) {
		for at := n; at != nil; at = at.Parent {
			if at.Space != "" && !yield(Binding{at.Prefix, at.Space}) {
				return
			}
			for _, b := range at.Bindings {
				if !yield(b) {
					return
				}
			}
		}
		yield(Binding{"xml", XMLSpace})
	}
}

// Resolve gives the namespace of a prefix at n, or "".
func (n *Node) Resolve(prefix string) string {
	for b := range n.InScope() {
		if b.Prefix == prefix {
			return b.Space
		}
	}
	return ""
}

func isName(name string) bool {
	for i, r := range name {
		switch {
		case r >= 'a' && r <= 'z', r >= 'A' && r <= 'Z', r == '_':
		case r >= 0xC0 && r != 0xD7 && r != 0xF7 && r != 0xFFFD && (r < 0x2000 || r > 0x3000 || r >= 0x2070 && r < 0x2190):
		case i > 0 && (r >= '0' && r <= '9' || r == '-' || r == '.' || r == 0xB7):
		default:
			return false
		}
	}
	return name != ""
}
