package postgres

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/db/sqltext"
)

// maxVariants bounds the preparations of one statement.
const maxVariants = 8

// stmt is prepared when it runs, because the types of its arguments are part of
// what the server prepares.
type stmt struct {
	*conn
	text     *sqltext.Statement
	sql      string
	variants []*variant
	// serial says that sql was given a RETURNING clause for the table's serial.
	serial bool

	oids    []uint32
	values  [][]byte
	formats []int16
	buffer  []byte
}

// variant is the statement, prepared for some types of arguments.
type variant struct {
	oids        []uint32
	description *pgconn.StatementDescription
	columns     []driver.Column
}

func (c *conn) Prepare(_ context.Context, s *sqltext.Statement) (driver.Stmt, error) {
	n := len(s.Params)
	return &stmt{conn: c, text: s, oids: make([]uint32, n), values: make([][]byte, n), formats: make([]int16, n)}, nil
}

func (s *stmt) marked() string {
	return s.text.Text(func(i int) string { return "$" + strconv.Itoa(i+1) + " " })
}

// prepare encodes the arguments, and gives the variant for them.
func (s *stmt) prepare(args []driver.Value) (*variant, error) {
	if s.sql == "" {
		returning, err := s.serialClause(s.text)
		if err != nil {
			return nil, err
		}
		s.sql, s.serial = s.marked()+returning, returning != ""
	}
	s.encode(args)
	v, err := s.variant()
	if err != nil || !widen(s.oids, v.description.ParamOIDs, args) {
		return v, err
	}
	return s.variant()
}

func (s *stmt) variant() (*variant, error) {
	for _, v := range s.variants {
		if slices.Equal(v.oids, s.oids) {
			return v, nil
		}
	}
	if len(s.variants) == maxVariants {
		s.release()
	}
	for _, name := range s.unused {
		if err := s.pg.Deallocate(background, name); err != nil {
			return nil, s.fail(err)
		}
	}
	s.unused = s.unused[:0]
	s.names++
	description, err := s.pg.Prepare(background, fmt.Sprint("fgl", s.names), s.sql, s.oids)
	if err != nil {
		return nil, s.fail(err)
	}
	v := &variant{slices.Clone(s.oids), description, columnsOf(description.Fields)}
	s.variants = append(s.variants, v)
	return v, nil
}

func (s *stmt) release() {
	for _, v := range s.variants {
		s.unused = append(s.unused, v.description.Name)
	}
	s.variants = nil
}

// start runs the statement, and reads its first row.
func (s *stmt) start(ctx context.Context, args []driver.Value) (*rows, error) {
	if err := s.watcher.Enter(ctx); err != nil {
		return nil, err
	}
	defer s.watcher.Leave()
	for again := len(s.variants) > 0; ; again = false {
		v, err := s.prepare(args)
		if err != nil {
			return nil, err
		}
		r := &rows{conn: s.conn, variant: v, reader: s.pg.ExecStatement(background, v.description, s.values, s.formats, nil)}
		if r.ahead = r.reader.NextRow(); r.ahead {
			return r, nil
		}
		err = r.finish()
		// Another connection changed a table. The server refused before it ran anything.
		if native := (*pgconn.PgError)(nil); errors.As(r.cause, &native) && native.Routine == "RevalidateCachedQuery" {
			if s.release(); again && s.pg.TxStatus() == 'I' {
				continue
			}
		}
		return r, err
	}
}

func (s *stmt) Query(ctx context.Context, args []driver.Value) (driver.Rows, error) {
	r, err := s.start(ctx, args)
	if err != nil {
		return nil, err
	}
	if s.serial {
		err, r.variant = r.Close(ctx), &variant{}
	}
	return r, err
}

func (s *stmt) Exec(ctx context.Context, args []driver.Value) (result driver.Result, err error) {
	r, err := s.start(ctx, args)
	if err != nil {
		return result, err
	}
	var row [1]driver.Value
	for more := s.serial; more; {
		if more, err = r.Next(ctx, row[:]); err != nil {
			return result, err
		}
		result.Serial = row[0].N
	}
	err = r.Close(ctx)
	result.Rows = r.tag.RowsAffected()
	return result, err
}

func (s *stmt) Close(context.Context) { s.release() }

// QueryNamed declares a cursor in the server.
func (s *stmt) QueryNamed(ctx context.Context, name string, args []driver.Value) (driver.Rows, error) {
	if err := s.watcher.Enter(ctx); err != nil {
		return nil, err
	}
	v, err := s.prepare(args)
	if err == nil {
		declare := "DECLARE " + name + " NO SCROLL CURSOR FOR " + s.sql
		_, err = s.pg.ExecParams(background, declare, s.values, v.description.ParamOIDs, s.formats, nil).Close()
		err = s.fail(err)
	}
	s.watcher.Leave()
	if err != nil {
		return nil, err
	}
	return &namedRows{s.conn, v, name}, nil
}
