package interp

import (
	"unicode/utf8"

	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

func (c *compiler) arith(x *ir.Arith) valueExpr {
	left, right, op, at := c.value(x.X), c.value(x.Y), x.Op, c.at
	return func(in *Instance) values.Value {
		a := left(in)
		return in.arith(at, op, a, right(in))
	}
}

func (in *Instance) arith(at *site, op values.Op, a, b values.Value) values.Value {
	v, err := in.locale.Arith(op, a, b)
	in.check(at, err)
	return v
}

func (c *compiler) negate(x *ir.Unary) valueExpr {
	operand, at := c.value(x.X), c.at
	return func(in *Instance) values.Value {
		v, err := in.locale.Negate(operand(in))
		in.check(at, err)
		return v
	}
}

func (c *compiler) compare(x *ir.Compare) cellExpr {
	left, right, relation, at := c.value(x.X), c.value(x.Y), x.Relation, c.at
	return func(in *Instance) values.Cell {
		a := left(in)
		return in.compare(at, relation, a, right(in))
	}
}

func (in *Instance) compare(at *site, relation ir.Relation, a, b values.Value) values.Cell {
	if a.Type.Kind == types.RecordKind {
		return values.Bool(in.locale.EqualRecords(a, b) == relation.Holds(0))
	}
	order, known, err := in.locale.Compare(a, b)
	if in.check(at, err); !known {
		return values.Null()
	}
	return values.Bool(relation.Holds(order))
}

func (c *compiler) logic(x *ir.Logic) cellExpr {
	left, right := c.truth(x.X), c.truth(x.Y)
	// One operand of this value decides the result.
	deciding := values.Bool(!x.And).N
	return func(in *Instance) values.Cell {
		a := left(in)
		if a == deciding && x.ShortCircuit {
			return values.Int(a)
		}
		switch b := right(in); {
		case a == deciding || b == deciding:
			return values.Int(deciding)
		case a == values.NullN || b == values.NullN:
			return values.Null()
		}
		return values.Int(a)
	}
}

func (c *compiler) in(x *ir.In) cellExpr {
	sought, list, at := c.value(x.X), each(x.List, c.value), c.at
	return func(in *Instance) values.Cell {
		v, found := sought(in), false
		for _, item := range list {
			found = in.compare(at, ir.Equal, v, item(in)).True() || found
		}
		if v.IsNull() {
			return values.Null()
		}
		return values.Bool(found)
	}
}

func (c *compiler) match(x *ir.Match) cellExpr {
	text, pattern := c.cell(x.X), c.cell(x.Pattern)
	escape := func(*Instance) values.Cell { return values.Str(`\`) }
	if x.Escape != nil {
		escape = c.cell(x.Escape)
	}
	return func(in *Instance) values.Cell {
		s, p := text(in), pattern(in)
		mark, _ := utf8.DecodeRuneInString(escape(in).Str())
		if s.IsNull() || p.IsNull() {
			return values.Null()
		}
		return values.Bool(values.Match(s.Str(), p.Str(), mark, x.Like))
	}
}

func (c *compiler) using(x *ir.Using) cellExpr {
	value, mask, at := c.value(x.X), c.cell(x.Mask), c.at
	return func(in *Instance) values.Cell {
		v := value(in)
		cell, err := in.locale.Using(v, mask(in).Str())
		return in.checked(at, cell, err)
	}
}
