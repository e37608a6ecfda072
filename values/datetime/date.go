// Package datetime is the calendar: dates, instants, intervals and their texts.
//
// All three are plain integers, so they compare and subtract as such. A date
// counts days from 1899-12-31 in the proleptic Gregorian calendar. An instant
// counts ticks of 10 µs from 0001-01-01 00:00, with no time zone; the
// fields that its [Qualifier] lacks are those of 2000-01-01 00:00:00. An
// interval counts months if its fields are YEAR and MONTH, and ticks otherwise.
// NULL is the caller's concern.
package datetime

import "github.com/fgl/fgl/diag"

// The range of a date: 0001-01-01 to 9999-12-31.
const (
	MinDate = -693594
	MaxDate = 2958464
)

// The arithmetic counts years from March, so that a leap day comes last.
const (
	marchOfYearZero = MinDate - 306
	daysIn400Years  = 146097
)

// IsLeap reports whether the year has a February 29.
func IsLeap(year int) bool { return year%4 == 0 && (year%100 != 0 || year%400 == 0) }

// DaysIn gives the length of a month, which is 1 to 12.
func DaysIn(year, month int) int {
	switch {
	case month != 2:
		return 30 + (month+month/8)&1
	case IsLeap(year):
		return 29
	}
	return 28
}

// Date gives the number of a day, or the error for its first bad part.
func Date(year, month, day int) (int64, error) {
	switch {
	case month < 1 || month > 12:
		return 0, diag.BadMonth.Errorf("there is no month %d", month)
	case year < 1 || year > 9999:
		return 0, diag.BadYear.Errorf("year %d is not between 1 and 9999", year)
	case day < 1 || day > DaysIn(year, month):
		return 0, diag.BadDay.Errorf("month %d of %d has no day %d", month, year, day)
	}
	return dayNumber(year, month, day), nil
}

func dayNumber(year, month, day int) int64 {
	if month -= 3; month < 0 {
		year, month = year-1, month+12
	}
	return int64(marchOfYearZero + year*365 + year/4 - year/100 + year/400 + (153*month+2)/5 + day - 1)
}

// Civil gives the parts of a date.
func Civil(date int64) (year, month, day int) {
	n := 4*int(date-marchOfYearZero) + 3
	century := n / daysIn400Years
	n = n%daysIn400Years | 3
	year, day = 100*century+n/1461, n%1461/4
	month = (5*day + 2) / 153
	day -= (153*month+2)/5 - 1
	if month += 3; month > 12 {
		year, month = year+1, month-12
	}
	return year, month, day
}

// Weekday gives 0 for a Sunday, up to 6 for a Saturday.
func Weekday(date int64) int { return int((date%7 + 7) % 7) }
