package stubgen

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fgl/fgl/ws/contract"
)

// syntax is how a body or a part is written. An earlier one is preferred.
type syntax uint8

const (
	asJSON syntax = iota
	asXML
	asForm
	asParts
	asText
	asFile
	asBytes
	unusable
)

const eventStream = "text/event-stream"

// body is the content of a request, a response or a part.
type body struct {
	bdlType
	syntax   syntax
	media    []string // the types that have this syntax and schema
	declared *node    // the first of them
	root     string   // the attributes of the XML root
	parts    []part
}

// part is a member of a multipart body.
type part struct {
	body
	name, wire         string
	required, repeated bool
}

func isJSON(essence string) bool {
	major, minor, _ := strings.Cut(essence, "/")
	return (major == "application" || major == "text") && (minor == "json" || strings.HasSuffix(minor, "+json"))
}

func isPlain(s schema) bool {
	return s.is("string") || s.is("integer") || s.is("number") || s.is("boolean")
}

func isStructured(s schema) bool {
	variants, _ := s.variants()
	return s.is("object") || s.is("array") || variants != nil
}

func (g *generator) syntaxOf(media string, s schema, sent bool) syntax {
	switch essence := contract.Essence(media); {
	case essence == eventStream && !sent:
		return unusable
	case s.isBinary():
		return asFile
	case isJSON(essence), (essence == "*/*" || essence == "application/*") && isStructured(s):
		return asJSON
	case contract.IsXML(essence) && (isStructured(s) || s.get("xml", "name") != nil):
		return asXML
	case essence == contract.Form && sent && isStructured(s):
		return asForm
	case strings.HasPrefix(essence, "multipart/") && len(g.properties(s)) > 0:
		return asParts
	case strings.HasPrefix(essence, "multipart/"):
		return unusable
	case isPlain(s) || isStructured(s) || strings.HasPrefix(essence, "text/") || contract.IsXML(essence) || essence == contract.Form:
		return asText
	}
	return asFile
}

// choose picks one of a content's media types. It gives nil if there is none.
func (g *generator) choose(content *node, sent bool) *body {
	var best *body
	rank := func(s syntax) int {
		if s == asXML && g.PreferXML {
			return -1
		}
		return int(s)
	}
	for media, n := range content.Members() {
		switch s := g.syntaxOf(media, g.flatten(n.Get("schema")), sent); {
		case best == nil || rank(s) < rank(best.syntax):
			best = &body{syntax: s, media: []string{media}, declared: n}
		case s == best.syntax && (s == asFile || n.Get("schema").Equal(best.declared.Get("schema"))):
			best.media = append(best.media, media)
		}
	}
	return best
}

// describe gives a chosen body its type. The names are for the types that it declares.
func (g *generator) describe(b *body, wholeName, partsName string) {
	n := b.declared.Get("schema")
	if b.syntax == asParts {
		b.bdlType = g.nameable(g.multipart(b, partsName), partsName)
		return
	}
	if b.syntax == asText && isStructured(g.flatten(n)) {
		g.warn(b.declared, "this media type has no form for the schema, so the body is a STRING")
	}
	g.settle(b, []*node{n}, wholeName, b.media[0] == contract.Binary)
	b.bdlType = g.nameable(b.bdlType, wholeName)
}

// settle gives a body that is not multipart its type.
func (g *generator) settle(b *body, nodes []*node, name string, usuallyBytes bool) {
	s := g.flatten(nodes...)
	switch b.bdlType = stringType; b.syntax {
	case asFile:
		if g.Binary == BinaryAsByte || g.Binary == BinaryByMedia && usuallyBytes {
			b.syntax, b.bdlType = asBytes, bytesType
		}
	case asText:
		if isPlain(s) {
			b.bdlType = g.plainType(nodes...)
		}
	case asXML:
		g.usesXML = true
		root := cmp.Or(s.get("xml", "name").Text(), g.reference(nodes).Key(), name)
		b.bdlType, b.root = g.nameable(g.typeOf(nodes...), name), "XMLName = "+quote(root)
		if space := s.get("xml", "namespace").Text(); space != "" {
			b.root += ", XMLNamespace = " + quote(space)
		}
	default:
		if b.bdlType = g.typeOf(nodes...); g.LegacyJSON && b.strict && b.syntax == asJSON {
			g.warn(nodes[0], "util.JSON cannot convert this schema, so json.Serializer does")
		}
	}
}

