package check

import (
	"slices"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
)

// isVariable reports whether the name path that starts here, where a value can
// stand, is a variable. A variable wins over a column of its name.
func (w *sqlWriter) isVariable() bool {
	t := w.token(0)
	switch {
	case t.Path == nil, t.Span == 1 && w.isSQLWord():
		return false
	case w.clause == inOrder && w.is(-1, "BY", ",") && (t.Span == 1 || w.namesTable(t.Text)) &&
		(w.token(t.Span).Kind == ast.SQLWord || w.is(t.Span, ",", ")", "")):
		return false // To sort or group by a parameter does nothing.
	}
	switch sym := w.lookup(t.Text, valueSpace, t.Pos).(type) {
	case *types.Const:
		return !w.is(1, ".")
	case *types.Var:
		switch kind := sym.Type.Kind; {
		case t.Span == 1:
			return !sym.Type.IsComposite() || kind == types.RecordKind && w.rows
		case !w.is(1, ".") || kind == types.RecordKind || w.isForeign(sym.Type):
			return true
		}
	}
	var prefix []string
	for n := 0; w.is(n+1, "."); n += 2 {
		prefix = append(prefix, w.token(n).Text)
		for _, m := range w.modulesNamed(prefix) {
			if m != w.Module || !w.namesTable(t.Text) && m.own(nameKey{types.Key(w.token(n + 2).Text), valueSpace}) != nil {
				return true
			}
		}
	}
	return false
}

// isSQLWord reports a lone word that is SQL's own, whatever variables there are.
func (w *sqlWriter) isSQLWord() bool {
	return w.is(0, "NULL", "TRUE", "FALSE", "TODAY") || w.is(1, "(", "TO") ||
		w.is(0, "CURRENT") && w.is(1, "OF", "YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND", "FRACTION") ||
		w.token(1).Kind == ast.SQLString || w.is(-2, "EXTRACT")
}

// namesTable reports whether a name stands in the statement without a dot on either side.
func (w *sqlWriter) namesTable(name string) bool {
	for i, t := range w.tokens {
		if n := i - w.i; t.Kind == ast.SQLWord && types.SameName(t.Text, name) && !w.is(n+1, ".") && !w.is(n-1, ".") {
			return true
		}
	}
	return false
}

func marks(n int) string { return strings.TrimSuffix(strings.Repeat("?, ", n), ", ") }

// parameters writes the marks for a variable that takes n tokens.
func (w *sqlWriter) parameters(path ast.Expr, n int) {
	args := w.variables(path)
	w.result.Args = append(w.result.Args, args...)
	w.due = w.afterRowLimit(-1)
	w.put(marks(len(args)), n)
}

func (w *sqlWriter) variables(path ast.Expr) []ir.Expr {
	if id, is := path.(*ast.Ident); is {
		return w.appendLeaves(nil, w.variable(id))
	}
	return w.sqlValues(path)
}

// targets takes an INTO clause of variables. It reports false for the INTO of a table.
func (w *sqlWriter) targets() bool {
	switch {
	case w.block && !w.is(1, "$"), w.is(-1, "INSERT", "MERGE"), !w.block && !w.givesRows:
		return false
	case w.from && w.is(1, "TEMP", "SCRATCH") && w.token(2).Kind == ast.SQLWord:
		return false
	}
	var targets []ast.Target
	for more := true; more; more = w.is(0, ",") {
		if w.i++; w.is(0, "$") {
			w.i++
		}
		t := w.token(0)
		if t.Path == nil {
			w.errorf(diag.BadTarget, w.token(-1).Pos, "INTO needs variables")
			return true
		}
		targets, w.i = append(targets, t.Path), w.i+t.Span
	}
	w.result.Into, w.due = append(w.result.Into, w.places(targets)...), false
	if w.i < len(w.tokens) && !w.token(0).Space {
		w.out.WriteByte(' ')
	}
	return true
}

// wholeRecord takes "VALUES r.*" and "SET t.* = r.*" with their variants, which
// need the table's columns. It reports false for anything else.
func (w *sqlWriter) wholeRecord() bool {
	switch {
	case w.due || w.defines || len(w.outer) > 0:
		return false
	case w.is(0, "VALUES"):
		path, end := w.spreadAt(1)
		if path != nil {
			w.insertRecord(path, end)
		}
		return path != nil
	case !w.is(0, "SET") || w.table == "":
		return false
	}
	var columns []string
	n := 1
	switch {
	case w.is(n, "("):
		for ; w.is(n, "(", ","); n += 2 {
			if w.is(n+2, ".") {
				n += 2
			}
			columns = append(columns, types.Key(w.token(n+1).Text))
		}
	case w.is(n+1, "."):
		n += 2
	}
	if !w.is(n, "*", ")") || !w.is(n+1, "=") {
		return false
	}
	path, end := w.spreadAt(n + 2)
	if path == nil && columns == nil && w.is(n+2, "(") { // The list in parentheses has a value for every column.
		if table, err := w.findTable("", w.table, w.token(0).Pos); err == nil {
			w.put("SET ("+strings.Join(table.ColumnNames(), ", ")+") =", n+2)
			w.clause, w.list, w.due = inValues, inValues, true
			return true
		}
	}
	if path != nil {
		w.updateRecord(columns, path, end)
	}
	return path != nil
}

// spreadAt gives the "r.*" or "r.a THRU r.b" at a distance, or nil, and where it ends.
func (w *sqlWriter) spreadAt(n int) (path ast.Expr, end int) {
	if w.is(n, "$") {
		n++
	}
	if t := w.token(n); isSpread(t.Path) {
		return t.Path, n + t.Span
	}
	return nil, 0
}

// record gives the members of a path and the columns that they go to, without the
// serial. With an error, the schema lacks the table and the columns are those given.
func (w *sqlWriter) record(path ast.Expr, columns []string) ([]ir.Expr, []string, *diag.Error) {
	pos, args := ast.PosOf(path), w.variables(path)
	member, is := args[0].(*ir.Field)
	if !is { // The cause has been reported.
		return args, []string{""}, nil
	}
	table, err := w.tableOf(w.table, member.X.Type(), pos)
	if columns == nil && err == nil {
		columns = table.ColumnNames()
	}
	if columns != nil && len(columns) != len(args) {
		w.errorf(diag.Incompatible, pos, "there are %s for %s of %s", count(len(args), "value"), count(len(columns), "column"), w.table)
		return args[:1], columns[:1], nil
	}
	for i := len(columns) - 1; i >= 0 && err == nil && len(columns) > 1; i-- {
		if column := table.Column(columns[i]); column != nil && column.Serial {
			args, columns = slices.Delete(args, i, i+1), slices.Delete(columns, i, i+1)
		}
	}
	return args, columns, err
}

func (w *sqlWriter) insertRecord(path ast.Expr, end int) {
	var args []ir.Expr
	var columns []string
	if w.is(-1, ")") { // The statement lists the columns.
		args = w.variables(path)
	} else {
		args, columns, _ = w.record(path, nil) // Without a schema, every member goes in.
	}
	list := ""
	if columns != nil {
		list = "(" + strings.Join(columns, ", ") + ") "
	}
	w.result.Args = append(w.result.Args, args...)
	w.put(list+"VALUES ("+marks(len(args))+")", end)
}

func (w *sqlWriter) updateRecord(columns []string, path ast.Expr, end int) {
	args, columns, err := w.record(path, columns)
	if columns == nil {
		w.Report(err)
	}
	w.result.Args = append(w.result.Args, args...)
	w.put("SET "+strings.Join(columns, " = ?, ")+" = ?", end)
	w.list, w.assigns = inNames, true
}
