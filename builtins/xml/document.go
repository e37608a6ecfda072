package xml

import (
	"cmp"
	"slices"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
	"github.com/fgl/fgl/values"
)

var documentClass = &builtins.Class{
	Name: "DomDocument",
	Doc:  "A document as a tree. The nodes that it creates are not attached until they are inserted.",
	Static: []builtins.Func{{
		Sig: "Create() RETURNS xml.DomDocument",
		Doc: "Makes an empty document.",
		Run: static(func(c *builtins.Call) error { return c.Return(values.Object(dom.New())) }),
	}, {
		Sig: "CreateDocument(name STRING) RETURNS xml.DomDocument",
		Doc: "Makes a document with its element.",
		Run: static(func(c *builtins.Call) error { return create(c, plainName) }),
	}, {
		Sig: "CreateDocumentNS(prefix STRING, name STRING, ns STRING) RETURNS xml.DomDocument",
		Doc: "Makes a document whose element is in a namespace.",
		Run: static(func(c *builtins.Call) error { return create(c, spacedName) }),
	}},
	Methods:     slices.Concat(contentMethods, topMethods, factoryMethods, searchMethods(func(d *dom.Document) *dom.Node { return d.Root })),
	Unsupported: []string{"validate", "validateOneElement", "createDocumentType", "getElementById"},
}

var contentMethods = []builtins.Func{{
	Sig: "load(url STRING)",
	Doc: "Replaces the content with that of a file, in the encoding that it declares. After an error the content is as it was.",
	Run: on(func(d *dom.Document, c *builtins.Call) error { return d.Remember(load(d, c, openFile)) }),
}, {
	Sig: "loadFromPipe(cmd STRING)",
	Doc: "Replaces the content with the output of a shell command.",
	Run: on(func(d *dom.Document, c *builtins.Call) error { return d.Remember(load(d, c, openPipe)) }),
}, {
	Sig: "loadFromString(str STRING)",
	Doc: "Replaces the content with that of a text.",
	Run: on(func(d *dom.Document, c *builtins.Call) error { return d.Remember(d.Load(c.String(0))) }),
}, {
	Sig: "save(url STRING)",
	Doc: "Writes a file, in the document's encoding.",
	Run: on(func(d *dom.Document, c *builtins.Call) error { return save(d, c, openFile) }),
}, {
	Sig: "saveToPipe(cmd STRING)",
	Doc: "Writes the document to a shell command.",
	Run: on(func(d *dom.Document, c *builtins.Call) error { return save(d, c, openPipe) }),
}, {
	Sig: "saveToString() RETURNS STRING",
	Doc: "Gives the document as text, with its XML declaration.",
	Run: on(func(d *dom.Document, c *builtins.Call) error {
		markup, err := d.Text()
		return c.ReturnOr(values.Str(markup), err)
	}),
}, {
	Sig: "getErrorsCount() RETURNS INTEGER",
	Doc: "Is 1 if the latest load or save failed, and otherwise 0.",
	Run: truth(func(d *dom.Document) bool { return d.Fault != "" }),
}, {
	Sig: "getErrorDescription(index INTEGER) RETURNS STRING",
	Doc: "Says where and why it failed.",
	Run: on(func(d *dom.Document, c *builtins.Call) error { return c.ReturnText(at([]string{d.Fault}, c.Int(0))) }),
}, {
	Sig: "clone() RETURNS xml.DomDocument",
	Doc: "Copies the document.",
	Run: on(func(d *dom.Document, c *builtins.Call) error { return c.Return(values.Object(d.Clone())) }),
}, {
	Sig: "normalize()",
	Doc: "Joins adjacent texts, and drops empty ones.",
	Run: on(func(d *dom.Document, _ *builtins.Call) error {
		d.Root.Normalize()
		return nil
	}),
}, {
	Sig: "setFeature(property STRING, value STRING)",
	Doc: "Sets `format-pretty-print` (FALSE at first), or whether a load keeps `whitespace-in-element-content`, `comments` and " +
		"`cdata-sections` (all TRUE). `expand-entity-references` changes nothing. The features for HTML, IDs and validation fail by name.",
	Run: on(func(d *dom.Document, c *builtins.Call) error { return setFeature(&d.Features, c) }),
}, {
	Sig: "getFeature(property STRING) RETURNS STRING",
	Doc: "Reads a feature, as 1 or 0.",
	Run: on(func(d *dom.Document, c *builtins.Call) error { return getFeature(&d.Features, c) }),
}, {
	Sig: "setXmlEncoding(enc STRING)",
	Doc: "Chooses the encoding for `save`.",
	Run: on(func(d *dom.Document, c *builtins.Call) error {
		_, err := textenc.Lookup(c.String(0))
		if err == nil {
			d.Encoding = c.String(0)
		}
		return err
	}),
}, {
	Sig: "getXmlEncoding() RETURNS STRING",
	Doc: "Gives the encoding, which is UTF-8 unless another was declared or set.",
	Run: text(func(d *dom.Document) string { return cmp.Or(d.Encoding, "UTF-8") }),
}, {
	Sig: "getXmlVersion() RETURNS STRING",
	Doc: "Gives 1.0, the only version that is read and written.",
	Run: text(func(*dom.Document) string { return "1.0" }),
}, {
	Sig: "setXmlStandalone(alone INTEGER)",
	Doc: "Declares `standalone` as yes (1) or no (0), or leaves it out (-1).",
	Run: on(func(d *dom.Document, c *builtins.Call) error {
		d.Standalone = standalone(c, 0)
		return nil
	}),
}, {
	Sig: "isXmlStandalone() RETURNS INTEGER",
	Doc: "Reports whether `standalone` is yes.",
	Run: truth(func(d *dom.Document) bool { return d.Standalone == "yes" }),
}, {
	Sig: "declareNamespace(node xml.DomNode, alias STRING, ns STRING)",
	Doc: "Binds a prefix on an element. A NULL prefix is the default namespace.",
	Run: withNode(func(_ *dom.Document, n *dom.Node, c *builtins.Call) error { return n.Declare(c.String(1), c.String(2)) }),
}}

