package values

import (
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values/datetime"
)

// Convert converts a value to a type. It checks the range even when the types
// are the same, since a computed value may lie outside its own. With an error,
// the result is what the target gets if the program goes on.
func (l *Locale) Convert(v Value, to *types.Type) (Cell, error) {
	from := v.Type
	switch {
	case !from.IsScalar() || !to.IsScalar():
		return l.convertReference(v, to)
	case v.N == NullN:
		return Blank(to), nil
	case from.IsLob() || to.IsLob():
		return l.convertLob(v, to)
	case to.IsCharacter():
		return l.toText(v, to)
	case from.IsCharacter():
		return l.fromText(v.Str(), to)
	case isNumber(from) && isNumber(to):
		return fitNumber(v, to)
	case isInstant(from) && isInstant(to):
		return l.Extend(v, to)
	case from.Kind == types.IntervalKind && to.Kind == types.IntervalKind:
		if isMonthly(from) != isMonthly(to) {
			return Null(), incompatible(from, to)
		}
		return intOrNull(datetime.FitInterval(v.N, qualifier(to)))
	}
	return Blank(to), noConversion(from, to)
}

// Store converts a value and stores it, as LET does. After a failed conversion
// the variable holds what [Locale.Convert] gave.
func (l *Locale) Store(r Ref, v Value) error {
	switch to := r.Type; {
	case to.IsScalar() && !to.IsLob():
	case v.N == NullN && (to.IsLob() || to.IsComposite()):
		r.SetNull()
		return nil
	case to.Kind == types.TextKind && v.Type.IsScalar() && !v.Type.IsLob():
		return r.SetBytes(l.AppendText(nil, v))
	}
	c, err := l.Convert(v, r.Type)
	if err == nil || r.Type.IsScalar() && !r.Type.IsLob() {
		r.Set(c)
	}
	return err
}

func noConversion(from, to *types.Type) error {
	return diag.NoConversion.Errorf("cannot convert %s to %s", from, to)
}

func intOrNull(n int64, err error) (Cell, error) {
	if err != nil {
		return Null(), err
	}
	return Int(n), nil
}

func (l *Locale) convertReference(v Value, to *types.Type) (Cell, error) {
	switch {
	case to.Kind == types.AnyKind:
		return Box(v), nil
	case v.N == NullN:
		return Blank(to), nil
	case types.Identical(v.Type, to):
		return v.Cell, nil
	case v.Type.Kind == types.InterfaceKind:
		return l.Convert(v.Unbox(), to)
	case to.Kind == types.InterfaceKind && v.Type.Kind == types.RecordKind && types.MissingMethod(v.Type, to) == nil:
		return Box(v), nil
	}
	return Blank(to), noConversion(v.Type, to)
}

func (l *Locale) convertLob(v Value, to *types.Type) (Cell, error) {
	switch {
	case v.Type.Kind == to.Kind:
		return v.Cell, nil
	case v.Type.Kind != types.TextKind || to.IsLob():
		return Blank(to), noConversion(v.Type, to)
	}
	text, err := v.loaded()
	if err != nil {
		return Blank(to), err
	}
	return l.Convert(text, to)
}

// loaded gives a TEXT as a STRING, and any other value as it is.
func (v Value) loaded() (Value, error) {
	if v.Type.Kind != types.TextKind {
		return v, nil
	}
	data, err := v.Lob().Bytes()
	return Value{types.String, StrOrNull(string(data))}, err
}

func (l *Locale) fromText(s string, to *types.Type) (Cell, error) {
	switch {
	case to.IsNumeric():
		v, err := l.numbers.parse(s, to.Kind == types.MoneyKind)
		if v.N == NullN {
			return Blank(to), err
		}
		return fitNumber(v, to)
	case Clip(s) == "":
		return Null(), nil
	case to.Kind == types.DateKind:
		return l.parseDate(s)
	case to.Kind == types.DateTimeKind:
		return intOrNull(datetime.Parse(s, qualifier(to), l.now))
	case to.Kind == types.IntervalKind:
		return intOrNull(datetime.ParseInterval(s, qualifier(to)))
	}
	return Null(), noConversion(types.String, to)
}

func (l *Locale) toText(v Value, to *types.Type) (Cell, error) {
	switch {
	case v.Type.IsCharacter() && to.Kind == types.StringKind:
		return v.Cell, nil
	case v.Type.IsCharacter():
		return l.FitText(v.Str(), to), nil
	}
	s := l.Text(v)
	switch {
	case to.Kind == types.StringKind:
		return Str(s), nil
	case l.Length(s) <= to.Size:
		return l.FitText(s, to), nil
	case v.Type.IsDecimal() || v.Type.IsFloat():
		if short := l.shorten(v, to.Size); short != nil {
			return l.FitText(string(short), to), nil
		}
	}
	stars := Str(strings.Repeat("*", to.Size))
	if !v.Type.IsNumeric() {
		return stars, nil
	}
	return stars, diag.TextTooShort.Errorf("%s does not fit in %s", s, to)
}

// FitText cuts s for a CHAR or VARCHAR, never inside a character, and pads it
// for a CHAR. The empty text is NULL.
func (l *Locale) FitText(s string, to *types.Type) Cell {
	if s == "" {
		return Null()
	}
	if len(s) > to.Size {
		end := to.Size
		if l.CharSemantics {
			end = forward(s, 0, to.Size)
		}
		s = s[:charStart(s, end)]
	}
	if to.Kind != types.CharKind {
		return StrOrNull(s)
	}
	length := len(s)
	if l.CharSemantics {
		length = countChars(s)
	}
	if length == to.Size {
		return Str(s)
	}
	return Str(s + strings.Repeat(" ", to.Size-length))
}
