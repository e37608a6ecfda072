package ws

import (
	"net/http"
	"time"
)

// Request is a request that the program answers itself. If it does not within the
// server's timeout, the client gets 504 and the program goes on.
type Request struct {
	x     *exchange
	timer *time.Timer // or nil
	sent  bool
}

func (w *Worker) handOver(x *exchange) *Request {
	r := &Request{x: x}
	w.server.busy.Add(1)
	if limit := w.server.config.Timeout; limit > 0 {
		r.timer = time.AfterFunc(limit, func() {
			x.warn("the program did not answer in time")
			r.finish(x.server.tooSlow().response())
		})
	}
	w.pending = r
	return r
}

// HTTP gives the request line and the headers.
func (r *Request) HTTP() *http.Request { return r.x.request }

// URL gives the whole URL, as the client sees it.
func (r *Request) URL() string {
	uri := r.x.request.URL.RequestURI()
	if root := r.x.server.config.publicRoot(); root != "" {
		rest, _ := cutSegments(uri, r.x.server.basePath)
		return root + rest
	}
	return r.x.origin() + uri
}

// Body gives the whole body, which the caller must not change.
func (r *Request) Body() []byte { return r.x.body.data }

// CheckXML refuses a text of the body that is too much to parse into a tree.
func (r *Request) CheckXML(text string) error { return r.x.server.checkMarkup(text) }

// Sent reports whether Respond has been called.
func (r *Request) Sent() bool { return r.sent }

// Respond sends the response.
func (r *Request) Respond(reply Response) {
	if r.sent = true; r.timer != nil {
		r.timer.Stop()
	}
	r.finish(reply)
}

func (r *Request) finish(reply Response) {
	if r.x.answer(reply) {
		r.x.server.busy.Add(-1)
	}
}

func (r *Request) settled() bool { return r.x.answered.Load() }

func (r *Request) abandon() {
	r.Respond(internal(unseen, nil, "the program ended without answering").response())
}
