package json

import (
	"bufio"
	"errors"
	"io"
	"os"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/codec/jsonscan"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
	"github.com/fgl/fgl/values"
)

// Writer is a json.JSONWriter. It refuses any call that would make the text malformed.
type Writer struct {
	charset string
	target  io.Writer
	finish  func() error // closes the target, if that is ours
	encoder io.WriteCloser
	out     *bufio.Writer
	size    int

	open     []byte // the closing brackets that are due
	hasItems bool   // the innermost container, or else the document, is not empty
	named    bool   // a property waits for its value
}

// NewWriter makes a JSONWriter over a stream, which it never closes.
func NewWriter(target io.Writer) *Writer { return &Writer{target: target} }

var writerClass = &builtins.Class{
	Name: "JSONWriter",
	Doc:  "Writes compact JSON, event by event.",
	Static: []builtins.Func{{
		Sig: "Create() RETURNS json.JSONWriter",
		Doc: "Makes a writer that has no destination yet.",
		Run: func(c *builtins.Call) error { return c.Return(values.Object(&Writer{})) },
	}},
	Methods: []builtins.Func{{
		Sig: "setOutputCharset(charset STRING)",
		Doc: "Chooses the encoding, before anything is written. The default is UTF-8.",
		Run: builtins.On(func(w *Writer, c *builtins.Call) error {
			_, err := textenc.Lookup(c.String(0))
			if err == nil {
				w.charset = c.String(0)
			}
			return err
		}),
	}, {
		Sig: "writeTo(url STRING)",
		Doc: "Writes to a file, which is created or emptied.",
		Run: builtins.On((*Writer).toFile),
	}, {
		Sig: "writeToPipe(cmd STRING)",
		Doc: "Writes to the input of a shell command.",
		Run: builtins.On((*Writer).toPipe),
	}, {
		Sig: "writeToText(txt TEXT INOUT)",
		Doc: "Writes to a TEXT variable, which has the text after `endJSON` or `close`.",
		Run: builtins.On((*Writer).toText),
	}, {
		Sig: "startJSON()",
		Doc: "Starts the document.",
		Run: builtins.On(func(w *Writer, _ *builtins.Call) error { return w.write("") }),
	}, {
		Sig: "endJSON()",
		Doc: "Closes every open object and array, and passes the text on.",
		Run: builtins.On(func(w *Writer, _ *builtins.Call) error { return w.End() }),
	}, {
		Sig: "startObject()",
		Doc: "Opens an object.",
		Run: builtins.On(func(w *Writer, _ *builtins.Call) error { return w.start("{", '}') }),
	}, {
		Sig: "endObject()",
		Doc: "Closes the open object.",
		Run: builtins.On(func(w *Writer, _ *builtins.Call) error { return w.end('}') }),
	}, {
		Sig: "startArray()",
		Doc: "Opens an array.",
		Run: builtins.On(func(w *Writer, _ *builtins.Call) error { return w.start("[", ']') }),
	}, {
		Sig: "endArray()",
		Doc: "Closes the open array.",
		Run: builtins.On(func(w *Writer, _ *builtins.Call) error { return w.end(']') }),
	}, {
		Sig: "setProperty(property STRING)",
		Doc: "Names the next member of the open object.",
		Run: builtins.On(func(w *Writer, c *builtins.Call) error { return w.property(c.String(0)) }),
	}, {
		Sig: "setValue(value ANY)",
		Doc: "Writes a value in the JSON form of its type.",
		Run: builtins.On((*Writer).argument),
	}, {
		Sig: "setBooleanValue(value BOOLEAN)",
		Doc: "Writes `true` or `false`.",
		Run: builtins.On((*Writer).argument),
	}, {
		Sig: "setNullValue()",
		Doc: "Writes `null`.",
		Run: builtins.On(func(w *Writer, _ *builtins.Call) error { return w.value("null") }),
	}, {
		Sig: "getSize() RETURNS INTEGER",
		Doc: "Counts the bytes written, as UTF-8.",
		Run: builtins.On(func(w *Writer, c *builtins.Call) error { return c.Return(values.Int(w.size)) }),
	}, {
		Sig: "close()",
		Doc: "Passes the text on, and releases the destination.",
		Run: builtins.On(func(w *Writer, _ *builtins.Call) error { return w.Close() }),
	}},
}

