package check

import (
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
)

func (f *function) report(*ast.Report) {}

// reportStmt checks a statement about reports. It reports false for any other.
func (f *function) reportStmt(stmt ast.Stmt) ([]ir.Stmt, bool) {
	switch stmt.(type) {
	case *ast.StartReport, *ast.OutputToReport, *ast.FinishReport, *ast.Print, *ast.PrintFile, *ast.PrintX,
		*ast.Skip, *ast.Need, *ast.Pause:
		return f.eval(f.unsupported(f.pos, "REPORT")), true
	}
	return nil, false
}
