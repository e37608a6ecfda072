// Package ir is the checked form of a module: a tree in which every name is a
// symbol, every expression has its type, every conversion is a node and every
// statement knows its error handlers.
//
// The checker builds it and the interpreter reads it, so the interpreter needs
// neither the syntax nor any rule about names or types.
package ir

import (
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
)

// Module is one checked module.
type Module struct {
	Symbol *types.Module
	// Init gives the module's variables their initializers.
	Init  *Func
	Funcs []*Func
}

// Func is the body of a function or method.
type Func struct {
	Symbol *types.Func
	// Replaces is an earlier function of the REPL, whose callers now reach this one.
	Replaces *types.Func
	End      diag.Pos
	// Slots is the size of a frame. The receiver and the parameters come first.
	Slots int
	// Locals are the other variables that a call must give their initial values.
	Locals []*types.Var
	// HeapFrame says that a reference to a local may outlive the call.
	HeapFrame bool
	// CallNesting is the most statements and expressions around one of its calls.
	CallNesting int
	Body        []Stmt
	Report      *Report // of a REPORT
}

// Action is what a handler does.
type Action uint8

// The actions of WHENEVER, and Catch for the lines of a TRY.
const (
	Stop Action = iota
	Continue
	CallHandler
	GotoLabel
	Raise
	Catch
)

// Handler is the action for one class of exception.
type Handler struct {
	Action Action
	Call   *Call  // for CallHandler
	Label  Target // for GotoLabel
}

// Handlers are the handlers that govern a statement.
type Handlers struct {
	Error Handler
	// AnyError says that Error also sees expression errors.
	AnyError bool
	// Declared says that Error comes from a WHENEVER or a TRY.
	Declared          bool
	NotFound, Warning Handler
}
