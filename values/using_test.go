package values

import (
	"strings"
	"testing"

	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values/decimal"
)

func TestUsing(t *testing.T) {
	for _, c := range [][]string{ // mask, value, result, settings
		{"#####", "0", "     "},
		{"###.##", "0", "   .00"},
		{"##,###", "-1", "     1"},
		{"&&,&&&", "12", "000012"},
		{"**,***", "123", "***123"},
		{"<<<,<<<", "1234", "1,234"},
		{"<<<,<<<", "123", "123"},
		{"<<<<<", "0", ""},
		{"1&&", "23", "123"},
		{"0", "23", "*"},
		{"####", "73.5", "  74"},
		{"##.#", "99.96", "****"},
		{"---,--&.&&", "-1234.56", " -1,234.56"},
		{"---,--&", "-123", "   -123"},
		{"-##,###.##", "-12.34", "-    12.34"},
		{"---,###.##", "-12.34", "  -  12.34"},
		{"--&", "-582", "***"},
		{"--&.--", "-0.75", " -0.75"},
		{"-&.&&", "-0.001", " 0.00"},
		{"+++,++&", "6301", " +6,301"},
		{"#&.&&-", "-1.5", " 1.50-"},
		{"#&.&&-", "1.5", " 1.50 "},
		{"$$,$$$", "123", "  $123"},
		{"$$,$$$", "12345", "******"},
		{"-,---,-$&.&&", "-12.34", "     -$12.34"},
		{"((((,(($.&&)", "-12.34", "    ($12.34)"},
		{"((((,(($.&&)", "0", "       $.00 "},
		{"($###,##&.&&)", "-7086.4", "($  7,086.40)"},
		{"$$$---,--&.&&", "1234.56", "EUR  1.234,56", "DBFORMAT=EUR:.:,:"},
		{"###,##&.&&@@@", "48210.5", " 48.210,50EUR", "DBFORMAT=:.:,:EUR"},
		{"#&@", "5", " 5DM", "DBFORMAT=:.:,:DM"},
		{"#,###", "1234", "1234", "DBFORMAT=$:*:.:"},
		{"€ #&.& é", "FLOAT=0.25", "€  0.3 é"},
		{"###", "INTEGER=", "   "},
		{"&&&", "'7'", "007"},
		{"ddd, dd mmm yyyy", "DATE=2027-03-09", "Tue, 09 Mar 2027"},
		{"YYYYMMDD", "DATE=0778-08-15", "07780815"},
		{"<mmm 'yy> d", "DATE=2027-03-09", "<Mar '27> d"},
		{"yyy/mmc1", "DATE=2027-03-09", "116/03"},
	} {
		if got, err := localeOf(t, c[3:]...).Using(scalar(t, c[1]), c[0]); got.Str() != c[2] || err != nil {
			t.Errorf("%s USING %q = %q, %v; want %q", c[1], c[0], got.Str(), err, c[2])
		}
	}
}

// FuzzUsing checks that a mask shows every whole digit, or else only stars.
func FuzzUsing(f *testing.F) {
	f.Add("-,---,-$&.&&", int64(-123456), int8(-2))
	f.Add("(<<<.#)@é yyyy", int64(5), int8(1))
	l := localeOf(f, "DBFORMAT=EUR:.:,:Fr")
	f.Fuzz(func(t *testing.T, mask string, coefficient int64, exponent int8) {
		if _, err := l.Using(Value{types.Date, Int(int(exponent) * 5000)}, mask); err != nil {
			t.Fatal(err)
		}
		d := decimal.New(coefficient, int(exponent))
		got, err := l.Using(Value{types.Number, Dec(d)}, mask)
		if err != nil {
			t.Fatal(err)
		}
		digits := 0
		for _, c := range got.Str() {
			if c >= '0' && c <= '9' {
				digits++
			}
		}
		if digits < d.WholeDigits() && strings.Trim(got.Str(), "*") != "" {
			t.Errorf("%v USING %q = %q", d, mask, got.Str())
		}
	})
}
