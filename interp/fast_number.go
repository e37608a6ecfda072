package interp

import (
	"math"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/values/decimal"
)

// isExact reports an integer, DECIMAL or MONEY type.
func isExact(t *types.Type) bool { return t.IsInteger() || t.IsDecimal() }

// fastDecimalCell gives a shortcut for a DECIMAL or MONEY, or nil.
func (c *compiler) fastDecimalCell(x ir.Expr) cellExpr {
	if convert, is := x.(*ir.Convert); is && isExact(convert.X.Type()) {
		value, to, at := c.decimal(convert.X), convert.T, c.at
		return func(in *Instance) values.Cell {
			d := value(in)
			if d.IsNull() {
				return values.Null()
			}
			cell, err := values.FitDecimal(d, to)
			if err != nil {
				in.fail(at, err)
			}
			return cell
		}
	}
	if value := c.decimalArith(x); value != nil {
		return func(in *Instance) values.Cell { return values.Dec(value(in)) }
	}
	return nil
}

// decimal compiles an expression of an exact type.
func (c *compiler) decimal(x ir.Expr) decExpr {
	if constant, is := x.(*ir.Const); is {
		d := constant.Value.Dec()
		if n, is := constantOf(x); is {
			d = decimal.FromInt(n)
		}
		return func(*Instance) decimal.Decimal { return d }
	}
	if x.Type().IsInteger() {
		integer := c.integer(x)
		return func(in *Instance) decimal.Decimal {
			if n := integer(in); n != null {
				return decimal.FromInt(n)
			}
			return decimal.Null()
		}
	}
	if offset, is := localOf(x); is {
		return func(in *Instance) decimal.Decimal { return in.local(offset).Dec() }
	}
	if value := c.decimalArith(x); value != nil {
		return value
	}
	cell := c.cell(x)
	return func(in *Instance) decimal.Decimal { return cell(in).Dec() }
}

func (c *compiler) decimalArith(e ir.Expr) decExpr {
	x, is := e.(*ir.Arith)
	if !is || x.Op > values.Divide || !isExact(x.X.Type()) || !isExact(x.Y.Type()) {
		return nil
	}
	left, right, op, at := c.decimal(x.X), c.decimal(x.Y), x.Op, c.at
	return func(in *Instance) decimal.Decimal {
		a, b := left(in), right(in)
		switch {
		case a.IsNull() || b.IsNull():
			return decimal.Null()
		case op == values.Add:
			return a.Add(b)
		case op == values.Subtract:
			return a.Sub(b)
		case op == values.Multiply:
			return a.Mul(b)
		}
		quotient, ok := a.Div(b)
		if !ok {
			in.fail(at, diag.DivisionByZero)
			return decimal.Null()
		}
		return quotient
	}
}

// floatOperands reports a FLOAT with another, an integer or a decimal constant.
func floatOperands(x, y ir.Expr) bool {
	fits := func(x ir.Expr) bool {
		_, constant := x.(*ir.Const)
		return x.Type().Kind == types.FloatKind || x.Type().IsInteger() || constant && x.Type().IsDecimal()
	}
	return fits(x) && fits(y) && (x.Type().Kind == types.FloatKind || y.Type().Kind == types.FloatKind)
}

// float compiles one of [floatOperands].
func (c *compiler) float(x ir.Expr) floatExpr {
	t := x.Type()
	if t.IsDecimal() {
		f := math.NaN()
		if d := x.(*ir.Const).Value.Dec(); !d.IsNull() {
			f = d.Float64()
		}
		return func(*Instance) float64 { return f }
	}
	if t.IsInteger() {
		integer := c.integer(x)
		return func(in *Instance) float64 {
			if n := integer(in); n != null {
				return float64(n)
			}
			return math.NaN()
		}
	}
	if offset, is := localOf(x); is {
		return func(in *Instance) float64 { return in.local(offset).Float() }
	}
	if value := c.fastFloat(x); value != nil {
		return value
	}
	if element, is := x.(*ir.Element); is {
		locate := c.element(element)
		return func(in *Instance) float64 {
			a, i := locate(in)
			return values.Cell{N: a.Ints()[i]}.Float()
		}
	}
	bits := c.integer(x)
	return func(in *Instance) float64 { return values.Cell{N: bits(in)}.Float() }
}

// fastFloat gives a shortcut for a computed FLOAT, or nil.
func (c *compiler) fastFloat(e ir.Expr) floatExpr {
	if convert, is := e.(*ir.Convert); is && (convert.X.Type().Kind == types.FloatKind || convert.X.Type().IsInteger()) {
		return c.float(convert.X)
	}
	x, is := e.(*ir.Arith)
	if !is || x.Op > values.Divide || !floatOperands(x.X, x.Y) {
		return nil
	}
	left, right, op, at := c.floatOperand(x.X), c.floatOperand(x.Y), x.Op, c.at
	return func(in *Instance) float64 {
		var a, b float64
		if left.compute != nil {
			a = left.compute(in)
		} else {
			a = in.local(left.offset).Float()
		}
		if right.compute != nil {
			b = right.compute(in)
		} else {
			b = in.local(right.offset).Float()
		}
		var result float64
		switch op {
		case values.Add:
			result = a + b
		case values.Subtract:
			result = a - b
		case values.Multiply:
			result = a * b
		default:
			result = a / b
		}
		if math.Abs(result) <= math.MaxFloat64 {
			return result
		}
		return in.arith(at, op, floatValue(a), floatValue(b)).Float()
	}
}

// floatOperand is to FLOAT what [intOperand] is to integers.
type floatOperand struct {
	offset  uintptr
	compute floatExpr
}

func (c *compiler) floatOperand(x ir.Expr) floatOperand {
	if offset, is := localOf(x); is && x.Type().IsFloat() {
		return floatOperand{offset: offset}
	}
	return floatOperand{compute: c.float(x)}
}

func floatValue(f float64) values.Value {
	return values.Value{Type: types.Float, Cell: values.Float(f)}
}
