package tests

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

func caseFiles(t *testing.T, pattern string) []string {
	paths, err := filepath.Glob(pattern)
	if err != nil || len(paths) == 0 {
		t.Fatalf("no cases in %s: %v", pattern, err)
	}
	return paths
}

func caseName(path string) string { return strings.TrimSuffix(filepath.Base(path), ".txtar") }

func (c testCase) runOn(t *testing.T, kind, spec string) {
	c.header["env"] = append(c.header["env"], "FGLRUN_DB="+spec)
	if own, differs := c.files["stdout-"+kind]; differs {
		c.files["stdout"] = own
	}
	c.run(t)
}

// TestConformance runs each case on each database.
func TestConformance(t *testing.T) {
	t.Parallel()
	for _, path := range caseFiles(t, "conformance/*.txtar") {
		t.Run(caseName(path), func(t *testing.T) {
			t.Parallel()
			onDatabases(t, func(t *testing.T, kind, spec string) { readCase(t, path).runOn(t, kind, spec) })
		})
	}
}

// TestSQLCasesOnServers takes the cases that connect to SQLite in memory to the servers.
func TestSQLCasesOnServers(t *testing.T) {
	t.Parallel()
	const connect = `CONNECT TO ":memory:+driver='dbmsqt'"` + "\n"
	// These check SQLite's own text, syntax, serials or error numbers.
	ownWays := []string{"dates-are-stored-as-iso-text", "native-errors-on-sqlite", "serial-in-sqlerrd2", "sql-block", "sqlite-sums-count-days"}
	for _, path := range caseFiles(t, "cases/sql/*.txtar") {
		if slices.Contains(ownWays, caseName(path)) || strings.Count(readCase(t, path).files["main.4gl"], connect) != 1 {
			continue
		}
		for _, kind := range []string{postgres, mariadb} {
			t.Run(caseName(path)+"/"+kind, func(t *testing.T) {
				t.Parallel()
				c := readCase(t, path)
				c.files["main.4gl"] = strings.Replace(c.files["main.4gl"], connect, "CONNECT TO DEFAULT\n", 1)
				c.runOn(t, kind, newDatabase(t, sharedServer(t, kind)))
			})
		}
	}
}
