package values

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Upper gives a text in upper case. Bytes that are not UTF-8 stay as they are.
func Upper(s string) string { return shift(s, 'a', unicode.ToUpper) }

// Lower gives a text in lower case. Bytes that are not UTF-8 stay as they are.
func Lower(s string) string { return shift(s, 'A', unicode.ToLower) }

// shift changes each letter. first is the ASCII letter A in the case that changes.
func shift(s string, first byte, letter func(rune) rune) string {
	const caseBit = 'a' - 'A'
	out, ascii := make([]byte, len(s)), 0
	for ; ascii < len(s) && s[ascii] < utf8.RuneSelf; ascii++ {
		if out[ascii] = s[ascii]; s[ascii]-first <= 'z'-'a' {
			out[ascii] ^= caseBit
		}
	}
	for out, s = out[:ascii], s[ascii:]; s != ""; {
		c, rest := nextChar(s)
		if c < 0 {
			out = append(out, s[0])
		} else {
			out = utf8.AppendRune(out, letter(c))
		}
		s = rest
	}
	return string(out)
}

// Trim drops leading and trailing blanks.
func Trim(s string) string { return TrimLeft(Clip(s)) }

// TrimLeft drops leading blanks.
func TrimLeft(s string) string { return strings.TrimLeft(s, " ") }

// Clip drops trailing blanks.
func Clip(s string) string {
	for s != "" && s[len(s)-1] == ' ' {
		s = s[:len(s)-1]
	}
	return s
}

// TrimSpace drops leading and trailing blanks and control characters.
func TrimSpace(s string) string { return TrimLeftSpace(TrimRightSpace(s)) }

// TrimLeftSpace drops leading blanks and control characters.
func TrimLeftSpace(s string) string {
	for s != "" && s[0] <= ' ' {
		s = s[1:]
	}
	return s
}

// TrimRightSpace drops trailing blanks and control characters.
func TrimRightSpace(s string) string {
	for s != "" && s[len(s)-1] <= ' ' {
		s = s[:len(s)-1]
	}
	return s
}

// EqualFold compares two texts without regard to letter case. Bytes that are
// not UTF-8 equal only themselves.
func EqualFold(a, b string) bool {
	return strings.EqualFold(a, b) && (utf8.ValidString(a) && utf8.ValidString(b) || Upper(a) == Upper(b))
}

// Columns gives the width of a text on a terminal: 2 for a wide character, and
// 0 for a combining one.
func Columns(s string) int {
	n := 0
	for _, r := range s {
		if r < utf8.RuneSelf {
			n++
		} else if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			n += 2
		} else if !unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf) {
			n++
		}
	}
	return n
}
