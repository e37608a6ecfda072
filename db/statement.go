package db

import (
	"cmp"
	"iter"

	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

// Statement is what a name of PREPARE stands for. It keeps only the text: the
// connection prepares that again whenever it must.
type Statement struct {
	Name   string
	text   string
	conn   *connection // nil if it is not prepared
	failed bool
}

// Prepare is PREPARE.
func (s *Session) Prepare(st *Statement, text string) error {
	*st = Statement{Name: st.Name, failed: true}
	c, err := s.ready()
	if err == nil {
		_, err = c.prepare(text)
	}
	if err == nil {
		*st = Statement{Name: st.Name, text: text, conn: c}
	}
	return err
}

// Free is FREE.
func (st *Statement) Free() { *st = Statement{Name: st.Name} }

// Text gives the text of a statement that can be used now.
func (s *Session) Text(st *Statement) (string, error) {
	switch {
	case st.failed:
		return "", diag.PrepareFailed.Errorf("statement %s", st.Name)
	case st.conn == nil:
		return "", diag.NotPrepared.Errorf("statement %s", st.Name)
	case st.conn != s.current:
		return "", st.conn.notCurrent("statement " + st.Name)
	}
	return st.text, nil
}

func (c *connection) notCurrent(what string) error {
	state := "not the current one"
	if c.closed {
		state = "closed"
	}
	return diag.NoSuchCursor.Errorf("%s belongs to %s, which is %s", what, connectionName(c.name), state)
}

// Run runs a statement. A query must give at most one row, which goes into the targets.
func (s *Session) Run(text string, args []values.Value, into []values.Ref) error {
	c, err := s.connection()
	if err != nil {
		return err
	}
	if c.undone != nil { // Only the end of the transaction can run.
		if st, err := sqltext.Translate(text, sqltext.Options{}); err == nil && st.Kind > sqltext.Begin {
			return c.control(st)
		}
	}
	if err := c.usable(); err != nil {
		return err
	}
	p, err := c.prepare(text)
	switch {
	case err != nil:
		return err
	case p.Kind >= sqltext.Begin:
		return c.control(p.Statement)
	case p.Kind == sqltext.Select || p.Returning || len(into) > 0:
		return c.queryRow(p, args, into)
	}
	return c.exec(p, args)
}

// Viewer takes a result. A row is good until the next.
type Viewer func(names []string, rows iter.Seq[[]values.Value])

// Rows runs a statement, and hands all its rows to a viewer.
func (s *Session) Rows(text string, args []values.Value, view Viewer) error {
	c, err := s.ready()
	if err != nil {
		return err
	}
	p, err := c.prepare(text)
	if err != nil {
		return err
	}
	r, err := c.query(p, args, "")
	if err != nil {
		return err
	}
	var names []string
	for _, column := range r.columns {
		names = append(names, column.Name)
	}
	view(names, func(yield func([]values.Value) bool) {
		var row []values.Value
		var found bool
		for found, err = r.next(); found; found, err = r.next() {
			s.Outcome.Rows++
			if row = s.natural(r, row[:0]); !yield(row) {
				return
			}
		}
	})
	s.Outcome.NotFound = s.Outcome.Rows == 0
	return cmp.Or(err, r.close())
}

func (c *connection) exec(p *prepared, args []values.Value) error {
	if err := c.checkCurrentOf(p.CurrentOf); err != nil {
		return err
	}
	natives, err := c.bind(p.Params, args)
	if err != nil {
		return err
	}
	start := c.clock()
	done, err := p.stmt.Exec(c.env.Context(), natives)
	if err = c.failed(err); c.Debug {
		c.log(p.Text(nil), start, err)
	}
	switch {
	case err != nil:
		return err
	case p.Kind == sqltext.Define:
		return c.defined(p)
	case p.Kind != sqltext.Other || c.dialect != sqltext.SQLite: // It would repeat the count of the last change.
		c.Outcome.Rows, c.Outcome.Serial = done.Rows, done.Serial
	}
	return nil
}

func (c *connection) queryRow(p *prepared, args []values.Value, into []values.Ref) (err error) {
	r, err := c.query(p, args, "")
	if err != nil {
		return err
	}
	defer func() {
		if closing := r.close(); err == nil {
			err = closing
		}
	}()
	for {
		found, err := r.next()
		switch {
		case err != nil:
			return err
		case !found:
			c.Outcome.NotFound = c.Outcome.Rows == 0 && len(r.columns) > 0 && (p.Kind == sqltext.Select || len(into) > 0)
			return nil
		case c.Outcome.Rows == 0:
			if err := c.store(r, into); err != nil {
				return err
			}
		case p.Kind == sqltext.Select || len(into) > 0:
			return diag.SeveralRows.Errorf("use a cursor to read several rows")
		}
		c.Outcome.Rows++
	}
}
