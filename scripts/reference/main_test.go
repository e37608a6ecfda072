package main

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/engine"
	"github.com/fgl/fgl/types"
)

func TestPagesAreCurrent(t *testing.T) {
	dir, want := filepath.Join("..", "..", folder), pages(engine.Library)
	for name, text := range want {
		got, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil || strings.ReplaceAll(string(got), "\r\n", "\n") != text {
			t.Errorf("%s/%s is stale: run `go run ./scripts/reference`", folder, name)
		}
	}
	entries, err := os.ReadDir(dir)
	if err != nil {
		t.Fatal(err)
	}
	for _, entry := range entries {
		if want[entry.Name()] == "" {
			t.Errorf("%s/%s describes no package: delete it", folder, entry.Name())
		}
	}
}

func TestEveryEntryIsComplete(t *testing.T) {
	for name, p := range merged(engine.Library) {
		checkTable(t, name, p.Funcs)
		for _, c := range p.Classes {
			if c.Doc == "" {
				t.Errorf("%s.%s has no Doc", name, c.Name)
			}
			checkTable(t, name+"."+c.Name, slices.Concat(c.Static, c.Methods))
		}
	}
}

func checkTable(t *testing.T, owner string, funcs []builtins.Func) {
	seen := map[string]bool{}
	for _, f := range funcs {
		if f.Run == nil && f.Direct == nil || !strings.HasSuffix(f.Doc, ".") || seen[types.Key(f.Name())] {
			t.Errorf("%s: %s lacks its code or a sentence of Doc, or is declared twice", owner, f.Name())
		}
		seen[types.Key(f.Name())] = true
		sig, err := f.Signature()
		if err != nil {
			t.Errorf("%s: %v", owner, err)
			continue
		}
		used := slices.Clone(sig.Results)
		for _, p := range sig.Params {
			used = append(used, p.Type)
		}
		for _, u := range used {
			if pkg, class, _ := strings.Cut(u.Class, "."); u.Kind == types.ObjectKind && engine.Library.Class(pkg, class) == nil {
				t.Errorf("%s: %s names %s, which no package declares", owner, f.Name(), u.Class)
			}
		}
	}
}
