package om

import (
	"fmt"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// TypeInfoPackage is the part of package base that gives om trees.
var TypeInfoPackage = &builtins.Package{Name: "base", Implicit: true, Classes: []*builtins.Class{{
	Name: "TypeInfo",
	Doc:  "Shows the types and values of a variable.",
	Static: []builtins.Func{{
		Sig: "create(field ANY) RETURNS om.DomNode",
		Doc: "Gives a tree of `Record`, `Array`, `Dictionary` and `Field` elements. A member has a `name`, an entry a `key`, and a " +
			"`Field` a `type` and, unless it is NULL, a `value`, which follows DBDATE, DBFORMAT and DBMONEY and has no trailing blanks.",
		Run: func(c *builtins.Call) error {
			n, err := typeInfo(c.Locale, newDocument().Root, c.Args[0], 1)
			return c.ReturnOr(values.Object(n), err)
		},
	}, {
		Sig: "describe(field ANY)",
		Doc: "Displays the same facts, a line for each element.",
		Run: func(c *builtins.Call) error {
			n, err := typeInfo(c.Locale, newDocument().Root, c.Args[0], 1)
			if err == nil {
				_, err = c.Host.Env().Stdout.Write(describe(nil, n, 0))
			}
			return err
		},
	}},
}}}

func typeInfo(l *values.Locale, parent *dom.Node, v values.Value, depth int) (*dom.Node, error) {
	if depth > dom.MaxDepth {
		return nil, diag.XMLTree.Errorf("the value is nested more than %d deep", dom.MaxDepth)
	}
	n := parent.Append(newNamed(parent.Owner, dom.Element, "Field"))
	var err error
	add := func(part values.Value, label, text string) {
		var child *dom.Node
		if err == nil {
			child, err = typeInfo(l, n, part, depth+1)
		}
		if err == nil && label != "" {
			err = setAttribute(child, label, text)
		}
	}
	switch t := v.Type; {
	case t.Kind == types.RecordKind:
		n.Local = "Record"
		for i, f := range t.Fields {
			add(v.Field(i), "name", f.Name)
		}
	case t.IsArray():
		n.Local = "Array"
		for i := range v.Array().Len() {
			add(v.Array().Value(i), "", "")
		}
	case t.Kind == types.DictionaryKind:
		n.Local = "Dictionary"
		for key, entry := range v.Dict().All() {
			add(entry, "key", key)
		}
	default:
		if err = setAttribute(n, "type", t.String()); err == nil && t.IsScalar() && t.Kind != types.ByteKind && !v.IsNull() {
			err = setAttribute(n, "value", values.Clip(l.Text(v)))
		}
	}
	return n, err
}

func describe(out []byte, n *dom.Node, depth int) []byte {
	out = append(out, strings.Repeat("  ", depth)+n.Local...)
	for _, a := range n.Attrs {
		out = fmt.Appendf(out, " %s=%q", a.Local, a.Value)
	}
	out = append(out, '\n')
	for child := n.First; child != nil; child = child.Next {
		out = describe(out, child, depth+1)
	}
	return out
}
