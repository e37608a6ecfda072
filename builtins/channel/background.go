package channel

import (
	"time"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
)

// settle is how long a poll waits for an operation that it has just started,
// so that data which is already there is seen.
const settle = 20 * time.Millisecond

type outcome[T any] struct {
	value T
	err   error
}

// background runs a blocking operation on demand, in a goroutine, so that it can
// be polled and its wait cancelled. An outcome is kept until it is taken.
type background[T any] struct {
	host    builtins.Host
	wake    chan struct{}
	run     func() (T, error)
	done    chan outcome[T]
	running bool
}

func newBackground[T any](c *Channel, run func() (T, error)) background[T] {
	return background[T]{host: c.host, wake: c.all.wake, run: run, done: make(chan outcome[T], 1)}
}

func (b *background[T]) start() {
	if b.running {
		return
	}
	b.running = true
	go func() {
		value, err := b.run()
		b.done <- outcome[T]{value, err}
		select {
		case b.wake <- struct{}{}:
		default:
		}
	}()
}

// ready reports whether take would return at once.
func (b *background[T]) ready(patience time.Duration) bool {
	fresh := !b.running
	if b.start(); fresh && patience > 0 {
		select {
		case r := <-b.done:
			b.done <- r
		case <-time.After(patience):
		}
	}
	return len(b.done) > 0
}

func (b *background[T]) take() (value T, err error) {
	b.start()
	select {
	case r := <-b.done:
		b.running = false
		return r.value, r.err
	case <-b.host.Context().Done():
		return value, diag.Cancelled
	}
}

// feed is a reader whose reads run in the background.
type feed struct {
	background[[]byte]
	data []byte
	err  error
}

func (f *feed) Read(p []byte) (int, error) {
	if len(f.data) == 0 && f.err == nil {
		f.data, f.err = f.take()
	}
	n := copy(p, f.data)
	if f.data = f.data[n:]; n > 0 {
		return n, nil
	}
	err := f.err
	f.err = nil
	return 0, err
}
