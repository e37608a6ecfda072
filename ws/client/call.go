package client

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/http/httptrace"
	"net/url"
	"runtime"
	"sync"
	"time"

	"github.com/fgl/fgl/ws/trace"
	"github.com/fgl/fgl/ws/wire"
)

// readAhead is how much of a response is read before the program asks for it.
// Most responses end within it, and their connections are then free.
const readAhead = 1 << 20

// Request is what to send, and how.
type Request struct {
	Route       Route
	Method, URL string
	Header      http.Header
	// Body opens the content, once for each attempt. It is nil if there is none.
	Body   func() (content io.ReadCloser, length int64, err error)
	Login  *Login
	Follow bool // redirects and challenges, for GET and HEAD
	Keep   bool // the connection
	// Cookies are remembered and sent back.
	Cookies   bool
	Timeout   time.Duration // for each read or write; 0 is none
	MaxLength int64         // of the response's body; 0 is none
	Trace     io.Writer     // or nil
	Shown     []byte        // what the trace shows of the body
}

func (r *Request) follows() bool {
	return r.Follow && (r.Method == http.MethodGet || r.Method == http.MethodHead)
}

// Call is a request under way.
type Call struct {
	request  Request
	ctx      context.Context
	cancel   context.CancelCauseFunc
	done     chan struct{}
	response *http.Response
	err      error
	// progress receives when bytes have moved. The timeout counts only while the program waits.
	progress chan struct{}
}

// Send returns when the request has been written, or has failed.
func (c *Client) Send(ctx context.Context, r Request) (*Call, error) {
	sender, err := c.prepare(&r)
	if err != nil {
		return nil, err
	}
	call := &Call{request: r, done: make(chan struct{}), progress: make(chan struct{}, 1)}
	call.ctx, call.cancel = context.WithCancelCause(c.ctx)
	written := make(chan struct{})
	wrote := sync.OnceFunc(func() { close(written) })
	c.running.Go(func() {
		defer wrote()
		defer close(call.done)
		traced := httptrace.WithClientTrace(call.ctx, &httptrace.ClientTrace{WroteRequest: func(httptrace.WroteRequestInfo) { wrote() }})
		if call.response, call.err = call.exchange(traced, sender); call.err != nil {
			call.err = explain(call.err)
			call.cancel(nil)
		}
	})
	if err := call.await(ctx, written); err != nil {
		return nil, err
	}
	if call.Done() && call.err != nil {
		return nil, call.err
	}
	return call, nil
}

// Done reports whether Wait would return at once.
func (c *Call) Done() bool {
	select {
	case <-c.done:
		return true
	default:
		return false
	}
}

// Wait gives the response. Its body is decompressed, and is read with [Call.Copy].
func (c *Call) Wait(ctx context.Context) (*http.Response, error) {
	if err := c.await(ctx, c.done); err != nil {
		return nil, err
	}
	return c.response, c.err
}

// Copy writes the response's body, once.
func (c *Call) Copy(ctx context.Context, w io.Writer) error {
	defer c.cancel(nil)
	var err error
	copied := make(chan struct{})
	go func() {
		defer close(copied)
		_, err = io.Copy(w, c.response.Body)
	}()
	stopped := c.await(ctx, copied)
	if <-copied; err != nil {
		return cmp.Or(stopped, explain(err))
	}
	return nil
}

// Abandon ends the call.
func (c *Call) Abandon() { c.cancel(nil) }

func (c *Call) await(ctx context.Context, event <-chan struct{}) error {
	for {
		var stalled <-chan time.Time
		if c.request.Timeout > 0 {
			stalled = time.After(c.request.Timeout)
		}
		select {
		case <-event:
			return nil
		case <-c.progress:
			continue
		case <-ctx.Done():
			c.cancel(context.Cause(ctx))
		case <-stalled:
			c.cancel(fmt.Errorf("the server was silent for %v", c.request.Timeout))
		}
		return context.Cause(c.ctx)
	}
}

// explain drops the URL from an error, since it may hold credentials.
func explain(err error) error {
	if u, named := errors.AsType[*url.Error](err); named {
		return u.Err
	}
	return err
}

func (c *Call) exchange(ctx context.Context, sender *http.Client) (*http.Response, error) {
	r := &c.request
	response, err := c.attempt(ctx, sender, r.URL, r.Login.upFront())
	if err == nil && response.StatusCode == http.StatusUnauthorized && r.Login != nil && (r.follows() || r.Follow && r.Login.isDigest()) {
		asked, _ := url.Parse(r.URL)
		at := response.Request.URL
		// A redirect must not draw the password to another server.
		if answer := r.Login.answer(response); answer != "" && sameServer(asked, at) {
			_ = response.Body.Close()
			response, err = c.attempt(ctx, sender, at.String(), answer)
		}
	}
	if err != nil {
		return nil, err
	}
	return response, c.readAhead(response)
}

func (c *Call) attempt(ctx context.Context, sender *http.Client, address, authorization string) (*http.Response, error) {
	r := &c.request
	request, err := http.NewRequestWithContext(ctx, r.Method, address, nil)
	if err != nil {
		return nil, err
	}
	request.Header, request.Close = r.Header.Clone(), !r.Keep
	request.Host = cmp.Or(r.Header.Get("Host"), request.Host)
	if authorization != "" {
		request.Header.Set("Authorization", authorization)
	}
	if r.Body != nil {
		content, length, err := r.Body()
		if err != nil {
			return nil, err
		}
		if request.Body, request.ContentLength = (&meter{ReadCloser: content, progress: c.progress}), length; length == 0 {
			_ = content.Close()
			request.Body = nil
		}
	}
	if r.Trace != nil {
		trace.Message(r.Trace, ">>", r.Method+" "+address, request.Header, r.Shown)
	}
	return sender.Do(request)
}

func (c *Call) readAhead(response *http.Response) error {
	plain := wire.Decompress(response.Body, response.Header.Get("Content-Encoding"))
	body := &meter{ReadCloser: io.NopCloser(plain), progress: c.progress, limit: c.request.MaxLength}
	start, err := io.ReadAll(io.LimitReader(body, readAhead))
	if err != nil {
		return err
	}
	if w := c.request.Trace; w != nil {
		trace.Message(w, "<<", response.Proto+" "+response.Status, response.Header, start)
	}
	if len(start) < readAhead {
		response.Body = io.NopCloser(bytes.NewReader(start))
		c.cancel(nil)
		return nil
	}
	response.Body = io.NopCloser(io.MultiReader(bytes.NewReader(start), body))
	runtime.AddCleanup(c, func(cancel context.CancelCauseFunc) { cancel(nil) }, c.cancel) // The program may never read the rest.
	return nil
}

// meter reports progress, and keeps a limit.
type meter struct {
	io.ReadCloser
	progress    chan<- struct{}
	read, limit int64
}

func (m *meter) Read(p []byte) (int, error) {
	n, err := m.ReadCloser.Read(p)
	select {
	case m.progress <- struct{}{}:
	default:
	}
	if m.read += int64(n); m.limit > 0 && m.read > m.limit {
		return 0, fmt.Errorf("the response is longer than its maximum of %d KB", m.limit>>10)
	}
	return n, err
}
