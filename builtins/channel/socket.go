package channel

import (
	"errors"
	"net"
	"strconv"
	"time"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

func address(host string, port int) string {
	return net.JoinHostPort(values.Clip(host), strconv.Itoa(port))
}

// OpenClient connects to a TCP server. A timeout that is not positive sets no limit.
func (c *Channel) OpenClient(host string, port int, mode string, timeout time.Duration) error {
	letter, err := c.begin(address(host, port), mode, "rwu")
	if err != nil {
		return err
	}
	ctx := c.host.Context()
	conn, err := (&net.Dialer{Timeout: max(timeout, 0)}).DialContext(ctx, "tcp", c.name)
	failure, _ := errors.AsType[net.Error](err)
	switch {
	case err == nil:
		c.attach(conn.(*net.TCPConn), letter)
		return nil
	case ctx.Err() != nil:
		return diag.Cancelled
	case failure != nil && failure.Timeout():
		return c.fault(diag.SocketTimeout, err)
	}
	return c.fault(diag.SocketOpen, err)
}

func (c *Channel) attach(conn *net.TCPConn, letter byte) {
	c.eof, c.closeIn = false, conn.Close
	if letter != 'w' {
		c.in = c.newInput(conn, true)
		c.in.started = true // A protocol's first bytes are no byte order mark.
	}
	if letter != 'r' {
		c.out, c.closeOut = cancellable{c.host, conn}, conn.CloseWrite
	}
}

// listener is a server socket.
type listener struct {
	socket net.Listener
	next   background[net.Conn]
}

func (l *listener) close() {
	_ = l.socket.Close() // Nothing was written to it.
	if l.next.running {
		if r := <-l.next.done; r.err == nil {
			_ = r.value.Close()
		}
	}
}

// OpenServer listens on an interface, or on all if there is none. A read then
// waits for a client.
func (c *Channel) OpenServer(host string, port int, mode string) error {
	if _, err := c.begin(address(host, port), mode, "u"); err != nil {
		return err
	}
	socket, err := net.Listen("tcp", c.name)
	if err == nil {
		c.listener = &listener{socket, newBackground(c, socket.Accept)}
	}
	return c.fault(diag.SocketOpen, err)
}

// Accept waits for a client of a server socket, and gives it its own channel.
func (c *Channel) Accept() (*Channel, error) {
	if c.listener == nil {
		return nil, diag.SocketOpen.Errorf("the channel is not an open server socket")
	}
	client := New(c.host)
	client.Format, client.name = c.Format, c.name
	return client, client.acceptFrom(c.listener)
}

func (c *Channel) acceptFrom(l *listener) error {
	conn, err := l.next.take()
	if err == nil {
		c.attach(conn.(*net.TCPConn), 'u')
	}
	return c.fault(diag.SocketOpen, err)
}

// Select waits until a read of one of the channels would not wait, and gives its
// index. It gives -1 after the timeout, unless that is negative. A nil entry is skipped.
func Select(h builtins.Host, list []*Channel, timeout time.Duration) (int, error) {
	var expired <-chan time.Time
	if timeout >= 0 {
		expired = time.After(max(timeout, settle))
	}
	for {
		for i, c := range list {
			if c != nil && c.ready(0) {
				return i, nil
			}
		}
		select {
		case <-builtins.State[channels](h).wake:
		case <-expired:
			return -1, nil
		case <-h.Interrupted():
			return -1, nil
		case <-h.Context().Done():
			return -1, diag.Cancelled
		}
	}
}
