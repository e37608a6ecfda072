package interp

import (
	"context"
	"math"
	"time"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// process compiles the statements that concern the process.
func (c *compiler) process(s ir.Stmt) stmt {
	switch s := s.(type) {
	case *ir.ExitProgram:
		status := func(*Instance) int64 { return 0 }
		if s.Status != nil {
			status = c.integer(s.Status)
		}
		return func(in *Instance) flow { panic(&builtins.Exit{Status: int(orZero(status(in)) & 0xff)}) }
	case *ir.Sleep:
		return c.sleep(s)
	case *ir.Run:
		return c.command(s)
	case *ir.Defer:
		deferred := Interrupt
		if s.Flag == types.QuitFlag {
			deferred = Quit
		}
		return action(func(in *Instance) { in.signals.wanted.Or(uint32(deferred)) })
	case *ir.SQLInterrupt:
		return action(func(in *Instance) { in.signals.stopsSQL = s.On })
	case *ir.OnTerminate:
		handler := c.handlerCall(s.Call)
		return action(func(in *Instance) {
			in.signals.onTerminate = handler
			in.signals.wanted.Or(uint32(Terminate))
		})
	}
	return nil
}

func (c *compiler) sleep(s *ir.Sleep) stmt {
	seconds, at := c.integer(s.Seconds), c.at
	return action(func(in *Instance) {
		wait := time.Duration(min(max(seconds(in), 0), math.MaxInt32)) * time.Second
		in.poll(at)
		in.Env().Stdout.Flush()
		select {
		case <-time.After(wait):
		case <-in.ctx.Done():
			in.attention.Store(true)
		case <-in.signals.interrupted:
		}
		in.poll(at)
	})
}

func (c *compiler) command(s *ir.Run) stmt {
	line, at := c.cell(s.Command), c.at
	store := func(*Instance, values.Value) {}
	if s.Status != nil {
		store = c.storer(s.Status)
	}
	return action(func(in *Instance) {
		text := line(in).Str()
		status, err := in.shell(text, s.NoWait)
		in.poll(at)
		if err != nil {
			in.fail(at, diag.Failure.Errorf("cannot run %q: %v", text, err))
			return
		}
		store(in, values.Value{Type: types.Integer, Cell: values.Int(status)})
	})
}

func (in *Instance) shell(line string, noWait bool) (status int, err error) {
	if noWait {
		cmd := in.Env().Command(context.Background(), line)
		if err = cmd.Start(); err == nil {
			go func() { _ = cmd.Wait() }() // Nobody is there to take its status.
		}
		return 0, err
	}
	cmd := in.Env().Command(in.ctx, line)
	if err = cmd.Run(); cmd.ProcessState == nil {
		return 0, err
	}
	return builtins.WaitStatus(cmd.ProcessState), nil
}
