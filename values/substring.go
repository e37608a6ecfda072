package values

import (
	"strings"
	"unicode/utf8"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
)

// MaxText is the most bytes in a text that a program builds, so that a loop
// which doubles one gets an error before it exhausts memory.
const MaxText = 256 << 20

// CharAt gives the character at a position. It is NULL out of range, and for a
// byte position inside a character.
func (l *Locale) CharAt(s string, position int) Cell {
	if l.CharSemantics {
		return l.Slice(s, position, position)
	}
	i := position - 1
	switch {
	case i < 0 || i >= len(s):
		return Null()
	case s[i] < utf8.RuneSelf:
		return Str(s[i : i+1])
	case charStart(s, i) != i:
		return Null()
	}
	_, size := utf8.DecodeRuneInString(s[i:])
	return Str(s[i : i+size])
}

// Slice gives the text between two positions, both included, or NULL if they
// are out of range. Byte positions may cut a character, so that consecutive
// slices add up to the text.
func (l *Locale) Slice(s string, from, to int) Cell {
	length := l.Length(s)
	if from < 1 || from > to || to > length {
		return Null()
	}
	part := s[l.Offset(s, from-1):l.Offset(s, to)]
	if l.CharSemantics && from > 1 && to == length && len(part) >= minCachedText {
		// A loop that eats a text from its start would count the rest at each turn.
		l.positions.push(len(l.positions)-1, cursor{text: part, length: to - from + 1})
	}
	return Str(part)
}

// IndexOf gives the position of part in s, searching from a position, or 0.
func (l *Locale) IndexOf(s, part string, from int) int {
	if part == "" || from < 1 || from > l.Length(s) {
		return 0
	}
	start := l.Offset(s, from-1)
	i := strings.Index(s[start:], part)
	if i < 0 {
		return 0
	}
	return l.Count(s, start+i) + 1
}

func checkRange(t *types.Type, from, to int64) error {
	switch {
	case !t.IsCharacter():
		return noConversion(t, types.String)
	case from == NullN || to == NullN:
		return diag.SubstringRange.Errorf("a position is NULL")
	case from < 1 || from > to || t.Kind != types.StringKind && to > int64(t.Size):
		return diag.SubstringRange.Errorf("[%d,%d] of a %s", from, to, t)
	}
	return nil
}

// Substring gives v[from,to] of a CHAR, VARCHAR or STRING, as a STRING. What
// lies past the text is left out, and a part of a character becomes blanks.
func (l *Locale) Substring(v Value, from, to int64) (Cell, error) {
	if err := checkRange(v.Type, from, to); err != nil {
		return Null(), err
	}
	s := v.Str()
	length := int64(l.Length(s))
	if from > length {
		return Null(), nil
	}
	return Str(wholeChars(s, l.Offset(s, int(from-1)), l.Offset(s, int(min(to, length))))), nil
}

// wholeChars gives s[start:end], with blanks for the bytes of a character that is cut.
func wholeChars(s string, start, end int) string {
	first := start
	for first < end && charStart(s, first) != first {
		first++
	}
	last := max(charStart(s, end), first)
	if first == start && last == end {
		return s[start:end]
	}
	return strings.Repeat(" ", first-start) + s[first:last] + strings.Repeat(" ", end-last)
}

// SetSubstring gives the value of v after LET v[from,to] = s, which is cut or
// padded to the range.
func (l *Locale) SetSubstring(v Value, from, to int64, s string) (Cell, error) {
	if err := checkRange(v.Type, from, to); err != nil {
		return v.Cell, err
	}
	old := v.Str()
	length := to
	if v.Type.Kind == types.CharKind {
		length = int64(v.Type.Size)
	}
	missing := length - int64(l.Length(old))
	if length > MaxText {
		return v.Cell, diag.TooLarge.Errorf("a text cannot grow to position %d", to)
	}
	old += strings.Repeat(" ", int(max(missing, 0)))
	if s == "" {
		s = " "
	}
	s = l.FitText(s, &types.Type{Kind: types.CharKind, Size: int(to - from + 1)}).Str()
	return Str(wholeChars(old, 0, l.Offset(old, int(from-1))) + s + wholeChars(old, l.Offset(old, int(to)), len(old))), nil
}

// ASCII gives the character that has a code point. 0 gives a blank, and NULL gives NULL.
func (l *Locale) ASCII(n int64) (Cell, error) {
	switch {
	case n == NullN:
		return Null(), nil
	case n == 0:
		return Str(" "), nil
	case n != int64(rune(n)) || !utf8.ValidRune(rune(n)):
		return Null(), diag.MathDomain.Errorf("ASCII %d is not a character", n)
	}
	return Str(string(rune(n))), nil
}
