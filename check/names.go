package check

import (
	"slices"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// notFound is the value of NOTFOUND.
const notFound = 100

// lookup finds an unqualified name: a local one, then the module's, then a
// predefined variable, then an imported one.
func (f *function) lookup(name string, in space, pos diag.Pos) types.Symbol {
	key := nameKey{types.Key(name), in}
	if sym := f.block.lookup(key); sym != nil {
		return sym
	}
	if sym := f.own(key); sym != nil {
		return sym
	}
	if i := slices.IndexFunc(types.Predefined, func(v *types.Var) bool { return types.SameName(v.Name, name) }); i >= 0 && in == valueSpace {
		return types.Predefined[i]
	}
	return f.fromImports(key, pos)
}

// visible lists the unqualified names of a space, for suggestions.
func (f *function) visible(in space) []string {
	names := f.ownNames(in, true)
	for sym := range f.block.all(in) {
		names = append(names, sym.Declaration().Name)
	}
	for _, imp := range f.imports {
		names = append(names, imp.module.ownNames(in, false)...)
	}
	if in == funcSpace {
		names = append(names, f.library.Names()...)
	}
	return names
}

// undefined reports an unqualified name, unless a foreign import may have it.
func (f *function) undefined(name string, in space, pos diag.Pos) ir.Expr {
	if module := f.foreignModule(); module != "" {
		return f.unsupported(pos, module+"."+name)
	}
	for _, imp := range f.imports {
		if imp.module.own(nameKey{types.Key(name), in}) != nil {
			return f.errorf(diag.PrivateName, pos, "'%s' is private to module %s: declare it PUBLIC there", name, imp.module.Symbol.Name)
		}
	}
	return f.reject(diag.UndefinedSymbol.At(pos, "'%s' is not defined", name).Suggest(name, f.visible(in)))
}

func (f *function) ident(id *ast.Ident) ir.Expr {
	// These words of the expression grammar win over a variable of their name.
	switch types.Key(id.Name) {
	case "today":
		f.warnIfHidden(id.Name, id.Pos)
		return &ir.Current{Typed: typed(types.Date)}
	case "date":
		f.warnIfHidden(id.Name, id.Pos)
		return &ir.Using{Typed: typed(types.String), X: &ir.Current{Typed: typed(types.Date)}, Mask: text("ddd mmm dd yyyy")}
	case "time":
		f.warnIfHidden(id.Name, id.Pos)
		return f.convert(&ir.Current{Typed: typed(types.DateTime(types.Hour, types.Second, 0))}, types.String, id.Pos)
	}
	return f.variable(id)
}

// warnIfHidden reports an operator that stands where a variable of its name may be meant.
func (f *function) warnIfHidden(word string, pos diag.Pos) {
	if key := (nameKey{types.Key(word), valueSpace}); f.block.lookup(key) != nil || f.own(key) != nil {
		warning := diag.KeywordAsName.At(pos, "'%s' reads the clock here, not the variable of that name", word)
		warning.Hint = "rename the variable"
		f.Report(warning)
	}
}

// variable resolves a name as a variable or a constant.
func (f *function) variable(id *ast.Ident) ir.Expr {
	if sym := f.lookup(id.Name, valueSpace, id.Pos); sym != nil {
		return f.valueOf(sym, id.Pos)
	}
	switch types.Key(id.Name) {
	case "notfound":
		return integer(notFound)
	case "dialog":
		return f.unsupported(id.Pos, "ui.Dialog")
	case "user":
		return f.unsupported(id.Pos, "USER outside SQL")
	}
	return f.undefined(id.Name, valueSpace, id.Pos)
}

func (f *function) valueOf(sym types.Symbol, pos diag.Pos) ir.Expr {
	switch sym := sym.(type) {
	case *types.Var:
		if sym.Type != nil {
			return variable(sym)
		}
		return f.errorf(diag.BadLiteral, pos, "'%s' is a variable, where a constant is needed", sym.Name)
	case *types.Const:
		if f.resolve(sym) && sym.Value != nil {
			return constant(sym.Type, sym.Value.(values.Cell))
		}
	}
	return fail(diag.UndefinedSymbol.At(pos, "the name is not defined")) // The cause has been reported.
}

func variable(v *types.Var) *ir.Var { return &ir.Var{Typed: typed(v.Type), Var: v} }

// pathOf gives the names of "a.b.c", or nil for any other expression.
func pathOf(e ast.Expr) []string {
	switch e := e.(type) {
	case *ast.Ident:
		return []string{e.Name}
	case *ast.Member:
		const longest = 16 // No import's path is longer, and a long chain must not take quadratic time.
		path := []string{e.Name}
		for x := e.X; len(path) < longest; {
			switch inner := x.(type) {
			case *ast.Ident:
				return append([]string{inner.Name}, path...)
			case *ast.Member:
				path, x = append([]string{inner.Name}, path...), inner.X
			default:
				return nil
			}
		}
	}
	return nil
}

// namespace is what a prefix names if it is no value: modules, a class, or
// something foreign.
type namespace struct {
	modules []*Module
	class   *types.Type
	foreign string
}

// namespaceOf resolves the prefix of "X.Name". A variable hides a module or a
// package of its name, if it has the member that is asked of it.
func (f *function) namespaceOf(e *ast.Member) (namespace, bool) {
	path := pathOf(e)
	if path == nil {
		return namespace{}, false
	}
	prefix := path[:len(path)-1]
	if v, is := f.lookup(path[0], valueSpace, e.Pos).(*types.Var); is && v.Type != nil && f.hasMember(v.Type, path[1]) {
		return namespace{}, false
	}
	ns := namespace{modules: f.modulesNamed(prefix), foreign: f.foreignNamed(prefix)}
	if len(prefix) == 2 {
		ns.class = f.library.Class(prefix[0], prefix[1])
	} else if len(prefix) == 1 {
		if named, is := f.lookup(prefix[0], typeSpace, e.Pos).(*types.Named); is && f.resolve(named) && named.Type.Kind == types.ObjectKind {
			ns.class = named.Type
		}
	}
	return ns, ns.modules != nil || ns.class != nil || ns.foreign != ""
}

func (f *function) hasMember(t *types.Type, name string) bool {
	return t.FieldIndex(name) >= 0 || t.Method(name) != nil || f.library.Member(t, name) != nil
}

// member resolves "X.Name" as a value.
func (f *function) member(e *ast.Member) ir.Expr {
	ns, qualified := f.namespaceOf(e)
	switch {
	case !qualified:
		if bad := f.unknownClass(e); bad != nil {
			return bad
		}
		return f.field(f.selected(e.X), e)
	case ns.modules != nil:
		return f.valueOf(f.fromModules(ns.modules, e.Name, valueSpace, e.NamePos), e.Pos)
	case ns.class != nil:
		return f.classConstant(ns.class, e)
	}
	return f.unsupported(e.Pos, ns.foreign+"."+e.Name)
}

// selected checks what stands before a dot or a subscript, where no keyword can.
func (f *function) selected(e ast.Expr) ir.Expr {
	if id, is := e.(*ast.Ident); is {
		return f.variable(id)
	}
	return f.expr(e)
}

// unknownClass reports "pkg.Name" if pkg is a package, and gives nil otherwise.
func (f *function) unknownClass(e *ast.Member) ir.Expr {
	id, is := e.X.(*ast.Ident)
	if !is || f.lookup(id.Name, valueSpace, id.Pos) != nil {
		return nil
	}
	if known, _ := f.library.Package(id.Name); !known {
		return nil
	}
	return f.reject(diag.NotInPackage.At(e.NamePos, "package %s has no class '%s'", id.Name, e.Name).
		Suggest(e.Name, f.library.ClassNames(id.Name)))
}

func (f *function) classConstant(class *types.Type, e *ast.Member) ir.Expr {
	if k, is := f.library.Member(class, e.Name).(*types.Const); is {
		return f.valueOf(k, e.Pos)
	}
	if f.isForeign(class) {
		return f.unsupported(e.Pos, class.Class+"."+e.Name)
	}
	return f.noMember(class, e)
}

func (f *function) field(x ir.Expr, e *ast.Member) ir.Expr {
	t := x.Type()
	switch i := t.FieldIndex(e.Name); {
	case failed(x):
		return x
	case i >= 0:
		return field(x, i)
	case t.Kind == types.ObjectKind:
		return f.classConstant(t, e)
	}
	return f.noMember(t, e)
}

func field(record ir.Expr, i int) ir.Expr {
	return &ir.Field{Typed: typed(record.Type().Fields[i].Type), X: record, Index: i}
}

func (f *function) noMember(t *types.Type, e *ast.Member) ir.Expr {
	owner := t.String()
	if path := pathOf(e.X); path != nil && t.Kind != types.ObjectKind {
		owner = "'" + strings.Join(path, ".") + "' (" + owner + ")"
	}
	return f.reject(diag.NoSuchMember.At(e.NamePos, "%s has no member '%s'", owner, e.Name).
		Suggest(e.Name, MemberNames(f.library, t)))
}

// MemberNames lists the members and methods of a type.
func MemberNames(library types.Library, t *types.Type) []string {
	names := library.MemberNames(t)
	for _, field := range t.Fields {
		names = append(names, field.Name)
	}
	if t.Methods != nil {
		for _, m := range t.Methods.List {
			names = append(names, m.Name)
		}
	}
	return names
}

// isForeign reports a class that this runtime does not implement. It also
// stands for a type that could not be resolved, since any use of it is accepted.
func (f *function) isForeign(t *types.Type) bool {
	return t.Kind == types.ObjectKind && len(f.library.MemberNames(t)) == 0
}
