package decimal

import "math/bits"

// uint256 holds exact intermediate results, of up to 77 digits. It is a struct
// so that the compiler keeps it in registers; w0 is the lowest word.
type uint256 struct{ w0, w1, w2, w3 uint64 }

const wordDigits = 19 // the greatest power of ten in a uint64

func (x uint256) add(y uint256) (z uint256) {
	var carry uint64
	z.w0, carry = bits.Add64(x.w0, y.w0, 0)
	z.w1, carry = bits.Add64(x.w1, y.w1, carry)
	z.w2, carry = bits.Add64(x.w2, y.w2, carry)
	z.w3, _ = bits.Add64(x.w3, y.w3, carry)
	return z
}

func (x uint256) sub(y uint256) (z uint256) {
	var borrow uint64
	z.w0, borrow = bits.Sub64(x.w0, y.w0, 0)
	z.w1, borrow = bits.Sub64(x.w1, y.w1, borrow)
	z.w2, borrow = bits.Sub64(x.w2, y.w2, borrow)
	z.w3, _ = bits.Sub64(x.w3, y.w3, borrow)
	return z
}

func (x uint256) less(y uint256) bool {
	_, borrow := bits.Sub64(x.w0, y.w0, 0)
	_, borrow = bits.Sub64(x.w1, y.w1, borrow)
	_, borrow = bits.Sub64(x.w2, y.w2, borrow)
	_, borrow = bits.Sub64(x.w3, y.w3, borrow)
	return borrow != 0
}

func (x uint256) mul(y uint64) uint256 {
	h0, l0 := bits.Mul64(x.w0, y)
	h1, l1 := bits.Mul64(x.w1, y)
	h2, l2 := bits.Mul64(x.w2, y)
	return uint256{l0, l1, l2, x.w3 * y}.add(uint256{0, h0, h1, h2})
}

func (x uint256) divWord(y uint64) (q uint256, r uint64) {
	if x.w3|x.w2 != 0 {
		q.w3, r = bits.Div64(0, x.w3, y)
		q.w2, r = bits.Div64(r, x.w2, y)
	}
	q.w1, r = bits.Div64(r, x.w1, y)
	q.w0, r = bits.Div64(r, x.w0, y)
	return q, r
}

// div gives x / y, for a divisor of at most two words.
func (x uint256) div(y uint256) uint256 {
	q, _ := x.divRem(y)
	return q
}

// rem gives x mod y, for a divisor of at most two words.
func (x uint256) rem(y uint256) uint256 {
	_, r := x.divRem(y)
	return r
}

// divRem is long division, one word of the quotient at a time.
func (x uint256) divRem(y uint256) (q, r uint256) {
	if y.w1 == 0 {
		q, r.w0 = x.divWord(y.w0)
		return q, r
	}
	shift := uint(bits.LeadingZeros64(y.w1))
	top := y.w1<<shift | y.w0>>(64-shift)
	r = uint256{w0: x.w3}
	for _, word := range [...]uint64{x.w2, x.w1, x.w0} {
		r = uint256{word, r.w0, r.w1, 0}
		// An estimate from the leading words is at most 2 too great (Knuth, 4.3.1).
		digit := ^uint64(0)
		if high := r.w2<<shift | r.w1>>(64-shift); high < top {
			digit, _ = bits.Div64(high, r.w1<<shift|r.w0>>(64-shift), top)
		}
		product := y.mul(digit)
		for r.less(product) {
			digit--
			product = product.sub(y)
		}
		q, r = uint256{digit, q.w0, q.w1, 0}, r.sub(product)
	}
	return q, r
}

// scaleUp gives x × 10^by.
func (x uint256) scaleUp(by int) uint256 {
	for ; by > 0; by -= wordDigits {
		x = x.mul(pow10[min(by, wordDigits)])
	}
	return x
}

// scaleDown gives x / 10^by, cut.
func (x uint256) scaleDown(by int) uint256 {
	for ; by > 0; by -= wordDigits {
		x, _ = x.divWord(pow10[min(by, wordDigits)])
	}
	return x
}

// roundDown gives x / 10^by, rounded half up. by is positive.
func (x uint256) roundDown(by int) uint256 {
	last := min(by, wordDigits)
	q, r := x.scaleDown(by - last).divWord(pow10[last])
	if r >= pow10[last]/2 {
		q = q.add(uint256{w0: 1})
	}
	return q
}

func (x uint256) digits() int {
	var length int
	switch {
	case x.w3 != 0:
		length = 192 + bits.Len64(x.w3)
	case x.w2 != 0:
		length = 128 + bits.Len64(x.w2)
	case x.w1 != 0:
		length = 64 + bits.Len64(x.w1)
	default:
		return digits64(x.w0)
	}
	guess := length * 1233 >> 12
	if x.less(uint256{w0: pow10[wordDigits]}.scaleUp(guess - wordDigits)) {
		return guess
	}
	return guess + 1
}
