package server

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"net"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/fgl/fgl/engine"
	"github.com/fgl/fgl/tests/internal/capture"
	"github.com/fgl/fgl/ws"
)

// patience bounds a wait for what should happen at once.
const patience = 60 * time.Second

// site is a served module, and a client of it.
type site struct {
	engine.Service
	config engine.Config
	module string
	watch  bool

	t       testing.TB
	address string
	client  *http.Client
	url     string // of the service
	tempDir string
	log     capture.Output
	// stop does what SIGTERM does, and ended closes when the server has stopped or is stopping.
	stop  func() error
	ended chan struct{}
}

func newSite(t testing.TB, changes []func(*site)) *site {
	s := &site{t: t, module: "testdata/probe.4gl", tempDir: t.TempDir(), ended: make(chan struct{})}
	s.Config, s.Name = ws.DefaultConfig(), "probe"
	s.Listen = "127.0.0.1:0"
	s.config = engine.Config{Vars: []string{"LANG=C.UTF-8", "DBTEMP=" + s.tempDir}, Stdout: io.Discard, Stderr: &s.log}
	s.client = &http.Client{Timeout: patience, Transport: &http.Transport{MaxIdleConnsPerHost: 64}}
	for _, change := range changes {
		change(s)
	}
	t.Cleanup(func() {
		s.client.CloseIdleConnections()
		if s.stop != nil {
			_ = s.stop()
		}
		if t.Failed() {
			t.Logf("the server's log:\n%.5000s", &s.log)
		}
	})
	return s
}

// serve starts testdata/probe.4gl, after the changes to its settings.
func serve(t testing.TB, changes ...func(*site)) *site {
	t.Helper()
	s := newSite(t, changes)
	ctx, cancel := context.WithCancel(context.Background())
	station, err := engine.Open(ctx, s.module, s.config, s.Service)
	if err != nil {
		t.Fatal(err)
	}
	go func() {
		defer close(s.ended)
		station.Run(ctx, s.watch)
	}()
	s.address, s.url = station.Addr(), "http://"+station.Addr()+"/probe"
	s.stop = sync.OnceValue(func() error {
		cancel()
		<-s.ended
		return station.Close(context.Background())
	})
	return s
}

// serveMain is serve for a MAIN, whose statements follow Start().
func serveMain(t testing.TB, statements string, changes ...func(*site)) *site {
	t.Helper()
	s := newSite(t, changes)
	s.config.Vars = append(s.config.Vars, "FGLLDPATH=testdata")
	program, err := engine.Load(write(t, filepath.Join(t.TempDir(), "main.4gl"), `IMPORT com IMPORT os MAIN
		CALL com.WebServiceEngine.RegisterRestService("probe", "probe")
		CALL com.WebServiceEngine.Start()
		`+statements+"\nEND MAIN"), s.config)
	if err != nil {
		t.Fatal(err)
	}
	instance := must(program.NewInstance())
	main := program.NewMain(instance, s.Config)
	go func() {
		defer close(s.ended)
		err = errors.Join(main.Run(context.Background()), instance.Close())
	}()
	s.stop = func() error {
		main.StopServing()
		<-s.ended
		return err
	}
	s.awaitLog("?docs")
	s.url = s.logged("Serving ")
	s.address = must(url.Parse(s.url)).Host
	return s
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// withAdmin opens the admin port, and logs its address.
func withAdmin(s *site) { s.Admin = "127.0.0.1:0" }

// answer is a response, or else the error that came in its place.
type answer struct {
	*http.Response
	body string
	err  error
}

func (a answer) String() string {
	if a.err != nil {
		return a.err.Error()
	}
	return fmt.Sprintf("%s %.300s", a.Status, a.body)
}

func (a answer) is(status int, body string) bool {
	return a.err == nil && a.StatusCode == status && a.body == body
}

func (a answer) has(status int, part string) bool {
	return a.err == nil && a.StatusCode == status && strings.Contains(a.body, part)
}

func answerOf(response *http.Response, err error) answer {
	if err != nil {
		return answer{err: err}
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	return answer{response, string(body), err}
}

// send takes a request line such as "GET /tally", and headers such as "Accept: */*".
// Any goroutine may call it.
func (s *site) send(line string, body io.Reader, headers ...string) answer {
	method, target, _ := strings.Cut(line, " ")
	if !strings.HasPrefix(target, "http") {
		target = s.url + target
	}
	request, err := http.NewRequest(method, target, body)
	if err != nil {
		return answer{err: err}
	}
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		request.Header.Add(name, value)
	}
	return answerOf(s.client.Do(request))
}

func (s *site) do(line, body string, headers ...string) answer {
	return s.send(line, strings.NewReader(body), headers...)
}

// later sends a request without waiting for its answer.
func (s *site) later(line, body string) <-chan answer {
	answered := make(chan answer, 1)
	go func() { answered <- s.do(line, body) }()
	return answered
}

// want checks an answer's status, and a part of its body.
func (s *site) want(a answer, status int, part string) answer {
	s.t.Helper()
	if !a.has(status, part) {
		s.t.Fatalf("got %v, want %d with %q", a, status, part)
	}
	return a
}

func (s *site) wantHeader(a answer, name, value string) {
	s.t.Helper()
	if got := a.Header.Get(name); got != value {
		s.t.Errorf("%s is %q, want %q", name, got, value)
	}
}

func (s *site) await(what string, holds func() bool) {
	s.t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(5 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatalf("waited in vain for %s", what)
		}
	}
}

