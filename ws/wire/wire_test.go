package wire

import (
	"bufio"
	"context"
	"io"
	"net"
	"net/http"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

// pipes is a listener in memory, so the tests' clock can skip the waits.
type pipes struct {
	arriving chan net.Conn
	closing  sync.Once
}

func (p *pipes) Accept() (net.Conn, error) {
	if c, open := <-p.arriving; open {
		return c, nil
	}
	return nil, net.ErrClosed
}

func (p *pipes) Close() error {
	p.closing.Do(func() { close(p.arriving) })
	return nil
}

func (*pipes) Addr() net.Addr { return &net.UnixAddr{} }

// connect gives a connection to a new server, after it has sent a text.
func connect(t *testing.T, handler http.HandlerFunc, text string) net.Conn {
	listener := &pipes{arriving: make(chan net.Conn)}
	s := serve(listener, nil, handler, nil)
	client, served := net.Pipe()
	listener.arriving <- served
	t.Cleanup(func() {
		_ = client.Close()
		s.Shutdown(context.Background())
	})
	if _, err := io.WriteString(client, text); err != nil {
		t.Fatal(err)
	}
	return client
}

const request = "GET / HTTP/1.1\r\nHost: x\r\n\r\n"

func TestSlowAndIdleClientsAreDropped(t *testing.T) {
	for text, limit := range map[string]time.Duration{"": HeaderTimeout, "GET / HTTP/1.1\r\nHost: x\r\n": HeaderTimeout, request: IdleTimeout} {
		synctest.Test(t, func(t *testing.T) {
			start := time.Now()
			_, _ = io.Copy(io.Discard, connect(t, func(http.ResponseWriter, *http.Request) {}, text))
			if took := time.Since(start); took != limit {
				t.Errorf("after %q the connection lasted %v, want %v", text, took, limit)
			}
		})
	}
}

func TestAClientMustKeepReading(t *testing.T) {
	const pieces = 10
	for pause, survives := range map[time.Duration]bool{StallTimeout / 3: true, StallTimeout + time.Second: false} {
		synctest.Test(t, func(t *testing.T) {
			client := connect(t, func(w http.ResponseWriter, _ *http.Request) { _, _ = w.Write(make([]byte, pieces*writeChunk)) }, request)
			response, err := http.ReadResponse(bufio.NewReader(client), nil)
			for i := 0; i < pieces && err == nil; i++ {
				time.Sleep(pause)
				_, err = io.CopyN(io.Discard, response.Body, writeChunk)
			}
			if (err == nil) != survives {
				t.Errorf("with pauses of %v: %v", pause, err)
			}
		})
	}
}

func TestAPhraseChangesOnlyItsOwnStatusLine(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		const body = "HTTP/1.1 200 OK\r\n"
		client := connect(t, func(w http.ResponseWriter, r *http.Request) {
			if r.URL.Path == "/chosen" {
				SetPhrase(r, http.StatusOK, "Très bien")
			}
			_, _ = io.WriteString(w, body)
		}, "GET /chosen HTTP/1.1\r\nHost: x\r\n\r\n"+request)
		reader := bufio.NewReader(client)
		for _, want := range []string{"200 Très bien", "200 OK"} {
			response, err := http.ReadResponse(reader, nil)
			if err != nil {
				t.Fatal(err)
			}
			if got, _ := io.ReadAll(response.Body); response.Status != want || string(got) != body {
				t.Errorf("got %s with %q, want %s", response.Status, got, want)
			}
		}
	})
}

func TestAConnectionOutlivesItsEarlierDeadlines(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		client := connect(t, func(w http.ResponseWriter, r *http.Request) { _, _ = io.Copy(w, r.Body) }, request)
		reader := bufio.NewReader(client)
		for _, want := range []string{"", "x", "x", "x"} {
			response, err := http.ReadResponse(reader, nil)
			if err != nil {
				t.Fatal(err)
			}
			if got, _ := io.ReadAll(response.Body); string(got) != want {
				t.Fatalf("got %q, want %q", got, want)
			}
			time.Sleep(IdleTimeout - time.Second)
			for _, b := range []byte("PUT / HTTP/1.1\r\nHost: x\r\nContent-Length: 1\r\n\r\nx") {
				_, _ = client.Write([]byte{b}) // If it fails, so does the next response.
			}
		}
	})
}
