package stubgen

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/fgl/fgl/stubgen/document"
)

// A document's text enters the module only through this file: as a name, as a
// string literal, or as a comment.

// identifier replaces what a name cannot hold.
func identifier(text string) string {
	name := strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return r
		}
		return '_'
	}, text)
	if first, _ := utf8.DecodeRuneInString(name); name == "" || unicode.IsDigit(first) {
		return "_" + name
	}
	return name
}

// words joins the runs of letters and digits in a text with underscores.
func words(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) }), "_")
}

// quote gives a string literal.
func quote(text string) string {
	var b strings.Builder
	for _, r := range text {
		switch {
		case r == '"' || r == '\\':
			b.WriteString(`\` + string(r))
		case unicode.IsControl(r):
			fmt.Fprintf(&b, `\x%02X`, r)
		default:
			b.WriteRune(r)
		}
	}
	return `"` + b.String() + `"`
}

// remark gives comment lines, each with its line break.
func remark(text string) string {
	var b strings.Builder
	for line := range strings.Lines(strings.TrimSpace(text)) {
		// A backslash at the end would continue the line for a preprocessor.
		b.WriteString(strings.TrimRight("-- "+document.OneLine(line), ` \`) + "\n")
	}
	return b.String()
}

var braces = strings.NewReplacer("{", "(", "}", ")")

// aside gives a description as a comment within a line, if comments are wanted.
func (g *generator) aside(text string) string {
	if text = strings.Join(strings.Fields(document.OneLine(text)), " "); text == "" || !g.Comments {
		return ""
	}
	return " {" + strings.TrimPrefix(braces.Replace(text), "+") + "}"
}

// The words that a name of each kind cannot be, since the module would then mean something else.
const (
	macros          = `__FILE__ __LINE__`
	reservedMembers = `END LIKE`
	libraries       = ` BASE COM JSON UTIL XML OS OM UI SECURITY REFLECT`
	reservedTypes   = libraries + ` ANY ARRAY ATTRIBUTE ATTRIBUTES BIGINT BIGSERIAL BOOLEAN BYTE CHAR CHARACTER DATE DATETIME DEC DECIMAL
		DICTIONARY DOUBLE DYNAMIC END FLOAT FUNCTION INOUT INT INT8 INTEGER INTERFACE INTERVAL LIKE MONEY NCHAR NUMERIC NVARCHAR REAL RECORD
		SERIAL SERIAL8 SMALLFLOAT SMALLINT STRING TEXT TINYINT VARCHAR`
	reservedValues = libraries + ` ASCII COLUMN CURRENT DATE END FALSE INT_FLAG LINENO NOT NOTFOUND NULL PAGENO QUIT_FLAG SQLCA SQLERRMESSAGE
		SQLSTATE STATUS THEN TIME TODAY TRUE`
	reservedFunctions = `ERR_GET IIF MAIN NVL SFMT`
)

// scope hands out names that differ in more than letter case.
type scope struct {
	taken   map[string]int // the suffixes tried so far
	private []string       // prefixes of the module's own names
}

func newScope(reserved string, private ...string) *scope {
	s := &scope{map[string]int{}, private}
	for word := range strings.FieldsSeq(macros + " " + reserved) {
		s.taken[folded(word)] = 1
	}
	return s
}

func folded(name string) string { return strings.ToLower(strings.ToUpper(strings.ToLower(name))) }

// claim gives the name that is nearest to a text, and still free.
func (s *scope) claim(text string) string {
	wanted := identifier(text)
	for _, prefix := range s.private {
		if strings.HasPrefix(folded(wanted), prefix) {
			wanted = "_" + wanted
		}
	}
	name := wanted
	for s.taken[folded(name)] > 0 {
		name = fmt.Sprintf("%s_%d", wanted, s.taken[folded(wanted)])
		s.taken[folded(wanted)]++
	}
	s.taken[folded(name)] = 1
	return name
}

// claimAll names several things at once. Those that need no change keep their names.
func (s *scope) claimAll(texts []string) []string {
	names := make([]string, len(texts))
	for i, text := range texts {
		if identifier(text) == text && s.taken[folded(text)] == 0 {
			names[i] = s.claim(text)
		}
	}
	for i, text := range texts {
		if names[i] == "" {
			names[i] = s.claim(text)
		}
	}
	return names
}

// prefixed joins a prefix to a name with one underscore.
func prefixed(prefix, name string) string {
	if prefix == "" {
		return name
	}
	return strings.TrimSuffix(prefix, "_") + "_" + name
}

// code gathers indented lines.
type code struct {
	strings.Builder
	depth int
}

const indent = "    "

func (c *code) line(format string, args ...any) {
	c.WriteString(strings.Repeat(indent, c.depth) + fmt.Sprintf(format, args...) + "\n")
}

// block writes a first line, what body writes one level deeper, and a last line unless it is "".
func (c *code) block(first, last string, body func()) {
	c.line("%s", first)
	c.depth++
	body()
	if c.depth--; last != "" {
		c.line("%s", last)
	}
}
