package engine

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// sourceIn saves a source as main.4gl in a new folder.
func sourceIn(t testing.TB, source string) Config {
	t.Helper()
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "main.4gl"), []byte(source), 0o644); err != nil {
		t.Fatal(err)
	}
	return Config{Dir: dir, Vars: []string{"TZ=UTC", "LANG=C.UTF-8"}, Stdin: strings.NewReader("")}
}

// outputOf runs main.4gl, and gives what it printed and what ended it.
func outputOf(t testing.TB, config Config) (string, error) {
	t.Helper()
	var out strings.Builder
	config.Stdout = &out
	program, err := Load("main.4gl", config)
	if err != nil {
		return "", err
	}
	instance, err := program.NewInstance()
	if err != nil {
		t.Fatal(err)
	}
	err = program.Run(t.Context(), instance)
	if closing := instance.Close(); closing != nil {
		t.Fatal(closing)
	}
	return out.String(), err
}
