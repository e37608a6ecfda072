package main

import (
	"cmp"
	"context"
	"os"
	"os/signal"
	"syscall"
	"time"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/engine"
)

func serveModule(o *options) error {
	o.config.Args = o.args[1:]
	if o.server.openAPI {
		return printOpenAPI(o)
	}
	signalled, impatient := stopSignals()
	station, err := engine.Open(signalled, o.args[0], o.config, o.server.Service)
	if err != nil {
		return cmp.Or(context.Cause(signalled), err)
	}
	station.Run(signalled, o.server.watch)
	return station.Close(impatient)
}

// stopSignals gives a context that the first SIGINT or SIGTERM ends, and one that
// the second does. Soon after that the process ends, even if a handler waits where
// it cannot be cancelled.
func stopSignals() (first, second context.Context) {
	arrived := make(chan os.Signal, 2)
	signal.Notify(arrived, syscall.SIGINT, syscall.SIGTERM)
	first, stop := context.WithCancelCause(context.Background())
	second, hurry := context.WithCancel(context.Background())
	go func() {
		exit := &builtins.Exit{Status: signalStatus(<-arrived)}
		stop(exit)
		<-arrived
		hurry()
		time.Sleep(signalGrace)
		os.Exit(exit.Status)
	}()
	return first, second
}

func printOpenAPI(o *options) error {
	o.config.Database = "" // The document needs none.
	program, err := engine.Load(o.args[0], o.config)
	if err != nil {
		return err
	}
	document, err := program.OpenAPI(o.server.Service)
	if err == nil {
		_, err = os.Stdout.Write(document)
	}
	return err
}
