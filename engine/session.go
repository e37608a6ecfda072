package engine

import (
	"context"
	"errors"
	"os"
	"slices"

	"github.com/fgl/fgl/check"
	"github.com/fgl/fgl/db"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/interp"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// Session is a program that grows by one input at a time, as in the REPL.
type Session struct {
	*interp.Instance
	program *Program
}

// InputName is the file name in the places of a session's errors.
const InputName = "<input>"

// Output gets what a session's inputs show, and must not keep it.
type Output struct {
	// Values gets those of a bare expression, and Rows those of a bare SELECT.
	Values func([]values.Value)
	Rows   db.Viewer
}

// NewSession starts an empty session.
func NewSession(config Config, show Output) (*Session, error) {
	p, err := newProgram(config)
	if err != nil {
		return nil, err
	}
	p.env.Args = append([]string{"fglrun"}, config.Args...)
	if err = loadProfile(p.env); err != nil {
		return nil, err
	}
	p.loader.SetProgram(InputName)
	instance, err := p.newInstance(show)
	return &Session{instance, p}, err
}

// add checks an input and links it. Later inputs see its names only with keep.
func (s *Session) add(name string, text []byte, keep bool) (*types.Module, check.Result, error) {
	s.program.mu.Lock()
	defer s.program.mu.Unlock()
	m, result := s.program.loader.Input(name, text, keep)
	return m, result, s.program.link(result)
}

// Run checks an input and runs it. An input with a [diag.List] of errors changes nothing.
func (s *Session) Run(ctx context.Context, text string) error {
	return s.run(ctx, InputName, []byte(text))
}

// Load takes a file as an input, so that its private names are visible too. It does not call MAIN.
func (s *Session) Load(ctx context.Context, name string) error {
	file, err := s.program.loader.Resolve(name)
	if err != nil {
		return err
	}
	text, err := os.ReadFile(s.program.env.Path(file))
	if err != nil {
		return diag.Unreadable.Errorf("%v", err)
	}
	s.program.loader.SetProgram(file)
	return s.run(ctx, file, text)
}

func (s *Session) run(ctx context.Context, name string, text []byte) error {
	m, _, err := s.add(name, text, true)
	if err != nil {
		return err
	}
	defer s.Env().Stdout.Flush()
	_, err = s.Call(ctx, m.Func(check.InputFunc))
	return err
}

// IsIncomplete reports the error of an input that more lines could mend.
func IsIncomplete(err error) bool {
	list, is := errors.AsType[diag.List](err)
	return is && list[0].Incomplete
}

// Symbols lists what the inputs declared and have not replaced.
func (s *Session) Symbols() []types.Symbol { return s.program.loader.InputSymbols() }

// Modules lists the modules that the inputs imported or linked.
func (s *Session) Modules() []*types.Module { return s.program.loader.Modules() }

// Description is what is known of an expression without running it.
type Description struct {
	Type *types.Type
	// Results are the types of a call's results, if it has several.
	Results []*types.Type
	// Value is set for a variable and its members.
	Value *values.Value
}

// Describe checks an expression, and does not run it.
func (s *Session) Describe(expression string) (Description, error) {
	m, result, err := s.add(InputName, []byte(expression), false)
	if err != nil {
		return Description{}, err
	}
	module := result.Modules[slices.IndexFunc(result.Modules, func(other *ir.Module) bool { return other.Symbol == m })]
	for _, f := range module.Funcs {
		if len(f.Body) != 1 || f.Symbol.Name != check.InputFunc {
			continue
		}
		if show, is := f.Body[0].(*ir.Show); is {
			d := Description{Type: show.X.Type(), Value: s.peek(show.X)}
			if call, is := show.X.(*ir.Call); is && len(call.Sig.Results) > 1 {
				d.Results = call.Sig.Results
			}
			return d, nil
		}
	}
	return Description{}, diag.Syntax.Errorf("an expression is needed")
}

// peek reads a variable or a member, which no code has to run for.
func (s *Session) peek(x ir.Expr) *values.Value {
	switch x := x.(type) {
	case *ir.Var:
		return new(s.Variable(x.Var).Get())
	case *ir.Field:
		if record := s.peek(x.X); record != nil {
			return new(record.Field(x.Index))
		}
	}
	return nil
}
