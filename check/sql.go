package check

import (
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
)

// sqlStmt checks an SQL statement.
func (f *function) sqlStmt(stmt ast.Stmt) []ir.Stmt {
	if loop, is := stmt.(*ast.Foreach); is {
		f.loop("FOREACH", loop.Body)
	}
	return f.eval(f.unsupported(f.pos, "SQL"))
}
