package stubgen

import (
	"slices"
	"strings"
)

type kind uint8

const (
	textKind kind = iota
	dateKind
	timeKind // DATETIME and INTERVAL
	integerKind
	numberKind
	booleanKind
	bytesKind
	recordKind
	unionKind
	arrayKind
	dictionaryKind
	freeObjectKind // util.JSONObject
	freeArrayKind  // util.JSONArray
)

// bdlType is a type as it stands at one place. It is copied to add that place's attributes.
type bdlType struct {
	kind     kind
	spelling string // of a scalar or a class
	name     string // if it is a declared type, whose own attributes are then not repeated
	fields   []field
	elem     *bdlType
	attrs    []string
	xmlAttrs []string // written only in a module that uses XML
	nullable bool
	strict   bool // util.JSON would misread it
	weight   int  // the values in an empty variable, besides the first
}

type field struct {
	name, wire, description string
	bdlType
}

var (
	stringType     = bdlType{kind: textKind, spelling: "STRING"}
	decimalType    = bdlType{kind: numberKind, spelling: "DECIMAL(32)"}
	booleanType    = bdlType{kind: booleanKind, spelling: "BOOLEAN"}
	bytesType      = bdlType{kind: bytesKind, spelling: "BYTE"}
	freeObjectType = bdlType{kind: freeObjectKind, spelling: "util.JSONObject"}
	freeArrayType  = bdlType{kind: freeArrayKind, spelling: "util.JSONArray"}
)

func (t bdlType) isScalar() bool { return t.kind <= bytesKind }

func (t bdlType) isComposite() bool { return t.kind >= recordKind && t.kind <= dictionaryKind }

// with sets an attribute, in place of one with the same name.
func (t bdlType) with(attr string) bdlType {
	name, _, _ := strings.Cut(attr, "=")
	t.attrs = append(slices.DeleteFunc(slices.Clone(t.attrs), func(old string) bool { return strings.HasPrefix(old, name+"=") }), attr)
	return t
}

func (t bdlType) withXML(attrs ...string) bdlType {
	t.xmlAttrs = slices.Concat(t.xmlAttrs, attrs)
	return t
}

// bare gives a scalar without its name and constraints.
func (t bdlType) bare() bdlType {
	return bdlType{kind: t.kind, spelling: t.spelling, nullable: t.nullable}
}

func collection(k kind, elem bdlType) bdlType {
	return bdlType{kind: k, elem: &elem, strict: elem.strict}
}

func record(k kind, fields []field) bdlType {
	t := bdlType{kind: k, fields: fields}
	for _, f := range fields {
		t.weight, t.strict = t.weight+f.weight+1, t.strict || f.strict
	}
	return t
}

// declaration is a PUBLIC TYPE.
type declaration struct {
	name, description string
	bdlType
}

// declare adds a type under a name that has been claimed, and gives its use.
func (g *generator) declare(name, description string, t bdlType) bdlType {
	g.types = append(g.types, declaration{name, description, t})
	t.name, t.attrs, t.xmlAttrs = name, nil, nil
	return t
}

// nameable gives a type that one word can name, declaring it if need be.
func (g *generator) nameable(t bdlType, name string) bdlType {
	switch {
	case t.name != "":
		return t
	case t.isComposite():
		return g.declare(g.typeNames.claim(name), "", t)
	}
	return t.bare()
}

// spell writes a type, with a comment where its first line ends.
func (g *generator) spell(t bdlType, margin, comment string) string {
	attrs := t.attrs
	if g.usesXML {
		attrs = slices.Concat(attrs, t.xmlAttrs)
	}
	list := ""
	if len(attrs) > 0 {
		list = " ATTRIBUTES(" + strings.Join(attrs, ", ") + ")"
	}
	switch {
	case t.name != "":
		return t.name + list + comment
	case t.kind == arrayKind:
		return "DYNAMIC ARRAY" + list + " OF " + g.spell(*t.elem, margin, comment)
	case t.kind == dictionaryKind:
		return "DICTIONARY" + list + " OF " + g.spell(*t.elem, margin, comment)
	case !t.isComposite():
		return t.spelling + list + comment
	}
	lines := make([]string, len(t.fields))
	for i, f := range t.fields {
		lines[i] = margin + indent + f.name + " " + g.spell(f.bdlType, margin+indent, g.aside(f.description))
	}
	return "RECORD" + list + comment + "\n" + strings.Join(lines, ",\n") + "\n" + margin + "END RECORD"
}

// word gives the name or the spelling of a type that is [generator.nameable].
func (t bdlType) word() string {
	if t.name != "" {
		return t.name
	}
	return t.spelling
}
