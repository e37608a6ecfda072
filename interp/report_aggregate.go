package interp

import (
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// aggregate is a compiled COUNT, PERCENT, SUM, AVG, MIN or MAX.
type aggregate struct {
	*ir.Aggregate
	at    *site
	value valueExpr // nil for COUNT and PERCENT
	where condExpr  // or nil
}

// total is what an aggregate has gathered from count rows.
type total struct {
	count int64
	value values.Value
}

func (c *compiler) aggregate(source *ir.Aggregate) aggregate {
	outer := c.at
	defer func() { c.at = outer }()
	c.at = &site{source.Pos, &ir.Handlers{}, c.name()}
	// A value that cannot be added stops the program: a total without it would pass for right.
	a := aggregate{Aggregate: source, at: &site{source.Pos, &ir.Handlers{AnyError: true}, c.name()}}
	if source.X != nil {
		a.value = c.value(source.X)
	}
	if source.Where != nil {
		a.where = c.cond(source.Where)
	}
	return a
}

// accumulate adds the present row to the aggregates of the first pass, or to the others.
func (r *reportRun) accumulate(early bool) {
	if len(r.aggregates) == 0 {
		return
	}
	r.inFrame(func() {
		for i := range r.aggregates {
			if a := &r.aggregates[i]; a.Early == early && (a.where == nil || a.where(r.in)) {
				r.add(a, &r.totals[i])
			}
		}
	})
}

func (r *reportRun) add(a *aggregate, t *total) {
	if a.value == nil {
		t.count++
		return
	}
	v := a.value(r.in)
	if a.Func < ir.Least && !v.IsNull() {
		v = r.as(a, v, a.Result.Type)
	}
	if v.IsNull() {
		return
	}
	switch t.count++; {
	case t.count == 1:
		t.value = v
	case a.Func < ir.Least:
		t.value = r.in.arith(a.at, values.Add, t.value, v)
	case (r.order(v, t.value) < 0) == (a.Func == ir.Least):
		t.value = v
	}
}

func (r *reportRun) as(a *aggregate, v values.Value, t *types.Type) values.Value {
	cell, err := r.in.locale.Convert(v, t)
	return values.Value{Type: t, Cell: r.in.checked(a.at, cell, err)}
}

// publish gives the aggregates of a group, or of all rows, their values, and starts them again.
func (r *reportRun) publish(group *ir.ReportKey, early bool) {
	for i := range r.aggregates {
		if a := &r.aggregates[i]; a.Group == group && a.Early == early {
			r.frame[a.Result.Slot] = r.as(a, r.result(a, r.totals[i]), a.Result.Type).Cell
			r.totals[i] = total{}
		}
	}
}

func (r *reportRun) result(a *aggregate, t total) values.Value {
	count := func(n int64) values.Value { return values.Value{Type: types.BigInt, Cell: values.Int(n)} }
	switch {
	case a.Func == ir.Count:
		return count(t.count)
	case a.Func == ir.Percent && r.all > 0:
		return r.in.arith(a.at, values.Divide, count(100*t.count), count(r.all))
	case t.count == 0:
		return values.NullValue()
	case a.Func == ir.Average:
		return r.in.arith(a.at, values.Divide, t.value, count(t.count))
	}
	return t.value
}
