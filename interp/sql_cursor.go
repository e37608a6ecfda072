package interp

import (
	"github.com/fgl/fgl/builtins/database"
	"github.com/fgl/fgl/db"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/values"
)

func (c *compiler) declareCursor(s *ir.Declare) sqlAction {
	name, text, vars, into := c.sqlName(s.Cursor), c.sqlText(&s.SQLText), each(s.Args, c.ref), c.sqlTargets(s.Into)
	return func(in *Instance, session *database.State) error {
		cursor := &name(in).cursor
		sql, err := text(in, session)
		if err != nil {
			_ = cursor.Free() // The name must not go on standing for an earlier query.
			return err
		}
		d := db.Declaration{Text: sql, Scroll: s.Scroll, Hold: s.Hold, Vars: in.appendRefs(nil, vars)}
		d.Into, name(in).parts = in.locate(nil, into)
		return session.Declare(cursor, d)
	}
}

func (c *compiler) useCursor(op ir.CursorOp, cursor *ir.SQLName, list []ir.Expr) sqlAction {
	name, args := c.sqlName(cursor), c.sqlArguments(list)
	return func(in *Instance, session *database.State) error {
		n := name(in)
		switch op {
		case ir.OpenCursor:
			return session.Open(&n.cursor, args(in))
		case ir.PutRow:
			return session.Put(&n.cursor, args(in))
		case ir.FlushCursor:
			return session.Flush(&n.cursor)
		case ir.CloseCursor:
			return session.CloseCursor(&n.cursor)
		}
		n.statement.Free()
		return n.cursor.Free()
	}
}

func (c *compiler) fetch(cursor *ir.SQLName, direction ir.Move, offset intExpr, targets []ir.Expr) sqlAction {
	move := [...]db.Move{ir.MoveNext: db.Next, ir.MoveTo: db.Absolute, ir.MoveBy: db.Relative, ir.MoveLast: db.Last}[direction]
	name, into := c.sqlName(cursor), c.sqlTargets(targets)
	return func(in *Instance, session *database.State) error {
		var refs [fewTargets]values.Ref
		n, by := name(in), offset(in)
		targets, parts := in.locate(refs[:0], into)
		if targets == nil {
			parts = n.parts
		}
		if parts != nil {
			return in.fillParts(parts, func() error { return session.Fetch(&n.cursor, move, by, targets) })
		}
		return session.Fetch(&n.cursor, move, by, targets)
	}
}

// foreach compiles FOREACH. Its targets are evaluated before every fetch, the
// one that finds no row included.
func (c *compiler) foreach(s *ir.Foreach) code {
	name, at := c.sqlName(s.Cursor), c.at
	open := c.useCursor(ir.OpenCursor, s.Cursor, s.Args)
	fetch := c.fetch(s.Cursor, ir.MoveNext, func(*Instance) int64 { return 0 }, s.Into)
	finish := func(in *Instance, session *database.State) error { return name(in).cursor.Close() }
	body, exit, skip := c.block(s.Body), flow(s.Exit), flow(s.Continue)
	// A jump may come back into the loop, so only EXIT FOREACH and RETURN close the cursor.
	leave := func(in *Instance, f flow) flow {
		if f == exit || f == returned {
			_ = name(in).cursor.Close() // sqlca keeps what the body left in it.
		}
		return leaving(f, exit)
	}
	turns := func(in *Instance) flow {
		for {
			switch outcome, ok := in.perform(at, fetch); {
			case !ok:
				return leave(in, exit)
			case outcome.NotFound:
				in.perform(at, finish)
				return next
			}
			if f := body.run(in); f != next && f != skip {
				return leave(in, f)
			}
			in.poll(at)
		}
	}
	return loop(&s.Loop, body, func(in *Instance) flow {
		if _, ok := in.perform(at, open); !ok {
			return next
		}
		return turns(in)
	}, turns)
}
