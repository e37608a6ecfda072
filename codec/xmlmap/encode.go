package xmlmap

import (
	"cmp"
	"fmt"

	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// Append adds a value to a node, as one element of the given name. After an
// error, the node is as it was.
func Append(parent *dom.Node, l *values.Locale, name string, v values.Value, o Options) error {
	e := encoder{locale: l, Options: o, prefixes: map[string]string{}}
	made := parent.Owner.NewNode(dom.Fragment, "")
	if err := e.element(made, name, v, defaults{}); err != nil {
		return err
	}
	for _, b := range e.bindings {
		if err := made.First.Declare(b.Prefix, b.Space); err != nil {
			return err
		}
	}
	return parent.Insert(made, nil)
}

type encoder struct {
	Options
	locale   *values.Locale
	prefixes map[string]string // by namespace
	bindings []dom.Binding
	depth    int
}

// defaults is what a record passes down to its members.
type defaults struct {
	elementSpace, attributeSpace string
	nillable                     bool
}

func (d defaults) within(t *types.Type) defaults {
	return defaults{
		cmp.Or(t.Attrs.Value("XMLElementNamespace"), d.elementSpace),
		cmp.Or(t.Attrs.Value("XMLAttributeNamespace"), d.attributeSpace),
		t.Attrs.Has("XMLElementNillable") || d.nillable,
	}
}

// qualify gives a name the prefix of its namespace, which the outermost element declares.
func (e *encoder) qualify(name, space string) string {
	if space != "" && e.prefixes[space] == "" {
		known := map[string]string{dom.InstanceSpace: "xsi", schemaSpace: "xsd", dom.XMLSpace: "xml"}
		e.prefixes[space] = cmp.Or(known[space], fmt.Sprint("fjs", len(e.prefixes)+1))
		e.bindings = append(e.bindings, dom.Binding{Prefix: e.prefixes[space], Space: space})
	}
	return dom.Qualified(e.prefixes[space], name)
}

func (e *encoder) setInstance(n *dom.Node, name, value string) error {
	return n.SetAttr(e.qualify(name, dom.InstanceSpace), dom.InstanceSpace, value)
}

func (e *encoder) element(parent *dom.Node, name string, v values.Value, d defaults) error {
	t := v.Type
	space := cmp.Or(t.Attrs.Value("XMLNamespace"), d.elementSpace)
	n, err := parent.Owner.NewNamed(dom.Element, e.qualify(name, space), space)
	if err != nil {
		return err
	}
	parent.Append(n)
	if e.depth++; e.depth > dom.MaxDepth {
		return mismatch(n, "is nested more than %d deep", dom.MaxDepth)
	}
	defer func() { e.depth-- }()
	switch {
	case (t.IsScalar() || t.Attrs.Has("XMLNillable") || d.nillable) && isEmpty(v):
		return e.setInstance(n, "nil", "true")
	case t.IsScalar():
		return e.content(n, v)
	case t.Kind == types.RecordKind:
		return e.members(n, v, d.within(t))
	case t.IsArray():
		return e.items(n, Name(t.Elem, "element"), v, d.within(t))
	}
	return mismatch(n, "is %s, which has no XML form", t)
}

func (e *encoder) content(n *dom.Node, v values.Value) error {
	text, err := e.scalarText(v)
	if text != "" {
		n.Append(n.Owner.NewNode(dom.Text, text))
	}
	if err == nil && e.TypeNames {
		err = e.setInstance(n, "type", e.qualify(schemaType(v.Type), schemaSpace))
	}
	return err
}

func (e *encoder) items(n *dom.Node, name string, v values.Value, d defaults) (err error) {
	for i, array := 0, v.Array(); i < array.Len() && err == nil; i++ {
		if item := (values.Value{Type: v.Type.Elem, Cell: array.Get(i)}); isNested(item.Type) || isDocument(item.Type) {
			err = e.member(n, types.Field{Name: name, Type: item.Type}, item, d)
		} else {
			err = e.element(n, name, item, d)
		}
	}
	return err
}

func (e *encoder) members(n *dom.Node, v values.Value, d defaults) error {
	selector, chosen := memberWith(v.Type, "XMLSelector"), -1
	if selector >= 0 {
		position := v.Field(selector).N
		if position < 1 || position > int64(len(v.Type.Fields)) || position == int64(selector+1) {
			return mismatch(n, "is a choice whose selector '%s' is not the position of a member", v.Type.Fields[selector].Name)
		}
		chosen = int(position - 1)
	}
	for i, f := range v.Type.Fields {
		if selector < 0 || i == chosen || f.Type.Attrs.Has("XMLAttribute") {
			if err := e.member(n, f, v.Field(i), d); err != nil {
				return err
			}
		}
	}
	return nil
}

func (e *encoder) member(n *dom.Node, f types.Field, v values.Value, d defaults) error {
	switch attrs := f.Type.Attrs; {
	case (attrs.Has("XMLAttribute") || attrs.Has("XMLBase")) && !v.Type.IsScalar(), attrs.Has("XMLAnyAttribute") && !isEmpty(v):
		return mismatch(n, "has the member '%s', whose attributes are not supported on %s", f.Name, v.Type)
	case attrs.Has("XMLAttribute"):
		return e.attribute(n, f, v, d)
	case attrs.Has("XMLBase"):
		return e.content(n, v)
	case attrs.Has("XMLAnyAttribute"), attrs.Has("XMLOptional") && attrs.Value("XMLNillable") != "preferred" && isEmpty(v):
		return nil
	case isDocument(f.Type):
		if doc, ok := v.Ref.(*dom.Document); ok && doc.Element() != nil {
			n.Append(n.Owner.Import(doc.Element(), true))
		}
		return nil
	case isList(f.Type):
		return e.items(n, elementName(f), v, d.within(f.Type))
	case isNested(f.Type):
		return e.members(n, v, d.within(f.Type))
	}
	return e.element(n, elementName(f), v, d)
}

// attribute leaves out NULL, which an attribute cannot show.
func (e *encoder) attribute(n *dom.Node, f types.Field, v values.Value, d defaults) error {
	text, err := e.scalarText(v)
	if err != nil || v.IsNull() {
		return err
	}
	space := cmp.Or(f.Type.Attrs.Value("XMLNamespace"), d.attributeSpace)
	return n.SetAttr(e.qualify(Name(f.Type, f.Name), space), space, text)
}

// isEmpty reports a value that is NULL throughout.
func isEmpty(v values.Value) bool {
	switch t := v.Type; t.Kind {
	case types.RecordKind:
		for i := range t.Fields {
			if !isEmpty(v.Field(i)) {
				return false
			}
		}
		return true
	case types.StaticArrayKind, types.DynamicArrayKind:
		return v.Array().Len() == 0
	case types.DictionaryKind:
		return v.Dict().Len() == 0
	}
	return v.IsNull()
}
