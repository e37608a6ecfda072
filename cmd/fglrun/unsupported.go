package main

import (
	"cmp"
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/engine"
)

// feature is something that fglrun lacks, and where a code base uses it.
type feature struct {
	Feature string  `json:"feature"`
	Count   int     `json:"count"`
	Places  []place `json:"places"`
}

// featuresOf groups the gaps and the calls of missing functions, from the most
// used. It also gives the other errors.
func featuresOf(report engine.Report) (features []feature, rest diag.List) {
	uses := map[string][]place{}
	for _, gap := range report.Gaps {
		uses[gap.Feature] = append(uses[gap.Feature], placeOf(gap.Pos))
	}
	for _, e := range report.Diagnostics {
		if e.Code == diag.FunctionNotFound {
			uses[e.Summary()] = append(uses[e.Summary()], placeOf(e.Pos))
		} else if e.Code.Class != diag.Warning {
			rest = append(rest, e)
		}
	}
	features = []feature{}
	for _, name := range slices.Sorted(maps.Keys(uses)) {
		places := slices.Compact(slices.SortedFunc(slices.Values(uses[name]), func(a, b place) int {
			return cmp.Or(cmp.Compare(a.File, b.File), a.Line-b.Line, a.Column-b.Column)
		}))
		features = append(features, feature{name, len(places), places})
	}
	slices.SortStableFunc(features, func(a, b feature) int { return b.Count - a.Count })
	return features, rest
}

func printUnsupported(o *options, files int, report engine.Report) error {
	features, errs := featuresOf(report)
	if o.checks.format == "json" {
		return printJSON(map[string]any{"files": files, "unsupported": features, "errors": findings(errs)})
	}
	o.config.Printer(os.Stderr).Print(errs)
	uses, affected := 0, map[string]bool{}
	for _, f := range features {
		fmt.Printf("%s (%d)\n", f.Feature, f.Count)
		for _, p := range f.Places {
			fmt.Printf("    %s:%d:%d\n", p.File, p.Line, p.Column)
			affected[p.File] = true
		}
		uses += f.Count
	}
	fmt.Printf("Files checked: %d. Places that fail when reached: %d, in %d of the files. Other errors: %d.\n",
		files, uses, len(affected), len(errs))
	return nil
}
