package om

import (
	"slices"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

type nodeList struct{ nodes []*dom.Node }

var listClass = &builtins.Class{
	Name: "NodeList",
	Doc:  "The nodes that a search found, in document order.",
	Methods: []builtins.Func{{
		Sig: "getLength() RETURNS INTEGER",
		Doc: "Counts the nodes.",
		Run: builtins.On(func(l *nodeList, c *builtins.Call) error { return c.Return(values.Int(len(l.nodes))) }),
	}, {
		Sig: "item(index INTEGER) RETURNS om.DomNode",
		Doc: "Gives a node.",
		Run: builtins.On(func(l *nodeList, c *builtins.Call) error {
			if i := c.Int(0); i >= 1 && i <= len(l.nodes) {
				return returnNode(c, l.nodes[i-1])
			}
			return returnNode(c, nil)
		}),
	}},
}

var searchMethods = []builtins.Func{{
	Sig: "selectByTagName(tagName STRING) RETURNS om.NodeList",
	Doc: "Finds the nodes below that have a name.",
	Run: builtins.On(func(top *dom.Node, c *builtins.Call) error {
		found := new(nodeList)
		for n := range top.Descendants() {
			if tagName(n) == values.Clip(c.String(0)) {
				found.nodes = append(found.nodes, n)
			}
		}
		return c.Return(values.Object(found))
	}),
}, {
	Sig: "selectByPath(path STRING) RETURNS om.NodeList",
	Doc: "Finds nodes by steps of `/Tag` (a child) and `//Tag` (at any depth). A tag may be `*`, and may have conditions " +
		"`[@name=\"value\"]`. The first step starts above the node, so `/Tag` is the node itself.",
	Run: builtins.On(func(top *dom.Node, c *builtins.Call) error {
		steps, err := parsePath(c.String(0))
		if err != nil {
			return err
		}
		return c.Return(values.Object(&nodeList{follow(top, steps)}))
	}),
}}

type step struct {
	anyDepth   bool
	tag        string
	conditions []condition
}

type condition struct{ name, value string }

func parsePath(path string) (steps []step, err error) {
	malformed := diag.XPath.Errorf(`%.200q is not a list of steps such as /Tag or //Tag[@name="value"]`, path)
	for rest := strings.TrimSpace(path); rest != "" || steps == nil; {
		var s step
		var slashed bool
		if rest, slashed = strings.CutPrefix(rest, "/"); !slashed {
			return nil, malformed
		}
		rest, s.anyDepth = strings.CutPrefix(rest, "/")
		end := strings.IndexAny(rest+"/", "/[")
		if s.tag, rest = strings.TrimSpace(rest[:end]), rest[end:]; s.tag == "" {
			return nil, malformed
		}
		for strings.HasPrefix(rest, "[@") {
			name, quoted, _ := strings.Cut(rest[len("[@"):], "=")
			if quoted = strings.TrimLeft(quoted, " "); quoted == "" || quoted[0] != '"' && quoted[0] != '\'' {
				return nil, malformed
			}
			value, after, _ := strings.Cut(quoted[1:], quoted[:1])
			var closed bool
			if rest, closed = strings.CutPrefix(strings.TrimLeft(after, " "), "]"); !closed {
				return nil, malformed
			}
			s.conditions = append(s.conditions, condition{name, value})
		}
		steps = append(steps, s)
	}
	return steps, nil
}

func (s step) fits(n *dom.Node) bool {
	return (s.tag == tagName(n) || s.tag == "*" && n.Kind == dom.Element) && !slices.ContainsFunc(s.conditions, func(c condition) bool {
		a := attribute(n, c.name)
		return a == nil || a.Value != c.value
	})
}

// follow walks the tree once for each step, so that each node is found once and in order.
func follow(top *dom.Node, steps []step) (found []*dom.Node) {
	nodes := slices.AppendSeq([]*dom.Node{top}, top.Descendants())
	found = []*dom.Node{top.Parent}
	for _, s := range steps {
		within := map[*dom.Node]bool{}
		for _, n := range found {
			within[n] = true
		}
		found = nil
		for _, n := range nodes {
			if !within[n.Parent] {
				continue
			}
			if s.anyDepth {
				within[n] = true
			}
			if s.fits(n) {
				found = append(found, n)
			}
		}
	}
	return found
}
