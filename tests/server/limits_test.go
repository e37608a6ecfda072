package server

import (
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fgl/fgl/ws/wire"
)

// filler is an endless body, whose length a client cannot announce.
type filler struct{}

func (filler) Read(p []byte) (int, error) {
	for i := range p {
		p[i] = 'x'
	}
	return len(p), nil
}

func chunked(size int64) io.Reader { return io.LimitReader(filler{}, size) }

func announcing(target string, size int64) string {
	return fmt.Sprintf("POST /probe%s HTTP/1.1\nHost: x\nContent-Length: %d\n\n", target, size)
}

func TestMaxBody(t *testing.T) {
	s := serve(t)
	const limit = 32 << 20
	s.want(s.do("POST /size", strings.Repeat("x", limit)), 200, strconv.Itoa(limit))
	s.want(s.dial(announcing("/size", limit+1)).answer(), 413, "--max-body")
	s.want(s.send("POST /size", chunked(limit+1)), 413, "--max-body")
}

func TestMaxBodyCountsWhatIsInflated(t *testing.T) {
	s := serve(t, func(s *site) { s.MaxBody = 100_000 })
	for size, status := range map[int64]int{100_000: 200, 100_001: 413, 20_000_000: 413} {
		packed, err := wire.Compress(chunked(size), "gzip")
		if err != nil {
			t.Fatal(err)
		}
		s.want(s.send("POST /size", bytes.NewReader(packed), "Content-Encoding: gzip"), status, "100000")
	}
}

func TestMaxUpload(t *testing.T) {
	const limit = 3 << 20
	s := serve(t, func(s *site) { s.MaxBody, s.MaxUpload = 1000, limit })
	s.want(s.send("POST /upload", chunked(limit)), 200, strconv.Itoa(limit))
	s.want(s.send("POST /upload", chunked(limit+1)), 413, "--max-upload")
	s.want(s.dial(announcing("/upload", limit+1)).answer(), 413, "--max-upload")

	// The other parts stay in memory, so --max-body holds for them.
	file := strings.Repeat("f", 100_000)
	s.want(s.do("POST /parts", multipart("file", file, "b", "{}", "note", strings.Repeat("n", 998)), asParts), 200, "n 100000")
	s.want(s.do("POST /parts", multipart("file", file, "b", "{}", "note", strings.Repeat("n", 999)), asParts), 413, "--max-body")
	s.wantNoFiles()
}

func TestMaxQueue(t *testing.T) {
	s := serve(t, withAdmin, func(s *site) { s.MaxQueue = 3 })
	release := s.occupy()
	var waiting []<-chan answer
	for n := range 3 {
		waiting = append(waiting, s.later("GET /tally", ""))
		s.awaitMetric("fglrun_queue_depth", n+1)
	}
	s.wantHeader(s.want(s.do("GET /tally", ""), 503, "--max-queue"), "Retry-After", "1")
	s.want(s.do("GET /nowhere", ""), 404, "no operation")
	release()
	for n, answered := range waiting {
		s.want(<-answered, 200, strconv.Itoa(n+1))
	}
	s.want(s.do("GET /tally", ""), 200, "4")
}

func TestMaxQueueBytes(t *testing.T) {
	s := serve(t, withAdmin, func(s *site) { s.MaxBody, s.MaxQueueBytes = 1000, 2000 })
	release := s.occupy()
	body := strings.Repeat("x", 1000)
	first, second := s.later("POST /size", body), s.later("POST /size", body)
	s.awaitMetric("fglrun_queue_bytes", 2000)
	s.wantHeader(s.want(s.do("POST /size", "x"), 503, "--max-queue-bytes"), "Retry-After", "1")
	release()
	s.want(<-first, 200, "1000")
	s.want(<-second, 200, "1000")
	s.awaitMetric("fglrun_queue_bytes", 0)
}

