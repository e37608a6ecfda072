// Package decimal is decimal floating point with 32 significant digits.
//
// A [Decimal] is a small value without pointers, and arithmetic allocates
// nothing. Each result is the exact one, rounded half away from zero. Trailing
// zeros are kept where they fit, so 1.50 + 1 is 2.50. NULL propagates through
// every operation. Arithmetic does not bound the exponent: whoever stores a
// result checks its range.
package decimal

import (
	"cmp"
	"math"
	"math/bits"
)

// Precision is the greatest number of significant digits.
const Precision = 32

// Decimal is a coefficient times a power of ten, or NULL. The zero value is 0.
// Compare with [Decimal.Cmp], since == tells 1.5 from 1.50.
type Decimal struct {
	// A coefficient within ±MaxInt64 is lo, and hi is 0: one test of hi admits
	// the fast paths. A greater one has its magnitude in hi:lo, under flags.
	lo  int64
	hi  uint64
	exp int
}

const (
	flagWide     = 1 << 61
	flagNegative = 1 << 62
	flagNull     = 1 << 63
)

// Null gives the NULL decimal.
func Null() Decimal { return Decimal{hi: flagNull} }

// FromInt gives n as a decimal. No int64 stands for NULL here.
func FromInt(n int64) Decimal { return New(n, 0) }

// New gives coef × 10^exp.
func New(coef int64, exp int) Decimal {
	if coef == math.MinInt64 {
		return Decimal{coef, flagWide | flagNegative, exp}
	}
	return Decimal{lo: coef, exp: exp}
}

// IsNull reports whether d is NULL.
func (d Decimal) IsNull() bool { return d.hi == flagNull }

// IsZero reports whether d is 0, which NULL is not.
func (d Decimal) IsZero() bool { return uint64(d.lo)|d.hi == 0 }

// Sign gives -1, 0 or 1, and 0 for NULL.
func (d Decimal) Sign() int {
	switch {
	case d.negative():
		return -1
	case d.lo == 0 && d.hi&flagWide == 0:
		return 0
	}
	return 1
}

// Exponent gives the power of ten of the last digit: -2 for 1.50.
func (d Decimal) Exponent() int { return d.exp }

// Digits counts the digits of the coefficient: 3 for 1.50, none for 0 or NULL.
func (d Decimal) Digits() int {
	if d.hi == 0 {
		return digits64(abs(d.lo))
	}
	return d.magnitude().digits()
}

// WholeDigits gives the n for which 10^(n-1) <= |d| < 10^n: 3 for 123.4 and -1
// for 0.05. It is 0 for 0 and NULL.
func (d Decimal) WholeDigits() int {
	if n := d.Digits(); n > 0 {
		return n + d.exp
	}
	return 0
}

// Neg gives -d.
func (d Decimal) Neg() Decimal {
	if d.hi&flagWide != 0 {
		d.hi ^= flagNegative
	} else {
		d.lo = -d.lo
	}
	return d
}

// Abs gives |d|.
func (d Decimal) Abs() Decimal {
	if d.negative() {
		return d.Neg()
	}
	return d
}

// Cmp gives -1, 0 or 1 as d is below, equal to or above b. NULL is below every
// number and equal to itself, which is the order of a sort.
func (d Decimal) Cmp(b Decimal) int {
	if d.hi|b.hi == 0 {
		x, y, ok := d.lo, b.lo, true
		if d.exp > b.exp {
			x, ok = scaleUp(x, d.exp-b.exp)
		} else if d.exp < b.exp {
			y, ok = scaleUp(y, b.exp-d.exp)
		}
		if ok {
			if x < y {
				return -1
			}
			if x > y {
				return 1
			}
			return 0
		}
	}
	if d.IsNull() || b.IsNull() {
		return cmp.Compare(b.hi&flagNull, d.hi&flagNull)
	}
	return addWide(d, b.Neg()).Sign()
}

// Int64 gives the whole part. It is not ok for NULL and beyond ±MaxInt64.
func (d Decimal) Int64() (n int64, ok bool) {
	if d.exp < 0 {
		d = d.Truncate(0)
	}
	if d.hi != 0 {
		return 0, false
	}
	if d.exp == 0 || d.lo == 0 {
		return d.lo, true
	}
	if n, ok = scaleUp(d.lo, d.exp); !ok {
		return 0, false
	}
	return n, true
}

// Pack puts d in one word, a 56-bit coefficient above an 8-bit exponent. The
// word is never math.MinInt64. It is not ok for NULL or for what does not fit.
func (d Decimal) Pack() (word int64, ok bool) {
	const limit = 1<<55 - 1
	return d.lo<<8 | int64(uint8(d.exp)), d.hi == 0 && uint64(d.lo+limit) <= 2*limit && uint(d.exp+128) < 256
}

// Unpack is the inverse of [Decimal.Pack].
func Unpack(word int64) Decimal { return Decimal{lo: word >> 8, exp: int(int8(word))} }

func (d Decimal) negative() bool { return d.hi&flagNegative != 0 || d.hi == 0 && d.lo < 0 }

func (d Decimal) magnitude() uint256 {
	if d.hi == 0 {
		return uint256{w0: abs(d.lo)}
	}
	return uint256{w0: uint64(d.lo), w1: d.hi & (flagWide - 1)}
}

// build gives ±m × 10^exp, rounded to Precision digits.
func build(negative bool, m uint256, exp int) Decimal {
	if m.w1|m.w2|m.w3 == 0 && m.w0 <= math.MaxInt64 {
		if negative {
			return Decimal{lo: -int64(m.w0), exp: exp}
		}
		return Decimal{lo: int64(m.w0), exp: exp}
	}
	if extra := m.digits() - Precision; extra > 0 {
		// A carry may add a 33rd digit, which the second pass drops.
		return build(negative, m.roundDown(extra), exp+extra)
	}
	d := Decimal{int64(m.w0), m.w1 | flagWide, exp}
	if negative {
		d.hi |= flagNegative
	}
	return d
}

const maxPow10 = 18 // the greatest power of ten in an int64

var pow10 = [20]uint64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9,
	1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19}

func abs(n int64) uint64 { return uint64((n ^ n>>63) - n>>63) }

func digits64(n uint64) int {
	guess := bits.Len64(n) * 1233 >> 12 // 1233/4096 is just under log10(2)
	if n >= pow10[guess] {
		return guess + 1
	}
	return guess
}

// scaleUp gives n × 10^by, if that is within ±MaxInt64.
func scaleUp(n int64, by int) (int64, bool) {
	if uint(by) > maxPow10 {
		return 0, false
	}
	hi, lo := bits.Mul64(abs(n), pow10[by])
	return n * int64(pow10[by]), hi|lo>>63 == 0
}
