package tests

import (
	"context"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	// The test cache must see a change to what the commands are built from.
	_ "github.com/fgl/fgl/repl"
	_ "github.com/fgl/fgl/stubgen"
	"github.com/fgl/fgl/tests/internal/capture"
)

// patience bounds a wait for what should happen at once.
const patience = 60 * time.Second

// binDir holds the built commands.
var binDir string

func TestMain(m *testing.M) { os.Exit(buildAndRun(m)) }

func buildAndRun(m *testing.M) int {
	var err error
	if binDir, err = os.MkdirTemp("", "fglrun-tests-"); err != nil {
		fmt.Println(err)
		return 1
	}
	defer func() { _ = os.RemoveAll(binDir) }()
	if out, err := exec.Command("go", "build", "-o", binDir+"/", "../cmd/...").CombinedOutput(); err != nil {
		fmt.Printf("%v\n%s", err, out)
		return 1
	}
	return m.Run()
}

// needs skips a test whose tool or server is missing, except in CI.
func needs(t *testing.T, present bool, what string) {
	t.Helper()
	switch {
	case present:
	case os.Getenv("FGLRUN_TEST_REQUIRE") != "":
		t.Fatalf("this test needs %s", what)
	default:
		t.Skipf("this test needs %s", what)
	}
}

// process is a run of one of the built commands.
type process struct {
	*exec.Cmd
	stdout, stderr capture.Output
	ended          chan struct{}
}

// command prepares a run in a folder, without the caller's locale and settings.
func command(t *testing.T, dir, name string, args ...string) *process {
	ctx, cancel := context.WithTimeout(context.Background(), 2*patience)
	t.Cleanup(cancel)
	p := &process{Cmd: exec.CommandContext(ctx, filepath.Join(binDir, name), args...), ended: make(chan struct{})}
	p.Dir, p.Stdout, p.Stderr, p.WaitDelay = dir, &p.stdout, &p.stderr, time.Second
	p.Env = slices.DeleteFunc(os.Environ(), func(entry string) bool {
		return slices.ContainsFunc([]string{"DB", "FGL", "LC_", "LANG", "TZ", "XDG_", "NO_COLOR"}, func(prefix string) bool {
			return strings.HasPrefix(entry, prefix)
		})
	})
	p.Env = append(p.Env, "LANG=C.UTF-8", "TZ=UTC", "HOME="+t.TempDir(), "PATH="+binDir+string(os.PathListSeparator)+os.Getenv("PATH"))
	return p
}

func (p *process) start(t *testing.T) *process {
	t.Helper()
	if err := p.Start(); err != nil {
		t.Fatal(err)
	}
	go func() {
		_ = p.Wait() // The status is in ProcessState.
		close(p.ended)
	}()
	t.Cleanup(func() {
		_ = p.Process.Kill()
		<-p.ended
		if t.Failed() {
			t.Logf("stderr of %v:\n%s", p.Args[1:], &p.stderr)
		}
	})
	return p
}

// status waits for the end.
func (p *process) status(t *testing.T) int {
	t.Helper()
	<-p.ended
	if text := p.stderr.String(); strings.Contains(text, "panic:") || strings.Contains(text, "goroutine ") {
		t.Error("the command crashed")
	}
	return p.ProcessState.ExitCode()
}

func (p *process) terminate(t *testing.T) int {
	t.Helper()
	_ = p.Process.Signal(syscall.SIGTERM) // It may have ended by itself.
	return p.status(t)
}

// await waits until a condition holds, while the process runs.
func (p *process) await(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(patience); !holds(); time.Sleep(10 * time.Millisecond) {
		select {
		case <-p.ended:
			deadline = time.Time{}
		default:
		}
		if time.Now().After(deadline) && !holds() {
			t.Fatalf("waited in vain for %s; stdout:\n%s", what, &p.stdout)
		}
	}
}

func (p *process) awaitPort(t *testing.T, port string) {
	t.Helper()
	p.await(t, "port "+port, func() bool {
		conn, err := net.Dial("tcp", "127.0.0.1:"+port)
		return err == nil && conn.Close() == nil
	})
}

// givenPorts keeps two tests from getting one port.
var givenPorts sync.Map

func freePort(t *testing.T) string {
	t.Helper()
	for {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		if err != nil {
			t.Fatal(err)
		}
		_, port, _ := net.SplitHostPort(listener.Addr().String())
		_ = listener.Close()
		if _, given := givenPorts.LoadOrStore(port, true); !given {
			return port
		}
	}
}

// folderWith makes a folder that holds these files.
func folderWith(t *testing.T, files map[string]string) string {
	t.Helper()
	dir := t.TempDir()
	for name, text := range files {
		path := filepath.Join(dir, name)
		if err := os.MkdirAll(filepath.Dir(path), 0o755); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	return dir
}
