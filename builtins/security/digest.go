package security

import (
	"crypto/md5"
	"crypto/sha1"
	"crypto/sha256"
	"crypto/sha512"
	"hash"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

func algorithm(name string) (func() hash.Hash, error) {
	switch strings.ReplaceAll(strings.ToUpper(values.Clip(name)), "-", "") {
	case "MD5":
		return md5.New, nil
	case "SHA1":
		return sha1.New, nil
	case "SHA224":
		return sha256.New224, nil
	case "SHA256":
		return sha256.New, nil
	case "SHA384":
		return sha512.New384, nil
	case "SHA512":
		return sha512.New, nil
	}
	return nil, diag.SecurityInput.Errorf("the algorithm %q is not MD5, SHA1, SHA224, SHA256, SHA384 or SHA512", name)
}

func toDigest(c *builtins.Call, data []byte) error {
	_, err := builtins.Self[hash.Hash](c).Write(data)
	return err
}

func fromDigest(c *builtins.Call, _ int) ([]byte, error) {
	h := builtins.Self[hash.Hash](c)
	defer h.Reset()
	return h.Sum(nil), nil
}

var digestClass = &builtins.Class{
	Name: "Digest",
	Doc:  "Computes the digest of data that is added piece by piece.",
	Static: []builtins.Func{{
		Sig: "CreateDigest(algo STRING) RETURNS security.Digest",
		Doc: "Starts a digest: `MD5`, `SHA1`, `SHA224`, `SHA256`, `SHA384` or `SHA512`.",
		Run: func(c *builtins.Call) error {
			create, err := algorithm(c.String(0))
			if err != nil {
				return err
			}
			return c.Return(values.Object(create()))
		},
	}, {
		Sig: "CreateDigestString(toDigest STRING, randomBase64 STRING) RETURNS STRING",
		Doc: "Gives, in Base64, the SHA-1 of the random bytes followed by the text, as WS-Security orders them.",
		Run: func(c *builtins.Call) error {
			nonce, err := fromBase64(c, 1)
			if err != nil {
				return err
			}
			sum := sha1.Sum(append(nonce, c.String(0)...))
			return toBase64(c, sum[:])
		},
	}},
	Methods: []builtins.Func{
		{Sig: "AddStringData(toDigest STRING)", Doc: "Adds a text.", Run: convert(fromText, toDigest)},
		{Sig: "AddStringDataWithCharset(toDigest STRING, charset STRING)", Doc: "Adds a text in a charset.", Run: convert(fromText, toDigest)},
		{Sig: "AddBase64Data(toDigest STRING)", Doc: "Adds the bytes of Base64.", Run: convert(fromBase64, toDigest)},
		{Sig: "AddHexBinaryData(toDigest STRING)", Doc: "Adds the bytes of hexadecimal.", Run: convert(fromHex, toDigest)},
		{Sig: "AddData(toDigest BYTE)", Doc: "Adds a BYTE.", Run: convert(fromByte, toDigest)},
		{Sig: "DoBase64Digest() RETURNS STRING", Doc: "Gives the digest in Base64, and starts again.", Run: convert(fromDigest, toBase64)},
		{Sig: "DoHexBinaryDigest() RETURNS STRING", Doc: "Gives the digest in upper-case hexadecimal, and starts again.", Run: convert(fromDigest, toHex)},
	},
}
