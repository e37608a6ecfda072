package main

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"time"

	"github.com/fgl/fgl/engine"
	"github.com/fgl/fgl/ws"
)

const serverUsage = `
Flags for --serve:
  --service NAME        the first segment of the URLs (default: the module's name)
  --init FUNCTION       what each worker calls before it serves
  --watch               reload the module whenever one of its files is saved

Flags for --serve, and for a MAIN that calls Start():
  --listen HOST:PORT    (default: 127.0.0.1, port FGLAPPSERVER or 8090)
  --workers N           instances, each with its own variables (default 1)
  --base-path PATH      serve under a prefix
  --public-url URL      the address that clients see behind a proxy
  --no-docs             turn the ?docs page off
  --cors ORIGIN         let the pages of an origin call; may repeat, or be *
  --tls-cert FILE, --tls-key FILE
  --jwks FILE|URL       verify Bearer tokens with these keys
  --jwt-issuer NAME, --jwt-audience NAME
  --trust-scope-header  take the caller's scopes from a gateway's header
  --no-scope-check      open the operations that have WSScope to everyone
  --timeout DURATION    for a handler; 0 is none (default 60s)
  --max-body SIZE       (default 32MB)
  --max-upload SIZE     for a body with attachments (default 1GB)
  --max-queue N         requests that may wait for a worker (default 1024)
  --max-queue-bytes SIZE  for all bodies in memory (default 256MB)
  --log text|json|errors|off  (default: text on a terminal, otherwise errors)
  --admin HOST:PORT     serve /healthz, /readyz and /metrics there
The environment can set each of these: FGLRUN_MAX_BODY=1MB is --max-body 1MB.
`

type serverOptions struct {
	engine.Service
	serve, openAPI, watch bool
}

// declare adds the server's flags, with the defaults that the environment gives.
func (o *serverOptions) declare(all *flag.FlagSet) (err error) {
	all.BoolVar(&o.serve, "serve", false, "")
	all.BoolVar(&o.openAPI, "openapi", false, "")
	o.Config = ws.DefaultConfig()
	if engine.IsTerminal(os.Stderr) {
		o.Log = ws.LogText
	}
	origins := &originList{origins: &o.CORS}
	o.settings(origins).VisitAll(func(f *flag.Flag) {
		all.Var(f.Value, f.Name, "")
		name := "FGLRUN_" + strings.ToUpper(strings.ReplaceAll(f.Name, "-", "_"))
		if text := os.Getenv(name); text != "" && err == nil {
			if err = f.Value.Set(text); err != nil {
				err = fmt.Errorf("invalid value %q for %s: %w", text, name, err)
			}
		}
	})
	origins.given = false
	return err
}

func (o *serverOptions) settings(origins flag.Value) *flag.FlagSet {
	flags := new(flag.FlagSet)
	for name, text := range map[string]*string{
		"service": &o.Name, "init": &o.Init, "admin": &o.Admin, "listen": &o.Listen,
		"base-path": &o.BasePath, "public-url": &o.PublicURL, "tls-cert": &o.TLSCert, "tls-key": &o.TLSKey,
		"jwks": &o.KeySet, "jwt-issuer": &o.Issuer, "jwt-audience": &o.Audience, "log": (*string)(&o.Log),
	} {
		flags.StringVar(text, name, *text, "")
	}
	for name, size := range map[string]*int64{"max-body": &o.MaxBody, "max-upload": &o.MaxUpload, "max-queue-bytes": &o.MaxQueueBytes} {
		flags.Func(name, "", func(text string) (err error) {
			*size, err = parseSize(text)
			return err
		})
	}
	flags.Func("timeout", "", func(text string) (err error) {
		if o.Timeout, err = time.ParseDuration(text); err != nil {
			return errors.New("it must be a duration with a unit, such as 500ms, 30s or 2m")
		}
		return nil
	})
	flags.IntVar(&o.Workers, "workers", o.Workers, "")
	flags.IntVar(&o.MaxQueue, "max-queue", o.MaxQueue, "")
	flags.BoolVar(&o.watch, "watch", false, "")
	flags.BoolVar(&o.NoDocs, "no-docs", false, "")
	flags.BoolVar(&o.TrustScopeHeader, "trust-scope-header", false, "")
	flags.BoolVar(&o.NoScopeCheck, "no-scope-check", false, "")
	flags.Var(origins, "cors", "")
	return flags
}

func (o *serverOptions) validate(args []string) error {
	switch {
	case o.watch && !o.serve && os.Getenv("FGLRUN_WATCH") == "":
		return errors.New("--watch reloads a module that is served: fglrun --serve --watch MODULE")
	case !o.serve && !o.openAPI:
	case len(args) == 0:
		return errors.New("--serve and --openapi need the file of a module")
	case len(args) > 1 && strings.HasPrefix(args[1], "-"):
		return fmt.Errorf("%s must stand before %s, since what follows a module's name belongs to the module", args[1], args[0])
	}
	return o.Validate()
}

// originList is --cors. The command line replaces the environment's list.
type originList struct {
	origins *[]string
	given   bool
}

func (*originList) String() string { return "" }

func (l *originList) Set(text string) error {
	if !l.given {
		*l.origins, l.given = nil, true
	}
	for origin := range strings.SplitSeq(text, ",") {
		*l.origins = append(*l.origins, strings.TrimSuffix(strings.TrimSpace(origin), "/"))
	}
	return nil
}

// parseSize reads bytes, or KB, MB or GB in powers of 1024.
func parseSize(text string) (int64, error) {
	digits := strings.TrimRight(strings.ToUpper(text), "KMGIB ")
	unit := strings.TrimSpace(strings.ToUpper(text)[len(digits):])
	shift, known := map[string]int{"": 0, "K": 10, "M": 20, "G": 30}[strings.TrimSuffix(strings.TrimSuffix(unit, "B"), "I")]
	n, err := strconv.ParseInt(digits, 10, 64)
	if err != nil || !known || n < 1 || n > math.MaxInt64>>shift {
		return 0, errors.New("it must be a size such as 4096, 512KB or 32MB")
	}
	return n << shift, nil
}
