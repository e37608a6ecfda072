package parser

import (
	"strings"
	"testing"
)

func TestInput(t *testing.T) {
	p := New(Options{})
	for _, c := range [][2]string{
		{"1 + 2", `ExprStmt{(1 + 2)}`},
		{"message", `ExprStmt{message}`},
		{"message || type; label - 1", `ExprStmt{(message || type)} ExprStmt{(label - 1)}`},
		{"open(1)\nerror.code\ninput[1]", `ExprStmt{Call{open [Arg{1}]}} ExprStmt{error.code} ExprStmt{Index{input [1]}}`},
		{"run IS NULL", `ExprStmt{(IS NULL run)}`},
		{"DISPLAY -1 DISPLAY(2)", `Display{[(- 1)]} Display{[2]}`},
		{"LET mod = 1", `Let{mod = [1]}`},
		{"SELECT * FROM t", `<SELECT * FROM t>`},
		{"LET a = 1 DEFINE b t\nb", `Let{a = [1]} Define{[VarSpec{[b] NamedType{[t]}}]} ExprStmt{b}`},
		{"IMPORT util FUNCTION f() END FUNCTION DATABASE d", `Import{[util]} Function{f} Database{d}`},
		{"&define N 42", ``},
		{"N", `ExprStmt{42}`},
	} {
		input, errs := p.ParseInput("in", []byte(c[0]))
		if got := dump(input.Items); len(errs) > 0 || got != "["+c[1]+"]" {
			t.Errorf("%s\n got %s %v\nwant [%s]", c[0], got, errs, c[1])
		}
	}
}

func TestIncompleteInput(t *testing.T) {
	p := New(Options{})
	for src, want := range map[string]bool{
		"1 +": true, "f(1,": true, `DISPLAY "a`: true, "{ a": true, "&ifdef X": true, "IF a": true, "IF a THEN": true,
		"FUNCTION f()": true, "MAIN": true, "TRY": true, "CASE": true, "DEFINE a": true, "DEFINE r RECORD": true,
		"DEFINE r RECORD a INT,": true, "LET a =": true, "SELECT a FROM t WHERE": true, "SELECT a,": true,
		"INSERT INTO t": true, "UPDATE t": true, "CREATE TABLE t": true,
		"CREATE TABLE t (a INT,": true, "SQL SELECT 1": true, "WHILE a\nIF b THEN\nEND IF": true,
		"&define M(a) a\nM(1": true, "REPORT r(a)": true, "DECLARE c CURSOR FOR": true,
		"1 + )": false, "END IF": false, "DISPALY 1": false, "1 2": false, "IF a THEN\nLET = 1": false,
	} {
		_, errs := p.ParseInput("in", []byte(src+"\n"))
		incomplete := false
		for _, e := range errs {
			incomplete = incomplete || e.Incomplete
		}
		if !errs.Failed() || incomplete != want {
			t.Errorf("%q: incomplete is %v, with %v", src, incomplete, errs)
		}
	}
}

func TestFailedInputDefinesNoMacro(t *testing.T) {
	p := New(Options{})
	_, _ = p.ParseInput("in", []byte("&define N 1\nIF N THEN"))
	if input, _ := p.ParseInput("in", []byte("N")); dump(input.Items) != "[ExprStmt{N}]" {
		t.Errorf("got %s", dump(input.Items))
	}
}

func BenchmarkHello(b *testing.B) {
	for b.Loop() {
		_, _ = New(Options{}).ParseFile("t.4gl", []byte(`MAIN DISPLAY "hello" END MAIN`))
	}
}

// BenchmarkSize shows the time to be linear: both sizes have about the same rate.
func BenchmarkSize(b *testing.B) {
	const function = "FUNCTION f(a INT)\n IF a > 1 THEN\n  LET a = a * 2 + g(a)\n END IF\n SELECT b INTO a FROM t\nEND FUNCTION\n"
	for name, n := range map[string]int{"600 lines": 100, "60000 lines": 10_000} {
		src, p := []byte(strings.Repeat(function, n)), New(Options{})
		b.Run(name, func(b *testing.B) {
			b.SetBytes(int64(len(src)))
			for b.Loop() {
				_, _ = p.ParseFile("t.4gl", src)
			}
		})
	}
}
