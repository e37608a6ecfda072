package security

import (
	"cmp"
	"crypto/pbkdf2"
	"crypto/subtle"
	"encoding/base64"
	"fmt"
	"strconv"
	"strings"

	"golang.org/x/crypto/blowfish" //nolint:staticcheck // bcrypt is defined on this cipher.

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

const (
	minCost, defaultCost, maxCost = 4, 10, 30

	maxPassword = 72
	saltBytes   = 16
	saltLength  = len("$2a$10$") + 22
	maxKeyBytes = 1 << 16
)

var bcryptClass = &builtins.Class{
	Name: "BCrypt",
	Doc:  "Hashes passwords of up to 72 bytes. It writes `$2a$` hashes, and reads `$2b$` and `$2y$` too.",
	Static: []builtins.Func{{
		Sig: "GenerateSalt([cost INTEGER]) RETURNS STRING",
		Doc: "Gives a random salt with a cost from 4 to 30; NULL means 10.",
		Run: func(c *builtins.Call) error {
			cost := cmp.Or(c.Int(0), defaultCost)
			if cost < minCost || cost > maxCost {
				return diag.SecurityInput.Errorf("the cost is %d, and must be from %d to %d", cost, minCost, maxCost)
			}
			return c.ReturnText(newSalt(cost))
		},
	}, {
		Sig: "HashPassword(password STRING, salt STRING) RETURNS STRING",
		Doc: "Gives the hash, which contains its salt. A NULL salt means a new one.",
		Run: func(c *builtins.Call) error {
			hashed, err := bcrypt(c, cmp.Or(c.String(1), newSalt(defaultCost)))
			return c.ReturnOr(values.Str(hashed), err)
		},
	}, {
		Sig: "CheckPassword(password STRING, hashedPass STRING) RETURNS INTEGER",
		Doc: "Reports whether a password is the one that was hashed.",
		Run: func(c *builtins.Call) error {
			hashed, err := bcrypt(c, c.String(1))
			return c.ReturnOr(same([]byte(hashed), []byte(values.Clip(c.String(1)))), err)
		},
	}},
}

var pbkdf2Class = &builtins.Class{
	Name: "PBKDF2",
	Doc:  "Derives keys from passwords. The salt and the key are in Base64, and the algorithm is one of Digest's; NULL means SHA1.",
	Static: []builtins.Func{{
		Sig: "GenerateKey(password STRING, salt STRING, hash STRING, iter INTEGER, keySize INTEGER) RETURNS STRING",
		Doc: "Gives a key of `keySize` bytes.",
		Run: func(c *builtins.Call) error {
			key, err := deriveKey(c, c.Int(4))
			if err != nil {
				return err
			}
			return toBase64(c, key)
		},
	}, {
		Sig: "CheckKey(password STRING, salt STRING, hash STRING, iter INTEGER, hashedKey STRING) RETURNS BOOLEAN",
		Doc: "Reports whether a password gives the key.",
		Run: func(c *builtins.Call) error {
			stored, err := fromBase64(c, 4)
			if err != nil {
				return err
			}
			key, err := deriveKey(c, len(stored))
			return c.ReturnOr(same(key, stored), err)
		},
	}},
}

func same(a, b []byte) values.Cell { return values.Bool(subtle.ConstantTimeCompare(a, b) == 1) }

func deriveKey(c *builtins.Call, size int) ([]byte, error) {
	if c.Int(3) < 1 || size < 1 || size > maxKeyBytes {
		return nil, diag.SecurityInput.Errorf("a key needs at least 1 iteration, and from 1 to %d bytes", maxKeyBytes)
	}
	create, unknown := algorithm(cmp.Or(c.String(2), "SHA1"))
	salt, badSalt := fromBase64(c, 1)
	password, err := c.Bytes(0, "")
	if err = cmp.Or(unknown, badSalt, failed(err)); err != nil {
		return nil, err
	}
	key, err := pbkdf2.Key(create, string(password), salt, c.Int(3), size)
	return key, failed(err)
}

func bcryptEncoding() *base64.Encoding {
	return base64.NewEncoding("./ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789").WithPadding(base64.NoPadding)
}

func newSalt(cost int) string {
	return fmt.Sprintf("$2a$%02d$%s", cost, bcryptEncoding().EncodeToString(randomBytes(saltBytes)))
}

// bcrypt hashes the first argument with a salt, or with that of a hash. It is
// written here because x/crypto/bcrypt takes no salt, and cannot be cancelled.
func bcrypt(c *builtins.Call, setting string) (string, error) {
	cost, salt, ok := parseSalt(setting)
	if !ok {
		return "", diag.SecurityInput.Errorf("argument 2 is no BCrypt salt or hash")
	}
	password, err := c.Bytes(0, "")
	if err != nil {
		return "", failed(err)
	}
	if len(password) > maxPassword {
		return "", diag.SecurityInput.Errorf("the password has more than %d bytes", maxPassword)
	}
	key := append(password, 0)
	cipher, err := blowfish.NewSaltedCipher(key, salt)
	if err != nil {
		return "", failed(err)
	}
	for range 1 << cost {
		if c.Host.Context().Err() != nil {
			return "", diag.Cancelled
		}
		blowfish.ExpandKey(key, cipher)
		blowfish.ExpandKey(salt, cipher)
	}
	text := []byte("OrpheanBeholderScryDoubt")
	for range 64 {
		for block := text; len(block) > 0; block = block[blowfish.BlockSize:] {
			cipher.Encrypt(block, block)
		}
	}
	return setting[:saltLength] + bcryptEncoding().EncodeToString(text[:len(text)-1]), nil
}

func parseSalt(setting string) (cost int, salt []byte, ok bool) {
	parts := strings.Split(setting[:min(len(setting), saltLength)], "$")
	if len(parts) != 4 || parts[0] != "" || parts[1] != "2a" && parts[1] != "2b" && parts[1] != "2y" {
		return 0, nil, false
	}
	cost, _ = strconv.Atoi(parts[2]) // No number is a cost of 0.
	salt, err := bcryptEncoding().DecodeString(parts[3])
	return cost, salt, err == nil && len(parts[2]) == 2 && len(salt) == saltBytes && cost >= minCost && cost <= maxCost
}
