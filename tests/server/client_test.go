package server

import (
	"context"
	"crypto/md5"
	"fmt"
	"io"
	"log"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/fgl/fgl/engine"
	"github.com/fgl/fgl/tests/internal/capture"
)

// fetchWith runs a program that sets a com.HttpRequest named r up and sends it. It
// gives the response's status and text, or the error.
func fetchWith(t *testing.T, url, setUp string, vars ...string) string {
	t.Helper()
	var stdout capture.Output
	program, err := engine.Load(write(t, filepath.Join(t.TempDir(), "main.4gl"), fmt.Sprintf(`IMPORT com MAIN
		VAR r = com.HttpRequest.Create(%q)
		TRY
			%s
			CALL r.doRequest()
			VAR a = r.getResponse()
			DISPLAY SFMT("%%1 %%2", a.getStatusCode(), a.getTextResponse())
		CATCH
			DISPLAY SFMT("%%1 %%2", status, sqlca.sqlerrm)
		END TRY
		END MAIN`, url, setUp)), engine.Config{Vars: append(vars, "LANG=C.UTF-8"), Stdout: &stdout})
	if err != nil {
		t.Fatal(err)
	}
	instance := must(program.NewInstance())
	if err := program.Run(context.Background(), instance); err != nil || instance.Close() != nil {
		t.Fatal(err)
	}
	return strings.TrimSpace(stdout.String())
}

func TestTheClientVerifiesTLSUnlessToldNotTo(t *testing.T) {
	peer := httptest.NewUnstartedServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = io.WriteString(w, "secure") }))
	peer.Config.ErrorLog = log.New(io.Discard, "", 0)
	peer.StartTLS()
	defer peer.Close()
	cert, _, _ := certificate(t)
	profile := write(t, filepath.Join(t.TempDir(), "profile"), fmt.Sprintf("security.global.ca = %q\n", cert))
	if got := fetchWith(t, peer.URL, ""); !strings.HasPrefix(got, "-15553 ") || !strings.Contains(got, "certificate") {
		t.Errorf("with an unknown certificate: %s", got)
	}
	for _, got := range []string{fetchWith(t, peer.URL, "CALL r.setVerifyServer(FALSE)"), fetchWith(t, peer.URL, "", "FGLPROFILE="+profile)} {
		if got != "200 secure" {
			t.Errorf("got %s", got)
		}
	}
}

// knowsDigest checks an answer to the challenge below, as RFC 7616 computes it.
func knowsDigest(r *http.Request) bool {
	hash := func(parts ...string) string { return fmt.Sprintf("%x", md5.Sum([]byte(strings.Join(parts, ":")))) }
	given := map[string]string{}
	for _, match := range regexp.MustCompile(`(\w+)="?([^",]*)`).FindAllStringSubmatch(r.Header.Get("Authorization"), -1) {
		given[match[1]] = match[2]
	}
	return given["response"] == hash(hash("ada", "shop", "pw"), "n1", given["nc"], given["cnonce"], "auth", hash(r.Method, r.RequestURI))
}

func TestTheClient(t *testing.T) {
	basic := func(w http.ResponseWriter, r *http.Request) {
		if name, password, _ := r.BasicAuth(); name+password != "adapw" {
			w.Header().Set("WWW-Authenticate", `Basic realm="shop"`)
			w.WriteHeader(http.StatusUnauthorized)
		}
	}
	other := httptest.NewServer(http.HandlerFunc(basic))
	defer other.Close()
	routes := http.NewServeMux()
	routes.HandleFunc("/basic", basic)
	routes.HandleFunc("/digest", func(w http.ResponseWriter, r *http.Request) {
		if !knowsDigest(r) {
			w.Header().Set("WWW-Authenticate", `Digest realm="shop", nonce="n1", qop="auth"`)
			w.WriteHeader(http.StatusUnauthorized)
		}
	})
	routes.Handle("/moved", http.RedirectHandler("/latin", http.StatusFound))
	routes.Handle("/loop", http.RedirectHandler("/loop", http.StatusFound))
	routes.Handle("/away", http.RedirectHandler(other.URL, http.StatusFound))
	routes.HandleFunc("/latin", func(w http.ResponseWriter, _ *http.Request) {
		w.Header().Set("Content-Type", "text/plain; charset=ISO-8859-1")
		_, _ = io.WriteString(w, "caf\xe9")
	})
	routes.HandleFunc("/long", func(w http.ResponseWriter, _ *http.Request) { _, _ = io.Copy(w, chunked(1025)) })
	routes.HandleFunc("/silent", func(_ http.ResponseWriter, r *http.Request) { <-r.Context().Done() })
	routes.HandleFunc("/cut", func(w http.ResponseWriter, _ *http.Request) { w.Header().Set("Content-Length", "9") })
	routes.HandleFunc("/echo", func(w http.ResponseWriter, r *http.Request) { fmt.Fprint(w, r.RequestURI, r.Header["X-Forged"]) })
	peer := httptest.NewServer(routes)
	defer peer.Close()
	login := func(scheme string) string { return `CALL r.setAuthentication("ada", "pw", ` + scheme + `, NULL)` }
	for _, c := range [][3]string{
		{"/none", "", "404 404 page not found"},
		{"/moved", "", "200 café"},
		{"/moved", "CALL r.setAutoReply(FALSE)", "302"},
		{"/moved", `CALL r.setMethod("POST")`, "302"},
		{"/loop", "", "-15553 the request was redirected more than 10 times"},
		{"/basic", "", "401"},
		{"/basic", login(`"Basic"`), "200"},
		{"/basic", login("NULL"), "200"},
		{"/digest", login("NULL"), "200"},
		{"/digest", login(`"Digest"`), "200"},
		{"/away", login("NULL"), "401"},
		{"/away", login(`"Basic"`), "401"},
		{"/long", "CALL r.setMaximumResponseLength(1)", "-15553 the response is longer than its maximum of 1 KB"},
		{"/silent", "CALL r.setTimeOut(1)", "-15553 the server was silent for 1s"},
		{"/cut", "", "-15553 unexpected EOF"},
		{"/echo?a b", `CALL r.setHeader("X-A", "1\r\nX-Forged: 1")`, "200 /echo?a%20b[]"},
		{"/echo", fmt.Sprintf(`CALL r.setProxy("127.0.0.1", %s)`, strings.TrimPrefix(peer.URL, "http://127.0.0.1:")), "200 " + peer.URL + "/echo[]"},
	} {
		if got := fetchWith(t, peer.URL+c[0], c[1]); !strings.HasPrefix(got, c[2]) {
			t.Errorf("%s after %s: got %q, want %q", c[0], c[1], got, c[2])
		}
	}
}
