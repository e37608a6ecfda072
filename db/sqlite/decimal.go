package sqlite

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/ncruces/go-sqlite3"

	"github.com/fgl/fgl/db/schema"
	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values/decimal"
)

// SQLite holds a DECIMAL as an integer or a binary float. This file keeps such
// numbers exact: sums are computed in decimal, and a number that would not come
// back from its column is refused.

const (
	// floatDigits is how many decimal digits every float keeps.
	floatDigits   = 15
	inexactPrefix = "too many digits: "
	// addFunction(places, term, ...) adds in decimal.
	addFunction = "fgl_add"
	// roundFunction takes the place of ROUND, in which 1.005 becomes 1.00.
	roundFunction = "fgl_round"
)

func addFunctions(db *sqlite3.Conn) error {
	const flags = sqlite3.DETERMINISTIC | sqlite3.INNOCUOUS
	return errors.Join(
		db.CreateWindowFunction("sum", 1, flags, func() sqlite3.AggregateFunction { return &sum{} }),
		db.CreateFunction(roundFunction, 1, flags, round), db.CreateFunction(roundFunction, 2, flags, round),
		db.CreateFunction(addFunction, -1, flags, add))
}

// guardDecimals makes a statement's sums exact where they are stored in a
// DECIMAL column, and gives the DECIMAL or character column of each parameter that has one.
func (c *conn) guardDecimals(s *sqltext.Statement) ([]*schema.Column, error) {
	targets := make([]*schema.Column, len(s.Params))
	if s.Kind != sqltext.Insert && s.Kind != sqltext.Update {
		return targets, nil
	}
	table, err := c.table(strings.Trim(s.Table[strings.LastIndexByte(s.Table, '.')+1:], "`\"'"))
	if err != nil {
		return nil, err
	}
	fixed := func(column *schema.Column) bool {
		return column != nil && column.Type != nil && column.Type.IsDecimal() && column.Type.Scale != types.Floating
	}
	s.CallSums(addFunction, func(name string) string {
		if column := table.Column(name); fixed(column) {
			return fmt.Sprint(column.Type.Scale)
		}
		return ""
	})
	for i, p := range s.Params {
		column := table.Column(p.Column)
		if p.Column == "" && p.Position < len(table.Columns) {
			column = &table.Columns[p.Position]
		}
		if p.Role == sqltext.Stored && column != nil && (fixed(column) || column.Type != nil && column.Type.IsCharacter()) {
			targets[i] = column
		}
	}
	return targets, nil
}

// guardQuotients keeps the fraction where a DECIMAL column is divided, or divides.
func (c *conn) guardQuotients(s *sqltext.Statement) error {
	if !s.Mentions("/") {
		return nil
	}
	decimals, err := c.columnsOf(s, (*types.Type).IsDecimal)
	s.KeepFractions(decimals)
	return err
}

// survives reports whether a number comes back from a float, at some places.
func survives(d decimal.Decimal, places int) bool {
	d = d.Round(places)
	return d.Trim().Digits() <= floatDigits || decimal.FromFloat(d.Float64(), 0).Cmp(d) == 0
}

func whole(d decimal.Decimal) (int64, bool) {
	n, ok := d.Int64()
	return n, ok && decimal.FromInt(n).Cmp(d) == 0
}

// bindDecimal binds a number as a number, since text compares above every number.
func (s *stmt) bindDecimal(i int, text []byte) error {
	target := s.targets[i]
	d, ok := decimal.Parse(string(text))
	if !ok || target != nil && target.Type.IsCharacter() {
		return s.fail(s.native.BindRawText(i+1, text))
	}
	if target != nil && d.Digits() > floatDigits {
		d = d.Round(max(target.Type.Scale, floatDigits-d.WholeDigits()))
	}
	if n, is := whole(d); is && (target != nil || d.Digits() > floatDigits) {
		return s.fail(s.native.BindInt64(i+1, n))
	}
	if target != nil && !survives(d, target.Type.Scale) {
		return diag.InexactNumber.Errorf("column %s would not give back %s: SQLite keeps %d digits", target.Name, d, floatDigits)
	}
	return s.fail(s.native.BindFloat(i+1, d.Float64()))
}

// number reads an operand as the decimal that it stands for.
func number(v sqlite3.Value) decimal.Decimal {
	if v.NumericType() == sqlite3.INTEGER {
		return decimal.FromInt(v.Int64())
	}
	return decimal.FromFloat(v.Float(), 0)
}

func add(ctx sqlite3.Context, args ...sqlite3.Value) {
	if len(args) == 0 {
		ctx.ResultError(errors.New(addFunction + " needs arguments"))
		return
	}
	places := args[0].Int()
	var total decimal.Decimal
	for _, arg := range args[1:] {
		if arg.Type() == sqlite3.NULL {
			ctx.ResultNull()
			return
		}
		term := number(arg)
		if -term.Exponent() > places { // A product carries the noise of binary arithmetic.
			term = term.Round(max(places, floatDigits-term.WholeDigits()))
		}
		total = total.Add(term)
	}
	if n, is := whole(total); is {
		ctx.ResultInt64(n)
	} else if survives(total, places) {
		ctx.ResultFloat(total.Float64())
	} else {
		ctx.ResultError(fmt.Errorf("%s%s has more than SQLite's %d", inexactPrefix, total, floatDigits))
	}
}

func round(ctx sqlite3.Context, args ...sqlite3.Value) {
	const mostPlaces = 30
	if args[0].Type() == sqlite3.NULL || args[len(args)-1].Type() == sqlite3.NULL {
		ctx.ResultNull()
		return
	}
	places, f := 0, args[0].Float()
	if len(args) > 1 {
		places = max(0, min(args[1].Int(), mostPlaces))
	}
	if !math.IsInf(f, 0) {
		d := decimal.FromFloat(f, 0)
		// A product carries the noise of binary arithmetic.
		f = d.Round(max(places, floatDigits-d.WholeDigits())).Round(places).Float64()
	}
	ctx.ResultFloat(f)
}

// sum takes the place of SQLite's SUM, in which 0.1 + 0.2 - 0.3 is not 0.
type sum struct {
	total         decimal.Decimal
	count, floats int
}

func (s *sum) Step(_ sqlite3.Context, args ...sqlite3.Value) { s.add(args[0], 1) }

func (s *sum) Inverse(_ sqlite3.Context, args ...sqlite3.Value) { s.add(args[0], -1) }

func (s *sum) add(v sqlite3.Value, sign int) {
	switch v.NumericType() {
	case sqlite3.NULL:
		return
	case sqlite3.INTEGER:
	default:
		s.floats += sign
	}
	term := number(v)
	if sign < 0 {
		term = term.Neg()
	}
	s.total, s.count = s.total.Add(term), s.count+sign
}

func (s *sum) Value(ctx sqlite3.Context) {
	n, fits := s.total.Int64()
	switch {
	case s.count == 0:
		ctx.ResultNull()
	case s.floats > 0:
		ctx.ResultFloat(s.total.Float64())
	case fits:
		ctx.ResultInt64(n)
	default:
		ctx.ResultError(errors.New("integer overflow"))
	}
}
