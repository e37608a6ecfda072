package schema

import (
	"testing"

	"github.com/fgl/fgl/types"
)

func TestEveryTypeComesBackFromAFile(t *testing.T) {
	table := Table{Name: "t"}
	add := func(name string) {
		if parsed, err := types.Parse(name); err == nil {
			table.Columns = append(table.Columns, Column{Name: name, Type: parsed, NotNull: len(name)%2 == 0})
		}
	}
	for _, name := range []string{
		"CHAR(300)", "VARCHAR(4000)", "BOOLEAN", "SMALLINT", "INTEGER", "BIGINT", "FLOAT", "SMALLFLOAT",
		"DECIMAL(32,10)", "DECIMAL(16)", "MONEY(8,2)", "DATE", "TEXT", "BYTE",
	} {
		add(name)
	}
	units := []string{"YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND", "FRACTION"}
	for i, from := range units {
		for _, to := range append(units[i:], "FRACTION(5)") {
			add("DATETIME " + from + " TO " + to)
			add("INTERVAL " + from + " TO " + to)
			if from != "FRACTION" {
				add("INTERVAL " + from + "(7) TO " + to)
			}
		}
	}
	text, err := Format([]Table{table})
	if err != nil {
		t.Fatal(err)
	}
	parsed, failure := Parse("t.sch", text)
	if failure != nil || len(parsed["t"].Columns) != len(table.Columns) || len(table.Columns) < 80 {
		t.Fatalf("%v, from %d columns", failure, len(table.Columns))
	}
	for i, got := range parsed["t"].Columns {
		if want := table.Columns[i]; got.Type == nil || got.Type.String() != want.Type.String() || got.NotNull != want.NotNull {
			t.Errorf("%s came back as %+v", want.Name, got)
		}
	}
}

func TestBadLineHasItsNumber(t *testing.T) {
	if _, err := Parse("t.sch", "t^a^2^4^1^\r\n\r\nt^b^two^4^2^"); err == nil || err.Pos.Line != 3 {
		t.Errorf("got %v", err)
	}
}
