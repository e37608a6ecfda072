package lexer

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
)

// scanner cuts the text of one file into tokens.
type scanner struct {
	*run
	src       string
	pos       diag.Pos // of the next byte
	lineStart bool
	last      string // the previous token's Key
	directive bool   // the line's end reads as EOF
	macroBody bool   // "#" is an operator
	skipping  bool   // in a false &ifdef, where stray characters do not matter
	sqlEnd    int    // the offset of the next END SQL, once an SQL block has been suspected
	inSQL     bool
	badBytes  bool // an encoding error has been reported
}

func (r *run) newScanner(name, src string) *scanner {
	return &scanner{run: r, src: src, pos: diag.Pos{Filename: name, Line: 1, Column: 1}, lineStart: true}
}

func (s *scanner) rest() string { return s.src[s.pos.Offset:] }

// take consumes n bytes.
func (s *scanner) take(n int) string {
	text := s.src[s.pos.Offset : s.pos.Offset+n]
	s.pos.Offset += n
	for _, r := range text {
		s.pos.Column++
		if r == '\n' {
			s.pos.Line++
			s.pos.Column = 1
		}
	}
	return text
}

func lineLen(text string) int {
	if n := strings.IndexByte(text, '\n'); n >= 0 {
		return n
	}
	return len(text)
}

func (s *scanner) skipLine() { s.take(lineLen(s.rest())) }

// skipSpace consumes white space and comments.
func (s *scanner) skipSpace() {
	for s.pos.Offset < len(s.src) {
		switch rest := s.rest(); rest[0] {
		case ' ', '\t', '\r', '\f', '\v':
			s.pos.Offset++
			s.pos.Column++
		case '\n':
			if s.directive {
				return
			}
			s.take(1)
			s.lineStart = true
		case '\\':
			after := strings.TrimLeft(rest[1:], " \t\r")
			if !strings.HasPrefix(after, "\n") {
				return
			}
			s.take(len(rest) - len(after) + 1)
		case '#':
			if s.macroBody || s.inSQL {
				return
			}
			s.skipLine()
		case '-':
			switch {
			case !strings.HasPrefix(rest, "--") || s.inSQL && strings.HasPrefix(rest, "--+"):
				return
			case strings.HasPrefix(rest, "--#"):
				// Informix 4GL reads this line as a comment, and Genero as code.
				s.take(3)
			default:
				s.skipLine()
			}
		case '{':
			if s.inSQL && strings.HasPrefix(rest, "{+") {
				return
			}
			line := s.pos.Line
			s.take(s.braceLen())
			s.lineStart = s.lineStart || s.pos.Line > line
		default:
			return
		}
	}
}

func (s *scanner) braceLen() int {
	if n := strings.IndexByte(s.rest(), '}'); n >= 0 {
		return n + 1
	}
	s.unfinished(diag.Syntax.At(s.pos, "the comment that starts here has no closing }"))
	return len(s.rest())
}

