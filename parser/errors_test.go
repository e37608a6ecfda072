package parser

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/fgl/fgl/diag"
)

// Each faulty line ends in "-- ERROR" and part of its message. Any other error fails the test.
func TestErrorsAndRecovery(t *testing.T) {
	const src = `
DEFINE r RECORD
    a INTEGER b INTEGER,                   -- ERROR expected END RECORD, found "b"
    type RECORD message STRING END RECORD
END RECORD
DEFINE z INT
IMPORT os                                  -- ERROR IMPORT must come before
DISPLAY "x"                                -- ERROR belongs inside MAIN
DEFINE a, b INT = 1                        -- ERROR single variable
DEFINE c = 1                               -- ERROR c needs a type
DEFINE d DATETIME YEAR TO FRACTION(6)      -- ERROR from 1 to 5
DEFINE e INTEGER(3)                        -- ERROR too many sizes
MAIN
    DISPALY x                              -- ERROR did you mean DISPLAY?
    LET a = (1 + )                         -- ERROR expected an expression, found ")"
    a = 1                                  -- ERROR starts with LET
    f(1)                                   -- ERROR starts with CALL
    CALL f                                 -- ERROR expected "(" and the arguments
    LET a 1                                -- ERROR expected "="
    DEFINE late INT                        -- ERROR before the first statement
    IF a = THEN                            -- ERROR expected an expression, found "THEN"
        LET b = * 2                        -- ERROR expected an expression
    ELSE
        EXIT LOOP                          -- ERROR WHILE after EXIT, found "LOOP"
    END IF
    IF a DISPLAY a END IF                  -- ERROR expected THEN
    FOR i = 1 TO 2
        IF a THEN
    END FOR                                -- ERROR expected END IF, found END FOR
    WHILE a
        END IF                             -- ERROR expected END WHILE, found END IF
    END WHILE
    IF a THEN
    ELSEIF b THEN                          -- ERROR write ELSE IF
    END IF
    SELECT a FROM t WHERE b = 1
    DISPALY "y"                            -- ERROR did you mean DISPLAY?
    SELECT a FROM t WHERE (b = 1
    LET a = 1                              -- ERROR expected ")"
    INITIALIZE a TO 0                      -- ERROR expected NULL
    LET a = “x”                            -- ERROR typographic quote
    WHENEVER FAILURE STOP                  -- ERROR found "FAILURE"
    DEFER
END MAIN                                   -- ERROR INTERRUPT or QUIT after DEFER
FUNCTION f(a INT,)                         -- ERROR expected a name, found ")"
    LET 1 = a                              -- ERROR expected a name
END FUNCTION
FUNCTION g()
FUNCTION h()                               -- ERROR expected END FUNCTION
    MENU
        ON NOTHING                         -- ERROR expected ACTION
            LET a = ,                      -- ERROR expected an expression
        ON ACTION a
    END MENU
END FUNCTION
`
	_, errs := New(Options{}).ParseFile("t.4gl", []byte(src))
	got := map[int]string{}
	for _, e := range errs {
		if got[e.Pos.Line] != "" || e.Code != diag.Syntax || e.Incomplete {
			t.Errorf("unexpected %v", e)
		}
		got[e.Pos.Line] = e.Error()
	}
	for i, line := range strings.Split(src, "\n") {
		_, want, faulty := strings.Cut(line, "-- ERROR ")
		if message := got[i+1]; faulty != (message != "") || !strings.Contains(message, want) {
			t.Errorf("%s\n got %q", line, message)
		}
	}
}

func TestTooManyErrors(t *testing.T) {
	_, errs := New(Options{}).ParseFile("t.4gl", []byte("MAIN\n"+strings.Repeat("LET = 1\n", 10*maxErrors)))
	if len(errs) != maxErrors+1 || !strings.Contains(errs[maxErrors].Detail, "too many errors") {
		t.Errorf("got %d errors, the last being %v", len(errs), errs[len(errs)-1])
	}
}

func TestDepthLimit(t *testing.T) {
	r := strings.Repeat
	// Each gives a statement whose deepest node is n levels down.
	shapes := map[string]func(n int) string{
		"parentheses": func(n int) string { return "SLEEP " + r("(", n-2) + "1" + r(")", n-2) },
		"signs":       func(n int) string { return "SLEEP " + r("NOT ", n-2) + "1" },
		"operators":   func(n int) string { return "SLEEP 1" + r("+1", n-2) },
		"members":     func(n int) string { return "LET a" + r(".b", n-2) + " = 1" },
		"chains":      func(n int) string { return "SLEEP (1" + r("+1", n/2) + ")" + r("+1", n-n/2-3) },
		"statements":  func(n int) string { return r("TRY ", n) + r("END TRY ", n) },
		"menus":       func(n int) string { return r("MENU BEFORE MENU ", n) + r("END MENU ", n) },
		"types":       func(n int) string { return "DEFINE a " + r("DICTIONARY OF ", n-2) + "INT" },
		"SQL":         func(n int) string { return "SELECT a" + r(".b", n-2) + " FROM t" },
	}
	p := New(Options{})
	for name, shape := range shapes {
		parse := func(n int) diag.List {
			_, errs := p.ParseFile("t.4gl", fmt.Appendf(nil, "MAIN %s END MAIN", shape(n)))
			return errs
		}
		if errs := parse(MaxDepth); len(errs) > 0 {
			t.Errorf("%s at the limit: %v", name, errs)
		}
		for _, n := range []int{MaxDepth + 1, 5 * MaxDepth} {
			if errs := parse(n); len(errs) != 1 || !errors.Is(errs[0], diag.NestingLimit) {
				t.Errorf("%s at depth %d: %v", name, n, errs)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	src := readGrammar(f)
	f.Add(string(src))
	for line := range strings.Lines(string(src)) {
		f.Add(line)
	}
	f.Add("&define F(a, b) a ## b #a\n&ifdef F\nDISPLAY F(x, __LINE__)\n&else\n&endif")
	f.Add("\xff\xfeM\x00A\x00I\x00N\x00")
	p := New(Options{ReadFile: func(string) ([]byte, error) { return []byte("&define N 1\nDEFINE a INT"), nil }})
	f.Fuzz(func(t *testing.T, src string) {
		module, errs := p.ParseFile("t.4gl", []byte(src))
		if !errs.Failed() && strings.Contains(dump(module), "Bad{}") && !strings.Contains(src, "Bad") {
			t.Errorf("a Bad node without an error")
		}
		input, more := New(Options{ReadFile: func(string) ([]byte, error) { return nil, nil }}).ParseInput("in", []byte(src))
		for _, e := range append(errs, more...) {
			if e.Pos.Line < 1 || e.Detail == "" || input == nil {
				t.Errorf("an error without a place or a cause: %v", e)
			}
		}
	})
}
