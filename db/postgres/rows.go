package postgres

import (
	"context"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/fgl/fgl/db/driver"
)

func (v *variant) Columns() []driver.Column { return v.columns }

// rows is a result as it comes over the connection.
type rows struct {
	*conn
	*variant
	reader *pgconn.ResultReader // nil once the result has ended
	ahead  bool                 // the reader holds a row that was not given yet
	tag    pgconn.CommandTag
	cause  error
}

func (r *rows) finish() error {
	r.tag, r.cause = r.reader.Close()
	r.reader = nil
	return r.fail(r.cause)
}

func (r *rows) Next(ctx context.Context, row []driver.Value) (bool, error) {
	if r.reader == nil {
		return false, nil
	}
	if err := r.watcher.Enter(ctx); err != nil {
		return false, err
	}
	defer r.watcher.Leave()
	if !r.ahead && !r.reader.NextRow() {
		return false, r.finish()
	}
	r.ahead = false
	decodeRow(row, r.reader.Values(), r.description.Fields)
	return true, nil
}

func (r *rows) Close(ctx context.Context) error {
	if r.reader == nil {
		return nil
	}
	r.watcher.Drain(ctx)
	defer r.watcher.Leave()
	return r.finish()
}

// namedRows is a cursor in the server, which stands on the row that it gave last.
type namedRows struct {
	*conn
	*variant
	name string
}

func (r *namedRows) Next(ctx context.Context, row []driver.Value) (bool, error) {
	result, err := r.run(ctx, "FETCH NEXT FROM "+r.name)
	if err != nil || len(result.Rows) == 0 {
		return false, err
	}
	decodeRow(row, result.Rows[0], r.description.Fields)
	return true, nil
}

func (r *namedRows) Close(ctx context.Context) error {
	if r.pg.TxStatus() != 'T' { // The end of the transaction closes it.
		return nil
	}
	return r.Exec(ctx, "CLOSE "+r.name)
}