// redirect ends the present destination, and takes the one that open gives.
func (w *Writer) redirect(open func() (io.Writer, func() error, error)) error {
	if err := w.Close(); err != nil {
		return err
	}
	target, finish, err := open()
	if err == nil {
		*w = Writer{charset: w.charset, target: target, finish: finish}
	}
	return streamError(err)
}

func (w *Writer) toFile(c *builtins.Call) error {
	path, err := fileName(c)
	if err != nil {
		return err
	}
	return w.redirect(func() (io.Writer, func() error, error) {
		file, err := os.Create(path)
		return file, file.Close, err
	})
}

func (w *Writer) toPipe(c *builtins.Call) error {
	return w.redirect(func() (io.Writer, func() error, error) {
		cmd := c.Host.Env().Command(c.Host.Context(), c.String(0))
		cmd.Stdin = nil
		input, err := cmd.StdinPipe()
		if err == nil {
			err = cmd.Start()
		}
		return input, func() error { return errors.Join(input.Close(), cmd.Wait()) }, err
	})
}

// textTarget gathers the text of a TEXT variable.
type textTarget struct {
	variable values.Ref
	data     []byte
}

func (t *textTarget) Write(p []byte) (int, error) {
	t.data = append(t.data, p...)
	return len(p), nil
}

func (w *Writer) toText(c *builtins.Call) error {
	return w.redirect(func() (io.Writer, func() error, error) {
		return &textTarget{variable: c.Ref(0)}, nil, c.Ref(0).SetBytes(nil)
	})
}

func (w *Writer) write(text string) (err error) {
	if w.target == nil {
		return diag.JSONStream.Errorf("the writer has no destination: call writeTo first")
	}
	if w.out == nil {
		if w.encoder, err = textenc.NewWriter(w.target, w.charset); err != nil {
			return err
		}
		w.out = bufio.NewWriter(w.encoder)
	}
	w.size += len(text)
	_, err = w.out.WriteString(text)
	return streamError(err)
}

func (w *Writer) within(closing byte) bool {
	return len(w.open) > 0 && w.open[len(w.open)-1] == closing
}

func (w *Writer) value(text string) error {
	switch {
	case w.named:
	case w.within('}'):
		return diag.JSONStream.Errorf("a value in an object needs setProperty first")
	case w.hasItems && len(w.open) == 0:
		return diag.JSONStream.Errorf("the document has its one value already")
	case w.hasItems:
		text = "," + text
	}
	w.named, w.hasItems = false, true
	return w.write(text)
}

func (w *Writer) argument(c *builtins.Call) error {
	state := builtins.State[codec.Codec](c.Host)
	text, err := state.Text(c.Locale, c.Args[0], state.SerializerOptions(codec.Lenient))
	if err != nil {
		return err
	}
	return w.value(text)
}

func (w *Writer) property(name string) error {
	if !w.within('}') || w.named {
		return diag.JSONStream.Errorf("property %q is not in an object, or the one before it has no value", name)
	}
	var text []byte
	if w.hasItems {
		text = append(text, ',')
	}
	w.named = true
	return w.write(string(append(jsonscan.AppendString(text, name), ':')))
}

func (w *Writer) start(opening string, closing byte) error {
	err := w.value(opening)
	if err == nil {
		w.open, w.hasItems = append(w.open, closing), false
	}
	return err
}

func (w *Writer) end(closing byte) error {
	if !w.within(closing) || w.named {
		return diag.JSONStream.Errorf("nothing that %q closes is open, or a property has no value", closing)
	}
	w.open, w.hasItems = w.open[:len(w.open)-1], true
	return w.write(string(closing))
}

// End closes every open object and array, and passes the text to the destination.
func (w *Writer) End() error {
	for len(w.open) > 0 {
		if err := w.end(w.open[len(w.open)-1]); err != nil {
			return err
		}
	}
	return streamError(w.flush())
}

func (w *Writer) flush() error {
	if w.out == nil {
		return nil
	}
	err := w.out.Flush()
	if text, isText := w.target.(*textTarget); isText && err == nil {
		return text.variable.SetBytes(text.data)
	}
	return err
}

// Close passes on what was written, and forgets the destination.
func (w *Writer) Close() error {
	err := w.flush()
	if w.encoder != nil {
		err = errors.Join(err, w.encoder.Close())
	}
	if w.finish != nil {
		err = errors.Join(err, w.finish())
	}
	*w = Writer{charset: w.charset, size: w.size}
	return streamError(err)
}
