package server

import (
	"bytes"
	"errors"
	"net"
	"strings"
	"testing"
	"time"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/tests/internal/capture"
)

func TestAFailedHandlerCostsOneRequest(t *testing.T) {
	for operation, logged := range map[string]string{"crash": "crash() at probe.4gl:", "recurse": "more calls"} {
		s := serve(t)
		a := s.want(s.do("GET /"+operation, ""), 500, "the operation failed")
		if strings.Contains(a.body, "probe.4gl") || strings.Contains(a.body, "nothing") {
			t.Errorf("the answer shows the source: %v", a)
		}
		s.awaitLog(logged)
		s.awaitLog("id=" + a.Header.Get("X-Request-Id") + " ")
		s.want(s.do("GET /tally", ""), 200, "2")
	}
}

func TestTimeoutCancelsAHandlerAndKeepsItsVariables(t *testing.T) {
	for _, operation := range []string{"spin", "nap"} {
		var stdout capture.Output
		s := serve(t, func(s *site) { s.Timeout, s.config.Stdout = 500*time.Millisecond, &stdout })
		s.want(s.do("GET /"+operation, ""), 504, "--timeout")
		s.awaitLog(operation + "() at probe.4gl:")
		s.want(s.do("GET /tally", ""), 200, "2")
		if err := s.stop(); err != nil || stdout.String() != "" {
			t.Errorf("the server ended with %v, and printed %q", err, &stdout)
		}
	}
}

func TestARequestWaitsNoLongerThanTheTimeout(t *testing.T) {
	s := serve(t, func(s *site) { s.Timeout = 500 * time.Millisecond })
	var waiting []<-chan answer
	for range 6 {
		waiting = append(waiting, s.later("GET /nap", ""))
	}
	refused := 0
	for _, answered := range waiting {
		if a := <-answered; a.has(503, "no worker was free") {
			refused++
		} else {
			s.want(a, 504, "--timeout")
		}
	}
	if refused == 0 {
		t.Error("each request ran, however long it had waited")
	}
}

// trap is an output that panics once, when a handler writes to it.
type trap struct{ sprung bool }

func (t *trap) Write(p []byte) (int, error) {
	if !t.sprung && bytes.HasPrefix(p, []byte("panic")) {
		t.sprung = true
		panic("a fault in Go code")
	}
	return len(p), nil
}

func TestAFreshWorkerTakesOverAfterAPanic(t *testing.T) {
	s := serve(t, func(s *site) { s.config.Stdout = new(trap) })
	s.want(s.do("GET /tally", ""), 200, "1")
	s.want(s.do("GET /shout", ""), 500, "the operation failed")
	s.want(s.do("GET /tally", ""), 200, "1")
	s.awaitLog("a fault in Go code")
	s.awaitLog("its variables were reset")
}

func TestExitProgramEndsTheServerWithItsStatus(t *testing.T) {
	s := serve(t, func(s *site) { s.Workers = 3 })
	s.want(s.do("GET /leave", ""), 500, "the operation failed")
	<-s.ended
	if exit, is := errors.AsType[*builtins.Exit](s.stop()); !is || exit.Status != 7 {
		t.Errorf("the server ended with %v", s.stop())
	}
}

func TestStoppingFinishesTheAcceptedRequests(t *testing.T) {
	s := serve(t, withAdmin)
	release := s.occupy()
	queued := s.later("GET /tally", "")
	s.awaitMetric("fglrun_queue_depth", 1)
	arriving := s.dial(announcing("/size", 4) + "ab")
	s.awaitMetric("fglrun_queue_bytes", 2)
	s.dial("")

	stopped := make(chan error, 1)
	go func() { stopped <- s.stop() }()
	s.await("the port to close", func() bool {
		conn, err := net.Dial("tcp", s.address)
		return err != nil || conn.Close() != nil
	})
	s.want(s.admin("/readyz"), 503, "not ready")
	s.want(s.admin("/healthz"), 200, "ok")
	release()
	s.want(<-queued, 200, "1")
	s.want(arriving.say("cd").answer(), 200, "4")
	if err := <-stopped; err != nil {
		t.Error(err)
	}
}

func TestAClientThatHangsUpDoesNotCancelItsRequest(t *testing.T) {
	s := serve(t, withAdmin)
	release := s.occupy()
	gone := s.dial("GET /probe/tally HTTP/1.1\nHost: x\n\n")
	s.awaitMetric("fglrun_queue_depth", 1)
	_ = gone.Close()
	release()
	s.want(s.do("GET /tally", ""), 200, "2")
}
