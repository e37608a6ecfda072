package db

import (
	"math"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/values/datetime"
	"github.com/fgl/fgl/values/decimal"
)

// direct is the short way for a native value that plainly fits its variable. It
// gives what storeValue would store.
func direct(native *driver.Value, column, to *types.Type) (_ values.Cell, fits bool) {
	if native.Null {
		return values.Cell{}, false
	}
	switch to.Kind {
	case types.IntegerKind:
		return values.Int(native.N), native.Kind == driver.BigInt && -math.MaxInt32 <= native.N && native.N <= math.MaxInt32
	case types.BigIntKind:
		return values.Int(native.N), native.Kind == driver.BigInt && native.N != values.NullN
	case types.StringKind, types.VarCharKind:
		if n := len(native.Bytes); native.Kind == driver.Text && n > 0 && (n <= to.Size || to.Kind == types.StringKind) && (column == nil || column.IsCharacter()) {
			return values.Str(string(native.Bytes)), true
		}
	case types.DecimalKind, types.MoneyKind:
		if native.Kind == driver.Float && to.Scale >= 0 && to.Scale <= floatDigits {
			return directDecimal(math.Float64frombits(uint64(native.N)), to)
		}
	case types.DateKind:
		if native.Kind == driver.Text && column != nil && column.Kind == types.DateKind {
			return directDate(native.Bytes)
		}
	}
	return values.Cell{}, false
}

// directDecimal uses that only one decimal of so few digits rounds to a float.
func directDecimal(f float64, to *types.Type) (_ values.Cell, fits bool) {
	unit := math.Pow10(to.Scale)
	n := math.RoundToEven(f * unit)
	if n/unit != f || math.Abs(n) >= math.Pow10(min(to.Size, floatDigits)) {
		return values.Cell{}, false
	}
	return values.Dec(decimal.New(int64(n), -to.Scale)), true
}

func directDate(text []byte) (_ values.Cell, fits bool) {
	if len(text) != len("yyyy-mm-dd") || text[4] != '-' || text[7] != '-' {
		return values.Cell{}, false
	}
	n := 0
	for _, i := range [...]int{0, 1, 2, 3, 5, 6, 8, 9} {
		if text[i]-'0' > 9 {
			return values.Cell{}, false
		}
		n = n*10 + int(text[i]-'0')
	}
	date, err := datetime.Date(n/10000, n/100%100, n%100)
	return values.Int(date), err == nil
}
