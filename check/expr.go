package check

import (
	"fmt"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// expr checks an expression of any type.
func (f *function) expr(expr ast.Expr) ir.Expr {
	f.nesting++
	defer f.unnest()
	switch e := expr.(type) {
	case *ast.Ident:
		return f.ident(e)
	case *ast.Member:
		return f.member(e)
	case *ast.Index:
		return f.index(e)
	case *ast.Call:
		return f.value(f.call(e), e)
	case *ast.FuncRef:
		return f.funcRef(e)
	case *ast.NumberLit:
		return f.number(e)
	case *ast.StringLit:
		if e.Localized {
			return unary(types.String, ir.Localize, text(e.Value))
		}
		return text(e.Value)
	case *ast.NullLit:
		return null()
	case *ast.BoolLit:
		return constant(types.Integer, values.Bool(e.Value))
	case *ast.DateTimeLit:
		return f.timeLiteral(types.DateTimeKind, e.Text, e.Qualifier, e.Pos)
	case *ast.IntervalLit:
		return f.timeLiteral(types.IntervalKind, e.Text, e.Qualifier, e.Pos)
	case *ast.Unary:
		return f.unary(e)
	case *ast.Binary:
		return f.binary(e)
	case *ast.Match:
		match := &ir.Match{Typed: typed(types.Boolean), X: f.text(e.X), Pattern: f.text(e.Pattern), Like: e.Like}
		if e.Escape != nil {
			match.Escape = f.text(e.Escape)
		}
		return negated(match, e.Not)
	case *ast.In:
		return negated(&ir.In{Typed: typed(types.Boolean), X: f.scalar(e.X), List: f.scalars(e.List)}, e.Not)
	case *ast.Units:
		unit, _ := types.UnitNamed(e.Field)
		return unary(values.UnitsType(unit), ir.Units, f.scalar(e.X))
	case *ast.Current:
		if e.Qualifier == nil {
			f.warnIfHidden("current", e.Pos)
		}
		return &ir.Current{Typed: typed(f.qualified(types.DateTimeKind, e.Qualifier))}
	case *ast.Extend:
		return unary(f.qualified(types.DateTimeKind, e.Qualifier), ir.Extend, f.scalar(e.X))
	case *ast.Assign:
		target := f.place(e.Target)
		if failed(target) {
			return target
		}
		return &ir.Store{Typed: typed(target.Type()), Target: target, Value: f.stored(f.expr(e.Value), target.Type(), e.Pos)}
	case *ast.Aggregate:
		return f.aggregate(e)
	case *ast.Cast:
		return f.unsupported(e.Pos, "CAST, which is for Java objects")
	case *ast.InstanceOf:
		return f.unsupported(e.Pos, "INSTANCEOF, which is for Java objects")
	case *ast.Star, *ast.Thru:
		if list := f.spread([]ast.Expr{e}); len(list) == 1 {
			return list[0]
		}
		return f.errorf(diag.NotScalar, ast.PosOf(e), "one value is needed here, not a list of members")
	case *ast.Bad:
		return fail(diag.BadLiteral.At(e.Pos, "syntax error")) // The parser has reported it.
	}
	return f.errorf(diag.Misplaced, ast.PosOf(expr), "this kind of expression cannot stand here")
}

// scalar checks an operand.
func (f *function) scalar(e ast.Expr) ir.Expr { return f.needScalar(f.expr(e), e) }

func (f *function) needScalar(x ir.Expr, e ast.Expr) ir.Expr {
	if t := x.Type(); t.IsComposite() {
		return f.errorf(diag.NotScalar, ast.PosOf(e), "%s is a whole %s, and cannot be used in an expression", describe(e), t.Kind)
	}
	return x
}

func describe(e ast.Expr) string {
	if path := pathOf(e); path != nil {
		return "'" + strings.Join(path, ".") + "'"
	}
	return "this"
}

func count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}

// text checks an operand that is used as text.
func (f *function) text(e ast.Expr) ir.Expr {
	return f.convert(f.scalar(e), types.String, ast.PosOf(e))
}

// integer checks an operand that is used as a whole number.
func (f *function) integer(e ast.Expr) ir.Expr {
	return f.convert(f.scalar(e), types.BigInt, ast.PosOf(e))
}

func (f *function) integerOr(e ast.Expr, otherwise int64) ir.Expr {
	if e == nil {
		return integer(otherwise)
	}
	return f.integer(e)
}

// join checks a list with commas.
func (f *function) join(list []ast.Expr) *ir.Join {
	return &ir.Join{Typed: typed(types.String), Parts: f.scalars(list)}
}

func (f *function) index(e *ast.Index) ir.Expr {
	x := f.selected(e.X)
	for i, index := range e.Indexes {
		switch t := x.Type(); {
		case failed(x):
			f.expr(index)
		case t.IsArray():
			x = &ir.Element{Typed: typed(t.Elem), X: x, Index: f.integer(index)}
		case t.Kind == types.DictionaryKind:
			x = &ir.Entry{Typed: typed(t.Elem), X: x, Key: f.text(index)}
		case t.IsCharacter() && len(e.Indexes) <= i+2:
			substring := &ir.Substring{Typed: typed(types.String), X: x, From: f.integer(index)}
			if i+1 < len(e.Indexes) {
				substring.To = f.integer(e.Indexes[i+1])
			}
			return substring
		case f.isForeign(t):
			x = f.unsupported(e.Pos, t.Class)
		default:
			return f.errorf(diag.Incompatible, ast.PosOf(index), "a value of type %s takes no subscript", t)
		}
	}
	return x
}
