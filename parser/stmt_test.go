package parser

import (
	"go/ast"
	goparser "go/parser"
	"go/token"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	tree "github.com/fgl/fgl/parser/ast"
)

func TestStatements(t *testing.T) {
	checkStatements(t, [][2]string{
		{`LET a.*=b.*; LET s ,= "-", t LET n ||= 1`, `Let{Star{a} = [Star{b}]} Let{s ,= ['-' t]} Let{n ||= [1]}`},
		{`VAR a, b STRING VAR n = 1`, `Var{[VarSpec{[a b] PrimitiveType{STRING}}]} Var{[VarSpec{[n] 1}]}`},
		{`IF a THEN ELSE IF b THEN SLEEP 1 END IF END IF`, `If{a [If{b [Sleep{1}]}]}`},
		{`CASE WHEN a WHEN b RETURN OTHERWISE EXIT case END CASE`, `Case{[When{a} When{b [Return{}]}] [Exit{CASE}]}`},
		{`FOR r.n = 9 TO 1 STEP -1 END FOR`, `For{r.n 9 1 (- 1)}`},
		{`whenever any sqlerror call m.f WHENEVER NOT FOUND GO TO :x`, `Whenever{ANY ERROR CALL m.f} Whenever{NOT FOUND GOTO x}`},
		{`RUN cmd WITHOUT WAITING RUN cmd IN LINE MODE RETURNING n`, `Run{cmd NoWait} Run{cmd n}`},
		{"LOCATE b IN FILE\nLOCATE b IN FILE name", `Locate{[b] InFile} Locate{[b] InFile name}`},
		{`OPTIONS input no wrap, ON TERMINATE SIGNAL CALL f`, `Options{[Option{INPUT NO WRAP} Option{ON TERMINATE SIGNAL CALL f}]}`},
		{`START REPORT r TO name START REPORT r TO SCREEN`, `StartReport{r Destination{FILE name}} StartReport{r Destination{SCREEN}}`},
		{`CONNECT TO DEFAULT USER u || "x" USING p`, `Connect{(u || 'x') p}`},
		{`FETCH c FETCH prior c FETCH next INTO a`, `Fetch{NEXT c} Fetch{PREVIOUS c} Fetch{NEXT next [a]}`},
		{`EXECUTE s INTO a USING b IN, c OUT`, `Execute{s [Binding{b IN} Binding{c OUT}] [a]}`},
		{`DECLARE c CURSOR FOR sql DECLARE d CURSOR FROM sql`, `Declare{c sql} Declare{d sql}`},
	})
}

func TestOptionalOperands(t *testing.T) {
	checkStatements(t, [][2]string{
		{"RETURN\nLET a = 1", `Return{} Let{a = [1]}`},
		{"RETURN LET a = 1", `Return{} Let{a = [1]}`},
		{"RETURN\nRETURN", `Return{} Return{}`},
		{"RETURN\n  total", `Return{[total]}`},
		{"RETURN\n  message, 1", `Return{[message 1]}`},
		{"RETURN\n  error", `Return{[error]}`},
		{"RETURN message", `Return{[message]}`},
		{"RETURN open(1)", `Return{[Call{open [Arg{1}]}]}`},
		{"RETURN end", `Return{[end]}`},
		{"RETURN\nDISPLAY -1", `Return{} Display{[(- 1)]}`},
		{"IF a THEN RETURN command ELSE EXIT PROGRAM END IF", `If{a [Return{[command]}] [ExitProgram{}]}`},
		{"EXIT PROGRAM\nIF (a) THEN END IF", `ExitProgram{} If{a}`},
		{"EXIT PROGRAM (-1)", `ExitProgram{(- 1)}`},
		{"PRINT; PRINT PRINT a; PRINT file PRINT FILE f", `Print{KeepLine} Print{} Print{[a] KeepLine} Print{[file]} PrintFile{f}`},
		{"SET LOCK MODE TO WAIT SELECT a FROM t", `SetLockMode{Wait} <SELECT a FROM t>`},
	})
}

func TestUI(t *testing.T) {
	checkStatements(t, [][2]string{
		{`DISPLAY form DISPLAY array, 1 DISPLAY FORM f`, `Display{[form]} Display{[array 1]} UI{DISPLAY FORM}`},
		{`DISPLAY a TO b DISPLAY a AT 1, 2 DISPLAY a ATTRIBUTE(RED)`, `UI{DISPLAY TO} UI{DISPLAY AT} Display{[a]}`},
		{`MENU COMMAND "a" COMMAND "b" EXIT MENU ON ACTION c RETURN END MENU`, `UI{MENU [UI{EXIT MENU} Return{}]}`},
		{`MENU "m" COMMAND "a" CALL open() COMMAND "b" RETURN END MENU`, `UI{MENU [CallStmt{Call{open}} Return{}]}`},
		{`INPUT BY NAME a SLEEP 1`, `UI{INPUT} Sleep{1}`},
		{
			`INPUT BY NAME a BEFORE FIELD a PROMPT "?" FOR b AFTER FIELD a SLEEP 1 END INPUT`,
			`UI{INPUT [UI{PROMPT [Sleep{1}]}]}`,
		},
	})
}

