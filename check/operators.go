package check

import (
	"math"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// safeBound lies below 2^63 by more than the rounding of a bound.
const safeBound = 0.99 * math.MaxInt64

var (
	arithOps = [...]values.Op{
		ast.Add: values.Add, ast.Sub: values.Subtract, ast.Mul: values.Multiply,
		ast.Div: values.Divide, ast.Mod: values.Modulo, ast.Pow: values.Power,
	}
	relations = [...]ir.Relation{
		ast.Eq: ir.Equal, ast.Ne: ir.Less | ir.Greater, ast.Lt: ir.Less,
		ast.Le: ir.Less | ir.Equal, ast.Gt: ir.Greater, ast.Ge: ir.Greater | ir.Equal,
	}
)

func unary(t *types.Type, op ir.UnaryOp, x ir.Expr) ir.Expr {
	return &ir.Unary{Typed: typed(t), Op: op, X: x}
}

func negated(x ir.Expr, not bool) ir.Expr {
	if not {
		return unary(types.Boolean, ir.Not, x)
	}
	return x
}

func (f *function) unary(e *ast.Unary) ir.Expr {
	switch e.Op {
	case ast.Neg:
		return negate(f.scalar(e.X))
	case ast.Not:
		return negated(f.scalar(e.X), true)
	case ast.ASCII:
		return unary(types.String, ir.ASCII, f.integer(e.X))
	case ast.Column:
		return unary(types.String, ir.Column, f.integer(e.X))
	case ast.Spaces:
		return unary(types.String, ir.Spaces, f.integer(e.X))
	case ast.Clipped:
		return unary(types.String, ir.Clipped, f.text(e.X))
	case ast.IsNull, ast.IsNotNull:
		x := f.scalar(e.X)
		if _, is := x.(*ir.Entry); is {
			warning := diag.CreatesKey.At(e.Pos, "testing a dictionary element for NULL creates its key")
			warning.Hint = "use contains() to test for a key"
			f.Report(warning)
		}
		return negated(unary(types.Boolean, ir.IsNull, x), e.Op == ast.IsNotNull)
	}
	return f.scalar(e.X)
}

func negate(x ir.Expr) ir.Expr {
	t := x.Type()
	switch k, literal := x.(*ir.Const); {
	case literal && t.IsNumeric():
		if v, err := sourceLocale().Negate(valueOf(k)); err == nil {
			return constant(v.Type, v.Cell)
		}
	case t.Kind == types.BooleanKind || t.Kind == types.TinyIntKind:
		t = types.Integer
	case !t.IsNumeric() && t.Kind != types.IntervalKind:
		t = types.Any
	}
	return unary(t, ir.Negate, x)
}

func (f *function) binary(e *ast.Binary) ir.Expr {
	switch e.Op {
	case ast.Concat:
		return concat(f.scalar(e.X), f.scalar(e.Y))
	case ast.And, ast.Or:
		return &ir.Logic{Typed: typed(types.Boolean), And: e.Op == ast.And, ShortCircuit: f.shortCircuit, X: f.scalar(e.X), Y: f.scalar(e.Y)}
	case ast.Using:
		return &ir.Using{Typed: typed(types.String), X: f.scalar(e.X), Mask: f.text(e.Y)}
	case ast.Add, ast.Sub, ast.Mul, ast.Div, ast.Mod, ast.Pow:
		return arith(arithOps[e.Op], f.scalar(e.X), f.scalar(e.Y))
	}
	x, leftStar := e.X.(*ast.Star)
	y, rightStar := e.Y.(*ast.Star)
	if leftStar && rightStar && (e.Op == ast.Eq || e.Op == ast.Ne) {
		return f.compareRecords(relations[e.Op], f.selected(x.X), f.selected(y.X), e.OpPos)
	}
	return f.compare(relations[e.Op], f.scalar(e.X), f.scalar(e.Y), e.OpPos)
}

func concat(x, y ir.Expr) ir.Expr {
	if chain, is := x.(*ir.Concat); is {
		chain.Parts = append(chain.Parts, y)
		return chain
	}
	return &ir.Concat{Typed: typed(types.String), Parts: []ir.Expr{x, y}}
}

// arith tracks how large an integer result can be. One that could outgrow 64
// bits widens to a decimal, so its type is known only at run time.
func arith(op values.Op, x, y ir.Expr) ir.Expr {
	a := &ir.Arith{
		Typed: typed(values.ArithType(op, x.Type(), y.Type())), Op: op, X: x, Y: y,
		Nominal: values.ArithType(op, nominal(x), nominal(y)),
	}
	switch {
	case !a.T.IsInteger():
		return a
	case x.Type().Kind == types.DateKind && y.Type().Kind == types.DateKind:
		a.Bound = 2 * limit(types.Date)
	case op == values.Modulo && y.Type().IsInteger():
		a.Bound = bound(y)
		return a
	case !x.Type().IsInteger() || !y.Type().IsInteger():
		a.Bound = math.Inf(1)
	case op == values.Multiply:
		a.Bound = bound(x) * bound(y)
	default:
		a.Bound = bound(x) + bound(y)
	}
	if a.Bound > safeBound {
		a.T = types.Any
	}
	return a
}

func (f *function) compare(relation ir.Relation, x, y ir.Expr, pos diag.Pos) ir.Expr {
	if isNullLiteral(x) || isNullLiteral(y) {
		warning := diag.NeverTrue.At(pos, `a comparison with NULL or "" is never true`)
		warning.Hint = "use IS NULL or IS NOT NULL"
		f.Report(warning)
	}
	return &ir.Compare{Typed: typed(types.Boolean), Relation: relation, X: x, Y: y}
}

func isNullLiteral(x ir.Expr) bool {
	k, is := x.(*ir.Const)
	return is && k.Value.IsNull()
}

func (f *function) compareRecords(relation ir.Relation, x, y ir.Expr, pos diag.Pos) ir.Expr {
	a, b := x.Type(), y.Type()
	switch {
	case failed(x):
		return x
	case failed(y):
		return y
	case a.Kind != types.RecordKind || !alike(a, b, func(x, y *types.Type) bool { return !y.IsComposite() }):
		return f.errorf(diag.RecordMismatch, pos, "%s cannot be compared with %s", a, b)
	}
	return f.compare(relation, x, y, pos)
}

// operatorCall checks the operators that are written like functions. It gives nil for any other name.
func (f *function) operatorCall(name string, e *ast.Call) ir.Expr {
	args := make([]ast.Expr, len(e.Args))
	for i, arg := range e.Args {
		args[i] = arg.Value
	}
	switch key := types.Key(name); {
	case key == "sfmt" && len(args) > 0:
		return &ir.Format{Typed: typed(types.String), Format: f.text(args[0]), Args: f.scalars(args[1:])}
	case key == "iif" && len(args) == 3:
		return choose(f.scalar(args[0]), f.expr(args[1]), f.expr(args[2]))
	case key == "nvl" && len(args) == 2:
		return choose(nil, f.scalar(args[0]), f.scalar(args[1]))
	case key == "lstr" && len(args) == 1:
		return unary(types.String, ir.Localize, f.text(args[0]))
	case key == "sfmt" || key == "iif" || key == "nvl" || key == "lstr":
		return f.errorf(diag.ArgumentCount, e.Pos, "%s cannot take %s", name, count(len(args), "argument"))
	case key == "field_touched" || key == "infield" || key == "get_fldbuf": // Their arguments name fields of a form.
		return f.unsupported(e.Pos, key+"(), which needs a screen")
	}
	return nil
}

func choose(cond, x, y ir.Expr) ir.Expr {
	t := types.Any
	switch a, b := x.Type(), y.Type(); {
	case types.Identical(a, b):
		t = a
	case a.IsCharacter() && b.IsCharacter():
		t = types.String
	}
	return &ir.Choose{Typed: typed(t), Cond: cond, X: x, Y: y}
}
