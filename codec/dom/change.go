package dom

import (
	"slices"

	"github.com/fgl/fgl/diag"
)

// Insert moves a node, or a fragment's children, before a child of n, or to the
// end if that is nil.
func (n *Node) Insert(child, before *Node) error {
	if err := n.accepts(child); err != nil {
		return err
	}
	switch {
	case before != nil && (before.Parent != n || before.Kind == Attribute):
		return diag.XMLTree.Errorf("the reference node is not a child of this node")
	case child.Kind == Fragment:
		for child.First != nil {
			if err := n.Insert(child.First, before); err != nil {
				return err
			}
		}
	case child != before:
		child.Detach()
		n.link(child, before)
	}
	return nil
}

func (n *Node) accepts(child *Node) error {
	switch {
	case n.Kind != Element && n.Kind != Root && n.Kind != Fragment, child.Kind == Attribute, child.Kind == Root,
		n.Kind == Root && child.IsText():
		return diag.XMLTree.Errorf("a node of type %s cannot be a child of one of type %s", child.Kind, n.Kind)
	case child.Owner != n.Owner:
		return diag.XMLTree.Errorf("the node belongs to another document: import or copy it first")
	case n.Kind == Root && child.Kind == Element && n.Owner.Element() != nil && n.Owner.Element() != child:
		return diag.XMLTree.Errorf("the document has an element already")
	}
	for at := n; at != nil && (child.First != nil || at == n); at = at.Parent {
		if at == child {
			return diag.XMLTree.Errorf("a node cannot be put inside itself")
		}
	}
	return nil
}

// Append adds a new node at the end, without the checks of [Node.Insert], and gives it.
func (n *Node) Append(child *Node) *Node {
	n.link(child, nil)
	return child
}

func (n *Node) link(child, before *Node) {
	child.Parent, child.Next = n, before
	if before == nil {
		child.Prev, n.Last = n.Last, child
	} else {
		child.Prev, before.Prev, n.visited = before.Prev, child, nil
	}
	if n.count++; child.Prev == nil {
		n.First = child
	} else {
		child.Prev.Next = child
	}
}

// Detach takes a node out of its parent, if it has one.
func (n *Node) Detach() {
	parent := n.Parent
	switch {
	case parent == nil:
		return
	case n.Kind == Attribute:
		parent.Attrs = slices.DeleteFunc(parent.Attrs, func(a *Node) bool { return a == n })
	default:
		if n.Prev == nil {
			parent.First = n.Next
		} else {
			n.Prev.Next = n.Next
		}
		if n.Next == nil {
			parent.Last = n.Prev
		} else {
			n.Next.Prev = n.Prev
		}
		parent.count, parent.visited = parent.count-1, nil
	}
	n.Parent, n.Prev, n.Next = nil, nil, nil
}

// Remove takes out a child.
func (n *Node) Remove(child *Node) error {
	if child.Parent != n {
		return diag.XMLTree.Errorf("the node is not a child of this node")
	}
	child.Detach()
	return nil
}

// Replace puts a node in the place of a child.
func (n *Node) Replace(child, old *Node) error {
	if child == old && old.Parent == n {
		return nil
	}
	next := old.Next
	if err := n.Remove(old); err != nil {
		return err
	}
	err := n.Insert(child, next)
	if err != nil {
		n.link(old, next)
	}
	return err
}

// Clear takes out every child.
func (n *Node) Clear() {
	for n.First != nil {
		n.First.Detach()
	}
}

// SetAttr sets an attribute of an element. The names xmlns and xmlns:p declare a namespace.
func (n *Node) SetAttr(name, space, value string) error {
	attr, err := n.Owner.NewNamed(Attribute, name, space)
	if err != nil {
		return err
	}
	attr.Value = value
	return n.SetAttrNode(attr)
}

// SetAttrNode gives an attribute to an element, in place of one of the same name.
func (n *Node) SetAttrNode(attr *Node) error {
	switch {
	case n.Kind != Element || attr.Kind != Attribute || attr.Owner != n.Owner:
		return diag.XMLTree.Errorf("only an element has attributes, which must be of its document")
	case attr.Prefix == "xmlns":
		return n.Declare(attr.Local, attr.Value)
	case attr.Name() == "xmlns":
		return n.Declare("", attr.Value)
	}
	attr.Detach()
	attr.Parent = n
	for i, old := range n.Attrs {
		if old.Local == attr.Local && (old.Prefix == attr.Prefix || old.Space == attr.Space && old.Space != "") {
			old.Parent, n.Attrs[i] = nil, attr
			return nil
		}
	}
	n.Attrs = append(n.Attrs, attr)
	return nil
}

// Declare binds a prefix on an element.
func (n *Node) Declare(prefix, space string) error {
	if n.Kind != Element || prefix != "" && (!isName(prefix) || space == "") {
		return diag.XMLTree.Errorf("the prefix %.60q cannot be bound to %.60q on a node of type %s", prefix, space, n.Kind)
	}
	others := slices.DeleteFunc(n.Bindings, func(b Binding) bool { return b.Prefix == prefix })
	n.Bindings = append(others, Binding{prefix, space})
	return nil
}

// Import gives a copy of a node of any document, with its attributes and, if deep, all below it.
func (d *Document) Import(n *Node, deep bool) *Node {
	top := d.copyOf(n)
	if !deep {
		return top
	}
	from, to := n, top // A program may build a tree too deep for recursion.
	for at := range n.Descendants() {
		for from != at.Parent {
			from, to = from.Parent, to.Parent
		}
		from, to = at, to.Append(d.copyOf(at))
	}
	return top
}

// Adopt moves a node, and all below it, out of another document.
func (d *Document) Adopt(n *Node) {
	if n.Owner == d {
		return
	}
	n.Detach()
	take := func(n *Node) bool {
		for _, a := range n.Attrs {
			a.Owner = d
		}
		n.Owner, n.ID = d, 0
		return true
	}
	take(n)
	n.Descendants()(take)
}

func (d *Document) copyOf(n *Node) *Node {
	twin := &Node{Kind: n.Kind, Prefix: n.Prefix, Local: n.Local, Space: n.Space, Value: n.Value, Bindings: slices.Clone(n.Bindings), Owner: d}
	for _, a := range n.Attrs {
		attr := d.copyOf(a)
		attr.Parent, twin.Attrs = twin, append(twin.Attrs, attr)
	}
	return twin
}

// Clone copies a document.
func (d *Document) Clone() *Document {
	twin := *d
	twin.Root = twin.Import(d.Root, true)
	return &twin
}

// Normalize joins adjacent texts below n, and drops empty ones.
func (n *Node) Normalize() {
	for _, at := range slices.Collect(n.Descendants()) {
		switch {
		case at.Kind != Text:
		case at.Prev != nil && at.Prev.Kind == Text:
			at.Prev.Value += at.Value
			at.Detach()
		case at.Value == "":
			at.Detach()
		}
	}
}
