package contract

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
)

type builder struct {
	*Service
	errs diag.List
	seen map[*types.Type]bool // the types whose JSON attributes were checked
}

// Build validates the REST and JSON attributes of a module. The service is never
// nil, and may be served unless the list has failed.
func Build(m *types.Module) (*Service, diag.List) {
	b := &builder{Service: &Service{Module: m, VersionMode: VersionInURI}, seen: map[*types.Type]bool{}}
	for _, named := range m.Types {
		b.checkJSON(named.Type)
	}
	for _, v := range m.Vars {
		b.variable(v)
	}
	for _, f := range m.Funcs {
		b.function(f)
	}
	b.checkDuplicates()
	slices.Sort(b.Versions)
	b.Versions = slices.Compact(b.Versions)
	return b.Service, b.errs.Sorted()
}

func (b *builder) report(code *diag.Code, pos diag.Pos, format string, args ...any) {
	b.errs = append(b.errs, code.At(pos, format, args...))
}

func (b *builder) misuse(pos diag.Pos, format string, args ...any) {
	b.report(diag.RestAttribute, pos, format, args...)
}

// forbid reports each of the named attributes that is present.
func (b *builder) forbid(attrs types.Attrs, where string, names ...string) {
	for _, name := range names {
		attr := attrs.Find(name)
		if attr == nil {
			continue
		}
		code := diag.RestAttribute
		switch name {
		case "WSErrorHeader":
			code = diag.ErrorHeaderPlace
		case "WSContext":
			code = diag.ContextPlace
		case "JSONPattern":
			code = diag.JSONPatternPlace
		}
		b.report(code, attr.Pos, "%s cannot stand on %s", name, where)
	}
}

// list splits a comma list, and drops blanks around and between its items.
func list(text string) []string {
	var items []string
	for item := range strings.SplitSeq(text, ",") {
		if item = strings.TrimSpace(item); item != "" {
			items = append(items, item)
		}
	}
	return items
}

// SplitScopes reads a comma list of scopes.
func SplitScopes(text string) []string { return list(text) }

// scopes refuses an empty WSScope, which would leave open what was meant to be closed.
func (b *builder) scopes(attrs types.Attrs) []string {
	scopes := list(attrs.Value("WSScope"))
	if attr := attrs.Find("WSScope"); attr != nil && len(scopes) == 0 {
		b.misuse(attr.Pos, "WSScope needs the name of a scope")
	}
	return scopes
}

func (b *builder) variable(v *types.Var) {
	if v.Type == nil {
		return
	}
	b.checkJSON(v.Type)
	attrs := v.Type.Attrs
	if len(attrs) == 0 {
		return
	}
	b.forbid(attrs, "a variable", "WSErrorHeader")
	if attr := attrs.Find("WSContext"); attr != nil {
		switch {
		case v.Public || v.Storage != types.ModuleLevel:
			b.report(diag.ContextPlace, attr.Pos, "the WSContext variable %s must be a private module variable", v.Name)
		case v.Type.Kind != types.DictionaryKind || v.Type.Elem.Kind != types.StringKind:
			b.misuse(attr.Pos, "the WSContext variable %s must be a DICTIONARY OF STRING", v.Name)
		case b.Context != nil:
			b.misuse(attr.Pos, "%s is the module's WSContext variable already", b.Context.Name)
		default:
			b.Context = v
		}
	}
	switch attr := attrs.Find("WSInfo"); {
	case attr == nil:
		b.forbid(attrs, "a variable without WSInfo", "WSScope", "WSVersion", "WSVersionMode")
	case v.Type.Kind != types.RecordKind:
		b.misuse(attr.Pos, "the WSInfo variable %s must be a record", v.Name)
	case b.Info != nil:
		b.misuse(attr.Pos, "%s is the module's WSInfo record already", b.Info.Name)
	default:
		b.Info, b.Scopes = v, b.scopes(attrs)
		b.moduleVersion(attrs)
	}
}

func (b *builder) moduleVersion(attrs types.Attrs) {
	version, mode := attrs.Find("WSVersion"), attrs.Find("WSVersionMode")
	if version != nil {
		if names := list(version.Value); len(names) != 1 || names[0] == defaultVersion {
			b.report(diag.ModuleVersion, version.Pos, "the WSVersion of a module must be one name, and not %q", version.Value)
		} else {
			b.Version, b.Versions = names[0], append(b.Versions, names[0])
		}
	}
	if mode == nil {
		return
	}
	b.VersionMode = VersionMode(strings.ToLower(mode.Value))
	switch {
	case version == nil:
		b.report(diag.ModeWithoutVersion, mode.Pos, "WSVersionMode needs a WSVersion on the same record")
	case !slices.Contains([]VersionMode{VersionInURI, VersionInQuery, VersionInHeader}, b.VersionMode):
		b.misuse(mode.Pos, "WSVersionMode must be uri, query or header, not %q", mode.Value)
	}
}

