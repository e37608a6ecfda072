package stubgen

import (
	"cmp"
	"path"
	"slices"
	"strings"

	"github.com/fgl/fgl/stubgen/document"
)

const (
	// maxNesting bounds the records within records of one declaration.
	maxNesting = 40
	// maxWeight bounds the values that an empty record gets from the records in
	// it. Without it, schemas that refer to each other multiply.
	maxWeight = 2000
)

// component is a schema that $ref can name.
type component struct {
	name string
	use  *bdlType // nil until it is declared
}

// typeOf gives the type of a value for which all the nodes hold.
func (g *generator) typeOf(nodes ...*node) bdlType {
	s := g.flatten(nodes...)
	_, nullable := s.types()
	var t bdlType
	switch target := g.reference(nodes); {
	case len(s) == 0 || g.err != nil:
		return g.anyType()
	case target != nil:
		t = g.componentType(target)
	default:
		t = g.entering(s, func() bdlType { return g.inline(s) })
	}
	t.nullable = t.nullable || nullable
	return t
}

// entering builds the type of a schema, unless that is already under way: no BDL type holds itself.
func (g *generator) entering(s schema, build func() bdlType) bdlType {
	switch {
	case len(s) == 0:
		return g.anyType()
	case g.entered[s[0]]:
		g.warn(s[0], "the schema holds itself, so the inner value is free-form JSON")
		return g.freeForm(s)
	case g.nesting >= maxNesting:
		g.warn(s[0], "the schema is nested too deeply, so its value is free-form JSON")
		return g.freeForm(s)
	}
	g.entered[s[0]] = true
	g.nesting++
	t := build()
	g.nesting--
	delete(g.entered, s[0])
	return t
}

func (g *generator) componentType(n *node) bdlType {
	c := g.components[n]
	if c == nil {
		name := cmp.Or(n.Key(), strings.TrimSuffix(path.Base(n.Place()), path.Ext(n.Place())))
		c = &component{name: g.typeNames.claim(prefixed(g.TypePrefix, name))}
		g.components[n] = c
	}
	if c.use != nil {
		return *c.use
	}
	s, outer := g.flatten(n), g.nesting
	g.nesting = 0
	defer func() { g.nesting = outer }()
	return g.entering(s, func() bdlType {
		var t bdlType
		if target := g.reference([]*node{n}); target != nil {
			t = g.componentType(target)
		} else {
			t = g.inline(s)
		}
		c.use = new(g.declare(c.name, n.Get("description").Text(), t))
		return *c.use
	})
}

// freeForm gives a type that holds any value of a schema, without looking into it.
func (g *generator) freeForm(s schema) bdlType {
	variants, _ := s.variants()
	switch {
	case s.is("array"):
		return freeArrayType
	case s.is("object"), variants != nil && !slices.ContainsFunc(variants, func(n *node) bool { return !g.flatten(n).is("object") }):
		return freeObjectType
	}
	return g.anyType()
}

func (g *generator) inline(s schema) bdlType {
	names, _ := s.types()
	variants, exclusive := s.variants()
	switch {
	case variants != nil && s.get("properties") == nil && (len(names) != 1 || names[0] == "object" || names[0] == "array" && s.get("items") == nil):
		return g.union(s, variants, exclusive)
	case len(names) == 0:
		return g.anyType()
	}
	choices := make([]bdlType, len(names))
	for i, name := range names {
		choices[i] = g.ofJSONType(s, name)
	}
	return g.choice(choices, false)
}

func (g *generator) ofJSONType(s schema, name string) bdlType {
	switch name {
	case "object":
		return g.object(s)
	case "array":
		return g.array(s)
	case "string", "integer", "number", "boolean":
		return g.scalar(s, name)
	}
	g.warn(s[0], "'%s' is not a JSON type, so the value is free-form JSON", name)
	return g.anyType()
}

func (g *generator) array(s schema) bdlType {
	items := s.all("items")
	if s.get("prefixItems") != nil || len(g.flatten(items...)) == 0 {
		return freeArrayType
	}
	elem := g.typeOf(items...)
	if g.isAny(elem) {
		return freeArrayType
	}
	if name := g.flatten(items...).get("xml", "name").Text(); name != "" {
		elem = elem.withXML("XMLName = " + quote(name))
	}
	return collection(arrayKind, elem)
}

func (g *generator) object(s schema) bdlType {
	if t, apart := g.partsApart(s); apart {
		return t
	}
	return g.objectOf(s, g.properties(s))
}

