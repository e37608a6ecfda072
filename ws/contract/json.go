package contract

import (
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/pattern"
	"github.com/fgl/fgl/types"
)

// checkJSON validates the schema attributes of a type and of its parts.
func (b *builder) checkJSON(t *types.Type) {
	if t == nil || t.IsScalar() && len(t.Attrs) == 0 || b.seen[t] {
		return
	}
	b.seen[t] = true
	b.checkJSON(t.Elem)
	for _, f := range t.Fields {
		if f.Type == nil {
			return // The checker has reported it.
		}
		b.checkJSON(f.Type)
		b.forbid(f.Type.Attrs, "a member", "WSErrorHeader", "WSContext")
	}
	if attr := t.Attrs.Find("JSONEnum"); attr != nil && t.JSONEnum() == nil {
		b.report(diag.JSONEnumList, attr.Pos, `JSONEnum must be JSON values separated by commas, such as '"a","b"', not %s`, attr.Value)
	}
	if attr := t.Attrs.Find("JSONPattern"); attr != nil {
		if t.Kind < types.CharKind || t.Kind > types.TextKind {
			b.report(diag.JSONPatternPlace, attr.Pos, "JSONPattern cannot stand on the type %s", t)
		} else if _, err := pattern.Compile(attr.Value); err != nil {
			b.report(diag.JSONPatternRegex, attr.Pos, "JSONPattern is not valid: %s", diag.From(err).Summary())
		}
	}
	if attr := t.Attrs.Find("JSONAllOf"); attr != nil {
		b.checkAllOf(t, attr.Pos)
	} else if attr := t.Attrs.Find("JSONOneOf"); attr != nil {
		b.checkOneOf(t, attr.Pos)
	}
}

func (b *builder) checkAllOf(t *types.Type, pos diag.Pos) {
	if t.Attrs.Has("JSONOneOf") || t.Attrs.Has("JSONAdditionalProperties") {
		b.report(diag.AllOfCombined, pos, "JSONAllOf does not go with JSONOneOf or JSONAdditionalProperties")
	}
	if t.Kind != types.RecordKind {
		b.report(diag.AllOfMember, pos, "JSONAllOf stands on a record of records, not on %s", t)
	}
	owners := map[string]string{}
	for _, part := range t.Fields {
		switch {
		case part.Type.Kind != types.RecordKind:
			b.report(diag.AllOfMember, pos, "member %s of a JSONAllOf type is not a record", part.Name)
		case part.Type.Attrs.Has("JSONAllOf"):
			b.report(diag.AllOfNested, pos, "member %s of a JSONAllOf type has JSONAllOf itself", part.Name)
		case part.Type.Attrs.Has("JSONOneOf"):
			b.report(diag.AllOfCombined, pos, "member %s of a JSONAllOf type has JSONOneOf", part.Name)
		}
		for _, f := range part.Type.Fields {
			if f.Type == nil {
				continue
			}
			if owner, taken := owners[f.JSONName()]; taken {
				b.report(diag.AllOfDuplicate, pos, "members %s and %s of a JSONAllOf type both have the property %q", owner, part.Name, f.JSONName())
			}
			owners[f.JSONName()] = part.Name
		}
	}
}

func (b *builder) checkOneOf(t *types.Type, pos diag.Pos) {
	selectors := 0
	for _, f := range t.Fields {
		if attr := f.Type.Attrs.Find("JSONSelector"); attr != nil {
			selectors++
			if f.Type.Kind != types.IntegerKind && f.Type.Kind != types.SmallIntKind {
				b.report(diag.JSONAttribute, attr.Pos, "the JSONSelector member %s must be an INTEGER or a SMALLINT", f.Name)
			}
		}
	}
	if selectors != 1 {
		b.report(diag.JSONAttribute, pos, "JSONOneOf stands on a record with exactly one JSONSelector member")
	}
}
