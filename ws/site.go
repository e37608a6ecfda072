package ws

import (
	"context"
	"sync"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/ws/trace"
	"github.com/fgl/fgl/ws/wire"
)

// Site is where the instances of a MAIN serve. It costs nothing until one of them
// uses the engine, and has no port until one calls Start.
type Site struct {
	Config Config
	// OnStart, if set, is called once, when the port has opened.
	OnStart func()

	mu       sync.Mutex
	server   *Server
	listener *Listener
}

// FromEnv completes a configuration with what a program's environment and FGLPROFILE say.
func (c Config) FromEnv(env *builtins.Env) Config {
	c.Trace = c.Trace || trace.Enabled(env.Getenv("FGLWSDEBUG"))
	c.RoutingErrorsAs400 = env.Profile.Bool("ws.routingErrorsAs400", c.RoutingErrorsAs400)
	if c.Listen == "" {
		c.Listen = defaultAddress(env.Getenv("FGLAPPSERVER"))
	}
	if c.Stderr == nil {
		c.Stderr = env.Stderr
	}
	return c
}

// Attach makes an instance serve at the site. Without that, it has a site of its own.
func (site *Site) Attach(h builtins.Host) { builtins.State[Worker](h).site = site }

// Detach ends an instance's serving. A request that it has not answered gets 500.
func (site *Site) Detach(h builtins.Host) { _ = builtins.State[Worker](h).Close() }

func (site *Site) serverFor(env *builtins.Env) (_ *Server, err error) {
	site.mu.Lock()
	defer site.mu.Unlock()
	if site.server == nil {
		if site.server, err = NewServer(site.Config.FromEnv(env)); err == nil {
			site.server.inMain.Store(true)
		}
	}
	return site.server, err
}

func (site *Site) start(env *builtins.Env) (err error) {
	site.mu.Lock()
	first := site.listener == nil
	if first {
		site.server.config.Listen = site.Config.FromEnv(env).Listen // The program may have set FGLAPPSERVER by now.
		site.listener, err = Listen(site.server)
	}
	site.mu.Unlock()
	if first && err == nil && site.OnStart != nil {
		site.OnStart()
	}
	return err
}

func (site *Site) parts() (*Server, *Listener) {
	site.mu.Lock()
	defer site.mu.Unlock()
	return site.server, site.listener
}

// Serving reports whether the port has opened.
func (site *Site) Serving() bool {
	_, listener := site.parts()
	return listener != nil
}

// Drain stops accepting, and waits until the accepted requests are answered or ctx ends.
func (site *Site) Drain(ctx context.Context) {
	if _, listener := site.parts(); listener != nil {
		listener.Drain(ctx)
	}
}

// Stop makes the workers get [Stopped].
func (site *Site) Stop() {
	if server, _ := site.parts(); server != nil {
		server.Stop()
	}
}

// Close ends a site whose workers are gone. Responses that are being sent get time to finish.
func (site *Site) Close() {
	server, listener := site.parts()
	if server != nil {
		server.Close()
	}
	if listener != nil {
		ctx, cancel := context.WithTimeout(context.Background(), wire.StallTimeout)
		defer cancel()
		listener.Drain(ctx)
		listener.Close()
	}
}

// Grace gives a context for stopping a server: it leaves the accepted requests
// time to arrive, to run and to be sent.
func (c *Config) Grace(parent context.Context) (context.Context, context.CancelFunc) {
	if c.Timeout == 0 {
		return context.WithCancel(parent)
	}
	return context.WithTimeout(parent, 2*c.Timeout+wire.StallTimeout)
}
