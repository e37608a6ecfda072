package util

import (
	"math"
	"strings"
	"time"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/values/datetime"
)

var dateClass = &builtins.Class{
	Name: "Date",
	Doc:  "Functions of DATE.",
	Static: []builtins.Func{{
		Sig: "isLeapYear(year INTEGER) RETURNS BOOLEAN",
		Doc: "Reports whether the year has a February 29.",
		Run: func(c *builtins.Call) error { return c.Return(values.Bool(!c.IsNull(0) && datetime.IsLeap(c.Int(0)))) },
	}, {
		Sig: "parse(s STRING, format STRING) RETURNS DATE",
		Doc: "Reads a date by a mask of `dd`, `ddd`, `mm`, `mmm`, `yy` and `yyyy`. It is NULL if the text does not fit.",
		Run: func(c *builtins.Call) error {
			format := strings.NewReplacer("%", "%%", "yyyy", "%Y", "yy", "%y", "mmm", "%b", "mm", "%m", "ddd", "%a", "dd", "%d").
				Replace(strings.ToLower(c.String(1)))
			v := parseInstant(c.Locale, c.String(0), format)
			if v.IsNull() {
				return c.Return(v.Cell)
			}
			return c.ReturnOr(c.Locale.Convert(v, types.Date))
		},
	}},
}

var datetimeClass = &builtins.Class{
	Name: "Datetime",
	Doc: "Functions of DATETIME, which take a DATE too. Local time is that of TZ, and missing leading fields are today's. " +
		"A format has the placeholders of C's `strftime`, `%Y %y %C %m %d %e %j %H %I %M %S %p %a %A %b %h %B %w %D %R %T %r %c %x %X %n %t`, " +
		"with English names. `%F` is the fraction with its dot, and `%F3` its first three digits.",
	Static: []builtins.Func{{
		Sig: "format(t ANY, format STRING) RETURNS STRING",
		Doc: "Writes a value by a format.",
		Run: func(c *builtins.Call) error {
			v, err := instant(c)
			if err != nil || v.IsNull() {
				return c.ReturnOr(values.Null(), err)
			}
			return c.ReturnText(formatInstant(c.Locale.Parts(v).Time(time.UTC), c.String(1)))
		},
	}, {
		Sig: "parse(s STRING, format STRING) RETURNS ANY",
		Doc: "Reads a DATETIME with the fields of the format. It is NULL if the text does not fit.",
		Run: func(c *builtins.Call) error { return c.ReturnValue(parseInstant(c.Locale, c.String(0), c.String(1))) },
	}, {
		Sig: "toUTC(t ANY) RETURNS ANY",
		Doc: "Converts local time to UTC, with the same fields.",
		Run: func(c *builtins.Call) error { return changeZone(c, c.Locale.Zone(), time.UTC) },
	}, {
		Sig: "toLocalTime(t ANY) RETURNS ANY",
		Doc: "Converts UTC to local time, with the same fields.",
		Run: func(c *builtins.Call) error { return changeZone(c, time.UTC, c.Locale.Zone()) },
	}, {
		Sig: "getCurrentAsUTC() RETURNS DATETIME YEAR TO FRACTION(5)",
		Doc: "Gives the present time in UTC.",
		Run: func(c *builtins.Call) error {
			return c.Return(c.Locale.FromTime(c.Locale.Now().UTC(), types.Timestamp))
		},
	}, {
		Sig: "toSecondsSinceEpoch(t ANY) RETURNS FLOAT",
		Doc: "Counts the seconds from 1970-01-01 00:00 UTC to a local time.",
		Run: func(c *builtins.Call) error {
			v, err := instant(c)
			if err != nil || v.IsNull() {
				return c.ReturnOr(values.Null(), err)
			}
			return c.Return(values.Float(float64(c.Locale.Time(v).UnixMicro()/microsPerTick) / values.TicksPerSecond))
		},
	}, {
		Sig: "fromSecondsSinceEpoch(t FLOAT) RETURNS ANY",
		Doc: "Gives the local time of such a count, as YEAR TO SECOND, or YEAR TO FRACTION(5) if it has a fraction.",
		Run: fromEpoch,
	}},
}

var intervalClass = &builtins.Class{
	Name: "Interval",
	Doc: "Functions of INTERVAL. A format has `%Y` and `%m`, or `%d`, `%H`, `%M`, `%S` and `%F`. " +
		"Its greatest field has the sign and as many digits as it needs.",
	Static: []builtins.Func{{
		Sig: "format(t ANY, format STRING) RETURNS STRING",
		Doc: "Writes a value by a format.",
		Run: func(c *builtins.Call) error {
			text, err := formatInterval(c.Args[0], c.String(1))
			return c.ReturnOr(values.StrOrNull(text), err)
		},
	}, {
		Sig: "parse(s STRING, format STRING) RETURNS ANY",
		Doc: "Reads an INTERVAL with the fields of the format. It is NULL if the text does not fit.",
		Run: func(c *builtins.Call) error { return c.ReturnValue(parseInterval(c.String(0), c.String(1))) },
	}},
}

const microsPerTick = 1_000_000 / values.TicksPerSecond

// instant reads the first argument as a DATETIME. A text may be a DATE too.
func instant(c *builtins.Call) (v values.Value, err error) {
	if v = c.Args[0]; v.Type.Kind == types.DateTimeKind {
		return v, nil
	}
	if v.Type.IsCharacter() {
		if cell, err := c.Locale.Extend(v, types.Timestamp); err == nil {
			return values.Value{Type: types.Timestamp, Cell: cell}, nil
		}
	}
	if v.Cell, err = c.Locale.Convert(v, types.Date); err == nil {
		v.Cell, err = c.Locale.Convert(values.Value{Type: types.Date, Cell: v.Cell}, types.Timestamp)
	}
	return values.Value{Type: types.Timestamp, Cell: v.Cell}, err
}

func changeZone(c *builtins.Call, from, to *time.Location) error {
	v, err := instant(c)
	if err != nil {
		return err
	}
	if !v.IsNull() {
		v.Cell = c.Locale.FromTime(c.Locale.Parts(v).Time(from).In(to), v.Type)
	}
	return c.ReturnValue(v)
}

func fromEpoch(c *builtins.Call) error {
	const beyondAnyYear = 1e12
	result := values.Value{Type: types.DateTime(types.Year, types.Second, 0), Cell: values.Null()}
	if seconds := c.Float(0); math.Abs(seconds) < beyondAnyYear {
		whole := math.Floor(seconds)
		ticks := int64(math.Round((seconds - whole) * values.TicksPerSecond))
		if ticks != 0 {
			result.Type = types.Timestamp
		}
		moment := time.Unix(int64(whole), ticks*microsPerTick*int64(time.Microsecond))
		result.Cell = c.Locale.FromTime(moment.In(c.Locale.Zone()), result.Type)
	}
	return c.ReturnValue(result)
}
