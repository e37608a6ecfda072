package library

import (
	"encoding/base64"
	"encoding/hex"
	"fmt"
	"strings"
	"testing"
)

// The vectors of RFC 1321, and of NIST's examples for FIPS 180.
func TestDigestVectors(t *testing.T) {
	const twoBlocks = "abcdbcdecdefdefgefghfghighijhijkijkljklmklmnlmnomnopnopq"
	var examples []example
	for _, v := range []struct{ algorithm, text, digest string }{
		{"MD5", "", "d41d8cd98f00b204e9800998ecf8427e"},
		{"MD5", "abc", "900150983cd24fb0d6963f7d28e17f72"},
		{"MD5", "message digest", "f96b697d7cb7938d525a2f31aaf161d0"},
		{"SHA1", "abc", "a9993e364706816aba3e25717850c26c9cd0d89d"},
		{"SHA1", twoBlocks, "84983e441c3bd26ebaae4aa1f95129e5e54670f1"},
		{"SHA224", "abc", "23097d223405d8228642a477bda255b32aadbce4bda0b3f7e36c9da7"},
		{"SHA256", "abc", "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad"},
		{"SHA256", twoBlocks, "248d6a61d20638b8e5c026930c3e6039a33ce45964ff2167f6ecedd419db06c1"},
		{"SHA384", "abc", "cb00753f45a35e8bb5a03d699ac65007272c32ab0eded1631a8b605a43ff5bed8086072ba1e7cc2358baeca134c825a7"},
		{"SHA512", "abc", "ddaf35a193617abacc417349ae20413112e6fa4e89a97ea20a9eeee64b55d39a2192992a274fc1a836ba3c23a3feebbd454d4423643ce80e2a9ac94fa54ca49f"},
	} {
		examples = append(examples,
			example{fmt.Sprintf("LET d = security.Digest.CreateDigest(%q) CALL d.AddStringData(%q) => downshift(d.DoHexBinaryDigest())", v.algorithm, v.text), v.digest},
			example{fmt.Sprintf("CALL d.AddHexBinaryData('%x') => d.DoBase64Digest()", v.text), hexToBase64(t, v.digest)})
	}
	check(t, "DEFINE d security.Digest, i INTEGER", append(examples, example{
		"LET d = security.Digest.CreateDigest('SHA256') FOR i = 1 TO 100000 CALL d.AddBase64Data('YWFhYWFhYWFhYQ==') END FOR => downshift(d.DoHexBinaryDigest())",
		"cdc76e5c9914fb9281a1c7e284d73e67f1809a48a497200e046d39ccc7112cd0",
	}))
}

func hexToBase64(t *testing.T, text string) string {
	data, err := hex.DecodeString(text)
	if err != nil {
		t.Fatal(err)
	}
	return base64.StdEncoding.EncodeToString(data)
}

// The vectors of RFC 4648, section 10, and the examples of RFC 3986, section 2.5.
func TestEncodingVectors(t *testing.T) {
	examples := []example{
		{"util.Strings.urlEncode('AÀア -_.~/')", "A%C3%80%E3%82%A2%20-_.~%2F"},
		{"util.Strings.urlDecode('A%c3%80%E3%82%A2+%2')", "AÀア+%2"},
		{"security.Base64.FromStringWithCharset('À', 'ISO-8859-1')", "wA=="},
	}
	for i, encoded := range []string{"Zg==", "Zm8=", "Zm9v", "Zm9vYg==", "Zm9vYmE=", "Zm9vYmFy"} {
		text, base16 := "foobar"[:i+1], "666F6F626172"[:2*i+2]
		for _, call := range []struct{ name, in, out string }{
			{"security.Base64.FromString", text, encoded}, {"security.Base64.ToString", encoded, text},
			{"security.Base64.FromHexBinary", base16, encoded}, {"security.HexBinary.ToBase64", base16, encoded},
			{"security.HexBinary.ToString", base16, text}, {"util.Strings.base64EncodeFromHexString", base16, encoded},
			{"util.Strings.base64EncodeFromString", text, encoded}, {"util.Strings.base64DecodeToString", encoded, text},
		} {
			examples = append(examples, example{fmt.Sprintf("%s(%q)", call.name, call.in), call.out})
		}
		examples = append(examples, example{fmt.Sprintf("upshift(security.HexBinary.FromString(%q))", text), base16})
	}
	check(t, "", examples)
}

// The vectors of RFC 6070, of RFC 7914 (section 11), and of Openwall's crypt_blowfish.
func TestPasswordVectors(t *testing.T) {
	var examples []example
	for _, v := range []struct {
		password, salt, algorithm string
		rounds                    int
		key                       string
	}{
		{"password", "salt", "sha1", 1, "0c60c80f961f0e71f3a9b524af6012062fe037a6"},
		{"password", "salt", "SHA1", 4096, "4b007901b765489abead49d926f721d065a429c1"},
		{"passwordPASSWORDpassword", strings.Repeat("saltSALT", 4) + "salt", "SHA1", 4096, "3d2eec4fe41c849b80c8d83662c0e44a8b291a964cf2f07038"},
		{"passwd", "salt", "SHA256", 1, "55ac046e56e3089fec1691c22544b605f94185216dde0465e68b9d57c20dacbc49ca9cccf179b645991664b39d77ef317c71b845b1e30bd509112041d3a19783"},
	} {
		args := fmt.Sprintf("%q, %q, %q, %d", v.password, base64.StdEncoding.EncodeToString([]byte(v.salt)), v.algorithm, v.rounds)
		key := hexToBase64(t, v.key)
		examples = append(examples,
			example{fmt.Sprintf("security.PBKDF2.GenerateKey(%s, %d)", args, len(v.key)/2), key},
			example{fmt.Sprintf("security.PBKDF2.CheckKey(%s, %q)", args, key), "1"},
			example{fmt.Sprintf("security.PBKDF2.CheckKey(%s + 1, %q)", args, key), "0"})
	}
	for password, hash := range map[string]string{
		"U*U":   "$2a$05$CCCCCCCCCCCCCCCCCCCCC.E5YPO9kmyuRGyh0XouQYb4YMJKvyOeW",
		"U*U*":  "$2a$05$CCCCCCCCCCCCCCCCCCCCC.VGOzA784oUp/Z0DY336zx7pLYAy0lwK",
		"U*U*U": "$2a$05$XXXXXXXXXXXXXXXXXXXXXOAcXxm9kjPGEMsLznoKqmqw7tc8WCx4a",
	} {
		examples = append(examples,
			example{fmt.Sprintf("security.BCrypt.HashPassword(%q, %q)", password, hash[:29]), hash},
			example{fmt.Sprintf("security.BCrypt.CheckPassword(%q, %q)", password, hash), "1"},
			example{fmt.Sprintf("security.BCrypt.CheckPassword('other', %q)", hash), "0"})
	}
	check(t, "", examples)
}
