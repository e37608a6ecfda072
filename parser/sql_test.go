package parser

import (
	"fmt"
	"strings"
	"testing"

	"github.com/fgl/fgl/parser/ast"
)

// Each statement must be scanned whole, and end before each follower.
func TestEndOfStaticSQL(t *testing.T) {
	statements := []string{
		`SELECT a INTO x FROM t`,
		`SELECT * FROM t`,
		`SELECT t.* FROM t, u message WHERE @id = $id`,
		`SELECT FIRST 1 label FROM t ORDER BY first`,
		`SELECT FIRST 1 * INTO r.* FROM t`,
		`SELECT SKIP 1 FIRST 2 label l, a * b error FROM t`,
		`SELECT CASE WHEN a THEN display ELSE 2 END FROM t WHERE b = CASE c WHEN 1 THEN 2 END`,
		`SELECT a FROM t UNION ALL SELECT b FROM u UNION SELECT c FROM v`,
		`SELECT a FROM t WHERE b IS NOT NULL FOR UPDATE`,
		`SELECT a FROM t FOR UPDATE OF label`,
		`SELECT a FROM t ORDER BY a FETCH FIRST 5 ROWS ONLY`,
		`SELECT a FROM t LEFT JOIN u ON key = u.key`,
		`SELECT a FROM t WHERE d < CURRENT`,
		`SELECT a FROM t WHERE d BETWEEN start AND end`,
		`SELECT a FROM t WHERE a = ? INTO TEMP u WITH NO LOG`,
		`SELECT a FROM t WHERE a = temp`,
		`INSERT INTO t VALUES (1, "END")`,
		`INSERT INTO t VALUES r.*`,
		`INSERT INTO t (a) SELECT a FROM u`,
		`INSERT INTO t (SELECT a FROM u)`,
		`INSERT INTO t DEFAULT VALUES`,
		`UPDATE t SET * = r.*`,
		`UPDATE t SET lock = 1, t.* = r.* WHERE CURRENT OF c`,
		`UPDATE STATISTICS`,
		`UPDATE STATISTICS FOR TABLE t`,
		`DELETE FROM order WHERE a ! = 1`,
		`CREATE TABLE t (a INT) EXTENT SIZE 8 NEXT SIZE 8 LOCK MODE ROW`,
		`CREATE TABLE IF NOT EXISTS label (a INT)`,
		`CREATE INDEX i ON action (a)`,
		`CREATE SYNONYM s FOR message`,
		`ALTER TABLE t RENAME COLUMN a TO b`,
		`ALTER TABLE t ADD label INT NOT NULL`,
		`ALTER TABLE t ADD CONSTRAINT FOREIGN KEY (a) REFERENCES u ON DELETE CASCADE`,
		`DROP TABLE IF EXISTS message`,
		`SET EXPLAIN ON`,
	}
	followers := []string{
		``, `;`, `DISPLAY x`, `LET a = 1`, `SELECT b FROM u`, `FOR i = 1 TO 2 END FOR`, `CASE a WHEN 1 END CASE`,
		`SET LOCK MODE TO WAIT`, `FETCH FIRST c`, `RETURN`, `UPDATE u SET b = 1`, `IF a THEN END IF`, `DELETE FROM u`,
		`ERROR "no"`, `LOCK TABLE t IN SHARE MODE`,
	}
	p := New(Options{})
	for _, sql := range statements {
		for _, follower := range followers {
			for _, space := range []string{" ", "\n"} {
				src := sql + space + follower
				if list := body(t, p, src); list != nil && dump(list[0]) != "<"+sql+">" {
					t.Errorf("%q\n got %s", src, dump(list))
				}
				list := body(t, p, "MENU ON ACTION a "+src+" ON ACTION b END MENU")
				if list != nil && dump(list[0].(*ast.UI).Body[0]) != "<"+sql+">" {
					t.Errorf("%q in a menu\n got %s", src, dump(list))
				}
			}
		}
	}
}

func TestSQLInOtherStatements(t *testing.T) {
	checkStatements(t, [][2]string{
		{`LOAD FROM f INSERT INTO t SELECT a FROM u`, `Load{f <INSERT INTO t>} <SELECT a FROM u>`},
		{`LOAD FROM f DELIMITER "," text UNLOAD TO f text`, `Load{f ',' text} Unload{f text}`},
		{`DECLARE c CURSOR FOR SELECT a FROM t OPEN c`, `Declare{c <SELECT a FROM t>} Open{c}`},
		{"SQL\n SELECT {+ FULL} a # b -- c\n END SQL # d", `<SELECT {+ FULL} a # b>`},
		{"LET sql = 1 # a\nPREPARE s FROM sql # b\nSQL x END SQL", `Let{sql = [1]} Prepare{s sql} <x>`},
	})
}

func TestSQLPaths(t *testing.T) {
	sql := body(t, New(Options{}), `SELECT f(a), t.* INTO r.a THRU r.c, arr[i+1].m FROM t WHERE s = 'o''k'`)[0].(*ast.SQL)
	var got []string
	for _, token := range sql.Tokens {
		if token.Path != nil {
			got = append(got, fmt.Sprint(dump(token.Path), "/", token.Span))
		}
	}
	want := "SELECT/1 f/1 a/1 Star{t}/3 INTO/1 Thru{r.a r.c}/7 THRU/1 r.c/3 Index{arr [(i + 1)]}.m/8 i/1 FROM/1 t/1 WHERE/1 s/1"
	if got := strings.Join(got, " "); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	if last := sql.Tokens[len(sql.Tokens)-1]; last.Kind != ast.SQLString || last.Value != "o'k" {
		t.Errorf("the string is %+v", last)
	}
}
