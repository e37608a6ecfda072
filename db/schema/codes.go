package schema

import (
	"cmp"

	"github.com/fgl/fgl/types"
)

// The type codes of a file.
const (
	codeChar        = 0
	codeSmallInt    = 1
	codeInteger     = 2
	codeFloat       = 3
	codeSmallFloat  = 4
	codeDecimal     = 5
	codeSerial      = 6
	codeDate        = 7
	codeMoney       = 8
	codeDateTime    = 10
	codeByte        = 11
	codeText        = 12
	codeVarChar     = 13
	codeInterval    = 14
	codeNChar       = 15
	codeNVarChar    = 16
	codeInt8        = 17
	codeSerial8     = 18
	codeBoolean     = 45
	codeBigInt      = 52
	codeBigSerial   = 53
	codeLongVarChar = 201
	codeLongNVar    = 202

	notNull       = 256
	floatingScale = 255
	secondCode    = 10 // the fractions follow it
	fractionCode  = 12 // FRACTION as a first field
)

// plainTypes lists the types that have one length. The first of a kind is written.
var plainTypes = [...]struct {
	code, length int
	t            *types.Type
}{
	{codeSmallInt, 2, types.SmallInt},
	{codeSmallInt, 2, types.TinyInt},
	{codeInteger, 4, types.Integer},
	{codeSerial, 4, types.Integer},
	{codeBigInt, 8, types.BigInt},
	{codeBigSerial, 8, types.BigInt},
	{codeInt8, 10, types.BigInt},
	{codeSerial8, 10, types.BigInt},
	{codeFloat, 8, types.Float},
	{codeSmallFloat, 4, types.SmallFloat},
	{codeDate, 4, types.Date},
	{codeByte, 56, types.Byte},
	{codeText, 56, types.Text},
	{codeBoolean, 1, types.Boolean},
}

// decode gives nil for a code or a length that names no type.
func decode(code, length int) *types.Type {
	for _, plain := range plainTypes {
		if plain.code == code {
			return plain.t
		}
	}
	if length < 0 {
		length += 1 << 16
	}
	high, low := length>>8, length&0xff
	var t *types.Type
	var err error
	switch {
	case code == codeChar || code == codeNChar:
		t, err = types.Primitive("CHAR", length)
	case code == codeVarChar:
		t, err = types.Primitive("VARCHAR", low)
	case code == codeNVarChar || code == codeLongVarChar || code == codeLongNVar:
		t, err = types.Primitive("VARCHAR", length)
	case code == codeDecimal && low == floatingScale:
		t, err = types.Primitive("DECIMAL", high)
	case code == codeDecimal:
		t, err = types.Primitive("DECIMAL", high, low)
	case code == codeMoney:
		t, err = types.Primitive("MONEY", high, low)
	case code == codeDateTime || code == codeInterval:
		t, err = decodeQualifier(code, high, low>>4, low&0xf)
	}
	if err != nil {
		return nil
	}
	return t
}

// decodeQualifier uses that the codes of two fields differ by the digits between them.
func decodeQualifier(code, digits, first, last int) (*types.Type, error) {
	from, to := min(types.Unit(first/2), types.Fraction), types.Unit(last/2)
	scale := max(last-secondCode, 0)
	if scale > 0 {
		to = types.Fraction
	}
	if code == codeDateTime {
		return types.Qualified(types.DateTimeKind, from.String(), 0, to.String(), scale)
	}
	precision := digits - (last - first)
	if from == types.Fraction {
		precision = 0
	}
	return types.Qualified(types.IntervalKind, from.String(), precision, to.String(), scale)
}

func encode(c Column) (code, length int) {
	t := cmp.Or(c.Type, types.String)
	switch {
	case c.Serial && t.Kind == types.BigIntKind:
		return codeBigSerial, 8
	case c.Serial:
		return codeSerial, 4
	}
	for _, plain := range plainTypes {
		if plain.t.Kind == t.Kind {
			return plain.code, plain.length
		}
	}
	switch t.Kind {
	case types.CharKind:
		return codeChar, t.Size
	case types.VarCharKind:
		return codeLongVarChar, t.Size
	case types.DecimalKind:
		return codeDecimal, t.Size<<8 | t.Scale&floatingScale
	case types.MoneyKind:
		return codeMoney, t.Size<<8 | t.Scale
	case types.DateTimeKind:
		return codeDateTime, encodeQualifier(t, types.DefaultPrecision(t.From))
	case types.IntervalKind:
		return codeInterval, encodeQualifier(t, t.Size)
	}
	return codeLongVarChar, types.MaxCharSize
}

func encodeQualifier(t *types.Type, precision int) int {
	first, last := 2*int(t.From), 2*int(t.To)
	if t.To == types.Fraction {
		last = secondCode + t.Scale
	}
	digits := precision + last - first
	if first == fractionCode {
		digits = t.Scale
	}
	return digits<<8 | first<<4 | last
}
