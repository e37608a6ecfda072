package main

import (
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/engine"
)

type checkOptions struct {
	wanted, syntaxOnly, unsupported bool
	format                          string
}

func (o *checkOptions) declare(flags *flag.FlagSet) {
	flags.BoolVar(&o.wanted, "check", false, "")
	flags.BoolVar(&o.syntaxOnly, "syntax-only", false, "")
	flags.BoolVar(&o.unsupported, "unsupported", false, "")
	flags.StringVar(&o.format, "format", "text", "")
}

func (o *checkOptions) validate(args []string) error {
	switch {
	case o.format != "text" && o.format != "json":
		return fmt.Errorf("--format is text or json, not %q", o.format)
	case !o.wanted && (o.syntaxOnly || o.unsupported || o.format != "text"):
		return errors.New("--syntax-only, --unsupported and --format need --check")
	case o.syntaxOnly && o.unsupported:
		return errors.New("--unsupported needs the whole check, not --syntax-only")
	case o.wanted && len(args) == 0:
		return errors.New("--check needs a file or a folder")
	}
	return nil
}

// sourcesOf replaces each folder with the sources under it. It lists the folders
// that it walked too, since a code base may come without its FGLLDPATH.
func sourcesOf(names []string) (files, folders []string, err error) {
	for _, name := range names {
		if info, err := os.Stat(name); err != nil || !info.IsDir() {
			files = append(files, name)
			continue
		}
		before := len(files)
		err = fs.WalkDir(os.DirFS(name), ".", func(path string, entry fs.DirEntry, err error) error {
			switch {
			case err != nil:
				return fmt.Errorf("in '%s': %w", name, err)
			case path != "." && entry.Name()[0] == '.' && entry.IsDir():
				return fs.SkipDir
			case entry.IsDir():
				folders = append(folders, filepath.Join(name, path))
			case entry.Name()[0] != '.' && strings.EqualFold(filepath.Ext(path), ".4gl"):
				files = append(files, filepath.Join(name, path))
			}
			return nil
		})
		if err != nil {
			return nil, nil, err
		}
		if len(files) == before {
			return nil, nil, fmt.Errorf("there is no .4gl file under '%s'", name)
		}
	}
	return files, folders, nil
}

// nearestFirst orders folders by the steps up, then down, that lead to them from one.
func nearestFirst(folders []string, from string) []string {
	distance := make(map[string]int, len(folders))
	for _, folder := range folders {
		way, _ := filepath.Rel(from, folder)
		distance[folder] = 1000*strings.Count(way, "..") + strings.Count(way, string(filepath.Separator))
	}
	return slices.SortedStableFunc(slices.Values(folders), func(a, b string) int { return distance[a] - distance[b] })
}

// checkFiles checks each file as a program of its own.
func checkFiles(o *options) error {
	files, folders, err := sourcesOf(o.args)
	if err != nil {
		return err
	}
	check := engine.Check
	if o.checks.syntaxOnly {
		check = engine.CheckSyntax
	}
	var all engine.Report
	for _, file := range files {
		o.config.Fallback = nearestFirst(folders, filepath.Dir(file))
		report, err := check(file, o.config)
		if err != nil {
			report.Diagnostics = diag.List{diag.From(err)}
		}
		all.Diagnostics = append(all.Diagnostics, report.Diagnostics...)
		all.Gaps = append(all.Gaps, report.Gaps...)
	}
	all.Diagnostics = all.Diagnostics.Sorted()
	switch {
	case o.checks.unsupported:
		err = printUnsupported(o, len(files), all)
	case o.checks.format == "json":
		err = printJSON(findings(all.Diagnostics))
	default:
		o.config.Printer(os.Stderr).Print(all.Diagnostics)
	}
	if err == nil && all.Diagnostics.Failed() {
		return &builtins.Exit{Status: statusFailed}
	}
	return err
}

// place and finding are the JSON of --format json.
type place struct {
	File   string `json:"file"`
	Line   int    `json:"line"`
	Column int    `json:"column"`
}

type finding struct {
	place
	Severity string `json:"severity"`
	Code     int    `json:"code"`
	Message  string `json:"message"`
	Hint     string `json:"hint,omitempty"`
}

func placeOf(pos diag.Pos) place { return place{pos.Filename, pos.Line, pos.Column} }

func findings(list diag.List) []finding {
	found := []finding{}
	for _, e := range list {
		found = append(found, finding{placeOf(e.Pos), e.Severity(), e.Code.Number, e.Summary(), e.Hint})
	}
	return found
}

func printJSON(value any) error {
	encoder := json.NewEncoder(os.Stdout)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}

func printImports(o *options) error {
	report, err := engine.Check(o.args[0], o.config)
	if err != nil {
		return err
	}
	for _, m := range report.Modules {
		fmt.Printf("%s\t%s\n", m.FullName(), m.File)
	}
	if report.Diagnostics.Failed() {
		return report.Diagnostics
	}
	return nil
}
