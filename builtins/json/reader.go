package json

import (
	"bytes"
	"io"
	"os"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/codec/jsonscan"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
	"github.com/fgl/fgl/values"
)

// event is what getEventType gives.
type event string

const (
	startDocument event = "START_DOCUMENT"
	endDocument   event = "END_DOCUMENT"
	startObject   event = "START_OBJECT"
	endObject     event = "END_OBJECT"
	startArray    event = "START_ARRAY"
	endArray      event = "END_ARRAY"
	property      event = "PROPERTY"
	stringValue   event = "STRING"
	numberValue   event = "NUMBER"
	booleanValue  event = "BOOLEAN"
	nullValue     event = "NULL"
)

// Reader is a json.JSONReader. It holds its whole text in memory.
type Reader struct {
	charset string
	source  io.Reader // until the first next
	scanner jsonscan.Scanner
	event   event
	name    string // of the latest property
	text    string // of the present scalar
	start   int    // where the present scalar begins
	open    []byte // the closing brackets that are due
}

// NewReader makes a JSONReader over a stream, which it never closes.
func NewReader(source io.Reader) *Reader { return &Reader{source: source, event: startDocument} }

var readerClass = &builtins.Class{
	Name: "JSONReader",
	Doc:  "Reads JSON, event by event. It starts at `START_DOCUMENT`.",
	Static: []builtins.Func{{
		Sig: "Create() RETURNS json.JSONReader",
		Doc: "Makes a reader that has no source yet.",
		Run: func(c *builtins.Call) error { return c.Return(values.Object(&Reader{})) },
	}},
	Methods: []builtins.Func{{
		Sig: "setInputCharset(charset STRING)",
		Doc: "Chooses the encoding, before the first `next`. The default is UTF-8.",
		Run: builtins.On(func(r *Reader, c *builtins.Call) error {
			_, err := textenc.Lookup(c.String(0))
			if err == nil {
				r.charset = c.String(0)
			}
			return err
		}),
	}, {
		Sig: "readFrom(url STRING)",
		Doc: "Reads a file.",
		Run: builtins.On(func(r *Reader, c *builtins.Call) error {
			path, err := fileName(c)
			if err != nil {
				return err
			}
			return r.reset(os.ReadFile(path))
		}),
	}, {
		Sig: "readFromPipe(cmd STRING)",
		Doc: "Reads the output of a shell command.",
		Run: builtins.On(func(r *Reader, c *builtins.Call) error {
			cmd := c.Host.Env().Command(c.Host.Context(), c.String(0))
			cmd.Stdout = nil
			return r.reset(cmd.Output())
		}),
	}, {
		Sig: "readFromText(txt TEXT)",
		Doc: "Reads a TEXT value.",
		Run: builtins.On(func(r *Reader, c *builtins.Call) error { return r.reset(c.Args[0].Lob().Bytes()) }),
	}, {
		Sig: "hasNext() RETURNS BOOLEAN",
		Doc: "Reports whether `END_DOCUMENT` is still to come.",
		Run: builtins.On(func(r *Reader, c *builtins.Call) error {
			return c.Return(values.Bool(r.event != "" && r.event != endDocument))
		}),
	}, {
		Sig: "next()",
		Doc: "Moves to the next event.",
		Run: builtins.On(func(r *Reader, _ *builtins.Call) error { return r.next() }),
	}, {
		Sig: "getEventType() RETURNS STRING",
		Doc: "Gives `START_` or `END_` with `DOCUMENT`, `OBJECT` or `ARRAY`; or `PROPERTY`, `STRING`, `NUMBER`, `BOOLEAN` or `NULL`.",
		Run: builtins.On(func(r *Reader, c *builtins.Call) error { return c.Return(values.StrOrNull(string(r.event))) }),
	}, {
		Sig: "getProperty() RETURNS STRING",
		Doc: "Gives the name of the latest property.",
		Run: builtins.On(func(r *Reader, c *builtins.Call) error { return c.Return(values.StrOrNull(r.name)) }),
	}, {
		Sig: "getValue() RETURNS STRING",
		Doc: "Gives the text of the present string, number or boolean, and otherwise NULL.",
		Run: builtins.On(func(r *Reader, c *builtins.Call) error { return c.Return(values.StrOrNull(r.text)) }),
	}, {
		Sig: "getBooleanValue(val ANY INOUT)",
		Doc: "Stores the present value in a BOOLEAN.",
		Run: builtins.On((*Reader).store),
	}, {
		Sig: "getDecimalValue(val ANY INOUT)",
		Doc: "Stores the present value in a DECIMAL, with every digit.",
		Run: builtins.On((*Reader).store),
	}, {
		Sig: "getDateTimeValue(val ANY INOUT)",
		Doc: "Stores the present value in a DATETIME.",
		Run: builtins.On((*Reader).store),
	}, {
		Sig: "getByteValue(val ANY INOUT)",
		Doc: "Stores the present Base64 string in a BYTE.",
		Run: builtins.On((*Reader).store),
	}, {
		Sig: "getTextValue(val ANY INOUT)",
		Doc: "Stores the present value in a TEXT.",
		Run: builtins.On((*Reader).store),
	}, {
		Sig: "getSize() RETURNS INTEGER",
		Doc: "Counts the bytes read so far, as UTF-8.",
		Run: builtins.On(func(r *Reader, c *builtins.Call) error { return c.Return(values.Int(r.scanner.Offset())) }),
	}, {
		Sig: "close()",
		Doc: "Releases the text.",
		Run: builtins.On(func(r *Reader, _ *builtins.Call) error {
			*r = Reader{charset: r.charset}
			return nil
		}),
	}},
}

