package channel

import (
	"context"
	"errors"
	"io"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"time"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

// begin closes what is open, and checks a mode against the allowed letters.
func (c *Channel) begin(name, mode, allowed string) (letter byte, err error) {
	short := strings.TrimSuffix(values.Clip(mode), "b")
	if len(short) != 1 || !strings.Contains(allowed, short) {
		return 0, diag.ChannelMode.Errorf("the mode is %q, where one of %s is needed", mode, strings.Join(strings.Split(allowed, ""), ", "))
	}
	err = c.Close()
	c.name, c.eof, c.exit = name, false, values.Null()
	return short[0], err
}

// OpenFile opens a file to read ("r"), replace ("w") or extend ("a"). No name
// means the standard streams, which "u" opens both of.
func (c *Channel) OpenFile(name, mode string) error {
	if name = values.Clip(name); name == "" {
		return c.openStandard(mode)
	}
	letter, err := c.begin(name, mode, "rwa")
	if err != nil {
		return err
	}
	env := c.host.Env()
	if name == "<stderr>" && letter != 'r' {
		c.out = errorStream{env}
		return nil
	}
	flags := map[byte]int{'w': os.O_WRONLY | os.O_CREATE | os.O_TRUNC, 'a': os.O_WRONLY | os.O_CREATE | os.O_APPEND}[letter]
	file, err := os.OpenFile(env.Path(name), flags, 0o666)
	if err != nil {
		return c.fault(diag.ChannelOpen, err)
	}
	if letter != 'r' {
		c.held = builtins.NewOutput(file)
		c.out, c.closeOut = c.held, file.Close
		return nil
	}
	info, err := file.Stat()
	if err == nil && info.IsDir() {
		err = syscall.EISDIR
	}
	if err != nil {
		_ = file.Close()
		return c.fault(diag.ChannelOpen, err)
	}
	c.in, c.closeIn = c.newInput(file, !info.Mode().IsRegular()), file.Close
	return nil
}

func (c *Channel) openStandard(mode string) error {
	letter, err := c.begin("<standard stream>", mode, "rwau")
	if err != nil {
		return err
	}
	env := c.host.Env()
	if letter == 'r' || letter == 'u' {
		if c.all.stdin == nil {
			c.all.stdin = c.newInput(env.Input(), true)
		}
		c.in = c.all.stdin
	}
	if letter != 'r' {
		c.out, c.held = env.Stdout, env.Stdout
	}
	return nil
}

// errorStream keeps the standard error in order with the standard output.
type errorStream struct{ env *builtins.Env }

func (s errorStream) Write(data []byte) (int, error) {
	s.env.Stdout.Flush()
	return s.env.Stderr.Write(data)
}

// child is the command of a pipe.
type child struct {
	cmd  *exec.Cmd
	done chan struct{}
}

// wait reports whether the command ended before ctx did.
func (p *child) wait(ctx context.Context) bool {
	select {
	case <-p.done:
		return true
	case <-ctx.Done():
		return false
	}
}

// status is the exit code as a shell gives it.
func (p *child) status() int {
	status := builtins.WaitStatus(p.cmd.ProcessState)
	if signal := status & 0x7f; signal != 0 {
		return 128 + signal
	}
	return status >> 8
}

// OpenPipe runs a shell command, to read its output ("r"), write its input
// ("w" or "a") or both ("u").
func (c *Channel) OpenPipe(command, mode string) error {
	letter, err := c.begin(command, mode, "rwau")
	if err != nil {
		return err
	}
	// The pipe may outlast the request that opened it.
	cmd := c.host.Env().Command(context.WithoutCancel(c.host.Context()), command)
	if err := c.start(cmd, letter); err != nil {
		_ = c.closeStreams()
		return c.fault(diag.PipeOpen, err)
	}
	started := &child{cmd, make(chan struct{})}
	go func() {
		_ = cmd.Wait() // The status is read from the process state.
		close(started.done)
	}()
	if c.child = started; c.out != nil {
		c.all.pipes = append(c.all.pipes, c)
	}
	return nil
}

func (c *Channel) start(cmd *exec.Cmd, letter byte) error {
	if letter == 'r' || letter == 'u' {
		ours, theirs, err := os.Pipe()
		if err != nil {
			return err
		}
		defer theirs.Close()
		cmd.Stdout, c.in, c.closeIn = theirs, c.newInput(ours, true), ours.Close
	}
	if letter != 'r' {
		theirs, ours, err := os.Pipe()
		if err != nil {
			return err
		}
		defer theirs.Close()
		cmd.Stdin, c.out, c.closeOut = theirs, cancellable{c.host, ours}, ours.Close
	}
	return cmd.Start()
}

// cancellable is a stream whose peer may stop reading.
type cancellable struct {
	host   builtins.Host
	stream interface {
		io.Writer
		SetWriteDeadline(time.Time) error
	}
}

func (w cancellable) Write(data []byte) (int, error) {
	stop := context.AfterFunc(w.host.Context(), func() { _ = w.stream.SetWriteDeadline(time.Now()) })
	defer stop()
	n, err := w.stream.Write(data)
	if errors.Is(err, os.ErrDeadlineExceeded) && w.host.Context().Err() != nil {
		err = diag.Cancelled
	}
	return n, err
}
