package interp

import (
	"math"
	"math/bits"
	"unsafe"

	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

const null = values.NullN

// fastCell gives a shortcut for an expression, or nil.
func (c *compiler) fastCell(x ir.Expr) cellExpr {
	if cell, is := convertedNumber(x); is {
		return func(*Instance) values.Cell { return cell }
	}
	switch x.(type) {
	case *ir.Arith, *ir.Convert, *ir.Compare, *ir.Call, *ir.Unary, *ir.Element:
	default:
		return nil
	}
	switch t := x.Type(); {
	case onlyN(t):
		if f := c.fastInt(x); f != nil {
			return func(in *Instance) values.Cell { return values.Cell{N: f(in)} }
		}
	case t.IsDecimal():
		return c.fastDecimalCell(x)
	case t.IsCharacter():
		return c.fastText(x)
	}
	return nil
}

// fastInt gives a shortcut for the N of an expression, or nil.
func (c *compiler) fastInt(x ir.Expr) intExpr {
	t := x.Type()
	if !onlyN(t) {
		return nil
	}
	switch x := x.(type) {
	case *ir.Const:
		n := x.Value.N
		return func(*Instance) int64 { return n }
	case *ir.Var:
		if offset, is := localOf(x); is {
			return func(in *Instance) int64 { return in.local(offset).N }
		}
		slot := x.Var.Slot
		return func(in *Instance) int64 { return in.vars[slot].N }
	case *ir.Field:
		if offset, is := localOf(x.X); is {
			index := x.Index
			return func(in *Instance) int64 { return in.local(offset).Fields()[index].N }
		}
		address := c.address(x)
		return func(in *Instance) int64 { return address(in).N }
	case *ir.Entry:
		address := c.address(x)
		return func(in *Instance) int64 { return address(in).N }
	case *ir.Element:
		return c.intElement(x)
	case *ir.Call:
		return c.intCall(x)
	case *ir.Compare:
		return c.intCompare(x)
	case *ir.Arith:
		if t.IsInteger() {
			return c.intArith(x)
		}
	case *ir.Convert:
		if cell, is := convertedNumber(x); is {
			return func(*Instance) int64 { return cell.N }
		}
		if isCount(t) {
			return c.intConvert(x)
		}
	}
	if t.Kind == types.FloatKind {
		if f := c.fastFloat(x); f != nil {
			return func(in *Instance) int64 { return values.Float(f(in)).N }
		}
	}
	return nil
}

// intOperand is an integer expression that needs no call if it is a local variable.
type intOperand struct {
	offset  uintptr
	compute intExpr
}

func (c *compiler) operand(x ir.Expr) intOperand {
	if offset, is := localOf(x); is && x.Type().IsInteger() {
		return intOperand{offset: offset}
	}
	return intOperand{compute: c.integer(x)}
}

func (o intOperand) get(in *Instance) int64 {
	if o.compute == nil {
		return (*values.Cell)(unsafe.Add(in.frame, o.offset)).N
	}
	return o.compute(in)
}

// isCount reports an integer type other than BOOLEAN.
func isCount(t *types.Type) bool { return t.IsInteger() && t.Kind != types.BooleanKind }

// convertedNumber gives the value of a constant number that is converted to
// another type of number, which no setting affects.
func convertedNumber(x ir.Expr) (cell values.Cell, is bool) {
	if convert, is := x.(*ir.Convert); is && convert.T.IsNumeric() && convert.X.Type().IsNumeric() {
		if k, is := convert.X.(*ir.Const); is {
			cell, err := new(values.Locale).Convert(values.Value{Type: k.T, Cell: k.Value}, convert.T)
			return cell, err == nil
		}
	}
	return cell, false
}

// constantOf gives the value of an integer constant that is not NULL.
func constantOf(x ir.Expr) (n int64, is bool) {
	if constant, is := x.(*ir.Const); is && constant.T.IsInteger() && !constant.Value.IsNull() {
		return constant.Value.N, true
	}
	return 0, false
}

func (c *compiler) intElement(x *ir.Element) intExpr {
	if !inInts(x.T) {
		return nil
	}
	array, isLocal := localOf(x.X)
	if !isLocal {
		locate := c.element(x)
		return func(in *Instance) int64 {
			a, i := locate(in)
			return a.Ints()[i]
		}
	}
	index, at := c.operand(x.Index), c.at
	return func(in *Instance) int64 {
		a := in.local(array).Array()
		i := index.get(in) - 1
		if ints := a.Ints(); uint64(i) < uint64(len(ints)) {
			return ints[i]
		}
		a, position := in.beyond(at, x, a, i+1)
		return a.Ints()[position]
	}
}

// intArith compiles an operation whose result fits 64 bits.
func (c *compiler) intArith(x *ir.Arith) intExpr {
	if x.Op == values.Modulo {
		return c.intModulo(x)
	}
	if x.Op > values.Multiply || !x.X.Type().IsInteger() || !x.Y.Type().IsInteger() {
		return nil
	}
	if k, is := constantOf(x.Y); is {
		return c.intArithConstant(x.Op, x.X, k)
	}
	left, right := c.operand(x.X), c.operand(x.Y)
	switch x.Op {
	case values.Add:
		return func(in *Instance) int64 {
			if a, b := left.get(in), right.get(in); a != null && b != null {
				return a + b
			}
			return null
		}
	case values.Subtract:
		return func(in *Instance) int64 {
			if a, b := left.get(in), right.get(in); a != null && b != null {
				return a - b
			}
			return null
		}
	}
	return func(in *Instance) int64 {
		if a, b := left.get(in), right.get(in); a != null && b != null {
			return a * b
		}
		return null
	}
}

func (c *compiler) intArithConstant(op values.Op, x ir.Expr, k int64) intExpr {
	factor, term := int64(1), k
	switch op {
	case values.Subtract:
		term = -k
	case values.Multiply:
		factor, term = k, 0
	}
	if offset, is := localOf(x); is {
		return func(in *Instance) int64 {
			if a := in.local(offset).N; a != null {
				return a*factor + term
			}
			return null
		}
	}
	operand := c.integer(x)
	return func(in *Instance) int64 {
		if a := operand(in); a != null {
			return a*factor + term
		}
		return null
	}
}

// wideExpr is a computation on integers whose result may be no int64. Then n
// gives NULL's N and, if spills is set, leaves the value in in.spill.
type wideExpr struct {
	n      intExpr
	spills bool
}

// value completes what n gave. Nothing may run between the two.
func (w wideExpr) value(in *Instance, n int64) values.Value {
	if n == null && w.spills {
		return in.spill
	}
	return values.Value{Type: types.BigInt, Cell: values.Cell{N: n}}
}

// isWide reports an integer, or a sum or product of such.
func isWide(x ir.Expr) bool {
	if arith, is := x.(*ir.Arith); is && isAny(arith.T) {
		return arith.Op <= values.Multiply && isWide(arith.X) && isWide(arith.Y)
	}
	return x.Type().IsInteger()
}

func (c *compiler) wide(x ir.Expr) wideExpr {
	if x.Type().IsInteger() {
		return wideExpr{n: c.integer(x)}
	}
	arith := x.(*ir.Arith)
	left, right, op, at := c.wide(arith.X), c.wide(arith.Y), arith.Op, c.at
	return wideExpr{spills: true, n: func(in *Instance) int64 {
		a := left.n(in)
		if a == null {
			first := left.value(in, a)
			return in.spillArith(at, op, first, right.value(in, right.n(in)))
		}
		b := right.n(in)
		if op == values.Multiply {
			if hi, lo := bits.Mul64(uint64(max(a, -a)), uint64(max(b, -b))); hi|lo>>63 == 0 && b != null {
				return a * b
			}
		} else {
			term := b
			if op == values.Subtract {
				term = -b
			}
			if sum := a + term; (sum^a)&(sum^term) >= 0 && sum != null && b != null {
				return sum
			}
		}
		return in.spillArith(at, op, left.value(in, a), right.value(in, b))
	}}
}

func (in *Instance) spillArith(at *site, op values.Op, a, b values.Value) int64 {
	if in.spill = in.arith(at, op, a, b); in.spill.Type.IsInteger() {
		return in.spill.N
	}
	return null
}

func (c *compiler) intModulo(x *ir.Arith) intExpr {
	if !isWide(x.X) || !x.Y.Type().IsInteger() {
		return nil
	}
	left, right, at := c.wide(x.X), c.wide(x.Y), c.at
	if k, is := constantOf(x.Y); is && k > 0 && k <= math.MaxUint32 {
		divisor, inverse := right.value(nil, k), math.MaxUint64/uint64(k)+1
		return func(in *Instance) int64 {
			a := left.n(in)
			switch {
			case uint64(a) <= math.MaxUint32: // Two multiplications are quicker than a division.
				rest, _ := bits.Mul64(inverse*uint64(a), uint64(k))
				return int64(rest)
			case a != null:
				return a % k
			}
			return in.spillArith(at, values.Modulo, left.value(in, a), divisor)
		}
	}
	return func(in *Instance) int64 {
		a := left.n(in)
		if a == null {
			first := left.value(in, a)
			return in.spillArith(at, values.Modulo, first, right.value(in, right.n(in)))
		}
		b := right.n(in)
		if b != null && b != 0 {
			return a % b
		}
		return in.spillArith(at, values.Modulo, left.value(in, a), right.value(in, b))
	}
}

// quotient compiles the whole part of a division of integers.
func (c *compiler) quotient(x *ir.Arith) wideExpr {
	left, right, at := c.wide(x.X), c.wide(x.Y), c.at
	return wideExpr{spills: true, n: func(in *Instance) int64 {
		a := left.n(in)
		if b := right.n(in); a != null && b != null && b != 0 {
			return a / b
		} else {
			return in.spillArith(at, values.Divide, left.value(in, a), right.value(in, b))
		}
	}}
}

// narrowing is a conversion to an integer type, whose range is span values from lo.
type narrowing struct {
	wideExpr
	lo   int64
	span uint64
	to   *types.Type
	at   *site
}

// narrowingOf compiles x, if that converts a computation on integers.
func (c *compiler) narrowingOf(x ir.Expr) *narrowing {
	convert, is := x.(*ir.Convert)
	if !is || !isCount(convert.T) {
		return nil
	}
	lo, hi, _ := values.IntRange(convert.T)
	n := &narrowing{lo: lo, span: uint64(hi - lo), to: convert.T, at: c.at}
	arith, _ := convert.X.(*ir.Arith)
	switch {
	case isWide(convert.X):
		n.wideExpr = c.wide(convert.X)
	case arith != nil && arith.Op == values.Divide && arith.X.Type().IsInteger() && arith.Y.Type().IsInteger():
		n.wideExpr = c.quotient(arith)
	default:
		return nil
	}
	return n
}

// outside converts a result that is NULL or out of range.
func (n *narrowing) outside(in *Instance, result int64) int64 {
	cell, err := in.locale.Convert(n.value(in, result), n.to)
	return in.checked(n.at, cell, err).N
}

func (c *compiler) intConvert(x *ir.Convert) intExpr {
	n := c.narrowingOf(x)
	if n == nil {
		return nil
	}
	compute, lo, span := n.n, n.lo, n.span
	if sum, is := x.X.(*ir.Arith); is && sum.T.IsInteger() && sum.Op <= values.Subtract && isCount(sum.X.Type()) {
		offset, isLocal := localOf(sum.X)
		if term, isConstant := constantOf(sum.Y); isLocal && isConstant {
			if sum.Op == values.Subtract {
				term = -term
			}
			return func(in *Instance) int64 {
				if a := in.local(offset).N; a != null && uint64(a+term-lo) <= span {
					return a + term
				}
				return n.outside(in, compute(in))
			}
		}
	}
	return func(in *Instance) int64 {
		result := compute(in)
		if uint64(result-lo) <= span {
			return result
		}
		return n.outside(in, result)
	}
}

func (c *compiler) intCompare(x *ir.Compare) intExpr {
	if !x.X.Type().IsInteger() || !x.Y.Type().IsInteger() {
		return nil
	}
	left, right, relation := c.integer(x.X), c.integer(x.Y), x.Relation
	return func(in *Instance) int64 {
		a, b := left(in), right(in)
		if a == null || b == null {
			return null
		}
		return values.Bool(holds(relation, a, b)).N
	}
}

func holds[T int64 | float64](relation ir.Relation, a, b T) bool {
	order := ir.Equal
	if a < b {
		order = ir.Less
	}
	if a > b {
		order = ir.Greater
	}
	return relation&order != 0
}
