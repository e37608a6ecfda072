package engine

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fgl/fgl/diag"
)

// FuzzCheck parses and checks a source, and builds its code. It runs nothing.
func FuzzCheck(f *testing.F) {
	cases, _ := filepath.Glob("../tests/cases/*/*.txtar")
	for _, file := range cases {
		text, err := os.ReadFile(file)
		if err != nil {
			f.Fatal(err)
		}
		for _, section := range strings.Split(string(text), "\n-- ") {
			if name, source, _ := strings.Cut(section, " --\n"); strings.HasSuffix(name, ".4gl") {
				f.Add(source)
			}
		}
	}
	config := sourceIn(f, "")
	f.Fuzz(func(t *testing.T, source string) {
		if err := os.WriteFile(filepath.Join(config.Dir, "main.4gl"), []byte(source), 0o644); err != nil {
			t.Fatal(err)
		}
		_, err := Load("main.4gl", config)
		faults, _ := err.(diag.List) //nolint:errorlint // Load does not wrap it.
		for _, e := range faults {
			if e.Pos.Line < 1 || e.Code == diag.Internal {
				t.Errorf("an error without a place, or an internal one: %v", e)
			}
		}
	})
}
