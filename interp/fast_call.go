package interp

import (
	"slices"

	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// intCall compiles a call whose result has only an N.
func (c *compiler) intCall(x *ir.Call) intExpr {
	if x.Func != nil && nativeOf(x.Func) != nil && x.Receiver != nil {
		if f := c.intMethod(x); f != nil {
			return f
		}
	}
	if x.Func == nil || x.Receiver != nil || codeOf(x.Func) == nil ||
		slices.ContainsFunc(x.Args, func(arg ir.Expr) bool { return !onlyN(arg.Type()) }) {
		perform := c.perform(x)
		return func(in *Instance) int64 {
			perform(in)
			return in.result.N
		}
	}
	c.calls++
	f, args, at := codeOf(x.Func), each(x.Args, c.integer), c.at
	return func(in *Instance) int64 {
		frame := in.newFrame(f)
		for i, arg := range args {
			*slot(frame, i) = values.Cell{N: arg(in)}
		}
		in.run(at, f, frame)
		return in.result.N
	}
}

// intMethod does without a call for the methods that loops use most.
func (c *compiler) intMethod(x *ir.Call) intExpr {
	kind, name := x.Receiver.Type().Kind, x.Func.Name
	switch {
	case kind == types.DynamicArrayKind && name == "getLength":
		array := c.cell(x.Receiver)
		return func(in *Instance) int64 { return int64(array(in).Array().Len()) }
	case kind == types.DictionaryKind && name == "contains":
		dict, key := c.cell(x.Receiver), c.cell(x.Args[0])
		return func(in *Instance) int64 {
			d := dict(in).Dict()
			return values.Bool(d.Find(key(in).Str()) != nil).N
		}
	}
	return nil
}

// fastText gives a shortcut for a text, or nil.
func (c *compiler) fastText(x ir.Expr) cellExpr {
	convert, is := x.(*ir.Convert)
	if !is || convert.T.Kind != types.StringKind || convert.X.Type().Kind != types.StringKind {
		return nil
	}
	return c.cell(convert.X)
}
