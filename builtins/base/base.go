// Package base declares the classes of BDL's package base that need no database.
package base

import (
	"os"
	"path/filepath"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/builtins/core"
	"github.com/fgl/fgl/values"
)

// Package is package base.
var Package = &builtins.Package{
	Name:        "base",
	Doc:         "Text buffers, files, pipes, sockets and facts about the program.",
	Implicit:    true,
	Classes:     []*builtins.Class{applicationClass, channelClass, bufferClass, tokenizerClass},
	Unsupported: []string{"MessageServer"},
}

var applicationClass = &builtins.Class{
	Name: "Application",
	Doc:  "The running program.",
	Static: []builtins.Func{{
		Sig: "getArgumentCount() RETURNS INTEGER",
		Doc: "Counts the program's arguments.",
		Run: core.ArgumentCount,
	}, {
		Sig: "getArgument(index INTEGER) RETURNS STRING",
		Doc: "Gives an argument, or NULL if there is none. Argument 0 is the program.",
		Run: core.Argument,
	}, {
		Sig: "getResourceEntry(name STRING) RETURNS STRING",
		Doc: "Gives an FGLPROFILE entry, or NULL.",
		Run: core.Resource,
	}, {
		Sig: "getProgramName() RETURNS STRING",
		Doc: "Gives the main module's name, without its folder and extension.",
		Run: func(c *builtins.Call) error {
			_, name := filepath.Split(c.Host.Env().Program)
			return c.ReturnText(strings.TrimSuffix(name, filepath.Ext(name)))
		},
	}, {
		Sig: "getProgramDir() RETURNS STRING",
		Doc: "Gives the main module's folder as an absolute path, with a final separator.",
		Run: func(c *builtins.Call) error {
			dir, _ := filepath.Split(c.Host.Env().Program)
			return c.ReturnText(dir)
		},
	}, {
		Sig: "getFglDir() RETURNS STRING",
		Doc: "Gives FGLDIR, or else the folder above the one that holds fglrun.",
		Run: fglDir,
	}, {
		Sig: "getStackTrace() RETURNS STRING",
		Doc: "Lists the active functions, from the innermost, each on a line such as `#0 total() at sale.4gl:12`.",
		Run: func(c *builtins.Call) error { return c.ReturnText(builtins.FormatStack(c.Host.Stack()) + "\n") },
	}, {
		Sig: "isMobile() RETURNS BOOLEAN",
		Doc: "Is FALSE: fglrun does not run inside a mobile application.",
		Run: never,
	}, {
		Sig: "isGWA() RETURNS BOOLEAN",
		Doc: "Is FALSE: fglrun does not run inside a browser.",
		Run: never,
	}, {
		Sig: "reloadResources(newResourcePath STRING)",
		Doc: "Reads the localized strings again, and searches these folders first.",
		Run: func(c *builtins.Call) error {
			core.ReloadStrings(c.Host, c.String(0))
			return nil
		},
	}},
}

func never(c *builtins.Call) error { return c.Return(values.Bool(false)) }

func fglDir(c *builtins.Call) error {
	if dir := c.Host.Env().Getenv("FGLDIR"); dir != "" {
		return c.ReturnText(dir)
	}
	binary, err := os.Executable()
	return c.ReturnOr(values.Str(filepath.Dir(filepath.Dir(binary))), err)
}
