package om

import (
	"bytes"
	"cmp"
	"errors"
	"slices"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

var nodeClass = &builtins.Class{
	Name:    "DomNode",
	Doc:     "An element or a text. Positions start at 1, and a missing node or value is NULL.",
	Methods: slices.Concat(treeMethods, attributeMethods, markupMethods, searchMethods),
}

var treeMethods = []builtins.Func{{
	Sig: "createChild(tagName STRING) RETURNS om.DomNode",
	Doc: "Adds a new element as the last child.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error {
		child := newNamed(n.Owner, dom.Element, c.String(0))
		return c.ReturnOr(values.Object(child), n.Insert(child, nil))
	}),
}, {
	Sig: "appendChild(newChild om.DomNode)",
	Doc: "Moves a node, of any document, to the end of the children.",
	Run: withNode(func(n, child *dom.Node, _ *builtins.Call) error { return insert(n, child, nil) }),
}, {
	Sig: "insertBefore(newChild om.DomNode, refChild om.DomNode)",
	Doc: "Moves a node before a child, or to the end if that is NULL.",
	Run: withNode(func(n, child *dom.Node, c *builtins.Call) error {
		before, _ := c.Args[1].Ref.(*dom.Node)
		return insert(n, child, before)
	}),
}, {
	Sig: "replaceChild(newChild om.DomNode, oldChild om.DomNode)",
	Doc: "Moves a node into the place of a child.",
	Run: withNode(func(n, child *dom.Node, c *builtins.Call) error {
		old, err := builtins.Object[*dom.Node](c, 1)
		if err == nil {
			err = insert(n, child, old)
		}
		if err == nil && child != old {
			old.Detach()
		}
		return err
	}),
}, {
	Sig: "removeChild(node om.DomNode)",
	Doc: "Takes out a child.",
	Run: withNode(func(n, child *dom.Node, _ *builtins.Call) error { return n.Remove(child) }),
}, {
	Sig: "getParent() RETURNS om.DomNode",
	Doc: "Gives the parent.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error { return returnNode(c, n.Parent) }),
}, {
	Sig: "getFirstChild() RETURNS om.DomNode",
	Doc: "Gives the first child.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error { return returnNode(c, n.First) }),
}, {
	Sig: "getLastChild() RETURNS om.DomNode",
	Doc: "Gives the last child.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error { return returnNode(c, n.Last) }),
}, {
	Sig: "getNext() RETURNS om.DomNode",
	Doc: "Gives the next sibling.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error { return returnNode(c, n.Next) }),
}, {
	Sig: "getPrevious() RETURNS om.DomNode",
	Doc: "Gives the previous sibling.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error { return returnNode(c, n.Prev) }),
}, {
	Sig: "getChildByIndex(index INTEGER) RETURNS om.DomNode",
	Doc: "Gives a child.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error { return returnNode(c, n.Child(c.Int(0)-1)) }),
}, {
	Sig: "getChildCount() RETURNS INTEGER",
	Doc: "Counts the children.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error { return c.Return(values.Int(n.Len())) }),
}, {
	Sig: "getTagName() RETURNS STRING",
	Doc: "Gives the name.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error { return c.ReturnText(tagName(n)) }),
}, {
	Sig: "getId() RETURNS INTEGER",
	Doc: "Gives a number that no other node of the document has. The outermost element has 0.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error { return c.Return(values.Int(n.Number())) }),
}}

var markupMethods = []builtins.Func{{
	Sig: "toString() RETURNS STRING",
	Doc: "Gives the node and all below it as indented XML.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error {
		markup, err := n.Markup(true)
		return c.ReturnOr(values.StrOrNull(markup), err)
	}),
}, {
	Sig: "parse(s STRING) RETURNS om.DomNode",
	Doc: "Parses a text, and adds its element as the last child.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error {
		d, err := loadString(c)
		if err != nil {
			return loadFailed(c, err)
		}
		return graft(n, d, c)
	}),
}, {
	Sig: "loadXml(path STRING) RETURNS om.DomNode",
	Doc: "Parses a file, and adds its element as the last child. A failure raises no error, even under TRY: it gives NULL and sets `status`.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error {
		d, err := loadFile(c)
		if err == nil {
			builtins.SetStatus(c.Host, 0)
			return graft(n, d, c)
		}
		if err = loadFailed(c, err); !errors.Is(err, diag.XMLLoad) {
			return err
		}
		return returnNode(c, nil)
	}),
}, {
	Sig: "writeXml(path STRING)",
	Doc: "Writes the node as a document, in the program's encoding.",
	Run: builtins.On(writeXML),
}, {
	Sig: "write(handler om.SaxDocumentHandler)",
	Doc: "Sends the node to a handler, as a document.",
	Run: builtins.On(func(n *dom.Node, c *builtins.Call) error {
		h, err := builtins.Object[handler](c, 0)
		if err != nil {
			return err
		}
		return sendDocument(h, n)
	}),
}}

func tagName(n *dom.Node) string {
	switch n.Kind {
	case dom.Text:
		return "@chars"
	case dom.Entity:
		return "@entity"
	}
	return n.Name()
}

func insert(parent, child, before *dom.Node) error {
	if parent.Kind == dom.Element && (before == nil || before.Parent == parent) {
		parent.Owner.Adopt(child)
	}
	return parent.Insert(child, before)
}

func graft(parent *dom.Node, d *dom.Document, c *builtins.Call) error {
	child := d.Element()
	return c.ReturnOr(values.Object(child), insert(parent, child, nil))
}

// writeXML leaves the file alone if the node cannot be written.
func writeXML(n *dom.Node, c *builtins.Call) error {
	var markup bytes.Buffer
	w := newWriter(c, &markup, func() error { return nil })
	if err := sendDocument(w, n); err != nil {
		return err
	}
	ch, err := openFile(c, "w")
	if err != nil {
		return err
	}
	return cmp.Or(ch.WriteText(markup.Bytes()), ch.Close())
}
