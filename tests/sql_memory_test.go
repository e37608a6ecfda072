//go:build linux

package tests

import (
	"fmt"
	"regexp"
	"strconv"
	"testing"
)

// readRows reads 10 rows to the power of its argument, and then its own peak of memory.
const readRows = `
MAIN
    DEFINE i, n, rows INTEGER
    DEFINE tables, label STRING
    CREATE TABLE IF NOT EXISTS digit (n INTEGER, label VARCHAR(40))
    DELETE FROM digit
    FOR i = 0 TO 9
        INSERT INTO digit VALUES (i, 'a label of some thirty letters')
    END FOR
    FOR i = 2 TO arg_val(1)
        LET tables = tables, ", digit d" || i
    END FOR
    DECLARE c CURSOR FROM "SELECT d1.n, d2.label FROM digit d1" || tables
    FOREACH c INTO n, label
        IF rows == 0 AND arg_val(2) == "interrupted" THEN
            DELETE FROM digit WHERE @n < 0
        END IF
        LET rows = rows + 1
    END FOREACH
    DISPLAY "rows", rows
    RUN "grep VmHWM /proc/" || fgl_getpid() || "/status"
END MAIN
`

func TestForeachNeedsNoMoreMemoryForMoreRows(t *testing.T) {
	t.Parallel()
	onDatabases(t, func(t *testing.T, _, spec string) {
		dir := folderWith(t, map[string]string{"main.4gl": readRows})
		peak := func(rows int, mode string) int {
			p := command(t, dir, "fglrun", "--db", spec, "main.4gl", fmt.Sprint(len(fmt.Sprint(rows))-1), mode).start(t)
			p.status(t)
			found := regexp.MustCompile(fmt.Sprintf(`rows +%d\nVmHWM:\s*(\d+)`, rows)).FindStringSubmatch(p.stdout.String())
			if found == nil {
				t.Fatalf("the output is %s", &p.stdout)
			}
			kilobytes, _ := strconv.Atoi(found[1])
			return kilobytes
		}
		for _, mode := range []string{"plain", "interrupted"} { // Another statement sends the other rows to a file.
			small, large := peak(100_000, mode), peak(1_000_000, mode)
			if t.Logf("%s: %d KB for 100,000 rows, %d KB for 1,000,000", mode, small, large); large > 2*small {
				t.Error("the memory grows with the rows")
			}
		}
	})
}
