package db

import (
	"slices"
	"unsafe"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/values/datetime"
	"github.com/fgl/fgl/values/decimal"
)

// bind gives the native arguments of a statement, which are good until the next call.
func (c *connection) bind(params []sqltext.Param, args []values.Value) ([]driver.Value, error) {
	if len(args) != len(params) {
		return nil, diag.SQLArguments.Errorf("it has %d parameters, and got %d", len(params), len(args))
	}
	c.args, c.scratch = slices.Grow(c.args[:0], len(args))[:len(args)], c.scratch[:0]
	for i, p := range params {
		if err := c.encode(&c.args[i], args[p.Arg]); err != nil {
			return nil, err
		}
	}
	return c.args, nil
}

func kindOf(t *types.Type) driver.Kind {
	switch {
	case t.Kind == types.BooleanKind:
		return driver.Bool
	case t.Kind == types.BigIntKind:
		return driver.BigInt
	case t.IsInteger():
		return driver.Int
	case t.IsFloat():
		return driver.Float
	case t.IsDecimal():
		return driver.Decimal
	case t.Kind == types.ByteKind:
		return driver.Blob
	case t.Kind == types.IntervalKind && t.To <= types.Month:
		return driver.Months
	case t.Kind == types.IntervalKind:
		return driver.Ticks
	case t.Kind == types.DateKind, t.Kind == types.DateTimeKind && t.To <= types.Day:
		return driver.Date
	case t.Kind == types.DateTimeKind && t.From >= types.Hour:
		return driver.Time
	case t.Kind == types.DateTimeKind:
		return driver.Timestamp
	}
	return driver.Text
}

func (c *connection) encode(native *driver.Value, v values.Value) (err error) {
	t := v.Type
	if !t.IsScalar() {
		return diag.NoConversion.Errorf("a %s cannot be a value of SQL", t)
	}
	*native = driver.Value{Kind: kindOf(t), Null: v.IsNull(), N: v.N}
	start := len(c.scratch)
	switch {
	case native.Null:
		native.N = 0
	case t.IsCharacter():
		s := v.Str()
		if t.Kind == types.CharKind { // The padding is no part of the value.
			s = s[:max(len(values.Clip(s)), min(len(s), 1))]
		}
		native.Bytes = unsafe.Slice(unsafe.StringData(s), len(s)) // Drivers only read it.
	case t.IsLob():
		native.Bytes, err = v.Lob().Bytes()
	case t.IsInteger():
		if v.N != int64(int32(v.N)) { // It was computed.
			native.Kind = driver.BigInt
		}
	case t.Kind == types.SmallFloatKind && c.dialect == sqltext.SQLite: // By its digits, so that it equals a literal.
		native.N = values.Float(decimal.FromFloat(v.Float(), smallFloatDigits(v.Float())).Float64()).N
	case t.IsFloat():
	case t.IsDecimal():
		c.scratch = v.Dec().Append(c.scratch)
	case t.Kind == types.DateKind:
		c.scratch = datetime.Append(c.scratch, datetime.Midnight(v.N), datetime.DateOnly())
	case t.Kind == types.DateTimeKind:
		c.scratch = appendInstant(c.scratch, v)
	default:
		c.scratch = c.env.Locale.Neutral().AppendText(c.scratch, v)
	}
	if len(c.scratch) > start {
		native.Bytes = c.scratch[start:]
	}
	return err
}

// smallFloatDigits gives the fewest digits that tell a SMALLFLOAT from its neighbours.
func smallFloatDigits(f float64) int {
	const fewest, most = 6, 9
	digits := fewest
	for digits < most && float32(decimal.FromFloat(f, digits).Float64()) != float32(f) {
		digits++
	}
	return digits
}

// appendInstant appends the stored form of a DATETIME: ISO text with a whole date
// or none, and with at least hours and minutes or no time.
func appendInstant(dst []byte, v values.Value) []byte {
	const fillerYear, leapFillerYear = 1900, 1904
	t, instant := v.Type, v.N
	q := datetime.Qualifier{First: datetime.Year, Last: datetime.Field(max(t.To, types.Minute))}
	switch {
	case t.To <= types.Day:
		q.Last = datetime.Day
	case t.To == types.Fraction:
		q.Scale = datetime.MaxScale
	}
	if t.From >= types.Hour {
		q.First = datetime.Hour
	} else if t.From > types.Year {
		p := datetime.Split(instant)
		if p[datetime.Year] = fillerYear; p[datetime.Month] == 2 && p[datetime.Day] == 29 {
			p[datetime.Year] = leapFillerYear
		}
		instant, _ = p.Instant(q) // It is a valid day.
	}
	return datetime.Append(dst, instant, q)
}
