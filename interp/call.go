package interp

import (
	"slices"
	"unsafe"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// maxDepth bounds the active calls, well before Go's stack would overflow.
const maxDepth = 100_000

// newFrame reserves a frame, which run gives back. The arguments go into it in between.
func (in *Instance) newFrame(f *function) unsafe.Pointer {
	top := in.top
	in.top += f.slots
	if in.top > len(in.stack) || f.heapFrame {
		return in.spareFrame(f)
	}
	return unsafe.Pointer(&in.stack[top])
}

func (in *Instance) spareFrame(f *function) unsafe.Pointer {
	if f.heapFrame {
		return unsafe.Pointer(&make([]values.Cell, f.slots)[0])
	}
	in.stack = make([]values.Cell, max(2*in.top, initialStack))
	return unsafe.Pointer(&in.stack[in.top-f.slots])
}

func slot(frame unsafe.Pointer, i int) *values.Cell {
	return (*values.Cell)(unsafe.Add(frame, uintptr(i)*cellSize))
}

// run runs a function whose arguments are in its frame.
func (in *Instance) run(at *site, f *function, frame unsafe.Pointer) {
	depth := in.depth
	if depth >= len(in.calls) || in.attention.Load() {
		in.beforeCall(at)
	}
	in.calls[depth] = at
	caller := in.frame
	in.frame, in.depth = frame, depth+1
	if f.body(in) != returned && f.end != nil {
		in.stop(f.end, diag.ResultCount.Errorf("'%s' ended without RETURN", f.symbol.Name))
	}
	in.frame, in.depth = caller, depth
	in.top -= f.slots
}

func (in *Instance) beforeCall(at *site) {
	in.poll(at)
	if in.depth >= maxDepth {
		in.stop(at, diag.TooDeep.Errorf("more than %d calls are active: does a recursion lack its end?", maxDepth))
	}
	if in.depth >= len(in.calls) {
		in.calls = append(in.calls, make([]*site, min(in.depth+16, maxDepth-in.depth))...)
	}
}

// withLoad bounds the memory of calls that take much more than most do: for their
// variables, or for Go's stack under deeply nested code. Load counts cells.
func (c *compiler) withLoad(body stmt) stmt {
	const usualCells, usualNesting, cellsPerLevel = 100, 8, 80
	load := cellsPerLevel*int64(max(c.source.CallNesting-usualNesting, 0)) - usualCells
	for _, v := range c.source.Locals {
		load += values.Weight(v.Type)
	}
	if load <= 0 {
		return body
	}
	return func(in *Instance) flow {
		if in.load += load; in.load > values.MaxGrowth {
			in.stop(in.calls[in.depth-1], diag.TooDeep.Errorf("the %d active calls need more than the limit of %d values", in.depth, values.MaxGrowth))
		}
		f := body(in)
		in.load -= load
		return f
	}
}

// hasSoleResult reports a function that leaves its result in in.result.
func hasSoleResult(sig *types.Signature) bool {
	return len(sig.Results) == 1 && !isAny(sig.Results[0])
}

// call compiles a call that has one result of a known type.
func (c *compiler) call(x *ir.Call) cellExpr {
	if direct := c.direct(x); direct != nil {
		return direct
	}
	perform := c.perform(x)
	return func(in *Instance) values.Cell {
		perform(in)
		return in.result
	}
}

// results compiles a call that leaves all its results in in.operands.
func (c *compiler) results(x *ir.Call) func(*Instance) {
	perform := c.perform(x)
	if !hasSoleResult(x.Sig) {
		return perform
	}
	t := x.Sig.Results[0]
	return func(in *Instance) {
		perform(in)
		in.operands = append(in.operands, values.Value{Type: t, Cell: in.result})
	}
}

// soleResult compiles a call that must turn out to have one result.
func (c *compiler) soleResult(x *ir.Call) valueExpr {
	results, at := c.results(x), c.at
	return func(in *Instance) values.Value {
		base := len(in.operands)
		results(in)
		if got := len(in.operands) - base; got != 1 {
			in.stop(at, wrongResults(x, got, 1))
		}
		v := in.operands[base]
		in.operands = in.operands[:base]
		return v
	}
}

func wrongResults(x *ir.Call, got, wanted int) error {
	name := "the function"
	if x.Func != nil {
		name = "'" + x.Func.Name + "'"
	}
	return diag.ResultCount.Errorf("the values that %s returned number %d, and its caller takes %d", name, got, wanted)
}

// perform compiles a call, which leaves its results as [hasSoleResult] says.
func (c *compiler) perform(x *ir.Call) func(*Instance) {
	if x.Func != nil && nativeOf(x.Func) != nil {
		if direct := c.direct(x); direct != nil {
			return func(in *Instance) { in.result = direct(in) }
		}
		return c.native(x)
	}
	c.calls++
	args, at := make([]cellExpr, len(x.Args)), c.at
	for i, arg := range x.Args {
		if x.Sig.Params[i].InOut {
			args[i] = c.cell(arg)
		} else {
			args[i] = c.owned(arg)
		}
	}
	switch {
	case x.Func == nil:
		return c.callReference(x, args)
	case x.Receiver == nil:
	case x.Receiver.Type().Kind == types.InterfaceKind:
		return c.callInterface(x, args)
	default:
		args = slices.Insert(args, 0, c.cell(x.Receiver))
	}
	f := codeOf(x.Func)
	return func(in *Instance) {
		frame := in.newFrame(f)
		for i, arg := range args {
			*slot(frame, i) = arg(in)
		}
		in.run(at, f, frame)
	}
}

func (c *compiler) callReference(x *ir.Call, args []cellExpr) func(*Instance) {
	reference, at := c.cell(x.Receiver), c.at
	return func(in *Instance) {
		target := reference(in).Func()
		if target == nil {
			in.fail(at, diag.NullPointer.Errorf("%s refers to no function", describe(x.Receiver, "the reference")))
			in.giveNulls(x.Sig)
			return
		}
		f := codeOf(target)
		if f == nil {
			list := make([]values.Value, len(args))
			for i, arg := range args {
				list[i] = values.Value{Type: x.Sig.Params[i].Type, Cell: arg(in)}
			}
			in.invokeNative(at, target, list)
			return
		}
		frame := in.newFrame(f)
		for i, arg := range args {
			*slot(frame, i) = arg(in)
		}
		in.run(at, f, frame)
	}
}

func (c *compiler) callInterface(x *ir.Call, args []cellExpr) func(*Instance) {
	receiver, at := c.cell(x.Receiver), c.at
	return func(in *Instance) {
		self := receiver(in).Unbox()
		if self.N == values.NullN {
			in.fail(at, diag.NullPointer.Errorf("%s refers to no record", describe(x.Receiver, "the interface")))
			in.giveNulls(x.Sig)
			return
		}
		f := codeOf(self.Type.Method(x.Func.Name))
		frame := in.newFrame(f)
		*slot(frame, 0) = self.Cell
		for i, arg := range args {
			*slot(frame, i+1) = arg(in)
		}
		in.run(at, f, frame)
	}
}

// giveNulls stands in for the results of a call that failed, when the program goes on.
func (in *Instance) giveNulls(sig *types.Signature) {
	if hasSoleResult(sig) {
		in.result = values.Blank(sig.Results[0])
		return
	}
	for _, t := range sig.Results {
		if isAny(t) {
			t = types.Null
		}
		in.operands = append(in.operands, values.Value{Type: t, Cell: values.Blank(t)})
	}
}

// invoke calls a function for Go, and leaves all its results in in.operands. A
// method's receiver is the first argument.
func (in *Instance) invoke(at *site, target *types.Func, args []values.Value) {
	params := target.Sig.Params
	f := codeOf(target)
	if f != nil && target.Receiver != nil {
		params = slices.Concat([]types.Param{{Type: target.Receiver}}, params)
	}
	if target.Report {
		in.stop(at, diag.ReportState.Errorf("'%s' is a REPORT, and cannot be called", target.Name))
	}
	if len(args) != len(params) {
		in.stop(at, diag.ArgumentCountAtRun.Errorf("'%s' takes %d, and got %d", target.Name, len(params), len(args)))
	}
	if f == nil {
		converted := make([]values.Value, len(args))
		for i, arg := range args {
			if converted[i] = arg; !isAny(params[i].Type) {
				converted[i] = values.Value{Type: params[i].Type, Cell: in.argument(at, arg, params[i].Type)}
			}
		}
		in.invokeNative(at, target, converted)
	} else {
		frame := in.newFrame(f)
		for i, arg := range args {
			*slot(frame, i) = in.argument(at, arg, params[i].Type)
		}
		in.run(at, f, frame)
	}
	if hasSoleResult(target.Sig) {
		in.operands = append(in.operands, values.Value{Type: target.Sig.Results[0], Cell: in.result})
	}
}

// argument converts a value that Go passes. No handler is there to see a failure.
func (in *Instance) argument(at *site, v values.Value, to *types.Type) values.Cell {
	if v.Type == to {
		return v.Cell
	}
	cell, err := in.locale.Convert(v, to)
	if err != nil {
		in.stop(at, err)
	}
	return cell
}

func (c *compiler) eval(x ir.Expr) stmt {
	call, is := x.(*ir.Call)
	if !is {
		value := c.value(x)
		return func(in *Instance) flow {
			value(in)
			return next
		}
	}
	if direct := c.direct(call); direct != nil {
		return func(in *Instance) flow {
			direct(in)
			return next
		}
	}
	perform := c.perform(call)
	return func(in *Instance) flow {
		base := len(in.operands)
		perform(in)
		in.operands = in.operands[:base]
		return next
	}
}

func (c *compiler) receive(s *ir.Receive) stmt {
	results, targets, at := c.results(s.Call), each(s.Targets, c.storer), c.at
	return func(in *Instance) flow {
		base := len(in.operands)
		results(in)
		first := len(in.operands)
		for _, v := range in.operands[base:] {
			in.operands = appendMembers(in.operands, v)
		}
		if got := len(in.operands) - first; got != len(targets) {
			in.stop(at, wrongResults(s.Call, got, len(targets)))
		}
		for i, store := range targets {
			store(in, in.operands[first+i])
		}
		in.operands = in.operands[:base]
		return next
	}
}

// appendMembers adds a value, or what a record holds.
func appendMembers(list []values.Value, v values.Value) []values.Value {
	if v.Type.Kind != types.RecordKind {
		return append(list, v)
	}
	for i := range v.Type.Fields {
		list = appendMembers(list, v.Field(i))
	}
	return list
}

func (c *compiler) leave(s *ir.Return) stmt {
	if len(s.Values) == 1 && hasSoleResult(c.source.Symbol.Sig) {
		if fast := c.fastLeave(s.Values[0]); fast != nil {
			return fast
		}
		if x := s.Values[0]; onlyN(x.Type()) {
			value := c.operand(x)
			return func(in *Instance) flow {
				in.result = values.Cell{N: value.get(in)}
				return returned
			}
		}
		value := c.returnedCell(s.Values[0])
		return func(in *Instance) flow {
			in.result = value(in)
			return returned
		}
	}
	results := each(s.Values, c.pushResult)
	return func(in *Instance) flow {
		for _, push := range results {
			push(in)
		}
		return returned
	}
}

// returnedCell is owned, except that a local variable needs no copy: it ends here.
func (c *compiler) returnedCell(x ir.Expr) cellExpr {
	if v, is := x.(*ir.Var); is && !c.source.HeapFrame && c.owns(v.Var) {
		return c.cell(x)
	}
	return c.owned(x)
}

// owns reports a local variable, or a parameter that is the function's own copy.
func (c *compiler) owns(v *types.Var) bool {
	params, position := c.source.Symbol.Sig.Params, v.Slot
	if c.source.Symbol.Receiver != nil {
		position--
	}
	isCopy := v.Storage == types.Local && position >= 0 && position < len(params) && !params[position].InOut
	return isCopy || slices.Contains(c.source.Locals, v)
}

// pushResult compiles one item of a RETURN. A call there hands on all its results.
func (c *compiler) pushResult(x ir.Expr) func(*Instance) {
	if call, is := x.(*ir.Call); is && isAny(call.T) {
		return c.results(call)
	}
	value := c.value(x)
	return func(in *Instance) {
		v := value(in)
		v.Cell = values.Clone(v.Type, v.Cell)
		in.operands = append(in.operands, v)
	}
}
