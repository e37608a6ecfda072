package dom

import (
	"bufio"
	"bytes"
	"cmp"
	"io"
	"strings"

	"github.com/fgl/fgl/textenc"
)

// Parse reads a document from text that is UTF-8, whatever its declaration says.
func Parse(text string) (*Document, error) {
	d := New()
	return d, d.Load(text)
}

// Decode gives the bytes of a document as UTF-8. Its byte order mark counts
// first, then the given charset, then its declaration.
func Decode(data []byte, charset string) (string, error) {
	text, err := textenc.DecodeData(data, cmp.Or(charset, declaredCharset(data, "")))
	return string(text), err
}

// NewDecoder gives a stream as UTF-8. Its byte order mark counts first, then its
// declaration. A document without a declaration is in the charset otherwise.
func NewDecoder(source io.Reader, otherwise string) (io.Reader, error) {
	buffered := bufio.NewReader(source)
	head, _ := buffered.Peek(maxDeclaration) // The next read meets a failure again.
	return textenc.NewReader(buffered, declaredCharset(head, otherwise))
}

const maxDeclaration = 200

func declaredCharset(data []byte, otherwise string) string {
	head, _, closed := bytes.Cut(data[:min(len(data), maxDeclaration)], []byte("?>"))
	if !closed || !bytes.HasPrefix(bytes.TrimSpace(head), []byte("<?xml")) {
		return otherwise
	}
	charset := declared(string(head), "encoding")
	if strings.HasPrefix(strings.ToUpper(charset), "UTF-16") { // The declaration was readable, so the file was saved again in another.
		return ""
	}
	return charset
}

// declared reads a setting of an XML declaration.
func declared(declaration, name string) string {
	_, rest, _ := strings.Cut(declaration, name)
	rest = strings.TrimLeft(rest, " \t\r\n=\"'")
	return rest[:max(strings.IndexAny(rest, `"'`), 0)]
}

// Load replaces the content with that of a text. After an error, it is as it was.
func (d *Document) Load(text string) error { return d.LoadFrom(withoutMark(text)) }

// LoadFrom is [Document.Load] for a stream of UTF-8.
func (d *Document) LoadFrom(text io.Reader) error {
	s := d.Scan(text)
	root := s.at
	if err := s.Fill(root); err != nil {
		return err
	}
	d.Root, d.Encoding, d.Standalone = root, s.Encoding, s.Standalone
	return nil
}

// ParseFragment reads any number of nodes that are not attached.
func (d *Document) ParseFragment(text string) (*Node, error) {
	s := d.scan(withoutMark(text), Fragment)
	fragment := s.at
	return fragment, s.Fill(fragment)
}

func withoutMark(text string) io.Reader { return strings.NewReader(strings.TrimPrefix(text, "\uFEFF")) }
