package tests

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

// mirror serves a folder under /files, and needs a token for it. Otherwise it
// answers as the header X-Answer says, "status media body", or describes the request.
func mirror(t *testing.T, dir string) string {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if name, isFile := strings.CutPrefix(r.URL.Path, "/files/"); isFile {
			if _, password, _ := r.BasicAuth(); r.Header.Get("Authorization") != "Bearer secret" && password != "secret" {
				w.WriteHeader(http.StatusUnauthorized)
				return
			}
			http.ServeFile(w, r, filepath.Join(dir, name))
			return
		}
		if answer := strings.SplitN(r.Header.Get("X-Answer"), " ", 3); len(answer) == 3 {
			status, _ := strconv.Atoi(answer[0])
			w.Header().Set("Content-Type", answer[1])
			w.WriteHeader(status)
			fmt.Fprint(w, answer[2])
			return
		}
		fmt.Fprint(w, r.Method, " ", r.RequestURI)
		if parts, err := r.MultipartReader(); err == nil {
			for part, err := parts.NextPart(); err == nil; part, err = parts.NextPart() {
				content, _ := io.ReadAll(part)
				fmt.Fprintf(w, " %s(%s)=%q", part.FormName(), part.FileName(), content)
			}
		} else if body, _ := io.ReadAll(r.Body); len(body) > 0 {
			fmt.Fprintf(w, " %s %s", r.Header.Get("Content-Type"), body)
		}
	}))
	t.Cleanup(server.Close)
	return server.URL
}

// The archives hold documents that fglrun's own server would not write.
func TestStubsOfOtherServers(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"styles", "schemas", "options"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c := readCase(t, "testdata/stubs/"+name+".txtar")
			dir := folderWith(t, c.files)
			warnings := generate(t, dir, append([]string{mirror(t, dir) + "/files/api.yaml"}, words(c.setting("run", "-t secret"))...)...)
			if warnings != c.files["warnings"] {
				t.Errorf("warnings:\n%s\nwant:\n%s", warnings, c.files["warnings"])
			}
			expectClient(t, dir, c.files["stdout"])
		})
	}
}

func TestFglrestfulLists(t *testing.T) {
	t.Parallel()
	dir := folderWith(t, map[string]string{"api.yaml": "openapi: 3.1.0\npaths: {/b/1: {}, /a: {}, /b/2: {}, x-note: 1}"})
	for what, want := range map[string]string{"path": "/b/1\n/a\n/b/2\n", "resource": "b\na\n"} {
		if got := generate(t, dir, "--list", what, "api.yaml"); got != want {
			t.Errorf("--list %s gives %q", what, got)
		}
	}
}

func TestFglrestfulRefusesAndKeepsTheOldFile(t *testing.T) {
	t.Parallel()
	const start = "openapi: 3.0.0\n"
	server := mirror(t, t.TempDir())
	doubling := start + "components: {schemas: {l0: &l0 {type: string}"
	for i := 1; i < 40; i++ {
		doubling += fmt.Sprintf(", l%d: &l%[1]d {properties: {a: *l%d, b: *l%[2]d}}", i, i-1)
	}
	for _, c := range []struct{ document, args, want string }{
		{"", "api", "Error in api\nReason : the document is empty"},
		{"<html>", "api", "Error in /openapi\nReason : the member is missing"},
		{`{"swagger":"2.0"}`, "api", "Swagger 2"},
		{`{"openapi":"3.0.0",` + "\n" + `"paths":{"/a":}}`, "api", "line 2"},
		{`{"openapi":"3.0.0","paths":{"/a":{},"/a":{}}}`, "api", "Error in /paths/a\nReason : this name is given twice"},
		{`{"a":` + strings.Repeat("[", 100_000), "api", "nest"},
		{start + "paths:\n\t- x", "api", "Error in api\nReason : "},
		{start + "info: caf\xe9", "api", "Error in api:2:10\nReason : the text is not valid UTF-8"},
		{start + "a: &a {b: *a}", "api", "Error in /a/b"},
		{start + "paths: {/a: {get: 1}}", "api", "Error in /paths/a/get\nReason : this must be an object"},
		{start + "paths: {/a: {$ref: '#/paths/~1a'}}", "api", "circle"},
		{start + "components: {schemas: {A: {items: {$ref: '#/B'}}}}", "api", "Error in /components/schemas/A/items\nReason : the reference '#/B'"},
		{start + "components: {schemas: {A: {$ref: '" + server + "/x'}}}", "api", "only to local files"},
		{doubling + "}}", "api", "the schemas expand to more than"},
		{start, "-n users api", "there is no resource 'users'"},
		{start, "absent", "Error in absent"},
		{start, server + "/files/api.yaml", "the server answered 401"},
		{start, "api -o absent/stub", "the file cannot be written"},
		{start, "--interval 'YEAR TO DAY' api", "--interval takes"},
		{start, "-f csv api", "json, xml"},
		{start, "api api", "one document"},
	} {
		dir := folderWith(t, map[string]string{"api": c.document, "stub.4gl": "old"})
		p := command(t, dir, "fglrestful", words("-o stub "+c.args)...).start(t)
		if status := p.status(t); status == 0 || !strings.Contains(p.stderr.String(), c.want) {
			t.Errorf("%.80q: status %d, want the message %q", c.document, status, c.want)
		}
		entries, _ := os.ReadDir(dir)
		if text, _ := os.ReadFile(filepath.Join(dir, "stub.4gl")); string(text) != "old" || len(entries) != 2 {
			t.Errorf("%.80q: a file was written", c.document)
		}
	}
}
