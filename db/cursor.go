package db

import (
	"slices"
	"strings"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

// Declaration is what DECLARE says.
type Declaration struct {
	Text         string
	Scroll, Hold bool
	// Vars are the variables in the text, and Into those that it fetches into.
	Vars, Into []values.Ref
}

// Cursor is what a name of DECLARE stands for.
type Cursor struct {
	Name string
	// Unnamed says that no statement can refer to it by Name.
	Unnamed bool
	Declaration
	conn *connection // nil if it is not declared
	// using holds the values of the latest USING, for an OPEN without one.
	using []values.Value

	open bool
	// lost says that it was open when the connection was lost.
	lost   bool
	result *result // nil for an insert cursor
	// position counts from 1, and is 0 before the first row.
	position int64
	// positioned says that the server holds it, for WHERE CURRENT OF; onRow, that it has a row.
	positioned, onRow bool
}

// Move is a direction of FETCH.
type Move uint8

// The moves. FIRST is Absolute 1; PREVIOUS and CURRENT are Relative -1 and 0.
const (
	Next Move = iota
	Absolute
	Relative
	Last
)

// Declare is DECLARE.
func (s *Session) Declare(cursor *Cursor, d Declaration) error {
	_ = cursor.Free() // It is the earlier cursor's concern.
	c, err := s.ready()
	if err != nil {
		return err
	}
	p, err := c.prepare(d.Text)
	switch {
	case err != nil:
		return err
	case p.Kind >= sqltext.Begin:
		return diag.SQLSyntax.Errorf("cursor %s needs a SELECT or an INSERT", cursor.Name)
	case p.ForUpdate && d.Scroll:
		return diag.ScrollForUpdate.Errorf("cursor %s", cursor.Name)
	}
	cursor.Declaration, cursor.conn = d, c
	return nil
}

// Free is FREE.
func (cursor *Cursor) Free() error {
	err := cursor.Close()
	*cursor = Cursor{Name: cursor.Name, Unnamed: cursor.Unnamed}
	return err
}

// Close closes a cursor, whichever connection is current.
func (cursor *Cursor) Close() error {
	r := cursor.result
	if cursor.open {
		c := cursor.conn
		c.cursors = slices.DeleteFunc(c.cursors, func(other *Cursor) bool { return other == cursor })
	}
	cursor.open, cursor.lost, cursor.result, cursor.positioned, cursor.onRow = false, false, nil, false, false
	if r == nil {
		return nil
	}
	return r.close()
}

func (s *Session) owner(cursor *Cursor) (*connection, error) {
	switch {
	case cursor.conn == nil:
		return nil, diag.NoSuchCursor.Errorf("cursor %s is not declared, or was freed", cursor.Name)
	case cursor.conn != s.current:
		return nil, cursor.conn.notCurrent("cursor " + cursor.Name)
	}
	return cursor.conn, nil
}

// CloseCursor is CLOSE.
func (s *Session) CloseCursor(cursor *Cursor) error {
	if _, err := s.owner(cursor); err != nil {
		return err
	}
	return cursor.Close()
}

func read(refs []values.Ref) []values.Value {
	list := make([]values.Value, len(refs))
	for i, ref := range refs {
		list[i] = ref.Get()
	}
	return list
}

// Open is OPEN. using is nil without a USING clause.
func (s *Session) Open(cursor *Cursor, using []values.Value) error {
	c, err := s.owner(cursor)
	if err != nil {
		return err
	}
	_ = cursor.Close() // What is left of the earlier result does not matter.
	if err := c.usable(); err != nil {
		return err
	}
	p, err := c.prepare(cursor.Text)
	if err != nil {
		return err
	}
	if p.Kind == sqltext.Insert && !p.Returning {
		if !c.begun && !cursor.Hold {
			return diag.NoTransaction.Errorf("insert cursor %s needs a BEGIN WORK, or WITH HOLD", cursor.Name)
		}
	} else if err := cursor.start(p, using); err != nil {
		return err
	}
	cursor.open, c.cursors = true, append(c.cursors, cursor)
	return nil
}

func (cursor *Cursor) start(p *prepared, using []values.Value) (err error) {
	c := cursor.conn
	switch {
	case using != nil:
		cursor.using = append(cursor.using[:0], using...)
	case cursor.Vars != nil:
		using = read(cursor.Vars)
	default:
		using = cursor.using
	}
	name := ""
	if _, can := p.stmt.(driver.Positioner); can && p.ForUpdate && c.begun && !cursor.Hold && !cursor.Unnamed && c.positionedNamed(cursor.Name) == nil {
		name = cursor.Name
	}
	r, err := c.query(p, using, name)
	if err != nil {
		return err
	}
	if cursor.Scroll {
		if r.buffer(); r.failure != nil {
			r.spool.close()
			return r.failure
		}
	}
	cursor.result, cursor.position, cursor.positioned = r, 0, name != ""
	return nil
}

func (c *connection) positionedNamed(name string) *Cursor {
	for _, cursor := range c.cursors {
		if cursor.positioned && strings.EqualFold(cursor.Name, name) {
			return cursor
		}
	}
	return nil
}

// checkCurrentOf refuses a WHERE CURRENT OF that has no row.
func (c *connection) checkCurrentOf(name string) error {
	if name == "" {
		return nil
	}
	if cursor := c.positionedNamed(name); cursor == nil || !cursor.onRow {
		return noCurrentRow(name)
	}
	return nil
}

// CheckCurrent refuses a WHERE CURRENT OF that would reach another module's cursor of the same name.
func (s *Session) CheckCurrent(cursor *Cursor) error {
	if s.current != nil {
		if other := s.current.positionedNamed(cursor.Name); other != nil && other != cursor {
			return noCurrentRow(cursor.Name)
		}
	}
	return nil
}

func noCurrentRow(name string) error {
	return diag.NoCurrentRow.Errorf("cursor %s must be FOR UPDATE, without hold, fetched within the transaction, and the only such one of its name", name)
}

func (cursor *Cursor) notOpen(code *diag.Code) error {
	if cursor.lost {
		return code.Errorf("cursor %s was closed when the connection to the database was lost", cursor.Name)
	}
	return code.Errorf("cursor %s", cursor.Name)
}

// Fetch is FETCH. into is nil without an INTO clause.
func (s *Session) Fetch(cursor *Cursor, move Move, n int64, into []values.Ref) error {
	found, err := s.move(cursor, move, n)
	if !found {
		return err
	}
	if into == nil {
		into = cursor.Into
	}
	return s.store(cursor.result, into)
}

func (s *Session) move(cursor *Cursor, move Move, n int64) (found bool, err error) {
	c, err := s.owner(cursor)
	if err != nil {
		return false, err
	}
	if c.unverified { // A loss must show at the first row of a request, not at some later one.
		if err := c.usable(); err != nil {
			return false, err
		}
	}
	if cursor.positioned {
		c.freeLine(nil)
	}
	r, position := cursor.result, cursor.position+1
	switch {
	case r == nil:
		return false, cursor.notOpen(diag.CursorNotOpen)
	case cursor.Scroll:
		position = [...]int64{Next: position, Absolute: n, Relative: cursor.position + n, Last: int64(r.spool.count)}[move]
		if position < 1 || position > int64(r.spool.count) {
			s.Outcome.NotFound = true
			return false, nil
		}
		if err := r.spool.seek(int(position - 1)); err != nil {
			return false, err
		}
	case move != Next:
		return false, diag.NotScrollable.Errorf("cursor %s", cursor.Name)
	}
	if found, err = r.next(); found {
		cursor.position = position
	}
	cursor.onRow = found
	s.Outcome.NotFound, s.Outcome.Rows = !found && err == nil, cursor.position
	return found, err
}

// Put is PUT, which inserts at once. from is nil without a FROM clause.
func (s *Session) Put(cursor *Cursor, from []values.Value) error {
	if err := s.Flush(cursor); err != nil {
		return err
	}
	if from == nil {
		from = read(cursor.Vars)
	}
	return s.Run(cursor.Text, from, nil)
}

// Flush is FLUSH, which has nothing left to write.
func (s *Session) Flush(cursor *Cursor) error {
	if _, err := s.owner(cursor); err != nil {
		return err
	}
	if !cursor.open || cursor.result != nil {
		return cursor.notOpen(diag.InsertNotOpen)
	}
	return nil
}

// Columns describes the result of an open cursor.
func (cursor *Cursor) Columns() []driver.Column {
	if cursor.result == nil {
		return nil
	}
	return cursor.result.columns
}

// FetchValues is Fetch for a caller without variables: it appends the values, each
// in its column's type, or gives nil.
func (s *Session) FetchValues(cursor *Cursor, move Move, n int64, row []values.Value) ([]values.Value, error) {
	if found, err := s.move(cursor, move, n); !found {
		return nil, err
	}
	return s.natural(cursor.result, row), nil
}
