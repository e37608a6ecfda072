// Package jsonscan reads and writes the tokens of JSON text.
//
// A Scanner's first error sticks: after it the text seems to have ended, so
// callers' loops stop and need to look at the error only once.
package jsonscan

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/fgl/fgl/diag"
)

// MaxDepth bounds how deeply objects and arrays nest.
const MaxDepth = 1000

// Scanner reads one text. A copy of it remembers a position.
type Scanner struct {
	text  string
	pos   int
	depth int
	err   error
}

// New starts at the beginning of the text, after any byte order mark.
func New(text string) Scanner { return Scanner{text: strings.TrimPrefix(text, "\uFEFF")} }

// Err gives the first fault in the text, a [diag.JSONSyntax] with its place.
func (s *Scanner) Err() error { return s.err }

// Offset gives the number of bytes read.
func (s *Scanner) Offset() int { return s.pos }

// Since gives the text from an earlier offset to the present one.
func (s *Scanner) Since(offset int) string { return s.text[offset:s.pos] }

func (s *Scanner) fail(format string, args ...any) {
	if s.err == nil {
		before := s.text[:s.pos]
		column := utf8.RuneCountInString(before[strings.LastIndexByte(before, '\n')+1:]) + 1
		s.err = diag.JSONSyntax.Errorf("line %d, column %d: %s", strings.Count(before, "\n")+1, column, fmt.Sprintf(format, args...))
	}
	s.pos = len(s.text)
}

// Expected fails at the present position.
func (s *Scanner) Expected(what string) {
	if r, size := utf8.DecodeRuneInString(s.text[s.pos:]); size > 0 {
		s.fail("expected %s, found %q", what, r)
	} else {
		s.fail("expected %s, but the text ends", what)
	}
}

// Peek skips white space and gives the next byte, or 0 at the end.
func (s *Scanner) Peek() byte {
	for ; s.pos < len(s.text); s.pos++ {
		if c := s.text[s.pos]; c > ' ' || c != ' ' && c != '\n' && c != '\t' && c != '\r' {
			return c
		}
	}
	return 0
}

// End checks that only white space is left, and gives the first error.
func (s *Scanner) End() error {
	if s.Peek(); s.pos < len(s.text) {
		s.Expected("the end of the text")
	}
	return s.err
}

// Open takes the bracket that Peek gave, and reports whether an item follows.
// If none does, it takes the closing bracket too.
func (s *Scanner) Open(closing byte) bool {
	if s.depth == MaxDepth {
		s.fail("nesting is deeper than the limit of %d", MaxDepth)
		return false
	}
	s.pos++
	if s.Peek() == closing {
		s.pos++
		return false
	}
	s.depth++
	return true
}

// More takes the comma before another item, or else the closing bracket.
func (s *Scanner) More(closing byte) bool {
	switch s.Peek() {
	case ',':
		s.pos++
		return true
	case closing:
		s.pos++
		s.depth--
	default:
		s.Expected(fmt.Sprintf("',' or %q", closing))
	}
	return false
}

// Key reads a member's name and its colon.
func (s *Scanner) Key() string {
	if s.Peek() != '"' {
		s.Expected("a name in double quotes")
		return ""
	}
	key, _ := s.Text()
	if s.Peek() == ':' {
		s.pos++
	} else {
		s.Expected("':'")
	}
	return key
}

// Take takes the token if it is exactly what comes next.
func (s *Scanner) Take(token string) bool {
	if !strings.HasPrefix(s.text[s.pos:], token) {
		return false
	}
	s.pos += len(token)
	return true
}

// Text reads the string whose quote Peek gave. If shared is set, the result is
// a part of the scanner's text, and keeps all of that in memory.
func (s *Scanner) Text() (text string, shared bool) {
	start := s.pos + 1
	for i := start; i < len(s.text); i++ {
		switch s.text[i] {
		case '"':
			s.pos = i + 1
			return s.text[start:i], true
		case '\\':
			return s.unescape(start), false
		}
	}
	s.fail("the string has no closing quote")
	return "", false
}

func (s *Scanner) unescape(start int) string {
	var room [128]byte
	out := room[:0]
	for i := start; i < len(s.text); i++ {
		c := s.text[i]
		if c == '"' {
			s.pos = i + 1
			return string(out)
		}
		if c != '\\' || i+1 == len(s.text) {
			out = append(out, c)
			continue
		}
		if k := strings.IndexByte(`"\/bfnrt`, s.text[i+1]); k >= 0 {
			out = append(out, "\"\\/\b\f\n\r\t"[k])
			i++
			continue
		}
		r, ok := codeUnit(s.text[i:])
		if !ok {
			s.pos = i
			s.fail("the escape sequence is not valid")
			return ""
		}
		i += 5
		if low, _ := codeUnit(s.text[i+1:]); utf16.DecodeRune(r, low) != utf8.RuneError {
			r = utf16.DecodeRune(r, low)
			i += 6
		}
		out = utf8.AppendRune(out, r)
	}
	s.fail("the string has no closing quote")
	return ""
}

func codeUnit(text string) (r rune, ok bool) {
	if len(text) < 6 || text[:2] != `\u` {
		return 0, false
	}
	n, err := strconv.ParseUint(text[2:6], 16, 16)
	return rune(n), err == nil
}

// Word reads a number, true, false or null, as it is written.
func (s *Scanner) Word() string {
	start := s.pos
	if s.pos < len(s.text) && s.text[s.pos] > '9' {
		if !s.Take("true") && !s.Take("false") && !s.Take("null") {
			s.Expected("a value")
			return ""
		}
		return s.Since(start)
	}
	s.Take("-")
	ok := s.Take("0") || s.digits()
	if ok && s.Take(".") {
		ok = s.digits()
	}
	if ok && (s.Take("e") || s.Take("E")) {
		_ = s.Take("+") || s.Take("-")
		ok = s.digits()
	}
	switch {
	case ok:
		return s.Since(start)
	case s.pos == start:
		s.Expected("a value")
	default:
		s.Expected("a digit")
	}
	return ""
}

func (s *Scanner) digits() bool {
	start := s.pos
	for s.pos < len(s.text) && s.text[s.pos]-'0' <= 9 {
		s.pos++
	}
	return s.pos > start
}

// Skip passes over one value.
func (s *Scanner) Skip() {
	switch s.Peek() {
	case '{':
		for more := s.Open('}'); more; more = s.More('}') {
			s.Key()
			s.Skip()
		}
	case '[':
		for more := s.Open(']'); more; more = s.More(']') {
			s.Skip()
		}
	case '"':
		s.Text()
	default:
		s.Word()
	}
}
