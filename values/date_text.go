package values

import (
	"cmp"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values/datetime"
)

// mingGuoEpoch is the year before the first of the Ming Guo calendar.
const mingGuoEpoch = 1911

// dateFormat is what DBDATE and DBCENTURY say.
type dateFormat struct {
	order      string // of the letters Y, M and D
	separator  string
	yearDigits int
	century    string
	mingGuo    bool
	strict     bool // it reads only what it writes
}

func newDateFormat(dbdate, dbcentury string) (dateFormat, error) {
	f := dateFormat{separator: "/", yearDigits: 4, century: dbcentury}
	spec := strings.ToUpper(cmp.Or(strings.TrimSpace(dbdate), "MDY4/"))
	spec, f.mingGuo = strings.CutSuffix(spec, "C1")
	for spec != "" && strings.Contains("YMD", spec[:1]) && !strings.Contains(f.order, spec[:1]) {
		f.order, spec = f.order+spec[:1], spec[1:]
		if strings.HasSuffix(f.order, "Y") && spec != "" && spec[0] >= '2' && spec[0] <= '4' {
			f.yearDigits, spec = int(spec[0]-'0'), spec[1:]
		}
	}
	if len(f.order) != len("YMD") {
		return f, diag.BadDBDate.Errorf("DBDATE is %q, which is not a format such as MDY4/ or DMY2-", dbdate)
	}
	switch spec {
	case "-", ".":
		f.separator = spec
	case "0":
		f.separator = ""
	}
	return f, nil
}

func (f *dateFormat) width() int { return f.yearDigits + 2 + 2 + 2*len(f.separator) }

func (f *dateFormat) append(dst []byte, date int64) []byte {
	year, month, day := datetime.Civil(date)
	for i, part := range f.order {
		if i > 0 {
			dst = append(dst, f.separator...)
		}
		switch part {
		case 'Y':
			dst = appendYear(dst, year, f.yearDigits, f.mingGuo)
		case 'M':
			dst = datetime.AppendPadded(dst, month, 2)
		default:
			dst = datetime.AppendPadded(dst, day, 2)
		}
	}
	return dst
}

// appendYear appends the last 2, 3 or 4 digits of a year.
func appendYear(dst []byte, year, digits int, mingGuo bool) []byte {
	if mingGuo {
		if year -= mingGuoEpoch; year <= 0 { // That calendar has no year 0.
			return datetime.AppendPadded(append(dst, '-'), 1-year, digits-1)
		}
	}
	return datetime.AppendPadded(dst, year%[...]int{2: 100, 1000, 10000}[digits], digits)
}

// split finds the three runs of digits in a date. Any usual separator will do,
// and without one the day and the month have two digits each.
func (f *dateFormat) split(s string) (parts [3]string, ok bool) {
	const separators = "/-. "
	joined := !strings.ContainsAny(s, separators)
	if joined && len(s) != 4+2 && len(s) != 4+4 && len(s) != 4+f.yearDigits {
		return parts, false
	}
	yearDigits := len(s) - 4
	for i, part := range f.order {
		length, limit := 0, 2
		if part == 'Y' {
			limit = 4
			if joined {
				limit = yearDigits
			}
		}
		for length < min(limit, len(s)) && s[length]-'0' <= 9 {
			length++
		}
		if length == 0 || f.strict && (length != limit || joined) {
			return parts, false
		}
		parts[i], s = s[:length], s[length:]
		if i < 2 && !joined {
			if s == "" || !strings.Contains(separators, s[:1]) || f.strict && s[:1] != f.separator {
				return parts, false
			}
			s = s[1:]
		}
	}
	return parts, s == ""
}

// parseDate reads a DATE, which is NULL for a text of blanks.
func (l *Locale) parseDate(text string) (Cell, error) {
	f, s := &l.dates, strings.Trim(text, " ")
	if s == "" {
		return Null(), nil
	}
	parts, ok := f.split(s)
	if !ok {
		layout := strings.Join(strings.Split(f.order, ""), f.separator)
		layout = strings.NewReplacer("Y", "yyyy"[:f.yearDigits], "M", "mm", "D", "dd").Replace(layout)
		return Null(), diag.NotADate.Errorf("%.40q is not a date of the form %s", text, layout)
	}
	read := func(letter byte) (n, digits int) {
		part := parts[strings.IndexByte(f.order, letter)]
		for _, digit := range part {
			n = n*10 + int(digit-'0')
		}
		return n, len(part)
	}
	year, yearDigits := read('Y')
	month, _ := read('M')
	day, _ := read('D')
	switch {
	case f.mingGuo:
		year += mingGuoEpoch
	case yearDigits <= 2:
		year = l.ExpandYear(year, month, day)
	}
	return MDY(int64(month), int64(day), int64(year))
}

// ExpandYear gives a year of one or two digits its century, by DBCENTURY.
func (l *Locale) ExpandYear(year, month, day int) int {
	thisYear, thisMonth, today := l.now().Date()
	year += thisYear - thisYear%100
	// Counting in these units keeps the order of dates, whether they exist or not.
	const perMonth, perYear = 32, 13 * 32
	ahead := (year-thisYear)*perYear + (month-int(thisMonth))*perMonth + day - today
	switch century := l.dates.century; {
	case century == "P" && ahead > 0, century == "C" && ahead > 50*perYear:
		return year - 100
	case century == "F" && ahead < 0, century == "C" && ahead < -50*perYear:
		return year + 100
	}
	return year
}
