package sqlite

import (
	"context"
	"math"
	"strings"

	"github.com/ncruces/go-sqlite3"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/db/schema"
	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/diag"
)

// stmt is also its own result.
type stmt struct {
	*conn
	native *sqlite3.Stmt
	insert bool
	// targets holds, for each parameter, the DECIMAL or character column that it is
	// stored in, or nil.
	targets []*schema.Column

	columns  []driver.Column
	prepared int // how often SQLite had prepared it again when columns was read
	// started and ended say that the first step is done, and that the last one is.
	started, ended bool
}

func (c *conn) Prepare(ctx context.Context, s *sqltext.Statement) (_ driver.Stmt, err error) {
	defer c.survive(&err)
	if err := c.enter(ctx); err != nil {
		return nil, err
	}
	st := &stmt{conn: c, insert: s.Kind == sqltext.Insert}
	if err = c.guardQuotients(s); err != nil {
		return nil, err
	}
	if st.targets, err = c.guardDecimals(s); err != nil {
		return nil, err
	}
	s.RenameCalls("ROUND", roundFunction)
	if err = c.guardDates(s); err != nil {
		return nil, err
	}
	native, tail, err := c.db.Prepare(s.Text(nil))
	if err != nil {
		return nil, c.fail(err)
	}
	if native == nil || strings.TrimSpace(tail) != "" {
		native.Close()
		return nil, diag.SQLSyntax.Errorf("the text must hold exactly one statement")
	}
	if native.BindCount() != len(s.Params) {
		native.Close()
		return nil, diag.SQLSyntax.Errorf(`a parameter must be written "?"`)
	}
	st.native = native
	return st, nil
}

func (s *stmt) bind(ctx context.Context, args []driver.Value) (err error) {
	if err := s.enter(ctx); err != nil {
		return err
	}
	for i := range args {
		switch arg := &args[i]; {
		case arg.Null:
			err = s.native.BindNull(i + 1)
		case arg.Kind == driver.Int || arg.Kind == driver.BigInt || arg.Kind == driver.Bool:
			err = s.native.BindInt64(i+1, arg.N)
		case arg.Kind == driver.Float:
			err = s.native.BindFloat(i+1, math.Float64frombits(uint64(arg.N)))
		case arg.Kind == driver.Blob:
			err = s.native.BindBlob(i+1, arg.Bytes)
		case arg.Kind == driver.Decimal || arg.Kind == driver.Text && s.targets[i] != nil && s.targets[i].Type.IsDecimal():
			if err := s.bindDecimal(i, arg.Bytes); err != nil {
				return err
			}
		default:
			err = s.native.BindRawText(i+1, arg.Bytes)
		}
		if err != nil {
			return s.fail(err)
		}
	}
	return nil
}

func (s *stmt) Exec(ctx context.Context, args []driver.Value) (result driver.Result, err error) {
	defer s.survive(&err)
	if err := s.bind(ctx, args); err != nil {
		return result, err
	}
	if err := s.native.Exec(); err != nil {
		return result, s.fail(err)
	}
	if result.Rows = s.db.Changes(); s.insert && result.Rows > 0 {
		result.Serial = s.db.LastInsertRowID()
	}
	return result, nil
}

// Query takes the first step, so that the result is that of this moment.
func (s *stmt) Query(ctx context.Context, args []driver.Value) (_ driver.Rows, err error) {
	defer s.survive(&err)
	if err := s.bind(ctx, args); err != nil {
		return nil, err
	}
	s.started, s.ended = true, false
	if err := s.step(); err != nil {
		return nil, err
	}
	if prepared := s.native.Status(sqlite3.STMTSTATUS_REPREPARE, false); s.columns == nil || prepared != s.prepared {
		s.columns, s.prepared = make([]driver.Column, s.native.ColumnCount()), prepared
		for i := range s.columns {
			s.columns[i] = driver.Column{Name: s.native.ColumnName(i), Type: declaredType(s.native.ColumnDeclType(i))}
		}
	}
	return (*rows)(s), nil
}

func (s *stmt) step() error {
	if s.native.Step() {
		return nil
	}
	s.ended = true
	err := s.native.Err()
	if resetErr := s.native.Reset(); err == nil {
		err = resetErr
	}
	return s.fail(err)
}

func (s *stmt) Close(context.Context) {
	if s.broken == nil {
		s.native.Close()
	}
}

type rows stmt

func (r *rows) Columns() []driver.Column { return r.columns }

func (r *rows) Next(ctx context.Context, row []driver.Value) (_ bool, err error) {
	defer r.survive(&err)
	if err = r.enter(ctx); err == nil && !r.started && !r.ended {
		err = (*stmt)(r).step()
	}
	if r.started = false; err != nil || r.ended {
		return false, err
	}
	for i := range row {
		switch r.native.ColumnType(i) {
		case sqlite3.INTEGER:
			row[i] = driver.Value{Kind: driver.BigInt, N: r.native.ColumnInt64(i)}
		case sqlite3.FLOAT:
			row[i] = driver.Value{Kind: driver.Float, N: int64(math.Float64bits(r.native.ColumnFloat(i)))}
		case sqlite3.TEXT:
			row[i] = driver.Value{Kind: driver.Text, Bytes: r.native.ColumnRawText(i)}
		case sqlite3.BLOB:
			row[i] = driver.Value{Kind: driver.Blob, Bytes: r.native.ColumnRawBlob(i)}
		default:
			row[i] = driver.Value{Null: true}
		}
	}
	return true, nil
}

func (r *rows) Close(ctx context.Context) (err error) {
	defer r.survive(&err)
	if r.ended || r.enter(ctx) != nil {
		return nil
	}
	r.ended = true
	return r.fail(r.native.Reset())
}
