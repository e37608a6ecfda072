package db

import (
	"slices"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

// result is the rows of a query. They come straight from the driver until the
// connection is needed for something else, and from a spool after that.
type result struct {
	conn    *connection
	source  *prepared
	columns []driver.Column
	row     []driver.Value

	rows  driver.Rows // nil once the driver has given all
	spool *spool
	// failure is what ended the rows early. It is reported after those before it.
	failure error
}

// query starts a result. With a name, a cursor in the server holds it.
func (c *connection) query(p *prepared, args []values.Value, name string) (*result, error) {
	natives, err := c.bind(p.Params, args)
	if err != nil {
		return nil, err
	}
	r := &result{conn: c, source: p}
	start := c.clock()
	if name != "" {
		r.rows, err = p.stmt.(driver.Positioner).QueryNamed(c.env.Context(), name, natives)
	} else {
		r.rows, err = p.stmt.Query(c.env.Context(), natives)
	}
	if err = c.failed(err); c.Debug {
		c.log(p.Text(nil), start, err)
	}
	if err != nil {
		return nil, err
	}
	r.columns = r.rows.Columns()
	r.row = make([]driver.Value, len(r.columns))
	if name == "" {
		c.reading = append(c.reading, r)
	}
	if p.Kind == sqltext.Select {
		return r, nil
	}
	// A change that returns rows is not done before the last one.
	if r.buffer(); r.failure != nil {
		r.spool.close()
		return nil, r.failure
	}
	if p.Kind == sqltext.Define {
		err = c.defined(p)
	}
	return r, err
}

// next reads the next row.
func (r *result) next() (bool, error) {
	if r.spool != nil {
		if found, err := r.spool.next(r.row); found || err != nil {
			return found, err
		}
	}
	if r.rows == nil {
		return false, r.failure
	}
	return r.pull()
}

// pull reads a row from the driver.
func (r *result) pull() (bool, error) {
	found, err := r.rows.Next(r.conn.env.Context(), r.row)
	if found {
		return true, nil
	}
	err = r.conn.failed(err)
	if closing := r.release(); err == nil {
		err = closing
	}
	r.failure = err
	return false, err
}

// buffer moves the rest of the rows to the spool.
func (r *result) buffer() {
	if r.spool == nil {
		r.spool = &spool{dir: r.conn.env.TempDir}
	}
	for r.rows != nil {
		if found, _ := r.pull(); !found { // pull keeps its error.
			break
		}
		if err := r.spool.add(r.row); err != nil {
			_ = r.release()
			r.failure = diag.SQLFailure.Errorf("cannot keep a cursor's rows in a temporary file: %v", err)
		}
	}
}

// release gives the rows back to the driver.
func (r *result) release() error {
	rows, c := r.rows, r.conn
	if rows == nil {
		return nil
	}
	r.rows = nil
	if i := slices.Index(c.reading, r); i >= 0 {
		c.reading = slices.Delete(c.reading, i, i+1)
	} else if c.freeLine(nil); c.lost != nil {
		return c.lost
	}
	return c.failed(rows.Close(c.env.Context()))
}

func (r *result) close() error {
	r.spool.close()
	return r.release()
}
