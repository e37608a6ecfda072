//go:build !windows

package builtins

import (
	"cmp"
	"context"
	"os"
	"os/exec"
	"syscall"
)

func shellCommand(ctx context.Context, e *Env, line string) *exec.Cmd {
	return exec.CommandContext(ctx, cmp.Or(e.Getenv("SHELL"), "/bin/sh"), "-c", line)
}

// WaitStatus is what RUN ... RETURNING gives: the exit code times 256, plus the signal.
func WaitStatus(state *os.ProcessState) int {
	if status, ok := state.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return int(status.Signal())
	}
	return state.ExitCode() << 8
}
