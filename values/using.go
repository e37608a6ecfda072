package values

import (
	"bytes"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values/datetime"
	"github.com/fgl/fgl/values/decimal"
)

// Using gives "v USING mask", as a STRING. A NULL value gives as many blanks as
// the mask is long. A text is read as a number, or else as a DATE, and a DATETIME
// stands for its day.
func (l *Locale) Using(v Value, mask string) (Cell, error) {
	if mask == "" {
		return Null(), nil
	}
	n, err := l.number(v)
	if err != nil && (v.Type.IsCharacter() || v.Type.Kind == types.DateTimeKind) {
		if date, dateErr := l.Convert(v, types.Date); dateErr == nil {
			n, err = Value{types.Date, date}, nil
		}
	}
	var buf [64]byte
	switch {
	case err != nil:
		return Null(), err
	case n.N == NullN:
		return Str(strings.Repeat(" ", utf8.RuneCountInString(mask))), nil
	case n.Type.Kind == types.DateKind:
		return Str(string(appendDateMask(buf[:0], n.N, mask))), nil
	}
	text, ok := l.numbers.appendMask(buf[:0], n.decimal(), mask)
	if !ok {
		return Str(strings.Repeat("*", utf8.RuneCountInString(mask))), nil
	}
	return Str(string(text)), nil
}

func appendDateMask(dst []byte, date int64, mask string) []byte {
	year, month, day := datetime.Civil(date)
	mingGuo := strings.Contains(mask, "c1")
	for mask != "" {
		const lowerCase = 0x20
		letter, run := mask[0]|lowerCase, 1
		for run < min(len(mask), 4) && mask[run]|lowerCase == letter {
			run++
		}
		switch {
		case letter == 'y' && run >= 2:
			dst = appendYear(dst, year, run, mingGuo)
		case letter == 'm' && run >= 3:
			dst, run = append(dst, time.Month(month).String()[:3]...), 3
		case letter == 'd' && run >= 3:
			dst, run = append(dst, time.Weekday(datetime.Weekday(date)).String()[:3]...), 3
		case letter == 'm' && run == 2:
			dst = datetime.AppendPadded(dst, month, 2)
		case letter == 'd' && run == 2:
			dst = datetime.AppendPadded(dst, day, 2)
		case strings.HasPrefix(mask, "c1"):
			run = 2
		default:
			dst, run = append(dst, mask[0]), 1
		}
		mask = mask[run:]
	}
	return dst
}

// The characters of a number's mask that can hold a digit, on each side of the
// point, and those that stand for a symbol next to the first digit.
const (
	wholePositions    = "#&*<-+$("
	fractionPositions = "#&*<-+$"
	floatingPositions = "-+$("
)

func among(c byte, set string) bool { return strings.IndexByte(set, c) >= 0 }

// appendMask formats a number. It is not ok if the mask is too short.
func (f *numberFormat) appendMask(dst []byte, d decimal.Decimal, mask string) (text []byte, ok bool) {
	left, right, hasPoint := strings.Cut(mask, ".")
	sign := trailingSign(left, right)
	places := 0
	for i := range len(right) {
		if among(right[i], fractionPositions) && i != sign {
			places++
		}
	}
	if d = d.Round(places); d.WholeDigits() > len(left) {
		return nil, false
	}
	var buf [48]byte
	whole, fraction, _ := bytes.Cut(d.Abs().Append(buf[:0]), []byte("."))
	m := maskState{format: f, mask: mask, negative: d.Sign() < 0}
	if dst, ok = m.appendWhole(dst, left, bytes.TrimLeft(whole, "0")); !ok || !hasPoint {
		return dst, ok
	}
	dst = append(dst, f.point...)
	for i := range len(right) {
		switch c := right[i]; {
		case i == sign && m.symbol(c) == "":
			dst = append(dst, ' ')
		case i == sign:
			dst = append(dst, m.symbol(c)...)
		case !among(c, fractionPositions):
			dst = append(dst, m.literal(len(left)+1+i)...)
		case len(fraction) == 0:
			dst = append(dst, '0')
		default:
			dst, fraction = append(dst, fraction[0]), fraction[1:]
		}
	}
	return dst, true
}

// trailingSign finds the sign of a mask such as "#&.&&-" in its part right of the
// point, or gives -1. Read as one more place, it would hide that an amount is negative.
func trailingSign(left, right string) int {
	i := strings.IndexAny(right, "-+")
	if i < 1 || strings.ContainsAny(left, "-+(") || strings.ContainsAny(right[i+1:], fractionPositions) {
		return -1
	}
	return i
}

// maskState is the formatting of one number.
type maskState struct {
	format   *numberFormat
	mask     string
	negative bool
}

// symbol gives what a floating character has to show.
func (m *maskState) symbol(c byte) string {
	switch {
	case c == '$':
		return m.format.front
	case c == '(' && m.negative:
		return "("
	case m.negative:
		return "-"
	case c == '+':
		return "+"
	}
	return ""
}

// literal gives the text for the byte of the mask at i, which holds no digit.
func (m *maskState) literal(i int) string {
	switch c := m.mask[i]; {
	case c == ')' && !m.negative:
		return " "
	case c != '@':
		return m.mask[i : i+1]
	}
	// Each @ shows one character of the back symbol, and the last shows the rest.
	back := m.format.back
	back = back[forward(back, 0, strings.Count(m.mask[:i], "@")):]
	switch {
	case back == "":
		return " "
	case strings.Contains(m.mask[i+1:], "@"):
		return back[:forward(back, 0, 1)]
	}
	return back
}

// appendWhole fills the mask's part left of the point, from the right. It writes
// backwards, and turns the text around at the end.
func (m *maskState) appendWhole(dst []byte, left string, digits []byte) (text []byte, ok bool) {
	start := len(dst)
	var met [len(floatingPositions)]bool
	// The symbols that wait for a position, in the order met.
	waiting := make([]string, 0, len(floatingPositions))
	var previous byte = '#'
	for i := len(left) - 1; i >= 0; i-- {
		c := left[i]
		if c == ',' && (len(digits) > 0 || m.format.thousands == "") {
			dst = appendReversed(dst, m.format.thousands)
			continue
		}
		if c == ',' {
			c = previous
		}
		if !among(c, wholePositions) {
			dst = appendReversed(dst, m.literal(i))
			continue
		}
		previous = c
		if k := strings.IndexByte(floatingPositions, c); k >= 0 && !met[k] && m.symbol(c) != "" {
			met[k], waiting = true, append(waiting, m.symbol(c))
		}
		switch {
		case len(digits) > 0:
			dst, digits = append(dst, digits[len(digits)-1]), digits[:len(digits)-1]
		case len(waiting) > 0:
			// A long currency symbol takes a position for each character, while
			// there is a $ ahead. The last position takes all that is left of it.
			_, size := utf8.DecodeLastRuneInString(waiting[0])
			rest := waiting[0][:len(waiting[0])-size]
			if !strings.Contains(left[:i], "$") {
				rest = ""
			}
			dst = appendReversed(dst, waiting[0][len(rest):])
			if waiting[0] = rest; rest == "" {
				waiting = waiting[1:]
			}
		case c == '&':
			dst = append(dst, '0')
		case c == '*':
			dst = append(dst, '*')
		case c != '<':
			dst = append(dst, ' ')
		}
	}
	slices.Reverse(dst[start:])
	return dst, len(digits) == 0 && len(waiting) == 0
}

func appendReversed(dst []byte, s string) []byte {
	for i := len(s) - 1; i >= 0; i-- {
		dst = append(dst, s[i])
	}
	return dst
}
