package datetime

import "strconv"

// Field is one unit of an instant or an interval.
type Field uint8

// The fields, from the greatest.
const (
	Year Field = iota
	Month
	Day
	Hour
	Minute
	Second
	Fraction
)

// The ticks in each unit of time.
const (
	TicksPerSecond = 100_000
	TicksPerMinute = 60 * TicksPerSecond
	TicksPerHour   = 60 * TicksPerMinute
	TicksPerDay    = 24 * TicksPerHour
)

// MaxScale is the greatest number of digits in a fraction, and MaxLead in the
// first field of an interval.
const (
	MaxScale = 5
	MaxLead  = 9
)

var fields = [...]struct {
	name   string
	before byte  // what separates it from the field before
	digits int   // in an instant
	unit   int64 // in an interval: months or ticks
}{
	Year:     {"YEAR", 0, 4, 12},
	Month:    {"MONTH", '-', 2, 1},
	Day:      {"DAY", '-', 2, TicksPerDay},
	Hour:     {"HOUR", ' ', 2, TicksPerHour},
	Minute:   {"MINUTE", ':', 2, TicksPerMinute},
	Second:   {"SECOND", ':', 2, TicksPerSecond},
	Fraction: {"FRACTION", '.', MaxScale, 1},
}

var pow10 = [...]int64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9}

// String gives the field's keyword.
func (f Field) String() string { return fields[f].name }

// Unit gives the months or ticks in one of the field.
func (f Field) Unit() int64 { return fields[f].unit }

// Qualifier is the run of fields that a value has.
type Qualifier struct {
	First, Last Field
	Lead        int // the digits of an interval's first field; 0 for an instant
	Scale       int // the digits of the fraction, when Last is Fraction
}

// Full gives YEAR TO FRACTION(5).
func Full() Qualifier { return Qualifier{First: Year, Last: Fraction, Scale: MaxScale} }

// DateOnly gives YEAR TO DAY.
func DateOnly() Qualifier { return Qualifier{First: Year, Last: Day} }

// Monthly reports whether an interval of these fields counts months.
func (q Qualifier) Monthly() bool { return q.Last <= Month }

// String gives the qualifier as a program writes it.
func (q Qualifier) String() string {
	s := q.First.String()
	if q.Lead > 0 && q.First != Fraction {
		s += "(" + strconv.Itoa(q.Lead) + ")"
	}
	s += " TO " + q.Last.String()
	if q.Last == Fraction {
		s += "(" + strconv.Itoa(q.Scale) + ")"
	}
	return s
}

// step gives the months or ticks in the last digit.
func (q Qualifier) step() int64 {
	if q.Last == Fraction {
		return pow10[MaxScale-q.Scale]
	}
	return q.Last.Unit()
}
