package check

import (
	"slices"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
)

func isSpread(e ast.Expr) bool {
	switch e.(type) {
	case *ast.Star, *ast.Thru:
		return true
	}
	return false
}

// once gives x for its first use and for its later ones, so that it is evaluated once.
func (f *function) once(x ir.Expr) (first, again ir.Expr) {
	switch x.(type) {
	case *ir.Const, *ir.Var, *ir.Fail:
		return x, x
	}
	temp := f.temp(x.Type())
	return &ir.Bind{Typed: typed(temp.Type), Temp: temp, X: x}, variable(temp)
}

// members gives the members of a record from one position to before another.
func (f *function) members(record ir.Expr, from, to int) []ir.Expr {
	again := record
	if !ir.IsPure(record) {
		record, again = f.once(record)
	}
	var list []ir.Expr
	for i := from; i < to; i++ {
		list, record = append(list, field(record, i)), again
	}
	return list
}

// appendLeaves appends x or, for a record, all that it holds at any depth.
func (f *function) appendLeaves(list []ir.Expr, x ir.Expr) []ir.Expr {
	t := x.Type()
	if t.Kind != types.RecordKind {
		return append(list, x)
	}
	for _, member := range f.members(x, 0, len(t.Fields)) {
		list = f.appendLeaves(list, member)
	}
	return list
}

// thru gives the members of "r.a THRU r.c".
func (f *function) thru(e *ast.Thru) []ir.Expr {
	x := f.expr(e.From)
	if failed(x) {
		return []ir.Expr{x}
	}
	last := ""
	switch to := e.To.(type) {
	case *ast.Member:
		last = to.Name
	case *ast.Ident:
		last = to.Name
	}
	first, is := x.(*ir.Field)
	if !is || first.X.Type().FieldIndex(last) < first.Index {
		return []ir.Expr{f.errorf(diag.NoSuchMember, e.Pos, "THRU needs two members of one record, in their order")}
	}
	return f.members(first.X, first.Index, first.X.Type().FieldIndex(last)+1)
}

// item is one entry of a list of values.
type item struct {
	x      ir.Expr
	pos    diag.Pos
	spread bool // a record that may stand for its members
}

// items checks a list of values, which may be initializers of the wanted types.
func (f *function) items(list []ast.Expr, want []*types.Type) []item {
	var items []item
	for i, e := range list {
		pos := ast.PosOf(e)
		switch e := e.(type) {
		case *ast.Star:
			items = append(items, item{f.selected(e.X), pos, true})
		case *ast.Thru:
			for _, member := range f.thru(e) {
				items = append(items, item{member, pos, true})
			}
		default:
			if i < len(want) {
				items = append(items, item{x: f.expected(e, want[i]), pos: pos})
			} else {
				items = append(items, item{x: f.expr(e), pos: pos})
			}
		}
	}
	return items
}

// spread checks a list of values, with ".*" and THRU written out.
func (f *function) spread(list []ast.Expr) []ir.Expr {
	var flat []ir.Expr
	for _, it := range f.items(list, nil) {
		if it.spread {
			flat = f.appendLeaves(flat, it.x)
		} else {
			flat = append(flat, it.x)
		}
	}
	return flat
}

// scalars is spread for a list that may hold no record or collection.
func (f *function) scalars(list []ast.Expr) []ir.Expr {
	var flat []ir.Expr
	for _, e := range list {
		if !isSpread(e) {
			flat = append(flat, f.scalar(e))
			continue
		}
		for _, x := range f.spread([]ast.Expr{e}) {
			flat = append(flat, f.needScalar(x, e))
		}
	}
	return flat
}

// distribute converts items to the wanted types. A spread record may fill
// several, and several items may fill one record. It reports false if the
// counts do not match.
func (f *function) distribute(items []item, want []*types.Type) ([]ir.Expr, bool) {
	// The members of a record whose type is not known could fill any list.
	unknown := slices.ContainsFunc(items, func(it item) bool { return it.spread && (failed(it.x) || f.isForeign(it.x.Type())) })
	paired := len(items) == len(want) && !slices.ContainsFunc(items, func(it item) bool { return it.spread })
	list := make([]ir.Expr, len(want))
	for i, t := range want {
		switch {
		case unknown:
			list[i] = &ir.Convert{Typed: typed(t), X: fail(diag.Unsupported.At(f.pos, "the members of a foreign record"))}
		case paired && t.Kind == types.RecordKind && items[i].x.Type().IsScalar() && leafCount(t) == 1:
			list[i], _ = f.take(items[i:i+1], t)
		case paired:
			list[i] = f.convert(items[i].x, t, items[i].pos)
		default:
			if list[i], items = f.take(items, t); list[i] == nil {
				return nil, false
			}
		}
	}
	return list, unknown || paired || len(items) == 0
}

// take makes one value of type t from the first items. It gives nil if there are too few.
func (f *function) take(items []item, t *types.Type) (x ir.Expr, rest []item) {
	if len(items) == 0 {
		return nil, nil
	}
	first, from := items[0], items[0].x.Type()
	switch {
	case from.Kind == types.RecordKind && first.spread && !sameLayout(from, t) && t.Kind != types.InterfaceKind && !f.isForeign(t):
		var members []item
		for _, member := range f.members(first.x, 0, len(from.Fields)) {
			members = append(members, item{member, first.pos, true})
		}
		if t.Kind != types.RecordKind {
			return f.take(append(members, items[1:]...), t)
		}
		items = append(members, items[1:]...)
	case t.Kind != types.RecordKind || from.Kind == types.RecordKind:
		return f.convert(first.x, t, first.pos), items[1:]
	}
	build := &ir.Build{Typed: typed(t), Items: make([]ir.Expr, len(t.Fields))}
	for i, member := range t.Fields {
		if build.Items[i], items = f.take(items, member.Type); build.Items[i] == nil {
			return nil, nil
		}
	}
	return build, items
}
