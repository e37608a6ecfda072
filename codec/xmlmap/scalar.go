package xmlmap

import (
	"encoding/base64"
	"encoding/hex"
	"strings"
	"time"

	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

const schemaSpace = "http://www.w3.org/2001/XMLSchema"

// schemaType names the XML Schema type whose form a scalar takes.
func schemaType(t *types.Type) string {
	switch {
	case t.Kind == types.BooleanKind || t.IsInteger() && t.Attrs.Has("XSDBoolean"):
		return "boolean"
	case t.Kind == types.ByteKind && t.Attrs.Has("XSDHexBinary"):
		return "hexBinary"
	case t.Kind == types.ByteKind:
		return "base64Binary"
	case t.IsDecimal():
		return "decimal"
	case t.IsNumeric():
		return [...]string{"byte", "short", "int", "long", "float", "double"}[t.Kind-types.TinyIntKind]
	case t.Kind == types.IntervalKind:
		return "duration"
	case t.Kind == types.DateKind:
		return "date"
	case t.Kind != types.DateTimeKind:
	case t.From == types.Year && (t.To == types.Day || t.Attrs.Has("XSDDate")):
		return "date"
	case t.From == types.Hour || t.From < types.Hour && t.Attrs.Has("XSDTime"):
		return "time"
	case t.From == types.Year && t.To >= types.Hour:
		return "dateTime"
	}
	return "string"
}

func (e *encoder) scalarText(v values.Value) (string, error) {
	if v.IsNull() {
		return "", nil
	}
	form := schemaType(v.Type)
	switch form {
	case "boolean":
		v.Type = types.Boolean
	case "date", "time", "dateTime":
		return e.timeText(v, form), nil
	}
	data, err := codec.AppendScalar(nil, e.locale, v, codec.Options{ISOIntervals: true})
	switch form {
	case "hexBinary":
		return strings.ToUpper(hex.EncodeToString(data)), err
	case "base64Binary":
		return base64.StdEncoding.EncodeToString(data), err
	}
	return string(data), err
}

func (e *encoder) timeText(v values.Value, form string) string {
	layout, wall := time.TimeOnly, e.locale.Parts(v).Time(time.UTC)
	if v.Type.To == types.Fraction {
		layout += ".00000"[:1+v.Type.Scale]
	}
	switch {
	case form == "date":
		return wall.Format(time.DateOnly)
	case form == "time":
		return wall.Format(layout)
	case e.UTC:
		return e.locale.Time(v).UTC().Format(time.DateOnly + "T" + layout + "Z")
	}
	return wall.Format(time.DateOnly + "T" + layout)
}

func (d *decoder) scalar(n *dom.Node, text string, target values.Ref) error {
	t := target.Type
	if !t.IsScalar() {
		return mismatch(n, "cannot be read into %s", t)
	}
	if !t.IsCharacter() && t.Kind != types.TextKind {
		text = strings.TrimSpace(text)
	}
	if text == "" {
		return nil
	}
	if t.IsLob() {
		data, err := lobData(text, t)
		if err != nil {
			return mismatch(n, "must be %s", schemaType(t))
		}
		return target.SetBytes(data)
	}
	cell, ok := d.parse(text, t)
	if !ok {
		return mismatch(n, "must be %s, and is %q", codec.Expectation(t), codec.Excerpt(text))
	}
	target.Set(cell)
	return nil
}

func lobData(text string, t *types.Type) ([]byte, error) {
	switch schemaType(t) {
	case "hexBinary":
		return hex.DecodeString(text)
	case "base64Binary":
		return base64.StdEncoding.DecodeString(strings.Join(strings.Fields(text), ""))
	}
	return []byte(text), nil
}

func (d *decoder) parse(text string, t *types.Type) (values.Cell, bool) {
	switch form := schemaType(t); form {
	case "boolean":
		return codec.ParseScalar(d.locale, text, types.Boolean)
	case "date", "time", "dateTime":
		if moment, ok := d.parseTime(text, form); ok {
			cell := d.locale.FromTime(moment, t)
			return cell, !cell.IsNull()
		}
		if t.Kind == types.DateKind { // DBDATE has no say in XML.
			return values.Null(), false
		}
	}
	return codec.ParseScalar(d.locale, text, t)
}

// parseTime gives the wall clock that a text of XML Schema means here. The zone of a date does not move it.
func (d *decoder) parseTime(text, form string) (time.Time, bool) {
	if form == "time" {
		text = d.locale.Now().In(d.locale.Zone()).Format(time.DateOnly) + "T" + text
	}
	for _, layout := range [...]string{"2006-01-02T15:04:05", time.DateOnly, time.DateOnly + "Z07:00"} {
		if moment, err := time.Parse(layout, text); err == nil {
			return moment, true
		}
	}
	moment, err := time.Parse(time.RFC3339, text)
	if form != "date" && !d.IgnoreZone {
		moment = moment.In(d.locale.Zone())
	}
	return moment, err == nil
}
