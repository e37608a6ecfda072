package ws

import (
	"context"
	"crypto/tls"
	"errors"
	"log/slog"
	"net"
	"net/http"
	"sync/atomic"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ws/admin"
	"github.com/fgl/fgl/ws/wire"
)

// Listener is the open ports of a server.
type Listener struct {
	server      atomic.Pointer[Server]
	main, admin *wire.Server
	draining    atomic.Bool
}

// Listen opens the ports that a server's configuration names, and logs its routes.
func Listen(s *Server) (*Listener, error) {
	c, l := &s.config, new(Listener)
	l.server.Store(s)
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
	serve := func(w http.ResponseWriter, r *http.Request) { l.server.Load().ServeHTTP(w, r) }
	if l.main, err = wire.Listen(c.Listen, secure, http.HandlerFunc(serve), errorLog); err != nil {
		l.Close()
		return nil, cannotListen(c.Listen, "--listen", err)
	}
	l.Swap(s)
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

// Swap sends the next requests to another server, logs its routes, and gives the
// earlier server. The ports stay as they are.
func (l *Listener) Swap(s *Server) *Server {
	s.gate.Lock()
	s.address.Store(new(l.Addr()))
	s.announce(l.Addr(), *s.services.Load()...)
	s.gate.Unlock()
	return l.server.Swap(s)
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
