package types

import "slices"

// Identical reports whether two types have the same structure: the same sizes
// and member names. Attributes, TYPE names and methods do not count.
func Identical(a, b *Type) bool {
	if a == b {
		return true
	}
	if a.Kind != b.Kind || a.Size != b.Size || a.Scale != b.Scale || a.From != b.From || a.To != b.To {
		return false
	}
	switch a.Kind {
	case RecordKind:
		return slices.EqualFunc(a.Fields, b.Fields, func(x, y Field) bool {
			return SameName(x.Name, y.Name) && Identical(x.Type, y.Type)
		})
	case StaticArrayKind, DynamicArrayKind, DictionaryKind:
		return Identical(a.Elem, b.Elem)
	case FunctionKind:
		return SameSignature(a.Sig, b.Sig)
	case InterfaceKind:
		return a.Methods == b.Methods
	case ObjectKind:
		return SameName(a.Class, b.Class)
	}
	return true
}

// SameSignature reports equal parameter names, parameter types and results.
func SameSignature(a, b *Signature) bool {
	return a == b || slices.EqualFunc(a.Results, b.Results, sameInSignature) &&
		slices.EqualFunc(a.Params, b.Params, func(x, y Param) bool {
			return SameName(x.Name, y.Name) && x.InOut == y.InOut && sameInSignature(x.Type, y.Type)
		})
}

// sameInSignature stops at a shared TYPE, because a signature may name the
// type that holds it.
func sameInSignature(a, b *Type) bool {
	return a.Named != nil && a.Named == b.Named || Identical(a, b)
}

// MissingMethod gives the first method of an interface that t lacks or has
// with another signature, or nil if t implements it.
func MissingMethod(t, iface *Type) *Func {
	for _, want := range iface.Methods.List {
		if have := t.Method(want.Name); have == nil || !SameSignature(have.Sig, want.Sig) {
			return want
		}
	}
	return nil
}
