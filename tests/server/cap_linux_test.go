//go:build !race

package server

import (
	"fmt"
	"os"
	"syscall"
	"testing"
)

// TestMain fails if the tests ever held 2 GB; the race detector needs more. It
// sets no limit on data, which would count the unused stack of every thread.
func TestMain(m *testing.M) {
	const mostKB = 2 << 20
	status := m.Run()
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil || usage.Maxrss > mostKB {
		fmt.Printf("the tests held %d kB, where %d is allowed (%v)\n", usage.Maxrss, mostKB, err)
		status = 1
	}
	os.Exit(status)
}