func TestDeclarations(t *testing.T) {
	p := New(Options{})
	for _, c := range [][2]string{
		{`IMPORT FGL a.b AS c IMPORT FGL p.* IMPORT util, os`, `Import{FGL [a b] c} Import{FGL [p] Wildcard} Import{[util]} Import{[os]}`},
		{`SCHEMA "Shop" DATABASE shop@srv GLOBALS "g.4gl"`, `Schema{Shop Quoted} Schema{Connect shop srv} GlobalsFile{g.4gl}`},
		{`public DEFINE a int, b Dec(n, 2) = 1`, `Define{PUBLIC [VarSpec{[a] PrimitiveType{INTEGER}} VarSpec{[b] PrimitiveType{DECIMAL [n 2]} 1}]}`},
		{`TYPE t RECORD end, type LIKE db:own.t.c END RECORD`, `TypeDecl{[TypeSpec{t RecordType{[Field{[end type] LikeType{ColumnRef{db t c}}}]}}]}`},
		{
			`TYPE t DYNAMIC ARRAY ATTRIBUTE(a="x\"" "b", c=-1) WITH DIMENSION 2 OF text.t ATTRIBUTES(d=e)`,
			`TypeDecl{[TypeSpec{t DynamicArrayType{[Attribute{a HasValue x"} Attribute{b} Attribute{c HasValue -1}] 2 NamedType{[text t] [Attribute{d HasValue e}]}}}]}`,
		},
		{`FUNCTION f(a, b) END FUNCTION FUNCTION g() RETURNS () END FUNCTION`, `Function{f [Param{a} Param{b}]} Function{g Returns{}}`},
		{
			`FUNCTION (r t) delete(x t INOUT) ATTRIBUTES(WSPath="/") RETURNS t END FUNCTION`,
			`Function{Param{r NamedType{[t]}} delete [Param{x NamedType{[t]} InOut}] [Attribute{WSPath HasValue /}] Returns{[NamedType{[t]}]}}`,
		},
		{
			`REPORT r(a) OUTPUT TOP MARGIN 0 ORDER BY a DESC FORMAT AFTER GROUP OF a PRINT GROUP SUM(a) WHERE a USING "#", max(a, 1) END REPORT`,
			`Report{r [Param{a}] [PageOption{TOP MARGIN 0}] [SortKey{a Desc}] [ReportBlock{AFTER GROUP OF a [Print{[(Aggregate{Group SUM a a} USING '#') Call{max [Arg{a} Arg{1}]}]}]}]}`,
		},
		{`DIALOG d() DEFINE a t INPUT BY NAME a END INPUT END DIALOG`, `Dialog{d [Define{[VarSpec{[a] NamedType{[t]}}]} UI{DIALOG [UI{INPUT}]}]}`},
	} {
		module, errs := p.ParseFile("t.4gl", []byte(c[0]))
		if got := dump(module.Decls); len(errs) > 0 || got != "["+c[1]+"]" {
			t.Errorf("%s\n got %s %v\nwant [%s]", c[0], got, errs, c[1])
		}
	}
}

func readGrammar(t testing.TB) []byte {
	t.Helper()
	src, err := os.ReadFile("testdata/grammar.4gl")
	if err != nil {
		t.Fatal(err)
	}
	return src
}

// A bad tag panics only when its rule is first used, so one source uses them all.
func TestEveryRuleIsBuilt(t *testing.T) {
	p := New(Options{})
	unused := map[words]bool{}
	for key, s := range p.statements {
		parse := s.parse
		s.parse = func(c cursor) tree.Stmt { delete(unused, key); return parse(c) }
		p.statements[key], unused[key] = s, true
	}
	if _, errs := p.ParseFile("grammar.4gl", readGrammar(t)); len(errs) > 0 {
		t.Fatal(errs)
	}
	for key := range unused {
		t.Errorf("grammar.4gl lacks the statement %v", key)
	}
	built := ""
	for _, r := range p.rules {
		built += "\n" + strings.ToLower(r.(interface{ String() string }).String())
	}
	for _, name := range taggedTypes(t) {
		if !strings.Contains(built, "\n"+strings.ToLower(name)+" = ") && name != "Signature" {
			t.Errorf("grammar.4gl does not build the rule %s", name)
		}
	}
}

// taggedTypes lists the structs that have grammar tags.
func taggedTypes(t *testing.T) (names []string) {
	files, _ := filepath.Glob("ast/*.go")
	for _, path := range append(files, "uigrammar.go") {
		file, err := goparser.ParseFile(token.NewFileSet(), path, nil, 0)
		if err != nil {
			t.Fatal(err)
		}
		for n := range ast.Preorder(file) {
			if spec, ok := n.(*ast.TypeSpec); ok {
				s, ok := spec.Type.(*ast.StructType)
				if ok && slices.ContainsFunc(s.Fields.List, func(f *ast.Field) bool { return f.Tag != nil }) {
					names = append(names, spec.Name.Name)
				}
			}
		}
	}
	return names
}

func TestKeywords(t *testing.T) {
	list := Keywords()
	for _, word := range []string{"FOREACH", "CLIPPED", "SAVEPOINT"} {
		if _, found := slices.BinarySearch(list, word); !found {
			t.Errorf("%s is missing", word)
		}
	}
}
