// Package engine puts the parts together: it loads a program with the library,
// and makes the instances that run it.
package engine

import (
	"context"
	"slices"
	"sync"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/check"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/interp"
	"github.com/fgl/fgl/loader"
	"github.com/fgl/fgl/parser"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/ws/contract"
)

// Program is a checked program. Its methods may be called at the same time.
type Program struct {
	// Main is the module that the program was loaded from, and nil in a session.
	Main *types.Module

	config Config
	env    *builtins.Env
	code   *interp.Program
	mu     sync.Mutex // guards loader
	loader *loader.Loader
}

// newProgram makes a program that has no module yet.
func newProgram(config Config) (*Program, error) {
	env, err := config.env()
	if err != nil {
		return nil, err
	}
	p := &Program{config: config, env: env, code: interp.NewProgram()}
	p.code.General, p.code.Profiled = config.General, config.Profile
	p.loader = loader.New(loader.Options{
		Library: Library,
		Parser:  parser.Options{Defines: config.Defines, IncludeDirs: slices.Concat(config.IncludeDirs, config.Fallback), Encoding: env.Encoding},
		Dir:     env.Dir,
		Folders: pathList(env.Getenv("FGLLDPATH")), Fallback: config.Fallback,
		Getenv: env.Getenv,
	})
	return p, nil
}

// open finds a program's file, reads its FGLPROFILE and checks it.
func (p *Program) open(name string) (check.Result, error) {
	file, err := p.loader.Resolve(name)
	if err != nil {
		return check.Result{}, err
	}
	p.loader.SetProgram(file)
	p.env.Program, p.env.Args = p.env.Path(file), append([]string{name}, p.config.Args...)
	if err = loadProfile(p.env); err != nil {
		return check.Result{}, err
	}
	if p.Main, err = p.loader.AddFile(file); err != nil {
		return check.Result{}, err
	}
	return p.loader.Finish(), nil
}

// Load loads a program by the name of its main module's file. Faults of the
// source come as a [diag.List], and with a Program that only tells its Files.
func Load(name string, config Config) (*Program, error) {
	p, err := newProgram(config)
	if err != nil {
		return nil, err
	}
	result, err := p.open(name)
	if err != nil {
		return nil, err
	}
	return p, p.link(result)
}

// link makes checked modules runnable, or gives their errors.
func (p *Program) link(result check.Result) error {
	if result.Diagnostics.Failed() {
		return slices.DeleteFunc(result.Diagnostics, func(e *diag.Error) bool { return e.Code.Class == diag.Warning })
	}
	p.code.Add(result.Modules)
	return nil
}

// LoadModule adds a module, by the name that would import it.
func (p *Program) LoadModule(name string) (*types.Module, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	m, err := p.loader.AddModule(name)
	if err != nil {
		return nil, err
	}
	return m, p.link(p.loader.Finish())
}

// Files lists the files that the program was read from, as absolute paths.
func (p *Program) Files() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.loader.Files()
}

// NewInstance makes an instance with variables of its own. The caller closes it.
func (p *Program) NewInstance() (*interp.Instance, error) { return p.newInstance(Output{}) }

func (p *Program) newInstance(show Output) (*interp.Instance, error) {
	instance, err := interp.NewInstance(p.code, interp.Options{Env: new(*p.env), LoadModule: p.LoadModule, Show: show.Values, ShowRows: show.Rows})
	if err == nil {
		err = p.connect(instance)
	}
	return instance, err
}

// Run runs MAIN on an instance. The error may be a *builtins.Stop or a *builtins.Exit.
func (p *Program) Run(ctx context.Context, instance *interp.Instance) error {
	main := p.Main.Func("main")
	if main == nil {
		e := diag.NoEntryPoint.At(diag.Pos{Filename: p.Main.File}, "the module has no MAIN")
		if service, _ := contract.Build(p.Main); service != nil && len(service.Operations) > 0 {
			e.Hint = "to serve its REST functions, run: fglrun --serve " + p.Main.File
		}
		return e
	}
	_, err := instance.Call(ctx, main)
	return err
}
