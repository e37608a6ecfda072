package ir

import (
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// Expr is an expression. Operands are evaluated from left to right.
//
// Var, Field, Element, Entry and Substring are places, which can be assigned to.
type Expr interface{ Type() *types.Type }

// Typed is the type of an expression: [types.Any] if it is known only at run time.
type Typed struct{ T *types.Type }

// Type makes each type that embeds a Typed an [Expr].
func (t Typed) Type() *types.Type { return t.T }

// Const is a literal, a constant or a function reference.
type Const struct {
	Typed
	Value values.Cell
}

// Var is a variable.
type Var struct {
	Typed
	Var *types.Var
}

// Field is a member of a record.
type Field struct {
	Typed
	X     Expr
	Index int
}

// Element is an element of an array. Index is an integer.
type Element struct {
	Typed
	X, Index Expr
}

// Entry is an element of a dictionary. Key is text.
type Entry struct {
	Typed
	X, Key Expr
}

// Substring is X[From, To], where To may be nil.
type Substring struct {
	Typed
	X, From, To Expr
}

// Bind keeps X in a local without copying it, and gives X. It lets one
// evaluation serve several uses, such as the members of "a[i].*".
type Bind struct {
	Typed
	Temp *types.Var
	X    Expr
}

// Store is ":=": it makes the assignment, then gives the target's value.
type Store struct {
	Typed
	Target, Value Expr
}

// Convert converts X, and checks the range of the result.
type Convert struct {
	Typed
	X Expr
}

// Build makes a record, an array or a dictionary of items of the parts' types.
// A nil item, and what a static array has beyond the items, gets its initial value.
type Build struct {
	Typed
	Items []Expr
	Keys  []string // of a dictionary
}

// Gather is "[a, b]" for a builtin's INOUT parameter: a record whose members go
// back into the places after the call.
type Gather struct {
	Typed
	Places []Expr
}

// Arith is an arithmetic operation. With an integer type it cannot outgrow 64
// bits, though it may outgrow that type; if it could, its type is Any.
type Arith struct {
	Typed
	Op   values.Op
	X, Y Expr
	// Bound is the greatest magnitude of a result of an integer type.
	Bound float64
	// Nominal is the type that VAR would infer.
	Nominal *types.Type
}

// Relation is a set of the orders for which a comparison is true.
type Relation uint8

// The orders.
const (
	Less Relation = 1 << iota
	Equal
	Greater
)

// Holds reports whether the relation includes an order of -1, 0 or 1.
func (r Relation) Holds(order int) bool { return r&(1<<uint(order+1)&7) != 0 }

// Compare compares two scalars, two records or two references.
type Compare struct {
	Typed
	Relation Relation
	X, Y     Expr
}

// Logic is AND or OR.
type Logic struct {
	Typed
	And, ShortCircuit bool
	X, Y              Expr
}

// UnaryOp is an operator with one operand.
type UnaryOp uint8

// The operators of Unary. Those from ASCII on have their operand converted: to
// an integer, and from Clipped on to text.
const (
	Negate UnaryOp = iota
	Not
	IsNull
	Units  // to the expression's type
	Extend // likewise
	ASCII
	Spaces
	Column // only as a part of a Join
	Clipped
	Localize
)

// Unary is an operation on one operand.
type Unary struct {
	Typed
	Op UnaryOp
	X  Expr
}

// Match is MATCHES or LIKE, on text. Escape may be nil.
type Match struct {
	Typed
	X, Pattern, Escape Expr
	Like               bool
}

// In is "X IN (List)".
type In struct {
	Typed
	X    Expr
	List []Expr
}

// Concat is a chain of "||".
type Concat struct {
	Typed
	Parts []Expr
}

// Join is a list with commas, whose parts are padded.
type Join struct {
	Typed
	Parts []Expr
}

// Format is SFMT.
type Format struct {
	Typed
	Format Expr
	Args   []Expr
}

// Using is "X USING Mask".
type Using struct {
	Typed
	X, Mask Expr
}

// Current is CURRENT or TODAY.
type Current struct{ Typed }

// Choose is IIF, and without a condition NVL.
type Choose struct {
	Typed
	Cond, X, Y Expr
}

// Call calls a function or a method. Its type is that of the only result, or Any.
type Call struct {
	Typed
	Pos diag.Pos
	Sig *types.Signature
	// Func is what is called. It is nil when Receiver is a function reference,
	// and only names the method when Receiver is an interface.
	Func     *types.Func
	Receiver Expr
	// Args has one for each parameter, converted unless that is INOUT or ANY.
	Args []Expr
}

// Fail raises an error when it is reached.
type Fail struct {
	Typed
	Err *diag.Error
}

// Name gives the declared name of a variable or a member, or "".
func Name(x Expr) string {
	switch x := x.(type) {
	case *Var:
		return x.Var.Name
	case *Field:
		return x.X.Type().Fields[x.Index].Name
	case *Element:
		return Name(x.X)
	case *Entry:
		return Name(x.X)
	}
	return ""
}

// IsPlace reports whether x can be assigned to.
func IsPlace(x Expr) bool {
	switch x := x.(type) {
	case *Var, *Field, *Element, *Entry:
		return true
	case *Substring:
		return IsPlace(x.X)
	}
	return false
}

// IsPure reports whether evaluating x twice is the same as evaluating it once,
// and changes no variable.
func IsPure(x Expr) bool {
	switch x := x.(type) {
	case *Var, *Const:
		return true
	case *Field:
		return IsPure(x.X)
	case *Element:
		return IsPure(x.X) && IsPure(x.Index)
	case *Entry:
		return IsPure(x.X) && IsPure(x.Key)
	case *Convert:
		return IsPure(x.X)
	case *Arith:
		return IsPure(x.X) && IsPure(x.Y)
	}
	return false
}
