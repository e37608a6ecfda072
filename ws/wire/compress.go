package wire

import (
	"bytes"
	"compress/gzip"
	"compress/zlib"
	"io"
	"strings"
)

// IsCompressed reports a Content-Encoding that this package knows.
func IsCompressed(encoding string) bool {
	return strings.EqualFold(encoding, "gzip") || strings.EqualFold(encoding, "deflate")
}

// Compress applies a Content-Encoding for which IsCompressed holds.
func Compress(source io.Reader, encoding string) ([]byte, error) {
	var out bytes.Buffer
	var w io.WriteCloser = zlib.NewWriter(&out)
	if strings.EqualFold(encoding, "gzip") {
		w = gzip.NewWriter(&out)
	}
	if _, err := io.Copy(w, source); err != nil {
		return nil, err
	}
	err := w.Close()
	return out.Bytes(), err
}

// Decompress undoes a Content-Encoding that it knows, and leaves any other as it is.
// An empty source stays empty.
func Decompress(source io.Reader, encoding string) io.Reader {
	if !IsCompressed(encoding) {
		return source
	}
	return &inflater{source: source, gzip: strings.EqualFold(encoding, "gzip")}
}

// inflater reads nothing until it is read.
type inflater struct {
	source, plain io.Reader
	gzip          bool
	err           error
}

func (f *inflater) Read(p []byte) (int, error) {
	if f.plain == nil && f.err == nil {
		first := make([]byte, 1)
		if _, f.err = io.ReadFull(f.source, first); f.err != nil {
			return 0, f.err
		}
		if whole := io.MultiReader(bytes.NewReader(first), f.source); f.gzip {
			f.plain, f.err = gzip.NewReader(whole)
		} else {
			f.plain, f.err = zlib.NewReader(whole)
		}
	}
	if f.err != nil {
		return 0, f.err
	}
	return f.plain.Read(p)
}
