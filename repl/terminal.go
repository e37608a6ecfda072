package repl

import (
	"errors"
	"os"
	"strings"

	"github.com/peterh/liner"
)

// indentation is what Tab gives where there is nothing to complete.
const indentation = "    "

// terminal reads lines with editing, completion and history.
type terminal struct {
	*liner.State
	keyboard *keyboard
	// The terminal is in the editor's mode only during a prompt, so that running
	// code finds it as any program does.
	ordinary, editing liner.ModeApplier
	history           history
}

func openTerminal(r *repl) *terminal {
	t := &terminal{keyboard: newKeyboard(), history: history{path: historyPath(r.session.Env().Getenv)}}
	t.ordinary, _ = liner.TerminalMode() // Without modes the editor reads plain lines.
	stdin := os.Stdin
	os.Stdin = t.keyboard.keys // The editor takes no other stream.
	t.State, os.Stdin = liner.NewLiner(), stdin
	t.editing, _ = liner.TerminalMode()
	apply(t.ordinary)
	t.SetCtrlCAborts(true)
	t.SetMultiLineMode(true)
	t.SetTabCompletionStyle(liner.TabPrints)
	t.SetWordCompleter(func(line string, cursor int) (string, []string, string) {
		runes := []rune(line)
		head, choices := r.complete(string(runes[:cursor]))
		return head, choices, string(runes[cursor:])
	})
	for _, line := range t.history.read() {
		t.AppendHistory(line)
	}
	return t
}

func apply(mode liner.ModeApplier) {
	if mode != nil {
		_ = mode.ApplyMode() // A terminal that is gone has no mode to keep.
	}
}

func (t *terminal) line(continued bool) (string, error) {
	prompt := "fgl> "
	if continued {
		prompt = "...> "
	}
	apply(t.editing)
	stop := t.keyboard.listen()
	line, err := t.Prompt(prompt)
	stop()
	apply(t.ordinary)
	switch {
	case errors.Is(err, liner.ErrPromptAborted):
		return "", errAbandoned
	case err != nil:
		_, _ = os.Stdout.WriteString("\n")
	case t.history.keeps(line, continued) && strings.TrimSpace(line) != "":
		t.AppendHistory(line)
		t.history.add(line)
	}
	return line, err
}

func (t *terminal) close() {
	_ = t.Close() // It only restores the mode.
	apply(t.ordinary)
}
