package om

import (
	"cmp"
	"errors"
	"io"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/builtins/channel"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/values"
)

var xmlWriterClass = &builtins.Class{
	Name: "XmlWriter",
	Doc:  "Makes handlers that write XML, in the program's encoding.",
	Static: []builtins.Func{{
		Sig: "createFileWriter(path STRING) RETURNS om.SaxDocumentHandler",
		Doc: "Writes to a file.",
		Run: opening(func(ch *channel.Channel, c *builtins.Call) error { return ch.OpenFile(c.String(0), "w") }),
	}, {
		Sig: "createPipeWriter(command STRING) RETURNS om.SaxDocumentHandler",
		Doc: "Writes to a shell command.",
		Run: opening(func(ch *channel.Channel, c *builtins.Call) error { return ch.OpenPipe(c.String(0), "w") }),
	}, {
		Sig: "createSocketWriter(host STRING, port INTEGER) RETURNS om.SaxDocumentHandler",
		Doc: "Writes to a TCP server.",
		Run: opening(func(ch *channel.Channel, c *builtins.Call) error { return ch.OpenClient(c.String(0), c.Int(1), "w", 0) }),
	}, {
		Sig: "createChannelWriter(channel base.Channel) RETURNS om.SaxDocumentHandler",
		Doc: "Writes to an open channel, and leaves it open.",
		Run: func(c *builtins.Call) error {
			ch, err := builtins.Object[*channel.Channel](c, 0)
			if err != nil {
				return err
			}
			return c.Return(values.Object(newWriter(c, textTo{ch}, ch.Flush)))
		},
	}},
}

func opening(open func(*channel.Channel, *builtins.Call) error) func(*builtins.Call) error {
	return func(c *builtins.Call) error {
		ch := channel.New(c.Host)
		return c.ReturnOr(values.Object(newWriter(c, textTo{ch}, ch.Close)), open(ch, c))
	}
}

// textTo writes text to a channel, in the program's encoding.
type textTo struct{ *channel.Channel }

func (t textTo) Write(text []byte) (int, error) { return len(text), t.WriteText(text) }

// writer is a handler that writes.
type writer struct {
	out      *dom.Writer
	encoding string
	release  func() error
}

func newWriter(c *builtins.Call, target io.Writer, release func() error) *writer {
	w := &writer{dom.NewWriter(target), cmp.Or(c.Host.Env().Encoding, "UTF-8"), release}
	w.out.Indent = true
	return w
}

func (w *writer) startDocument() error { return w.out.Declare(w.encoding, "") }

func (w *writer) endDocument() error { return cmp.Or(w.out.Finish(), w.release()) }

func (w *writer) handle(e dom.Event) error {
	switch {
	case e.End:
		return w.out.End(e.Name())
	case e.Kind == dom.Element:
		return w.out.Start(e.Node)
	}
	return w.out.Write(e.Node)
}

// reader is an om.XmlReader.
type reader struct {
	scanner        *dom.Scanner
	file           io.Closer
	at             dom.Event
	started, ended bool
}

var xmlReaderClass = &builtins.Class{
	Name: "XmlReader",
	Doc:  "Reads a file event by event, in constant memory.",
	Static: []builtins.Func{{
		Sig: "createFileReader(path STRING) RETURNS om.XmlReader",
		Doc: "Opens a file.",
		Run: func(c *builtins.Call) error {
			text, file, err := openText(c)
			if err != nil {
				return loadFailed(c, err)
			}
			d := newDocument()
			return c.Return(values.Object(&reader{scanner: d.Scan(text), file: file, at: dom.Event{Node: d.Root}}))
		},
	}},
	Methods: []builtins.Func{{
		Sig: "read() RETURNS STRING",
		Doc: "Moves on, and gives `StartDocument`, `StartElement`, `Characters`, `EndElement`, `EndDocument`, and after that NULL.",
		Run: builtins.On(func(r *reader, c *builtins.Call) error {
			event, err := r.read()
			return c.ReturnOr(values.StrOrNull(event), err)
		}),
	}, {
		Sig: "getTagName() RETURNS STRING",
		Doc: "Gives the name of the element that starts or ends.",
		Run: builtins.On(func(r *reader, c *builtins.Call) error { return c.ReturnText(r.at.Name()) }),
	}, {
		Sig: "getAttributes() RETURNS om.SaxAttributes",
		Doc: "Gives its attributes.",
		Run: builtins.On(func(r *reader, c *builtins.Call) error {
			list := attributesOf(nil)
			list.Attrs = attributesOf(r.at.Node).Attrs
			return c.Return(values.Object(list))
		}),
	}, {
		Sig: "getCharacters() RETURNS STRING",
		Doc: "Gives the present text.",
		Run: builtins.On(func(r *reader, c *builtins.Call) error { return c.ReturnText(r.at.Value) }),
	}},
	Unsupported: []string{"skippedEntity"},
}

func (r *reader) read() (string, error) {
	if !r.started {
		r.started = true
		return "StartDocument", nil
	}
	for !r.ended {
		e, err := r.scanner.Next()
		switch {
		case errors.Is(err, io.EOF):
			r.ended, r.at = true, dom.Event{Node: newDocument().Root}
			return "EndDocument", r.file.Close()
		case err != nil:
			r.ended = true
			return "", cmp.Or(err, r.file.Close())
		}
		switch r.at = e; {
		case e.End:
			return "EndElement", nil
		case e.Kind == dom.Element:
			return "StartElement", nil
		case e.Kind == dom.Text:
			return "Characters", nil
		}
	}
	return "", nil
}
