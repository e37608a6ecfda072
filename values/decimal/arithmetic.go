package decimal

import (
	"math"
	"math/bits"
)

// Add gives d + b.
func (d Decimal) Add(b Decimal) Decimal {
	if d.hi|b.hi == 0 {
		x, y, exp, ok := d.lo, b.lo, d.exp, true
		if d.exp > b.exp {
			x, ok = scaleUp(x, d.exp-b.exp)
			exp = b.exp
		} else if d.exp < b.exp {
			y, ok = scaleUp(y, b.exp-d.exp)
		}
		if sum := x + y; ok && (sum^x)&(sum^y) >= 0 && sum != math.MinInt64 {
			return Decimal{lo: sum, exp: exp}
		}
	}
	return addWide(d, b)
}

// Sub gives d - b.
func (d Decimal) Sub(b Decimal) Decimal {
	if d.hi|b.hi == 0 && d.exp == b.exp {
		if diff := d.lo - b.lo; (d.lo^b.lo)&(d.lo^diff) >= 0 && diff != math.MinInt64 {
			return Decimal{lo: diff, exp: d.exp}
		}
	}
	return d.Add(b.Neg())
}

func addWide(a, b Decimal) Decimal {
	if a.IsNull() || b.IsNull() {
		return Null()
	}
	if a.exp < b.exp {
		a, b = b, a
	}
	if a.IsZero() {
		return b
	}
	// Beyond this distance b is less than a thousandth of the last digit that
	// the sum keeps, and within it the aligned operands fit in 256 bits.
	const distance = 2*Precision + 4
	if a.Digits()+a.exp-b.exp > distance {
		return a
	}
	x, y := a.magnitude().scaleUp(a.exp-b.exp), b.magnitude()
	switch {
	case a.negative() == b.negative():
		return build(a.negative(), x.add(y), b.exp)
	case x.less(y):
		return build(b.negative(), y.sub(x), b.exp)
	}
	return build(a.negative(), x.sub(y), b.exp)
}

// Mul gives d × b.
func (d Decimal) Mul(b Decimal) Decimal {
	if hi, lo := bits.Mul64(abs(d.lo), abs(b.lo)); d.hi|b.hi|hi|lo>>63 == 0 {
		return Decimal{lo: d.lo * b.lo, exp: d.exp + b.exp}
	}
	return mulWide(d, b)
}

func mulWide(a, b Decimal) Decimal {
	if a.IsNull() || b.IsNull() {
		return Null()
	}
	x, y := a.magnitude(), b.magnitude()
	high := x.mul(y.w1)
	product := x.mul(y.w0).add(uint256{0, high.w0, high.w1, high.w2})
	return build(a.negative() != b.negative(), product, a.exp+b.exp)
}

// Div gives d / b. A zero divisor gives NULL, and is not ok unless d is NULL.
func (d Decimal) Div(b Decimal) (quotient Decimal, ok bool) {
	switch {
	case d.IsNull() || b.IsNull():
		return Null(), true
	case b.IsZero():
		return Null(), false
	case d.hi|b.hi == 0:
		if d.lo%b.lo == 0 {
			return Decimal{lo: d.lo / b.lo, exp: d.exp - b.exp}, true
		}
		const places = 4 // enough for halves, percentages and the like
		if n, ok := scaleUp(d.lo, places); ok && n%b.lo == 0 {
			return Decimal{lo: n / b.lo, exp: d.exp - b.exp - places}.trimTo(d.exp - b.exp), true
		}
	}
	// Rounding half away from zero needs only the first digit that is dropped.
	shift := Precision + 1 + b.Digits() - d.Digits()
	q := d.magnitude().scaleUp(shift).div(b.magnitude())
	return build(d.negative() != b.negative(), q, d.exp-b.exp-shift).trimTo(d.exp - b.exp), true
}

// DivRound equals Div followed by Round(scale), and is much faster for small operands.
func (d Decimal) DivRound(b Decimal, scale int) (quotient Decimal, ok bool) {
	if d.hi|b.hi == 0 && b.lo != 0 {
		// With both operands in an int64, a quotient that is not a tie differs
		// from one within 21 digits, so rounding once equals rounding twice.
		x, y := d.lo, b.lo
		if shift := d.exp - b.exp + scale; shift >= 0 {
			x, ok = scaleUp(x, shift)
		} else {
			y, ok = scaleUp(y, -shift)
		}
		if ok {
			q := int64((abs(x) + abs(y)/2) / abs(y))
			if x^y < 0 {
				q = -q
			}
			return Decimal{lo: q, exp: -scale}, true
		}
	}
	quotient, ok = d.Div(b)
	return quotient.Round(scale), ok
}

// Rem gives the exact remainder of d / b, with the sign of d. A zero divisor is
// treated as in [Decimal.Div].
func (d Decimal) Rem(b Decimal) (remainder Decimal, ok bool) {
	switch {
	case d.IsNull() || b.IsNull():
		return Null(), true
	case b.IsZero():
		return Null(), false
	case d.hi|b.hi == 0 && d.exp == b.exp:
		return Decimal{lo: d.lo % b.lo, exp: d.exp}, true
	case d.Abs().Cmp(b.Abs()) < 0:
		return d, true
	}
	exp := min(d.exp, b.exp)
	x, y := d.magnitude(), b.magnitude().scaleUp(b.exp-exp)
	for shift := d.exp - exp; ; shift -= Precision {
		x = x.scaleUp(min(shift, Precision)).rem(y)
		if shift <= Precision {
			return build(d.negative(), x, exp), true
		}
	}
}
