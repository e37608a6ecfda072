// Package shipped holds the BDL modules that a program can import without
// having their sources, in place of those that Genero installs.
package shipped

import (
	"embed"
	"strings"
)

//go:embed *.4gl
var files embed.FS

// Names lists the modules.
func Names() []string {
	entries, _ := files.ReadDir(".") // The root of an embedded folder is always readable.
	names := make([]string, len(entries))
	for i, entry := range entries {
		names[i] = strings.TrimSuffix(entry.Name(), ".4gl")
	}
	return names
}

// Source gives a module's text. The name ignores letter case.
func Source(name string) ([]byte, bool) {
	for _, own := range Names() {
		if strings.EqualFold(own, name) {
			text, err := files.ReadFile(own + ".4gl")
			return text, err == nil
		}
	}
	return nil, false
}
