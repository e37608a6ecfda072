package tests

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func absolute(t *testing.T, path string) string {
	t.Helper()
	path, err := filepath.Abs(path)
	if err != nil {
		t.Fatal(err)
	}
	return path
}

// startOnPort runs fglrun in a new folder until it listens.
func startOnPort(t *testing.T, port string, args ...string) *process {
	t.Helper()
	p := command(t, t.TempDir(), "fglrun", append([]string{"--listen", "127.0.0.1:" + port}, args...)...).start(t)
	p.awaitPort(t, port)
	return p
}

// faults is a server of services/faults.4gl.
type faults struct {
	*process
	port string
}

func startFaults(t *testing.T, spec string, inMain bool, flags ...string) faults {
	t.Helper()
	if !inMain {
		flags = append(flags, "--serve", "--init", "setup")
	}
	port := freePort(t)
	return faults{startOnPort(t, port, append(flags, "--db", spec, absolute(t, "services/faults.4gl"))...), port}
}

// expect sends a request such as "GET count", whose answer must have a status and hold a text.
func (f faults) expect(t *testing.T, request string, status int, text any) {
	t.Helper()
	response, body := send(t, f.port, []string{strings.Replace(request, " ", " /faults/", 1)}, nil)
	if _, exact := text.(int); response.StatusCode != status || !strings.Contains(body, fmt.Sprint(text)) || exact && body != fmt.Sprint(text) {
		t.Errorf("%s: got %s %q, want %d with %q", request, response.Status, body, status, fmt.Sprint(text))
	}
}

func inBothModes(t *testing.T, test func(t *testing.T, inMain bool)) {
	t.Parallel()
	for name, inMain := range map[string]bool{"serve": false, "main": true} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			test(t, inMain)
		})
	}
}

func TestFailedAndSlowHandlersAreRolledBack(t *testing.T) {
	inBothModes(t, func(t *testing.T, inMain bool) {
		onDatabases(t, func(t *testing.T, _, spec string) {
			f := startFaults(t, spec, inMain, "--timeout", "2s")
			for i, fault := range []struct {
				path   string
				status int
			}{{"fail", 500}, {"slow-query", 504}, {"slow-rows", 504}, {"spin", 504}} {
				f.expect(t, "POST "+fault.path, fault.status, "")
				f.expect(t, "POST add", 200, "added")
				f.expect(t, "GET count", 200, i+1)
				f.expect(t, "GET temporary", 200, "there") // The connection is still the first.
			}
		})
	})
}

func TestTimeoutEndsTheWaitForALock(t *testing.T) {
	t.Parallel()
	onDatabases(t, func(t *testing.T, _, spec string) {
		f := startFaults(t, spec, false, "--timeout", "2s")
		f.expect(t, "POST add", 200, "added")
		holder := command(t, t.TempDir(), "fglrun", "--db", spec, "-e",
			`BEGIN WORK; UPDATE entry SET num = 50; RUN "echo locked"; SLEEP 600`).start(t)
		holder.await(t, "the lock", func() bool { return strings.Contains(holder.stdout.String(), "locked") })
		f.expect(t, "POST update", 504, "")
		holder.terminate(t)
		f.expect(t, "POST update", 200, "updated")
		if got := evaluate(t, spec, `DEFINE n INTEGER; SELECT num INTO n FROM entry; n`); got != "2" {
			t.Errorf("the row holds %s after one update", got)
		}
	})
}

func TestForgottenTransaction(t *testing.T) {
	inBothModes(t, func(t *testing.T, inMain bool) {
		onDatabases(t, func(t *testing.T, _, spec string) {
			f := startFaults(t, spec, inMain)
			f.expect(t, "POST forget", 200, "forgot")
			f.await(t, "the warning", func() bool { return strings.Contains(f.stderr.String(), "transaction still open") })
			if inMain { // The transaction is the MAIN's to end.
				f.expect(t, "GET count", 200, 1)
			} else {
				f.expect(t, "POST add", 200, "added")
				f.expect(t, "GET count", 200, 1)
			}
		})
	})
}

