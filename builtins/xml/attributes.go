package xml

import (
	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/values"
)

var attributeMethods = []builtins.Func{{
	Sig: "getAttribute(name STRING) RETURNS STRING",
	Doc: "Gives the value of an attribute.",
	Run: onAttribute(returnValue),
}, {
	Sig: "getAttributeNS(name STRING, ns STRING) RETURNS STRING",
	Doc: "Gives the value of an attribute of a namespace.",
	Run: onAttribute(returnValue),
}, {
	Sig: "getAttributeNode(name STRING) RETURNS xml.DomNode",
	Doc: "Gives an attribute as a node.",
	Run: onAttribute(returnNode),
}, {
	Sig: "getAttributeNodeNS(name STRING, ns STRING) RETURNS xml.DomNode",
	Doc: "Gives an attribute of a namespace as a node.",
	Run: onAttribute(returnNode),
}, {
	Sig: "hasAttribute(name STRING) RETURNS INTEGER",
	Doc: "Reports whether an attribute exists.",
	Run: onAttribute(returnFound),
}, {
	Sig: "hasAttributeNS(name STRING, ns STRING) RETURNS INTEGER",
	Doc: "Reports whether an attribute of a namespace exists.",
	Run: onAttribute(returnFound),
}, {
	Sig: "removeAttribute(name STRING)",
	Doc: "Removes an attribute, if it exists.",
	Run: onAttribute(detach),
}, {
	Sig: "removeAttributeNS(name STRING, ns STRING)",
	Doc: "Removes an attribute of a namespace, if it exists.",
	Run: onAttribute(detach),
}, {
	Sig: "setAttribute(name STRING, value STRING)",
	Doc: "Sets an attribute. The names `xmlns` and `xmlns:p` declare a namespace.",
	Run: on(func(n *dom.Node, c *builtins.Call) error { return n.SetAttr(c.String(0), "", c.String(1)) }),
}, {
	Sig: "setAttributeNS(prefix STRING, name STRING, ns STRING, value STRING)",
	Doc: "Sets an attribute of a namespace.",
	Run: on(func(n *dom.Node, c *builtins.Call) error {
		name, space := spacedName(c)
		return n.SetAttr(name, space, c.String(3))
	}),
}, {
	Sig: "setAttributeNode(attr xml.DomNode)",
	Doc: "Gives an attribute node to the element.",
	Run: withNode(setAttributeNode),
}, {
	Sig: "setAttributeNodeNS(attr xml.DomNode)",
	Doc: "Does the same as `setAttributeNode`.",
	Run: withNode(setAttributeNode),
}, {
	Sig: "hasAttributes() RETURNS INTEGER",
	Doc: "Reports whether there is an attribute.",
	Run: truth(func(n *dom.Node) bool { return len(n.Attrs) > 0 }),
}, {
	Sig: "getAttributesCount() RETURNS INTEGER",
	Doc: "Counts the attributes, without the declarations of namespaces.",
	Run: number(func(n *dom.Node) int { return len(n.Attrs) }),
}, {
	Sig: "getAttributeNodeItem(index INTEGER) RETURNS xml.DomNode",
	Doc: "Gives an attribute by its position.",
	Run: on(func(n *dom.Node, c *builtins.Call) error { return returnNode(c, at(n.Attrs, c.Int(0))) }),
}}

// onAttribute makes a method whose arguments are an attribute's name, and perhaps its namespace.
func onAttribute(run func(c *builtins.Call, attr *dom.Node) error) func(*builtins.Call) error {
	return on(func(n *dom.Node, c *builtins.Call) error {
		if len(c.Args) > 1 {
			return run(c, n.AttrIn(c.String(0), c.String(1)))
		}
		return run(c, n.Attr(c.String(0)))
	})
}

func returnValue(c *builtins.Call, attr *dom.Node) error {
	if attr == nil {
		return c.Return(values.Null())
	}
	return c.ReturnText(attr.Value)
}

func returnFound(c *builtins.Call, attr *dom.Node) error { return c.Return(values.Bool(attr != nil)) }

func detach(_ *builtins.Call, attr *dom.Node) error {
	if attr != nil {
		attr.Detach()
	}
	return nil
}

func setAttributeNode(n, attr *dom.Node, _ *builtins.Call) error { return n.SetAttrNode(attr) }
