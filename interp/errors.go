package interp

import (
	"errors"
	"fmt"
	"path/filepath"
	"runtime/debug"
	"slices"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// site is a statement, as its errors need it.
type site struct {
	pos      diag.Pos
	on       *ir.Handlers
	function string
}

// thrown is an exception on its way to the statement or the TRY that handles it.
// Like *builtins.Stop and *builtins.Exit it travels as a panic, so that code
// which does not fail checks nothing.
type thrown struct {
	at      *site
	depth   int
	handler *ir.Handler
}

// mark is the state to go back to after a panic.
type mark struct {
	registers
	operands, text int
}

func (in *Instance) mark() mark { return mark{in.registers, len(in.operands), len(in.text)} }

func (in *Instance) restore(m mark) {
	in.registers, in.operands = m.registers, in.operands[:m.operands]
	in.text = in.text[:m.text]
}

// check hands an error, if there is one, to the statement's handler. It returns
// only if the statement is to go on.
func (in *Instance) check(at *site, err error) {
	if err != nil {
		in.fail(at, err)
	}
}

// checked is check for an operation that gives a cell even when it fails.
func (in *Instance) checked(at *site, c values.Cell, err error) values.Cell {
	if err != nil {
		in.fail(at, err)
	}
	return c
}

func (in *Instance) fail(at *site, err error) {
	if stop, is := errors.AsType[*builtins.Stop](err); is {
		panic(stop)
	}
	if exit, is := errors.AsType[*builtins.Exit](err); is {
		panic(exit)
	}
	e := *diag.From(err)
	if at == nil || e.Code.Class == diag.Fatal || e.Code.Class <= diag.Warning {
		in.stop(at, &e)
	}
	if e.Code.Class == diag.Expression && !at.on.AnyError && !in.anyError {
		return
	}
	e.Pos = at.pos
	in.record(&e)
	handling, depth := at, in.depth
	for handling.on.Error.Action == ir.Raise && depth > in.floor {
		depth--
		handling = in.calls[depth]
	}
	switch handler := &handling.on.Error; handler.Action {
	case ir.Stop, ir.Raise:
		in.stop(at, &e)
	case ir.Continue:
		if depth < in.depth {
			in.throw(handling, depth, handler)
		}
	case ir.CallHandler, ir.GotoLabel:
		in.log(&e)
		fallthrough
	default:
		in.throw(handling, depth, handler)
	}
}

// record sets the variables that tell a program about an error.
func (in *Instance) record(e *diag.Error) {
	const firstService, lastService = -15500, -15999
	in.lastError = e
	in.setStatus(e.Code.Number)
	if n := e.Code.Number; n <= firstService && n >= lastService {
		message := in.Variable(types.SQLCA).Field(types.SQLErrM)
		message.Set(in.locale.FitText(e.Detail, message.Type))
	}
}

// stop ends the program with an error that no handler sees.
func (in *Instance) stop(at *site, err error) {
	e := *diag.From(err)
	if at != nil {
		e.Pos = at.pos
	}
	in.log(&e)
	panic(&builtins.Stop{Cause: &e, Stack: in.frames(at)})
}

func (in *Instance) log(e *diag.Error) {
	if write := in.Env().ErrorLog; write != nil {
		write(fmt.Sprintf("Program error at %q, line number %d.\n%s",
			filepath.Base(e.Pos.Filename), e.Pos.Line, builtins.Describe(e)))
	}
}

// frames lists the active functions, of which the innermost has reached at.
func (in *Instance) frames(at *site) []builtins.Frame {
	var frames []builtins.Frame
	for _, s := range slices.Backward(append(in.calls[:in.depth:in.depth], at)) {
		if s != nil {
			frames = append(frames, builtins.Frame{Function: s.function, Pos: s.pos})
		}
	}
	return frames
}

// ending gives the error for a panic that reached Go.
func (in *Instance) ending(cause any) error {
	switch cause := cause.(type) {
	case *builtins.Stop:
		return cause
	case *builtins.Exit:
		return cause
	}
	e := diag.Internal.Errorf("%v", cause)
	if in.Env().Getenv("FGLRUN_DEBUG") != "" {
		e.Detail += "\n" + string(debug.Stack())
	}
	stack := in.frames(in.at)
	if len(stack) > 0 {
		e.Pos = stack[0].Pos
	}
	return &builtins.Stop{Cause: e, Stack: stack}
}

// guarded runs a statement, and catches what is thrown to the site or, if that
// is nil, to a TRY of the running function.
func (in *Instance) guarded(body stmt, at *site) (f flow, caught *thrown) {
	before, finished := in.mark(), false
	defer func() {
		// Other panics pass untouched: to recover and raise one again at each
		// level of a deep stack would take quadratic time.
		if t := in.unwinding; !finished && t != nil && t.depth == before.depth &&
			(t.at == at || at == nil && t.handler.Action == ir.Catch) {
			_ = recover()
			in.restore(before)
			in.unwinding, caught = nil, t
		}
	}()
	f = body(in)
	finished = true
	return f, nil
}

// throw leaves for the statement or the TRY that handles an exception.
func (in *Instance) throw(at *site, depth int, handler *ir.Handler) {
	in.unwinding = &thrown{at, depth, handler}
	panic(in.unwinding)
}

// handled makes a statement follow the WHENEVER that governs it.
func (c *compiler) handled(s ir.Stmt, makesCalls bool, body code) code {
	at := c.at
	needed := at.on.Error.Action == ir.Continue && makesCalls
	calls := map[*ir.Handler]stmt{}
	for _, h := range []*ir.Handler{&at.on.Error, &at.on.NotFound, &at.on.Warning} {
		if h.Action == ir.CallHandler {
			calls[h] = c.handlerCall(h.Call)
		}
		needed = needed || h.Action == ir.CallHandler || h.Action == ir.GotoLabel
	}
	if !needed {
		return body
	}
	spoil := c.spoil(s)
	return body.wrap(func(run stmt) stmt {
		return func(in *Instance) flow {
			f, caught := in.guarded(run, at)
			if caught != nil && in.lastError != nil && in.lastError.Code.Class == diag.Expression {
				spoil(in)
			}
			switch {
			case caught == nil:
				return f
			case caught.handler.Action == ir.GotoLabel:
				return flow(caught.handler.Label)
			case caught.handler.Action == ir.CallHandler:
				return calls[caught.handler](in)
			}
			return next
		}
	})
}

// spoil makes the target of a LET NULL, as an expression error does when the
// program goes on: its old value would pass for the result.
func (c *compiler) spoil(s ir.Stmt) stmt {
	let, is := s.(*ir.Assign)
	if !is || !ir.IsPure(let.Target) || !let.Target.Type().IsScalar() || let.Target.Type().IsLob() {
		return sequence()
	}
	outer := c.at
	defer func() { c.at = outer }()
	c.at = c.unhandled()
	return c.simple(&ir.SetNull{Target: let.Target})
}

// unhandled gives the current statement's site without its handlers.
func (c *compiler) unhandled() *site { return &site{c.at.pos, &ir.Handlers{}, c.at.function} }

// handlerCall compiles the call of a handler, whose own errors stop the program.
func (c *compiler) handlerCall(call *ir.Call) stmt {
	outer := c.at
	defer func() { c.at = outer }()
	c.at = c.unhandled()
	return c.eval(call)
}

func (c *compiler) try(s *ir.Try) code {
	body, catch := c.block(s.Body), c.block(s.Catch)
	return body.wrap(func(run stmt) stmt {
		return func(in *Instance) flow {
			f, caught := in.guarded(run, nil)
			if caught != nil {
				return catch.run(in)
			}
			return f
		}
	}).with(catch.labels)
}
