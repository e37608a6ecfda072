package interp

import (
	"maps"

	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/values/decimal"
)

// The forms of a compiled expression. Any expression has a cellExpr and a
// valueExpr; the others spare common types the packing.
type (
	cellExpr  func(*Instance) values.Cell
	valueExpr func(*Instance) values.Value
	// intExpr gives the N of a type that needs nothing else.
	intExpr func(*Instance) int64
	// floatExpr gives NaN for NULL.
	floatExpr func(*Instance) float64
	decExpr   func(*Instance) decimal.Decimal
	// condExpr is false for NULL too.
	condExpr func(*Instance) bool
)

// flow says where to go after a statement: next, returned, or an [ir.Target].
type flow int

const (
	next     flow = 0
	returned flow = -1
)

type stmt func(*Instance) flow

// code is a compiled statement.
type code struct {
	run stmt
	// labels holds, for each label inside, the rest of the statement from there.
	labels map[flow]stmt
}

// wrap changes each way into a statement alike.
func (c code) wrap(change func(stmt) stmt) code {
	return code{change(c.run), c.entries(change)}
}

// entries gives the labels of a statement that goes on, after this one, as change says.
func (c code) entries(change func(stmt) stmt) map[flow]stmt {
	if c.labels == nil {
		return nil
	}
	labels := map[flow]stmt{}
	for label, rest := range c.labels {
		labels[label] = change(rest)
	}
	return labels
}

// with adds labels.
func (c code) with(labels map[flow]stmt) code {
	if c.labels == nil {
		c.labels = labels
	} else {
		maps.Copy(c.labels, labels)
	}
	return c
}

// compiler compiles one function.
type compiler struct {
	source *ir.Func
	fast   bool
	// at is the statement that is being compiled.
	at *site
	// calls counts the calls of BDL functions that were compiled.
	calls int
}

func (p *Program) compile(f *ir.Func) function {
	c := &compiler{source: f, fast: !p.General}
	compiled := function{symbol: f.Symbol, slots: max(f.Slots, 1), heapFrame: f.HeapFrame}
	compiled.body = c.withLoad(c.withLocals(f.Locals, withGotos(c.block(f.Body))))
	if f.Report != nil {
		compiled.report = c.report(compiled.body)
	}
	if p.Profiled && f.Symbol != nil {
		compiled.body = timed(&Timing{Function: c.name(), Pos: f.Symbol.Pos}, compiled.body)
	}
	if f.Symbol != nil && len(f.Symbol.Sig.Results) > 0 {
		compiled.end = &site{f.End, &ir.Handlers{}, c.name()}
	}
	return compiled
}

func (c *compiler) name() string {
	f := c.source.Symbol
	switch {
	case f == nil:
		return "<init>"
	case f.Receiver != nil:
		return f.Receiver.String() + "." + f.Name
	}
	return f.Name
}

// withGotos makes a body start again at the label of each GOTO. No loop keeps
// state of its own, so leaving one and coming back loses nothing.
func withGotos(body code) stmt {
	if body.labels == nil {
		return body.run
	}
	return func(in *Instance) flow {
		f := body.run(in)
		for f > next {
			f = body.labels[f](in)
		}
		return f
	}
}

// withLocals makes a body start by giving its variables their initial values.
func (c *compiler) withLocals(locals []*types.Var, body stmt) stmt {
	if len(locals) == 0 {
		return body
	}
	type scalar struct {
		offset uintptr
		n      int64
	}
	var scalars []scalar
	var composites []*types.Var
	for _, v := range locals {
		if v.Type.IsComposite() {
			composites = append(composites, v)
		} else {
			scalars = append(scalars, scalar{offsetOf(v), values.Initial(v.Type).N})
		}
	}
	return func(in *Instance) flow {
		for _, s := range scalars {
			*in.local(s.offset) = values.Cell{N: s.n}
		}
		for _, v := range composites {
			*in.local(offsetOf(v)) = values.Initial(v.Type)
		}
		return body(in)
	}
}

func each[X, Y any](list []X, compile func(X) Y) []Y {
	compiled := make([]Y, len(list))
	for i, x := range list {
		compiled[i] = compile(x)
	}
	return compiled
}

// onlyN reports a type whose cells have no Ref.
func onlyN(t *types.Type) bool {
	return t.IsInteger() || t.IsFloat() || t.Kind == types.DateKind || t.Kind == types.DateTimeKind || t.Kind == types.IntervalKind
}

// inInts reports a type whose arrays keep their elements in Ints.
func inInts(t *types.Type) bool { return t.IsInteger() || t.IsFloat() || t.Kind == types.DateKind }

func isAny(t *types.Type) bool { return t.Kind == types.AnyKind }
