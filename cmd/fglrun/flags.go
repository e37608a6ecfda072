package main

import (
	"flag"
	"io"
	"strings"

	"github.com/fgl/fgl/engine"
)

const usage = `Usage:
  fglrun [flags] PROGRAM [ARG...]   run a program's MAIN
  fglrun [flags] --serve MODULE     serve a module's REST functions
  fglrun --openapi MODULE           print their OpenAPI document
  fglrun --check FILE...            check sources, and run nothing
  fglrun                            open the REPL

Flags:
  -D NAME[=VALUE]   define a macro
  -I FOLDER         look for &include files there too
  --encoding NAME   the charset of the files (default: the locale's)
  --syntax-only     with --check, only parse
` + serverUsage

// options are the command line. What follows a program's name belongs to the program.
type options struct {
	config            engine.Config
	check, syntaxOnly bool
	server            serverOptions
	args              []string
}

func parseFlags(args []string) (*options, error) {
	o := &options{config: engine.Config{Defines: map[string]string{}}}
	flags := flag.NewFlagSet("fglrun", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	flags.Func("D", "", func(macro string) error {
		name, value, given := strings.Cut(macro, "=")
		if !given {
			value = "1"
		}
		o.config.Defines[name] = value
		return nil
	})
	flags.Func("I", "", func(folder string) error {
		o.config.IncludeDirs = append(o.config.IncludeDirs, folder)
		return nil
	})
	flags.StringVar(&o.config.Encoding, "encoding", "", "")
	flags.BoolVar(&o.check, "check", false, "")
	flags.BoolVar(&o.syntaxOnly, "syntax-only", false, "")
	err := o.server.declare(flags)
	if err == nil {
		err = flags.Parse(args)
	}
	if err == nil {
		err = o.server.validate(flags.Args())
	}
	o.args = flags.Args()
	return o, err
}
