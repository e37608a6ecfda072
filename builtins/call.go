package builtins

import (
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/values/decimal"
)

// Call is one call of a builtin. It is reused, so Run must not keep it.
// Arguments count from 0.
type Call struct {
	Host     Host
	Locale   *values.Locale
	Receiver values.Value
	// Args are the arguments. Records and collections are the caller's own, not
	// copies. For an INOUT parameter, use Ref. A list in brackets, [a, b], comes
	// as a record.
	Args []values.Value
	// Refs holds the variables of INOUT parameters, at their positions.
	Refs []values.Ref
	// Names holds, for each argument that is a variable or a member, its
	// declared name.
	Names []string
	// Results is what Run gave. A Type is set only for a result declared ANY.
	Results []values.Value
}

// IsNull reports whether an argument is NULL.
func (c *Call) IsNull(i int) bool { return c.Args[i].IsNull() }

// String reads a STRING argument. NULL is "".
func (c *Call) String(i int) string { return c.Args[i].Str() }

// Int reads an integer argument. NULL is 0.
func (c *Call) Int(i int) int { return IntOf(c.Args[i].Cell) }

// IntOf reads an integer, and NULL as 0.
func IntOf(c values.Cell) int {
	if c.N == values.NullN {
		return 0
	}
	return int(c.N)
}

// Bool reads a BOOLEAN or integer argument. NULL is false.
func (c *Call) Bool(i int) bool { return c.Args[i].True() }

// Float reads a FLOAT argument. NULL is NaN.
func (c *Call) Float(i int) float64 { return c.Args[i].Float() }

// Decimal reads a DECIMAL argument.
func (c *Call) Decimal(i int) decimal.Decimal { return c.Args[i].Dec() }

// Ref gives the variable that was passed to an INOUT parameter.
func (c *Call) Ref(i int) values.Ref { return c.Refs[i] }

// Func reads an ANY argument that must be a function reference.
func (c *Call) Func(i int) (*types.Func, error) {
	if f := c.Args[i].Func(); f != nil {
		return f, nil
	}
	return nil, diag.NullPointer.Errorf("argument %d must refer to a function", i+1)
}

// Return adds a result, which must be of the declared type. It gives nil, for
// Run to return.
func (c *Call) Return(result values.Cell) error { return c.ReturnValue(values.Value{Cell: result}) }

// ReturnValue adds a result that is declared ANY.
func (c *Call) ReturnValue(result values.Value) error {
	c.Results = append(c.Results, result)
	return nil
}

// Self gives the object whose method is being called.
func Self[T any](c *Call) T { return c.Receiver.Ref.(T) }

// On makes a method's Run from code that takes the object.
func On[T any](run func(T, *Call) error) func(*Call) error {
	return func(c *Call) error { return run(Self[T](c), c) }
}

// Object reads an argument that is an object, and must not be NULL.
func Object[T any](c *Call, i int) (T, error) {
	object, ok := c.Args[i].Ref.(T)
	if !ok {
		return object, diag.NullPointer.Errorf("argument %d is NULL", i+1)
	}
	return object, nil
}
