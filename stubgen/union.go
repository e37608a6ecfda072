package stubgen

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fgl/fgl/stubgen/document"
)

// union gives the type of a oneOf, which is exclusive, or of an anyOf.
func (g *generator) union(s schema, variants []*node, exclusive bool) bdlType {
	var choices []bdlType
	nullable, tag := false, s.get("discriminator", "propertyName").Text()
	for _, n := range variants {
		if g.flatten(n).isNull() {
			nullable = true
		} else {
			choices = append(choices, g.variant(s, n, tag))
		}
	}
	t := g.choice(choices, exclusive || tag != "")
	t.nullable = t.nullable || nullable
	return t
}

// variant gives one type of a union. Where only a discriminator tells it from the
// others, it is a record in which that member allows nothing else.
func (g *generator) variant(union schema, n *node, tag string) bdlType {
	s, target, t := g.flatten(n), g.reference([]*node{n}), g.typeOf(n)
	if tag == "" || target == nil || t.kind != recordKind {
		return t
	}
	properties := g.properties(s)
	i := slices.IndexFunc(properties, func(p *property) bool { return p.name == tag })
	if i < 0 {
		i, properties = len(properties), append(properties, &property{name: tag})
	}
	p := properties[i]
	choices := g.flatten(g.withoutNull(p.nodes)...).choices()
	if len(choices) == 1 {
		return t
	}
	for value, reference := range union.get("discriminator", "mapping").Members() {
		if text := reference.Text(); text == target.Key() || strings.HasSuffix(text, "/"+target.Key()) {
			p.only = append(p.only, value)
		}
	}
	if p.only == nil && choices != nil {
		return t
	} else if p.only == nil {
		p.only = []string{target.Key()}
	}
	key := t.name + " " + tag + " " + strings.Join(p.only, " ")
	if _, known := g.tagged[key]; !known {
		p.required = true
		g.tagged[key] = g.nameable(g.entering(s, func() bdlType { return g.objectOf(s, properties) }), t.name+"Variant")
	}
	return g.tagged[key]
}

// jsonType gives what a reader can tell of a value at first sight.
func (t bdlType) jsonType() document.Kind {
	switch t.kind {
	case integerKind, numberKind:
		return document.Number
	case booleanKind:
		return document.Boolean
	case arrayKind, freeArrayKind:
		return document.Array
	case recordKind, dictionaryKind, freeObjectKind:
		return document.Object
	}
	return document.String
}

var widestOf = [...]bdlType{
	document.Boolean: booleanType, document.Number: decimalType, document.String: stringType,
	document.Array: freeArrayType, document.Object: freeObjectType,
}

// choice gives a type that holds any of several. A reader must find just one
// variant for a value, so those that it could not tell apart become one wider type.
func (g *generator) choice(types []bdlType, exclusive bool) bdlType {
	if len(types) == 1 {
		return types[0]
	}
	var flat, kept []bdlType
	nullable := false
	for _, t := range types {
		if nullable = nullable || t.nullable; g.isAny(t) {
			return t
		} else if t.kind != unionKind {
			flat = append(flat, t)
			continue
		}
		for _, f := range t.fields[1:] {
			flat = append(flat, f.bdlType)
		}
	}
	for _, t := range flat {
		if slices.ContainsFunc(flat, func(other bdlType) bool { return overlap(t, other, exclusive) }) {
			t = widest(t, flat)
		}
		if !slices.ContainsFunc(kept, t.same) {
			kept = append(kept, t)
		}
	}
	t := g.anyOr(kept)
	t.nullable = nullable
	return t
}

func (g *generator) anyOr(variants []bdlType) bdlType {
	switch len(variants) {
	case 0:
		return g.anyType()
	case 1:
		return variants[0]
	}
	return oneOf(variants)
}

func (t bdlType) same(other bdlType) bool {
	if t.name != "" || other.name != "" {
		return t.name == other.name
	}
	return t.spelling == other.spelling && t.elem == other.elem && slices.Equal(t.attrs, other.attrs) &&
		len(t.fields) == len(other.fields) && (t.fields == nil || &t.fields[0] == &other.fields[0])
}

// overlap reports two types that one value may fit equally well.
func overlap(a, b bdlType, exclusive bool) bool {
	switch {
	case a.same(b) || a.jsonType() != b.jsonType():
		return false
	case a.isScalar():
		return !exclusive || a.kind == b.kind
	}
	return !exclusive || a.kind != recordKind || b.kind != recordKind
}

// widest gives a type for all the variants that have the JSON type of t.
func widest(t bdlType, variants []bdlType) bdlType {
	differs := func(other bdlType) bool { return other.jsonType() == t.jsonType() && other.spelling != t.spelling }
	if t.isScalar() && !slices.ContainsFunc(variants, differs) {
		return t.bare()
	}
	return widestOf[t.jsonType()]
}

var variantNames = [...]string{
	textKind: "asString", dateKind: "asDate", timeKind: "asTime", integerKind: "asInteger", numberKind: "asNumber",
	booleanKind: "asBoolean", bytesKind: "asBytes", recordKind: "asRecord", arrayKind: "asArray",
	dictionaryKind: "asDictionary", freeObjectKind: "asObject", freeArrayKind: "asArray",
}

func oneOf(variants []bdlType) bdlType {
	names := newScope(reservedMembers)
	fields := []field{{
		name:    names.claim("_selector"),
		bdlType: bdlType{kind: integerKind, spelling: "SMALLINT", attrs: []string{"JSONSelector"}},
	}}
	for _, t := range variants {
		fields = append(fields, field{name: names.claim(cmp.Or(t.name, variantNames[t.kind])), bdlType: t})
	}
	// With json_null, a value without a chosen variant is null and not an error.
	t := record(unionKind, fields).with("JSONOneOf").with(`json_null = "null"`)
	t.strict = true
	return t
}

// anyType gives the type that holds any JSON value.
func (g *generator) anyType() bdlType {
	if g.anything.name == "" {
		variants := oneOf([]bdlType{stringType, decimalType, booleanType, freeObjectType, freeArrayType})
		g.anything = g.declare(g.typeNames.claim(prefixed(g.TypePrefix, "AnyJSON")), "Any JSON value", variants)
	}
	return g.anything
}

func (g *generator) isAny(t bdlType) bool { return t.name != "" && t.name == g.anything.name }
