package codec

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fgl/fgl/codec/jsonscan"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

func utc(t testing.TB) *values.Locale {
	l, err := values.NewLocale(func(name string) string { return map[string]string{"TZ": "UTC", "DBDATE": "DMY4/"}[name] })
	if err != nil {
		t.Fatal(err)
	}
	return l
}

// generator makes random types, and random values of them.
type generator struct {
	*rand.Rand
	t      testing.TB
	locale *values.Locale
}

var scalarNames = []string{
	"BOOLEAN", "TINYINT", "SMALLINT", "INTEGER", "BIGINT", "SMALLFLOAT", "FLOAT", "DECIMAL(32)", "DECIMAL(32,10)",
	"DECIMAL(5,2)", "MONEY(16,2)", "CHAR(12)", "VARCHAR(40)", "STRING", "DATE", "DATETIME YEAR TO SECOND",
	"DATETIME YEAR TO FRACTION(5)", "DATETIME HOUR TO MINUTE", "INTERVAL YEAR(5) TO MONTH", "INTERVAL DAY(6) TO FRACTION(3)", "TEXT", "BYTE",
}

func (g generator) typ(depth int) *types.Type {
	switch pick := g.IntN(8); {
	case depth > 0 && pick < 3:
		fields := make([]types.Field, 1+g.IntN(5))
		for i := range fields {
			fields[i] = types.Field{Name: fmt.Sprintf("m%d", i), Type: g.typ(depth - 1)}
			if g.IntN(4) == 0 {
				fields[i].Type = fields[i].Type.With(types.Attrs{{Name: "json_name", Value: fmt.Sprint(i, g.text())}})
			}
		}
		return types.RecordOf(fields...)
	case depth > 0 && pick == 3:
		return types.ArrayOf(g.typ(depth - 1))
	case depth > 0 && pick == 4:
		return types.DictionaryOf(g.typ(depth - 1))
	}
	t, err := types.Parse(scalarNames[g.IntN(len(scalarNames))])
	if err != nil {
		g.t.Fatal(err)
	}
	return t
}

func (g generator) text() string {
	letters := []rune("ab \"\\/\n\t\x01<é€😀")
	text := "x"
	for range g.IntN(8) {
		text += string(letters[g.IntN(len(letters))])
	}
	return text
}

func (g generator) digits(n int) string {
	text := ""
	for range n {
		text += fmt.Sprint(g.IntN(10))
	}
	return text
}

func (g generator) fill(r values.Ref) {
	t, sign := r.Type, []string{"", "-"}[g.IntN(2)]
	var text string
	switch {
	case t.Kind == types.RecordKind:
		for i := range t.Fields {
			g.fill(r.Field(i))
		}
	case t.Kind == types.DynamicArrayKind:
		for range g.IntN(4) {
			g.fill(r.Get().Array().AppendBlank())
		}
	case t.Kind == types.DictionaryKind:
		for i := range g.IntN(4) {
			g.fill(r.Get().Dict().Ref(fmt.Sprint(i, g.text())))
		}
	case g.IntN(6) == 0: // It stays NULL.
	case t.Kind == types.BooleanKind:
		r.Set(values.Bool(sign == ""))
	case t.IsInteger():
		_, high, _ := values.IntRange(t)
		text = fmt.Sprint(sign, high-g.Int64N(high)>>g.IntN(64))
	case t.Kind == types.FloatKind:
		r.Set(values.Float(math.Float64frombits(g.Uint64())))
	case t.Kind == types.SmallFloatKind:
		r.Set(values.Float(float64(math.Float32frombits(g.Uint32()))))
	case t.IsDecimal() && t.Scale == types.Floating:
		text = fmt.Sprintf("%s1%se%d", sign, g.digits(31), g.IntN(120)-60)
	case t.IsDecimal():
		text = sign + g.digits(t.Size-t.Scale) + "." + g.digits(t.Scale)
	case t.IsLob():
		r.Set(values.Object(values.MemoryLob([]byte(g.text()))))
	case t.IsCharacter():
		text = g.text()
	case t.Kind == types.DateKind:
		r.Set(values.Int(g.IntN(3_000_000) - 600_000))
	case t.Kind == types.DateTimeKind:
		moment := values.Value{Type: types.Timestamp, Cell: values.Int(g.Int64N(9000 * 365 * 86400 * values.TicksPerSecond))}
		g.store(r, moment)
	case t.From == types.Year:
		text = fmt.Sprintf("%s%s-%d", sign, g.digits(5), g.IntN(12))
	default:
		text = fmt.Sprintf("%s%s %d:%d:%d.%s", sign, g.digits(6), g.IntN(24), g.IntN(60), g.IntN(60), g.digits(3))
	}
	if text != "" {
		g.store(r, values.StrValue(text))
	}
}

