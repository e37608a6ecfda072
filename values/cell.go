// Package values stores BDL's values, and converts, compares and computes them.
//
// Every value is one [Cell], which does not know its type: types are static,
// so whoever holds a cell knows. A [Value] pairs the two where that is not so.
// Values belong to one instance and are used by one goroutine.
package values

import (
	"math"
	"unsafe"

	"github.com/fgl/fgl/types"
)

// NullN is the N of every NULL cell. It lies outside BIGINT's range.
const NullN = math.MinInt64

// Cell holds one value.
//
//	integers, BOOLEAN  N
//	DATE               N, days since 1899-12-31
//	DATETIME           N, ticks of 10 µs since 0001-01-01
//	INTERVAL           N, months or ticks
//	FLOAT              N, the bits
//	DECIMAL            N, packed; or Ref, when it has too many digits for that
//	text               N bytes at Ref
//	record             N cells at Ref
//	anything else      Ref: *Array, *Dict, *Lob, *types.Func, *Value or a library's object
//
// Text and records keep their length in N so that storing one allocates
// nothing. Only this package may therefore write the N of such a cell.
type Cell struct {
	N   int64
	Ref any
}

// Value is a cell with its type, which is never [types.Any].
type Value struct {
	Type *types.Type
	Cell
}

// Null is the NULL of every scalar, object, function and interface type.
func Null() Cell { return Cell{N: NullN} }

// NullValue is the literal NULL.
func NullValue() Value { return Value{types.Null, Null()} }

// IsNull reports NULL. A located TEXT or BYTE may be NULL too: see [Value.IsNull].
func (c Cell) IsNull() bool { return c.N == NullN }

// IsNull reports NULL, for a TEXT or BYTE without data too.
func (v Value) IsNull() bool { return v.N == NullN || v.Type.IsLob() && v.Lob().IsNull() }

// Int makes an integer, a DATE or a BOOLEAN.
func Int[T int | int64](n T) Cell { return Cell{N: int64(n)} }

// Bool makes a BOOLEAN.
func Bool(b bool) Cell {
	if b {
		return Cell{N: 1}
	}
	return Cell{}
}

// True reports an integer or BOOLEAN that is neither 0 nor NULL.
func (c Cell) True() bool { return c.N != 0 && c.N != NullN }

// Float makes a FLOAT. What is not a finite number becomes NULL.
func Float(f float64) Cell {
	switch {
	case f == 0: // The bits of minus zero are those of NULL.
		return Cell{}
	case math.Abs(f) <= math.MaxFloat64:
		return Cell{N: int64(math.Float64bits(f))}
	}
	return Null()
}

// Float reads a FLOAT or SMALLFLOAT. NULL is NaN.
func (c Cell) Float() float64 {
	if c.N == NullN {
		return math.NaN()
	}
	return math.Float64frombits(uint64(c.N))
}

// Str makes text that is not NULL, even if it is empty.
func Str(s string) Cell { return Cell{N: int64(len(s)), Ref: unsafe.StringData(s)} }

// StrOrNull makes text that is NULL if it is empty.
func StrOrNull(s string) Cell {
	if s == "" {
		return Null()
	}
	return Str(s)
}

// StrValue is a STRING that is not NULL.
func StrValue(s string) Value { return Value{types.String, Str(s)} }

// Str reads a CHAR, VARCHAR or STRING. NULL is "".
func (c Cell) Str() string {
	switch p := c.Ref.(type) {
	case *byte:
		return unsafe.String(p, c.N)
	case *growingText:
		return unsafe.String(unsafe.SliceData(p.bytes), c.N)
	}
	return ""
}

// growingText is text with room at its end. Cells hold prefixes of it, and
// bytes are only ever added, so no cell sees a change.
type growingText struct{ bytes []byte }

// Below this length, copying on each append is cheaper than keeping room.
const minGrowingText = 256

// Append gives the text followed by more. Appending to the result again takes
// time in proportion to what is added, so building text in a loop is linear.
func (c Cell) Append(more []byte) Cell {
	if s := c.Str(); len(s)+len(more) < minGrowingText {
		return Str(s + string(more))
	}
	return c.Grown(unsafe.String(unsafe.SliceData(more), len(more)))
}

// Grown is [Cell.Append] for a text that is sure to be added to again.
func (c Cell) Grown(more string) Cell {
	g, growing := c.Ref.(*growingText)
	if !growing || int64(len(g.bytes)) != c.N {
		s := c.Str()
		g = &growingText{append(make([]byte, 0, max(len(s)+len(s)/4+len(more), minGrowingText/2)), s...)}
	}
	g.bytes = append(g.bytes, more...)
	return Cell{N: int64(len(g.bytes)), Ref: g}
}

// Record makes a record that owns these members.
func Record(fields []Cell) Cell { return Cell{N: int64(len(fields)), Ref: unsafe.SliceData(fields)} }

// Fields gives a record's members. They stay where they are for the record's life.
func (c Cell) Fields() []Cell { return unsafe.Slice(c.Ref.(*Cell), c.N) }

// Field gives a member of a record, by position from 0.
func (v Value) Field(i int) Value { return Value{v.Type.Fields[i].Type, v.Fields()[i]} }

// Object holds an array, a dictionary, a TEXT or BYTE, a function or a library's object.
func Object(object any) Cell { return Cell{Ref: object} }

// Array reads a static or dynamic array, which is never NULL.
func (c Cell) Array() *Array { return c.Ref.(*Array) }

// Dict reads a dictionary, which is never NULL.
func (c Cell) Dict() *Dict { return c.Ref.(*Dict) }

// Lob reads a TEXT or BYTE. It is nil until the variable is located.
func (c Cell) Lob() *Lob {
	lob, _ := c.Ref.(*Lob)
	return lob
}

// Func reads a function reference. NULL is nil.
func (c Cell) Func() *types.Func {
	f, _ := c.Ref.(*types.Func)
	return f
}

// Box holds a value with its type: what an interface or a variable of
// [types.Any] contains.
func Box(v Value) Cell { return Cell{Ref: &v} }

// Unbox gives the value that [Box] holds, or NULL.
func (c Cell) Unbox() Value {
	if v, ok := c.Ref.(*Value); ok {
		return *v
	}
	return NullValue()
}
