// Package wire serves HTTP/1.1 with two things that net/http lacks: reason phrases
// that a handler chooses, and a limit on how long a client may stop reading.
package wire

import (
	"bytes"
	"context"
	"crypto/tls"
	"errors"
	"io"
	"log"
	"net"
	"net/http"
	"strconv"
	"sync"
	"time"
)

// Limits on clients.
const (
	HeaderTimeout  = 10 * time.Second
	IdleTimeout    = 2 * time.Minute
	StallTimeout   = 30 * time.Second
	MaxHeaderBytes = 1 << 20
)

// writeChunk is how much a client must take within StallTimeout.
const writeChunk = 64 << 10

// Server is an open port.
type Server struct {
	http     http.Server
	listener net.Listener
	silent   sync.Map // the connections that have sent no request yet
}

// Listen opens a port, with TLS if there is a configuration, and serves it.
func Listen(address string, secure *tls.Config, handler http.Handler, errorLog *log.Logger) (*Server, error) {
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return nil, err
	}
	return serve(listener, secure, handler, errorLog), nil
}

func serve(listener net.Listener, secure *tls.Config, handler http.Handler, errorLog *log.Logger) *Server {
	s := &Server{listener: listener}
	s.http = http.Server{
		Handler:           handler,
		ReadHeaderTimeout: HeaderTimeout,
		IdleTimeout:       IdleTimeout,
		MaxHeaderBytes:    MaxHeaderBytes,
		ErrorLog:          errorLog,
		ConnContext:       func(ctx context.Context, c net.Conn) context.Context { return context.WithValue(ctx, connKey{}, c) },
		ConnState:         s.track,
	}
	go func() { _ = s.http.Serve(wrapper{listener, secure}) }() // It ends with Shutdown.
	return s
}

func (s *Server) track(c net.Conn, state http.ConnState) {
	switch c := c.(*conn); {
	case state == http.StateNew:
		s.silent.Store(c, nil)
	case !c.spoke:
		c.spoke = true
		s.silent.Delete(c)
	}
}

// Addr gives the address that is open.
func (s *Server) Addr() string { return s.listener.Addr().String() }

// Shutdown stops accepting, and waits until the accepted requests are answered or ctx ends.
func (s *Server) Shutdown(ctx context.Context) {
	_ = s.listener.Close()
	for c := range s.silent.Range { // net/http would wait for them, and then drop their requests.
		_ = c.(*conn).SetReadDeadline(time.Now())
	}
	_ = s.http.Shutdown(ctx)
	_ = s.http.Close()
}

type wrapper struct {
	net.Listener
	secure *tls.Config
}

func (l wrapper) Accept() (net.Conn, error) {
	c, err := l.Listener.Accept()
	if err != nil {
		return nil, err
	}
	if c = (&lazyConn{Conn: c}); l.secure != nil {
		c = secureConn{tls.Server(c, l.secure)}
	}
	return &conn{Conn: c}, nil
}

// secureConn tells a client that forgot TLS what went wrong.
type secureConn struct{ *tls.Conn }

func (c secureConn) Read(p []byte) (int, error) {
	n, err := c.Conn.Read(p)
	if plain, is := errors.AsType[tls.RecordHeaderError](err); is && plain.Conn != nil {
		_, _ = io.WriteString(plain.Conn, "HTTP/1.0 400 Bad Request\r\n\r\nThis port speaks TLS: start the URL with https://\n")
		_ = plain.Conn.Close()
	}
	return n, err
}

type connKey struct{}

// conn lies above TLS. The goroutine that serves it is the only one to write.
type conn struct {
	net.Conn
	status  string // "404 phrase" for the next status line, or ""
	renewed time.Time
	spoke   bool
	skipped bool // the latest read
}

// SetPhrase chooses the reason phrase of the response to r, and must come just before
// its header is written. It does nothing for a request that another server took.
func SetPhrase(r *http.Request, status int, phrase string) {
	if c, ours := r.Context().Value(connKey{}).(*conn); ours {
		c.status = strconv.Itoa(status) + " " + phrase
	}
}

// IsSecure reports a request that came over TLS.
func IsSecure(r *http.Request) bool {
	if c, ours := r.Context().Value(connKey{}).(*conn); ours {
		_, secure := c.Conn.(secureConn)
		return secure
	}
	return r.TLS != nil
}

// Read declines the one-byte read with which net/http, during each request, looks out
// for a client that hangs up. Nothing here wants to know, and it costs a system call
// and two wake-ups. Any other reader of one byte tries again, and is then served.
func (c *conn) Read(p []byte) (int, error) {
	if c.skipped = len(p) == 1 && !c.skipped; c.skipped {
		return 0, nil
	}
	return c.Conn.Read(p)
}

func (c *conn) Write(p []byte) (int, error) {
	const version, code = len("HTTP/1.1 "), len("200")
	out := p
	if c.status != "" && len(p) > version+code && string(p[version:version+code]) == c.status[:code] {
		end := max(bytes.IndexByte(p, '\r'), version)
		out = append(append(bytes.Clone(p[:version]), c.status...), p[end:]...)
		c.status = ""
	}
	for len(out) > 0 {
		if time.Since(c.renewed) > time.Second {
			c.renewed = time.Now()
			_ = c.Conn.SetWriteDeadline(c.renewed.Add(StallTimeout))
		}
		n, err := c.Conn.Write(out[:min(len(out), writeChunk)])
		if out = out[n:]; err != nil {
			return max(len(p)-len(out), 0), err
		}
	}
	return len(p), nil
}

// SetWriteDeadline ignores net/http, which clears the deadline after each response.
func (c *conn) SetWriteDeadline(time.Time) error { return nil }

// CloseWrite lets net/http end a connection without losing its last response.
func (c *conn) CloseWrite() error { return closeWrite(c.Conn) }
