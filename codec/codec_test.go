package codec

import (
	"encoding/json"
	"errors"
	"strings"
	"testing"

	"github.com/fgl/fgl/codec/internal/sample"
	"github.com/fgl/fgl/codec/jsonscan"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

func TestRandomValuesSurviveJSON(t *testing.T) {
	g := sample.New(t, 1)
	var c Codec
	for range 3000 {
		original := values.NewRef(g.Type(3))
		g.Fill(original)
		o := Options{
			Dialect: Dialect(g.IntN(3)), Times: TimeForm(g.IntN(3)), ISOIntervals: g.IntN(2) == 0,
			ReadNulls: true, WriteNulls: true,
		}
		text, err := c.Text(g.Locale, original.Get(), o)
		if err != nil || !json.Valid([]byte(text)) {
			t.Fatalf("%s gave %s, %v", original.Type, text, err)
		}
		back := values.NewRef(original.Type)
		if err := c.Parse(text, g.Locale, back, o); err != nil || !sample.Same(g.Locale, original.Get(), back.Get()) {
			t.Fatalf("%s with %+v: %s came back as %s, %v", original.Type, o, text, Show(g.Locale, back.Get()), err)
		}
	}
}

func TestReading(t *testing.T) {
	const refused = "refused"
	for _, test := range []struct{ typ, text, lenient, rest string }{
		{"INTEGER", `12.000`, `12`, `12`},
		{"INTEGER", `12.35`, `12`, refused},
		{"INTEGER", `"12"`, `12`, refused},
		{"INTEGER", `2147483648`, `null`, refused},
		{"BIGINT", `9007199254740997`, `9007199254740997`, `9007199254740997`},
		{"BIGINT", `-9223372036854775808`, `null`, refused},
		{"DECIMAL(5,2)", `1e2`, `100.00`, `100.00`},
		{"DECIMAL(5,2)", `1000`, `null`, refused},
		{"DECIMAL(32)", `1e999999999999`, `null`, refused},
		{"FLOAT", `1e999`, `null`, refused},
		{"BOOLEAN", `1`, `true`, refused},
		{"STRING", `123`, `"123"`, refused},
		{"STRING", `"\ud83d\ude00"`, `"😀"`, `"😀"`},
		{"DATE", `"2024-02-30"`, `null`, refused},
		{"DATE", `""`, `null`, `null`},
		{"DATETIME YEAR TO SECOND", `"2024-11-05T09:15:58+02:00"`, `"2024-11-05 07:15:58"`, `"2024-11-05 07:15:58"`},
		{"DATETIME YEAR TO SECOND", `86400`, `"1970-01-02 00:00:00"`, refused},
		{"BYTE", `"*"`, `null`, refused},
		{"INTEGER", `[1]`, refused, refused},
		{"INTEGER", `1 2`, refused, refused},
	} {
		typ, err := types.Parse(test.typ)
		if err != nil {
			t.Fatal(err)
		}
		for dialect, want := range map[Dialect]string{Lenient: test.lenient, REST: test.rest} {
			target, got := values.NewRef(typ), refused
			if new(Codec).Parse(test.text, sample.Locale(t), target, Options{Dialect: dialect}) == nil {
				got = Show(sample.Locale(t), target.Get())
			}
			if got != want {
				t.Errorf("%s as %s in dialect %d: got %s, want %s", test.text, typ, dialect, got, want)
			}
		}
	}
}

func TestNestingLimit(t *testing.T) {
	target := values.NewRef(types.Object(types.JSONArrayClass))
	nested := func(depth int) string { return strings.Repeat("[", depth) + strings.Repeat("]", depth) }
	if err := new(Codec).Parse(nested(jsonscan.MaxDepth), sample.Locale(t), target, Options{}); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	for _, depth := range []int{jsonscan.MaxDepth + 1, 5_000_000} {
		err := new(Codec).Parse(nested(depth), sample.Locale(t), target, Options{})
		if !errors.Is(err, diag.JSONSyntax) || !strings.Contains(err.Error(), "limit of 1000") {
			t.Errorf("depth %d: %v", depth, err)
		}
	}
}

// FuzzJSON holds the scanner to encoding/json, and checks that whatever is read can be written and read again.
func FuzzJSON(f *testing.F) {
	g := sample.New(f, 3)
	targets := []*types.Type{types.Object(types.JSONObjectClass)}
	for range 40 {
		r := values.NewRef(g.Type(2))
		g.Fill(r)
		f.Add(Show(g.Locale, r.Get()), uint8(len(targets)))
		targets = append(targets, r.Type)
	}
	f.Add(`{"a":[1e400,-0.0,"\ud800",{}],"a":null}`, uint8(0))
	f.Fuzz(func(t *testing.T, text string, pick uint8) {
		s := jsonscan.New(text)
		s.Skip()
		if valid := json.Valid([]byte(text)); valid && s.End() != nil && len(text) < jsonscan.MaxDepth {
			t.Fatalf("valid JSON was refused: %v", s.Err())
		}
		var c Codec
		for _, o := range []Options{{Dialect: Lenient}, {Dialect: REST}} {
			target := values.NewRef(targets[int(pick)%len(targets)])
			if c.Parse(text, g.Locale, target, o) != nil {
				continue
			}
			written, err := c.Text(g.Locale, target.Get(), o)
			if err != nil || !json.Valid([]byte(written)) {
				t.Fatalf("wrote %s, %v", written, err)
			}
			if err := c.Parse(written, g.Locale, target, o); err != nil {
				t.Fatalf("cannot read %s again: %v", written, err)
			}
		}
	})
}
