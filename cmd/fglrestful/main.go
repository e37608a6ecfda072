// Command fglrestful writes a BDL client from an OpenAPI document.
package main

import (
	"cmp"
	"errors"
	"flag"
	"fmt"
	"net/url"
	"os"
	"path"
	"path/filepath"
	"runtime"
	"runtime/debug"
	"strings"

	"github.com/fgl/fgl/stubgen"
	"github.com/fgl/fgl/stubgen/document"
)

const (
	statusFailed = 1
	statusUsage  = 2
)

// version is set by the script that builds a release.
var version string

func main() { os.Exit(start(os.Args[1:])) }

func start(args []string) int {
	o, err := parseFlags(args)
	switch {
	case errors.Is(err, flag.ErrHelp):
		fmt.Print(usage)
	case err != nil:
		fmt.Fprintf(os.Stderr, "fglrestful: %v\nTry 'fglrestful --help'.\n", err)
		return statusUsage
	case o.version:
		if info, known := debug.ReadBuildInfo(); known {
			version = cmp.Or(version, info.Main.Version)
		}
		fmt.Printf("fglrestful %s (%s/%s)\n", version, runtime.GOOS, runtime.GOARCH)
	default:
		if err := perform(o); err != nil {
			fmt.Fprintf(os.Stderr, "Error in %v\n", err)
			return statusFailed
		}
	}
	return 0
}

func perform(o *options) error {
	root, err := document.Load(o.service, o.access)
	if err != nil {
		return err
	}
	if o.list != "" {
		names, err := stubgen.List(root, o.list == "resource")
		for _, name := range names {
			fmt.Println(name)
		}
		return err
	}
	module, warnings, err := stubgen.Generate(root, o.Options)
	if o.warnings != "no" {
		for _, warning := range append(o.remarks(), warnings...) {
			fmt.Printf("Warning in %s\n", warning.Error())
		}
	}
	if err != nil {
		return err
	}
	name := strings.TrimSuffix(cmp.Or(o.output, stem(o.service)), ".4gl") + ".4gl"
	if err := save(name, module); err != nil {
		return &document.Problem{Place: name, Reason: "the file cannot be written: " + cmp.Or(errors.Unwrap(err), err).Error()}
	}
	return nil
}

// stem gives the last name in a path or a URL, without its extension.
func stem(service string) string {
	if address, err := url.Parse(service); err == nil && document.IsURL(service) {
		service = address.Path
	}
	name := path.Base("/" + filepath.ToSlash(service))
	return cmp.Or(strings.Trim(strings.TrimSuffix(name, path.Ext(name)), "/"), "stub")
}

// save replaces a file whole, or not at all.
func save(name, text string) error {
	draft := fmt.Sprintf("%s.%d.tmp", name, os.Getpid())
	err := os.WriteFile(draft, []byte(text), 0o666)
	if err == nil {
		err = os.Rename(draft, name)
	}
	if err != nil {
		_ = os.Remove(draft)
	}
	return err
}
