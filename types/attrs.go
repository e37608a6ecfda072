package types

import "github.com/fgl/fgl/diag"

// Attr is one entry of an ATTRIBUTES clause.
type Attr struct {
	Pos      diag.Pos
	Name     string // as written
	Value    string
	HasValue bool
}

// Attrs is a list of attributes. Names ignore case, and the first entry wins.
type Attrs []Attr

// Find gives the attribute of that name, or nil.
func (a Attrs) Find(name string) *Attr {
	for i := range a {
		if SameName(a[i].Name, name) {
			return &a[i]
		}
	}
	return nil
}

// Has reports whether the attribute is present.
func (a Attrs) Has(name string) bool { return a.Find(name) != nil }

// Value gives the attribute's value, or "" if it is absent or has none.
func (a Attrs) Value(name string) string {
	if attr := a.Find(name); attr != nil {
		return attr.Value
	}
	return ""
}
