package builtins

import (
	"cmp"
	"encoding/base64"
	"encoding/hex"
	"strings"
	"unicode/utf8"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
)

// DecodeBase64 reads Base64, in which white space and the padding do not count.
func DecodeBase64(text string) ([]byte, bool) {
	data, err := base64.RawStdEncoding.DecodeString(strings.TrimRight(strings.Join(strings.Fields(text), ""), "="))
	return data, err == nil
}

// DecodeHex reads hexadecimal in either case, in which white space does not count.
func DecodeHex(text string) ([]byte, bool) {
	data, err := hex.DecodeString(strings.Join(strings.Fields(text), ""))
	return data, err == nil
}

// Bytes gives a text argument in a charset, or else in the program's encoding.
func (c *Call) Bytes(i int, charset string) ([]byte, error) {
	return textenc.EncodeData([]byte(c.String(i)), cmp.Or(charset, c.Host.Env().Encoding))
}

// Text is the inverse of [Call.Bytes]. It fails for bytes that are no text in the charset.
func (c *Call) Text(data []byte, charset string) (string, error) {
	if charset = cmp.Or(charset, c.Host.Env().Encoding); charset != "" {
		var err error
		if data, err = textenc.DecodeData(data, charset); err != nil {
			return "", err
		}
	}
	if !utf8.Valid(data) {
		return "", diag.TextEncoding.Errorf("the bytes are not valid UTF-8")
	}
	return string(data), nil
}
