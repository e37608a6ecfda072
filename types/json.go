package types

import (
	"cmp"
	"encoding/json"
	"strings"
)

// The classes whose objects are JSON documents.
const (
	JSONObjectClass = "util.JSONObject"
	JSONArrayClass  = "util.JSONArray"
)

// IsJSONTree reports util.JSONObject and util.JSONArray.
func (t *Type) IsJSONTree() bool {
	return t.Kind == ObjectKind && (SameName(t.Class, JSONObjectClass) || SameName(t.Class, JSONArrayClass))
}

// OwnAttrs gives the attributes of the declaration that uses t, without those of its TYPE.
func (t *Type) OwnAttrs() Attrs {
	if t.Named == nil || t.Named.Type == nil {
		return t.Attrs
	}
	return t.Attrs[:max(len(t.Attrs)-len(t.Named.Type.Attrs), 0)]
}

// JSONName gives the name of a member in JSON.
func (f Field) JSONName() string { return cmp.Or(f.Type.Attrs.Value("json_name"), f.Name) }

// JSONNullable reports json_null="null".
func (t *Type) JSONNullable() bool { return SameName(t.Attrs.Value("json_null"), "null") }

// JSONRequires reports whether a record's member must be present in JSON.
// JSONRequired on a record's definition is about all its members; where a named
// record is used, it is about that one member.
func (t *Type) JSONRequires(f Field) bool {
	definition, use := t.Attrs, f.Type.Attrs
	if t.Named != nil {
		definition = definition[len(t.OwnAttrs()):]
	}
	if f.Type.Kind == RecordKind {
		use = f.Type.OwnAttrs()
	}
	return definition.Has("JSONRequired") || use.Has("JSONRequired")
}

// JSONCollects reports a dictionary that, as a member, holds its record's unknown properties.
func (t *Type) JSONCollects() bool {
	return t.Kind == DictionaryKind && t.Attrs.Has("JSONAdditionalProperties") && !t.JSONClosed()
}

// JSONClosed reports a type that refuses unknown properties.
func (t *Type) JSONClosed() bool { return SameName(t.Attrs.Value("JSONAdditionalProperties"), "false") }

// JSONEnum gives the literals of the attribute, or nil if it is absent or no
// list of JSON scalars.
func (t *Type) JSONEnum() []json.RawMessage {
	attr := t.Attrs.Find("JSONEnum")
	var literals []json.RawMessage
	if attr == nil || json.Unmarshal([]byte("["+attr.Value+"]"), &literals) != nil || len(literals) == 0 {
		return nil
	}
	for _, literal := range literals {
		if strings.ContainsRune("[{", rune(literal[0])) {
			return nil
		}
	}
	return literals
}
