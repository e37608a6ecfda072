package xml

import (
	"slices"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

var nodeClass = &builtins.Class{
	Name:        "DomNode",
	Doc:         "A node of a document. An element's text is the value of its child, a text node.",
	Methods:     slices.Concat(moveMethods, readMethods, changeMethods, attributeMethods, searchMethods(func(n *dom.Node) *dom.Node { return n })),
	Unsupported: []string{"setIdAttribute", "setIdAttributeNS"},
}

var moveMethods = []builtins.Func{{
	Sig: "getParentNode() RETURNS xml.DomNode",
	Doc: "Gives the parent, which the top level and attributes lack.",
	Run: related(func(n *dom.Node) *dom.Node {
		if n.Kind == dom.Attribute {
			return nil
		}
		return n.Parent
	}),
}, {
	Sig: "getOwnerDocument() RETURNS xml.DomDocument",
	Doc: "Gives the document that made the node.",
	Run: on(func(n *dom.Node, c *builtins.Call) error { return c.Return(values.Object(n.Owner)) }),
}, {
	Sig: "getFirstChild() RETURNS xml.DomNode",
	Doc: "Gives the first child.",
	Run: related(func(n *dom.Node) *dom.Node { return n.First }),
}, {
	Sig: "getFirstChildElement() RETURNS xml.DomNode",
	Doc: "Gives the first child that is an element.",
	Run: related(func(n *dom.Node) *dom.Node { return n.First.ElementFrom(true) }),
}, {
	Sig: "getLastChild() RETURNS xml.DomNode",
	Doc: "Gives the last child.",
	Run: related(func(n *dom.Node) *dom.Node { return n.Last }),
}, {
	Sig: "getLastChildElement() RETURNS xml.DomNode",
	Doc: "Gives the last child that is an element.",
	Run: related(func(n *dom.Node) *dom.Node { return n.Last.ElementFrom(false) }),
}, {
	Sig: "getNextSibling() RETURNS xml.DomNode",
	Doc: "Gives the next sibling.",
	Run: related(func(n *dom.Node) *dom.Node { return n.Next }),
}, {
	Sig: "getNextSiblingElement() RETURNS xml.DomNode",
	Doc: "Gives the next sibling that is an element.",
	Run: related(func(n *dom.Node) *dom.Node { return n.Next.ElementFrom(true) }),
}, {
	Sig: "getPreviousSibling() RETURNS xml.DomNode",
	Doc: "Gives the previous sibling.",
	Run: related(func(n *dom.Node) *dom.Node { return n.Prev }),
}, {
	Sig: "getPreviousSiblingElement() RETURNS xml.DomNode",
	Doc: "Gives the previous sibling that is an element.",
	Run: related(func(n *dom.Node) *dom.Node { return n.Prev.ElementFrom(false) }),
}, {
	Sig: "getChildrenCount() RETURNS INTEGER",
	Doc: "Counts the children, of every type.",
	Run: number((*dom.Node).Len),
}, {
	Sig: "getChildNodeItem(index INTEGER) RETURNS xml.DomNode",
	Doc: "Gives a child.",
	Run: on(func(n *dom.Node, c *builtins.Call) error { return returnNode(c, n.Child(c.Int(0)-1)) }),
}, {
	Sig: "hasChildNodes() RETURNS INTEGER",
	Doc: "Reports whether there is a child.",
	Run: truth(func(n *dom.Node) bool { return n.First != nil }),
}}

var readMethods = []builtins.Func{{
	Sig: "getNodeName() RETURNS STRING",
	Doc: "Gives the name with its prefix, or one such as `#text`.",
	Run: text(nodeName),
}, {
	Sig: "getLocalName() RETURNS STRING",
	Doc: "Gives the name without its prefix.",
	Run: text(func(n *dom.Node) string { return n.Local }),
}, {
	Sig: "getPrefix() RETURNS STRING",
	Doc: "Gives the prefix.",
	Run: text(func(n *dom.Node) string { return n.Prefix }),
}, {
	Sig: "getNamespaceURI() RETURNS STRING",
	Doc: "Gives the namespace.",
	Run: text(func(n *dom.Node) string { return n.Space }),
}, {
	Sig: "getNodeType() RETURNS STRING",
	Doc: "Gives the W3C DOM's name of the type, such as `ELEMENT_NODE` or `TEXT_NODE`.",
	Run: text(func(n *dom.Node) string { return n.Kind.String() }),
}, {
	Sig: "getNodeValue() RETURNS STRING",
	Doc: "Gives the value, which an element lacks.",
	Run: text(func(n *dom.Node) string { return n.Value }),
}, {
	Sig: "toString() RETURNS STRING",
	Doc: "Gives the node and all below it as XML.",
	Run: on(func(n *dom.Node, c *builtins.Call) error {
		markup, err := n.Markup(n.Owner.Indent)
		return c.ReturnOr(values.StrOrNull(markup), err)
	}),
}, {
	Sig: "isAttached() RETURNS INTEGER",
	Doc: "Reports whether the node is part of its document's tree.",
	Run: truth(func(n *dom.Node) bool { return n.Owner.Root.Contains(n) }),
}, {
	Sig: "lookupNamespaceURI(prefix STRING) RETURNS STRING",
	Doc: "Gives the namespace that a prefix has here. NULL asks for the default one.",
	Run: on(func(n *dom.Node, c *builtins.Call) error { return c.ReturnText(n.Resolve(c.String(0))) }),
}, {
	Sig: "lookupPrefix(ns STRING) RETURNS STRING",
	Doc: "Gives a prefix that a namespace has here.",
	Run: on(func(n *dom.Node, c *builtins.Call) error { return c.ReturnText(prefixOf(n, c.String(0))) }),
}, {
	Sig: "isDefaultNamespace(ns STRING) RETURNS INTEGER",
	Doc: "Reports whether a namespace is the default one here.",
	Run: on(func(n *dom.Node, c *builtins.Call) error { return c.Return(values.Bool(n.Resolve("") == c.String(0))) }),
}}

var changeMethods = []builtins.Func{{
	Sig: "appendChild(newChild xml.DomNode)",
	Doc: "Moves a node of the same document to the end of the children.",
	Run: withNode(func(n, child *dom.Node, _ *builtins.Call) error { return n.Insert(child, nil) }),
}, {
	Sig: "prependChild(newChild xml.DomNode)",
	Doc: "Moves a node to the start of the children.",
	Run: withNode(func(n, child *dom.Node, _ *builtins.Call) error { return n.Insert(child, n.First) }),
}, {
	Sig: "appendChildElement(name STRING) RETURNS xml.DomNode",
	Doc: "Adds a new element as the last child.",
	Run: addElement(plainName, false),
}, {
	Sig: "appendChildElementNS(prefix STRING, name STRING, ns STRING) RETURNS xml.DomNode",
	Doc: "Adds a new element of a namespace as the last child.",
	Run: addElement(spacedName, false),
}, {
	Sig: "prependChildElement(name STRING) RETURNS xml.DomNode",
	Doc: "Adds a new element as the first child.",
	Run: addElement(plainName, true),
}, {
	Sig: "prependChildElementNS(prefix STRING, name STRING, ns STRING) RETURNS xml.DomNode",
	Doc: "Adds a new element of a namespace as the first child.",
	Run: addElement(spacedName, true),
}, {
	Sig: "insertBeforeChild(newChild xml.DomNode, refChild xml.DomNode)",
	Doc: "Moves a node before a child.",
	Run: withNodes((*dom.Node).Insert),
}, {
	Sig: "insertAfterChild(newChild xml.DomNode, refChild xml.DomNode)",
	Doc: "Moves a node after a child.",
	Run: withNodes(insertAfter),
}, {
	Sig: "addNextSibling(newNode xml.DomNode)",
	Doc: "Moves a node after this one.",
	Run: addSibling(insertAfter),
}, {
	Sig: "addPreviousSibling(newNode xml.DomNode)",
	Doc: "Moves a node before this one.",
	Run: addSibling((*dom.Node).Insert),
}, {
	Sig: "replaceChild(newChild xml.DomNode, oldChild xml.DomNode)",
	Doc: "Moves a node into the place of a child.",
	Run: withNodes((*dom.Node).Replace),
}, {
	Sig: "removeChild(oldChild xml.DomNode)",
	Doc: "Takes out a child.",
	Run: withNode(func(n, child *dom.Node, _ *builtins.Call) error { return n.Remove(child) }),
}, {
	Sig: "removeAllChildren()",
	Doc: "Takes out every child.",
	Run: on(func(n *dom.Node, _ *builtins.Call) error {
		n.Clear()
		return nil
	}),
}, {
	Sig: "setNodeValue(value STRING)",
	Doc: "Sets the value. An element's children are replaced by that text.",
	Run: on(setValue),
}, {
	Sig: "setPrefix(prefix STRING)",
	Doc: "Changes the prefix of an element or an attribute that has a namespace.",
	Run: on(func(n *dom.Node, c *builtins.Call) error {
		if n.Space == "" {
			return diag.XMLTree.Errorf("a node without a namespace has no prefix")
		}
		renamed, err := n.Owner.NewNamed(n.Kind, dom.Qualified(c.String(0), n.Local), n.Space)
		if err == nil {
			n.Prefix = renamed.Prefix
		}
		return err
	}),
}, {
	Sig: "clone(deep INTEGER) RETURNS xml.DomNode",
	Doc: "Copies the node with its attributes and, if `deep`, all below it.",
	Run: on(func(n *dom.Node, c *builtins.Call) error { return returnNode(c, n.Owner.Import(n, c.Bool(0))) }),
}}

// withNode makes a method whose first argument is a node.
func withNode[T any](run func(T, *dom.Node, *builtins.Call) error) func(*builtins.Call) error {
	return on(func(self T, c *builtins.Call) error {
		n, err := nodeArg(c, 0)
		if err != nil {
			return err
		}
		return run(self, n, c)
	})
}

// withNodes makes a method of two nodes.
func withNodes[T any](run func(self T, first, second *dom.Node) error) func(*builtins.Call) error {
	return withNode(func(self T, first *dom.Node, c *builtins.Call) error {
		second, err := nodeArg(c, 1)
		if err != nil {
			return err
		}
		return run(self, first, second)
	})
}

func insertAfter(parent, child, ref *dom.Node) error {
	if ref.Parent != parent || ref.Kind == dom.Attribute {
		return diag.XMLTree.Errorf("the reference node is not a child of this node")
	}
	return parent.Insert(child, ref.Next)
}

func addSibling(insert func(parent, child, ref *dom.Node) error) func(*builtins.Call) error {
	return withNode(func(n, sibling *dom.Node, _ *builtins.Call) error {
		if n.Parent == nil {
			return diag.XMLTree.Errorf("a node without a parent has no siblings")
		}
		return insert(n.Parent, sibling, n)
	})
}

func addElement(read naming, first bool) func(*builtins.Call) error {
	return on(func(n *dom.Node, c *builtins.Call) error {
		child, err := read.node(n.Owner, dom.Element, c)
		if err != nil {
			return err
		}
		var before *dom.Node
		if first {
			before = n.First
		}
		return c.ReturnOr(values.Object(child), n.Insert(child, before))
	})
}

func setValue(n *dom.Node, c *builtins.Call) error {
	switch n.Kind {
	case dom.Element:
		if n.Clear(); c.String(0) != "" {
			n.Append(n.Owner.NewNode(dom.Text, c.String(0)))
		}
	case dom.Fragment, dom.Entity, dom.DocType:
		return diag.XMLTree.Errorf("a node of type %s has no value", n.Kind)
	default:
		n.Value = c.String(0)
	}
	return nil
}

func nodeName(n *dom.Node) string {
	switch n.Kind {
	case dom.Text:
		return "#text"
	case dom.CDATA:
		return "#cdata-section"
	case dom.Comment:
		return "#comment"
	case dom.Fragment:
		return "#document-fragment"
	}
	return n.Name()
}

func prefixOf(n *dom.Node, space string) string {
	for b := range n.InScope() {
		if b.Space == space && b.Prefix != "" && n.Resolve(b.Prefix) == space {
			return b.Prefix
		}
	}
	return ""
}