func TestLimitsOfShape(t *testing.T) {
	s := serve(t)
	for name, limit := range map[string]struct {
		most          int
		send          func(n int) answer
		within, words string
		status        int
	}{
		"JSON nesting": {most: 1000, status: 200, words: "limit of 1000", send: func(n int) answer {
			return s.do("POST /tree", strings.Repeat(`{"a":`, n)+"1"+strings.Repeat("}", n), asJSON)
		}},
		"XML nesting": {most: 1000, status: 400, within: "unknown element", words: "more than 1000 deep", send: func(n int) answer {
			return s.do("PUT /basket", strings.Repeat("<a>", n)+strings.Repeat("</a>", n), asXML)
		}},
		"XML markup": {most: 2 << 20, status: 200, words: "more than 2097152 tags", send: func(n int) answer {
			return s.do("PUT /basket", "<b><tag>"+strings.Repeat("=", n-4)+"</tag></b>", asXML)
		}},
		"items of a list": {most: 100_000, status: 200, within: "100000", words: "more than 100000 items", send: func(n int) answer {
			return s.do("GET /countItems?id=1"+strings.Repeat(",1", n-1), "")
		}},
		"repeated names": {most: 100_000, status: 200, within: "100000", words: "more than 100000 items", send: func(n int) answer {
			return s.do("GET /countItems?id=1"+strings.Repeat("&id=1", n-1), "")
		}},
		"parts": {most: 1000, status: 200, words: "more than 1000 parts", send: func(n int) answer {
			extra := slices.Repeat([]string{"other", ""}, n-3)
			return s.do("POST /parts", multipart(append(extra, "note", "n", "b", "{}", "file", "f")...), asParts)
		}},
		"file name": {most: 255, status: 200, words: "at most 255 bytes", send: func(n int) answer {
			return s.do("POST /upload", "x", "Content-Disposition: attachment; filename="+strings.Repeat("n", n))
		}},
	} {
		if a := limit.send(limit.most); !a.has(limit.status, limit.within) {
			t.Errorf("%s, at the limit: %v", name, a)
		}
		if a := limit.send(limit.most + 1); !a.has(400, limit.words) {
			t.Errorf("%s, past the limit: %v", name, a)
		}
	}
}

// Each item of these bodies makes a thousand values.
func TestASmallBodyCannotFillMemory(t *testing.T) {
	s := serve(t)
	for media, body := range map[string]func(int) string{
		asJSON: func(n int) string { return "[{}" + strings.Repeat(",{}", n-1) + "]" },
		asXML:  func(n int) string { return "<a>" + strings.Repeat("<element/>", n) + "</a>" },
	} {
		s.want(s.do("POST /countWide", body(4900), media), 200, "4900")
		s.want(s.do("POST /countWide", body(200_000), media), 400, "limit of 5000000 values")
	}
}

func TestHeaderSize(t *testing.T) {
	s := serve(t)
	s.want(s.do("GET /tally", "", "X-Filler: "+strings.Repeat("x", wire.MaxHeaderBytes-1000)), 200, "1")
	s.want(s.dial("GET /probe/tally HTTP/1.1\nHost: x\nX-Filler: "+strings.Repeat("x", wire.MaxHeaderBytes+5000)+"\n\n").answer(), 431, "Too Large")
}

func TestStalledConnectionsHoldNoWorker(t *testing.T) {
	s := serve(t, withAdmin)
	starts := []string{"", "GET /probe/tally HTTP/1.1\nHo", announcing("/size", 30<<20) + "x", announcing("/upload", 1000) + "x"}
	var lines []line
	for i := range 1000 {
		lines = append(lines, s.dial(starts[i%len(starts)]))
	}
	s.awaitMetric("fglrun_queue_bytes", 250)
	s.want(s.do("GET /add/1?b=2", ""), 200, "3.00")
	s.want(s.do("POST /size", strings.Repeat("x", 1<<20)), 200, "1048576")
	for _, l := range lines {
		_ = l.Close()
	}
	s.awaitMetric("fglrun_queue_bytes", 0)
	s.wantNoFiles()
}

// BenchmarkBody shows that time and memory grow in step with the size of a body.
func BenchmarkBody(b *testing.B) {
	s := serve(b)
	for _, n := range []int{30_000, 300_000} {
		var keys strings.Builder
		for i := range n {
			fmt.Fprintf(&keys, `"key%d":%[1]d,`, i)
		}
		for _, r := range [][4]string{
			{"text", "POST /size", "Content-Type: text/plain", strings.Repeat("x", 100*n)},
			{"keys", "POST /countKeys", asJSON, "{" + keys.String() + `"":0}`},
			{"json", "PUT /basket", asJSON, `{"lines":[{}` + strings.Repeat(`,{"sku":"bolt","qty":3,"price":0.25}`, n) + "]}"},
			{"xml", "PUT /basket", asXML, "<b><lines>" + strings.Repeat("<element><sku>bolt</sku><qty>3</qty></element>", n) + "</lines></b>"},
		} {
			b.Run(fmt.Sprint(r[0], "/", n), func(b *testing.B) {
				b.ReportAllocs()
				for b.Loop() {
					if a := s.do(r[1], r[3], r[2]); !a.has(200, "") {
						b.Fatal(a)
					}
				}
			})
		}
	}
}
