// Package parser turns BDL source into the tree of package ast.
//
// participle parses statements, declarations and types from their struct tags,
// and calls back into this package for each nested one. The callbacks choose a
// rule by the leading words, so a rule is built only when a source uses it and
// nothing backtracks. They also count the depth and recover from errors.
// Expressions and the end of static SQL are parsed by hand.
//
// A tree is returned even with errors, and no tree is deeper than [MaxDepth].
package parser

import (
	"reflect"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/lexer"
	"github.com/fgl/fgl/parser/ast"
)

// MaxDepth limits the nesting of statements, types and expressions together.
// Each operator of a chain is one level, since later passes recurse on them.
const MaxDepth = 10_000

// Options configures the reading of sources.
type Options = lexer.Options

// Parser parses sources one after another, on one goroutine. It keeps the rules
// that it has built, so reusing it is cheaper than making another.
type Parser struct {
	grammar
	files  *lexer.Lexer
	inputs *lexer.Lexer // holds the macros of earlier inputs
}

// New makes a parser.
func New(options Options) *Parser {
	p := &Parser{files: lexer.New(options), inputs: lexer.New(options)}
	p.statements = statementTable()
	p.rules = map[reflect.Type]any{}
	p.options = p.participleOptions()
	return p
}

// ParseFile parses the module src, which came from path.
func (p *Parser) ParseFile(path string, src []byte) (*ast.Module, diag.List) {
	p.files.Reset()
	source := p.files.Lex(path, src)
	c := p.begin(source)
	module := &ast.Module{Pos: startOf(path), Decls: c.declarations(), Includes: source.Includes}
	return module, p.end()
}

// ParseInput parses one input of the REPL. Its macros last for later inputs,
// unless it has errors. An error is Incomplete only if it is the sole one.
func (p *Parser) ParseInput(name string, src []byte) (*ast.Input, diag.List) {
	inputs := p.inputs.Clone()
	source := inputs.Lex(name, src)
	c := p.begin(source)
	input := &ast.Input{Pos: startOf(name), Items: c.items(), Includes: source.Includes}
	errs := p.end()
	if !errs.Failed() {
		p.inputs = inputs
	}
	return input, errs
}

func startOf(path string) diag.Pos { return diag.Pos{Filename: path, Line: 1, Column: 1} }

func (g *grammar) begin(source lexer.Result) cursor {
	g.state = state{tokens: source.Tokens, errors: source.Errors, truncated: source.Truncated, lastFault: -1, open: map[string]int{}}
	return cursor{g, upgrade(source.Tokens)}
}

func (g *grammar) end() diag.List {
	errs := g.errors
	g.state = state{}
	failures := 0
	for _, e := range errs {
		if e.Code.Class != diag.Warning {
			failures++
		}
	}
	for _, e := range errs {
		e.Incomplete = e.Incomplete && failures == 1
	}
	return errs.Sorted()
}
