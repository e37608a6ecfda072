package ws

import (
	"context"
	"crypto/tls"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"sync"
	"sync/atomic"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ws/admin"
	"github.com/fgl/fgl/ws/wire"
)

// Listener is the open ports of a server.
type Listener struct {
	server      atomic.Pointer[tenant]
	main, admin *wire.Server
	draining    atomic.Bool
	ballast     []byte
}

// ballastSize is memory that is never touched. A server keeps little and makes much
// garbage, so without it the collector would run after every few hundred requests.
const ballastSize = 8 << 20

// tenant is a server for as long as it has the port.
type tenant struct {
	*Server
	visits sync.RWMutex // each request reads it; Swap locks it for good
}

// Listen opens the ports that a server's configuration names, and logs its routes.
func Listen(s *Server) (*Listener, error) {
	c, l := &s.config, &Listener{ballast: make([]byte, ballastSize)}
	l.server.Store(&tenant{Server: s})
	var secure *tls.Config
	if c.TLSCert != "" {
		pair, err := tls.LoadX509KeyPair(c.TLSCert, c.TLSKey)
		if err != nil {
			return nil, diag.CannotListen.Errorf("cannot use --tls-cert %s with --tls-key %s: %v", c.TLSCert, c.TLSKey, err)
		}
		secure = &tls.Config{Certificates: []tls.Certificate{pair}, NextProtos: []string{"http/1.1"}, MinVersion: tls.VersionTLS12}
	}
	errorLog := slog.NewLogLogger(s.log.Handler(), slog.LevelError)
	var err error
	if c.Admin != "" {
		if l.admin, err = wire.Listen(c.Admin, nil, http.HandlerFunc(l.serveAdmin), errorLog); err != nil {
			return nil, cannotListen(c.Admin, "--admin", err)
		}
	}
	if l.main, err = wire.Listen(c.Listen, secure, http.HandlerFunc(l.serve), errorLog); err != nil {
		l.Close()
		return nil, cannotListen(c.Listen, "--listen", err)
	}
	s.open(l.Addr())
	if l.admin != nil {
		s.log.Info("health and metrics", "url", "http://"+l.admin.Addr())
	}
	return l, nil
}

func cannotListen(address, flag string, err error) error {
	if op, isOp := errors.AsType[*net.OpError](err); isOp {
		err = op.Err
	}
	return diag.CannotListen.Errorf("cannot listen on %s (%v); choose another address with %s HOST:PORT", address, err, flag)
}

// Addr gives the address at which requests are taken.
func (l *Listener) Addr() string { return l.main.Addr() }

func (l *Listener) serve(w http.ResponseWriter, r *http.Request) {
	t := l.server.Load()
	for !t.visits.TryRLock() {
		t = l.server.Load()
	}
	defer t.visits.RUnlock()
	t.ServeHTTP(w, r)
}

// open tells a server its address, and logs its routes.
func (s *Server) open(address string) {
	s.gate.Lock()
	defer s.gate.Unlock()
	s.address.Store(&address)
	s.announce(address, *s.services.Load()...)
}

// Swap sends the next requests to another server, and logs its routes. The ports
// stay as they are. The result waits until the earlier server has answered all its requests.
func (l *Listener) Swap(s *Server) (awaitEarlier func()) {
	s.open(l.Addr())
	return l.server.Swap(&tenant{Server: s}).visits.Lock
}

func (l *Listener) serveAdmin(w http.ResponseWriter, r *http.Request) {
	s := l.server.Load()
	admin.Handler(&s.metrics, func() admin.State {
		state := s.state()
		state.Ready = state.Ready && !l.draining.Load()
		return state
	}).ServeHTTP(w, r)
}

// Drain stops accepting, and waits until the accepted requests are answered or ctx ends.
func (l *Listener) Drain(ctx context.Context) {
	l.draining.Store(true)
	if l.main != nil {
		l.main.Shutdown(ctx)
	}
}

// Close closes the ports and their connections at once.
func (l *Listener) Close() {
	ended, cancel := context.WithCancel(context.Background())
	cancel()
	l.Drain(ended)
	if l.admin != nil {
		l.admin.Shutdown(ended)
	}
}
