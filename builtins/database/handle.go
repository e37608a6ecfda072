package database

import (
	"runtime"
	"slices"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/db"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// maxParameters is the most that a statement has on any of the databases.
const maxParameters = 65535

// handle is a base.SqlHandle.
type handle struct {
	*State
	statement db.Statement
	cursor    *db.Cursor
	// params has no Type where none was set. declared holds those of setParameterType.
	params   []values.Value
	declared map[int]*types.Type
	row      []values.Value
}

// BasePackage holds base.SqlHandle.
var BasePackage = &builtins.Package{Name: "base", Implicit: true, Classes: []*builtins.Class{{
	Name: "SqlHandle",
	Doc:  "An SQL statement whose parameters and columns are known only at run time. Its methods set `sqlca` and raise SQL errors.",
	Static: []builtins.Func{{
		Sig: "create() RETURNS base.SqlHandle",
		Doc: "Makes a handle without a statement.",
		Run: func(c *builtins.Call) error { return c.Return(values.Object(Of(c.Host).newHandle())) },
	}},
	Methods: []builtins.Func{{
		Sig: "prepare(sql STRING)",
		Doc: "Prepares a statement on the current connection, and forgets the earlier one and its parameters.",
		Run: statement(func(h *handle, c *builtins.Call) error {
			_ = h.cursor.Free() // It is the earlier statement's concern.
			h.params, h.declared, h.row = nil, nil, nil
			return h.Prepare(&h.statement, c.String(0))
		}),
	}, {
		Sig: "setParameter(index INTEGER, value ANY)",
		Doc: "Gives a value to a `?`, counted from 1.",
		Run: setting(func(h *handle, c *builtins.Call) error { return h.set(c.Int(0), c.Args[1]) }),
	}, {
		Sig: "setParameterType(index INTEGER, type STRING)",
		Doc: "Names a type, such as `DECIMAL(10,2)`, to which the parameter's values are converted.",
		Run: setting((*handle).setType),
	}, {
		Sig: "execute()",
		Doc: "Runs a statement that gives no rows.",
		Run: statement(func(h *handle, _ *builtins.Call) error {
			text, err := h.text()
			if err != nil {
				return err
			}
			return h.Run(text, h.params, nil)
		}),
	}, {
		Sig: "open()",
		Doc: "Runs a query, or a change with RETURNING, for `fetch`; or starts the rows of an INSERT, for `put`.",
		Run: opening(false, false),
	}, {
		Sig: "openCursorWithHold()",
		Doc: "Is `open`, for a cursor that outlasts a transaction.",
		Run: opening(false, true),
	}, {
		Sig: "openScrollCursor()",
		Doc: "Is `open`, for a cursor that moves both ways.",
		Run: opening(true, false),
	}, {
		Sig: "openScrollCursorWithHold()",
		Doc: "Is `open`, for a cursor that moves both ways and outlasts a transaction.",
		Run: opening(true, true),
	}, {
		Sig: "fetch()",
		Doc: "Moves to the next row. Without one, `sqlca.sqlcode` is NOTFOUND.",
		Run: fetching(db.Next, 0),
	}, {
		Sig: "fetchFirst()",
		Doc: "Moves a scroll cursor to its first row.",
		Run: fetching(db.Absolute, 1),
	}, {
		Sig: "fetchLast()",
		Doc: "Moves a scroll cursor to its last row.",
		Run: fetching(db.Last, 0),
	}, {
		Sig: "fetchPrevious()",
		Doc: "Moves a scroll cursor one row back.",
		Run: fetching(db.Relative, -1),
	}, {
		Sig: "fetchAbsolute(position INTEGER)",
		Doc: "Moves a scroll cursor to a row, counted from 1.",
		Run: fetching(db.Absolute, 0),
	}, {
		Sig: "fetchRelative(offset INTEGER)",
		Doc: "Moves a scroll cursor by a number of rows.",
		Run: fetching(db.Relative, 0),
	}, {
		Sig: "put()",
		Doc: "Inserts a row of the parameters' values.",
		Run: statement(func(h *handle, _ *builtins.Call) error {
			if _, err := h.text(); err != nil {
				return err
			}
			return h.Put(h.cursor, h.params)
		}),
	}, {
		Sig: "flush()",
		Doc: "Makes sure that the rows of `put` are written.",
		Run: statement(func(h *handle, _ *builtins.Call) error { return h.Flush(h.cursor) }),
	}, {
		Sig: "close()",
		Doc: "Closes the cursor. The statement can be opened again.",
		Run: statement(func(h *handle, _ *builtins.Call) error { return h.cursor.Close() }),
	}, {
		Sig: "getResultCount() RETURNS INTEGER",
		Doc: "Counts the columns of the result.",
		Run: func(c *builtins.Call) error {
			return c.Return(values.Int(len(builtins.Self[*handle](c).cursor.Columns())))
		},
	}, {
		Sig: "getResultName(index INTEGER) RETURNS STRING",
		Doc: "Gives the name of a column, counted from 1.",
		Run: column(func(h *handle, i int) values.Value { return values.StrValue(h.cursor.Columns()[i].Name) }),
	}, {
		Sig: "getResultType(index INTEGER) RETURNS STRING",
		Doc: "Gives the BDL type of a column, such as `DECIMAL(10,2)`. Where the database names none, it is that of the current value.",
		Run: column((*handle).typeName),
	}, {
		Sig: "getResultValue(index INTEGER) RETURNS ANY",
		Doc: "Gives a value of the current row, in its column's type.",
		Run: column((*handle).value),
	}},
}}}

// newHandle also closes the cursors of the handles that the program has dropped.
func (s *State) newHandle() *handle {
	s.abandoned.Lock()
	cursors := s.abandoned.cursors
	s.abandoned.cursors = nil
	s.abandoned.Unlock()
	for _, cursor := range cursors {
		_ = cursor.Free() // No one is left to tell.
	}
	const name = "of the SqlHandle"
	h := &handle{State: s, statement: db.Statement{Name: name}, cursor: &db.Cursor{Name: name, Unnamed: true}}
	runtime.AddCleanup(h, func(cursor *db.Cursor) {
		s.abandoned.Lock()
		defer s.abandoned.Unlock()
		s.abandoned.cursors = append(s.abandoned.cursors, cursor)
	}, h.cursor)
	return h
}

type method func(*handle, *builtins.Call) error

// statement makes a method an SQL statement.
func statement(run method) func(*builtins.Call) error {
	return func(c *builtins.Call) error {
		h := builtins.Self[*handle](c)
		_, err := h.Finish(run(h, c))
		return err
	}
}

// setting is statement for a method that leaves sqlca alone unless it fails.
func setting(run method) func(*builtins.Call) error {
	return func(c *builtins.Call) error {
		h := builtins.Self[*handle](c)
		if err := run(h, c); err != nil {
			return h.failed(err)
		}
		return nil
	}
}

func (h *handle) set(index int, v values.Value) (err error) {
	if index < 1 || index > maxParameters {
		return diag.SQLArguments.Errorf("there is no parameter %d", index)
	}
	if t := h.declared[index]; t != nil {
		if v.Cell, err = h.host.Locale().Convert(v, t); err != nil {
			return err
		}
		v.Type = t
	}
	if index > len(h.params) {
		h.params = append(h.params, make([]values.Value, index-len(h.params))...)
	}
	h.params[index-1] = v
	return nil
}

func (h *handle) setType(c *builtins.Call) error {
	index := c.Int(0)
	t, err := types.Parse(c.String(1))
	if err != nil {
		return diag.SQLFailure.Errorf("%q is no type for a parameter: %v", c.String(1), err)
	}
	if h.declared == nil {
		h.declared = map[int]*types.Type{}
	}
	h.declared[index] = t
	if index >= 1 && index <= len(h.params) && h.params[index-1].Type != nil {
		return h.set(index, h.params[index-1])
	}
	return h.set(index, values.NullValue())
}

// text gives the statement, if no parameter was left out.
func (h *handle) text() (string, error) {
	if i := slices.IndexFunc(h.params, func(v values.Value) bool { return v.Type == nil }); i >= 0 {
		return "", diag.SQLArguments.Errorf("parameter %d has no value", i+1)
	}
	return h.Text(&h.statement)
}

func opening(scroll, hold bool) func(*builtins.Call) error {
	return statement(func(h *handle, _ *builtins.Call) error {
		text, err := h.text()
		if h.row = nil; err == nil {
			err = h.Declare(h.cursor, db.Declaration{Text: text, Scroll: scroll, Hold: hold})
		}
		if err != nil {
			return err
		}
		return h.Open(h.cursor, h.params)
	})
}

func fetching(move db.Move, n int) func(*builtins.Call) error {
	return statement(func(h *handle, c *builtins.Call) error {
		n := n
		if len(c.Args) > 0 {
			n = c.Int(0)
		}
		row, err := h.FetchValues(h.cursor, move, int64(n), h.row[:0])
		if row != nil {
			h.row = row
		}
		return err
	})
}

func column(read func(h *handle, i int) values.Value) func(*builtins.Call) error {
	return setting(func(h *handle, c *builtins.Call) error {
		if count := len(h.cursor.Columns()); c.Int(0) < 1 || c.Int(0) > count {
			return diag.SQLFailure.Errorf("there is no column %d: the handle's result has %d", c.Int(0), count)
		}
		return c.ReturnValue(read(h, c.Int(0)-1))
	})
}

func (h *handle) value(i int) values.Value {
	if i >= len(h.row) {
		return values.Value{Type: types.String, Cell: values.Null()}
	}
	v := h.row[i]
	if h.cursor.Columns()[i].Type == nil && v.Type.Kind == types.BigIntKind && max(v.N, -v.N) < 1<<31 {
		v.Type = types.Integer
	}
	return v
}

func (h *handle) typeName(i int) values.Value {
	t := h.cursor.Columns()[i].Type
	if t == nil {
		t = h.value(i).Type
	}
	if t.Kind == types.StringKind {
		t = types.VarChar(types.MaxCharSize)
	}
	return values.StrValue(strings.Replace(t.String(), "FRACTION(3)", "FRACTION", 1))
}
