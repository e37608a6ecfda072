// Package client sends HTTP requests without waiting for their responses, so a
// program can serve its own request before it reads the answer.
package client

import (
	"cmp"
	"context"
	"crypto/tls"
	"crypto/x509"
	"fmt"
	"net"
	"net/http"
	"net/http/cookiejar"
	"net/url"
	"os"
	"sync"
	"time"
)

const (
	idleTimeout  = time.Minute
	maxRedirects = 10
	// lastFlush is how long the end of a program waits for requests whose response it never asked for.
	lastFlush = 200 * time.Millisecond
)

// Route is how a server is reached. Requests with equal routes share connections.
type Route struct {
	Proxy             string // a URL, with its credentials, or ""
	Authorities       string // a PEM file of certificates to trust besides the system's
	Certificate, Key  string // PEM files
	Unverified        bool
	ConnectionTimeout time.Duration // 0 is none
}

// Client holds one program's connections and cookies. The zero value is ready.
type Client struct {
	transports map[Route]*http.Transport
	jar        http.CookieJar
	ctx        context.Context
	cancel     context.CancelFunc
	running    sync.WaitGroup
}

// Close ends the calls that are open.
func (c *Client) Close() error {
	if c.cancel != nil {
		defer time.AfterFunc(lastFlush, c.cancel).Stop()
		c.running.Wait()
		c.cancel()
	}
	for _, t := range c.transports {
		t.CloseIdleConnections()
	}
	return nil
}

func (c *Client) prepare(r *Request) (*http.Client, error) {
	if c.ctx == nil {
		c.ctx, c.cancel = context.WithCancel(context.Background())
		c.transports = map[Route]*http.Transport{}
		c.jar, _ = cookiejar.New(nil) // It cannot fail.
	}
	if c.transports[r.Route] == nil {
		t, err := r.Route.transport()
		if err != nil {
			return nil, err
		}
		c.transports[r.Route] = t
	}
	sender := &http.Client{Transport: c.transports[r.Route], CheckRedirect: checkRedirect}
	if !r.follows() {
		sender.CheckRedirect = func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse }
	}
	if r.Cookies {
		sender.Jar = c.jar
	}
	return sender, nil
}

// sameServer reports whether credentials that are meant for one URL may go to another.
func sameServer(meant, other *url.URL) bool {
	return other.Host == meant.Host && (other.Scheme == meant.Scheme || other.Scheme == "https")
}

// checkRedirect is stricter than net/http, which keeps credentials for other ports and for subdomains.
func checkRedirect(next *http.Request, earlier []*http.Request) error {
	if len(earlier) > maxRedirects {
		return fmt.Errorf("the request was redirected more than %d times", maxRedirects)
	}
	if !sameServer(earlier[0].URL, next.URL) {
		next.Header.Del("Authorization")
	}
	return nil
}

func (r Route) transport() (*http.Transport, error) {
	secure := &tls.Config{InsecureSkipVerify: r.Unverified, MinVersion: tls.VersionTLS12}
	if r.Certificate != "" {
		pair, err := tls.LoadX509KeyPair(r.Certificate, cmp.Or(r.Key, r.Certificate))
		if err != nil {
			return nil, fmt.Errorf("cannot use the certificate %s: %w", r.Certificate, err)
		}
		secure.Certificates = []tls.Certificate{pair}
	}
	if r.Authorities != "" {
		pem, err := os.ReadFile(r.Authorities)
		if err != nil {
			return nil, err
		}
		system, _ := x509.SystemCertPool()
		if secure.RootCAs = cmp.Or(system, x509.NewCertPool()); !secure.RootCAs.AppendCertsFromPEM(pem) {
			return nil, fmt.Errorf("%s holds no PEM certificate", r.Authorities)
		}
	}
	t := &http.Transport{
		DialContext:         (&net.Dialer{Timeout: r.ConnectionTimeout}).DialContext,
		TLSClientConfig:     secure,
		TLSHandshakeTimeout: r.ConnectionTimeout,
		IdleConnTimeout:     idleTimeout,
		DisableCompression:  true,
	}
	if r.Proxy != "" {
		proxy, err := url.Parse(r.Proxy)
		if err != nil {
			return nil, fmt.Errorf("the proxy's address is not valid")
		}
		t.Proxy = http.ProxyURL(proxy)
	}
	return t, nil
}
