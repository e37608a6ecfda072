package engine

import (
	"fmt"
	"strings"
	"testing"
)

func longSource(lines int) string {
	var b strings.Builder
	for i := range lines / 10 {
		fmt.Fprintf(&b, `FUNCTION f%d(n INTEGER, s STRING) RETURNS STRING
			DEFINE r RECORD x DECIMAL(10,2), y CHAR(10) END RECORD, i INTEGER
			FOR i = 1 TO n
				IF s.getLength() > 3 AND r.x IS NOT NULL THEN
					LET r.x = r.x * 1.05 + i
				END IF
			END FOR
			LET r.y = SFMT("%%1", f%d(n - 1, s))
			RETURN r.y || s
		END FUNCTION
`, i, i/2)
	}
	return b.String() + "MAIN END MAIN"
}

func looping(format string) func(int) string {
	return func(size int) string { return fmt.Sprintf(format, size) }
}

// BenchmarkScale runs each kind of work at a usual size and at ten times that.
func BenchmarkScale(b *testing.B) {
	for _, work := range []struct {
		name   string
		usual  int
		source func(size int) string
	}{
		{"lines", 10_000, longSource},
		{"keys", 100_000, looping(`MAIN DEFINE d DICTIONARY OF RECORD n INT END RECORD, i INT
			FOR i = 1 TO %d LET d["k" || i].n = i END FOR
			VAR keys = d.getKeys() FOR i = 1 TO keys.getLength() CALL d.remove(keys[i]) END FOR END MAIN`)},
		{"rows", 10_000, looping(`MAIN DEFINE i INT, d, sum DECIMAL(16,2) CONNECT TO ":memory:"
			CREATE TABLE t (id INTEGER, amount DECIMAL(16,2)) BEGIN WORK
			FOR i = 1 TO %d LET d = i / 100 INSERT INTO t VALUES (i, d) END FOR COMMIT WORK
			DECLARE c CURSOR FOR SELECT amount FROM t FOREACH c INTO d LET sum = NVL(sum, 0) + d END FOREACH END MAIN`)},
	} {
		for _, size := range []int{work.usual, 10 * work.usual} {
			b.Run(fmt.Sprintf("%s/%d", work.name, size), func(b *testing.B) {
				config := sourceIn(b, work.source(size))
				b.ReportAllocs()
				for b.Loop() {
					if _, err := outputOf(b, config); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}
