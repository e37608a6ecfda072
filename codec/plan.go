package codec

import (
	"slices"
	"strings"

	"github.com/fgl/fgl/codec/jsonscan"
	"github.com/fgl/fgl/pattern"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/values/decimal"
)

// plan is a type with its attributes resolved for one dialect.
type plan struct {
	typ       *types.Type
	kind      types.Kind
	nullable  bool // json_null="null"
	undefined bool // json_null="undefined"
	elem      *plan
	members   []member

	required bool // some member is
	closed   bool
	extra    *member // collects unknown properties
	selector int     // the position of a JSONOneOf's selector, or -1

	constrained bool
	enum        []string // in canonical form
	pattern     *pattern.Regexp
	broken      *fault // an attribute is malformed, where the checker does not look
}

type member struct {
	*plan
	name     string
	key      string // the name in quotes, and a colon
	index    int
	part     int // the member of a JSONAllOf that holds it, or -1
	required bool
}

func (m *member) in(record []values.Cell) *values.Cell {
	if m.part >= 0 {
		record = record[m.part].Fields()
	}
	return &record[m.index]
}

type planKey struct {
	typ     *types.Type
	dialect Dialect
}

// maxPlans bounds the cache, since some types are made while a program runs.
const maxPlans = 4096

func (c *Codec) plan(t *types.Type, o Options) *plan {
	key := planKey{t, o.Dialect}
	p := c.plans[key]
	if p == nil {
		if c.plans == nil || len(c.plans) >= maxPlans {
			c.plans = map[planKey]*plan{}
		}
		p = c.newPlan(t, o)
		c.plans[key] = p
	}
	return p
}

func (c *Codec) newPlan(t *types.Type, o Options) *plan {
	p := &plan{typ: t, kind: t.Kind, selector: -1}
	if o.Dialect != display {
		p.nullable, p.undefined = t.JSONNullable(), types.SameName(t.Attrs.Value("json_null"), "undefined")
	}
	if t.Elem != nil {
		p.elem = c.plan(t.Elem, o)
	}
	schema := o.checksSchema()
	for i, f := range t.Fields {
		if schema && t.Attrs.Has("JSONAllOf") && f.Type.Kind == types.RecordKind {
			for j := range f.Type.Fields {
				c.addMember(p, f.Type, j, i, o)
			}
		} else {
			c.addMember(p, t, i, -1, o)
		}
	}
	if schema {
		p.closed = t.JSONClosed()
		p.constrain()
	}
	return p
}

func (c *Codec) addMember(p *plan, record *types.Type, index, part int, o Options) {
	f := record.Fields[index]
	m := member{plan: c.plan(f.Type, o), name: f.JSONName(), index: index, part: part}
	if o.Dialect == display {
		m.name = f.Name
	}
	m.key = string(append(jsonscan.AppendString(nil, m.name), ':'))
	if o.checksSchema() {
		switch {
		case f.Type.JSONCollects():
			p.extra = &m
			return
		case f.Type.Attrs.Has("JSONSelector") && p.typ.Attrs.Has("JSONOneOf"):
			p.selector = index
			return
		}
		m.required = record.JSONRequires(f)
		p.required = p.required || m.required
	}
	p.members = append(p.members, m)
}

func (p *plan) constrain() {
	t := p.typ
	if !t.IsScalar() {
		return
	}
	if t.Attrs.Has("JSONEnum") {
		p.constrained = true
		for _, literal := range t.JSONEnum() {
			p.enum = append(p.enum, p.canonical(string(literal)))
		}
		if p.enum == nil {
			p.broken = faultf("has a JSONEnum that is not a list of JSON values")
		}
	}
	if attr := t.Attrs.Find("JSONPattern"); attr != nil {
		var err error
		p.constrained = true
		if p.pattern, err = pattern.Compile(attr.Value); err != nil {
			p.broken = faultf("has a JSONPattern that is not valid")
		}
	}
}

// canonical gives equal texts for equal JSON scalars. That of a string is a
// quote and then its characters.
func (p *plan) canonical(literal string) string {
	if s := jsonscan.New(literal); s.Peek() == '"' {
		text, _ := s.Text()
		if p.kind == types.CharKind {
			text = strings.TrimRight(text, " ")
		}
		return `"` + text
	}
	if d, ok := decimal.Parse(literal); ok {
		return d.Trim().String()
	}
	return literal
}

// check applies JSONEnum and JSONPattern to the JSON form of a scalar.
func (p *plan) check(literal string) *fault {
	if p.broken != nil {
		return new(*p.broken)
	}
	form := p.canonical(literal)
	if p.enum != nil && !slices.Contains(p.enum, form) {
		return faultf("must be one of %s, not %s", p.typ.Attrs.Value("JSONEnum"), Excerpt(literal))
	}
	if text, isString := strings.CutPrefix(form, `"`); isString && p.pattern != nil {
		if matches, err := p.pattern.Matches(text); err != nil || !matches {
			return faultf("must match the pattern %s, which %s does not", p.typ.Attrs.Value("JSONPattern"), Excerpt(literal))
		}
	}
	return nil
}

// find gives the position of the member with a name, in any letter case, or -1.
func (p *plan) find(name string) int {
	for i := range p.members {
		if p.members[i].name == name {
			return i
		}
	}
	for i := range p.members {
		if strings.EqualFold(p.members[i].name, name) {
			return i
		}
	}
	return -1
}

// isEmpty reports NULL, an empty collection, and what holds nothing else.
func isEmpty(p *plan, c values.Cell) bool {
	switch p.kind {
	case types.RecordKind:
		fields := c.Fields()
		for i := range p.members {
			if m := &p.members[i]; !isEmpty(m.plan, *m.in(fields)) {
				return false
			}
		}
		return p.extra == nil || isEmpty(p.extra.plan, *p.extra.in(fields))
	case types.StaticArrayKind:
		for i := range c.Array().Len() {
			if !isEmpty(p.elem, c.Array().Get(i)) {
				return false
			}
		}
		return true
	case types.DynamicArrayKind:
		return c.Array().Len() == 0
	case types.DictionaryKind:
		return c.Dict().Len() == 0
	}
	return values.Value{Type: p.typ, Cell: c}.IsNull()
}
