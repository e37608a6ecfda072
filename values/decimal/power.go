package decimal

import (
	"math"
	"math/big"
)

// Powers and logarithms are computed in binary, with far more digits than are
// kept. Going back through a text of guardDigits removes the binary noise from
// results that are exact in decimal.
const (
	floatBits   = 320
	guardDigits = 60
)

// Pow gives d to the power n. It is not ok for a negative power of 0, or when
// the result exceeds [MaxExponent]; a result too small for that is 0.
func (d Decimal) Pow(n int) (power Decimal, ok bool) {
	switch {
	case d.IsNull():
		return d, true
	case d.IsZero() && n != 0:
		if n < 0 {
			return Null(), false
		}
		return Decimal{}, true
	case -Precision <= n && n <= Precision && d.Digits()*max(n, -n) <= Precision &&
		max(d.exp, -d.exp) < MaxExponent/Precision-1:
		power = FromInt(1)
		for range max(n, -n) {
			power = power.Mul(d)
		}
		if n < 0 {
			return FromInt(1).Div(power)
		}
		return power, true
	}
	return d.PowReal(FromInt(int64(n)))
}

// PowReal gives d to the power y. It fails as Pow does, and also for a
// fractional power of a negative number.
func (d Decimal) PowReal(y Decimal) (power Decimal, ok bool) {
	switch {
	case d.IsNull() || y.IsNull():
		return Null(), true
	case d.IsZero():
		return d.Pow(y.Sign())
	case d.negative() && y.Truncate(0).Cmp(y) != 0:
		return Null(), false
	}
	log := logarithm(d.Abs().bigFloat())
	power, ok = exponential(log.Mul(log, y.bigFloat()))
	if parity, _ := y.Rem(FromInt(2)); d.negative() && !parity.IsZero() {
		power = power.Neg()
	}
	return power, ok
}

// Sqrt gives the square root. It is not ok for a negative number.
func (d Decimal) Sqrt() (root Decimal, ok bool) {
	if d.IsNull() || d.negative() {
		return Null(), d.IsNull()
	}
	return fromBigFloat(newFloat(0).Sqrt(d.bigFloat()))
}

// Exp gives e to the power d. It is not ok when the result exceeds [MaxExponent].
func (d Decimal) Exp() (power Decimal, ok bool) {
	if d.IsNull() {
		return d, true
	}
	return exponential(d.bigFloat())
}

// Ln gives the natural logarithm. It is not ok unless d is positive or NULL.
func (d Decimal) Ln() (log Decimal, ok bool) {
	if d.Sign() <= 0 {
		return Null(), d.IsNull()
	}
	return fromBigFloat(logarithm(d.bigFloat()))
}

func newFloat(f float64) *big.Float { return new(big.Float).SetPrec(floatBits).SetFloat64(f) }

func (d Decimal) bigFloat() *big.Float {
	f, _ := newFloat(0).SetString(string(d.appendExact(nil)))
	return f
}

func fromBigFloat(f *big.Float) (Decimal, bool) {
	d, ok := Parse(f.Text('e', guardDigits))
	return d.Trim(), ok
}

func exponential(x *big.Float) (Decimal, bool) {
	const limit = (MaxExponent - 1) * math.Ln10
	switch rough, _ := x.Float64(); {
	case rough > limit:
		return Null(), false
	case rough < -limit:
		return Decimal{}, true
	}
	// The series converges fast for x / 2^halvings; squaring undoes the halving.
	const halvings = 24
	small := newFloat(0).SetMantExp(x, -halvings)
	sum, term := newFloat(1), newFloat(1)
	for n := 1.0; term.Sign() != 0 && term.MantExp(nil) > -floatBits; n++ {
		term.Quo(term.Mul(term, small), newFloat(n))
		sum.Add(sum, term)
	}
	for range halvings {
		sum.Mul(sum, sum)
	}
	return fromBigFloat(sum)
}

// logarithm takes square roots until x is near 1, where the series for
// ln x = 2 atanh((x-1)/(x+1)) converges fast. It overwrites x.
func logarithm(x *big.Float) *big.Float {
	doublings := 1
	for ; x.Cmp(newFloat(1.05)) > 0 || x.Cmp(newFloat(0.95)) < 0; doublings++ {
		x.Sqrt(x)
	}
	power := newFloat(0).Sub(x, newFloat(1))
	power.Quo(power, x.Add(x, newFloat(1)))
	square, sum := newFloat(0).Mul(power, power), newFloat(0)
	for n := 1.0; power.Sign() != 0 && power.MantExp(nil) > -2*floatBits; n += 2 {
		sum.Add(sum, newFloat(0).Quo(power, newFloat(n)))
		power.Mul(power, square)
	}
	return sum.SetMantExp(sum, doublings)
}
