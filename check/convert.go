package check

import (
	"math"
	"slices"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// convert gives x as a value of type to, or reports why it never can be one.
func (f *function) convert(x ir.Expr, to *types.Type, pos diag.Pos) ir.Expr {
	from := x.Type()
	conversion := &ir.Convert{Typed: typed(to), X: x}
	switch {
	case from.Kind == types.AnyKind && to.Kind == types.AnyKind:
		return x
	case from.Kind == types.AnyKind || to.Kind == types.AnyKind || from.Kind == types.NullKind:
		return conversion
	case from.IsScalar() && to.IsScalar():
		if fits(x, to) {
			return x
		}
		return conversion
	case sameLayout(from, to):
		return x
	case to.Kind == types.InterfaceKind && from.Methods != nil:
		if m := types.MissingMethod(from, to); m != nil {
			return f.errorf(diag.Incompatible, pos, "%s does not implement %s: it needs the method %s%s", from, to, m.Name, m.Sig)
		}
		if from.Kind == types.InterfaceKind {
			return x
		}
		return conversion
	case f.isForeign(from) && f.isForeign(to): // Such a variable is always NULL.
		return x
	case f.isForeign(from) || f.isForeign(to):
		conversion.X = fail(diag.Unsupported.At(pos, "conversion from %s to %s", from, to))
		return conversion
	case from.Kind == types.ObjectKind && to.IsCharacter():
		return conversion
	case from.Kind == types.RecordKind && to.Kind == types.RecordKind:
		return f.errorf(diag.RecordMismatch, pos, "%s cannot be assigned to %s: %s", from, to, difference(from, to))
	case from.IsComposite() && to.IsScalar():
		return f.errorf(diag.NotScalar, pos, "%s cannot be used as %s", from, to)
	case from.Kind == types.FunctionKind && to.Kind == types.FunctionKind && !from.Sig.Returns && len(to.Sig.Results) > 0:
		return f.errorf(diag.ReferenceReturns, pos, "the function needs a RETURNS clause to be a %s", to.Sig)
	case from.Kind == types.FunctionKind && to.Kind == types.FunctionKind:
		return f.errorf(diag.Incompatible, pos, "the function is %s, where %s is needed; parameter names count too", from.Sig, to.Sig)
	}
	return f.errorf(diag.Incompatible, pos, "%s cannot be assigned to %s", from, to)
}

func difference(a, b *types.Type) string {
	for i := range min(len(a.Fields), len(b.Fields)) {
		if x, y := a.Fields[i], b.Fields[i]; !sameLayout(x.Type, y.Type) {
			return "member '" + x.Name + "' is " + x.Type.String() + ", and '" + y.Name + "' is " + y.Type.String()
		}
	}
	return "one has " + count(len(a.Fields), "member") + ", the other " + count(len(b.Fields), "member")
}

// fits reports whether every value of a scalar expression is, as it stands, a value of type to.
func fits(x ir.Expr, to *types.Type) bool {
	from := x.Type()
	switch {
	case to.Kind == types.StringKind:
		return from.IsCharacter()
	case to.IsInteger() && from.IsInteger() && to.Kind >= types.SmallIntKind:
		return bound(x) <= limit(to)
	}
	switch x.(type) {
	case *ir.Arith, *ir.Unary, *ir.Choose, *ir.Bind:
		return false
	}
	return types.Identical(from, to)
}

// limit is the greatest magnitude of an integer type.
func limit(t *types.Type) float64 {
	if t.Kind == types.BooleanKind {
		return 1
	}
	lo, hi, _ := values.IntRange(t)
	return max(-float64(lo), float64(hi))
}

// bound is the greatest magnitude of an expression of an integer type.
func bound(x ir.Expr) float64 {
	switch x := x.(type) {
	case *ir.Const:
		if x.Value.IsNull() {
			return 0
		}
		return math.Abs(float64(x.Value.N))
	case *ir.Arith:
		return x.Bound
	case *ir.Bind:
		return bound(x.X)
	case *ir.Choose:
		return max(bound(x.X), bound(x.Y))
	case *ir.Unary:
		if x.Op == ir.Negate {
			return bound(x.X)
		}
	}
	return limit(x.Type())
}

// sameLayout reports whether a value of one type can stand for a value of the
// other. Members pair by position, whatever their names.
func sameLayout(a, b *types.Type) bool { return alike(a, b, types.Identical) }

func alike(a, b *types.Type, sameLeaf func(a, b *types.Type) bool) bool {
	switch {
	case a == b || a.IsInvalid() || b.IsInvalid():
		return true
	case !a.IsComposite():
		return sameLeaf(a, b)
	case a.Kind != b.Kind || a.Size != b.Size:
		return false
	case a.Kind == types.RecordKind:
		return slices.EqualFunc(a.Fields, b.Fields, func(x, y types.Field) bool { return alike(x.Type, y.Type, sameLeaf) })
	case a.Kind == types.StaticArrayKind:
		return alike(a.Elem, b.Elem, sameLeaf)
	}
	// Genero shares collections whose texts differ in size.
	return alike(a.Elem, b.Elem, func(x, y *types.Type) bool {
		return types.Identical(x, y) || x.IsCharacter() && y.IsCharacter()
	})
}
