package values

import (
	"strconv"
	"unicode/utf8"

	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values/datetime"
)

// AppendText appends the compact text of a scalar: that of an assignment, of ||
// and of SFMT. NULL appends nothing.
func (l *Locale) AppendText(dst []byte, v Value) []byte {
	switch t := v.Type; {
	case v.N == NullN:
		return dst
	case t.IsCharacter():
		return append(dst, v.Str()...)
	case t.IsInteger():
		return strconv.AppendInt(dst, v.N, 10)
	case t.IsNumeric():
		return l.numbers.append(dst, v)
	case t.Kind == types.DateKind:
		return l.dates.append(dst, v.N)
	case t.Kind == types.DateTimeKind:
		return datetime.Append(dst, v.N, qualifier(t))
	case t.Kind == types.IntervalKind:
		return datetime.AppendInterval(dst, v.N, qualifier(t))
	case t.Kind == types.TextKind:
		data, _ := v.Lob().Bytes() // A file that cannot be read shows as NULL; Convert reports it.
		return append(dst, data...)
	case t.Kind == types.ByteKind && !v.IsNull():
		return append(dst, "<byte value>"...)
	}
	return dst
}

// Text gives the compact text of a scalar. NULL is "".
func (l *Locale) Text(v Value) string {
	if v.Type.IsCharacter() {
		return v.Str()
	}
	var buf [48]byte
	return string(l.AppendText(buf[:0], v))
}

// AppendPadded appends the text that DISPLAY, PRINT and a comma list give: the
// compact text, right-aligned in the width of its type.
func (l *Locale) AppendPadded(dst []byte, v Value) []byte {
	start := len(dst)
	dst = l.AppendText(dst, v)
	width := l.Width(v.Type)
	if width == 0 || v.Type.Kind == types.CharKind && v.N != NullN {
		return dst
	}
	blanks := width - utf8.RuneCount(dst[start:])
	if blanks <= 0 {
		return dst
	}
	dst = appendRepeated(dst, ' ', blanks)
	copy(dst[start+blanks:], dst[start:])
	appendRepeated(dst[:start], ' ', blanks)
	return dst
}

// Width gives the columns of a type's padded text, or 0 if they depend on the value.
func (l *Locale) Width(t *types.Type) int {
	switch t.Kind {
	case types.TinyIntKind:
		return 4
	case types.BooleanKind, types.SmallIntKind:
		return 6
	case types.IntegerKind:
		return 11
	case types.BigIntKind:
		return 20
	case types.SmallFloatKind:
		return smallFloatDigits + floatingMargin
	case types.FloatKind:
		return floatDigits + floatingMargin
	case types.DecimalKind:
		if t.Scale == types.Floating {
			return t.Size + floatingMargin
		}
		return t.Size + 2
	case types.MoneyKind:
		return t.Size + 2 + utf8.RuneCountInString(l.numbers.front) + utf8.RuneCountInString(l.numbers.back)
	case types.CharKind:
		return t.Size
	case types.DateKind:
		return l.dates.width()
	case types.DateTimeKind:
		return datetime.Width(qualifier(t))
	case types.IntervalKind:
		return datetime.IntervalWidth(qualifier(t))
	}
	return 0
}

func appendRepeated(dst []byte, c byte, n int) []byte {
	for range n {
		dst = append(dst, c)
	}
	return dst
}
