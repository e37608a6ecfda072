package parser

import (
	"github.com/fgl/fgl/lexer"
	"github.com/fgl/fgl/parser/ast"
)

// The levels of the manual's "Order of precedence", loosest first.
const (
	precInstanceOf = iota + 1
	precAssign
	precUsing
	precWhere
	precOr
	precAnd
	precNot
	precClipped
	precSpaces
	precASCII
	precCompare
	precIn
	precMatch
	precConcat
	precAdd
	precMul
	precPow
	precSign
	precUnits
)

// operator gives the level of the infix or postfix operator n tokens ahead, or
// 0. The Op is set for those that make a Binary.
func (c cursor) operator(n int) (op ast.Op, prec int) {
	switch c.key(n) {
	case "INSTANCEOF":
		return 0, precInstanceOf
	case ":=":
		return 0, precAssign
	case "USING":
		return ast.Using, precUsing
	case "OR":
		return ast.Or, precOr
	case "AND":
		return ast.And, precAnd
	case "CLIPPED", "IS", "WORDWRAP":
		return 0, precClipped
	case "SPACE", "SPACES":
		return 0, precSpaces
	case "=", "==":
		return ast.Eq, precCompare
	case "!=", "<>":
		return ast.Ne, precCompare
	case "<":
		return ast.Lt, precCompare
	case "<=":
		return ast.Le, precCompare
	case ">":
		return ast.Gt, precCompare
	case ">=":
		return ast.Ge, precCompare
	case "IN":
		if c.key(n+1) == "(" {
			return 0, precIn
		}
	case "LIKE", "MATCHES":
		return 0, precMatch
	case "NOT":
		if second := c.key(n + 1); second == "IN" || second == "LIKE" || second == "MATCHES" {
			return c.operator(n + 1)
		}
	case "||":
		return ast.Concat, precConcat
	case "+":
		return ast.Add, precAdd
	case "-":
		return ast.Sub, precAdd
	case "*":
		return ast.Mul, precMul
	case "/":
		return ast.Div, precMul
	case "MOD":
		return ast.Mod, precMul
	case "**":
		return ast.Pow, precPow
	case "UNITS":
		return 0, precUnits
	}
	return 0, 0
}

func (c cursor) expr() ast.Expr { return c.exprAbove(0) }

// exprAbove parses an expression whose operators bind tighter than floor. After
// a postfix operator the loop goes on, so a tighter one may follow it.
func (c cursor) exprAbove(floor int) ast.Expr {
	defer c.leave(c.enter())
	pos := c.pos()
	x := c.prefixed()
	for {
		op, prec := c.operator(0)
		if prec <= floor {
			return x
		}
		c.deepen()
		if op != 0 {
			opPos := c.skip(1)
			x = &ast.Binary{Pos: pos, Op: op, X: x, Y: c.exprAbove(prec), OpPos: opPos}
			continue
		}
		not := c.accept("NOT")
		switch word := c.next().Key; word {
		case "INSTANCEOF":
			x = &ast.InstanceOf{Pos: pos, X: x, Type: c.typ()}
		case ":=":
			x = &ast.Assign{Pos: pos, Target: x, Value: c.exprAbove(prec - 1)}
		case "CLIPPED":
			x = &ast.Unary{Pos: pos, Op: ast.Clipped, X: x}
		case "SPACE", "SPACES":
			x = &ast.Unary{Pos: pos, Op: ast.Spaces, X: x}
		case "IS":
			x = &ast.Unary{Pos: pos, Op: c.nullTest(), X: x}
		case "WORDWRAP":
			x = &ast.Wordwrap{Pos: pos, X: x, Margin: c.exprAfter(prec, "RIGHT", "MARGIN")}
		case "IN":
			c.expect("(")
			x = &ast.In{Pos: pos, X: x, List: c.exprList(), Not: not}
			c.expect(")")
		case "LIKE", "MATCHES":
			x = &ast.Match{
				Pos: pos, X: x, Like: word == "LIKE", Not: not,
				Pattern: c.exprAbove(prec), Escape: c.exprAfter(prec, "ESCAPE"),
			}
		case "UNITS":
			x = &ast.Units{Pos: pos, X: x, Field: c.timeField()}
		}
	}
}

// exprAfter parses an expression if the given words come first, and otherwise gives nil.
func (c cursor) exprAfter(floor int, words ...string) ast.Expr {
	if !c.accept(words...) {
		return nil
	}
	return c.exprAbove(floor)
}

func (c cursor) nullTest() ast.Op {
	op := ast.IsNull
	if c.accept("NOT") {
		op = ast.IsNotNull
	}
	c.expect("NULL")
	return op
}

func (c cursor) exprList() []ast.Expr {
	list := []ast.Expr{c.expr()}
	for c.accept(",") {
		list = append(list, c.expr())
	}
	return list
}

// prefixed parses an operand with its prefix operator, if any.
func (c cursor) prefixed() ast.Expr {
	var op ast.Op
	var prec int
	switch c.key(0) {
	case "+":
		op, prec = ast.Plus, precSign
	case "-":
		op, prec = ast.Neg, precSign
	case "NOT":
		op, prec = ast.Not, precNot
	case "ASCII":
		op, prec = ast.ASCII, precASCII
	case "COLUMN":
		op, prec = ast.Column, precASCII
	}
	// Where no operand follows, ASCII and COLUMN are variables.
	if op == 0 || prec == precASCII && (!c.startsOperand(1) || c.continuesOperand(1) && c.key(1) != "-" && c.key(1) != "+") {
		return c.thru(c.selectors(c.primary(), true))
	}
	return &ast.Unary{Pos: c.skip(1), Op: op, X: c.exprAbove(prec)}
}

// target parses a name with its members, subscripts and calls.
func (c cursor) target() ast.Expr {
	defer c.leave(c.enter())
	if c.kind(0) == lexer.Ident && !c.startsExpr(0) || c.surelyStatement(0) {
		panic(c.expected("a name"))
	}
	return c.thru(c.selectors(c.name(), true))
}

func (c cursor) thru(from ast.Expr) ast.Expr {
	if !c.accept("THRU") && !c.accept("THROUGH") {
		return from
	}
	c.deepen()
	return &ast.Thru{Pos: ast.PosOf(from), From: from, To: c.selectors(c.name(), false)}
}

// selectors parses the members and subscripts that follow x, and its calls if wanted.
func (c cursor) selectors(x ast.Expr, calls bool) ast.Expr {
	for {
		key := c.key(0)
		if key != "." && key != "[" && (key != "(" || !calls) {
			return x
		}
		c.deepen()
		c.next()
		switch pos := ast.PosOf(x); {
		case key == "(":
			x = &ast.Call{Pos: pos, Fun: x, Args: c.arguments()}
		case key == "[":
			x = &ast.Index{Pos: pos, X: x, Indexes: c.exprList()}
			c.expect("]")
		case c.accept("*"):
			return &ast.Star{Pos: pos, X: x}
		default:
			name := c.name()
			x = &ast.Member{Pos: pos, X: x, Name: name.Name, NamePos: name.Pos}
		}
	}
}

// arguments parses what follows the opening parenthesis of a call.
func (c cursor) arguments() []ast.Arg {
	if c.accept(")") {
		return nil
	}
	var args []ast.Arg
	for more := true; more; more = c.accept(",") {
		arg := ast.Arg{Pos: c.pos()}
		if c.kind(0) == lexer.Ident && c.key(1) == ":" {
			arg.Label = c.peek(0).Text
			c.skip(2)
		}
		arg.Value = c.expr()
		args = append(args, arg)
	}
	c.expect(")")
	return args
}
