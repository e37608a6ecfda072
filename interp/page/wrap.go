package page

import (
	"strings"
	"unicode/utf8"

	"github.com/fgl/fgl/values"
)

// Wrap adds a text that breaks between words, from the present column up to a
// margin that counts from the page's left edge. It leaves the last line open.
func (p *Printer) Wrap(text string, margin int64) {
	indent := p.width()
	room := int(max(min(max(margin, 0), maxSize)-p.Left-indent, 1))
	text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text)
	first := true
	for paragraph := range strings.SplitSeq(strings.TrimRight(text, " \n"), "\n") {
		for rest, more := expandTabs(paragraph), true; more && p.Err == nil; more = rest != "" {
			if !first {
				p.EndLine()
				p.Begin()
			}
			var line string
			if line, rest = breakLine(rest, room); line != "" {
				p.Column(indent + 1)
				p.Text([]byte(line))
			}
			first = false
		}
	}
}

// breakLine takes the words that fit. One that is longer than a line is cut.
func breakLine(text string, room int) (line, rest string) {
	end, width := 0, 0
	for end < len(text) {
		_, size := utf8.DecodeRuneInString(text[end:])
		if width += values.Columns(text[end : end+size]); width > room && end > 0 {
			if blank := strings.LastIndexByte(text[:end+1], ' '); blank > 0 && values.Clip(text[:blank]) != "" {
				end = blank
			}
			break
		}
		end += size
	}
	return values.Clip(text[:end]), strings.TrimLeft(text[end:], " ")
}

func expandTabs(text string) string {
	const tabStop = 8
	var out strings.Builder
	for {
		before, after, found := strings.Cut(text, "\t")
		if out.WriteString(before); !found {
			return out.String()
		}
		out.WriteString(strings.Repeat(" ", tabStop-values.Columns(before)%tabStop))
		text = after
	}
}
