package db

import (
	"bytes"
	"errors"
	"math"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/values/datetime"
	"github.com/fgl/fgl/values/decimal"
)

// floatDigits is how many decimal digits of a computed float are not noise.
const floatDigits = 15

// store puts the current row into variables.
func (s *Session) store(r *result, into []values.Ref) error {
	s.Outcome.Mismatched = len(into) > 0 && len(into) != len(r.row)
	for i := range min(len(into), len(r.row)) {
		if cell, fits := direct(&r.row[i], r.columns[i].Type, into[i].Type); fits {
			into[i].Set(cell)
		} else if err := s.storeValue(&r.row[i], r.columns[i].Type, into[i]); err != nil {
			return asSQLError(err, "column "+r.columns[i].Name)
		}
	}
	return nil
}

// AsSQLError makes any error, such as a failed conversion, one of SQL, which no
// program ignores by default.
func AsSQLError(err error) *diag.Error {
	e := *diag.From(err)
	switch {
	case e.Code == diag.Failure:
		e.Code = diag.SQLFailure
	case e.Code.Class != diag.SQL && e.Code != diag.Cancelled:
		e.Code = new(*e.Code)
		e.Code.Class = diag.SQL
	}
	return &e
}

// asSQLError is AsSQLError with the place of the fault.
func asSQLError(err error, place string) error {
	if native, is := errors.AsType[*driver.Error](err); is {
		e := *native
		e.Message = place + ": " + e.Message
		return &e
	}
	e := AsSQLError(err)
	return e.Code.Errorf("%s: %s", place, e.Summary())
}

func (s *Session) storeValue(native *driver.Value, column *types.Type, ref values.Ref) error {
	to, locale := ref.Type, s.env.Locale
	isText := native.Kind == driver.Text || native.Kind == driver.Blob
	var v values.Value
	switch {
	case native.Null:
		ref.SetNull()
		return nil
	case to.IsLob() && isText:
		return ref.SetBytes(bytes.Clone(native.Bytes))
	case to.IsCharacter() && isText && (column == nil || column.IsCharacter() || column.IsLob()):
		v = values.StrValue(string(native.Bytes))
	case to.IsNumeric():
		v, locale = plain(native, column, to.IsFloat()), locale.Neutral()
	case to.Kind == types.IntervalKind && native.Kind == driver.Ticks && native.N == 0: // Zero has no class.
		v = values.Value{Type: to}
	case to.Kind == types.IntervalKind:
		v = plain(native, column, false)
	case (to.Kind == types.DateKind || to.Kind == types.DateTimeKind) && isText:
		v = s.instantFor(native, column, to)
	default:
		v = s.typed(native, column)
	}
	if to.Kind == types.AnyKind {
		ref.Set(values.Box(v))
		return nil
	}
	if v.Type.IsCharacter() && to.Size > 0 && to.IsCharacter() && int(v.N) > to.Size && locale.Length(values.Clip(v.Str())) > to.Size {
		s.Outcome.Truncated = true
	}
	return locale.Store(ref, v)
}

var (
	monthsType = &types.Type{Kind: types.IntervalKind, From: types.Year, To: types.Month, Size: datetime.MaxLead}
	ticksType  = &types.Type{Kind: types.IntervalKind, From: types.Day, To: types.Fraction, Size: datetime.MaxLead, Scale: datetime.MaxScale}
)

// plain gives a native value in the type that holds all of it. A float is read
// as the decimal that it stands for, unless it is wanted as it is.
func plain(native *driver.Value, column *types.Type, asFloat bool) values.Value {
	switch native.Kind {
	case driver.Bool:
		return values.Value{Type: types.Boolean, Cell: values.Int(native.N)}
	case driver.Int, driver.BigInt:
		if native.N == values.NullN {
			return number(decimal.FromInt(native.N))
		}
		return values.Value{Type: types.BigInt, Cell: values.Int(native.N)}
	case driver.Float:
		f := math.Float64frombits(uint64(native.N))
		switch {
		case math.IsNaN(f) || math.IsInf(f, 0): // As text, so that converting it fails.
			return values.StrValue("not a finite number")
		case asFloat:
			return values.Value{Type: types.Float, Cell: values.Float(f)}
		}
		return number(decimalOf(f, column))
	case driver.Decimal:
		if d, ok := decimal.Parse(string(native.Bytes)); ok {
			return number(d)
		}
	case driver.Months:
		return values.Value{Type: monthsType, Cell: values.Int(native.N)}
	case driver.Ticks:
		return values.Value{Type: ticksType, Cell: values.Int(native.N)}
	case driver.Blob:
		return values.Value{Type: types.Byte, Cell: values.Object(values.MemoryLob(bytes.Clone(native.Bytes)))}
	}
	return values.StrValue(string(native.Bytes))
}

