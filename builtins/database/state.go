// Package database ties an instance to its SQL session: it fills in sqlca, keeps
// a server's requests apart, and declares base.SqlHandle.
package database

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/db"
	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// NotFound is the status of a statement that found no row.
const NotFound = 100

// State is an instance's session, and the variables that report on it.
type State struct {
	*db.Session
	host                   builtins.Host
	status, state, message values.Ref
	sqlca                  []values.Cell

	// stoppable is the context of the statements that Interruptible runs.
	stoppable struct {
		ctx, parent context.Context
		stop        context.CancelFunc
		running     bool
	}

	// abandoned holds the cursors of SqlHandle objects that are gone.
	abandoned struct {
		sync.Mutex
		cursors []*db.Cursor
	}
}

type stateKey struct{}

// Of gives the instance's State, which it makes on first use.
func Of(h builtins.Host) *State {
	return h.State(stateKey{}, func() any { return newState(h) }).(*State)
}

func newState(h builtins.Host) *State {
	env := h.Env()
	s := &State{
		host: h, status: h.Variable(types.Status), state: h.Variable(types.SQLState), message: h.Variable(types.SQLErrMessage),
		sqlca: h.Variable(types.SQLCA).Get().Fields(),
	}
	s.Session = db.NewSession(db.Env{
		Context: s.context, Getenv: env.Getenv, Path: env.Path, TempDir: env.TempDir,
		Locale: h.Locale(), Profile: env.Profile, Encoding: env.Encoding, Log: env.Stderr,
	})
	builtins.OnRequest(h, builtins.RequestHook{Before: s.BeginRequest, After: s.endRequest})
	if builtins.State[builtins.Requests](h).Active() {
		s.BeginRequest()
	}
	return s
}

func (s *State) context() context.Context {
	if s.stoppable.running {
		return s.stoppable.ctx
	}
	return s.host.Context()
}

// Interruptible runs a statement, during which stopper holds a function that
// ends it with an SQL error.
func (s *State) Interruptible(stopper *atomic.Pointer[context.CancelFunc], statement func() error) error {
	c := &s.stoppable
	if c.running { // An operand of a statement has called a function.
		return statement()
	}
	if parent := s.host.Context(); parent != c.parent || c.ctx.Err() != nil {
		if c.stop != nil {
			c.stop()
		}
		c.parent = parent
		c.ctx, c.stop = context.WithCancel(parent)
	}
	c.running = true
	stopper.Store(new(c.stop))
	defer func() {
		stopper.Store(nil)
		c.running = false
	}()
	err := statement()
	if err != nil && c.ctx.Err() != nil && c.parent.Err() == nil {
		return diag.SQLInterrupted.Errorf("the program got an interrupt signal")
	}
	return err
}

// endRequest leaves a transaction open only for a MAIN, which may mean to end it.
func (s *State) endRequest(end builtins.RequestEnd) {
	switch leftOpen := s.EndRequest(end.Failed, end.Failed || !end.InMain); {
	case !leftOpen || end.Failed:
	case end.InMain:
		end.Log("the operation returned with its transaction still open")
	default:
		end.Log("the operation returned with its transaction still open, which was rolled back")
	}
}

// Finish ends a statement: it reports the outcome or the error in sqlca and its
// like, and gives the error to raise.
func (s *State) Finish(err error) (db.Outcome, error) {
	outcome := s.Outcome
	s.Outcome = db.Outcome{}
	if err != nil {
		return db.Outcome{}, s.failed(err)
	}
	code, state := 0, "00000"
	if outcome.NotFound {
		code, state = NotFound, "02000"
	}
	s.report(code, state, outcome.Serial, outcome.Rows)
	switch {
	case outcome.Truncated && outcome.Mismatched:
		s.sqlca[types.SQLAWarn] = values.Str("WW W   ")
	case outcome.Truncated:
		s.sqlca[types.SQLAWarn] = values.Str("WW     ")
	case outcome.Mismatched:
		s.sqlca[types.SQLAWarn] = values.Str("W  W   ")
	}
	return outcome, nil
}

func (s *State) report(code int, state string, second, rows int64) {
	s.status.Set(values.Int(code))
	s.state.Set(values.StrOrNull(state))
	s.message.Set(values.Null())
	s.sqlca[types.SQLCode], s.sqlca[types.SQLErrM], s.sqlca[types.SQLAWarn] = values.Int(code), values.Null(), values.Str("       ")
	copy(s.sqlca[types.SQLErrD].Array().Ints(), []int64{0, second, rows, 0, 0, 0})
}

func (s *State) failed(err error) error {
	if ctx := s.host.Context(); ctx.Err() != nil {
		return diag.Cancelled.Errorf("%v", context.Cause(ctx))
	}
	e := db.AsSQLError(err)
	native := &driver.Error{Message: e.Message()}
	errors.As(err, &native)
	s.report(e.Code.Number, native.State, int64(native.Native), 0)
	s.message.Set(values.StrOrNull(native.Message))
	s.sqlca[types.SQLErrM] = s.host.Locale().FitText(e.Detail, types.SQLCA.Type.Fields[types.SQLErrM].Type)
	return e
}
