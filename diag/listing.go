package diag

import (
	"fmt"
	"strings"
)

// Listing joins names for a message, and counts those of a long list's end.
func Listing(names []string) string {
	const most = 8
	if len(names) <= most {
		return strings.Join(names, ", ")
	}
	return fmt.Sprintf("%s and %d more", strings.Join(names[:most-1], ", "), len(names)-most+1)
}
