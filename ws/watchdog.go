package ws

import (
	"context"
	"errors"
	"net/http"
	"time"
)

var errTimeout = errors.New("the limit of --timeout has passed")

// watchdog cancels a handler that runs too long. Its context and timer serve one
// request after another until they fire, since making them costs as much as a small handler.
type watchdog struct {
	parent, ctx context.Context
	cancel      context.CancelCauseFunc
	timer       *time.Timer
}

func (d *watchdog) arm(parent context.Context, limit time.Duration) context.Context {
	switch {
	case limit == 0:
		return parent
	case d.timer != nil && d.parent == parent:
		d.timer.Reset(limit)
		return d.ctx
	}
	d.release()
	ctx, cancel := context.WithCancelCause(parent)
	*d = watchdog{parent, ctx, cancel, time.AfterFunc(limit, func() { cancel(errTimeout) })}
	return ctx
}

// disarm reports whether the time had run out.
func (d *watchdog) disarm() (expired bool) {
	if expired = d.timer != nil && !d.timer.Stop(); expired {
		d.release()
	}
	return expired
}

func (d *watchdog) release() {
	if d.timer != nil {
		d.timer.Stop()
		d.cancel(nil)
		*d = watchdog{}
	}
}

func (s *Server) tooSlow() *refusal {
	return refuse(Served, http.StatusGatewayTimeout, "the operation took longer than %v, the limit of --timeout", s.config.Timeout)
}
