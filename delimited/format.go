// Package delimited reads and writes the records of LOAD, UNLOAD and base.Channel.
//
// With a one-character delimiter, every field is followed by the delimiter, and
// a backslash escapes it, a line feed or itself. With "CSV", "TSV" or "DSV=c",
// the delimiter stands between fields, and a field that needs it is quoted.
// An empty field is NULL. Text is UTF-8: other encodings are the caller's concern.
package delimited

import (
	"bytes"
	"encoding/hex"
	"strings"
	"unicode/utf8"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// Format is a layout of records. The zero Format has no delimiter and escapes
// nothing, so a line is one field.
type Format struct {
	delimiter string
	quoted    bool
}

// Parse reads a delimiter as a program gives it: one character, "CSV", "TSV" or "DSV=c".
func Parse(spec string) (Format, error) {
	if clipped := values.Clip(spec); clipped != "" && !strings.EqualFold(clipped, "DSV=") {
		spec = clipped // It may come from a CHAR.
	}
	f := Format{delimiter: spec}
	switch upper := strings.ToUpper(spec); {
	case upper == "CSV":
		f = Format{",", true}
	case upper == "TSV":
		f = Format{"\t", true}
	case strings.HasPrefix(upper, "DSV="):
		f = Format{spec[len("DSV="):], true}
	}
	reserved := "\\\r\n"
	if f.quoted {
		reserved = "\"\r\n"
	}
	if utf8.RuneCountInString(f.delimiter) != 1 || strings.Contains(reserved, f.delimiter) {
		return Format{}, diag.BadDelimiter.Errorf(`%q is not "CSV", "TSV", "DSV=c" or one character that can separate fields`, spec)
	}
	return f, nil
}

// Default gives the format that DBDELIMITER names, or else that of "|".
func Default(getenv func(string) string) (Format, error) {
	if spec := getenv("DBDELIMITER"); spec != "" {
		return Parse(spec)
	}
	return Format{delimiter: "|"}, nil
}

// Append appends a record of scalar values, and its line feed.
func (f Format) Append(dst []byte, l *values.Locale, row []values.Value) ([]byte, error) {
	for i, v := range row {
		if f.quoted && i > 0 {
			dst = append(dst, f.delimiter...)
		}
		start := len(dst)
		var err error
		if dst, err = f.appendValue(dst, l, v); err != nil {
			return dst, err
		}
		switch {
		case f.quoted:
			dst = f.quote(dst, start, v.IsNull())
		case f.delimiter != "":
			dst = append(f.escape(dst, start, v.IsNull()), f.delimiter...)
		}
	}
	return append(dst, '\n'), nil
}

func (f Format) appendValue(dst []byte, l *values.Locale, v values.Value) ([]byte, error) {
	if !v.Type.IsScalar() {
		return dst, diag.BadRecord.Errorf("a field cannot hold a %s", v.Type)
	}
	if v.IsNull() {
		return dst, nil
	}
	start := len(dst)
	if v.Type.IsLob() {
		data, err := v.Lob().Bytes()
		if err != nil || v.Type.Kind == types.ByteKind {
			return hex.AppendEncode(dst, data), err
		}
		dst = append(dst, data...)
	} else {
		dst = l.AppendText(dst, v)
	}
	switch kind := v.Type.Kind; {
	case kind == types.IntervalKind:
		dst = append(dst[:start], bytes.TrimLeft(dst[start:], " ")...)
	case kind == types.CharKind && f.delimiter != "", kind == types.TextKind && f.delimiter != "" && !f.quoted:
		for len(dst) > start+1 && dst[len(dst)-1] == ' ' { // One blank stays, to differ from NULL.
			dst = dst[:len(dst)-1]
		}
	}
	return dst, nil
}

// quote rewrites the field at dst[start:], if it needs quotes.
func (f Format) quote(dst []byte, start int, null bool) []byte {
	field := dst[start:]
	if null || len(field) > 0 && !bytes.ContainsAny(field, "\"\\\r\n") && !bytes.Contains(field, []byte(f.delimiter)) {
		return dst
	}
	text := strings.ReplaceAll(string(field), `"`, `""`)
	return append(append(append(dst[:start], '"'), text...), '"')
}

// escape rewrites the field at dst[start:], if it needs backslashes.
func (f Format) escape(dst []byte, start int, null bool) []byte {
	field := dst[start:]
	if len(field) == 0 && !null && f.delimiter != " " {
		return append(dst, emptyText...)
	}
	if !bytes.ContainsAny(field, "\\\n") && !bytes.Contains(field, []byte(f.delimiter)) {
		return dst
	}
	text := string(field)
	dst = dst[:start]
	for i := range len(text) {
		if text[i] == '\\' || text[i] == '\n' || strings.HasPrefix(text[i:], f.delimiter) {
			dst = append(dst, '\\')
		}
		dst = append(dst, text[i])
	}
	return dst
}

// emptyText is the field of a text that is empty but not NULL.
const emptyText = `\ `

// Convert gives the value of a field for a type. A text that is too long is cut,
// and a TEXT or BYTE is located in memory.
func Convert(l *values.Locale, field values.Cell, to *types.Type) (values.Cell, error) {
	text := field.Str()
	switch {
	case !to.IsScalar():
		return values.Null(), diag.BadRecord.Errorf("a field cannot be read into a %s", to)
	case field.IsNull():
		return values.Null(), nil
	case to.Kind == types.StringKind, to.Kind == types.VarCharKind && text == "":
		return field, nil
	case to.Kind == types.TextKind:
		return values.Object(values.MemoryLob([]byte(text))), nil
	case to.Kind == types.ByteKind:
		data, err := hex.DecodeString(text)
		if err != nil {
			return values.Null(), diag.BadRecord.Errorf("the field of a BYTE is not hexadecimal")
		}
		return values.Object(values.MemoryLob(data)), nil
	}
	return l.Convert(values.StrValue(text), to)
}
