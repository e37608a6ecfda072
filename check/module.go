package check

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/ws/contract"
)

// Module is a module and the names that it sees.
type Module struct {
	*Checker
	Symbol *types.Module

	decls        []ast.Decl
	scope        *scope // the module's own names, inside those of its GLOBALS
	globalScope  *scope
	funcs        map[string]*types.Func
	imports      []imported
	foreign      []foreignName
	schemas      []*ast.Schema
	sqlNames     map[string]sqlName
	globalsFiles []string
	shortCircuit bool
	whenever     whenever

	variables []variableGroup
	functions []*function
}

// variableGroup is the variables of one DEFINE item at module level.
type variableGroup struct {
	spec *ast.VarSpec
	vars []*types.Var
}

// Add takes in a module, and collects its names.
func (c *Checker) Add(tree *ast.Module, file string) *Module {
	name := strings.TrimSuffix(filepath.Base(file), filepath.Ext(file))
	m := &Module{Checker: c, Symbol: &types.Module{Name: name, File: file}, funcs: map[string]*types.Func{}}
	m.globalScope = &scope{}
	m.scope = &scope{outer: m.globalScope}
	m.collect(tree.Decls)
	return m
}

func (m *Module) collect(decls []ast.Decl) {
	m.decls = decls
	m.undeclared = append(m.undeclared, m)
	for _, decl := range decls {
		switch d := decl.(type) {
		case *ast.CompilerOptions:
			m.shortCircuit = m.shortCircuit || d.ShortCircuit
		case *ast.Package:
			m.Symbol.Package = strings.Join(d.Path, ".")
		case *ast.Schema:
			m.schemas = append(m.schemas, d)
		case *ast.Globals, *ast.GlobalsFile:
			m.collectGlobals(d, m.Symbol.File)
		case *ast.Define, *ast.Constant, *ast.TypeDecl:
			m.collectData(d, m.scope)
		case *ast.Main:
			m.collectFunction(&ast.Function{
				Pos: d.Pos, Visibility: ast.Private, Name: &ast.Ident{Pos: d.Pos, Name: "main"}, Body: d.Body, End: d.End,
			}, d)
		case *ast.Function:
			m.collectFunction(d, d)
		case *ast.Dialog:
			m.collectFunction(&ast.Function{
				Pos: d.Pos, Visibility: d.Visibility, Name: d.Name, Signature: ast.Signature{Params: d.Params}, Body: d.Body,
			}, d)
		case *ast.Report:
			m.collectFunction(&ast.Function{
				Pos: d.Pos, Visibility: d.Visibility, Name: d.Name, Signature: ast.Signature{Params: d.Params}, Body: d.Decls, End: d.End,
			}, d).symbol.Report = true
		}
	}
}

// collectGlobals takes in a GLOBALS block, or those of the file that a GLOBALS line names.
func (m *Module) collectGlobals(decl ast.Decl, file string) {
	switch d := decl.(type) {
	case *ast.Globals:
		for _, inner := range d.Decls {
			m.collectData(inner, m.globalScope)
		}
	case *ast.Schema:
		m.schemas = append(m.schemas, &ast.Schema{Pos: d.Pos, Name: d.Name, Quoted: d.Quoted})
	case *ast.GlobalsFile:
		tree, err := m.importer.Globals(d.Path, file)
		if err != nil {
			m.reportAt(d.Pos, diag.Unreadable, err)
			return
		}
		if name := tree.Pos.Filename; name != m.Symbol.File && !slices.Contains(m.globalsFiles, name) {
			m.globalsFiles = append(m.globalsFiles, name)
			for _, inner := range tree.Decls {
				m.collectGlobals(inner, name)
			}
		}
	}
}

