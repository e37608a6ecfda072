package db

import (
	"context"
	"slices"
	"strings"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/diag"
)

// BeginRequest starts a request of a server. A connection that turns out to be
// lost at its first use in the request is opened again.
func (s *Session) BeginRequest() {
	s.serving, s.inRequest = true, true
	for _, c := range s.connections {
		c.freeLine(nil)
		c.unverified, c.inThisRequest = true, false
	}
}

// EndRequest ends a request, and rolls every transaction back if it is told to.
// It reports whether it did, or one that the request began is still open.
func (s *Session) EndRequest(failed, rollBack bool) (leftOpen bool) {
	s.serving, s.inRequest = true, false
	for _, c := range s.connections {
		if failed && len(c.reading) > 0 {
			c.abandonResults()
		}
		leftOpen = leftOpen || c.begun && (c.inThisRequest || rollBack)
		if c.begun && rollBack {
			c.rollback()
		}
		// An unfinished result would hold locks while the instance is idle.
		c.freeLine(nil)
	}
	return leftOpen
}

// abandonResults stops the queries of a request that failed. The rest of their
// rows may be what it ran out of time on.
func (c *connection) abandonResults() {
	running := c.env.Context
	defer func() { c.env.Context = running }()
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	c.env.Context = func() context.Context { return ended }
	for _, cursor := range slices.Clone(c.cursors) {
		if slices.Contains(c.reading, cursor.result) {
			_ = cursor.Close() // That the query was cancelled is no news.
		}
	}
}

// verify tests a connection that may have been idle, and opens it again if it is
// lost and no transaction depends on it. A SQLite database in memory is gone for good.
func (c *connection) verify() error {
	c.unverified = false
	if c.native != nil && len(c.reading) == 0 && !c.begun && c.dialect != sqltext.SQLite {
		ctx, cancel := context.WithTimeout(c.env.Context(), driver.ConnectTimeout)
		defer cancel()
		if err := c.native.Ping(ctx); err != nil && c.env.Context().Err() == nil {
			c.lost = driver.Lost(err)
			c.hangUp()
		}
	}
	if c.native != nil || c.begun || c.source.Database == inMemory {
		return nil
	}
	err := c.dial()
	if err != nil && c.env.Context().Err() == nil {
		c.lost = err
	}
	return err
}

// needsLostTable refuses a statement on a temporary table that went with an
// earlier native connection. It might reach a permanent table of that name.
func (c *connection) needsLostTable(s *sqltext.Statement) error {
	i := slices.IndexFunc(c.lostTemps, s.Mentions)
	if i < 0 || s.CreatesTemp && strings.EqualFold(s.Table, c.lostTemps[i]) {
		return nil
	}
	return diag.NoSuchTable.Errorf("temporary table %s was lost with the connection to the database: create it again", c.lostTemps[i])
}
