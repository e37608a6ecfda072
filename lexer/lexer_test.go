package lexer

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fgl/fgl/diag"
)

func lex(src string) Result {
	files := map[string]string{
		"src/a.inc":     "&define A 1\n__FILE__ __LINE__",
		"lib/sub/b.inc": "b\n&include \"c.inc\"",
		"lib/sub/c.inc": "c",
		"src/self.inc":  `&include "self.inc"`,
		"src/open.inc":  "&ifdef X",
	}
	return New(Options{
		Defines:     map[string]string{"LEVEL": "2 + 1"},
		IncludeDirs: []string{"lib"},
		ReadFile: func(path string) ([]byte, error) {
			if text, ok := files[filepath.ToSlash(path)]; ok {
				return []byte(text), nil
			}
			return nil, fs.ErrNotExist
		},
	}).Lex("src/main.4gl", []byte(src))
}

func TestTokens(t *testing.T) {
	for _, c := range [][2]string{
		{"a1 é_b 1.5e-3 .5 5. 1e", "a1 é_b 1.5e-3 .5 5. 1 e"},
		{"a<>b<=c:=d||e**f r.*=s.*", "a <> b <= c := d || e ** f r . * = s . *"},
		{"5--3\n# a\n{ b { \n c } d", "5 d"},
		{"--#LET a\n--#{\nold\n--#}\nb", "LET a b"},
		{`"a -- b" 'it''s' "\"" ` + "`\\`", `"a -- b" 'it''s' "\"" ` + "`\\`"},
		{"\xef\xbb\xbfa\r\nb -- caf\xe9\r\n{\xff}\x1a", "a b"},
		{"  & define N 3 -- rows\nN n 'N' LEVEL", "3 n 'N' 2 + 1"},
		{"&define N 3 # it's rows\nN", "3"},
		{"&define A B \\\r\n + 1\r\n&define B A\nA B", "A + 1 B + 1"},
		{"&define F(a, b) b - a\nF((1, 2), x[3, 4]) F F(,)", "x [ 3 , 4 ] - ( 1 , 2 ) F -"},
		{"&define F (a) a\n&define G() g\nF(1) G()", "( a ) a ( 1 ) g"},
		{"&define F(a) a + a\nF(F(1))", "1 + 1 + 1 + 1"},
		{"&define F(a) a\n&define G F\nG(1)", "1"},
		{"&define S(a) #a\nS(LEVEL  >\"\\n\")", `"LEVEL >\"\\n\""`},
		{"&define P(a, b) x ## a ## b ## 1 a ## b\nP(_, y) P(, y) P(,)", "x_y1 _y xy1 y x1"},
		{"&define N 1\n&undef N\nN", "N"},
		{"&ifdef LEVEL\na\n&ifndef LEVEL\nb\n&else\nc\n&endif\n&else\nd\n&ifdef X\n&else\ne\n&endif\n&endif /* LEVEL */", "a c"},
		{"&ifdef X\n&include \"none\"\n&define N \\\n 1\n&bad\n&endif\nN", "N"},
		{"&define L __LINE__\n\nL __FILE__", `3 "main.4gl"`},
		{"&include \"a.inc\"\nA\n&include \"sub\\b.inc\"", `"a.inc" 2 1 b c`},
	} {
		result := lex(c[0])
		var texts []string
		for _, token := range result.Tokens[:len(result.Tokens)-1] {
			texts = append(texts, token.Text)
		}
		if got := strings.Join(texts, " "); got != c[1] || len(result.Errors) > 0 {
			t.Errorf("%q\n got %s %v\nwant %s", c[0], got, result.Errors, c[1])
		}
	}
}

func TestIncludesAreListedOnce(t *testing.T) {
	got := lex("&include \"a.inc\"\n&include \"a.inc\"\n&include \"sub/c.inc\"").Includes
	if want := []string{filepath.Join("src", "a.inc"), filepath.Join("lib", "sub", "c.inc")}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestUnquote(t *testing.T) {
	for text, want := range map[string]string{
		`"a\n\t\r\f\0\\\"\x41\.\xZ"`: "a\n\t\r\f\x00\\\"A.xZ",
		`'o''k ""'`:                  `o'k ""`,
		"\"a\n  b\\\nc\"":            "a  bc",
		"`a\\n\nb`":                  "a\\n\nb",
	} {
		if got := Unquote(text); got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestErrors(t *testing.T) {
	doubling := func(first, next string) string {
		src := first + "\n"
		for i := range 40 {
			src += fmt.Sprintf(next+"\n", i+1, i)
		}
		return src
	}
	for _, c := range []struct {
		src  string
		code *diag.Code
		want string
	}{
		{"a\n  \"b", diag.Syntax, `:2:3: error -6609: the string that starts here has no closing "`},
		{"{ a", diag.Syntax, "no closing }"},
		{"\nDISPLAY “a”", diag.Syntax, ":2:9: error -6609: the typographic quote “"},
		{"a\u00a0b", diag.Syntax, "invisible"},
		{"\n\"caf\xe9\" \"\xe9\"", diag.SourceEncoding, ":2:5: error -39100: the byte 0xE9 is not valid UTF-8"},
		{"&if X", diag.BadDirective, "unknown directive &if"},
		{"&endif", diag.BadDirective, "has no &ifdef"},
		{"&ifdef X\n&else\n&else\n&endif", diag.BadDirective, "a second &else"},
		{"&ifdef LEVEL && B\n&endif", diag.BadDirective, "unexpected text"},
		{"&define F(a", diag.BadDirective, "parameter of macro F"},
		{`&include "open.inc"`, diag.BadDirective, "open.inc:1:1"},
		{`&include "none.inc"`, diag.IncludeNotFound, "looked in src, lib"},
		{`&include "self.inc"`, diag.RecursiveInclude, "includes itself"},
		{"&define F(a) a\nF(1, 2)", diag.MacroArguments, ":2:1:"},
		{"&define N 1\n&define N 2", diag.MacroRedefined, "warning"},
		{doubling("&define M0", "&define M%[1]d M%[2]d M%[2]d") + "M40", diag.ExpansionLimit, "more than"},
		{doubling("&define M0(a) a", "&define M%d(a) M%d(a ## a)") + "M40(x)", diag.ExpansionLimit, "more than"},
	} {
		errs := lex(c.src).Errors
		if len(errs) != 1 || errs[0].Code != c.code || !strings.Contains(errs[0].Error(), c.want) {
			t.Errorf("%.40q\n got %v\nwant %s", c.src, errs, c.want)
		}
	}
}