// plainType is typeOf for a value outside a JSON body. A scalar needs no
// constraints there, and a wider type cuts nothing that a caller passes.
func (g *generator) plainType(nodes ...*node) bdlType {
	if len(g.flatten(nodes...)) == 0 {
		return stringType
	}
	switch t := g.typeOf(nodes...); {
	case t.kind == textKind || t.kind == bytesKind || g.isAny(t):
		return stringType
	case t.spelling == "INTEGER" && g.flatten(nodes...).get("format") == nil:
		return bdlType{kind: integerKind, spelling: "BIGINT"}
	case t.isScalar():
		return t.bare()
	default:
		return t
	}
}

// multipart gives a record with a member for each part.
func (g *generator) multipart(b *body, name string) bdlType {
	properties := g.properties(g.flatten(b.declared.Get("schema")))
	fields, _ := namedFields(properties)
	for i, p := range properties {
		nodes := g.withoutNull(p.nodes)
		s := g.flatten(nodes...)
		var media []string
		for entry := range strings.FieldsFuncSeq(b.declared.Get("encoding", p.name, "contentType").Text(), func(r rune) bool { return r == ',' }) {
			media = append(media, strings.TrimSpace(entry))
		}
		// An array of simple values is a part for each, unless it is declared as JSON or XML.
		items := s.all("items")
		repeated := s.is("array") && (g.flatten(items...).isBinary() || media == nil && isPlain(g.flatten(items...)))
		if repeated {
			nodes, s = items, g.flatten(items...)
		}
		piece := part{name: fields[i].name, wire: p.name, required: p.required, repeated: repeated, body: g.partBody(s, media)}
		g.settle(&piece.body, nodes, name+"_"+piece.name, false)
		if fields[i].bdlType = piece.bdlType; repeated {
			fields[i].bdlType = collection(arrayKind, piece.bdlType)
		}
		b.parts = append(b.parts, piece)
	}
	return record(recordKind, fields)
}

// withoutNull replaces a choice between one schema and null with that schema.
func (g *generator) withoutNull(nodes []*node) []*node {
	variants, _ := g.flatten(nodes...).variants()
	if others := slices.DeleteFunc(slices.Clone(variants), func(n *node) bool { return g.flatten(n).isNull() }); len(others) == 1 {
		return others
	}
	return nodes
}

func (g *generator) partBody(s schema, media []string) body {
	switch {
	case s.isBinary():
		return body{syntax: asFile, media: media}
	case media != nil:
		if found := g.syntaxOf(media[0], s, false); found != asParts && found != unusable {
			return body{syntax: found, media: media}
		}
	case s.is("object") || s.is("array") || len(g.properties(s)) > 0:
		return body{syntax: asJSON, media: []string{contract.JSON}}
	}
	return body{syntax: asText}
}

// sentMedia gives the Content-Type of a body, or "" if a file's name decides it.
func (b *body) sentMedia() string {
	exact := slices.IndexFunc(b.media, func(media string) bool { return !strings.Contains(media, "*") })
	switch {
	case b.syntax == asFile && (exact < 0 || len(b.media) > 1):
		return ""
	case exact >= 0:
		return b.media[exact]
	case b.syntax == asJSON:
		return contract.JSON
	case len(b.media) == 0 || b.media[0] == "*/*":
		return ""
	}
	return b.media[0]
}

// xmlVariable declares a variable whose attributes name the root element, once in a function.
func (f *function) xmlVariable(b *body) string {
	return f.local("stub_xml", b.word()+" ATTRIBUTES("+b.root+")")
}
