package lexer

import (
	"path/filepath"
	"slices"
	"strconv"

	"github.com/fgl/fgl/diag"
)

// bytesPerUnit is how much text counts as one token towards MaxExpansion.
const bytesPerUnit = 64

// macro is one &define. It never changes.
type macro struct {
	function bool // it has a parameter list, which may be empty
	params   []string
	body     []Token
}

// frame is tokens to be read before all that follows: a macro's expansion or, without one, plain text.
type frame struct {
	macro  *macro
	tokens []Token
}

// stream expands the macros of a file or, without a scanner, of one argument.
type stream struct {
	*run
	scanner *scanner
	frames  []frame
}

// raw gives the next token as it is.
func (in *stream) raw() Token {
	for len(in.frames) > 0 {
		f := &in.frames[len(in.frames)-1]
		if len(f.tokens) > 0 {
			t := f.tokens[0]
			f.tokens = f.tokens[1:]
			t.frozen = t.frozen || t.Kind == Ident && in.active[in.macros[t.Text]]
			return t
		}
		delete(in.active, f.macro)
		in.frames = in.frames[:len(in.frames)-1]
	}
	if in.scanner == nil {
		return Token{}
	}
	return in.scanner.next()
}

// next gives the next token that is not the use of a macro.
func (in *stream) next() Token {
	for !in.Truncated {
		t := in.raw()
		if t.Kind != Ident || t.frozen {
			return t
		}
		m := in.macros[t.Text]
		if m == nil {
			return predefined(t)
		}
		var args [][]Token
		if m.function {
			if after := in.raw(); after.Key != "(" {
				in.frames = append(in.frames, frame{tokens: []Token{after}})
				return t
			}
			var ok bool
			if args, ok = in.arguments(t, m); !ok {
				t.Kind, t.Key = Invalid, ""
				return t
			}
		}
		in.frames = append(in.frames, frame{m, in.substitute(t, m, args)})
		in.active[m] = true
	}
	return Token{}
}

func predefined(t Token) Token {
	switch t.Text {
	case "__LINE__":
		t.Kind, t.Key, t.Text = Number, "", strconv.Itoa(t.Pos.Line)
	case "__FILE__":
		t.Kind, t.Key, t.Text = String, "", quote(filepath.Base(t.Pos.Filename))
	}
	return t
}

// arguments reads up to the parenthesis that closes the use of a macro.
func (in *stream) arguments(use Token, m *macro) (args [][]Token, ok bool) {
	var arg []Token
	parens, brackets := 0, 0
	for t := in.raw(); t.Key != ")" || parens > 0; t = in.raw() {
		if in.spend(1, use.Pos); t.Kind == EOF || in.Truncated {
			in.unfinished(diag.Syntax.At(use.Pos, "the arguments of macro %s have no closing )", use.Text))
			return nil, false
		}
		switch t.Key {
		case "(":
			parens++
		case ")":
			parens--
		case "[":
			brackets++
		case "]":
			brackets--
		case ",":
			if parens == 0 && brackets <= 0 {
				args, arg = append(args, arg), nil
				continue
			}
		}
		arg = append(arg, t)
	}
	if len(m.params)+len(args)+len(arg) > 0 {
		args = append(args, arg)
	}
	if len(args) != len(m.params) {
		in.report(diag.MacroArguments.At(use.Pos, "macro %s takes %d arguments, not %d", use.Text, len(m.params), len(args)))
		return nil, false
	}
	return args, true
}

// substitute gives a macro's body with the arguments in place.
func (r *run) substitute(use Token, m *macro, args [][]Token) []Token {
	var out []Token
	expanded := make([][]Token, len(args))
	paste, added := false, 0
	for i := 0; i < len(m.body) && !r.Truncated; i++ {
		t := m.body[i]
		t.Pos = use.Pos
		if t.Key == "##" {
			paste = added > 0
			continue
		}
		part := []Token{t}
		if t.Key == "#" {
			i++
			arg := args[slices.Index(m.params, m.body[i].Text)]
			part[0].Kind, part[0].Key, part[0].Text = String, "", quote(Join(arg))
		} else if p := slices.Index(m.params, t.Text); p >= 0 {
			if expanded[p] == nil {
				expanded[p] = r.expand(args[p])
			}
			part = expanded[p]
		}
		start := len(out)
		for _, p := range part {
			r.spend(1+len(p.Text)/bytesPerUnit, use.Pos)
			p.LineStart = false
			out = append(out, p)
		}
		if len(part) > 0 {
			out[start].Space = t.Space
			if paste {
				out = slices.Replace(out, start-1, start+1, r.paste(out[start-1], out[start])...)
			}
		}
		if len(part) > 0 || !paste {
			added = len(part)
		}
		paste = false
	}
	if len(out) > 0 {
		// A body never holds a directive.
		out[0].Space, out[0].LineStart = use.Space, use.LineStart && out[0].Key != "&"
	}
	r.spend(1, use.Pos)
	return out
}

// expand expands the macros in an argument.
func (r *run) expand(arg []Token) []Token {
	in := &stream{run: r, frames: []frame{{tokens: arg}}}
	out := []Token{}
	for t := in.next(); t.Kind != EOF; t = in.next() {
		out = append(out, t)
	}
	return out
}

// paste joins two tokens into one, if their text makes a name or a number.
func (r *run) paste(a, b Token) []Token {
	text := a.Text + b.Text
	r.spend(len(text)/bytesPerUnit, a.Pos)
	switch {
	case identLen(text) == len(text):
		a.Kind, a.Text, a.Key, a.frozen = Ident, text, r.upper(text), false
	case a.Kind == Number && numberLen(text) == len(text):
		a.Text = text
	default:
		b.Space = false
		return []Token{a, b}
	}
	return []Token{a}
}
