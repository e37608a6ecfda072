package ws

import (
	"net/http"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/fgl/fgl/ws/auth"
	"github.com/fgl/fgl/ws/wire"
)

// exchange is a request and its response. The connection's goroutine fills it,
// and then leaves it to a worker until it is answered.
type exchange struct {
	server          *Server
	request         *http.Request
	arrived, queued time.Time

	service  *service // or nil
	gateway  bool     // the URL has /ws/r
	rest     string   // the path after the service's name, still encoded
	document string   // the service's document that is asked for, if any
	route    *route   // or nil
	captured []string // the texts of the path's templates, still encoded
	// inMedia and outMedia are the media types of the bodies.
	inMedia, outMedia string
	refusal           *refusal

	caller *auth.Caller // nil if unknown
	scope  string       // that granted access

	body    bodyReader
	parts   []part // one for each body parameter
	uploads string // the folder of the attachments, or ""
	// flushed says that the call goes on after its answer, so the worker removes the uploads.
	flushed bool

	idOnce sync.Once
	id     string
	logged atomic.Bool // the log has an entry with the id

	claimed  atomic.Bool // by a worker, or by expire
	answered atomic.Bool
	done     sync.WaitGroup
	reply    Response
}

// answer gives the response, unless there is one already. It reports whether it did.
func (x *exchange) answer(reply Response) bool {
	if !x.answered.CompareAndSwap(false, true) {
		reply.close()
		return false
	}
	x.reply = reply
	x.done.Done()
	return true
}

// claim takes a queued request, and reports false if it is taken already.
func (x *exchange) claim() bool { return x.claimed.CompareAndSwap(false, true) }

// expire refuses a request that no worker has taken.
func (x *exchange) expire() {
	if x.claim() {
		x.parts, x.body.data = nil, nil // The queue may hold the exchange for long yet.
		x.answer(unavailable("no worker was free within %v, the limit of --timeout", x.server.config.Timeout).response())
	}
}

func (x *exchange) removeUploads() {
	if x.uploads != "" {
		_ = os.RemoveAll(x.uploads)
	}
}

func (x *exchange) release() {
	x.reply.close()
	if !x.flushed {
		x.removeUploads()
	}
	if x.body.held > 0 {
		x.server.bodyBytes.Add(-x.body.held)
	}
}

func (x *exchange) header(canonical string) string {
	if values := x.request.Header[canonical]; len(values) > 0 {
		return values[0]
	}
	return ""
}

// origin gives the scheme and host that the client used.
func (x *exchange) origin() string {
	if wire.IsSecure(x.request) {
		return "https://" + x.request.Host
	}
	return "http://" + x.request.Host
}

// root gives what stands before a service's name in its URL.
func (x *exchange) root() string {
	root := x.server.config.publicRoot()
	if root == "" {
		root = x.origin() + x.server.basePath
	}
	if x.gateway {
		root += gatewayPrefix
	}
	return root
}

// url gives the whole URL of a request to a service, as its client sees it.
func (x *exchange) url() string {
	url := x.root() + x.service.path + x.rest
	if query := x.request.URL.RawQuery; query != "" {
		url += "?" + query
	}
	return url
}
