package interp

import (
	"github.com/fgl/fgl/builtins/database"
	"github.com/fgl/fgl/db"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/values"
)

// sqlAction is the work of an SQL statement.
type sqlAction func(*Instance, *database.State) error

// sql compiles an SQL statement, and reports false for any other.
func (c *compiler) sql(s ir.Stmt) (code, bool) {
	var do sqlAction
	switch s := s.(type) {
	case *ir.Foreach:
		return c.foreach(s), true
	case *ir.RunSQL:
		do = c.runSQL(s)
	case *ir.Prepare:
		name, text := c.sqlName(s.Name), c.cell(s.Text)
		do = func(in *Instance, session *database.State) error {
			return session.Prepare(&name(in).statement, text(in).Str())
		}
	case *ir.Declare:
		do = c.declareCursor(s)
	case *ir.UseCursor:
		do = c.useCursor(s.Op, s.Cursor, s.Args)
	case *ir.Fetch:
		do = c.fetch(s.Cursor, s.Move, c.integer(s.Offset), s.Into)
	case *ir.Transfer:
		do = c.transfer(s)
	case *ir.Control:
		do = c.control(s)
	default:
		return code{}, false
	}
	at := c.at
	return code{run: func(in *Instance) flow {
		if outcome, ok := in.perform(at, do); ok && outcome.NotFound {
			in.condition(at, &at.on.NotFound, diag.NoRow)
		}
		return next
	}}, true
}

// perform runs an SQL statement, and hands its error or warning to the handlers.
// It reports false if the program goes on after an error.
func (in *Instance) perform(at *site, do sqlAction) (db.Outcome, bool) {
	if in.database == nil {
		in.database = database.Of(in)
	}
	base := len(in.operands)
	if in.signals.stopsSQL {
		do = interruptible(at, do)
	}
	outcome, err := in.database.Finish(do(in, in.database))
	in.operands = in.operands[:base]
	if in.check(at, err); outcome.Truncated || outcome.Mismatched {
		in.condition(at, &at.on.Warning, diag.SQLWarning)
	}
	return outcome, err == nil
}

// interruptible lets a deferred Ctrl-C end a statement.
func interruptible(at *site, do sqlAction) sqlAction {
	return func(in *Instance, session *database.State) error {
		err := session.Interruptible(&in.signals.stopSQL, func() error { return do(in, session) })
		if err != nil {
			in.poll(at) // The error's handler sees int_flag.
		}
		return err
	}
}

// condition follows a WHENEVER NOT FOUND or a WHENEVER WARNING.
func (in *Instance) condition(at *site, handler *ir.Handler, code *diag.Code) {
	switch handler.Action {
	case ir.Stop, ir.Raise:
		in.stop(at, code)
	case ir.CallHandler, ir.GotoLabel:
		in.throw(at, in.depth, handler)
	}
}

// sqlName is what the name of a cursor or a prepared statement stands for.
type sqlName struct {
	cursor    db.Cursor
	statement db.Statement
	// parts are the substrings among the targets of the cursor's own INTO.
	parts []part
}

func (c *compiler) sqlName(name *ir.SQLName) func(*Instance) *sqlName {
	address := c.address(&ir.Var{Typed: ir.Typed{T: name.Var.Type}, Var: name.Var})
	return func(in *Instance) *sqlName {
		cell := address(in)
		if cell.Ref == nil {
			*cell = values.Object(&sqlName{cursor: db.Cursor{Name: name.Name}, statement: db.Statement{Name: name.Name}})
		}
		return cell.Ref.(*sqlName)
	}
}

// sqlArguments compiles values that stay in in.operands until the statement ends.
// It gives nil for none.
func (c *compiler) sqlArguments(list []ir.Expr) func(*Instance) []values.Value {
	args := each(list, c.value)
	return func(in *Instance) []values.Value {
		if len(args) == 0 {
			return nil
		}
		base := len(in.operands)
		for _, arg := range args {
			v := arg(in)
			in.operands = append(in.operands, v)
		}
		return in.operands[base:]
	}
}

// fewTargets is how many variables a statement fetches into without allocating.
const fewTargets = 12

// appendRefs evaluates places. It gives nil for none.
func (in *Instance) appendRefs(refs []values.Ref, places []refExpr) []values.Ref {
	if len(places) == 0 {
		return nil
	}
	for _, place := range places {
		refs = append(refs, place(in))
	}
	return refs
}

func (c *compiler) sqlText(s *ir.SQLText) func(*Instance, *database.State) (string, error) {
	if s.Prepared != nil {
		name := c.sqlName(s.Prepared)
		return func(in *Instance, session *database.State) (string, error) { return session.Text(&name(in).statement) }
	}
	text := c.cell(s.Text)
	if s.CurrentOf != nil {
		name := c.sqlName(s.CurrentOf)
		return func(in *Instance, session *database.State) (string, error) {
			return text(in).Str(), session.CheckCurrent(&name(in).cursor)
		}
	}
	return func(in *Instance, _ *database.State) (string, error) { return text(in).Str(), nil }
}

func (c *compiler) runSQL(s *ir.RunSQL) sqlAction {
	text, args, into := c.sqlText(&s.SQLText), c.sqlArguments(s.Args), c.sqlTargets(s.Into)
	return func(in *Instance, session *database.State) error {
		sql, err := text(in, session)
		switch {
		case err != nil:
			return err
		case s.Show && in.options.ShowRows != nil:
			return session.Rows(sql, args(in), in.options.ShowRows)
		case len(into) == 0:
			return session.Run(sql, args(in), nil)
		}
		var refs [fewTargets]values.Ref
		using := args(in)
		targets, parts := in.locate(refs[:0], into)
		if parts != nil {
			return in.fillParts(parts, func() error { return session.Run(sql, using, targets) })
		}
		return session.Run(sql, using, targets)
	}
}

func (c *compiler) transfer(s *ir.Transfer) sqlAction {
	file, delimiter, text, args := c.cell(s.File), c.cell(s.Delimiter), c.cell(s.Text), c.sqlArguments(s.Args)
	return func(in *Instance, session *database.State) error {
		name, mark, sql := values.Clip(file(in).Str()), delimiter(in).Str(), text(in).Str()
		if s.Load {
			return session.Load(name, mark, sql)
		}
		return session.Unload(name, mark, sql, args(in))
	}
}
