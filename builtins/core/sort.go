package core

import (
	"cmp"
	"slices"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// column is the member of each element that a search or a sort looks at.
type column struct {
	array *values.Array
	typ   *types.Type
	field int // -1 for the element itself
}

// keyColumn finds the member that the first argument names.
func keyColumn(c *builtins.Call) (column, error) {
	col := column{c.Receiver.Array(), c.Receiver.Type.Elem, -1}
	if col.typ.Kind == types.RecordKind {
		if col.field = col.typ.FieldIndex(c.String(0)); col.field < 0 {
			return col, diag.Failure.Errorf("the array's elements have no member %q", c.String(0))
		}
		col.typ = col.typ.Fields[col.field].Type
	}
	if !col.typ.IsScalar() {
		return col, diag.Failure.Errorf("values of type %s have no order", col.typ)
	}
	return col, nil
}

func (col column) at(i int) values.Value {
	cell := col.array.Get(i)
	if col.field >= 0 {
		cell = cell.Fields()[col.field]
	}
	return values.Value{Type: col.typ, Cell: cell}
}

func search(c *builtins.Call, from, to int) error {
	col, err := keyColumn(c)
	if err != nil {
		return err
	}
	for i := max(from, 1); i <= min(to, col.array.Len()); i++ {
		// What cannot be compared with the value does not equal it.
		if order, known, _ := c.Locale.Compare(col.at(i-1), c.Args[1]); known && order == 0 {
			return c.Return(values.Int(i))
		}
	}
	return c.Return(values.Int(0))
}

func sortArray(c *builtins.Call) error {
	col, err := keyColumn(c)
	if err != nil {
		return err
	}
	reverse := c.Bool(1)
	switch t := col.typ; {
	case t.IsCharacter() || t.IsLob():
		text := func(v values.Value) string { return strings.TrimRight(c.Locale.Text(v), " ") }
		col.array.Reorder(order(col, reverse, text, c.Locale.Collate))
	case t.IsDecimal() || t.IsFloat():
		col.array.Reorder(order(col, reverse, func(v values.Value) values.Value { return v }, func(a, b values.Value) int {
			if order, known, _ := c.Locale.Compare(a, b); known {
				return order
			}
			return cmp.Compare(a.N, b.N) // The N of NULL is the lowest.
		}))
	default:
		col.array.Reorder(order(col, reverse, func(v values.Value) int64 { return v.N }, cmp.Compare[int64]))
	}
	return nil
}

func sortByFunction(c *builtins.Call) error {
	col, err := keyColumn(c)
	if err != nil {
		return err
	}
	compare, err := c.Func(2)
	if err != nil {
		return err
	}
	if sig := compare.Sig; len(sig.Params) != 2 || len(sig.Results) != 1 || !sig.Results[0].IsInteger() {
		return diag.Failure.Errorf("%s must be a FUNCTION(s1 STRING, s2 STRING) RETURNS INTEGER", compare.Name)
	}
	sorted := order(col, c.Bool(1), func(v values.Value) values.Value { return v }, func(a, b values.Value) int {
		var results []values.Value
		if err == nil {
			results, err = c.Host.Call(c.Host.Context(), compare, a, b)
		}
		if err != nil || !results[0].True() {
			return 0
		}
		return cmp.Compare(results[0].N, 0)
	})
	switch {
	case err != nil:
		return err
	case len(sorted) != col.array.Len():
		return diag.Failure.Errorf("%s changed the array that it was sorting", compare.Name)
	}
	col.array.Reorder(sorted)
	return nil
}

// order gives the positions of the elements in sorted order. Equal ones keep theirs.
func order[K any](col column, reverse bool, key func(values.Value) K, compare func(a, b K) int) []int32 {
	type item struct {
		key   K
		index int32
	}
	items := make([]item, col.array.Len())
	for i := range items {
		items[i] = item{key(col.at(i)), int32(i)}
	}
	slices.SortFunc(items, func(a, b item) int {
		order := compare(a.key, b.key)
		switch {
		case order == 0:
			return int(a.index - b.index)
		case reverse:
			return -order
		}
		return order
	})
	positions := make([]int32, len(items))
	for i, it := range items {
		positions[i] = it.index
	}
	return positions
}
