//go:build unix

package tests

import (
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
)

// clone gives a fresh clone of the last commit.
func clone(t *testing.T) string {
	t.Helper()
	needs(t, os.Getenv("FGLRUN_TEST_INSTALL") != "", "FGLRUN_TEST_INSTALL=1, since it builds everything again")
	checkout, err := filepath.Abs("..")
	if err != nil {
		t.Fatal(err)
	}
	dir := t.TempDir()
	shell(t, dir, `git clone -q "file://$1" .`, checkout)
	return dir
}

func shell(t *testing.T, dir, script string, args ...string) string {
	t.Helper()
	cmd := exec.Command("sh", append([]string{"-ec", script, "sh"}, args...)...)
	cmd.Dir = dir
	out, err := cmd.CombinedOutput()
	if err != nil {
		t.Fatalf("%s: %v\n%s", script, err, out)
	}
	return string(out)
}

func checkInventoryIsServed(t *testing.T, binary, dir string) {
	t.Helper()
	port := freePort(t)
	p := command(t, dir, "fglrun", "--listen", "127.0.0.1:"+port, "--serve", "inventory.4gl")
	p.Path = binary
	p.start(t).awaitPort(t, port)
	response, err := http.Get("http://127.0.0.1:" + port + "/inventory/value")
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	if body, _ := io.ReadAll(response.Body); string(body) != "680.00" {
		t.Errorf("the stock is worth %s", body)
	}
}

func TestInstallFromAClone(t *testing.T) {
	source, home := clone(t), t.TempDir()
	shell(t, source, `GOBIN="$1" go install ./cmd/...; cp examples/inventory/inventory.4gl "$1"; rm -rf ./*`, home)
	checkInventoryIsServed(t, filepath.Join(home, "fglrun"), home)
}

func TestReleaseArchive(t *testing.T) {
	source, home := clone(t), t.TempDir()
	shell(t, source, `go run ./scripts/release -o "$1" -targets "$2" v0.0.1; rm -rf ./*`, home, runtime.GOOS+"/"+runtime.GOARCH)
	out := shell(t, home, `tar xzf fglrun-*.tar.gz --strip-components 1; ./fglrun -V; ./fglrestful -V; find licences -type f`)
	for _, want := range []string{"fglrun v0.0.1", "licences/go/LICENSE", "participle/v2/COPYING", "go-sqlite3/LICENSE"} {
		if !strings.Contains(out, want) {
			t.Errorf("%q is missing from:\n%s", want, out)
		}
	}
	checkInventoryIsServed(t, filepath.Join(home, "fglrun"), filepath.Join(home, "examples", "inventory"))
}
