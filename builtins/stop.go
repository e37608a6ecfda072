package builtins

import (
	"fmt"
	"path/filepath"
	"strings"

	"github.com/fgl/fgl/diag"
)

// Exit is the error of a program that ran EXIT PROGRAM.
type Exit struct{ Status int }

func (e *Exit) Error() string { return fmt.Sprintf("EXIT PROGRAM %d", e.Status) }

// Frame is an active function, and the place that it has reached.
type Frame struct {
	Function string
	Pos      diag.Pos
}

// Stop is the error of a program that an uncaught error ended.
type Stop struct {
	Cause *diag.Error // with the place of the failing statement
	Stack []Frame
}

// Error gives Genero's three lines, then the cause and the call stack.
func (s *Stop) Error() string {
	return fmt.Sprintf("Program stopped at '%s', line number %d.\n%s\n%s",
		filepath.Base(s.Cause.Pos.Filename), s.Cause.Pos.Line, Describe(s.Cause), FormatStack(s.Stack))
}

// Unwrap lets errors.Is match the code.
func (s *Stop) Unwrap() error { return s.Cause }

// Describe gives the lines that number and explain a run-time error.
func Describe(e *diag.Error) string {
	kind := "FORMS"
	if e.Code.Class == diag.SQL {
		kind = "SQL"
	}
	text := fmt.Sprintf("%s statement error number %d.\n%s", kind, e.Code.Number, e.Code.Text)
	if e.Detail != "" {
		text += "\nCause: " + e.Detail
	}
	return text
}

// FormatStack gives a line for each frame. A deep stack shows only its two ends.
func FormatStack(stack []Frame) string {
	const keep = 10
	var lines []string
	for i, f := range stack {
		switch {
		case i < keep || i >= len(stack)-keep:
			lines = append(lines, fmt.Sprintf("#%d %s() at %s:%d", i, f.Function, filepath.Base(f.Pos.Filename), f.Pos.Line))
		case i == keep:
			lines = append(lines, fmt.Sprintf("... %d more calls ...", len(stack)-2*keep))
		}
	}
	return strings.Join(lines, "\n")
}
