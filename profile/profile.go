// Package profile reads FGLPROFILE files: lines of "name = value".
package profile

import (
	"errors"
	"strconv"
	"strings"

	"github.com/fgl/fgl/diag"
)

// Profile is the entries of some files. Names ignore case, and the last entry
// wins. A nil *Profile is empty.
type Profile struct{ entries map[string]string }

// Add reads the text of one file.
func (p *Profile) Add(file, text string) error {
	if p.entries == nil {
		p.entries = map[string]string{}
	}
	for i, line := range strings.Split(text, "\n") {
		if line = strings.TrimSpace(line); line == "" || line[0] == '#' || strings.HasPrefix(line, "--") {
			continue
		}
		name, value, err := parseEntry(line)
		if err != nil {
			return diag.BadProfile.At(diag.Pos{Filename: file, Line: i + 1}, "%v", err)
		}
		p.entries[strings.ToLower(name)] = value
	}
	return nil
}

func parseEntry(line string) (name, value string, err error) {
	name, value, found := strings.Cut(line, "=")
	name, value = strings.TrimSpace(name), strings.TrimSpace(value)
	switch {
	case !found || name == "":
		return "", "", errors.New("an FGLPROFILE entry reads name = value")
	case strings.HasPrefix(value, "“") || strings.HasPrefix(value, "‘"):
		return "", "", errors.New(`the value has a typographic quote; write "`)
	case value == "" || value[0] != '"' && value[0] != '\'':
		value, _, _ = strings.Cut(value, "#")
		return name, strings.TrimSpace(value), nil
	}
	var text strings.Builder
	for i := 1; i < len(value); i++ {
		c := value[i]
		if c == value[0] {
			return name, text.String(), nil
		}
		if c == '\\' && i+1 < len(value) {
			if escape := strings.IndexByte(`tnrf\"'`, value[i+1]); escape >= 0 {
				c = "\t\n\r\f\\\"'"[escape]
				i++
			}
		}
		text.WriteByte(c)
	}
	return "", "", errors.New("the value has no closing quote")
}

// Lookup gives an entry's value, and whether there is one.
func (p *Profile) Lookup(name string) (string, bool) {
	if p == nil {
		return "", false
	}
	value, found := p.entries[strings.ToLower(name)]
	return value, found
}

// String gives an entry's value, or "".
func (p *Profile) String(name string) string {
	value, _ := p.Lookup(name)
	return value
}

// Bool gives an entry that is true, false, 1 or 0, or otherwise the default.
func (p *Profile) Bool(name string, otherwise bool) bool {
	if b, err := strconv.ParseBool(strings.ToLower(p.String(name))); err == nil {
		return b
	}
	return otherwise
}
