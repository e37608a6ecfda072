package parser

import (
	"errors"
	"io"
	"reflect"

	"github.com/alecthomas/participle/v2"
	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/lexer"
	"github.com/fgl/fgl/parser/ast"
)

// grammar is what participle's callbacks close over, since they get no context.
type grammar struct {
	state
	statements table
	rules      map[reflect.Type]any // *participle.Parser[T] for each T built so far
	options    []participle.Option
}

// state belongs to the source being parsed.
type state struct {
	tokens    []lexer.Token
	errors    diag.List
	truncated bool // the tokens end early, so an error at their end means nothing
	stopped   bool // a limit was passed, and nothing more is reported
	lastFault int  // the index of the token at which the last error was found

	depth int // of the node being parsed
	peak  int // the greatest depth in the expression being parsed

	open      map[string]int // the blocks that are open, counted by the word after END
	inReport  bool
	dialog    *ast.UI // the innermost dialog, which collects the statements of its clauses
	declaring bool    // no statement of the routine has been seen yet
}

// rule parses a T by its struct tags. The parser for T is built on first use.
func rule[T any](c cursor) *T {
	key := reflect.TypeFor[T]()
	p, ok := c.rules[key].(*participle.Parser[T])
	if !ok {
		p = participle.MustBuild[T](c.options...)
		c.rules[key] = p
	}
	start := c.lex.MakeCheckpoint()
	node, err := p.ParseFromLexer(c.lex, participle.AllowTrailing(true))
	if err != nil {
		panic(c.translate(err, start))
	}
	return node
}

func (g *grammar) participleOptions() []participle.Option {
	return []participle.Option{
		participle.Lexer(tokenKinds{}),
		participle.CaseInsensitive("Ident"),
		participle.UseLookahead(0),
		callback(g, func(c cursor) (ast.Decl, bool) { return c.global() }),
		callback(g, func(c cursor) (ast.Stmt, bool) { return c.statement() }),
		callback(g, func(c cursor) (ast.Type, bool) { return c.optionalType() }),
		callback(g, func(c cursor) (ast.Expr, bool) { return c.expr(), true }),
		callback(g, func(c cursor) (ast.Operand, bool) { return c.exprAbove(precUsing), true }),
		callback(g, func(c cursor) (ast.Target, bool) { return c.target(), true }),
		callback(g, func(c cursor) (parenthesized, bool) { c.skipParentheses(); return struct{}{}, true }),
	}
}

// callback lets parse supply the fields of type T. It reports whether a T starts at the cursor.
func callback[T any](g *grammar, parse func(cursor) (T, bool)) participle.Option {
	return participle.ParseTypeWith(func(lex *plexer.PeekingLexer) (node T, err error) {
		c, found := cursor{g, lex}, false
		if f := c.try(func() { node, found = parse(c) }); f != nil {
			return node, f
		}
		if !found {
			return node, participle.NextMatch
		}
		return node, nil
	})
}

// tokenKinds names the kinds of token for the struct tags.
type tokenKinds struct{}

func (tokenKinds) Symbols() map[string]plexer.TokenType {
	return map[string]plexer.TokenType{
		"EOF":    plexer.EOF,
		"Ident":  plexer.TokenType(lexer.Ident),
		"Number": plexer.TokenType(lexer.Number),
		"String": plexer.TokenType(lexer.String),
	}
}

// Lex is never called: every rule starts from tokens.
func (tokenKinds) Lex(string, io.Reader) (plexer.Lexer, error) { return nil, errors.ErrUnsupported }

// replay gives participle the tokens of a source.
type replay struct{ tokens []lexer.Token }

func (r *replay) Next() (plexer.Token, error) {
	t := &r.tokens[0]
	if t.Kind == lexer.EOF {
		return plexer.EOFToken(plexer.Position(t.Pos)), nil
	}
	r.tokens = r.tokens[1:]
	return plexer.Token{Type: plexer.TokenType(t.Kind), Value: t.Text, Pos: plexer.Position(t.Pos)}, nil
}

func upgrade(tokens []lexer.Token) *plexer.PeekingLexer {
	lex, _ := plexer.Upgrade(&replay{tokens}) // replay never fails
	return lex
}
