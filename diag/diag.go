// Package diag holds source positions and numbered errors.
//
// Every error that a BDL program or its author can see has a [Code], declared
// once in this package. Numbers are Genero's where Genero has one; faults that
// only this runtime reports are numbered from -39000 down.
package diag

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// Pos is a place in a source file. Lines and columns start at 1, and columns
// count characters. It has the fields of participle's Position, so the parser
// fills it in.
type Pos struct {
	Filename string
	Offset   int
	Line     int
	Column   int
}

// String gives "file:line:col", without the parts that are unknown.
func (p Pos) String() string {
	switch {
	case p.Line == 0:
		return p.Filename
	case p.Column == 0:
		return fmt.Sprintf("%s:%d", p.Filename, p.Line)
	}
	return fmt.Sprintf("%s:%d:%d", p.Filename, p.Line, p.Column)
}

// Class says which handlers see an error.
type Class uint8

// The classes of error.
const (
	Compile    Class = iota // found before the program runs
	Warning                 // found before the program runs, and does not stop it
	Language                // seen by TRY and WHENEVER ERROR
	Expression              // seen by TRY and WHENEVER ANY ERROR; otherwise a silent NULL
	SQL                     // as Language, and reported as an SQL error
	Fatal                   // seen by no handler
)

// Code is a kind of error. It is an error itself, for a fault that needs no
// detail, and the target for errors.Is.
type Code struct {
	Number int
	Class  Class
	Text   string
}

var codes []*Code

func define(number int, class Class, text string) *Code {
	c := &Code{number, class, text}
	codes = append(codes, c)
	return c
}

// Codes lists every declared code, from the number nearest to zero.
func Codes() []*Code {
	return slices.SortedStableFunc(slices.Values(codes), func(a, b *Code) int { return b.Number - a.Number })
}

// Lookup finds the first code declared with a number, or nil.
func Lookup(number int) *Code {
	for _, c := range codes {
		if c.Number == number {
			return c
		}
	}
	return nil
}

func (c *Code) Error() string { return c.Text }

// Errorf makes an error of this kind whose detail names the cause.
func (c *Code) Errorf(format string, args ...any) *Error {
	return &Error{Code: c, Detail: fmt.Sprintf(format, args...)}
}

// At is Errorf with a place.
func (c *Code) At(pos Pos, format string, args ...any) *Error {
	return &Error{Code: c, Pos: pos, Detail: fmt.Sprintf(format, args...)}
}

// Error is one fault.
type Error struct {
	Code   *Code
	Pos    Pos
	Detail string // the cause, in lower case and without a final stop
	Hint   string // what to try, such as `did you mean "total"?`
	// Incomplete marks a syntax error that more input could mend.
	Incomplete bool
}

// From gives err's numbered form. An error without a number becomes [Failure].
func From(err error) *Error {
	if e, ok := errors.AsType[*Error](err); ok {
		return e
	}
	if c, ok := errors.AsType[*Code](err); ok {
		return &Error{Code: c}
	}
	return &Error{Code: Failure, Detail: err.Error()}
}

// Message is the text of a run-time error: the code's sentence, then the cause.
func (e *Error) Message() string {
	if e.Detail == "" {
		return e.Code.Text
	}
	return e.Code.Text + " (" + e.Detail + ")"
}

// Summary is the text of a diagnostic: the cause, or else the code's sentence.
func (e *Error) Summary() string { return cmp.Or(e.Detail, e.Code.Text) }

// Severity is "error" or "warning".
func (e *Error) Severity() string {
	if e.Code.Class == Warning {
		return "warning"
	}
	return "error"
}

// Error gives "file:line:col: error -N: text".
func (e *Error) Error() string {
	s := fmt.Sprintf("%s %d: %s", e.Severity(), e.Code.Number, e.Summary())
	if e.Pos.Filename != "" {
		s = e.Pos.String() + ": " + s
	}
	if e.Hint != "" {
		s += "; " + e.Hint
	}
	return s
}

// Unwrap lets errors.Is match the code.
func (e *Error) Unwrap() error { return e.Code }

// List is the diagnostics of one run.
type List []*Error

// Error gives one line for each diagnostic.
func (l List) Error() string {
	lines := make([]string, len(l))
	for i, e := range l {
		lines[i] = e.Error()
	}
	return strings.Join(lines, "\n")
}

// Failed reports whether the list holds more than warnings.
func (l List) Failed() bool {
	return slices.ContainsFunc(l, func(e *Error) bool { return e.Code.Class != Warning })
}

// Sorted orders the list by place and drops repeated entries.
func (l List) Sorted() List {
	sorted := slices.SortedStableFunc(slices.Values(l), func(a, b *Error) int {
		return cmp.Or(
			strings.Compare(a.Pos.Filename, b.Pos.Filename), a.Pos.Line-b.Pos.Line, a.Pos.Column-b.Pos.Column)
	})
	return slices.CompactFunc(sorted, func(a, b *Error) bool {
		// Two programs that share a module search different folders for what it lacks.
		return *a == *b || a.Pos == b.Pos && a.Code == b.Code && (a.Code == ModuleNotFound || a.Code == IncludeNotFound)
	})
}
