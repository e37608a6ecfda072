package engine

import (
	"cmp"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/profile"
	"github.com/fgl/fgl/textenc"
)

// Config is what a program gets from outside. What is left out comes from the process.
type Config struct {
	// Defines and IncludeDirs are the preprocessor's -D and -I.
	Defines     map[string]string
	IncludeDirs []string
	// Fallback folders are searched for what is in no other place.
	Fallback []string
	// Encoding is the charset of the user's files. By default the locale names it.
	Encoding string
	// Database is what each instance connects to before it runs: a Genero
	// specification, a SQLite file, or a postgres:// or mysql:// URL.
	Database string
	// Args are the program's arguments.
	Args []string
	// Vars is the environment, as "NAME=value".
	Vars []string
	// Dir is the working directory.
	Dir            string
	Stdin          io.Reader
	Stdout, Stderr io.Writer
	// Profile makes instances time their functions.
	Profile bool
	// General turns the interpreter's shortcuts off, for tests that compare.
	General bool
}

// env gives the environment that each instance starts with a copy of.
func (c Config) env() (*builtins.Env, error) {
	dir, err := filepath.Abs(c.Dir)
	if err != nil {
		return nil, err
	}
	env := &builtins.Env{
		Vars: slices.Clip(c.Vars), Dir: dir, Profile: &profile.Profile{},
		Stdin: cmp.Or[io.Reader](c.Stdin, os.Stdin), Stderr: cmp.Or[io.Writer](c.Stderr, os.Stderr),
	}
	if c.Vars == nil {
		env.Vars = slices.Clip(os.Environ())
	}
	env.Encoding = cmp.Or(c.Encoding, textenc.FromLocale(env.Getenv))
	stdout := cmp.Or[io.Writer](c.Stdout, os.Stdout)
	if env.Encoding != "" {
		if stdout, err = textenc.NewWriter(stdout, env.Encoding); err != nil {
			return nil, err
		}
	}
	env.Stdout = builtins.NewOutput(stdout)
	return env, nil
}

// loadProfile reads the FGLPROFILE files, of which the last entry wins.
func loadProfile(env *builtins.Env) error {
	if home := env.Getenv("FGLDIR"); home != "" {
		if err := addProfile(env, filepath.Join(home, "etc", "fglprofile"), true); err != nil {
			return err
		}
	}
	for _, file := range pathList(env.Getenv("FGLPROFILE")) {
		if err := addProfile(env, file, false); err != nil {
			return err
		}
	}
	if folder := env.Profile.String("fglrun.defaults"); folder != "" && env.Program != "" {
		name := filepath.Base(env.Program)
		return addProfile(env, filepath.Join(folder, strings.TrimSuffix(name, filepath.Ext(name))), true)
	}
	return nil
}

func addProfile(env *builtins.Env, file string, optional bool) error {
	data, err := os.ReadFile(env.Path(file))
	if optional && errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	if err != nil {
		return diag.BadProfile.Errorf("FGLPROFILE: %v", err)
	}
	text, err := textenc.Decode(file, data, env.Encoding)
	if err != nil {
		return err
	}
	return env.Profile.Add(file, text)
}

func pathList(list string) []string {
	return slices.DeleteFunc(filepath.SplitList(list), func(entry string) bool { return entry == "" })
}
