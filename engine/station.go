package engine

import (
	"context"
	"fmt"
	"sync"
	"time"

	"github.com/fgl/fgl/ws"
)

// Station is a module that is served on a port. One goroutine uses it.
type Station struct {
	name     string
	config   Config
	service  Service
	sources  sources
	listener *ws.Listener
	pool     *Pool
	// retiring counts the pools of earlier versions that are finishing their requests.
	retiring  sync.WaitGroup
	retire    context.Context // ends when they must not go on
	abandon   context.CancelFunc
	lastFault string // why the latest version was not served
}

// Open loads a module, starts its workers and opens the ports, unless ctx ends
// first. The caller closes the station.
func Open(ctx context.Context, name string, config Config, service Service) (*Station, error) {
	s := &Station{name: name, config: config, service: service}
	var err error
	if s.pool, err = s.load(ctx); err != nil {
		return nil, err
	}
	if s.listener, err = ws.Listen(s.pool.Server); err != nil {
		_ = s.pool.Shutdown(context.Background())
		return nil, err
	}
	s.retire, s.abandon = context.WithCancel(context.Background())
	return s, nil
}

// Addr gives the address at which requests are taken.
func (s *Station) Addr() string { return s.listener.Addr() }

func (s *Station) load(ctx context.Context) (*Pool, error) {
	began := s.sources.beforeLoad()
	program, err := Load(s.name, s.config)
	var files []string
	if program != nil {
		files = program.Files()
	}
	if s.sources.afterLoad(began, files, err != nil); err != nil {
		return nil, err
	}
	return program.serve(ctx, s.service)
}

// Run waits until ctx ends or a worker does. With watch, it meanwhile serves each
// new version of the module's files.
func (s *Station) Run(ctx context.Context, watch bool) {
	var ticks <-chan time.Time
	if watch {
		ticks = time.Tick(watchInterval)
	}
	for {
		select {
		case <-ctx.Done():
			return
		case <-s.pool.Ended():
			s.retiring.Go(func() { _ = s.pool.Shutdown(s.retire) }) // No worker may be left for the requests that wait.
			return
		case <-ticks:
			if s.sources.changed() {
				s.reload(ctx)
			}
		}
	}
}

func (s *Station) reload(ctx context.Context) {
	if limit := s.service.Timeout; limit > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, limit, fmt.Errorf("--init took longer than %v, the limit of --timeout", limit))
		defer cancel()
	}
	fresh, err := s.load(ctx)
	if err != nil {
		s.reportFault(err)
		return
	}
	old, awaitOld := s.pool, s.listener.Swap(fresh.Server)
	s.pool, s.lastFault = fresh, ""
	fresh.Log().Info("reloaded; module variables start afresh", "module", s.name)
	s.retiring.Go(func() {
		answered := make(chan struct{})
		go func() { awaitOld(); close(answered) }()
		select {
		case <-answered:
		case <-old.Ended():
		case <-s.retire.Done():
		}
		if err := old.Shutdown(s.retire); err != nil {
			old.Log().Error("the earlier version ended with an error", "error", err)
		}
	})
}

// reportFault says once why a version cannot be served.
func (s *Station) reportFault(err error) {
	const message = "not reloaded; the earlier version keeps serving"
	if err.Error() == s.lastFault {
		return
	}
	s.lastFault = err.Error()
	if s.service.Log == ws.LogJSON {
		s.pool.Log().Error(message, "module", s.name, "error", s.lastFault)
		return
	}
	s.config.Printer(s.pool.service.Stderr).Print(err)
	s.pool.Log().Error(message, "module", s.name)
}

// Close stops accepting, and finishes the accepted requests unless ctx ends. The
// error is the one that ended a worker, such as a *builtins.Exit.
func (s *Station) Close(ctx context.Context) error {
	grace, release := s.service.Grace(ctx)
	defer release()
	defer s.listener.Close()
	context.AfterFunc(grace, s.abandon)
	s.listener.Drain(grace)
	s.retiring.Wait()
	return s.pool.Shutdown(grace)
}
