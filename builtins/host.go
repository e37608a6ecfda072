package builtins

import (
	"context"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// Host is the running program, as a library sees it. One goroutine uses it.
type Host interface {
	// Context ends when the running code is cancelled. Whatever waits must
	// watch it, and then return [diag.Cancelled].
	Context() context.Context
	// Interrupted receives when SIGINT arrives under DEFER INTERRUPT.
	Interrupted() <-chan struct{}
	Env() *Env
	Locale() *values.Locale
	// Call runs a BDL function to its end, or until ctx does. Arguments are
	// converted to the parameters' types, and records are not copied. The error
	// is a *Stop or an *Exit, after which the program can still be called. A
	// builtin that returns it lets the program end that way.
	Call(ctx context.Context, f *types.Func, args ...values.Value) ([]values.Value, error)
	// Variable refers to a module variable, a global or a predefined variable.
	Variable(v *types.Var) values.Ref
	// LoadModule adds a module to the program, by the name that would import it.
	LoadModule(name string) (*types.Module, error)
	// Stack lists the active functions, from the innermost.
	Stack() []Frame
	// LastError is the latest error that set status, or nil.
	LastError() *diag.Error
	// State gives the instance's value for a key, made by create on first use.
	// A value with a Close() error method is closed when the program ends.
	State(key any, create func() any) any
}

type stateKey[T any] struct{}

// State gives the instance's one T, which starts as the zero value. It is where
// a library keeps what changes: open files, options, connections.
func State[T any](h Host) *T { return h.State(stateKey[T]{}, func() any { return new(T) }).(*T) }

// SetStatus sets the variable status.
func SetStatus(h Host, status int) { h.Variable(types.Status).Set(values.Int(status)) }
