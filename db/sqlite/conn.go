// Package sqlite is the driver of the embedded SQLite.
package sqlite

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/ncruces/go-sqlite3"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/diag"
)

const (
	// maxMemory is the most that the engine can address. It is reserved, not used.
	maxMemory = 4 << 30
	// defaultLockWait is how long a statement waits for another connection.
	defaultLockWait = time.Minute
)

type conn struct {
	db *sqlite3.Conn
	// broken is set when the engine ran out of memory, after which it cannot go on.
	broken *driver.Error
}

// Open opens a file that exists, or ":memory:".
func Open(ctx context.Context, source driver.Source) (driver.Conn, error) {
	c := &conn{}
	err := c.open(sqlite3.WithMaxMemory(ctx, maxMemory), source.Database)
	if c.broken != nil && c.db == nil { // The address space of the process may be limited.
		c = &conn{}
		err = c.open(ctx, source.Database)
	}
	if err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

func (c *conn) open(ctx context.Context, name string) (err error) {
	defer c.survive(&err)
	if c.db, err = sqlite3.OpenContext(ctx, name); err == nil {
		err = errors.Join(c.db.BusyTimeout(defaultLockWait), addFunctions(c.db), addDateFunctions(c.db))
	}
	if err == nil {
		c.db.SetInterrupt(ctx)
		// Reading the schema finds out a file that is no database.
		err = c.db.Exec("PRAGMA foreign_keys = OFF; SELECT count(*) FROM sqlite_schema")
	}
	if err != nil {
		return &driver.Error{Code: diag.CannotConnect, Message: name + ": " + message(err)}
	}
	return nil
}

// survive turns a panic of the engine, which is how it reports that its memory
// is full, into an error.
func (c *conn) survive(err *error) {
	if cause := recover(); cause != nil {
		c.broken = driver.Lost(fmt.Errorf("SQLite stopped: %v", cause))
		*err = c.broken
	}
}

// enter starts a call.
func (c *conn) enter(ctx context.Context) error {
	if c.broken != nil {
		return c.broken
	}
	c.db.SetInterrupt(ctx)
	return nil
}

func message(err error) string {
	text := strings.TrimPrefix(err.Error(), "sqlite3: ")
	if native := (*sqlite3.Error)(nil); errors.As(err, &native) {
		return strings.TrimPrefix(text, strings.TrimPrefix(native.Code().Error(), "sqlite3: ")+": ")
	}
	return text
}

func (c *conn) fail(err error) error {
	if err == nil {
		return nil
	}
	var code sqlite3.ErrorCode
	errors.As(err, &code)
	e := &driver.Error{Code: diag.SQLFailure, Native: int(code), Message: message(err), RolledBack: c.db.GetAutocommit()}
	switch {
	case errors.Is(err, sqlite3.CONSTRAINT_UNIQUE), errors.Is(err, sqlite3.CONSTRAINT_PRIMARYKEY):
		e.Code = diag.DuplicateKey
	case errors.Is(err, sqlite3.CONSTRAINT_NOTNULL):
		e.Code = diag.NullInColumn
	case errors.Is(err, sqlite3.CONSTRAINT_CHECK):
		e.Code = diag.CheckViolated
	case code == sqlite3.CONSTRAINT:
		e.Code = diag.MissingKey
	case strings.HasPrefix(e.Message, inexactPrefix):
		e.Code = diag.InexactNumber
	}
	return e
}

func (c *conn) Exec(ctx context.Context, sql string) (err error) {
	defer c.survive(&err)
	if err := c.enter(ctx); err != nil {
		return err
	}
	return c.fail(c.db.Exec(sql))
}

// Begin takes the write lock at once. A transaction that read first could not
// wait for it later.
func (c *conn) Begin(ctx context.Context) error {
	if readOnly, _ := c.db.ReadOnly("main"); readOnly {
		return c.Exec(ctx, "BEGIN")
	}
	return c.Exec(ctx, "BEGIN IMMEDIATE")
}

func (c *conn) Commit(ctx context.Context) error { return c.Exec(ctx, "COMMIT") }

func (c *conn) Rollback(ctx context.Context) error {
	if c.broken == nil && c.db.GetAutocommit() {
		return nil
	}
	return c.Exec(ctx, "ROLLBACK")
}

// SetIsolation has nothing to do: transactions are serializable, which meets every level.
func (c *conn) SetIsolation(context.Context, string) error { return nil }

func (c *conn) SetLockWait(_ context.Context, wait time.Duration) error {
	if wait < 0 {
		wait = math.MaxInt32 * time.Millisecond
	}
	return c.fail(c.db.BusyTimeout(wait))
}

func (c *conn) Ping(ctx context.Context) error { return c.enter(ctx) }

func (c *conn) Close() {
	var ignored error
	defer c.survive(&ignored)
	if c.db == nil {
		return
	}
	c.db.SetInterrupt(context.Background())
	for _, s := range slices.Collect(c.db.Stmts()) {
		s.Close()
	}
	c.db.Close()
	c.db, c.broken = nil, driver.Lost(errors.New("the connection is closed"))
}
