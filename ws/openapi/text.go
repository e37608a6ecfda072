package openapi

import (
	"bytes"
	"encoding/json"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/fgl/fgl/codec/jsontree"
)

// JSON gives a document as indented JSON.
func JSON(doc *jsontree.Object) ([]byte, error) {
	compact, err := jsontree.Append(nil, doc)
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = json.Indent(&out, append(compact, '\n'), "", "  ")
	return out.Bytes(), err
}

// YAML gives a document in YAML's block style.
func YAML(doc *jsontree.Object) ([]byte, error) {
	if _, err := jsontree.Append(nil, doc); err != nil { // It may hold itself.
		return nil, err
	}
	return appendYAML(nil, doc, ""), nil
}

// appendYAML appends a node whose first line has been indented already.
func appendYAML(dst []byte, node any, indent string) []byte {
	if !isBlock(node) {
		return append(appendYAMLScalar(dst, node), '\n')
	}
	lead, deeper := "", indent+"  "
	if list, isList := node.(*jsontree.Array); isList {
		for _, item := range list.Items {
			dst, lead = appendYAML(append(dst, lead+"- "...), item, deeper), indent
		}
		return dst
	}
	for name, member := range node.(*jsontree.Object).All() {
		colon := ": "
		if isBlock(member) {
			colon = ":\n" + deeper
		}
		dst, lead = appendYAMLScalar(append(dst, lead...), name), indent
		dst = appendYAML(append(dst, colon...), member, deeper)
	}
	return dst
}

func isBlock(node any) bool {
	switch node := node.(type) {
	case *jsontree.Object:
		return node.Len() > 0
	case *jsontree.Array:
		return len(node.Items) > 0
	}
	return false
}

func appendYAMLScalar(dst []byte, node any) []byte {
	text, isText := node.(string)
	switch {
	case !isText:
		dst, _ = jsontree.Append(dst, node)
		return dst
	case isPlain(text):
		return append(dst, text...)
	}
	dst = append(dst, '"')
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			dst = append(dst, '\\', byte(r))
		case strconv.IsPrint(r):
			dst = append(dst, string(r)...)
		default:
			dst = fmt.Appendf(dst, `\U%08X`, r)
		}
	}
	return append(dst, '"')
}

// isPlain reports a text that every YAML reader takes for a string without quotes.
func isPlain(text string) bool {
	for i, r := range text {
		if !unicode.IsLetter(r) && r != '/' && r != '$' && (i == 0 || !unicode.IsDigit(r) && !strings.ContainsRune("_-.", r)) {
			return false
		}
	}
	return !slices.Contains([]string{"", "y", "n", "yes", "no", "on", "off", "true", "false", "null"}, strings.ToLower(text))
}
