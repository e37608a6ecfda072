package values

import (
	"hash/maphash"
	"iter"

	"github.com/fgl/fgl/types"
)

// Dict is a DICTIONARY. Keys keep the order in which they were created, and an
// element never moves.
type Dict struct {
	Elem    *types.Type
	entries []*entry // in order; nil where a key was removed
	slots   []slot   // an open-addressed index of entries, at most half full
	count   int
	last    *entry // a program tends to use one key several times in a row
}

type entry struct {
	key  string
	cell Cell
}

// slot keeps a part of the hash, so that probing and growing touch no key.
type slot struct {
	hash  uint32
	place uint32 // in entries, plus 1; 0 is a free slot
}

// The seed is random so that no client can choose keys that collide.
var hashSeed = maphash.MakeSeed()

// NewDict makes an empty dictionary.
func NewDict(elem *types.Type) *Dict { return &Dict{Elem: elem} }

// Len gives the number of keys.
func (d *Dict) Len() int { return d.count }

// probe finds a key's entry and slot or, for an absent key, the slot to use.
func (d *Dict) probe(key string) (found *entry, at *slot, hash uint32) {
	hash = uint32(maphash.String(hashSeed, key))
	if len(d.slots) == 0 {
		return nil, nil, hash
	}
	for i := hash; ; i++ {
		at = &d.slots[i&uint32(len(d.slots)-1)]
		if at.place == 0 {
			return nil, at, hash
		}
		if at.hash == hash {
			if e := d.entries[at.place-1]; e != nil && e.key == key {
				d.last = e
				return e, at, hash
			}
		}
	}
}

// Find gives a key's element, or nil. It creates nothing.
func (d *Dict) Find(key string) *Cell {
	if e := d.last; e != nil && e.key == key {
		return &e.cell
	}
	if e, _, _ := d.probe(key); e != nil {
		return &e.cell
	}
	return nil
}

// At gives a key's element, which it creates as NULL if it is absent.
func (d *Dict) At(key string) *Cell {
	if e := d.last; e != nil && e.key == key {
		return &e.cell
	}
	e, at, hash := d.probe(key)
	if e != nil {
		return &e.cell
	}
	if 2*len(d.entries) >= len(d.slots) {
		d.rebuild()
		at = freeSlot(d.slots, hash)
	}
	e = &entry{key, Blank(d.Elem)}
	d.entries = append(d.entries, e)
	*at = slot{hash, uint32(len(d.entries))}
	d.count++
	d.last = e
	return &e.cell
}

func freeSlot(slots []slot, hash uint32) *slot {
	for i := hash; ; i++ {
		if at := &slots[i&uint32(len(slots)-1)]; at.place == 0 {
			return at
		}
	}
}

// rebuild drops removed entries, and sizes the index for as many keys again.
func (d *Dict) rebuild() {
	size := 8
	for size < 4*d.count {
		size *= 2
	}
	var places []uint32 // where each entry goes; not needed if none was removed
	entries := make([]*entry, 0, size/2)
	if d.count == len(d.entries) {
		entries = append(entries, d.entries...)
	} else {
		places = make([]uint32, len(d.entries)+1)
		for i, e := range d.entries {
			if e != nil {
				entries = append(entries, e)
				places[i+1] = uint32(len(entries))
			}
		}
	}
	slots := make([]slot, size)
	for _, s := range d.slots {
		if places != nil {
			s.place = places[s.place]
		}
		if s.place != 0 {
			*freeSlot(slots, s.hash) = s
		}
	}
	d.entries, d.slots = entries, slots
}

// Ref refers to a key's element, which it creates if it is absent.
func (d *Dict) Ref(key string) Ref { return RefTo(d.Elem, d.At(key)) }

// Remove deletes a key, if it is present.
func (d *Dict) Remove(key string) {
	e, at, _ := d.probe(key)
	if e == nil {
		return
	}
	d.entries[at.place-1], d.last = nil, nil
	d.count--
	if len(d.entries) > 8*d.count+8 {
		d.rebuild()
	}
}

// Clear removes every key.
func (d *Dict) Clear() { *d = Dict{Elem: d.Elem} }

// All yields the keys and elements in order. The dictionary must not change meanwhile.
func (d *Dict) All() iter.Seq2[string, Value] {
	return func(yield func(string, Value) bool) {
		for _, e := range d.entries {
			if e != nil && !yield(e.key, Value{d.Elem, e.cell}) {
				return
			}
		}
	}
}

// Keys makes a DYNAMIC ARRAY OF STRING of the keys, in order.
func (d *Dict) Keys() Cell {
	a := &Array{Elem: types.String, cells: make([]Cell, 0, d.count)}
	for key := range d.All() {
		a.cells = append(a.cells, Str(key))
	}
	return Object(a)
}

// CopyFrom replaces the keys and elements with shallow copies of another dictionary's.
func (d *Dict) CopyFrom(src *Dict) {
	if d == src {
		return
	}
	d.Clear()
	for key, v := range src.All() {
		Assign(d.Elem, d.At(key), v.Cell)
	}
}
