package pattern

import (
	"errors"
	"strings"

	"github.com/dlclark/regexp2/v2"
)

// The members of PCRE's \h and \v, and its ASCII word boundaries.
const (
	horizontal  = `\t\x20\xA0\u1680\u180E\u2000-\u200A\u202F\u205F\u3000`
	vertical    = `\n-\r\x85\u2028\u2029`
	boundary    = `(?:(?<=\w)(?!\w)|(?<!\w)(?=\w))`
	notBoundary = `(?:(?<=\w)(?=\w)|(?<!\w)(?!\w))`
)

// modes are the inline options that change what translate writes.
type modes struct{ dotAll, multiline, extended bool }

// translate rewrites what PCRE reads differently from the engine.
func translate(source string) (string, error) {
	var out strings.Builder
	var mode modes
	var outer []modes
	for source != "" {
		text, length := source[:1], 1
		switch source[0] {
		case '\\':
			text, length = translateEscape(source, false)
		case '[':
			text, length = translateClass(source)
		case '.':
			if !mode.dotAll {
				text = `[^\r\n]`
			}
		case '$':
			if !mode.multiline {
				text = `(?=\n?\z)`
			}
		case '#':
			if mode.extended {
				comment, _, _ := strings.Cut(source, "\n")
				text, length = "", len(comment)
			}
		case '(':
			if end := strings.IndexByte(source, ')'); strings.HasPrefix(source, "(?#") && end > 0 {
				text, length = "", end+1
				break
			}
			if outer = append(outer, mode); len(outer) > maxNesting {
				return "", errors.New("groups are nested too deeply")
			}
			if mode.read(source) {
				outer[len(outer)-1] = mode // "(?s)" lasts beyond its own parenthesis.
			}
		case ')':
			if last := len(outer) - 1; last >= 0 {
				mode, outer = outer[last], outer[:last]
			}
		}
		out.WriteString(text)
		source = source[length:]
	}
	return out.String(), nil
}

// read applies the options of "(?s-m:" or "(?s-m)", and reports the second form.
func (m *modes) read(group string) (alone bool) {
	options, ok := strings.CutPrefix(group, "(?")
	rest := strings.TrimLeft(options, "imnsx-")
	if !ok || rest == "" || rest[0] != ':' && rest[0] != ')' {
		return false
	}
	on := true
	for _, option := range options[:len(options)-len(rest)] {
		switch option {
		case '-':
			on = false
		case 's':
			m.dotAll = on
		case 'm':
			m.multiline = on
		case 'x':
			m.extended = on
		}
	}
	return rest[0] == ')'
}

// translateEscape translates the escape that starts s, and gives its length.
func translateEscape(s string, inClass bool) (text string, length int) {
	if len(s) < 2 {
		return s, len(s)
	}
	switch c := s[1]; {
	case c == 'Q':
		quoted, _, closed := strings.Cut(s[2:], `\E`)
		if length = 2 + len(quoted); closed {
			length += 2
		}
		return strings.NewReplacer("]", `\]`, "-", `\-`).Replace(regexp2.Escape(quoted)), length
	case c == 'c' && len(s) > 2:
		return s[:3], 3
	case c == 'h' && inClass:
		return horizontal, 2
	case c == 'v' && inClass:
		return vertical, 2
	case inClass:
		return s[:2], 2
	}
	switch s[1] {
	case 'h':
		return "[" + horizontal + "]", 2
	case 'H':
		return "[^" + horizontal + "]", 2
	case 'v':
		return "[" + vertical + "]", 2
	case 'V':
		return "[^" + vertical + "]", 2
	case 'R':
		return `(?>\r\n|[` + vertical + "])", 2
	case 'N':
		return `[^\r\n]`, 2
	case 'Z':
		return `(?=\n?\z)`, 2
	case 'b':
		return boundary, 2
	case 'B':
		return notBoundary, 2
	}
	return s[:2], 2
}

// translateClass translates the character class that starts s, and gives its length.
func translateClass(s string) (text string, length int) {
	first := 1
	if strings.HasPrefix(s, "[^") {
		first++
	}
	var out strings.Builder
	out.WriteString(s[:first])
	for i := first; i < len(s); i += length {
		text, length = s[i:i+1], 1
		switch c := s[i]; {
		case c == ']' && i > first:
			return out.String() + "]", i + 1
		case c == '\\':
			text, length = translateEscape(s[i:], true)
		case strings.HasPrefix(s[i:], "[:") && strings.HasPrefix(strings.TrimLeft(s[i+2:], "^abcdefghijklmnopqrstuvwxyz"), ":]"):
			length = strings.Index(s[i+2:], ":]") + 4
			text = s[i : i+length]
		case c == '[' || c == ']': // The engine would read "-[" as a subtraction.
			text = `\` + text
		}
		out.WriteString(text)
	}
	return out.String(), len(s)
}
