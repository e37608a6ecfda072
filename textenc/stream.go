package textenc

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"github.com/fgl/fgl/diag"
)

// NewReader decodes a data file to UTF-8 as it is read. It drops a byte order
// mark and a final Ctrl-Z, and leaves line ends alone. UTF-8 passes unchecked;
// in another encoding, invalid bytes are an error that names their line.
//
// Nothing is read from r before the first Read, which waits for no more input
// than it needs, so r may be a pipe or a terminal.
func NewReader(r io.Reader, encoding string) (io.Reader, error) {
	named, err := Lookup(encoding)
	if err != nil {
		return nil, err
	}
	return &reader{in: bufio.NewReader(r), named: named, name: encoding}, nil
}

type reader struct {
	in      *bufio.Reader
	named   encoding.Encoding
	name    string
	started bool
}

func (r *reader) Read(p []byte) (int, error) {
	if !r.started {
		if err := r.start(); err != nil {
			return 0, err
		}
	}
	n, err := r.in.Read(p)
	if n > 0 && p[n-1] == ctrlZ[0] {
		if _, err := r.in.Peek(1); err != nil {
			if errors.Is(err, io.EOF) {
				n--
			}
			return n, err
		}
	}
	return n, err
}

// start chooses the decoder from the first bytes.
func (r *reader) start() error {
	first, err := r.in.Peek(1)
	if err != nil {
		return err
	}
	if strings.IndexByte("\xef\xfe\xff", first[0]) >= 0 {
		// A short or failed read leaves no byte order mark to find.
		_, _ = r.in.Peek(len(utf8BOM))
	}
	r.started = true
	head, _ := r.in.Peek(r.in.Buffered())
	enc, bom, wide := detect(head, r.named)
	if _, err := r.in.Discard(bom); err != nil || enc == unicode.UTF8 {
		return err
	}
	var decoder transform.Transformer = enc.NewDecoder()
	if !wide {
		decoder = &strictDecoder{Transformer: decoder, name: r.name}
	}
	r.in = bufio.NewReader(transform.NewReader(r.in, decoder))
	return nil
}

// strictDecoder fails where its decoder writes a replacement character.
type strictDecoder struct {
	transform.Transformer
	name  string
	lines int
}

func (d *strictDecoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = d.Transformer.Transform(dst, src, atEOF)
	good, _, bad := bytes.Cut(dst[:nDst], []byte(replacement))
	d.lines += bytes.Count(good, []byte("\n"))
	if bad {
		err = diag.TextEncoding.Errorf("line %d has bytes that are not valid %s", d.lines+1, d.name)
	}
	return len(good), nSrc, err
}

// NewWriter encodes the UTF-8 text that is written to it. A character that the
// encoding lacks is an error that names it. Close ends the text, and does not close w.
func NewWriter(w io.Writer, encoding string) (io.WriteCloser, error) {
	enc, err := Lookup(encoding)
	if err != nil {
		return nil, err
	}
	if enc == unicode.UTF8 {
		return plainWriter{w}, nil
	}
	return transform.NewWriter(w, namingEncoder{enc.NewEncoder(), encoding}), nil
}

type plainWriter struct{ io.Writer }

func (plainWriter) Close() error { return nil }

// namingEncoder says which character its encoder refused.
type namingEncoder struct {
	transform.Transformer
	name string
}

func (e namingEncoder) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	nDst, nSrc, err = e.Transformer.Transform(dst, src, atEOF)
	if err != nil && !errors.Is(err, transform.ErrShortDst) && !errors.Is(err, transform.ErrShortSrc) {
		r, _ := utf8.DecodeRune(src[nSrc:])
		err = diag.TextEncoding.Errorf("the character %q cannot be written in %s", r, e.name)
	}
	return nDst, nSrc, err
}
