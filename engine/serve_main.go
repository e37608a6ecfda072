package engine

import (
	"context"
	"errors"
	"sync"
	"sync/atomic"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/interp"
	"github.com/fgl/fgl/ws"
)

// Main is a run of a program's MAIN, which may start a server. The other workers
// begin their own MAIN only then, so a program that never serves runs once.
type Main struct {
	program  *Program
	first    *interp.Instance
	site     ws.Site
	ctx      context.Context
	cancel   context.CancelCauseFunc
	others   sync.WaitGroup
	outcome  outcome
	stopping atomic.Bool
}

var errNotStopping = errors.New("the program went on for too long after its server had stopped")

// NewMain prepares to run MAIN on an instance, which the caller closes.
func (p *Program) NewMain(instance *interp.Instance, config ws.Config) *Main {
	m := &Main{program: p, first: instance}
	m.site.Config, m.site.OnStart = config, m.startOthers
	return m
}

// Run is [Program.Run]. The end of any worker's MAIN stops the server.
func (m *Main) Run(ctx context.Context) error {
	m.ctx, m.cancel = context.WithCancelCause(ctx)
	defer m.cancel(nil)
	m.run(m.first)
	m.others.Wait()
	m.site.Close()
	return m.outcome.add(nil)
}

func (m *Main) run(instance *interp.Instance) {
	m.site.Attach(instance)
	_ = m.outcome.add(m.program.Run(m.ctx, instance))
	m.site.Detach(instance)
	m.stop(false)
}

func (m *Main) startOthers() {
	if sharesNothing(m.first, m.site.Config.Workers) {
		builtins.State[ws.Worker](m.first).Server().Log().Warn(separateMemories)
	}
	for range m.site.Config.Workers - 1 {
		m.others.Go(func() {
			instance, err := m.program.NewInstance()
			if err == nil {
				m.run(instance)
				err = instance.Close()
			}
			_ = m.outcome.add(err)
		})
	}
}

// StopServing does what SIGTERM asks of a server: it stops accepting, lets the
// accepted requests finish, and then tells the program. It reports false if there
// is no server, or it is stopping already. Any goroutine may call it.
func (m *Main) StopServing() bool { return m.stop(true) }

func (m *Main) stop(signalled bool) bool {
	if !m.site.Serving() || m.stopping.Swap(true) {
		return false
	}
	go func() {
		grace, release := m.site.Config.Grace(m.ctx)
		defer release()
		m.site.Drain(grace)
		if signalled {
			m.first.Deliver(interp.Terminate)
		}
		m.site.Stop()
		<-grace.Done()
		m.cancel(errNotStopping)
	}()
	return true
}
