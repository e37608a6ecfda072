package tests

import (
	"fmt"
	"runtime"
	"strings"
	"testing"
)

func inMain(body string) string { return "MAIN\n" + body + "\nEND MAIN\n" }

func nested(open, inside, end string, depth int) string {
	return strings.Repeat(open, depth) + inside + strings.Repeat(end, depth)
}

// chained repeats a declaration with its number and the number before that.
func chained(format string, times int) string {
	var b strings.Builder
	for i := range times {
		fmt.Fprintf(&b, format+"\n", i+1, i)
	}
	return b.String()
}

// A limit is a program that takes a size, one size that it runs with, and one past it.
type limit struct {
	name       string
	source     func(size int) string
	most, past int
	refusal    string
}

func sized(format string) func(int) string {
	return func(size int) string { return fmt.Sprintf(format, size) }
}

func recursion(declarations, call string) func(int) string {
	return sized(inMain("VAR n = f(%d) DISPLAY 'done'") +
		"FUNCTION f(n INT) RETURNS INT " + declarations + " IF n > 1 THEN RETURN " + call + " END IF RETURN 0 END FUNCTION")
}

func doubledText(statement string) func(int) string {
	return sized(inMain("DEFINE s, t STRING, i INT VAR b = base.StringBuffer.create() LET s = 'x' CALL b.append(s)" +
		" FOR i = 1 TO %d " + statement + " END FOR DISPLAY 'done'"))
}

var limits = []limit{
	{"nested expressions", func(n int) string { return inMain("DISPLAY " + nested("(", "'done'", ")", n)) }, 9_998, 100_000, "nested more than 10000 deep"},
	{"nested statements", func(n int) string { return inMain(nested("IF 1 THEN\n", "DISPLAY 'done'\n", "END IF\n", n)) }, 9_998, 10_001, "nested more than 10000 deep"},
	{"chained operators", func(n int) string { return inMain("DISPLAY 'done', 1" + strings.Repeat("+1", n)) }, 9_998, 100_000, "nested more than 10000 deep"},
	{"nested types", func(n int) string {
		return inMain("DEFINE a " + strings.Repeat("DYNAMIC ARRAY OF ", n) + "INT DISPLAY 'done'")
	}, 9_998, 10_001, "nested more than 10000 deep"},
	{"chained declarations", func(n int) string {
		return chained("TYPE t%[2]d t%[1]d", n) + fmt.Sprintf("TYPE t%d INT\n", n) + inMain("DISPLAY 'done'")
	}, 9_990, 10_001, "chain of more than 10000"},
	{"macro expansion", func(n int) string {
		return "&define M0 ;\n" + chained("&define M%d M%d M%[2]d", n) + inMain(fmt.Sprintf("DISPLAY 'done' M%d", n))
	}, 18, 40, "expand to more than 2000000 tokens"},
	{"joined constants", func(n int) string {
		return "CONSTANT c0 = 'x'\n" + chained("CONSTANT c%d = c%d || c%[2]d", n) + inMain("DISPLAY 'done'")
	}, 24, 40, "limit of 16777216 bytes"},
	{"calls", recursion("", "f(n - 1)"), 99_999, 100_000, "more than 100000 calls"},
	{"calls in deep code", recursion("", nested("(1 + ", "f(n - 1)", ")", 13)), 50_000, 99_999, "limit of 30000000 values"},
	{"calls with large variables", recursion("DEFINE a ARRAY[30000] OF INT", "f(n - 1)"), 1_000, 99_999, "limit of 30000000 values"},
	{"array index", sized(inMain("DEFINE a DYNAMIC ARRAY OF INT LET a[%d] = 1 DISPLAY 'done'")), 30_000_000, 2_000_000_000, "limit of 30000000 values"},
	{"static array", sized(inMain("DEFINE a ARRAY[%d, 10000] OF INT DISPLAY 'done'")), 2_990, 65_535, "limit of 30000000 values"},
	{"concatenation", doubledText("LET t = s || s LET s = t"), 28, 40, "268435456"},
	{"appending", doubledText("LET s = s, s"), 28, 40, "268435456"},
	{"SFMT", doubledText("LET s = SFMT('%%1%%1', s)"), 28, 40, "268435456"},
	{"StringBuffer", doubledText("CALL b.append(b.toString())"), 28, 40, "268435456"},
	{"SPACES", sized(inMain("VAR s = %d SPACES DISPLAY 'done'")), 1 << 28, 1<<28 + 1, "268435456"},
	{"decimal exponent", sized(inMain("DEFINE d DECIMAL(32) WHENEVER ANY ERROR STOP LET d = 10 ** %d DISPLAY 'done'")), 125, 2_000_000_000, "-1226"},
	{"JSON nesting", func(n int) string {
		return "IMPORT util\n" + inMain("VAR a = util.JSONArray.parse('"+nested("[", "", "]", n)+"') DISPLAY 'done'")
	}, 1_000, 1_001, "1000"},
	{"XML nesting", func(n int) string {
		return "IMPORT xml\n" + inMain("VAR d = xml.DomDocument.Create() CALL d.loadFromString('"+nested("<a>", "", "</a>", n)+"') DISPLAY 'done'")
	}, 1_000, 1_001, "1000"},
}

// runCapped runs a source with at most 2 GB of memory and 10 s of processor time.
func runCapped(t *testing.T, source string) (p *process, status int) {
	t.Helper()
	p = command(t, folderWith(t, map[string]string{"main.4gl": source}), "fglrun", "main.4gl")
	if runtime.GOOS == "linux" {
		p.Args = []string{"sh", "-c", `ulimit -d 2097152; ulimit -t 10; exec "$0" main.4gl`, p.Path}
		p.Path = "/bin/sh"
	}
	return p, p.start(t).status(t)
}

func TestLimits(t *testing.T) {
	for _, l := range limits {
		t.Run(l.name, func(t *testing.T) {
			if p, status := runCapped(t, l.source(l.most)); status != 0 || !strings.HasPrefix(p.stdout.String(), "done") {
				t.Errorf("size %d ends with status %d", l.most, status)
			}
			p, status := runCapped(t, l.source(l.past))
			if message := p.stderr.String(); status != 1 || !strings.Contains(message, l.refusal) || strings.Count(message, "\n") > 100 {
				t.Errorf("size %d ends with status %d, and not with a short message that has %q", l.past, status, l.refusal)
			}
		})
	}
}
