package driver

import (
	"context"
	"sync"
	"time"

	"github.com/fgl/fgl/diag"
)

const (
	cancelInterval = 250 * time.Millisecond
	cancelPatience = 2 * time.Second
)

// Watcher stops a server's work when the context of a call ends, and keeps the
// connection if it can. A result may outlive the context that started it, so the
// watch covers single calls.
type Watcher struct {
	// Cancel asks the server to stop the running statement.
	Cancel func(ctx context.Context)
	// Abort closes the socket, when the server does not stop.
	Abort func()

	watched context.Context
	stop    func() bool

	mu      sync.Mutex // held during Cancel, which must not hit the next statement
	running context.Context
}

// Enter starts a call. Unless it fails, Leave must follow.
func (w *Watcher) Enter(ctx context.Context) error {
	w.watch(ctx)
	w.mu.Lock()
	defer w.mu.Unlock()
	if ctx.Err() != nil {
		return diag.Cancelled
	}
	w.running = ctx
	return nil
}

// Drain starts a call that reads the rest of a result, which must happen even if
// the context has ended. Leave must follow.
func (w *Watcher) Drain(ctx context.Context) {
	if w.Enter(ctx) == nil {
		return
	}
	w.mu.Lock()
	w.running = ctx
	w.mu.Unlock()
	// What the server has sent already is read sooner than a request reaches it.
	time.AfterFunc(cancelInterval, func() { w.interrupt(ctx) })
}

func (w *Watcher) watch(ctx context.Context) {
	if ctx != w.watched {
		w.Close()
		w.watched, w.stop = ctx, context.AfterFunc(ctx, func() { w.interrupt(ctx) })
	}
}

// Leave ends a call.
func (w *Watcher) Leave() {
	w.mu.Lock()
	w.running = nil
	w.mu.Unlock()
}

// Close ends the watch.
func (w *Watcher) Close() {
	if w.stop != nil {
		w.stop()
	}
}

// interrupt repeats its request, since one may arrive before the statement does.
func (w *Watcher) interrupt(ctx context.Context) {
	patience, cancel := context.WithTimeout(context.Background(), cancelPatience)
	defer cancel()
	for {
		w.mu.Lock()
		running := w.running == ctx
		if running && patience.Err() == nil {
			w.Cancel(patience)
		} else if running {
			w.Abort()
			running = false
		}
		w.mu.Unlock()
		if !running {
			return
		}
		time.Sleep(cancelInterval)
	}
}
