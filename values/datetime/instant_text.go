package datetime

import (
	"strconv"
	"strings"
	"time"

	"github.com/fgl/fgl/diag"
)

// AppendPadded appends n, which is not negative, with zeros up to a width.
func AppendPadded(buf []byte, n, width int) []byte {
	for width--; width > 0 && int64(n) < pow10[width]; width-- {
		buf = append(buf, '0')
	}
	return strconv.AppendInt(buf, int64(n), 10)
}

// Append appends the fields q of "yyyy-mm-dd hh:mm:ss.fffff".
func Append(buf []byte, instant int64, q Qualifier) []byte {
	p := Split(instant)
	for f := q.First; f <= min(q.Last, Second); f++ {
		if f > q.First {
			buf = append(buf, fields[f].before)
		}
		buf = AppendPadded(buf, p[f], fields[f].digits)
	}
	return appendFraction(buf, int64(p[Fraction]), q)
}

func appendFraction(buf []byte, ticks int64, q Qualifier) []byte {
	if q.Last != Fraction {
		return buf
	}
	return AppendPadded(append(buf, '.'), int(ticks/q.step()), q.Scale)
}

// Width gives the length of an instant's text.
func Width(q Qualifier) int {
	var buf [32]byte
	return len(Append(buf[:0], 0, q))
}

// scanner holds the text that is still to read.
type scanner struct{ rest string }

func (s *scanner) take(c byte) bool {
	found := s.rest != "" && s.rest[0] == c
	if found {
		s.rest = s.rest[1:]
	}
	return found
}

// number reads a run of digits. Its value stops growing where no field could hold it.
func (s *scanner) number() (n int64, digits int) {
	for ; digits < len(s.rest) && s.rest[digits]-'0' <= 9; digits++ {
		n = min(n*10+int64(s.rest[digits]-'0'), 1e17)
	}
	s.rest = s.rest[digits:]
	return n, digits
}

// fraction reads the digits after a point, as ticks.
func (s *scanner) fraction() (ticks int64, digits int) {
	text := s.rest
	_, digits = s.number()
	kept := min(digits, MaxScale)
	ticks, _ = (&scanner{text[:kept]}).number()
	return ticks * pow10[MaxScale-kept], digits
}

// separator reads what stands before a field. A blank may be several.
func (s *scanner) separator(f Field) bool {
	found := s.take(fields[f].before)
	for found && f == Hour && s.take(' ') {
	}
	return found
}

// offset reads "Z", "±hh", "±hhmm" or "±hh:mm", as seconds east of Greenwich.
func (s *scanner) offset() (seconds int, ok bool) {
	if s.take('Z') || s.take('z') {
		return 0, true
	}
	t, sign := *s, 1
	if t.take('-') {
		sign = -1
	} else if !t.take('+') {
		return 0, false
	}
	hours, digits := t.number()
	var minutes int64
	if digits == 4 {
		hours, minutes, digits = hours/100, hours%100, 2
	} else if digits == 2 && t.take(':') {
		minutes, digits = t.number()
	}
	if digits != 2 || hours > 23 || minutes > 59 {
		return 0, false
	}
	*s = t
	return sign * int(hours*3600+minutes*60), true
}

// Parse reads an instant that has exactly the fields q, but for the fraction,
// which may be missing or surplus. It also reads RFC 3339: a zone converts to
// the clock's, and after a "T" or with a zone, surplus fields are dropped.
func Parse(text string, q Qualifier, now Clock) (int64, error) {
	text = strings.Trim(text, " ")
	if len(text) > len("2000-01-01") && text[4] == '-' {
		p, read, rfc3339, err := scan(text, Full(), now)
		if err == nil && rfc3339 && read.Last >= min(q.Last, Minute) {
			return p.Instant(q)
		}
	}
	p, read, _, err := scan(text, q, now)
	if err != nil {
		return 0, err
	}
	if read.Last < min(q.Last, Second) {
		return 0, diag.TimeSyntax.Errorf("%.40q has no %v, which DATETIME %v needs", text, read.Last+1, q)
	}
	return p.Instant(q)
}

// ParseAny reads an instant whose text shows its fields: one that starts with a
// year of four digits, or "hh:mm", or "hh:mm:ss".
func ParseAny(text string, now Clock) (int64, Qualifier, error) {
	text = strings.Trim(text, " ")
	q := Full()
	if _, digits := (&scanner{text}).number(); digits != 4 {
		if q.First = Hour; !strings.HasPrefix(text[digits:], ":") {
			return 0, q, diag.TimeSyntax.Errorf("%.40q does not show which DATETIME fields it has", text)
		}
	}
	p, q, _, err := scan(text, q, now)
	if err != nil {
		return 0, q, err
	}
	instant, err := p.Instant(q)
	return instant, q, err
}

// scan reads the fields q until the text ends, and says which it read.
func scan(text string, q Qualifier, now Clock) (p Parts, read Qualifier, rfc3339 bool, err error) {
	s := scanner{text}
	p, read = neutral, Qualifier{First: q.First}
	for f := q.First; f <= min(q.Last, Second); f++ {
		if f == Hour && f > q.First && (s.take('T') || s.take('t')) {
			rfc3339 = true
		} else if f > q.First && !s.separator(f) {
			break
		}
		n, digits := s.number()
		switch {
		case digits == 0:
			return p, read, false, diag.TimeSyntax.Errorf("%.40q has no number for the %v", text, f)
		case digits > fields[f].digits && f == q.First:
			return p, read, false, diag.FirstFieldDigits.Errorf("%.40q as DATETIME %v", text, q)
		case digits > fields[f].digits:
			return p, read, false, diag.TimeFieldRange.Errorf("the %v of %.40q", f, text)
		}
		p[f], read.Last = int(n), f
	}
	if (read.Last == Second || q.First == Fraction) && (s.take('.') || q.First == Fraction) {
		ticks, digits := s.fraction()
		if digits == 0 {
			return p, read, false, diag.TimeSyntax.Errorf("%.40q has no number for the fraction", text)
		}
		p[Fraction], read.Last, read.Scale = int(ticks), Fraction, min(digits, MaxScale)
	}
	if read.Last >= Minute && read.First <= Hour {
		if offset, ok := s.offset(); ok {
			rfc3339 = true
			p, err = p.toLocal(read, offset, now())
		}
	}
	switch {
	case s.rest == "":
		return p, read, rfc3339, err
	case read.Last < min(q.Last, Second):
		return p, read, false, diag.TimeSyntax.Errorf("%.40q as DATETIME %v", text, q)
	}
	return p, read, false, diag.TimeExtraText.Errorf("%.40q as DATETIME %v", text, q)
}

// toLocal moves a time with an offset into the zone of now, whose date it takes if it has none.
func (p Parts) toLocal(q Qualifier, offset int, now time.Time) (Parts, error) {
	if _, err := p.Instant(q); err != nil {
		return p, err
	}
	present := PartsOf(now)
	copy(p[:q.First], present[:])
	return PartsOf(p.Time(time.UTC).Add(-time.Duration(offset) * time.Second).In(now.Location())), nil
}
