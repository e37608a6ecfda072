package driver

import "github.com/fgl/fgl/types"

// TimeType gives the DATETIME of a native time whose seconds have some places.
// A negative number stands for as many as there are.
func TimeType(from types.Unit, places int) *types.Type {
	switch {
	case places == 0:
		return types.DateTime(from, types.Second, 0)
	case places < 0 || places > types.Timestamp.Scale:
		places = types.Timestamp.Scale
	}
	return types.DateTime(from, types.Fraction, places)
}

// DecimalType gives the DECIMAL of a native one, which floats if BDL has no such sizes.
func DecimalType(precision, scale int) *types.Type {
	if precision < 1 || precision > types.MaxPrecision || scale > precision {
		return types.Number
	}
	return types.Decimal(precision, scale)
}

// TextType gives a CHAR or VARCHAR, or nil if BDL has no such size.
func TextType(kind types.Kind, size int) *types.Type {
	if size < 1 || size > types.MaxCharSize {
		return nil
	}
	return &types.Type{Kind: kind, Size: size}
}
