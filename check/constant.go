package check

import (
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

func constant(t *types.Type, c values.Cell) *ir.Const { return &ir.Const{Typed: typed(t), Value: c} }

func integer(n int64) *ir.Const { return constant(types.Integer, values.Int(n)) }

func text(s string) *ir.Const { return constant(types.String, values.StrOrNull(s)) }

func null() *ir.Const { return constant(types.Null, values.Null()) }

func valueOf(k *ir.Const) values.Value { return values.Value{Type: k.T, Cell: k.Value} }

// constant resolves a CONSTANT declaration.
func (f *function) constant(k *types.Const, spec *ast.ConstSpec) {
	var t *types.Type
	if spec.Type != nil {
		t = f.typeOf(spec.Type)
	}
	if value := f.evaluate(spec.Value, t); value != nil {
		k.Type, k.Value = value.T, value.Value
	}
}

// evaluate computes a constant expression, as type t unless that is nil. After
// an error it gives nil.
func (f *function) evaluate(e ast.Expr, t *types.Type) *ir.Const {
	x := f.expr(e)
	if failed(x) {
		return nil
	}
	v, known, err := fold(x)
	if known && err == nil && t != nil {
		v.Cell, err = sourceLocale().Convert(v, t)
		v.Type = t
	}
	switch {
	case err != nil:
		f.errorf(diag.Incompatible, ast.PosOf(e), "the constant is not valid: %v", diag.From(err).Message())
	case !known:
		f.errorf(diag.BadLiteral, ast.PosOf(e), "a literal or a constant is needed here")
	default:
		return constant(v.Type, v.Cell)
	}
	return nil
}

// sourceLocale gives the rules of source text, which no environment changes.
func sourceLocale() *values.Locale {
	locale, _ := values.NewLocale(func(string) string { return "" }) // Only a variable can be wrong.
	return locale
}

// fold computes an expression if it consists of constants.
func fold(x ir.Expr) (v values.Value, known bool, err error) {
	var operands []values.Value
	all := func(list ...ir.Expr) bool {
		for _, item := range list {
			if v, known, err = fold(item); !known || err != nil {
				return false
			}
			operands = append(operands, v)
		}
		return true
	}
	switch x := x.(type) {
	case *ir.Const:
		return valueOf(x), true, nil
	case *ir.Convert:
		if all(x.X) {
			v.Cell, err = sourceLocale().Convert(v, x.T)
			v.Type = x.T
		}
	case *ir.Arith:
		if all(x.X, x.Y) {
			v, err = sourceLocale().Arith(x.Op, operands[0], operands[1])
		}
	case *ir.Concat:
		if all(x.Parts...) {
			var joined []byte
			for _, part := range operands {
				if part.IsNull() {
					return values.Value{Type: types.String, Cell: values.Null()}, true, nil
				}
				if joined = sourceLocale().AppendText(joined, part); len(joined) > maxConstant {
					return v, true, diag.TooLarge.Errorf("a constant would be longer than the limit of %d bytes", maxConstant)
				}
			}
			v = values.StrValue(string(joined))
		}
	case *ir.Call:
		if x.Func != nil && x.Func.Module == nil && types.SameName(x.Func.Name, "MDY") && all(x.Args...) {
			v.Type = types.Date
			v.Cell, err = values.MDY(operands[0].N, operands[1].N, operands[2].N)
		}
	}
	return v, known, err
}

func (f *function) number(e *ast.NumberLit) ir.Expr {
	v, err := values.NumberLiteral(e.Text)
	if err != nil {
		return f.errorf(diag.BadLiteral, e.Pos, "the number %s is out of range", e.Text)
	}
	return constant(v.Type, v.Cell)
}

func (f *function) timeLiteral(kind types.Kind, literal string, q *ast.Qualifier, pos diag.Pos) ir.Expr {
	t := f.qualified(kind, q)
	if t.IsInvalid() {
		return constant(t, values.Null())
	}
	cell, err := values.TimeLiteral(literal, t)
	if err != nil && kind == types.IntervalKind && q.Precision == 0 {
		t = types.Interval(t.From, 9, t.To, t.Scale)
		cell, err = values.TimeLiteral(literal, t)
	}
	if err != nil {
		return f.errorf(diag.BadLiteral, pos, "(%s) is not a valid %s", literal, t)
	}
	return constant(t, cell)
}

// maxConstant bounds a text that constants are joined to.
const maxConstant = 16 << 20
