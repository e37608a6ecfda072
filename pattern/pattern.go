// Package pattern matches the regular expressions of BDL, whose dialect is PCRE.
//
// Positions are byte offsets into the subject. The engine backtracks, so each
// operation has a limit on its time and memory, and fails past it.
package pattern

import (
	"errors"
	"strings"
	"time"

	"github.com/dlclark/regexp2/v2"

	"github.com/fgl/fgl/diag"
)

const (
	// TimeLimit bounds one operation, so that a pattern cannot hang a program.
	TimeLimit = 5 * time.Second

	stackLimit = 1 << 24 // words of backtracking state
	maxNesting = 250     // of groups, as in PCRE
	cacheSize  = 64
)

// Regexp is a compiled pattern. It is safe for concurrent use.
type Regexp struct {
	source string
	engine *regexp2.Regexp
}

// Compile checks and compiles a pattern.
func Compile(source string) (*Regexp, error) {
	translated, err := translate(source)
	if err != nil {
		return nil, diag.BadRegexp.Errorf("%.60q: %v", source, err)
	}
	engine, err := regexp2.Compile(translated, regexp2.RE2,
		regexp2.OptionMaintainCaptureOrder(), regexp2.OptionMaxBacktrackingStackSize(stackLimit))
	if err != nil {
		// The engine's message quotes the translation, which the user never wrote.
		cause, _, _ := strings.Cut(strings.TrimPrefix(err.Error(), "error parsing regexp: "), " in `")
		return nil, diag.BadRegexp.Errorf("%.60q: %s", source, cause)
	}
	engine.MatchTimeout = TimeLimit
	return &Regexp{source, engine}, nil
}

// Cache keeps recently compiled patterns, for one goroutine. The zero value is ready.
type Cache struct{ compiled map[string]*Regexp }

// Compile is [Compile], done once for a pattern that is used repeatedly.
func (c *Cache) Compile(source string) (*Regexp, error) {
	if re := c.compiled[source]; re != nil {
		return re, nil
	}
	re, err := Compile(source)
	if err != nil {
		return nil, err
	}
	if c.compiled == nil || len(c.compiled) == cacheSize {
		c.compiled = map[string]*Regexp{}
	}
	c.compiled[source] = re
	return re, nil
}

// Matches reports whether the pattern matches anywhere in s.
func (re *Regexp) Matches(s string) (bool, error) {
	found, err := re.engine.MatchString(s)
	return found, re.fault(err)
}

// Match holds a start and an exclusive end for the whole match, and then for
// each group. Both are -1 for a group that took no part.
type Match []int

// Groups counts the groups, and the whole match as group 0.
func (m Match) Groups() int { return len(m) / 2 }

// Group gives what group n matched in the subject s. It is not ok if the group
// took no part or does not exist.
func (m Match) Group(s string, n int) (text string, ok bool) {
	if n >= m.Groups() || m[2*n] < 0 {
		return "", false
	}
	return s[m[2*n]:m[2*n+1]], true
}

// Each calls yield with each match, from the left, until it returns false. The
// match is good only during the call.
func (re *Regexp) Each(s string, yield func(Match) bool) error {
	deadline := time.Now().Add(re.engine.MatchTimeout)
	var spans Match
	m, err := re.engine.FindStringMatch(s)
	for ; m != nil; m, err = re.engine.FindNextMatch(m) {
		spans = spans[:0]
		for n := range m.GroupCount() {
			start, length := -1, 0
			if g := m.GroupByNumber(n); g != nil && len(g.Captures) > 0 {
				start, length = g.ByteRange()
			}
			spans = append(spans, start, start+length)
		}
		if !yield(spans) {
			return nil
		}
		// The engine's own limit starts anew with each match.
		if time.Until(deadline) < 0 {
			return re.fault(regexp2.ErrMatchTimeout)
		}
	}
	return re.fault(err)
}

// Replace replaces the first match, or all. In the replacement, $ and digits
// stand for a group, $0 for the match and $$ for a dollar sign.
func (re *Regexp) Replace(s, replacement string, all bool) (string, error) {
	var out strings.Builder
	done := 0
	err := re.Each(s, func(m Match) bool {
		out.WriteString(s[done:max(done, m[0])])
		m.expand(&out, s, replacement)
		done = max(done, m[1])
		return all
	})
	if out.Len() == 0 {
		return s[done:], err
	}
	out.WriteString(s[done:])
	return out.String(), err
}

func (m Match) expand(out *strings.Builder, s, template string) {
	for {
		before, rest, found := strings.Cut(template, "$")
		if out.WriteString(before); !found {
			return
		}
		braced := strings.HasPrefix(rest, "{")
		n, end := 0, 0
		if braced {
			end++
		}
		first := end
		for ; end < len(rest) && rest[end]-'0' <= 9; end++ {
			n = min(n*10+int(rest[end]-'0'), m.Groups())
		}
		if end == first || braced && !strings.HasPrefix(rest[end:], "}") {
			out.WriteByte('$')
			template = strings.TrimPrefix(rest, "$")
			continue
		}
		text, _ := m.Group(s, n)
		out.WriteString(text)
		template = rest[end+first:]
	}
}

// Split gives the texts around the matches, empty ones included.
func (re *Regexp) Split(s string) ([]string, error) {
	var items []string
	done := 0
	err := re.Each(s, func(m Match) bool {
		items, done = append(items, s[done:max(done, m[0])]), max(done, m[1])
		return true
	})
	return append(items, s[done:]), err
}

func (re *Regexp) fault(err error) error {
	switch {
	case err == nil:
		return nil
	case errors.Is(err, regexp2.ErrMatchTimeout):
		return diag.RegexpLimit.Errorf("%.60q did not finish in %v", re.source, re.engine.MatchTimeout)
	}
	return diag.RegexpLimit.Errorf("%.60q backtracks too deeply", re.source)
}
