package server

import (
	"context"
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"testing"

	"github.com/fgl/fgl/engine"
	"github.com/fgl/fgl/ws"
)

func TestTheLogHasALineForEachRequestAndNoSecret(t *testing.T) {
	s := serve(t, func(s *site) { s.Log = ws.LogJSON })
	own := s.want(s.do("POST /size?token=secret", "secret", "Authorization: Bearer secret"), 200, "6").Header.Get("X-Request-Id")
	s.wantHeader(s.want(s.do("GET /a%0Ab", "", "X-Request-Id: from-proxy"), 404, ""), "X-Request-Id", "from-proxy")
	_ = s.stop()
	type entry struct {
		Msg, Method, Path, Operation string
		Status                       int
	}
	logged := map[string]entry{}
	for text := range strings.Lines(s.log.String()) {
		var e struct {
			entry
			ID string
		}
		if err := json.Unmarshal([]byte(text), &e); err != nil || strings.Contains(text, "secret") {
			t.Errorf("%v in %s", err, text)
		}
		logged[e.ID] = e.entry
	}
	if logged[own] != (entry{"request", "POST", "/probe/size", "probe.size", 200}) || logged["from-proxy"] != (entry{"request", "GET", "/probe/a\nb", "", 404}) {
		t.Errorf("the entries are %+v", logged)
	}
}

func TestLogFormats(t *testing.T) {
	for format, want := range map[ws.LogFormat][3]bool{ws.LogText: {true, true, true}, ws.LogErrors: {true, false, true}, ws.LogOff: {}} {
		s := serve(t, func(s *site) { s.Log = format })
		s.want(s.do("GET /crash", ""), 500, "")
		_ = s.stop()
		for i, part := range []string{s.url + "?docs", "msg=request", "level=ERROR"} {
			if strings.Contains(s.log.String(), part) != want[i] {
				t.Errorf("--log %s: %q should be logged: %v", format, part, want[i])
			}
		}
	}
}

func TestTheTraceMasksCredentials(t *testing.T) {
	s := serve(t, func(s *site) { s.config.Vars = append(s.config.Vars, "FGLWSDEBUG=3") })
	s.want(s.do("POST /tree?access_token=hush&page=2", `{"user":"ada","password":"hush"}`,
		asJSON, "Authorization: Basic hush", "Cookie: id=hush", "X-Api-Key: hush"), 200, "hush")
	for _, part := range []string{"> POST /probe/tree?access_token=***&page=2", `< {"user":"ada","password":"***"}`, "< HTTP/1.1 200 OK"} {
		s.awaitLog(part)
	}
	if strings.Contains(s.log.String(), "hush") {
		t.Error("the trace shows a credential")
	}
}

func TestAdmin(t *testing.T) {
	s := serve(t, withAdmin, func(s *site) { s.Workers = 2 })
	s.want(s.admin("/healthz"), 200, "ok")
	s.want(s.admin("/readyz"), 200, "ok")
	s.want(s.admin("/probe/tally"), 404, "/metrics")
	s.want(s.do("GET http://"+s.address+"/metrics", ""), 404, "no service")
	for _, target := range []string{"/add/1?b=1", "/add/2?b=1", "/add/x?b=1", "/chosen-by-the-client"} {
		s.do("GET "+target, "")
	}
	for name, value := range map[string]int{
		`fglrun_requests_total{operation="probe.add",status="200"}`:               2,
		`fglrun_requests_total{operation="probe.add",status="400"}`:               1,
		`fglrun_requests_total{operation="none",status="404"}`:                    2,
		`fglrun_request_duration_seconds_bucket{operation="probe.add",le="+Inf"}`: 3,
		`fglrun_request_duration_seconds_count{operation="probe.add"}`:            3,
		"fglrun_workers": 2, "fglrun_workers_busy": 0, "fglrun_queue_depth": 0,
	} {
		s.awaitMetric(name, value)
	}
}

// certificate gives the PEM files of a certificate for 127.0.0.1, and a client that trusts it.
func certificate(t testing.TB) (cert, key string, client *http.Client) {
	model := httptest.NewTLSServer(nil)
	defer model.Close()
	save := func(kind string, der []byte) string {
		return write(t, filepath.Join(t.TempDir(), "tls.pem"), string(pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: der})))
	}
	return save("CERTIFICATE", model.Certificate().Raw),
		save("PRIVATE KEY", must(x509.MarshalPKCS8PrivateKey(model.TLS.Certificates[0].PrivateKey))), model.Client()
}

func withTLS(s *site) { s.TLSCert, s.TLSKey, s.client = certificate(s.t) }

