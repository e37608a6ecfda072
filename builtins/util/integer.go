package util

import (
	"strconv"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

const nullBits = 1 << 31

var integerClass = &builtins.Class{
	Name: "Integer",
	Doc:  "Operations on the 32 bits of an INTEGER. Bit 0 is the lowest, and NULL is the pattern `0x80000000`.",
	Static: []builtins.Func{{
		Sig: "and(x INTEGER, y INTEGER) RETURNS INTEGER",
		Doc: "Gives the bits that both have.",
		Run: func(c *builtins.Call) error { return returnBits(c, bits(c, 0)&bits(c, 1)) },
	}, {
		Sig: "or(x INTEGER, y INTEGER) RETURNS INTEGER",
		Doc: "Gives the bits that either has.",
		Run: func(c *builtins.Call) error { return returnBits(c, bits(c, 0)|bits(c, 1)) },
	}, {
		Sig: "xor(x INTEGER, y INTEGER) RETURNS INTEGER",
		Doc: "Gives the bits that only one has.",
		Run: func(c *builtins.Call) error { return returnBits(c, bits(c, 0)^bits(c, 1)) },
	}, {
		Sig: "andNot(x INTEGER, y INTEGER) RETURNS INTEGER",
		Doc: "Gives the bits of `x` that `y` lacks.",
		Run: func(c *builtins.Call) error { return returnBits(c, bits(c, 0)&^bits(c, 1)) },
	}, {
		Sig: "not(x INTEGER) RETURNS INTEGER",
		Doc: "Inverts every bit.",
		Run: func(c *builtins.Call) error { return returnBits(c, ^bits(c, 0)) },
	}, {
		Sig: "abs(x INTEGER) RETURNS INTEGER",
		Doc: "Gives the absolute value.",
		Run: func(c *builtins.Call) error {
			x := int32(bits(c, 0))
			return returnBits(c, uint32(max(x, -x)))
		},
	}, {
		Sig: "shiftLeft(x INTEGER, n INTEGER) RETURNS INTEGER",
		Doc: "Moves the bits up by `n`.",
		Run: func(c *builtins.Call) error { return returnBits(c, bits(c, 0)<<bits(c, 1)) },
	}, {
		Sig: "shiftRight(x INTEGER, n INTEGER) RETURNS INTEGER",
		Doc: "Moves the bits down by `n`, and fills with zeros.",
		Run: func(c *builtins.Call) error { return returnBits(c, bits(c, 0)>>bits(c, 1)) },
	}, {
		Sig: "setBit(x INTEGER, n INTEGER) RETURNS INTEGER",
		Doc: "Gives `x` with bit `n` set.",
		Run: func(c *builtins.Call) error { return returnBits(c, bits(c, 0)|1<<bits(c, 1)) },
	}, {
		Sig: "clearBit(x INTEGER, n INTEGER) RETURNS INTEGER",
		Doc: "Gives `x` with bit `n` cleared.",
		Run: func(c *builtins.Call) error { return returnBits(c, bits(c, 0)&^(1<<bits(c, 1))) },
	}, {
		Sig: "testBit(x INTEGER, n INTEGER) RETURNS BOOLEAN",
		Doc: "Reports whether bit `n` is set.",
		Run: func(c *builtins.Call) error { return c.Return(values.Bool(bits(c, 0)>>bits(c, 1)&1 != 0)) },
	}, {
		Sig: "toHexString(x INTEGER) RETURNS STRING",
		Doc: "Writes the bits in lower-case hexadecimal, without leading zeros.",
		Run: func(c *builtins.Call) error { return c.ReturnText(strconv.FormatUint(uint64(bits(c, 0)), 16)) },
	}, {
		Sig: "toBinaryString(x INTEGER) RETURNS STRING",
		Doc: "Writes the bits, without leading zeros.",
		Run: func(c *builtins.Call) error { return c.ReturnText(strconv.FormatUint(uint64(bits(c, 0)), 2)) },
	}, {
		Sig: "parseHexString(s STRING) RETURNS INTEGER",
		Doc: "Reads up to 32 bits in hexadecimal. Other text is error -1213.",
		Run: func(c *builtins.Call) error { return parseBits(c, 16) },
	}, {
		Sig: "parseBinaryString(s STRING) RETURNS INTEGER",
		Doc: "Reads up to 32 bits. Other text is error -1213.",
		Run: func(c *builtins.Call) error { return parseBits(c, 2) },
	}},
}

func bits(c *builtins.Call, i int) uint32 {
	if c.IsNull(i) {
		return nullBits
	}
	return uint32(c.Int(i))
}

func returnBits(c *builtins.Call, pattern uint32) error {
	if pattern == nullBits {
		return c.Return(values.Null())
	}
	return c.Return(values.Int(int64(int32(pattern))))
}

func parseBits(c *builtins.Call, base int) error {
	if c.IsNull(0) {
		return c.Return(values.Null())
	}
	n, err := strconv.ParseUint(values.Trim(c.String(0)), base, 32)
	if err != nil {
		return diag.NotANumber.Errorf("%.60q is not a number of 32 bits in base %d", c.String(0), base)
	}
	return returnBits(c, uint32(n))
}
