package codec

import (
	"encoding/base64"
	"fmt"
	"strings"

	"github.com/fgl/fgl/codec/jsonscan"
	"github.com/fgl/fgl/codec/jsontree"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// textChunk is the most that one decoded string keeps in memory besides itself.
const textChunk = 1 << 10

// maxCellsPerByte and spareCells bound what a text may expand to. "{}," makes a
// whole record, so without a bound a small request could exhaust memory.
const (
	maxCellsPerByte = 2
	spareCells      = 5_000_000
)

// MaxCells gives the most values that a request's body of a size may expand to.
func MaxCells(size int) int64 { return spareCells + maxCellsPerByte*int64(size) }

// TooExpansive says what an item does that passes [MaxCells].
var TooExpansive = fmt.Sprintf("makes the text expand beyond the limit of %d values, and %d more for each byte", spareCells, maxCellsPerByte)

type decoder struct {
	jsonscan.Scanner
	Options
	locale  *values.Locale
	detach  bool // the text is long, so strings are copied out of it
	chunk   strings.Builder
	unknown int   // properties that were skipped
	cells   int64 // made for elements so far
}

// keep gives a part of the text in a form that does not hold all of it in memory.
func (d *decoder) keep(s string) string {
	switch {
	case !d.detach:
		return s
	case len(s) > textChunk/8:
		return strings.Clone(s)
	case len(s) > d.chunk.Cap()-d.chunk.Len():
		d.chunk.Reset()
		d.chunk.Grow(textChunk)
	}
	d.chunk.WriteString(s)
	return d.chunk.String()[d.chunk.Len()-len(s):]
}

// value reads over the present cell c, and gives the new one.
func (d *decoder) value(p *plan, c values.Cell) (values.Cell, *fault) {
	next := d.Peek()
	switch {
	case next == 'n':
		d.Word()
		return d.null(p, c)
	case p.kind <= types.ByteKind && next != '{' && next != '[':
		start := d.Offset()
		c, f := d.scalar(p, c, next)
		if f == nil && p.constrained {
			f = p.check(d.Since(start))
		}
		return c, f
	case p.selector >= 0:
		return c, d.variant(p, c.Fields())
	case next == '{' && p.kind == types.RecordKind:
		return c, d.record(p, c.Fields())
	case next == '{' && p.kind == types.DictionaryKind:
		return c, d.dictionary(p, c.Dict())
	case next == '[' && p.kind == types.DynamicArrayKind:
		return c, d.array(p, c.Array())
	case next == '[' && p.kind == types.StaticArrayKind:
		return c, d.staticArray(p, c.Array())
	case next == '{' && types.SameName(p.typ.Class, types.JSONObjectClass),
		next == '[' && types.SameName(p.typ.Class, types.JSONArrayClass):
		return values.Object(jsontree.Read(&d.Scanner, d.ReadWhole)), nil
	}
	start := d.Offset()
	d.Skip()
	if p.kind > types.DictionaryKind && !p.typ.IsJSONTree() {
		return c, faultf("is a %s, which has no JSON form", p.typ)
	}
	return c, mismatch(p, d.Since(start))
}

func mismatch(p *plan, literal string) *fault {
	return faultf("must be %s, not %s", describe(p.typ), Excerpt(literal))
}

func (d *decoder) null(p *plan, c values.Cell) (values.Cell, *fault) {
	if d.Dialect == Strict {
		if !p.nullable && !d.ReadNulls {
			return c, faultf(`is null, and lacks json_null="null"`)
		}
		if p.constrained {
			if f := p.check("null"); f != nil {
				return c, f
			}
		}
	}
	return emptied(p, c), nil
}

func emptied(p *plan, c values.Cell) values.Cell {
	if !p.typ.IsComposite() && !p.typ.IsLob() {
		return values.Blank(p.typ)
	}
	cell := c // Only this copy goes to the heap.
	values.RefTo(p.typ, &cell).SetNull()
	return c
}

func (d *decoder) record(p *plan, fields []values.Cell) (f *fault) {
	var seen []bool
	if p.required {
		seen = make([]bool, len(p.members))
	}
	i := -1
	for more := d.Open('}'); more; more = d.More('}') {
		// Most texts have the members in their declared order.
		if i++; i >= len(p.members) || !d.Take(p.members[i].key) {
			name := d.Key()
			if i = p.find(name); i < 0 {
				if f = d.unknownProperty(p, fields, name); f != nil {
					return f.inMember(name)
				}
				continue
			}
		}
		m := &p.members[i]
		if m.required {
			if seen[i] = true; d.Peek() == 'n' && !m.nullable && !d.ReadNulls {
				return faultf("is required, and cannot be null").inMember(m.name)
			}
		}
		cell := m.in(fields)
		if *cell, f = d.value(m.plan, *cell); f != nil {
			return f.inMember(m.name)
		}
	}
	for i, present := range seen {
		if m := &p.members[i]; m.required && !present {
			return faultf("is required, but is missing").inMember(m.name)
		}
	}
	return nil
}

func (d *decoder) unknownProperty(p *plan, fields []values.Cell, name string) *fault {
	switch {
	case p.extra != nil:
		return d.entry(p.extra.plan, p.extra.in(fields).Dict(), name, values.Weight(p.extra.typ.Elem))
	case p.closed:
		return faultf("is not a known property")
	}
	d.unknown++
	d.Skip()
	return nil
}

func (d *decoder) spend(cells int64) *fault {
	if d.cells += cells; d.Dialect == REST && d.cells > MaxCells(d.Offset()) {
		return faultf("%s", TooExpansive)
	}
	return nil
}

func (d *decoder) entry(p *plan, dict *values.Dict, key string, weight int64) (f *fault) {
	if f = d.spend(weight); f == nil {
		cell := dict.At(d.keep(key))
		*cell, f = d.value(p.elem, *cell)
	}
	return f
}

func (d *decoder) dictionary(p *plan, dict *values.Dict) *fault {
	dict.Clear() // The name may have come before.
	weight := values.Weight(p.elem.typ)
	for more := d.Open('}'); more; more = d.More('}') {
		key := d.Key()
		if f := d.entry(p, dict, key, weight); f != nil {
			return f.inMember(key)
		}
	}
	return nil
}

func (d *decoder) array(p *plan, a *values.Array) *fault {
	a.Clear()
	weight := values.Weight(p.elem.typ)
	for more := d.Open(']'); more; more = d.More(']') {
		if f := d.spend(weight); f != nil {
			return f.inItem(a.Len())
		}
		c, f := d.value(p.elem, values.Blank(p.elem.typ))
		if f != nil {
			return f.inItem(a.Len())
		}
		a.Append(c)
	}
	return nil
}

func (d *decoder) staticArray(p *plan, a *values.Array) *fault {
	for i, more := 0, d.Open(']'); more; i, more = i+1, d.More(']') {
		switch {
		case i < a.Len():
			c, f := d.value(p.elem, a.Get(i))
			if f != nil {
				return f.inItem(i)
			}
			a.Set(i, c)
		case d.Dialect == Lenient:
			d.Skip()
		default:
			return faultf("has more than %d items", a.Len())
		}
	}
	return nil
}

// variant tries each member of a JSONOneOf, and keeps the one that fits best.
func (d *decoder) variant(p *plan, fields []values.Cell) *fault {
	start, unknown, cells := d.Scanner, d.unknown, d.cells
	var best *member
	var bestCell values.Cell
	bestRank, tied, bestUnknown, bestCells := -1, false, unknown, cells
	for i := range p.members {
		m := &p.members[i]
		d.Scanner, d.unknown, d.cells = start, unknown, cells
		c, f := d.value(m.plan, values.Blank(m.typ))
		if f != nil {
			continue
		}
		switch rank := variantRank(m.typ, d.unknown == unknown); {
		case rank > bestRank:
			best, bestCell, bestRank, tied, bestUnknown, bestCells = m, c, rank, false, d.unknown, d.cells
		case rank == bestRank:
			tied = true
		}
	}
	d.Scanner, d.unknown, d.cells = start, bestUnknown, bestCells
	d.Skip()
	switch {
	case best == nil:
		return faultf("fits no variant of its JSONOneOf")
	case tied:
		return faultf("fits more than one variant of its JSONOneOf")
	}
	values.Assign(best.typ, &fields[best.index], bestCell)
	fields[p.selector] = values.Int(best.index + 1)
	return nil
}

// variantRank prefers dates to strings, integers to other numbers, and a record
// that knows every property to one that does not.
func variantRank(t *types.Type, knowsAll bool) int {
	if t.IsInteger() || t.Kind == types.DateKind || t.Kind == types.DateTimeKind || t.IsComposite() && knowsAll {
		return 1
	}
	return 0
}

func (d *decoder) scalar(p *plan, c values.Cell, next byte) (values.Cell, *fault) {
	start, quoted := d.Offset(), next == '"'
	var text string
	if quoted {
		var shared bool
		if text, shared = d.Text(); shared && p.typ.IsCharacter() {
			text = d.keep(text)
		}
		if p.kind == types.StringKind {
			return values.Str(text), nil
		}
	} else {
		text = d.Word()
	}
	isBoolean := next == 't' || next == 'f'
	if fits := quoted != p.typ.IsNumeric() && isBoolean == (p.kind == types.BooleanKind); !fits {
		if d.Dialect != Lenient && !d.Implicit {
			return c, mismatch(p, d.Since(start))
		}
		text = d.implicit(p.typ, text, quoted, isBoolean)
	}
	if p.typ.IsLob() {
		return d.lob(p, c, text)
	}
	c, ok := parseScalar(d.locale, text, p.typ, d.Dialect == Lenient || d.Implicit)
	switch {
	case ok && d.ReadWhole && p.typ.IsCharacter() && !c.IsNull() && len(c.Str()) < len(strings.TrimRight(text, " ")):
		return c, faultf("is too long for %s", p.typ)
	case ok:
		return c, nil
	case d.Dialect == Lenient:
		return values.Blank(p.typ), nil
	}
	return c, faultf("must be %s, not %s", Expectation(p.typ), Excerpt(d.Since(start)))
}

// implicit gives the text of a scalar of the wrong JSON type, as the target reads it.
func (d *decoder) implicit(t *types.Type, text string, quoted, isBoolean bool) string {
	switch {
	case quoted:
		return strings.TrimSpace(text)
	case isBoolean && t.IsNumeric():
		if text == "true" {
			return "1"
		}
		return "0"
	case t.Kind == types.DateTimeKind:
		return unixTime(text)
	case t.IsCharacter() || t.Kind == types.TextKind:
		return localNumber(d.locale, d.keep(text))
	}
	return text
}

func (d *decoder) lob(p *plan, c values.Cell, text string) (values.Cell, *fault) {
	data := []byte(text)
	if p.kind == types.ByteKind {
		var err error
		if data, err = base64.RawStdEncoding.DecodeString(strings.TrimRight(text, "=\r\n")); err != nil {
			if data = nil; d.Dialect != Lenient {
				return c, faultf("must be Base64")
			}
		}
	}
	if lob := c.Lob(); lob != nil {
		return c, faultOf(lob.SetBytes(data))
	}
	return values.Object(values.MemoryLob(data)), nil
}
