// Package builtins is how libraries declare what BDL programs can call, and how
// they reach the running program.
//
// A builtin is declared once, in a table of plain data that costs nothing at
// start-up. The checker reads its signature, the interpreter calls Run, and the
// reference pages are generated from Doc.
package builtins

import (
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// Func is a built-in function or method.
type Func struct {
	// Sig is the declaration, with the parameter names that Genero's manual has,
	// since a call may use them as labels:
	//
	//	"subString(startIndex INTEGER, endIndex INTEGER) RETURNS STRING"
	//
	// A type is a primitive, "pkg.Class", "DYNAMIC ARRAY OF t", "DICTIONARY OF t"
	// or ANY, which takes a value of any type as it is. Plain DECIMAL has 32 digits.
	// "x t INOUT" passes a variable by reference, "[x t]" may be left out and is
	// then NULL, and a last "x t..." stands for any number of arguments.
	// Several results are written "RETURNS (t, u)".
	Sig string
	// Doc says what it does, in a sentence or two.
	Doc string
	// Run gets its arguments counted and converted to the declared types. An
	// error should be a *diag.Error or *diag.Code, whose class says who handles it.
	Run func(c *Call) error
	// Direct stands in for Run in a builtin that loops call, and costs less.
	Direct Direct
}

// Direct is the code of a builtin with at most one result and one to three operands,
// of which a method's receiver is the first. None may be ANY or INOUT.
type Direct func(l *values.Locale, a, b, c values.Cell) (values.Cell, error)

// Invoke runs a builtin that has as many results as given.
func (f *Func) Invoke(c *Call, results int) error {
	if f.Direct == nil {
		return f.Run(c)
	}
	var space [3]values.Cell
	operands := space[:0]
	if c.Receiver.Type != nil {
		operands = append(operands, c.Receiver.Cell)
	}
	for _, arg := range c.Args {
		operands = append(operands, arg.Cell)
	}
	result, err := f.Direct(c.Locale, space[0], space[1], space[2])
	if err != nil || results == 0 {
		return err
	}
	return c.Return(result)
}

// Const is an INTEGER constant of a class.
type Const struct {
	Name  string
	Value int64
}

// Class is a class of a package, or the methods of built-in types.
type Class struct {
	Name string
	Doc  string
	// Kinds, if set, are the built-in types that have these methods.
	Kinds []types.Kind
	// Static are the class methods. Methods are those of objects, which the
	// interpreter never calls on NULL.
	Static, Methods []Func
	Consts          []Const
	// Unsupported names Genero's methods that this runtime lacks. A call to one
	// passes the check, and fails by name when it is reached.
	Unsupported []string
}

// Package is a library. Several may share a name, and then act as one. The
// nameless package holds the functions and the methods of built-in types.
type Package struct {
	Name     string
	Doc      string
	Implicit bool // it needs no IMPORT
	Funcs    []Func
	Classes  []*Class
	// Unsupported names Genero's classes (or, in the nameless package, functions)
	// that this runtime lacks. A name may end in "*". Their use passes the check,
	// and fails by name when it is reached.
	Unsupported []string
}
