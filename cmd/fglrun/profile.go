package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/fgl/fgl/interp"
)

// printProfile writes to stderr, so that the program's own output stays as it is.
func printProfile(timings []*interp.Timing) {
	fmt.Fprintf(os.Stderr, "%12s %12s %12s  %s\n", "calls", "own ms", "total ms", "function")
	for _, t := range timings {
		fmt.Fprintf(os.Stderr, "%12d %12.1f %12.1f  %s (%s:%d)\n",
			t.Calls, t.Own.Seconds()*1e3, t.Total.Seconds()*1e3, t.Function, filepath.Base(t.Pos.Filename), t.Pos.Line)
	}
}
