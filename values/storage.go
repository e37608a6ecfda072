package values

import "github.com/fgl/fgl/types"

// Initial makes the value that a variable starts with: 0 for integers, floats
// and DATE, empty collections, and otherwise NULL.
func Initial(t *types.Type) Cell {
	switch {
	case t.IsComposite():
		return build(t, Initial)
	case isPlain(t):
		return Cell{}
	}
	return Null()
}

// Blank makes the value that a new element starts with: NULL throughout.
func Blank(t *types.Type) Cell {
	switch {
	case t.IsComposite():
		return build(t, Blank)
	case t.Kind == types.TinyIntKind: // It has no NULL.
		return Cell{}
	}
	return Null()
}

// isPlain reports a type whose cells need only N, and start at zero.
func isPlain(t *types.Type) bool { return t.IsInteger() || t.IsFloat() || t.Kind == types.DateKind }

func build(t *types.Type, part func(*types.Type) Cell) Cell {
	switch t.Kind {
	case types.RecordKind:
		fields := make([]Cell, len(t.Fields))
		for i := range fields {
			fields[i] = part(t.Fields[i].Type)
		}
		return Record(fields)
	case types.DictionaryKind:
		return Object(NewDict(t.Elem))
	}
	a := NewArray(t.Elem)
	for range t.Size {
		a.Append(part(t.Elem))
	}
	return Object(a)
}

// Clone copies a value as passing it does: records and static arrays are
// copied, while dynamic arrays, dictionaries and objects are shared.
func Clone(t *types.Type, c Cell) Cell {
	switch t.Kind {
	case types.RecordKind:
		from := c.Fields()
		fields := make([]Cell, len(from))
		for i, field := range from {
			if ft := t.Fields[i].Type; ft.IsCopied() {
				field = Clone(ft, field)
			}
			fields[i] = field
		}
		return Record(fields)
	case types.StaticArrayKind:
		a := NewArray(t.Elem)
		a.CopyFrom(c.Array())
		return Object(a)
	}
	return c
}

// Assign stores a value of the same type, as LET does. A record or static
// array is overwritten where it is, so references to it stay good.
func Assign(t *types.Type, dst *Cell, src Cell) {
	switch t.Kind {
	case types.RecordKind:
		to := dst.Fields()
		for i, field := range src.Fields() {
			if ft := t.Fields[i].Type; ft.IsCopied() {
				Assign(ft, &to[i], field)
			} else {
				to[i] = field
			}
		}
	case types.StaticArrayKind:
		to, from := dst.Array(), src.Array()
		for i := range to.Len() {
			to.Set(i, from.Get(i))
		}
	default:
		*dst = src
	}
}

// Ref refers to a variable, a member or an element. It stays good when the
// array or dictionary that holds it grows.
type Ref struct {
	Type  *types.Type
	cell  *Cell
	array *Array
	index int
}

// RefTo refers to a cell that does not move.
func RefTo(t *types.Type, cell *Cell) Ref { return Ref{Type: t, cell: cell} }

// NewRef refers to a new variable that is NULL throughout.
func NewRef(t *types.Type) Ref { return RefTo(t, new(Blank(t))) }

// Get reads the value. A record or collection is the stored one, not a copy.
func (r Ref) Get() Value {
	switch {
	case r.array == nil:
		return Value{r.Type, *r.cell}
	case r.index < r.array.Len():
		return Value{r.Type, r.array.Get(r.index)}
	}
	return Value{r.Type, Blank(r.Type)}
}

// Set stores a cell of the reference's type, as [Assign] does.
func (r Ref) Set(c Cell) {
	if r.array == nil {
		Assign(r.Type, r.cell, c)
		return
	}
	r.array.Extend(r.index + 1)
	r.array.Set(r.index, c)
}

// Field refers to a member of a record, by position from 0.
func (r Ref) Field(i int) Ref { return RefTo(r.Type.Fields[i].Type, &r.Get().Fields()[i]) }

// SetNull does what INITIALIZE ... TO NULL does. Collections are emptied in
// place, and a TEXT or BYTE keeps its location.
func (r Ref) SetNull() {
	c := r.Get().Cell
	switch r.Type.Kind {
	case types.RecordKind:
		for i := range r.Type.Fields {
			r.Field(i).SetNull()
		}
	case types.StaticArrayKind:
		for i := range r.Type.Size {
			c.Array().Ref(i).SetNull()
		}
	case types.DynamicArrayKind:
		c.Array().Clear()
	case types.DictionaryKind:
		c.Dict().Clear()
	case types.TextKind, types.ByteKind:
		if lob := c.Lob(); lob != nil {
			lob.Clear()
		}
	default:
		r.Set(Blank(r.Type))
	}
}
