package loader

import (
	"bytes"
	"os"
	"slices"
	"strings"

	"github.com/fgl/fgl/check"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/shipped"
	"github.com/fgl/fgl/types"
)

// Link implements [check.Importer]. It stands in for Genero's linker: it looks in
// the modules that the program has, then in the files of its folders, then in the
// shipped modules. A file with a MAIN is another program, so it comes last.
func (l *Loader) Link(function string, _ *types.Module) *check.Module {
	for _, s := range l.modules {
		if offers(s.tree, function) {
			return s.module
		}
	}
	var files []string
	for _, folder := range slices.Concat(l.options.Folders, l.fallback()) {
		files = append(files, l.sourcesIn(folder)...)
	}
	for _, name := range shipped.Names() {
		files = append(files, shippedFolder+"/"+name+extension)
	}
	var program *source
	for _, file := range files {
		if !strings.Contains(l.searchText(file), types.Key(function)) {
			continue
		}
		switch s, err := l.parse(file); {
		case err != nil || !offers(s.tree, function):
		case !offers(s.tree, "main"):
			return l.add(s)
		case program == nil:
			program = s
		}
	}
	if program != nil {
		return l.add(program)
	}
	return nil
}

// searchText gives a file's text for a rough search, which spares parsing most files.
func (l *Loader) searchText(file string) string {
	text, known := l.texts[file]
	if !known {
		data, err := os.ReadFile(l.absolute(file))
		if err != nil {
			data, _ = l.read(file) // A shipped module, or else a file that offers nothing.
		}
		text = strings.ToLower(string(bytes.ReplaceAll(data, []byte{0}, nil))) // UTF-16 has the zeros.
		if l.texts == nil {
			l.texts = map[string]string{}
		}
		l.texts[file] = text
	}
	return text
}

// offers reports whether a module has a function or a report that others may call.
func offers(tree *ast.Module, function string) bool {
	return slices.ContainsFunc(tree.Decls, func(d ast.Decl) bool {
		switch d := d.(type) {
		case *ast.Function:
			return d.Receiver == nil && d.Visibility != ast.Private && types.SameName(d.Name.Name, function)
		case *ast.Report:
			return d.Visibility != ast.Private && types.SameName(d.Name.Name, function)
		}
		return false
	})
}
