package xml

import (
	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

type nodeList struct{ nodes []*dom.Node }

var listClass = &builtins.Class{
	Name: "DomNodeList",
	Doc:  "The nodes that a search found, in document order. Later changes to the tree leave it as it is.",
	Methods: []builtins.Func{{
		Sig: "getCount() RETURNS INTEGER",
		Doc: "Counts the nodes.",
		Run: number(func(l *nodeList) int { return len(l.nodes) }),
	}, {
		Sig: "getItem(index INTEGER) RETURNS xml.DomNode",
		Doc: "Gives a node.",
		Run: on(func(l *nodeList, c *builtins.Call) error { return returnNode(c, at(l.nodes, c.Int(0))) }),
	}},
}

// searchMethods are the same on a document and on a node.
func searchMethods[T any](top func(T) *dom.Node) []builtins.Func {
	byName := on(func(self T, c *builtins.Call) error { return c.Return(values.Object(elementsNamed(top(self), c))) })
	return []builtins.Func{{
		Sig: "getElementsByTagName(tag STRING) RETURNS xml.DomNodeList",
		Doc: "Finds the elements below that have a name, with or without its prefix. `*` finds all.",
		Run: byName,
	}, {
		Sig: "getElementsByTagNameNS(tag STRING, ns STRING) RETURNS xml.DomNodeList",
		Doc: "Finds the elements below that have a name and a namespace, either of which may be `*`.",
		Run: byName,
	}, {
		Sig: "selectByXPath(expr STRING, namespaces STRING...) RETURNS xml.DomNodeList",
		Doc: "Finds nodes by XPath 1.0. The further arguments are pairs of a prefix and its namespace, or one NULL.",
		Run: on(func(self T, c *builtins.Call) error { return selectNodes(top(self), c) }),
	}}
}

func elementsNamed(top *dom.Node, c *builtins.Call) *nodeList {
	name, space := c.String(0), "*"
	if len(c.Args) > 1 {
		space = c.String(1)
	}
	found := new(nodeList)
	for n := range top.Descendants() {
		if n.Kind == dom.Element && (name == "*" || name == n.Local || name == n.Name()) && (space == "*" || space == n.Space) {
			found.nodes = append(found.nodes, n)
		}
	}
	return found
}

func selectNodes(top *dom.Node, c *builtins.Call) error {
	namespaces := map[string]string{"xml": dom.XMLSpace}
	for i := 1; i < len(c.Args) && !c.IsNull(i); i += 2 {
		if i+1 == len(c.Args) {
			return diag.XPath.Errorf("the prefix %q lacks its namespace", c.String(i))
		}
		namespaces[c.String(i)] = c.String(i + 1)
	}
	nodes, err := top.Select(c.String(0), namespaces)
	return c.ReturnOr(values.Object(&nodeList{nodes}), err)
}
