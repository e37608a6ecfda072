package engine

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// sampleType is a type, with values that include its limits.
type sampleType struct {
	name    string
	samples []string
}

var numberTypes = []sampleType{
	{"BOOLEAN", []string{"TRUE", "FALSE"}},
	{"TINYINT", []string{"0", "1", "-127", "127", "126"}},
	{"SMALLINT", []string{"0", "-1", "7", "32767", "-32767", "32766"}},
	{"INTEGER", []string{"0", "1", "-3", "46341", "2147483647", "-2147483647", "2147483646"}},
	{"INTEGER", []string{"2", "3", "5", "10", "-4", "100"}},
	{"BIGINT", []string{"0", "2", "-1", "4294967296", "3037000500", "9223372036854775807", "-9223372036854775807"}},
	{"FLOAT", []string{"0", "0.1", "-2.5", "1e308", "-1e308", "1e-300", "9007199254740993"}},
	{"SMALLFLOAT", []string{"0", "0.1", "-3", "3e38"}},
	{"DECIMAL(8,2)", []string{"0", "0.01", "-0.05", "19.99", "999999.99", "-999999.99"}},
	{"DECIMAL(32,10)", []string{"0", "0.0000000005", "36028797018963.967", "9999999999999999999999.9999999999"}},
	{"DECIMAL(16)", []string{"0", "1.5", "-0.125", "1e100", "1e-100", "9999999999999999"}},
	{"MONEY(12,2)", []string{"0", "-1.05", "2.50", "9999999999.99"}},
	{"DATE", []string{"MDY(2,29,2024)", "MDY(12,31,9999)", "MDY(1,1,1)", "0"}},
}

var sampleTypes = append(numberTypes[:len(numberTypes):len(numberTypes)],
	sampleType{"STRING", []string{`"12"`, `"x"`, `" "`, `"-0.5"`, `"é ü "`}},
	sampleType{"CHAR(4)", []string{`"1"`, `"abcdef"`, `" "`, `"aéé"`}},
	sampleType{"VARCHAR(6)", []string{`"7 "`, `"x"`, `"1234567"`}},
)

// generator writes programs whose variables live in every kind of place.
type generator struct {
	*rand.Rand
	strings.Builder
}

func pick[T any](g *generator, list ...T) T { return list[g.IntN(len(list))] }

func (g *generator) linef(format string, args ...any) { fmt.Fprintf(g, format+"\n", args...) }

func (g *generator) placeOf(i int) string {
	return fmt.Sprintf(pick(g, "l%d", "l%d", "l%d", "m%d", "r.f%d", "a%d[2]", "s%d[1]", `d%d["k"]`, "rs[1].f%d"), i)
}

func (g *generator) anyType() int {
	return pick(g, g.IntN(len(sampleTypes)), g.IntN(len(numberTypes)), 3+g.IntN(3))
}

func (g *generator) sample(i int) string {
	if g.IntN(8) == 0 {
		return "NULL"
	}
	return pick(g, sampleTypes[i].samples...)
}

func (g *generator) expr(depth int) string {
	i := g.anyType()
	if depth == 0 {
		return pick(g, g.placeOf(i), g.placeOf(i), g.placeOf(i), "("+g.sample(i)+")")
	}
	x, y := g.expr(g.IntN(depth)), g.expr(g.IntN(depth))
	switch g.IntN(12) {
	case 0:
		return fmt.Sprintf(pick(g, "typed%d(%s)", "typed%d(%s - 1)", "legacy%d(%s)"), i, x)
	case 1:
		return fmt.Sprintf(pick(g, "(-%s)", "(NOT %s)", "(%s IS NULL)", "length(%s)", "(%s CLIPPED)", `(%s USING "-&.&&")`), x)
	case 2:
		return fmt.Sprintf(pick(g, "(%s || %s)", "NVL(%s, %s)", "IIF(%s, %s, 1)", `SFMT("%%1:%%2", %s, %s)`, `SFMT("%%2%%1", %s, %s)`), x, y)
	case 3:
		return fmt.Sprintf(pick(g, "l13.getLength() + %.0s%s", "l13.getCharAt(%.0s%s)", "l13.subString(%s, %s)", "l13.getIndexOf(%s, %s)", "upshift(%.0s%s)", "d3.contains(%.0s%s)"), x, y)
	case 4, 5:
		return g.cond(depth)
	}
	return fmt.Sprintf("(%s %s %s)", x, pick(g, "+", "+", "-", "*", "*", "/", "MOD"), y)
}

