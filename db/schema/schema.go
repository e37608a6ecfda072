// Package schema reads and writes .sch files, which give DEFINE ... LIKE the
// types of a database's columns. A line is "table^column^type^length^position^".
package schema

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
)

// Column is a column of a table.
type Column struct {
	Name string
	// Type is nil if BDL has no type for the column's.
	Type            *types.Type
	Serial, NotNull bool

	position int
}

// Table is a table or a view.
type Table struct {
	Name    string
	Columns []Column
}

// Add appends a column to the last table, or to a new one if that has another name.
func Add(tables []Table, table string, column Column) []Table {
	if len(tables) == 0 || tables[len(tables)-1].Name != table {
		tables = append(tables, Table{Name: table})
	}
	last := &tables[len(tables)-1]
	last.Columns = append(last.Columns, column)
	return tables
}

// Column finds a column by name in any letter case, or gives nil.
func (t *Table) Column(name string) *Column {
	for i := range t.Columns {
		if types.SameName(t.Columns[i].Name, name) {
			return &t.Columns[i]
		}
	}
	return nil
}

// ColumnNames lists the names of the columns.
func (t *Table) ColumnNames() []string {
	names := make([]string, len(t.Columns))
	for i, column := range t.Columns {
		names[i] = column.Name
	}
	return names
}

// Schema holds tables by the [types.Key] of their names.
type Schema map[string]*Table

// Parse reads the text of a file.
func Parse(file, text string) (Schema, *diag.Error) {
	s := Schema{}
	for i, line := range strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(text), "\n") {
		if line = strings.TrimSpace(line); line == "" {
			continue
		}
		name, column, ok := parseLine(line)
		if !ok {
			return nil, diag.BadSchema.At(diag.Pos{Filename: file, Line: i + 1, Column: 1},
				"a line of a schema file must be table^column^type^length^position^")
		}
		table := s[types.Key(name)]
		if table == nil {
			table = &Table{Name: name}
			s[types.Key(name)] = table
		}
		table.Columns = append(table.Columns, column)
	}
	for _, table := range s {
		slices.SortStableFunc(table.Columns, func(a, b Column) int { return cmp.Compare(a.position, b.position) })
	}
	return s, nil
}

func parseLine(line string) (table string, column Column, ok bool) {
	fields := strings.Split(line, "^")
	if len(fields) < 5 {
		return "", column, false
	}
	var numbers [3]int
	for i := range numbers {
		n, err := strconv.Atoi(strings.TrimSpace(fields[2+i]))
		if err != nil {
			return "", column, false
		}
		numbers[i] = n
	}
	code := numbers[0] & 0xff
	return strings.TrimSpace(fields[0]), Column{
		Name:     strings.TrimSpace(fields[1]),
		Type:     decode(code, numbers[1]),
		Serial:   code == codeSerial || code == codeBigSerial || code == codeSerial8,
		NotNull:  numbers[0]&notNull != 0,
		position: numbers[2],
	}, true
}

// Format gives the text of a file. A column without a BDL type is written as a
// VARCHAR of the greatest size, since any value can be fetched as text.
func Format(tables []Table) (string, error) {
	var b strings.Builder
	for _, table := range tables {
		for i, column := range table.Columns {
			if strings.ContainsAny(table.Name+column.Name, "^\r\n") {
				return "", diag.BadSchema.Errorf("a schema file cannot hold the name %q", table.Name+"."+column.Name)
			}
			code, length := encode(column)
			if column.NotNull {
				code |= notNull
			}
			fmt.Fprintf(&b, "%s^%s^%d^%d^%d^\n", table.Name, column.Name, code, length, i+1)
		}
	}
	return b.String(), nil
}
