package types

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Primitive builds a primitive type, other than DATETIME and INTERVAL, from its
// name or a synonym and the numbers in its parentheses.
func Primitive(name string, args ...int) (*Type, error) {
	arg := func(i, otherwise int) int {
		if i < len(args) {
			return args[i]
		}
		return otherwise
	}
	switch name = strings.ToUpper(name); name {
	case "INT":
		return Integer, nil
	case "INT8":
		return BigInt, nil
	case "REAL":
		return SmallFloat, nil
	case "DOUBLE", "DOUBLE PRECISION":
		return Float, nil
	case "CHAR", "CHARACTER", "NCHAR":
		return sized(Char(arg(0, 1)))
	case "VARCHAR", "NVARCHAR", "LVARCHAR":
		return sized(VarChar(arg(0, 1)))
	case "DECIMAL", "DEC", "NUMERIC":
		return scaled(Decimal(arg(0, 16), arg(1, Floating)))
	case "MONEY":
		return scaled(Money(arg(0, 16), arg(1, 2)))
	}
	for _, t := range []*Type{String, Integer, Boolean, TinyInt, SmallInt, BigInt, SmallFloat, Float, Date, Text, Byte} {
		if t.Kind.String() == name {
			return t, nil
		}
	}
	return nil, fmt.Errorf("%s is not a primitive type", name)
}

func sized(t *Type) (*Type, error) {
	if t.Size < 1 || t.Size > MaxCharSize {
		return nil, fmt.Errorf("the size of %s must be from 1 to %d", t, MaxCharSize)
	}
	return t, nil
}

func scaled(t *Type) (*Type, error) {
	if t.Size < 1 || t.Size > MaxPrecision || t.Scale < Floating || t.Scale > t.Size {
		return nil, fmt.Errorf("%s needs a precision from 1 to %d, and a scale no greater", t, MaxPrecision)
	}
	return t, nil
}

// DefaultPrecision is the digits of an INTERVAL's first field when none are given.
func DefaultPrecision(first Unit) int {
	if first == Year {
		return 4
	}
	return 2
}

// UnitNamed finds a unit by name in any letter case.
func UnitNamed(name string) (Unit, bool) {
	i := slices.Index(unitNames[:], strings.ToUpper(name))
	return Unit(max(i, 0)), i >= 0
}

// Qualified builds a DATETIME or INTERVAL type from its qualifier,
// "from(precision) TO to(scale)". A number that is not given is 0.
func Qualified(kind Kind, from string, precision int, to string, scale int) (*Type, error) {
	first, knownFirst := UnitNamed(from)
	last, knownLast := UnitNamed(to)
	if scale == 0 {
		scale = 3
	}
	if precision == 0 {
		precision = DefaultPrecision(first)
	}
	switch {
	case !knownFirst || !knownLast || first > last:
		return nil, fmt.Errorf("%s TO %s is not a valid qualifier", from, to)
	case scale < 1 || scale > 5:
		return nil, fmt.Errorf("FRACTION takes from 1 to 5 digits, not %d", scale)
	case kind == DateTimeKind:
		return DateTime(first, last, scale), nil
	case first <= Month && last > Month:
		return nil, fmt.Errorf("an INTERVAL cannot span %s TO %s, because months differ in length", from, to)
	case precision < 1 || precision > 9:
		return nil, fmt.Errorf("the first field of an INTERVAL takes from 1 to 9 digits, not %d", precision)
	}
	return Interval(first, precision, last, scale), nil
}

// Parse reads the name of a primitive type, such as "decimal(10,2)" or
// "DATETIME YEAR TO SECOND".
func Parse(text string) (*Type, error) {
	var words []string
	numbers := map[int][]int{} // by the count of words before them
	for _, part := range strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" \t(),", r) }) {
		if n, err := strconv.Atoi(part); err == nil {
			numbers[len(words)] = append(numbers[len(words)], n)
		} else {
			words = append(words, strings.ToUpper(part))
		}
	}
	if len(words) == 4 && words[2] == "TO" {
		for _, kind := range []Kind{DateTimeKind, IntervalKind} {
			if words[0] == kind.String() {
				return Qualified(kind, words[1], append(numbers[2], 0)[0], words[3], append(numbers[4], 0)[0])
			}
		}
	}
	return Primitive(strings.Join(words, " "), numbers[len(words)]...)
}
