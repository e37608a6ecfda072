package core

import (
	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

var dictionaryClass = &builtins.Class{
	Name:  "DICTIONARY",
	Doc:   "Values under string keys, which keep the order of their creation. Any use of `d[key]` creates the key.",
	Kinds: []types.Kind{types.DictionaryKind},
	Methods: []builtins.Func{{
		Sig: "getLength() RETURNS INTEGER",
		Doc: "Counts the keys, those whose value is NULL included.",
		Run: func(c *builtins.Call) error { return c.Return(values.Int(c.Receiver.Dict().Len())) },
	}, {
		Sig: "contains(key STRING) RETURNS BOOLEAN",
		Doc: "Reports whether the key is present, without creating it.",
		Run: func(c *builtins.Call) error { return c.Return(values.Bool(c.Receiver.Dict().Find(c.String(0)) != nil)) },
	}, {
		Sig: "remove(key STRING)",
		Doc: "Removes the key, if it is present.",
		Direct: func(_ *values.Locale, d, key, _ values.Cell) (values.Cell, error) {
			d.Dict().Remove(key.Str())
			return values.Cell{}, nil
		},
	}, {
		Sig: "clear()",
		Doc: "Removes every key, for all variables that share the dictionary.",
		Run: clearReceiver,
	}, {
		Sig: "getKeys() RETURNS DYNAMIC ARRAY OF STRING",
		Doc: "Gives a new array of the keys, in the order of their creation.",
		Run: func(c *builtins.Call) error { return c.Return(c.Receiver.Dict().Keys()) },
	}, {
		Sig: "copyTo(dst ANY)",
		Doc: "Empties `dst`, then gives it a shallow copy of each element.",
		Run: func(c *builtins.Call) error {
			if !types.Identical(c.Receiver.Type, c.Args[0].Type) {
				return copyMismatch(c)
			}
			c.Args[0].Dict().CopyFrom(c.Receiver.Dict())
			return nil
		},
	}},
}

var arrayClass = &builtins.Class{
	Name:  "ARRAY",
	Doc:   "Methods of static and dynamic arrays. Positions start at 1. `key` names a member of the elements, and is NULL for an array of scalars.",
	Kinds: []types.Kind{types.StaticArrayKind, types.DynamicArrayKind},
	Methods: []builtins.Func{{
		Sig: "getLength() RETURNS INTEGER",
		Doc: "Counts the elements.",
		Run: func(c *builtins.Call) error { return c.Return(values.Int(c.Receiver.Array().Len())) },
	}, {
		Sig: "clear()",
		Doc: "Removes every element; those of a static array become NULL.",
		Run: clearReceiver,
	}, {
		Sig: "copyTo(dst ANY)",
		Doc: "Replaces the elements of `dst` with a shallow copy of each element.",
		Run: copyArray,
	}, {
		Sig: "search(key STRING, value ANY) RETURNS INTEGER",
		Doc: "Gives the position of the first element that equals the value, or 0.",
		Run: func(c *builtins.Call) error { return search(c, 1, c.Receiver.Array().Len()) },
	}, {
		Sig: "searchRange(key STRING, value ANY, from INTEGER, to INTEGER) RETURNS INTEGER",
		Doc: "Searches between two positions, both included.",
		Run: func(c *builtins.Call) error { return search(c, c.Int(2), c.Int(3)) },
	}, {
		Sig: "sort(key STRING, reverse BOOLEAN)",
		Doc: "Sorts, keeping the order of equal elements. NULL is lowest, and text follows the locale.",
		Run: sortArray,
	}, {
		Sig: "sortByComparisonFunction(key STRING, reverse BOOLEAN, compare ANY)",
		Doc: "Sorts with a `FUNCTION(s1 STRING, s2 STRING) RETURNS INTEGER`, whose result is negative, 0 or positive.",
		Run: sortByFunction,
	}, {
		Sig: "appendElement()",
		Doc: "Adds a NULL element to a dynamic array.",
		Run: func(c *builtins.Call) error { return insertElement(c, c.Receiver.Array().Len()) },
	}, {
		Sig: "insertElement(index INTEGER)",
		Doc: "Puts a NULL element before a position, or appends one at the length plus 1. Any other position does nothing.",
		Run: func(c *builtins.Call) error { return insertElement(c, c.Int(0)-1) },
	}, {
		Sig: "deleteElement(index INTEGER)",
		Doc: "Removes an element and closes the gap. A position out of range does nothing.",
		Run: func(c *builtins.Call) error {
			if a, i := c.Receiver.Array(), c.Int(0)-1; i >= 0 && i < a.Len() {
				a.Delete(i)
				keepSize(c.Receiver)
			}
			return nil
		},
	}},
}

func clearReceiver(c *builtins.Call) error {
	values.RefTo(c.Receiver.Type, &c.Receiver.Cell).SetNull()
	return nil
}

func insertElement(c *builtins.Call, i int) error {
	if a := c.Receiver.Array(); i >= 0 && i <= a.Len() {
		a.Insert(i)
		keepSize(c.Receiver)
	}
	return nil
}

// keepSize gives a static array its declared size again.
func keepSize(v values.Value) {
	if v.Type.Kind != types.StaticArrayKind {
		return
	}
	a := v.Array()
	for a.Len() > v.Type.Size {
		a.Delete(a.Len() - 1)
	}
	a.Extend(v.Type.Size)
}

func copyArray(c *builtins.Call) error {
	src, dst := c.Receiver, c.Args[0]
	if !dst.Type.IsArray() || !types.Identical(src.Type.Elem, dst.Type.Elem) ||
		dst.Type.Kind == types.StaticArrayKind && dst.Type.Size < src.Array().Len() {
		return copyMismatch(c)
	}
	dst.Array().CopyFrom(src.Array())
	keepSize(dst)
	return nil
}

func copyMismatch(c *builtins.Call) error {
	return diag.CopyMismatch.Errorf("cannot copy %s to %s", c.Receiver.Type, c.Args[0].Type)
}