func (g generator) store(r values.Ref, v values.Value) {
	if err := g.locale.Neutral().Store(r, v); err != nil {
		g.t.Fatalf("%s into %s: %v", g.locale.Text(v), r.Type, err)
	}
}

// same compares two values without the codec's help.
func same(l *values.Locale, a, b values.Value) bool {
	equal := true
	switch t := a.Type; {
	case t.Kind == types.RecordKind:
		for i := range t.Fields {
			equal = equal && same(l, a.Field(i), b.Field(i))
		}
	case t.IsArray():
		equal = a.Array().Len() == b.Array().Len()
		for i := range a.Array().Len() {
			equal = equal && same(l, a.Array().Value(i), b.Array().Value(i))
		}
	case t.Kind == types.DictionaryKind:
		equal = a.Dict().Len() == b.Dict().Len()
		for key, v := range a.Dict().All() {
			equal = equal && b.Dict().Find(key) != nil && same(l, v, b.Dict().Ref(key).Get())
		}
	case a.IsNull() || b.IsNull():
		return a.IsNull() == b.IsNull()
	case t.IsLob():
		x, _ := a.Lob().Bytes()
		y, _ := b.Lob().Bytes()
		return string(x) == string(y)
	default:
		order, known, err := l.Compare(a, b)
		return order == 0 && known && err == nil
	}
	return equal
}

func TestRandomValuesSurviveJSON(t *testing.T) {
	g := generator{rand.New(rand.NewPCG(1, 2)), t, utc(t)}
	var c Codec
	for range 3000 {
		original := values.NewRef(g.typ(3))
		g.fill(original)
		o := Options{
			Dialect: Dialect(g.IntN(3)), Times: TimeForm(g.IntN(3)), ISOIntervals: g.IntN(2) == 0,
			ReadNulls: true, WriteNulls: true,
		}
		text, err := c.Text(g.locale, original.Get(), o)
		if err != nil || !json.Valid([]byte(text)) {
			t.Fatalf("%s gave %s, %v", original.Type, text, err)
		}
		back := values.NewRef(original.Type)
		if err := c.Parse(text, g.locale, back, o); err != nil || !same(g.locale, original.Get(), back.Get()) {
			t.Fatalf("%s with %+v: %s came back as %s, %v", original.Type, o, text, Show(g.locale, back.Get()), err)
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
			if new(Codec).Parse(test.text, utc(t), target, Options{Dialect: dialect}) == nil {
				got = Show(utc(t), target.Get())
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
	if err := new(Codec).Parse(nested(jsonscan.MaxDepth), utc(t), target, Options{}); err != nil {
		t.Errorf("at the limit: %v", err)
	}
	for _, depth := range []int{jsonscan.MaxDepth + 1, 5_000_000} {
		err := new(Codec).Parse(nested(depth), utc(t), target, Options{})
		if !errors.Is(err, diag.JSONSyntax) || !strings.Contains(err.Error(), "limit of 1000") {
			t.Errorf("depth %d: %v", depth, err)
		}
	}
}

// FuzzJSON holds the scanner to encoding/json, and checks that whatever is read can be written and read again.
func FuzzJSON(f *testing.F) {
	g := generator{rand.New(rand.NewPCG(3, 4)), f, utc(f)}
	targets := []*types.Type{types.Object(types.JSONObjectClass)}
	for range 40 {
		r := values.NewRef(g.typ(2))
		g.fill(r)
		f.Add(Show(g.locale, r.Get()), uint8(len(targets)))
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
			if c.Parse(text, g.locale, target, o) != nil {
				continue
			}
			written, err := c.Text(g.locale, target.Get(), o)
			if err != nil || !json.Valid([]byte(written)) {
				t.Fatalf("wrote %s, %v", written, err)
			}
			if err := c.Parse(written, g.locale, target, o); err != nil {
				t.Fatalf("cannot read %s again: %v", written, err)
			}
		}
	})
}
