package loader

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/fgl/fgl/db/schema"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
)

// Schema implements [check.Importer]. It looks in the working folder, along
// FGLDBPATH, beside the file that names the schema, and where modules are.
func (l *Loader) Schema(name string, pos diag.Pos) (schema.Schema, *diag.Error) {
	name, _, _ = strings.Cut(name, "+")
	name, _, _ = strings.Cut(name, "@")
	var folders []string
	for _, folder := range slices.Concat([]string{"."}, filepath.SplitList(l.options.Getenv("FGLDBPATH")), []string{filepath.Dir(pos.Filename)}, l.options.Folders, l.fallback()) {
		if folder != "" && !slices.Contains(folders, folder) {
			folders = append(folders, folder)
		}
	}
	if filepath.IsAbs(name) {
		folders = []string{string(filepath.Separator)}
	}
	for _, folder := range folders {
		if file := l.under(folder, name+".sch"); file != "" {
			return l.readSchema(file, pos)
		}
	}
	e := diag.NoSchema.At(pos, "'%s.sch' is in none of these folders: %s", name, diag.Listing(folders))
	e.Hint = "add its folder to FGLDBPATH, or make it: fglrun --db DATABASE --schema > " + name + ".sch"
	return nil, e
}

func (l *Loader) readSchema(file string, pos diag.Pos) (schema.Schema, *diag.Error) {
	if s := l.schemas[file]; s != nil {
		return s, nil
	}
	data, err := l.read(file)
	if err != nil {
		return nil, diag.NoSchema.At(pos, "%v", err)
	}
	text, err := textenc.Decode(file, data, l.options.Parser.Encoding)
	if err != nil {
		return nil, diag.NoSchema.At(pos, "%v", err)
	}
	s, failure := schema.Parse(file, text)
	if l.schemas == nil {
		l.schemas = map[string]schema.Schema{}
	}
	l.schemas[file] = s
	return s, failure
}
