package repl

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
)

// history is a UTF-8 file with one typed line on each line, from the oldest. It
// is only ever added to, so that REPLs which run at once lose nothing. A file that
// cannot be used leaves the REPL without a history.
type history struct {
	path string
	// connecting says that the input so far has a CONNECT or a DATABASE.
	connecting bool
}

func historyPath(getenv func(string) string) string {
	if path := getenv("FGLRUN_HISTORY"); path != "" {
		return path
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return ""
	}
	return filepath.Join(home, ".fglrun_history")
}

func (h *history) read() []string {
	data, _ := os.ReadFile(h.path)
	return strings.FieldsFunc(strings.ToValidUTF8(string(data), "\uFFFD"), func(c rune) bool { return c == '\n' || c == '\r' })
}

func (h *history) add(line string) {
	if file, err := os.OpenFile(h.path, os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o600); err == nil {
		_, _ = file.WriteString(line + "\n")
		_ = file.Close()
	}
}

// keeps reports false for a line that may hold a database's password.
func (h *history) keeps(line string, continued bool) bool {
	if continued && h.connecting {
		return false
	}
	h.connecting = regexp.MustCompile(`(?i)\b(connect|database)\b`).MatchString(line)
	secret := `(?i)\busing\b|password|pwd\s*=|:[^\s/]*@`
	if !h.connecting {
		secret = `://[^\s/]*:[^\s/]*@`
	}
	return !regexp.MustCompile(secret).MatchString(line)
}
