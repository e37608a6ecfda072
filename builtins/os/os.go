// Package os declares os.Path: file names, files and folders.
package os

import (
	"cmp"
	"crypto/rand"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/values"
)

// Package is package os.
var Package = &builtins.Package{
	Name: "os",
	Doc:  "File names, files and folders.",
	Classes: []*builtins.Class{
		{
			Name:        "Path",
			Doc:         "A failure is a result, FALSE or NULL, and no error: `describeLastError` gives its cause.",
			Static:      nameMethods,
			Unsupported: []string{"volumes", "chVolume"},
		},
		{Name: "Path", Static: infoMethods},
		{Name: "Path", Static: changeMethods},
		{Name: "Path", Static: folderMethods},
	},
}

// state is what os.Path remembers for an instance.
type state struct {
	lastError  string
	exclude    int
	sortKey    string
	descending bool
	listings   map[int][]string // the names that are left, by handle
	lastHandle int
}

func stateOf(c *builtins.Call) *state { return builtins.State[state](c.Host) }

// succeeded reports whether there is no error, and remembers one.
func succeeded(c *builtins.Call, err error) bool {
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	} else if e, ok := errors.AsType[*os.LinkError](err); ok {
		err = e.Err
	}
	if err != nil {
		text := err.Error()
		stateOf(c).lastError = strings.ToUpper(text[:1]) + text[1:]
	}
	return err == nil
}

func outcome(c *builtins.Call, err error) error { return c.Return(values.Bool(succeeded(c, err))) }

const separator = string(filepath.Separator)

// ofName declares a function of a name, for which NULL gives NULL.
func ofName(part func(string) string) func(*builtins.Call) error {
	return func(c *builtins.Call) error {
		if c.String(0) == "" {
			return c.Return(values.Null())
		}
		return c.ReturnText(part(c.String(0)))
	}
}

var nameMethods = []builtins.Func{{
	Sig: "baseName(path STRING) RETURNS STRING",
	Doc: "Gives the last part of a path.",
	Run: ofName(filepath.Base),
}, {
	Sig: "dirName(path STRING) RETURNS STRING",
	Doc: "Gives a path without its last part, or `.`.",
	Run: ofName(dirName),
}, {
	Sig: "rootName(path STRING) RETURNS STRING",
	Doc: "Gives a path without its extension.",
	Run: ofName(func(path string) string { return cmp.Or(strings.TrimSuffix(path, filepath.Ext(path)), path) }),
}, {
	Sig: "extension(path STRING) RETURNS STRING",
	Doc: "Gives what follows the last dot of the last part, or NULL.",
	Run: ofName(extension),
}, {
	Sig: "join(begin STRING, end STRING) RETURNS STRING",
	Doc: "Joins two paths. It is `end` if that is absolute, and NULL if either is NULL.",
	Run: func(c *builtins.Call) error {
		switch begin, end := c.String(0), c.String(1); {
		case c.IsNull(0) || c.IsNull(1):
			return c.Return(values.Null())
		case begin == "" || filepath.IsAbs(end):
			return c.ReturnText(end)
		case os.IsPathSeparator(begin[len(begin)-1]):
			return c.ReturnText(begin + end)
		default:
			return c.ReturnText(begin + separator + end)
		}
	},
}, {
	Sig: "fullPath(path STRING) RETURNS STRING",
	Doc: "Gives the absolute path, without `.` and `..`. Links are not followed.",
	Run: func(c *builtins.Call) error {
		if c.String(0) == "" {
			return c.Return(values.Null())
		}
		return c.ReturnText(filepath.Clean(c.Path(0)))
	},
}, {
	Sig: "pathType(path STRING) RETURNS STRING",
	Doc: "Gives `absolute` or `relative`.",
	Run: ofName(func(path string) string {
		if filepath.IsAbs(path) {
			return "absolute"
		}
		return "relative"
	}),
}, {
	Sig: "isRoot(path STRING) RETURNS BOOLEAN",
	Doc: "Reports whether a path is the root folder.",
	Run: func(c *builtins.Call) error {
		path := filepath.Clean(c.String(0))
		return c.Return(values.Bool(filepath.IsAbs(path) && filepath.Dir(path) == path))
	},
}, {
	Sig: "isHidden(path STRING) RETURNS BOOLEAN",
	Doc: "Reports whether the last part starts with a dot.",
	Run: func(c *builtins.Call) error {
		return c.Return(values.Bool(c.String(0) != "" && filepath.Base(c.String(0))[0] == '.'))
	},
}, {
	Sig: "separator() RETURNS STRING",
	Doc: "Gives what separates the parts of a path: `/` on Unix.",
	Run: func(c *builtins.Call) error { return c.ReturnText(separator) },
}, {
	Sig: "pathSeparator() RETURNS STRING",
	Doc: "Gives what separates the paths of a list: `:` on Unix.",
	Run: func(c *builtins.Call) error { return c.ReturnText(string(filepath.ListSeparator)) },
}, {
	Sig: "rootDir() RETURNS STRING",
	Doc: "Gives the root folder.",
	Run: func(c *builtins.Call) error { return c.ReturnText(filepath.VolumeName(c.Host.Env().Dir) + separator) },
}, {
	Sig: "pwd() RETURNS STRING",
	Doc: "Gives the working folder.",
	Run: func(c *builtins.Call) error { return c.ReturnText(c.Host.Env().Dir) },
}, {
	Sig: "homeDir() RETURNS STRING",
	Doc: "Gives the user's home folder.",
	Run: func(c *builtins.Call) error {
		return c.ReturnText(cmp.Or(c.Host.Env().Getenv("HOME"), c.Host.Env().Getenv("USERPROFILE")))
	},
}, {
	Sig: "makeTempName() RETURNS STRING",
	Doc: "Gives a random path in DBTEMP, or the system's temporary folder. It creates nothing.",
	Run: func(c *builtins.Call) error {
		return c.ReturnText(filepath.Join(c.Host.Env().TempDir(), "fgl_"+strings.ToLower(rand.Text())))
	},
}, {
	Sig: "describeLastError() RETURNS STRING",
	Doc: "Gives the cause of the latest failure.",
	Run: func(c *builtins.Call) error { return c.ReturnText(stateOf(c).lastError) },
}}

// dirName keeps the path's own spelling, which filepath.Dir would clean.
func dirName(path string) string {
	isSeparator := func(r rune) bool { return r == '/' || r == filepath.Separator }
	dir, _ := filepath.Split(strings.TrimRightFunc(path, isSeparator))
	if trimmed := strings.TrimRightFunc(dir, isSeparator); trimmed != filepath.VolumeName(path) {
		return trimmed
	}
	if dir == "" && os.IsPathSeparator(path[0]) {
		return path[:1]
	}
	return cmp.Or(dir, ".")
}

func extension(path string) string { return strings.TrimPrefix(filepath.Ext(path), ".") }
