package check

import (
	"maps"
	"slices"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
)

// InputFunc names the function that holds the statements of a REPL input.
const InputFunc = "<input>"

// AddInput takes in one input of the REPL, as a module that sees all that
// earlier (which may be nil) sees, its private names too. The earlier module is
// not changed, so an input with errors can be dropped.
func (c *Checker) AddInput(input *ast.Input, earlier *Module) *Module {
	m := &Module{Checker: c, Symbol: &types.Module{Name: "repl", File: input.Pos.Filename}, funcs: map[string]*types.Func{}}
	m.globalScope = &scope{}
	m.scope = &scope{outer: m.globalScope}
	if earlier != nil {
		m.globalScope.names, m.scope.names = maps.Clone(earlier.globalScope.names), maps.Clone(earlier.scope.names)
		m.funcs, m.sqlNames = maps.Clone(earlier.funcs), maps.Clone(earlier.sqlNames)
		m.imports, m.foreign, m.schemas = earlier.imports, slices.Clip(earlier.foreign), slices.Clip(earlier.schemas)
		m.shortCircuit, m.whenever = earlier.shortCircuit, earlier.whenever
	}
	body := &ast.Function{Pos: input.Pos, Visibility: ast.Private, Name: &ast.Ident{Pos: input.Pos, Name: InputFunc}}
	var decls []ast.Decl
	for _, item := range input.Items {
		if _, directive := item.(*ast.Whenever); !directive {
			if decl, is := item.(ast.Decl); is {
				decls = append(decls, decl)
				continue
			}
		}
		body.Body = append(body.Body, item.(ast.Stmt))
	}
	m.collect(append(decls, body))
	return m
}

// isInput reports the outermost statements of a REPL input, whose VAR must last.
func (f *function) isInput() bool { return f.symbol.Name == InputFunc && f.block.outer == nil }

// lasting declares a variable that later inputs see.
func (f *function) lasting(name string, pos diag.Pos, t *types.Type) *types.Var {
	v := &types.Var{Decl: f.declared(name, pos), Type: t, Storage: types.ModuleLevel}
	f.Symbol.Vars = append(f.Symbol.Vars, v)
	f.define(f.scope, v)
	return v
}

// replaceEarlier lets the callers of a function reach its new definition, if
// the signature is the same. Otherwise the new one only hides the old.
func (f *function) replaceEarlier() {
	old := f.replaces
	if old == nil {
		return
	}
	if old.Sig.Returns == f.symbol.Sig.Returns && types.SameSignature(old.Sig, f.symbol.Sig) {
		f.ir.Replaces = old
	} else if old.Receiver != nil {
		f.errorf(diag.Redefined, f.symbol.Pos, "method '%s' exists with another signature: declare its TYPE again first", old.Name)
	}
}

// show checks a bare expression. A call may have any number of results.
func (f *function) show(s *ast.ExprStmt) []ir.Stmt {
	switch e := s.X.(type) {
	case *ast.Call:
		return one(&ir.Show{At: f.at(), X: f.call(e)})
	case *ast.Star:
		return one(&ir.Show{At: f.at(), X: f.selected(e.X)})
	}
	return one(&ir.Show{At: f.at(), X: f.expr(s.X)})
}

// Visible lists the module's own variables, constants, types and functions, in no order.
func (m *Module) Visible() []types.Symbol {
	symbols := slices.AppendSeq(slices.Collect(maps.Values(m.scope.names)), maps.Values(m.globalScope.names))
	for _, f := range m.funcs {
		if f.Name != InputFunc {
			symbols = append(symbols, f)
		}
	}
	return symbols
}
