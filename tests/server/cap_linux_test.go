//go:build !race

package server

import (
	"os"
	"syscall"
	"testing"
)

// TestMain caps memory, so that a request which exhausts it fails the tests. The
// race detector needs more.
func TestMain(m *testing.M) {
	const most = 2 << 30
	if err := syscall.Setrlimit(syscall.RLIMIT_DATA, &syscall.Rlimit{Cur: most, Max: most}); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}
