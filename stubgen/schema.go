package stubgen

import (
	"slices"

	"github.com/fgl/fgl/stubgen/document"
)

type node = document.Node

// schema is the parts that all hold for one value: a node, and what its $ref and allOf add.
type schema []*node

// flatten gathers the parts of the schemas that nodes describe.
func (g *generator) flatten(nodes ...*node) schema {
	var s schema
	var add func(n *node)
	add = func(n *node) {
		if n.Kind() != document.Object || slices.Contains(s, n) || !g.step(n) {
			return
		}
		s = append(s, n)
		add(g.target(n))
		for _, part := range n.Get("allOf").Items() {
			add(part)
		}
	}
	for _, n := range nodes {
		add(n)
	}
	return s
}

// target gives what a schema's own $ref points to, or nil.
func (g *generator) target(n *node) *node {
	if n.Get("$ref").Kind() != document.String {
		return nil
	}
	target, err := n.Lookup(n.Get("$ref").Text())
	g.fail(err)
	return target
}

// get gives a keyword from the first part that has it.
func (s schema) get(names ...string) *node {
	for _, part := range s {
		if n := part.Get(names...); n != nil {
			return n
		}
	}
	return nil
}

// all gives a keyword from every part that has it.
func (s schema) all(name string) (found []*node) {
	for _, part := range s {
		if n := part.Get(name); n != nil {
			found = append(found, n)
		}
	}
	return found
}

// variants gives the list of oneOf or anyOf.
func (s schema) variants() (list []*node, exclusive bool) {
	if list = s.get("oneOf").Items(); list != nil {
		return list, true
	}
	return s.get("anyOf").Items(), false
}

// choices gives the values of enum or const.
func (s schema) choices() []*node {
	if only := s.get("const"); only != nil {
		return []*node{only}
	}
	return s.get("enum").Items()
}

var typeOfKind = [...]string{
	document.Null: "null", document.Boolean: "boolean", document.Number: "number",
	document.String: "string", document.Array: "array", document.Object: "object",
}

// types gives the JSON types that the schema states or implies, without null.
func (s schema) types() (names []string, nullable bool) {
	stated := s.get("type")
	for _, n := range append([]*node{stated}, stated.Items()...) {
		if n.Kind() == document.String {
			names = append(names, n.Text())
		} else if n != nil && n.Kind() == document.Null {
			names = append(names, "null")
		}
	}
	switch {
	case names != nil:
	case s.get("properties") != nil || s.get("additionalProperties") != nil:
		names = []string{"object"}
	case s.get("items") != nil || s.get("prefixItems") != nil:
		names = []string{"array"}
	case s.get("format").Text() == "binary":
		names = []string{"string"}
	default:
		for _, choice := range s.choices() {
			if name := typeOfKind[choice.Kind()]; !slices.Contains(names, name) {
				names = append(names, name)
			}
		}
	}
	nullable = slices.Contains(names, "null") || s.get("nullable").IsTrue()
	return slices.DeleteFunc(names, func(name string) bool { return name == "null" }), nullable
}

// is reports a schema of just one JSON type.
func (s schema) is(name string) bool {
	names, _ := s.types()
	return len(names) == 1 && names[0] == name
}

func (s schema) isNull() bool {
	names, nullable := s.types()
	return len(names) == 0 && nullable && (s.get("type") != nil || s.choices() != nil)
}

func (s schema) isBinary() bool {
	return s.is("string") && (s.get("format").Text() == "binary" || s.get("contentMediaType") != nil && s.get("contentEncoding") == nil)
}

// shapingKeywords say what a value looks like. The others describe or restrict it.
var shapingKeywords = []string{"properties", "additionalProperties", "items", "prefixItems", "oneOf", "anyOf", "enum", "const", "format"}

func shapes(n *node) bool {
	return slices.ContainsFunc(shapingKeywords, func(keyword string) bool { return n.Get(keyword) != nil })
}

// reference gives the one schema that nodes refer to and add no shape to, or nil.
func (g *generator) reference(nodes []*node) (only *node) {
	for pending := slices.Clone(nodes); len(pending) > 0; pending = pending[1:] {
		n := pending[0]
		target := g.target(n)
		if !g.step(n) || shapes(n) || target != nil && only != nil && target != only {
			return nil
		}
		if pending = append(pending, n.Get("allOf").Items()...); target != nil {
			only = target
		}
	}
	return only
}

// property is a member of an object, with the schemas that all hold for it.
type property struct {
	name     string
	nodes    []*node
	required bool
	// rivals are what other variants say of it, in place of nodes.
	rivals []*node
	// only lists the strings that a discriminator allows.
	only []string
}

// properties lists an object's members, inherited ones first. Those that only a
// variant of its oneOf or anyOf has come last, and are optional.
func (g *generator) properties(s schema) []*property {
	var list []*property
	byName := map[string]*property{}
	add := func(part *node, inVariant bool) {
		for name, n := range part.Get("properties").Members() {
			switch p := byName[name]; {
			case p == nil:
				p = &property{name: name, nodes: []*node{n}}
				if inVariant {
					p.rivals = []*node{n}
				}
				byName[name], list = p, append(list, p)
			case !inVariant:
				p.nodes = slices.Insert(p.nodes, 0, n)
			case p.rivals != nil && !slices.ContainsFunc(p.rivals, n.Equal):
				p.rivals = append(p.rivals, n)
			}
		}
	}
	// A schema's own members follow those of its allOf, which keep their order.
	for _, composed := range []bool{false, true} {
		for _, part := range s {
			if composed == (part.Get("allOf") != nil || part.Get("$ref") != nil) {
				add(part, false)
			}
		}
	}
	for _, names := range s.all("required") {
		for _, name := range names.Items() {
			if p := byName[name.Text()]; p != nil {
				p.required = true
			}
		}
	}
	for seen := slices.Clone(s); len(s) > 0; s = s[1:] {
		for _, part := range g.flatten(slices.Concat(s[0].Get("oneOf").Items(), s[0].Get("anyOf").Items())...) {
			if !slices.Contains(seen, part) {
				seen, s = append(seen, part), append(slices.Clip(s), part)
				add(part, true)
			}
		}
	}
	return list
}
