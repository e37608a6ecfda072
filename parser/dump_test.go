package parser

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/parser/ast"
)

// dump writes a tree without its places and empty fields. Operators are in
// parentheses, and SQL is its text in angle brackets.
func dump(node any) string {
	switch n := node.(type) {
	case *ast.Ident:
		return n.Name
	case *ast.NumberLit:
		return n.Text
	case *ast.Member:
		return dump(n.X) + "." + n.Name
	case *ast.Binary:
		return fmt.Sprintf("(%s %s %s)", dump(n.X), n.Op, dump(n.Y))
	case *ast.Unary:
		return fmt.Sprintf("(%s %s)", n.Op, dump(n.X))
	case *ast.StringLit:
		if !n.Localized {
			return "'" + n.Value + "'"
		}
	case *ast.SQL:
		var text strings.Builder
		for i, t := range n.Tokens {
			if i > 0 && t.Space {
				text.WriteByte(' ')
			}
			text.WriteString(t.Text)
		}
		return "<" + text.String() + ">"
	}
	switch v := reflect.Indirect(reflect.ValueOf(node)); v.Kind() {
	case reflect.Slice:
		items := make([]string, v.Len())
		for i := range items {
			items[i] = dump(v.Index(i).Interface())
		}
		return "[" + strings.Join(items, " ") + "]"
	case reflect.Struct:
		return v.Type().Name() + "{" + strings.Join(dumpFields(v), " ") + "}"
	}
	return fmt.Sprint(node)
}

func dumpFields(v reflect.Value) (fields []string) {
	for field, value := range v.Fields() {
		switch {
		case value.IsZero() || field.Type == reflect.TypeFor[diag.Pos]():
		case field.Anonymous:
			fields = append(fields, dumpFields(value)...)
		case value.Kind() == reflect.Bool:
			fields = append(fields, field.Name)
		default:
			fields = append(fields, dump(value.Interface()))
		}
	}
	return fields
}

// body parses statements as those of a MAIN.
func body(t *testing.T, p *Parser, statements string) []ast.Stmt {
	t.Helper()
	module, errs := p.ParseFile("t.4gl", []byte("MAIN\n"+statements+"\nEND MAIN"))
	if len(errs) > 0 {
		t.Errorf("%s\n%v", statements, errs)
		return nil
	}
	return module.Decls[0].(*ast.Main).Body
}

// checkStatements compares each case's statements with their dump.
func checkStatements(t *testing.T, cases [][2]string) {
	t.Helper()
	p := New(Options{})
	for _, c := range cases {
		if got := dump(body(t, p, c[0])); got != "["+c[1]+"]" {
			t.Errorf("%s\n got %s\nwant [%s]", c[0], got, c[1])
		}
	}
}
