package values

import (
	"unicode/utf8"
	"unsafe"
)

// Under character semantics, finding a position means counting. A character
// starts at the first byte and at each byte that does not continue a UTF-8
// sequence, which can be counted in either direction, in any text.

// Texts shorter than this are counted each time.
const minCachedText = 128

// cursor is what is known of one text: its length, and one place in it.
type cursor struct {
	text          string // held, so that no other text can take its address
	length        int
	offset, index int // of the same character: in bytes, and in characters
}

// positionCache holds the long texts that were used last, the latest first. It
// makes a loop over the positions of a text linear.
type positionCache [8]cursor

// find gives the cursor of a text, which is good until the next call.
func (p *positionCache) find(s string) *cursor {
	i := 0
	for i < len(p) && (unsafe.StringData(p[i].text) != unsafe.StringData(s) || len(p[i].text) > len(s)) {
		i++
	}
	switch {
	case i == len(p):
		p.push(i-1, cursor{text: s, length: countChars(s)})
	case i > 0:
		p.push(i, p[i])
	}
	c := &p[0]
	if len(c.text) < len(s) { // The text has grown in place.
		c.length += countChars(s[len(c.text)-1:]) - 1
		c.text = s
	}
	return c
}

// push puts c first, in place of entry i.
func (p *positionCache) push(i int, c cursor) {
	copy(p[1:i+1], p[:i])
	p[0] = c
}

// startNear moves to the start or the end if that is nearer to a target.
func (c *cursor) startNear(target, here, end int) {
	if target < here-target {
		c.offset, c.index = 0, 0
	} else if end-target < target-here {
		c.offset, c.index = len(c.text), c.length
	}
}

func (c *cursor) offsetOf(index int) int {
	if c.length == len(c.text) {
		return index
	}
	c.startNear(index, c.index, c.length)
	for ; c.index > index; c.index-- {
		for c.offset--; c.offset > 0 && !utf8.RuneStart(c.text[c.offset]); {
			c.offset--
		}
	}
	c.offset, c.index = forward(c.text, c.offset, index-c.index), index
	return c.offset
}

func (c *cursor) indexOf(offset int) int {
	if c.length == len(c.text) {
		return offset
	}
	for offset > 0 && offset < len(c.text) && !utf8.RuneStart(c.text[offset]) {
		offset++
	}
	if c.startNear(offset, c.offset, len(c.text)); offset < c.offset {
		c.index -= countChars(c.text[offset:c.offset])
	} else {
		c.index += countChars(c.text[c.offset:offset])
	}
	c.offset = offset
	return c.index
}

func countChars(s string) int {
	n := len(s)
	for i := 1; i < len(s); i++ {
		if !utf8.RuneStart(s[i]) {
			n--
		}
	}
	return n
}

// forward gives the offset n characters after another, or the end of s.
func forward(s string, offset, n int) int {
	for ; n > 0 && offset < len(s); n-- {
		for offset++; offset < len(s) && !utf8.RuneStart(s[offset]); {
			offset++
		}
	}
	return offset
}

// charStart gives the offset of the UTF-8 character that holds the byte at an offset.
func charStart(s string, offset int) int {
	for i := offset; offset < len(s) && i >= 0 && i > offset-utf8.UTFMax; i-- {
		if utf8.RuneStart(s[i]) {
			if _, size := utf8.DecodeRuneInString(s[i:]); i+size > offset {
				return i
			}
			break
		}
	}
	return offset
}

// Length counts the bytes or the characters of a text, by the length semantics.
// The locale may keep the text, so it must not be a view of a buffer that changes.
func (l *Locale) Length(s string) int {
	if !l.CharSemantics {
		return len(s)
	}
	return l.charLength(s)
}

func (l *Locale) charLength(s string) int {
	if len(s) < minCachedText {
		return countChars(s)
	}
	return l.positions.find(s).length
}

// Offset gives the bytes in the first n units of s. n is from 0 to its Length.
func (l *Locale) Offset(s string, n int) int {
	switch {
	case !l.CharSemantics:
		return n
	case len(s) < minCachedText:
		return forward(s, 0, n)
	}
	return l.positions.find(s).offsetOf(n)
}

// Count is the inverse of [Locale.Offset]: the units in the first bytes of s.
func (l *Locale) Count(s string, offset int) int {
	switch {
	case !l.CharSemantics:
		return offset
	case len(s) < minCachedText:
		return countChars(s[:offset])
	}
	return l.positions.find(s).indexOf(offset)
}
