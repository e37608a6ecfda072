// Package xmlmap converts between BDL values and XML elements, directed by the
// BDL type and its XML attributes. xml.Serializer and REST bodies share it.
package xmlmap

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// DocumentClass is the class whose objects are *dom.Document.
const DocumentClass = "xml.DomDocument"

// Options are the settings of xml.Serializer. An instance keeps one set, as its
// builtins.State, which REST bodies follow too.
type Options struct {
	IgnoreElements, IgnoreAttributes bool // skip unknown ones when reading
	IgnoreZone                       bool // read a time as it is written, without its offset
	UTC                              bool // write a date and time in UTC
	TypeNames                        bool // write xsi:type
	// MaxCells bounds the values that reading makes for the items of arrays. 0 is no bound.
	MaxCells int64
}

// Marshal gives a value as a whole document in UTF-8, whose element has the given name.
func Marshal(l *values.Locale, name string, v values.Value, o Options) (string, error) {
	doc, err := Document(l, name, v, o)
	if err != nil {
		return "", err
	}
	return doc.Text()
}

// Document gives a value as a document whose element has the given name.
func Document(l *values.Locale, name string, v values.Value, o Options) (*dom.Document, error) {
	doc := dom.New()
	return doc, Append(doc.Root, l, name, v, o)
}

// Unmarshal reads a whole document in UTF-8 into a variable.
func Unmarshal(text string, l *values.Locale, target values.Ref, o Options) error {
	doc, err := dom.Parse(text)
	if err != nil {
		return err
	}
	return Read(doc.Element(), l, target, o)
}

// Name gives a type's XMLName, or else the given name.
func Name(t *types.Type, otherwise string) string { return cmp.Or(t.Attrs.Value("XMLName"), otherwise) }

func isList(t *types.Type) bool {
	return t.IsArray() && (t.Attrs.Has("XMLList") || !t.Elem.IsArray() && t.Elem.Attrs.Has("XMLList"))
}

// elementName gives the name of a member's element, or of each of a list's.
func elementName(f types.Field) string {
	if isList(f.Type) {
		return Name(f.Type.Elem, Name(f.Type, f.Name))
	}
	return Name(f.Type, f.Name)
}

// isNested reports a record whose members stand directly in its parent's element.
func isNested(t *types.Type) bool {
	return t.Kind == types.RecordKind && slices.Contains([]string{t.Attrs.Value("XMLSequence"), t.Attrs.Value("XMLChoice")}, "nested")
}

func isDocument(t *types.Type) bool { return types.SameName(t.Class, DocumentClass) }

func memberWith(t *types.Type, attribute string) int {
	return slices.IndexFunc(t.Fields, func(f types.Field) bool { return f.Type.Attrs.Has(attribute) })
}

// mismatch names the path of the element or attribute that does not fit.
func mismatch(n *dom.Node, format string, args ...any) error {
	var path []string
	for ; n != nil && n.Local != ""; n = n.Parent {
		if n.Kind == dom.Attribute {
			path = append(path, "@"+n.Name())
		} else {
			path = append(path, n.Name())
		}
	}
	slices.Reverse(path)
	return diag.XMLMapping.Errorf("'%.200s' %s", strings.Join(path, "/"), fmt.Sprintf(format, args...))
}
