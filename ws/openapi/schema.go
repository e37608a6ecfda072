package openapi

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/fgl/fgl/codec/jsontree"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/ws/contract"
)

// notation says which attributes shape a schema. Only JSON refers to components.
type notation uint8

const (
	asText notation = iota
	asJSON
	asXML
)

func number(n int) jsontree.Number { return jsontree.Number(strconv.Itoa(n)) }

func (w *writer) schema(t *types.Type, n notation) *object {
	own := t.OwnAttrs()
	if n != asJSON || t.Named == nil || own.Has("JSONEnum") || own.Has("JSONPattern") || own.Has("JSONAdditionalProperties") {
		return w.inline(t, n)
	}
	ref := newObject().Put("$ref", "#/components/schemas/"+w.component(t.Named))
	if t.JSONNullable() && !t.Named.Type.JSONNullable() {
		return newObject().Put("nullable", true).Put("anyOf", array(ref))
	}
	return ref
}

// component adds a named type to the document, once, and gives its name there.
func (w *writer) component(named *types.Named) string {
	if name, known := w.names[named]; known {
		return name
	}
	name := componentName(named.Name)
	for n := 1; ; n++ {
		if _, taken := w.schemas.Get(name); !taken {
			break
		}
		if name = componentName(named.Module.FullName() + "." + named.Name); n > 1 {
			name += strconv.Itoa(n)
		}
	}
	w.names[named] = name
	w.schemas.Put(name, nil) // Keeps the name while the parts are described.
	w.schemas.Put(name, w.inline(named.Type, asJSON))
	return name
}

// componentName replaces the characters that OpenAPI does not allow in one.
func componentName(name string) string {
	return strings.Map(func(r rune) rune {
		if r == '.' || r >= '0' && r <= '9' || r >= 'A' && r <= 'Z' || r >= 'a' && r <= 'z' {
			return r
		}
		return '_'
	}, name)
}

// described adds a description, which OpenAPI 3.0 ignores beside a reference.
func described(s *object, text string) *object {
	if _, isRef := s.Get("$ref"); isRef && text != "" {
		s = newObject().Put("allOf", array(s))
	}
	return putText(s, "description", text)
}

func xmlNamed(s *object, name string) *object {
	child(s, "xml").Put("name", name)
	return s
}

func (w *writer) inline(t *types.Type, n notation) *object {
	s := putText(newObject(), "description", t.Attrs.Value("WSTypeDescription"))
	switch {
	case t.Kind == types.RecordKind:
		w.record(s, t, n)
	case t.IsArray():
		items := w.schema(t.Elem, n)
		if n == asXML {
			xmlNamed(items, cmp.Or(t.Elem.Attrs.Value("XMLName"), "element"))
			child(s, "xml").Put("wrapped", !t.Attrs.Has("XMLList"))
		}
		s.Put("type", "array").Put("items", items)
	case t.Kind == types.DictionaryKind:
		s.Put("type", "object").Put("additionalProperties", w.schema(t.Elem, n))
	case types.SameName(t.Class, types.JSONArrayClass):
		s.Put("type", "array").Put("items", newObject())
	case t.IsJSONTree():
		s.Put("type", "object").Put("additionalProperties", newObject())
	default:
		scalar(s, t)
	}
	if n == asJSON {
		constrain(s, t)
	}
	return s
}

func constrain(s *object, t *types.Type) {
	if t.JSONNullable() {
		s.Put("nullable", true)
	}
	putText(s, "pattern", t.Attrs.Value("JSONPattern"))
	var choices []any
	for _, literal := range t.JSONEnum() {
		node, _ := jsontree.ParseExact(string(literal)) // The contract has checked it.
		choices = append(choices, node)
	}
	if choices != nil {
		s.Put("enum", array(choices...))
	}
}

func (w *writer) record(s *object, t *types.Type, n notation) {
	if n == asJSON && (t.Attrs.Has("JSONOneOf") || t.Attrs.Has("JSONAllOf")) {
		parts, keyword := new(jsontree.Array), "oneOf"
		if t.Attrs.Has("JSONAllOf") {
			keyword = "allOf"
		}
		for _, f := range t.Fields {
			if !f.Type.Attrs.Has("JSONSelector") {
				parts.Items = append(parts.Items, w.schema(f.Type, n))
			}
		}
		s.Put(keyword, parts)
		return
	}
	properties := child(s.Put("type", "object"), "properties")
	var required []string
	for _, f := range t.Fields {
		if n == asJSON && f.Type.JSONCollects() {
			s.Put("additionalProperties", w.schema(f.Type.Elem, n))
			continue
		}
		name, member := f.Name, described(w.schema(f.Type, n), f.Type.Attrs.Value("WSDescription"))
		switch n {
		case asText:
			name = contract.MemberName(f)
		case asJSON:
			if name = f.JSONName(); t.JSONRequires(f) && !slices.Contains(required, name) {
				required = append(required, name)
			}
		case asXML:
			name = xmlMember(member, f)
		}
		properties.Put(name, member)
	}
	if required != nil {
		s.Put("required", array(required...))
	}
	if _, collects := s.Get("additionalProperties"); n == asJSON && !collects && t.Attrs.Has("JSONAdditionalProperties") {
		s.Put("additionalProperties", !t.JSONClosed())
	}
}

// xmlMember marks a member's schema with its XML form, and gives its name.
func xmlMember(s *object, f types.Field) string {
	attrs := f.Type.Attrs
	name := cmp.Or(attrs.Value("XMLName"), f.Name)
	if attrs.Has("XMLAttribute") {
		child(s, "xml").Put("attribute", true)
	}
	if attrs.Has("XMLNillable") {
		s.Put("nullable", true)
	}
	if attrs.Has("XMLList") && f.Type.IsArray() && !f.Type.Elem.Attrs.Has("XMLName") {
		xmlNamed(child(s, "items"), name)
	}
	return name
}

func scalar(s *object, t *types.Type) {
	kind, format := "string", ""
	switch {
	case t.Kind == types.BooleanKind:
		kind = "boolean"
	case t.IsInteger():
		kind = "integer"
	case t.IsNumeric():
		kind = "number"
	}
	switch t.Kind {
	case types.IntegerKind:
		format = "int32"
	case types.BigIntKind:
		format = "int64"
	case types.SmallFloatKind:
		format = "float"
	case types.FloatKind, types.MoneyKind:
		format = "double"
	case types.ByteKind:
		format = "binary"
	case types.DateKind:
		format = "date"
	case types.IntervalKind:
		format = "duration"
	case types.DateTimeKind:
		if t.From == types.Year && t.To == types.Day {
			format = "date"
		} else if t.From == types.Year && t.To >= types.Minute {
			format = "date-time"
		}
	}
	putText(s.Put("type", kind), "format", format)
	switch {
	case t.Kind == types.CharKind || t.Kind == types.VarCharKind:
		s.Put("maxLength", number(t.Size))
	case t.IsDecimal() && t.Scale != types.Floating:
		step, bound := "1", "1"+strings.Repeat("0", t.Size-t.Scale)
		if t.Scale > 0 {
			step = "0." + strings.Repeat("0", t.Scale-1) + "1"
		}
		s.Put("multipleOf", jsontree.Number(step)).Put("minimum", jsontree.Number("-"+bound)).Put("maximum", jsontree.Number(bound))
		s.Put("exclusiveMinimum", true).Put("exclusiveMaximum", true)
	}
}
