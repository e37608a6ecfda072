package values

import (
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values/datetime"
	"github.com/fgl/fgl/values/decimal"
)

// dayType is what a DATE becomes when an INTERVAL moves it.
var dayType = &types.Type{Kind: types.DateTimeKind, From: types.Year, To: types.Day}

// commuted reports an INTERVAL on the side where temporal arithmetic does not expect it.
func commuted(op Op, a, b *types.Type) bool {
	return op == Add && a.Kind == types.IntervalKind && isInstant(b) ||
		op == Multiply && a.IsNumeric() && b.Kind == types.IntervalKind
}

func temporalType(op Op, a, b *types.Type) *types.Type {
	if commuted(op, a, b) {
		a, b = b, a
	}
	left, right := a.Kind == types.IntervalKind, b.Kind == types.IntervalKind
	switch {
	case op <= Subtract && a.Kind == types.DateKind && right:
		return dayType
	case op <= Subtract && a.Kind == types.DateTimeKind && right:
		return a
	case op == Subtract && isInstant(a) && isInstant(b):
		return computedInterval(datetime.Difference(qualifier(a), qualifier(b)))
	case op <= Subtract && left && right && isMonthly(a) == isMonthly(b):
		return computedInterval(datetime.Union(qualifier(a), qualifier(b)))
	case (op == Multiply || op == Divide) && left && b.IsNumeric():
		return computedInterval(qualifier(a))
	case op == Divide && left && right:
		return types.Number
	}
	return types.Any
}

// temporalArith gives "a op b", of type t, for operands that are not NULL.
func (l *Locale) temporalArith(op Op, a, b Value, t *types.Type) (Cell, error) {
	if commuted(op, a.Type, b.Type) {
		a, b = b, a
	}
	switch {
	case a.Type.Kind == types.IntervalKind && b.Type.Kind == types.IntervalKind && isMonthly(a.Type) != isMonthly(b.Type):
		return Null(), incompatible(a.Type, b.Type)
	case t.Kind == types.AnyKind:
		return Null(), diag.NoConversion.Errorf("cannot compute %s %v %s", a.Type, op, b.Type)
	case t.Kind == types.DateTimeKind:
		if op == Subtract {
			b.N = -b.N
		}
		return intOrNull(datetime.Add(a.instant(), qualifier(t), b.N, isMonthly(b.Type), l.now))
	case isInstant(a.Type):
		return intOrNull(datetime.Sub(a.instant(), qualifier(a.Type), b.instant(), qualifier(b.Type), l.now))
	}
	d, err := decimalArith(op, a.decimal(), b.decimal())
	if err != nil || t.Kind == types.DecimalKind {
		return Dec(d), err
	}
	return makeInterval(d, t)
}

// makeInterval makes a computed INTERVAL of so many months or ticks. Like a
// computed integer it may exceed its type, as long as some INTERVAL holds it.
func makeInterval(length decimal.Decimal, t *types.Type) (Cell, error) {
	q := qualifier(t)
	if q.First = datetime.Day; isMonthly(t) {
		q.First = datetime.Year
	}
	// Without the rounding, 3 days * (1/3) would fall short of a day.
	const noise = 6
	n, ok := length.Round(noise).Int64()
	if !ok {
		return Null(), diag.IntervalOverflow
	}
	return intOrNull(datetime.FitInterval(n, q))
}
