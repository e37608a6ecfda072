package builtins

import (
	"cmp"
	"context"
	"os"
	"os/exec"
	"syscall"
)

func shellCommand(ctx context.Context, e *Env, line string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, cmp.Or(e.Getenv("COMSPEC"), "cmd.exe"))
	// cmd.exe does not follow the quoting rules that Go would apply.
	cmd.SysProcAttr = &syscall.SysProcAttr{CmdLine: `/S /C "` + line + `"`}
	return cmd
}

// WaitStatus is what RUN ... RETURNING gives: on Windows, the exit code.
func WaitStatus(state *os.ProcessState) int { return state.ExitCode() }
