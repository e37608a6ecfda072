package db

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/delimited"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

func (s *Session) format(delimiter string) (delimited.Format, error) {
	if delimiter == "" {
		return delimited.Default(s.env.Getenv)
	}
	return delimited.Parse(cmp.Or(values.Clip(delimiter), " "))
}

// Unload is UNLOAD. An empty delimiter is the default one.
func (s *Session) Unload(name, delimiter, text string, args []values.Value) error {
	format, err := s.format(delimiter)
	if err != nil {
		return asSQLError(err, "UNLOAD")
	}
	c, err := s.ready()
	if err != nil {
		return err
	}
	p, err := c.prepare(text)
	if err != nil {
		return err
	}
	if p.Kind >= sqltext.Insert {
		return diag.SQLSyntax.Errorf("UNLOAD needs a SELECT")
	}
	r, err := c.query(p, args, "")
	if err != nil {
		return err
	}
	defer r.close() // Only a result that was left for another error can fail.
	file, err := os.Create(s.env.Path(name))
	if err != nil {
		return diag.UnloadFile.Errorf("%v", err)
	}
	err = s.write(file, format, r)
	if closing := file.Close(); err == nil && closing != nil {
		return diag.UnloadFile.Errorf("%v", closing)
	}
	return err
}

func (s *Session) write(file *os.File, format delimited.Format, r *result) error {
	buffered := bufio.NewWriter(file)
	out, err := textenc.NewWriter(buffered, s.env.Encoding)
	var row []values.Value
	var line []byte
	for err == nil {
		found, failure := r.next()
		if failure != nil {
			return failure
		}
		if !found {
			err = cmp.Or(out.Close(), buffered.Flush())
			break
		}
		row = s.natural(r, row[:0])
		if line, err = format.Append(line[:0], s.env.Locale, row); err == nil {
			_, err = out.Write(line)
		}
		s.Outcome.Rows++
	}
	if err != nil {
		return diag.UnloadFile.Errorf("%s: %s", file.Name(), diag.From(err).Summary())
	}
	return nil
}

// Load is LOAD. Outside a transaction it loads all rows or none.
func (s *Session) Load(name, delimiter, insert string) error {
	format, err := s.format(delimiter)
	if err != nil {
		return asSQLError(err, "LOAD")
	}
	c, err := s.ready()
	if err != nil {
		return err
	}
	l := loader{connection: c, file: name}
	if err := l.describe(insert); err != nil {
		return err
	}
	file, err := os.Open(s.env.Path(name))
	if err != nil {
		return diag.LoadFile.Errorf("%v", err)
	}
	defer file.Close()
	decoded, err := textenc.NewReader(file, s.env.Encoding)
	if err != nil {
		return asSQLError(err, name)
	}
	l.in = delimited.Reader{In: bufio.NewReader(decoded), Format: format}
	if c.begun {
		return l.insertAll()
	}
	// The program has no transaction, so its cursors stay open.
	c.freeLine(nil)
	cursors := c.cursors
	c.cursors = nil
	defer func() { c.cursors = cursors }()
	if err := s.Begin(); err != nil {
		return err
	}
	if err := l.insertAll(); err != nil {
		c.rollback()
		return err
	}
	return c.commit()
}

type loader struct {
	*connection
	file    string
	in      delimited.Reader
	insert  string
	columns []driver.Column
}

// describe finds the columns of "INSERT INTO t [(columns)]".
func (l *loader) describe(insert string) error {
	st, err := sqltext.Translate(insert, sqltext.Options{Dialect: l.dialect, Enabled: func(string) bool { return false }})
	if err != nil || st.Kind != sqltext.Insert || st.Table == "" || st.Mentions("VALUES") || st.Mentions("SELECT") {
		return diag.SQLSyntax.Errorf("LOAD needs INSERT INTO table [(column, ...)]")
	}
	head, list := st.Text(nil), "*"
	if st.Columns != nil {
		list = head[strings.IndexByte(head, '(')+1 : strings.LastIndexByte(head, ')')]
	}
	p, err := l.prepare("SELECT " + list + " FROM " + st.Table + " WHERE 1 = 0")
	if err != nil {
		return err
	}
	r, err := l.query(p, nil, "")
	if err != nil {
		return err
	}
	l.columns, l.insert = r.columns, head+" VALUES (?"+strings.Repeat(", ?", max(len(r.columns)-1, 0))+")"
	return r.close()
}

func (l *loader) insertAll() error {
	row := make([]values.Value, len(l.columns))
	var loaded, blank int64
	for {
		fields, err := l.in.Read()
		switch {
		case errors.Is(err, io.EOF):
			l.Outcome.Rows = loaded
			return nil
		case err == nil && (len(fields) == 0 || len(fields) == 1 && len(row) > 1 && strings.TrimSpace(fields[0].Str()) == ""):
			blank++
			continue
		}
		// With one column, an empty line before the last row is a NULL.
		for ; blank > 0 && len(row) == 1 && err == nil; blank, loaded = blank-1, loaded+1 {
			err = l.Run(l.insert, []values.Value{values.NullValue()}, nil)
		}
		column := ""
		if err == nil {
			column, err = l.convert(row, fields)
		}
		if err == nil {
			err = l.Run(l.insert, row, nil)
		}
		if err != nil {
			return asSQLError(err, fmt.Sprintf("%s, line %d%s", l.file, l.in.Line(), column))
		}
		loaded++
	}
}

// convert fills a row. With an error it names the column.
func (l *loader) convert(row []values.Value, fields []values.Cell) (column string, err error) {
	if len(fields) != len(row) {
		return "", diag.LoadFieldCount.Errorf("the row has %d fields, for %d columns", len(fields), len(row))
	}
	for i, field := range fields {
		if row[i], err = l.fieldValue(field, l.columns[i].Type); err != nil {
			return fmt.Sprintf(", column %d (%s)", i+1, l.columns[i].Name), err
		}
	}
	return "", nil
}

func (l *loader) fieldValue(field values.Cell, t *types.Type) (v values.Value, err error) {
	switch {
	case t == nil:
		t = types.String
	case t.IsDecimal(): // The database cannot tell MONEY, whose text may have a currency sign.
		t = &types.Type{Kind: types.MoneyKind, Size: t.Size, Scale: t.Scale}
	case t.Kind == types.IntegerKind && l.dialect == sqltext.SQLite:
		t = types.BigInt
	case t.Kind == types.DateTimeKind && !field.IsNull(): // The column may have more fields than the text.
		if c, err := l.env.Locale.Extend(values.Value{Type: types.String, Cell: field}, t); err == nil {
			return values.Value{Type: t, Cell: c}, nil
		}
	}
	if t.Kind != types.ByteKind && textenc.FirstInvalid(field.Str()) >= 0 {
		return v, diag.TextEncoding.Errorf("the text is not UTF-8: name the file's charset with --encoding")
	}
	v.Type = t
	v.Cell, err = delimited.Convert(l.env.Locale, field, t)
	return v, err
}
