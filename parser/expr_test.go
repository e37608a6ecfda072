package parser

import (
	"testing"

	"github.com/fgl/fgl/parser/ast"
)

func TestExpressions(t *testing.T) {
	cases := [][2]string{
		{`1 + 2 * 3 MOD 4`, `(1 + ((2 * 3) MOD 4))`},
		{`-x ** 2 ** 3`, `(((- x) ** 2) ** 3)`},
		{`78 || 1 + 8`, `(78 || (1 + 8))`},
		{`d + 20 UNITS day`, `(d + Units{20 DAY})`},
		{`NOT a = b AND c <> d OR e`, `(((NOT (a == b)) AND (c != d)) OR e)`},
		{`a || b IS NOT NULL`, `(IS NOT NULL (a || b))`},
		{`a CLIPPED || b`, `((CLIPPED a) || b)`},
		{`20 SPACES || "x"`, `((SPACES 20) || 'x')`},
		{`ASCII 30 + 3, ASCII(64) + i`, `(ASCII (30 + 3)) (ASCII (64 + i))`},
		{`COLUMN 5, column, ascii.x, column[1]`, `(COLUMN 5) column ascii.x Index{column [1]}`},
		{`a || b USING "&" || "&"`, `((a || b) USING ('&' || '&'))`},
		{`s NOT MATCHES "a" || "*" ESCAPE "!"`, `Match{s ('a' || '*') '!' Not}`},
		{`s LIKE "a%" == t`, `(Match{s 'a%' Like} == t)`},
		{`x NOT IN (1, NULL)`, `In{x [1 NullLit{}] Not}`},
		{`(a := b := 1) IS NULL`, `(IS NULL Assign{a Assign{b 1}})`},
		{`s.trim().split(",")[1]`, `Index{Call{Call{s.trim}.split [Arg{','}]} [1]}`},
		{`f(mode: 1, r.*), r.a THRU r.c`, `Call{f [Arg{mode 1} Arg{Star{r}}]} Thru{r.a r.c}`},
		{`(a: [1, 2], b: ("k": TRUE))`, `Composite{[Entry{a List{[1 2]}} Entry{b Composite{[Entry{k Quoted BoolLit{Value}}]}}]}`},
		{`DATETIME(2024-02-09 03:05:01.50) YEAR TO FRACTION(2)`, `DateTimeLit{2024-02-09 03:05:01.50 Qualifier{YEAR FRACTION 2}}`},
		{`INTERVAL(-76 14:23) day(5) to minute`, `IntervalLit{-76 14:23 Qualifier{DAY MINUTE 5}}`},
		{`CURRENT, CURRENT HOUR TO SECOND, current.x`, `Current{} Current{Qualifier{HOUR SECOND}} current.x`},
		{`EXTEND(d), EXTEND(d, YEAR TO DAY)`, `Extend{d} Extend{d Qualifier{YEAR DAY}}`},
		{`FUNCTION m.f, %"key", 010, .5, 5., 1e-3`, `FuncRef{m.f} StringLit{key Localized} 010 .5 5. 1e-3`},
		{`CAST(o AS a.B) INSTANCEOF C`, `InstanceOf{Cast{o NamedType{[a B]}} NamedType{[C]}}`},
		{`SUM(x), YEAR(TODAY)`, `Call{SUM [Arg{x}]} Call{YEAR [Arg{TODAY}]}`},
		{`end + if + let, "END"`, `((end + if) + let) 'END'`},
	}
	for i, c := range cases {
		cases[i] = [2]string{"DISPLAY " + c[0], "Display{[" + c[1] + "]}"}
	}
	checkStatements(t, cases)
}

func TestPositions(t *testing.T) {
	let := body(t, New(Options{}), `  LET é = "ü" || r.name`)[0].(*ast.Let)
	concat := let.Values[0].(*ast.Binary)
	for want, got := range map[string]string{
		"t.4gl:2:3":  ast.PosOf(let).String(),
		"t.4gl:2:7":  ast.PosOf(let.Target).String(),
		"t.4gl:2:11": ast.PosOf(concat).String(),
		"t.4gl:2:15": concat.OpPos.String(),
		"t.4gl:2:20": concat.Y.(*ast.Member).NamePos.String(),
		"":           ast.PosOf(nil).String(),
	} {
		if got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
