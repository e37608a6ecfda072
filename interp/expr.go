package interp

import (
	"fmt"

	"github.com/fgl/fgl/builtins/core"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// cell compiles an expression. One of type Any gives a box.
func (c *compiler) cell(x ir.Expr) cellExpr {
	if c.fast {
		if f := c.fastCell(x); f != nil {
			return f
		}
	}
	return c.generalCell(x)
}

func (c *compiler) generalCell(x ir.Expr) cellExpr {
	switch x := x.(type) {
	case *ir.Const:
		constant := x.Value
		return func(*Instance) values.Cell { return constant }
	case *ir.Var, *ir.Field, *ir.Element, *ir.Entry:
		return c.read(x)
	case *ir.Substring:
		return c.substring(x)
	case *ir.Bind:
		value, temp := c.cellAs(x.X, x.Temp.Type), c.address(&ir.Var{Typed: x.Typed, Var: x.Temp})
		return func(in *Instance) values.Cell {
			v := value(in)
			*temp(in) = v
			return v
		}
	case *ir.Store:
		assign, target := c.assign(x.Target, x.Value), c.cell(x.Target)
		return func(in *Instance) values.Cell {
			assign(in)
			return target(in)
		}
	case *ir.Convert:
		return c.convert(x.X, x.T)
	case *ir.Build:
		return c.build(x)
	case *ir.Gather:
		return c.build(&ir.Build{Typed: x.Typed, Items: x.Places})
	case *ir.Compare:
		return c.compare(x)
	case *ir.Logic:
		return c.logic(x)
	case *ir.Match:
		return c.match(x)
	case *ir.In:
		return c.in(x)
	case *ir.Concat, *ir.Join, *ir.Format:
		return c.text(x)
	case *ir.Using:
		return c.using(x)
	case *ir.Current:
		return func(in *Instance) values.Cell { return in.locale.Current(x.T) }
	case *ir.Unary:
		if x.Op != ir.Negate {
			return c.unary(x)
		}
	case *ir.Call:
		if !isAny(x.T) {
			return c.call(x)
		}
	case *ir.Arith, *ir.Choose, *ir.Fail:
	default:
		panic(fmt.Sprintf("interp: unknown expression %T", x))
	}
	value := c.value(x)
	if isAny(x.Type()) {
		return func(in *Instance) values.Cell { return values.Box(value(in)) }
	}
	return c.narrowed(value, x.Type())
}

// narrowed gives a computed value as the type that the checker expects of it.
func (c *compiler) narrowed(value valueExpr, t *types.Type) cellExpr {
	at := c.at
	return func(in *Instance) values.Cell {
		v := value(in)
		if v.N == values.NullN || v.Type.Kind == t.Kind || v.Type.IsInteger() && t.IsInteger() ||
			v.Type.IsDecimal() && t.IsDecimal() || v.Type.IsCharacter() && t.IsCharacter() {
			return v.Cell
		}
		cell, err := in.locale.Convert(v, t)
		return in.checked(at, cell, err)
	}
}

// cellAs is cell for a value that goes where its own type or Any is expected.
func (c *compiler) cellAs(x ir.Expr, t *types.Type) cellExpr {
	if isAny(t) != isAny(x.Type()) {
		return c.convert(x, t)
	}
	return c.cell(x)
}

// owned is cell for a value that is kept: it shares no record with a variable.
func (c *compiler) owned(x ir.Expr) cellExpr {
	value, t := c.cell(x), x.Type()
	if !t.IsCopied() || isFresh(x) {
		return value
	}
	return func(in *Instance) values.Cell { return values.Clone(t, value(in)) }
}

func isFresh(x ir.Expr) bool {
	switch x := x.(type) {
	case *ir.Build:
		return true
	case *ir.Call:
		return x.Func != nil && nativeOf(x.Func) == nil
	}
	return false
}

// value compiles an expression to give its type too.
func (c *compiler) value(x ir.Expr) valueExpr {
	t, at := x.Type(), c.at
	if c.fast && !isAny(t) {
		if f := c.fastCell(x); f != nil {
			return typed(t, f)
		}
	}
	switch x := x.(type) {
	case *ir.Arith:
		return c.arith(x)
	case *ir.Choose:
		return c.choose(x)
	case *ir.Fail:
		return func(in *Instance) values.Value {
			in.fail(at, x.Err)
			return values.NullValue()
		}
	case *ir.Unary:
		if x.Op == ir.Negate {
			return c.negate(x)
		}
	case *ir.Call:
		if isAny(t) {
			return c.soleResult(x)
		}
	}
	cell := c.generalCell(x)
	if isAny(t) {
		return func(in *Instance) values.Value { return cell(in).Unbox() }
	}
	return typed(t, cell)
}

func typed(t *types.Type, cell cellExpr) valueExpr {
	return func(in *Instance) values.Value { return values.Value{Type: t, Cell: cell(in)} }
}

// integer compiles an expression whose type has only an N.
func (c *compiler) integer(x ir.Expr) intExpr {
	if c.fast {
		if f := c.fastInt(x); f != nil {
			return f
		}
	}
	cell := c.cellAs(x, types.BigInt)
	return func(in *Instance) int64 { return cell(in).N }
}

// cond compiles a condition.
func (c *compiler) cond(x ir.Expr) condExpr {
	if c.fast {
		if f := c.fastCond(x); f != nil {
			return f
		}
	}
	truth := c.truth(x)
	return func(in *Instance) bool { return truth(in)&^values.NullN != 0 }
}

// truth compiles a condition to give 1, 0 or NULL.
func (c *compiler) truth(x ir.Expr) intExpr {
	if x.Type().Kind == types.BooleanKind {
		return c.integer(x)
	}
	value, at := c.value(x), c.at
	return func(in *Instance) int64 {
		truth, err := in.locale.Truth(value(in))
		return in.checked(at, truth, err).N
	}
}

func (c *compiler) convert(x ir.Expr, to *types.Type) cellExpr {
	value, at := c.value(x), c.at
	return func(in *Instance) values.Cell {
		cell, err := in.locale.Convert(value(in), to)
		if err != nil {
			in.fail(at, err)
		}
		return cell
	}
}

func (c *compiler) build(x *ir.Build) cellExpr {
	t := x.T
	items := make([]cellExpr, len(x.Items))
	for i, item := range x.Items {
		part := t.Elem
		if t.Kind == types.RecordKind {
			part = t.Fields[i].Type
		}
		if item != nil {
			items[i] = c.owned(item)
		} else {
			items[i] = func(*Instance) values.Cell { return values.Initial(part) }
		}
	}
	switch t.Kind {
	case types.RecordKind:
		return func(in *Instance) values.Cell {
			fields := make([]values.Cell, len(t.Fields))
			for i := range fields {
				if i < len(items) {
					fields[i] = items[i](in)
				} else {
					fields[i] = values.Initial(t.Fields[i].Type)
				}
			}
			return values.Record(fields)
		}
	case types.DictionaryKind:
		return func(in *Instance) values.Cell {
			d := values.NewDict(t.Elem)
			for i, item := range items {
				value := item(in)
				*d.At(x.Keys[i]) = value
			}
			return values.Object(d)
		}
	}
	return func(in *Instance) values.Cell {
		a := values.NewArray(t.Elem)
		for _, item := range items {
			a.Append(item(in))
		}
		for a.Len() < t.Size {
			a.Append(values.Initial(t.Elem))
		}
		return values.Object(a)
	}
}

func (c *compiler) choose(x *ir.Choose) valueExpr {
	first, second := c.value(x.X), c.value(x.Y)
	if x.Cond == nil {
		return func(in *Instance) values.Value {
			if v := first(in); !v.IsNull() {
				return v
			}
			return second(in)
		}
	}
	cond := c.cond(x.Cond)
	return func(in *Instance) values.Value {
		if cond(in) {
			return first(in)
		}
		return second(in)
	}
}

func (c *compiler) unary(x *ir.Unary) cellExpr {
	at := c.at
	if x.Op == ir.Not {
		truth := c.truth(x.X)
		return func(in *Instance) values.Cell {
			if n := truth(in); n != values.NullN {
				return values.Bool(n == 0)
			}
			return values.Null()
		}
	}
	var apply func(*Instance, values.Value) (values.Cell, error)
	switch x.Op {
	case ir.IsNull:
		apply = func(_ *Instance, v values.Value) (values.Cell, error) { return values.Bool(v.IsNull()), nil }
	case ir.Units:
		apply = func(in *Instance, v values.Value) (values.Cell, error) { return in.locale.Units(v, x.T.To) }
	case ir.Extend:
		apply = func(in *Instance, v values.Value) (values.Cell, error) { return in.locale.Extend(v, x.T) }
	case ir.ASCII:
		apply = func(in *Instance, v values.Value) (values.Cell, error) { return in.locale.ASCII(v.N) }
	case ir.Spaces:
		apply = func(_ *Instance, v values.Value) (values.Cell, error) { return spaces(v.N) }
	case ir.Clipped:
		apply = func(_ *Instance, v values.Value) (values.Cell, error) { return clipped(v.Cell), nil }
	case ir.Localize:
		apply = func(in *Instance, v values.Value) (values.Cell, error) {
			return values.StrOrNull(core.Localize(in, v.Str())), nil
		}
	default:
		apply = func(*Instance, values.Value) (values.Cell, error) {
			return values.Null(), diag.Unsupported.Errorf("COLUMN outside a list of values")
		}
	}
	operand := c.value(x.X)
	return func(in *Instance) values.Cell {
		cell, err := apply(in, operand(in))
		return in.checked(at, cell, err)
	}
}
