package tests

import (
	"crypto/rand"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// The databases, as the tests' names spell them.
const (
	sqlite   = "sqlite"
	postgres = "postgres"
	mariadb  = "mariadb"
)

func serverVariable(kind string) string { return "FGLRUN_TEST_" + strings.ToUpper(kind) }

// sharedServer gives the URL of a server that scripts/databases started.
func sharedServer(t *testing.T, kind string) string {
	t.Helper()
	url := os.Getenv(serverVariable(kind))
	needs(t, url != "", "the servers of scripts/databases")
	return url
}

// onDatabases runs a test on a new, empty database of each kind.
func onDatabases(t *testing.T, test func(t *testing.T, kind, spec string)) {
	for _, kind := range []string{sqlite, postgres, mariadb} {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			if kind == sqlite {
				test(t, kind, filepath.Join(t.TempDir(), "test.db"))
			} else {
				test(t, kind, newDatabase(t, sharedServer(t, kind)))
			}
		})
	}
}

func newDatabase(t *testing.T, server string) string {
	t.Helper()
	name := "test_" + strings.ToLower(rand.Text())
	evaluate(t, server, "CREATE DATABASE "+name)
	t.Cleanup(func() { evaluate(t, server, "DROP DATABASE "+name) })
	return server[:strings.LastIndexByte(server, '/')+1] + name
}

// evaluate runs code on a database, and gives its output.
func evaluate(t *testing.T, spec, code string) string {
	t.Helper()
	out, err := exec.Command(filepath.Join(binDir, "fglrun"), "--db", spec, "-e", code).CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", code, err, out)
	}
	return strings.TrimSpace(string(out))
}

// ownServer is a database server that one test may stop.
type ownServer struct {
	url, folder string
}

func startServer(t *testing.T, kind string) *ownServer {
	t.Helper()
	sharedServer(t, kind) // It shows that the programs are installed.
	s := &ownServer{}
	for line := range strings.Lines(s.script(t, "start", kind)) {
		if name, value, _ := strings.Cut(strings.TrimSpace(strings.TrimPrefix(line, "export ")), "="); name == serverVariable(kind) {
			s.url = value
		} else {
			s.folder = value
		}
	}
	t.Cleanup(func() { s.script(t, "stop") })
	evaluate(t, s.url, "CREATE DATABASE own")
	s.url = s.url[:strings.LastIndexByte(s.url, '/')+1] + "own"
	return s
}

func (s *ownServer) script(t *testing.T, args ...string) string {
	t.Helper()
	script := exec.Command("../scripts/databases", args...)
	script.Env, script.Stderr = append(os.Environ(), "FGLRUN_TEST_DATABASES="+s.folder), os.Stderr
	out, err := script.Output()
	if err != nil {
		t.Fatalf("scripts/databases %v: %v", args, err)
	}
	return string(out)
}
