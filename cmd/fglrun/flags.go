package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/engine"
)

const usage = `fglrun runs Genero BDL from its .4gl sources.

Run a program:
  fglrun [flags] PROGRAM [ARG...]     fglrun invoices.4gl 2026-01
  fglrun -p PROGRAM                   and then print the time that each function took
  fglrun -e CODE                      fglrun -e 'DISPLAY TODAY + 30'

Serve REST functions:
  fglrun [flags] --serve MODULE       fglrun --serve inventory.4gl
  fglrun --openapi MODULE             print the OpenAPI document

Explore:
  fglrun                              open the REPL
  fglrun -i MODULE                    open it with a module loaded

Check, and run nothing:
  fglrun --check FILE|FOLDER...       fglrun --check src
    --syntax-only                     only parse
    --unsupported                     list what would fail when it is reached
    --format text|json
  fglrun --print-imports PROGRAM      show the file of each module

Use a database:
  fglrun --db SPEC ...                connect first; SPEC is a SQLite file, a Genero
                                      specification, or a postgres:// or mysql:// URL
  fglrun --db SPEC --schema           print the .sch file that LIKE reads
FGLRUN_DB may give SPEC, and FGLRUN_DB_PASSWORD its password.

Flags come before the program's name. What follows it belongs to the program.
  -D NAME[=VALUE]       define a macro; -U NAME takes that back
  -I FOLDER             look there too for &include files
  --encoding NAME       the charset of your files (default: the locale's)
  -V, --version
  -h, --help
` + serverUsage

// options are the command line.
type options struct {
	config  engine.Config
	checks  checkOptions
	server  serverOptions
	code    *string
	args    []string
	version bool
	// interactive is -i.
	interactive, printImports bool
	schema                    bool
}

func (o *options) declare(flags *flag.FlagSet) error {
	flags.Func("D", "", func(macro string) error {
		name, value, given := strings.Cut(macro, "=")
		if !given {
			value = "1"
		}
		o.config.Defines[name] = value
		return nil
	})
	flags.Func("U", "", func(name string) error {
		delete(o.config.Defines, name)
		return nil
	})
	flags.Func("I", "", func(folder string) error {
		o.config.IncludeDirs = append(o.config.IncludeDirs, folder)
		return nil
	})
	flags.Func("e", "", func(code string) error {
		o.code = &code
		return nil
	})
	flags.StringVar(&o.config.Encoding, "encoding", "", "")
	flags.BoolVar(&o.config.Profile, "p", false, "")
	flags.StringVar(&o.config.Database, "db", os.Getenv("FGLRUN_DB"), "")
	flags.BoolVar(&o.schema, "schema", false, "")
	flags.BoolVar(&o.interactive, "i", false, "")
	flags.BoolVar(&o.printImports, "print-imports", false, "")
	flags.BoolVar(&o.version, "version", false, "")
	flags.BoolVar(&o.version, "V", false, "")
	o.checks.declare(flags)
	return o.server.declare(flags)
}

func parseFlags(args []string) (*options, error) {
	o := &options{config: engine.Config{Defines: map[string]string{}}}
	flags := flag.NewFlagSet("fglrun", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	if err := o.declare(flags); err != nil {
		return o, err
	}
	for len(args) > 0 {
		err := flags.Parse(args)
		done := args[:len(args)-flags.NArg()]
		args = flags.Args()
		switch {
		case err != nil && strings.HasPrefix(err.Error(), "flag provided but not defined"):
			unknown := done[len(done)-1]
			if len(unknown) < 3 || !strings.Contains("DUI", unknown[1:2]) {
				return o, unknownFlag(flags, unknown)
			}
			args = slices.Concat([]string{unknown[:2], unknown[2:]}, args) // -DNAME
		case err != nil:
			return o, err
		case o.checks.wanted && len(args) > 0: // Flags may follow the files to check.
			o.args, args = append(o.args, args[0]), args[1:]
		default:
			o.args, args = append(o.args, args...), nil
		}
	}
	return o, o.validate()
}

func unknownFlag(flags *flag.FlagSet, given string) error {
	var names []string
	flags.VisitAll(func(f *flag.Flag) {
		if len(f.Name) > 1 {
			names = append(names, "--"+f.Name)
		}
	})
	given, _, _ = strings.Cut(given, "=")
	if hint := new(diag.Error).Suggest("--"+strings.TrimLeft(given, "-"), names).Hint; hint != "" {
		return fmt.Errorf("there is no flag %s; %s", given, hint)
	}
	return fmt.Errorf("there is no flag %s", given)
}

func (o *options) validate() error {
	tasks := []bool{o.checks.wanted, o.server.serve, o.server.openAPI, o.interactive, o.printImports, o.schema, o.code != nil}
	switch {
	case len(slices.DeleteFunc(slices.Clone(tasks), func(wanted bool) bool { return !wanted })) > 1:
		return errors.New("give only one of --check, --serve, --openapi, --print-imports, --schema, -i and -e")
	case o.config.Profile && (slices.Contains(tasks, true) || len(o.args) == 0):
		return errors.New("-p profiles a program's MAIN: fglrun -p PROGRAM")
	case o.schema && (o.config.Database == "" || len(o.args) > 0):
		return errors.New("--schema needs --db SPEC, and takes no file")
	case o.printImports && len(o.args) != 1:
		return errors.New("--print-imports needs one program")
	}
	return errors.Join(o.checks.validate(o.args), o.server.validate(o.args))
}
