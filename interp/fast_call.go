package interp

import (
	"slices"
	"strconv"
	"strings"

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
	if direct := c.direct(x); direct != nil {
		return func(in *Instance) int64 { return direct(in).N }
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
	if len(args) == 1 {
		arg := args[0]
		return func(in *Instance) int64 {
			n := arg(in)
			frame := in.newFrame(f)
			*slot(frame, 0) = values.Cell{N: n}
			in.run(at, f, frame)
			return in.result.N
		}
	}
	return func(in *Instance) int64 {
		frame := in.newFrame(f)
		for i, arg := range args {
			*slot(frame, i) = values.Cell{N: arg(in)}
		}
		in.run(at, f, frame)
		return in.result.N
	}
}

// fastLeave compiles the RETURN of a computation on integers, or gives nil.
func (c *compiler) fastLeave(x ir.Expr) stmt {
	if !c.fast {
		return nil
	}
	n := c.narrowingOf(x)
	if n == nil {
		return nil
	}
	compute, lo, span := n.n, n.lo, n.span
	return func(in *Instance) flow {
		result := compute(in)
		if uint64(result-lo) > span {
			result = n.outside(in, result)
		}
		in.result = values.Cell{N: result}
		return returned
	}
}

// direct compiles the call of a builtin that takes its operands as they are, or gives nil.
func (c *compiler) direct(x *ir.Call) cellExpr {
	if !c.fast || x.Func == nil || nativeOf(x.Func) == nil || nativeOf(x.Func).Direct == nil {
		return nil
	}
	var operands [3]cellExpr
	list, onObject := x.Args, false
	if x.Receiver != nil {
		list, onObject = slices.Concat([]ir.Expr{x.Receiver}, list), x.Receiver.Type().Kind == types.ObjectKind
	}
	copy(operands[:], each(list, c.cell))
	f, first, second, third, at := nativeOf(x.Func).Direct, operands[0], operands[1], operands[2], c.at
	return func(in *Instance) values.Cell {
		var b, c values.Cell
		a := first(in)
		if onObject && a.N == null {
			return in.checked(at, a, nullReceiver(x))
		}
		if second != nil {
			if b = second(in); third != nil {
				c = third(in)
			}
		}
		result, err := f(in.locale, a, b, c)
		if err != nil {
			in.fail(at, err)
			return values.Null()
		}
		return result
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

// fastFormat compiles an SFMT whose pattern is a literal that names each argument
// once and in order, or gives nil. Each is then written as it is computed.
func (c *compiler) fastFormat(x *ir.Format) writer {
	if !c.fast || !isLiteral(x.Format) || !x.Format.Type().IsCharacter() {
		return nil
	}
	texts := strings.Split(x.Format.(*ir.Const).Value.Str(), "%")
	if len(texts) != len(x.Args)+1 {
		return nil
	}
	for i, arg := range x.Args {
		rest := strings.TrimLeft(texts[i+1], "0123456789")
		_, isJoin := arg.(*ir.Join)
		_, isUnary := arg.(*ir.Unary) // These two write what their value lacks.
		if texts[i+1] != strconv.Itoa(i+1)+rest || isJoin || isUnary || arg.Type().IsLob() {
			return nil
		}
		texts[i+1] = rest
	}
	args, at := each(x.Args, func(arg ir.Expr) writer { return c.writer(arg, false) }), c.at
	return func(in *Instance, start int) bool {
		in.text = append(in.text, texts[0]...)
		for i, write := range args {
			write(in, start)
			if in.text = append(in.text, texts[i+1]...); in.tooLong(at, len(in.text)) {
				break
			}
		}
		return false
	}
}

// fastText gives a shortcut for a text, or nil.
func (c *compiler) fastText(x ir.Expr) cellExpr {
	convert, is := x.(*ir.Convert)
	if !is || convert.T.Kind != types.StringKind || convert.X.Type().Kind != types.StringKind {
		return nil
	}
	return c.cell(convert.X)
}
