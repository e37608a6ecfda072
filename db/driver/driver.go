// Package driver is what the package db asks of a database. It speaks in native
// values: all that is BDL's own, such as cursors and conversions, lies above it.
package driver

import (
	"context"
	"time"

	"github.com/fgl/fgl/db/schema"
	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
)

// ConnectTimeout bounds the opening of a connection, and the test of an idle one.
const ConnectTimeout = 10 * time.Second

// Source says where a database is, and who connects to it.
type Source struct {
	// Database is a name, or for SQLite a file.
	Database string
	// Host may be the path of a socket.
	Host, Port     string
	User, Password string
	// Options are those of a URL's query.
	Options string
}

// Conn is one native connection. One goroutine uses it.
type Conn interface {
	Prepare(ctx context.Context, s *sqltext.Statement) (Stmt, error)
	// Exec runs native text that has no parameters and no result.
	Exec(ctx context.Context, sql string) error
	Begin(ctx context.Context) error
	Commit(ctx context.Context) error
	// Rollback is also called when the database has rolled back by itself.
	Rollback(ctx context.Context) error
	// SetIsolation takes a level of standard SQL, such as "READ COMMITTED".
	SetIsolation(ctx context.Context, level string) error
	// SetLockWait says how long a statement waits for a lock. A negative time has no end.
	SetLockWait(ctx context.Context, wait time.Duration) error
	// Ping fails if the connection is lost.
	Ping(ctx context.Context) error
	// Tables describes the tables and views of the database.
	Tables(ctx context.Context) ([]schema.Table, error)
	Close()
}

// Stmt is a prepared statement. Its arguments are in the order of the
// statement's Params, and are good only during the call.
type Stmt interface {
	Exec(ctx context.Context, args []Value) (Result, error)
	// Query starts a result. Until that is closed, the statement cannot run
	// again; and on a server, no other statement can.
	Query(ctx context.Context, args []Value) (Rows, error)
	Close(ctx context.Context)
}

// Positioner is a Stmt that can keep a cursor in the server, for WHERE CURRENT OF.
type Positioner interface {
	// QueryNamed starts a result, within a transaction, that leaves the
	// connection free between rows.
	QueryNamed(ctx context.Context, name string, args []Value) (Rows, error)
}

// Result is what a change did.
type Result struct {
	Rows   int64
	Serial int64 // that an INSERT generated
}

// Rows is a result that is being read.
type Rows interface {
	Columns() []Column
	// Next fills in the next row, whose bytes are good until the connection's next call.
	Next(ctx context.Context, row []Value) (bool, error)
	Close(ctx context.Context) error
}

// Column describes a column of a result.
type Column struct {
	Name string
	Type *types.Type // nil if only the values tell
}

// Kind is a family of native values.
type Kind uint8

// The kinds, and where a Value holds each.
const (
	Text      Kind = iota // Bytes
	Blob                  // Bytes
	Bool                  // N
	Int                   // N; as an argument, one of 32 bits
	BigInt                // N
	Float                 // N, the bits
	Decimal               // Bytes, as digits with a point
	Date                  // Bytes, as ISO text
	Time                  // Bytes, as ISO text
	Timestamp             // Bytes, as ISO text
	Months                // N, and as an argument also Bytes, as BDL's text
	Ticks                 // likewise, in units of 10 µs
)

// Value is a native value. An argument that is NULL still has its kind.
type Value struct {
	Kind  Kind
	Null  bool
	N     int64
	Bytes []byte
}

// Error is an error of the database.
type Error struct {
	// Code is the Informix error that stands for it.
	Code    *diag.Code
	Native  int
	State   string // SQLSTATE
	Message string
	// Lost says that the connection is gone.
	Lost bool
	// RolledBack says that the database ended the transaction, if there was one.
	RolledBack bool
}

func (e *Error) Error() string { return e.Message }

// Unwrap gives the numbered error, which holds the database's message.
func (e *Error) Unwrap() error { return e.Code.Errorf("%s", e.Message) }

// Lost is the error of a connection that broke.
func Lost(cause error) *Error {
	return &Error{Code: diag.ConnectionLost, State: "08006", Message: cause.Error(), Lost: true}
}
