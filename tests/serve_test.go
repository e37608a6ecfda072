package tests

import (
	"io"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// served starts fglrun with --serve in a folder, and gives the port.
func served(t *testing.T, dir string, args ...string) (*process, string) {
	t.Helper()
	port := freePort(t)
	p := command(t, dir, "fglrun", append([]string{"--serve", "--listen", "127.0.0.1:" + port}, args...)...).start(t)
	p.awaitPort(t, port)
	return p, port
}

// servedInventory gives the URL of the inventory example.
func servedInventory(t *testing.T) string {
	t.Helper()
	_, port := served(t, "../examples/inventory", "inventory.4gl")
	return "http://127.0.0.1:" + port + "/inventory"
}

// fetched gives the body that a GET brings, or else its error.
func fetched(url string) string {
	response, err := http.Get(url)
	if err != nil {
		return err.Error()
	}
	defer response.Body.Close()
	body, _ := io.ReadAll(response.Body) // A short body fails the comparison.
	return string(body)
}

const holdingModule = `IMPORT os
FUNCTION hold() ATTRIBUTES(WSGet) RETURNS STRING
    DISPLAY "holding"
    WHILE NOT os.Path.exists("released") END WHILE
    DISPLAY "last words"
    RETURN "finished"
END FUNCTION
`

// signalWhileHolding sends SIGTERM during a request, and waits until the port has closed.
func signalWhileHolding(t *testing.T) (p *process, answer <-chan string) {
	p, port := served(t, folderWith(t, map[string]string{"svc.4gl": holdingModule}), "svc.4gl")
	answered := make(chan string, 1)
	go func() { answered <- fetched("http://127.0.0.1:" + port + "/svc/hold") }()
	p.await(t, "the handler", func() bool { return p.stdout.String() != "" })
	if err := p.Process.Signal(syscall.SIGTERM); err != nil {
		t.Fatal(err)
	}
	p.await(t, "the port to close", func() bool {
		conn, err := net.Dial("tcp", "127.0.0.1:"+port)
		return err != nil || conn.Close() != nil
	})
	return p, answered
}

func TestSIGTERMLetsARequestFinish(t *testing.T) {
	t.Parallel()
	p, answer := signalWhileHolding(t)
	if err := os.WriteFile(filepath.Join(p.Dir, "released"), nil, 0o600); err != nil {
		t.Fatal(err)
	}
	if got, status := <-answer, p.status(t); got != "finished" || status != 0 || p.stdout.String() != "holding\nlast words\n" {
		t.Errorf("the answer is %q, the status %d and the output %q", got, status, &p.stdout)
	}
}

func TestASecondSignalDoesNotWait(t *testing.T) {
	t.Parallel()
	p, answer := signalWhileHolding(t)
	if status, got := p.terminate(t), <-answer; status < 0 || got == "finished" || p.stdout.String() != "holding\n" {
		t.Errorf("the answer is %q, the status %d and the output %q", got, status, &p.stdout)
	}
}

func TestWatchFlag(t *testing.T) {
	t.Parallel()
	module := func(result string) string {
		return "FUNCTION word() ATTRIBUTES(WSGet) RETURNS STRING\n    RETURN " + result + "\nEND FUNCTION\n"
	}
	p, port := served(t, folderWith(t, map[string]string{"svc.4gl": module(`"old"`)}), "--watch", "svc.4gl")
	save := func(result, logged, want string) {
		t.Helper()
		if err := os.WriteFile(filepath.Join(p.Dir, "svc.4gl"), []byte(module(result)), 0o600); err != nil {
			t.Fatal(err)
		}
		p.await(t, logged, func() bool { return strings.Contains(p.stderr.String(), logged) })
		if got := fetched("http://127.0.0.1:" + port + "/svc/word"); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	save("unknown", "svc.4gl:2:12", "old")
	save(`"new"`, "module variables start afresh", "new")
	if status := p.terminate(t); status != 0 {
		t.Errorf("exit status %d", status)
	}
}
