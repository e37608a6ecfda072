// Package postgres is the driver of PostgreSQL. Values travel as text.
package postgres

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/url"
	"strings"
	"time"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/diag"
)

// Calls into pgconn pass this context. It would close the connection when one
// ends; the watcher only cancels the statement.
var background = context.Background()

type conn struct {
	pg      *pgconn.PgConn
	watcher driver.Watcher
	names   int      // counts the prepared statements
	unused  []string // statements to deallocate
}

// Open connects. What the source leaves out comes from PGHOST and its like.
func Open(ctx context.Context, source driver.Source) (driver.Conn, error) {
	config, err := configure(source)
	if err != nil {
		return nil, err
	}
	pg, err := pgconn.ConnectConfig(ctx, config)
	if err != nil {
		e := &driver.Error{Code: diag.CannotConnect, State: "08001", Message: strings.Join(strings.Fields(err.Error()), " ")}
		if native := (*pgconn.PgError)(nil); errors.As(err, &native) {
			e.State, e.Message = native.Code, native.Message
		}
		return nil, e
	}
	c := &conn{pg: pg}
	c.watcher.Cancel = func(ctx context.Context) { _ = pg.CancelRequest(ctx) } // The watcher repeats it.
	c.watcher.Abort = func() { pg.Conn().Close() }
	return c, nil
}

func configure(source driver.Source) (*pgconn.Config, error) {
	query, err := url.ParseQuery(source.Options)
	if err != nil {
		return nil, diag.BadSpec.Errorf("the options after \"?\" are malformed")
	}
	for name, value := range map[string]string{"host": source.Host, "port": source.Port, "user": source.User, "dbname": source.Database} {
		if value != "" {
			query.Set(name, value)
		}
	}
	// An error would quote the text, so no secret goes into it.
	password, keyPassword := cmp.Or(source.Password, query.Get("password")), query.Get("sslpassword")
	query.Del("password")
	query.Del("sslpassword")
	config, err := pgconn.ParseConfigWithOptions("postgres:///?"+strings.ReplaceAll(query.Encode(), "+", "%20"),
		pgconn.ParseConfigOptions{GetSSLPassword: func(context.Context) string { return keyPassword }})
	if err != nil {
		return nil, diag.BadSpec.Errorf("%v", err)
	}
	config.Password = cmp.Or(password, config.Password)
	config.ConnectTimeout = cmp.Or(config.ConnectTimeout, driver.ConnectTimeout)
	for name, value := range map[string]string{
		"client_encoding": "UTF8", "DateStyle": "ISO", "IntervalStyle": "iso_8601", "bytea_output": "hex",
		"extra_float_digits": "3", "standard_conforming_strings": "on",
	} {
		config.RuntimeParams[name] = value
	}
	return config, nil
}

func codeOf(state string) *diag.Code {
	switch state {
	case "03000", "42000", "42501", "42601":
		return diag.SQLSyntax
	case "42P01":
		return diag.NoSuchTable
	case "42703":
		return diag.NoSuchColumn
	case "25P01":
		return diag.NoTransaction
	case "23505":
		return diag.DuplicateKey
	case "22004", "23502":
		return diag.NullInColumn
	case "23514":
		return diag.CheckViolated
	case "23503":
		return diag.MissingKey
	}
	return diag.SQLFailure
}

func (c *conn) fail(err error) error {
	var native *pgconn.PgError
	switch {
	case err == nil:
		return nil
	case c.pg.IsClosed():
		return driver.Lost(err)
	case !errors.As(err, &native):
		return &driver.Error{Code: diag.SQLFailure, Message: err.Error()}
	}
	return &driver.Error{
		Code: codeOf(native.Code), Native: -1, State: native.Code, Message: native.Message, RolledBack: c.pg.TxStatus() == 'I',
	}
}

// run runs text, and gives its last result.
func (c *conn) run(ctx context.Context, sql string) (*pgconn.Result, error) {
	if err := c.watcher.Enter(ctx); err != nil {
		return nil, err
	}
	defer c.watcher.Leave()
	results, err := c.pg.Exec(background, sql).ReadAll()
	if err != nil || len(results) == 0 {
		return &pgconn.Result{}, c.fail(err)
	}
	return results[len(results)-1], nil
}

func (c *conn) Exec(ctx context.Context, sql string) error {
	_, err := c.run(ctx, sql)
	return err
}

func (c *conn) Begin(ctx context.Context) error { return c.Exec(ctx, "BEGIN") }

// Commit reports what PostgreSQL only hints at: after a failed statement, COMMIT rolls back.
func (c *conn) Commit(ctx context.Context) error {
	result, err := c.run(ctx, "COMMIT")
	if err == nil && result.CommandTag.String() == "ROLLBACK" {
		return &driver.Error{
			Code: diag.SQLFailure, Native: -1, State: "25P02", RolledBack: true,
			Message: "nothing was stored, because a statement of the transaction failed",
		}
	}
	return err
}

func (c *conn) Rollback(ctx context.Context) error { return c.Exec(ctx, "ROLLBACK") }

func (c *conn) SetIsolation(ctx context.Context, level string) error {
	return c.Exec(ctx, "SET SESSION CHARACTERISTICS AS TRANSACTION ISOLATION LEVEL "+level)
}

func (c *conn) SetLockWait(ctx context.Context, wait time.Duration) error {
	milliseconds := max(wait.Milliseconds(), 1)
	if wait < 0 {
		milliseconds = 0
	}
	return c.Exec(ctx, fmt.Sprint("SET lock_timeout = ", milliseconds))
}

func (c *conn) Ping(ctx context.Context) error { return c.Exec(ctx, ";") }

func (c *conn) Close() {
	c.watcher.Close()
	ctx, cancel := context.WithTimeout(background, time.Second)
	defer cancel()
	c.pg.Close(ctx)
}
