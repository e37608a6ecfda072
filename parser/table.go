package parser

import (
	"slices"
	"strings"

	"github.com/fgl/fgl/parser/ast"
)

// stmt parses a statement that its tags describe fully.
func stmt[T any, P interface {
	*T
	ast.Stmt
}](c cursor) ast.Stmt {
	return P(rule[T](c))
}

// table maps leading words to statements. Two words win over one.
type table map[words]statement

// add enters s for the word first, followed by each of seconds if there are any.
func (t table) add(s statement, first string, seconds ...string) {
	if len(seconds) == 0 {
		t[words{first: first}] = s
	}
	for _, second := range seconds {
		t[words{first, second}] = s
	}
}

func (t table) simple(parse func(cursor) ast.Stmt, first string, seconds ...string) {
	t.add(statement{parse: parse}, first, seconds...)
}

func (t table) block(parse func(cursor) ast.Stmt, word string) {
	t.add(statement{parse: parse, block: word}, word)
}

func (t table) bare(parse func(cursor) ast.Stmt, word string) {
	t.add(statement{parse: parse, bare: true}, word)
}

func statementTable() table {
	const size = 200
	t := make(table, size)
	t.addCore()
	t.addReports()
	t.addSQL()
	t.addStaticSQL()
	t.addUI()
	return t
}

func (t table) addCore() {
	t.add(statement{parse: func(c cursor) ast.Stmt { return c.define() }, declares: true}, "DEFINE")
	t.add(statement{parse: stmt[ast.Constant], declares: true}, "CONSTANT")
	t.add(statement{parse: stmt[ast.TypeDecl], declares: true}, "TYPE")
	t.block(stmt[ast.If], "IF")
	t.block(stmt[ast.Case], "CASE")
	t.block(stmt[ast.For], "FOR")
	t.block(stmt[ast.While], "WHILE")
	t.block(stmt[ast.Try], "TRY")
	t.bare(cursor.returnStatement, "RETURN")
	t.bare(func(c cursor) ast.Stmt { return &ast.Breakpoint{Pos: c.skip(1)} }, "BREAKPOINT")
	t.simple(cursor.varStatement, "VAR")
	t.simple(cursor.let, "LET")
	t.simple(cursor.call, "CALL")
	t.simple(cursor.display, "DISPLAY")
	t.simple(stmt[ast.Exit], "EXIT", "FOR", "WHILE", "FOREACH", "CASE", "REPORT")
	t.simple(cursor.exitProgram, "EXIT", "PROGRAM")
	t.simple(stmt[ast.Continue], "CONTINUE", "FOR", "WHILE", "FOREACH")
	t.simple(stmt[ast.Goto], "GOTO")
	t.simple(stmt[ast.Goto], "GO", "TO")
	t.simple(stmt[ast.Label], "LABEL")
	t.simple(func(c cursor) ast.Stmt { return c.whenever() }, "WHENEVER")
	t.simple(stmt[ast.Initialize], "INITIALIZE")
	t.simple(stmt[ast.Validate], "VALIDATE")
	t.simple(cursor.locate, "LOCATE")
	t.simple(stmt[ast.Sleep], "SLEEP")
	t.simple(stmt[ast.Run], "RUN")
	t.simple(stmt[ast.Defer], "DEFER", "INTERRUPT", "QUIT")
	t.simple(cursor.optionsStatement, "OPTIONS")
}

func (t table) addReports() {
	t.simple(cursor.startReport, "START", "REPORT")
	t.simple(cursor.outputToReport, "OUTPUT", "TO")
	t.simple(stmt[ast.FinishReport], "FINISH", "REPORT")
	t.simple(stmt[ast.FinishReport], "TERMINATE", "REPORT")
	t.bare(cursor.print, "PRINT")
	t.bare(cursor.printX, "PRINTX")
	t.bare(cursor.pause, "PAUSE")
	t.simple(stmt[ast.Skip], "SKIP")
	t.simple(stmt[ast.Need], "NEED")
}

