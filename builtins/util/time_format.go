package util

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/values/datetime"
)

// piece is a placeholder of a format, or one plain byte if verb is 0.
type piece struct {
	verb, plain byte
	digits      int // of %F
}

const simpleVerbs = "YyCmdejHIMSpaAbhBwF"

// shorthand gives the format that a placeholder stands for.
func shorthand(verb byte) string {
	switch verb {
	case 'D', 'x':
		return "%m/%d/%y"
	case 'R':
		return "%H:%M"
	case 'T', 'X':
		return "%H:%M:%S"
	case 'r':
		return "%I:%M:%S %p"
	case 'c':
		return "%a %b %e %H:%M:%S %Y"
	case 'n':
		return "\n"
	case 't':
		return "\t"
	case '%':
		return "%"
	}
	return ""
}

func pieces(format string) (list []piece) {
	for i := 0; i < len(format); i++ {
		var verb byte
		if format[i] == '%' && i+1 < len(format) {
			verb = format[i+1]
		}
		switch {
		case shorthand(verb) != "":
			list = append(list, pieces(shorthand(verb))...)
			i++
		case strings.IndexByte(simpleVerbs, verb) >= 0:
			p := piece{verb: verb, digits: datetime.MaxScale}
			if i++; verb == 'F' && i+1 < len(format) && format[i+1] >= '1' && format[i+1] <= '0'+datetime.MaxScale {
				i++
				p.digits = int(format[i] - '0')
			}
			list = append(list, p)
		default:
			list = append(list, piece{plain: format[i]})
		}
	}
	return list
}

// field gives the field that a placeholder sets, if it sets one.
func (p piece) field() (datetime.Field, bool) {
	for f, verbs := range [...]string{"YyC", "mbhB", "de", "HI", "M", "S", "F"} {
		if strings.IndexByte(verbs, p.verb) >= 0 {
			return datetime.Field(f), true
		}
	}
	return 0, false
}

// span gives the fields that a format runs from and to. Without any, First is above Last.
func span(list []piece) datetime.Qualifier {
	q := datetime.Qualifier{First: datetime.Fraction}
	for _, p := range list {
		if f, sets := p.field(); sets {
			q.First, q.Last = min(q.First, f), max(q.Last, f)
		}
		if p.verb == 'F' {
			q.Scale = p.digits
		}
	}
	return q
}

func appendFraction(out []byte, ticks int64, digits int) []byte {
	return append(out, fmt.Sprintf(".%05d", ticks)[:1+digits]...)
}

func formatInstant(t time.Time, format string) string {
	const verbs = "YymdejHIMSpaAbhB"
	layouts := [len(verbs)]string{"2006", "06", "01", "02", "_2", "002", "15", "03", "04", "05", "PM", "Mon", "Monday", "Jan", "Jan", "January"}
	var out []byte
	for _, p := range pieces(format) {
		switch p.verb {
		case 0:
			out = append(out, p.plain)
		case 'C':
			out = datetime.AppendPadded(out, t.Year()/100, 2)
		case 'w':
			out = datetime.AppendPadded(out, int(t.Weekday()), 1)
		case 'F':
			out = appendFraction(out, int64(datetime.PartsOf(t)[datetime.Fraction]), p.digits)
		default:
			out = t.AppendFormat(out, layouts[strings.IndexByte(verbs, p.verb)])
		}
	}
	return string(out)
}

func formatInterval(v values.Value, format string) (string, error) {
	if v.IsNull() {
		return "", nil
	}
	if v.Type.Kind != types.IntervalKind {
		return "", diag.BadArgument.Errorf("the value is %s, where an INTERVAL is needed", v.Type)
	}
	list, monthly := pieces(format), v.Type.To <= types.Month
	first, size := span(list).First, max(v.N, -v.N)
	var out []byte
	for _, p := range list {
		f, sets := p.field()
		switch {
		case p.verb == 0:
			out = append(out, p.plain)
		case !sets || monthly != (f <= datetime.Month):
			return "", diag.IntervalClass.Errorf("%s has no field %%%c", v.Type, p.verb)
		case f == datetime.Fraction:
			out = appendFraction(out, size%values.TicksPerSecond, p.digits)
		case f == first:
			if v.N < 0 {
				out = append(out, '-')
			}
			out = strconv.AppendInt(out, size/f.Unit(), 10)
		default:
			out = datetime.AppendPadded(out, int(size%(f-1).Unit()/f.Unit()), 2)
		}
	}
	return string(out), nil
}
