package parser

import (
	"github.com/fgl/fgl/lexer"
	"github.com/fgl/fgl/parser/ast"
)

func (c cursor) declare() ast.Stmt {
	s := rule[ast.Declare](c)
	switch {
	case s.From != nil:
	case c.key(0) == "SQL" && c.sqlBlockLen() > 0:
		s.Query = c.sqlBlock()
	case c.key(0) == "SELECT" || c.key(0) == "INSERT" || c.key(0) == "(":
		s.Query = c.staticSQL()
	default:
		s.Prepared = c.name()
	}
	return s
}

func (c cursor) fetch() ast.Stmt {
	s := rule[ast.Fetch](c)
	switch s.Direction {
	case "":
		s.Direction = "NEXT"
	case "PRIOR":
		s.Direction = "PREVIOUS"
	}
	return s
}

func (c cursor) commit() ast.Stmt {
	s := &ast.Commit{Pos: c.skip(1)}
	c.accept("WORK")
	return s
}

func (c cursor) rollback() ast.Stmt {
	s := rule[ast.Rollback](c)
	if s.ToSavepoint && c.startsOperand(0) {
		s.Savepoint = c.name().Name
	}
	return s
}

func (c cursor) setLockMode() ast.Stmt {
	s := rule[ast.SetLockMode](c)
	if s.Wait {
		s.Seconds = c.optionalExpr()
	}
	return s
}

func (c cursor) load() ast.Stmt {
	s := rule[ast.Load](c)
	if c.key(0) != "INSERT" {
		s.Text = c.expr()
		return s
	}
	start := c.index()
	c.next()
	c.expect("INTO")
	for more := true; more; more = c.accept(".") || c.accept(":") || c.accept("@") {
		if c.kind(0) == lexer.String {
			c.next()
		} else {
			c.name()
		}
	}
	if c.key(0) == "(" {
		c.skipParentheses()
	}
	s.Insert = &ast.SQL{Pos: c.tokens[start].Pos}
	for _, t := range c.tokens[start:c.index()] {
		s.Insert.Tokens = append(s.Insert.Tokens, sqlToken(&t))
	}
	return s
}

func (c cursor) unload() ast.Stmt {
	s := rule[ast.Unload](c)
	if c.key(0) == "SELECT" {
		s.Query = c.staticSQL()
	} else {
		s.Text = c.expr()
	}
	return s
}

// sqlBlockLen counts the tokens between the word SQL here and END SQL. It gives
// -1 if the routine ends first.
func (c cursor) sqlBlockLen() int {
	for n := 1; c.kind(n) != lexer.EOF; n++ {
		switch key := c.key(n); {
		case key == "END" && c.key(n+1) == "SQL":
			return n - 1
		case key == "SQL" && (c.peek(n).LineStart || c.key(n-1) == "FOR"),
			key == "END" && c.key(n+1) == "MAIN",
			key == "END" && c.key(n+1) == "FUNCTION" && c.key(n+2) != "END":
			return -1
		}
	}
	return -1
}

func (c cursor) sqlBlock() *ast.SQL {
	n := c.sqlBlockLen()
	pos := c.skip(1)
	if n == 0 {
		c.skip(2)
		c.reject(pos, "the SQL block is empty")
		return &ast.SQL{Pos: pos, Block: true}
	}
	if n < 0 {
		for !c.atEOF() && !c.atEnd(0) {
			c.next()
		}
		panic(c.expected("END SQL"))
	}
	s := &ast.SQL{Pos: pos, Block: true, Tokens: c.sqlTokens(n)}
	c.skip(2)
	return s
}

func (c cursor) staticSQL() *ast.SQL {
	start := c.lex.MakeCheckpoint()
	c.skipStaticSQL()
	n := c.index() - start.Cursor()
	c.lex.LoadCheckpoint(start)
	return &ast.SQL{Pos: c.pos(), Tokens: c.sqlTokens(n)}
}

// sqlTokens consumes n tokens of SQL.
func (c cursor) sqlTokens(n int) []ast.SQLToken {
	// Each path parses its subscripts again. Without a limit that is quadratic.
	const maxBrackets = 4
	tokens := make([]ast.SQLToken, n)
	brackets := 0
	for i := range tokens {
		t := c.peek(0)
		tokens[i] = sqlToken(t)
		switch {
		case t.Key == "[":
			brackets++
		case t.Key == "]":
			brackets--
		case t.Kind == lexer.Ident && c.key(-1) != "." && brackets < maxBrackets:
			tokens[i].Path, tokens[i].Span = c.sqlPath(n - i)
		}
		c.next()
	}
	return tokens
}

// sqlPath parses the name path that starts here, within limit tokens, and leaves the cursor.
func (c cursor) sqlPath(limit int) (path ast.Expr, span int) {
	t := c.peek(0)
	if second := c.key(1); second == "." || second == "[" || second == "THRU" || second == "THROUGH" {
		start := c.lex.MakeCheckpoint()
		f := c.try(func() {
			defer c.leave(c.enter())
			path = c.thru(c.selectors(c.name(), false))
		})
		span = c.index() - start.Cursor()
		if c.stopped {
			panic(c.expected("less nesting"))
		}
		c.lex.LoadCheckpoint(start)
		if f == nil && span <= limit {
			return path, span
		}
	}
	return &ast.Ident{Pos: t.Pos, Name: t.Text}, 1
}

func sqlToken(t *lexer.Token) ast.SQLToken {
	s := ast.SQLToken{Pos: t.Pos, Kind: ast.SQLPunct, Text: t.Text, Space: t.Space}
	switch t.Kind {
	case lexer.Ident:
		s.Kind = ast.SQLWord
	case lexer.Number:
		s.Kind = ast.SQLNumber
	case lexer.String:
		s.Kind, s.Value = ast.SQLString, lexer.Unquote(t.Text)
	case lexer.Hint:
		s.Kind = ast.SQLHint
	}
	return s
}
