package server

import (
	"net"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"
)

func TestAValueThatDoesNotFitIsRefusedByName(t *testing.T) {
	s := serve(t)
	lineOf := func(members string) string { return `{"lines":[{` + members + `}]}` }
	element := func(members string) string { return "<b><lines><element>" + members + "</element></lines></b>" }
	for _, r := range [][4]string{
		{"'a'", "GET /add/2147483648?b=1"}, {"'a'", "GET /add/-2147483648?b=1"}, {"'a'", "GET /add/1.5?b=1"}, {"'a'", "GET /add/0x10?b=1"},
		{"'b'", "GET /add/1?b=1000000"}, {"'b'", "GET /add/1?b=1,5"}, {"'b'", "GET /add/1?b=1e999999999"}, {"'b'", "GET /add/1?b=NaN"},
		{"'b'", "GET /add/1?b=1&b=2"}, {"'b'", "GET /add/1?b=%zz"},
		{"'ids'", "GET /styles/1,9223372036854775808"}, {"'due'", "GET /styles/1?due=2023-02-29"}, {"'due'", "GET /styles/1?due=13/13/2024"},
		{"'seen'", "GET /styles/1?seen=2024-01-01+25:00:00"}, {"'took'", "GET /styles/1?took=1-12"}, {"'paid'", "GET /styles/1?paid=2"},
		{"'price'", "GET /styles/1?price=ten"}, {"'code'", "GET /styles/1?code=%ff"},
		{"'c'", "GET /styles/1", "Cookie: c=128"}, {"'X-Probe.k'", "GET /styles/1", "X-Probe: k,1e39"},
		{"'n'", "POST /form", asForm, "n=x"}, {"'d'", "POST /form", asForm, "d=2024-04-31"},
		{"qty", "PUT /basket", asJSON, lineOf(`"qty":32768`)}, {"price", "PUT /basket", asJSON, lineOf(`"price":999999.995`)},
		{"due", "PUT /basket", asJSON, lineOf(`"due":"2024-02-30"`)}, {"weight", "PUT /basket", asJSON, lineOf(`"weight":1e400`)},
		{"qty", "PUT /basket", asXML, element("<qty>-32768</qty>")}, {"due", "PUT /basket", asXML, element("<due>soon</due>")},
		{"'b'", "POST /parts", asParts, multipart("note", "n", "b", "", "file", "f")},
	} {
		var headers []string
		if r[2] != "" {
			headers = r[2:3]
		}
		if a := s.do(r[1], r[3], headers...); !a.has(400, r[0]) {
			t.Errorf("%s: got %v, want 400 about %s", r[1:], a, r[0])
		}
	}
}

func TestALineBreakCannotSplitAResponse(t *testing.T) {
	s := serve(t)
	l := s.dial("GET /probe/reflected?content=a%0D%0AX-Forged:+1%0D%0A%0D%0Abody HTTP/1.1\nHost: x\n\n" +
		"GET /probe/gated HTTP/1.1\nHost: x\n\nGET /probe/tally HTTP/1.1\nHost: x\n\n")
	for _, want := range [][2]string{{"215 fine", ""}, {"418 no  X-Forged: 1    body", ""}, {"200 OK", "1"}} {
		if a := l.answer(); a.err != nil || a.Status != want[0] || a.body != want[1] || a.Header.Get("X-Forged") != "" {
			t.Fatalf("got %v, want %q", a, want)
		}
	}
}

func TestAnUploadStaysInItsFolderAndIsRemoved(t *testing.T) {
	s := serve(t)
	for _, name := range []string{
		`filename="../../a.txt"`, `filename="/a.txt"`, `filename="..\\..\\a.txt"`, `filename*=UTF-8''..%2F..%2Fa.txt`, `filename=".."`, `filename="b/"`,
	} {
		path := s.want(s.do("POST /upload", "abc", "Content-Disposition: attachment; "+name), 200, "3").Header.Get("X-Path")
		if path != filepath.Clean(path) || !strings.HasPrefix(path, filepath.Join(s.tempDir, "fglrun-upload-")) {
			t.Errorf("%s was saved as %s", name, path)
		}
	}
	s.want(s.do("POST /upload", "abc", "Content-Disposition: attachment; filename*=UTF-8''a%00b"), 400, "file name")
	s.want(s.do("POST /upload?fail=true", "abc"), 500, "failed")
	s.want(s.do("POST /upload?fail=maybe", "abc"), 400, "'fail'")
	s.want(s.do("POST /parts", multipart("file", "f"), asParts), 400, "'note' is missing")
	cut := s.dial(announcing("/upload", 10) + "abc")
	_ = cut.Conn.(*net.TCPConn).CloseWrite()
	s.want(cut.answer(), 400, "cut short")
	s.wantNoFiles()
}

func TestXMLEntitiesAreNeitherFetchedNorExpanded(t *testing.T) {
	s := serve(t)
	other := httptest.NewServer(http.HandlerFunc(func(http.ResponseWriter, *http.Request) { t.Error("the server fetched a URL") }))
	defer other.Close()
	file := write(t, filepath.Join(t.TempDir(), "entity"), "hidden")
	for _, entity := range []string{`"hidden"`, `SYSTEM "file://` + file + `"`, `SYSTEM "` + other.URL + `"`} {
		a := s.do("PUT /basket", "<!DOCTYPE b [<!ENTITY e "+entity+">]><b><tag>&e;</tag></b>", asXML)
		if !a.has(400, "&e;") || strings.Contains(a.body, "hidden") {
			t.Errorf("%s: %v", entity, a)
		}
	}
	s.want(s.do("PUT /basket", `<!DOCTYPE b SYSTEM "`+other.URL+`"><b><tag>a&amp;b</tag></b>`, asXML), 200, `"a&b"`)
}
