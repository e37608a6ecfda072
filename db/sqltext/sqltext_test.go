package sqltext

import (
	"strings"
	"testing"
)

var translations = []struct {
	dialect    Dialect
	from, want string
}{
	{SQLite, `SELECT UNIQUE a FROM t WHERE b == "it's ""x"" ?";`, `SELECT DISTINCT a FROM t WHERE b = 'it''s "x" ?'`},
	{SQLite, `SELECT /* fglhint_no_ifxemul */ "a" FROM t`, `SELECT /* fglhint_no_ifxemul */ "a" FROM t`},
	{SQLite, `SELECT SKIP 2 FIRST 3 c[2,4] FROM t`, `SELECT SUBSTR( c, 2, 3) FROM t LIMIT 3 OFFSET 2`},
	{SQLite, `SELECT a FROM t WHERE a MATCHES 'x\*[a-c]?'`, `SELECT a FROM t WHERE a GLOB 'x[*][a-c]?'`},
	{PostgreSQL, `SELECT a FROM t WHERE a NOT MATCHES '5%_*'`, `SELECT a FROM t WHERE a NOT LIKE '5!%!_%' ESCAPE '!'`},
	{PostgreSQL, `SELECT $x$ "a" ? $x$, a::text FROM t`, `SELECT $x$ "a" ? $x$, a::text FROM t`},
	{PostgreSQL, `UPDATE t SET (a, b) = (?, 1)`, `UPDATE t SET a = ?, b = 1`},
	{MySQL, `SELECT a FROM t INTO TEMP u WITH NO LOG`, `CREATE TEMPORARY TABLE u AS SELECT a FROM t`},
	{PostgreSQL, `SELECT * FROM a, OUTER b WHERE a.k = b.k AND a.n > 1`, `SELECT * FROM a LEFT OUTER JOIN b ON a.k = b.k WHERE a.n > 1`},
	{SQLite, `CREATE TABLE t (n SERIAL NOT NULL, s CHAR(2), PRIMARY KEY (n)) LOCK MODE ROW`,
		`CREATE TABLE t (n INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL, s CHAR(2) COLLATE RTRIM)`},
	{PostgreSQL, `CREATE TABLE t (m MONEY(8), d DATETIME HOUR TO FRACTION(2), UNIQUE (m) CONSTRAINT u)`,
		`CREATE TABLE t (m DECIMAL(8,2), d TIME(2) WITHOUT TIME ZONE, CONSTRAINT u UNIQUE (m))`},
}

func withoutBlanks(s string) string { return strings.Join(strings.Fields(s), "") }

func TestTranslate(t *testing.T) {
	for _, c := range translations {
		s, err := Translate(c.from, Options{Dialect: c.dialect})
		if err != nil {
			t.Errorf("%s: %v", c.from, err)
		} else if got := s.Text(nil); withoutBlanks(got) != withoutBlanks(c.want) {
			t.Errorf("%s\n got %s\nwant %s", c.from, got, c.want)
		}
	}
}

func TestParametersKeepTheirArgumentsWhenTheyMove(t *testing.T) {
	s, err := Translate("SELECT * FROM a, OUTER b WHERE a.n = ? AND a.k = b.k AND b.n = ?", Options{})
	if err != nil || len(s.Params) != 2 || s.Params[0].Arg != 1 || s.Params[1].Arg != 0 {
		t.Errorf("got %+v, %v", s, err)
	}
}

func TestKeepFractions(t *testing.T) {
	for _, want := range []string{ // "//" marks a division that keeps its fraction.
		"SELECT cost // 2, n / 2, cost + n / 2, n / 2 * cost, cost * n // 2, n // -t.cost, SUM(cost) // COUNT(*), (n + cost // 2) // 3",
		"SELECT CASE WHEN n / 2 > 0 THEN cost ELSE 0 END // 2 FROM t WHERE cost > n / 2 OR cost IS NULL AND n / 2 = 1",
	} {
		s, err := Translate(strings.ReplaceAll(want, "//", "/"), Options{})
		if err != nil {
			t.Fatal(err)
		}
		s.KeepFractions([]string{"COST"})
		if got := s.Text(nil); withoutBlanks(got) != withoutBlanks(strings.ReplaceAll(want, "//", "* 1.0 /")) {
			t.Errorf("%s\n got %s", want, got)
		}
	}
}

func TestNestingLimit(t *testing.T) {
	for depth, fits := range map[int]bool{maxDepth: true, maxDepth + 1: false} {
		if _, err := Translate("SELECT "+strings.Repeat("(", depth)+"1"+strings.Repeat(")", depth), Options{}); (err == nil) != fits {
			t.Errorf("depth %d: %v", depth, err)
		}
	}
}

func FuzzTranslate(f *testing.F) {
	for _, c := range translations {
		f.Add(c.from, uint8(c.dialect))
	}
	f.Add("ALTER TABLE t ADD (a SERIAL(3), b INTERVAL DAY(3) TO HOUR), DROP c, ADD CONSTRAINT CHECK (a > 0) CONSTRAINT k", uint8(0))
	f.Add("UPDATE t SET a = a + ? - EXTEND(CURRENT YEAR TO DAY, DAY TO DAY) WHERE CURRENT OF c", uint8(1))
	f.Add("INSERT INTO t (a) VALUES (?), (TODAY) RETURNING a", uint8(2))
	f.Add("SELECT CASE a WHEN 1 THEN 2 END / -f(a) / t.b, TODAY - 1 UNITS DAY + 2", uint8(0))
	f.Add("RENAME COLUMN t.a TO b", uint8(0))
	f.Add("CREATE UNIQUE CLUSTER INDEX i ON t (a)", uint8(0))
	f.Fuzz(func(t *testing.T, sql string, dialect uint8) {
		s, err := Translate(sql, Options{Dialect: Dialect(dialect % 3)})
		if err != nil {
			return
		}
		s.KeepFractions([]string{"A"})
		s.CallSums("f", func(string) string { return "2" })
		marks := 0
		s.Text(func(int) string { marks++; return "?" })
		for _, p := range s.Params {
			if p.Arg >= len(s.Params) {
				t.Errorf("argument %d of %d", p.Arg, len(s.Params))
			}
		}
		if marks != len(s.Params) {
			t.Errorf("%d marks for %d parameters", marks, len(s.Params))
		}
	})
}
