package loader

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/fgl/fgl/check"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/shipped"
	"github.com/fgl/fgl/types"
)

const extension = ".4gl"

// absentModules come with Genero and not with fglrun. Importing one is accepted,
// and using it fails by name.
var absentModules = []string{
	"fglgallery", "fglrichtext", "fglsvgcanvas", "fglcalendar", "fgldbslib", "fgldraw", "fglwinexec",
	"greruntime", "libgre", "libgreprops", "OAuthAPI", "VCard",
}

// folders lists where to look for a module that from (which may be nil) imports.
func (l *Loader) folders(from *types.Module) []string {
	folders := append([]string{"."}, l.options.Folders...)
	if from != nil && !strings.HasPrefix(from.File, shippedFolder) {
		own := filepath.Dir(from.File)
		if from.Package != "" { // Its package comes first, and its root is searched too.
			root := filepath.Join(own, strings.Repeat("../", strings.Count(from.Package, ".")+1))
			folders = append(slices.Insert(folders, 0, own), root)
		} else {
			folders = append(folders, own)
		}
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(append(folders, l.fallback()...), func(folder string) bool {
		again := seen[l.absolute(folder)]
		seen[l.absolute(folder)] = true
		return again
	})
}

// list gives the names in a folder, sorted.
func (l *Loader) list(folder string) []string {
	names, known := l.listings[folder]
	if !known {
		entries, _ := os.ReadDir(l.absolute(folder)) // A missing folder has no modules.
		for _, entry := range entries {
			names = append(names, entry.Name())
		}
		if l.listings == nil {
			l.listings = map[string][]string{}
		}
		l.listings[folder] = names
	}
	return names
}

// under follows names down from a folder, and gives "" if one is missing. A name
// in another case will do, as it does on Windows.
func (l *Loader) under(folder string, names ...string) string {
	for _, name := range names {
		if _, err := os.Stat(l.absolute(filepath.Join(folder, name))); err != nil {
			entries := l.list(folder)
			i := slices.IndexFunc(entries, func(entry string) bool { return strings.EqualFold(entry, name) })
			if i < 0 {
				return ""
			}
			name = entries[i]
		}
		folder = filepath.Join(folder, name)
	}
	return folder
}

// find gives the file of a module, or "".
func (l *Loader) find(path []string, from *types.Module) string {
	last := len(path) - 1
	names := append(slices.Clone(path[:last]), path[last]+extension)
	folders := l.folders(from)
	for _, folder := range folders {
		if file := l.under(folder, names...); file != "" && (from == nil || l.absolute(file) != l.absolute(from.File)) {
			return file
		}
	}
	// Genero's compiler puts a module in its package's folder, wherever the source lies.
	if last > 0 {
		for _, folder := range folders {
			if file := l.under(folder, names[last]); file != "" && l.inPackage(file, path[:last]) {
				return file
			}
		}
	}
	for _, name := range shipped.Names() {
		if last == 0 && strings.EqualFold(name, path[0]) {
			return shippedFolder + "/" + name + extension
		}
	}
	if from != nil && types.SameName(from.Name, path[last]) {
		return from.File
	}
	return ""
}

// inPackage reports whether a file declares that it is part of a package.
func (l *Loader) inPackage(file string, path []string) bool {
	name := strings.Join(path, ".")
	if !strings.Contains(l.searchText(file), types.Key(name)) {
		return false
	}
	s, err := l.parse(file)
	return err == nil && slices.ContainsFunc(s.tree.Decls, func(d ast.Decl) bool {
		declared, is := d.(*ast.Package)
		return is && types.SameName(strings.Join(declared.Path, "."), name)
	})
}

// findPackage gives the files of a package's folder, or else those of the first
// folder that declare the package.
func (l *Loader) findPackage(path []string, from *types.Module) []string {
	for _, folder := range l.folders(from) {
		if folder = l.under(folder, path...); folder != "" && len(l.sourcesIn(folder)) > 0 {
			return l.sourcesIn(folder)
		}
	}
	for _, folder := range l.folders(from) {
		if files := slices.DeleteFunc(l.sourcesIn(folder), func(file string) bool { return !l.inPackage(file, path) }); len(files) > 0 {
			return files
		}
	}
	return nil
}

func (l *Loader) notFound(kind string, path []string, from *types.Module) error {
	folders := l.folders(from)
	e := diag.ModuleNotFound.Errorf("%s '%s' is in none of these folders: %s", kind, strings.Join(path, "."), diag.Listing(folders))
	e.Hint = "add its folder to FGLLDPATH"
	for _, folder := range folders {
		if compiled := l.under(folder, filepath.Join(path...)+".42m"); compiled != "" {
			e.Hint = "fglrun needs the source of '" + compiled + "'"
		}
	}
	return e
}

// sourcesIn lists the source files of a folder.
func (l *Loader) sourcesIn(folder string) []string {
	var files []string
	for _, name := range l.list(folder) {
		if strings.EqualFold(filepath.Ext(name), extension) && name[0] != '.' {
			files = append(files, filepath.Join(folder, name))
		}
	}
	return files
}

// Import implements [check.Importer].
func (l *Loader) Import(path []string, wildcard bool, from *types.Module) ([]*check.Module, error) {
	var files []string
	kind := "module"
	if wildcard {
		kind, files = "package", l.findPackage(path, from)
	} else if file := l.find(path, from); file != "" {
		files = []string{file}
	}
	if files == nil {
		ofStudio := strings.HasPrefix(types.Key(path[0]), "libdbapp")
		if ofStudio || slices.ContainsFunc(absentModules, func(name string) bool { return types.SameName(name, path[0]) }) {
			return nil, nil
		}
		return nil, l.notFound(kind, path, from)
	}
	var modules []*check.Module
	for _, file := range files {
		s, err := l.parse(file)
		if err != nil {
			return modules, err
		}
		if !wildcard || s.errors.Failed() || slices.ContainsFunc(s.tree.Decls, isPackage) {
			modules = append(modules, l.add(s))
		}
	}
	return modules, nil
}

func isPackage(d ast.Decl) bool {
	_, is := d.(*ast.Package)
	return is
}

// Globals implements [check.Importer].
func (l *Loader) Globals(path, from string) (*ast.Module, error) {
	path = filepath.FromSlash(strings.ReplaceAll(path, `\`, "/"))
	file := path
	if !filepath.IsAbs(path) {
		for _, folder := range append([]string{filepath.Dir(from)}, l.folders(nil)...) {
			if found := l.under(folder, strings.Split(path, string(filepath.Separator))...); found != "" {
				file = found
				break
			}
		}
	}
	s, err := l.parse(file)
	if err != nil {
		return nil, err
	}
	l.syntax = append(l.syntax, s.errors...)
	return s.tree, nil
}

// Resolve gives the source file for the name of a program, which may lack its
// extension or have that of a compiled file.
func (l *Loader) Resolve(name string) (string, error) {
	stem, compiled := name, false
	if ext := strings.ToLower(filepath.Ext(name)); ext == ".42m" || ext == ".42r" {
		stem, compiled = name[:len(name)-len(ext)], true
	}
	candidates := []string{stem + extension}
	if !compiled {
		candidates = append(candidates, name)
	}
	if filepath.Base(name) == name {
		for _, folder := range l.options.Folders {
			candidates = append(candidates, filepath.Join(folder, strings.TrimSuffix(stem, extension)+extension))
		}
	}
	for _, file := range candidates {
		if info, err := os.Stat(l.absolute(file)); err == nil && !info.IsDir() {
			return file, nil
		}
	}
	for _, file := range []string{name, stem + ".42m", stem + ".42r"} {
		switch info, err := os.Stat(l.absolute(file)); {
		case err != nil:
		case info.IsDir():
			return "", diag.Unreadable.Errorf("'%s' is a folder: name the .4gl file to run", file)
		default:
			return "", diag.Unreadable.Errorf("'%s' is a compiled file, and fglrun runs sources: '%s' is missing", file, stem+extension)
		}
	}
	return "", diag.Unreadable.Errorf("there is no file '%s'", name)
}

// SetProgram makes a program's folder the first that is searched after the working
// one, and those of its project the last.
func (l *Loader) SetProgram(file string) {
	l.project = sync.OnceValue(func() []string { return l.projectFolders(file) })
	l.options.Folders = slices.Insert(slices.Clone(l.options.Folders), 0, filepath.Dir(file))
}
