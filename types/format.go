package types

import (
	"fmt"
	"strings"
)

var kindNames = [...]string{
	NullKind: "NULL", BooleanKind: "BOOLEAN", TinyIntKind: "TINYINT", SmallIntKind: "SMALLINT",
	IntegerKind: "INTEGER", BigIntKind: "BIGINT", SmallFloatKind: "SMALLFLOAT", FloatKind: "FLOAT",
	DecimalKind: "DECIMAL", MoneyKind: "MONEY", CharKind: "CHAR", VarCharKind: "VARCHAR", StringKind: "STRING",
	DateKind: "DATE", DateTimeKind: "DATETIME", IntervalKind: "INTERVAL", TextKind: "TEXT", ByteKind: "BYTE",
	RecordKind: "RECORD", StaticArrayKind: "ARRAY", DynamicArrayKind: "DYNAMIC ARRAY",
	DictionaryKind: "DICTIONARY", FunctionKind: "FUNCTION", InterfaceKind: "INTERFACE",
	ObjectKind: "OBJECT", AnyKind: "ANY",
}

var unitNames = [...]string{"YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND", "FRACTION"}

func (k Kind) String() string { return kindNames[k] }

func (u Unit) String() string { return unitNames[u] }

// String spells the type as BDL's reflection does: a named record or
// interface is "module.Name", and collections are spelled out.
func (t *Type) String() string {
	switch t.Kind {
	case DecimalKind, MoneyKind:
		if t.Scale != Floating {
			return fmt.Sprintf("%s(%d,%d)", t.Kind, t.Size, t.Scale)
		}
		return fmt.Sprintf("%s(%d)", t.Kind, t.Size)
	case CharKind, VarCharKind:
		return fmt.Sprintf("%s(%d)", t.Kind, t.Size)
	case DateTimeKind, IntervalKind:
		return t.Kind.String() + " " + t.qualifier()
	case StaticArrayKind:
		sizes := []string{}
		for ; t.Kind == StaticArrayKind; t = t.Elem {
			sizes = append(sizes, fmt.Sprint(t.Size))
		}
		return fmt.Sprintf("ARRAY[%s] OF %s", strings.Join(sizes, ","), t.String())
	case DynamicArrayKind, DictionaryKind:
		return fmt.Sprintf("%s OF %s", t.Kind, t.Elem)
	case ObjectKind:
		return t.Class
	case RecordKind, InterfaceKind, FunctionKind:
		switch {
		case t.Named != nil && t.Named.Module != nil:
			return t.Named.Module.Name + "." + t.Named.Name
		case t.Like != "":
			return "RECORD LIKE " + t.Like
		case t.Kind == FunctionKind:
			return "FUNCTION" + t.Sig.String()
		}
	}
	return t.Kind.String()
}

func (t *Type) qualifier() string {
	from, to := t.From.String(), t.To.String()
	if t.Kind == IntervalKind && t.From != Fraction && t.Size != DefaultPrecision(t.From) {
		from += fmt.Sprintf("(%d)", t.Size)
	}
	if t.To == Fraction {
		to += fmt.Sprintf("(%d)", t.Scale)
	}
	return from + " TO " + to
}

// String spells the signature as it is declared: "(a INTEGER) RETURNS STRING".
func (s *Signature) String() string {
	params := make([]string, len(s.Params))
	for i, p := range s.Params {
		params[i] = p.Name + " " + p.Type.String()
		if p.InOut {
			params[i] += " INOUT"
		}
		if p.Optional {
			params[i] = "[" + params[i] + "]"
		}
	}
	if s.Variadic {
		params[len(params)-1] += "..."
	}
	return s.WithParams(params)
}

// WithParams spells the signature around parameters that the caller has spelt.
func (s *Signature) WithParams(params []string) string {
	text := "(" + strings.Join(params, ", ") + ")"
	results := make([]string, len(s.Results))
	for i, r := range s.Results {
		results[i] = r.String()
	}
	switch len(results) {
	case 0:
		return text
	case 1:
		return text + " RETURNS " + results[0]
	}
	return text + " RETURNS (" + strings.Join(results, ", ") + ")"
}
