package core

import (
	"bytes"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

var lobClass = &builtins.Class{
	Name:  "TEXT and BYTE",
	Doc:   "A variable needs a location first: `LOCATE v IN MEMORY`, or `IN FILE`.",
	Kinds: []types.Kind{types.TextKind, types.ByteKind},
	Methods: []builtins.Func{{
		Sig: "getLength() RETURNS INTEGER",
		Doc: "Gives the size, always in bytes.",
		Run: func(c *builtins.Call) error {
			return c.ReturnOr(c.Locale.Convert(values.Value{Type: types.BigInt, Cell: values.Int(c.Receiver.Lob().Len())}, types.Integer))
		},
	}, {
		Sig: "readFile(path STRING)",
		Doc: "Replaces the value with a file's content. A TEXT skips a UTF-8 byte order mark, and is read in the program's encoding.",
		Run: readLob,
	}, {
		Sig: "writeFile(path STRING)",
		Doc: "Replaces a file's content with the value.",
		Run: writeLob,
	}},
}

func readLob(c *builtins.Call) error {
	data, err := c.ReadFile(0, diag.LobFile)
	if err == nil && c.Receiver.Type.Kind == types.TextKind {
		data = bytes.TrimPrefix(data, []byte("\uFEFF"))
		if encoding := c.Host.Env().Encoding; encoding != "" {
			data, err = textenc.DecodeData(data, encoding)
		}
	}
	if err != nil {
		return err
	}
	return c.Receiver.Lob().SetBytes(data)
}

func writeLob(c *builtins.Call) error {
	if c.Receiver.Lob() == nil {
		return diag.LobNotLocated
	}
	data, err := c.Receiver.Lob().Bytes()
	if err == nil && c.Receiver.Type.Kind == types.TextKind {
		data, err = textenc.EncodeData(data, c.Host.Env().Encoding)
	}
	if err != nil {
		return err
	}
	return c.WriteFile(0, data, diag.LobFile)
}
