package fgl

import (
	"context"
	"errors"
	"fmt"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
)

// Error is a fault of a BDL program: in its source, or one that it did not catch.
type Error struct {
	// Number is the BDL error number, such as -1202.
	Number int
	// File, Line and Column give the place, where there is one.
	File         string
	Line, Column int
	Message      string

	text  string
	cause error
}

func (e *Error) Error() string { return e.text }

// Unwrap gives the error of the context that stopped the program, if one did.
func (e *Error) Unwrap() error { return e.cause }

// ExitError says that the program ran EXIT PROGRAM.
type ExitError struct{ Status int }

func (e *ExitError) Error() string { return fmt.Sprintf("the program exited with status %d", e.Status) }

// publicError puts an error in the terms of this package.
func publicError(err error) error {
	if exit, ok := errors.AsType[*builtins.Exit](err); ok {
		return &ExitError{exit.Status}
	}
	if list, ok := errors.AsType[diag.List](err); ok {
		faults := make([]error, len(list))
		for i, fault := range list {
			faults[i] = publicError(fault)
		}
		return errors.Join(faults...)
	}
	if e, ok := errors.AsType[*diag.Error](err); ok {
		return &Error{e.Code.Number, e.Pos.Filename, e.Pos.Line, e.Pos.Column, e.Message(), e.Error(), nil}
	}
	return err
}

// runError is publicError for code that ran under a context.
func runError(ctx context.Context, err error) error {
	public := publicError(err)
	if e, ok := errors.AsType[*Error](public); ok && errors.Is(err, diag.Cancelled) {
		e.cause = ctx.Err()
	}
	return public
}
