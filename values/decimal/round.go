package decimal

import "math"

// Round rounds half away from zero to at most scale places. A negative scale
// rounds to tens, hundreds and so on.
func (d Decimal) Round(scale int) Decimal {
	drop := -scale - d.exp
	switch {
	case drop <= 0 || d.IsNull():
		return d
	case d.hi == 0 && drop <= maxPow10:
		return Decimal{lo: roundDown(d.lo, drop), exp: -scale}
	case drop > Precision:
		return Decimal{exp: -scale}
	}
	return build(d.negative(), d.magnitude().roundDown(drop), -scale)
}

// roundDown gives n / 10^by, rounded half away from zero.
func roundDown(n int64, by int) int64 {
	m := abs(n)
	// The usual cases have constant divisors, which compile to multiplications.
	switch by {
	case 2:
		m = (m + 50) / 100
	case 4:
		m = (m + 5000) / 10000
	default:
		m = (m + pow10[by]/2) / pow10[by]
	}
	return (int64(m) ^ n>>63) - n>>63
}

// Truncate cuts toward zero, to at most scale places.
func (d Decimal) Truncate(scale int) Decimal {
	drop := -scale - d.exp
	switch {
	case drop <= 0 || d.IsNull():
		return d
	case d.hi == 0 && drop <= maxPow10:
		return Decimal{lo: d.lo / int64(pow10[drop]), exp: -scale}
	case drop > Precision:
		return Decimal{exp: -scale}
	}
	return build(d.negative(), d.magnitude().scaleDown(drop), -scale)
}

// RoundDigits rounds to at most precision significant digits, which is at least 1.
func (d Decimal) RoundDigits(precision int) Decimal {
	for d.Digits() > precision { // twice when a carry adds a digit
		d = d.Round(precision - d.WholeDigits())
	}
	return d
}

// Fix gives d as a DECIMAL(precision, scale) holds it, with exactly scale
// places. If the whole part is too long, it gives NULL and is not ok.
func (d Decimal) Fix(precision, scale int) (fixed Decimal, ok bool) {
	if d.hi == 0 && uint(precision) <= Precision {
		n, drop := d.lo, -scale-d.exp
		switch {
		case drop == 0:
			ok = true
		case drop < 0:
			n, ok = scaleUp(n, -drop)
		case drop <= maxPow10:
			n, ok = roundDown(n, drop), true
		}
		if ok && abs(n) < pow10[min(precision, len(pow10)-1)] {
			return Decimal{lo: n, exp: -scale}, true
		}
	}
	return d.fixWide(min(precision, Precision), scale)
}

func (d Decimal) fixWide(precision, scale int) (Decimal, bool) {
	d = d.Round(scale)
	switch {
	case d.IsNull():
		return d, true
	case d.IsZero():
		return Decimal{exp: -scale}, true
	case d.WholeDigits() > precision-scale:
		return Null(), false
	}
	return build(d.negative(), d.magnitude().scaleUp(d.exp+scale), -scale), true
}

// Trim drops the trailing zeros of the coefficient: 1.50 becomes 1.5, and 200 becomes 2e2.
func (d Decimal) Trim() Decimal {
	if d.IsZero() {
		return Decimal{}
	}
	return d.trimTo(math.MaxInt32)
}

// trimTo drops trailing zeros while the exponent is below exp.
func (d Decimal) trimTo(exp int) Decimal {
	for step := 16; step > 0 && d.hi&flagWide != 0 && d.lo&1 == 0; {
		if q, r := d.magnitude().divWord(pow10[step]); r == 0 && d.exp+step <= exp {
			d = build(d.negative(), q, d.exp+step)
		} else {
			step /= 2
		}
	}
	for d.hi == 0 && d.exp < exp && d.lo%10 == 0 {
		d.lo /= 10
		d.exp++
	}
	return d
}
