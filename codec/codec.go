// Package codec converts between BDL values and JSON text, directed by the BDL type.
//
// It goes straight between text and cells, so members keep their order and
// numbers every digit. util.JSON, json.Serializer and REST bodies share it, and
// differ only by [Options].
package codec

import (
	"fmt"
	"strconv"

	"github.com/fgl/fgl/codec/jsonscan"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// Dialect is a set of rules.
type Dialect uint8

// The dialects.
const (
	// Lenient is util.JSON: scalars convert freely, what does not fit is NULL,
	// and of the attributes only json_name and json_null count.
	Lenient Dialect = iota
	// Strict is json.Serializer: JSON types must fit, null needs json_null, and
	// the schema attributes are checked.
	Strict
	// REST is Strict, but takes null for NULL everywhere.
	REST
	// display writes every value, with all its members under their own names.
	display
)

// TimeForm is how a DATETIME is written.
type TimeForm uint8

// The forms, numbered as json.Serializer numbers them.
const (
	NativeTime TimeForm = iota
	UTCTime
	OffsetTime
)

// Options choose a dialect and its variations. The zero value is util.JSON's default.
type Options struct {
	Dialect      Dialect
	Times        TimeForm
	ISOIntervals bool
	OmitNulls    bool // leave out empty records and collections too
	Implicit     bool // convert between scalar types when reading, as long as the value fits
	ReadNulls    bool // accept null without json_null
	WriteNulls   bool // write null without json_null
	ReadWhole    bool // refuse a text that its variable would cut, and keep every digit in a util.JSONObject
}

func (o Options) checksSchema() bool { return o.Dialect == Strict || o.Dialect == REST }

// Codec keeps what it has learnt about types, and a program's settings. One
// goroutine uses it. The zero value is ready.
type Codec struct {
	// Library holds the settings of util.JSON, and Serializer those of
	// json.Serializer, which REST bodies follow.
	Library, Serializer Options

	plans   map[planKey]*plan
	scratch []byte
}

// SerializerOptions gives the settings of json.Serializer in a dialect.
func (c *Codec) SerializerOptions(d Dialect) Options {
	o := c.Serializer
	o.Dialect = d
	return o
}

// Append appends the JSON form of a value.
func (c *Codec) Append(dst []byte, l *values.Locale, v values.Value, o Options) ([]byte, error) {
	e := encoder{codec: c, locale: l, Options: o, out: dst}
	p := c.plan(v.Type, o)
	if p.undefined && isEmpty(p, v.Cell) {
		return append(dst, "null"...), nil
	}
	if f := e.value(p, v.Cell); f != nil {
		return dst, f.numbered(diag.JSONMismatch)
	}
	return e.out, nil
}

// maxScratch bounds the buffer that a Codec keeps between calls.
const maxScratch = 1 << 20

// Text gives the JSON form of a value.
func (c *Codec) Text(l *values.Locale, v values.Value, o Options) (string, error) {
	out, err := c.Append(c.scratch[:0], l, v, o)
	if cap(out) <= maxScratch {
		c.scratch = out
	}
	return string(out), err
}

// Show gives any value as compact JSON for a person to read: NULL members are
// shown, attributes do not count, and what JSON cannot hold is named in angle brackets.
func Show(l *values.Locale, v values.Value) string {
	text, err := new(Codec).Text(l, v, Options{Dialect: display})
	if err != nil {
		return "<" + diag.From(err).Summary() + ">"
	}
	return text
}

// Parse sets a variable to NULL, and then fills it from a whole text.
func (c *Codec) Parse(text string, l *values.Locale, target values.Ref, o Options) error {
	target.SetNull()
	cell, err := c.Decode(text, l, target.Get(), o)
	if err == nil && !target.Type.IsComposite() {
		target.Set(cell)
	}
	return err
}

// Decode reads a whole text over a value that is NULL throughout, and gives the
// result. A record or collection is filled in place.
func (c *Codec) Decode(text string, l *values.Locale, blank values.Value, o Options) (values.Cell, error) {
	d := decoder{Scanner: jsonscan.New(text), locale: l, Options: o, detach: len(text) > textChunk}
	cell, f := d.value(c.plan(blank.Type, o), blank.Cell)
	switch {
	case f == nil || d.Err() != nil:
		return cell, d.End()
	case o.Dialect == Lenient:
		return cell, f.numbered(diag.JSONSyntax)
	}
	return cell, f.numbered(diag.JSONMismatch)
}

// fault is a value that does not fit. Its path grows as the walk unwinds, so
// that success pays nothing for it.
type fault struct{ path, problem string }

func faultf(format string, args ...any) *fault { return &fault{problem: fmt.Sprintf(format, args...)} }

func faultOf(err error) *fault {
	if err == nil {
		return nil
	}
	return faultf("cannot be converted: %s", diag.From(err).Summary())
}

func (f *fault) inMember(name string) *fault {
	f.path = "." + Excerpt(name) + f.path
	return f
}

// inItem counts from 0, as JSON's tools do.
func (f *fault) inItem(i int) *fault {
	f.path = "[" + strconv.Itoa(i) + "]" + f.path
	return f
}

func (f *fault) numbered(code *diag.Code) error {
	switch {
	case f.path == "":
		return code.Errorf("the value %s", f.problem)
	case f.path[0] == '.':
		return code.Errorf("member '%s' %s", f.path[1:], f.problem)
	}
	return code.Errorf("item '%s' %s", f.path, f.problem)
}

// Excerpt shortens a text that a message quotes.
func Excerpt(text string) string {
	const most = 60
	if len(text) <= most {
		return text
	}
	return fmt.Sprintf("%.*s...", most, text)
}

// describe names a type's JSON form in a message.
func describe(t *types.Type) string {
	switch {
	case t.Kind == types.BooleanKind:
		return "true or false"
	case t.IsInteger():
		return "a whole number"
	case t.IsNumeric():
		return "a number"
	case t.IsScalar():
		return "a string"
	case t.IsArray() || types.SameName(t.Class, types.JSONArrayClass):
		return "an array"
	}
	return "an object"
}
