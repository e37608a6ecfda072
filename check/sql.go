package check

import (
	"maps"
	"slices"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
)

// sqlName is the name of a cursor, of a prepared statement or of both. Such names
// belong to the module.
type sqlName struct {
	*ir.SQLName
	declared bool // a DECLARE has been seen
}

// sqlStmt checks an SQL statement.
func (f *function) sqlStmt(stmt ast.Stmt) []ir.Stmt {
	at := f.at()
	switch s := stmt.(type) {
	case *ast.SQL:
		query, givesRows := f.staticSQL(s)
		return one(&ir.RunSQL{At: at, SQLText: query, Show: givesRows && query.Into == nil && f.symbol.Name == InputFunc})
	case *ast.Prepare:
		return one(&ir.Prepare{At: at, Name: f.sqlName(s.Name.Name), Text: f.text(s.Text)})
	case *ast.Execute:
		return one(&ir.RunSQL{At: at, SQLText: ir.SQLText{Prepared: f.sqlName(s.Name.Name), Args: f.using(s.Using), Into: f.places(s.Into)}})
	case *ast.ExecuteImmediate:
		return one(&ir.RunSQL{At: at, SQLText: ir.SQLText{Text: f.text(s.Text)}})
	case *ast.Declare:
		return one(f.declareCursor(s))
	case *ast.Open:
		return one(&ir.UseCursor{At: at, Op: ir.OpenCursor, Cursor: f.cursor(s.Cursor), Args: f.using(s.Using)})
	case *ast.Put:
		return one(&ir.UseCursor{At: at, Op: ir.PutRow, Cursor: f.cursor(s.Cursor), Args: f.sqlValues(s.From...)})
	case *ast.Flush:
		return one(&ir.UseCursor{At: at, Op: ir.FlushCursor, Cursor: f.cursor(s.Cursor)})
	case *ast.Close:
		return one(&ir.UseCursor{At: at, Op: ir.CloseCursor, Cursor: f.cursor(s.Cursor)})
	case *ast.Free:
		return one(&ir.UseCursor{At: at, Op: ir.FreeName, Cursor: f.sqlName(s.Name.(*ast.Ident).Name)})
	case *ast.Fetch:
		return one(f.fetch(s))
	case *ast.Foreach:
		return one(&ir.Foreach{At: at, Cursor: f.cursor(s.Cursor), Args: f.using(s.Using), Into: f.places(s.Into), Loop: f.loop("FOREACH", s.Body)})
	case *ast.Load:
		return one(&ir.Transfer{At: at, Load: true, File: f.text(s.File), Delimiter: f.textOrEmpty(s.Delimiter), SQLText: f.sqlText(s.Insert, s.Text)})
	case *ast.Unload:
		return one(&ir.Transfer{At: at, File: f.text(s.File), Delimiter: f.textOrEmpty(s.Delimiter), SQLText: f.sqlText(s.Query, s.Text)})
	}
	return f.controlStmt(stmt)
}

func (f *function) textOrEmpty(e ast.Expr) ir.Expr {
	if e == nil {
		return text("")
	}
	return f.text(e)
}

// sqlText checks a statement that is either static or an expression.
func (f *function) sqlText(static *ast.SQL, dynamic ast.Expr) ir.SQLText {
	if static == nil {
		return ir.SQLText{Text: f.text(dynamic)}
	}
	query, _ := f.staticSQL(static)
	return query
}

// sqlName finds a name, or makes it.
func (m *Module) sqlName(name string) *ir.SQLName {
	key := types.Key(name)
	if m.sqlNames[key].SQLName == nil {
		v := &types.Var{Decl: types.Decl{Module: m.Symbol}, Type: types.Object("cursor"), Storage: types.ModuleLevel}
		m.Symbol.Vars = append(m.Symbol.Vars, v)
		if m.sqlNames == nil {
			m.sqlNames = map[string]sqlName{}
		}
		m.sqlNames[key] = sqlName{SQLName: &ir.SQLName{Name: key, Var: v}}
	}
	return m.sqlNames[key].SQLName
}

// cursor finds a cursor, whose DECLARE must stand earlier in the module's text.
func (f *function) cursor(id *ast.Ident) *ir.SQLName {
	if !f.sqlNames[types.Key(id.Name)].declared {
		f.Report(diag.CursorNotDeclared.At(id.Pos, "no DECLARE of cursor '%s' comes before this line in the module", id.Name).
			Suggest(id.Name, slices.DeleteFunc(slices.Sorted(maps.Keys(f.sqlNames)), func(key string) bool { return !f.sqlNames[key].declared })))
	}
	return f.sqlName(id.Name)
}

func (f *function) declareCursor(s *ast.Declare) ir.Stmt {
	d := &ir.Declare{At: f.at(), Cursor: f.sqlName(s.Cursor.Name), Scroll: s.Scroll, Hold: s.Hold}
	f.sqlNames[d.Cursor.Name] = sqlName{d.Cursor, true}
	if s.Prepared != nil {
		d.Prepared = f.sqlName(s.Prepared.Name)
	} else {
		d.SQLText = f.sqlText(s.Query, s.From)
	}
	f.ir.HeapFrame = f.ir.HeapFrame || len(d.Args)+len(d.Into) > 0
	return d
}

func (f *function) fetch(s *ast.Fetch) ir.Stmt {
	fetch := &ir.Fetch{At: f.at(), Cursor: f.cursor(s.Cursor), Into: f.places(s.Into)}
	var offset int64
	switch s.Direction {
	case "FIRST", "ABSOLUTE":
		fetch.Move, offset = ir.MoveTo, 1
	case "PREVIOUS":
		fetch.Move, offset = ir.MoveBy, -1
	case "CURRENT", "RELATIVE":
		fetch.Move = ir.MoveBy
	case "LAST":
		fetch.Move = ir.MoveLast
	}
	fetch.Offset = f.integerOr(s.Offset, offset)
	return fetch
}

// sqlValues checks values for a statement, with every record taken member by member.
func (f *function) sqlValues(list ...ast.Expr) (flat []ir.Expr) {
	for _, x := range f.spread(list) {
		flat = f.appendLeaves(flat, x)
	}
	return flat
}

func (f *function) using(bindings []*ast.Binding) (args []ir.Expr) {
	for _, b := range bindings {
		if b.Mode == "OUT" || b.Mode == "INOUT" {
			args = append(args, f.unsupported(b.Pos, "an "+string(b.Mode)+" parameter of SQL"))
		} else {
			args = append(args, f.sqlValues(b.Value)...)
		}
	}
	return args
}
