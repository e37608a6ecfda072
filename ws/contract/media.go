package contract

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fgl/fgl/types"
)

// The media types that the server converts.
const (
	JSON      = "application/json"
	XML       = "application/xml"
	Text      = "text/plain"
	Binary    = "application/octet-stream"
	Form      = "application/x-www-form-urlencoded"
	Multipart = "multipart/form-data"
	AnyMedia  = "*/*"
)

// Format is the option server_restdefaultformat.
type Format uint8

// The formats.
const (
	FormatUnset Format = iota
	FormatJSON
	FormatXML
	FormatBoth
	formats
)

// Media lists the media types of a body value, the default first. The caller
// must not change the list.
func (v *Value) Media(f Format) []string { return v.media[f] }

// Documented lists the media types that the OpenAPI document shows.
func (v *Value) Documented(f Format) []string {
	if v.Restricted || f == FormatBoth && !v.Type.IsScalar() {
		return v.media[f]
	}
	return v.media[f][:1]
}

// DefaultMedia gives the media type of a value that nothing else describes.
func DefaultMedia(t *types.Type) string {
	switch {
	case t.Kind == types.ByteKind:
		return Binary
	case t.IsScalar():
		return Text
	}
	return JSON
}

// Essence gives a media type in lower case, without its parameters.
func Essence(media string) string {
	media, _, _ = strings.Cut(media, ";")
	return strings.ToLower(strings.TrimSpace(media))
}

// IsJSON and IsXML classify the essence of a media type.
func IsJSON(media string) bool {
	return strings.HasSuffix(media, "/json") || strings.HasSuffix(media, "+json")
}

// IsXML: see [IsJSON].
func IsXML(media string) bool {
	return strings.HasSuffix(media, "/xml") || strings.HasSuffix(media, "+xml")
}

// declaredMedia finds WSMedia on the value, or on the element of an array.
func declaredMedia(t *types.Type) *types.Attr {
	if attr := t.Attrs.Find("WSMedia"); attr != nil || t.Elem == nil {
		return attr
	}
	return declaredMedia(t.Elem)
}

func (v *Value) defaultMedia(f Format) []string {
	if v.Attachment {
		return []string{AnyMedia}
	}
	var list []string
	if v.Type.IsScalar() {
		list = append(list, DefaultMedia(v.Type))
	}
	hasXML := !holds(v.Type, func(t *types.Type) bool { return t.Kind == types.DictionaryKind || t.IsJSONTree() })
	if f != FormatXML || !hasXML {
		list = append(list, JSON)
	}
	if f != FormatJSON && hasXML {
		list = append(list, XML)
	}
	return list
}

// holds reports whether t or any part of it passes the test.
func holds(t *types.Type, test func(*types.Type) bool) bool {
	return test(t) || t.Elem != nil && holds(t.Elem, test) ||
		slices.ContainsFunc(t.Fields, func(f types.Field) bool { return holds(f.Type, test) })
}

// Syntax is how a value is written in a body.
type Syntax uint8

// The syntaxes.
const (
	AsText Syntax = iota // the bare value, or the bytes of a BYTE
	AsJSON
	AsXML
	AsForm
)

// SyntaxOf gives the syntax of a type under the essence of a media type. A
// scalar under a type such as image/svg+xml is the document itself.
func SyntaxOf(t *types.Type, media string) Syntax {
	switch {
	case media == JSON:
		return AsJSON
	case media == XML || media == "text/xml":
		return AsXML
	case t.IsScalar():
		return AsText
	case IsXML(media):
		return AsXML
	case media == Form && (t.Kind == types.RecordKind || t.Kind == types.DictionaryKind):
		return AsForm
	}
	return AsJSON
}

// ErrorBody describes a value that SetRestError sends. Its first media type is
// the only one that is used.
func ErrorBody(name string, t *types.Type) *Value {
	v := &Value{Name: cmp.Or(t.Attrs.Value("WSName"), name), Type: t}
	media := []string{DefaultMedia(t)}
	if declared := list(t.Attrs.Value("WSMedia")); len(declared) > 0 {
		media = declared[:1]
	}
	for f := range formats {
		v.media[f] = media
	}
	return v
}
