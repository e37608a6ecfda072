//go:build linux

package tests

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"github.com/creack/pty"
	"golang.org/x/sys/unix"
)

// terminal is a REPL on a pseudo-terminal.
type terminal struct {
	*process
	t             *testing.T
	keyboard, tty *os.File
	seen          int // the bytes of the screen that were expected already
}

func openTerminal(t *testing.T, history string) *terminal {
	keyboard, tty, err := pty.Open()
	needs(t, err == nil, "a pseudo-terminal")
	t.Cleanup(func() { _, _ = tty.Close(), keyboard.Close() })
	if err = pty.Setsize(tty, &pty.Winsize{Rows: 40, Cols: 120}); err != nil {
		t.Fatal(err)
	}
	p := command(t, t.TempDir(), "fglrun")
	p.Stdin, p.Stdout, p.Stderr = tty, tty, tty
	p.Env = append(p.Env, "TERM=xterm", "FGLRUN_HISTORY="+history)
	p.SysProcAttr = &syscall.SysProcAttr{Setsid: true, Setctty: true}
	go func() { _, _ = io.Copy(&p.stdout, keyboard) }()
	return &terminal{process: p, t: t, keyboard: keyboard, tty: tty}
}

// press types keys, and waits for each text in turn to show.
func (s *terminal) press(keys string, texts ...string) {
	s.t.Helper()
	if _, err := s.keyboard.WriteString(keys); err != nil {
		s.t.Fatal(err)
	}
	for _, text := range texts {
		s.await(s.t, text, func() bool { return strings.Contains(s.stdout.String()[s.seen:], text) })
		s.seen += strings.Index(s.stdout.String()[s.seen:], text) + len(text)
	}
}

func (s *terminal) modes() unix.Termios {
	modes, err := unix.IoctlGetTermios(int(s.tty.Fd()), unix.TCGETS)
	if err != nil {
		s.t.Fatal(err)
	}
	return *modes
}

func TestREPLOnATerminal(t *testing.T) {
	const prompt, done, up, ctrlC, ctrlD, ctrlU = "fgl> ", "\r\n", "\x1b[A", "\x03", "\x04", "\x15"
	history := filepath.Join(t.TempDir(), "history")
	s := openTerminal(t, history)
	before := s.modes()
	s.start(t)
	s.press("", prompt)
	s.press("DEFINE prices DICTIONARY OF DECIMAL(8,2), turns BIGINT\r", done, prompt)
	s.press("LET prices[\"walnut\"] = 12.5\r", done, prompt)

	// Tab completes a name, a method and a key.
	for start, whole := range map[string]string{"pric": "prices", "prices.getL": "getLength", `prices["wa`: `prices["walnut"`} {
		s.press(ctrlU+start, start)
		s.press("\t", whole)
	}
	s.press(ctrlU+"prices[\"walnut\"] * 2\r", "25.0", prompt)

	s.press("FUNCTION twice(n INT) RETURNS INT\r\tIF n > 0 THEN\r\t\tRETURN n * 2\r\tEND IF\r\tRETURN 0\rEND FUNCTION\rtwice(4321)\r", "8642", prompt)

	s.press("WHILE TRUE LET turns = turns + 1 IF turns = 1 THEN DISPLAY 7 * 111 END IF END WHILE\r", "777")
	s.press(ctrlC, prompt)
	s.press("IIF(turns > 0, prices[\"walnut\"] * 3, 0)\r", "37.5", prompt)

	s.press("CONNECT TO \"shop+driver='dbmora'\" USER \"ann\" USING \"s3cret\"\r", "error", prompt)
	s.press("6 * 707\r", "4242", prompt)
	s.press(ctrlD)
	if status := s.status(t); status != 0 || s.modes() != before {
		t.Errorf("the status is %d, and the terminal went from %v to %v", status, before, s.modes())
	}
	if saved, err := os.ReadFile(history); err != nil || strings.Contains(string(saved), "s3cret") {
		t.Errorf("the history has the password, or is missing: %v", err)
	}

	s = openTerminal(t, history)
	s.start(t)
	s.press("", prompt)
	s.press(up+"\r", "4242", prompt)
	s.press("EXIT PROGRAM 3\r")
	if status := s.status(t); status != 3 || s.modes() != before {
		t.Errorf("EXIT PROGRAM gives status %d, and the modes %v", status, s.modes())
	}
}
