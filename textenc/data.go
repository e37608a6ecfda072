package textenc

import (
	"bytes"
	"io"
)

// DecodeData is [NewReader] for data that is in memory.
func DecodeData(data []byte, encoding string) ([]byte, error) {
	r, err := NewReader(bytes.NewReader(data), encoding)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}

// EncodeData is [NewWriter] for text that is in memory.
func EncodeData(text []byte, encoding string) ([]byte, error) {
	if encoding == "" {
		return text, nil
	}
	var out bytes.Buffer
	w, err := NewWriter(&out, encoding)
	if err == nil {
		_, err = w.Write(text)
	}
	if err == nil {
		err = w.Close()
	}
	return out.Bytes(), err
}