func (g *generator) objectOf(s schema, properties []*property) bdlType {
	others := s.get("additionalProperties")
	if len(properties) == 0 || slices.ContainsFunc(properties, func(p *property) bool { return p.name == "" }) {
		if others.Kind() == document.Object && len(properties) == 0 {
			if elem := g.typeOf(others); !g.isAny(elem) {
				return collection(dictionaryKind, elem)
			}
		}
		return freeObjectType
	}
	fields, names := namedFields(properties)
	weight := 0
	for i, p := range properties {
		member := g.flatten(p.nodes...)
		t := g.propertyType(p)
		if weight += t.weight; weight > maxWeight && t.weight > maxWeight/100 {
			g.warn(p.nodes[0], "the record would be too large, so this member is free-form JSON")
			weight -= t.weight
			t = g.freeForm(member)
		}
		// A member that travels one way only is absent in the other.
		required := p.required && !member.get("readOnly").IsTrue() && !member.get("writeOnly").IsTrue()
		fields[i].bdlType = xmlMember(g.jsonMember(t, fields[i], required), fields[i], member, required)
	}
	if others.IsTrue() || others.Kind() == document.Object {
		collector := collection(dictionaryKind, g.typeOf(others)).with("JSONAdditionalProperties").withXML("XMLOptional")
		collector.strict = true
		fields = append(fields, field{name: names.claim("additionalProperties"), bdlType: collector})
	}
	return record(recordKind, fields)
}

// namedFields gives a field without a type for each property.
func namedFields(properties []*property) ([]field, *scope) {
	names, texts := newScope(reservedMembers), make([]string, len(properties))
	for i, p := range properties {
		texts[i] = p.name
	}
	fields := make([]field, len(properties))
	for i, name := range names.claimAll(texts) {
		fields[i] = field{name: name, wire: texts[i], description: schema(properties[i].nodes).get("description").Text()}
	}
	return fields, names
}

func (g *generator) propertyType(p *property) bdlType {
	switch {
	case p.only != nil:
		literals := make([]string, len(p.only))
		for i, text := range p.only {
			literals[i] = jsonString(text)
		}
		return stringType.with(enumAttribute(literals))
	case len(p.rivals) > 1:
		return g.union(nil, p.rivals, false)
	}
	return g.typeOf(p.nodes...)
}

// jsonMember adds the attributes that say how a member is named, and when it is sent.
func (g *generator) jsonMember(t bdlType, f field, required bool) bdlType {
	if f.name != f.wire {
		t = t.with("json_name = " + quote(f.wire))
	}
	// On a record that is written in place, the attribute would be about its members.
	if required && (t.name != "" || t.kind != recordKind && t.kind != unionKind) {
		t = t.with("JSONRequired")
	}
	switch {
	case t.nullable && (required || !g.OmitNulls):
		return t.with(`json_null = "null"`)
	case !required && (t.isComposite() || g.LegacyJSON):
		return t.with(`json_null = "undefined"`)
	}
	return t
}

func xmlMember(t bdlType, f field, s schema, required bool) bdlType {
	name := cmp.Or(s.get("xml", "name").Text(), f.wire)
	if name != f.name {
		t = t.withXML("XMLName = " + quote(name))
	}
	switch {
	case s.get("xml", "attribute").IsTrue() && t.isScalar():
		t = t.withXML("XMLAttribute")
	case t.kind == arrayKind && !s.get("xml", "wrapped").IsTrue():
		t = t.withXML("XMLList")
	case t.kind == arrayKind && t.name == "" && t.elem.xmlAttrs == nil:
		t.elem = new(t.elem.withXML("XMLName = " + quote(name)))
	}
	if space := s.get("xml", "namespace").Text(); space != "" {
		t = t.withXML("XMLNamespace = " + quote(space))
	}
	if !required {
		t = t.withXML("XMLOptional")
	}
	return t
}

// partsApart gives a JSONAllOf record, if that is wanted and the attribute allows it.
func (g *generator) partsApart(s schema) (bdlType, bool) {
	parts := s[0].Get("allOf").Items()
	if !g.KeepAllOf || g.nesting != 1 || len(parts) < 2 || shapes(s[0]) || s[0].Get("required") != nil {
		return bdlType{}, false
	}
	var fields []field
	names, seen := newScope(reservedMembers), map[string]bool{}
	for _, part := range parts {
		t := g.typeOf(part)
		if t.kind != recordKind {
			return bdlType{}, false
		}
		for _, f := range t.fields {
			if f.wire == "" || seen[folded(f.wire)] {
				return bdlType{}, false
			}
			seen[folded(f.wire)] = true
		}
		fields = append(fields, field{name: names.claim(cmp.Or(t.name, "part")), bdlType: t.withXML(`XMLSequence = "nested"`)})
	}
	t := record(recordKind, fields).with("JSONAllOf")
	t.strict = true
	return t, true
}
