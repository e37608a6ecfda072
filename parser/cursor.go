package parser

import (
	"strconv"

	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/lexer"
	"github.com/fgl/fgl/parser/ast"
)

// cursor is a place in the tokens. participle copies its lexer for each branch,
// so every callback gets a cursor of its own.
//
// Its methods report a syntax error by panicking with a *fault, which try recovers.
type cursor struct {
	*grammar
	lex *plexer.PeekingLexer
}

func (c cursor) index() int { return c.lex.Cursor() }

// peek gives the token n places ahead, or EOF.
func (c cursor) peek(n int) *lexer.Token { return &c.tokens[max(min(c.index()+n, len(c.tokens)-1), 0)] }

func (c cursor) key(n int) string      { return c.peek(n).Key }
func (c cursor) kind(n int) lexer.Kind { return c.peek(n).Kind }
func (c cursor) pos() diag.Pos         { return c.peek(0).Pos }
func (c cursor) atEOF() bool           { return c.kind(0) == lexer.EOF }

func (c cursor) next() *lexer.Token {
	t := c.peek(0)
	c.lex.Next()
	return t
}

// skip consumes n tokens, and gives the place of the first.
func (c cursor) skip(n int) diag.Pos {
	pos := c.pos()
	for range n {
		c.lex.Next()
	}
	return pos
}

// accept consumes the given words or marks if they all come next.
func (c cursor) accept(keys ...string) bool {
	for i, key := range keys {
		if c.key(i) != key {
			return false
		}
	}
	c.skip(len(keys))
	return true
}

func (c cursor) expect(key string) {
	if !c.accept(key) {
		panic(c.expected(display(key)))
	}
}

func (c cursor) name() *ast.Ident {
	if c.kind(0) != lexer.Ident {
		panic(c.expected("a name"))
	}
	t := c.next()
	return &ast.Ident{Pos: t.Pos, Name: t.Text}
}

// qualifiedName parses "[module.]name".
func (c cursor) qualifiedName() ast.Expr {
	defer c.leave(c.enter())
	first := c.name()
	var x ast.Expr = first
	for c.accept(".") {
		c.deepen()
		name := c.name()
		x = &ast.Member{Pos: first.Pos, X: x, Name: name.Name, NamePos: name.Pos}
	}
	return x
}

// smallNumber parses a number from 1 to limit.
func (c cursor) smallNumber(limit int) int {
	n, err := strconv.Atoi(c.peek(0).Text)
	if err != nil || n < 1 || n > limit {
		panic(c.expected("a number from 1 to " + strconv.Itoa(limit)))
	}
	c.next()
	return n
}

// enter starts a node one level down. Its result is for leave.
func (c cursor) enter() (outerPeak int) {
	outerPeak = c.peak
	c.depth++
	c.peak = c.depth - 1
	c.deepen()
	return outerPeak
}

func (c cursor) leave(outerPeak int) {
	c.depth--
	c.peak = max(c.peak, outerPeak)
}

// deepen notes that all parsed since enter becomes the operand of a new node.
func (c cursor) deepen() {
	if c.peak++; c.peak > MaxDepth {
		c.stop(diag.NestingLimit.At(c.pos(), "statements, types or operators are nested more than %d deep", MaxDepth))
		panic(c.expected("less nesting"))
	}
}
