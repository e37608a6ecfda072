package values

import (
	"slices"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
)

// MaxGrowth bounds the cells that one subscript may add to a dynamic array, so
// that a stray index is an error and does not exhaust memory.
const MaxGrowth = 30_000_000

// Array is a static or dynamic array. Its methods count from 0.
type Array struct {
	Elem *types.Type
	// Elements that need only N are kept in ints, which takes a third of the
	// memory and which the collector does not scan.
	plain bool
	ints  []int64
	cells []Cell
}

// NewArray makes an empty array.
func NewArray(elem *types.Type) *Array { return &Array{Elem: elem, plain: isPlain(elem)} }

// StringArray makes a DYNAMIC ARRAY OF STRING.
func StringArray(items []string) Cell {
	a := &Array{Elem: types.String, cells: make([]Cell, len(items))}
	for i, s := range items {
		a.cells[i] = Str(s)
	}
	return Object(a)
}

// Len gives the number of elements.
func (a *Array) Len() int { return len(a.ints) + len(a.cells) }

// Ints gives the storage of an array of integers, floats or dates, and Cells
// that of any other. Either is good until the array changes its length.
func (a *Array) Ints() []int64 { return a.ints }

// Cells: see [Array.Ints].
func (a *Array) Cells() []Cell { return a.cells }

// Get reads an element. A record or collection is the stored one, not a copy.
func (a *Array) Get(i int) Cell {
	if a.plain {
		return Cell{N: a.ints[i]}
	}
	return a.cells[i]
}

// Value reads an element with its type.
func (a *Array) Value(i int) Value { return Value{a.Elem, a.Get(i)} }

// Set stores an element, as [Assign] does.
func (a *Array) Set(i int, c Cell) {
	if a.plain {
		a.ints[i] = c.N
		return
	}
	Assign(a.Elem, &a.cells[i], c)
}

// Ref refers to an element.
func (a *Array) Ref(i int) Ref { return Ref{Type: a.Elem, array: a, index: i} }

// Append adds an element, which the array then owns.
func (a *Array) Append(c Cell) {
	if a.plain {
		a.ints = append(withRoom(a.ints, 1), c.N)
	} else {
		a.cells = append(withRoom(a.cells, 1), c)
	}
}

// withRoom doubles the capacity when it must grow: append's smaller steps leave
// several times the array's size as garbage. At middle sizes it doubles twice,
// since the pages of a large block cost nothing until they are used.
func withRoom[T any](s []T, more int) []T {
	if len(s)+more <= cap(s) {
		return s
	}
	room := 2 * cap(s)
	if cap(s) >= 1<<15 && cap(s) <= 1<<20 {
		room *= 2
	}
	return append(make([]T, 0, max(room, len(s)+more, 4)), s...)
}

// AppendBlank adds a NULL element and refers to it.
func (a *Array) AppendBlank() Ref {
	a.Append(Blank(a.Elem))
	return a.Ref(a.Len() - 1)
}

// Extend adds NULL elements until the array has at least n.
func (a *Array) Extend(n int) {
	more := n - a.Len()
	if a.plain {
		a.ints = withRoom(a.ints, more)
	} else {
		a.cells = withRoom(a.cells, more)
	}
	for range more {
		a.Append(Blank(a.Elem))
	}
}

// Grow is Extend for a length that a program chose, within [MaxGrowth].
func (a *Array) Grow(n int64) error {
	if more := n - int64(a.Len()); more > 1 && more > MaxGrowth/Weight(a.Elem) {
		return diag.TooLarge.Errorf(
			"index %d would add more than the limit of %d values to an array of %d elements", n, MaxGrowth, a.Len())
	}
	a.Extend(int(n))
	return nil
}

// Weight estimates the cells that a new value of the type takes. It stops
// counting above [MaxGrowth].
func Weight(t *types.Type) int64 {
	n := int64(1)
	switch t.Kind {
	case types.RecordKind:
		for _, f := range t.Fields {
			n += Weight(f.Type)
		}
	case types.StaticArrayKind:
		n += int64(t.Size) * Weight(t.Elem)
	case types.DynamicArrayKind, types.DictionaryKind:
		n += 3 // The empty collection itself.
	}
	return min(n, MaxGrowth+1)
}

// Insert puts a NULL element before position i, which may be the length.
func (a *Array) Insert(i int) {
	if a.plain {
		a.ints = slices.Insert(a.ints, i, Blank(a.Elem).N)
	} else {
		a.cells = slices.Insert(a.cells, i, Blank(a.Elem))
	}
}

// Delete removes an element and closes the gap.
func (a *Array) Delete(i int) {
	if a.plain {
		a.ints = without(a.ints, i)
	} else {
		a.cells = without(a.cells, i)
	}
}

// without moves the shorter side, so that an array serves as a queue.
func without[T any](s []T, i int) []T {
	if i >= len(s)/2 {
		return slices.Delete(s, i, i+1)
	}
	copy(s[1:], s[:i])
	clear(s[:1])
	return s[1:]
}

// Clear removes every element.
func (a *Array) Clear() { a.ints, a.cells = nil, nil }

// CopyFrom replaces the elements with shallow copies of another array's.
func (a *Array) CopyFrom(src *Array) {
	a.ints, a.cells = slices.Clone(src.ints), slices.Clone(src.cells)
	if a.Elem.IsCopied() {
		for i, c := range a.cells {
			a.cells[i] = Clone(a.Elem, c)
		}
	}
}

// Reorder moves element order[i] to position i.
func (a *Array) Reorder(order []int32) {
	if a.plain {
		a.ints = reordered(a.ints, order)
	} else {
		a.cells = reordered(a.cells, order)
	}
}

func reordered[T any](s []T, order []int32) []T {
	result := make([]T, len(s))
	for i, from := range order {
		result[i] = s[from]
	}
	return result
}
