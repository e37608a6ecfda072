package interp

import (
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// sqlTarget is a place after INTO. A substring has bounds.
type sqlTarget struct {
	ref    refExpr
	bounds func(*Instance) (from, to int64)
}

// part is a substring that a statement fetches into, by way of a text of its own.
type part struct {
	whole, text values.Ref
	from, to    int64
}

func (c *compiler) sqlTargets(list []ir.Expr) []sqlTarget {
	return each(list, func(x ir.Expr) sqlTarget {
		if s, is := x.(*ir.Substring); is {
			return sqlTarget{c.ref(s.X), c.bounds(s)}
		}
		return sqlTarget{ref: c.ref(x)}
	})
}

// locate evaluates targets, and appends them to refs. It gives nil for none.
func (in *Instance) locate(refs []values.Ref, targets []sqlTarget) (_ []values.Ref, parts []part) {
	if len(targets) == 0 {
		return nil, nil
	}
	for _, target := range targets {
		ref := target.ref(in)
		if target.bounds != nil {
			p := part{whole: ref, text: values.NewRef(types.String)}
			p.from, p.to = target.bounds(in)
			ref, parts = p.text, append(parts, p)
		}
		refs = append(refs, ref)
	}
	return refs, parts
}

// fillParts runs a fetch, and writes the substrings that it changed into their variables.
func (in *Instance) fillParts(parts []part, fetch func() error) error {
	before := make([]string, len(parts))
	for i, p := range parts {
		cell, err := in.locale.Substring(p.whole.Get(), p.from, p.to)
		if err != nil {
			return err
		}
		p.text.Set(cell)
		before[i] = cell.Str()
	}
	if err := fetch(); err != nil {
		return err
	}
	for i, p := range parts {
		if text := p.text.Get().Str(); text != before[i] {
			cell, err := in.locale.SetSubstring(p.whole.Get(), p.from, p.to, text)
			if err != nil {
				return err
			}
			p.whole.Set(cell)
		}
	}
	return nil
}
