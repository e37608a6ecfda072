package sqlite

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"sync"
	"time"

	"github.com/ncruces/go-sqlite3"

	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/types"
)

// SQLite holds a date as ISO text. This file computes with such dates as BDL does.

const (
	plusFunction  = "fgl_plus"
	minusFunction = "fgl_minus"
	secondsPerDay = 24 * 60 * 60
	lastYear      = 9999
)

func addDateFunctions(db *sqlite3.Conn) (err error) {
	define := func(name string, count int, f func(sqlite3.Context, []sqlite3.Value) error) {
		err = errors.Join(err, db.CreateFunction(name, count, sqlite3.DETERMINISTIC|sqlite3.INNOCUOUS,
			func(ctx sqlite3.Context, args ...sqlite3.Value) {
				if slices.ContainsFunc(args, func(v sqlite3.Value) bool { return v.Type() == sqlite3.NULL }) {
					ctx.ResultNull()
				} else if err := f(ctx, args); err != nil {
					ctx.ResultError(err)
				}
			}))
	}
	define(plusFunction, 2, func(ctx sqlite3.Context, v []sqlite3.Value) error { return combine(ctx, v[0], v[1], 1) })
	define(minusFunction, 2, func(ctx sqlite3.Context, v []sqlite3.Value) error { return combine(ctx, v[0], v[1], -1) })
	define("mdy", 3, mdy)
	define("year", 1, datePart(time.Time.Year))
	define("month", 1, datePart(time.Time.Month))
	define("day", 1, datePart(time.Time.Day))
	define("weekday", 1, datePart(time.Time.Weekday))
	return err
}

// guardDates makes a statement's sums count in days where they hold a date.
func (c *conn) guardDates(s *sqltext.Statement) (err error) {
	if !s.Mentions("+") && !s.Mentions("-") {
		return nil
	}
	columns := sync.OnceValue(func() (names []string) {
		names, err = c.columnsOf(s, func(t *types.Type) bool { return t.Kind == types.DateKind || t.Kind == types.DateTimeKind })
		return names
	})
	s.CallDateSums(plusFunction, minusFunction, func(name string) bool { return slices.Contains(columns(), name) })
	return err
}

// dateOf reads the date that a value starts with.
func dateOf(v sqlite3.Value) (date time.Time, is bool) {
	if v.Type() != sqlite3.TEXT {
		return date, false
	}
	text := v.Text()
	date, err := time.Parse(time.DateOnly, text[:min(len(text), len(time.DateOnly))])
	return date, err == nil
}

func hasTime(v sqlite3.Value) bool {
	if v.Type() != sqlite3.TEXT {
		return false
	}
	text := v.Text()
	_, dated := dateOf(v)
	return dated && len(text) > len(time.DateOnly) || len(text) >= len("hh:mm") && text[2] == ':'
}

// combine adds or subtracts dates, days and ordinary numbers.
func combine(ctx sqlite3.Context, a, b sqlite3.Value, sign int64) error {
	first, firstIsDate := dateOf(a)
	second, secondIsDate := dateOf(b)
	switch {
	case hasTime(a) || hasTime(b):
		return errors.New("a DATETIME cannot be added to or subtracted from in SQLite: compute it in BDL")
	case firstIsDate && secondIsDate && sign < 0:
		ctx.ResultInt64((first.Unix() - second.Unix()) / secondsPerDay)
	case firstIsDate:
		return addDays(ctx, first, b, sign)
	case secondIsDate && sign > 0:
		return addDays(ctx, second, a, sign)
	case secondIsDate:
		return errors.New("a date can be subtracted only from a date")
	default:
		total := a.Float() + float64(sign)*b.Float()
		// Whole numbers that overflow become a float, as with SQLite's operators.
		n := a.Int64() + sign*b.Int64()
		if a.NumericType() == sqlite3.INTEGER && b.NumericType() == sqlite3.INTEGER && math.Abs(float64(n)-total) < 1<<62 {
			ctx.ResultInt64(n)
		} else {
			ctx.ResultFloat(total)
		}
	}
	return nil
}

func addDays(ctx sqlite3.Context, date time.Time, days sqlite3.Value, sign int64) error {
	const mostDays = lastYear * 366
	if kind := days.NumericType(); kind != sqlite3.INTEGER && kind != sqlite3.FLOAT {
		return fmt.Errorf("'%s' is not a number of days", days.Text())
	}
	date = date.AddDate(0, 0, int(sign*max(-mostDays, min(days.Int64(), mostDays))))
	if date.Year() < 1 || date.Year() > lastYear {
		return errors.New("the date is out of range")
	}
	ctx.ResultText(date.Format(time.DateOnly))
	return nil
}

func mdy(ctx sqlite3.Context, args []sqlite3.Value) error {
	text := fmt.Sprintf("%04d-%02d-%02d", args[2].Int64(), args[0].Int64(), args[1].Int64())
	if date, err := time.Parse(time.DateOnly, text); err != nil || date.Year() < 1 {
		return fmt.Errorf("MDY: there is no day %s", text)
	}
	ctx.ResultText(text)
	return nil
}

func datePart[T ~int](part func(time.Time) T) func(sqlite3.Context, []sqlite3.Value) error {
	return func(ctx sqlite3.Context, args []sqlite3.Value) error {
		date, is := dateOf(args[0])
		if !is {
			return fmt.Errorf("'%s' is not a date", args[0].Text())
		}
		ctx.ResultInt(int(part(date)))
		return nil
	}
}
