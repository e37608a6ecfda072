package interp

import (
	"strconv"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// The forms of a compiled place.
type (
	// addressExpr gives a cell that does not move: not an element of an array.
	addressExpr func(*Instance) *values.Cell
	// elementExpr gives an array and a position in it, from 0.
	elementExpr func(*Instance) (*values.Array, int)
	refExpr     func(*Instance) values.Ref
	// storer converts a value and stores it.
	storer func(*Instance, values.Value)
)

// read compiles the value of a variable, a member or an element.
func (c *compiler) read(x ir.Expr) cellExpr {
	if element, is := x.(*ir.Element); is {
		locate := c.element(element)
		return func(in *Instance) values.Cell {
			a, i := locate(in)
			return a.Get(i)
		}
	}
	if offset, is := localOf(x); is {
		return func(in *Instance) values.Cell { return *in.local(offset) }
	}
	address := c.address(x)
	return func(in *Instance) values.Cell { return *address(in) }
}

// localOf gives the offset of x, if that is a local variable.
func localOf(x ir.Expr) (offset uintptr, is bool) {
	if v, is := x.(*ir.Var); is && v.Var.Storage == types.Local {
		return offsetOf(v.Var), true
	}
	return 0, false
}

func (c *compiler) address(x ir.Expr) addressExpr {
	switch x := x.(type) {
	case *ir.Var:
		if offset, is := localOf(x); is {
			return func(in *Instance) *values.Cell { return in.local(offset) }
		}
		slot := x.Var.Slot
		return func(in *Instance) *values.Cell { return in.vars[slot] }
	case *ir.Field:
		index := x.Index
		if offset, is := localOf(x.X); is {
			return func(in *Instance) *values.Cell { return &in.local(offset).Fields()[index] }
		}
		if element, is := x.X.(*ir.Element); is {
			locate := c.element(element)
			return func(in *Instance) *values.Cell {
				a, i := locate(in)
				return &a.Cells()[i].Fields()[index]
			}
		}
		record := c.cell(x.X)
		return func(in *Instance) *values.Cell { return &record(in).Fields()[index] }
	case *ir.Entry:
		dict, key := c.cell(x.X), c.cell(x.Key)
		return func(in *Instance) *values.Cell {
			d := dict(in).Dict()
			return d.At(key(in).Str())
		}
	}
	value := c.cell(x)
	return func(in *Instance) *values.Cell { return new(value(in)) }
}

func (c *compiler) element(x *ir.Element) elementExpr {
	index, at := c.operand(x.Index), c.at
	if offset, is := localOf(x.X); is && c.fast {
		return func(in *Instance) (*values.Array, int) {
			a := in.local(offset).Array()
			i := index.get(in) - 1
			if uint64(i) < uint64(a.Len()) {
				return a, int(i)
			}
			return in.beyond(at, x, a, i+1)
		}
	}
	if v, is := x.X.(*ir.Var); is && c.fast {
		slot := v.Var.Slot
		return func(in *Instance) (*values.Array, int) {
			a := in.vars[slot].Array()
			i := index.get(in) - 1
			if uint64(i) < uint64(a.Len()) {
				return a, int(i)
			}
			return in.beyond(at, x, a, i+1)
		}
	}
	array := c.cell(x.X)
	return func(in *Instance) (*values.Array, int) {
		a := array(in).Array()
		i := index.get(in) - 1
		if uint64(i) < uint64(a.Len()) {
			return a, int(i)
		}
		return in.beyond(at, x, a, i+1)
	}
}

// beyond gives the element for an index that the array does not have. A dynamic
// array grows to it, even when it is only read.
func (in *Instance) beyond(at *site, x *ir.Element, a *values.Array, index int64) (*values.Array, int) {
	switch {
	case index == int64(a.Len())+1 && x.X.Type().Kind == types.DynamicArrayKind:
		a.Append(values.Blank(a.Elem))
		return a, int(index - 1)
	case index >= 1 && x.X.Type().Kind == types.DynamicArrayKind:
		if err := a.Grow(index); err != nil {
			in.fail(at, err)
			a, index = values.NewArray(a.Elem), 1 // The program goes on, with an element of no array.
		}
	case in.ignoreRange:
		index = 1
	default:
		shown := "NULL"
		if index != values.NullN {
			shown = strconv.FormatInt(index, 10)
		}
		in.stop(at, diag.IndexOutOfBounds.Errorf("index %s of %s, which has %d elements", shown, describe(x.X, "an array"), a.Len()))
	}
	a.Extend(int(index))
	return a, int(index - 1)
}

// describe names a variable in a message.
func describe(x ir.Expr, otherwise string) string {
	if name := ir.Name(x); name != "" {
		return "'" + name + "'"
	}
	return otherwise
}

// ref compiles a reference to a place, or to a copy of any other value.
func (c *compiler) ref(x ir.Expr) refExpr {
	t := x.Type()
	if element, is := x.(*ir.Element); is {
		locate := c.element(element)
		return func(in *Instance) values.Ref {
			a, i := locate(in)
			ref := a.Ref(i)
			ref.Type = t
			return ref
		}
	}
	if isAny(t) && !ir.IsPlace(x) {
		value := c.value(x)
		return func(in *Instance) values.Ref {
			v := value(in)
			return values.RefTo(v.Type, &v.Cell)
		}
	}
	address := c.address(x)
	return func(in *Instance) values.Ref { return values.RefTo(t, address(in)) }
}

// storer compiles a place that gets values of any type.
func (c *compiler) storer(x ir.Expr) storer {
	at := c.at
	if s, is := x.(*ir.Substring); is {
		whole, bounds := c.ref(s.X), c.bounds(s)
		return func(in *Instance, v values.Value) {
			ref := whole(in)
			from, to := bounds(in)
			cell, err := in.locale.SetSubstring(ref.Get(), from, to, in.locale.Text(v))
			if in.check(at, err); err == nil {
				ref.Set(cell)
			}
		}
	}
	if t := x.Type(); c.fast && isCount(t) {
		if offset, is := localOf(x); is {
			lo, hi, _ := values.IntRange(t)
			return func(in *Instance, v values.Value) {
				if cell := in.local(offset); v.Type.IsInteger() && v.N >= lo && v.N <= hi {
					cell.N = v.N
				} else {
					in.check(at, in.locale.Store(values.RefTo(t, cell), v))
				}
			}
		}
	}
	ref := c.ref(x)
	return func(in *Instance, v values.Value) { in.check(at, in.locale.Store(ref(in), v)) }
}

func (c *compiler) bounds(x *ir.Substring) func(*Instance) (from, to int64) {
	first := c.integer(x.From)
	if x.To == nil {
		return func(in *Instance) (int64, int64) {
			n := first(in)
			return n, n
		}
	}
	last := c.integer(x.To)
	return func(in *Instance) (int64, int64) { return first(in), last(in) }
}

func (c *compiler) substring(x *ir.Substring) cellExpr {
	text, bounds, at := c.value(x.X), c.bounds(x), c.at
	return func(in *Instance) values.Cell {
		v := text(in)
		from, to := bounds(in)
		cell, err := in.locale.Substring(v, from, to)
		return in.checked(at, cell, err)
	}
}

func (c *compiler) assign(target, source ir.Expr) stmt {
	t := target.Type()
	if _, partial := target.(*ir.Substring); partial || t.IsLob() {
		store, value := c.storer(target), c.value(source)
		return func(in *Instance) flow {
			store(in, value(in))
			return next
		}
	}
	if c.fast && !t.IsCopied() && !isAny(t) && !isAny(source.Type()) {
		return c.fastAssign(target, source)
	}
	ref, value := c.ref(target), c.cellAs(source, t)
	return func(in *Instance) flow {
		r := ref(in)
		r.Set(value(in))
		return next
	}
}
