package fgl

import (
	"cmp"
	"context"
	"net/http"
	"time"

	"github.com/fgl/fgl/engine"
	"github.com/fgl/fgl/ws"
)

// Service says how to serve a program's REST functions. The zero value gives
// what `fglrun --serve` does. Name the fields that you set, for more may be added.
type Service struct {
	// Name is the first part of the URLs. By default it is the module's name.
	Name string
	// BasePath comes before the name.
	BasePath string
	// Init names a function without parameters that each worker calls first.
	Init string
	// Workers is the number of instances that answer requests. The default is 1.
	Workers int
	// Timeout limits the time of one handler. The default is a minute, and a
	// negative value means no limit.
	Timeout time.Duration
	// TrustScopeHeader takes a request's scopes from a header, as the flag
	// --trust-scope-header does. Your own code must then clear a client's.
	TrustScopeHeader bool
}

// Server is an [http.Handler] for the REST functions of a program.
type Server struct{ pool *engine.Pool }

// Serve starts the workers of a service. It opens no port. The caller shuts the
// server down.
func (p *Program) Serve(service Service) (*Server, error) {
	config := ws.DefaultConfig()
	config.BasePath, config.TrustScopeHeader = service.BasePath, service.TrustScopeHeader
	config.Workers = cmp.Or(service.Workers, config.Workers)
	config.Timeout = max(cmp.Or(service.Timeout, config.Timeout), 0)
	pool, err := p.program.Serve(engine.Service{Config: config, Name: service.Name, Init: service.Init})
	if err != nil {
		return nil, publicError(err)
	}
	return &Server{pool}, nil
}

func (s *Server) ServeHTTP(w http.ResponseWriter, r *http.Request) { s.pool.ServeHTTP(w, r) }

// Shutdown refuses new requests, finishes the accepted ones, and closes the
// workers. When ctx ends first, it cancels what still runs.
func (s *Server) Shutdown(ctx context.Context) error { return publicError(s.pool.Shutdown(ctx)) }
