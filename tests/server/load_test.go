package server

import (
	"cmp"
	"fmt"
	"os"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/fgl/fgl/ws"
)

// ask sends request n of a mix, of which a tenth are bad. Each has values of its
// own, so an answer shows whatever it got from another.
func (s *site) ask(n int) (a answer, right bool) {
	tag := "t" + strconv.Itoa(n)
	tagged := `{"tag":"` + tag + `"}`
	mirror := func(mode, body string) (answer, string) {
		target := "/mirror/" + tag + "?mode=" + mode
		return s.do("POST "+target, body, "X-FourJs-Environment-Variable-TAG: "+tag), s.url + target + "|" + tag
	}
	switch n % 10 {
	case 0:
		return s.askBadly(n, tag)
	case 1, 2:
		a, seen := mirror("plain", tagged)
		return a, a.is(200, seen+"|"+tag+"||") && a.Header.Get("X-Tag") == tag
	case 3:
		a, seen := mirror("plain", "")
		return a, a.is(200, seen+"||1|") && a.Status == "200 OK"
	case 4:
		a, _ := mirror("refuse", tagged)
		return a, a.is(409, tagged) && a.Status == "409 Probe fault" && a.Header.Get("X-Tag") == ""
	case 5:
		body := fmt.Sprintf(`{"tag":"%s","lines":[{"qty":%d,"price":%d.25}]}`, tag, n%30_000, n%999_999)
		a = s.do("PUT /basket", body, asJSON)
		return a, a.is(200, body)
	case 6:
		a = s.do("PUT /basket", "<b><tag>"+tag+"</tag></b>", asXML, "Accept: application/xml")
		return a, a.has(200, "<tag>"+tag+"</tag>")
	case 7:
		if n%100 == 7 {
			a = s.do("POST /parts", multipart("note", tag, "b", tagged, "file", tag), asParts)
			return a, a.has(200, fmt.Sprintf("%s %d\r", tag, len(tag))) && a.has(200, `"tag":"`+tag+`"`)
		}
	}
	a = s.do(fmt.Sprintf("GET /add/%d?b=0.05", n), "")
	return a, a.is(200, fmt.Sprintf("%d.05", n))
}

func (s *site) askBadly(n int, tag string) (a answer, right bool) {
	r := []struct {
		status             int
		line, header, body string
		part               string
	}{
		{400, "GET /add/" + tag + "?b=1", asJSON, "", "'" + tag + "'"},
		{404, "GET /" + tag, asJSON, "", tag},
		{405, "DELETE /add/1", asJSON, "", "only GET"},
		{400, "PUT /basket", asJSON, `{"tag":"` + tag, "not valid"},
		{400, "PUT /basket", asXML, "<b><" + tag + "/></b>", tag},
		{415, "PUT /basket", "Content-Type: text/" + tag, "x", tag},
		{413, "POST /size", asJSON, strings.Repeat("x", int(s.MaxBody)+1), "--max-body"},
		{401, "GET /whoami", "Authorization: Bearer " + tag, "", "credentials"},
		{500, "POST /mirror/" + tag + "?mode=crash", asJSON, "", "failed"},
		{500, "POST /upload?fail=1", asJSON, tag, "failed"},
	}[n/10%10]
	a = s.do(r.line, r.body, r.header)
	return a, a.has(r.status, r.part)
}

// load sends the requests from first to last on 16 connections.
func (s *site) load(first, last int) {
	var next atomic.Int64
	var clients sync.WaitGroup
	for range 16 {
		clients.Go(func() {
			for n := first + int(next.Add(1)) - 1; n <= last && !s.t.Failed(); n = first + int(next.Add(1)) - 1 {
				if a, right := s.ask(n); !right {
					s.t.Errorf("request %d: %v", n, a)
				}
			}
		})
	}
	clients.Wait()
}

func underLoad(s *site) { s.Workers, s.MaxBody, s.Log = 4, 2000, ws.LogOff }

func TestNoRequestSeesAnother(t *testing.T) {
	serve(t, underLoad, withAdmin).load(1, 4000)
}

// footprint is what the process holds. Descriptors are counted where /proc lists them.
type footprint struct{ heap, goroutines, descriptors int }

func (s *site) footprint() footprint {
	s.wantNoFiles()
	s.client.CloseIdleConnections()
	for goroutines := -1; goroutines != runtime.NumGoroutine(); time.Sleep(200 * time.Millisecond) {
		goroutines = runtime.NumGoroutine()
	}
	runtime.GC()
	runtime.GC() // The first leaves what the pools hold.
	var memory runtime.MemStats
	runtime.ReadMemStats(&memory)
	descriptors, _ := os.ReadDir("/proc/self/fd")
	return footprint{int(memory.HeapAlloc), runtime.NumGoroutine(), len(descriptors)}
}

// FGLRUN_TEST_SOAK sets the number of requests.
func TestSoak(t *testing.T) {
	total, err := strconv.Atoi(cmp.Or(os.Getenv("FGLRUN_TEST_SOAK"), "20000"))
	if err != nil {
		t.Fatal(err)
	}
	s := serve(t, underLoad, withAdmin)
	s.load(1, total/10)
	early := s.footprint()
	s.load(total/10+1, total)
	late := s.footprint()
	t.Logf("after %d requests %+v, after %d %+v", total/10, early, total, late)
	const noise = 256 << 10
	if late.heap > early.heap+noise || late.goroutines > early.goroutines || late.descriptors > early.descriptors {
		t.Error("the server has grown")
	}
}
