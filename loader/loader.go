// Package loader finds, reads and checks the modules of a program.
package loader

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fgl/fgl/check"
	"github.com/fgl/fgl/db/schema"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/parser"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/shipped"
	"github.com/fgl/fgl/types"
)

// Options say where a program's files are, and how to read them.
type Options struct {
	Library types.Library
	Parser  parser.Options
	// Dir is the absolute folder that relative paths start from.
	Dir string
	// Folders are searched for modules after Dir: the program's own, then FGLLDPATH.
	Folders []string
	// Fallback folders are searched last.
	Fallback []string
	Getenv   func(name string) string
}

// Loader holds the modules of one program. One goroutine at a time uses it.
type Loader struct {
	options Options
	parser  *parser.Parser
	checker *check.Checker
	// project gives the folders of the program's project. A lone file never asks.
	project func() []string
	sources map[string]*source // by real path
	// modules are in the order in which they were found. Those from kept on
	// belong to the round that Finish ends.
	modules []*source
	kept    int
	// files are all that were read, for whoever watches them.
	files    []string
	listings map[string][]string
	texts    map[string]string
	schemas  map[string]schema.Schema
	input    *check.Module
	// syntax holds the syntax errors of the round.
	syntax diag.List
}

// source is a parsed file.
type source struct {
	path   string
	tree   *ast.Module
	errors diag.List
	module *check.Module // nil until the file is part of the program
}

// shippedFolder is the folder that messages show for the modules inside the binary.
const shippedFolder = "<shipped>"

// New makes a loader without modules.
func New(options Options) *Loader {
	l := &Loader{options: options, sources: map[string]*source{}}
	options.Parser.ReadFile = l.read
	l.parser = parser.New(options.Parser)
	l.checker = check.New(options.Library, l)
	return l
}

// Files lists the files that were read, as absolute paths.
func (l *Loader) Files() []string { return slices.Clone(l.files) }

// Modules lists the modules of the program.
func (l *Loader) Modules() []*types.Module {
	var list []*types.Module
	for _, s := range l.modules {
		list = append(list, s.module.Symbol)
	}
	return list
}

func (l *Loader) absolute(path string) string {
	if filepath.IsAbs(path) {
		return path
	}
	return filepath.Join(l.options.Dir, path)
}

func (l *Loader) read(path string) ([]byte, error) {
	if name, is := strings.CutPrefix(path, shippedFolder+"/"); is {
		if text, found := shipped.Source(strings.TrimSuffix(name, ".4gl")); found {
			return text, nil
		}
	}
	path = l.absolute(path)
	data, err := os.ReadFile(path)
	if err == nil && !slices.Contains(l.files, path) {
		l.files = append(l.files, path)
	}
	return data, err
}

// parse gives a file's tree, which it keeps.
func (l *Loader) parse(path string) (*source, error) {
	key, err := filepath.EvalSymlinks(l.absolute(path))
	if err != nil {
		key = path
	}
	if s := l.sources[key]; s != nil {
		return s, nil
	}
	data, err := l.read(path)
	if err != nil {
		if cause, is := errors.AsType[*fs.PathError](err); is {
			err = cause.Err
		}
		return nil, diag.Unreadable.Errorf("cannot read '%s': %v", path, err)
	}
	s := &source{path: path}
	if s.tree, s.errors = l.parser.ParseFile(path, data); s.tree == nil {
		s.tree = &ast.Module{Pos: diag.Pos{Filename: path}}
	}
	l.sources[key] = s
	return s, nil
}

// add makes a file a module of the program.
func (l *Loader) add(s *source) *check.Module {
	if s.module == nil {
		l.syntax = append(l.syntax, s.errors...)
		s.module = l.checker.Add(s.tree, s.path)
		l.modules = append(l.modules, s)
	}
	return s.module
}

// Syntax parses a file, and gives its syntax errors.
func (l *Loader) Syntax(path string) diag.List {
	s, err := l.parse(path)
	if err != nil {
		return diag.List{diag.From(err)}
	}
	return s.errors
}

// AddFile makes a file a module of the program, which Finish then checks.
func (l *Loader) AddFile(path string) (*types.Module, error) {
	s, err := l.parse(path)
	if err != nil {
		return nil, err
	}
	return l.add(s).Symbol, nil
}

// AddModule is AddFile for the name that would import the module.
func (l *Loader) AddModule(name string) (*types.Module, error) {
	path := strings.Split(name, ".")
	for _, s := range l.modules {
		if m := s.module.Symbol; types.SameName(m.FullName(), name) {
			return m, nil
		}
	}
	file := l.find(path, nil)
	if file == "" {
		return nil, l.notFound("module", path, nil)
	}
	return l.AddFile(file)
}

// Finish checks what was added. After an error, the program is as it was before.
func (l *Loader) Finish() check.Result {
	result := l.checker.Finish()
	if l.syntax.Failed() {
		// What the parser skipped would give false errors of names and types.
		result = check.Result{}
	}
	result.Diagnostics = append(l.syntax, result.Diagnostics...).Sorted()
	if result.Diagnostics.Failed() {
		l.modules = l.modules[:l.kept]
	}
	for key, s := range l.sources {
		if !slices.Contains(l.modules, s) {
			delete(l.sources, key)
		}
	}
	l.kept, l.syntax, l.listings, l.texts, l.schemas = len(l.modules), nil, nil, nil, nil
	return result
}
