package util

import (
	"cmp"
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"net/url"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

var stringsClass = &builtins.Class{
	Name: "Strings",
	Doc:  "Encodes and orders texts.",
	Static: []builtins.Func{{
		Sig: "base64EncodeFromString(source STRING) RETURNS STRING",
		Doc: "Writes a text in Base64.",
		Run: func(c *builtins.Call) error {
			data, err := c.Bytes(0, "")
			return c.ReturnOr(inBase64(data), err)
		},
	}, {
		Sig: "base64DecodeToString(base64 STRING) RETURNS STRING",
		Doc: "Reads a text from Base64. It is NULL if the Base64 is wrong, or its bytes are no text.",
		Run: func(c *builtins.Call) error {
			data, ok := builtins.DecodeBase64(c.String(0))
			if text, err := c.Text(data, ""); ok && err == nil {
				return c.ReturnText(text)
			}
			return c.Return(values.Null())
		},
	}, {
		Sig: "base64EncodeFromHexString(source STRING) RETURNS STRING",
		Doc: "Converts hexadecimal to Base64. It is NULL for other text.",
		Run: func(c *builtins.Call) error {
			if data, ok := builtins.DecodeHex(c.String(0)); ok {
				return c.Return(inBase64(data))
			}
			return c.Return(values.Null())
		},
	}, {
		Sig: "base64DecodeToHexString(base64 STRING) RETURNS STRING",
		Doc: "Converts Base64 to lower-case hexadecimal. It is NULL for other text.",
		Run: func(c *builtins.Call) error {
			if data, ok := builtins.DecodeBase64(c.String(0)); ok {
				return c.ReturnText(hex.EncodeToString(data))
			}
			return c.Return(values.Null())
		},
	}, {
		Sig: "base64Encode(path STRING) RETURNS STRING",
		Doc: "Gives a file's content in Base64.",
		Run: func(c *builtins.Call) error {
			data, err := c.ReadFile(0, diag.FileAccess)
			return c.ReturnOr(inBase64(data), err)
		},
	}, {
		Sig: "base64Decode(base64 STRING, path STRING)",
		Doc: "Writes the bytes of Base64 to a file.",
		Run: func(c *builtins.Call) error {
			data, ok := builtins.DecodeBase64(c.String(0))
			if !ok {
				return diag.BadArgument.Errorf("the text for %q is not Base64", c.String(1))
			}
			return c.WriteFile(1, data, diag.FileAccess)
		},
	}, {
		Sig: "urlEncode(source STRING) RETURNS STRING",
		Doc: "Writes each byte of UTF-8 as `%XX`, except letters, digits and `-_.~`.",
		Run: func(c *builtins.Call) error {
			return c.ReturnText(strings.ReplaceAll(url.QueryEscape(c.String(0)), "+", "%20"))
		},
	}, {
		Sig: "urlDecode(source STRING) RETURNS STRING",
		Doc: "Replaces each `%XX` with its byte. Any other `%`, and `+`, stay.",
		Run: func(c *builtins.Call) error { return c.ReturnText(urlDecode(c.String(0))) },
	}, {
		Sig: "collate(s1 STRING, s2 STRING) RETURNS INTEGER",
		Doc: "Gives a number below, equal to or above 0 as `s1` sorts before, with or after `s2` in the locale. NULL is first.",
		Run: func(c *builtins.Call) error { return c.Return(values.Int(c.Locale.Collate(c.String(0), c.String(1)))) },
	}, {
		Sig: "collateNumeric(s1 STRING, s2 STRING) RETURNS INTEGER",
		Doc: "Is `collate`, but compares runs of digits as numbers, so that `a9` sorts before `a10`.",
		Run: func(c *builtins.Call) error {
			a, b := c.String(0), c.String(1)
			width := max(longestNumber(a), longestNumber(b))
			return c.Return(values.Int(cmp.Or(c.Locale.Collate(padNumbers(a, width), padNumbers(b, width)), c.Locale.Collate(a, b))))
		},
	}},
}

func inBase64(data []byte) values.Cell {
	return values.StrOrNull(base64.StdEncoding.EncodeToString(data))
}

func urlDecode(s string) string {
	out := make([]byte, 0, len(s))
	for i := 0; i < len(s); i++ {
		if s[i] == '%' && i+2 < len(s) {
			if decoded, err := hex.AppendDecode(out, []byte(s[i+1:i+3])); err == nil {
				out, i = decoded, i+2
				continue
			}
		}
		out = append(out, s[i])
	}
	return string(out)
}

// leadingDigits counts the digits that a text starts with.
func leadingDigits(s string) int { return len(s) - len(strings.TrimLeft(s, "0123456789")) }

// longestNumber has a limit, beyond which numbers compare as text.
func longestNumber(s string) (longest int) {
	const limit = 256
	for ; s != ""; s = s[max(leadingDigits(s), 1):] {
		longest = max(longest, leadingDigits(s))
	}
	return min(longest, limit)
}

func padNumbers(s string, width int) string {
	var out []byte
	for s != "" {
		if n := leadingDigits(s); n > 0 {
			out, s = fmt.Appendf(out, "%0*s", width, s[:n]), s[n:]
		} else {
			out, s = append(out, s[0]), s[1:]
		}
	}
	return string(out)
}
