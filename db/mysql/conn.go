// Package mysql is the driver of MariaDB and MySQL.
package mysql

import (
	"cmp"
	"context"
	sqldriver "database/sql/driver"
	"errors"
	"fmt"
	"io"
	"net"
	"strings"
	"time"

	"github.com/go-sql-driver/mysql"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/diag"
)

// Calls into the library pass this context. It would close the connection when
// one ends; the watcher only cancels the statement.
var background = context.Background()

// sessionMode makes the server read "||" and backslashes as standard SQL does.
const sessionMode = "SET sql_mode = CONCAT(@@sql_mode, ',PIPES_AS_CONCAT,NO_BACKSLASH_ESCAPES')"

// native is what the library's connection offers.
type native interface {
	sqldriver.Conn
	sqldriver.ExecerContext
	sqldriver.QueryerContext
	sqldriver.Pinger
	sqldriver.Validator
}

type conn struct {
	native  native
	watcher driver.Watcher
}

// Open connects.
func Open(ctx context.Context, source driver.Source) (driver.Conn, error) {
	config, err := configure(source)
	if err != nil {
		return nil, err
	}
	ctx, cancel := context.WithTimeout(ctx, cmp.Or(config.Timeout, driver.ConnectTimeout))
	defer cancel()
	n, socket, err := connect(ctx, config)
	if err != nil {
		e := &driver.Error{Code: diag.CannotConnect, State: "08001", Message: err.Error()}
		if native := (*mysql.MySQLError)(nil); errors.As(err, &native) {
			e = nativeError(native)
		}
		return nil, e
	}
	c := &conn{native: n}
	c.watcher.Abort = func() { socket.Close() }
	c.watcher.Cancel = func(context.Context) { socket.Close() }
	id, err := c.texts(ctx, "SELECT CONNECTION_ID()")
	if err == nil {
		err = c.Exec(ctx, sessionMode)
	}
	if err != nil || len(id) == 0 {
		c.Close()
		return nil, cmp.Or(err, error(diag.CannotConnect))
	}
	c.watcher.Close()
	c.watcher = driver.Watcher{Abort: c.watcher.Abort, Cancel: func(ctx context.Context) { kill(ctx, config, id[0][0]) }}
	return c, nil
}

func configure(source driver.Source) (*mysql.Config, error) {
	config, err := mysql.ParseDSN("/?" + strings.ReplaceAll(source.Options, "/", "%2F"))
	if err != nil {
		return nil, diag.BadSpec.Errorf("%v", err)
	}
	config.Passwd = cmp.Or(source.Password, config.Params["password"])
	config.User = cmp.Or(source.User, config.Params["user"])
	host := cmp.Or(config.Params["socket"], source.Host, "localhost")
	for _, name := range []string{"user", "password", "socket"} {
		delete(config.Params, name)
	}
	config.Net, config.Addr = "tcp", net.JoinHostPort(host, cmp.Or(source.Port, "3306"))
	if strings.HasPrefix(host, "/") {
		config.Net, config.Addr = "unix", host
	}
	config.TLS = nil // It is made again, for the right host.
	config.DBName, config.Logger = source.Database, &mysql.NopLogger{}
	config.ClientFoundRows, config.ParseTime, config.MultiStatements = true, false, false
	return config, nil
}

func connect(ctx context.Context, config *mysql.Config) (_ native, socket net.Conn, err error) {
	config = config.Clone()
	config.DialFunc = func(ctx context.Context, network, address string) (_ net.Conn, err error) {
		socket, err = new(net.Dialer).DialContext(ctx, network, address)
		return socket, err
	}
	connector, err := mysql.NewConnector(config)
	if err != nil {
		return nil, nil, err
	}
	c, err := connector.Connect(ctx)
	if err != nil {
		return nil, nil, err
	}
	return c.(native), socket, nil
}

// kill stops a connection's statement, through a second connection. If that
// fails, the watcher closes the socket in the end.
func kill(ctx context.Context, config *mysql.Config, id string) {
	if other, _, err := connect(ctx, config); err == nil {
		_, _ = other.ExecContext(ctx, "KILL QUERY "+id, nil)
		other.Close()
	}
}

