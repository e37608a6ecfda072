package values

import (
	"strings"
	"unicode/utf8"
)

// Match reports whether the whole text fits a pattern of MATCHES, or of LIKE.
// The text's trailing blanks count only if the pattern ends in a blank. The time
// is at most the product of the two lengths.
func Match(text, pattern string, escape rune, like bool) bool {
	if !strings.HasSuffix(pattern, " ") {
		text = Clip(text)
	}
	run, one := '*', '?'
	if like {
		run, one = '%', '_'
	}
	// Only the latest run needs a second try: it can take what an earlier one would.
	var retryText, retryPattern string
	inRun := false
	for text != "" || pattern != "" {
		c, afterC := nextChar(text)
		p, afterP := nextChar(pattern)
		fits := false
		switch {
		case pattern == "":
		case p == escape && afterP != "":
			p, afterP = nextChar(afterP)
			fits = p == c
		case p == run:
			if afterP == "" {
				return true
			}
			pattern, retryText, retryPattern, inRun = afterP, text, afterP, true
			continue
		case p == '[' && !like:
			fits, afterP = matchSet(c, afterP, escape)
		default:
			fits = p == one || p == c
		}
		switch {
		case fits && text != "":
			text, pattern = afterC, afterP
		case inRun && retryText != "":
			_, retryText = nextChar(retryText)
			text, pattern = retryText, retryPattern
		default:
			return false
		}
	}
	return true
}

// nextChar takes the first character. Each byte that is not UTF-8 gives a
// negative number of its own, so that it equals only itself.
func nextChar(s string) (rune, string) {
	c, size := utf8.DecodeRuneInString(s)
	if c == utf8.RuneError && size == 1 {
		c = -rune(s[0])
	}
	return c, s[size:]
}

// matchSet tests c against the set that follows a "[", and gives the pattern
// after it. A "[" that is never closed stands for itself.
func matchSet(c rune, set string, escape rune) (fits bool, rest string) {
	rest, negated := strings.CutPrefix(set, "^")
	member := func() (m rune) {
		if m, rest = nextChar(rest); m == escape && rest != "" {
			m, rest = nextChar(rest)
		}
		return m
	}
	for first := true; rest != ""; first = false {
		if rest[0] == ']' && !first {
			return fits != negated, rest[1:]
		}
		low := member()
		high := low
		if len(rest) > 1 && rest[0] == '-' && rest[1] != ']' {
			rest = rest[1:]
			high = member()
		}
		fits = fits || low <= c && c <= high
	}
	return c == '[', set
}
