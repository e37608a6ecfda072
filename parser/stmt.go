package parser

import (
	"strings"

	"github.com/fgl/fgl/lexer"
	"github.com/fgl/fgl/parser/ast"
)

// words are the one or two words that select a statement.
type words struct{ first, second string }

// statement is an entry of the table of statements.
type statement struct {
	parse     func(cursor) ast.Stmt
	block     string // the word after its END, if it has one
	openEnded bool   // it has an END only when it has clauses
	bare      bool   // its first word can be all of it
	declares  bool   // it must precede the routine's other statements
}

// lookup finds the statement that starts n tokens ahead.
func (c cursor) lookup(n int) (statement, bool) {
	if c.kind(n) != lexer.Ident {
		return statement{}, false
	}
	if s, ok := c.statements[words{c.key(n), c.key(n + 1)}]; ok {
		return s, true
	}
	s, ok := c.statements[words{first: c.key(n)}]
	return s, ok
}

func (c cursor) skipSemicolons() {
	for c.key(0) == ";" {
		c.next()
	}
}

func (c cursor) statementList() []ast.Stmt {
	var list []ast.Stmt
	for s, ok := c.statement(); ok; s, ok = c.statement() {
		list = append(list, s)
	}
	return list
}

// statement parses one statement, and recovers from its errors. It reports
// false at the end of a list of statements.
func (c cursor) statement() (ast.Stmt, bool) {
	c.skipSemicolons()
	if c.atCloser(0) {
		return nil, false
	}
	s, ok := c.lookup(0)
	switch {
	case !ok:
		s.parse = cursor.notStatement
	case !s.declares:
		c.declaring = false
	case !c.declaring:
		c.reject(c.pos(), "%s must come before the first statement of its function; VAR can stand anywhere", c.key(0))
	}
	return c.parseStatement(s), true
}

func (c cursor) parseStatement(s statement) (node ast.Stmt) {
	start, pos, dialog := c.index(), c.pos(), c.dialog
	c.open[s.block]++
	if f := c.try(func() {
		defer c.leave(c.enter())
		node = s.parse(c)
	}); f != nil {
		c.report(f)
		// The statements that recovery finds are nested in this one.
		if c.depth++; c.depth < MaxDepth {
			c.recoverStatement(start, s)
		} else {
			c.stop(f.err)
		}
		c.depth--
		node = &ast.Bad{Pos: pos}
	}
	c.open[s.block]--
	c.dialog = dialog
	return node
}

// notStatement fails where no statement starts, with a hint for the usual causes.
func (c cursor) notStatement() ast.Stmt {
	word := c.key(0)
	if seconds := c.secondWords(word); len(seconds) > 0 && !c.continuesOperand(1) {
		c.next()
		panic(c.expected(oneOf(seconds) + " after " + word))
	}
	f := c.expected("a statement")
	switch {
	case word == "ELSEIF" || word == "ELIF" || word == "ELSIF":
		f.err.Hint = "write ELSE IF, with an END IF of its own"
	case word == "BETWEEN":
		f.err.Hint = "BETWEEN exists only in SQL; use >= and <="
	case word == "/" && (c.key(1) == "/" || c.key(1) == "*"):
		f.err.Hint = "a comment starts with -- or #, or stands in { }"
	case c.kind(0) != lexer.Ident:
	case c.key(1) == "=":
		f.err.Hint = "an assignment starts with LET"
	case c.key(1) == "(":
		f.err.Hint = "a call starts with CALL"
	default:
		f.err.Hint = c.suggestStatement(word)
	}
	panic(f)
}

func (c cursor) varStatement() ast.Stmt {
	s := rule[ast.Var](c)
	c.checkSpecs(s.Specs, true)
	return s
}

func (c cursor) let() ast.Stmt {
	s := rule[ast.Let](c)
	if _, ok := s.Target.(*ast.Call); ok {
		c.reject(ast.PosOf(s.Target), "a call cannot be assigned to")
	}
	return s
}

func (c cursor) call() ast.Stmt {
	s := rule[ast.CallStmt](c)
	c.requireCall(s.Call)
	return s
}

func (c cursor) requireCall(x ast.Expr) {
	if _, ok := x.(*ast.Call); !ok {
		f := c.expected(`"(" and the arguments of the call`)
		if c.peek(0).LineStart && !c.atEOF() {
			f.err.Pos = ast.PosOf(x)
		}
		panic(f)
	}
}

func (c cursor) returnStatement() ast.Stmt {
	if !c.startsOperand(1) {
		return &ast.Return{Pos: c.skip(1)}
	}
	return rule[ast.Return](c)
}

func (c cursor) exitProgram() ast.Stmt {
	if !c.startsOperand(2) {
		return &ast.ExitProgram{Pos: c.skip(2)}
	}
	return rule[ast.ExitProgram](c)
}

// optionalExpr parses an operand that may be left out, and otherwise gives nil.
func (c cursor) optionalExpr() ast.Expr {
	if !c.startsOperand(0) {
		return nil
	}
	return c.expr()
}

func (c cursor) locate() ast.Stmt {
	s := rule[ast.Locate](c)
	if s.InFile {
		s.File = c.optionalExpr()
	}
	return s
}

func (c cursor) whenever() *ast.Whenever {
	s := rule[ast.Whenever](c)
	s.Class = ast.Keyword(strings.Replace(string(s.Class), "SQL", "", 1))
	switch s.Action {
	case "CALL":
		s.Function = c.qualifiedName()
		c.accept("(", ")")
	case "GOTO", "GO TO":
		c.accept(":")
		s.Action, s.Label = "GOTO", c.name().Name
	}
	return s
}

func (c cursor) startReport() ast.Stmt {
	s := rule[ast.StartReport](c)
	nameDestination(s.To)
	return s
}

func (c cursor) outputToReport() ast.Stmt {
	s := rule[ast.OutputToReport](c)
	c.requireCall(s.Call)
	return s
}

func (c cursor) print() ast.Stmt {
	switch {
	case !c.startsOperand(1):
		return &ast.Print{Pos: c.skip(1), KeepLine: c.accept(";")}
	case c.atKeywordWithOperand(1, "FILE"):
		return rule[ast.PrintFile](c)
	}
	return rule[ast.Print](c)
}

// atKeywordWithOperand tells "PRINT FILE f" and "DISPLAY FORM f" from the use of a variable of that name.
func (c cursor) atKeywordWithOperand(n int, keyword string) bool {
	if c.key(n) != keyword || c.kind(n+1) == lexer.Punct || c.continuesOperand(n+1) {
		return false
	}
	return c.key(n+1) != "TO" && c.key(n+1) != "AT" && c.startsOperand(n+1)
}

func (c cursor) printX() ast.Stmt {
	s := rule[ast.PrintX](c)
	if c.startsOperand(0) {
		s.Values = c.exprList()
	}
	s.KeepLine = c.accept(";")
	return s
}

func (c cursor) pause() ast.Stmt {
	if !c.startsOperand(1) {
		return &ast.Pause{Pos: c.skip(1)}
	}
	return rule[ast.Pause](c)
}
