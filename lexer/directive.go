package lexer

import (
	"errors"
	"io/fs"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fgl/fgl/diag"
)

// condition is an &ifdef or &ifndef that is not yet closed.
type condition struct {
	pos     diag.Pos
	outer   bool // the text around it is skipped
	hasElse bool
}

// runDirective reads and obeys the directive that follows the token "&". It
// gives the conditions that are open afterwards.
func (s *scanner) runDirective(amp Token, open []condition) []condition {
	s.directive = true
	word := s.next()
	switch word.Key {
	case "IFDEF", "IFNDEF":
		open = append(open, condition{pos: amp.Pos, outer: s.skipping})
		if !s.skipping {
			name := s.macroName(word)
			s.skipping = (s.macros[name] != nil) == (word.Key == "IFNDEF")
		}
	case "ELSE", "ENDIF":
		top := len(open) - 1
		switch {
		case top < 0:
			s.report(diag.BadDirective.At(amp.Pos, "&%s has no &ifdef or &ifndef before it", word.Text))
		case word.Key == "ENDIF":
			s.skipping, open = open[top].outer, open[:top]
		case open[top].hasElse:
			s.report(diag.BadDirective.At(amp.Pos, "a second &else for the directive on line %d", open[top].pos.Line))
		default:
			s.skipping, open[top].hasElse = open[top].outer || !s.skipping, true
		}
	case "DEFINE":
		s.define(word)
	default:
		if !s.skipping {
			s.runUnconditional(amp, word)
		}
	}
	s.endDirective(word)
	return open
}

func (s *scanner) runUnconditional(amp, word Token) {
	switch word.Key {
	case "UNDEF":
		delete(s.macros, s.macroName(word))
	case "INCLUDE":
		s.include(s.next())
	default:
		err := diag.BadDirective.At(amp.Pos, "unknown directive &%s", word.Text)
		err.Hint = "the directives are &include, &define, &undef, &ifdef, &ifndef, &else and &endif"
		s.report(err)
		s.skipLine()
	}
}

// endDirective consumes the rest of a directive's line. A label may follow &else and &endif.
func (s *scanner) endDirective(word Token) {
	s.skipSpace()
	rest := s.rest()
	if lineLen(rest) > 0 && !s.skipping && word.Key != "ELSE" && word.Key != "ENDIF" && !strings.HasPrefix(rest, "/*") {
		s.report(diag.BadDirective.At(s.pos, "unexpected text after &%s", word.Text))
	}
	s.skipLine()
	s.directive = false
}

func (s *scanner) macroName(directive Token) string {
	name := s.next()
	if name.Kind != Ident && !s.skipping {
		s.report(diag.BadDirective.At(name.Pos, "&%s needs the name of a macro", directive.Text))
		s.skipLine()
	}
	return name.Text
}

// define reads a macro. It does so in skipped text too, since only that finds its end.
func (s *scanner) define(directive Token) {
	name := s.macroName(directive)
	m := &macro{function: strings.HasPrefix(s.rest(), "(")}
	if m.function {
		s.next()
		for t := s.next(); t.Key != ")"; t = s.next() {
			if len(m.params) > 0 && t.Key == "," {
				t = s.next()
			}
			if t.Kind != Ident {
				if !s.skipping {
					s.report(diag.BadDirective.At(t.Pos, "expected a parameter of macro %s, or )", name))
				}
				s.skipLine()
				return
			}
			m.params = append(m.params, t.Text)
		}
	}
	m.body = s.scanBody(m.params)
	if s.skipping {
		return
	}
	if old := s.macros[name]; old != nil && (Join(old.body) != Join(m.body) || !slices.Equal(old.params, m.params)) {
		s.report(diag.MacroRedefined.At(directive.Pos, "macro %s is defined again without &undef", name))
	}
	s.macros[name] = m
}

// scanBody reads a macro's body. A "#" that is no operator there starts a comment.
func (s *scanner) scanBody(params []string) []Token {
	s.macroBody = true
	defer func() { s.macroBody = false }()
	var body []Token
	for t := s.next(); t.Kind != EOF; t = s.next() {
		if t.Key == "#" {
			if after := strings.TrimLeft(s.rest(), " \t"); !slices.Contains(params, after[:identLen(after)]) {
				s.skipLine()
				break
			}
		}
		body = append(body, t)
	}
	return body
}

func (s *scanner) include(name Token) {
	if name.Kind != String {
		s.report(diag.BadDirective.At(name.Pos, "&include needs a file name in quotes"))
		s.skipLine()
		return
	}
	// A backslash here is Windows's separator, and no escape.
	file := strings.ReplaceAll(name.Text[1:len(name.Text)-1], `\`, "/")
	dirs := append([]string{filepath.Dir(s.pos.Filename)}, s.options.IncludeDirs...)
	if filepath.IsAbs(file) {
		dirs = []string{""}
	}
	for _, dir := range dirs {
		path := filepath.Join(dir, file)
		src, err := s.options.ReadFile(path)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			continue
		case err != nil:
			s.abort(diag.IncludeNotFound.At(name.Pos, "cannot read the included file: %v", err))
		default:
			s.includeFile(name.Pos, path, src)
		}
		return
	}
	err := diag.IncludeNotFound.At(name.Pos, "cannot find the included file %q", file)
	if !filepath.IsAbs(file) {
		err.Hint = "looked in " + diag.Listing(slices.Compact(dirs)) + "; add its folder with -I"
	}
	// Without its macros the rest would give false errors.
	s.abort(err)
}

func (r *run) includeFile(pos diag.Pos, path string, src []byte) {
	// Links can give a file endless names, so the depth has a limit too.
	const maxDepth, costOfReading = 200, 100
	if len(r.files) > maxDepth || slices.ContainsFunc(r.files, func(f string) bool { return filepath.Clean(f) == path }) {
		r.abort(diag.RecursiveInclude.At(pos, "%s includes itself", path))
		return
	}
	if !slices.Contains(r.Includes, path) {
		r.Includes = append(r.Includes, path)
	}
	r.spend(costOfReading+len(src)/bytesPerUnit, pos)
	r.file(path, src)
}
