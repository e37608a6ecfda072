package db

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/diag"
)

// maxPrepared bounds the native statements that a connection keeps. A server
// bounds those of all its clients together.
const maxPrepared = 100

type connection struct {
	*Session
	target
	transaction
	name   string
	native driver.Conn // nil while the connection is lost
	closed bool
	// lost says why native is nil.
	lost error
	// unverified says that the connection has not been used in this request.
	unverified bool

	prepared map[string]*prepared // by the program's text
	uses     int64
	cursors  []*Cursor // the open ones
	// reading lists the results whose rows are still with the driver.
	reading []*result

	// What a new native connection must be told again, and what it lacks.
	isolation        string
	lockWait         *time.Duration
	temps, lostTemps []string
}

// prepared is a native statement.
type prepared struct {
	*sqltext.Statement
	stmt    driver.Stmt
	lastUse int64
}

func (c *connection) dial() error {
	ctx := c.env.Context()
	native, err := c.target.open(ctx, c.source)
	if err != nil {
		return c.failed(err)
	}
	if c.isolation != "" {
		err = native.SetIsolation(ctx, c.isolation)
	}
	if c.lockWait != nil && err == nil {
		err = native.SetLockWait(ctx, *c.lockWait)
	}
	if err != nil {
		native.Close()
		return c.failed(err)
	}
	c.native, c.lost, c.prepared = native, nil, map[string]*prepared{}
	return nil
}

// hangUp closes the native connection, and all that depends on it.
func (c *connection) hangUp() {
	for _, r := range c.reading {
		r.rows, r.failure = nil, c.lost
	}
	c.reading = nil
	for len(c.cursors) > 0 {
		cursor := c.cursors[0]
		if cursor.result != nil {
			cursor.result.rows = nil
		}
		_ = cursor.Close() // Without rows, nothing can fail.
		cursor.lost = true
	}
	if c.native != nil {
		c.native.Close()
	}
	c.native, c.prepared = nil, nil
	c.lostTemps, c.temps = append(c.lostTemps, c.temps...), nil
}

// failed takes note of what an error did to the connection, and gives the error for the program.
func (c *connection) failed(err error) error {
	if err == nil {
		return nil
	}
	if e, is := errors.AsType[*driver.Error](err); is {
		if e.Lost && c.native != nil {
			c.lost = e
			c.hangUp()
		}
		if c.begun && c.undone == nil && (e.Lost || e.RolledBack) {
			c.undone = e
		}
	}
	if c.env.Context().Err() != nil {
		return diag.Cancelled
	}
	return err
}

// ready gives the current connection, if a statement can run on it.
func (s *Session) ready() (*connection, error) {
	c, err := s.connection()
	if err != nil {
		return nil, err
	}
	return c, c.usable()
}

func (c *connection) usable() error {
	if c.unverified || c.serving && !c.inRequest {
		if err := c.verify(); err != nil {
			return err
		}
	}
	if c.undone != nil {
		return c.undoneError()
	}
	return c.lost
}

// SetLockWait says how long a statement waits for a lock. A negative time has no end.
func (s *Session) SetLockWait(wait time.Duration) error {
	c, err := s.ready()
	if err != nil {
		return err
	}
	c.lockWait = &wait
	return c.call("", func(ctx context.Context) error { return c.native.SetLockWait(ctx, wait) })
}

// SetIsolation takes a level by its Informix name. It holds from the next transaction on.
func (s *Session) SetIsolation(level string) error {
	c, err := s.ready()
	if err != nil {
		return err
	}
	switch level {
	case "DIRTY READ":
		c.isolation = "READ UNCOMMITTED"
	case "REPEATABLE READ": // Informix's also keeps new rows out.
		c.isolation = "SERIALIZABLE"
	default:
		c.isolation = "READ COMMITTED"
	}
	return c.call("", func(ctx context.Context) error { return c.native.SetIsolation(ctx, c.isolation) })
}

// call makes a native call that has no result, and logs it if it has a text.
func (c *connection) call(text string, native func(context.Context) error) error {
	if c.freeLine(nil); c.lost != nil {
		return c.lost
	}
	start := c.clock()
	err := c.failed(native(c.env.Context()))
	if c.Debug && text != "" {
		c.log(text, start, err)
	}
	return err
}

