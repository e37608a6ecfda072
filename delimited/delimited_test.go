package delimited

import (
	"bufio"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

func reader(t *testing.T, spec, text string) *Reader {
	t.Helper()
	f, err := Parse(spec)
	if err != nil {
		t.Fatal(err)
	}
	return &Reader{In: bufio.NewReaderSize(strings.NewReader(text), 16), Format: f}
}

func show(fields []values.Cell) string {
	var text string
	for _, f := range fields {
		if f.IsNull() {
			text += "~"
		} else {
			text += "<" + f.Str() + ">"
		}
	}
	return text
}

func TestRead(t *testing.T) {
	for _, c := range []struct{ spec, text, want string }{
		{"|", "a||b|\n", "<a>~<b>"},
		{"|", "a|b\r\n", "<a><b>"},
		{"|", "a\\|b\\\\|\\ |x\\\r\ny|", "<a|b\\><><x\ny>"},
		{"§", "a§b\\§§\n", "<a><b§>"},
		{"CSV", "a,,\"\",\"x\"\"\r\ny\",\r\n", "<a>~<><x\"\r\ny>~"},
		{"tsv", "a b\t6\" nail\n", "<a b><6\" nail>"},
		{"DSV=;", "1,5;2\n", "<1,5><2>"},
		{"CSV", "\n", ""},
	} {
		fields, err := reader(t, c.spec, c.text).Read()
		if got := show(fields); err != nil || got != c.want {
			t.Errorf("%s %q: got %q, %v; want %q", c.spec, c.text, got, err, c.want)
		}
	}
}

func TestFaults(t *testing.T) {
	for spec, text := range map[string]string{"CSV": "a,\"open\nrest\n", "|": "a|b\\\n", ";": "a;\rb;\r"} {
		if _, err := reader(t, spec, text).Read(); !errors.Is(err, diag.BadRecord) {
			t.Errorf("%q: got %v", text, err)
		}
	}
	for _, spec := range []string{"", "\\", "ab", "DSV=", "DSV=\"", "\n"} {
		if _, err := Parse(spec); !errors.Is(err, diag.BadDelimiter) {
			t.Errorf("delimiter %q: got %v", spec, err)
		}
	}
}

func TestRoundTrip(t *testing.T) {
	l, _ := values.NewLocale(func(string) string { return "" })
	random := rand.New(rand.NewPCG(1, 2))
	pieces := []string{"a", " ", "|", ",", "\t", "\"", "\\", "\n", "\r", "é", "§", "¨"}
	for _, spec := range slices.Repeat([]string{"|", "§", "CSV", "TSV", "DSV=§"}, 500) {
		var row []values.Value
		var want []values.Cell
		for range 2 + random.IntN(3) {
			cell := values.Null()
			for range random.IntN(6) {
				cell = values.Str(cell.Str() + strings.Repeat(pieces[random.IntN(len(pieces))], random.IntN(3)))
			}
			row, want = append(row, values.Value{Type: types.String, Cell: cell}), append(want, cell)
		}
		f, _ := Parse(spec)
		text, _ := f.Append(nil, l, row)
		r := reader(t, spec, string(text))
		if got, err := r.Read(); err != nil || show(got) != show(want) {
			t.Fatalf("%s %q: got %q, %v; want %q", spec, text, show(got), err, show(want))
		}
		if _, err := r.Read(); !errors.Is(err, io.EOF) {
			t.Fatalf("%s %q: a second record", spec, text)
		}
	}
}
