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

var invalid = types.Invalid

func attrs(list []ast.Attribute) types.Attrs {
	var result types.Attrs
	for _, a := range list {
		result = append(result, types.Attr{Pos: a.Pos, Name: a.Name, Value: a.Value, HasValue: a.HasValue})
	}
	return result
}

// typeOf resolves a type as it is written, with its attributes.
func (f *function) typeOf(e ast.Type) *types.Type {
	if e == nil {
		return invalid
	}
	return f.bareType(e).With(attrs(e.Attrs()))
}

// variableType is typeOf for a type that is about to be given storage.
func (f *function) variableType(spec *ast.VarSpec) *types.Type {
	if spec.Type == nil {
		f.errorf(diag.BadType, spec.Pos, "'%s' needs a type", spec.Names[0].Name)
	}
	return f.typeOf(spec.Type)
}

func (f *function) bareType(e ast.Type) *types.Type {
	switch e := e.(type) {
	case *ast.PrimitiveType:
		return f.primitive(e)
	case *ast.NamedType:
		return f.typeNamed(e)
	case *ast.LikeType:
		return f.likeColumn(e.Ref)
	case *ast.RecordType:
		if e.Like != nil {
			return f.likeTable(e.Like)
		}
		return f.limited(f.record(e), e.Pos)
	case *ast.ArrayType:
		t := f.typeOf(e.Elem)
		for _, size := range slices.Backward(e.Sizes) {
			n := f.size(size)
			if n < 1 || n > types.MaxStaticArray {
				return f.badType(ast.PosOf(size), "the size of an array must be from 1 to %d", types.MaxStaticArray)
			}
			t = &types.Type{Kind: types.StaticArrayKind, Size: n, Elem: t}
		}
		return f.limited(t, e.Pos)
	case *ast.DynamicArrayType:
		t := f.typeOf(e.Elem)
		for range max(e.Dimension, 1) {
			t = types.ArrayOf(t)
		}
		return t
	case *ast.DictionaryType:
		return types.DictionaryOf(f.typeOf(e.Elem))
	case *ast.JavaArrayType:
		return types.Object("Java array")
	case *ast.FunctionType:
		return &types.Type{Kind: types.FunctionKind, Sig: f.laterSignature(&e.Signature, e.Returns != nil)}
	case *ast.InterfaceType:
		t := &types.Type{Kind: types.InterfaceKind, Methods: &types.MethodSet{}}
		for _, m := range e.Methods {
			method := &types.Func{Decl: f.declared(m.Name, m.Pos), Sig: f.laterSignature(&m.Signature, true), Receiver: t}
			t.Methods.List = append(t.Methods.List, method)
		}
		return t
	}
	return invalid
}

func (f *function) badType(pos diag.Pos, format string, args ...any) *types.Type {
	f.errorf(diag.BadType, pos, format, args...)
	return invalid
}

// limited refuses a type whose one value would exhaust memory.
func (f *function) limited(t *types.Type, pos diag.Pos) *types.Type {
	if values.Weight(t) > values.MaxGrowth {
		return f.badType(pos, "a variable of this type would hold more than the limit of %d values", values.MaxGrowth)
	}
	return t
}

func (f *function) primitive(e *ast.PrimitiveType) *types.Type {
	switch e.Name {
	case "DATETIME":
		return f.qualified(types.DateTimeKind, e.Qualifier)
	case "INTERVAL":
		return f.qualified(types.IntervalKind, e.Qualifier)
	}
	args := make([]int, len(e.Args))
	for i, arg := range e.Args {
		args[i] = f.size(arg)
	}
	t, err := types.Primitive(e.Name, args...)
	if err != nil {
		return f.badType(e.Pos, "%v", err)
	}
	return t
}

// qualified resolves a qualifier. Without one it is YEAR TO FRACTION(3).
func (f *function) qualified(kind types.Kind, q *ast.Qualifier) *types.Type {
	if q == nil {
		return types.DateTime(types.Year, types.Fraction, 3)
	}
	t, err := types.Qualified(kind, q.From, q.Precision, q.To, q.Scale)
	if err != nil {
		return f.badType(q.Pos, "%v", err)
	}
	return t
}

// size evaluates a constant whole number. After an error it gives 1.
func (f *function) size(e ast.Expr) int {
	k := f.evaluate(e, types.Integer)
	if k == nil {
		return 1
	}
	return int(max(k.Value.N, -2))
}

