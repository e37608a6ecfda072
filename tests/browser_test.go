package tests

import (
	"cmp"
	"crypto/ed25519"
	"encoding/base64"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"testing"
	"time"

	"github.com/golang-jwt/jwt/v5"
)

// browser drives one tab of headless Chromium, by its DevTools protocol on a pipe.
type browser struct {
	t        *testing.T
	commands *os.File
	replies  *json.Decoder
	count    int
	session  string
	fetched  []string // the URLs that the page has asked for
}

// unframed drops the zero bytes between the browser's messages.
type unframed struct{ *os.File }

func (u unframed) Read(p []byte) (int, error) {
	n, err := u.File.Read(p)
	for i, b := range p[:n] {
		p[i] = cmp.Or(b, ' ')
	}
	return n, err
}

func browse(t *testing.T, url string) *browser {
	path, err := exec.LookPath("chromium")
	needs(t, err == nil, "chromium")
	theirCommands, commands, err1 := os.Pipe()
	replies, theirReplies, err2 := os.Pipe()
	profile, err3 := os.MkdirTemp("", "fglrun-browser-")
	if err := cmp.Or(err1, err2, err3); err != nil {
		t.Fatal(err)
	}
	c := exec.Command(path, "--headless", "--remote-debugging-pipe", "--user-data-dir="+profile, "--disable-gpu", "--disable-quic",
		"--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-dev-shm-usage",
		"--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--hide-scrollbars")
	if os.Geteuid() == 0 {
		c.Args = append(c.Args, "--no-sandbox")
	}
	c.ExtraFiles = []*os.File{theirCommands, theirReplies}
	if err := cmp.Or(c.Start(), theirCommands.Close(), theirReplies.Close()); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_, _ = commands.Close(), replies.Close() // That ends the browser.
		defer time.AfterFunc(patience, func() { _ = c.Process.Kill() }).Stop()
		_, _ = c.Wait(), os.RemoveAll(profile)
	})
	_ = replies.SetReadDeadline(time.Now().Add(3 * patience))
	b := &browser{t: t, commands: commands, replies: json.NewDecoder(unframed{replies})}
	tab := b.call("Target.createTarget", `{"url":"about:blank"}`).TargetID
	b.session = b.call("Target.attachToTarget", `{"targetId":%q,"flatten":true}`, tab).SessionID
	b.call("Network.enable", "{}")
	b.call("Emulation.setDeviceMetricsOverride", `{"width":1100,"height":1200,"deviceScaleFactor":1,"mobile":false}`)
	b.call("Page.navigate", `{"url":%q}`, url)
	return b
}

// outcome has the members of a command's result that the tests read.
type outcome struct {
	TargetID, SessionID string
	Data                []byte
	Result              struct{ Value any }
}

func (b *browser) call(method, params string, args ...any) outcome {
	b.t.Helper()
	b.count++
	fmt.Fprintf(b.commands, `{"id":%d,"sessionId":%q,"method":%q,"params":%s}`+"\x00", b.count, b.session, method, fmt.Sprintf(params, args...))
	for {
		var message struct {
			ID     int
			Result outcome
			Error  any
			Params struct{ Request struct{ URL string } }
		}
		if err := b.replies.Decode(&message); err != nil || message.Error != nil {
			b.t.Fatalf("%s: %v %v", method, err, message.Error)
		}
		if url := message.Params.Request.URL; url != "" {
			b.fetched = append(b.fetched, url)
		}
		if message.ID == b.count {
			return message.Result
		}
	}
}

func (b *browser) eval(script string) any {
	b.t.Helper()
	return b.call("Runtime.evaluate", `{"expression":%q,"returnByValue":true}`, script).Result.Value
}

func (b *browser) await(script string) {
	b.t.Helper()
	for deadline := time.Now().Add(patience); b.eval(script) != true; time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			b.t.Fatalf("waited in vain for %s on this page:\n%v", script, b.eval("document.body.innerText"))
		}
	}
}

func (b *browser) sees(selector, text string) {
	b.t.Helper()
	b.await(fmt.Sprintf("[...document.querySelectorAll(%q)].some(e => e.innerText.includes(%q))", selector, text))
}

func (b *browser) click(selector string) {
	b.t.Helper()
	b.await(fmt.Sprintf("document.querySelector(%q).click() ?? true", selector))
}

func (b *browser) fill(selector, text string) {
	b.t.Helper()
	b.await(fmt.Sprintf("document.querySelector(%q).focus() ?? true", selector))
	b.call("Input.insertText", `{"text":%q}`, text)
	time.Sleep(time.Second) // The page takes a field's text after a pause in the typing.
}

const liveStatus = ".live-responses-table .response .response-col_status"

// FGLRUN_TEST_SCREENSHOT names a file for a picture of the page.
func TestTheDocsPageListsAndTriesOperations(t *testing.T) {
	t.Parallel()
	service := servedInventory(t)
	b := browse(t, service+"?docs")
	for _, summary := range []string{"All items, by SKU", "One item", "Add or replace an item", "What the stock is worth"} {
		b.sees(".opblock-summary", summary)
	}
	b.click("#operations-default-getItem .opblock-summary-control")
	b.click(".try-out__btn")
	b.fill("input[placeholder=sku]", "bolt")
	b.click(".execute")
	b.sees(liveStatus, "200")
	b.sees(".live-responses-table", "Hex bolt M8")
	for _, url := range b.fetched {
		if !strings.HasPrefix(url, service) && !strings.HasPrefix(url, "data:") {
			t.Errorf("the page asked for %s", url)
		}
	}
	if len(b.fetched) < 5 {
		t.Errorf("the page asked only for %v", b.fetched)
	}
	if file := os.Getenv("FGLRUN_TEST_SCREENSHOT"); file != "" {
		if err := os.WriteFile(file, b.call("Page.captureScreenshot", "{}").Data, 0o644); err != nil {
			t.Fatal(err)
		}
	}
}

func TestTheDocsPageAuthorizes(t *testing.T) {
	t.Parallel()
	key := ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))
	public := base64.RawURLEncoding.EncodeToString(key.Public().(ed25519.PublicKey))
	token, err := jwt.NewWithClaims(jwt.SigningMethodEdDSA, jwt.MapClaims{"scope": "read", "exp": time.Now().Add(time.Hour).Unix()}).SignedString(key)
	if err != nil {
		t.Fatal(err)
	}
	_, port := served(t, folderWith(t, map[string]string{
		"keys.json": `{"keys":[{"kty":"OKP","crv":"Ed25519","x":"` + public + `"}]}`,
		"svc.4gl":   `FUNCTION vault() ATTRIBUTES(WSGet, WSScope = "read") RETURNS STRING RETURN "opened" END FUNCTION`,
	}), "--jwks", "keys.json", "svc.4gl")
	b := browse(t, "http://127.0.0.1:"+port+"/svc?docs")
	b.click(".opblock-summary-control")
	b.click(".try-out__btn")
	b.click(".execute")
	b.sees(liveStatus, "401")
	b.click("button.authorize")
	b.fill(".auth-container input", token)
	b.click(".auth-container .modal-btn.authorize")
	b.click(".auth-container .btn-done")
	b.click(".execute")
	b.sees(liveStatus, "200")
	b.sees(".live-responses-table", "opened")
}
