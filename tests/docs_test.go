package tests

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

var (
	// A sample is a block marked 4gl. If one marked output comes next, that is what it prints.
	samplePattern = regexp.MustCompile("(?s)```4gl\n(.*?)```\n(?:\n```output\n(.*?)```)?")
	// A session is a block marked repl, with the REPL's prompts.
	sessionPattern = regexp.MustCompile("(?s)```repl\n(.*?)```")
	promptPattern  = regexp.MustCompile(`^(fgl|\.\.\.)> `)
	linkPattern    = regexp.MustCompile(`\]\(([^):#]+)(?:#[^)]*)?\)`)
	filePattern    = regexp.MustCompile(`^-- (\w+\.4gl)\n`)
)

func eachPage(t *testing.T, check func(t *testing.T, path, text string)) {
	for _, pattern := range []string{"../README.md", "../docs/*.md", "../docs/*/*.md", "../examples/*/*.md"} {
		paths, _ := filepath.Glob(pattern)
		if len(paths) == 0 {
			t.Errorf("no page matches %s", pattern)
		}
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			t.Run(strings.TrimPrefix(path, "../"), func(t *testing.T) { check(t, path, string(text)) })
		}
	}
}

// TestSamples runs the samples that show their output, and checks the others. A
// first line such as "-- tax.4gl" names a file that later samples can import.
func TestSamples(t *testing.T) {
	eachPage(t, func(t *testing.T, _, text string) {
		files := map[string]string{}
		if strings.Contains(text, "fglrestful -o stock") {
			files["stock.4gl"] = inventoryClient(t)
		}
		for i, match := range samplePattern.FindAllStringSubmatch(text, -1) {
			source, want, name := match[1], match[2], "sample.4gl"
			if named := filePattern.FindStringSubmatch(source); named != nil {
				name = named[1]
			}
			files[name] = source
			args := []string{name}
			if want == "" {
				args = []string{"--check", name}
			}
			p := command(t, folderWith(t, files), "fglrun", args...).start(t)
			if status := p.status(t); status != 0 || trimmed(p.stdout.String()) != trimmed(want) {
				t.Errorf("sample %d ends with status %d, and prints:\n%s", i+1, status, &p.stdout)
			}
		}
		for _, match := range sessionPattern.FindAllStringSubmatch(text, -1) {
			checkSession(t, match[1])
		}
	})
}

func inventoryClient(t *testing.T) string {
	dir := t.TempDir()
	status := command(t, dir, "fglrestful", "-o", "stock", servedInventory(t)+"?openapi.json").start(t).status(t)
	source, err := os.ReadFile(filepath.Join(dir, "stock.4gl"))
	if status != 0 || err != nil {
		t.Fatalf("fglrestful ends with status %d: %v", status, err)
	}
	return string(source)
}

func checkSession(t *testing.T, session string) {
	var typed, want strings.Builder
	for line := range strings.Lines(session) {
		if promptPattern.MatchString(line) {
			fmt.Fprint(&typed, promptPattern.ReplaceAllString(line, ""))
		} else {
			fmt.Fprint(&want, line)
		}
	}
	p := command(t, t.TempDir(), "fglrun")
	p.Stdin = strings.NewReader(typed.String())
	if status := p.start(t).status(t); status != 0 || trimmed(p.stdout.String()) != trimmed(want.String()) {
		t.Errorf("the session ends with status %d, and prints:\n%s", status, &p.stdout)
	}
}

func TestLinksLeadSomewhere(t *testing.T) {
	eachPage(t, func(t *testing.T, path, text string) {
		for _, match := range linkPattern.FindAllStringSubmatch(text, -1) {
			if _, err := os.Stat(filepath.Join(filepath.Dir(path), match[1])); err != nil {
				t.Error(err)
			}
		}
	})
}

func TestDictionariesExample(t *testing.T) {
	p := command(t, "../examples/inventory", "fglrun", "dictionaries.4gl").start(t)
	want, err := os.ReadFile("testdata/dictionaries.out")
	if status := p.status(t); err != nil || status != 0 || p.stdout.String() != string(want) {
		t.Errorf("status %d, %v:\n%s", status, err, &p.stdout)
	}
}
