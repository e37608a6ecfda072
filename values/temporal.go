package values

import (
	"math"
	"sync"
	"time"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values/datetime"
	"github.com/fgl/fgl/values/decimal"
)

// TicksPerSecond is the resolution of a DATETIME and an INTERVAL.
const TicksPerSecond = datetime.TicksPerSecond

// qualifier gives the fields of a DATE, a DATETIME or an INTERVAL.
func qualifier(t *types.Type) datetime.Qualifier {
	if t.Kind == types.DateKind {
		return datetime.DateOnly()
	}
	return datetime.Qualifier{First: datetime.Field(t.From), Last: datetime.Field(t.To), Lead: t.Size, Scale: t.Scale}
}

func isInstant(t *types.Type) bool { return t.Kind == types.DateKind || t.Kind == types.DateTimeKind }

func isMonthly(interval *types.Type) bool { return interval.To <= types.Month }

func incompatible(a, b *types.Type) error {
	return diag.IntervalClass.Errorf("%s and %s do not mix, because months differ in length", a, b)
}

// instant reads a DATE or a DATETIME that is not NULL.
func (v Value) instant() int64 {
	if v.Type.Kind == types.DateKind {
		return datetime.Midnight(v.N)
	}
	return v.N
}

// fromInstant makes a DATE or a DATETIME.
func fromInstant(instant int64, to *types.Type) Cell {
	if to.Kind == types.DateKind {
		return Int(datetime.DateOf(instant))
	}
	return Int(instant)
}

// computedIntervals spares each computation the allocation of its result's type.
var computedIntervals = sync.OnceValue(func() *[types.Fraction][types.Fraction + datetime.MaxScale + 1]*types.Type {
	var table [types.Fraction][types.Fraction + datetime.MaxScale + 1]*types.Type
	for from := range types.Fraction {
		for i := int(from); i < len(table[from]); i++ {
			table[from][i] = types.Interval(from, datetime.MaxLead, min(types.Unit(i), types.Fraction), i-int(types.Fraction))
		}
	}
	return &table
})

// computedInterval gives the INTERVAL of these fields that has the most digits.
func computedInterval(q datetime.Qualifier) *types.Type {
	return computedIntervals()[min(q.First, datetime.Second)][int(q.Last)+q.Scale]
}

// UnitsType gives the type of "n UNITS u".
func UnitsType(u types.Unit) *types.Type {
	q := datetime.Qualifier{First: datetime.Field(u), Last: datetime.Field(u)}
	if u == types.Fraction {
		q.Scale = datetime.MaxScale
	}
	return computedInterval(q)
}

// Units gives "n UNITS u". The fraction of n is dropped, except that UNITS
// FRACTION reads n as seconds.
func (l *Locale) Units(n Value, u types.Unit) (Cell, error) {
	n, err := l.number(n)
	if n.N == NullN {
		return Null(), err
	}
	if u == types.Fraction {
		return makeInterval(n.decimal().Mul(decimal.FromInt(TicksPerSecond)), UnitsType(u))
	}
	return makeInterval(n.decimal().Truncate(0).Mul(decimal.FromInt(datetime.Field(u).Unit())), UnitsType(u))
}

// Extend gives EXTEND(v) for a DATETIME or DATE type. A text must show which
// fields it has, unless they are those of the type.
func (l *Locale) Extend(v Value, to *types.Type) (Cell, error) {
	if v.N == NullN {
		return Null(), nil
	}
	if v.Type.IsCharacter() {
		var err error
		if v, err = l.parseInstant(v.Str(), to); v.N == NullN {
			return Null(), err
		}
	}
	if !isInstant(v.Type) {
		return Null(), noConversion(v.Type, to)
	}
	instant, err := datetime.Extend(v.instant(), qualifier(v.Type), qualifier(to), l.now)
	if err != nil {
		return Null(), err
	}
	return fromInstant(instant, to), nil
}

// parseInstant reads a text with the fields that it shows, or else as the type like.
func (l *Locale) parseInstant(s string, like *types.Type) (Value, error) {
	if like.From <= types.Hour || like.To < types.Minute { // Otherwise "10:30" is minutes and seconds.
		if instant, q, err := datetime.ParseAny(s, l.now); err == nil {
			return Value{types.DateTime(types.Unit(q.First), types.Unit(q.Last), q.Scale), Int(instant)}, nil
		}
	}
	c, err := l.fromText(s, like)
	return Value{like, c}, err
}

// TimeLiteral reads the text in DATETIME(...) or INTERVAL(...).
func TimeLiteral(text string, t *types.Type) (Cell, error) {
	if t.Kind == types.IntervalKind {
		return intOrNull(datetime.ParseInterval(text, qualifier(t)))
	}
	return intOrNull(datetime.Parse(text, qualifier(t), time.Now))
}

// MDY makes a DATE. It is NULL if a part is.
func MDY(month, day, year int64) (Cell, error) {
	if month == NullN || day == NullN || year == NullN {
		return Null(), nil
	}
	part := func(n int64) int { return int(min(max(n, math.MinInt32), math.MaxInt32)) }
	return intOrNull(datetime.Date(part(year), part(month), part(day)))
}

// Parts gives the fields of a DATE or DATETIME that is not NULL. Missing
// leading fields are those of the present.
func (l *Locale) Parts(v Value) datetime.Parts {
	p := datetime.Split(v.instant())
	if first := qualifier(v.Type).First; first > datetime.Year {
		present := datetime.PartsOf(l.now())
		copy(p[:first], present[:])
	}
	return p
}

// Time gives a DATE or DATETIME that is not NULL as a time in the locale's zone.
func (l *Locale) Time(v Value) time.Time { return l.Parts(v).Time(l.Zone()) }

// FromTime makes a DATE or DATETIME of t's own wall clock. It is NULL if the
// year is out of range.
func (l *Locale) FromTime(t time.Time, to *types.Type) Cell {
	instant, err := datetime.PartsOf(t).Instant(qualifier(to))
	if err != nil {
		return Null()
	}
	return fromInstant(instant, to)
}

// Current gives CURRENT for a DATETIME type, and TODAY for DATE.
func (l *Locale) Current(to *types.Type) Cell { return l.FromTime(l.now(), to) }

// AppendISODuration appends an INTERVAL as ISO 8601 has it, such as -P788Y05M.
// NULL appends nothing.
func AppendISODuration(dst []byte, v Value) []byte {
	if v.N == NullN {
		return dst
	}
	return datetime.AppendISOInterval(dst, v.N, qualifier(v.Type))
}
