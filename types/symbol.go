package types

import (
	"strings"

	"github.com/fgl/fgl/diag"
)

// SameName compares two BDL names, which ignore case.
func SameName(a, b string) bool { return strings.EqualFold(a, b) }

// Key is the form of a name that maps are indexed by.
func Key(name string) string { return strings.ToLower(name) }

// Decl is what every declared name has.
type Decl struct {
	Name   string // as declared
	Pos    diag.Pos
	Module *Module // nil for what is built in
	Public bool
}

// Declaration makes each type that embeds a Decl a [Symbol].
func (d *Decl) Declaration() *Decl { return d }

// Symbol is a *Var, *Const, *Named or *Func.
type Symbol interface{ Declaration() *Decl }

// Storage says where a variable lives.
type Storage uint8

// The places of a variable.
const (
	Local Storage = iota
	ModuleLevel
	Global
)

// Var is a variable or a parameter. Its attributes are those of its type.
type Var struct {
	Decl
	Type    *Type
	Storage Storage
	// Slot is a local's place in its frame, set by the checker, or another
	// variable's place in an instance, set when its module joins a program.
	Slot int
}

// Const is a constant.
type Const struct {
	Decl
	Type  *Type
	Value any // a values.Cell, which this package lies beneath
}

// Named is a TYPE declaration. Type carries the declaration's own attributes.
type Named struct {
	Decl
	Type *Type
}

// Func is a function, a method or a report, of a module or built in.
type Func struct {
	Decl
	Sig      *Signature
	Attrs    Attrs
	Receiver *Type  // of a method; nil for a class method of a library
	Report   bool   // declared with REPORT
	Doc      string // of a builtin
	Code     any    // what runs it: set by the interpreter, or by the library
}

// Signature gives a function's parameters and results.
type Signature struct {
	Params  []Param
	Results []*Type
	// Returns is false for a function without a RETURNS clause, whose results
	// are known only at run time.
	Returns bool
	// Variadic says that a builtin's last parameter stands for any number of arguments.
	Variadic bool
}

// Param is a parameter. Its attributes are those of its type.
type Param struct {
	Name     string
	Pos      diag.Pos
	Type     *Type
	InOut    bool
	Optional bool // a builtin's argument may be left out
}

// Module is what one source file declares. The lists keep declared order.
type Module struct {
	Name    string // the file's name, without its extension
	Package string // dotted; empty outside a package
	File    string
	Vars    []*Var // module variables, and the globals that the module declares
	Consts  []*Const
	Types   []*Named
	Funcs   []*Func // functions and reports, MAIN as "main"; methods are on their types
}

// FullName is the name that imports the module: "pkg.name".
func (m *Module) FullName() string {
	if m.Package == "" {
		return m.Name
	}
	return m.Package + "." + m.Name
}

// Func finds a function by name, or gives nil.
func (m *Module) Func(name string) *Func { return find(m.Funcs, name) }

// Var finds a variable by name, or gives nil.
func (m *Module) Var(name string) *Var { return find(m.Vars, name) }

func find[S Symbol](list []S, name string) (none S) {
	for _, s := range list {
		if SameName(s.Declaration().Name, name) {
			return s
		}
	}
	return none
}

// Library is the built-in names, as the checker sees them. Names ignore case.
type Library interface {
	// Func finds a built-in function. It is nil if there is none.
	Func(name string) *Func
	// Package reports whether a package exists, and whether it needs no IMPORT.
	Package(name string) (found, implicit bool)
	// Class finds the type of a class's objects, or gives nil.
	Class(pkg, name string) *Type
	// Member finds a method (*Func) or a constant (*Const) of a class or of a
	// built-in type, or gives nil.
	Member(t *Type, name string) Symbol
	// Names lists the functions and packages, ClassNames a package's classes and
	// MemberNames a type's members.
	Names() []string
	ClassNames(pkg string) []string
	MemberNames(t *Type) []string
}
