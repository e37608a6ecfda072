package loader

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// fallback lists the folders that are searched last.
func (l *Loader) fallback() []string {
	if l.project == nil {
		return l.options.Fallback
	}
	return slices.Concat(l.project(), l.options.Fallback)
}

// projectFolders lists the folders of the sources in the Genero Studio projects
// (.4pw) that a file belongs to. Genero compiles those into one place, so they
// find each other without FGLLDPATH.
func (l *Loader) projectFolders(file string) []string {
	const levelsUp = 3
	var folders []string
	home := filepath.Dir(file)
	for range levelsUp + 1 {
		for _, name := range l.list(home) {
			if !strings.EqualFold(filepath.Ext(name), ".4pw") {
				continue
			}
			members := l.projectFiles(filepath.Join(home, name))
			if slices.ContainsFunc(members, func(member string) bool { return l.absolute(member) == l.absolute(file) }) {
				for _, member := range members {
					folders = append(folders, filepath.Dir(member))
				}
			}
		}
		home = filepath.Join(home, "..")
	}
	slices.Sort(folders)
	return slices.Compact(folders)
}

func (l *Loader) projectFiles(project string) []string {
	data, _ := os.ReadFile(l.absolute(project)) // One that cannot be read names no file.
	var files []string
	for _, rest := range strings.Split(string(data), ` filePath="`)[1:] {
		path, _, _ := strings.Cut(rest, `"`)
		path = strings.TrimPrefix(strings.ReplaceAll(path, "&amp;", "&"), "$(ProjectDir)")
		files = append(files, filepath.Join(filepath.Dir(project), path))
	}
	return files
}
