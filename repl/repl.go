// Package repl reads inputs one after another, runs them and prints their values.
package repl

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/engine"
	"github.com/fgl/fgl/values"
)

// Run runs the inputs of the standard input to its end. If one failed, the error
// is a *builtins.Exit with status 1.
func Run(config engine.Config) error {
	var session *engine.Session
	session, err := engine.NewSession(config, func(results []values.Value) {
		for _, v := range results {
			_, _ = fmt.Fprintln(session.Env().Stdout, session.Locale().Text(v))
		}
	})
	if err != nil {
		return err
	}
	var outcome error
	for pending, more := "", true; more; {
		line, err := session.Env().Input().ReadString('\n')
		more, pending = err == nil, pending+line
		if strings.TrimSpace(pending) == ":quit" {
			break
		}
		if err = session.Run(context.Background(), pending); more && engine.IsIncomplete(err) {
			continue
		}
		if _, exited := errors.AsType[*builtins.Exit](err); exited {
			outcome = err
			break
		}
		if pending = ""; err != nil {
			_, _ = fmt.Fprintln(session.Env().Stderr, err)
			outcome = &builtins.Exit{Status: 1}
		}
	}
	return errors.Join(outcome, session.Close())
}