func number(d decimal.Decimal) values.Value {
	return values.Value{Type: types.Number, Cell: values.Dec(d)}
}

// decimalOf keeps a sixteenth digit only where it is known to be no noise: within
// the places of a DECIMAL column, or those of money.
func decimalOf(f float64, column *types.Type) decimal.Decimal {
	const moneyPlaces = 2
	d, places := decimal.FromFloat(f, 0), moneyPlaces
	if column != nil && column.IsDecimal() {
		places = column.Scale
	}
	if d.Digits() <= floatDigits || -d.Exponent() <= places || places == types.Floating {
		return d
	}
	return d.RoundDigits(floatDigits).Trim()
}

// typed gives a native value in its column's type, if that loses nothing. In
// SQLite a column may hold anything.
func (s *Session) typed(native *driver.Value, column *types.Type) values.Value {
	if native.Null {
		if column == nil {
			column = types.String
		}
		return values.Value{Type: column, Cell: values.Null()}
	}
	v, neutral := plain(native, column, column != nil && column.IsFloat()), s.env.Locale.Neutral()
	switch {
	case column == nil || column.IsLob() || v.Type.IsLob():
		return v
	case column.IsCharacter():
		if v.Type.IsCharacter() && column.Kind == types.CharKind {
			return values.Value{Type: types.Char(max(column.Size, int(v.N))), Cell: v.Cell}
		}
		return v
	case column.Kind == types.IntervalKind && v.N == 0:
		return values.Value{Type: column}
	case v.Type.IsCharacter():
		instant, ok := parseInstant(native.Bytes, nil)
		if !ok {
			return v
		}
		v = instant
	}
	c, err := neutral.Convert(v, column)
	if err != nil {
		return v
	}
	converted := values.Value{Type: column, Cell: c}
	if order, known, _ := neutral.Compare(v, converted); known && order == 0 || column.IsFloat() {
		return converted
	}
	return v
}

// natural appends the values of the current row, each in its column's type.
func (s *Session) natural(r *result, row []values.Value) []values.Value {
	for i := range r.row {
		row = append(row, s.typed(&r.row[i], r.columns[i].Type))
	}
	return row
}

// instantFor reads a text for a DATE or DATETIME variable. A character column
// holds what the variable's own text would be, or else the stored form.
func (s *Session) instantFor(native *driver.Value, column, to *types.Type) values.Value {
	if column != nil && column.IsCharacter() {
		if c, err := s.env.Locale.Convert(values.StrValue(string(native.Bytes)), to); err == nil {
			return values.Value{Type: to, Cell: c}
		}
	}
	if v, ok := parseInstant(native.Bytes, to); ok {
		return v
	}
	return values.StrValue(string(native.Bytes))
}

// parseInstant reads the stored form of a DATETIME. If that has all the leading
// fields of a wanted type, the value is of that type.
func parseInstant(text []byte, wanted *types.Type) (v values.Value, ok bool) {
	const separators = "-- ::."
	var p datetime.Parts
	first := datetime.Year
	if len(text) > 2 && text[2] == ':' {
		first = datetime.Hour
	}
	last, digits := first, 0
	for _, c := range bytes.TrimRight(text, " ") {
		switch {
		case '0' <= c && c <= '9':
			if digits++; digits <= datetime.MaxScale {
				p[last] = p[last]*10 + int(c-'0')
			}
		case last < datetime.Fraction && digits == fieldWidth(last) && (c == separators[last] || c == 'T' && last == datetime.Day):
			last, digits = last+1, 0
		default:
			return v, false
		}
	}
	if last == datetime.Fraction {
		for n := digits; n < datetime.MaxScale; n++ {
			p[last] *= 10
		}
	} else if digits != fieldWidth(last) || last < datetime.Day {
		return v, false
	}
	if wanted != nil && wanted.Kind == types.DateKind && first == datetime.Year {
		date, err := datetime.Date(p[datetime.Year], p[datetime.Month], p[datetime.Day])
		return values.Value{Type: wanted, Cell: values.Int(date)}, err == nil
	}
	if wanted == nil || wanted.Kind == types.DateKind || wanted.From < types.Unit(first) {
		wanted = types.DateTime(types.Unit(first), types.Unit(last), min(digits, datetime.MaxScale))
	}
	instant, err := p.Instant(datetime.Qualifier{First: datetime.Field(wanted.From), Last: datetime.Field(wanted.To), Scale: wanted.Scale})
	return values.Value{Type: wanted, Cell: values.Int(instant)}, err == nil
}

func fieldWidth(f datetime.Field) int {
	if f == datetime.Year {
		return len("yyyy")
	}
	return len("mm")
}
