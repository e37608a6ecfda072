package check

import (
	"slices"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
)

// function is the state of checking one function, or what stands outside all.
type function struct {
	*Module
	symbol *types.Func
	decl   *ast.Function
	// nesting counts the statements and expressions that are being checked.
	nesting int
	source  ast.Decl // what decl was made from
	// replaces is the function of the same name in an earlier REPL input.
	replaces *types.Func
	ir       *ir.Func

	block       *scope
	leading     int // statements of the body that are declarations
	initialized []variableGroup
	fresh       []*types.Var // declared by VAR
	targets     ir.Target
	labels      map[string]*label
	enclosing   []*enclosing
	inTry       bool
	section     *controlBlock // of a report
	driving     bool          // a statement is naming its report
	handlers    *ir.Handlers  // nil when they must be worked out again
	pos         diag.Pos      // of the statement being checked
}

func (m *Module) newFunction(name string, pos diag.Pos) *function {
	f := &function{Module: m, block: &scope{}, labels: map[string]*label{}}
	f.symbol = &types.Func{Decl: f.declared(name, pos), Sig: &types.Signature{}}
	f.ir = &ir.Func{Symbol: f.symbol}
	return f
}

// outside gives a context for what stands outside the module's functions.
func (m *Module) outside() *function {
	return m.newFunction("module", diag.Pos{Filename: m.Symbol.File})
}

func (f *function) declared(name string, pos diag.Pos) types.Decl {
	return types.Decl{Name: name, Pos: pos, Module: f.Symbol}
}

// temp makes a local without a name.
func (f *function) temp(t *types.Type) *types.Var {
	f.ir.Slots++
	return &types.Var{Type: t, Slot: f.ir.Slots - 1}
}

func (f *function) local(name string, pos diag.Pos, t *types.Type) *types.Var {
	v := f.temp(t)
	v.Decl = f.declared(name, pos)
	f.define(f.block, v)
	return v
}

// declare resolves the signature. That takes the body's leading declarations
// too, since they give legacy parameters their types.
func (f *function) declare() {
	d, sig := f.decl, f.symbol.Sig
	*sig = f.signature(&d.Signature)
	f.symbol.Attrs = attrs(d.Attributes)
	if d.Receiver != nil {
		f.declareMethod()
	}
	params := make([]*types.Var, len(sig.Params))
	for i, p := range sig.Params {
		params[i] = f.local(p.Name, p.Pos, p.Type)
	}
	for ; f.leading < len(d.Body) && f.declareLocals(d.Body[f.leading], params); f.leading++ {
	}
	for i, v := range params {
		if v.Type == nil {
			f.errorf(diag.UndefinedSymbol, v.Pos, "parameter '%s' has no type: give it one, or DEFINE it", v.Name)
			v.Type = invalid
		}
		sig.Params[i].Type = v.Type
	}
}

// declareLocals declares the names of a DEFINE, CONSTANT or TYPE. It reports
// false for any other statement.
func (f *function) declareLocals(stmt ast.Stmt, params []*types.Var) bool {
	switch s := stmt.(type) {
	case *ast.Define:
		for _, spec := range s.Specs {
			t := f.localType(spec)
			for _, id := range spec.Names {
				if i := slices.IndexFunc(params, func(v *types.Var) bool { return v.Type == nil && types.SameName(v.Name, id.Name) }); i >= 0 {
					params[i].Type = t
					continue
				}
				v := f.local(id.Name, id.Pos, t)
				f.ir.Locals = append(f.ir.Locals, v)
				if spec.Init != nil {
					f.initialized = append(f.initialized, variableGroup{spec, []*types.Var{v}})
				}
			}
		}
	case *ast.Constant:
		for _, spec := range s.Specs {
			k := &types.Const{Decl: f.declared(spec.Name, spec.Pos)}
			f.constant(k, spec)
			f.define(f.block, k)
		}
	case *ast.TypeDecl:
		for _, spec := range s.Specs {
			named := &types.Named{Decl: f.declared(spec.Name, spec.Pos)}
			f.namedType(named, spec)
			f.define(f.block, named)
		}
	default:
		return false
	}
	return true
}

