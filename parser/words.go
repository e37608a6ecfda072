package parser

import (
	"slices"
	"strings"

	"github.com/fgl/fgl/lexer"
)

// This file decides what a word means at a given place, since none is reserved.
// Each predicate looks at the token n places ahead of the cursor.

// atEnd reports whether END and the name of a block come next.
func (c cursor) atEnd(n int) bool {
	if c.key(n) != "END" {
		return false
	}
	switch c.key(n + 1) {
	case "IF", "FOR", "WHILE", "CASE", "FOREACH", "TRY", "MAIN", "FUNCTION", "REPORT", "GLOBALS", "RECORD",
		"INTERFACE", "SQL", "MENU", "INPUT", "CONSTRUCT", "DISPLAY", "DIALOG", "PROMPT":
		return true
	}
	return false
}

// atCloser reports whether a list of statements ends here.
func (c cursor) atCloser(n int) bool {
	switch c.key(n) {
	case "END", "ELSE", "WHEN", "OTHERWISE", "CATCH":
		return true
	}
	return c.kind(n) == lexer.EOF || c.dialog != nil && c.atDialogClause(n) ||
		c.inReport && c.atReportClause(n) || c.atRoutine(n)
}

func (c cursor) atDialogClause(n int) bool {
	switch c.key(n) {
	case "COMMAND":
		return true
	case "BEFORE", "AFTER":
		return c.kind(n+1) == lexer.Ident && c.key(n+1) != "GROUP"
	case "ON":
		return c.kind(n+1) == lexer.Ident && c.key(n+1) != "EVERY" && c.key(n+1) != "LAST"
	}
	return false
}

func (c cursor) atReportClause(n int) bool {
	switch second := c.key(n + 1); c.key(n) {
	case "FORMAT":
		return c.declaring
	case "OUTPUT":
		return c.declaring && second != "TO"
	case "ORDER":
		return c.declaring && (second == "BY" || second == "EXTERNAL")
	case "FIRST":
		return second == "PAGE" && (c.key(n+2) == "HEADER" || c.kind(n+2) == lexer.EOF)
	case "PAGE":
		return second == "HEADER" || second == "TRAILER"
	case "ON":
		return second == "EVERY" || second == "LAST"
	case "BEFORE", "AFTER":
		return second == "GROUP"
	}
	return false
}

// atRoutine reports whether a routine or a module's own declaration starts here.
// Inside a routine, that shows its END to be missing.
func (c cursor) atRoutine(n int) bool {
	if !c.peek(n).LineStart {
		return false
	}
	switch c.key(n) {
	case "PUBLIC", "PRIVATE":
		return takesVisibility(c.key(n + 1))
	case "FUNCTION", "REPORT":
		return c.kind(n+1) == lexer.Ident && c.key(n+2) == "(" || c.key(n+1) == "(" && c.key(n) == "FUNCTION"
	case "MAIN":
		return c.peek(n + 1).LineStart
	}
	return false
}

// continuesOperand reports whether the token carries on an expression or a list after a name.
func (c cursor) continuesOperand(n int) bool {
	switch c.key(n) {
	case ",", ".", "[", "THRU", "THROUGH":
		return true
	}
	_, prec := c.operator(n)
	return prec > 0
}

// startsExpr reports whether an expression can start here.
func (c cursor) startsExpr(n int) bool {
	switch t := c.peek(n); t.Kind {
	case lexer.Ident:
		return !c.atEnd(n) && t.Key != "THEN"
	case lexer.Punct:
		return strings.Contains("([+-%", t.Key)
	default:
		return t.Kind != lexer.EOF
	}
}

