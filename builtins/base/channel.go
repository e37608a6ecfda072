package base

import (
	"cmp"
	"time"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/builtins/channel"
	"github.com/fgl/fgl/delimited"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

func stream(c *builtins.Call) *channel.Channel { return builtins.Self[*channel.Channel](c) }

var channelClass = &builtins.Class{
	Name: "Channel",
	Doc: "A file, a pipe or a socket, read and written by lines or by records, in the program's encoding. " +
		"What is written reaches its file within 20 ms, and before the program names a file, runs a command or ends.",
	Static: []builtins.Func{{
		Sig: "create() RETURNS base.Channel",
		Doc: "Makes a channel that is not open. Its delimiter is DBDELIMITER, or else `|`.",
		Run: func(c *builtins.Call) (err error) {
			ch := channel.New(c.Host)
			ch.Format, err = delimited.Default(c.Host.Env().Getenv)
			return c.ReturnOr(values.Object(ch), err)
		},
	}},
	Methods: []builtins.Func{{
		Sig: "openFile(path STRING, mode STRING)",
		Doc: "Opens a file to read (`r`), replace (`w`) or extend (`a`). A NULL path is the standard input or output, or both with `u`; `<stderr>` is the standard error.",
		Run: func(c *builtins.Call) error { return stream(c).OpenFile(c.String(0), c.String(1)) },
	}, {
		Sig: "openPipe(command STRING, mode STRING)",
		Doc: "Runs a shell command, to read its output (`r`), write its input (`w`) or both (`u`).",
		Run: func(c *builtins.Call) error { return stream(c).OpenPipe(c.String(0), c.String(1)) },
	}, {
		Sig: "openClientSocket(host STRING, port INTEGER, mode STRING, timeout INTEGER)",
		Doc: "Connects to a TCP server within `timeout` seconds; -1 and 0 set no limit.",
		Run: func(c *builtins.Call) error {
			return stream(c).OpenClient(c.String(0), c.Int(1), c.String(2), time.Duration(c.Int(3))*time.Second)
		},
	}, {
		Sig: "openServerSocket(interface STRING, port INTEGER, mode STRING)",
		Doc: "Listens in mode `u`, on every interface if none is named. The next read waits for a client, and `writeLine(ASCII 26)` drops it.",
		Run: func(c *builtins.Call) error { return stream(c).OpenServer(c.String(0), c.Int(1), c.String(2)) },
	}, {
		Sig: "setDelimiter(delimiter STRING)",
		Doc: "Sets the format of records: one character, `CSV`, `TSV` or `DSV=c`. With NULL a line is one field, and nothing is escaped.",
		Run: setDelimiter,
	}, {
		Sig: "read(variableList ANY INOUT) RETURNS INTEGER",
		Doc: "Reads a record into a variable, a record or a list such as `[a, b]`, and is FALSE at the end. " +
			"Missing fields are NULL, and further ones are ignored. A field that does not convert is NULL, and an error under TRY or WHENEVER ANY ERROR.",
		Run: readRecord,
	}, {
		Sig: "write(valueList ANY)",
		Doc: "Writes a value, a record or a list such as `[a, b]` as one record.",
		Run: func(c *builtins.Call) error { return stream(c).WriteRecord(flatten(nil, c.Args[0])) },
	}, {
		Sig: "readLine() RETURNS STRING",
		Doc: "Gives the next line without its LF or CRLF, or NULL at the end. An empty line is not NULL.",
		Run: func(c *builtins.Call) error { return c.ReturnOr(stream(c).ReadLine()) },
	}, {
		Sig: "readOctets(length INTEGER) RETURNS STRING",
		Doc: "Reads `length` bytes as text. A byte that is not part of a character becomes `?`.",
		Run: func(c *builtins.Call) error {
			text, err := stream(c).ReadOctets(c.Int(0))
			return c.ReturnOr(values.StrOrNull(text), err)
		},
	}, {
		Sig: "writeLine(value STRING)",
		Doc: "Writes a text as it is, and a line feed.",
		Run: func(c *builtins.Call) error { return stream(c).WriteLine(c.String(0)) },
	}, {
		Sig: "writeNoNL(value STRING)",
		Doc: "Writes a text as it is.",
		Run: func(c *builtins.Call) error { return stream(c).WriteText([]byte(c.String(0))) },
	}, {
		Sig: "isEof() RETURNS BOOLEAN",
		Doc: "Reports whether the latest read met the end, or failed.",
		Run: func(c *builtins.Call) error { return c.Return(values.Bool(stream(c).EOF())) },
	}, {
		Sig: "dataAvailable() RETURNS BOOLEAN",
		Doc: "Reports whether a read would find data, or the end of a pipe or a socket, without waiting.",
		Run: func(c *builtins.Call) error { return c.Return(values.Bool(stream(c).Available())) },
	}, {
		Sig: "flush()",
		Doc: "Passes on what was written.",
		Run: func(c *builtins.Call) error { return stream(c).Flush() },
	}, {
		Sig: "closeOut()",
		Doc: "Ends the output, and leaves the input open.",
		Run: func(c *builtins.Call) error { return stream(c).CloseOut() },
	}, {
		Sig: "close()",
		Doc: "Closes the channel, and waits for the command of a pipe.",
		Run: func(c *builtins.Call) error { return stream(c).Close() },
	}, {
		Sig: "getExitStatus() RETURNS INTEGER",
		Doc: "Gives the exit code of a closed pipe's command, or 128 plus the signal that ended it; otherwise NULL.",
		Run: func(c *builtins.Call) error { return c.Return(stream(c).ExitStatus()) },
	}},
}

func setDelimiter(c *builtins.Call) (err error) {
	var format delimited.Format
	if c.String(0) != "" {
		if format, err = delimited.Parse(c.String(0)); err != nil {
			return err
		}
	}
	stream(c).Format = format
	return nil
}

func flatten(row []values.Value, v values.Value) []values.Value {
	if v.Type.Kind != types.RecordKind {
		return append(row, v)
	}
	for i := range v.Type.Fields {
		row = flatten(row, v.Field(i))
	}
	return row
}

func readRecord(c *builtins.Call) error {
	fields, err := stream(c).ReadRecord()
	if err != nil || stream(c).EOF() {
		return c.ReturnOr(values.Bool(false), err)
	}
	r := recordReader{locale: c.Locale, fields: fields}
	r.fill(c.Ref(0))
	_ = c.Return(values.Bool(true))
	if r.err != nil {
		return stream(c).Locate(r.err, r.good+1)
	}
	return nil
}

// recordReader spreads fields over variables, and keeps the first failure.
type recordReader struct {
	locale *values.Locale
	fields []values.Cell
	good   int // the fields before the failure
	err    error
}

func (r *recordReader) fill(target values.Ref) {
	if target.Type.Kind == types.RecordKind {
		for i := range target.Type.Fields {
			r.fill(target.Field(i))
		}
		return
	}
	field := values.Null()
	if len(r.fields) > 0 {
		field, r.fields = r.fields[0], r.fields[1:]
	}
	cell, err := delimited.Convert(r.locale, field, target.Type)
	switch {
	case !target.Type.IsScalar():
	case !target.Type.IsLob():
		target.Set(cell)
	case cell.IsNull():
		target.SetNull()
	default:
		data, _ := cell.Lob().Bytes() // It is in memory.
		err = target.SetBytes(data)
	}
	if r.err = cmp.Or(r.err, err); r.err == nil {
		r.good++
	}
}
