package datetime

import (
	"strconv"
	"strings"

	"github.com/fgl/fgl/diag"
)

// FitInterval cuts an interval to the last of the fields q, toward zero, and
// checks that the first one holds it. The interval is already of q's class.
func FitInterval(interval int64, q Qualifier) (int64, error) {
	limit := int64(TicksPerSecond)
	if q.First != Fraction {
		limit = q.First.Unit() * pow10[q.Lead]
	}
	if interval <= -limit || interval >= limit {
		return 0, overflow(q)
	}
	return interval - interval%q.step(), nil
}

func overflow(q Qualifier) error {
	return diag.IntervalOverflow.Errorf("the first field of INTERVAL %v is too small", q)
}

// AppendInterval appends the fields q of "[-]y-mm" or "[-]d hh:mm:ss.fffff", unpadded.
func AppendInterval(buf []byte, interval int64, q Qualifier) []byte {
	if interval < 0 {
		buf, interval = append(buf, '-'), -interval
	}
	for f := q.First; f <= min(q.Last, Second); f++ {
		if n := interval / f.Unit(); f == q.First {
			buf = strconv.AppendInt(buf, n, 10)
		} else {
			buf = AppendPadded(append(buf, fields[f].before), int(n), 2)
		}
		interval %= f.Unit()
	}
	return appendFraction(buf, interval, q)
}

// AppendISOInterval appends the ISO 8601 form, such as -P788Y05M or P8DT04H.
func AppendISOInterval(buf []byte, interval int64, q Qualifier) []byte {
	if interval < 0 {
		buf, interval = append(buf, '-'), -interval
	}
	buf = append(buf, 'P')
	first := min(q.First, Second)
	for f, width := first, 1; f <= min(q.Last, Second); f, width = f+1, 2 {
		if f == max(first, Hour) {
			buf = append(buf, 'T')
		}
		buf = AppendPadded(buf, int(interval/f.Unit()), width)
		if interval %= f.Unit(); f == Second {
			buf = appendFraction(buf, interval, q)
		}
		buf = append(buf, f.String()[0])
	}
	return buf
}

// IntervalWidth gives the length of the longest text of the fields q, with its sign.
func IntervalWidth(q Qualifier) int {
	var buf [32]byte
	rest := len(AppendInterval(buf[:0], 0, q))
	if q.First == Fraction {
		return rest + 1
	}
	return rest + q.Lead
}

// ParseInterval reads an interval that has exactly the fields q, but for the
// fraction, or any ISO 8601 duration of q's class.
func ParseInterval(text string, q Qualifier) (interval int64, err error) {
	s := scanner{strings.Trim(text, " ")}
	negative := !s.take('+') && s.take('-')
	var fault *diag.Code
	if s.take('P') {
		interval, fault = s.isoInterval(q)
	} else {
		interval, fault = s.interval(q)
	}
	if fault != nil {
		return 0, fault.Errorf("%.40q as INTERVAL %v", text, q)
	}
	if negative {
		interval = -interval
	}
	return FitInterval(interval, q)
}

func (s *scanner) interval(q Qualifier) (interval int64, fault *diag.Code) {
	for f := q.First; f <= min(q.Last, Second); f++ {
		if f > q.First && !s.separator(f) {
			return 0, diag.TimeSyntax
		}
		n, digits := s.number()
		switch {
		case digits == 0:
			return 0, diag.TimeSyntax
		case f == q.First && n >= pow10[q.Lead]:
			return 0, diag.FirstFieldDigits
		case f > q.First && n >= (f-1).Unit()/f.Unit():
			return 0, diag.TimeFieldRange
		}
		interval += n * f.Unit()
	}
	if q.Last >= Second && (s.take('.') || q.First == Fraction) {
		ticks, digits := s.fraction()
		if interval += ticks; digits == 0 {
			return 0, diag.TimeSyntax
		}
	}
	if s.rest != "" {
		return 0, diag.TimeExtraText
	}
	return interval, nil
}

func (s *scanner) isoInterval(q Qualifier) (interval int64, fault *diag.Code) {
	const limit = 1e9 * TicksPerDay
	read := 0
	for f := Year; f <= Second; f++ {
		if f == Hour && !s.take('T') {
			break
		}
		t := *s
		n, digits := t.number()
		var ticks int64
		if f == Second && t.take('.') {
			ticks, _ = t.fraction()
		}
		switch {
		case digits == 0 || !t.take(f.String()[0]):
			continue
		case (f <= Month) != q.Monthly() && n+ticks != 0:
			return 0, diag.IntervalClass
		case n > (limit-interval)/f.Unit():
			return 0, diag.IntervalOverflow
		}
		*s, interval, read = t, interval+n*f.Unit()+ticks, read+1
	}
	if read == 0 || s.rest != "" {
		return 0, diag.TimeSyntax
	}
	return interval, nil
}
