package xmlmap

import (
	"errors"
	"strings"
	"testing"

	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/codec/internal/sample"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

func TestRandomValuesSurviveXML(t *testing.T) {
	g := sample.New(t, 5)
	g.XML = true
	for range 3000 {
		original := values.NewRef(g.Type(3))
		g.Fill(original)
		o := Options{UTC: g.IntN(2) == 0, TypeNames: g.IntN(2) == 0}
		text, err := Marshal(g.Locale, "top", original.Get(), o)
		if err != nil {
			t.Fatalf("%s: %v", codec.Show(g.Locale, original.Get()), err)
		}
		back := values.NewRef(original.Type)
		if err := Unmarshal(text, g.Locale, back, o); err != nil || !sample.Same(g.Locale, original.Get(), back.Get()) {
			t.Fatalf("%s\nwas written as %s\nand came back as %s, %v",
				codec.Show(g.Locale, original.Get()), text, codec.Show(g.Locale, back.Get()), err)
		}
	}
}

func TestReadingScalars(t *testing.T) {
	const refused = "refused"
	for _, test := range []struct{ typ, text, want string }{
		{"INTEGER", " +12\n", `12`},
		{"INTEGER", "12.5", refused},
		{"INTEGER", "2147483648", refused},
		{"INTEGER", "1<b/>2", refused},
		{"DECIMAL(5,2)", "1,5", refused},
		{"DECIMAL(5,2)", "1000", refused},
		{"DECIMAL(5,2)", ".5", `0.50`},
		{"BOOLEAN", "1", `true`},
		{"BOOLEAN", "yes", refused},
		{"DATE", "2024-11-05+02:00", `"2024-11-05"`},
		{"DATE", "05/11/2024", refused},
		{"DATETIME YEAR TO SECOND", "2024-11-05T09:15:58+02:00", `"2024-11-05 07:15:58"`},
		{"INTERVAL YEAR TO MONTH", "P2Y3M", `"    2-03"`},
		{"STRING", " a<![CDATA[<b>]]>&#233;<!-- c -->", `" a<b>é"`},
		{"STRING", "", `null`},
		{"BYTE", "*", refused},
	} {
		typ, err := types.Parse(test.typ)
		if err != nil {
			t.Fatal(err)
		}
		target, l := values.NewRef(typ), sample.Locale(t)
		err = Unmarshal("<a>"+test.text+"</a>", l, target, Options{})
		got := codec.Show(l, target.Get())
		if errors.Is(err, diag.XMLMapping) && strings.Contains(err.Error(), "'a") {
			got = refused
		}
		if got != test.want {
			t.Errorf("%q as %s: got %s, %v; want %s", test.text, typ, got, err, test.want)
		}
	}
}

// FuzzUnmarshal checks that whatever is read can be written and read again.
func FuzzUnmarshal(f *testing.F) {
	g := sample.New(f, 7)
	g.XML = true
	var targets []*types.Type
	for range 40 {
		r := values.NewRef(g.Type(2))
		g.Fill(r)
		text, err := Marshal(g.Locale, "top", r.Get(), Options{})
		if err != nil {
			f.Fatal(err)
		}
		f.Add(text, uint8(len(targets)))
		targets = append(targets, r.Type)
	}
	f.Fuzz(func(t *testing.T, text string, pick uint8) {
		target := values.NewRef(targets[int(pick)%len(targets)])
		if err := Unmarshal(text, g.Locale, target, Options{}); err != nil {
			if !errors.Is(err, diag.XMLSyntax) && !errors.Is(err, diag.XMLMapping) {
				t.Fatalf("the error has no number of XML: %v", err)
			}
			return
		}
		written, err := Marshal(g.Locale, "top", target.Get(), Options{})
		if err == nil {
			err = Unmarshal(written, g.Locale, target, Options{})
		}
		if err != nil {
			t.Fatalf("wrote %s, %v", written, err)
		}
	})
}
