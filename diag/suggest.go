package diag

import (
	"fmt"
	"strings"
)

// Suggest sets the hint to the candidate that is nearest to a misspelt name,
// if one is near, and returns the error.
func (e *Error) Suggest(name string, candidates []string) *Error {
	best, nearest := "", min(len(name)/3, 3)+1
	for _, c := range candidates {
		if abs := max(len(c)-len(name), len(name)-len(c)); abs > nearest {
			continue
		}
		if d := distance(strings.ToLower(name), strings.ToLower(c)); d > 0 && (d < nearest || d == nearest && c < best) {
			best, nearest = c, d
		}
	}
	if best != "" {
		e.Hint = fmt.Sprintf("did you mean '%s'?", best)
	}
	return e
}

// distance counts the insertions, deletions, changes and swaps from a to b.
func distance(a, b string) int {
	before, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range len(a) {
		before, above, row = above, row, before
		row[0] = i + 1
		for j := range len(b) {
			change := above[j]
			if a[i] != b[j] {
				change++
			}
			row[j+1] = min(change, above[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], before[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
