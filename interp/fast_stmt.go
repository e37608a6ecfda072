package interp

import (
	"math"

	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// fastAssign compiles LET for a type that is stored as its cell.
func (c *compiler) fastAssign(target, source ir.Expr) stmt {
	offset, isLocal := localOf(target)
	if element, is := target.(*ir.Element); is {
		return c.assignElement(element, source)
	}
	if !onlyN(target.Type()) {
		value := c.cell(source)
		if isLocal {
			return func(in *Instance) flow {
				cell := value(in)
				*in.local(offset) = cell
				return next
			}
		}
		address := c.address(target)
		return func(in *Instance) flow {
			to := address(in)
			*to = value(in)
			return next
		}
	}
	if isLocal && target.Type().Kind == types.FloatKind {
		value := c.float(source)
		return func(in *Instance) flow {
			f := value(in)
			in.local(offset).N = values.Float(f).N
			return next
		}
	}
	if !isLocal {
		address, value := c.address(target), c.integer(source)
		return func(in *Instance) flow {
			to := address(in)
			to.N = value(in)
			return next
		}
	}
	if n := c.narrowingOf(source); n != nil {
		compute, lo, span := n.n, n.lo, n.span
		return func(in *Instance) flow {
			result := compute(in)
			if uint64(result-lo) > span {
				result = n.outside(in, result)
			}
			in.local(offset).N = result
			return next
		}
	}
	value := c.integer(source)
	return func(in *Instance) flow {
		n := value(in)
		in.local(offset).N = n
		return next
	}
}

func (c *compiler) assignElement(target *ir.Element, source ir.Expr) stmt {
	locate := c.element(target)
	if !inInts(target.T) {
		value := c.cell(source)
		return func(in *Instance) flow {
			a, i := locate(in)
			if cell := value(in); i < len(a.Cells()) {
				a.Cells()[i] = cell
			} else { // The value's calls made the array shorter.
				a.Ref(i).Set(cell)
			}
			return next
		}
	}
	value := c.integer(source)
	return func(in *Instance) flow {
		a, i := locate(in)
		if n := value(in); i < len(a.Ints()) {
			a.Ints()[i] = n
		} else {
			a.Ref(i).Set(values.Cell{N: n})
		}
		return next
	}
}

// fastCount compiles the turns of a FOR with an integer variable, and a step
// that is a constant or a variable. It leaves a step out of the variable's range to advance.
func (c *compiler) fastCount(s *ir.For, body stmt, to, by intOperand, advance condExpr) stmt {
	k, isConstant := constantOf(s.Step)
	_, isVariable := s.Step.(*ir.Var)
	if _, is := s.Var.(*ir.Var); !is || !isCount(s.Var.Type()) || !isConstant && (!isVariable || !s.Step.Type().IsInteger()) {
		return nil
	}
	address, at, exit, skip := c.address(s.Var), c.at, flow(s.Exit), flow(s.Continue)
	lo, hi, _ := values.IntRange(s.Var.Type())
	return func(in *Instance) flow {
		counter, step := &address(in).N, k
		if !isConstant {
			step = orZero(by.get(in))
		}
		for {
			limit := orZero(to.get(in))
			if n := *counter; step >= 0 && n > limit || step < 0 && n < limit || n == null {
				return next
			}
			if f := body(in); f != next && f != skip {
				return leaving(f, exit)
			}
			if in.poll(at); !isConstant {
				step = orZero(by.get(in))
			}
			n := *counter
			if sum := n + step; sum >= lo && sum <= hi && (sum^n)&(sum^step) >= 0 && n != null {
				*counter = sum
			} else if !advance(in) {
				return next
			} else if !isConstant {
				step = orZero(by.get(in))
			}
		}
	}
}

// fastCond gives a shortcut for a condition, or nil.
func (c *compiler) fastCond(x ir.Expr) condExpr {
	switch x := x.(type) {
	case *ir.Compare:
		return c.fastCompare(x)
	case *ir.Logic:
		return c.fastLogic(x)
	case *ir.Unary:
		if t := x.X.Type(); x.Op == ir.IsNull && !t.IsLob() && !isAny(t) {
			operand := c.cell(x.X)
			return func(in *Instance) bool { return operand(in).IsNull() }
		}
	}
	if x.Type().IsInteger() {
		n := c.integer(x)
		return func(in *Instance) bool { return n(in)<<1 != 0 } // Only 0 and NULL shift to 0.
	}
	return nil
}

func (c *compiler) fastLogic(x *ir.Logic) condExpr {
	if x.ShortCircuit && x.And { // After NULL, the second operand is still evaluated.
		return nil
	}
	left, right := c.cond(x.X), c.cond(x.Y)
	switch {
	case x.ShortCircuit:
		return func(in *Instance) bool { return left(in) || right(in) }
	case x.And:
		return func(in *Instance) bool {
			a, b := left(in), right(in)
			return a && b
		}
	}
	return func(in *Instance) bool {
		a, b := left(in), right(in)
		return a || b
	}
}

func (c *compiler) fastCompare(x *ir.Compare) condExpr {
	s, t, relation := x.X.Type(), x.Y.Type(), x.Relation
	switch {
	case s.IsInteger() && t.IsInteger(), s.Kind == types.DateKind && t.Kind == types.DateKind:
		return c.compareInts(x)
	case s.IsCharacter() && t.IsCharacter():
		left, right := c.cell(x.X), c.cell(x.Y)
		return func(in *Instance) bool {
			a, b := left(in), right(in)
			return !a.IsNull() && !b.IsNull() && relation.Holds(values.CompareText(a.Str(), b.Str()))
		}
	case isExact(s) && isExact(t):
		left, right := c.decimal(x.X), c.decimal(x.Y)
		return func(in *Instance) bool {
			a, b := left(in), right(in)
			return !a.IsNull() && !b.IsNull() && relation.Holds(a.Cmp(b))
		}
	case floatOperands(x.X, x.Y):
		left, right := c.float(x.X), c.float(x.Y)
		return func(in *Instance) bool {
			a, b := left(in), right(in)
			return !math.IsNaN(a) && !math.IsNaN(b) && holds(relation, a, b)
		}
	}
	return nil
}

func (c *compiler) compareInts(x *ir.Compare) condExpr {
	relation := x.Relation
	k, isConstant := constantOf(x.Y)
	left := c.operand(x.X)
	if lo, hi := valuesThatHold(relation, k); isConstant && lo <= hi {
		span := uint64(hi - lo)
		return func(in *Instance) bool { return uint64(left.get(in)-lo) <= span }
	}
	right := c.operand(x.Y)
	return func(in *Instance) bool {
		a, b := left.get(in), right.get(in)
		return holds(relation, a, b) && a != null && b != null
	}
}

// valuesThatHold gives the range of the integers that stand in a relation to k.
// It is empty if they are none, or no single range.
func valuesThatHold(relation ir.Relation, k int64) (lo, hi int64) {
	if relation == ir.Less|ir.Greater || k == math.MaxInt64 {
		return 1, 0
	}
	lo, hi = k+1, k-1
	if relation&ir.Equal != 0 {
		lo, hi = k, k
	}
	if relation&ir.Less != 0 {
		lo = null + 1
	}
	if relation&ir.Greater != 0 {
		hi = math.MaxInt64
	}
	return lo, hi
}
