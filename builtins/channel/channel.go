// Package channel is the streams that a program opens: files, the standard
// streams, pipes to commands and TCP sockets. Every wait ends when the program
// is cancelled, and what was written is passed on when it ends.
package channel

import (
	"context"
	"errors"
	"io"
	"net"
	"slices"
	"time"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/delimited"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
	"github.com/fgl/fgl/values"
)

// Channel is a stream that can be opened, closed and opened again.
type Channel struct {
	// Format is the layout of records. It outlasts Close.
	Format delimited.Format

	host builtins.Host
	all  *channels
	name string // for messages
	eof  bool
	exit values.Cell

	in       *input
	out      io.Writer
	held     *builtins.Output // out, when it gathers writes
	dirty    bool             // listed in all.dirty
	closeIn  func() error
	closeOut func() error
	child    *child
	listener *listener
	scratch  []byte
}

// channels is what an instance's channels share.
type channels struct {
	dirty []*Channel // files that may hold writes back
	pipes []*Channel // commands that wait for the end of their input
	stdin *input
	wake  chan struct{} // receives when a background read or accept ends
	lost  error         // a failed write that no call has reported
}

// New makes a channel that is not open.
func New(h builtins.Host) *Channel {
	all := builtins.State[channels](h)
	if all.wake == nil {
		all.wake = make(chan struct{}, 1)
		h.Env().Sync = all.sync
	}
	return &Channel{host: h, all: all, exit: values.Null()}
}

func (all *channels) sync() {
	for _, c := range all.dirty {
		if c.dirty = false; c.held != nil {
			c.held.Flush()
			if err := c.held.Err(); err != nil && all.lost == nil {
				all.lost = c.fault(diag.ChannelWrite, err)
			}
		}
	}
	clear(all.dirty)
	all.dirty = all.dirty[:0]
}

// lastWait is how long the end of a program waits for the commands that it still feeds.
const lastWait = 10 * time.Second

// Close runs when the program ends.
func (all *channels) Close() error {
	all.sync()
	ctx, cancel := context.WithTimeout(context.Background(), lastWait)
	defer cancel()
	for _, c := range all.pipes {
		_ = c.closeStreams() // Closing a pipe loses nothing: its writes were not held back.
		c.child.wait(ctx)
	}
	all.pipes = nil
	return all.lost
}

// fault numbers an error of the system.
func (c *Channel) fault(code *diag.Code, err error) error {
	if e, ok := errors.AsType[*net.OpError](err); ok {
		err = e.Err
	}
	return builtins.FileError(code, c.name, err)
}

// writeFault is fault for a write, which the program then knows about.
func (c *Channel) writeFault(err error) error {
	if err = c.fault(diag.ChannelWrite, err); err != nil && c.all.lost != nil && c.all.lost.Error() == err.Error() {
		c.all.lost = nil
	}
	return err
}

// Write writes bytes as they are.
func (c *Channel) Write(data []byte) (int, error) {
	if c.out == nil {
		return 0, c.notOpen(diag.ChannelClosed, "writing")
	}
	if c.held != nil && !c.dirty {
		c.dirty, c.all.dirty = true, append(c.all.dirty, c)
	}
	n, err := c.out.Write(data)
	return n, c.writeFault(err)
}

func (c *Channel) notOpen(code *diag.Code, purpose string) error {
	if c.name == "" {
		return code.Errorf("the channel has not been opened")
	}
	return code.Errorf("%q is closed, or was not opened for %s", c.name, purpose)
}

// WriteText writes UTF-8 text in the program's encoding.
func (c *Channel) WriteText(text []byte) error {
	data, err := textenc.EncodeData(text, c.host.Env().Encoding)
	if err == nil {
		_, err = c.Write(data)
	}
	return err
}

// WriteLine writes a text and a line feed. On a server socket, Ctrl-Z alone
// drops the client.
func (c *Channel) WriteLine(text string) error {
	if c.listener != nil && text == "\x1a" {
		return c.closeStreams()
	}
	c.scratch = append(append(c.scratch[:0], text...), '\n')
	return c.WriteText(c.scratch)
}

// WriteRecord writes the values as a record of the channel's format.
func (c *Channel) WriteRecord(row []values.Value) (err error) {
	if c.scratch, err = c.Format.Append(c.scratch[:0], c.host.Locale(), row); err != nil {
		return err
	}
	return c.WriteText(c.scratch)
}

// Flush passes on what was written.
func (c *Channel) Flush() error {
	if c.held == nil {
		return nil
	}
	c.held.Flush()
	return c.writeFault(c.held.Err())
}

// CloseOut ends the output, and leaves the input open.
func (c *Channel) CloseOut() error {
	err := c.Flush()
	if c.closeOut != nil {
		if closing := c.closeOut(); err == nil && c.in == nil {
			err = c.writeFault(closing)
		}
	}
	c.out, c.held, c.closeOut = nil, nil, nil
	return err
}

func (c *Channel) closeStreams() error {
	err := c.CloseOut()
	if c.closeIn != nil {
		_ = c.closeIn() // Nothing is lost with an input.
	}
	c.in, c.closeIn = nil, nil
	return err
}

// Close closes whatever is open, and waits for the command of a pipe.
func (c *Channel) Close() error {
	err := c.closeStreams()
	if c.listener != nil {
		c.listener.close()
		c.listener = nil
	}
	if command := c.child; command != nil {
		c.child = nil
		c.all.pipes = slices.DeleteFunc(c.all.pipes, func(other *Channel) bool { return other == c })
		if !command.wait(c.host.Context()) {
			_ = command.cmd.Process.Kill() // It may have ended meanwhile.
			return diag.Cancelled
		}
		c.exit = values.Int(command.status())
	}
	return err
}

// EOF reports whether the latest read met the end.
func (c *Channel) EOF() bool { return c.eof }

// ExitStatus gives the status of a closed pipe's command, and otherwise NULL.
func (c *Channel) ExitStatus() values.Cell { return c.exit }