func nativeError(native *mysql.MySQLError) *driver.Error {
	e := &driver.Error{Code: diag.SQLFailure, Native: int(native.Number), State: string(native.SQLState[:]), Message: native.Message}
	switch native.Number {
	case 1064, 1121:
		e.Code = diag.SQLSyntax
	case 1146, 1051:
		e.Code = diag.NoSuchTable
	case 1054:
		e.Code = diag.NoSuchColumn
	case 1062:
		e.Code = diag.DuplicateKey
	case 1045:
		e.Code = diag.ConnectDenied
	case 1452:
		e.Code = diag.MissingKey
	case 1044, 1049:
		e.Code = diag.CannotConnect
	case 1053, 1927, 4031: // The server shuts down, or ended the connection.
		e.Code, e.Lost = diag.ConnectionLost, true
	}
	return e
}

func (c *conn) fail(err error) error {
	var native *mysql.MySQLError
	switch {
	case err == nil:
		return nil
	case errors.As(err, &native):
		e := nativeError(native)
		e.RolledBack = !e.Lost && c.endedTransaction(e.Native)
		return e
	case !c.native.IsValid(), errors.Is(err, sqldriver.ErrBadConn), errors.Is(err, mysql.ErrInvalidConn):
		return driver.Lost(err)
	}
	return &driver.Error{Code: diag.SQLFailure, Message: err.Error()}
}

// endedTransaction reports whether an error rolled back more than its statement.
func (c *conn) endedTransaction(number int) bool {
	const recordChanged, lockTimeout, lockTableFull, deadlock = 1020, 1205, 1206, 1213
	if number == lockTimeout {
		setting, err := c.readAll("SELECT @@innodb_rollback_on_timeout")
		return err != nil || len(setting) == 0 || setting[0][0] != "0"
	}
	return number == deadlock || number == recordChanged || number == lockTableFull
}

func (c *conn) Exec(ctx context.Context, sql string) error {
	_, err := c.texts(ctx, sql)
	return err
}

// texts runs text, and gives its whole result.
func (c *conn) texts(ctx context.Context, sql string) ([][]string, error) {
	if err := c.watcher.Enter(ctx); err != nil {
		return nil, err
	}
	defer c.watcher.Leave()
	all, err := c.readAll(sql)
	return all, c.fail(err)
}

func (c *conn) readAll(sql string) (all [][]string, err error) {
	rows, err := c.native.QueryContext(background, sql, nil)
	if err != nil {
		return nil, err
	}
	defer rows.Close()
	row := make([]sqldriver.Value, len(rows.Columns()))
	for len(row) > 0 {
		if err := rows.Next(row); errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return nil, err
		}
		texts := make([]string, len(row))
		for i, v := range row {
			if data, is := v.([]byte); is {
				v = string(data)
			}
			texts[i] = fmt.Sprint(v)
		}
		all = append(all, texts)
	}
	return all, nil
}

// Begin turns autocommit off. After START TRANSACTION, a statement that commits
// by itself, such as CREATE TABLE, would leave the later ones outside any transaction.
func (c *conn) Begin(ctx context.Context) error { return c.Exec(ctx, "SET autocommit = 0") }

func (c *conn) Commit(ctx context.Context) error {
	if err := c.Exec(ctx, "COMMIT"); err != nil {
		return err
	}
	// The work is stored, whatever happens now. A lost connection shows at its next use.
	if _, err := c.readAll("SET autocommit = 1"); err != nil {
		c.native.Close()
	}
	return nil
}

func (c *conn) Rollback(ctx context.Context) error {
	if err := c.Exec(ctx, "ROLLBACK"); err != nil {
		return err
	}
	return c.Exec(ctx, "SET autocommit = 1")
}

func (c *conn) SetIsolation(ctx context.Context, level string) error {
	return c.Exec(ctx, "SET SESSION TRANSACTION ISOLATION LEVEL "+level)
}

func (c *conn) SetLockWait(ctx context.Context, wait time.Duration) error {
	const year = 365 * 24 * time.Hour // the most that the server takes
	if wait < 0 || wait > year {
		wait = year
	}
	return c.Exec(ctx, fmt.Sprintf("SET innodb_lock_wait_timeout = %[1]d, lock_wait_timeout = %[1]d", wait/time.Second))
}

func (c *conn) Ping(ctx context.Context) error {
	if err := c.watcher.Enter(ctx); err != nil {
		return err
	}
	defer c.watcher.Leave()
	return c.fail(c.native.Ping(background))
}

func (c *conn) Close() {
	c.watcher.Close()
	c.native.Close()
}
