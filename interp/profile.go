package interp

import (
	"cmp"
	"maps"
	"slices"
	"time"

	"github.com/fgl/fgl/diag"
)

// Timing is what a profile says of one function. Builtins count for their caller.
type Timing struct {
	Function string
	Pos      diag.Pos
	Calls    int64
	// Own leaves out the BDL functions that it called. Total has them, and counts a recursion once.
	Own, Total time.Duration
	active     int
}

type profiler struct {
	timings map[*Timing]*Timing // by the function's blank timing
	// inner is the time of the calls that the running function has made.
	inner time.Duration
}

// timed makes a function's body count its calls and its time.
func timed(blank *Timing, body stmt) stmt {
	return func(in *Instance) flow {
		p := &in.profiler
		t := p.timings[blank]
		if t == nil {
			t = new(*blank)
			p.timings[blank] = t
		}
		t.Calls++
		t.active++
		before, start := p.inner, time.Now()
		p.inner = 0
		defer func() {
			spent := time.Since(start)
			t.Own += spent - p.inner
			if t.active--; t.active == 0 {
				t.Total += spent
			}
			p.inner = before + spent
		}()
		return body(in)
	}
}

// Profile gives the functions that ran, from the greatest own time, if the program is Profiled.
func (in *Instance) Profile() []*Timing {
	return slices.SortedFunc(maps.Values(in.profiler.timings), func(a, b *Timing) int {
		return cmp.Or(cmp.Compare(b.Own, a.Own), cmp.Compare(a.Function, b.Function))
	})
}
