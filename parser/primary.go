package parser

import (
	"slices"

	"github.com/fgl/fgl/lexer"
	"github.com/fgl/fgl/parser/ast"
)

// primary parses a literal, a name, or a construct that its own marks enclose.
func (c cursor) primary() ast.Expr {
	switch t := c.peek(0); {
	case t.Kind == lexer.Number:
		return &ast.NumberLit{Pos: c.skip(1), Text: t.Text}
	case t.Kind == lexer.String:
		return &ast.StringLit{Pos: c.skip(1), Value: lexer.Unquote(t.Text)}
	case t.Kind == lexer.Ident && c.startsExpr(0) && !c.surelyStatement(0):
		return c.word()
	case t.Key == "%" && c.kind(1) == lexer.String:
		return &ast.StringLit{Pos: c.skip(1), Value: lexer.Unquote(c.next().Text), Localized: true}
	case t.Key == "(" && c.key(2) == ":" && (c.kind(1) == lexer.Ident || c.kind(1) == lexer.String):
		return c.composite()
	case c.accept("("):
		x := c.expr()
		c.expect(")")
		return x
	case c.accept("[", "]"):
		return &ast.List{Pos: t.Pos}
	case c.accept("["):
		list := &ast.List{Pos: t.Pos, Items: c.exprList()}
		c.expect("]")
		return list
	}
	panic(c.expected("an expression"))
}

func (c cursor) composite() ast.Expr {
	x := &ast.Composite{Pos: c.skip(1)}
	for more := true; more; more = c.accept(",") {
		entry := ast.Entry{Pos: c.pos(), Quoted: c.kind(0) == lexer.String}
		if entry.Quoted {
			entry.Key = lexer.Unquote(c.next().Text)
		} else {
			entry.Key = c.name().Name
		}
		c.expect(":")
		entry.Value = c.expr()
		x.Entries = append(x.Entries, entry)
	}
	c.expect(")")
	return x
}

// word parses a primary that starts with a word.
func (c cursor) word() ast.Expr {
	key, second := c.key(0), c.key(1)
	if second == "." || second == "[" {
		return c.name()
	}
	switch key {
	case "NULL":
		return &ast.NullLit{Pos: c.skip(1)}
	case "TRUE", "FALSE":
		return &ast.BoolLit{Pos: c.skip(1), Value: key == "TRUE"}
	case "CURRENT":
		x := &ast.Current{Pos: c.skip(1)}
		if isTimeField(second) {
			x.Qualifier = c.qualifier()
		}
		return x
	case "FUNCTION":
		if c.kind(1) == lexer.Ident && !c.continuesOperand(1) && c.startsExpr(1) {
			return &ast.FuncRef{Pos: c.skip(1), Name: c.qualifiedName()}
		}
	case "GROUP":
		if c.inReport && c.atAggregate(1) {
			return c.aggregate()
		}
	}
	if second == "(" {
		return c.builtinCall()
	}
	return c.name()
}

// builtinCall parses the operators that look like calls. For a real call it gives the name.
func (c cursor) builtinCall() ast.Expr {
	switch c.key(0) {
	case "DATETIME":
		return &ast.DateTimeLit{Pos: c.skip(2), Text: c.timeText(), Qualifier: c.qualifier()}
	case "INTERVAL":
		return &ast.IntervalLit{Pos: c.skip(2), Text: c.timeText(), Qualifier: c.qualifier()}
	case "EXTEND":
		x := &ast.Extend{Pos: c.skip(2), X: c.expr()}
		if c.accept(",") {
			x.Qualifier = c.qualifier()
		}
		c.expect(")")
		return x
	case "CAST":
		x := &ast.Cast{Pos: c.skip(2), X: c.expr()}
		c.expect("AS")
		x.Type = c.typ()
		c.expect(")")
		return x
	}
	if c.inReport && c.atAggregate(0) {
		return c.aggregate()
	}
	return c.name()
}

func (c cursor) atAggregate(n int) bool {
	switch c.key(n) {
	case "COUNT", "PERCENT":
		return c.key(n+1) == "(" && c.key(n+2) == "*"
	case "SUM", "AVG", "MIN", "MAX":
		return c.key(n+1) == "("
	}
	return false
}

func (c cursor) aggregate() ast.Expr {
	x := &ast.Aggregate{Pos: c.pos(), Group: c.accept("GROUP")}
	name := c.next()
	x.Func = name.Key
	c.expect("(")
	if x.Func == "COUNT" || x.Func == "PERCENT" {
		c.expect("*")
	} else {
		x.Arg = c.expr()
		if !x.Group && c.accept(",") {
			// With several arguments it is the user's function of that name.
			args := append([]ast.Arg{{Pos: ast.PosOf(x.Arg), Value: x.Arg}}, c.arguments()...)
			return &ast.Call{Pos: x.Pos, Fun: &ast.Ident{Pos: x.Pos, Name: name.Text}, Args: args}
		}
	}
	c.expect(")")
	x.Where = c.exprAfter(precWhere, "WHERE")
	return x
}

// timeText parses the unquoted value of a DATETIME or INTERVAL literal, and its closing parenthesis.
func (c cursor) timeText() string {
	if c.kind(0) == lexer.String && c.key(1) == ")" {
		text := lexer.Unquote(c.next().Text)
		c.next()
		return text
	}
	start := c.index()
	for c.kind(0) == lexer.Number || slices.Contains([]string{"-", "+", ":", "."}, c.key(0)) {
		c.next()
	}
	if c.index() == start {
		panic(c.expected("the digits of a date, a time or an interval"))
	}
	text := lexer.Join(c.tokens[start:c.index()])
	c.expect(")")
	return text
}

func isTimeField(key string) bool {
	switch key {
	case "YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND", "FRACTION":
		return true
	}
	return false
}

func (c cursor) timeField() string {
	if !isTimeField(c.key(0)) {
		panic(c.expected("YEAR, MONTH, DAY, HOUR, MINUTE, SECOND or FRACTION"))
	}
	return c.next().Key
}

func (c cursor) qualifier() *ast.Qualifier {
	const maxPrecision, maxScale = 9, 5
	q := &ast.Qualifier{Pos: c.pos(), From: c.timeField()}
	if c.accept("(") {
		q.Precision = c.smallNumber(maxPrecision)
		c.expect(")")
	}
	c.expect("TO")
	if q.To = c.timeField(); q.To == "FRACTION" && c.accept("(") {
		q.Scale = c.smallNumber(maxScale)
		c.expect(")")
	}
	return q
}
