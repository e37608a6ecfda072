//go:build unix

package tests

import (
	"encoding/json"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
)

func TestFlags(t *testing.T) {
	dir := folderWith(t, map[string]string{
		"slow.4gl": inMain("CALL work() CALL work()") + "FUNCTION work() END FUNCTION",
		"form.4gl": inMain("MENU COMMAND 'quit' EXIT MENU END MENU"),
		"trap.4gl": inMain("DEFINE d DICTIONARY OF STRING\nIF d['k'] IS NULL OR d['j'] = '' OR d['i'] = NULL THEN END IF"),
	})
	for _, c := range []struct {
		line   string
		status int
		output string
	}{
		{"--help", 0, `(?s)Run a program:.*Serve REST functions:`},
		{"-V", 0, `^fglrun \S+`},
		{"--sevre x", 2, `--serve`},
		{"absent", 1, `no file 'absent'`},
		{"-e 6*7", 0, `^42\n$`},
		{"-p slow.42r", 0, `\s2\s.* work \(slow.4gl:4\)`},
		{"--check --unsupported .", 0, `(?s)MENU.*form.4gl:2`},
		{"--check trap.4gl", 0, `(?s)(trap.4gl:3:\d+: warning.*){3}`},
	} {
		p := command(t, dir, "fglrun", strings.Fields(c.line)...).start(t)
		if status := p.status(t); status != c.status || !regexp.MustCompile(c.output).MatchString(p.stdout.String()+p.stderr.String()) {
			t.Errorf("fglrun %s: status %d, and this output:\n%s%s", c.line, status, &p.stdout, &p.stderr)
		}
	}
}

func TestCheckWritesJSON(t *testing.T) {
	dir := folderWith(t, map[string]string{"a.4gl": inMain("DEFINE total INT\nLET totl = 1")})
	p := command(t, dir, "fglrun", "--check", "--format", "json", "a.4gl").start(t)
	status := p.status(t)
	var found []struct {
		File, Hint   string
		Line, Column int
		Code         int
	}
	if err := json.Unmarshal([]byte(p.stdout.String()), &found); err != nil || status != 1 || len(found) != 1 {
		t.Fatalf("status %d, %v:\n%s", status, err, &p.stdout)
	}
	if f := found[0]; f.File != "a.4gl" || f.Line != 3 || f.Column != 5 || f.Code != -4369 || !strings.Contains(f.Hint, "total") {
		t.Errorf("got %+v", f)
	}
}

func TestScriptRunsByItsFirstLine(t *testing.T) {
	dir := folderWith(t, map[string]string{"greet": "#!/usr/bin/env fglrun\n" + inMain("DISPLAY arg_val(1)")})
	p := command(t, dir, "fglrun")
	p.Path, p.Args = "/bin/sh", []string{"sh", "-c", "chmod +x greet && ./greet --help"}
	if status := p.start(t).status(t); status != 0 || p.stdout.String() != "--help\n" {
		t.Errorf("status %d, and %q", status, &p.stdout)
	}
}

func TestClosedPipeEndsQuietly(t *testing.T) {
	p := command(t, folderWith(t, map[string]string{"yes.4gl": inMain("WHILE TRUE DISPLAY 'y' END WHILE")}), "fglrun")
	p.Path, p.Args = "/bin/sh", []string{"sh", "-c", "fglrun yes.4gl | head -n 1"}
	if status := p.start(t).status(t); status != 0 || p.stdout.String() != "y\n" || p.stderr.String() != "" {
		t.Errorf("status %d, %q and %q", status, &p.stdout, &p.stderr)
	}
}

func TestSignalLosesNothingThatWasWritten(t *testing.T) {
	for _, signal := range []syscall.Signal{syscall.SIGINT, syscall.SIGTERM} {
		dir := folderWith(t, map[string]string{"main.4gl": inMain(`VAR c = base.Channel.create()
			CALL c.openFile("out", "w") CALL c.writeLine("kept") DISPLAY "ready" WHILE TRUE END WHILE`)})
		p := command(t, dir, "fglrun", "main").start(t)
		p.await(t, "the start", func() bool { return p.stdout.String() != "" })
		if err := p.Process.Signal(signal); err != nil {
			t.Fatal(err)
		}
		status := p.status(t)
		if kept, _ := os.ReadFile(filepath.Join(dir, "out")); status == 0 || string(kept) != "kept\n" {
			t.Errorf("%v: status %d, and the file has %q", signal, status, kept)
		}
	}
}

func TestDeferInterruptSetsTheFlag(t *testing.T) {
	dir := folderWith(t, map[string]string{"main.4gl": inMain(`DEFER INTERRUPT DISPLAY "ready" WHILE NOT int_flag END WHILE DISPLAY "noted"`)})
	p := command(t, dir, "fglrun", "main").start(t)
	p.await(t, "the start", func() bool { return p.stdout.String() != "" })
	if err := p.Process.Signal(os.Interrupt); err != nil {
		t.Fatal(err)
	}
	if status := p.status(t); status != 0 || p.stdout.String() != "ready\nnoted\n" {
		t.Errorf("status %d, and %q", status, &p.stdout)
	}
}
