package engine

import (
	"context"
	"errors"

	"github.com/fgl/fgl/check"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/interp"
	"github.com/fgl/fgl/values"
)

// Session is a program that grows by one input at a time, as in the REPL.
type Session struct {
	*interp.Instance
	program *Program
}

// InputName is the file name in the places of a session's errors.
const InputName = "<input>"

// NewSession starts an empty session. The function show gets the values of each
// bare expression, and must not keep them.
func NewSession(config Config, show func([]values.Value)) (*Session, error) {
	p, err := newProgram(config)
	if err != nil {
		return nil, err
	}
	p.env.Args = append([]string{"fglrun"}, config.Args...)
	if err = loadProfile(p.env); err != nil {
		return nil, err
	}
	instance, err := p.newInstance(show)
	return &Session{instance, p}, err
}

// Run checks an input and runs it. An input with a [diag.List] of errors changes nothing.
func (s *Session) Run(ctx context.Context, text string) error {
	s.program.mu.Lock()
	m, result := s.program.loader.Input(InputName, []byte(text), true)
	err := s.program.link(result)
	s.program.mu.Unlock()
	if err != nil {
		return err
	}
	_, err = s.Call(ctx, m.Func(check.InputFunc))
	s.Env().Stdout.Flush()
	return err
}

// IsIncomplete reports the error of an input that more lines could mend.
func IsIncomplete(err error) bool {
	list, is := errors.AsType[diag.List](err)
	return is && list[0].Incomplete
}
