package tests

import (
	"os/exec"
	"slices"
	"strings"
	"testing"
)

const modulePath = "github.com/fgl/fgl"

// layers lists the top folders from the bottom. A package may import its own
// folder and those of lower layers.
var layers = [][]string{
	{"diag", "shipped"},
	{"types", "textenc", "pattern", "profile"},
	{"lexer", "values"},
	{"parser", "delimited", "db/sqltext", "db/schema"},
	{"ir", "codec", "ws/contract"},
	{"check", "db"},
	{"builtins", "loader"},
	{"interp", "ws"},
	{"builtins/com"},
	{"engine"},
	{"repl", "stubgen", "."},
	{"cmd", "tests", "bench", "scripts", "examples"},
}

// apart lists what a folder must not import even though it lies lower.
var apart = map[string][]string{
	"interp":   {"lexer", "parser", "check", "loader"},
	"builtins": {"lexer", "parser", "check", "ir"},
	"ws":       {"lexer", "parser", "check", "ir", "loader"},
	"values":   {"lexer"},
}

// layerOf gives the longest listed folder that holds a package, and its layer.
func layerOf(pkg string) (folder string, layer int) {
	pkg = strings.TrimPrefix(strings.TrimPrefix(pkg, modulePath), "/")
	for i, folders := range layers {
		for _, f := range folders {
			if (strings.HasPrefix(pkg+"/", f+"/") || pkg == "" && f == ".") && len(f) > len(folder) {
				folder, layer = f, i
			}
		}
	}
	return folder, layer
}

func TestImportsPointOneWay(t *testing.T) {
	listing, err := exec.Command("go", "list", "-f", `{{.ImportPath}} {{join .Imports " "}}`, "../...").Output()
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(listing)) {
		paths := strings.Fields(line)
		folder, layer := layerOf(paths[0])
		if folder == "" {
			t.Errorf("%s is in no layer", paths[0])
		}
		for _, path := range paths[1:] {
			if path == "C" {
				t.Errorf("%s uses cgo", paths[0])
			}
			other, below := layerOf(path)
			if other != "" && other != folder && (below >= layer || slices.Contains(apart[folder], other)) {
				t.Errorf("%s must not import %s", paths[0], path)
			}
		}
	}
}
