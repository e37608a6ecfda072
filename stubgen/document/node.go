// Package document reads a JSON or YAML document, from a file or a URL, into a
// tree that keeps the order of members, every digit, and each node's place.
package document

import (
	"iter"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Kind is the JSON type of a node.
type Kind uint8

// The kinds.
const (
	Null Kind = iota
	Boolean
	Number
	String
	Array
	Object
)

// Node is a value in a document. A nil node is an absent one, and every method accepts it.
type Node struct {
	kind     Kind
	text     string // of a scalar
	names    []string
	items    []*Node // of an array, or in the order of names
	byName   map[string]*Node
	parent   *Node
	key      string
	document *file
}

// Kind gives the node's type, which is Null for an absent one.
func (n *Node) Kind() Kind {
	if n == nil {
		return Null
	}
	return n.kind
}

// Text gives a scalar as it is written, without quotes, and otherwise "".
func (n *Node) Text() string {
	if n == nil {
		return ""
	}
	return n.text
}

// IsTrue reports the boolean true.
func (n *Node) IsTrue() bool { return n.Kind() == Boolean && n.text == "true" }

// Key gives the name under which the node was first written.
func (n *Node) Key() string {
	if n == nil {
		return ""
	}
	return n.key
}

// Get follows the names of members.
func (n *Node) Get(names ...string) *Node {
	for _, name := range names {
		if n == nil {
			break
		}
		n = n.byName[name]
	}
	return n
}

// Items gives the items of an array.
func (n *Node) Items() []*Node {
	if n.Kind() != Array {
		return nil
	}
	return n.items
}

// Members yields the members of an object in order.
func (n *Node) Members() iter.Seq2[string, *Node] {
	return func(yield func(string, *Node) bool) {
		for i := 0; n != nil && i < len(n.names) && yield(n.names[i], n.items[i]); i++ {
		}
	}
}

// Place says where the node stands, as in /paths/items/{id}/get.
func (n *Node) Place() string {
	var keys []string
	for ; n != nil && n.parent != nil; n = n.parent {
		keys = append(keys, strings.TrimPrefix(n.key, "/"))
	}
	slices.Reverse(keys)
	place := "/" + strings.Join(keys, "/")
	if n != nil && n.document.referred {
		return n.document.name + "#" + place
	}
	return place
}

func (n *Node) child(key string) *Node { return &Node{parent: n, key: key, document: n.document} }

func (n *Node) nextItem() *Node { return n.child(strconv.Itoa(len(n.items))) }

// put adds a member, unless the object has one of that name.
func (n *Node) put(name string, member *Node) (added bool) {
	if n.byName[name] != nil {
		return false
	}
	if n.byName == nil {
		n.byName = map[string]*Node{}
	}
	n.byName[name], n.names, n.items = member, append(n.names, name), append(n.items, member)
	return true
}

// Problem is an error or a warning about a place in a document.
type Problem struct{ Place, Reason string }

// Error gives the two lines that follow "Error in " or "Warning in ".
func (p *Problem) Error() string { return OneLine(p.Place) + "\nReason : " + OneLine(p.Reason) }

// OneLine replaces line breaks, and all else that is not visible, with blanks.
func OneLine(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return ' '
	}, text)
}
