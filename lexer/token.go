package lexer

import (
	"strconv"
	"strings"

	"github.com/fgl/fgl/diag"
)

// Kind is the kind of a token.
type Kind uint8

// The kinds of token.
const (
	EOF     Kind = iota
	Ident        // a name or a keyword
	Number       // without a sign
	String       // with its quotes
	Punct        // an operator or a mark
	Hint         // an optimizer hint in an SQL block
	Invalid      // text for which an error has been reported
)

// Token is one word, literal or mark. A token from a macro's body has the place
// of the macro's use.
type Token struct {
	Pos       diag.Pos
	Text      string // as written
	Key       string // what grammar compares: an Ident in upper case, or a Punct; otherwise empty
	Kind      Kind
	Space     bool // white space or a comment precedes it
	LineStart bool // it is the first of its line
	frozen    bool // it named a macro inside that macro's expansion, and never expands
}

// Unquote gives the value of a String token's text.
func Unquote(text string) string {
	quote, body := text[0], text[1:len(text)-1]
	if quote == '`' || !strings.ContainsAny(body, "\\\n\"'") {
		return body
	}
	var b strings.Builder
	for i := 0; i < len(body); i++ {
		switch c := body[i]; {
		case c == '\n':
			// A line break is not part of the text.
		case c == quote:
			b.WriteByte(c)
			i++
		case c == '\\' && i+1 < len(body):
			value, size := escape(body[i+1:])
			b.WriteString(value)
			i += size
		default:
			b.WriteByte(c)
		}
	}
	return b.String()
}

// escape reads what follows a backslash.
func escape(rest string) (value string, size int) {
	switch rest[0] {
	case 'n':
		return "\n", 1
	case 'r':
		return "\r", 1
	case 't':
		return "\t", 1
	case 'f':
		return "\f", 1
	case '0':
		return "\x00", 1
	case '\n':
		return "", 1
	case 'x':
		if len(rest) >= 3 {
			if code, err := strconv.ParseUint(rest[1:3], 16, 8); err == nil {
				return string(rune(code)), 3
			}
		}
	}
	return rest[:1], 1
}

// quote is the inverse of Unquote.
func quote(value string) string {
	return `"` + strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`).Replace(value) + `"`
}

// Join gives the text of tokens, with one blank wherever the source had space.
func Join(tokens []Token) string {
	var b strings.Builder
	for i, t := range tokens {
		if i > 0 && t.Space {
			b.WriteByte(' ')
		}
		b.WriteString(t.Text)
	}
	return b.String()
}