var topMethods = []builtins.Func{{
	Sig: "getDocumentElement() RETURNS xml.DomNode",
	Doc: "Gives the outermost element.",
	Run: related((*dom.Document).Element),
}, {
	Sig: "getFirstDocumentNode() RETURNS xml.DomNode",
	Doc: "Gives the first node of the top level, which may be a comment.",
	Run: related(func(d *dom.Document) *dom.Node { return d.Root.First }),
}, {
	Sig: "getLastDocumentNode() RETURNS xml.DomNode",
	Doc: "Gives the last node of the top level.",
	Run: related(func(d *dom.Document) *dom.Node { return d.Root.Last }),
}, {
	Sig: "getDocumentNodesCount() RETURNS INTEGER",
	Doc: "Counts the nodes of the top level.",
	Run: number(func(d *dom.Document) int { return d.Root.Len() }),
}, {
	Sig: "getDocumentNodeItem(index INTEGER) RETURNS xml.DomNode",
	Doc: "Gives a node of the top level.",
	Run: on(func(d *dom.Document, c *builtins.Call) error { return returnNode(c, d.Root.Child(c.Int(0)-1)) }),
}, {
	Sig: "appendDocumentNode(n xml.DomNode)",
	Doc: "Adds a node at the end of the top level.",
	Run: withNode(func(d *dom.Document, n *dom.Node, _ *builtins.Call) error { return d.Root.Insert(n, nil) }),
}, {
	Sig: "prependDocumentNode(n xml.DomNode)",
	Doc: "Adds a node at the start of the top level.",
	Run: withNode(func(d *dom.Document, n *dom.Node, _ *builtins.Call) error { return d.Root.Insert(n, d.Root.First) }),
}, {
	Sig: "insertBeforeDocumentNode(node xml.DomNode, ref xml.DomNode)",
	Doc: "Adds a node before one of the top level.",
	Run: withNodes(func(d *dom.Document, n, ref *dom.Node) error { return d.Root.Insert(n, ref) }),
}, {
	Sig: "insertAfterDocumentNode(node xml.DomNode, ref xml.DomNode)",
	Doc: "Adds a node after one of the top level.",
	Run: withNodes(func(d *dom.Document, n, ref *dom.Node) error { return insertAfter(d.Root, n, ref) }),
}, {
	Sig: "removeDocumentNode(n xml.DomNode)",
	Doc: "Takes a node out of the top level.",
	Run: withNode(func(d *dom.Document, n *dom.Node, _ *builtins.Call) error { return d.Root.Remove(n) }),
}}

