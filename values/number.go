package values

import (
	"math"
	"strconv"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values/datetime"
	"github.com/fgl/fgl/values/decimal"
)

// The range of a floating DECIMAL, in digits before the point: 1e-130 to under 1e126.
const (
	minWholeDigits = -129
	maxWholeDigits = 126
)

// The significant digits that a float shows.
const (
	floatDigits      = 16
	smallFloatDigits = 7
)

// Dec makes a DECIMAL or MONEY. Only one of more than 16 digits may allocate.
func Dec(d decimal.Decimal) Cell {
	if word, ok := d.Pack(); ok {
		return Cell{N: word}
	}
	return wideDec(d)
}

func wideDec(d decimal.Decimal) Cell {
	if d.IsNull() {
		return Null()
	}
	return Cell{Ref: new(d)}
}

// Dec reads a DECIMAL or MONEY.
func (c Cell) Dec() decimal.Decimal {
	if c.Ref != nil {
		return *c.Ref.(*decimal.Decimal)
	}
	if c.N == NullN {
		return decimal.Null()
	}
	return decimal.Unpack(c.N)
}

// FitDecimal rounds d for a DECIMAL or MONEY type, and checks its range.
func FitDecimal(d decimal.Decimal, to *types.Type) (Cell, error) {
	if to.Scale == types.Floating {
		return fitFloating(d, to)
	}
	fixed, ok := d.Fix(to.Size, to.Scale)
	if word, packed := fixed.Pack(); packed {
		return Cell{N: word}, nil
	}
	if !ok {
		return Null(), tooLarge(diag.DecimalOverflow, d, to)
	}
	return wideDec(fixed), nil
}

func fitFloating(d decimal.Decimal, to *types.Type) (Cell, error) {
	d = d.RoundDigits(to.Size)
	switch whole := d.WholeDigits(); {
	case whole > maxWholeDigits:
		return Null(), tooLarge(diag.DecimalOverflow, d, to)
	case whole < minWholeDigits || d.IsZero():
		return Cell{}, nil
	}
	if word, ok := d.Pack(); ok {
		return Cell{N: word}, nil
	}
	return Dec(d.Trim()), nil
}

func tooLarge(code *diag.Code, d decimal.Decimal, to *types.Type) error {
	var text []byte
	if d.Exponent() == 0 {
		text = d.Append(nil)
	} else {
		text = appendFloating(nil, d, types.MaxPrecision)
	}
	return code.Errorf("%s does not fit in %s", text, to)
}

// IntRange gives the limits of an integer type or DATE, and the error beyond
// them. It is not for BOOLEAN.
func IntRange(t *types.Type) (lo, hi int64, overflow *diag.Code) {
	switch t.Kind {
	case types.TinyIntKind:
		return math.MinInt8, math.MaxInt8, diag.TinyIntOverflow
	case types.SmallIntKind:
		return -math.MaxInt16, math.MaxInt16, diag.SmallIntOverflow
	case types.IntegerKind:
		return -math.MaxInt32, math.MaxInt32, diag.IntegerOverflow
	case types.DateKind:
		return datetime.MinDate, datetime.MaxDate, diag.DateRange
	}
	return -math.MaxInt64, math.MaxInt64, diag.BigIntOverflow
}

// NumberLiteral reads a number as a program writes it. Its type is INTEGER,
// BIGINT, or a DECIMAL of just its digits and places.
func NumberLiteral(text string) (Value, error) {
	v, ok := parseNumber(text)
	if !ok {
		return Value{types.Number, Null()}, diag.NotANumber.Errorf("%.40q is not a number", text)
	}
	if v.Type.IsInteger() {
		return v, nil
	}
	d, t := v.Dec(), types.Number
	places := max(-d.Exponent(), 0)
	if digits := max(d.WholeDigits(), 1) + places; digits <= types.MaxPrecision && !strings.ContainsAny(text, "eE") {
		t = types.Decimal(digits, places)
	}
	c, err := FitDecimal(d, t)
	// A literal beyond the range of DECIMAL can only mean a FLOAT.
	if err != nil || c.IsNull() || c.Dec().IsZero() != d.IsZero() {
		if f, tooLarge := strconv.ParseFloat(text, 64); tooLarge == nil {
			return Value{types.Float, Float(f)}, nil
		}
	}
	return Value{t, c}, err
}

// parseNumber gives an INTEGER, a BIGINT or a [types.Number].
func parseNumber(text string) (Value, bool) {
	d, ok := decimal.Parse(text)
	if ok && d.Exponent() == 0 && !strings.ContainsAny(text, ".eE") {
		if n, fits := d.Int64(); fits {
			if max(n, -n) > math.MaxInt32 {
				return Value{types.BigInt, Int(n)}, true
			}
			return Value{types.Integer, Int(n)}, true
		}
	}
	return Value{types.Number, Dec(d)}, ok
}

// isCount reports a type whose N is its number.
func isCount(t *types.Type) bool { return t.IsInteger() || t.Kind == types.DateKind }

// isNumber reports a type that has a number without being parsed.
func isNumber(t *types.Type) bool { return t.IsNumeric() || t.Kind == types.DateKind }

// decimal reads a number that is not NULL. A float gives the fewest digits
// that name it, as on Genero: 2.675 is then a half, and rounds up.
func (v Value) decimal() decimal.Decimal {
	switch v.Type.Kind {
	case types.DecimalKind, types.MoneyKind:
		return v.Dec()
	case types.FloatKind:
		return decimal.FromFloat(v.Float(), 0)
	case types.SmallFloatKind:
		var buf [24]byte
		d, _ := decimal.Parse(string(strconv.AppendFloat(buf[:0], v.Float(), 'e', -1, 32)))
		return d
	}
	return decimal.FromInt(v.N)
}

// float reads a number that is not NULL.
func (v Value) float() float64 {
	switch {
	case v.Type.IsFloat():
		return v.Float()
	case v.Type.IsDecimal():
		return v.Dec().Float64()
	}
	return float64(v.N)
}

// whole reads the whole part of a number that is not NULL.
func (v Value) whole() (n int64, ok bool) {
	switch {
	case v.Type.IsFloat():
		return int64(v.Float()), math.Abs(v.Float()) < 1<<63
	case v.Type.IsDecimal():
		return v.Dec().Int64()
	}
	return v.N, true
}

// isZero reports whether a number is 0.
func (v Value) isZero() bool {
	if v.Type.IsDecimal() {
		return v.Dec().IsZero()
	}
	return v.N == 0
}

// fitNumber converts a number that is not NULL to a numeric type or DATE.
func fitNumber(v Value, to *types.Type) (Cell, error) {
	switch to.Kind {
	case types.BooleanKind:
		return Bool(!v.isZero()), nil
	case types.DecimalKind, types.MoneyKind:
		return FitDecimal(v.decimal(), to)
	case types.FloatKind, types.SmallFloatKind:
		f := v.float()
		if to.Kind == types.SmallFloatKind {
			f = float64(float32(f))
		}
		if math.IsInf(f, 0) {
			return Null(), tooLarge(diag.FloatOverflow, v.decimal(), to)
		}
		return Float(f), nil
	}
	n, ok := v.whole()
	if lo, hi, overflow := IntRange(to); !ok || n < lo || n > hi {
		return Blank(to), tooLarge(overflow, v.decimal(), to)
	}
	return Int(n), nil
}
