// Package library tests the built-in packages through BDL programs, in this process.
package library

import (
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fgl/fgl"
)

const imports = "IMPORT json IMPORT os IMPORT reflect IMPORT security IMPORT util IMPORT xml\n"

// start loads a module in a folder. The instance is closed with the test, if not before.
func start(t testing.TB, dir, source string, stdout io.Writer, env ...string) *fgl.Instance {
	t.Helper()
	file := filepath.Join(dir, "main.4gl")
	if err := os.WriteFile(file, []byte(imports+source), 0o644); err != nil {
		t.Fatal(err)
	}
	env = append([]string{"LANG=C.UTF-8", "TZ=UTC", "PATH=" + os.Getenv("PATH")}, env...)
	program, err := fgl.Load(file, fgl.Config{Dir: dir, Env: env, Stdout: stdout})
	if err != nil {
		t.Fatal(err)
	}
	instance, err := program.NewInstance()
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = instance.Close() })
	return instance
}

// run runs statements as a MAIN, and gives their output.
func run(t *testing.T, dir, statements string, env ...string) (string, error) {
	t.Helper()
	var out strings.Builder
	instance := start(t, dir, "MAIN\n"+statements+"\nEND MAIN", &out, env...)
	err := errors.Join(instance.Run(t.Context()), instance.Close())
	return out.String(), err
}

// example is an expression, perhaps after statements and "=>", and its value as text.
type example struct{ code, want string }

// check runs examples in order, after some statements, in one program.
func check(t *testing.T, setup string, examples []example, env ...string) {
	t.Helper()
	const separator = "\x1e"
	for _, e := range examples {
		statements, value, found := strings.Cut(e.code, "=>")
		if !found {
			statements, value = "", statements
		}
		setup += fmt.Sprintf("\n%s\nDISPLAY SFMT('%%1%s', NVL(%s, 'NULL'))", statements, separator, value)
	}
	out, err := run(t, t.TempDir(), setup, env...)
	results := strings.Split(out, separator+"\n")
	for i, got := range results[:len(results)-1] {
		if got != examples[i].want {
			t.Errorf("%s\n got %s\nwant %s", examples[i].code, got, examples[i].want)
		}
	}
	if err != nil {
		t.Fatalf("%s\n%v", examples[min(len(results), len(examples))-1].code, err)
	}
}
