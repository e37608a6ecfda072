package diag

import (
	"errors"
	"fmt"
	"io"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// Printer writes errors for a person: each with its source line and a caret.
type Printer struct {
	Out    io.Writer
	Colour bool
	// Source gives the text of a file, or "".
	Source func(file string) string
}

// The terminal's codes.
const (
	bold   = "1"
	red    = "1;31"
	green  = "1;32"
	yellow = "1;33"
)

func (p Printer) paint(code, text string) string {
	if !p.Colour {
		return text
	}
	return "\x1b[" + code + "m" + text + "\x1b[0m"
}

// Print writes any error. A failure to write has nowhere to be reported.
func (p Printer) Print(err error) {
	if list, is := errors.AsType[List](err); is {
		for _, e := range list {
			p.Print(e)
		}
		return
	}
	text := err.Error() + "\n"
	if e, is := errors.AsType[*Error](err); is && e.Error() == err.Error() {
		text = p.heading(e) + "\n" + p.excerpt(e.Pos)
	}
	_, _ = io.WriteString(p.Out, text)
}

func (p Printer) heading(e *Error) string {
	label, colour := fmt.Sprintf("%s %d:", e.Severity(), e.Code.Number), red
	if e.Code.Class == Warning {
		colour = yellow
	}
	place, message, _ := strings.Cut(visible(e.Error()), label)
	return p.paint(bold, place) + p.paint(colour, label) + message
}

// excerpt gives the line of a place, and a caret under its column.
func (p Printer) excerpt(pos Pos) string {
	const reach = 100 // characters shown on each side of the column
	if pos.Line == 0 || p.Source == nil {
		return ""
	}
	lines := strings.SplitN(p.Source(pos.Filename), "\n", pos.Line+1)
	if len(lines) < pos.Line || strings.TrimSpace(lines[pos.Line-1]) == "" {
		return ""
	}
	line := []rune(visible(strings.TrimRight(lines[pos.Line-1], "\r")))
	column := min(max(pos.Column-1, 0), len(line))
	first := max(column-reach, 0)
	var indent strings.Builder
	for _, r := range line[first:column] {
		switch kind := width.LookupRune(r).Kind(); {
		case r == '\t':
			indent.WriteRune(r)
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			indent.WriteString("  ")
		case !unicode.Is(unicode.Mn, r):
			indent.WriteByte(' ')
		}
	}
	shown := string(line[first:min(column+reach, len(line))])
	return fmt.Sprintf("%5d | %s\n      | %s%s\n", pos.Line, shown, &indent, p.paint(green, "^"))
}

// visible keeps a file's text from acting on the terminal.
func visible(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\t' && r != '\n' {
			return unicode.ReplacementChar
		}
		return r
	}, text)
}
