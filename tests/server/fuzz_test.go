package server

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"os"
	"strings"
	"testing"

	"github.com/fgl/fgl/engine"
	"github.com/fgl/fgl/tests/internal/capture"
	"github.com/fgl/fgl/ws"
)

// fuzzed are the operations that only read their input, so none may fail.
var fuzzed = [][2]string{
	{"GET", "/add/"}, {"GET", "/styles/"}, {"GET", "/countItems"}, {"GET", "/reflected"}, {"PUT", "/basket"}, {"POST", "/tree"},
	{"POST", "/countKeys"}, {"POST", "/size"}, {"POST", "/form"}, {"POST", "/parts"}, {"GET", "?"},
}

func FuzzRequestBinding(f *testing.F) {
	const line = `"sku":"é","qty":1,"price":2.5,"due":"2024-02-29","seen":"2024-02-29 10:00:00","took":"1 02:03","weight":1e3,"paid":true,"photo":"AA=="`
	f.Add(uint8(0), "7?b=1.25", "Accept: application/xml;q=0.5, text/*", "")
	f.Add(uint8(1), "1,,%33?due=2024-01-31&seen=2024-01-31T10:00:00.5Z&took=2-03&paid=1&price=1.5&code=ab", "X-Probe: a,1.5,b%2C,\nCookie: x=1; c=\"7\"", "")
	f.Add(uint8(2), "?id=1&id=2&i%64=", "", "")
	f.Add(uint8(3), "?content=a%0Ab", "X-FourJs-Environment-Variable-a: b", "")
	f.Add(uint8(4), "", asJSON+"\nAccept: application/json", `{"tag":"\u00e9","lines":[{`+line+`},null]}`)
	f.Add(uint8(4), "", asXML, `<?xml version="1.0" encoding="ISO-8859-1"?><b xmlns:x="u"><tag><![CDATA[a]]></tag><lines><element>`+
		`<qty>1</qty><due>2024-01-01</due><seen>2024-01-01T10:00:00+01:00</seen><took>P1DT2H</took><photo>AA==</photo></element></lines></b>`)
	f.Add(uint8(5), "", asJSON, `{"a":[1,2.5e3,"x",null,{"b":false}]}`)
	f.Add(uint8(6), "", asJSON+"; charset=utf-16", "\xff\xfe{\x00}\x00")
	f.Add(uint8(7), "", "Content-Type: text/plain; charset=windows-1252\nContent-Encoding: deflate", "x\x9cKLJ\x06\x00\x02M\x01'")
	f.Add(uint8(8), "", asForm, "n=1&d=01/31/2024&s=a+b%26")
	f.Add(uint8(9), "", asParts, multipart("note", "n", "b", `{"tag":"t"}`, `file; filename="a.txt"`, "f"))
	f.Add(uint8(10), "openapi.yaml&version=", "", "")

	tempDir := f.TempDir()
	var log capture.Output
	program, err := engine.Load("testdata/probe.4gl", engine.Config{Vars: []string{"DBTEMP=" + tempDir}, Stdout: io.Discard, Stderr: &log})
	if err != nil {
		f.Fatal(err)
	}
	pool, err := program.Serve(engine.Service{Config: ws.DefaultConfig()})
	if err != nil {
		f.Fatal(err)
	}
	f.Cleanup(func() { _ = pool.Shutdown(context.Background()) })

	f.Fuzz(func(t *testing.T, which uint8, rest, headers, body string) {
		operation := fuzzed[int(which)%len(fuzzed)]
		r := httptest.NewRequest(operation[0], "/", strings.NewReader(body))
		if r.URL, err = url.ParseRequestURI("/probe" + operation[1] + rest); err != nil {
			return
		}
		for header := range strings.SplitSeq(headers, "\n") {
			name, value, _ := strings.Cut(header, ": ")
			r.Header.Add(name, value)
		}
		w := httptest.NewRecorder()
		pool.ServeHTTP(w, r)
		// XML cannot hold every character that JSON can.
		if w.Code == http.StatusInternalServerError && r.Header["Accept"] != nil && strings.Contains(w.Body.String(), "cannot be written") {
			r.Header.Del("Accept")
			r.Body, w = io.NopCloser(strings.NewReader(body)), httptest.NewRecorder()
			pool.ServeHTTP(w, r)
		}
		checkRecorded(t, w, &log)
		if left, _ := os.ReadDir(tempDir); len(left) > 0 {
			t.Fatalf("%s was left behind", left[0].Name())
		}
	})
}

func checkRecorded(t *testing.T, w *httptest.ResponseRecorder, log *capture.Output) {
	media := w.Header().Get("Content-Type")
	switch {
	case w.Code >= http.StatusInternalServerError:
		t.Fatalf("got %d %s\n%s", w.Code, w.Body, log)
	case strings.HasSuffix(media, "json") && !json.Valid(w.Body.Bytes()):
		t.Fatalf("the answer is not JSON: %s", w.Body)
	}
	for name, values := range w.Header() {
		if strings.ContainsAny(strings.Join(values, ""), "\r\n\x00") {
			t.Fatalf("%s is %q", name, values)
		}
	}
}