func (s *site) awaitLog(part string) {
	s.t.Helper()
	s.await("the log to say "+part, func() bool { return strings.Contains(s.log.String(), part) })
}

// logged gives the rest of the first line of the log that has a text.
func (s *site) logged(text string) string {
	s.awaitLog(text)
	_, rest, _ := strings.Cut(s.log.String(), text)
	rest, _, _ = strings.Cut(rest, "\n")
	return rest
}

// admin asks the admin port.
func (s *site) admin(path string) answer {
	return s.do("GET "+s.logged(`"health and metrics" url=`)+path, "")
}

func (s *site) awaitMetric(name string, value int) {
	s.t.Helper()
	line := name + " " + strconv.Itoa(value)
	s.await(line, func() bool { return s.admin("/metrics").has(200, "\n"+line+"\n") })
}

// occupy keeps the only worker of a site withAdmin busy, until the result is called.
func (s *site) occupy() (release func()) {
	s.t.Helper()
	file := filepath.Join(s.t.TempDir(), "released")
	answered := s.later("GET /hold?file="+url.QueryEscape(file), "")
	release = sync.OnceFunc(func() {
		write(s.t, file, "")
		s.want(<-answered, 200, "released")
	})
	s.t.Cleanup(release)
	s.awaitMetric("fglrun_workers_busy", 1)
	return release
}

func (s *site) wantNoFiles() {
	s.t.Helper()
	s.await("the temporary folder to be empty", func() bool {
		entries, err := os.ReadDir(s.tempDir)
		return err == nil && len(entries) == 0
	})
}

// line is a connection on which a test writes the bytes itself.
type line struct {
	net.Conn
	reader *bufio.Reader
}

func (s *site) dial(text string) line {
	s.t.Helper()
	conn, err := net.Dial("tcp", s.address)
	if err != nil {
		s.t.Fatal(err)
	}
	s.t.Cleanup(func() { _ = conn.Close() })
	_ = conn.SetDeadline(time.Now().Add(patience))
	return line{conn, bufio.NewReader(conn)}.say(text)
}

// say sends a text with CRLF line ends. If that fails, so does the next answer.
func (l line) say(text string) line {
	_, _ = io.WriteString(l, strings.ReplaceAll(text, "\n", "\r\n"))
	return l
}

func (l line) answer() answer { return answerOf(http.ReadResponse(l.reader, nil)) }

func write(t testing.TB, path, text string) string {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

const (
	asJSON  = "Content-Type: application/json"
	asXML   = "Content-Type: application/xml"
	asForm  = "Content-Type: application/x-www-form-urlencoded"
	asParts = "Content-Type: multipart/form-data; boundary=B"
)

// multipart gives a body for asParts, from names and contents in turn.
func multipart(pairs ...string) string {
	var body strings.Builder
	for i := 0; i < len(pairs); i += 2 {
		fmt.Fprintf(&body, "--B\r\nContent-Disposition: form-data; name=%s\r\n\r\n%s\r\n", pairs[i], pairs[i+1])
	}
	return body.String() + "--B--\r\n"
}