func (b *builder) function(f *types.Func) {
	if f.Sig == nil {
		return
	}
	for _, p := range f.Sig.Params {
		if p.Type == nil {
			return // The checker has reported it.
		}
		b.checkJSON(p.Type)
		b.forbid(p.Type.Attrs, "a parameter", "WSErrorHeader", "WSContext")
	}
	for _, t := range f.Sig.Results {
		if t == nil {
			return
		}
		b.checkJSON(t)
	}
	if len(f.Attrs) == 0 {
		return
	}
	b.forbid(f.Attrs, "a function", "WSErrorHeader", "WSContext", "JSONPattern",
		"WSParam", "WSQuery", "WSHeader", "WSCookie", "WSAttachment", "WSOptional")
	b.callback(f, "WSPreProcessing", &b.Before, InQuery, InPath, InHeader)
	b.callback(f, "WSPostProcessing", &b.After, InHeader)
	var found *verb
	for i := range verbs {
		switch attr := f.Attrs.Find(verbs[i].attribute); {
		case attr == nil:
		case found != nil:
			b.misuse(attr.Pos, "%s has two verbs, %s and %s", f.Name, found.attribute, verbs[i].attribute)
		default:
			found = &verbs[i]
		}
	}
	if found != nil {
		b.operation(f, found)
	}
}

func (b *builder) callback(f *types.Func, name string, into *Callbacks, places ...Place) {
	attr := f.Attrs.Find(name)
	if attr == nil {
		return
	}
	params, results := f.Sig.Params, f.Sig.Results
	isString := func(t *types.Type) bool { return t.Kind == types.StringKind }
	var earlier *types.Func
	switch {
	case attr.Value != "":
		i := slices.IndexFunc(places, func(p Place) bool { return types.SameName(placeAttributes[p], attr.Value) })
		if i < 0 {
			b.misuse(attr.Pos, "%s cannot have the value %q", name, attr.Value)
			return
		}
		if len(params) != 2 || len(results) != 1 || !isString(params[0].Type) || !isString(params[1].Type) || !isString(results[0]) {
			b.misuse(attr.Pos, "with %s=%q, %s must be (name STRING, value STRING) RETURNS STRING", name, attr.Value, f.Name)
			return
		}
		if into.Values == nil {
			into.Values = map[Place]*types.Func{}
		}
		earlier, into.Values[places[i]] = into.Values[places[i]], f
	case len(params) == 0 && len(results) == 1 && results[0].IsInteger():
		earlier, into.Status = into.Status, f
	case len(params) == 1 && len(results) == 1 && types.Identical(params[0].Type, results[0]) &&
		(isString(results[0]) || results[0].IsJSONTree() || types.SameName(results[0].Class, "xml.DomDocument")):
		if i := slices.IndexFunc(into.Bodies, func(g *types.Func) bool { return types.Identical(g.Sig.Results[0], results[0]) }); i >= 0 {
			earlier = into.Bodies[i]
		}
		into.Bodies = append(into.Bodies, f)
	default:
		b.misuse(attr.Pos, "with %s, %s must be () RETURNS INTEGER, or take and return one "+
			"util.JSONObject, util.JSONArray, xml.DomDocument or STRING", name, f.Name)
	}
	if earlier != nil {
		b.misuse(attr.Pos, "%s is the %s function of this kind already", earlier.Name, name)
	}
}

func (b *builder) checkDuplicates() {
	type key struct{ shape, version string }
	first := map[key]*Operation{}
	for _, op := range b.Operations {
		versions := op.Versions
		if op.Fallback {
			versions = append(slices.Clone(versions), "")
		}
		for _, version := range versions {
			k := key{op.shape(), version}
			if other := first[k]; other != nil && other != op {
				b.report(diag.DuplicateOperation, op.Func.Pos, "%s and %s both answer %s %s", other.Func.Name, op.Func.Name, op.Verb, op.Path)
			}
			first[k] = cmp.Or(first[k], op)
		}
	}
}
