package engine

import (
	"cmp"
	"context"
	"errors"
	"sync"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/interp"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/ws"
	"github.com/fgl/fgl/ws/contract"
)

// Service says how to serve the REST functions of a program's main module.
type Service struct {
	ws.Config
	// Name starts the service's URLs. By default it is the module's.
	Name string
	// Init names a function without parameters that each worker calls first.
	Init string
}

// Pool is a server and the instances that serve it. It is an http.Handler, to
// which [ws.Listen] can give a port.
type Pool struct {
	*ws.Server
	program *Program
	service Service
	init    *types.Func // or nil
	ctx     context.Context
	cancel  context.CancelFunc
	workers sync.WaitGroup
	outcome outcome
	ended   chan struct{}
	end     func() // closes ended, once
}

// outcome keeps the first error of several goroutines.
type outcome struct {
	mu  sync.Mutex
	err error
}

// add gives the first error so far.
func (o *outcome) add(err error) error {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.err = cmp.Or(o.err, err)
	return o.err
}

func (p *Program) newPool(service Service) (*Pool, error) {
	where := diag.Pos{Filename: p.Main.File}
	if built, _ := contract.Build(p.Main); len(built.Operations) == 0 {
		e := diag.NoEntryPoint.At(where, "the module has no function with WSGet, WSPost or another verb attribute")
		if p.Main.Func("main") != nil {
			e.Hint = "to run its MAIN, leave out the flag: fglrun " + p.Main.File
		}
		return nil, e
	}
	service.Name, service.Config = cmp.Or(service.Name, p.Main.Name), service.FromEnv(p.env)
	pool := &Pool{program: p, service: service, init: p.Main.Func(service.Init), ended: make(chan struct{})}
	if service.Init != "" && (pool.init == nil || len(pool.init.Sig.Params) > 0) {
		return nil, diag.NoEntryPoint.At(where, "--init needs a function %s() of this module, without parameters", service.Init)
	}
	var err error
	if pool.Server, err = ws.NewServer(service.Config); err != nil {
		return nil, err
	}
	pool.end = sync.OnceFunc(func() { close(pool.ended) })
	pool.ctx, pool.cancel = context.WithCancel(context.Background())
	return pool, nil
}

// Serve starts the workers of a service, one after another. The caller shuts the pool down.
func (p *Program) Serve(service Service) (*Pool, error) {
	return p.serve(context.Background(), service)
}

// serve gives up if the context ends before the workers have started.
func (p *Program) serve(starting context.Context, service Service) (*Pool, error) {
	pool, err := p.newPool(service)
	if err != nil {
		return nil, err
	}
	abort := context.AfterFunc(starting, pool.cancel)
	defer abort()
	for i := range service.Workers {
		instance, worker, err := pool.newWorker()
		if err != nil {
			_ = pool.Shutdown(context.Background())
			return nil, err
		}
		if i == 0 && sharesNothing(instance, service.Workers) {
			pool.Log().Warn(separateMemories)
		}
		pool.workers.Go(func() { pool.work(instance, worker) })
	}
	if !abort() {
		_ = pool.Shutdown(context.Background())
		return nil, diag.Cancelled.Errorf("%v", context.Cause(starting))
	}
	return pool, nil
}

// OpenAPI gives the document of a service, and runs none of its functions.
func (p *Program) OpenAPI(service Service) ([]byte, error) {
	service.Init, service.KeySet, service.Issuer, service.Audience = "", "", "", ""
	pool, err := p.newPool(service)
	if err != nil {
		return nil, err
	}
	defer func() { _ = pool.Shutdown(context.Background()) }()
	instance, worker, err := pool.newWorker()
	if err != nil {
		return nil, err
	}
	defer instance.Close()
	return worker.OpenAPI(pool.service.Name)
}

func (pool *Pool) newWorker() (*interp.Instance, *ws.Worker, error) {
	instance, err := pool.program.NewInstance()
	if err != nil {
		return nil, nil, err
	}
	worker := pool.NewWorker(instance)
	if err = instance.Init(pool.ctx); err == nil {
		err = worker.Publish(ws.Registration{Name: pool.service.Name}, pool.program.Main)
	}
	if err == nil && pool.init != nil {
		_, err = instance.Call(pool.ctx, pool.init)
	}
	if err == nil {
		err = worker.Start()
	}
	if err != nil {
		_ = instance.Close()
		return nil, nil, err
	}
	return instance, worker, nil
}

func (pool *Pool) work(instance *interp.Instance, worker *ws.Worker) {
	for {
		code, err := worker.Process(pool.ctx, ws.Forever)
		if err == nil && code != ws.Stopped {
			continue
		}
		closing := instance.Close()
		if errors.Is(err, diag.Internal) {
			if instance, worker, err = pool.newWorker(); err == nil {
				pool.Log().Error("a fresh worker has taken over from one that failed; its variables were reset")
				continue
			}
		}
		if pool.ctx.Err() == nil {
			_ = pool.outcome.add(cmp.Or(err, closing))
		}
		pool.end()
		return
	}
}

// Ended is closed when a worker has ended, as by EXIT PROGRAM. The server should then stop.
func (pool *Pool) Ended() <-chan struct{} { return pool.ended }

// Shutdown refuses new requests, lets the workers finish the others, and closes
// their instances. When ctx ends, it cancels what still runs. The error is the
// one that ended a worker, such as a *builtins.Exit.
func (pool *Pool) Shutdown(ctx context.Context) error {
	pool.Stop()
	defer pool.cancel()
	defer context.AfterFunc(ctx, pool.cancel)()
	pool.workers.Wait()
	pool.Close()
	return pool.outcome.add(nil)
}
