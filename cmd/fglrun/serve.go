package main

import (
	"context"
	"os"
	"os/signal"
	"syscall"

	"github.com/fgl/fgl/engine"
	"github.com/fgl/fgl/ws"
)

func serveModule(o *options) error {
	o.config.Args = o.args[1:]
	program, err := engine.Load(o.args[0], o.config)
	if err != nil {
		return err
	}
	if o.server.openAPI {
		document, err := program.OpenAPI(o.server.Service)
		if err == nil {
			_, err = os.Stdout.Write(document)
		}
		return err
	}
	pool, err := program.Serve(o.server.Service)
	if err != nil {
		return err
	}
	signalled, restore := signal.NotifyContext(context.Background(), syscall.SIGINT, syscall.SIGTERM)
	defer restore()
	listener, err := ws.Listen(pool.Server)
	if err != nil {
		_ = pool.Shutdown(context.Background())
		return err
	}
	select {
	case <-signalled.Done():
	case <-pool.Ended():
		go func() { _ = pool.Shutdown(context.Background()) }() // No worker may be left for the requests that wait.
	}
	return stopServing(listener, pool, &o.server.Config)
}

// stopServing finishes the accepted requests, unless another signal says not to wait.
func stopServing(listener *ws.Listener, pool *engine.Pool, config *ws.Config) error {
	impatient, restore := signal.NotifyContext(context.Background(), syscall.SIGINT, syscall.SIGTERM)
	defer restore()
	grace, release := config.Grace(impatient)
	defer release()
	defer listener.Close()
	listener.Drain(grace)
	return pool.Shutdown(grace)
}
