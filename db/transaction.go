package db

import (
	"context"
	"errors"
	"slices"
	"strings"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/diag"
)

// transaction is the program's view of a connection's transaction.
type transaction struct {
	begun bool
	// undone is the error with which the database ended the transaction. Until the
	// program ends it too, statements fail: each would be stored on its own.
	undone *driver.Error
	// inThisRequest says that the running request began it.
	inThisRequest bool
	redefined     bool // it changed the schema
	savepoints    []savepoint
}

type savepoint struct {
	name   string
	unique bool
}

func (c *connection) undoneError() error {
	e := *c.undone
	e.Message = "the transaction was rolled back, and needs a ROLLBACK WORK: " + e.Message
	return &e
}

// InTransaction reports whether the current connection has a transaction.
func (s *Session) InTransaction() bool { return s.current != nil && s.current.begun }

// Begin is BEGIN WORK.
func (s *Session) Begin() error {
	c, err := s.ready()
	if err != nil {
		return err
	}
	return c.begin("BEGIN", c.native.Begin)
}

func (c *connection) begin(text string, native func(context.Context) error) error {
	if c.begun {
		return diag.InTransaction.Errorf("transactions do not nest")
	}
	err := c.call(text, native)
	if e, is := errors.AsType[*driver.Error](err); err == nil {
		c.transaction = transaction{begun: true, inThisRequest: c.inRequest}
	} else if (!is || !e.Lost) && c.native != nil {
		c.rollback() // A BEGIN that was cancelled may have arrived.
	}
	return err
}

func (s *Session) inTransaction(statement string) (*connection, error) {
	c, err := s.connection()
	if err == nil && !c.begun {
		err = diag.NoTransaction.Errorf("%s needs a BEGIN WORK", statement)
	}
	return c, err
}

// Commit is COMMIT WORK. The transaction has ended even if it fails.
func (s *Session) Commit() error {
	c, err := s.inTransaction("COMMIT WORK")
	if err != nil {
		return err
	}
	return c.commit()
}

func (c *connection) commit() (err error) {
	c.closeCursors()
	if c.undone != nil {
		e := *c.undone
		e.Message = "nothing was stored, because the transaction was rolled back: " + e.Message
		err = &e
	} else {
		err = c.call("COMMIT", func(ctx context.Context) error { return c.native.Commit(ctx) })
		if e, is := errors.AsType[*driver.Error](err); is && e.Lost {
			err = driver.Lost(errors.New("it is not known whether the COMMIT was stored: " + e.Message))
		}
	}
	if err != nil {
		c.rollback()
	}
	c.transaction = transaction{}
	return err
}

// Rollback is ROLLBACK WORK.
func (s *Session) Rollback() error {
	c, err := s.inTransaction("ROLLBACK WORK")
	if err == nil {
		c.rollback()
	}
	return err
}

// rollback cannot fail: where the database does not take it, the connection is
// closed, which has the same effect. It also works for code that was cancelled.
func (c *connection) rollback() {
	c.closeCursors()
	c.freeLine(nil)
	if c.native != nil {
		ctx, cancel := context.WithTimeout(context.Background(), driver.ConnectTimeout)
		defer cancel()
		if c.dialect == sqltext.SQLite { // It needs no answer, however long it takes.
			ctx = context.Background()
		}
		start := c.clock()
		err := c.native.Rollback(ctx)
		if c.Debug {
			c.log("ROLLBACK", start, err)
		}
		if err != nil {
			c.lost = driver.Lost(err)
			c.hangUp()
		}
	}
	if c.redefined {
		c.forget()
	}
	c.transaction = transaction{}
}

// closeCursors closes those without hold.
func (c *connection) closeCursors() {
	for _, cursor := range slices.Clone(c.cursors) {
		if !cursor.Hold {
			_ = cursor.Close() // A failure that matters shows in the COMMIT.
		}
	}
}

func (c *connection) findSavepoint(name string) int {
	for i, sp := range slices.Backward(c.savepoints) {
		if name == "" || strings.EqualFold(sp.name, name) {
			return i
		}
	}
	return -1
}

// Savepoint is SAVEPOINT. The name is an identifier.
func (s *Session) Savepoint(name string, unique bool) error {
	c, err := s.inTransaction("SAVEPOINT")
	if err == nil {
		err = c.usable()
	}
	if err != nil {
		return err
	}
	if i := c.findSavepoint(name); i >= 0 {
		if c.savepoints[i].unique {
			return diag.SQLFailure.Errorf("savepoint %s is UNIQUE, and exists", name)
		}
		c.savepoints = slices.Delete(c.savepoints, i, i+1)
	}
	if err = c.command("SAVEPOINT " + name); err == nil {
		c.savepoints = append(c.savepoints, savepoint{name, unique})
	}
	return err
}

// RollbackTo is ROLLBACK WORK TO SAVEPOINT. Without a name, that is the latest.
func (s *Session) RollbackTo(name string) error {
	return s.toSavepoint("ROLLBACK TO SAVEPOINT", name, 1)
}

// Release is RELEASE SAVEPOINT.
func (s *Session) Release(name string) error { return s.toSavepoint("RELEASE SAVEPOINT", name, 0) }

// toSavepoint ends the savepoints after one, which itself stays if kept is 1.
func (s *Session) toSavepoint(verb, name string, kept int) error {
	c, err := s.inTransaction(verb)
	if err == nil {
		err = c.usable()
	}
	if err != nil {
		return err
	}
	// One that dynamic SQL made is known only to the database.
	if i := c.findSavepoint(name); i >= 0 {
		name, c.savepoints = c.savepoints[i].name, c.savepoints[:i+kept]
	} else if name == "" {
		return diag.SQLFailure.Errorf("the transaction has no savepoint")
	}
	if err = c.command(verb + " " + name); c.redefined {
		c.forget()
	}
	return err
}

// control runs a BEGIN, COMMIT or ROLLBACK that came as text.
func (c *connection) control(p *sqltext.Statement) error {
	sql := p.Text(nil)
	switch {
	case p.Kind == sqltext.Begin && p.Plain:
		return c.Begin()
	case p.Kind == sqltext.Begin:
		return c.begin(sql, func(ctx context.Context) error { return c.native.Exec(ctx, sql) })
	case !p.Plain:
		return diag.SQLUnsupported.Errorf("COMMIT and ROLLBACK take no options")
	case p.Kind == sqltext.Commit:
		return c.Commit()
	}
	return c.Rollback()
}
