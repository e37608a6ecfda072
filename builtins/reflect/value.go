package reflect

import (
	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

func target(c *builtins.Call) values.Ref { return *builtins.Self[*values.Ref](c) }

func returnRef(c *builtins.Call, r values.Ref) error { return c.Return(values.Object(&r)) }

// onValue declares a method of the values of some kinds.
func onValue(kinds string, run func(*builtins.Call, values.Value) error) func(*builtins.Call) error {
	return func(c *builtins.Call) error {
		if err := need(target(c).Type, kinds); err != nil {
			return err
		}
		return run(c, target(c).Get())
	}
}

// resize declares a method that changes the length of a dynamic array.
func resize(run func(*builtins.Call, *values.Array) error) func(*builtins.Call) error {
	return onValue("ARRAY", func(c *builtins.Call, v values.Value) error {
		if v.Type.Kind == types.StaticArrayKind {
			return diag.Reflection.Errorf("the length of %s cannot change", v.Type)
		}
		return run(c, v.Array())
	})
}

var valueClass = &builtins.Class{
	Name: "Value",
	Doc:  "A variable, a member or an element of any type.",
	Static: []builtins.Func{{
		Sig: "valueOf(val ANY INOUT) RETURNS reflect.Value",
		Doc: "Refers to a variable, so that changes reach it.",
		Run: func(c *builtins.Call) error { return returnRef(c, c.Ref(0)) },
	}, {
		Sig: "copyOf(val ANY) RETURNS reflect.Value",
		Doc: "Holds a copy of a value.",
		Run: func(c *builtins.Call) error {
			v := c.Args[0]
			return returnRef(c, values.RefTo(v.Type, new(values.Clone(v.Type, v.Cell))))
		},
	}},
	Methods: []builtins.Func{{
		Sig: "getType() RETURNS reflect.Type",
		Doc: "Gives the type.",
		Run: func(c *builtins.Call) error { return c.Return(values.Object(target(c).Type)) },
	}, {
		Sig: "toString() RETURNS STRING",
		Doc: "Gives a primitive value as assigning it to a STRING does, and NULL for any other.",
		Run: func(c *builtins.Call) error {
			if v := target(c).Get(); assignable(types.String, v.Type) {
				return c.ReturnOr(c.Locale.Convert(v, types.String))
			}
			return c.Return(values.Null())
		},
	}, {
		Sig: "isNull() RETURNS BOOLEAN",
		Doc: "Reports NULL.",
		Run: func(c *builtins.Call) error { return c.Return(values.Bool(target(c).Get().IsNull())) },
	}, {
		Sig: "set(x reflect.Value)",
		Doc: "Stores another value, converted as LET does.",
		Run: func(c *builtins.Call) error {
			other, err := builtins.Object[*values.Ref](c, 0)
			if err != nil {
				return err
			}
			return store(c, target(c), other.Get())
		},
	}, {
		Sig: "initializeToNull()",
		Doc: "Does what INITIALIZE ... TO NULL does.",
		Run: setNull,
	}, {
		Sig: "getCurrentValue() RETURNS ANY",
		Doc: "Gives the value itself.",
		Run: func(c *builtins.Call) error {
			v := target(c).Get()
			return c.ReturnValue(values.Value{Type: v.Type, Cell: values.Clone(v.Type, v.Cell)})
		},
	}, {
		Sig: "assignToVariable(var ANY INOUT)",
		Doc: "Stores the value into a variable.",
		Run: func(c *builtins.Call) error { return store(c, c.Ref(0), target(c).Get()) },
	}, {
		Sig: "canAssignToVariable(var ANY) RETURNS BOOLEAN",
		Doc: "Reports whether the variable's type accepts the value.",
		Run: func(c *builtins.Call) error { return c.Return(values.Bool(accepts(c.Args[0].Type, target(c).Get()))) },
	}, {
		Sig: "getField(index INTEGER) RETURNS reflect.Value",
		Doc: "Refers to a record's member.",
		Run: onValue("RECORD", func(c *builtins.Call, v values.Value) error {
			i, err := index(c, len(v.Type.Fields))
			if err != nil {
				return err
			}
			return returnRef(c, target(c).Field(i))
		}),
	}, {
		Sig: "getFieldByName(name STRING) RETURNS reflect.Value",
		Doc: "Refers to a member by its exact name, or is NULL.",
		Run: onValue("RECORD", func(c *builtins.Call, v values.Value) error {
			if i := fieldNamed(v.Type, c.String(0)); i >= 0 {
				return returnRef(c, target(c).Field(i))
			}
			return c.Return(values.Null())
		}),
	}, {
		Sig: "getLength() RETURNS INTEGER",
		Doc: "Counts the elements of an array or a dictionary.",
		Run: onValue("ARRAY or DICTIONARY", func(c *builtins.Call, v values.Value) error {
			if v.Type.IsArray() {
				return c.Return(values.Int(v.Array().Len()))
			}
			return c.Return(values.Int(v.Dict().Len()))
		}),
	}, {
		Sig: "clear()",
		Doc: "Empties an array or a dictionary.",
		Run: onValue("ARRAY or DICTIONARY", func(c *builtins.Call, _ values.Value) error { return setNull(c) }),
	}, {
		Sig: "getArrayElement(index INTEGER) RETURNS reflect.Value",
		Doc: "Refers to an element, which must exist.",
		Run: onValue("ARRAY", func(c *builtins.Call, v values.Value) error {
			i, err := index(c, v.Array().Len())
			if err != nil {
				return err
			}
			return returnRef(c, v.Array().Ref(i))
		}),
	}, {
		Sig: "appendArrayElement()",
		Doc: "Adds a NULL element at the end.",
		Run: resize(func(_ *builtins.Call, a *values.Array) error { return a.Grow(int64(a.Len()) + 1) }),
	}, {
		Sig: "insertArrayElement(index INTEGER)",
		Doc: "Inserts a NULL element before a position. Past the end, the array grows to that length.",
		Run: resize(func(c *builtins.Call, a *values.Array) error {
			if c.Int(0) > a.Len() {
				return a.Grow(int64(c.Int(0)))
			}
			i, err := index(c, a.Len())
			if err == nil {
				a.Insert(i)
			}
			return err
		}),
	}, {
		Sig: "deleteArrayElement(index INTEGER)",
		Doc: "Removes an element, if it exists.",
		Run: resize(func(c *builtins.Call, a *values.Array) error {
			if i := c.Int(0); i >= 1 && i <= a.Len() {
				a.Delete(i - 1)
			}
			return nil
		}),
	}, {
		Sig: "getDictionaryKeys() RETURNS DYNAMIC ARRAY OF STRING",
		Doc: "Gives a dictionary's keys.",
		Run: onValue("DICTIONARY", func(c *builtins.Call, v values.Value) error { return c.Return(v.Dict().Keys()) }),
	}, {
		Sig: "getDictionaryElement(key STRING) RETURNS reflect.Value",
		Doc: "Refers to a key's element, which it creates if it is absent.",
		Run: onValue("DICTIONARY", func(c *builtins.Call, v values.Value) error { return returnRef(c, v.Dict().Ref(c.String(0))) }),
	}, {
		Sig: "hasKey(key STRING) RETURNS BOOLEAN",
		Doc: "Reports whether a key is present.",
		Run: onValue("DICTIONARY", func(c *builtins.Call, v values.Value) error {
			return c.Return(values.Bool(v.Dict().Find(c.String(0)) != nil))
		}),
	}, {
		Sig: "removeDictionaryElement(key STRING)",
		Doc: "Removes a key, if it is present.",
		Run: onValue("DICTIONARY", func(c *builtins.Call, v values.Value) error {
			v.Dict().Remove(c.String(0))
			return nil
		}),
	}, {
		Sig: "getInterfaceValue() RETURNS reflect.Value",
		Doc: "Refers to the record that an interface holds, or is NULL.",
		Run: onValue("INTERFACE", func(c *builtins.Call, v values.Value) error {
			if v.IsNull() {
				return c.Return(values.Null())
			}
			held := v.Unbox()
			return returnRef(c, values.RefTo(held.Type, &held.Cell))
		}),
	}},
}

func setNull(c *builtins.Call) error {
	target(c).SetNull()
	return nil
}

// accepts is assignable for a value: of an interface, what it holds counts too.
func accepts(to *types.Type, v values.Value) bool {
	return assignable(to, v.Type) || v.Type.Kind == types.InterfaceKind && assignable(to, v.Unbox().Type)
}

func store(c *builtins.Call, to values.Ref, v values.Value) error {
	if !accepts(to.Type, v) {
		return diag.Reflection.Errorf("%s cannot be assigned to %s", v.Type, to.Type)
	}
	return c.Locale.Store(to, v)
}
