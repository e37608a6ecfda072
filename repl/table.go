package repl

import (
	"iter"
	"strconv"
	"strings"
	"unicode"

	"github.com/mattn/go-runewidth"

	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// rowsAtOnce is how many rows are held to measure the columns. Later ones may widen them.
const rowsAtOnce = 1000

// table lays the rows of a query out in columns.
type table struct {
	widths  []int
	numeric []bool
	pending [][]string
	started bool // the heading is written
}

// showRows prints the result of a bare SELECT.
func (r *repl) showRows(names []string, rows iter.Seq[[]values.Value]) {
	if len(names) == 0 {
		return
	}
	t := &table{widths: make([]int, len(names)), numeric: make([]bool, len(names))}
	heading := make([]string, len(names))
	for i, name := range names {
		heading[i] = printable(name)
	}
	t.add(heading)
	count := 0
	for row := range rows {
		cells := make([]string, len(row))
		for i, v := range row {
			cells[i], t.numeric[i] = r.cell(v), t.numeric[i] || v.Type.IsNumeric() && v.Type.Kind != types.BooleanKind
		}
		t.add(cells)
		if count++; count%rowsAtOnce == 0 {
			r.printf("%s", t.flush())
		}
	}
	if count == 1 {
		r.printf("%s(1 row)\n", t.flush())
	} else {
		r.printf("%s(%d rows)\n", t.flush(), count)
	}
}

func (r *repl) cell(v values.Value) string {
	switch {
	case v.IsNull() || !v.Type.IsCharacter():
		return strings.TrimSpace(r.format(v, false))
	case v.Type.Kind == types.CharKind:
		return printable(values.Clip(v.Str()))
	}
	return printable(v.Str())
}

// printable quotes a text that would break its line, steer the terminal or pass for NULL.
func printable(text string) string {
	if text == "NULL" || strings.ContainsFunc(text, unicode.IsControl) {
		return strconv.Quote(text)
	}
	return text
}

func (t *table) add(cells []string) {
	for i, cell := range cells {
		t.widths[i] = max(t.widths[i], runewidth.StringWidth(cell))
	}
	t.pending = append(t.pending, cells)
}

// flush gives the lines of the pending rows.
func (t *table) flush() string {
	var b strings.Builder
	for _, cells := range t.pending {
		b.WriteString(t.line(cells))
		if !t.started {
			for i, width := range t.widths {
				cells[i] = strings.Repeat("-", width)
			}
			b.WriteString(t.line(cells))
			t.started = true
		}
	}
	t.pending = nil
	return b.String()
}

func (t *table) line(cells []string) string {
	for i, cell := range cells {
		if t.numeric[i] {
			cells[i] = runewidth.FillLeft(cell, t.widths[i])
		} else if i < len(cells)-1 {
			cells[i] = runewidth.FillRight(cell, t.widths[i])
		}
	}
	return strings.Join(cells, "  ") + "\n"
}
