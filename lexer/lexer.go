// Package lexer turns a source file into tokens, and runs the preprocessor.
//
// Its output has no comments, directives or macros, and ends with one EOF
// token. Keywords are not reserved in BDL, so every word is an Ident.
package lexer

import (
	"maps"
	"os"
	"slices"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
)

// MaxExpansion is the number of tokens that macros and included files may add to one source.
const MaxExpansion = 2_000_000

// maxErrors ends the reading of a file that is no source at all.
const maxErrors = 100

// Options configures the reading of sources.
type Options struct {
	Defines     map[string]string                 // macros, as from -D: the name and the body's text
	IncludeDirs []string                          // searched after the including file's folder
	Encoding    string                            // a name for textenc; empty for UTF-8
	ReadFile    func(path string) ([]byte, error) // reads included files; nil for os.ReadFile
}

// Result is a source as tokens.
type Result struct {
	Tokens   []Token
	Includes []string // the paths of the included files, each once
	Errors   diag.List
	// Truncated says that an error kept part of the source from Tokens.
	Truncated bool
}

// Lexer reads sources one after another. Macros last from one to the next, until Reset.
type Lexer struct {
	options Options
	macros  map[string]*macro // nil until Options.Defines have been read
	keys    map[string]string // words to their upper case
}

// New makes a lexer, for use by one goroutine.
func New(options Options) *Lexer {
	if options.ReadFile == nil {
		options.ReadFile = os.ReadFile
	}
	return &Lexer{options: options, keys: map[string]string{}}
}

// Reset forgets the macros that sources have defined.
func (l *Lexer) Reset() { l.macros = nil }

// Clone gives a lexer with the same macros, whose later definitions are its own.
func (l *Lexer) Clone() *Lexer {
	return &Lexer{options: l.options, macros: maps.Clone(l.macros), keys: l.keys}
}

func (l *Lexer) upper(word string) string {
	key, ok := l.keys[word]
	if !ok {
		// A copy, so that the table keeps no source file alive.
		word = strings.Clone(word)
		key = strings.ToUpper(word)
		l.keys[word] = key
	}
	return key
}

// run is the state of one call of Lex.
type run struct {
	*Lexer
	Result
	files    []string        // the files being read, outermost first
	active   map[*macro]bool // the macros being expanded
	expanded int             // counts towards MaxExpansion
}

// Lex reads the source src, which came from path.
func (l *Lexer) Lex(path string, src []byte) Result {
	const bytesPerToken = 6
	r := &run{Lexer: l, active: map[*macro]bool{}}
	r.Tokens = make([]Token, 0, len(src)/bytesPerToken+8)
	if l.macros == nil {
		l.macros = map[string]*macro{}
		for _, name := range slices.Sorted(maps.Keys(l.options.Defines)) {
			s := r.newScanner("-D "+name, strings.ReplaceAll(l.options.Defines[name], "\n", " "))
			s.directive = true
			l.macros[name] = &macro{body: s.scanBody(nil)}
		}
	}
	end := r.file(path, src)
	r.Tokens = append(r.Tokens, Token{Pos: end, Space: true, LineStart: true})
	return r.Result
}

// file appends the tokens of one file, and gives the place of its end.
func (r *run) file(path string, src []byte) diag.Pos {
	text, err := textenc.DecodeLoosely(path, src, r.options.Encoding)
	if err != nil {
		fault := diag.From(err)
		fault.Pos.Filename = path
		r.abort(fault)
		return fault.Pos
	}
	r.files = append(r.files, path)
	s := r.newScanner(path, text)
	in := &stream{run: r, scanner: s}
	var open []condition
	for !r.Truncated {
		var t Token
		if s.skipping {
			t = s.next()
		} else {
			t = in.next()
		}
		if t.Kind == EOF {
			break
		}
		if t.Key == "&" && t.LineStart {
			open = s.runDirective(t, open)
		} else if !s.skipping {
			r.Tokens = append(r.Tokens, t)
			if len(r.files) > 1 {
				r.spend(1, t.Pos)
			}
		}
	}
	if len(open) > 0 && !r.Truncated {
		r.unfinished(diag.BadDirective.At(open[len(open)-1].pos, "this conditional directive has no &endif"))
	}
	r.files = r.files[:len(r.files)-1]
	return s.pos
}

func (r *run) report(err *diag.Error) {
	if !r.Truncated {
		r.Errors = append(r.Errors, err)
		if err.Code.Class != diag.Warning && len(r.Errors) >= maxErrors {
			r.Truncated = true
		}
	}
}

// abort reports an error after which nothing more is read.
func (r *run) abort(err *diag.Error) {
	r.report(err)
	r.Truncated = true
}

// unfinished reports something that the file's end left open.
func (r *run) unfinished(err *diag.Error) {
	err.Incomplete = len(r.files) == 1
	r.abort(err)
}

// spend counts n tokens towards MaxExpansion.
func (r *run) spend(n int, pos diag.Pos) {
	if r.expanded += n; r.expanded > MaxExpansion {
		r.abort(diag.ExpansionLimit.At(pos, "macros and included files expand to more than %d tokens", MaxExpansion))
	}
}
