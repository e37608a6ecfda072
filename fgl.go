// Package fgl runs Genero BDL programs inside a Go program: it loads source
// files, calls their functions with Go values, and serves their REST functions
// as an [http.Handler].
//
// What this package offers stays in every later release. The other packages of
// the module are implementation, and change freely.
package fgl

import (
	"context"
	"errors"
	"io"

	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/engine"
	"github.com/fgl/fgl/interp"
)

// Config is what a program gets from outside. What is left out comes from the
// process. Name the fields that you set, for more may be added.
type Config struct {
	// Args are the program's arguments, from arg_val(1).
	Args []string
	// Env is the whole environment, as "NAME=value". It holds settings such as
	// FGLLDPATH, FGLPROFILE and DBDATE.
	Env []string
	// Dir is the working directory.
	Dir string
	// Database is what each instance connects to first, as with --db: a SQLite
	// file, a Genero specification, or a postgres:// or mysql:// URL.
	Database string
	// Defines and IncludeDirs are the preprocessor's -D and -I.
	Defines     map[string]string
	IncludeDirs []string

	Stdin          io.Reader
	Stdout, Stderr io.Writer
}

// Program is a checked program. Several goroutines may use it at once.
type Program struct{ program *engine.Program }

// Load reads and checks a .4gl file and the modules that it needs. It runs
// nothing. The error lists every fault of the source, each as an [*Error].
func Load(file string, config Config) (*Program, error) {
	program, err := engine.Load(file, engine.Config{
		Args: config.Args, Vars: config.Env, Dir: config.Dir, Database: config.Database,
		Defines: config.Defines, IncludeDirs: config.IncludeDirs,
		Stdin: config.Stdin, Stdout: config.Stdout, Stderr: config.Stderr,
	})
	if err != nil {
		return nil, publicError(err)
	}
	return &Program{program}, nil
}

// Instance is a running program, with its own module variables, files and
// database connections. One goroutine uses it at a time.
type Instance struct {
	program  *engine.Program
	instance *interp.Instance
	codec    codec.Codec
}

// NewInstance makes an instance, which the caller closes.
func (p *Program) NewInstance() (*Instance, error) {
	instance, err := p.program.NewInstance()
	if err != nil {
		return nil, publicError(err)
	}
	return &Instance{program: p.program, instance: instance}, nil
}

// Run runs MAIN. It stops the program when ctx ends. EXIT PROGRAM with a status
// other than 0 gives an [*ExitError].
func (in *Instance) Run(ctx context.Context) error {
	err := runError(ctx, in.program.Run(ctx, in.instance))
	if exit, ok := errors.AsType[*ExitError](err); ok && exit.Status == 0 {
		return nil
	}
	return err
}

// Close flushes the instance's output, and closes its files and connections.
func (in *Instance) Close() error { return publicError(in.instance.Close()) }