var factoryMethods = []builtins.Func{{
	Sig: "createElement(name STRING) RETURNS xml.DomNode",
	Doc: "Makes an element.",
	Run: named(dom.Element, plainName),
}, {
	Sig: "createElementNS(prefix STRING, name STRING, ns STRING) RETURNS xml.DomNode",
	Doc: "Makes an element in a namespace.",
	Run: named(dom.Element, spacedName),
}, {
	Sig: "createAttribute(name STRING) RETURNS xml.DomNode",
	Doc: "Makes an attribute.",
	Run: named(dom.Attribute, plainName),
}, {
	Sig: "createAttributeNS(prefix STRING, name STRING, ns STRING) RETURNS xml.DomNode",
	Doc: "Makes an attribute in a namespace.",
	Run: named(dom.Attribute, spacedName),
}, {
	Sig: "createEntityReference(ref STRING) RETURNS xml.DomNode",
	Doc: "Makes a reference such as `&nbsp;`.",
	Run: named(dom.Entity, plainName),
}, {
	Sig: "createProcessingInstruction(target STRING, data STRING) RETURNS xml.DomNode",
	Doc: "Makes a processing instruction.",
	Run: on(func(d *dom.Document, c *builtins.Call) error {
		n, err := d.NewNamed(dom.Instruction, c.String(0), "")
		if err == nil {
			n.Value = c.String(1)
		}
		return c.ReturnOr(values.Object(n), err)
	}),
}, {
	Sig: "createTextNode(text STRING) RETURNS xml.DomNode",
	Doc: "Makes a text.",
	Run: nameless(dom.Text),
}, {
	Sig: "createCDATASection(cdata STRING) RETURNS xml.DomNode",
	Doc: "Makes a CDATA section.",
	Run: nameless(dom.CDATA),
}, {
	Sig: "createComment(comment STRING) RETURNS xml.DomNode",
	Doc: "Makes a comment.",
	Run: nameless(dom.Comment),
}, {
	Sig: "createDocumentFragment() RETURNS xml.DomNode",
	Doc: "Makes a fragment. Inserting one moves its children.",
	Run: related(func(d *dom.Document) *dom.Node { return d.NewNode(dom.Fragment, "") }),
}, {
	Sig: "createNode(str STRING) RETURNS xml.DomNode",
	Doc: "Parses a node. Several nodes come as a fragment.",
	Run: on(createNode),
}, {
	Sig: "importNode(n xml.DomNode, deep INTEGER) RETURNS xml.DomNode",
	Doc: "Copies a node of any document into this one.",
	Run: withNode(func(d *dom.Document, n *dom.Node, c *builtins.Call) error {
		return returnNode(c, d.Import(n, c.Bool(1)))
	}),
}}

// naming reads a node's name and namespace from the first arguments.
type naming func(c *builtins.Call) (name, space string)

func plainName(c *builtins.Call) (name, space string) { return c.String(0), "" }

func spacedName(c *builtins.Call) (name, space string) {
	return dom.Qualified(c.String(0), c.String(1)), c.String(2)
}

func (read naming) node(d *dom.Document, kind dom.Kind, c *builtins.Call) (*dom.Node, error) {
	name, space := read(c)
	return d.NewNamed(kind, name, space)
}

func named(kind dom.Kind, read naming) func(*builtins.Call) error {
	return on(func(d *dom.Document, c *builtins.Call) error {
		n, err := read.node(d, kind, c)
		return c.ReturnOr(values.Object(n), err)
	})
}

func nameless(kind dom.Kind) func(*builtins.Call) error {
	return on(func(d *dom.Document, c *builtins.Call) error { return returnNode(c, d.NewNode(kind, c.String(0))) })
}

func create(c *builtins.Call, read naming) error {
	d := dom.New()
	n, err := read.node(d, dom.Element, c)
	if err == nil {
		d.Root.Append(n)
	}
	return c.ReturnOr(values.Object(d), err)
}

func createNode(d *dom.Document, c *builtins.Call) error {
	n, err := d.ParseFragment(c.String(0))
	if err != nil {
		return d.Remember(err)
	}
	if n.First.ElementFrom(true) != nil { // Blanks around the markup are its layout.
		for _, edge := range []*dom.Node{n.First, n.Last} {
			if edge.IsBlank() {
				edge.Detach()
			}
		}
	}
	switch n.Len() {
	case 0:
		return d.Remember(diag.XMLSyntax.Errorf("the text has no node"))
	case 1:
		n = n.First
		n.Detach()
	}
	return returnNode(c, n)
}

func load(d *dom.Document, c *builtins.Call, open opener) error {
	ch, err := open(c, "r")
	if err != nil {
		return err
	}
	decoded, err := dom.NewDecoder(ch, "")
	if err == nil {
		err = d.LoadFrom(decoded)
	}
	return cmp.Or(err, ch.Close())
}

// save leaves the file alone if the document cannot be written.
func save(d *dom.Document, c *builtins.Call, open opener) error {
	data, err := d.Bytes()
	if err != nil {
		return d.Remember(err)
	}
	ch, err := open(c, "w")
	if err != nil {
		return d.Remember(err)
	}
	_, err = ch.Write(data)
	return d.Remember(cmp.Or(err, ch.Close()))
}
