package core

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
)

// catalog is an instance's localized strings, read at their first use.
type catalog struct {
	texts map[string]string
	first string // the folder that reloadResources named
}

// Localize gives the text of %"key" and LSTR(key), which is the key if no
// string file has it. The files are the .str sources of Genero's .42s files.
// One that cannot be read is reported once on the standard error.
func Localize(h builtins.Host, key string) string {
	c := builtins.State[catalog](h)
	if c.texts == nil {
		c.load(h.Env())
	}
	if text, found := c.texts[key]; found {
		return text
	}
	return key
}

// ReloadStrings makes later lookups search a folder first.
func ReloadStrings(h builtins.Host, dir string) { *builtins.State[catalog](h) = catalog{first: dir} }

func (c *catalog) load(env *builtins.Env) {
	c.texts = map[string]string{}
	count, _ := strconv.Atoi(env.Profile.String("fglrun.localization.file.count")) // No number means no files.
	for i := 1; i <= count; i++ {
		name, set := env.Profile.Lookup(fmt.Sprintf("fglrun.localization.file.%d.name", i))
		if !set {
			break
		}
		c.add(env, name, true)
	}
	c.add(env, filepath.Base(env.Program), false)
	c.add(env, "default", false)
}

func (c *catalog) add(env *builtins.Env, name string, required bool) {
	for _, extension := range [...]string{".42s", ".4gl", ".str"} {
		name = strings.TrimSuffix(name, extension)
	}
	name += ".str"
	var err error
	if path, data := c.find(env, name); path != "" {
		var text string
		if text, err = textenc.Decode(path, data, env.Encoding); err == nil {
			err = parseStrings(path, text, c.texts)
		}
	} else if required {
		err = diag.StringFile.Errorf("%s, which FGLPROFILE lists, is not found", name)
	}
	if err != nil {
		env.Stdout.Flush()
		fmt.Fprintln(env.Stderr, err)
	}
}

func (c *catalog) find(env *builtins.Env, name string) (path string, data []byte) {
	dirs := append(filepath.SplitList(c.first), ".")
	dirs = append(dirs, filepath.SplitList(cmp.Or(env.Getenv("FGLRESOURCEPATH"), env.Getenv("DBPATH")))...)
	for _, dir := range append(dirs, filepath.Dir(env.Program)) {
		if path = name; !filepath.IsAbs(name) {
			path = filepath.Join(dir, name)
		}
		if data, err := os.ReadFile(env.Path(path)); err == nil {
			return path, data
		}
	}
	return "", nil
}

// parseStrings adds the entries of a .str file whose keys are new.
func parseStrings(file, text string, texts map[string]string) error {
	for rest := skipFiller(text); rest != ""; {
		key, after, ok := stringItem(rest)
		after, equals := strings.CutPrefix(skipFiller(after), "=")
		value, after, closed := stringItem(skipFiller(after))
		if !ok || !equals || !closed {
			line := strings.Count(text[:len(text)-len(rest)], "\n") + 1
			return diag.StringFile.At(diag.Pos{Filename: file, Line: line}, `an entry reads "key" = "text"`)
		}
		if _, known := texts[key]; !known {
			texts[key] = value
		}
		rest = skipFiller(after)
	}
	return nil
}

func skipFiller(s string) string {
	for {
		s = strings.TrimLeft(s, " \t\r\n")
		if !strings.HasPrefix(s, "#") && !strings.HasPrefix(s, "--") {
			return s
		}
		_, s, _ = strings.Cut(s, "\n")
	}
}

// stringItem reads a quoted text, or a key without quotes.
func stringItem(s string) (item, rest string, ok bool) {
	if s == "" || s[0] != '"' && s[0] != '\'' {
		end := strings.IndexAny(s, "= \t\r\n")
		if end < 0 {
			end = len(s)
		}
		return s[:end], s[end:], end > 0
	}
	var text strings.Builder
	for i := 1; i < len(s); i++ {
		c := s[i]
		if c == s[0] {
			return text.String(), s[i+1:], true
		}
		if c == '\\' && i+1 < len(s) {
			i++
			if c = s[i]; strings.IndexByte("lnrt", c) >= 0 {
				c = "\n\n\r\t"[strings.IndexByte("lnrt", c)]
			}
		}
		text.WriteByte(c)
	}
	return "", "", false
}
