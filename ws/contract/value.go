package contract

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
)

var placeAttributes = [...]string{InPath: "WSParam", InQuery: "WSQuery", InHeader: "WSHeader", InCookie: "WSCookie"}

func (b *builder) input(op *Operation, i int) *Value {
	p := op.Func.Sig.Params[i]
	pos := cmp.Or(p.Pos, op.Func.Pos)
	v := b.value(i, p.Name, p.Type)
	if v.Place == InPath {
		v.Name = p.Name
		b.forbid(p.Type.OwnAttrs(), "a WSParam parameter", "WSName", "WSOptional")
	}
	if p.InOut {
		b.misuse(pos, "parameter %s of an operation cannot be INOUT", p.Name)
	}
	b.checkValue(v, pos)
	return v
}

func (b *builder) output(op *Operation, i int) *Value {
	t := op.Func.Sig.Results[i]
	b.forbid(t.Attrs, "a return value", "WSParam", "WSQuery", "WSCookie", "WSContext")
	v := b.value(i, "rv"+strconv.Itoa(i), t)
	v.OnSuccess = v.Place == InHeader
	if attr := t.Attrs.Find("WSErrorHeader"); attr != nil {
		v.Place, v.OnErrors = InHeader, b.errorStatuses(op, attr)
	}
	if v.Place == InBody {
		b.forbid(t.OwnAttrs(), "a body that is returned", "WSOptional")
	}
	b.checkValue(v, op.Func.Pos)
	return v
}

func (b *builder) errorStatuses(op *Operation, attr *types.Attr) (statuses []int) {
	if !op.Func.Attrs.Has("WSThrows") {
		b.report(diag.ErrorHeaderThrows, attr.Pos, "WSErrorHeader needs WSThrows on %s", op.Func.Name)
		return nil
	}
	for _, code := range list(attr.Value) {
		status, _ := strconv.Atoi(code)
		if op.Throw(status) == nil {
			b.report(diag.ErrorHeaderCode, attr.Pos, "the WSErrorHeader code %s is not in the WSThrows of %s", code, op.Func.Name)
		}
		statuses = append(statuses, status)
	}
	if statuses == nil {
		for _, throw := range op.Throws {
			statuses = append(statuses, throw.Status)
		}
	}
	return statuses
}

func (b *builder) value(index int, name string, t *types.Type) *Value {
	v := &Value{
		Index:       index,
		Name:        cmp.Or(t.Attrs.Value("WSName"), name),
		Type:        t,
		Optional:    t.Attrs.Has("WSOptional"),
		Description: t.Attrs.Value("WSDescription"),
		Attachment:  t.Attrs.Has("WSAttachment"),
		FilePattern: t.Attrs.Value("WSAttachment"),
	}
	for place := InPath; place <= InCookie; place++ {
		if attr := t.Attrs.Find(placeAttributes[place]); attr != nil {
			if v.Place != InBody {
				b.misuse(attr.Pos, "%s has both %s and %s", name, placeAttributes[v.Place], placeAttributes[place])
			}
			v.Place = place
		}
	}
	return v
}

func (b *builder) checkValue(v *Value, pos diag.Pos) {
	if v.Place == InBody {
		b.checkBody(v, pos)
		return
	}
	attribute := placeAttributes[v.Place]
	b.forbid(v.Type.OwnAttrs(), "a value with "+attribute, "WSAttachment")
	if v.Type.IsScalar() { // A record's WSMedia may be meant for its use as a body.
		b.forbid(v.Type.OwnAttrs(), "a value with "+attribute, "WSMedia")
	}
	if !isFlat(v.Type, v.Place) {
		b.misuse(pos, "%s has %s, which cannot carry the type %s", v.Name, attribute, v.Type)
	}
	if v.Place == InHeader && !IsToken(v.Name) {
		b.misuse(pos, "%q cannot be the name of a WSHeader", v.Name)
	}
}

// IsToken reports a text that HTTP allows as the name of a header.
func IsToken(name string) bool {
	return name != "" && !strings.ContainsFunc(name, func(r rune) bool {
		return r <= ' ' || r > '~' || strings.ContainsRune(`"(),/:;<=>?@[\]{}`, r)
	})
}

// isFlat reports a type that has a form outside the body.
func isFlat(t *types.Type, place Place) bool {
	simple := func(t *types.Type) bool { return t.IsScalar() && t.Kind != types.ByteKind }
	switch {
	case place == InCookie:
	case t.Kind == types.RecordKind:
		return !slices.ContainsFunc(t.Fields, func(f types.Field) bool { return !simple(f.Type) })
	case t.Kind == types.DynamicArrayKind, t.Kind == types.DictionaryKind && place == InHeader:
		return simple(t.Elem)
	}
	return simple(t)
}

func (b *builder) checkBody(v *Value, pos diag.Pos) {
	switch {
	case v.Attachment && !v.Type.IsCharacter():
		b.misuse(pos, "%s has WSAttachment, so it must be a STRING, the path of the file", v.Name)
	case holds(v.Type, func(t *types.Type) bool {
		return t.Kind == types.FunctionKind || t.Kind == types.InterfaceKind || t.Kind == types.ObjectKind && !t.IsJSONTree() && !t.IsInvalid()
	}):
		b.misuse(pos, "%s cannot be a body: its type holds a function, an interface or an object", v.Name)
	}
	var declared []string
	if attr := declaredMedia(v.Type); attr != nil {
		declared = list(attr.Value)
		if len(declared) == 0 || slices.ContainsFunc(declared, func(m string) bool { return !strings.Contains(m, "/") }) {
			b.misuse(attr.Pos, "WSMedia must list media types such as application/json, not %q", attr.Value)
		}
	}
	v.Restricted = len(declared) > 0
	for f := range formats {
		if v.media[f] = declared; !v.Restricted {
			v.media[f] = v.defaultMedia(f)
		}
	}
}

// MemberName gives the name of a record's member in a query, a header or a form.
func MemberName(f types.Field) string { return cmp.Or(f.Type.Attrs.Value("WSName"), f.Name) }

// XMLRoot gives the name of a body's root element.
func (v *Value) XMLRoot() string {
	return cmp.Or(v.Type.Attrs.Value("WSName"), v.Type.OwnAttrs().Value("XMLName"), v.Name)
}
