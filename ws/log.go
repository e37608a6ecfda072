package ws

import (
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"text/tabwriter"
	"time"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ws/contract"
	"github.com/fgl/fgl/ws/trace"
)

const (
	requestIDHeader = "X-Request-Id"
	maxRequestID    = 128
)

func newLogger(format LogFormat, w io.Writer) *slog.Logger {
	switch format {
	case LogOff:
		return slog.New(slog.DiscardHandler)
	case LogJSON:
		return slog.New(slog.NewJSONHandler(w, nil))
	}
	return slog.New(slog.NewTextHandler(w, nil))
}

func (s *Server) logsRequests() bool { return s.config.Log == LogText || s.config.Log == LogJSON }

// requestIDs makes ids that differ between servers too.
type requestIDs struct {
	once   sync.Once
	prefix string
	count  atomic.Uint64
}

func (ids *requestIDs) next() string {
	ids.once.Do(func() { ids.prefix = strings.ToLower(rand.Text()[:8]) + "-" })
	return ids.prefix + strconv.FormatUint(ids.count.Add(1), 10)
}

// requestID gives the id that a proxy sent, or a new one.
func (x *exchange) requestID() string {
	x.idOnce.Do(func() {
		if x.id = x.header(requestIDHeader); len(x.id) > maxRequestID || !contract.IsToken(x.id) {
			x.id = x.server.ids.next()
		}
	})
	return x.id
}

func (x *exchange) operationName() string {
	if x.route == nil {
		return ""
	}
	return x.route.name
}

// report logs what went wrong with a request. The query is left out, since it may hold a token.
func (x *exchange) report(level slog.Level, message string, details ...any) {
	x.logged.Store(true)
	x.server.log.Log(context.Background(), level, message, append([]any{
		"id", x.requestID(), "method", x.request.Method, "path", x.request.URL.Path, "operation", x.operationName(),
	}, details...)...)
}

// reportFailure logs an error, with its place and BDL stack if it has them.
func (x *exchange) reportFailure(message string, err error) {
	cause := diag.From(err)
	details := []any{"number", cause.Code.Number, "error", cause.Message()}
	if stop, stopped := errors.AsType[*builtins.Stop](err); stopped {
		details = append(details, "stack", strings.ReplaceAll(builtins.FormatStack(stop.Stack), "\n", "; "))
	}
	x.report(slog.LevelError, message, details...)
}

// record counts and logs a request that has been answered.
func (s *Server) record(x *exchange) {
	if s.config.Admin != "" {
		s.metrics.Observe(x.operationName(), x.reply.Status, time.Since(x.arrived))
	}
	if r := x.request; s.logsRequests() {
		s.log.LogAttrs(context.Background(), slog.LevelInfo, "request",
			slog.String("id", x.requestID()), slog.String("method", r.Method), slog.String("path", r.URL.Path),
			slog.String("operation", x.operationName()), slog.Int("status", x.reply.Status),
			slog.Float64("ms", float64(time.Since(x.arrived).Microseconds())/1000), slog.String("client", r.RemoteAddr))
	}
}

func (s *Server) traceRequest(x *exchange) {
	r := x.request
	trace.Message(s.config.Stderr, ">", r.Method+" "+r.URL.RequestURI()+" "+r.Proto, r.Header, x.body.data)
}

// announce logs where the services are, and their routes.
func (s *Server) announce(address string, services ...*service) {
	root := s.config.localRoot(address)
	if s.config.Log == LogOff {
		return
	}
	if len(services) == 0 {
		s.log.Info("listening", "url", root)
	}
	for _, svc := range services {
		url, docs := root+svc.path, root+svc.path+"?docs"
		if s.config.NoDocs {
			docs = ""
		}
		if s.config.Log == LogJSON {
			s.log.Info("serving", "url", url, "docs", docs, "routes", svc.routeList(" "))
			continue
		}
		var text strings.Builder
		table := tabwriter.NewWriter(&text, 0, 0, 2, ' ', 0)
		fmt.Fprintf(table, "Serving %s\n", url)
		for _, line := range svc.routeList("\t") {
			fmt.Fprintf(table, "  %s\n", line)
		}
		fmt.Fprintf(table, "OpenAPI: %s?openapi.json\n", url)
		if docs != "" {
			fmt.Fprintf(table, "Docs:    %s\n", docs)
		}
		_ = table.Flush()
		_, _ = io.WriteString(s.config.Stderr, text.String())
	}
	s.warnOfScopes(services)
}

func (x *exchange) warn(message string) { x.report(slog.LevelWarn, message) }