func (f *function) localType(spec *ast.VarSpec) *types.Type {
	t := f.variableType(spec)
	if attr := t.Attrs.Find("WSContext"); attr != nil {
		f.errorf(diag.ContextPlace, attr.Pos, "WSContext belongs on a private module variable, not on a local one")
	}
	return t
}

func (f *function) declareMethod() {
	receiver, name := f.decl.Receiver, f.symbol.Name
	t := f.typeOf(receiver.Type)
	f.symbol.Receiver = t
	f.local(receiver.Name, receiver.Pos, t)
	switch {
	case t.IsInvalid():
	case t.Kind != types.RecordKind || t.Named == nil || !f.owns(t.Named):
		f.errorf(diag.ForeignReceiver, receiver.Pos, "the receiver of '%s' must be a RECORD TYPE of this module", name)
	case t.FieldIndex(name) >= 0:
		f.errorf(diag.MethodIsMember, f.symbol.Pos, "method '%s' has the name of a member of %s", name, t)
	case t.Method(name) == nil:
		t.Methods.List = append(t.Methods.List, f.symbol)
	case t.Method(name).Module == f.Symbol:
		f.redefined(f.symbol, t.Method(name))
	default:
		f.replaces = t.Method(name)
	}
}

func (m *Module) owns(named *types.Named) bool {
	return m.own(nameKey{types.Key(named.Name), typeSpace}) == types.Symbol(named)
}

func (f *function) checkBody() *ir.Func {
	f.replaceEarlier()
	f.ir.Body = append(f.ir.Body, f.implicitConnection()...)
	for _, group := range f.initialized {
		f.ir.Body = append(f.ir.Body, f.initialize(group.vars[0], group.spec)...)
	}
	f.ir.Body = append(f.ir.Body, f.stmts(f.decl.Body[f.leading:])...)
	if report, is := f.source.(*ast.Report); is {
		f.report(report)
	}
	f.finishLabels()
	return f.ir
}

// initialize gives the statements that run a variable's initializer.
func (f *function) initialize(v *types.Var, spec *ast.VarSpec) []ir.Stmt {
	f.pos = spec.Pos
	return f.assign(variable(v), f.initializer(spec.Init, v.Type), spec.Pos)
}

// declareVar checks the VAR statement.
func (f *function) declareVar(spec *ast.VarSpec) []ir.Stmt {
	var value ir.Expr
	var t *types.Type
	if spec.Type == nil && spec.Init != nil {
		value = f.expr(spec.Init)
		t = inferred(value)
	} else if t = f.localType(spec); spec.Init != nil {
		f.resolveSignatures()
		value = f.initializer(spec.Init, t)
	}
	f.resolveSignatures()
	var stmts []ir.Stmt
	for _, id := range spec.Names {
		var v *types.Var
		if f.isInput() {
			v = f.lasting(id.Name, id.Pos, t)
		} else {
			v = f.local(id.Name, id.Pos, t)
			f.fresh = append(f.fresh, v)
		}
		if value == nil || !t.IsScalar() || t.IsLob() {
			stmts = append(stmts, &ir.Fresh{At: f.at(), Var: v})
		}
		if value != nil {
			stmts = append(stmts, f.assign(variable(v), value, spec.Pos)...)
		}
	}
	return stmts
}

// inferred is the type of a variable that is declared by its first value.
func inferred(x ir.Expr) *types.Type {
	t := nominal(x)
	_, literal := x.(*ir.Const)
	switch {
	case failed(x):
		return invalid
	case t.Kind == types.NullKind:
		return types.Any
	case t == types.Number || literal && t.Kind == types.DecimalKind && t.Size <= 16:
		return types.Decimal(16, types.Floating)
	}
	return t
}

func nominal(x ir.Expr) *types.Type {
	if arith, is := x.(*ir.Arith); is {
		return arith.Nominal
	}
	return x.Type()
}

// unnest leaves a statement or an expression.
func (f *function) unnest() { f.nesting-- }
