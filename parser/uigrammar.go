package parser

import "github.com/fgl/fgl/parser/ast"

// The grammar of the statements that need a screen. Only their nested statements
// reach the tree, so these types are private and their fields are never read.

// parenthesized is any text in parentheses: attributes, keys or arguments.
type parenthesized any

// uiOptions is the ATTRIBUTES and HELP clauses, in any order.
type uiOptions struct {
	Attributes parenthesized `parser:"( ('ATTRIBUTES' | 'ATTRIBUTE') @@"`
	Help       ast.Expr      `parser:"| 'HELP' @@ )*"`
}

type uiFields struct {
	Fields []ast.Target `parser:"@@ (',' @@)*"`
}

type uiValues struct {
	Values []ast.Expr `parser:"@@ (',' @@)*"`
}

// uiTrigger starts a clause of a dialog. Every dialog accepts every trigger.
type uiTrigger struct {
	Fields  *uiFields     `parser:"( ('BEFORE' | 'AFTER') ( 'MENU' | 'INPUT' | 'CONSTRUCT' | 'DISPLAY' | 'DIALOG' | 'ROW' | 'INSERT' | 'DELETE' | 'FIELD' @@ )"`
	Action  ast.Target    `parser:"| 'ON' ( 'ACTION' @@ ('INFIELD' @@)?"`
	Changed *uiFields     `parser:"       | 'CHANGE' @@"`
	Seconds ast.Expr      `parser:"       | ('IDLE' | 'TIMER') @@"`
	Operand parenthesized `parser:"       | ('KEY' | 'EXPAND' | 'COLLAPSE' | 'DRAG_START' | 'DRAG_FINISHED' | 'DRAG_ENTER' | 'DRAG_OVER' | 'DROP') @@"`
	Event   string        `parser:"       | @('APPEND' | 'INSERT' | 'UPDATE' | 'DELETE' | 'SORT' | ('ROW' | 'SELECTION') 'CHANGE' | 'FILL' 'BUFFER') ) )"`
	uiOptions
}

type uiInput struct {
	ByName *uiFields `parser:"'INPUT' ( 'BY' 'NAME' @@ ('WITHOUT' 'DEFAULTS')?"`
	Vars   *uiFields `parser:"        | ((?! 'ARRAY' ('FROM' | 'WITHOUT' | ',' | '.')) 'ARRAY')? @@ ('WITHOUT' 'DEFAULTS')?"`
	From   *uiFields `parser:"          'FROM' @@ )"`
	uiOptions
}

type uiConstruct struct {
	Query   ast.Target `parser:"'CONSTRUCT' ('BY' 'NAME')? @@"`
	Columns *uiFields  `parser:"'ON' @@"`
	From    *uiFields  `parser:"('FROM' @@)?"`
	uiOptions
}

type uiDisplayArray struct {
	Array ast.Target `parser:"'DISPLAY' 'ARRAY' @@ 'TO' @@"`
	uiOptions
}

// uiDisplayPlace follows the values of a DISPLAY that goes to the screen.
type uiDisplayPlace struct {
	To *uiFields `parser:"( 'TO' @@"`
	At ast.Expr  `parser:"| 'AT' @@ ',' @@ )"`
	uiOptions
}

type uiDisplayByName struct {
	Fields *uiFields `parser:"'DISPLAY' ('BY' 'NAME' | 'FORM') @@"`
	uiOptions
}

type uiPrompt struct {
	Question   *uiValues     `parser:"'PROMPT' @@"`
	Attributes parenthesized `parser:"(('ATTRIBUTES' | 'ATTRIBUTE') @@)?"`
	Answer     ast.Target    `parser:"'FOR' ('CHAR' | 'CHARACTER')? @@"`
	uiOptions
}

type uiMessage struct {
	Text *uiValues `parser:"('MESSAGE' | 'ERROR') @@"`
	uiOptions
}

type uiOpenWindow struct {
	Name  ast.Target `parser:"'OPEN' 'WINDOW' @@"`
	Value ast.Expr   `parser:"('AT' @@ ',' @@)? 'WITH' ('FORM' @@ | @@ ('ROWS' | 'ROW') ',' @@ ('COLUMNS' | 'COLUMN'))"`
	uiOptions
}

type uiOpenForm struct {
	Name ast.Target `parser:"'OPEN' 'FORM' @@"`
	File ast.Expr   `parser:"'FROM' @@"`
}

// uiNamed is the statements that only name a window, a form, a field or a dialog.
type uiNamed struct {
	Name ast.Target `parser:"('CLOSE' ('WINDOW' | 'FORM') | 'CURRENT' 'WINDOW' 'IS' | 'NEXT' 'FIELD' | 'SUBDIALOG') @@"`
}

type uiClear struct {
	Name   ast.Target `parser:"'CLEAR' ( 'FORM' ('TO' 'DEFAULTS')? | 'SCREEN' ('ARRAY' @@)? | 'WINDOW' @@"`
	Fields *uiFields  `parser:"        | @@ )"`
}

type uiMenuOption struct {
	Names *uiValues `parser:"('SHOW' | 'HIDE' | 'NEXT') 'OPTION' ('ALL' | @@)"`
}

type uiScroll struct {
	Fields *uiFields `parser:"'SCROLL' @@ ('UP' | 'DOWN')"`
	Lines  ast.Expr  `parser:"('BY' @@)?"`
}

// option is one item of the OPTIONS statement.
type option struct {
	Name ast.Keyword `parser:"@( ('MENU' | 'MESSAGE' | 'COMMENT' | 'PROMPT' | 'ERROR' | 'FORM') 'LINE' | ('INSERT' | 'DELETE' | 'NEXT' | 'PREVIOUS' | 'ACCEPT') 'KEY' | 'HELP' ('KEY' | 'FILE') | 'INPUT' ('NO'? 'WRAP' | 'ATTRIBUTES' | 'ATTRIBUTE') | 'DISPLAY' ('ATTRIBUTES' | 'ATTRIBUTE') | 'FIELD' 'ORDER' ('CONSTRAINED' | 'UNCONSTRAINED' | 'FORM') | 'SQL' 'INTERRUPT' ('ON' | 'OFF') | 'ON' ('TERMINATE' 'SIGNAL' | 'CLOSE' 'APPLICATION') ('CALL' | 'STOP' | 'CONTINUE') | ('RUN' | 'PIPE') 'IN' ('FORM' | 'LINE') 'MODE' )"`
}
