package parser

import (
	"github.com/fgl/fgl/lexer"
	"github.com/fgl/fgl/parser/ast"
)

// items parses a whole input of the REPL.
func (c cursor) items() []ast.Node {
	var items []ast.Node
	for c.skipSemicolons(); !c.atEOF(); c.skipSemicolons() {
		item := c.item()
		items = append(items, item)
		if d, ok := item.(*ast.Import); ok {
			for _, more := range c.moreImports(d) {
				items = append(items, more)
			}
		}
	}
	return items
}

func (c cursor) item() ast.Node {
	if !c.atKeywordVariable() {
		if c.atInputDeclaration() {
			return c.declaration()
		}
		if s, ok := c.lookup(0); ok {
			return c.parseStatement(s)
		}
	}
	return c.parseStatement(statement{parse: cursor.bareExpression})
}

// atKeywordVariable reports whether the first word is a name in an expression,
// whatever statement it could start.
func (c cursor) atKeywordVariable() bool {
	if c.kind(1) == lexer.EOF || c.key(1) == ";" {
		// Alone on a line these begin their statement, since what follows is usually on the next.
		switch c.key(0) {
		case "MAIN", "GLOBALS", "TRY", "CASE", "SQL", "DEFINE", "SELECT":
			return false
		}
		s, _ := c.lookup(0)
		return !s.bare
	}
	if c.key(1) == "(" && !c.peek(1).Space {
		// "open(1)" is a call, but "DISPLAY(1)" and "IF(a) THEN" are statements.
		switch c.key(0) {
		case "IF", "WHILE", "CASE", "DISPLAY", "RETURN", "SLEEP", "RUN", "PRINT", "SELECT", "FUNCTION":
			return false
		}
		return true
	}
	switch c.key(1) {
	case "*":
		return c.key(0) != "SELECT"
	case "+", "-":
		// "message - 1" subtracts, and "DISPLAY -1" does not.
		return c.key(0) != "DISPLAY" && c.peek(1).Space == c.peek(2).Space
	case "[":
		return !c.peek(1).Space
	}
	if c.kind(1) == lexer.Ident && (c.key(2) == "=" || c.key(2) == "(" && c.key(1) != "IN" || c.key(0) == "DEFINE" ||
		c.key(0) == "DISPLAY" || c.key(0) == "VAR") {
		return false // "LET mod = 1"
	}
	return c.continuesOperand(1)
}

func (c cursor) atInputDeclaration() bool {
	switch c.key(0) {
	case "OPTIONS":
		return c.key(1) == "SHORT"
	case "DIALOG":
		return c.kind(1) == lexer.Ident && c.key(2) == "(" && c.key(1) != "ATTRIBUTES" && c.key(1) != "ATTRIBUTE"
	case "DATABASE":
		return false
	}
	parse, _ := c.chooseDeclaration()
	return parse != nil
}

func (c cursor) bareExpression() ast.Stmt {
	// A word followed by an operand is a misspelt statement.
	after := c.peek(1)
	if c.atCloser(0) && c.kind(1) == lexer.Ident && !c.continuesOperand(1) || !c.startsExpr(0) {
		return c.notStatement()
	}
	start := c.lex.MakeCheckpoint()
	s := &ast.ExprStmt{Pos: c.pos(), X: c.expr()}
	if t := c.peek(0); !t.LineStart && t.Key != ";" {
		if t == after && t.Kind != lexer.Punct {
			c.lex.LoadCheckpoint(start)
			return c.notStatement()
		}
		panic(c.expected("an operator or the end of the line"))
	}
	return s
}