func (r *Reader) reset(data []byte, err error) error {
	if err == nil {
		*r = Reader{charset: r.charset, source: bytes.NewReader(data), event: startDocument}
	}
	return streamError(err)
}

func (r *Reader) load() error {
	decoded, err := textenc.NewReader(r.source, r.charset)
	if err != nil {
		return err
	}
	data, err := io.ReadAll(decoded)
	r.source, r.scanner = nil, jsonscan.New(string(data))
	return streamError(err)
}

func (r *Reader) next() error {
	s := &r.scanner
	r.text = ""
	switch r.event {
	case "":
		return diag.JSONStream.Errorf("the reader has no source: call readFrom first")
	case endDocument:
		return diag.JSONStream.Errorf("the reader is at the end of the document")
	case startDocument:
		if err := r.load(); err != nil {
			return err
		}
		r.value()
	case property:
		r.value()
	case startObject, startArray:
		closing := s.Peek() + 2 // In ASCII, for both kinds of bracket.
		r.open = append(r.open, closing)
		r.item(s.Open(closing))
	default:
		if len(r.open) == 0 {
			r.event = endDocument
			return s.End()
		}
		r.item(s.More(r.open[len(r.open)-1]))
	}
	if s.Err() != nil {
		r.event = endDocument
	}
	return s.Err()
}

// item moves to the next item of the innermost container, or else to its end.
func (r *Reader) item(more bool) {
	last := len(r.open) - 1
	switch inObject := r.open[last] == '}'; {
	case more && inObject:
		r.event, r.name = property, r.scanner.Key()
	case more:
		r.value()
	case inObject:
		r.event, r.open = endObject, r.open[:last]
	default:
		r.event, r.open = endArray, r.open[:last]
	}
}

// value moves to a value. It leaves an opening bracket unread, for wholeValue.
func (r *Reader) value() {
	s := &r.scanner
	next := s.Peek()
	r.start = s.Offset()
	switch next {
	case '{':
		r.event = startObject
	case '[':
		r.event = startArray
	case '"':
		r.event = stringValue
		r.text, _ = s.Text()
	case 't', 'f':
		r.event, r.text = booleanValue, s.Word()
	case 'n':
		r.event = nullValue
		s.Word()
	default:
		r.event, r.text = numberValue, s.Word()
	}
}

// wholeValue gives the text of the value at which the reader stands, and moves past it.
func (r *Reader) wholeValue() (string, error) {
	if r.event == startDocument || r.event == property {
		if err := r.next(); err != nil {
			return "", err
		}
	}
	switch r.event {
	case startObject, startArray:
		r.scanner.Skip()
		r.event = endObject // Any finished value will do, for next.
	case "", endDocument, endObject, endArray:
		return "", diag.JSONStream.Errorf("the reader does not stand at a value")
	}
	text := r.scanner.Since(r.start)
	if err := r.scanner.Err(); err != nil {
		r.event = endDocument
		return "", err
	}
	return text, r.next()
}

func (r *Reader) store(c *builtins.Call) error {
	if r.event != stringValue && r.event != numberValue && r.event != booleanValue && r.event != nullValue {
		return diag.JSONStream.Errorf("the reader stands at %q, not at a scalar", r.event)
	}
	options := codec.Options{Dialect: codec.REST, Implicit: true}
	return builtins.State[codec.Codec](c.Host).Parse(r.scanner.Since(r.start), c.Locale, c.Ref(0), options)
}
