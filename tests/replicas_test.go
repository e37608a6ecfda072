//go:build unix

package tests

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"syscall"
	"testing"
	"time"
)

// bank runs services/bank.4gl on a database.
type bank struct{ spec, module string }

func newBank(t *testing.T, spec string) bank {
	b := bank{spec, absolute(t, "services/bank.4gl")}
	b.call(t, "create")
	return b
}

func (b bank) call(t *testing.T, function string) string {
	t.Helper()
	p := command(t, filepath.Dir(b.module), "fglrun", "--db", b.spec, "-e", "IMPORT FGL bank; CALL bank."+function+"()").start(t)
	if p.status(t) != 0 {
		t.FailNow()
	}
	return p.stdout.String()
}

func (b bank) serve(t *testing.T, port string) *process {
	return startOnPort(t, port, "--db", b.spec, "--workers", "3", "--trust-scope-header", "--log", "off", "--serve", "--init", "setup", b.module)
}

// traffic sends transfers, each once, until it is stopped.
type traffic struct {
	sent, acknowledged atomic.Int64
	ids                sync.Map // of the acknowledged ones
	stop               func()
}

func startTraffic(t *testing.T, port string) *traffic {
	const clients = 8
	ctx, cancel := context.WithCancel(context.Background())
	var running sync.WaitGroup
	tr := &traffic{stop: func() { cancel(); running.Wait() }}
	t.Cleanup(tr.stop)
	for seed := range uint64(clients) {
		running.Go(func() {
			random, client := rand.New(rand.NewPCG(seed, 0)), &http.Client{Transport: &http.Transport{}, Timeout: patience}
			defer client.CloseIdleConnections()
			for ctx.Err() == nil {
				id, cents := tr.sent.Add(1), 1+random.IntN(9999)
				body := fmt.Sprintf(`{"id":%d,"payer":%d,"payee":%d,"amount":%d.%02d}`, id, random.IntN(10), random.IntN(10), cents/100, cents%100)
				response, err := client.Post("http://127.0.0.1:"+port+"/bank/transfers", "application/json", strings.NewReader(body))
				if err == nil {
					_, _ = io.Copy(io.Discard, response.Body)
					response.Body.Close()
				}
				if err == nil && response.StatusCode/100 == 2 {
					tr.ids.Store(fmt.Sprint(id), true)
					tr.acknowledged.Add(1)
				} else {
					time.Sleep(10 * time.Millisecond)
				}
			}
		})
	}
	return tr
}

// goesOn waits for more acknowledged transfers.
func (tr *traffic) goesOn(t *testing.T, server *process, after string) {
	t.Helper()
	target := tr.acknowledged.Load() + 200
	server.await(t, "transfers after "+after, func() bool { return tr.acknowledged.Load() >= target })
}

func (b bank) audit(t *testing.T, tr *traffic) {
	t.Helper()
	tr.stop()
	fields := strings.Fields(b.call(t, "audit"))
	if fields[0] != "10000.00" || fields[1] != "0" {
		t.Errorf("the total is %s, and %s accounts disagree with the ledger", fields[0], fields[1])
	}
	stored := map[any]bool{}
	for _, id := range fields[2:] {
		if stored[id] {
			t.Errorf("transfer %s is stored twice", id)
		}
		stored[id] = true
	}
	for id := range tr.ids.Range {
		if !stored[id] {
			t.Errorf("transfer %s was acknowledged, and is not stored", id)
		}
	}
	t.Logf("%d transfers sent, %d acknowledged, %d stored", tr.sent.Load(), tr.acknowledged.Load(), len(stored))
}

// startNginx runs deploy/nginx.conf with other ports.
func startNginx(t *testing.T, port string, replicas []string) *process {
	t.Helper()
	binary, _ := exec.LookPath("nginx")
	binary, err := exec.LookPath(cmp.Or(binary, "/usr/sbin/nginx"))
	needs(t, err == nil, "nginx")
	site, err := os.ReadFile("../deploy/nginx.conf")
	if err != nil {
		t.Fatal(err)
	}
	main := "daemon off; master_process off; pid nginx.pid; events {}\nhttp { access_log off; include site.conf;\n"
	for _, use := range []string{"client_body", "proxy", "fastcgi", "uwsgi", "scgi"} {
		main += use + "_temp_path " + use + ";\n"
	}
	dir := folderWith(t, map[string]string{"nginx.conf": main + "}", "site.conf": strings.NewReplacer(
		"listen 8080", "listen 127.0.0.1:"+port, "8091", replicas[0], "8092", replicas[1], "8093", replicas[2]).Replace(string(site))})
	p := command(t, dir, "nginx", "-p", dir, "-c", "nginx.conf", "-e", "error.log")
	p.Path = binary
	p.start(t).awaitPort(t, port)
	return p
}

const gatewayScript = `
GET /bank/vault
X-FourJs-Environment-Scopes: bank.director
=> 401

GET /bank/address
X-FourJs-Environment-Variable-REMOTE_ADDR: forged
=> 200
has: 127.0.0.1
lacks: forged
`

func TestReplicasBehindNginxLoseNoTransfer(t *testing.T) {
	t.Parallel()
	database := startServer(t, postgres)
	b := newBank(t, database.url)
	var replicas []*process
	ports := []string{freePort(t), freePort(t), freePort(t)}
	for _, port := range ports {
		replicas = append(replicas, b.serve(t, port))
	}
	front := freePort(t)
	nginx := startNginx(t, front, ports)
	exchangeAll(t, ports[0], "GET /bank/vault\nX-FourJs-Environment-Scopes: bank.director\n=> 200", nil)
	exchangeAll(t, front, gatewayScript, nil)

	tr := startTraffic(t, front)
	tr.goesOn(t, nginx, "the start")
	_ = replicas[0].Process.Signal(syscall.SIGKILL)
	tr.goesOn(t, nginx, "SIGKILL")
	if status := replicas[1].terminate(t); status != 0 {
		t.Errorf("SIGTERM gave status %d", status)
	}
	tr.goesOn(t, nginx, "SIGTERM")
	database.script(t, "down")
	database.script(t, "up")
	tr.goesOn(t, replicas[2], "the database's restart")
	b.audit(t, tr)
}

func TestKilledServerOnSQLiteLosesNoTransfer(t *testing.T) {
	t.Parallel()
	b, port := newBank(t, filepath.Join(t.TempDir(), "bank.db")), freePort(t)
	server := b.serve(t, port)
	tr := startTraffic(t, port)
	for range 3 {
		tr.goesOn(t, server, "a start")
		_ = server.Process.Signal(syscall.SIGKILL)
		<-server.ended
		server = b.serve(t, port)
	}
	tr.goesOn(t, server, "the last start")
	b.audit(t, tr)
}
