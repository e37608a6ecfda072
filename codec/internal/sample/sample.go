// Package sample makes random types and values for the tests of the codecs.
package sample

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// Locale is in UTC, with a DBDATE that no codec may follow.
func Locale(t testing.TB) *values.Locale {
	l, err := values.NewLocale(func(name string) string { return map[string]string{"TZ": "UTC", "DBDATE": "DMY4/"}[name] })
	if err != nil {
		t.Fatal(err)
	}
	return l
}

// Generator makes random types, and random values of them.
type Generator struct {
	*rand.Rand
	Locale *values.Locale
	// XML keeps to what XML can hold: no dictionaries and no control characters.
	XML bool
	t   testing.TB
}

// New makes a generator that always gives the same for a seed.
func New(t testing.TB, seed uint64) Generator {
	return Generator{Rand: rand.New(rand.NewPCG(seed, seed+1)), Locale: Locale(t), t: t}
}

var scalarNames = []string{
	"BOOLEAN", "TINYINT", "SMALLINT", "INTEGER", "BIGINT", "SMALLFLOAT", "FLOAT", "DECIMAL(32)", "DECIMAL(32,10)",
	"DECIMAL(5,2)", "MONEY(16,2)", "CHAR(12)", "VARCHAR(40)", "STRING", "DATE", "DATETIME YEAR TO SECOND",
	"DATETIME YEAR TO FRACTION(5)", "DATETIME HOUR TO MINUTE", "INTERVAL YEAR(5) TO MONTH", "INTERVAL DAY(6) TO FRACTION(3)", "TEXT", "BYTE",
}

// Type makes a type of at most this depth.
func (g Generator) Type(depth int) *types.Type {
	switch pick := g.IntN(8); {
	case depth > 0 && pick < 3:
		fields := make([]types.Field, 1+g.IntN(5))
		for i := range fields {
			fields[i] = types.Field{Name: fmt.Sprintf("m%d", i), Type: g.Type(depth - 1)}
			if g.IntN(2) == 0 {
				fields[i].Type = fields[i].Type.With(types.Attrs{g.attribute(i, fields[i].Type)})
			}
		}
		return types.RecordOf(fields...)
	case depth > 0 && pick == 3:
		return types.ArrayOf(g.Type(depth - 1))
	case depth > 0 && pick == 4 && !g.XML:
		return types.DictionaryOf(g.Type(depth - 1))
	}
	t, err := types.Parse(scalarNames[g.IntN(len(scalarNames))])
	if err != nil {
		g.t.Fatal(err)
	}
	return t
}

// attribute picks one that the i-th member of a record may have.
func (g Generator) attribute(i int, t *types.Type) types.Attr {
	switch pick := g.IntN(5); {
	case !g.XML:
		return types.Attr{Name: "json_name", Value: fmt.Sprint(i, g.text())}
	case pick == 0 && t.IsScalar():
		return types.Attr{Name: "XMLAttribute"}
	case pick <= 1 && t.IsArray():
		return types.Attr{Name: "XMLList"}
	case pick == 2:
		return types.Attr{Name: "XMLNamespace", Value: fmt.Sprint("urn:", g.IntN(3))}
	case pick == 3:
		return types.Attr{Name: []string{"XMLOptional", "XMLNillable"}[g.IntN(2)]}
	}
	return types.Attr{Name: "XMLName", Value: fmt.Sprint("é-", i)}
}

func (g Generator) text() string {
	letters := []rune("ab \"\\/\n\t\x01<é€😀")
	if g.XML {
		letters = []rune("ab \"'\r\n\t&<]>é€😀")
	}
	text := "x"
	for range g.IntN(8) {
		text += string(letters[g.IntN(len(letters))])
	}
	return text
}

func (g Generator) digits(n int) string {
	text := ""
	for range n {
		text += fmt.Sprint(g.IntN(10))
	}
	return text
}

// Fill gives a new variable a value.
func (g Generator) Fill(r values.Ref) {
	t, sign := r.Type, []string{"", "-"}[g.IntN(2)]
	var text string
	switch {
	case t.Kind == types.RecordKind:
		for i := range t.Fields {
			g.Fill(r.Field(i))
		}
	case t.Kind == types.DynamicArrayKind:
		for range g.IntN(4) {
			g.Fill(r.Get().Array().AppendBlank())
		}
	case t.Kind == types.DictionaryKind:
		for i := range g.IntN(4) {
			g.Fill(r.Get().Dict().Ref(fmt.Sprint(i, g.text())))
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

func (g Generator) store(r values.Ref, v values.Value) {
	if err := g.Locale.Neutral().Store(r, v); err != nil {
		g.t.Fatalf("%s into %s: %v", g.Locale.Text(v), r.Type, err)
	}
}

// Same compares two values without the codec's help.
func Same(l *values.Locale, a, b values.Value) bool {
	equal := true
	switch t := a.Type; {
	case t.Kind == types.RecordKind:
		for i := range t.Fields {
			equal = equal && Same(l, a.Field(i), b.Field(i))
		}
	case t.IsArray():
		equal = a.Array().Len() == b.Array().Len()
		for i := range a.Array().Len() {
			equal = equal && Same(l, a.Array().Value(i), b.Array().Value(i))
		}
	case t.Kind == types.DictionaryKind:
		equal = a.Dict().Len() == b.Dict().Len()
		for key, v := range a.Dict().All() {
			equal = equal && b.Dict().Find(key) != nil && Same(l, v, b.Dict().Ref(key).Get())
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
