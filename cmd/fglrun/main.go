// Command fglrun runs a BDL program, serves its REST functions, checks it or opens a REPL.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"runtime"
	"runtime/debug"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/engine"
	"github.com/fgl/fgl/repl"
)

// The exit statuses that are not a program's own.
const (
	statusFailed = 1
	statusUsage  = 2
)

// version is set by the script that builds a release.
var version string

func main() { os.Exit(start(os.Args[1:])) }

func start(args []string) int {
	o, err := parseFlags(args)
	if errors.Is(err, flag.ErrHelp) {
		fmt.Print(usage)
		return 0
	}
	if err != nil {
		fmt.Fprintf(os.Stderr, "fglrun: %v\nTry 'fglrun --help'.\n", err)
		return statusUsage
	}
	if err = perform(o); err == nil {
		return 0
	}
	if exit, is := errors.AsType[*builtins.Exit](err); is {
		return exit.Status
	}
	o.config.Printer(os.Stderr).Print(err)
	return statusFailed
}

func perform(o *options) error {
	switch {
	case o.version:
		fmt.Printf("%s (%s/%s)\n", title(), runtime.GOOS, runtime.GOARCH)
		return nil
	case o.checks.wanted:
		return checkFiles(o)
	case o.schema:
		text, err := engine.Schema(o.config)
		if err == nil {
			_, err = fmt.Print(text)
		}
		return err
	case o.printImports:
		return printImports(o)
	case o.server.serve || o.server.openAPI:
		return serveModule(o)
	case o.code != nil:
		o.config.Args = o.args
		return repl.Eval(o.config, *o.code)
	case o.interactive || len(o.args) == 0:
		var file string
		if len(o.args) > 0 {
			file, o.config.Args = o.args[0], o.args[1:]
		}
		return repl.Run(o.config, file, title()+". Type :help for help, and :quit to leave.")
	}
	return runProgram(o)
}

func title() string {
	if info, known := debug.ReadBuildInfo(); known && version == "" {
		return "fglrun " + info.Main.Version
	}
	return "fglrun " + version
}
