package sqltext

import (
	"errors"
	"slices"
	"strings"
)

// maxDepth bounds the nesting of parentheses.
const maxDepth = 1000

type tokenKind uint8

const (
	none tokenKind = iota // what lies beyond a list's ends
	word
	number
	text   // in single quotes
	quoted // in double quotes
	mark   // an operator, or anything that passes through unread
	param
	group // parentheses and what they hold
)

type token struct {
	kind  tokenKind
	lead  string // the white space and comments before it
	text  string // as written; of a group, what precedes its ")"
	key   string // a word in upper case, or a mark
	index int    // of a param, among those of the original text
	items tokens // of a group
}

type tokens []token

// at gives the token at a position, which may lie beyond the ends.
func (ts tokens) at(i int) token {
	if i < 0 || i >= len(ts) {
		return token{}
	}
	return ts[i]
}

// has reports whether these words or marks stand at a position.
func (ts tokens) has(i int, keys ...string) bool {
	for n, key := range keys {
		if ts.at(i+n).key != key {
			return false
		}
	}
	return true
}

// find gives the first position, from i on, of one of the keys, or else the
// length. A word after a dot is a name.
func (ts tokens) find(i int, keys ...string) int {
	for ; i < len(ts); i++ {
		if ts[i].is(keys...) && !ts.has(i-1, ".") {
			return i
		}
	}
	return len(ts)
}

// split cuts a list at its commas.
func (ts tokens) split() []tokens {
	var parts []tokens
	for start := 0; start < len(ts); {
		end := ts.find(start, ",")
		parts, start = append(parts, ts[start:end:end]), end+1
	}
	return parts
}

// with gives a copy in which other tokens stand for those from i up to j.
func (ts tokens) with(i, j int, others ...token) tokens {
	return slices.Concat(ts[:i], spaced(others), ts[j:])
}

func (t token) is(keys ...string) bool { return t.key != "" && slices.Contains(keys, t.key) }

// value gives the content of a string.
func (t token) value() string {
	quote := t.text[:1]
	return strings.ReplaceAll(t.text[1:len(t.text)-1], quote+quote, quote)
}

// spaced makes sure that a list does not run into what precedes it.
func spaced(ts tokens) tokens {
	if len(ts) == 0 || ts[0].lead != "" {
		return ts
	}
	ts = slices.Clone(ts)
	ts[0].lead = " "
	return ts
}

func join(parts []tokens, separator string) tokens {
	var all tokens
	for i, part := range parts {
		if i > 0 {
			all = append(all, token{kind: mark, text: separator, key: strings.TrimSpace(separator)})
		}
		all = append(all, spaced(part)...)
	}
	return all
}

// raw is text that no later step reads.
func raw(s string) token { return token{kind: mark, lead: " ", text: s} }

func keyword(s string) token { return token{kind: word, lead: " ", text: s, key: s} }

func parens(items tokens) token { return token{kind: group, items: items} }

// call gives name(args).
func call(name string, args ...tokens) tokens { return tokens{raw(name), parens(join(args, ","))} }

// Quote gives a text as an SQL string.
func Quote(s string) string { return "'" + strings.ReplaceAll(s, "'", "''") + "'" }

// write appends the tokens. onParam gives the text of each parameter.
func (ts tokens) write(b *strings.Builder, onParam func(token) string) {
	for _, t := range ts {
		b.WriteString(t.lead)
		switch t.kind {
		case param:
			b.WriteString(onParam(t))
		case group:
			b.WriteByte('(')
			t.items.write(b, onParam)
			b.WriteString(t.text + ")")
		default:
			b.WriteString(t.text)
		}
	}
}

func (ts tokens) String() string {
	var b strings.Builder
	ts.write(&b, func(token) string { return "?" })
	return strings.TrimSpace(b.String())
}

// walk visits every token, with the list that holds it, in the order of the text.
func (ts tokens) walk(visit func(list tokens, i int)) {
	for i := range ts {
		visit(ts, i)
		ts[i].items.walk(visit)
	}
}

type scanner struct {
	rest     string
	dialect  Dialect
	params   int
	comments strings.Builder
}

