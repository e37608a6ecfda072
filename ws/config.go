package ws

import (
	"cmp"
	"fmt"
	"io"
	"net"
	"net/url"
	"slices"
	"strings"
	"time"
)

// Config is the settings of a server. Start from [DefaultConfig].
type Config struct {
	Listen          string // HOST:PORT, or "" for the port of FGLAPPSERVER
	Admin           string // HOST:PORT for health and metrics, or ""
	TLSCert, TLSKey string // PEM files
	Workers         int

	BasePath  string
	PublicURL string
	NoDocs    bool
	CORS      []string // origins, or "*"

	TrustScopeHeader bool
	NoScopeCheck     bool
	KeySet           string // the file or URL of the keys that sign Bearer tokens
	Issuer, Audience string

	MaxBody       int64         // bytes of a body, without its attachments
	MaxUpload     int64         // bytes of a body with attachments
	MaxQueue      int           // requests that wait for a worker
	MaxQueueBytes int64         // bytes of all bodies in memory; never less than MaxBody
	Timeout       time.Duration // for a handler; 0 is none

	Log    LogFormat
	Stderr io.Writer // gets the log and the trace; nil discards them
	Trace  bool

	RoutingErrorsAs400 bool
}

// LogFormat says what the server logs, and how.
type LogFormat string

// The formats. Only text and JSON have a line for each request.
const (
	LogErrors LogFormat = "errors"
	LogText   LogFormat = "text"
	LogJSON   LogFormat = "json"
	LogOff    LogFormat = "off"
)

// DefaultConfig gives the settings that apply without flags.
func DefaultConfig() Config {
	return Config{
		Workers:       1,
		MaxBody:       32 << 20,
		MaxUpload:     1 << 30,
		MaxQueue:      1024,
		MaxQueueBytes: 256 << 20,
		Timeout:       time.Minute,
		Log:           LogErrors,
	}
}

func defaultAddress(port string) string {
	return "127.0.0.1:" + cmp.Or(strings.TrimSpace(port), "8090")
}

// Validate reports a setting that cannot work, by the name of its flag.
func (c *Config) Validate() error {
	public, err := url.Parse(c.PublicURL)
	switch {
	case c.PublicURL != "" && (err != nil || !isWebAddress(public)):
		return fmt.Errorf("--public-url must be an address such as https://api.example.org, not %q", c.PublicURL)
	case c.Workers < 1:
		return fmt.Errorf("--workers must be 1 or more, not %d", c.Workers)
	case c.MaxBody < 1 || c.MaxUpload < 1 || c.MaxQueue < 1 || c.MaxQueueBytes < 1:
		return fmt.Errorf("--max-body, --max-upload, --max-queue and --max-queue-bytes must be 1 or more")
	case c.Timeout < 0:
		return fmt.Errorf("--timeout cannot be negative")
	case (c.TLSCert == "") != (c.TLSKey == ""):
		return fmt.Errorf("--tls-cert and --tls-key go together")
	case c.KeySet == "" && c.Issuer+c.Audience != "":
		return fmt.Errorf("--jwt-issuer and --jwt-audience need --jwks")
	case !slices.Contains([]LogFormat{LogErrors, LogText, LogJSON, LogOff}, c.Log):
		return fmt.Errorf("--log must be text, json, errors or off, not %q", c.Log)
	}
	for _, origin := range c.CORS {
		if u, err := url.Parse(origin); origin != "*" && (err != nil || u.Host == "" || u.Path != "") {
			return fmt.Errorf("--cors must be * or an origin such as https://app.example.org, without a path, not %q", origin)
		}
	}
	return nil
}

func isWebAddress(u *url.URL) bool {
	return (u.Scheme == "http" || u.Scheme == "https") && u.Host != "" && u.RawQuery == "" && u.Fragment == ""
}

// rooted gives a path with a slash before it and none after it, or "".
func rooted(path string) string { return strings.TrimRight("/"+strings.TrimLeft(path, "/"), "/") }

// publicRoot gives what stands before a service's name in its URL behind a proxy.
// A public URL that has a path replaces the base path.
func (c *Config) publicRoot() string {
	root := strings.TrimRight(c.PublicURL, "/")
	if strings.Count(root, "/") == 2 {
		root += rooted(c.BasePath)
	}
	return root
}

// localRoot gives what stands before a service's name for a client on this machine.
func (c *Config) localRoot(address string) string {
	if host, port, err := net.SplitHostPort(address); err == nil && (host == "" || net.ParseIP(host).IsUnspecified()) {
		address = net.JoinHostPort("127.0.0.1", port)
	}
	scheme := "http://"
	if c.TLSCert != "" {
		scheme = "https://"
	}
	return scheme + address + rooted(c.BasePath)
}
