package check

import (
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// place checks the target of an assignment.
func (f *function) place(e ast.Expr) ir.Expr {
	x := f.selected(e)
	switch _, isConstant := x.(*ir.Const); {
	case failed(x) || ir.IsPlace(x):
		return x
	case isConstant:
		return f.errorf(diag.BadTarget, ast.PosOf(e), "%s is a constant, and cannot be assigned to", describe(e))
	}
	return f.errorf(diag.BadTarget, ast.PosOf(e), "a variable is needed here")
}

// places checks a list of targets, with every record taken member by member.
func (f *function) places(targets []ast.Target) []ir.Expr {
	var list []ir.Expr
	for _, target := range targets {
		switch target.(type) {
		case *ast.Star, *ast.Thru:
			list = append(list, f.spread([]ast.Expr{target})...)
		default:
			list = f.appendLeaves(list, f.place(target))
		}
	}
	return list
}

// assign stores a value, which it converts.
func (f *function) assign(target, value ir.Expr, pos diag.Pos) []ir.Stmt {
	t := target.Type()
	switch {
	case failed(target):
		return f.eval(target)
	case value.Type().Kind == types.NullKind && (t.IsComposite() || t.IsLob()):
		return one(&ir.SetNull{At: f.at(), Target: target})
	case t.IsComposite() && value.Type().IsScalar() && value.Type().Kind != types.AnyKind && !failed(value) && !f.isForeign(t):
		return f.eval(f.errorf(diag.BadTarget, pos, "%s cannot be assigned to a whole %s", value.Type(), t.Kind))
	}
	return one(&ir.Assign{At: f.at(), Target: target, Value: f.stored(value, t, pos)})
}

// stored converts a value for a variable of type t. Text goes into the storage
// that a TEXT variable has, so it stays text.
func (f *function) stored(value ir.Expr, t *types.Type, pos diag.Pos) ir.Expr {
	switch from := value.Type(); {
	case t.IsLob() && from.Kind == types.AnyKind:
		return value
	case t.Kind == types.TextKind && from.IsScalar() && !from.IsLob():
		return f.convert(value, types.String, pos)
	}
	return f.convert(value, t, pos)
}

func (f *function) let(s *ast.Let) []ir.Stmt {
	if star, is := s.Target.(*ast.Star); is {
		return f.letMembers(f.place(star.X), s)
	}
	target := f.place(s.Target)
	pos := ast.PosOf(s.Values[0])
	var value ir.Expr
	switch {
	case s.Op != "=":
		target, value = f.compound(target, s)
	case target.Type().IsComposite() && len(s.Values) == 1 && isSpread(s.Values[0]):
		return f.letMembers(target, s)
	case len(s.Values) > 1 || isSpread(s.Values[0]):
		value = f.join(s.Values)
	default:
		if value = f.expected(s.Values[0], target.Type()); target.Type().IsScalar() {
			value = f.needScalar(value, s.Values[0])
		}
	}
	if target.Type().Kind == types.StringKind && extends(value, target) {
		return one(&ir.Append{At: f.at(), Target: target, Value: value})
	}
	return f.assign(target, value, pos)
}

// compound gives the target and the value of "LET t op= e".
func (f *function) compound(place ir.Expr, s *ast.Let) (target, value ir.Expr) {
	target, current := f.twice(f.needScalar(place, s.Target))
	if s.Op == ",=" {
		join := f.join(s.Values)
		join.Parts = append([]ir.Expr{current}, join.Parts...)
		return target, join
	}
	if value = f.scalar(s.Values[0]); len(s.Values) > 1 {
		value = f.join(s.Values)
	}
	if s.Op == "||=" {
		return target, concat(current, value)
	}
	op := map[string]values.Op{"+=": values.Add, "-=": values.Subtract, "*=": values.Multiply, "/=": values.Divide}[s.Op]
	return target, arith(op, current, value)
}

// twice gives a place for a first and for a second use, with its subscripts
// evaluated only by the first.
func (f *function) twice(place ir.Expr) (first, again ir.Expr) {
	if ir.IsPure(place) {
		return place, place
	}
	switch p := place.(type) {
	case *ir.Field:
		a, b := *p, *p
		a.X, b.X = f.once(p.X)
		return &a, &b
	case *ir.Element:
		a, b := *p, *p
		a.X, b.X = f.once(p.X)
		a.Index, b.Index = f.once(p.Index)
		return &a, &b
	case *ir.Entry:
		a, b := *p, *p
		a.X, b.X = f.once(p.X)
		a.Key, b.Key = f.once(p.Key)
		return &a, &b
	}
	return place, place
}

// extends reports whether value is the target followed by more text.
func extends(value, target ir.Expr) bool {
	switch v := value.(type) {
	case *ir.Concat:
		return samePlace(v.Parts[0], target)
	case *ir.Join:
		return len(v.Parts) > 0 && samePlace(v.Parts[0], target)
	}
	return false
}

func samePlace(a, b ir.Expr) bool {
	switch a := a.(type) {
	case *ir.Var:
		b, is := b.(*ir.Var)
		return is && a.Var == b.Var
	case *ir.Const:
		b, is := b.(*ir.Const)
		return is && a.T == b.T && a.Value.N == b.Value.N && a.Value.Str() == b.Value.Str()
	case *ir.Field:
		b, is := b.(*ir.Field)
		return is && a.Index == b.Index && samePlace(a.X, b.X)
	case *ir.Element:
		b, is := b.(*ir.Element)
		return is && samePlace(a.X, b.X) && samePlace(a.Index, b.Index)
	case *ir.Entry:
		b, is := b.(*ir.Entry)
		return is && samePlace(a.X, b.X) && samePlace(a.Key, b.Key)
	}
	return false
}

// letMembers checks "LET a.* = ...", which pairs members by position.
func (f *function) letMembers(target ir.Expr, s *ast.Let) []ir.Stmt {
	pos := ast.PosOf(s.Values[0])
	if s.Op != "=" {
		return f.eval(f.errorf(diag.BadTarget, s.Pos, "%s cannot assign a whole record", s.Op))
	}
	items := f.items(s.Values, []*types.Type{target.Type()})
	first := items[0].x
	call, isCall := first.(*ir.Call)
	switch t := first.Type(); {
	case len(items) > 1:
	case failed(target) || failed(first) || target.Type().Kind != types.RecordKind || t.Kind == types.NullKind || sameLayout(t, target.Type()):
		return f.assign(target, first, pos)
	case isCall && t.Kind == types.AnyKind:
		return f.receive(call, f.appendLeaves(nil, target))
	default:
		items[0].spread = true
	}
	list, fits := f.distribute(items, []*types.Type{target.Type()})
	if !fits {
		return f.eval(f.errorf(diag.RecordMismatch, pos, "the two sides do not have the same number of members"))
	}
	return f.assign(target, list[0], pos)
}

func (f *function) initializeStmt(s *ast.Initialize) []ir.Stmt {
	if s.Like != nil {
		return f.eval(f.unsupported(s.Pos, "INITIALIZE ... LIKE"))
	}
	var stmts []ir.Stmt
	for _, target := range s.Targets {
		var places []ir.Expr
		switch t := target.(type) {
		case *ast.Star:
			places = append(places, f.place(t.X))
		case *ast.Thru:
			places = f.thru(t)
		default:
			places = append(places, f.place(t))
		}
		for _, x := range places {
			stmts = append(stmts, f.assign(x, null(), s.Pos)...)
		}
	}
	return stmts
}

// expected checks an expression that may be an initializer of type t.
func (f *function) expected(e ast.Expr, t *types.Type) ir.Expr {
	switch e.(type) {
	case *ast.List, *ast.Composite:
		return f.initializer(e, t)
	}
	return f.expr(e)
}

// initializer checks the first value of a variable of type t.
func (f *function) initializer(e ast.Expr, t *types.Type) ir.Expr {
	if f.isForeign(t) {
		return null()
	}
	switch e := e.(type) {
	case *ast.List:
		if !t.IsArray() || t.Kind == types.StaticArrayKind && len(e.Items) > t.Size {
			return f.errorf(diag.BadArrayInit, e.Pos, "a list of %s does not fit %s", count(len(e.Items), "item"), t)
		}
		build := &ir.Build{Typed: typed(t)}
		for _, item := range e.Items {
			build.Items = append(build.Items, f.part(item, t.Elem))
		}
		return build
	case *ast.Composite:
		return f.composite(e, t)
	}
	x := f.expr(e)
	if k, is := x.(*ir.Const); is && t.IsNumeric() && k.T.IsScalar() {
		if _, err := sourceLocale().Convert(valueOf(k), t); err != nil {
			return f.errorf(diag.Incompatible, ast.PosOf(e), "'%s' does not fit %s", sourceLocale().Text(valueOf(k)), t)
		}
	}
	return x
}

func (f *function) part(e ast.Expr, t *types.Type) ir.Expr {
	return f.convert(f.initializer(e, t), t, ast.PosOf(e))
}

func (f *function) composite(e *ast.Composite, t *types.Type) ir.Expr {
	build := &ir.Build{Typed: typed(t), Items: make([]ir.Expr, len(t.Fields))}
	for _, entry := range e.Entries {
		switch i := t.FieldIndex(entry.Key); {
		case t.Kind == types.DictionaryKind:
			build.Keys = append(build.Keys, entry.Key)
			build.Items = append(build.Items, f.part(entry.Value, t.Elem))
		case t.Kind != types.RecordKind:
			return f.errorf(diag.BadRecordInit, e.Pos, "%s takes no initializer with names", t)
		case i < 0:
			f.Report(diag.BadRecordInit.At(entry.Pos, "the record has no member '%s'", entry.Key).
				Suggest(entry.Key, MemberNames(f.library, t)))
		case build.Items[i] != nil:
			f.errorf(diag.BadRecordInit, entry.Pos, "member '%s' is given twice", entry.Key)
		default:
			build.Items[i] = f.part(entry.Value, t.Fields[i].Type)
		}
	}
	return build
}
