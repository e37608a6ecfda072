// Command reference writes the pages under docs/reference from the tables that
// declare the builtins and the errors. Run it from the repository's root:
//
//	go run ./scripts/reference
package main

import (
	"cmp"
	"fmt"
	"log"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/engine"
)

const (
	folder = "docs/reference"
	notice = "<!-- Written by `go run ./scripts/reference` from the tables under builtins/. -->\n\n"
	legend = "# Built-in functions and classes\n\n" +
		"Names ignore case. `ANY` takes a value of any type, `INOUT` a variable that the call fills, `[x]` may be left out,\n" +
		"and `x...` stands for any number of arguments. What a page lists as not supported passes the check, and stops the\n" +
		"program by name when it is reached. [The library](../library.md) has the rules that hold throughout.\n\n" +
		"| Package | Import | Content |\n|---|---|---|\n"
)

func main() {
	if err := os.MkdirAll(folder, 0o755); err != nil {
		log.Fatal(err)
	}
	for name, text := range pages(engine.Library) {
		if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o644); err != nil {
			log.Fatal(err)
		}
	}
}

// pages gives the text of each file.
func pages(library builtins.Registry) map[string]string {
	packages := merged(library)
	files, index := map[string]string{"errors.md": errorsPage()}, notice+legend
	for _, name := range slices.Sorted(maps.Keys(packages)) {
		p, title := packages[name], cmp.Or(name, "functions")
		files[title+".md"] = page(p)
		needs := "`IMPORT " + name + "`"
		if p.Implicit || name == "" {
			needs = "none"
		}
		summary, _, _ := strings.Cut(p.Doc, ". ")
		index += fmt.Sprintf("| [%s](%[1]s.md) | %s | %s. |\n", title, needs, strings.TrimSuffix(summary, "."))
	}
	files["README.md"] = index
	return files
}

// merged joins the packages that share a name.
func merged(library builtins.Registry) map[string]*builtins.Package {
	packages := map[string]*builtins.Package{}
	for _, part := range library {
		p := cmp.Or(packages[part.Name], &builtins.Package{Name: part.Name})
		packages[p.Name] = p
		p.Doc, p.Implicit = cmp.Or(p.Doc, part.Doc), p.Implicit || part.Implicit
		p.Funcs, p.Unsupported = append(p.Funcs, part.Funcs...), append(p.Unsupported, part.Unsupported...)
		for _, c := range part.Classes {
			addClass(p, c)
		}
	}
	for _, p := range packages {
		slices.SortFunc(p.Classes, func(a, b *builtins.Class) int { return strings.Compare(a.Name, b.Name) })
	}
	return packages
}

// addClass joins the classes that share a name.
func addClass(p *builtins.Package, part *builtins.Class) {
	i := slices.IndexFunc(p.Classes, func(c *builtins.Class) bool { return c.Name == part.Name })
	if i < 0 {
		i, p.Classes = len(p.Classes), append(p.Classes, &builtins.Class{Name: part.Name})
	}
	c := p.Classes[i]
	c.Doc = cmp.Or(c.Doc, part.Doc)
	c.Static, c.Methods = append(c.Static, part.Static...), append(c.Methods, part.Methods...)
	c.Consts, c.Unsupported = append(c.Consts, part.Consts...), append(c.Unsupported, part.Unsupported...)
}

func page(p *builtins.Package) string {
	var out strings.Builder
	title, prefix := "Package "+p.Name, p.Name+"."
	if p.Name == "" {
		title, prefix = "Functions and the methods of built-in types", ""
	}
	fmt.Fprintf(&out, "%s# %s\n\n%s\n", notice, title, p.Doc)
	table(&out, "Function", "", p.Funcs)
	unsupported(&out, p.Unsupported)
	for _, c := range p.Classes {
		fmt.Fprintf(&out, "\n## %s%s\n\n%s\n", prefix, c.Name, c.Doc)
		table(&out, "Class method", c.Name+".", c.Static)
		table(&out, "Method", "", c.Methods)
		if len(c.Consts) > 0 {
			out.WriteString("\n| Constant | Value |\n|---|---|\n")
		}
		for _, k := range c.Consts {
			fmt.Fprintf(&out, "| `%s` | %d |\n", k.Name, k.Value)
		}
		unsupported(&out, c.Unsupported)
	}
	return out.String()
}

func table(out *strings.Builder, heading, prefix string, funcs []builtins.Func) {
	if len(funcs) > 0 {
		fmt.Fprintf(out, "\n| %s | What it does |\n|---|---|\n", heading)
	}
	for _, f := range funcs {
		fmt.Fprintf(out, "| `%s%s` | %s |\n", prefix, f.Sig, strings.ReplaceAll(f.Doc, "|", `\|`))
	}
}

func unsupported(out *strings.Builder, names []string) {
	if len(names) > 0 {
		fmt.Fprintf(out, "\nNot supported: `%s`.\n", strings.Join(names, "`, `"))
	}
}
