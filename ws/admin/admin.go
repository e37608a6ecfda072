// Package admin reports a server's health, and its figures in Prometheus's text format.
package admin

import (
	"cmp"
	"fmt"
	"io"
	"maps"
	"net/http"
	"runtime"
	"slices"
	"strings"
	"sync"
	"time"
)

// State is a server at one moment.
type State struct {
	Ready                   bool
	Workers, Busy           int
	Queued, QueuedBodyBytes int64
}

// bounds are the upper ends of the latency buckets, in seconds.
var bounds = [...]float64{.001, .0025, .005, .01, .025, .05, .1, .25, .5, 1, 2.5, 5, 10, 30, 60}

type series struct {
	statuses map[int]uint64
	buckets  [len(bounds) + 1]uint64
	seconds  float64
}

// Metrics counts requests. The zero value is ready, and safe for concurrent use.
type Metrics struct {
	mu         sync.Mutex
	operations map[string]*series
}

// Observe counts one request. The operation's name must not come from the client.
func (m *Metrics) Observe(operation string, status int, took time.Duration) {
	m.mu.Lock()
	defer m.mu.Unlock()
	s := m.operations[operation]
	if s == nil {
		if m.operations == nil {
			m.operations = map[string]*series{}
		}
		s = &series{statuses: map[int]uint64{}}
		m.operations[operation] = s
	}
	bucket, _ := slices.BinarySearch(bounds[:], took.Seconds())
	s.statuses[status]++
	s.buckets[bucket]++
	s.seconds += took.Seconds()
}

// Handler serves /healthz, /readyz and /metrics.
func Handler(m *Metrics, state func() State) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Content-Type", "text/plain; version=0.0.4; charset=utf-8")
		switch now := state(); {
		case r.URL.Path == "/readyz" && !now.Ready:
			http.Error(w, "not ready", http.StatusServiceUnavailable)
		case r.URL.Path == "/healthz" || r.URL.Path == "/readyz":
			_, _ = io.WriteString(w, "ok\n")
		case r.URL.Path == "/metrics":
			_, _ = io.WriteString(w, m.text()+now.text())
		default:
			http.Error(w, "this address serves /healthz, /readyz and /metrics", http.StatusNotFound)
		}
	})
}

func header(name, kind, help string) string {
	return fmt.Sprintf("# HELP %s %s\n# TYPE %[1]s %[3]s\n", name, help, kind)
}

func (m *Metrics) text() string {
	const total, latency = "fglrun_requests_total", "fglrun_request_duration_seconds"
	var counts, times strings.Builder
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`)
	m.mu.Lock()
	defer m.mu.Unlock()
	for _, name := range slices.Sorted(maps.Keys(m.operations)) {
		s, label := m.operations[name], `operation="`+escape.Replace(cmp.Or(name, "none"))+`"`
		for _, status := range slices.Sorted(maps.Keys(s.statuses)) {
			fmt.Fprintf(&counts, "%s{%s,status=\"%d\"} %d\n", total, label, status, s.statuses[status])
		}
		var sum uint64
		for i, n := range s.buckets {
			bound := "+Inf"
			if sum += n; i < len(bounds) {
				bound = fmt.Sprint(bounds[i])
			}
			fmt.Fprintf(&times, "%s_bucket{%s,le=%q} %d\n", latency, label, bound, sum)
		}
		fmt.Fprintf(&times, "%s_sum{%s} %g\n%[1]s_count{%[2]s} %[4]d\n", latency, label, s.seconds, sum)
	}
	return header(total, "counter", "Requests that were answered.") + counts.String() +
		header(latency, "histogram", "Time from a request's headers to its response.") + times.String()
}

func (s State) text() string {
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	gauge := func(name, help string, value any) string {
		return header(name, "gauge", help) + fmt.Sprintln(name, value)
	}
	return gauge("fglrun_queue_depth", "Requests that wait for a worker.", s.Queued) +
		gauge("fglrun_queue_bytes", "Bytes of request bodies in memory.", s.QueuedBodyBytes) +
		gauge("fglrun_workers", "Workers that take requests.", s.Workers) +
		gauge("fglrun_workers_busy", "Workers that are serving a request.", s.Busy) +
		gauge("go_goroutines", "Goroutines that exist.", runtime.NumGoroutine()) +
		gauge("go_memstats_heap_inuse_bytes", "Bytes of the heap that are in use.", memory.HeapInuse)
}
