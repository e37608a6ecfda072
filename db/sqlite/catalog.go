package sqlite

import (
	"context"
	"strconv"
	"strings"

	"github.com/fgl/fgl/db/schema"
	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/types"
)

func (c *conn) Tables(ctx context.Context) (tables []schema.Table, err error) {
	defer c.survive(&err)
	if err := c.enter(ctx); err != nil {
		return nil, err
	}
	list, _, err := c.db.Prepare(
		`SELECT name FROM sqlite_schema WHERE type IN ('table', 'view') AND name NOT GLOB 'sqlite_*' ORDER BY name`)
	if err != nil {
		return nil, c.fail(err)
	}
	defer list.Close()
	for list.Step() {
		table, err := c.table(list.ColumnText(0))
		if err != nil {
			return nil, err
		}
		tables = append(tables, table)
	}
	return tables, c.fail(list.Err())
}

// table describes a table. One that does not exist has no columns.
func (c *conn) table(name string) (schema.Table, error) {
	table := schema.Table{Name: name}
	list, _, err := c.db.Prepare(`SELECT name, type, "notnull" OR pk FROM pragma_table_info(?)`)
	if err != nil {
		return table, c.fail(err)
	}
	defer list.Close()
	if err := list.BindText(1, name); err != nil {
		return table, c.fail(err)
	}
	for list.Step() {
		column := schema.Column{Name: list.ColumnText(0), Type: declaredType(list.ColumnText(1)), NotNull: list.ColumnBool(2)}
		if column.NotNull { // A view has no such facts, and so no serial.
			_, _, _, _, column.Serial, _ = c.db.TableColumnMetadata("", name, column.Name)
		}
		table.Columns = append(table.Columns, column)
	}
	return table, c.fail(list.Err())
}

// columnsOf names, in upper case, the columns of some types in a statement's tables.
func (c *conn) columnsOf(s *sqltext.Statement, wanted func(*types.Type) bool) (names []string, err error) {
	for _, word := range s.Words() { // Most name no table.
		table, err := c.table(word)
		if err != nil {
			return nil, err
		}
		for _, column := range table.Columns {
			if column.Type != nil && wanted(column.Type) {
				names = append(names, strings.ToUpper(column.Name))
			}
		}
	}
	return names, nil
}

// declaredType gives the BDL type that a column's declaration stands for, or nil.
func declaredType(declared string) *types.Type {
	name, size, _ := strings.Cut(strings.ToUpper(declared), "(")
	scale, _ := strconv.Atoi(strings.Trim(size, " )"))
	last := types.Second
	if scale = min(scale, types.Timestamp.Scale); scale > 0 {
		last = types.Fraction
	}
	switch strings.TrimSpace(name) {
	case "TINYDATETIME":
		return types.DateTime(types.Year, types.Day, 0)
	case "SMALLDATETIME":
		return types.DateTime(types.Year, types.Minute, 0)
	case "DATETIME", "TIMESTAMP":
		return types.DateTime(types.Year, last, scale)
	case "SMALLTIME":
		return types.DateTime(types.Hour, types.Minute, 0)
	case "TIME":
		return types.DateTime(types.Hour, last, scale)
	case "BLOB":
		return types.Byte
	case "REAL", "DOUBLE":
		return types.Float
	case "VARCHAR":
		if size == "" {
			return nil
		}
	}
	t, err := types.Parse(declared)
	if err != nil {
		return nil
	}
	return t
}
