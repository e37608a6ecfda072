// Package check resolves every name and type of a program, and gives its
// modules as [ir] trees.
//
// Modules may import each other, so work goes in three steps: names are
// collected as modules are added, then all declarations are resolved, and then
// the bodies. A false error blocks a working program, so where Genero's rule is
// not known the checker accepts.
package check

import (
	"github.com/fgl/fgl/db/schema"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
	"strings"
)

// Importer finds the other files of a program. It adds the modules that it gives.
type Importer interface {
	// Import gives the module of a path or, with wildcard, those of a package.
	// It gives none for a module that Genero ships and this runtime lacks.
	Import(path []string, wildcard bool, from *types.Module) ([]*Module, error)
	// Globals parses the file that a GLOBALS line in the file from names.
	Globals(path, from string) (*ast.Module, error)
	// Link gives a module that has a function which nothing imports, or nil.
	Link(function string, from *types.Module) *Module
	// Schema reads the file of the schema that a line names.
	Schema(name string, pos diag.Pos) (schema.Schema, *diag.Error)
}

// Gap is the use of a feature that fails when it is reached.
type Gap struct {
	Pos     diag.Pos
	Feature string
}

// Result is what was checked since the last result.
type Result struct {
	Modules []*ir.Module
	// Diagnostics are errors and warnings. With an error, Modules cannot run.
	Diagnostics diag.List
	// Unlinked are the calls of functions that no module has.
	Unlinked diag.List
	Gaps     []Gap
}

// Checker checks the modules of one program.
type Checker struct {
	library  types.Library
	importer Importer
	result   Result

	undeclared, unchecked []*Module
	// lazy holds the types and constants that are not resolved yet, and nil for
	// one that is being resolved.
	lazy map[types.Symbol]func()
	// signatures are resolved last, because one may name the type that holds it.
	signatures []func()
	globals    map[string]*types.Var
	newGlobals []string
	resolving  int // the declarations that are being completed
	// likes holds the tables of RECORD LIKE, by the Like of their types.
	likes map[string]*schema.Table
}

// New makes a checker for one program.
func New(library types.Library, importer Importer) *Checker {
	return &Checker{
		library: library, importer: importer, likes: map[string]*schema.Table{},
		lazy: map[types.Symbol]func(){}, globals: map[string]*types.Var{},
	}
}

// Finish checks the modules that were added, and all that they need.
func (c *Checker) Finish() Result {
	c.declare()
	for len(c.unchecked) > 0 {
		m := c.unchecked[0]
		c.unchecked = c.unchecked[1:]
		c.result.Modules = append(c.result.Modules, m.checkBodies())
	}
	result := c.result
	if result.Diagnostics.Failed() {
		for _, name := range c.newGlobals {
			delete(c.globals, name)
		}
	}
	c.result, c.newGlobals = Result{}, nil
	return result
}

// declare resolves the declarations of the modules that were added.
func (c *Checker) declare() {
	for i := 0; i < len(c.undeclared); i++ { // Importing adds to the list.
		c.undeclared[i].importAll()
	}
	modules := c.undeclared
	c.undeclared = nil
	for _, m := range modules {
		m.resolveDeclarations()
	}
	c.resolveSignatures()
	for _, m := range modules {
		m.checkContract()
	}
	c.unchecked = append(c.unchecked, modules...)
}

func (c *Checker) resolveSignatures() {
	for i := 0; i < len(c.signatures); i++ {
		c.signatures[i]()
	}
	c.signatures = nil
}

// resolve completes a type or a constant. It reports false for one that is
// defined by itself.
func (c *Checker) resolve(sym types.Symbol) bool {
	complete, pending := c.lazy[sym]
	switch {
	case !pending:
		return true
	case complete == nil:
		d := sym.Declaration()
		c.errorf(diag.BadType, d.Pos, "'%s' is defined in terms of itself", d.Name)
		return false
	case c.resolving >= maxResolving:
		d := sym.Declaration()
		c.errorf(diag.NestingLimit, d.Pos, "'%s' ends a chain of more than %d declarations that each need the next", d.Name, maxResolving)
		return false
	}
	c.lazy[sym] = nil
	c.resolving++
	complete()
	c.resolving--
	delete(c.lazy, sym)
	return true
}

// Report adds diagnostics to the next result.
func (c *Checker) Report(errors ...*diag.Error) {
	c.result.Diagnostics = append(c.result.Diagnostics, errors...)
}

// reportAt reports an error of another package, at pos unless it has its own place.
func (c *Checker) reportAt(pos diag.Pos, code *diag.Code, err error) {
	e := *diag.From(err)
	if e.Code.Class != diag.Compile {
		e.Detail, e.Code = e.Summary(), code
	}
	if e.Pos.Line == 0 {
		e.Pos = pos
	}
	c.Report(&e)
}

// errorf reports an error, and gives an expression that causes no further ones.
func (c *Checker) errorf(code *diag.Code, pos diag.Pos, format string, args ...any) ir.Expr {
	e := code.At(pos, format, args...)
	if c.result.Diagnostics.Failed() && strings.Contains(e.Detail, invalid.Class) {
		return fail(e) // It only follows from the type's own error.
	}
	return c.reject(e)
}

func (c *Checker) reject(e *diag.Error) ir.Expr {
	c.Report(e)
	return fail(e)
}

// unsupported gives an expression that fails by name when it is reached.
func (c *Checker) unsupported(pos diag.Pos, feature string) ir.Expr {
	if !strings.Contains(feature, invalid.Class) {
		c.result.Gaps = append(c.result.Gaps, Gap{pos, feature})
	}
	return fail(diag.Unsupported.At(pos, "%s", feature))
}

func fail(e *diag.Error) *ir.Fail { return &ir.Fail{Typed: typed(types.Any), Err: e} }

func failed(x ir.Expr) bool {
	_, is := x.(*ir.Fail)
	return is
}

func typed(t *types.Type) ir.Typed { return ir.Typed{T: t} }

const maxResolving = 10_000
