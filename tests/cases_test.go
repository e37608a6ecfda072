package tests

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// testCase is one file under cases.
type testCase struct {
	header map[string][]string
	files  map[string]string
}

func readCase(t *testing.T, path string) testCase {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	c, name := testCase{map[string][]string{}, map[string]string{}}, ""
	marker := regexp.MustCompile(`^-- (\S+) --\n?$`)
	for line := range strings.Lines(string(data)) {
		if m := marker.FindStringSubmatch(line); m != nil {
			name = m[1]
			c.files[name] = ""
		} else if name != "" {
			c.files[name] += line
		} else if key, value, found := strings.Cut(line, ":"); found {
			c.header[key] = append(c.header[key], strings.TrimSpace(value))
		}
	}
	_, hasStdout := c.files["stdout"]
	if !hasStdout && c.files["http"] == "" && strings.TrimSpace(c.files["output-has"]) == "" {
		t.Fatal("the case expects nothing")
	}
	return c
}

func (c testCase) setting(key, otherwise string) string {
	if given := c.header[key]; given != nil {
		return given[0]
	}
	return otherwise
}

func TestCases(t *testing.T) {
	err := fs.WalkDir(os.DirFS("cases"), ".", func(path string, _ fs.DirEntry, err error) error {
		if name, is := strings.CutSuffix(path, ".txtar"); is {
			t.Run(name, func(t *testing.T) {
				t.Parallel()
				readCase(t, filepath.Join("cases", path)).run(t)
			})
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

// words splits a command line, in which quotes keep blanks.
func words(line string) []string {
	list := regexp.MustCompile(`"[^"]*"|'[^']*'|\S+`).FindAllString(line, -1)
	for i, word := range list {
		if word[0] == '"' || word[0] == '\'' {
			list[i] = word[1 : len(word)-1]
		}
	}
	return list
}

func (c testCase) run(t *testing.T) {
	files := map[string]string{}
	for name, text := range c.files {
		switch name {
		case "stdin", "stdout", "output-has", "output-lacks", "http":
		default:
			files[name] = text
		}
	}
	port := freePort(t)
	withPort := strings.NewReplacer("$PORT", port).Replace
	p := command(t, folderWith(t, files), "fglrun", words(withPort(c.setting("run", "main.4gl")))...)
	p.Env = append(p.Env, "FGLAPPSERVER="+port)
	for _, entry := range c.header["env"] {
		p.Env = append(p.Env, withPort(entry))
	}
	p.Stdin = strings.NewReader(c.files["stdin"])
	p.start(t)
	if script := c.files["http"]; script != "" {
		p.awaitPort(t, port)
		exchangeAll(t, port, script, c.files)
		p.terminate(t)
	} else if status, want := p.status(t), c.setting("exit", "0"); strconv.Itoa(status) != want && (want != "nonzero" || status <= 0) {
		t.Errorf("exit status %d, want %s", status, want)
	}
	if slices.Contains(p.Args, "--openapi") && p.ProcessState.Success() {
		validDocument(t, p.stdout.String())
	}
	c.checkOutput(t, p.stdout.String(), p.stderr.String())
}

func trimmed(text string) string {
	return strings.TrimRight(regexp.MustCompile(`[ \t\r\f]+\n`).ReplaceAllString(text, "\n"), " \t\r\f\n")
}

func (c testCase) checkOutput(t *testing.T, stdout, stderr string) {
	if want, given := c.files["stdout"]; given && trimmed(stdout) != trimmed(want) {
		t.Errorf("stdout:\n%s\nwant:\n%s", stdout, want)
	}
	for section, wanted := range map[string]bool{"output-has": true, "output-lacks": false} {
		for line := range strings.SplitSeq(c.files[section], "\n") {
			if line != "" && strings.Contains(stdout+stderr, line) != wanted {
				t.Errorf("%s: %q; stdout:\n%s", section, line, stdout)
			}
		}
	}
}
