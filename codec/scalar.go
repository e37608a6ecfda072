package codec

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"github.com/fgl/fgl/codec/jsonscan"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/values/datetime"
	"github.com/fgl/fgl/values/decimal"
)

// AppendScalar appends a scalar as text outside JSON has it: the JSON form
// without quotes or padding. NULL appends nothing, and a BYTE its bytes.
func AppendScalar(dst []byte, l *values.Locale, v values.Value, o Options) ([]byte, error) {
	switch t := v.Type; {
	case v.Cell.IsNull():
		return dst, nil
	case t.Kind == types.CharKind:
		return append(dst, strings.TrimRight(v.Str(), " ")...), nil
	case t.IsCharacter():
		return append(dst, v.Str()...), nil
	case t.Kind == types.BooleanKind:
		return strconv.AppendBool(dst, v.N != 0), nil
	case t.IsInteger():
		return strconv.AppendInt(dst, v.N, 10), nil
	case t.IsNumeric():
		return appendReal(dst, v), nil
	case t.IsLob():
		data, err := v.Lob().Bytes()
		return append(dst, data...), err
	}
	return append(dst, strings.TrimLeft(string(appendTime(nil, l, v, o)), " ")...), nil
}

// ParseScalar is the inverse of [AppendScalar]. It also reads a BOOLEAN as 1 or
// 0, and a DATE by DBDATE. It is not ok for a text that does not fit the type.
func ParseScalar(l *values.Locale, text string, t *types.Type) (c values.Cell, ok bool) {
	switch {
	case text == "":
		return values.Blank(t), true
	case t.IsLob():
		return values.Object(values.MemoryLob([]byte(text))), true
	case !t.IsCharacter():
		text = strings.TrimSpace(text)
	}
	c, ok = parseScalar(l, text, t, false)
	if !ok && t.Kind == types.DateKind && !hasISOShape(text) {
		return convert(l, values.StrValue(text), t)
	}
	return c, ok
}

// Expectation says, for a message, what a scalar type accepts.
func Expectation(t *types.Type) string {
	switch {
	case t.Kind == types.BooleanKind:
		return describe(t)
	case t.IsNumeric():
		return fmt.Sprintf("%s that fits %s", describe(t), t)
	case t.Kind == types.DateKind:
		return "a date as yyyy-mm-dd"
	}
	return "a valid " + t.String()
}

func appendReal(dst []byte, v values.Value) []byte {
	switch v.Type.Kind {
	case types.FloatKind:
		return jsonscan.AppendFloat(dst, v.Float(), 64)
	case types.SmallFloatKind:
		return jsonscan.AppendFloat(dst, v.Float(), 32)
	}
	if v.Type.Scale == types.Floating {
		return v.Dec().Trim().Append(dst)
	}
	return v.Dec().Append(dst)
}

func appendTime(dst []byte, l *values.Locale, v values.Value, o Options) []byte {
	switch t := v.Type; {
	case t.Kind == types.IntervalKind && o.ISOIntervals:
		return values.AppendISODuration(dst, v)
	case t.Kind == types.IntervalKind:
		return l.Neutral().AppendPadded(dst, v)
	case t.Kind == types.DateKind || o.Times == NativeTime || t.From != types.Year || t.To < types.Minute:
		return l.Neutral().AppendText(dst, v)
	}
	layout := "2006-01-02T15:04:05"
	if v.Type.To == types.Fraction {
		layout += ".00000"[:1+v.Type.Scale]
	}
	if o.Times == UTCTime {
		return l.Time(v).UTC().AppendFormat(dst, layout+"Z")
	}
	return l.Time(v).AppendFormat(dst, layout+"-07:00")
}

func convert(l *values.Locale, v values.Value, t *types.Type) (values.Cell, bool) {
	c, err := l.Convert(v, t)
	return c, err == nil
}

