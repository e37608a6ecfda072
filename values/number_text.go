package values

import (
	"bytes"
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values/decimal"
)

// numberFormat is what DBFORMAT or DBMONEY says.
type numberFormat struct{ front, thousands, point, back string }

func newNumberFormat(dbformat, dbmoney string) numberFormat {
	if dbformat != "" {
		parts := strings.Split(dbformat+":::", ":")
		for i, part := range parts {
			if part == "*" {
				parts[i] = ""
			}
		}
		return numberFormat{parts[0], parts[1], cmp.Or(parts[2], "."), parts[3]}
	}
	i := strings.LastIndexByte(dbmoney, ',')
	if i >= 0 {
		return numberFormat{dbmoney[:i], ".", ",", dbmoney[i+1:]}
	}
	front, back, _ := strings.Cut(cmp.Or(dbmoney, "$."), ".")
	return numberFormat{front, ",", ".", back}
}

// parse reads a number, which is NULL for a text of blanks. Thousands separators
// are refused: where the dot is one, 1.234 must not pass as a fraction.
func (f *numberFormat) parse(text string, money bool) (Value, error) {
	s := strings.Trim(text, " ")
	if s == "" {
		return Value{types.Integer, Null()}, nil
	}
	if money {
		s = strings.TrimSuffix(s, strings.Trim(f.back, " "))
		if before, after, found := strings.Cut(s, strings.Trim(f.front, " ")); found && (before == "" || before == "-" || before == "+") {
			s = before + strings.TrimLeft(after, " ")
		}
		s = strings.TrimRight(s, " ")
	}
	if f.point == "." || !strings.Contains(s, ".") {
		if v, ok := parseNumber(strings.Replace(s, f.point, ".", 1)); ok {
			return v, nil
		}
	}
	return Value{types.Integer, Null()}, diag.NotANumber.Errorf("%.40q is not a number", text)
}

// shown gives the digits that a decimal or a float shows, and how many it may have.
func (v Value) shown() (d decimal.Decimal, precision int) {
	switch {
	case v.Type.IsFloat():
		precision = floatDigits
		if v.Type.Kind == types.SmallFloatKind {
			precision = smallFloatDigits
		}
		return decimal.FromFloat(v.Float(), precision), precision
	case v.Type.Scale == types.Floating:
		return v.Dec().RoundDigits(v.Type.Size), v.Type.Size
	}
	if d, ok := v.Dec().Fix(types.MaxPrecision, v.Type.Scale); ok {
		return d, v.Type.Size
	}
	return v.Dec(), v.Type.Size
}

func isFloating(t *types.Type) bool { return t.IsFloat() || t.Scale == types.Floating }

// append appends a decimal or a float that is not NULL.
func (f *numberFormat) append(dst []byte, v Value) []byte {
	start := len(dst)
	if d, precision := v.shown(); isFloating(v.Type) {
		dst = appendFloating(dst, d, precision)
	} else {
		dst = d.Append(dst)
	}
	return f.localize(dst, start, v.Type)
}

// localize gives the number at dst[start:] its separator and currency symbols.
func (f *numberFormat) localize(dst []byte, start int, t *types.Type) []byte {
	if f.point != "." {
		if i := bytes.IndexByte(dst[start:], '.'); i >= 0 {
			dst = slices.Replace(dst, start+i, start+i+1, []byte(f.point)...)
		}
	}
	if t.Kind != types.MoneyKind {
		return dst
	}
	if dst[start] == '-' {
		start++
	}
	return append(slices.Insert(dst, start, []byte(f.front)...), f.back...)
}

// The columns that a floating decimal takes beyond its digits, and the digits
// before the point (of 1e-8) below which it takes an exponent.
const (
	floatingMargin = 7
	leastPlain     = -7
)

// appendFloating appends the text of a DECIMAL(precision), with a dot.
func appendFloating(dst []byte, d decimal.Decimal, precision int) []byte {
	d = d.Trim()
	whole := d.WholeDigits()
	length := max(whole, 1) + 1 + max(-d.Exponent(), 1)
	if d.Sign() < 0 {
		length++
	}
	if whole < leastPlain || length > precision+floatingMargin {
		return appendScientific(dst, d)
	}
	if dst = d.Append(dst); d.Exponent() >= 0 {
		dst = append(dst, ".0"...)
	}
	return dst
}

func appendScientific(dst []byte, d decimal.Decimal) []byte {
	exponent := d.WholeDigits() - 1
	dst = d.Trim().Mul(decimal.New(1, -exponent)).Append(dst)
	return strconv.AppendInt(append(dst, 'e'), int64(exponent), 10)
}

// shorten gives the most exact text of a decimal or a float that fits a size:
// with fewer places, or else with an exponent. It is nil if none does.
func (l *Locale) shorten(v Value, size int) []byte {
	d, _ := v.shown()
	fit := func(text []byte) []byte {
		if text = l.numbers.localize(text, 0, v.Type); l.Length(string(text)) > size {
			return nil
		}
		return text
	}
	if whole := d.WholeDigits(); whole >= leastPlain && whole <= size {
		for places := min(max(-d.Exponent(), 0), size); places >= 0; places-- {
			rounded := d.Round(places)
			if isFloating(v.Type) {
				rounded = rounded.Trim()
			}
			if text := fit(rounded.Append(nil)); text != nil {
				return text
			}
		}
	}
	for digits := d.Digits(); digits > 0; digits-- {
		if text := fit(appendScientific(nil, d.RoundDigits(digits))); text != nil {
			return text
		}
	}
	if d.WholeDigits() < leastPlain {
		return fit([]byte("0"))
	}
	return nil
}
