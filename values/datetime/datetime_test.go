package datetime

import (
	"strconv"
	"testing"
	"time"

	"github.com/fgl/fgl/diag"
)

func clock() time.Time { return time.Date(2027, 2, 10, 9, 30, 0, 0, time.FixedZone("", 3600)) }

func outcome(text []byte, err error) string {
	if err != nil {
		return strconv.Itoa(diag.From(err).Code.Number)
	}
	return string(text)
}

func TestCalendarAgreesWithPackageTime(t *testing.T) {
	for date := int64(MinDate); date <= MaxDate; date += 13 {
		want := time.Date(1899, 12, 31+int(date), 0, 0, 0, 0, time.UTC)
		year, month, day := Civil(date)
		back, err := Date(year, month, day)
		if (Parts{year, month, day}) != PartsOf(want) || back != date || err != nil || Weekday(date) != int(want.Weekday()) {
			t.Fatalf("day %d is %d-%d-%d and then %d, %v; want %v", date, year, month, day, back, err, want)
		}
	}
}

func TestInstantText(t *testing.T) {
	seconds, times := Qualifier{Last: Second}, Qualifier{First: Hour, Last: Minute}
	for _, c := range []struct {
		text string
		q    Qualifier
		want string
	}{
		{" 1850-3-9  1:02:03.9 ", seconds, "1850-03-09 01:02:03"},
		{"2031-03-09 14:20:05", Full(), "2031-03-09 14:20:05.00000"},
		{"2031-03-09T23:20:05Z", DateOnly(), "2031-03-10"},
		{"2031-03-09 14:20:05-05:30", seconds, "2031-03-09 20:50:05"},
		{"2031-03-09T14:20", seconds, "2031-03-09 14:20:00"},
		{"2031-03-09T14:20:59", times, "14:20"},
		{"23:30Z", times, "00:30"},
		{"02-29", Qualifier{First: Month, Last: Day}, "02-29"},
		{".98765", Qualifier{First: Fraction, Last: Fraction, Scale: 2}, ".98"},
		{"12031-03-09", DateOnly(), "-1261"},
		{"2031/03/09", DateOnly(), "-1262"},
		{"2031-03-09", seconds, "-1262"},
		{"2031-02-29", DateOnly(), "-1263"},
		{"2031-02-30T10:00:00Z", seconds, "-1263"},
		{"24:00", times, "-1263"},
		{"2031-03-09 14:20", DateOnly(), "-1264"},
	} {
		instant, err := Parse(c.text, c.q, clock)
		if got := outcome(Append(nil, instant, c.q), err); got != c.want {
			t.Errorf("%q as %v = %s, want %s", c.text, c.q, got, c.want)
		}
	}
}

func TestIntervalText(t *testing.T) {
	years, days := Qualifier{Year, Month, 4, 0}, Qualifier{Day, Fraction, 9, 1}
	for _, c := range []struct {
		text      string
		q         Qualifier
		want, iso string
	}{
		{"-788-5", years, "-788-05", "-P788Y05M"},
		{"P30M", years, "2-06", "P2Y06M"},
		{"-999999999 23:59:59.99", days, "-999999999 23:59:59.9", "-P999999999DT23H59M59.9S"},
		{"+P41DT16H25M30.5S", days, "41 16:25:30.5", "P41DT16H25M30.5S"},
		{"PT90M", Qualifier{Hour, Minute, 2, 0}, "1:30", "PT1H30M"},
		{"12345-1", years, "-1261", ""},
		{"1", years, "-1262", ""},
		{"P", years, "-1262", ""},
		{"1-12", years, "-1263", ""},
		{"1-1x", years, "-1264", ""},
		{"P99999999999999999999D", days, "-1265", ""},
		{"P1D", years, "-1266", ""},
	} {
		interval, err := ParseInterval(c.text, c.q)
		got, iso := outcome(AppendInterval(nil, interval, c.q), err), string(AppendISOInterval(nil, interval, c.q))
		if got != c.want || err == nil && iso != c.iso {
			t.Errorf("%q as %v = %s, %s; want %s, %s", c.text, c.q, got, iso, c.want, c.iso)
		}
	}
}

func TestAdd(t *testing.T) {
	for _, c := range []struct {
		text     string
		interval int64
		monthly  bool
		want     string
	}{
		{"2027-01-31", 1, true, "-1267"},
		{"2027-01-31 10:00", -2, true, "-1267"},
		{"2027-01-30 10:00", -2, true, "2026-11-30 10:00"},
		{"9999-12-31", TicksPerDay, false, "-1267"},
		{"1800-01-01 00:00", -TicksPerMinute, false, "1799-12-31 23:59"},
		{"23:00", 2 * TicksPerHour, false, "01:00"},
	} {
		instant, q, err := ParseAny(c.text, clock)
		if err != nil {
			t.Fatal(err)
		}
		instant, err = Add(instant, q, c.interval, c.monthly, clock)
		if got := outcome(Append(nil, instant, q), err); got != c.want {
			t.Errorf("%s + %d = %s, want %s", c.text, c.interval, got, c.want)
		}
	}
}
