package values

import (
	"cmp"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values/datetime"
)

// CompareText orders two texts by their bytes, without their trailing blanks.
func CompareText(a, b string) int { return strings.Compare(Clip(a), Clip(b)) }

// Compare gives -1, 0 or 1 as a is below, equal to or above b. The order is not
// known if either is NULL or fails to convert. References are equal when they
// refer to the same thing, and otherwise give 1.
func (l *Locale) Compare(a, b Value) (order int, known bool, err error) {
	s, t := a.Type, b.Type
	switch {
	case a.N == NullN || b.N == NullN:
		return 0, false, nil
	case isCount(s) && isCount(t):
		return cmp.Compare(a.N, b.N), true, nil
	case s.IsCharacter() && t.IsCharacter():
		return CompareText(a.Str(), b.Str()), true, nil
	case isNumber(s) && isNumber(t):
		if s.Kind == types.FloatKind || t.Kind == types.FloatKind || s.IsFloat() && t.IsFloat() {
			return cmp.Compare(a.float(), b.float()), true, nil
		}
		return a.decimal().Cmp(b.decimal()), true, nil
	case isText(s) || isText(t):
		return l.compareWithText(a, b)
	case isInstant(s) && isInstant(t):
		gap, err := datetime.Sub(a.instant(), qualifier(s), b.instant(), qualifier(t), l.now)
		return cmp.Compare(gap, 0), err == nil, err
	case s.Kind == types.IntervalKind && t.Kind == types.IntervalKind:
		if isMonthly(s) != isMonthly(t) {
			return 0, false, incompatible(s, t)
		}
		return cmp.Compare(a.N, b.N), true, nil
	case s.Kind == types.IntervalKind && t.IsNumeric(), t.Kind == types.IntervalKind && s.IsNumeric():
		return 0, false, nil // Programs do write iv < 0, which is never true.
	case s.Kind == t.Kind && !s.IsScalar() && !s.IsCopied():
		if s.Kind == types.InterfaceKind {
			a, b = a.Unbox(), b.Unbox()
		}
		return int(Bool(a.Ref != b.Ref).N), true, nil
	}
	return 0, false, diag.NoConversion.Errorf("cannot compare %s with %s", s, t)
}

func (l *Locale) compareWithText(a, b Value) (order int, known bool, err error) {
	if a, err = l.textAs(a, b.Type); err == nil {
		b, err = l.textAs(b, a.Type)
	}
	if err != nil {
		return 0, false, err
	}
	return l.Compare(a, b)
}

// textAs reads a text as a value of the same family as a type, without rounding
// it to that type. Any other value stays as it is.
func (l *Locale) textAs(v Value, like *types.Type) (Value, error) {
	v, err := v.loaded()
	switch {
	case !v.Type.IsCharacter() || v.N == NullN || isText(like):
		return v, err
	case like.IsNumeric():
		return l.numbers.parse(v.Str(), like.Kind == types.MoneyKind)
	case like.Kind == types.DateTimeKind:
		return l.parseInstant(v.Str(), like)
	case like.Kind == types.IntervalKind:
		like = computedInterval(qualifier(like))
	}
	c, err := l.Convert(v, like)
	return Value{like, c}, err
}

// Truth gives a value as a condition: a BOOLEAN, or NULL. Unlike in a
// conversion, a text that is not a number is true.
func (l *Locale) Truth(v Value) (Cell, error) {
	v, err := v.loaded()
	switch {
	case v.N == NullN:
		return Null(), err
	case isNumber(v.Type):
		return Bool(!v.isZero()), nil
	case !v.Type.IsCharacter():
		return Null(), noConversion(v.Type, types.Boolean)
	}
	s := v.Str()
	if s == "" || s[0] != '0' && !strings.ContainsAny(s, "eE") || s[0]-'0' > 9 {
		return Bool(s != ""), nil
	}
	n, _ := l.fromText(s, types.BigInt) // A failure gives NULL, which is not 0.
	return Bool(n.N != 0), nil
}

// EqualRecords gives a.* == b.*, where two NULLs are equal. As on Genero, a member
// that is a collection, or a TEXT or BYTE with data, makes any records unequal.
func (l *Locale) EqualRecords(a, b Value) bool {
	switch t := a.Type; {
	case t.Kind == types.RecordKind:
		if b.Type.Kind != t.Kind || len(t.Fields) != len(b.Type.Fields) {
			return false
		}
		for i := range t.Fields {
			if !l.EqualRecords(a.Field(i), b.Field(i)) {
				return false
			}
		}
		return true
	case t.IsComposite() || b.Type.IsComposite():
		return false
	case a.IsNull() || b.IsNull() || t.IsLob():
		return a.IsNull() && b.IsNull()
	}
	order, known, _ := l.Compare(a, b) // What cannot be compared is not equal.
	return known && order == 0
}
