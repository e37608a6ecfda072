package decimal

import (
	"math"
	"strconv"
)

// MaxExponent bounds the power of ten of what [Parse] and the powers return,
// so that no input asks for a text or a computation of absurd size.
const MaxExponent = 9999

// Parse reads [sign]digits[.digits][e[sign]digits], where one side of the point
// may be empty, and rounds to Precision digits. It allows no blanks.
func Parse(s string) (d Decimal, ok bool) {
	negative := s != "" && s[0] == '-'
	if negative || s != "" && s[0] == '+' {
		s = s[1:]
	}
	var m uint256
	var i, kept, exp int
	point := false
scan:
	for ; i < len(s); i++ {
		digit := uint64(s[i] - '0')
		switch {
		case s[i] == '.' && !point:
			point = true
			continue
		case digit > 9:
			break scan
		case kept < wordDigits:
			if m.w0 = m.w0*10 + digit; m.w0 != 0 {
				kept++
			}
		case kept <= Precision: // one more than is kept, to round by
			m = m.mul(10).add(uint256{w0: digit})
			kept++
		default:
			exp++
		}
		if ok = true; point {
			exp--
		}
	}
	if ok && i < len(s) {
		written, err := strconv.ParseInt(s[i+1:], 10, 30)
		ok = s[i]|0x20 == 'e' && err == nil
		exp += int(written)
	}
	if !ok || max(exp+kept, -exp-kept) > MaxExponent {
		return Null(), false
	}
	return build(negative, m, exp), true
}

// AppendDigits appends the digits of the coefficient, without a sign.
func (d Decimal) AppendDigits(buf []byte) []byte {
	if d.hi == 0 {
		return strconv.AppendUint(buf, abs(d.lo), 10)
	}
	high, low := d.magnitude().divWord(1e18)
	buf = strconv.AppendUint(buf, high.w0, 10)
	buf = appendZeros(buf, 18-max(digits64(low), 1))
	return strconv.AppendUint(buf, low, 10)
}

// Append appends the plain form, such as -0.50 or 1200: a dot, no exponent and
// every place that d holds. NULL appends nothing.
func (d Decimal) Append(buf []byte) []byte {
	if d.IsNull() {
		return buf
	}
	if d.negative() {
		buf = append(buf, '-')
	}
	if d.exp >= 0 {
		if d.IsZero() {
			return append(buf, '0')
		}
		return appendZeros(d.AppendDigits(buf), d.exp)
	}
	buf = appendZeros(buf, 1-d.exp-max(d.Digits(), 1))
	buf = append(d.AppendDigits(buf), 0)
	point := len(buf) - 1 + d.exp
	copy(buf[point+1:], buf[point:])
	buf[point] = '.'
	return buf
}

func appendZeros(buf []byte, n int) []byte {
	for range n {
		buf = append(buf, '0')
	}
	return buf
}

// String gives the plain form, or "NULL".
func (d Decimal) String() string {
	if d.IsNull() {
		return "NULL"
	}
	var buf [48]byte
	return string(d.Append(buf[:0]))
}

// appendExact appends a short form that strconv and math/big read.
func (d Decimal) appendExact(buf []byte) []byte {
	if d.negative() {
		buf = append(buf, '-')
	}
	return strconv.AppendInt(append(d.AppendDigits(buf), 'e'), int64(d.exp), 10)
}

// Float64 gives the nearest float: an infinity if d is too great, NaN for NULL.
func (d Decimal) Float64() float64 {
	if d.IsNull() {
		return math.NaN()
	}
	if d.hi == 0 && abs(d.lo) <= 1<<53 && uint(-d.exp) <= maxPow10 {
		return float64(d.lo) / float64(pow10[-d.exp]) // exact operands, so one rounding
	}
	var buf [64]byte
	f, _ := strconv.ParseFloat(string(d.appendExact(buf[:0])), 64) // only a range error, and then f is infinite
	return f
}

// FromFloat gives the shortest decimal that reads back as f, rounded to digits
// significant digits unless that is 0. NaN and the infinities give NULL.
func FromFloat(f float64, digits int) Decimal {
	var buf [32]byte
	d, _ := Parse(string(strconv.AppendFloat(buf[:0], f, 'e', -1, 64)))
	if digits > 0 && d.Digits() > digits {
		return d.RoundDigits(digits).Trim()
	}
	return d
}
