package parser

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/alecthomas/participle/v2"
	plexer "github.com/alecthomas/participle/v2/lexer"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/lexer"
)

// maxErrors ends the parsing of a file that is no BDL at all.
const maxErrors = 100

// fault is a syntax error on its way up to the statement that recovers from it.
type fault struct {
	err *diag.Error
	at  int // the index of the token at which it was found
}

func (f *fault) Error() string { return f.err.Error() }

// try runs parse and gives the fault that ended it, if any.
func (c cursor) try(parse func()) (f *fault) {
	depth := c.depth
	defer func() {
		if r := recover(); r != nil {
			var ok bool
			if f, ok = r.(*fault); !ok {
				panic(r)
			}
			c.depth = depth
		}
	}()
	parse()
	return nil
}

// expected makes the fault of finding the next token in place of what.
func (c cursor) expected(what string) *fault {
	err := diag.Syntax.At(c.pos(), "syntax error: expected %s, found %s", what, c.found())
	if c.atEOF() {
		// The place of the end is a line that editors do not show.
		err.Pos, err.Incomplete = c.tokens[max(c.index()-1, 0)].Pos, true
	}
	return &fault{err, c.index()}
}

func (c cursor) found() string {
	const longest = 40
	switch t := c.peek(0); {
	case t.Kind == lexer.EOF:
		return "the end of the input"
	case c.atEnd(0):
		return "END " + c.key(1)
	case t.Kind == lexer.String && (len(t.Text) > longest || strings.Contains(t.Text, "\n")):
		return "a string"
	case t.Kind == lexer.String:
		return "the string " + t.Text
	default:
		return fmt.Sprintf("%.*q", longest, t.Text)
	}
}

// report records a fault, unless an earlier error explains it.
func (c cursor) report(f *fault) {
	kind := c.tokens[f.at].Kind
	if f.at > c.lastFault && kind != lexer.Invalid && (kind != lexer.EOF || !c.truncated) {
		c.add(f.err)
	}
	c.lastFault = max(c.lastFault, f.at)
}

// reject records an error in a construct that has been parsed whole.
func (c cursor) reject(pos diag.Pos, format string, args ...any) {
	c.add(diag.Syntax.At(pos, "syntax error: "+format, args...))
}

func (c cursor) add(err *diag.Error) {
	if c.stopped {
		return
	}
	if len(c.errors) >= maxErrors {
		c.stop(diag.Syntax.At(err.Pos, "too many errors; the rest of the file is not checked"))
		return
	}
	c.errors = append(c.errors, err)
}

// stop records a last error, and skips to the end of the source.
func (c cursor) stop(err *diag.Error) {
	if !c.stopped {
		c.errors, c.stopped = append(c.errors, err), true
	}
	c.lex.FastForward(plexer.RawCursor(len(c.tokens)))
}

// translate rewords an error of participle, whose messages quote the grammar.
func (c cursor) translate(err error, start plexer.Checkpoint) *fault {
	if f, ok := errors.AsType[*fault](err); ok {
		return f
	}
	if unexpected, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok {
		anonymous := *unexpected
		anonymous.Unexpected.Value = ""
		if _, ebnf, ok := strings.Cut(anonymous.Message(), "(expected "); ok {
			wanted := oneOf(firstItems(ebnf))
			if end := c.index() - 1; end >= start.Cursor() && c.atEnd(-1) { // The END of another block stays for that block.
				c.lex.LoadCheckpoint(start)
				c.skip(end - c.index())
				wanted = "END " + wanted
			}
			return c.expected(wanted)
		}
	}
	f := c.expected("")
	f.err.Detail = "syntax error: unexpected " + c.found()
	if c.atEOF() {
		f.err.Detail = "syntax error: the input ends too early"
	}
	return f
}

// firstItems lists what can start a sequence, given in participle's EBNF.
func firstItems(ebnf string) []string {
	var items []string
	fields := strings.Fields(ebnf)
	depth, due := 0, true
	for i, field := range fields {
		item := strings.TrimLeft(field, "(")
		depth += len(field) - len(item)
		bare := strings.TrimRight(item, ")?*+")
		switch {
		case bare == "|":
			due = due || depth == 1
		case due && bare == `"END"` && i+1 < len(fields):
			items, due = append(items, "END "+strings.Trim(fields[i+1], `"()?*+`)), false
		case due && bare != "" && bare[0] != '?':
			items, due = append(items, describe(bare)), false
		}
		if depth -= strings.Count(item[len(bare):], ")"); depth <= 0 {
			break
		}
	}
	return slices.Compact(items)
}

// describe words one item of EBNF.
func describe(item string) string {
	switch item {
	case "<ident>", "Ident", "VarSpec", "ConstSpec", "TypeSpec", "Param", "Field", "Method":
		return "a name"
	case "<string>":
		return "a string"
	case "<number>":
		return "a number"
	case "Type":
		return "a type"
	case "ColumnRef":
		return "table.column"
	case "Destination":
		return "TO"
	case "PageOption":
		return "a page dimension, such as LEFT MARGIN"
	case "ReportBlock":
		return "a control block, such as ON EVERY ROW"
	}
	if item[0] == '"' {
		return display(strings.Trim(item, `"`))
	}
	return "more of the statement"
}

// display shows a keyword bare, and a mark in quotes.
func display(key string) string {
	if key != "" && 'A' <= key[0] && key[0] <= 'Z' {
		return key
	}
	return `"` + key + `"`
}

func oneOf(items []string) string {
	if last := len(items) - 1; last > 0 {
		return strings.Join(items[:last], ", ") + " or " + items[last]
	}
	return strings.Join(items, "")
}
