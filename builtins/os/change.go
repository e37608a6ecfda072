package os

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"
	"time"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

var changeMethods = []builtins.Func{{
	Sig: "mkDir(path STRING) RETURNS INTEGER",
	Doc: "Creates a folder, whose parent must exist.",
	Run: func(c *builtins.Call) error { return outcome(c, os.Mkdir(c.Path(0), 0o777)) },
}, {
	Sig: "chDir(path STRING) RETURNS INTEGER",
	Doc: "Changes the working folder. Each worker has its own.",
	Run: func(c *builtins.Call) error { return outcome(c, changeDir(c.Host.Env(), c.Path(0))) },
}, {
	Sig: "delete(path STRING) RETURNS INTEGER",
	Doc: "Deletes a file or an empty folder.",
	Run: func(c *builtins.Call) error { return outcome(c, os.Remove(c.Path(0))) },
}, {
	Sig: "copy(fromPath STRING, toPath STRING) RETURNS INTEGER",
	Doc: "Copies a file's content over another file.",
	Run: func(c *builtins.Call) error { return outcome(c, copyFile(c.Path(0), c.Path(1))) },
}, {
	Sig: "rename(oldPath STRING, newPath STRING) RETURNS INTEGER",
	Doc: "Moves a file or a folder within a file system.",
	Run: func(c *builtins.Call) error { return outcome(c, os.Rename(c.Path(0), c.Path(1))) },
}, {
	Sig: "chRwx(path STRING, mode INTEGER) RETURNS INTEGER",
	Doc: "Sets the permission bits: 448 is octal 700.",
	Run: func(c *builtins.Call) error {
		if c.IsNull(1) || c.Int(1) < 0 {
			return outcome(c, fs.ErrInvalid)
		}
		return outcome(c, syscall.Chmod(c.Path(0), uint32(c.Int(1))))
	},
}, {
	Sig: "chOwn(path STRING, uid INTEGER, gid INTEGER) RETURNS INTEGER",
	Doc: "Sets the owner and the group.",
	Run: func(c *builtins.Call) error {
		if c.IsNull(1) || c.IsNull(2) {
			return outcome(c, fs.ErrInvalid)
		}
		return outcome(c, os.Chown(c.Path(0), c.Int(1), c.Int(2)))
	},
}, {
	Sig: "setModificationTime(path STRING, time DATETIME YEAR TO FRACTION(5)) RETURNS INTEGER",
	Doc: "Sets the time of the last change.",
	Run: func(c *builtins.Call) error { return outcome(c, os.Chtimes(c.Path(0), time.Time{}, timeArgument(c))) },
}, {
	Sig: "setAccessTime(path STRING, time DATETIME YEAR TO FRACTION(5)) RETURNS INTEGER",
	Doc: "Sets the time of the last access.",
	Run: func(c *builtins.Call) error { return outcome(c, os.Chtimes(c.Path(0), timeArgument(c), time.Time{})) },
}}

// timeArgument gives the zero time, which changes nothing, for NULL.
func timeArgument(c *builtins.Call) time.Time {
	if c.IsNull(1) {
		return time.Time{}
	}
	return c.Locale.Time(values.Value{Type: types.Timestamp, Cell: c.Args[1].Cell})
}

func changeDir(env *builtins.Env, path string) error {
	if path == "" {
		return syscall.ENOENT
	}
	if _, err := os.Stat(path + separator + "."); err != nil { // Only a folder that may be entered has a ".".
		return err
	}
	dir, err := filepath.EvalSymlinks(path)
	if err == nil {
		env.Dir = dir
	}
	return err
}

func copyFile(from, to string) error {
	source, err := os.Open(from)
	if err != nil {
		return err
	}
	defer source.Close()
	info, err := source.Stat()
	if err != nil {
		return err
	}
	if info.IsDir() {
		return syscall.EISDIR
	}
	if existing, err := os.Stat(to); err == nil && os.SameFile(info, existing) {
		return errors.New("the source and the destination are the same file")
	}
	target, err := os.OpenFile(to, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, info.Mode().Perm())
	if err != nil {
		return err
	}
	_, err = io.Copy(target, source)
	return cmp.Or(err, target.Close())
}
