package jsonscan

import (
	"math"
	"strconv"
	"strings"
)

// AppendString appends s in quotes. It escapes only what JSON requires.
func AppendString(dst []byte, s string) []byte {
	const hex = "0123456789abcdef"
	dst = append(dst, '"')
	start := 0
	for i := range len(s) {
		c := s[i]
		if c >= ' ' && c != '"' && c != '\\' {
			continue
		}
		dst, start = append(dst, s[start:i]...), i+1
		if k := strings.IndexByte("\"\\\b\f\n\r\t", c); k >= 0 {
			dst = append(dst, '\\', `"\bfnrt`[k])
		} else {
			dst = append(dst, '\\', 'u', '0', '0', hex[c>>4], hex[c&15])
		}
	}
	return append(append(dst, s[start:]...), '"')
}

// AppendFloat appends the shortest number that reads back as the finite f, which has 32 or 64 bits.
func AppendFloat(dst []byte, f float64, bits int) []byte {
	if size := math.Abs(f); size != 0 && (size < 1e-6 || size >= 1e21) {
		return strconv.AppendFloat(dst, f, 'e', -1, bits)
	}
	return strconv.AppendFloat(dst, f, 'f', -1, bits)
}

// Format lays a text out with one item on each line, indented by four blanks.
// Names and values stay as they are written.
func Format(text string) (string, error) {
	s := New(text)
	out := s.indent(nil, 0)
	if err := s.End(); err != nil {
		return "", err
	}
	return string(out), nil
}

func (s *Scanner) indent(dst []byte, level int) []byte {
	opening := s.Peek()
	start := s.pos
	if opening != '{' && opening != '[' {
		s.Skip()
		return append(dst, s.Since(start)...)
	}
	closing := opening + 2 // In ASCII, for both kinds of bracket.
	dst = append(dst, opening)
	for more := s.Open(closing); more; {
		dst = newLine(dst, level+1)
		if opening == '{' {
			s.Peek()
			start = s.pos
			s.Key()
			dst = append(append(dst, strings.TrimRight(s.Since(start), ": \t\r\n")...), ": "...)
		}
		dst = s.indent(dst, level+1)
		if more = s.More(closing); more {
			dst = append(dst, ',')
		} else {
			dst = newLine(dst, level)
		}
	}
	return append(dst, closing)
}

func newLine(dst []byte, level int) []byte {
	dst = append(dst, '\n')
	for range level {
		dst = append(dst, "    "...)
	}
	return dst
}
