package wire

import (
	"errors"
	"net"
	"os"
	"sync"
	"time"
)

// lazyConn keeps read deadlines without a timer for each. net/http sets half a dozen
// for every request, and hardly any passes. So the connection's own deadline only
// moves closer, and a read that it ends too soon starts again.
type lazyConn struct {
	net.Conn
	mu            sync.Mutex
	wanted, armed time.Time // zero is none
	reading       bool
}

func (c *lazyConn) SetReadDeadline(t time.Time) error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.wanted = t; c.reading {
		c.tighten()
	}
	return nil
}

func (c *lazyConn) tighten() {
	if !c.wanted.IsZero() && (c.armed.IsZero() || c.wanted.Before(c.armed)) {
		c.arm()
	}
}

func (c *lazyConn) arm() {
	c.armed = c.wanted
	_ = c.Conn.SetReadDeadline(c.armed) // If it is closed, the read says so.
}

func (c *lazyConn) Read(p []byte) (int, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	for c.tighten(); ; c.arm() {
		c.reading = true
		c.mu.Unlock()
		n, err := c.Conn.Read(p)
		c.mu.Lock()
		c.reading = false
		if n > 0 || !errors.Is(err, os.ErrDeadlineExceeded) || !c.wanted.IsZero() && time.Until(c.wanted) <= 0 {
			return n, err
		}
	}
}

// CloseWrite lets net/http end a connection without losing its last response.
func (c *lazyConn) CloseWrite() error { return closeWrite(c.Conn) }

func closeWrite(c net.Conn) error {
	if half, can := c.(interface{ CloseWrite() error }); can {
		return half.CloseWrite()
	}
	return nil
}