func TestReconnect(t *testing.T) {
	t.Parallel()
	for _, kind := range []string{postgres, mariadb} {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			server := startServer(t, kind)
			served, inMain := startFaults(t, server.url, false), startFaults(t, server.url, true)
			served.expect(t, "GET next", 200, "a row")
			served.expect(t, "POST add", 200, "added")

			server.script(t, "down")
			served.expect(t, "POST add", 500, "")
			server.script(t, "up")
			for i, f := range []faults{served, inMain} { // The second has not noticed yet.
				f.expect(t, "POST add", 200, "added")
				f.expect(t, "GET count", 200, 2+i)
				f.expect(t, "GET temporary", 200, "temporary table scratch was lost")
				f.expect(t, "GET next", 200, "cursor held was closed when the connection")
			}

			if got := restartWithin(t, served, server); got != "-25582 -25582 -25582" {
				t.Errorf("the rest of a transaction that lost its connection gave %s", got)
			}
			served.expect(t, "GET count", 200, 3)
			password, _, _ := strings.Cut(strings.Split(server.url, ":")[2], "@")
			if strings.Contains(served.stderr.String(), password) {
				t.Error("the log holds the password")
			}
		})
	}
}

// restartWithin restarts the database in the middle of a transaction, and gives the answer.
func restartWithin(t *testing.T, f faults, server *ownServer) string {
	answer := make(chan string, 1)
	go func() {
		response, err := http.Post("http://127.0.0.1:"+f.port+"/faults/stubborn", "", nil)
		if err != nil {
			answer <- err.Error()
			return
		}
		defer response.Body.Close()
		body, _ := io.ReadAll(response.Body)
		answer <- strings.Trim(string(body), `"`)
	}()
	f.await(t, "the transaction", func() bool {
		_, err := os.Stat(filepath.Join(f.Dir, "begun"))
		return err == nil
	})
	server.script(t, "down")
	server.script(t, "up")
	if err := os.WriteFile(filepath.Join(f.Dir, "go"), nil, 0o644); err != nil {
		t.Fatal(err)
	}
	return <-answer
}

func TestSeveralWorkersInMemoryDrawAWarning(t *testing.T) {
	inBothModes(t, func(t *testing.T, inMain bool) {
		f := startFaults(t, ":memory:", inMain, "--workers", "2")
		f.await(t, "the warning", func() bool { return strings.Contains(f.stderr.String(), "database of its own") })
	})
}

func TestPasswordsStaySecret(t *testing.T) {
	t.Parallel()
	const secret = "s3cr3t"
	closed := "127.0.0.1:" + freePort(t)
	for _, spec := range []string{
		"postgres://u:" + secret + "@" + closed + "/d",
		"mysql://u:" + secret + "@" + closed + "/d",
		"postgres://u:" + secret + "/x@" + closed + "/d",
		"postgres://" + closed + "/d?password=" + secret + "&sslmode=odd",
		"oracle://u:" + secret + "@" + closed + "/d",
		"d@" + closed + "+driver='dbmpgs',username='u',password='" + secret + "'",
		"d+password='" + secret,
		"u:" + secret + "@" + closed + "/d",
	} {
		p := command(t, t.TempDir(), "fglrun", "--db", spec, "-e", "1")
		p.Env = append(p.Env, "FGLSQLDEBUG=1")
		if status := p.start(t).status(t); status != 1 || strings.Contains(p.stderr.String(), secret) {
			t.Errorf("%s: status %d, and\n%s", spec, status, &p.stderr)
		}
	}
}

func TestPasswordFromTheEnvironment(t *testing.T) {
	t.Parallel()
	for _, kind := range []string{postgres, mariadb} {
		url := sharedServer(t, kind)
		password, _, _ := strings.Cut(strings.Split(url, ":")[2], "@")
		for given, want := range map[string]int{password: 0, "wrong": 1} {
			p := command(t, t.TempDir(), "fglrun", "--db", strings.Replace(url, ":"+password, "", 1), "-e", "SELECT 1")
			p.Env = append(p.Env, "FGLRUN_DB_PASSWORD="+given)
			if status := p.start(t).status(t); status != want {
				t.Errorf("%s: status %d, want %d\n%s", kind, status, want, &p.stderr)
			}
		}
	}
}