func (c *connection) command(sql string) error {
	return c.call(sql, func(ctx context.Context) error { return c.native.Exec(ctx, sql) })
}

func (s *Session) clock() (now time.Time) {
	if s.Debug {
		now = time.Now()
	}
	return now
}

// log leaves the values out, which may be secret.
func (s *Session) log(sql string, start time.Time, err error) {
	outcome := "ok"
	if err != nil {
		outcome = fmt.Sprint("error ", diag.From(err).Code.Number)
	}
	fmt.Fprintf(s.env.Log, "SQL %.3f ms, %s: %q\n", time.Since(start).Seconds()*1000, outcome, sql)
}

// freeLine takes the rest of unfinished results from the driver, so that a
// statement (nil for any) can run. Only SQLite can read several at once; it too
// gives them up before a change, which they must neither see nor hold a lock against.
func (c *connection) freeLine(p *prepared) {
	for i := len(c.reading) - 1; i >= 0; i = min(i, len(c.reading)) - 1 {
		if r := c.reading[i]; p == nil || c.dialect != sqltext.SQLite || p.Kind != sqltext.Select || r.source == p {
			r.buffer()
		}
	}
}

func (c *connection) emulates(name string) bool {
	prefix := "dbi.database." + c.resource + ".ifxemul"
	return c.env.Profile.Bool(prefix, true) && c.env.Profile.Bool(prefix+"."+name, true)
}

// prepare gives the native statement for a text, with the line free for it.
func (c *connection) prepare(text string) (*prepared, error) {
	p := c.prepared[text]
	if p == nil {
		translated, err := sqltext.Translate(text, sqltext.Options{Dialect: c.dialect, Enabled: c.emulates})
		if err != nil {
			return nil, diag.SQLSyntax.Errorf("%v", err)
		}
		if err := c.needsLostTable(translated); err != nil {
			return nil, err
		}
		p = &prepared{Statement: translated}
	}
	if len(c.reading) > 0 {
		if c.freeLine(p); c.lost != nil {
			return nil, c.lost
		}
	}
	c.uses++
	p.lastUse = c.uses
	if p.stmt != nil || p.Kind >= sqltext.Begin {
		return p, nil
	}
	if p.CurrentOf != "" && c.dialect != sqltext.PostgreSQL {
		return nil, diag.SQLUnsupported.Errorf("WHERE CURRENT OF needs PostgreSQL: name the row by its key")
	}
	if len(c.prepared) >= maxPrepared {
		c.evict()
	}
	start := c.clock()
	stmt, err := c.native.Prepare(c.env.Context(), p.Statement)
	if err != nil {
		if err = c.failed(err); c.Debug {
			c.log(p.Text(nil), start, err)
		}
		return nil, err
	}
	p.stmt, c.prepared[text] = stmt, p
	return p, nil
}

// evict closes the statement that was used longest ago.
func (c *connection) evict() {
	var oldest string
	for text, p := range c.prepared {
		busy := slices.ContainsFunc(c.reading, func(r *result) bool { return r.source == p })
		if !busy && (oldest == "" || p.lastUse < c.prepared[oldest].lastUse) {
			oldest = text
		}
	}
	if p := c.prepared[oldest]; p != nil {
		p.stmt.Close(c.env.Context())
		delete(c.prepared, oldest)
	}
}

// forget closes every statement, since they were prepared for other tables.
func (c *connection) forget() {
	for _, p := range c.prepared {
		p.stmt.Close(c.env.Context())
	}
	clear(c.prepared)
}

// defined follows a change of the schema.
func (c *connection) defined(p *prepared) (err error) {
	for _, sql := range p.After {
		if err == nil {
			err = c.command(sql)
		}
	}
	c.forget()
	c.redefined = c.begun
	same := func(name string) bool { return strings.EqualFold(name, p.Table) }
	if c.lostTemps = slices.DeleteFunc(c.lostTemps, same); p.CreatesTemp || p.Mentions("DROP") && !p.Mentions("ALTER") {
		c.temps = slices.DeleteFunc(c.temps, same)
	}
	if p.CreatesTemp {
		c.temps = append(c.temps, p.Table)
	}
	return err
}
