package pattern

import (
	"errors"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fgl/fgl/diag"
)

func compile(t *testing.T, source string) *Regexp {
	t.Helper()
	re, err := new(Cache).Compile(source)
	if err != nil {
		t.Fatal(err)
	}
	return re
}

func TestReplaceAll(t *testing.T) {
	for _, c := range [][4]string{
		{`([a-z]+)(\d+)`, "é ab12 cd3", "$2_$1", "é 12_ab 3_cd"},
		{`(?<q>a)(b)?`, "ab a", "[$1|${2}0|$3]", "[a|b0|] [a|0|]"},
		{`a`, "a", `$$1 $ \n ${x}`, `$1 $ \n ${x}`},
		{`.`, "a\r\nb", "x", "x\r\nx"},
		{`(?s:.).`, "\na\n\n", "x", "x\n\n"},
		{`(?s)a.`, "a\r", "x", "x"},
		{`a$`, "a\na\n", "x", "a\nx\n"},
		{`(?m)a$`, "a\na\n", "x", "x\nx\n"},
		{`\w|\d`, "é٣a", "x", "é٣x"},
		{`\ba`, "éa ba", "x", "éx ba"},
		{`[[:alpha:].]+`, "ab.1", "x", "x1"},
		{`[]$[]`, "[$]", "x", "xxx"},
		{`\Q.[\E\h\R`, ".[ \r\n", "x", "x"},
		{`(?<=#)(?<q>\w)\k<q>(?!c)\1`, "#aaa", "x", "#x"},
		{`\Ga`, "aaba", "x", "xxba"},
		{`a++a|\cI`, "aa\t", "x", "aax"},
		{`\x{e9}\p{Lu}`, "éÉ", "x", "x"},
		{"(?x) a # [.\n b", "ab", "x", "x"},
		{`x*`, "axb", "-", "-a--b-"},
		{`b`, "\xffb\xc3", "", "\xff\xc3"},
	} {
		if got, err := compile(t, c[0]).Replace(c[1], c[2], true); got != c[3] || err != nil {
			t.Errorf("%q in %q by %q = %q, %v; want %q", c[0], c[1], c[2], got, err, c[3])
		}
	}
}

func TestSplit(t *testing.T) {
	for _, c := range [][]string{{",", "a,", "a", ""}, {",", "", ""}, {"", "aé", "", "a", "é", ""}, {"(-)", "a-b", "a", "b"}} {
		if got, err := compile(t, c[0]).Split(c[1]); !slices.Equal(got, c[2:]) || err != nil {
			t.Errorf("%q split at %q = %q, %v", c[1], c[0], got, err)
		}
	}
}

func TestBadPatterns(t *testing.T) {
	for _, source := range []string{"(open", "[a", `a\`, "*", strings.Repeat("(", 300) + strings.Repeat(")", 300)} {
		if _, err := Compile(source); !errors.Is(err, diag.BadRegexp) {
			t.Errorf("%q: %v", source, err)
		}
	}
}

func TestRunawayMatchFails(t *testing.T) {
	re := compile(t, `^(a|aa)+\1$`)
	re.engine.MatchTimeout = time.Millisecond
	if _, err := re.Matches(strings.Repeat("a", 200) + "b"); !errors.Is(err, diag.RegexpLimit) {
		t.Errorf("got %v", err)
	}
}
