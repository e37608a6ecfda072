package values

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// Upper gives a text in upper case. Bytes that are not UTF-8 stay as they are.
func Upper(s string) string { return shift(s, strings.ToUpper, unicode.ToUpper) }

// Lower gives a text in lower case. Bytes that are not UTF-8 stay as they are.
func Lower(s string) string { return shift(s, strings.ToLower, unicode.ToLower) }

func shift(s string, whole func(string) string, letter func(rune) rune) string {
	if utf8.ValidString(s) {
		return whole(s)
	}
	out := make([]byte, 0, len(s))
	for s != "" {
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