// startsOperand reports whether an optional operand is present, as after RETURN.
// A closer is none. Nor is a statement's first word, unless what follows it
// shows it to be a name.
func (c cursor) startsOperand(n int) bool {
	if !c.startsExpr(n) {
		return false
	}
	t := c.peek(n)
	if t.Kind != lexer.Ident {
		return true
	}
	after := c.peek(n + 1)
	s, isStatement := c.lookup(n)
	_, twoWords := c.statements[words{t.Key, after.Key}]
	switch {
	case c.continuesOperand(n+1) && (!c.startsExpr(n+1) || after.Key == "["):
		return true
	case t.Key == "END":
		return after.Kind != lexer.EOF
	case t.Key == "COMMAND" && c.dialog != nil:
		return !t.LineStart && (after.LineStart || c.atEnd(n+1))
	case c.atCloser(n):
		return false
	case !isStatement:
		return true
	case twoWords && after.Key != "" && !after.LineStart, s.bare && (t.LineStart || t.Key == "RETURN"):
		return false
	case s.block != "" && (after.Key == "(" && after.Space || t.Key == "CASE" || t.Key == "TRY"):
		return false
	case c.atCloser(n+1) && (!t.LineStart || s.block == ""):
		return true
	}
	return !t.LineStart && (after.LineStart || after.Kind == lexer.Punct && after.Key != "%")
}

func (c cursor) startsStatement(n int) bool {
	_, ok := c.lookup(n)
	return ok
}

// surelyStatement reports whether the words here cannot be names, even where
// one is due. It keeps an unfinished line from swallowing the next.
func (c cursor) surelyStatement(n int) bool {
	switch t := c.peek(n); t.Key {
	case "LET":
		return t.LineStart && c.kind(n+1) == lexer.Ident && c.key(n+2) == "=" && !c.continuesOperand(n+1)
	case "CALL":
		return t.LineStart && c.kind(n+1) == lexer.Ident && c.key(n+2) == "(" && !c.continuesOperand(n+1)
	case "DISPLAY":
		return t.LineStart && c.kind(n+1) == lexer.String
	}
	return false
}

// Keywords lists the words of the language in upper case, sorted, for completion.
func Keywords() []string {
	list := strings.Fields(`ABSOLUTE ACTION AFTER ALL AND ANY ARRAY AS ASC ASCII AT ATTRIBUTE ATTRIBUTES AVG BEFORE BIGINT
		BOOLEAN BOTTOM BY BYTE CAST CATCH CHAR CIRCUIT CLIPPED COLUMN COMMAND COUNT CURSOR DATE DATETIME DAY DECIMAL
		DEFAULT DELIMITER DESC DICTIONARY DIMENSION DISTINCT DYNAMIC ELSE END ESCAPE EVERY EXTEND EXTERNAL FALSE FGL
		FILE FIRST FLOAT FORMAT FOUND FRACTION FROM FUNCTION GLOBALS GROUP HAVING HEADER HOLD HOUR IIF IMPORT IN INOUT
		INSTANCEOF INT INTEGER INTERFACE INTERRUPT INTERVAL INTO IS JAVA JOIN LAST LEFT LIKE LINE LINENO LINES MAIN
		MARGIN MATCHES MAX MDY MEMORY MIN MINUTE MOD MONEY MONTH NOT NOTFOUND NULL NVL OF ON OR ORDER OTHERWISE
		PACKAGE PAGE PAGENO PERCENT PIPE PREVIOUS PRIVATE PUBLIC QUIT RAISE RECORD RELATIVE RETURNING RETURNS RIGHT
		ROW SCHEMA SECOND SFMT SHORT SMALLFLOAT SMALLINT SPACES STEP STOP STRING SUM TEXT THEN THROUGH THRU TIME
		TINYINT TO TODAY TOP TRAILER TRUE UNION UNITS USER USING VALUES VARCHAR WAITING WARNING WEEKDAY WHEN WHERE
		WITH WITHOUT WORDWRAP WORK YEAR`)
	for key := range statementTable() {
		list = append(list, key.first)
		if key.second != "" {
			list = append(list, key.second)
		}
	}
	slices.Sort(list)
	return slices.Compact(list)
}
