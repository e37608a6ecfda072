// Package trace prints HTTP messages for FGLWSDEBUG, with their credentials masked.
package trace

import (
	"fmt"
	"io"
	"maps"
	"net/http"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode/utf8"
)

const (
	mask    = "***"
	maxBody = 4096
	// secret matches the name of a header, parameter, member or element that holds a credential.
	secret = `[\w.:-]*(?:authorization|cookie|token|secret|passw|passphrase|pwd|credential|session|signature|api.?key)[\w.-]*`
)

type rule struct {
	pattern     *regexp.Regexp
	replacement string
}

var (
	secretName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?i)^` + secret + `$`) })
	rules      = sync.OnceValue(func() []rule {
		return []rule{
			{regexp.MustCompile(`(?i)("` + secret + `"\s*:\s*)(?:"(?:[^"\\]|\\.)*"?|[\w.+-]+)`), `$1"` + mask + `"`},
			{regexp.MustCompile(`(?i)((?:^|[?&\s])` + secret + `=)[^&\s]*`), `$1` + mask},
			{regexp.MustCompile(`(?i)(<` + secret + `(?:\s[^>]*)?>)[^<]*`), `$1` + mask},
			{regexp.MustCompile(`(://)[^/@\s]*@`), `$1` + mask + `@`},
		}
	})
)

// Enabled reads the value of FGLWSDEBUG.
func Enabled(level string) bool { return level != "" && level != "0" }

// Message prints a request or a response in one write, each line after the mark.
func Message(w io.Writer, mark, startLine string, header http.Header, body []byte) {
	var out strings.Builder
	line := func(text string) {
		if strings.ContainsFunc(text, func(r rune) bool { return r != '\t' && !strconv.IsPrint(r) }) || !utf8.ValidString(text) {
			text = strconv.Quote(text)
		}
		fmt.Fprintln(&out, "WS-DEBUG", mark, text)
	}
	line(masked(startLine))
	for _, name := range slices.Sorted(maps.Keys(header)) {
		for _, value := range header[name] {
			if secretName().MatchString(name) {
				value = mask
			}
			line(name + ": " + masked(value))
		}
	}
	shown := body[:min(len(body), maxBody)]
	if strings.HasPrefix(strings.ToLower(header.Get("Content-Type")), "multipart/") || slices.Contains(shown, 0) {
		shown = nil
	}
	for text := range strings.Lines(masked(string(shown))) {
		line(strings.TrimRight(text, "\r\n"))
	}
	if len(shown) < len(body) {
		line(fmt.Sprintf("(%d bytes not shown)", len(body)-len(shown)))
	}
	_, _ = io.WriteString(w, out.String())
}

func masked(text string) string {
	for _, r := range rules() {
		text = r.pattern.ReplaceAllString(text, r.replacement)
	}
	return text
}
