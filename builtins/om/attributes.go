package om

import (
	"slices"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

var attributeMethods = []builtins.Func{{
	Sig: "setAttribute(name STRING, value STRING)",
	Doc: "Sets an attribute.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error { return setAttribute(n, c.String(0), c.String(1)) }),
}, {
	Sig: "getAttribute(name STRING) RETURNS STRING",
	Doc: "Gives the value of an attribute.",
	Run: builtins.On(attributeValue),
}, {
	Sig: "getAttributeString(name STRING, defaultValue STRING) RETURNS STRING",
	Doc: "Gives the value of an attribute, or the default if there is none.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error {
		if a := attribute(n, c.String(0)); a != nil {
			return c.ReturnText(a.Value)
		}
		return c.Return(c.Args[1].Cell)
	}),
}, {
	Sig: "getAttributeInteger(name STRING, defaultValue INTEGER) RETURNS INTEGER",
	Doc: "Gives the value of an attribute as a number, or the default if there is none.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error {
		if a := attribute(n, c.String(0)); a != nil {
			return c.ReturnOr(c.Locale.Convert(values.StrValue(a.Value), types.Integer))
		}
		return c.Return(c.Args[1].Cell)
	}),
}, {
	Sig: "removeAttribute(name STRING)",
	Doc: "Removes an attribute, if it exists.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error {
		if a := n.Attr(values.Clip(c.String(0))); a != nil {
			a.Detach()
		}
		return nil
	}),
}, {
	Sig: "getAttributesCount() RETURNS INTEGER",
	Doc: "Counts the attributes.",
	Run: builtins.On(attributeCount),
}, {
	Sig: "getAttributeName(index INTEGER) RETURNS STRING",
	Doc: "Gives an attribute's name, by its position.",
	Run: builtins.On(nameAt),
}, {
	Sig: "getAttributeValue(index INTEGER) RETURNS STRING",
	Doc: "Gives an attribute's value, by its position.",
	Run: builtins.On(valueAt),
}}

// An om.SaxAttributes is an element that has only attributes.
var attributesClass = &builtins.Class{
	Name: "SaxAttributes",
	Doc:  "A list of names and values.",
	Static: []builtins.Func{{
		Sig: "create() RETURNS om.SaxAttributes",
		Doc: "Makes an empty list.",
		Run: func(c *builtins.Call) error { return c.Return(values.Object(attributesOf(nil))) },
	}, {
		Sig: "copy(src om.SaxAttributes) RETURNS om.SaxAttributes",
		Doc: "Copies a list.",
		Run: func(c *builtins.Call) error {
			source, err := builtins.Object[*dom.Node](c, 0)
			return c.ReturnOr(values.Object(attributesOf(source)), err)
		},
	}},
	Methods: []builtins.Func{{
		Sig: "addAttribute(name STRING, value STRING)",
		Doc: "Adds an attribute at the end, or replaces the value of one that has the name.",
		Run: builtins.On(func(n *dom.Node, c *builtins.Call) error { return setAttribute(n, c.String(0), c.String(1)) }),
	}, {
		Sig: "setAttributes(atts om.SaxAttributes)",
		Doc: "Replaces the content with a copy of another list.",
		Run: withNode(func(n, source *dom.Node, _ *builtins.Call) error {
			n.Attrs = attributesOf(source).Attrs
			return nil
		}),
	}, {
		Sig: "removeAttribute(index INTEGER)",
		Doc: "Removes an attribute, by its position.",
		Run: builtins.On(func(n *dom.Node, c *builtins.Call) error {
			if i := c.Int(0); i >= 1 && i <= len(n.Attrs) {
				n.Attrs = slices.Delete(n.Attrs, i-1, i)
			}
			return nil
		}),
	}, {
		Sig: "clear()",
		Doc: "Removes every attribute.",
		Run: builtins.On(func(n *dom.Node, _ *builtins.Call) error {
			n.Attrs = nil
			return nil
		}),
	}, {
		Sig: "getLength() RETURNS INTEGER",
		Doc: "Counts the attributes.",
		Run: builtins.On(attributeCount),
	}, {
		Sig: "getName(index INTEGER) RETURNS STRING",
		Doc: "Gives a name, by its position.",
		Run: builtins.On(nameAt),
	}, {
		Sig: "getValue(name STRING) RETURNS STRING",
		Doc: "Gives a value, by its name.",
		Run: builtins.On(attributeValue),
	}, {
		Sig: "getValueByIndex(index INTEGER) RETURNS STRING",
		Doc: "Gives a value, by its position.",
		Run: builtins.On(valueAt),
	}},
}

// attributesOf copies the attributes of an element, which may be nil, into a new list.
func attributesOf(n *dom.Node) *dom.Node {
	if n == nil {
		return newDocument().NewNode(dom.Element, "")
	}
	return n.Owner.Import(n, false)
}

// attributes shows the content of a text or an entity as its one attribute.
func attributes(n *dom.Node) []*dom.Node {
	if n.Kind == dom.Element {
		return n.Attrs
	}
	return []*dom.Node{{Local: tagName(n), Value: n.Value + n.Local}}
}

func attribute(n *dom.Node, name string) *dom.Node {
	name = values.Clip(name)
	for _, a := range attributes(n) {
		if a.Name() == name {
			return a
		}
	}
	return nil
}

func setAttribute(n *dom.Node, name, value string) error {
	switch a := attribute(n, name); {
	case a == nil && n.Kind != dom.Element:
		return diag.XMLTree.Errorf("a node %s has no attribute %q", tagName(n), name)
	case a == nil:
		a = newNamed(n.Owner, dom.Attribute, name)
		a.Parent, a.Value, n.Attrs = n, value, append(n.Attrs, a)
	case n.Kind == dom.Text:
		n.Value = value
	case n.Kind == dom.Entity:
		n.Local = value
	default:
		a.Value = value
	}
	return nil
}

func attributeValue(n *dom.Node, c *builtins.Call) error {
	if a := attribute(n, c.String(0)); a != nil {
		return c.ReturnText(a.Value)
	}
	return c.Return(values.Null())
}

func attributeCount(n *dom.Node, c *builtins.Call) error {
	return c.Return(values.Int(len(attributes(n))))
}

func nameAt(n *dom.Node, c *builtins.Call) error {
	return c.ReturnText(attributeAt(n, c.Int(0)).Name())
}

func valueAt(n *dom.Node, c *builtins.Call) error {
	return c.ReturnText(attributeAt(n, c.Int(0)).Value)
}

// attributeAt gives one without a name or a value for a position out of range.
func attributeAt(n *dom.Node, position int) *dom.Node {
	if list := attributes(n); position >= 1 && position <= len(list) {
		return list[position-1]
	}
	return new(dom.Node)
}
