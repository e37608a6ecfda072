package builtins

import (
	"io"
	"sync"
	"time"
)

const (
	outputBuffer = 32 << 10
	outputDelay  = 20 * time.Millisecond
)

// Output is the standard output, which instances may share. It gathers writes,
// and passes them on when there are many or the oldest is 20 ms old, so a
// program that prints much is fast and one that prints little is seen at once.
type Output struct {
	mu      sync.Mutex
	target  io.Writer
	pending []byte
	timer   *time.Timer
	err     error
}

// NewOutput buffers a stream.
func NewOutput(target io.Writer) *Output { return &Output{target: target} }

// Target gives the stream itself, for a child process.
func (o *Output) Target() io.Writer { return o.target }

// Write never splits p. Its error may be that of an earlier write.
func (o *Output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	first := len(o.pending) == 0
	o.pending = append(o.pending, p...)
	switch {
	case len(o.pending) >= outputBuffer:
		o.flush()
	case o.timer == nil:
		o.timer = time.AfterFunc(outputDelay, o.Flush)
	case first:
		o.timer.Reset(outputDelay)
	}
	if o.err != nil {
		return 0, o.err
	}
	return len(p), nil
}

// Flush passes on what is pending.
func (o *Output) Flush() {
	o.mu.Lock()
	defer o.mu.Unlock()
	o.flush()
}

// Err gives the first error of the stream.
func (o *Output) Err() error {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.err
}

func (o *Output) flush() {
	if len(o.pending) > 0 && o.err == nil {
		_, o.err = o.target.Write(o.pending)
	}
	o.pending = o.pending[:0]
}
