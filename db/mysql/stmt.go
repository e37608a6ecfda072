package mysql

import (
	"bytes"
	"context"
	sqldriver "database/sql/driver"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/types"
)

const (
	// maxVariants bounds the preparations of one statement.
	maxVariants = 8
	// maxScale is the most places of a DECIMAL in MySQL.
	maxScale = 30
)

type nativeStmt interface {
	sqldriver.Stmt
	sqldriver.StmtExecContext
	sqldriver.StmtQueryContext
}

// stmt has a variant for each set of casts. The library sends a DECIMAL as text,
// with which the server would compute in binary floats.
type stmt struct {
	*conn
	text     *sqltext.Statement
	variants map[string]nativeStmt
	casts    []byte // for each parameter 0, or 1 + the places of its DECIMAL
	args     []sqldriver.NamedValue
}

func (c *conn) Prepare(ctx context.Context, text *sqltext.Statement) (driver.Stmt, error) {
	n := len(text.Params)
	s := &stmt{c, text, map[string]nativeStmt{}, make([]byte, n), make([]sqldriver.NamedValue, n)}
	if err := c.watcher.Enter(ctx); err != nil {
		return nil, err
	}
	defer c.watcher.Leave()
	_, err := s.variant()
	return s, err
}

func (s *stmt) variant() (nativeStmt, error) {
	if v := s.variants[string(s.casts)]; v != nil {
		return v, nil
	}
	if len(s.variants) == maxVariants {
		s.Close(background)
	}
	v, err := s.native.Prepare(s.text.Text(func(i int) string {
		if s.casts[i] == 0 {
			return "?"
		}
		return fmt.Sprintf("CAST(? AS DECIMAL(65,%d))", s.casts[i]-1)
	}))
	if err != nil {
		return nil, s.fail(err)
	}
	s.variants[string(s.casts)] = v.(nativeStmt)
	return v.(nativeStmt), nil
}

func (s *stmt) bind(args []driver.Value) (nativeStmt, error) {
	for i := range args {
		var v sqldriver.Value
		s.casts[i] = 0
		switch arg := &args[i]; {
		case arg.Null:
		case arg.Kind == driver.Bool || arg.Kind == driver.Int || arg.Kind == driver.BigInt:
			v = arg.N
		case arg.Kind == driver.Float:
			v = math.Float64frombits(uint64(arg.N))
		case len(arg.Bytes) == 0:
			v = ""
		default:
			v = arg.Bytes
			whole, places, _ := bytes.Cut(arg.Bytes, []byte("."))
			// A cast would cut a number that no DECIMAL of the server holds.
			if arg.Kind == driver.Decimal && s.text.Params[i].Role != sqltext.Stored && len(whole) <= types.MaxPrecision+1 {
				s.casts[i] = 1 + byte(min(len(places), maxScale))
			}
		}
		s.args[i] = sqldriver.NamedValue{Ordinal: i + 1, Value: v}
	}
	return s.variant()
}

func (s *stmt) Exec(ctx context.Context, args []driver.Value) (result driver.Result, err error) {
	if err := s.watcher.Enter(ctx); err != nil {
		return result, err
	}
	defer s.watcher.Leave()
	v, err := s.bind(args)
	if err != nil {
		return result, err
	}
	done, err := v.ExecContext(background, s.args)
	if err == nil {
		result.Rows, err = done.RowsAffected()
	}
	if err == nil {
		result.Serial, err = done.LastInsertId()
	}
	return result, s.fail(err)
}

func (s *stmt) Query(ctx context.Context, args []driver.Value) (driver.Rows, error) {
	if err := s.watcher.Enter(ctx); err != nil {
		return nil, err
	}
	defer s.watcher.Leave()
	v, err := s.bind(args)
	if err != nil {
		return nil, err
	}
	native, err := v.QueryContext(background, s.args)
	if err != nil {
		return nil, s.fail(err)
	}
	r := &rows{conn: s.conn, result: native.(nativeRows)}
	r.describe()
	return r, nil
}

func (s *stmt) Close(context.Context) {
	for _, v := range s.variants {
		v.Close()
	}
	clear(s.variants)
}

type nativeRows interface {
	sqldriver.RowsColumnTypeDatabaseTypeName
	sqldriver.RowsColumnTypePrecisionScale
}

type rows struct {
	*conn
	result  nativeRows
	columns []driver.Column
	row     []sqldriver.Value
}

func (r *rows) describe() {
	names := r.result.Columns()
	r.columns, r.row = make([]driver.Column, len(names)), make([]sqldriver.Value, len(names))
	for i, name := range names {
		precision, scale, _ := r.result.ColumnTypePrecisionScale(i)
		r.columns[i] = driver.Column{Name: name, Type: typeOf(r.result.ColumnTypeDatabaseTypeName(i), 0, int(precision), int(scale))}
	}
}

func (r *rows) Columns() []driver.Column { return r.columns }

func (r *rows) Next(ctx context.Context, row []driver.Value) (bool, error) {
	if len(r.row) == 0 {
		return false, nil
	}
	if err := r.watcher.Enter(ctx); err != nil {
		return false, err
	}
	defer r.watcher.Leave()
	if err := r.result.Next(r.row); errors.Is(err, io.EOF) {
		return false, nil
	} else if err != nil {
		return false, r.fail(err)
	}
	for i, v := range r.row {
		row[i] = decode(v, r.columns[i].Type)
	}
	return true, nil
}

func decode(v sqldriver.Value, t *types.Type) driver.Value {
	switch v := v.(type) {
	case nil:
		return driver.Value{Null: true}
	case int64:
		return driver.Value{Kind: driver.BigInt, N: v}
	case float32: // By its digits, so that 0.1 stays 0.1.
		f, _ := strconv.ParseFloat(strconv.FormatFloat(float64(v), 'g', -1, 32), 64)
		return decode(f, t)
	case float64:
		return driver.Value{Kind: driver.Float, N: int64(math.Float64bits(v))}
	case []byte:
		switch {
		case t != nil && t.IsNumeric():
			return driver.Value{Kind: driver.Decimal, Bytes: v}
		case t == types.Byte:
			return driver.Value{Kind: driver.Blob, Bytes: v}
		}
		return driver.Value{Kind: driver.Text, Bytes: v}
	}
	return driver.Value{Kind: driver.Decimal, Bytes: fmt.Append(nil, v)}
}

func (r *rows) Close(ctx context.Context) error {
	r.watcher.Drain(ctx)
	defer r.watcher.Leave()
	return r.fail(r.result.Close())
}
