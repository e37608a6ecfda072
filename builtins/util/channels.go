package util

import (
	"encoding/binary"
	"time"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/builtins/channel"
	"github.com/fgl/fgl/values"
)

var channelsClass = &builtins.Class{
	Name: "Channels",
	Doc:  "Serves several sockets at once, and reads and writes binary data. Integers are signed, with the high byte first.",
	Static: []builtins.Func{{
		Sig: "accept(server base.Channel) RETURNS base.Channel",
		Doc: "Waits for a client of a server socket, and gives it a channel of its own.",
		Run: onChannel(func(c *builtins.Call, server *channel.Channel) error {
			client, err := server.Accept()
			return c.ReturnOr(values.Object(client), err)
		}),
	}, {
		Sig: "select(channels DYNAMIC ARRAY OF base.Channel) RETURNS INTEGER",
		Doc: "Waits until a channel has data or a client, and gives its index. It gives 0 after an interrupt under DEFER INTERRUPT.",
		Run: func(c *builtins.Call) error { return selectChannel(c, -1) },
	}, {
		Sig: "selectWithTimeout(channels DYNAMIC ARRAY OF base.Channel, timeout INTEGER) RETURNS INTEGER",
		Doc: "Is `select`, but gives 0 after `timeout` seconds.",
		Run: func(c *builtins.Call) error { return selectChannel(c, time.Duration(c.Int(1))*time.Second) },
	}, {
		Sig: "copyN(in base.Channel, out base.Channel, n INTEGER) RETURNS INTEGER",
		Doc: "Copies `n` bytes, or fewer at the end, and counts them.",
		Run: onChannel(func(c *builtins.Call, in *channel.Channel) error {
			out, err := builtins.Object[*channel.Channel](c, 1)
			if err != nil {
				return err
			}
			n, err := in.CopyTo(out, c.Int(2))
			return c.ReturnOr(values.Int(n), err)
		}),
	}, {
		Sig: "readBinaryString(in base.Channel, n INTEGER) RETURNS STRING",
		Doc: "Reads `n` bytes as they are, or fewer at the end.",
		Run: onChannel(func(c *builtins.Call, in *channel.Channel) error {
			data, err := in.ReadBytes(c.Int(1))
			return c.ReturnOr(values.StrOrNull(string(data)), err)
		}),
	}, {
		Sig: "writeBinaryString(out base.Channel, s STRING)",
		Doc: "Writes the bytes of a text as they are.",
		Run: func(c *builtins.Call) error { return writeBytes(c, []byte(c.String(1))) },
	}, {
		Sig: "readNetInt8(in base.Channel) RETURNS SMALLINT",
		Doc: "Reads one byte. It is NULL at the end.",
		Run: func(c *builtins.Call) error { return readInt(c, 1) },
	}, {
		Sig: "readNetInt16(in base.Channel) RETURNS SMALLINT",
		Doc: "Reads two bytes.",
		Run: func(c *builtins.Call) error { return readInt(c, 2) },
	}, {
		Sig: "readNetInt32(in base.Channel) RETURNS INTEGER",
		Doc: "Reads four bytes.",
		Run: func(c *builtins.Call) error { return readInt(c, 4) },
	}, {
		Sig: "writeNetInt8(out base.Channel, v INTEGER)",
		Doc: "Writes the low byte.",
		Run: func(c *builtins.Call) error { return writeBytes(c, []byte{byte(c.Int(1))}) },
	}, {
		Sig: "writeNetInt16(out base.Channel, v INTEGER)",
		Doc: "Writes the two low bytes.",
		Run: func(c *builtins.Call) error {
			return writeBytes(c, binary.BigEndian.AppendUint16(nil, uint16(c.Int(1))))
		},
	}, {
		Sig: "writeNetInt32(out base.Channel, v INTEGER)",
		Doc: "Writes four bytes.",
		Run: func(c *builtins.Call) error { return writeBytes(c, binary.BigEndian.AppendUint32(nil, bits(c, 1))) },
	}},
}

// onChannel hands a function its first argument, which must not be NULL.
func onChannel(run func(*builtins.Call, *channel.Channel) error) func(*builtins.Call) error {
	return func(c *builtins.Call) error {
		ch, err := builtins.Object[*channel.Channel](c, 0)
		if err != nil {
			return err
		}
		return run(c, ch)
	}
}

func selectChannel(c *builtins.Call, timeout time.Duration) error {
	array := c.Args[0].Array()
	list := make([]*channel.Channel, array.Len())
	for i := range list {
		list[i], _ = array.Get(i).Ref.(*channel.Channel)
	}
	i, err := channel.Select(c.Host, list, timeout)
	return c.ReturnOr(values.Int(i+1), err)
}

func writeBytes(c *builtins.Call, data []byte) error {
	out, err := builtins.Object[*channel.Channel](c, 0)
	if err == nil {
		_, err = out.Write(data)
	}
	return err
}

func readInt(c *builtins.Call, size int) error {
	in, err := builtins.Object[*channel.Channel](c, 0)
	if err != nil {
		return err
	}
	data, err := in.ReadBytes(size)
	if len(data) < size {
		return c.ReturnOr(values.Null(), err)
	}
	n := int64(int8(data[0]))
	for _, b := range data[1:] {
		n = n<<8 | int64(b)
	}
	if size > 1 && n == -1<<(8*size-1) { // The pattern of NULL in a SMALLINT or an INTEGER.
		n = values.NullN
	}
	return c.Return(values.Int(n))
}
