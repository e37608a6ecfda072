// Package ws serves REST operations over HTTP.
//
// A [Server] is an http.Handler. On the connection's goroutine it routes a request,
// checks its caller, reads its body and queues it, so a slow client never holds an
// instance. Each instance has a [Worker], which takes requests from the queue on the
// instance's own goroutine. [Listen] gives a Server a port.
package ws

import (
	"context"
	"io"
	"log/slog"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ws/admin"
	"github.com/fgl/fgl/ws/auth"
	"github.com/fgl/fgl/ws/contract"
	"github.com/fgl/fgl/ws/wire"
)

// Server is the services of one program, and the queue that its workers share.
type Server struct {
	config   Config
	basePath string
	log      *slog.Logger
	verifier *auth.Verifier // or nil
	metrics  admin.Metrics
	release  context.CancelFunc // ends the verifier's work
	ids      requestIDs

	services atomic.Pointer[[]*service] // replaced whole, under gate
	address  atomic.Pointer[string]     // at which it listens, once it does
	// inMain says that a MAIN serves, and so sees the requests that are refused.
	inMain atomic.Bool
	// The options of com.WebServiceEngine.
	format       atomic.Uint32
	stallTimeout atomic.Int64
	maxLength    atomic.Int64

	gate   sync.RWMutex // orders what joins the queue with Close
	closed bool
	queue  chan *exchange // Close closes it

	bodyBytes, workers, busy atomic.Int64
}

// NewServer makes a server without services. It must be closed.
func NewServer(config Config) (*Server, error) {
	if err := config.Validate(); err != nil {
		return nil, diag.CannotListen.Errorf("%v", err)
	}
	if config.Stderr == nil {
		config.Stderr = io.Discard
	}
	ctx, release := context.WithCancel(context.Background())
	s := &Server{
		config:   config,
		basePath: rooted(config.BasePath),
		log:      newLogger(config.Log, config.Stderr),
		release:  release,
		queue:    make(chan *exchange, config.MaxQueue),
	}
	s.services.Store(new([]*service))
	s.stallTimeout.Store(int64(wire.StallTimeout))
	if err := s.readKeys(ctx); err != nil {
		release()
		return nil, diag.CannotListen.Errorf("%v", err)
	}
	return s, nil
}

// Log gives the server's log.
func (s *Server) Log() *slog.Logger { return s.log }

// SetFormat sets the media types of the records and arrays that have no WSMedia.
func (s *Server) SetFormat(f contract.Format) { s.format.Store(uint32(f)) }

func (s *Server) defaultFormat() contract.Format { return contract.Format(s.format.Load()) }

// SetStallTimeout sets how long a client may send nothing of its body.
func (s *Server) SetStallTimeout(d time.Duration) { s.stallTimeout.Store(int64(d)) }

// SetMaxLength lowers the limits on a request's body. 0 restores them.
func (s *Server) SetMaxLength(bytes int64) { s.maxLength.Store(bytes) }

// Stop refuses new requests. Workers finish those that wait, and then get [Stopped].
func (s *Server) Stop() {
	s.gate.Lock()
	defer s.gate.Unlock()
	if !s.closed {
		s.closed = true
		close(s.queue)
	}
}

// Close is Stop for a server whose workers are gone: it refuses the requests that wait.
func (s *Server) Close() {
	s.Stop()
	for x := range s.queue {
		if x.claim() {
			x.answer(unavailable("the server is stopping").response())
		}
	}
	s.release()
}

func (s *Server) state() admin.State {
	s.gate.RLock()
	defer s.gate.RUnlock()
	workers := int(s.workers.Load())
	return admin.State{
		Ready: workers > 0 && !s.closed, Workers: workers, Busy: int(s.busy.Load()),
		Queued: int64(len(s.queue)), QueuedBodyBytes: s.bodyBytes.Load(),
	}
}

// ServeHTTP answers one request.
func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	x := &exchange{server: s, request: r, arrived: time.Now()}
	defer x.release()
	if r.ContentLength != 0 {
		x.body.open(x, w)
	}
	if !s.shareAcrossOrigins(w, x) && !s.answerAtOnce(w, x) {
		s.dispatch(x)
		if s.config.Trace {
			s.traceRequest(x)
		}
		s.send(w, x)
	}
	s.record(x)
}

// dispatch gives the exchange its response.
func (s *Server) dispatch(x *exchange) {
	s.dropGatewayHeaders(x.request)
	if x.document == "" {
		x.refusal = s.admit(x)
	}
	if x.refusal != nil && (!s.inMain.Load() || x.refusal.code == unseen) {
		x.reply = x.refusal.response()
		return
	}
	x.done.Add(1)
	if refusal := s.enqueue(x); refusal != nil {
		x.answer(refusal.response())
	} else if limit := s.config.Timeout; limit > 0 && s.inMain.Load() {
		// Other workers come back within the limit, and then refuse what has waited too long. A MAIN may never.
		defer time.AfterFunc(limit, x.expire).Stop()
	}
	x.done.Wait()
}

// admit finds the operation, checks the caller and reads the body, in that order.
func (s *Server) admit(x *exchange) *refusal {
	if miss := s.route(x); miss != nil {
		miss.as400 = s.config.RoutingErrorsAs400
		if x.route == nil && s.inMain.Load() { // The program may answer it.
			if r := x.body.readAll(); r != nil {
				return r
			}
		}
		return miss
	}
	if r := s.authorize(x); r != nil {
		return r
	}
	return x.readBodies()
}

func (s *Server) enqueue(x *exchange) *refusal {
	s.gate.RLock()
	defer s.gate.RUnlock()
	if s.closed {
		return unavailable("the server is stopping")
	}
	if x.queued = x.arrived; x.body.x != nil || x.caller != nil { // A body or a key may have taken long to come.
		x.queued = time.Now()
	}
	select {
	case s.queue <- x:
		return nil
	default:
		return unavailable("%d requests are waiting already, which is the limit of --max-queue", s.config.MaxQueue)
	}
}
