package datetime

import (
	"time"

	"github.com/fgl/fgl/diag"
)

// Parts is an instant, field by field. The fraction is in ticks.
type Parts [Fraction + 1]int

// neutral fills the fields that a value lacks. Its year is a leap year and its
// month a long one, so that every MONTH TO DAY and DAY TO DAY has a place.
var neutral = Parts{Year: 2000, Month: 1, Day: 1}

// Clock gives the present time, in the local time zone.
type Clock func() time.Time

// DateOf gives the day on which an instant falls.
func DateOf(instant int64) int64 { return instant/TicksPerDay + MinDate }

// Midnight gives the instant at which a day starts.
func Midnight(date int64) int64 { return (date - MinDate) * TicksPerDay }

// Split gives the fields of an instant.
func Split(instant int64) Parts {
	year, month, day := Civil(DateOf(instant))
	ticks := instant % TicksPerDay
	seconds := int(ticks / TicksPerSecond)
	return Parts{year, month, day, seconds / 3600, seconds / 60 % 60, seconds % 60, int(ticks % TicksPerSecond)}
}

// PartsOf gives what a wall clock in t's zone shows.
func PartsOf(t time.Time) Parts {
	year, month, day := t.Date()
	hour, minute, second := t.Clock()
	return Parts{year, int(month), day, hour, minute, second, t.Nanosecond() / (1e9 / TicksPerSecond)}
}

// Time gives the moment at which a wall clock in the zone shows p.
func (p Parts) Time(zone *time.Location) time.Time {
	return time.Date(p[Year], time.Month(p[Month]), p[Day], p[Hour], p[Minute], p[Second], p[Fraction]*(1e9/TicksPerSecond), zone)
}

// Instant gives the instant that has the fields q of p.
func (p Parts) Instant(q Qualifier) (int64, error) {
	copy(p[:q.First], neutral[:])
	copy(p[q.Last+1:], neutral[q.Last+1:])
	greatest := Parts{9999, 12, DaysIn(p[Year], p[Month]), 23, 59, 59, TicksPerSecond - 1}
	for f := q.First; f <= q.Last; f++ {
		if p[f] > greatest[f] || p[f] < min(neutral[f], 1) {
			return 0, diag.TimeFieldRange.Errorf("%v cannot be %d", f, p[f])
		}
	}
	ticks := int64(p[Hour]*3600+p[Minute]*60+p[Second])*TicksPerSecond + int64(p[Fraction]) - int64(p[Fraction])%q.step()
	return Midnight(dayNumber(p[Year], p[Month], p[Day])) + ticks, nil
}

// Extend converts an instant to other fields. Surplus fields are cut, missing
// leading ones come from the clock, and missing trailing ones are the least.
func Extend(instant int64, from, to Qualifier, now Clock) (int64, error) {
	if from.First == to.First && to.Last >= Day {
		return instant - instant%to.step(), nil
	}
	p := Split(instant)
	if to.First < from.First {
		present := PartsOf(now())
		copy(p[:from.First], present[:])
	}
	return p.Instant(to)
}

// Union gives the least qualifier of an instant that has the fields of both.
func Union(a, b Qualifier) Qualifier {
	return Qualifier{First: min(a.First, b.First), Last: max(a.Last, b.Last), Scale: max(a.Scale, b.Scale)}
}

// Add gives an instant moved by an interval of months or of ticks, with the same
// fields. Months keep the day, so January 31 plus a month is an error. A time of
// day wraps around at midnight.
func Add(instant int64, q Qualifier, interval int64, monthly bool, now Clock) (int64, error) {
	wide := Qualifier{First: Year, Last: q.Last, Scale: q.Scale}
	instant, err := Extend(instant, q, wide, now)
	if err != nil {
		return 0, err
	}
	if monthly {
		p := Split(instant)
		months := min(max(int64(p[Year]*12+p[Month]-1)+interval, 0), 10000*12)
		p[Year], p[Month] = int(months/12), int(months%12)+1
		if instant, err = p.Instant(wide); err != nil {
			return 0, diag.DatetimeRange.Errorf("there is no day %04d-%02d-%02d", p[Year], p[Month], p[Day])
		}
	} else {
		if interval < -instant || interval >= Midnight(MaxDate+1)-instant {
			return 0, diag.DatetimeRange.Errorf("the year is not between 1 and 9999")
		}
		instant += interval
	}
	return Extend(instant, Full(), q, now)
}

// Difference gives the qualifier of the interval between two instants.
func Difference(a, b Qualifier) Qualifier {
	q := Union(a, b)
	if !q.Monthly() {
		q.First = max(q.First, Day)
	}
	q.Lead = MaxLead
	return q
}

// Sub gives a - b, as an interval of the fields [Difference].
func Sub(a int64, qa Qualifier, b int64, qb Qualifier, now Clock) (int64, error) {
	q := Union(qa, qb)
	if q.First == Month {
		q.First = Year // This year decides how long February is.
	}
	a, err := Extend(a, qa, q, now)
	if err != nil {
		return 0, err
	}
	if b, err = Extend(b, qb, q, now); err != nil {
		return 0, err
	}
	if q.Monthly() {
		x, y := Split(a), Split(b)
		return int64((x[Year]-y[Year])*12 + x[Month] - y[Month]), nil
	}
	return a - b, nil
}
