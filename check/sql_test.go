package check_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fgl/fgl/check"
	"github.com/fgl/fgl/engine"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/loader"
)

const sqlScope = `SCHEMA desk
DEFINE r RECORD LIKE t.*
DEFINE rs DYNAMIC ARRAY OF RECORD LIKE t.*
DEFINE id, name, year, desc, first, count, temp INTEGER
CONSTANT k = 3
`

// staticSQL lists statements, then their text, the names of their arguments and those of their targets.
var staticSQL = [][2]string{
	{`select ID, @name, T.name into R.a, rs[id + 1].b from T where "x" = name`, `SELECT ?, name, t.name FROM t WHERE 'x' = ? | id name | a b`},
	{`SELECT count(*) AS count, a name INTO count FROM name id, OUTER (year) WHERE a IN (k, $first)`,
		`SELECT count(*) AS count, a name FROM name id, outer (year) WHERE a IN (?, ?) |  first | count`},
	{`SELECT a FROM t JOIN u ON u.id = id, name LEFT JOIN v USING (id) ORDER BY name DESC, id + 1`,
		`SELECT a FROM t JOIN u ON u.id = ?, name left JOIN v using (id) order BY name desc, ? + 1 | id id | `},
	{`SELECT SKIP 1 FIRST count first INTO temp FROM t`, `SELECT skip 1 first ? ? FROM t | count first | temp`},
	{`SELECT EXTEND(a, YEAR TO DAY), EXTRACT(YEAR FROM id), CURRENT YEAR TO DAY, year FROM t INTO TEMP name`,
		`SELECT extend(a, year to day), extract(year FROM ?), current year to day, ? FROM t INTO temp name | id year | `},
	{`SELECT CASE id WHEN 1 THEN name ELSE -year END FROM (SELECT DISTINCT id FROM name) id WHERE a NOT BETWEEN id AND name FOR UPDATE OF name`,
		`SELECT case ? when 1 then ? else -? end FROM (SELECT DISTINCT ? FROM name) id WHERE a NOT BETWEEN ? AND ? for UPDATE of name | id name year id id name | `},
	{`INSERT INTO name (id, name) VALUES (id, r.a THRU r.b)`, `INSERT INTO name (id, name) VALUES (?, ?, ?) | id a b | `},
	{`INSERT INTO t VALUES rs[id].*`, `INSERT INTO t (a, b) VALUES (?, ?) | a b | `},
	{`INSERT INTO t (a) VALUES (id) RETURNING n INTO name`, `INSERT INTO t (a) VALUES (?) returning n | id | name`},
	{`INSERT INTO t (a) VALUES (id) ON CONFLICT (id) DO UPDATE SET name = name`,
		`INSERT INTO t (a) VALUES (?) ON conflict (id) do UPDATE SET name = ? | id name | `},
	{`UPDATE t SET name = name, t.id = (SELECT id FROM name WHERE a = id), (year, desc) = (year, desc) WHERE @id ! = id`,
		`UPDATE t SET name = ?, t.id = (SELECT ? FROM name WHERE a = ?), (year, desc) = (?, ?) WHERE id != ? | name id id year desc id | `},
	{`UPDATE t SET t.* = r.* WHERE n = r.n`, `UPDATE t SET a = ?, b = ? WHERE n = ? | a b n | `},
	{`UPDATE t SET (n, b, a) = r.*`, `UPDATE t SET b = ?, a = ? | a b | `},
	{`UPDATE t SET * = (r.*)`, `UPDATE t SET (n, a, b) = (?, ?, ?) | n a b | `},
	{`DELETE FROM name WHERE a IS NOT NULL AND rs = id`, `DELETE FROM name WHERE a IS NOT NULL AND rs = ? | id | `},
	{`CREATE TABLE name (id INTEGER DEFAULT 1 CHECK (id > 0 AND name IN (1)) REFERENCES year (id) ON DELETE SET NULL, name CHAR(2))`,
		`CREATE TABLE name (id integer default 1 check (id > 0 AND name IN (1)) references year (id) ON DELETE SET NULL, name char(2)) |  | `},
	{`CREATE VIEW v AS SELECT id FROM t WHERE name > 0`, `CREATE view v AS SELECT id FROM t WHERE name > 0 |  | `},
	{`SQL SELECT {+ FULL(t) } Id INTO $r.* FROM T WHERE name = $name END SQL`, `SELECT /*+ FULL(t) */ Id FROM T WHERE name = ? | name | n a b`},
}

func sqlLoader(t testing.TB) *loader.Loader {
	dir := t.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "desk.sch"), []byte("t^n^262^4^1^\nt^a^2^4^2^\nt^b^2^4^3^\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	return loader.New(loader.Options{Library: engine.Library, Dir: dir, Getenv: func(string) string { return "" }})
}

func checkSQL(l *loader.Loader, statement string) check.Result {
	_, result := l.Input("input", []byte(sqlScope+statement+"\n"), false)
	return result
}

func names(list []ir.Expr) string {
	var names []string
	for _, x := range list {
		names = append(names, ir.Name(x))
	}
	return strings.Join(names, " ")
}

func TestVariablesInStaticSQL(t *testing.T) {
	l := sqlLoader(t)
	for _, c := range staticSQL {
		result := checkSQL(l, c[0])
		if len(result.Diagnostics) > 0 {
			t.Errorf("%s: %v", c[0], result.Diagnostics)
			continue
		}
		s := result.Modules[0].Funcs[0].Body[0].(*ir.RunSQL)
		got := s.Text.(*ir.Const).Value.Str() + " | " + names(s.Args) + " | " + names(s.Into)
		if strings.Join(strings.Fields(got), " ") != strings.Join(strings.Fields(c[1]), " ") {
			t.Errorf("%s\n got %s\nwant %s", c[0], got, c[1])
		}
	}
}

func TestFaultsOfStaticSQL(t *testing.T) {
	l := sqlLoader(t)
	for statement, want := range map[string]string{
		"SELECT a FROM t WHERE a = r.c":                         "no member 'c'",
		"SELECT a INTO nothing FROM t":                          "'nothing' is not defined",
		"SELECT a INTO 1 FROM t":                                "INTO needs variables",
		"SELECT status FROM t":                                  "@status",
		"UPDATE t SET (a) = r.*":                                "3 values for 1 column",
		"DEFINE q RECORD a INT END RECORD UPDATE u SET * = q.*": "no table 'u'",
		"OPEN c":                  "no DECLARE of cursor 'c'",
		"DEFINE x LIKE t.c":       "no column 'c'",
		"DEFINE x LIKE other:t.a": "'other.sch' is in none",
	} {
		if got := checkSQL(l, statement).Diagnostics; len(got) != 1 || !strings.Contains(got.Error(), want) {
			t.Errorf("%s: got %v, want %s", statement, got, want)
		}
	}
}

func FuzzStaticSQL(f *testing.F) {
	l := sqlLoader(f)
	for _, c := range staticSQL {
		f.Add(c[0])
	}
	f.Fuzz(func(t *testing.T, statement string) {
		if result := checkSQL(l, statement); len(result.Modules) == 0 && !result.Diagnostics.Failed() {
			t.Error("neither a module nor an error")
		}
	})
}
