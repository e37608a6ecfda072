package ir

import (
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
)

// Stmt is a statement.
type Stmt interface{ Site() *At }

// At is what every statement has.
type At struct {
	Pos diag.Pos
	On  *Handlers
}

// Site makes each type that embeds an At a [Stmt].
func (a *At) Site() *At { return a }

// Target numbers a place to jump to within a function, from 1.
type Target int

// Assign stores a value of the target's type; a TEXT target also takes a STRING.
// The target is evaluated first.
type Assign struct {
	At
	Target, Value Expr
}

// Append is "LET s = s || x" or "LET s = s, x" for a STRING. Value is a Concat or
// a Join, whose first part is the target.
type Append struct {
	At
	Target, Value Expr
}

// Fresh gives a variable that VAR declares its initial value.
type Fresh struct {
	At
	Var *types.Var
}

// SetNull is INITIALIZE ... TO NULL.
type SetNull struct {
	At
	Target Expr
}

// Eval evaluates an expression, or makes a call and drops its results.
type Eval struct {
	At
	X Expr
}

// Receive makes a call and stores its results, with records taken member by
// member. No target is a record.
type Receive struct {
	At
	Call    *Call
	Targets []Expr
}

// Return leaves the function. With a RETURNS clause, Values have its types.
type Return struct {
	At
	Values []Expr
}

// Branch is a condition and what it guards.
type Branch struct {
	Cond Expr
	Body []Stmt
}

// If runs the first branch whose condition is true: an IF or a CASE.
type If struct {
	At
	Branches []Branch
	Else     []Stmt
	Exit     Target // of EXIT CASE; 0 if nothing jumps there
}

// Loop is what every loop has.
type Loop struct {
	Body           []Stmt
	Exit, Continue Target
}

// Repeated gives the body of any statement that is a loop.
func (l *Loop) Repeated() []Stmt { return l.Body }

// While is the WHILE loop.
type While struct {
	At
	Loop
	Cond Expr
}

// For is the FOR loop. From, To and Step are integers.
type For struct {
	At
	Loop
	Var, From, To, Step Expr
}

// Jump is GOTO, EXIT or CONTINUE.
type Jump struct {
	At
	To Target
}

// Label is where a GOTO lands.
type Label struct {
	At
	Target Target
}

// Try is TRY ... CATCH.
type Try struct {
	At
	Body, Catch []Stmt
}

// Display writes a line.
type Display struct {
	At
	Line *Join
}

// Show hands the value of a bare expression to the REPL.
type Show struct {
	At
	X Expr
}

// ExitProgram ends the program.
type ExitProgram struct {
	At
	Status Expr
}

// Sleep waits.
type Sleep struct {
	At
	Seconds Expr
}

// Run runs a shell command. Status, a place, may be nil.
type Run struct {
	At
	Command, Status Expr
	NoWait          bool
}

// Defer makes SIGINT set int_flag, or SIGQUIT quit_flag.
type Defer struct {
	At
	Flag *types.Var
}

// SQLInterrupt is OPTIONS SQL INTERRUPT.
type SQLInterrupt struct {
	At
	On bool
}

// OnTerminate is OPTIONS ON TERMINATE SIGNAL CALL.
type OnTerminate struct {
	At
	Call *Call
}

// Locate gives a TEXT or BYTE its storage. File is nil for memory, and for a
// temporary file.
type Locate struct {
	At
	Target, File Expr
	InFile       bool
}

// Free releases the storage of a TEXT or BYTE.
type Free struct {
	At
	Target Expr
}
