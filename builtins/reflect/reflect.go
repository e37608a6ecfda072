// Package reflect declares the classes through which a program examines its own
// types and changes variables of any type.
package reflect

import (
	"slices"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// Package is package reflect. A reflect.Type is a *types.Type, a reflect.Method
// a *types.Func and a reflect.Value a *values.Ref.
var Package = &builtins.Package{
	Name:    "reflect",
	Doc:     "Examines types, and reads and changes variables of any type. A method that does not fit its value or type is error -39304.",
	Classes: []*builtins.Class{valueClass, typeClass, methodClass},
}

func kindName(t *types.Type) string {
	switch {
	case t.Kind == types.RecordKind:
		return "RECORD"
	case t.IsArray():
		return "ARRAY"
	case t.Kind == types.DictionaryKind:
		return "DICTIONARY"
	case t.Kind == types.FunctionKind:
		return "FUNCTION"
	case t.Kind == types.InterfaceKind:
		return "INTERFACE"
	case t.Kind == types.ObjectKind:
		return "OBJECT"
	}
	return "PRIMITIVE"
}

// need fails unless a type is of one of some kinds, such as "ARRAY or DICTIONARY".
func need(t *types.Type, kinds string) error {
	if strings.Contains(kinds, kindName(t)) {
		return nil
	}
	return diag.Reflection.Errorf("the method needs the kind %s, and the type is %s", kinds, t)
}

// index reads the first argument as a position in a list, and counts it from 0.
func index(c *builtins.Call, length int) (int, error) {
	if i := c.Int(0); i >= 1 && i <= length {
		return i - 1, nil
	}
	return 0, diag.Reflection.Errorf("the index %d is not from 1 to %d", c.Int(0), length)
}

// pick gives a fact about the item of a list that the first argument counts to.
func pick[T any](c *builtins.Call, list []T, fact func(T) values.Cell) error {
	i, err := index(c, len(list))
	if err != nil {
		return err
	}
	return c.Return(fact(list[i]))
}

func fieldNamed(t *types.Type, name string) int {
	return slices.IndexFunc(t.Fields, func(f types.Field) bool { return f.Name == name })
}

func assignable(to, from *types.Type) bool {
	switch {
	case from.Kind == types.NullKind || types.Identical(to, from):
		return true
	case to.Kind == types.InterfaceKind:
		return types.MissingMethod(from, to) == nil
	case to.Kind == types.ByteKind || from.Kind == types.ByteKind:
		return false
	}
	return to.IsScalar() && from.IsScalar()
}

func selfType(c *builtins.Call) *types.Type { return builtins.Self[*types.Type](c) }

// onType declares a method of the types of some kinds.
func onType(kinds string, run func(*builtins.Call, *types.Type) error) func(*builtins.Call) error {
	return func(c *builtins.Call) error {
		if err := need(selfType(c), kinds); err != nil {
			return err
		}
		return run(c, selfType(c))
	}
}

func methodsOf(t *types.Type) []*types.Func {
	if t.Methods == nil {
		return nil
	}
	return t.Methods.List
}

// attribute finds the attribute that the first argument names, in its exact spelling.
func attribute(c *builtins.Call) (value string, found bool) {
	for _, a := range selfType(c).Attrs {
		if a.Name == c.String(0) {
			return a.Value, true
		}
	}
	return "", false
}

var typeClass = &builtins.Class{
	Name: "Type",
	Doc:  "A type. Names of members and attributes are case-sensitive.",
	Static: []builtins.Func{{
		Sig: "typeOf(val ANY) RETURNS reflect.Type",
		Doc: "Gives the type of an expression.",
		Run: func(c *builtins.Call) error { return c.Return(values.Object(c.Args[0].Type)) },
	}},
	Methods: []builtins.Func{{
		Sig: "getKind() RETURNS STRING",
		Doc: "Gives `PRIMITIVE`, `RECORD`, `ARRAY`, `DICTIONARY`, `FUNCTION`, `INTERFACE` or `OBJECT`.",
		Run: func(c *builtins.Call) error { return c.ReturnText(kindName(selfType(c))) },
	}, {
		Sig: "toString() RETURNS STRING",
		Doc: "Spells the type. A named record or interface is `module.Name`.",
		Run: func(c *builtins.Call) error { return c.ReturnText(selfType(c).String()) },
	}, {
		Sig: "getFieldCount() RETURNS INTEGER",
		Doc: "Counts a record's members.",
		Run: onType("RECORD", func(c *builtins.Call, t *types.Type) error { return c.Return(values.Int(len(t.Fields))) }),
	}, {
		Sig: "getFieldName(index INTEGER) RETURNS STRING",
		Doc: "Gives a member's name.",
		Run: onType("RECORD", func(c *builtins.Call, t *types.Type) error {
			return pick(c, t.Fields, func(f types.Field) values.Cell { return values.Str(f.Name) })
		}),
	}, {
		Sig: "getFieldType(index INTEGER) RETURNS reflect.Type",
		Doc: "Gives a member's type.",
		Run: onType("RECORD", func(c *builtins.Call, t *types.Type) error {
			return pick(c, t.Fields, func(f types.Field) values.Cell { return values.Object(f.Type) })
		}),
	}, {
		Sig: "getFieldTypeByName(name STRING) RETURNS reflect.Type",
		Doc: "Gives a member's type, or NULL.",
		Run: onType("RECORD", func(c *builtins.Call, t *types.Type) error {
			if i := fieldNamed(t, c.String(0)); i >= 0 {
				return c.Return(values.Object(t.Fields[i].Type))
			}
			return c.Return(values.Null())
		}),
	}, {
		Sig: "getElementType() RETURNS reflect.Type",
		Doc: "Gives the type of an array's or a dictionary's elements.",
		Run: onType("ARRAY or DICTIONARY", func(c *builtins.Call, t *types.Type) error { return c.Return(values.Object(t.Elem)) }),
	}, {
		Sig: "getAttribute(name STRING) RETURNS STRING",
		Doc: "Gives the value of an entry of ATTRIBUTES, or NULL.",
		Run: func(c *builtins.Call) error {
			value, _ := attribute(c)
			return c.ReturnText(value)
		},
	}, {
		Sig: "hasAttribute(name STRING) RETURNS BOOLEAN",
		Doc: "Reports whether ATTRIBUTES has an entry.",
		Run: func(c *builtins.Call) error {
			_, found := attribute(c)
			return c.Return(values.Bool(found))
		},
	}, {
		Sig: "isAssignableFrom(other reflect.Type) RETURNS BOOLEAN",
		Doc: "Reports whether LET accepts a value of the other type for this one.",
		Run: func(c *builtins.Call) error {
			other, err := builtins.Object[*types.Type](c, 0)
			return c.ReturnOr(values.Bool(err == nil && assignable(selfType(c), other)), err)
		},
	}, {
		Sig: "getMethodCount() RETURNS INTEGER",
		Doc: "Counts the methods of a record type or an interface.",
		Run: func(c *builtins.Call) error { return c.Return(values.Int(len(methodsOf(selfType(c))))) },
	}, {
		Sig: "getMethod(index INTEGER) RETURNS reflect.Method",
		Doc: "Gives a method, in declared order.",
		Run: func(c *builtins.Call) error {
			return pick(c, methodsOf(selfType(c)), func(m *types.Func) values.Cell { return values.Object(m) })
		},
	}},
}
