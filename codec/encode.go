package codec

import (
	"encoding/base64"
	"strconv"

	"github.com/fgl/fgl/codec/jsonscan"
	"github.com/fgl/fgl/codec/jsontree"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

type encoder struct {
	Options
	codec  *Codec
	locale *values.Locale
	out    []byte
	boxes  int // the interfaces that enclose the present value
}

func (e *encoder) value(p *plan, c values.Cell) *fault {
	if c.IsNull() || p.typ.IsLob() && c.Lob().IsNull() {
		return e.null(p)
	}
	if p.kind <= types.ByteKind {
		start := len(e.out)
		f := e.scalar(p, c)
		if f == nil && p.constrained {
			return p.check(string(e.out[start:]))
		}
		return f
	}
	if p.nullable && !e.OmitNulls && isEmpty(p, c) {
		return e.null(p)
	}
	switch p.kind {
	case types.RecordKind:
		if p.selector >= 0 {
			return e.variant(p, c.Fields())
		}
		return e.record(p, c.Fields())
	case types.StaticArrayKind, types.DynamicArrayKind:
		return e.array(p, c.Array())
	case types.DictionaryKind:
		e.out = append(e.out, '{')
		f := e.entries(p, c.Dict(), nil)
		e.close('}')
		return f
	}
	return e.object(p, c)
}

// close replaces the comma after the last item, if there was one.
func (e *encoder) close(bracket byte) {
	if last := len(e.out) - 1; e.out[last] == ',' {
		e.out[last] = bracket
	} else {
		e.out = append(e.out, bracket)
	}
}

func (e *encoder) null(p *plan) *fault {
	if e.Dialect == Strict {
		if !p.nullable && !e.WriteNulls {
			return faultf(`is NULL, and lacks json_null="null"`)
		}
		if p.constrained {
			if f := p.check("null"); f != nil {
				return f
			}
		}
	}
	e.out = append(e.out, "null"...)
	return nil
}

func (e *encoder) record(p *plan, fields []values.Cell) *fault {
	e.out = append(e.out, '{')
	for i := range p.members {
		m := &p.members[i]
		c := *m.in(fields)
		switch {
		case e.Dialect == display:
		case m.required:
			if !m.nullable && !e.WriteNulls && !m.typ.IsComposite() && isEmpty(m.plan, c) {
				return faultf("is required, but is NULL").inMember(m.name)
			}
		case e.OmitNulls || m.undefined || m.typ.IsLob() && !m.nullable:
			if isEmpty(m.plan, c) {
				continue
			}
		case c.IsNull() && !m.nullable:
			continue
		}
		e.out = append(e.out, m.key...)
		if f := e.value(m.plan, c); f != nil {
			return f.inMember(m.name)
		}
		e.out = append(e.out, ',')
	}
	if p.extra != nil {
		if f := e.entries(p.extra.plan, p.extra.in(fields).Dict(), p); f != nil {
			return f
		}
	}
	e.close('}')
	return nil
}

// entries writes a dictionary's keys, which must not be members of the record around them.
func (e *encoder) entries(p *plan, d *values.Dict, record *plan) *fault {
	for key, v := range d.All() {
		if record != nil && record.find(key) >= 0 {
			return faultf("is both a member and an additional property").inMember(key)
		}
		e.out = append(jsonscan.AppendString(e.out, key), ':')
		if f := e.value(p.elem, v.Cell); f != nil {
			return f.inMember(key)
		}
		e.out = append(e.out, ',')
	}
	return nil
}

func (e *encoder) variant(p *plan, fields []values.Cell) *fault {
	for i := range p.members {
		if m := &p.members[i]; int64(m.index+1) == fields[p.selector].N {
			return e.value(m.plan, fields[m.index])
		}
	}
	if e.Dialect == REST && isEmpty(p, values.Record(fields)) {
		return e.null(p)
	}
	return faultf("has a JSONSelector, %s, that is not the position of a variant", p.typ.Fields[p.selector].Name)
}

func (e *encoder) array(p *plan, a *values.Array) *fault {
	e.out = append(e.out, '[')
	for i := range a.Len() {
		if f := e.value(p.elem, a.Get(i)); f != nil {
			return f.inItem(i)
		}
		e.out = append(e.out, ',')
	}
	e.close(']')
	return nil
}

func (e *encoder) object(p *plan, c values.Cell) *fault {
	switch object := c.Ref.(type) {
	case *jsontree.Object, *jsontree.Array:
		var err error
		e.out, err = jsontree.Append(e.out, object)
		return faultOf(err)
	case *values.Value:
		if e.boxes++; e.boxes > jsonscan.MaxDepth {
			return faultf("contains itself, or nests deeper than the limit of %d", jsonscan.MaxDepth)
		}
		f := e.value(e.codec.plan(object.Type, e.Options), object.Cell)
		e.boxes--
		if f != nil && e.boxes > 0 {
			f.path = "" // A cycle would repeat it a thousand times.
		}
		return f
	}
	if e.Dialect != display {
		return faultf("is a %s, which has no JSON form", p.typ)
	}
	name := p.typ.String()
	if f := c.Func(); f != nil {
		name = "FUNCTION " + f.Name
	}
	e.out = jsonscan.AppendString(e.out, "<"+name+">")
	return nil
}

func (e *encoder) scalar(p *plan, c values.Cell) *fault {
	switch p.kind {
	case types.BooleanKind:
		e.out = strconv.AppendBool(e.out, c.N != 0)
	case types.TinyIntKind, types.SmallIntKind, types.IntegerKind, types.BigIntKind:
		e.out = strconv.AppendInt(e.out, c.N, 10)
	case types.CharKind, types.VarCharKind, types.StringKind:
		e.out = jsonscan.AppendString(e.out, c.Str())
	case types.TextKind, types.ByteKind:
		data, err := c.Lob().Bytes()
		if p.kind == types.TextKind {
			e.out = jsonscan.AppendString(e.out, string(data))
		} else {
			e.out = append(base64.StdEncoding.AppendEncode(append(e.out, '"'), data), '"')
		}
		return faultOf(err)
	case types.DateKind, types.DateTimeKind, types.IntervalKind:
		e.out = append(appendTime(append(e.out, '"'), e.locale, values.Value{Type: p.typ, Cell: c}, e.Options), '"')
	default:
		e.out = appendReal(e.out, values.Value{Type: p.typ, Cell: c})
	}
	return nil
}