func TestTLS(t *testing.T) {
	s := serve(t, withTLS)
	s.want(s.do("GET /tally", ""), 400, "https://")
	s.url = "https://" + s.address + "/probe"
	s.awaitLog(s.url + "?docs")
	if a := s.do("GET /reflected?content=x", ""); a.err != nil || a.Status != "215 fine" {
		t.Errorf("got %v", a)
	}
	s.want(s.do("GET ?openapi.json", ""), 200, `"url":"`+s.url+`"`)
	s.want(s.do("GET /tally", ""), 200, "1")
}

func TestCORS(t *testing.T) {
	const app, allow = "https://app.test", "Access-Control-Allow-Origin"
	s := serve(t, func(s *site) { s.CORS = []string{app} })
	a := s.want(s.do("OPTIONS /whoami", "", "Origin: "+app, "Access-Control-Request-Method: GET", "Access-Control-Request-Headers: authorization"), 204, "")
	s.wantHeader(a, allow, app)
	s.wantHeader(a, "Access-Control-Allow-Methods", "GET")
	s.wantHeader(a, "Access-Control-Allow-Headers", "authorization")
	a = s.want(s.do("GET /whoami", "", "Origin: "+app), 401, "")
	s.wantHeader(a, allow, app)
	s.wantHeader(a, "Vary", "Origin")
	s.wantHeader(s.want(s.do("GET /tally", "", "Origin: "+app+".other.test"), 200, ""), allow, "")
	s.wantHeader(s.want(s.do("OPTIONS /tally", "", "Origin: null", "Access-Control-Request-Method: GET"), 405, ""), allow, "")

	s = serve(t, func(s *site) { s.CORS = []string{"*"} })
	s.wantHeader(s.want(s.do("GET /tally", "", "Origin: "+app), 200, ""), allow, "*")
	s = serve(t)
	s.wantHeader(s.want(s.do("GET /tally", "", "Origin: "+app), 200, ""), allow, "")
}

func TestBasePathAndPublicURL(t *testing.T) {
	for public, shown := range map[string]string{
		"https://api.test": "https://api.test/gas/ws/r/shop/probe", "https://api.test/v/": "https://api.test/v/probe",
	} {
		s := serve(t, func(s *site) { s.BasePath, s.PublicURL, s.NoScopeCheck = "/gas/ws/r/shop/", public, true })
		s.want(s.do("GET /tally", ""), 404, "no service")
		root := "http://" + s.address
		s.url = root + "/gas/ws/r/shop/probe"
		s.want(s.do("GET /whoami?a=1", ""), 200, `"BaseURL":"`+shown+`","RequestURL":"`+shown+`/whoami?a=1"`)
		s.want(s.do("GET ?openapi.json", ""), 200, `"url":"`+shown+`"`)
		s.want(s.do("GET "+root+"/.well-known/api-catalog", ""), 200, `"anchor":"`+shown+`"`)
		s.want(s.do("GET ?docs", ""), 200, "<title>probe</title>")
	}
}

func TestNoDocs(t *testing.T) {
	s := serve(t, func(s *site) { s.NoDocs = true })
	s.want(s.do("GET ?docs", ""), 404, "no operation")
	s.want(s.do("GET ?docs=swagger-ui.css", ""), 404, "no operation")
	s.want(s.do("GET ?openapi.json", ""), 200, "paths")
	if strings.Contains(s.log.String(), "?docs") {
		t.Error("the log gives the address of the page")
	}
}

func TestASettingThatCannotWorkIsNamed(t *testing.T) {
	running, empty := serve(t), write(t, filepath.Join(t.TempDir(), "empty"), `{"keys":[]}`)
	for words, change := range map[string]func(*engine.Service){
		"--listen HOST:PORT": func(s *engine.Service) { s.Listen = running.address },
		"--admin HOST:PORT":  func(s *engine.Service) { s.Admin = running.address },
		"go together":        func(s *engine.Service) { s.TLSCert = empty },
		"--tls-cert":         func(s *engine.Service) { s.TLSCert, s.TLSKey = empty, empty },
		"no usable key":      func(s *engine.Service) { s.KeySet = empty },
		"need --jwks":        func(s *engine.Service) { s.Audience = "probe" },
		"--cors":             func(s *engine.Service) { s.CORS = []string{"app.test"} },
		"--public-url":       func(s *engine.Service) { s.PublicURL = "api.test" },
		"--workers":          func(s *engine.Service) { s.Workers = 0 },
		"--init":             func(s *engine.Service) { s.Init = "add" },
	} {
		service := running.Service
		change(&service)
		if _, err := engine.Open(context.Background(), running.module, running.config, service); err == nil || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, want an error about %s", err, words)
		}
	}
}
