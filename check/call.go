package check

import (
	"fmt"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// call checks a call, whatever its results. It gives an *ir.Call, or another
// expression for an operator or a call that fails.
func (f *function) call(e *ast.Call) ir.Expr {
	if f.ir != nil {
		f.ir.CallNesting = max(f.ir.CallNesting, f.nesting)
	}
	if id, is := e.Fun.(*ast.Ident); is {
		if x := f.operatorCall(id.Name, e); x != nil {
			return x
		}
	}
	x := f.callee(e.Fun)
	call, is := x.(*ir.Call)
	if !is {
		for _, arg := range e.Args {
			if list, is := arg.Value.(*ast.List); is {
				f.spread(list.Items)
			} else {
				f.spread([]ast.Expr{arg.Value})
			}
		}
		return x
	}
	call.Pos, call.T = e.Pos, types.Any
	if len(call.Sig.Results) == 1 {
		call.T = call.Sig.Results[0]
	}
	f.checkLabels(call, e)
	if call.Func != nil && call.Func.Module == nil {
		return f.builtinArgs(call, e)
	}
	return f.args(call, e)
}

// value holds a call to one result, as an expression needs.
func (f *function) value(x ir.Expr, e *ast.Call) ir.Expr {
	if call, is := x.(*ir.Call); is && call.Sig.Returns && len(call.Sig.Results) != 1 {
		return f.errorf(diag.ArgumentCount, e.Pos, "%s returns %s, so it cannot be used in an expression",
			calleeName(call), count(len(call.Sig.Results), "value"))
	}
	return x
}

func calleeName(call *ir.Call) string {
	if call.Func == nil {
		return "the function"
	}
	return "'" + call.Func.Name + "'"
}

// callee resolves what is called, as an *ir.Call without arguments.
func (f *function) callee(fun ast.Expr) ir.Expr {
	switch e := fun.(type) {
	case *ast.Ident:
		if v, is := f.lookup(e.Name, valueSpace, e.Pos).(*types.Var); is && v.Type != nil && v.Type.Kind == types.FunctionKind {
			return f.through(variable(v), e)
		}
		return f.functionNamed(e)
	case *ast.Member:
		return f.method(e)
	}
	return f.through(f.expr(fun), fun)
}

// through makes a call through a function reference.
func (f *function) through(x ir.Expr, e ast.Expr) ir.Expr {
	switch t := x.Type(); {
	case failed(x):
		return x
	case t.Kind == types.FunctionKind:
		return &ir.Call{Sig: t.Sig, Receiver: x}
	case f.isForeign(t):
		return f.unsupported(ast.PosOf(e), t.Class)
	}
	return f.errorf(diag.Incompatible, ast.PosOf(e), "%s is %s, and cannot be called", describe(e), x.Type())
}

func (f *function) direct(fn *types.Func, receiver ir.Expr, pos diag.Pos, feature string) ir.Expr {
	if fn.Sig == nil {
		return f.unsupported(pos, feature)
	}
	if fn.Report && !f.driving {
		return f.errorf(diag.Incompatible, pos, "'%s' is a REPORT: use OUTPUT TO REPORT to send it a row", fn.Name)
	}
	return &ir.Call{Sig: fn.Sig, Func: fn, Receiver: receiver}
}

// functionNamed finds a function in the module, its imports, the library, and
// then among the files that a linker would have been given.
func (f *function) functionNamed(id *ast.Ident) ir.Expr {
	fn, _ := f.lookup(id.Name, funcSpace, id.Pos).(*types.Func)
	if fn == nil {
		fn = f.library.Func(id.Name)
	}
	if fn == nil || fn.Sig == nil && fn.Module == nil { // The program may define one that we lack.
		if other := f.importer.Link(id.Name, f.Symbol); other != nil {
			f.Checker.declare()
			fn = other.funcs[types.Key(id.Name)]
		}
	}
	switch {
	case fn != nil:
		return f.direct(fn, nil, id.Pos, types.Key(id.Name)+"()")
	case f.foreignModule() != "":
		return f.undefined(id.Name, funcSpace, id.Pos)
	}
	missing := diag.FunctionNotFound.At(id.Pos, "no module defines the function '%s'", id.Name).Suggest(id.Name, f.visible(funcSpace))
	f.result.Unlinked = append(f.result.Unlinked, missing)
	return fail(missing)
}

// method resolves "X.Name" as something to call.
func (f *function) method(e *ast.Member) ir.Expr {
	ns, qualified := f.namespaceOf(e)
	switch {
	case !qualified:
	case ns.modules != nil:
		if v, is := ns.modules[0].own(nameKey{types.Key(e.Name), valueSpace}).(*types.Var); is && v.Type.Kind == types.FunctionKind {
			return f.through(f.member(e), e)
		}
		// The library declares the message boxes, since programs call them without an import too.
		if m := ns.modules[0]; m.Symbol.Name == "fgldialog" && len(m.funcs) == 0 && f.library.Func(e.Name) != nil {
			return f.direct(f.library.Func(e.Name), nil, e.Pos, types.Key(e.Name)+"()")
		}
		if fn, is := f.fromModules(ns.modules, e.Name, funcSpace, e.NamePos).(*types.Func); is {
			return f.direct(fn, nil, e.Pos, "")
		}
		return f.valueOf(nil, e.Pos)
	case ns.class != nil:
		return f.libraryMethod(ns.class, nil, e)
	default:
		return f.unsupported(e.Pos, ns.foreign+"."+e.Name)
	}
	if bad := f.unknownClass(e); bad != nil {
		return bad
	}
	x := f.selected(e.X)
	switch t := x.Type(); {
	case failed(x):
		return x
	case t.Method(e.Name) != nil:
		return f.direct(t.Method(e.Name), x, e.Pos, "")
	case t.FieldIndex(e.Name) >= 0:
		return f.through(f.field(x, e), e)
	case t.IsCharacter() || t.Kind == types.AnyKind:
		return f.libraryMethod(types.String, f.convert(x, types.String, e.Pos), e)
	}
	return f.libraryMethod(x.Type(), x, e)
}

func (f *function) libraryMethod(t *types.Type, receiver ir.Expr, e *ast.Member) ir.Expr {
	fn, is := f.library.Member(t, e.Name).(*types.Func)
	switch {
	case !is:
		return f.noMember(t, e)
	case fn.Receiver == nil:
		receiver = nil
	case receiver == nil:
		return f.errorf(diag.NoSuchMember, e.NamePos, "'%s' is a method of %s objects, not of the class", e.Name, t)
	}
	return f.direct(fn, receiver, e.Pos, t.String()+"."+e.Name)
}

// checkLabels accepts any label for a builtin, whose parameters Genero may name otherwise.
func (f *function) checkLabels(call *ir.Call, e *ast.Call) {
	params := call.Sig.Params
	for i, arg := range e.Args {
		if arg.Label == "" || i >= len(params) || types.SameName(arg.Label, params[i].Name) {
			continue
		}
		misplaced := call.Func == nil || call.Func.Module != nil
		for _, p := range params {
			misplaced = misplaced || types.SameName(arg.Label, p.Name)
		}
		if misplaced {
			f.errorf(diag.WrongLabel, arg.Pos, "argument %d of %s is '%s', not '%s'; labels do not reorder arguments",
				i+1, calleeName(call), params[i].Name, arg.Label)
		}
	}
}

func (f *function) wrongCount(call *ir.Call, e *ast.Call) ir.Expr {
	return f.errorf(diag.ArgumentCount, e.Pos, "the arguments do not match the %s of %s%s",
		count(len(call.Sig.Params), "parameter"), calleeName(call), call.Sig)
}

func (f *function) args(call *ir.Call, e *ast.Call) ir.Expr {
	list, want := make([]ast.Expr, len(e.Args)), make([]*types.Type, len(call.Sig.Params))
	for i, arg := range e.Args {
		list[i] = arg.Value
	}
	for i, p := range call.Sig.Params {
		want[i] = p.Type
	}
	args, fits := f.distribute(f.items(list, want), want)
	if !fits {
		return f.wrongCount(call, e)
	}
	call.Args = args
	return call
}

func (f *function) builtinArgs(call *ir.Call, e *ast.Call) ir.Expr {
	params := call.Sig.Params
	for _, arg := range e.Args {
		if len(call.Args) >= len(params) && !call.Sig.Variadic {
			return f.wrongCount(call, e)
		}
		param := func() types.Param { return params[min(len(call.Args), len(params)-1)] }
		if param().Type.Kind == types.AnyKind || param().InOut {
			call.Args = append(call.Args, f.whole(arg.Value, param()))
			continue
		}
		for _, x := range f.spread([]ast.Expr{arg.Value}) {
			if param().Type.IsScalar() {
				x = f.needScalar(x, arg.Value)
			}
			call.Args = append(call.Args, f.convert(x, param().Type, arg.Pos))
		}
	}
	needed := len(params)
	if call.Sig.Variadic {
		needed--
	}
	for len(call.Args) < needed && params[len(call.Args)].Optional {
		call.Args = append(call.Args, constant(params[len(call.Args)].Type, values.Null()))
	}
	if len(call.Args) < needed || len(call.Args) > needed && !call.Sig.Variadic {
		return f.wrongCount(call, e)
	}
	return call
}

// whole checks an argument that a builtin takes as it is: by reference, or of any type.
func (f *function) whole(e ast.Expr, param types.Param) ir.Expr {
	var members []ir.Expr
	switch e := e.(type) {
	case *ast.Star:
		return f.whole(e.X, param)
	case *ast.List:
		members = f.spread(e.Items)
	case *ast.Thru:
		members = f.thru(e)
	default:
		x := f.expr(e)
		if param.InOut {
			f.escapes(x)
			if param.Type.IsScalar() {
				x = f.needScalar(x, e)
			} else if param.Type.Kind != types.AnyKind {
				f.convert(x, param.Type, ast.PosOf(e))
			}
		}
		return x
	}
	record := types.RecordOf()
	for i, x := range members {
		record.Fields = append(record.Fields, types.Field{Name: fmt.Sprint(ir.Name(x), "#", i+1), Type: x.Type()})
		if x.Type().Kind == types.AnyKind {
			record.Fields[i].Type, members[i] = types.String, f.convert(x, types.String, f.pos)
		}
	}
	if param.InOut {
		return &ir.Gather{Typed: typed(record), Places: members}
	}
	return &ir.Build{Typed: typed(record), Items: members}
}

// escapes notes that a reference to a place may be kept after the function returns.
func (f *function) escapes(place ir.Expr) {
	if v, is := place.(*ir.Var); is && v.Var.Storage == types.Local {
		f.ir.HeapFrame = true
	}
}

func (f *function) callStmt(target ast.Expr, returning []ast.Target) []ir.Stmt {
	e, is := target.(*ast.Call)
	if !is {
		return f.eval(f.expr(target))
	}
	x := f.call(e)
	call, isCall := x.(*ir.Call)
	switch {
	case len(returning) == 0:
		return f.eval(x)
	case len(returning) == 1 && !isSpread(returning[0]) && (!isCall || x.Type().Kind != types.AnyKind):
		place := f.place(returning[0])
		if _, simple := place.(*ir.Var); simple {
			return f.assignLoosely(place, x)
		}
		// The call comes first, and may change what the target's subscripts read.
		first, again := f.once(x)
		return append(f.eval(first), f.assignLoosely(place, again)...)
	}
	targets := f.places(returning)
	if !isCall {
		return f.eval(x)
	}
	return f.receive(call, targets)
}

// assignLoosely is assign, with the members of two records paired by position.
func (f *function) assignLoosely(place, value ir.Expr) []ir.Stmt {
	if place.Type().Kind == types.RecordKind && value.Type().Kind == types.RecordKind {
		if list, fits := f.distribute([]item{{value, f.pos, true}}, []*types.Type{place.Type()}); fits {
			value = list[0]
		}
	}
	return f.assign(place, value, f.pos)
}

func (f *function) receive(call *ir.Call, targets []ir.Expr) []ir.Stmt {
	for _, target := range targets {
		if failed(target) {
			return f.eval(target)
		}
	}
	if results := call.Sig.Results; call.Sig.Returns && leafCount(results...) != len(targets) && len(results) != len(targets) &&
		(len(results) != 1 || results[0].Kind != types.AnyKind) {
		f.errorf(diag.ArgumentCount, call.Pos, "%s returns %s, and RETURNING names %d",
			calleeName(call), count(leafCount(results...), "value"), len(targets))
	}
	return one(&ir.Receive{At: f.at(), Call: call, Targets: targets})
}

func leafCount(list ...*types.Type) int {
	n := 0
	for _, t := range list {
		if t.Kind != types.RecordKind {
			n++
		}
		for _, field := range t.Fields {
			n += leafCount(field.Type)
		}
	}
	return n
}

// funcRef checks "FUNCTION name".
func (f *function) funcRef(e *ast.FuncRef) ir.Expr {
	x := f.callee(e.Name)
	call, is := x.(*ir.Call)
	switch {
	case !is:
		return x
	case call.Func == nil:
		return call.Receiver
	case call.Receiver != nil:
		return f.errorf(diag.Incompatible, e.Pos, "'%s' is a method, and only a function can be referred to", call.Func.Name)
	}
	return constant(&types.Type{Kind: types.FunctionKind, Sig: call.Sig}, values.Object(call.Func))
}
