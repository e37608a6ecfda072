package xmlmap

import (
	"strings"

	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// Read sets a variable to NULL, and then fills it from an element, whose own
// name does not count. Members are found by their local names, in any order.
func Read(n *dom.Node, l *values.Locale, target values.Ref, o Options) error {
	target.SetNull()
	d := decoder{locale: l, Options: o}
	return d.element(n, target)
}

type decoder struct {
	Options
	locale *values.Locale
	cells  int64 // made for the items of arrays so far
}

func (d *decoder) element(n *dom.Node, target values.Ref) error {
	t := target.Type
	if isDocument(t) {
		doc := dom.New()
		doc.Root.Append(doc.Import(n, true))
		target.Set(values.Object(doc))
		return nil
	}
	if err := d.attributes(n, target); err != nil {
		return err
	}
	switch null := n.AttrIn("nil", dom.InstanceSpace); {
	case null != nil && (null.Value == "true" || null.Value == "1"):
		return nil
	case t.IsScalar():
		return d.content(n, target)
	case memberWith(t, "XMLBase") >= 0:
		return d.content(n, target.Field(memberWith(t, "XMLBase")))
	case t.Kind == types.RecordKind:
		r := d.newRecord(target)
		return d.children(n, r.place)
	case t.IsArray():
		count := 0
		return d.children(n, func(child *dom.Node) (values.Ref, bool, error) {
			if child.Local != Name(t.Elem, "element") && !isDocument(t.Elem) {
				return values.Ref{}, false, nil
			}
			count++
			return d.item(child, target, count)
		})
	}
	return mismatch(n, "cannot be read into %s", t)
}

func (d *decoder) attributes(n *dom.Node, target values.Ref) error {
attrs:
	for _, a := range n.Attrs {
		for i, f := range target.Type.Fields {
			if f.Type.Attrs.Has("XMLAttribute") && Name(f.Type, f.Name) == a.Local && a.Space != dom.InstanceSpace {
				if err := d.scalar(a, a.Value, target.Field(i)); err != nil {
					return err
				}
				continue attrs
			}
		}
		if a.Space != dom.InstanceSpace && !d.IgnoreAttributes {
			return mismatch(a, "is an unknown attribute")
		}
	}
	return nil
}

// children reads each child element into the variable that place finds for it.
func (d *decoder) children(n *dom.Node, place func(*dom.Node) (values.Ref, bool, error)) error {
	for child := n.First; child != nil; child = child.Next {
		if child.IsText() && strings.TrimSpace(child.Value) != "" {
			return mismatch(n, "holds the text %q, where elements are expected", codec.Excerpt(strings.TrimSpace(child.Value)))
		}
		if child.Kind != dom.Element {
			continue
		}
		target, known, err := place(child)
		switch {
		case err != nil:
		case known:
			err = d.element(child, target)
		case !d.IgnoreElements:
			err = mismatch(child, "is an unknown element")
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (d *decoder) content(n *dom.Node, target values.Ref) error {
	var text strings.Builder
	for child := n.First; child != nil; child = child.Next {
		if child.IsText() {
			text.WriteString(child.Value)
		} else if child.Kind == dom.Element && !d.IgnoreElements {
			return mismatch(child, "is an unknown element")
		}
	}
	return d.scalar(n, text.String(), target)
}

// item gives an array's element at a position from 1.
func (d *decoder) item(n *dom.Node, array values.Ref, position int) (values.Ref, bool, error) {
	if array.Type.Kind == types.StaticArrayKind && position > array.Type.Size {
		return values.Ref{}, false, mismatch(n, "occurs more than %d times", array.Type.Size)
	}
	if d.cells += values.Weight(array.Type.Elem); d.MaxCells > 0 && d.cells > d.MaxCells {
		return values.Ref{}, false, mismatch(n, "%s", codec.TooExpansive)
	}
	a := array.Get().Array()
	a.Extend(position)
	ref := a.Ref(position - 1)
	ref.Type = array.Type.Elem // The array may have been made by a type with other attributes.
	return ref, true, nil
}

// record finds the members of a record that is being read.
type record struct {
	from   *decoder
	target values.Ref
	seen   []int           // for each member, its elements so far
	nested map[int]*record // by member; of a list, its latest item
}

func (d *decoder) newRecord(target values.Ref) *record {
	return &record{from: d, target: target, seen: make([]int, len(target.Type.Fields))}
}

// nestedIn gives the record of a member whose members stand among its parent's, or nil.
func nestedIn(t *types.Type) *types.Type {
	if isList(t) {
		t = t.Elem
	}
	if isNested(t) {
		return t
	}
	return nil
}

// memberFor finds the member that takes an element, or gives -1.
func memberFor(t *types.Type, name string) int {
	wildcard := -1
	for i, f := range t.Fields {
		switch inner := nestedIn(f.Type); {
		case f.Type.Attrs.Has("XMLAttribute") || f.Type.Attrs.Has("XMLSelector"):
		case isDocument(f.Type) || isList(f.Type) && isDocument(f.Type.Elem):
			wildcard = i
		case inner == nil && elementName(f) == name, inner != nil && memberFor(inner, name) >= 0:
			return i
		}
	}
	return wildcard
}

// conflict says why the record cannot take one more element for a member.
func (r *record) conflict(i int) string {
	t := r.target.Type
	if selector := memberWith(t, "XMLSelector"); selector >= 0 {
		if chosen := r.target.Field(selector).Get(); !chosen.IsNull() && chosen.N != int64(i+1) {
			return "is a second alternative of a choice"
		}
	}
	if member := t.Fields[i].Type; r.seen[i] > 0 && !isList(member) && !isNested(member) {
		return "occurs more than once"
	}
	return ""
}

func (r *record) place(n *dom.Node) (values.Ref, bool, error) {
	i := memberFor(r.target.Type, n.Local)
	if i < 0 {
		return values.Ref{}, false, nil
	}
	if problem := r.conflict(i); problem != "" {
		return values.Ref{}, false, mismatch(n, "%s", problem)
	}
	if selector := memberWith(r.target.Type, "XMLSelector"); selector >= 0 && r.target.Field(selector).Type.IsInteger() {
		r.target.Field(selector).Set(values.Int(i + 1))
	}
	member := r.target.Field(i)
	inner, list := nestedIn(member.Type), isList(member.Type)
	if current := r.nested[i]; current != nil && (!list || current.conflict(memberFor(inner, n.Local)) == "") {
		return current.place(n)
	}
	if r.seen[i]++; list {
		var err error
		if member, _, err = r.from.item(n, member, r.seen[i]); err != nil {
			return member, false, err
		}
	}
	if inner == nil {
		return member, true, nil
	}
	if r.nested == nil {
		r.nested = map[int]*record{}
	}
	r.nested[i] = r.from.newRecord(member)
	return r.nested[i].place(n)
}
