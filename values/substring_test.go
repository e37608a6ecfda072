package values

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/fgl/fgl/types"
)

func TestMatch(t *testing.T) {
	for _, c := range []struct {
		text, pattern string
		like, want    bool
	}{
		{"Q7-bolt  ", "[A-Z][0-9]*bolt", false, true},
		{"Q7-bolt", "bolt", false, false},
		{"Q", "[^Q]", false, false},
		{"-", "[-+]", false, true},
		{"^", "[a^]", false, true},
		{"[a", "[a", false, true},
		{"é", "?", false, true},
		{" ", "?", false, false},
		{"a ", "a ", false, true},
		{"a*", `a\*`, false, true},
		{"ab", `a\*`, false, false},
		{"a[*", "_[%", true, true},
		{"abc", "a*", true, false},
		{strings.Repeat("a", 2000), strings.Repeat("*a", 50) + "b", false, false},
	} {
		if got := Match(c.text, c.pattern, '\\', c.like); got != c.want {
			t.Errorf("%.20q against %.20q = %v", c.text, c.pattern, got)
		}
	}
}

func TestSubstring(t *testing.T) {
	l := localeOf(t)
	for _, c := range []struct {
		spec      string
		from, to  int64
		read, set string
	}{
		{"CHAR(6)=moon", 4, 6, "n  ", "mooxy "},
		{"CHAR(3)=", 2, 2, "NULL", " x "},
		{"VARCHAR(9)=moon", 6, 7, "NULL", "moon xy"},
		{"VARCHAR(9)=aéb", 1, 2, "a ", "xy b"},
		{"STRING=moon", 3, 5, "on", "moxy "},
		{"CHAR(4)=moon", 2, 5, "NULL -1332", "moon -1332"},
		{"STRING=moon", 0, 1, "NULL -1332", "moon -1332"},
	} {
		v := scalar(t, c.spec)
		cell, err := l.Substring(v, c.from, c.to)
		read := outcome(l, Value{types.String, cell}, err)
		cell, err = l.SetSubstring(v, c.from, c.to, "xy")
		if set := outcome(l, Value{v.Type, cell}, err); read != c.read || set != c.set {
			t.Errorf("%s[%d,%d] reads %q and sets %q; want %q, %q", c.spec, c.from, c.to, read, set, c.read, c.set)
		}
	}
}

func TestCachedPositionsAgreeWithRunes(t *testing.T) {
	l, rng := localeOf(t, "FGL_LENGTH_SEMANTICS=CHAR"), rand.New(rand.NewPCG(3, 4))
	texts := make([]Cell, 12)
	for range 4000 {
		k := rng.IntN(len(texts))
		texts[k] = texts[k].Append([]byte([]string{"a,", "é€", "😀,b"}[rng.IntN(3)]))
		s := texts[k].Str()
		for range 2 { // The second turn is on a part, which may start where s does.
			runes := []rune(s)
			from := 1 + rng.IntN(len(runes))*rng.IntN(2)
			to := max(from, len(runes)-rng.IntN(len(runes))*rng.IntN(2))
			comma := 0
			if before, _, found := strings.Cut(string(runes[from-1:]), ","); found {
				comma = from + len([]rune(before))
			}
			part := l.Slice(s, from, to).Str()
			if l.Length(s) != len(runes) || part != string(runes[from-1:to]) || l.IndexOf(s, ",", from) != comma {
				t.Fatalf("%q from %d to %d", s, from, to)
			}
			s = part
		}
	}
}

// BenchmarkScan reads each character of a text, and then splits it. The time
// for a byte must not grow with the size.
func BenchmarkScan(b *testing.B) {
	for _, semantics := range []string{"BYTE", "CHAR"} {
		for size, s := range map[string]string{"10kB": strings.Repeat("żółw€,", 900), "1MB": strings.Repeat("żółw€,", 90000)} {
			b.Run(semantics+"/"+size, func(b *testing.B) {
				l := localeOf(b, "FGL_LENGTH_SEMANTICS="+semantics)
				b.SetBytes(int64(len(s)))
				for b.Loop() {
					for i := 1; i <= l.Length(s); i++ {
						l.CharAt(s, i)
					}
					for from, comma := 1, l.IndexOf(s, ",", 1); comma > 0; from, comma = comma+1, l.IndexOf(s, ",", comma+1) {
						l.Slice(s, from, comma-1)
					}
				}
			})
		}
	}
}
