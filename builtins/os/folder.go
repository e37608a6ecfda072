package os

import (
	"cmp"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

// The bits of dirFMask.
const (
	skipHidden = 1 << iota
	skipFolders
	skipLinks
	skipFiles
)

var folderMethods = []builtins.Func{{
	Sig: "dirOpen(path STRING) RETURNS INTEGER",
	Doc: "Lists a folder, `.` and `..` included, and gives a handle for `dirNext`, or 0.",
	Run: dirOpen,
}, {
	Sig: "dirNext(dirHandle INTEGER) RETURNS STRING",
	Doc: "Gives the next name, without its folder, or NULL at the end.",
	Run: func(c *builtins.Call) error {
		listings := stateOf(c).listings
		names := listings[c.Int(0)]
		if len(names) == 0 {
			delete(listings, c.Int(0))
			return c.Return(values.Null())
		}
		listings[c.Int(0)] = names[1:]
		return c.ReturnText(names[0])
	},
}, {
	Sig: "dirClose(dirHandle INTEGER)",
	Doc: "Releases a handle.",
	Run: func(c *builtins.Call) error {
		delete(stateOf(c).listings, c.Int(0))
		return nil
	},
}, {
	Sig: "dirFMask(mask INTEGER)",
	Doc: "Makes later listings leave out the sum of: 1 hidden names, 2 folders, 4 links, 8 regular files.",
	Run: func(c *builtins.Call) error {
		stateOf(c).exclude = c.Int(0)
		return nil
	},
}, {
	Sig: "dirSort(criteria STRING, order INTEGER)",
	Doc: "Sorts later listings by `name`, `size`, `type`, `atime`, `mtime` or `extension`: upwards for 1, downwards for -1. `undefined` sorts by name.",
	Run: func(c *builtins.Call) error {
		key := strings.ToLower(values.Clip(c.String(0)))
		if !slices.Contains([]string{"", "undefined", "name", "size", "type", "atime", "mtime", "extension"}, key) {
			return diag.BadArgument.Errorf("a listing cannot be sorted by %q", c.String(0))
		}
		stateOf(c).sortKey, stateOf(c).descending = key, c.Int(1) < 0
		return nil
	},
}, {
	Sig: "glob(pattern STRING) RETURNS DYNAMIC ARRAY OF STRING",
	Doc: "Gives the paths that fit a pattern with `*`, `?` and `[a-z]`, sorted. A final `/` keeps only folders. As in a shell, only a dot matches a leading dot.",
	Run: func(c *builtins.Call) error { return c.Return(values.StringArray(glob(c.Host.Env(), c.String(0)))) },
}}

type entry struct {
	name, path string
	info       fs.FileInfo
}

func dirOpen(c *builtins.Call) error {
	s, dir := stateOf(c), c.Path(0)
	found, err := os.ReadDir(dir)
	if !succeeded(c, err) {
		return c.Return(values.Int(0))
	}
	names := []string{".", ".."}
	for _, f := range found {
		names = append(names, f.Name())
	}
	var entries []entry
	for _, name := range names {
		path := dir + separator + name
		if info, err := os.Lstat(path); err == nil && s.exclude&maskOf(name, info) == 0 {
			entries = append(entries, entry{name, path, info})
		}
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(compareBy(s.sortKey, a, b), c.Locale.Collate(a.name, b.name)) })
	if s.descending {
		slices.Reverse(entries)
	}
	names = names[:0]
	for _, e := range entries {
		names = append(names, e.name)
	}
	if s.lastHandle++; s.listings == nil {
		s.listings = map[int][]string{}
	}
	s.listings[s.lastHandle] = names
	return c.Return(values.Int(s.lastHandle))
}

func maskOf(name string, info fs.FileInfo) (mask int) {
	switch mode := info.Mode(); {
	case mode.IsDir():
		mask = skipFolders
	case mode&fs.ModeSymlink != 0:
		mask = skipLinks
	case mode.IsRegular():
		mask = skipFiles
	}
	if name[0] == '.' {
		mask |= skipHidden
	}
	return mask
}

func compareBy(key string, a, b entry) int {
	switch key {
	case "size":
		return cmp.Compare(a.info.Size(), b.info.Size())
	case "type":
		return cmp.Compare(kindOf(a.info), kindOf(b.info))
	case "atime":
		return detailsOf(a.path, a.info).accessed.Compare(detailsOf(b.path, b.info).accessed)
	case "mtime":
		return a.info.ModTime().Compare(b.info.ModTime())
	case "extension":
		return cmp.Compare(extension(a.name), extension(b.name))
	}
	return 0
}

// glob matches part by part, so that results keep the pattern's spelling, and
// the working folder's own name is never read as a pattern.
func glob(env *builtins.Env, pattern string) []string {
	paths := []string{""}
	for part := range strings.SplitAfterSeq(filepath.ToSlash(pattern), "/") {
		name := strings.TrimSuffix(part, "/")
		var longer []string
		for _, prefix := range paths {
			if !strings.ContainsAny(name, `*?[\`) {
				longer = append(longer, prefix+part)
				continue
			}
			entries, _ := os.ReadDir(env.Path(prefix + ".")) // What cannot be listed has no matches.
			for _, e := range entries {
				if fits, _ := filepath.Match(name, e.Name()); fits && (e.Name()[0] != '.' || name[0] == '.') {
					longer = append(longer, prefix+e.Name()+part[len(name):])
				}
			}
		}
		paths = longer
	}
	return slices.DeleteFunc(paths, func(path string) bool {
		_, err := os.Lstat(env.Path(path))
		return err != nil
	})
}
