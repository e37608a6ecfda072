package textenc

import (
	"bytes"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/fgl/fgl/diag"
)

const (
	ctrlZ       = "\x1a" // DOS tools end a file with it
	utf8BOM     = "\xef\xbb\xbf"
	replacement = "\uFFFD"
)

// Decode gives the text of the file called name. Lines end in "\n", and a byte
// order mark and a final Ctrl-Z are dropped. Bytes that are not valid in the
// encoding are an error that names their place.
func Decode(name string, data []byte, encoding string) (string, error) {
	text, err := DecodeLoosely(name, data, encoding)
	if err != nil {
		return "", err
	}
	if at := FirstInvalid(text); at >= 0 {
		before := text[:at]
		line := before[strings.LastIndexByte(before, '\n')+1:]
		pos := diag.Pos{
			Filename: name, Offset: at,
			Line: strings.Count(before, "\n") + 1, Column: utf8.RuneCountInString(line) + 1,
		}
		return "", Invalid(pos, text[at], encoding)
	}
	return text, nil
}

// DecodeLoosely is Decode for a reader that tolerates bad bytes in some places,
// such as comments. It leaves them in the text as invalid UTF-8.
func DecodeLoosely(name string, data []byte, encoding string) (string, error) {
	named, err := Lookup(encoding)
	if err != nil {
		return "", err
	}
	enc, bom, wide := detect(data, named)
	data = data[bom:]
	if wide && len(data)%2 == 1 {
		data = bytes.TrimSuffix(data, []byte(ctrlZ))
	}
	if enc != unicode.UTF8 {
		if data, err = enc.NewDecoder().Bytes(data); err != nil {
			return "", diag.SourceEncoding.At(diag.Pos{Filename: name}, "the file cannot be decoded: %v", err)
		}
		if !wide {
			data = bytes.ReplaceAll(data, []byte(replacement), []byte{0xff})
		}
	}
	text := strings.ReplaceAll(strings.TrimRight(string(data), ctrlZ), "\r\n", "\n")
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	return text, nil
}

// FirstInvalid gives the offset of the first byte that is not UTF-8, or -1.
func FirstInvalid(text string) int {
	if !utf8.ValidString(text) {
		for i, r := range text {
			if r == utf8.RuneError && !strings.HasPrefix(text[i:], replacement) {
				return i
			}
		}
	}
	return -1
}

// Invalid makes the error for a byte that DecodeLoosely left in the text.
func Invalid(pos diag.Pos, b byte, encoding string) *diag.Error {
	what := "a byte here is not valid " + encoding
	if enc, _ := Lookup(encoding); enc == unicode.UTF8 {
		what = fmt.Sprintf("the byte 0x%02X is not valid UTF-8", b)
	}
	err := diag.SourceEncoding.At(pos, "%s, so the file has another encoding", what)
	err.Hint = "save it as UTF-8, or name its encoding with --encoding (such as windows-1252) or in LC_ALL"
	return err
}

// detect gives the encoding that the start of a file shows, or else the named
// one, with the length of the byte order mark. Wide encodings are UTF-16 and UTF-32.
func detect(head []byte, named encoding.Encoding) (enc encoding.Encoding, bom int, wide bool) {
	has := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	switch {
	case has(utf8BOM):
		return unicode.UTF8, 3, false
	case has("\xff\xfe\x00\x00"):
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4, true
	case has("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4, true
	case has("\xff\xfe"):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 2, true
	case has("\xfe\xff"):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2, true
	}
	// In UTF-16, every ASCII character has a zero byte, always on the same side.
	const sample, minPairs = 1024, 2
	head = head[:min(len(head), sample)&^1]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	for side, order := range [...]unicode.Endianness{unicode.BigEndian, unicode.LittleEndian} {
		if n := zeros[side]; n >= minPairs && n*8 >= len(head) && n > 8*zeros[1-side] {
			return unicode.UTF16(order, unicode.IgnoreBOM), 0, true
		}
	}
	return named, 0, false
}
