package channel

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"
	"unicode/utf8"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/delimited"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
	"github.com/fgl/fgl/values"
)

const (
	readBuffer = 32 << 10
	utf8BOM    = "\uFEFF"
)

// input is the reading side. Its bytes stay as they are until a line is read,
// so that text and binary reads can be mixed.
type input struct {
	delimited.Reader
	feed    *feed // nil for a regular file, which never makes a read wait
	started bool
}

func (c *Channel) newInput(source io.Reader, waits bool) *input {
	in := new(input)
	if waits {
		stream, buffer := source, make([]byte, readBuffer)
		in.feed = &feed{background: newBackground(c, func() ([]byte, error) {
			n, err := stream.Read(buffer)
			return buffer[:n], err
		})}
		source = in.feed
	}
	in.In = bufio.NewReaderSize(source, readBuffer)
	if encoding := c.host.Env().Encoding; encoding != "" {
		in.Decode = func(line []byte) ([]byte, error) {
			if !slices.ContainsFunc(line, func(b byte) bool { return b >= utf8.RuneSelf }) {
				return line, nil
			}
			return textenc.DecodeData(line, encoding)
		}
	}
	return in
}

// startText follows a byte order mark. A failed read is met again by the caller.
func (in *input) startText() {
	if head, _ := in.In.Peek(1); len(head) == 0 || head[0] < utf8BOM[0] {
		return
	}
	switch head, _ := in.In.Peek(len(utf8BOM)); {
	case string(head) == utf8BOM:
		_, _ = in.In.Discard(len(head))
		in.Decode = nil
	case in.feed == nil && (bytes.HasPrefix(head, []byte("\xff\xfe")) || bytes.HasPrefix(head, []byte("\xfe\xff"))):
		if decoded, err := textenc.NewReader(in.In, ""); err == nil {
			in.In, in.Decode = bufio.NewReaderSize(decoded, readBuffer), nil
		}
	}
}

// reader prepares a read. On a server socket it waits for a client if there is
// none, or the last one has left.
func (c *Channel) reader(text bool) (*input, error) {
	if c.listener != nil && (c.in == nil || c.eof) {
		if err := errors.Join(c.closeStreams(), c.acceptFrom(c.listener)); err != nil {
			return nil, diag.From(err)
		}
	}
	if c.in == nil {
		c.eof = true // A loop that ignores errors must still end.
		return nil, c.notOpen(diag.ChannelRead, "reading")
	}
	if text && !c.in.started {
		c.in.startText()
	}
	c.in.started = true
	return c.in, nil
}

// ended notes the outcome of a read. The end of the data is no error.
func (c *Channel) ended(err error) error {
	if c.eof = err != nil; errors.Is(err, io.EOF) {
		return nil
	}
	return c.fault(diag.ChannelRead, err)
}

// ReadLine gives the next line, or NULL at the end.
func (c *Channel) ReadLine() (values.Cell, error) {
	in, err := c.reader(true)
	if err != nil {
		return values.Null(), err
	}
	line, err := in.ReadLine()
	if err = c.ended(err); c.eof {
		return values.Null(), err
	}
	return values.Str(string(line)), nil
}

// ReadRecord gives the fields of the next record. At the end, EOF is true.
func (c *Channel) ReadRecord() ([]values.Cell, error) {
	in, err := c.reader(true)
	if err != nil {
		return nil, err
	}
	in.Format = c.Format
	fields, err := in.Read()
	return fields, c.ended(err)
}

// Locate adds to an error the place of a field of the latest record, counted from 1.
func (c *Channel) Locate(err error, field int) error {
	e := *diag.From(err)
	e.Detail = fmt.Sprintf("%q, line %d, field %d: %s", c.name, c.in.Line(), field, e.Summary())
	return &e
}

// Read reads bytes as they are.
func (c *Channel) Read(p []byte) (int, error) {
	in, err := c.reader(false)
	if err != nil {
		return 0, err
	}
	n, err := in.In.Read(p)
	if failure := c.ended(err); failure != nil {
		return n, failure
	}
	return n, err
}

// CopyTo passes on n bytes, or fewer at the end, and counts them.
func (c *Channel) CopyTo(w io.Writer, n int) (int, error) {
	in, err := c.reader(false)
	if err != nil {
		return 0, err
	}
	copied, err := io.CopyN(w, in.In, int64(n))
	return int(copied), c.ended(err)
}

// ReadBytes gives n bytes, or fewer at the end.
func (c *Channel) ReadBytes(n int) ([]byte, error) {
	if err := builtins.CheckSize(n); err != nil {
		return nil, err
	}
	var data bytes.Buffer
	_, err := c.CopyTo(&data, n)
	return data.Bytes(), err
}

// ReadOctets gives n bytes as text, with "?" for each byte that is not part of a character.
func (c *Channel) ReadOctets(n int) (string, error) {
	data, err := c.ReadBytes(n)
	if err == nil && c.in.Decode != nil {
		data, err = c.in.Decode(data)
	}
	for rest := data; len(rest) > 0; {
		r, size := utf8.DecodeRune(rest)
		if r == utf8.RuneError && size == 1 {
			rest[0] = '?'
		}
		rest = rest[size:]
	}
	return string(data), err
}

// Available reports whether a read would find data, or the end of a pipe or a
// socket, without waiting.
func (c *Channel) Available() bool { return c.ready(settle) }

func (c *Channel) ready(patience time.Duration) bool {
	switch in := c.in; {
	case c.listener != nil && (in == nil || c.eof):
		return c.listener.next.ready(patience)
	case in == nil:
		return false
	case in.feed == nil:
		_, err := in.In.Peek(1)
		return err == nil
	default:
		return in.In.Buffered() > 0 || len(in.feed.data) > 0 || in.feed.err != nil || in.feed.ready(patience)
	}
}
