package os

import (
	"io/fs"
	"os"
	"time"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// The permissions that access checks, as Unix numbers them.
const (
	mayExecute = 1 << iota
	mayWrite
	mayRead
)

// details is what only the system knows about a file.
type details struct {
	uid, gid int
	accessed time.Time
}

// ofFile declares a fact about a file, and its value if there is no such file.
func ofFile(missing int64, fact func(*builtins.Call, fs.FileInfo) values.Cell) func(*builtins.Call) error {
	return func(c *builtins.Call) error {
		info, err := os.Stat(c.Path(0))
		if !succeeded(c, err) {
			return c.Return(values.Int(missing))
		}
		return c.Return(fact(c, info))
	}
}

func timeText(c *builtins.Call, t time.Time) values.Cell {
	return values.Str(t.In(c.Locale.Zone()).Format(time.DateTime))
}

func timestamp(c *builtins.Call, t time.Time) values.Cell {
	return c.Locale.FromTime(t.In(c.Locale.Zone()), types.Timestamp)
}

var infoMethods = []builtins.Func{{
	Sig: "exists(path STRING) RETURNS INTEGER",
	Doc: "Reports whether a file or a folder exists.",
	Run: ofFile(0, func(*builtins.Call, fs.FileInfo) values.Cell { return values.Bool(true) }),
}, {
	Sig: "isFile(path STRING) RETURNS BOOLEAN",
	Doc: "Reports a regular file.",
	Run: ofFile(0, func(_ *builtins.Call, f fs.FileInfo) values.Cell { return values.Bool(f.Mode().IsRegular()) }),
}, {
	Sig: "isDirectory(path STRING) RETURNS BOOLEAN",
	Doc: "Reports a folder.",
	Run: ofFile(0, func(_ *builtins.Call, f fs.FileInfo) values.Cell { return values.Bool(f.IsDir()) }),
}, {
	Sig: "isLink(path STRING) RETURNS BOOLEAN",
	Doc: "Reports a symbolic link. The other methods follow links.",
	Run: func(c *builtins.Call) error {
		info, err := os.Lstat(c.Path(0))
		return c.Return(values.Bool(succeeded(c, err) && info.Mode()&fs.ModeSymlink != 0))
	},
}, {
	Sig: "isSameFile(path1 STRING, path2 STRING) RETURNS BOOLEAN",
	Doc: "Reports whether two paths lead to one file.",
	Run: ofFile(0, func(c *builtins.Call, f fs.FileInfo) values.Cell {
		other, err := os.Stat(c.Path(1))
		return values.Bool(succeeded(c, err) && os.SameFile(f, other))
	}),
}, {
	Sig: "readable(path STRING) RETURNS INTEGER",
	Doc: "Reports whether the program may read a file.",
	Run: func(c *builtins.Call) error { return outcome(c, access(c.Path(0), mayRead)) },
}, {
	Sig: "writable(path STRING) RETURNS INTEGER",
	Doc: "Reports whether the program may write a file.",
	Run: func(c *builtins.Call) error { return outcome(c, access(c.Path(0), mayWrite)) },
}, {
	Sig: "executable(path STRING) RETURNS INTEGER",
	Doc: "Reports whether the program may run a file.",
	Run: func(c *builtins.Call) error { return outcome(c, access(c.Path(0), mayExecute)) },
}, {
	Sig: "type(path STRING) RETURNS STRING",
	Doc: "Gives `file`, `directory`, `socket`, `fifo`, `block` or `char`.",
	Run: ofFile(values.NullN, func(_ *builtins.Call, f fs.FileInfo) values.Cell { return values.Str(kindOf(f)) }),
}, {
	Sig: "size(path STRING) RETURNS BIGINT",
	Doc: "Gives the size in bytes, or -1.",
	Run: ofFile(-1, func(_ *builtins.Call, f fs.FileInfo) values.Cell { return values.Int(f.Size()) }),
}, {
	Sig: "rwx(path STRING) RETURNS INTEGER",
	Doc: "Gives the permission bits, so 448 for octal 700, or -1.",
	Run: ofFile(-1, func(_ *builtins.Call, f fs.FileInfo) values.Cell { return values.Int(int(f.Mode().Perm())) }),
}, {
	Sig: "uid(path STRING) RETURNS INTEGER",
	Doc: "Gives the owner's id, or -1.",
	Run: ofFile(-1, func(c *builtins.Call, f fs.FileInfo) values.Cell { return values.Int(detailsOf(c.Path(0), f).uid) }),
}, {
	Sig: "gid(path STRING) RETURNS INTEGER",
	Doc: "Gives the group's id, or -1.",
	Run: ofFile(-1, func(c *builtins.Call, f fs.FileInfo) values.Cell { return values.Int(detailsOf(c.Path(0), f).gid) }),
}, {
	Sig: "mtime(path STRING) RETURNS STRING",
	Doc: "Gives the time of the last change, as `yyyy-mm-dd hh:mm:ss`.",
	Run: ofFile(values.NullN, func(c *builtins.Call, f fs.FileInfo) values.Cell { return timeText(c, f.ModTime()) }),
}, {
	Sig: "atime(path STRING) RETURNS STRING",
	Doc: "Gives the time of the last access, in the same form.",
	Run: ofFile(values.NullN, func(c *builtins.Call, f fs.FileInfo) values.Cell {
		return timeText(c, detailsOf(c.Path(0), f).accessed)
	}),
}, {
	Sig: "getModificationTime(path STRING) RETURNS DATETIME YEAR TO FRACTION(5)",
	Doc: "Gives the time of the last change.",
	Run: ofFile(values.NullN, func(c *builtins.Call, f fs.FileInfo) values.Cell { return timestamp(c, f.ModTime()) }),
}, {
	Sig: "getAccessTime(path STRING) RETURNS DATETIME YEAR TO FRACTION(5)",
	Doc: "Gives the time of the last access.",
	Run: ofFile(values.NullN, func(c *builtins.Call, f fs.FileInfo) values.Cell {
		return timestamp(c, detailsOf(c.Path(0), f).accessed)
	}),
}}

func kindOf(f fs.FileInfo) string {
	switch mode := f.Mode(); {
	case mode.IsDir():
		return "directory"
	case mode&fs.ModeSocket != 0:
		return "socket"
	case mode&fs.ModeNamedPipe != 0:
		return "fifo"
	case mode&fs.ModeCharDevice != 0:
		return "char"
	case mode&fs.ModeDevice != 0:
		return "block"
	}
	return "file"
}
