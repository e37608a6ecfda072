package fgl_test

import (
	"context"
	"encoding/json"
	"errors"
	"io"
	"math/big"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fgl/fgl"
)

func call(t *testing.T, instance *fgl.Instance, name string, args ...any) fgl.Results {
	t.Helper()
	results, err := instance.Call(t.Context(), name, args...)
	if err != nil {
		t.Fatal(err)
	}
	return results
}

func TestValuesCrossWithoutLoss(t *testing.T) {
	instance := start(fgl.Config{})
	defer instance.Close()
	const digits = "-1234567890123456789012.0123456789"
	moment := time.Date(2025, 3, 4, 5, 6, 7, 890e6, time.FixedZone("", 7200))
	results := call(t, instance, "same", digits, "2024-02-29", moment, "é\"<\n")

	if results.Len() != 4 {
		t.Errorf("got %d results", results.Len())
	}
	var exact big.Rat
	var day, text string
	var back time.Time
	if err := results.Scan(&exact, &day, &back, &text); err != nil {
		t.Fatal(err)
	}
	if exact.FloatString(10) != digits || day != "2024-02-29" || !back.Equal(moment) || text != "é\"<\n" {
		t.Errorf("got %s, %s, %s, %q", exact.FloatString(10), day, back, text)
	}
	var anything any
	if err := results.Scan(&anything, &day, &back, &text); err != nil || anything != json.Number(digits) {
		t.Errorf("an any got %#v, %v", anything, err)
	}
	if err := results.Scan(new(int), &day, &back, &text); err == nil {
		t.Error("a decimal went into an int")
	}
	err := call(t, instance, "same", nil, nil, nil, nil).Scan(&anything, &day, &back, &text)
	if err != nil || anything != nil || day != "" || !back.IsZero() || text != "" {
		t.Errorf("NULLs left %v, %q, %v, %q, %v", anything, day, back, text, err)
	}
}

func TestPointersSeeWhatTheFunctionChanged(t *testing.T) {
	instance := start(fgl.Config{})
	defer instance.Close()
	line, notes := struct{ Quantity int }{21}, []string{"a", "b"}
	call(t, instance, "double", &line, &notes)
	if line.Quantity != 42 || !slices.Equal(notes, []string{"b"}) {
		t.Errorf("got %v, %v", line, notes)
	}
}

func TestBadCallsNameTheirFault(t *testing.T) {
	instance := start(fgl.Config{})
	defer instance.Close()
	for want, args := range map[string][]any{
		"no function absent": {"absent"},
		"takes 2 arguments":  {"share", 1},
		"parameter amount":   {"share", "99999999999", 1},
		"parameter parts":    {"share", 1, "two"},
		"parameter lines":    {"total", []int{1}},
	} {
		if _, err := instance.Call(t.Context(), args[0].(string), args[1:]...); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v: got %v, want %q", args, err, want)
		}
	}
}

func TestCancellingKeepsTheVariables(t *testing.T) {
	instance := start(fgl.Config{})
	defer instance.Close()
	call(t, instance, "counted")
	ctx, cancel := context.WithTimeout(t.Context(), time.Millisecond)
	defer cancel()
	if _, err := instance.Call(ctx, "spin"); !errors.Is(err, context.DeadlineExceeded) {
		t.Fatalf("got %v", err)
	}
	var calls int
	if err := call(t, instance, "counted").Scan(&calls); err != nil || calls != 2 {
		t.Errorf("got %d, %v", calls, err)
	}
}

func TestExitProgramGivesItsStatus(t *testing.T) {
	instance := start(fgl.Config{Args: []string{"a", "b", "c"}, Stdout: io.Discard})
	defer instance.Close()
	if exit, ok := errors.AsType[*fgl.ExitError](instance.Run(t.Context())); !ok || exit.Status != 2 {
		t.Errorf("got %v", exit)
	}
}

func TestLoadListsEveryFault(t *testing.T) {
	file := filepath.Join(t.TempDir(), "bad.4gl")
	if err := os.WriteFile(file, []byte("MAIN\nLET a = 1\nLET b = 2\nEND MAIN"), 0o600); err != nil {
		t.Fatal(err)
	}
	_, err := fgl.Load(file, fgl.Config{})
	first, ok := errors.AsType[*fgl.Error](err)
	if !ok || first.File != file || first.Line != 2 || first.Column != 5 || !strings.Contains(err.Error(), "bad.4gl:3:5") {
		t.Errorf("got %#v in %v", first, err)
	}
}

func TestInstancesConnectToTheDatabase(t *testing.T) {
	instance := start(fgl.Config{Database: filepath.Join(t.TempDir(), "new.db")})
	defer instance.Close()
	var amount string
	if err := call(t, instance, "stored", "0.35").Scan(&amount); err != nil || amount != "0.70" {
		t.Errorf("got %s, %v", amount, err)
	}
}