func (t table) addSQL() {
	t.simple(stmt[ast.Connect], "CONNECT", "TO")
	t.simple(stmt[ast.Database], "DATABASE")
	t.simple(func(c cursor) ast.Stmt { return &ast.CloseDatabase{Pos: c.skip(2)} }, "CLOSE", "DATABASE")
	t.simple(stmt[ast.CreateDatabase], "CREATE", "DATABASE")
	t.simple(stmt[ast.DropDatabase], "DROP", "DATABASE")
	t.simple(stmt[ast.SetConnection], "SET", "CONNECTION")
	t.simple(stmt[ast.Disconnect], "DISCONNECT")
	t.simple(cursor.declare, "DECLARE")
	t.simple(stmt[ast.Open], "OPEN")
	t.simple(cursor.fetch, "FETCH")
	t.block(stmt[ast.Foreach], "FOREACH")
	t.simple(stmt[ast.Prepare], "PREPARE")
	t.simple(stmt[ast.Execute], "EXECUTE")
	t.simple(stmt[ast.ExecuteImmediate], "EXECUTE", "IMMEDIATE")
	t.simple(stmt[ast.Put], "PUT")
	t.simple(stmt[ast.Flush], "FLUSH")
	t.simple(stmt[ast.Close], "CLOSE")
	t.simple(stmt[ast.Free], "FREE")
	t.simple(func(c cursor) ast.Stmt { return &ast.Begin{Pos: c.skip(2)} }, "BEGIN", "WORK")
	t.bare(cursor.commit, "COMMIT")
	t.bare(cursor.rollback, "ROLLBACK")
	t.simple(stmt[ast.Savepoint], "SAVEPOINT")
	t.simple(stmt[ast.ReleaseSavepoint], "RELEASE", "SAVEPOINT")
	t.simple(stmt[ast.SetIsolation], "SET", "ISOLATION")
	t.simple(cursor.setLockMode, "SET", "LOCK")
	t.simple(cursor.load, "LOAD", "FROM")
	t.simple(cursor.unload, "UNLOAD", "TO")
	t.simple(func(c cursor) ast.Stmt { return c.sqlBlock() }, "SQL")
}

func (t table) addStaticSQL() {
	static := func(c cursor) ast.Stmt { return c.staticSQL() }
	for _, verb := range []string{"SELECT", "UPDATE", "TRUNCATE", "GRANT", "REVOKE"} {
		t.simple(static, verb)
	}
	t.simple(static, "INSERT", "INTO")
	t.simple(static, "DELETE", "FROM")
	t.simple(static, "MERGE", "INTO")
	t.simple(static, "CREATE", "TABLE", "TEMP", "TEMPORARY", "RAW", "INDEX", "UNIQUE", "DISTINCT", "CLUSTER", "VIEW",
		"SEQUENCE", "SYNONYM", "PUBLIC", "PRIVATE")
	t.simple(static, "ALTER", "TABLE", "INDEX", "SEQUENCE")
	t.simple(static, "DROP", "TABLE", "INDEX", "VIEW", "SEQUENCE", "SYNONYM", "TRIGGER", "PROCEDURE")
	t.simple(static, "RENAME", "TABLE", "COLUMN", "INDEX", "SEQUENCE")
	t.simple(static, "LOCK", "TABLE")
	t.simple(static, "UNLOCK", "TABLE")
	t.simple(static, "SET", "EXPLAIN", "CONSTRAINTS", "LOG", "BUFFERED", "PDQPRIORITY", "OPTIMIZATION")
}

// secondWords lists the words that can follow a word which is no statement alone.
func (c cursor) secondWords(first string) []string {
	var seconds []string
	for key := range c.statements {
		if key.first == first {
			seconds = append(seconds, key.second)
		}
	}
	slices.Sort(seconds)
	return seconds
}

// suggestStatement gives a hint that names the statement one slip away from word, if any.
func (c cursor) suggestStatement(word string) string {
	const shortest = 3
	best := ""
	for key := range c.statements {
		if len(word) >= shortest && oneSlipApart(word, key.first) && (best == "" || key.first < best) {
			best = key.first
		}
	}
	if best == "" {
		return ""
	}
	return "did you mean " + best + "?"
}

// oneSlipApart reports whether one letter was added, dropped or changed, or two were swapped.
func oneSlipApart(a, b string) bool {
	if len(a) < len(b) {
		a, b = b, a
	}
	for b != "" && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if len(a) != len(b) {
		return a[1:] == b
	}
	return a != "" && (a[1:] == b[1:] || strings.HasPrefix(a, b[1:2]+b[:1]) && a[2:] == b[2:])
}
