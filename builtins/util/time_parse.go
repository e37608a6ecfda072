package util

import (
	"strconv"
	"strings"
	"time"

	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/values/datetime"
)

// timeScanner reads the pieces of a date, a time or an interval. A failure sticks.
type timeScanner struct {
	rest   string
	failed bool
}

func (s *timeScanner) skipBlanks() { s.rest = values.TrimLeftSpace(s.rest) }

func (s *timeScanner) finished() bool { return !s.failed && values.TrimSpace(s.rest) == "" }

// take reads a word in any letter case, if it is next.
func (s *timeScanner) take(word string) bool {
	found := len(s.rest) >= len(word) && strings.EqualFold(s.rest[:len(word)], word)
	if found {
		s.rest = s.rest[len(word):]
	}
	return found
}

func (s *timeScanner) plain(b byte) {
	if b <= ' ' {
		s.skipBlanks()
	} else if !s.take(string([]byte{b})) {
		s.failed = true
	}
}

// number reads up to some digits, and counts them.
func (s *timeScanner) number(most int) (n, digits int) {
	s.skipBlanks()
	digits = min(leadingDigits(s.rest), most)
	n, err := strconv.Atoi(s.rest[:digits])
	s.rest, s.failed = s.rest[digits:], s.failed || err != nil
	return n, digits
}

// fraction reads a dot and its digits as ticks, or nothing as 0.
func (s *timeScanner) fraction(scale int) int {
	if !s.take(".") {
		return 0
	}
	digits := s.rest[:leadingDigits(s.rest)]
	s.rest, s.failed = s.rest[len(digits):], s.failed || digits == ""
	ticks, _ := strconv.Atoi((digits[:min(len(digits), scale)] + "00000")[:datetime.MaxScale])
	return ticks
}

// name reads one of count names, whole or its first three letters, and gives its index.
func (s *timeScanner) name(count int, nameOf func(int) string) int {
	for i := range count {
		if name := nameOf(i); s.take(name) || s.take(name[:min(len(name), 3)]) {
			return i
		}
	}
	s.failed = true
	return 0
}

func parseInstant(l *values.Locale, text, format string) values.Value {
	s, list := timeScanner{rest: values.TrimLeftSpace(text)}, pieces(format)
	parts := datetime.Parts{datetime.Month: 1, datetime.Day: 1}
	century, shortYear, half := -1, false, -1
	for _, p := range list {
		var digits int
		switch f, _ := p.field(); p.verb {
		case 0:
			s.plain(p.plain)
		case 'Y':
			parts[f], digits = s.number(4)
			shortYear = digits <= 2
		case 'C':
			century, _ = s.number(2)
		case 'b', 'h', 'B':
			parts[f] = 1 + s.name(12, func(i int) string { return time.Month(i + 1).String() })
		case 'a', 'A':
			s.name(7, func(i int) string { return time.Weekday(i).String() })
		case 'p':
			half = s.name(2, func(i int) string { return [...]string{"AM", "PM"}[i] })
		case 'w':
			s.number(1)
		case 'j':
			s.failed = true
		case 'F':
			parts[f] = s.fraction(p.digits)
		default:
			parts[f], _ = s.number(2)
			shortYear = shortYear || p.verb == 'y'
		}
	}
	if century >= 0 {
		parts[datetime.Year] = century*100 + parts[datetime.Year]%100
	} else if shortYear {
		parts[datetime.Year] = l.ExpandYear(parts[datetime.Year], parts[datetime.Month], parts[datetime.Day])
	}
	if hour := parts[datetime.Hour]; half >= 0 && hour <= 12 {
		parts[datetime.Hour] = hour%12 + 12*half
	}
	if q := span(list); q.First <= q.Last && s.finished() {
		if ticks, err := parts.Instant(q); err == nil {
			return values.Value{Type: types.DateTime(types.Unit(q.First), types.Unit(q.Last), q.Scale), Cell: values.Int(ticks)}
		}
	}
	return values.Value{Type: types.Timestamp, Cell: values.Null()}
}

func parseInterval(text, format string) values.Value {
	s, list := timeScanner{rest: values.TrimLeftSpace(text)}, pieces(format)
	q := span(list)
	var total int64
	negative := false
	for _, p := range list {
		f, sets := p.field()
		switch {
		case p.verb == 0:
			s.plain(p.plain)
		case !sets:
			s.failed = true
		case f == datetime.Fraction:
			total += int64(s.fraction(p.digits))
		case f == q.First:
			s.skipBlanks()
			negative = !s.take("+") && s.take("-")
			n, _ := s.number(datetime.MaxLead)
			total += int64(n) * f.Unit()
		default:
			n, _ := s.number(2)
			total += int64(n) * f.Unit()
			s.failed = s.failed || int64(n)*f.Unit() >= (f-1).Unit()
		}
	}
	if !s.finished() || total < 0 || q.First > q.Last || q.First <= datetime.Month && q.Last > datetime.Month {
		return values.NullValue()
	}
	if negative {
		total = -total
	}
	t := types.Interval(types.Unit(q.First), datetime.MaxLead, types.Unit(q.Last), q.Scale)
	return values.Value{Type: t, Cell: values.Int(total)}
}
