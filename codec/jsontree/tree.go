// Package jsontree holds JSON documents that have no BDL type: the objects of
// util.JSONObject and util.JSONArray.
//
// A node is nil, a bool, a string, a float64, a [Number], an *[Object] or an
// *[Array]. Nodes may be shared, so writing one stops at the nesting limit.
package jsontree

import (
	"iter"
	"slices"
	"strconv"

	"github.com/fgl/fgl/codec/jsonscan"
	"github.com/fgl/fgl/diag"
)

// Number is a number as it is written, for documents that must keep every digit.
// Reading gives a float64, as Genero does, unless that cannot hold the number at all.
type Number string

// Array is a JSON array.
type Array struct{ Items []any }

// Object is a JSON object, whose members keep the order of their creation. The
// zero value is empty.
type Object struct {
	names  []string
	values map[string]any
}

// Len counts the members.
func (o *Object) Len() int { return len(o.names) }

// Name gives the name of a member, by position from 0.
func (o *Object) Name(i int) string { return o.names[i] }

// Get gives a member, and whether it exists.
func (o *Object) Get(name string) (node any, found bool) {
	node, found = o.values[name]
	return node, found
}

// Put adds or replaces a member, and gives the object.
func (o *Object) Put(name string, node any) *Object {
	if o.values == nil {
		o.values = map[string]any{}
	}
	if o.values[name] = node; len(o.values) > len(o.names) {
		o.names = append(o.names, name)
	}
	return o
}

// Remove deletes a member, if it exists.
func (o *Object) Remove(name string) {
	if i := slices.Index(o.names, name); i >= 0 {
		o.names = slices.Delete(o.names, i, i+1)
		delete(o.values, name)
	}
}

// All yields the members in order.
func (o *Object) All() iter.Seq2[string, any] {
	return func(yield func(string, any) bool) {
		for _, name := range o.names {
			if !yield(name, o.values[name]) {
				return
			}
		}
	}
}

// Parse reads a whole text.
func Parse(text string) (any, error) {
	s := jsonscan.New(text)
	node := Read(&s, false)
	return node, s.End()
}

// ParseExact is Parse, but a number with more digits than a float64 keeps stays a [Number].
func ParseExact(text string) (any, error) {
	s := jsonscan.New(text)
	node := Read(&s, true)
	return node, s.End()
}

// floatDigits is how many digits always survive in a float64.
const floatDigits = 15

// Read reads one value, with exact as in [ParseExact]. The scanner has the error.
func Read(s *jsonscan.Scanner, exact bool) any {
	switch s.Peek() {
	case '{':
		o := &Object{}
		for more := s.Open('}'); more; more = s.More('}') {
			name := s.Key()
			o.Put(name, Read(s, exact))
		}
		return o
	case '[':
		a := &Array{}
		for more := s.Open(']'); more; more = s.More(']') {
			a.Items = append(a.Items, Read(s, exact))
		}
		return a
	case '"':
		text, _ := s.Text()
		return text
	}
	switch word := s.Word(); word {
	case "null", "":
		return nil
	case "true", "false":
		return word == "true"
	default:
		if f, err := strconv.ParseFloat(word, 64); err == nil && (!exact || len(word) <= floatDigits) {
			return f
		}
		return Number(word)
	}
}

// Append appends a node as compact text.
func Append(dst []byte, node any) ([]byte, error) { return appendNode(dst, node, 0) }

func appendNode(dst []byte, node any, depth int) (_ []byte, err error) {
	switch node := node.(type) {
	case nil:
		return append(dst, "null"...), nil
	case bool:
		return strconv.AppendBool(dst, node), nil
	case string:
		return jsonscan.AppendString(dst, node), nil
	case float64:
		return jsonscan.AppendFloat(dst, node, 64), nil
	case Number:
		return append(dst, node...), nil
	}
	if depth == jsonscan.MaxDepth {
		return dst, diag.JSONMismatch.Errorf("the document contains itself, or nests deeper than the limit of %d", jsonscan.MaxDepth)
	}
	if a, isArray := node.(*Array); isArray {
		dst = append(dst, '[')
		for i := 0; i < len(a.Items) && err == nil; i++ {
			dst, err = appendNode(separate(dst, i), a.Items[i], depth+1)
		}
		return append(dst, ']'), err
	}
	o := node.(*Object)
	dst = append(dst, '{')
	for i := 0; i < len(o.names) && err == nil; i++ {
		dst = append(jsonscan.AppendString(separate(dst, i), o.names[i]), ':')
		dst, err = appendNode(dst, o.values[o.names[i]], depth+1)
	}
	return append(dst, '}'), err
}

func separate(dst []byte, i int) []byte {
	if i > 0 {
		return append(dst, ',')
	}
	return dst
}

// TypeName gives NULL, BOOLEAN, STRING, NUMBER, OBJECT or ARRAY.
func TypeName(node any) string {
	switch node.(type) {
	case nil:
		return "NULL"
	case bool:
		return "BOOLEAN"
	case string:
		return "STRING"
	case *Object:
		return "OBJECT"
	case *Array:
		return "ARRAY"
	}
	return "NUMBER"
}