func (s *scanner) next() Token {
	start := s.pos.Offset
	s.skipSpace()
	t := Token{Pos: s.pos, Space: s.pos.Offset > start, LineStart: s.lineStart}
	rest := s.rest()
	if rest == "" || rest[0] == '\n' {
		return t
	}
	s.lineStart = false
	switch c := rest[0]; {
	case isDigit(c) || c == '.' && len(rest) > 1 && isDigit(rest[1]):
		t.Kind, t.Text = Number, s.take(numberLen(rest))
	case c == '"' || c == '\'' || c == '`':
		s.scanString(&t)
	case c == '{':
		t.Kind, t.Text = Hint, s.take(s.braceLen())
	case strings.HasPrefix(rest, "--+"):
		t.Kind, t.Text = Hint, s.take(lineLen(rest))
	default:
		if n := identLen(rest); n > 0 {
			t.Kind, t.Text = Ident, s.take(n)
			t.Key = s.upper(t.Text)
			if t.Key == "SQL" {
				s.inSQL = s.opensSQL(t)
			}
		} else if ' ' < c && c <= '~' {
			t.Kind, t.Text = Punct, s.take(s.punctLen(rest))
			t.Key = t.Text
		} else {
			s.scanStray(&t)
		}
	}
	s.last = t.Key
	return t
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func digitsEnd(text string, i int) int {
	for i < len(text) && isDigit(text[i]) {
		i++
	}
	return i
}

func numberLen(text string) int {
	n := digitsEnd(text, 0)
	if n < len(text) && text[n] == '.' {
		n = digitsEnd(text, n+1)
	}
	if n+1 < len(text) && text[n]|0x20 == 'e' {
		digits := n + 1
		if text[digits] == '+' || text[digits] == '-' {
			digits++
		}
		if end := digitsEnd(text, digits); end > digits {
			return end
		}
	}
	return n
}

func identLen(text string) int {
	for i, r := range text {
		if r != '_' && !unicode.IsLetter(r) && (i == 0 || !unicode.IsDigit(r) && !unicode.IsMark(r)) {
			return i
		}
	}
	return len(text)
}

// punctLen measures an operator. The grammar joins those of LET, such as "+=",
// so that "r.*=" and "SET *=" keep their star.
func (s *scanner) punctLen(text string) int {
	switch text[:min(2, len(text))] {
	case "==", "!=", "<>", "<=", ">=", "||", ":=", "##":
		return 2
	case "**":
		if s.last != "." {
			return 2
		}
	}
	return 1
}

func (s *scanner) scanString(t *Token) {
	rest := s.rest()
	delimiter := rest[0]
	raw := delimiter == '`'
	for i := 1; i < len(rest); i++ {
		switch c := rest[i]; {
		case !raw && (c == '\\' || c == delimiter && i+1 < len(rest) && rest[i+1] == delimiter):
			i++
		case c == delimiter:
			length := i + 1
			if bad := textenc.FirstInvalid(rest[:length]); bad >= 0 {
				s.take(bad)
				s.badByte()
				length -= bad
			}
			s.take(length)
			t.Kind, t.Text = String, rest[:i+1]
			return
		}
	}
	s.unfinished(diag.Syntax.At(s.pos, "the string that starts here has no closing %c", delimiter))
	t.Kind, t.Text = Invalid, s.take(len(rest))
}

// badByte reports the next byte. One report tells all there is to say of a file.
func (s *scanner) badByte() {
	if !s.badBytes && !s.skipping {
		s.badBytes = true
		s.report(textenc.Invalid(s.pos, s.rest()[0], s.options.Encoding))
	}
}

const typographicQuotes = "“”„‘’‚«»"

// scanStray consumes a character that belongs to no token.
func (s *scanner) scanStray(t *Token) {
	rest := s.rest()
	r, size := utf8.DecodeRuneInString(rest)
	err := diag.Syntax.At(s.pos, "unexpected character %q (%U)", r, r)
	switch {
	case r == utf8.RuneError && size == 1:
		s.badByte()
		err = nil
	case strings.ContainsRune(typographicQuotes, r):
		err.Detail = "the typographic quote " + string(r) + " cannot delimit a string"
		err.Hint = `replace it with " or '`
		if end := strings.IndexAny(rest[size:], typographicQuotes+"\"\n"); end >= 0 && rest[size+end] != '\n' {
			_, closing := utf8.DecodeRuneInString(rest[size+end:])
			size += end + closing
		}
	case unicode.IsSpace(r) || unicode.Is(unicode.Cf, r):
		err.Hint = "it is invisible: replace it with a plain space"
	case unicode.Is(unicode.Pd, r) || r == '−':
		err.Hint = "replace it with - (or with --, to start a comment)"
	}
	if err != nil && !s.skipping {
		s.report(err)
	}
	t.Kind, t.Text = Invalid, s.take(size)
}

// opensSQL guesses whether the word SQL starts a block, where "#" is no comment
// and hints are kept. It is also a common name for a variable.
func (s *scanner) opensSQL(t Token) bool {
	switch s.last {
	case "FOR", "THEN", "ELSE", "TRY":
	case "END", ".", ",", "=", "(", "||", "FROM", "IMMEDIATE", "DEFINE", "OPTIONS":
		return false
	default:
		if !t.LineStart {
			return false
		}
	}
	after := strings.TrimLeft(s.rest(), " \t\n")
	switch strings.ToUpper(after[:identLen(after)]) {
	case "", "STRING", "CHAR", "VARCHAR", "TEXT", "LIKE", "INTERRUPT":
		return false
	}
	if s.sqlEnd < s.pos.Offset {
		s.sqlEnd = s.pos.Offset + findEndSQL(s.rest())
	}
	return !s.directive && s.sqlEnd < len(s.src)
}

// findEndSQL gives the offset of the words END SQL, or the text's length.
func findEndSQL(text string) int {
	for i := 0; i+3 < len(text); i++ {
		if text[i]|0x20 == 'e' && strings.EqualFold(text[i:i+3], "END") {
			after := strings.TrimLeft(text[i+3:], " \t\n")
			if len(after) < len(text)-i-3 && strings.EqualFold(after[:identLen(after)], "SQL") {
				return i
			}
		}
	}
	return len(text)
}
