// Command fglrun runs a BDL program, serves its REST functions, checks it or opens a REPL.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"

	"github.com/fgl/fgl/builtins"
)

// The exit statuses that are not a program's own.
const (
	statusFailed = 1
	statusUsage  = 2
)

func main() { os.Exit(start(os.Args[1:])) }

func start(args []string) int {
	o, err := parseFlags(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Print(usage)
		return 0
	case err != nil:
		fmt.Fprintf(os.Stderr, "fglrun: %v\nTry 'fglrun --help'.\n", err)
		return statusUsage
	case o.check:
		return exitStatus(checkFiles(o))
	case o.server.serve || o.server.openAPI:
		return exitStatus(serveModule(o))
	case len(o.args) == 0:
		return exitStatus(runREPL(o))
	}
	return exitStatus(runProgram(o))
}

// exitStatus reports what ended a command, and gives the status for it.
func exitStatus(err error) int {
	if err == nil {
		return 0
	}
	if exit, is := errors.AsType[*builtins.Exit](err); is {
		return exit.Status
	}
	fmt.Fprintln(os.Stderr, err)
	return statusFailed
}
