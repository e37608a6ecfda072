// Package security declares BDL's digests, encodings, password hashes and random values.
package security

import (
	"crypto/rand"
	"encoding/binary"
	"fmt"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

// Package is package security.
var Package = &builtins.Package{
	Name:    "security",
	Doc:     "Digests, encodings, password hashes and random values. A wrong argument is error -15701, and another failure -15700.",
	Classes: []*builtins.Class{base64Class, hexClass, digestClass, bcryptClass, pbkdf2Class, randomClass},
}

var randomClass = &builtins.Class{
	Name: "RandomGenerator",
	Doc:  "Random values from the system, fit for secrets.",
	Static: []builtins.Func{{
		Sig: "CreateRandomNumber() RETURNS BIGINT",
		Doc: "Gives any BIGINT.",
		Run: func(c *builtins.Call) error {
			return c.Return(values.Int(max(int64(binary.BigEndian.Uint64(randomBytes(8))), values.NullN+1)))
		},
	}, {
		Sig: "CreateRandomString(size INTEGER) RETURNS STRING",
		Doc: "Gives `size` random bytes in Base64.",
		Run: func(c *builtins.Call) error {
			if c.Int(0) < 1 || c.Int(0) > values.MaxText/2 {
				return diag.SecurityInput.Errorf("the size must be from 1 to %d bytes", values.MaxText/2)
			}
			return toBase64(c, randomBytes(c.Int(0)))
		},
	}, {
		Sig: "CreateUUIDString() RETURNS STRING",
		Doc: "Gives a version 4 UUID in upper case.",
		Run: func(c *builtins.Call) error {
			id := randomBytes(16)
			id[6], id[8] = id[6]&0x0f|0x40, id[8]&0x3f|0x80
			return c.ReturnText(fmt.Sprintf("%X-%X-%X-%X-%X", id[:4], id[4:6], id[6:8], id[8:10], id[10:]))
		},
	}},
}

func randomBytes(n int) []byte {
	data := make([]byte, n)
	_, _ = rand.Read(data) // It never fails.
	return data
}
