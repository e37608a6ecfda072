package contract

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
)

const defaultVersion = "default"

type verb struct {
	attribute              string
	takesBody, returnsBody bool
}

var verbs = [...]verb{
	{"WSGet", false, true}, {"WSPost", true, true}, {"WSPut", true, true}, {"WSDelete", false, true},
	{"WSPatch", true, false}, {"WSHead", false, false}, {"WSOptions", false, false}, {"WSTrace", false, false},
}

func (b *builder) operation(f *types.Func, verb *verb) {
	attrs := f.Attrs
	op := &Operation{
		Func:        f,
		Verb:        strings.ToUpper(verb.attribute[len("WS"):]),
		Path:        "/" + strings.TrimPrefix(cmp.Or(strings.TrimSpace(attrs.Value("WSPath")), f.Name), "/"),
		Scopes:      b.scopes(attrs),
		ID:          cmp.Or(strings.TrimSpace(attrs.Value("WSOperationId")), f.Name),
		Summary:     attrs.Value("WSSummary"),
		Description: attrs.Value("WSDescription"),
		Tags:        list(attrs.Value("WSTags")),
	}
	if attr := attrs.Find("WSSummary"); attr != nil && !attr.HasValue {
		b.misuse(attr.Pos, "WSSummary needs a value")
	}
	if !f.Sig.Returns {
		b.report(diag.MissingReturns, f.Pos, "operation %s has no RETURNS clause, and is served as if it had RETURNS ()", f.Name)
	}
	versions := list(attrs.Value("WSVersion"))
	op.Fallback = len(versions) == 0 || slices.Contains(versions, defaultVersion)
	op.Versions = slices.DeleteFunc(versions, func(v string) bool { return v == defaultVersion })
	b.Versions = append(b.Versions, op.Versions...)

	b.throws(op)
	for i := range f.Sig.Params {
		op.Inputs = append(op.Inputs, b.input(op, i))
	}
	for i := range f.Sig.Results {
		op.Outputs = append(op.Outputs, b.output(op, i))
	}
	op.InBodies, op.OutBodies = bodies(op.Inputs), bodies(op.Outputs)
	b.checkBodies(op, verb)
	b.path(op)
	b.retCode(op)
	b.Operations = append(b.Operations, op)
}

func bodies(all []*Value) []*Value {
	return slices.DeleteFunc(slices.Clone(all), func(v *Value) bool { return v.Place != InBody })
}

func (b *builder) checkBodies(op *Operation, verb *verb) {
	f := op.Func
	switch {
	case verb.takesBody && len(op.InBodies) == 0:
		b.report(diag.BodyRequired, f.Pos, "%s has %s, so it needs a body parameter, which may be WSOptional", f.Name, verb.attribute)
	case !verb.takesBody && len(op.InBodies) > 0:
		p := f.Sig.Params[op.InBodies[0].Index]
		b.report(diag.BodyForbidden, cmp.Or(p.Pos, f.Pos),
			"%s takes no body, so parameter %s needs WSParam, WSQuery, WSHeader or WSCookie", verb.attribute, p.Name)
	}
	if !verb.returnsBody && len(op.OutBodies) > 0 {
		b.report(diag.ResultForbidden, f.Pos, "%s returns no body, so each return of %s needs WSHeader", verb.attribute, f.Name)
	}
	if slices.ContainsFunc(op.InBodies, func(v *Value) bool { return v.Optional != op.InBodies[0].Optional }) {
		b.report(diag.PartlyOptional, f.Pos, "only some of the body parameters of %s are WSOptional", f.Name)
	}
}

func (b *builder) path(op *Operation) {
	pos := op.Func.Pos
	if attr := op.Func.Attrs.Find("WSPath"); attr != nil {
		pos = attr.Pos
	}
	unused := slices.DeleteFunc(slices.Clone(op.Inputs), func(v *Value) bool { return v.Place != InPath })
	for text := range strings.SplitSeq(strings.TrimSuffix(op.Path[1:], "/"), "/") {
		var segment Segment
		for {
			literal, rest, isTemplate := strings.Cut(text, "{")
			segment.Literals = append(segment.Literals, literal)
			if !isTemplate {
				break
			}
			name, after, closed := strings.Cut(rest, "}")
			i := slices.IndexFunc(unused, func(v *Value) bool { return types.SameName(v.Name, name) })
			switch {
			case !closed:
				b.report(diag.TemplateMismatch, pos, "a template of WSPath %q lacks its closing brace", op.Path)
			case i < 0:
				b.report(diag.TemplateMismatch, pos, "the template {%s} of WSPath has no WSParam parameter of its own", name)
			default:
				unused[i].Name = name
				segment.Templates = append(segment.Templates, unused[i])
				unused = slices.Delete(unused, i, i+1)
			}
			text = after
		}
		op.Segments = append(op.Segments, segment)
	}
	for _, v := range unused {
		b.report(diag.TemplateMismatch, cmp.Or(op.Func.Sig.Params[v.Index].Pos, pos),
			"the WSParam parameter %s has no template {%[1]s} in WSPath", v.Name)
	}
}

// shape is equal for operations that no request line can tell apart.
func (op *Operation) shape() string {
	shape := op.Verb
	for _, segment := range op.Segments {
		shape += "/" + strings.Join(segment.Literals, "{}")
	}
	return shape
}

func (b *builder) retCode(op *Operation) {
	op.Status = 200
	if len(op.OutBodies) == 0 {
		op.Status = 204
	}
	attr := op.Func.Attrs.Find("WSRetCode")
	if attr == nil {
		return
	}
	code, phrase, _ := strings.Cut(attr.Value, ":")
	code, op.Phrase = strings.TrimSpace(code), strings.TrimSpace(phrase)
	switch status, _ := strconv.Atoi(code); {
	case strings.EqualFold(code, "2XX"):
		op.AnyStatus = true
	case status < 200 || status > 399:
		b.misuse(attr.Pos, "WSRetCode must be 2XX or a code from 200 to 399, not %q", code)
	default:
		op.Status = status
	}
}

func (b *builder) throws(op *Operation) {
	attr := op.Func.Attrs.Find("WSThrows")
	if attr == nil {
		return
	}
	for _, entry := range list(attr.Value) {
		code, text, _ := strings.Cut(entry, ":")
		status, err := strconv.Atoi(strings.TrimSpace(code))
		if last := len(op.Throws) - 1; err != nil && last >= 0 && op.Throws[last].Var == nil && op.Throws[last].Phrase != "" {
			op.Throws[last].Phrase += ", " + entry // The comma was part of a text.
			continue
		}
		if status < 400 || status > 599 {
			b.report(diag.ThrowsRange, attr.Pos, "the WSThrows code %q is not from 400 to 599", code)
			continue
		}
		throw := Throw{Status: status, Phrase: strings.TrimSpace(text)}
		if name, isVariable := strings.CutPrefix(throw.Phrase, "@"); isVariable {
			switch throw.Var = b.Module.Var(name); {
			case throw.Var == nil && strings.Contains(name, "."):
				throw.Phrase = "" // Another module's variable brings its phrase to SetRestError.
			case throw.Var == nil || throw.Var.Type == nil:
				b.misuse(attr.Pos, "WSThrows names %s, which is not a variable of this module", name)
			case !throw.Var.Type.Attrs.Has("WSError"):
				b.misuse(attr.Pos, "WSThrows names the variable %s, which lacks WSError", name)
			default:
				throw.Phrase = throw.Var.Type.Attrs.Value("WSError")
			}
		}
		op.Throws = append(op.Throws, throw)
	}
}