func (f *function) record(e *ast.RecordType) *types.Type {
	t := types.RecordOf()
	seen := map[string]bool{}
	for _, group := range e.Fields {
		fieldType := f.typeOf(group.Type)
		for _, id := range group.Names {
			if seen[types.Key(id.Name)] {
				f.errorf(diag.Redefined, id.Pos, "the record already has a member '%s'", id.Name)
			}
			seen[types.Key(id.Name)] = true
			t.Fields = append(t.Fields, types.Field{Name: id.Name, Type: fieldType})
		}
	}
	return t
}

func (f *function) typeNamed(e *ast.NamedType) *types.Type {
	prefix, name := e.Path[:len(e.Path)-1], e.Path[len(e.Path)-1]
	var sym types.Symbol
	modules := f.modulesNamed(prefix)
	if len(prefix) == 0 {
		sym, modules = f.lookup(name, typeSpace, e.Pos), nil
	} else if class := f.library.Class(strings.Join(prefix, "."), name); class != nil && !definesType(modules, name) {
		return class
	} else if modules != nil {
		sym = f.fromModules(modules, name, typeSpace, e.Pos)
	}
	if named, is := sym.(*types.Named); is && f.resolve(named) {
		return named.Type
	}
	switch known, _ := f.library.Package(e.Path[0]); {
	case sym != nil || modules != nil:
	case f.foreignNamed(e.Path) != "":
		return types.Object(f.foreignNamed(e.Path))
	case len(prefix) == 0:
		if feature, is := f.undefined(name, typeSpace, e.Pos).(*ir.Fail); is && feature.Err.Code == diag.Unsupported {
			return types.Object(feature.Err.Detail)
		}
	case f.foreignNamed(prefix) != "":
		return types.Object(strings.Join(e.Path, "."))
	case known:
		f.Report(diag.NotInPackage.At(e.Pos, "package %s has no class '%s'", e.Path[0], name).
			Suggest(name, f.library.ClassNames(e.Path[0])))
	default:
		f.errorf(diag.UndefinedSymbol, e.Pos, "no module '%s' is imported", strings.Join(prefix, "."))
	}
	return invalid
}

func definesType(modules []*Module, name string) bool {
	return slices.ContainsFunc(modules, func(m *Module) bool { return m.own(nameKey{types.Key(name), typeSpace}) != nil })
}

// namedType resolves a TYPE declaration.
func (f *function) namedType(named *types.Named, spec *ast.TypeSpec) {
	t := *f.typeOf(spec.Type)
	t.Named = named
	if t.Kind == types.RecordKind {
		t.Methods = &types.MethodSet{}
		if other := f.aliased(spec.Type); other != nil {
			t.Methods = other.Methods
		}
	}
	named.Type = &t
}

// aliased gives the record type that "TYPE a b" names, whose methods it shares.
func (f *function) aliased(e ast.Type) *types.Type {
	if named, is := e.(*ast.NamedType); is {
		return f.typeNamed(named)
	}
	return nil
}

// laterSignature is filled in once all types are known. A function type without
// RETURNS takes functions that return anything, as Genero 3.10 did.
func (f *function) laterSignature(e *ast.Signature, returns bool) *types.Signature {
	sig := &types.Signature{}
	f.signatures = append(f.signatures, func() {
		*sig = f.signature(e)
		sig.Returns = returns
	})
	return sig
}

// signature leaves the type of a legacy parameter nil.
func (f *function) signature(e *ast.Signature) types.Signature {
	sig := types.Signature{Returns: e.Returns != nil}
	for _, p := range e.Params {
		param := types.Param{Name: p.Name, Pos: p.Pos, InOut: p.InOut}
		if p.Type != nil || f.decl == nil || e != &f.decl.Signature {
			param.Type = f.typeOf(p.Type)
		}
		if p.InOut && param.Type != nil && param.Type.Kind != types.RecordKind && !f.isForeign(param.Type) {
			f.errorf(diag.BadType, p.Pos, "'%s' is INOUT, which only a record can be", p.Name)
		}
		sig.Params = append(sig.Params, param)
	}
	if e.Returns != nil {
		for _, t := range e.Returns.Types {
			sig.Results = append(sig.Results, f.typeOf(t))
		}
	}
	return sig
}
