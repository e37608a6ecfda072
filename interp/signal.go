package interp

import (
	"context"
	"sync/atomic"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
)

// Signal is a signal that a program can ask for.
type Signal uint32

// The signals of DEFER INTERRUPT, DEFER QUIT and OPTIONS ON TERMINATE SIGNAL.
const (
	Interrupt Signal = 1 << iota
	Quit
	Terminate
)

type signals struct {
	wanted, pending atomic.Uint32
	interrupted     chan struct{}
	onTerminate     stmt
	// stopsSQL is OPTIONS SQL INTERRUPT, and stopSQL ends the statement that is running under it.
	stopsSQL bool
	stopSQL  atomic.Pointer[context.CancelFunc]
}

// Deliver hands the program a signal, and reports false if it has not asked for
// that one. Any goroutine may call it.
func (in *Instance) Deliver(s Signal) bool {
	if Signal(in.signals.wanted.Load())&s == 0 {
		return false
	}
	in.signals.pending.Or(uint32(s))
	in.attention.Store(true)
	if stop := in.signals.stopSQL.Load(); stop != nil && s == Interrupt {
		(*stop)()
	}
	select {
	case in.signals.interrupted <- struct{}{}:
	default:
	}
	return true
}

// Interrupted implements [builtins.Host].
func (in *Instance) Interrupted() <-chan struct{} { return in.signals.interrupted }

// watch asks for attention when a context ends. It outlasts its call, since a
// server makes call after call with one context.
type watch struct {
	ctx  context.Context
	stop func() bool
}

func (in *Instance) watch(ctx context.Context) {
	if in.watched == len(in.watches) {
		in.watches = append(in.watches, watch{stop: func() bool { return false }})
	}
	if w := &in.watches[in.watched]; w.ctx != ctx {
		w.stop()
		*w = watch{ctx, context.AfterFunc(ctx, func() { in.attention.Store(true) })}
	}
	in.watched++
}

// poll runs at each call and each turn of a loop.
func (in *Instance) poll(at *site) {
	if in.attention.Load() {
		in.attend(at)
	}
}

func (in *Instance) attend(at *site) {
	in.attention.Store(false)
	if in.ctx.Err() != nil {
		in.stop(at, diag.Cancelled.Errorf("%v", context.Cause(in.ctx)))
	}
	select {
	case <-in.signals.interrupted:
	default:
	}
	pending := Signal(in.signals.pending.Swap(0))
	if pending&Interrupt != 0 {
		in.vars[types.IntFlag.Slot].N = 1
	}
	if pending&Quit != 0 {
		in.vars[types.QuitFlag.Slot].N = 1
	}
	if pending&Terminate != 0 {
		in.signals.onTerminate(in)
	}
}
