package ws

import (
	"context"
	"errors"
	"runtime/debug"
	"time"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// Forever is a wait without a limit.
const Forever time.Duration = -1

// Worker serves requests with one instance, on that instance's goroutine.
type Worker struct {
	host   builtins.Host
	site   *Site // nil if the server was given
	owner  bool  // of the site
	server *Server
	codec  *codec.Codec
	hooks  *builtins.Requests

	registered map[string]*Registration // by the service's path
	started    bool
	stopped    bool // the program has been told
	watch      watchdog
	call       call     // the operation that is running, if call.x is set
	pending    *Request // the latest that the program took to answer itself
	scratch    []byte
}

// Registration is a service as a program describes it.
type Registration struct {
	Name    string
	Modules []string // by the names that would import them
	// Grouped puts each module's name before its paths.
	Grouped bool
	Info    values.Value // a record for the document, or without a Type
	Scopes  []string

	editDocument *types.Func
}

// NewWorker makes an instance a worker of the server, until the instance is closed.
func (s *Server) NewWorker(h builtins.Host) *Worker {
	w := builtins.State[Worker](h)
	w.join(h, s)
	return w
}

// WorkerOf gives an instance's worker, which it makes on first use.
func WorkerOf(h builtins.Host) (*Worker, error) {
	w := builtins.State[Worker](h)
	if w.server != nil {
		return w, nil
	}
	if w.site == nil {
		w.site, w.owner = &Site{Config: DefaultConfig()}, true
	}
	server, err := w.site.serverFor(h.Env())
	if err != nil {
		return nil, err
	}
	w.join(h, server)
	return w, nil
}

func (w *Worker) join(h builtins.Host, s *Server) {
	w.host, w.server, w.registered = h, s, map[string]*Registration{}
	w.codec, w.hooks = builtins.State[codec.Codec](h), builtins.State[builtins.Requests](h)
}

// Server gives the server that the worker belongs to.
func (w *Worker) Server() *Server { return w.server }

// Close is called when the instance ends.
func (w *Worker) Close() error {
	if w.pending != nil {
		w.pending.abandon()
	}
	if w.started {
		w.started = false
		w.server.workers.Add(-1)
	}
	w.watch.release()
	if w.owner {
		w.site.Close()
	}
	return nil
}

// Register loads a service's modules and publishes their operations.
func (w *Worker) Register(r Registration) error {
	var sources []*types.Module
	for _, name := range r.Modules {
		m, err := w.host.LoadModule(name)
		if list, isList := errors.AsType[diag.List](err); isList {
			return diag.BadService.Errorf("module %s cannot be loaded: %v", name, list)
		} else if err != nil {
			return err
		}
		sources = append(sources, m)
	}
	return w.Publish(r, sources...)
}

// Publish is Register for modules that are loaded.
func (w *Worker) Publish(r Registration, sources ...*types.Module) error {
	svc, err := newService(r, sources)
	if err != nil {
		return err
	}
	svc.tempDir = w.host.Env().TempDir()
	if err = w.server.publish(svc); err == nil && w.registered[svc.path] == nil {
		w.registered[svc.path] = &r
	}
	return err
}

// EditDocument names a function that changes a service's OpenAPI document.
func (w *Worker) EditDocument(name string, f *types.Func) error {
	r := w.registered[encodedPath(name)]
	if r == nil {
		return diag.UnknownService.Errorf("register the service %s first", name)
	}
	r.editDocument = f
	return nil
}

// Start lets the worker take requests. At a site, the first one opens the port.
func (w *Worker) Start() error {
	if w.site != nil {
		if err := w.site.start(w.host.Env()); err != nil {
			return err
		}
	}
	if !w.started {
		w.started = true
		w.server.workers.Add(1)
	}
	return nil
}

// Process waits for one request and serves it. An error ends the program: it is
// EXIT PROGRAM, a cancellation or a fault of this runtime.
func (w *Worker) Process(ctx context.Context, timeout time.Duration) (Code, error) {
	x, code, err := w.take(ctx, timeout)
	if x == nil {
		return code, err
	}
	return w.serve(ctx, x)
}

// Handle is Process, but gives the program a request that is for no service.
func (w *Worker) Handle(ctx context.Context, timeout time.Duration) (*Request, Code, error) {
	x, code, err := w.take(ctx, timeout)
	switch {
	case x == nil:
		return nil, code, err
	case x.unmatched() && (x.service == nil || x.rest == ""):
		return w.handOver(x), Unhandled, nil
	}
	code, err = w.serve(ctx, x)
	return nil, code, err
}

// Receive gives the program the next request, whatever its URL. It does not
// give those that were refused before their body was read.
func (w *Worker) Receive(ctx context.Context, timeout time.Duration) (*Request, Code, error) {
	for start, left := time.Now(), timeout; ; {
		x, code, err := w.take(ctx, left)
		switch {
		case x == nil:
			return nil, code, err
		case x.unmatched() || x.refusal == nil && x.uploads == "" && len(x.parts) < 2:
			return w.handOver(x), Unhandled, nil
		}
		if _, err := w.serve(ctx, x); err != nil {
			return nil, Served, err
		}
		if timeout != Forever {
			left = max(timeout-time.Since(start), 0)
		}
	}
}

// unmatched reports a request that was read whole, and fits no operation's path and verb.
func (x *exchange) unmatched() bool {
	return x.refusal != nil && x.refusal.code == NoMatch && x.route == nil
}

func (w *Worker) take(ctx context.Context, timeout time.Duration) (*exchange, Code, error) {
	switch {
	case !w.started:
		return nil, NotStarted, nil
	case w.call.x != nil || w.pending != nil && !w.pending.settled():
		return nil, Unanswered, nil
	case w.stopped:
		return nil, Stopped, &builtins.Exit{}
	}
	w.pending = nil
	for {
		x, code, err := w.wait(ctx, timeout)
		switch limit := w.server.config.Timeout; {
		case x == nil:
			w.stopped = code == Stopped
			return nil, code, err
		case limit > 0 && time.Since(x.queued) > limit:
			x.expire()
		case x.claim():
			return x, code, nil
		}
	}
}

func (w *Worker) wait(ctx context.Context, timeout time.Duration) (x *exchange, code Code, err error) {
	select {
	case x = <-w.server.queue:
	default:
		var expired <-chan time.Time
		if timeout != Forever {
			expired = time.After(timeout)
		}
		select {
		case x = <-w.server.queue:
		case <-expired:
			return nil, TimedOut, nil
		case <-w.host.Interrupted():
			return nil, Interrupted, nil
		case <-ctx.Done():
			return nil, Interrupted, diag.Cancelled
		}
	}
	if x == nil {
		code = Stopped
	}
	return x, code, nil
}

// serve answers a request, whatever happens.
func (w *Worker) serve(ctx context.Context, x *exchange) (code Code, err error) {
	if x.refusal != nil {
		x.answer(x.refusal.response())
		return x.refusal.code, nil
	}
	w.server.busy.Add(1)
	w.call = call{Worker: w, x: x, ctx: w.watch.arm(ctx, w.server.config.Timeout), locale: w.host.Locale()}
	reply, err := w.call.guarded()
	expired := w.watch.disarm()
	if err != nil {
		reply.close()
		var r *refusal
		r, err = w.explain(ctx, x, err, expired)
		reply, code = r.response(), r.code
	}
	w.call = call{}
	w.server.busy.Add(-1)
	x.removeUploads()
	if x.flushed {
		code = Flushed
	}
	x.answer(reply)
	return code, err
}

// guarded runs a request between the hooks of the libraries.
func (c *call) guarded() (reply Response, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = diag.Internal.Errorf("%v\n%s", cause, debug.Stack())
		}
	}()
	x := c.x
	c.hooks.Begin()
	switch {
	case c.registered[x.service.path] == nil:
		err = unavailable("this worker has not registered the service %s", x.service.name)
	case x.document != "":
		reply, err = c.describe()
	default:
		reply, err = c.run()
	}
	r, refused := errors.AsType[*refusal](err)
	c.hooks.End(builtins.RequestEnd{Failed: err != nil && (!refused || r.cause != nil), InMain: c.site != nil, Log: x.warn})
	return reply, err
}

// explain logs a request's error, and gives the answer to it and the error that
// ends the worker, if any.
func (w *Worker) explain(ctx context.Context, x *exchange, err error, expired bool) (*refusal, error) {
	if r, refused := errors.AsType[*refusal](err); refused {
		if r.cause != nil {
			x.reportFailure(r.detail, r.cause)
		}
		return r, nil
	}
	failed := internal(Served, nil, "the operation failed; the server's log has the cause under the id "+x.requestID())
	switch _, exits := errors.AsType[*builtins.Exit](err); {
	case exits:
		x.warn("the operation ran " + err.Error() + ", which ends the server")
		return failed, err
	case errors.Is(err, diag.Internal):
		x.reportFailure("the runtime failed", err)
		return failed, err
	case ctx.Err() != nil:
		return unavailable("the server is stopping"), err
	case expired:
		x.reportFailure("the operation ran out of time", err)
		return w.server.tooSlow(), nil
	}
	x.reportFailure("the operation failed", err)
	return failed, nil
}
