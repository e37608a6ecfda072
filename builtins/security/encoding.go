package security

import (
	"crypto/subtle"
	"encoding/base64"
	"encoding/hex"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
)

// A source reads bytes from argument i, and a sink makes them the call's outcome.
type (
	source func(c *builtins.Call, i int) ([]byte, error)
	sink   func(c *builtins.Call, data []byte) error
)

// convert passes the bytes of the first argument to a sink.
func convert(from source, to sink) func(*builtins.Call) error {
	return func(c *builtins.Call) error {
		data, err := from(c, 0)
		if err != nil {
			return err
		}
		return to(c, data)
	}
}

func fromBase64(c *builtins.Call, i int) ([]byte, error) {
	if data, ok := builtins.DecodeBase64(c.String(i)); ok {
		return data, nil
	}
	return nil, diag.SecurityInput.Errorf("argument %d is not Base64", i+1)
}

func fromHex(c *builtins.Call, i int) ([]byte, error) {
	if data, ok := builtins.DecodeHex(c.String(i)); ok {
		return data, nil
	}
	return nil, diag.SecurityInput.Errorf("argument %d is not an even number of hexadecimal digits", i+1)
}

// charset is the argument after a text, in the methods that have one.
func charset(c *builtins.Call) string {
	if len(c.Args) > 1 {
		return c.String(1)
	}
	return ""
}

func failed(err error) error {
	if err != nil {
		return diag.SecurityFailed.Errorf("%s", diag.From(err).Summary())
	}
	return nil
}

func fromText(c *builtins.Call, i int) ([]byte, error) {
	data, err := c.Bytes(i, charset(c))
	return data, failed(err)
}

func fromByte(c *builtins.Call, i int) ([]byte, error) {
	if c.Args[i].Lob() == nil {
		return nil, diag.SecurityInput.Errorf("the BYTE has no location: use LOCATE first")
	}
	return c.Args[i].Lob().Bytes()
}

func fromFile(c *builtins.Call, i int) ([]byte, error) { return c.ReadFile(i, diag.SecurityFailed) }

func toBase64(c *builtins.Call, data []byte) error {
	return c.ReturnText(base64.StdEncoding.EncodeToString(data))
}

func toHex(c *builtins.Call, data []byte) error {
	return c.ReturnText(strings.ToUpper(hex.EncodeToString(data)))
}

func toText(c *builtins.Call, data []byte) error {
	text, err := c.Text(data, charset(c))
	if err != nil {
		return failed(err)
	}
	return c.ReturnText(text)
}

func toByte(c *builtins.Call, data []byte) error { return c.Ref(1).SetBytes(data) }

// encodingMethods declares what Base64 and HexBinary have in common.
func encodingMethods(decode source, encode sink, more ...builtins.Func) []builtins.Func {
	return append([]builtins.Func{
		{Sig: "FromString(clearVal STRING) RETURNS STRING", Doc: "Encodes a text.", Run: convert(fromText, encode)},
		{Sig: "ToString(val STRING) RETURNS STRING", Doc: "Decodes a text. Bytes that are no text are an error.", Run: convert(decode, toText)},
		{Sig: "FromStringWithCharset(clearVal STRING, charset STRING) RETURNS STRING", Doc: "Encodes a text in a charset.", Run: convert(fromText, encode)},
		{Sig: "ToStringWithCharset(val STRING, charset STRING) RETURNS STRING", Doc: "Decodes a text in a charset.", Run: convert(decode, toText)},
		{Sig: "FromByte(data BYTE) RETURNS STRING", Doc: "Encodes a BYTE.", Run: convert(fromByte, encode)},
		{Sig: "ToByte(val STRING, ret BYTE INOUT)", Doc: "Decodes into a BYTE.", Run: convert(decode, toByte)},
		{Sig: "LoadBinary(path STRING) RETURNS STRING", Doc: "Encodes a file's content.", Run: convert(fromFile, encode)},
		{Sig: "SaveBinary(path STRING, data STRING)", Doc: "Decodes into a file.", Run: func(c *builtins.Call) error {
			data, err := decode(c, 1)
			if err != nil {
				return err
			}
			return c.WriteFile(0, data, diag.SecurityFailed)
		}},
		{Sig: "Xor(val1 STRING, val2 STRING) RETURNS STRING", Doc: "Gives the exclusive or of two values of one size.", Run: convert(decode, func(c *builtins.Call, a []byte) error {
			b, err := decode(c, 1)
			if err != nil {
				return err
			}
			if len(a) != len(b) {
				return diag.SecurityInput.Errorf("one value has %d bytes, and the other %d", len(a), len(b))
			}
			subtle.XORBytes(a, a, b)
			return encode(c, a)
		})},
	}, more...)
}

var base64Class = &builtins.Class{
	Name: "Base64",
	Doc:  "Converts to and from Base64. Decoding ignores white space and missing padding.",
	Static: encodingMethods(fromBase64, toBase64,
		builtins.Func{Sig: "FromHexBinary(hexBinVal STRING) RETURNS STRING", Doc: "Converts from hexadecimal.", Run: convert(fromHex, toBase64)},
		builtins.Func{Sig: "ToHexBinary(val STRING) RETURNS STRING", Doc: "Converts to hexadecimal.", Run: convert(fromBase64, toHex)}),
}

var hexClass = &builtins.Class{
	Name: "HexBinary",
	Doc:  "Converts to and from hexadecimal, which it writes in upper case.",
	Static: encodingMethods(fromHex, toHex,
		builtins.Func{Sig: "FromBase64(val STRING) RETURNS STRING", Doc: "Converts from Base64.", Run: convert(fromBase64, toHex)},
		builtins.Func{Sig: "ToBase64(val STRING) RETURNS STRING", Doc: "Converts to Base64.", Run: convert(fromHex, toBase64)}),
}
