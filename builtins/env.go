package builtins

import (
	"bufio"
	"cmp"
	"context"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/fgl/fgl/profile"
)

// Env is an instance's view of its process. Libraries use it in place of the os
// package's streams, environment and working directory, which instances would share.
type Env struct {
	// Program is the main module's file, as an absolute path.
	Program string
	// Args are the program's name, as it was given, and then its arguments.
	Args []string
	// Vars is the environment, as "NAME=value". A later entry wins.
	Vars []string
	// Dir is the working directory, as an absolute path.
	Dir string
	// Encoding names the charset of the user's files, or is empty for UTF-8.
	Encoding string
	Profile  *profile.Profile
	Stdin    io.Reader
	Stdout   *Output
	Stderr   io.Writer
	// ErrorLog is set by startlog, and gets each entry without its date line.
	ErrorLog func(entry string)
	// Sync, if set, passes on what channels hold back. It runs before a file is
	// named or a command starts, so that both see all that the program wrote.
	Sync func()

	input *bufio.Reader
}

// LookupEnv reads an environment variable.
func (e *Env) LookupEnv(name string) (string, bool) {
	for _, entry := range slices.Backward(e.Vars) {
		key, value, _ := strings.Cut(entry, "=")
		if key == name || runtime.GOOS == "windows" && strings.EqualFold(key, name) {
			return value, true
		}
	}
	return "", false
}

// Getenv reads an environment variable, which is "" if it is not set.
func (e *Env) Getenv(name string) string {
	value, _ := e.LookupEnv(name)
	return value
}

// Setenv sets an environment variable for this instance and what it runs.
func (e *Env) Setenv(name, value string) {
	others := slices.DeleteFunc(slices.Clone(e.Vars), func(entry string) bool { return strings.HasPrefix(entry, name+"=") })
	e.Vars = append(others, name+"="+value)
}

// Path resolves a file name against the working directory. An empty name stays empty.
func (e *Env) Path(name string) string {
	e.sync()
	if name == "" || filepath.IsAbs(name) {
		return name
	}
	return e.Dir + string(filepath.Separator) + name // Join would resolve ".." before links.
}

// TempDir is DBTEMP, or else the system's folder for temporary files.
func (e *Env) TempDir() string { return e.Path(cmp.Or(e.Getenv("DBTEMP"), os.TempDir())) }

// Input gives the standard input, buffered once for all its readers. It first
// shows what was written, which may be a prompt.
func (e *Env) Input() *bufio.Reader {
	e.Stdout.Flush()
	if e.input == nil {
		e.input = bufio.NewReader(e.Stdin)
	}
	return e.input
}

// Command prepares a shell command with the instance's streams, environment and
// directory. It first shows what was written, which must come before the command's output.
func (e *Env) Command(ctx context.Context, line string) *exec.Cmd {
	e.Stdout.Flush()
	e.sync()
	cmd := shellCommand(ctx, e, line)
	cmd.Env, cmd.Dir = e.Vars, e.Dir
	cmd.Stdout, cmd.Stderr = e.Stdout.Target(), e.Stderr
	if file, ok := e.Stdin.(*os.File); ok { // Any other reader would be drained.
		cmd.Stdin = file
	}
	return cmd
}

func (e *Env) sync() {
	if e.Sync != nil {
		e.Sync()
	}
}
