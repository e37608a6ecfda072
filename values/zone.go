package values

import (
	"os"
	"path/filepath"
	"strings"
	"time"
	_ "time/tzdata" // Without it, a named zone would be UTC on a machine that has no zone files.
)

// loadZone reads TZ as the C library does: a zone's name, a file, or a POSIX
// rule such as "CET-1CEST,M3.5.0,M10.5.0/3". Anything else is UTC.
func loadZone(name string) *time.Location {
	if name == "" {
		return time.Local
	}
	if zone, err := time.LoadLocation(name); err == nil {
		return zone
	}
	data := zoneFileOfRule(name)
	if filepath.IsAbs(name) {
		data, _ = os.ReadFile(name) // Without data, the zone is UTC.
	}
	if zone, err := time.LoadLocationFromTZData(name, data); err == nil {
		return zone
	}
	return time.UTC
}

// zoneFileOfRule makes a zone file (RFC 8536) that has no transitions, and the
// rule as its footer. Package time reads such rules only there.
func zoneFileOfRule(rule string) []byte {
	block := "TZif2" + strings.Repeat("\x00", 15+4*4) +
		"\x00\x00\x00\x01" + "\x00\x00\x00\x04" + // one type of local time, four bytes of names
		"\x00\x00\x00\x00\x00\x00" + "UTC\x00"
	return []byte(block + block + "\n" + rule + "\n")
}
