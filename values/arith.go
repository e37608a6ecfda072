package values

import (
	"math"
	"math/bits"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values/decimal"
)

// Op is an arithmetic operator.
type Op uint8

// The operators.
const (
	Add Op = iota
	Subtract
	Multiply
	Divide
	Modulo
	Power
)

// String gives the operator as a program writes it.
func (op Op) String() string { return [...]string{"+", "-", "*", "/", "MOD", "**"}[op] }

// ArithType gives the type of "a op b". It is [types.Any] where that depends on
// the values, and where the operator does not apply.
func ArithType(op Op, a, b *types.Type) *types.Type {
	switch {
	case !isNumber(a) || !isNumber(b):
		return temporalType(op, a, b)
	case op <= Subtract && a.Kind == types.DateKind && b.Kind != types.DateKind,
		op == Add && b.Kind == types.DateKind && a.Kind != types.DateKind:
		return types.Date
	case op == Modulo || op < Divide && isCount(a) && isCount(b):
		if a.Kind == types.BigIntKind || b.Kind == types.BigIntKind {
			return types.BigInt
		}
		return types.Integer
	case a.IsFloat() || b.IsFloat():
		return types.Float
	case op == Power && isCount(a) && isCount(b):
		return types.Any
	}
	return types.Number
}

// Arith gives "a op b", of the type [ArithType]. An integer result may hold any
// int64, and one that outgrows that is a [types.Number].
func (l *Locale) Arith(op Op, a, b Value) (Value, error) {
	t := ArithType(op, a.Type, b.Type)
	if t.IsInteger() && a.N != NullN && b.N != NullN && isCount(a.Type) && isCount(b.Type) {
		if n, ok := integerArith(op, a.N, b.N); ok {
			return Value{t, Int(n)}, nil
		}
	}
	switch {
	case a.N == NullN || b.N == NullN:
		return nullOf(t), nil
	case isText(a.Type) || isText(b.Type):
		return l.textArith(op, a, b)
	case !isNumber(a.Type) || !isNumber(b.Type):
		c, err := l.temporalArith(op, a, b, t)
		return Value{nullOf(t).Type, c}, err
	case t.Kind == types.DateKind:
		c, err := dateArith(op, a, b)
		return Value{t, c}, err
	case t.Kind == types.FloatKind:
		c, err := floatArith(op, a.float(), b.float())
		return Value{t, c}, err
	}
	d, err := decimalArith(op, a.decimal(), b.decimal())
	if t.Kind != types.DecimalKind && (op != Power || b.N >= 0) {
		if n, ok := d.Int64(); ok {
			return Value{nullOf(t).Type, Int(n)}, nil
		}
	}
	if err != nil {
		return nullOf(t), err
	}
	return Value{types.Number, Dec(d)}, nil
}

// nullOf gives the NULL of an [ArithType].
func nullOf(t *types.Type) Value {
	if t.Kind == types.AnyKind {
		t = types.Integer
	}
	return Value{t, Null()}
}

func isText(t *types.Type) bool { return t.IsCharacter() || t.Kind == types.TextKind }

// integerArith is not ok when it leaves the operation to decimalArith.
func integerArith(op Op, a, b int64) (n int64, ok bool) {
	switch op {
	case Subtract:
		b = -b
		fallthrough
	case Add:
		n = a + b
		return n, (n^a)&(n^b) >= 0 && n != NullN
	case Multiply:
		hi, lo := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b)))
		return a * b, hi|lo>>63 == 0
	case Modulo:
		if b != 0 {
			return a % b, true
		}
	}
	return 0, false
}

func decimalArith(op Op, a, b decimal.Decimal) (d decimal.Decimal, err error) {
	ok := true
	switch op {
	case Add:
		d = a.Add(b)
	case Subtract:
		d = a.Sub(b)
	case Multiply:
		d = a.Mul(b)
	case Divide:
		d, ok = a.Div(b)
	case Modulo:
		d, ok = a.Truncate(0).Rem(b.Round(0))
	case Power:
		b = b.Round(0)
		if n, small := b.Int64(); small && max(n, -n) <= math.MaxInt32 {
			d, ok = a.Pow(int(n))
		} else {
			d, ok = a.PowReal(b)
		}
		if !ok && !a.IsZero() {
			return d, diag.DecimalOverflow.Errorf("the result of ** is too large")
		}
	}
	if !ok {
		return d, diag.DivisionByZero
	}
	return d, nil
}

func floatArith(op Op, a, b float64) (Cell, error) {
	var f float64
	switch op {
	case Add:
		f = a + b
	case Subtract:
		f = a - b
	case Multiply:
		f = a * b
	case Divide:
		f = a / b
	default:
		f = math.Pow(a, math.Round(b))
	}
	c := Float(f)
	switch {
	case c.N != NullN:
		return c, nil
	case a == 0 || b == 0:
		return c, diag.DivisionByZero
	}
	return c, diag.FloatOverflow.Errorf("the result of %g %v %g", a, op, b)
}

// dateArith moves a DATE by the whole part of a number of days.
func dateArith(op Op, date, days Value) (Cell, error) {
	if date.Type.Kind != types.DateKind {
		date, days = days, date
	}
	if n, ok := days.whole(); ok {
		if n, ok = integerArith(op, date.N, n); ok {
			return fitNumber(Value{types.BigInt, Int(n)}, types.Date)
		}
	}
	return Null(), diag.DateRange
}

// textArith reads each text operand as what the other operand calls for.
func (l *Locale) textArith(op Op, a, b Value) (Value, error) {
	a, err := l.operand(op, a, b.Type)
	if err == nil {
		b, err = l.operand(op, b, a.Type)
	}
	if err != nil {
		return nullOf(types.Any), err
	}
	return l.Arith(op, a, b)
}

func (l *Locale) operand(op Op, v Value, other *types.Type) (Value, error) {
	v, err := v.loaded()
	if err != nil || !v.Type.IsCharacter() {
		return v, err
	}
	switch {
	case op <= Subtract && other.Kind == types.IntervalKind:
		interval, err := l.textAs(v, other)
		if err != nil {
			if instant, err := l.parseInstant(v.Str(), types.Date); err == nil {
				return instant, nil
			}
		}
		return interval, err
	case op <= Subtract && other.Kind == types.DateTimeKind:
		return l.textAs(v, other)
	}
	n, err := l.number(v)
	if err != nil && op == Subtract && other.Kind == types.DateKind {
		return l.textAs(v, other)
	}
	return n, err
}

// number gives a value as one for which isNumber holds. With an error it is NULL.
func (l *Locale) number(v Value) (Value, error) {
	v, err := v.loaded()
	switch {
	case isNumber(v.Type):
		return v, nil
	case v.N == NullN:
		return nullOf(types.Any), err
	case v.Type.IsCharacter():
		return l.numbers.parse(v.Str(), false)
	}
	return nullOf(types.Any), noConversion(v.Type, types.Number)
}

// Negate gives -v. A numeric or INTERVAL type stays, except that BOOLEAN and
// TINYINT give INTEGER.
func (l *Locale) Negate(v Value) (Value, error) {
	var err error
	if v.Type.Kind != types.IntervalKind {
		v, err = l.number(v)
	}
	if k := v.Type.Kind; k == types.BooleanKind || k == types.TinyIntKind || k == types.DateKind {
		v.Type = types.Integer
	}
	switch {
	case v.N == NullN:
	case v.Type.IsDecimal():
		v.Cell = Dec(v.Dec().Neg())
	case v.Type.IsFloat():
		v.Cell = Float(-v.Float())
	default:
		v.N = -v.N
	}
	return v, err
}