// parseScalar reads any scalar but TEXT and BYTE. An integer takes a fraction
// only if truncate is set.
func parseScalar(l *values.Locale, text string, t *types.Type, truncate bool) (values.Cell, bool) {
	switch t.Kind {
	case types.StringKind:
		return values.Str(text), true
	case types.CharKind, types.VarCharKind:
		return convert(l, values.StrValue(text), t)
	case types.BooleanKind:
		isTrue := text == "1" || strings.EqualFold(text, "true")
		return values.Bool(isTrue), isTrue || text == "0" || strings.EqualFold(text, "false")
	case types.TinyIntKind, types.SmallIntKind, types.IntegerKind, types.BigIntKind:
		n, ok := parseInteger(text, truncate)
		low, high, _ := values.IntRange(t)
		return values.Int(n), ok && n >= low && n <= high
	case types.DecimalKind, types.MoneyKind:
		d, ok := decimal.Parse(text)
		if !ok {
			return values.Null(), false
		}
		c, err := values.FitDecimal(d, t)
		return c, err == nil
	case types.FloatKind, types.SmallFloatKind:
		f, err := strconv.ParseFloat(text, 64)
		if err != nil || strings.Trim(text, "0123456789+-.eE") != "" { // Go reads NaN and hexadecimal too.
			return values.Null(), false
		}
		return convert(l, values.Value{Type: types.Float, Cell: values.Float(f)}, t)
	}
	switch text = strings.TrimSpace(text); {
	case text == "":
		return values.Null(), true
	case t.Kind == types.DateKind:
		return parseDate(text)
	case t.Kind == types.DateTimeKind:
		return parseDateTime(l, text, t)
	}
	return convert(l.Neutral(), values.StrValue(text), t)
}

func parseInteger(text string, truncate bool) (int64, bool) {
	if n, err := strconv.Atoi(text); err == nil {
		return int64(n), true
	}
	d, ok := decimal.Parse(text)
	if !ok || !truncate && d.Truncate(0).Cmp(d) != 0 {
		return 0, false
	}
	return d.Int64()
}

func hasISOShape(text string) bool {
	return len(text) >= len(time.DateOnly) && text[4] == '-' && text[7] == '-'
}

func parseDate(text string) (values.Cell, bool) {
	moment, err := time.Parse(time.DateOnly, text)
	if err != nil {
		return values.Null(), false
	}
	day, err := datetime.Date(moment.Year(), int(moment.Month()), moment.Day())
	return values.Int(day), err == nil
}

// unixTime turns a JSON number, which counts seconds, into the form that counts milliseconds.
func unixTime(seconds string) string {
	if d, ok := decimal.Parse(seconds); ok {
		if ms, ok := d.Mul(decimal.FromInt(1000)).Int64(); ok {
			return fmt.Sprintf("/Date(%d)/", ms)
		}
	}
	return seconds
}

func parseDateTime(l *values.Locale, text string, t *types.Type) (values.Cell, bool) {
	if rest, isUnix := strings.CutPrefix(text, "/Date("); isUnix {
		rest, closed := strings.CutSuffix(rest, ")/")
		if zone := strings.LastIndexAny(rest, "Z+-"); zone > 0 {
			rest = rest[:zone]
		}
		ms, err := strconv.ParseInt(rest, 10, 64)
		moment := time.UnixMilli(ms).In(l.Zone())
		if err != nil || !closed || moment.Year() < 1 || moment.Year() > 9999 {
			return values.Null(), false
		}
		return l.FromTime(moment, t), true
	}
	neutral := l.Neutral()
	c, ok := convert(neutral, values.StrValue(text), t)
	// A text that starts with a whole date shows its fields, which need not be the type's.
	for last := types.Fraction; !ok && last >= types.Day && hasISOShape(text); last-- {
		written := types.DateTime(types.Year, last, datetime.MaxScale)
		if c, ok = convert(neutral, values.StrValue(text), written); ok {
			return convert(neutral, values.Value{Type: written, Cell: c}, t)
		}
	}
	return c, ok
}

// localNumber gives a JSON number with the locale's decimal separator.
func localNumber(l *values.Locale, text string) string {
	if strings.Contains(text, ".") {
		half := l.Text(values.Value{Type: types.Decimal(2, 1), Cell: values.Dec(decimal.New(15, -1))})
		return strings.Replace(text, ".", strings.Trim(half, "15"), 1)
	}
	return text
}
