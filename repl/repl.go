// Package repl reads inputs one after another, runs them and prints their values.
package repl

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/engine"
	"github.com/fgl/fgl/interp"
)

// lineSource gives lines without their ends. The error is io.EOF after the last,
// and errAbandoned when the user drops the input that is being typed.
type lineSource func(continued bool) (string, error)

var errAbandoned = errors.New("the input was abandoned")

// repl is a session and the way it talks.
type repl struct {
	config  engine.Config
	session *engine.Session
	// interactive says that a person types the inputs.
	interactive bool
	// text is the input that is being run.
	text   string
	failed bool
}

// Run reads the standard input to its end, after loading a file unless that is
// "". The error of piped inputs, if one failed, is a *builtins.Exit.
func Run(config engine.Config, file, banner string) (err error) {
	r := &repl{config: config}
	r.interactive = config.Stdin == nil && engine.IsTerminal(os.Stdin) && engine.IsTerminal(os.Stdout)
	if err := r.reset(); err != nil {
		return err
	}
	defer func() { err = cmp.Or(err, r.session.Close()) }()
	lines := r.pipedLine
	if r.interactive {
		r.printf("%s\n", banner)
		t := openTerminal(r)
		defer t.close()
		lines = t.line
	}
	if file != "" {
		r.report(r.load(file))
	}
	if err := r.loop(lines); err != nil || !r.failed || r.interactive {
		return err
	}
	return &builtins.Exit{Status: 1}
}

// Eval runs one input.
func Eval(config engine.Config, text string) error {
	r := &repl{config: config}
	if err := r.reset(); err != nil {
		return err
	}
	err := r.evaluate(text)
	if !isExit(err) && err != nil {
		r.report(err)
		err = &builtins.Exit{Status: 1}
	}
	return cmp.Or(err, r.session.Close())
}

// reset starts a new session in place of the current one.
func (r *repl) reset() error {
	session, err := engine.NewSession(r.config, engine.Output{Values: r.show, Rows: r.showRows})
	if err != nil {
		return err
	}
	if r.session != nil {
		session.Env().Stdin = r.session.Env().Input() // It holds the lines that were read ahead.
		err = r.session.Close()
	}
	r.session = session
	return err
}

func (r *repl) pipedLine(bool) (string, error) {
	line, err := r.session.Env().Input().ReadString('\n')
	if line == "" {
		return "", err
	}
	return strings.TrimRight(line, "\r\n"), nil
}

func isExit(err error) bool {
	_, is := errors.AsType[*builtins.Exit](err)
	return is
}

func (r *repl) loop(lines lineSource) error {
	var pending string
	var incomplete error
	for {
		line, err := lines(pending != "")
		switch {
		case errors.Is(err, errAbandoned):
			pending, incomplete = "", nil
			continue
		case errors.Is(err, io.EOF):
			r.report(incomplete)
			return nil
		case err != nil:
			return err
		}
		if command, is := strings.CutPrefix(strings.TrimSpace(line), ":"); is && pending == "" {
			err = r.command(command)
		} else {
			err = r.evaluate(pending + line + "\n")
		}
		switch {
		case errors.Is(err, errQuit):
			return nil
		case isExit(err):
			return err
		case engine.IsIncomplete(err) && strings.HasSuffix(r.text, "\n"):
			pending, incomplete = r.text, err
		default:
			pending, incomplete = "", nil
			r.report(err)
		}
	}
}

func (r *repl) evaluate(text string) error {
	r.text = text
	return r.interruptibly(func(ctx context.Context) error { return r.session.Run(ctx, text) })
}

func (r *repl) load(file string) error {
	return r.interruptibly(func(ctx context.Context) error { return r.session.Load(ctx, file) })
}

var errInterrupted = errors.New("interrupted")

// interruptibly lets Ctrl-C stop running code. Under DEFER INTERRUPT the first
// goes to the code, and the second stops it.
func (r *repl) interruptibly(run func(context.Context) error) error {
	if !r.interactive {
		return run(context.Background())
	}
	ctx, cancel := context.WithCancelCause(context.Background())
	defer cancel(nil)
	interrupts, session := make(chan os.Signal, 1), r.session
	signal.Notify(interrupts, os.Interrupt)
	defer signal.Stop(interrupts)
	go func() {
		for first := true; ; first = false {
			select {
			case <-ctx.Done():
				return
			case <-interrupts:
				if !first || !session.Deliver(interp.Interrupt) {
					cancel(errInterrupted)
				}
			}
		}
	}()
	err := run(ctx)
	if errors.Is(err, diag.Cancelled) {
		return errInterrupted
	}
	return err
}

func (r *repl) report(err error) {
	if err == nil {
		return
	}
	r.failed = true
	env := r.session.Env()
	env.Stdout.Flush()
	printer := r.config.Printer(env.Stderr)
	files := printer.Source
	printer.Source = func(file string) string {
		if file == engine.InputName {
			return r.text
		}
		return files(file)
	}
	if stop, is := errors.AsType[*builtins.Stop](err); is { // The session goes on, so nothing has "stopped".
		if err = stop.Cause; len(stop.Stack) > 1 {
			err = fmt.Errorf("%w\n%s", err, builtins.FormatStack(stop.Stack[:len(stop.Stack)-1]))
		}
	}
	printer.Print(err)
}

// printf writes to the program's output, whose errors Close gives.
func (r *repl) printf(format string, args ...any) {
	out := r.session.Env().Stdout
	_, _ = fmt.Fprintf(out, format, args...)
	out.Flush()
}