// collectData declares the names of a DEFINE, CONSTANT or TYPE, to be resolved later.
func (m *Module) collectData(decl ast.Decl, s *scope) {
	global := s == m.globalScope
	declared := func(name string, pos diag.Pos, visibility ast.Keyword) types.Decl {
		return types.Decl{Name: name, Pos: pos, Module: m.Symbol, Public: global || visibility == ast.Public}
	}
	switch d := decl.(type) {
	case *ast.Define:
		for _, spec := range d.Specs {
			group := variableGroup{spec: spec}
			for _, id := range spec.Names {
				v := &types.Var{Decl: declared(id.Name, id.Pos, d.Visibility), Storage: types.ModuleLevel}
				if global {
					v.Storage = types.Global
				}
				group.vars = append(group.vars, v)
				m.define(s, v)
			}
			m.variables = append(m.variables, group)
			m.Symbol.Vars = append(m.Symbol.Vars, group.vars...)
		}
	case *ast.Constant:
		for _, spec := range d.Specs {
			k := &types.Const{Decl: declared(spec.Name, spec.Pos, d.Visibility)}
			m.Symbol.Consts = append(m.Symbol.Consts, k)
			m.lazy[k] = func() { m.outside().constant(k, spec) }
			m.define(s, k)
		}
	case *ast.TypeDecl:
		for _, spec := range d.Specs {
			named := &types.Named{Decl: declared(spec.Name, spec.Pos, d.Visibility)}
			m.Symbol.Types = append(m.Symbol.Types, named)
			m.lazy[named] = func() { m.outside().namedType(named, spec) }
			m.define(s, named)
		}
	}
}

func (m *Module) collectFunction(d *ast.Function, source ast.Decl) *function {
	f := m.newFunction(d.Name.Name, d.Name.Pos)
	f.decl, f.source, f.ir.End = d, source, d.End
	f.symbol.Public = d.Visibility != ast.Private
	m.functions = append(m.functions, f)
	if d.Receiver != nil {
		return f
	}
	key := types.Key(d.Name.Name)
	if earlier := m.funcs[key]; earlier != nil && earlier.Module == m.Symbol {
		m.redefined(f.symbol, earlier)
	} else {
		f.replaces = earlier
	}
	m.funcs[key] = f.symbol
	m.Symbol.Funcs = append(m.Symbol.Funcs, f.symbol)
	return f
}

func (m *Module) resolveDeclarations() {
	for _, k := range m.Symbol.Consts {
		m.resolve(k)
	}
	for _, named := range m.Symbol.Types {
		m.resolve(named)
	}
	for _, group := range m.variables {
		t := m.outside().variableType(group.spec)
		for _, v := range group.vars {
			v.Type = t
			if v.Storage == types.Global {
				m.linkGlobal(v)
			}
		}
	}
	for _, f := range m.functions {
		f.declare()
	}
}

// linkGlobal holds every declaration of a global to the type of the first.
func (m *Module) linkGlobal(v *types.Var) {
	key := types.Key(v.Name)
	switch first := m.globals[key]; {
	case first == nil:
		m.globals[key] = v
		m.newGlobals = append(m.newGlobals, key)
	case !types.Identical(first.Type, v.Type):
		m.errorf(diag.GlobalMismatch, v.Pos, "global '%s' is %s here, and %s at %s", v.Name, v.Type, first.Type, first.Pos)
	}
}

func (m *Module) checkContract() {
	_, errors := contract.Build(m.Symbol)
	m.Report(errors...)
}

// checkBodies goes in source order, because a WHENEVER governs the later lines.
func (m *Module) checkBodies() *ir.Module {
	init := m.outside()
	for _, group := range m.variables {
		if group.spec.Init != nil {
			init.ir.Body = append(init.ir.Body, init.initialize(group.vars[0], group.spec)...)
		}
	}
	checked := &ir.Module{Symbol: m.Symbol, Init: init.ir}
	functions := m.functions
	for _, decl := range m.decls {
		if w, is := decl.(*ast.Whenever); is {
			init.setWhenever(w)
		} else if len(functions) > 0 && functions[0].source == decl {
			checked.Funcs = append(checked.Funcs, functions[0].checkBody())
			functions = functions[1:]
		}
	}
	m.decls, m.variables, m.functions = nil, nil, nil
	return checked
}
