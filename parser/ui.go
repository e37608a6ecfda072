package parser

import (
	"strings"

	"github.com/fgl/fgl/lexer"
	"github.com/fgl/fgl/parser/ast"
)

func (t table) addUI() {
	t.block(cursor.menu, "MENU")
	t.block(cursor.dialogBlock, "DIALOG")
	t.add(statement{parse: dialog[uiInput](1), block: "INPUT", openEnded: true}, "INPUT")
	t.add(statement{parse: dialog[uiInput](2), block: "INPUT", openEnded: true}, "INPUT", "ARRAY")
	t.add(statement{parse: dialog[uiConstruct](1), block: "CONSTRUCT", openEnded: true}, "CONSTRUCT")
	t.add(statement{parse: dialog[uiPrompt](1), block: "PROMPT", openEnded: true}, "PROMPT")
	t.add(statement{parse: cursor.displayArray, block: "DISPLAY", openEnded: true}, "DISPLAY", "ARRAY")
	t.simple(screen[uiMessage](1), "MESSAGE")
	t.simple(screen[uiMessage](1), "ERROR")
	t.simple(screen[uiOpenWindow](2), "OPEN", "WINDOW")
	t.simple(screen[uiOpenForm](2), "OPEN", "FORM")
	t.simple(screen[uiNamed](2), "CLOSE", "WINDOW", "FORM")
	t.simple(screen[uiNamed](2), "CURRENT", "WINDOW")
	t.simple(screen[uiNamed](2), "NEXT", "FIELD")
	t.simple(screen[uiNamed](1), "SUBDIALOG")
	t.simple(screen[uiClear](1), "CLEAR")
	t.simple(screen[uiScroll](1), "SCROLL")
	for _, verb := range []string{"SHOW", "HIDE", "NEXT"} {
		t.simple(screen[uiMenuOption](2), verb, "OPTION")
	}
	for _, verb := range []string{"EXIT", "CONTINUE"} {
		t.simple(cursor.twoWords, verb, "MENU", "INPUT", "CONSTRUCT", "DISPLAY", "DIALOG", "PROMPT")
	}
	t.simple(cursor.twoWords, "ACCEPT", "INPUT", "CONSTRUCT", "DISPLAY", "DIALOG", "PROMPT")
	t.simple(cursor.twoWords, "CANCEL", "INSERT", "DELETE", "DIALOG")
}

// newUI makes the node of the statement that starts here, named by its first n words.
func (c cursor) newUI(n int) *ast.UI {
	s := &ast.UI{Pos: c.pos(), Name: c.key(0)}
	for i := 1; i < n; i++ {
		s.Name += " " + c.key(i)
	}
	return s
}

func (c cursor) twoWords() ast.Stmt {
	s := c.newUI(2)
	c.skip(2)
	return s
}

// screen parses a statement without clauses by the rule T.
func screen[T any](nameLen int) func(cursor) ast.Stmt {
	return func(c cursor) ast.Stmt {
		s := c.newUI(nameLen)
		rule[T](c)
		return s
	}
}

// dialog parses a head by the rule T, and then any clauses and their END.
func dialog[T any](nameLen int) func(cursor) ast.Stmt {
	return func(c cursor) ast.Stmt {
		block, nested := c.key(0), c.dialog != nil
		s := c.newUI(nameLen)
		c.dialog = s
		rule[T](c)
		// Inside another dialog, clauses without an END are taken to be the outer one's.
		if c.clauses() && !nested {
			c.expectEnd(block)
		} else {
			c.accept("END", block)
		}
		return s
	}
}

func (c cursor) expectEnd(block string) {
	if !c.accept("END", block) {
		panic(c.expected("END " + block))
	}
}

// clauses parses the clauses of the innermost dialog, and reports whether there were any.
func (c cursor) clauses() (found bool) {
	for c.atDialogClause(0) {
		if c.accept("COMMAND") {
			c.command()
		} else {
			rule[uiTrigger](c)
		}
		c.dialog.Body = append(c.dialog.Body, c.statementList()...)
		found = true
	}
	return found
}

// command parses what follows COMMAND: keys, a name and a comment, each optional.
func (c cursor) command() {
	if c.key(0) == "KEY" && c.key(1) == "(" {
		c.next()
		c.skipParentheses()
	}
	for range 2 {
		if c.key(0) != "HELP" && !c.atAttributes() {
			c.optionalExpr()
		}
	}
	c.uiOptions()
}

func (c cursor) uiOptions() {
	if c.key(0) == "HELP" || c.atAttributes() {
		rule[uiOptions](c)
	}
}

func (c cursor) menu() ast.Stmt {
	s := c.newUI(1)
	c.dialog = s
	if c.next(); !c.atAttributes() {
		c.optionalExpr()
	}
	c.uiOptions()
	c.clauses()
	c.expectEnd("MENU")
	return s
}

func (c cursor) dialogBlock() ast.Stmt {
	s := c.newUI(1)
	c.dialog = s
	c.next()
	c.uiOptions()
	c.subdialogs()
	return s
}

// subdialogs parses the inside of a DIALOG, and its END.
func (c cursor) subdialogs() {
	c.dialog.Body = c.statementList()
	c.clauses()
	c.expectEnd("DIALOG")
}

func (c cursor) dialogRoutine() ast.Decl {
	defer func() { c.dialog = nil }()
	d := rule[ast.Dialog](c)
	s := &ast.UI{Pos: d.Pos, Name: "DIALOG"}
	c.dialog, c.declaring = s, true
	c.subdialogs()
	for len(s.Body) > 0 {
		if _, ok := s.Body[0].(ast.Decl); !ok {
			break
		}
		d.Body, s.Body = append(d.Body, s.Body[0]), s.Body[1:]
	}
	d.Body = append(d.Body, s)
	return d
}

func (c cursor) displayArray() ast.Stmt {
	if !c.atKeywordWithOperand(1, "ARRAY") {
		return c.display()
	}
	return dialog[uiDisplayArray](2)(c)
}

func (c cursor) display() ast.Stmt {
	switch {
	case c.key(1) == "BY" && c.key(2) == "NAME":
		return screen[uiDisplayByName](3)(c)
	case c.atKeywordWithOperand(1, "FORM"):
		return screen[uiDisplayByName](2)(c)
	}
	s := rule[ast.Display](c)
	if place := c.key(0); place == "TO" || place == "AT" {
		rule[uiDisplayPlace](c)
		return &ast.UI{Pos: s.Pos, Name: "DISPLAY " + place}
	}
	if c.atAttributes() {
		c.uiOptions()
	}
	return s
}

func (c cursor) optionsStatement() ast.Stmt {
	s := &ast.Options{Pos: c.skip(1)}
	for more := true; more; more = c.accept(",") {
		if c.kind(0) != lexer.Ident {
			panic(c.expected("an option, such as SQL INTERRUPT ON"))
		}
		item := &ast.Option{Pos: c.pos(), Name: rule[option](c).Name}
		switch name := string(item.Name); name[strings.LastIndexByte(name, ' ')+1:] {
		case "CALL":
			item.Function = c.qualifiedName()
		case "LINE", "KEY", "FILE":
			c.expr() // FIRST + 1 and CONTROL-W read as expressions too
		case "ATTRIBUTES", "ATTRIBUTE":
			c.skipParentheses()
		}
		s.Items = append(s.Items, item)
	}
	return s
}