// list reads tokens up to a closing parenthesis or the end, and gives also the
// space before that.
func (s *scanner) list(depth int) (ts tokens, tail string, err error) {
	if depth > maxDepth {
		return nil, "", errors.New("parentheses are nested more than 1000 deep")
	}
	for {
		t := token{lead: s.space()}
		switch {
		case s.rest == "" && depth > 0:
			return nil, "", errors.New(`a "(" is not closed`)
		case s.rest == "":
			return ts, t.lead, nil
		case s.rest[0] == ')' && depth == 0:
			return nil, "", errors.New(`a ")" closes nothing`)
		case s.rest[0] == ')':
			s.take(1)
			return ts, t.lead, nil
		case s.rest[0] == '(':
			s.take(1)
			t.kind = group
			t.items, t.text, err = s.list(depth + 1)
		default:
			err = s.token(&t)
		}
		if err != nil {
			return nil, "", err
		}
		ts = append(ts, t)
	}
}

func (s *scanner) take(n int) (taken string) {
	taken, s.rest = s.rest[:n], s.rest[n:]
	return taken
}

func (s *scanner) space() string {
	start := s.rest
	for {
		s.rest = strings.TrimLeft(s.rest, " \t\r\n\f")
		var closer string
		switch {
		case strings.HasPrefix(s.rest, "--"), s.dialect == MySQL && strings.HasPrefix(s.rest, "#"):
			closer = "\n"
		case strings.HasPrefix(s.rest, "/*"):
			closer = "*/"
		default:
			return start[:len(start)-len(s.rest)]
		}
		comment, rest, _ := strings.Cut(s.rest[len(closer):], closer)
		s.comments.WriteString(comment + " ")
		s.rest = rest
	}
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

func isLetter(c byte) bool { return 'a' <= c|0x20 && c|0x20 <= 'z' || c == '_' || c >= 0x80 }

// span gives the end of the run of accepted bytes that starts at i.
func (s *scanner) span(i int, accept func(byte) bool) int {
	for i < len(s.rest) && accept(s.rest[i]) {
		i++
	}
	return i
}

func (s *scanner) token(t *token) error {
	c, n := s.rest[0], 1
	t.kind = mark
	switch {
	case c == '\'':
		t.kind, n = text, s.quoted(0, false)
	case c == '"':
		t.kind, n = quoted, s.quoted(0, false)
	case c == '`' && s.dialect != PostgreSQL:
		n = s.quoted(0, false)
	case c|0x20 == 'e' && s.dialect == PostgreSQL && strings.HasPrefix(s.rest[1:], "'"):
		n = s.quoted(1, true)
	case c == '$' && s.dialect == PostgreSQL:
		n = s.dollarQuoted()
	case c == '?':
		t.kind, t.index = param, s.params
		s.params++
	case isDigit(c):
		t.kind, n = number, s.number()
	case isLetter(c):
		t.kind, n = word, s.span(0, func(c byte) bool { return isLetter(c) || isDigit(c) || c == '$' })
	case strings.IndexByte("<>=!", c) >= 0:
		n = s.span(0, func(c byte) bool { return strings.IndexByte("<>=", c) >= 0 || c == '!' })
	case strings.HasPrefix(s.rest, "||"), strings.HasPrefix(s.rest, "::"), strings.HasPrefix(s.rest, "->"):
		n = 2
	}
	if n < 0 {
		return errors.New("a quoted text is not closed")
	}
	t.text = s.take(n)
	if t.kind == word || t.kind == mark {
		t.key = strings.ToUpper(t.text)
	}
	return nil
}

func (s *scanner) number() int {
	n := s.span(0, func(c byte) bool { return isDigit(c) || isLetter(c) || c == '.' })
	if s.rest[n-1]|0x20 == 'e' && n+1 < len(s.rest) && (s.rest[n] == '+' || s.rest[n] == '-') {
		return s.span(n+1, isDigit)
	}
	return n
}

// quoted gives the end of the text whose quote stands at start, or -1.
func (s *scanner) quoted(start int, backslashes bool) int {
	quote := s.rest[start]
	for i := start + 1; i < len(s.rest); i++ {
		switch c := s.rest[i]; {
		case c == '\\' && backslashes, c == quote && i+1 < len(s.rest) && s.rest[i+1] == quote:
			i++
		case c == quote:
			return i + 1
		}
	}
	return -1
}

// dollarQuoted gives the end of PostgreSQL's $tag$...$tag$, or of a lone "$".
func (s *scanner) dollarQuoted() int {
	n := s.span(1, func(c byte) bool { return isLetter(c) || isDigit(c) })
	if n == len(s.rest) || s.rest[n] != '$' {
		return 1
	}
	tag := s.rest[:n+1]
	length := strings.Index(s.rest[len(tag):], tag)
	if length < 0 {
		return -1
	}
	return length + 2*len(tag)
}
