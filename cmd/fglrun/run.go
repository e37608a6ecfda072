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
	"github.com/fgl/fgl/interp"
)

func runProgram(o *options) error {
	o.config.Args = o.args[1:]
	program, err := engine.Load(o.args[0], o.config)
	if err != nil {
		return err
	}
	instance, err := program.NewInstance()
	if err != nil {
		return err
	}
	ctx, cancel := context.WithCancelCause(context.Background())
	defer cancel(nil)
	main := program.NewMain(instance, o.server.Config)
	watchSignals(instance, main, cancel)
	err = main.Run(ctx)
	closing := instance.Close()
	if o.config.Profile {
		printProfile(instance.Profile())
	}
	return cmp.Or(context.Cause(ctx), err, closing)
}

// signalGrace is the time left to a program that waits where it cannot be cancelled.
const signalGrace = time.Second

// signalStatus is the status that a shell reports after a fatal signal.
func signalStatus(s os.Signal) int { return 128 + int(s.(syscall.Signal)) }

// watchSignals hands the program the signals that it asks for. Any other cancels
// it, so that its files are written and closed.
func watchSignals(instance *interp.Instance, main *engine.Main, cancel context.CancelCauseFunc) {
	kinds := map[os.Signal]interp.Signal{
		syscall.SIGINT: interp.Interrupt, syscall.SIGQUIT: interp.Quit, syscall.SIGTERM: interp.Terminate,
	}
	arrived := make(chan os.Signal, len(kinds))
	for s := range kinds {
		signal.Notify(arrived, s)
	}
	go func() {
		for s := range arrived {
			if s == syscall.SIGTERM && main.StopServing() {
				continue
			}
			if !instance.Deliver(kinds[s]) {
				status := signalStatus(s)
				cancel(&builtins.Exit{Status: status})
				time.Sleep(signalGrace)
				instance.Env().Stdout.Flush()
				os.Exit(status)
			}
		}
	}()
}
