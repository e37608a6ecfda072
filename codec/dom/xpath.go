package dom

import (
	"slices"

	"github.com/antchfx/xpath"

	"github.com/fgl/fgl/diag"
)

// Select gives the nodes that an XPath 1.0 expression finds from n, in document
// order. The namespaces are by prefix.
func (n *Node) Select(expression string, namespaces map[string]string) (found []*Node, err error) {
	defer func() { // The library reports an argument of the wrong type by a panic.
		if cause := recover(); cause != nil {
			found, err = nil, diag.XPath.Errorf("%.200q: %v", expression, cause)
		}
	}()
	compiled, err := xpath.CompileWithNS(expression, namespaces)
	if err != nil {
		return nil, diag.XPath.Errorf("%.200q: %v", expression, err)
	}
	results, isSet := compiled.Evaluate(&navigator{n}).(*xpath.NodeIterator)
	if !isSet {
		return nil, diag.XPath.Errorf("%.200q gives a value, not nodes", expression)
	}
	for results.MoveNext() {
		found = append(found, results.Current().(*navigator).Node)
	}
	return inDocumentOrder(found), nil
}

// inDocumentOrder also drops repeats. It walks only below the nodes' common ancestor.
func inDocumentOrder(nodes []*Node) []*Node {
	if len(nodes) < 2 {
		return nodes
	}
	chosen, top := map[*Node]bool{}, nodes[0]
	for _, n := range nodes {
		for chosen[n] = true; !top.Contains(n); {
			top = top.Parent
		}
	}
	nodes = nodes[:0]
	take := func(n *Node) bool {
		if chosen[n] {
			nodes = append(nodes, n)
		}
		for _, a := range n.Attrs {
			if chosen[a] {
				nodes = append(nodes, a)
			}
		}
		return true
	}
	take(top)
	top.Descendants()(take)
	return nodes
}

// Contains reports whether a node is n, or lies below it.
func (n *Node) Contains(other *Node) bool {
	for other != nil && other != n {
		other = other.Parent
	}
	return other == n
}

// navigator implements [xpath.NodeNavigator].
type navigator struct{ *Node }

func (v *navigator) NodeType() xpath.NodeType {
	switch v.Kind {
	case Root, Fragment:
		return xpath.RootNode
	case Element:
		return xpath.ElementNode
	case Attribute:
		return xpath.AttributeNode
	case Text, CDATA, Entity:
		return xpath.TextNode
	}
	return xpath.CommentNode
}

func (v *navigator) LocalName() string         { return v.Local }
func (v *navigator) Prefix() string            { return v.Node.Prefix }
func (v *navigator) NamespaceURL() string      { return v.Space }
func (v *navigator) Value() string             { return v.Content() }
func (v *navigator) Copy() xpath.NodeNavigator { return &navigator{v.Node} }
func (v *navigator) MoveToParent() bool        { return v.move(v.Parent) }
func (v *navigator) MoveToChild() bool         { return v.move(v.First) }
func (v *navigator) MoveToNext() bool          { return v.move(v.Next) }
func (v *navigator) MoveToPrevious() bool      { return v.move(v.Prev) }
func (v *navigator) MoveToFirst() bool         { return v.Prev != nil && v.move(v.Parent.First) }

func (v *navigator) MoveTo(other xpath.NodeNavigator) bool { return v.move(other.(*navigator).Node) }

func (v *navigator) MoveToRoot() {
	for v.MoveToParent() {
	}
}

func (v *navigator) MoveToNextAttribute() bool {
	rest := v.Attrs
	if v.Kind == Attribute && v.Parent != nil {
		rest = v.Parent.Attrs[slices.Index(v.Parent.Attrs, v.Node)+1:]
	}
	return len(rest) > 0 && v.move(rest[0])
}

func (v *navigator) move(to *Node) bool {
	if to != nil {
		v.Node = to
	}
	return to != nil
}