func (g *generator) cond(depth int) string {
	if depth > 1 && g.IntN(3) == 0 {
		return fmt.Sprintf("(%s %s %s)", pick(g, g.cond(depth-1), g.expr(depth-1)), pick(g, "AND", "OR"), g.cond(depth-1))
	}
	return fmt.Sprintf("(%s %s %s)", g.expr(g.IntN(depth)), pick(g, "<", "<=", "==", "!=", ">", ">="), g.expr(g.IntN(depth)))
}

func (g *generator) statement() {
	i := g.anyType()
	target := g.placeOf(i)
	switch g.IntN(10) {
	case 0, 1, 2:
		g.linef("LET %s = %s", target, g.sample(i))
	case 3:
		g.linef(`IF %s THEN DISPLAY status, "yes" ELSE DISPLAY status, "no" END IF`, pick(g, g.cond(3), g.cond(1), g.expr(2)))
	case 4:
		g.linef("DISPLAY %s, status", g.expr(3))
	case 5:
		counter := g.placeOf(1 + g.IntN(5))
		g.linef("LET turns = 0 FOR %s = %s TO %s STEP %s", counter, g.expr(0), g.expr(1), pick(g, "1", "1", "-1", "2", "100", g.placeOf(1+g.IntN(5))))
		g.linef("LET turns = turns + 1 IF turns > 3 THEN EXIT FOR END IF END FOR DISPLAY turns, %s, status", counter)
	case 6:
		target = g.placeOf(13)
		g.linef(`LET %[1]s = %[1]s %s %s DISPLAY %[1]s IS NULL, %[1]s, "|", status`, target, pick(g, "||", ","), g.expr(1))
	default:
		value := pick(g, g.expr(3), g.expr(1), target+pick(g, " + ", " - ", " * ", " / ")+g.expr(g.IntN(2)))
		g.linef(`LET %s = %s DISPLAY %[1]s, "|", status`, target, value)
	}
}

func (g *generator) program() string {
	g.linef("%s", pick(g, "", "OPTIONS SHORT CIRCUIT"))
	var members []string
	for i, t := range sampleTypes {
		g.linef("DEFINE m%d %s, a%[1]d DYNAMIC ARRAY OF %[2]s, d%[1]d DICTIONARY OF %[2]s", i, t.name)
		members = append(members, fmt.Sprintf("f%d %s", i, t.name))
	}
	g.linef("TYPE row RECORD %s END RECORD DEFINE rs DYNAMIC ARRAY OF row", strings.Join(members, ", "))
	g.linef("MAIN DEFINE r row, turns INTEGER")
	for i, t := range sampleTypes {
		g.linef("DEFINE l%d %s, s%[1]d ARRAY[2] OF %[2]s", i, t.name)
	}
	g.linef("%s", pick(g, "", "WHENEVER ANY ERROR CONTINUE", "WHENEVER ANY ERROR CONTINUE", "WHENEVER ANY ERROR CALL noted"))
	for range 100 {
		i := g.anyType()
		g.linef("LET %s = %s", g.placeOf(i), g.sample(i))
	}
	for range 300 {
		g.statement()
	}
	g.linef(`END MAIN FUNCTION noted() DISPLAY "error", status WHENEVER ANY ERROR CONTINUE END FUNCTION`)
	for i, t := range sampleTypes {
		g.linef(`FUNCTION typed%d(x %s) RETURNS %[2]s DISPLAY "called" RETURN %s END FUNCTION`, i, t.name, pick(g, "x", "x + 1", "x * x"))
		g.linef("FUNCTION legacy%d(x) DEFINE x %s RETURN x END FUNCTION", i, t.name)
	}
	return g.String()
}

func TestShortcutsAgreeWithTheGeneralPaths(t *testing.T) {
	for seed := range uint64(40) {
		source := (&generator{Rand: rand.New(rand.NewPCG(seed, 0))}).program()
		config := sourceIn(t, source)
		fast, fastErr := outputOf(t, config)
		config.General = true
		general, generalErr := outputOf(t, config)
		if fmt.Sprint(fastErr) != fmt.Sprint(generalErr) || strings.Count(general, "\n") < 100 {
			t.Fatalf("seed %d: the shortcuts end with %v, and the general paths with %v", seed, fastErr, generalErr)
		}
		want := strings.Split(general, "\n")
		for i, line := range strings.Split(fast, "\n") {
			if i >= len(want) || line != want[i] {
				t.Fatalf("seed %d, line %d of the output: the shortcuts give %q, and the general paths %q", seed, i+1, line, want[i:min(i+1, len(want))])
			}
		}
	}
}
