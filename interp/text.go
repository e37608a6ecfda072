package interp

import (
	"bytes"
	"path/filepath"
	"strconv"
	"strings"
	"unsafe"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/values"
)

// longText is a length at which a copy is worth saving.
const longText = 1 << 20

// writer adds an expression's text to in.text, and reports whether it is NULL.
// The text that it is a part of begins at start.
type writer func(in *Instance, start int) (null bool)

// text compiles a Concat, a Join or a Format.
func (c *compiler) text(x ir.Expr) cellExpr {
	write := c.writer(x, false)
	return func(in *Instance) values.Cell {
		start := len(in.text)
		result := values.Null()
		switch null := write(in, start); {
		case null:
		case start == 0 && len(in.text) > max(longText, cap(in.text)/2): // It takes the buffer with it.
			result, in.text = values.Str(unsafe.String(&in.text[0], len(in.text))), nil
		default:
			result = values.Str(string(in.text[start:]))
		}
		in.text = in.text[:start]
		return result
	}
}

// writer compiles the text of any expression, padded as in a list with commas or not.
func (c *compiler) writer(x ir.Expr, padded bool) writer {
	switch x := x.(type) {
	case *ir.Concat:
		return c.concat(x.Parts)
	case *ir.Join:
		return c.join(x.Parts)
	case *ir.Format:
		return c.format(x)
	case *ir.Unary:
		if x.Op == ir.Column {
			return c.column(x.X)
		}
	}
	if isLiteral(x) && x.Type().IsCharacter() {
		text := x.(*ir.Const).Value.Str()
		return func(in *Instance, _ int) bool {
			in.text = append(in.text, text...)
			return false
		}
	}
	if x.Type().IsCharacter() && !padded {
		text, at := c.cell(x), c.at
		return func(in *Instance, _ int) bool {
			cell := text(in)
			if in.lacksRoom(at, cell) {
				return true
			}
			in.text = append(in.text, cell.Str()...)
			return cell.IsNull()
		}
	}
	if c.fast && x.Type().IsInteger() && !padded {
		integer := c.operand(x)
		return func(in *Instance, _ int) bool {
			n := integer.get(in)
			if n != null {
				in.text = strconv.AppendInt(in.text, n, 10)
			}
			return n == null
		}
	}
	value := c.value(x)
	return func(in *Instance, _ int) bool {
		v := value(in)
		if padded {
			in.text = in.locale.AppendPadded(in.text, v)
		} else {
			in.text = in.locale.AppendText(in.text, v)
		}
		return v.IsNull()
	}
}

func isLiteral(x ir.Expr) bool {
	constant, is := x.(*ir.Const)
	return is && !constant.Value.IsNull()
}

// concat gives NULL, and no text, if any part is NULL.
func (c *compiler) concat(list []ir.Expr) writer {
	parts, at := each(list, func(x ir.Expr) writer { return c.writer(x, false) }), c.at
	return func(in *Instance, _ int) (null bool) {
		start := len(in.text)
		for _, part := range parts {
			if null = part(in, start) || null; in.tooLong(at, len(in.text)) {
				in.text, null = in.text[:start], true
			}
		}
		if null {
			in.text = in.text[:start]
			return true
		}
		return false
	}
}

// join gives NULL if every part is NULL. It writes their padding even so.
func (c *compiler) join(list []ir.Expr) writer {
	parts, at := each(list, func(x ir.Expr) writer { return c.writer(x, true) }), c.at
	return func(in *Instance, _ int) bool {
		start, null := len(in.text), true
		for _, part := range parts {
			if null = part(in, start) && null; in.tooLong(at, len(in.text)) {
				in.text = in.text[:start]
				return true
			}
		}
		return null
	}
}

func (in *Instance) tooLong(at *site, length int) bool {
	return length > values.MaxText && in.refuseText(at)
}

// lacksRoom refuses a long text before it is copied, which could exhaust memory.
func (in *Instance) lacksRoom(at *site, text values.Cell) bool {
	return text.N > longText && in.tooLong(at, len(in.text)+int(text.N))
}

// refuseText is apart so that tooLong is inlined.
func (in *Instance) refuseText(at *site) bool {
	in.fail(at, textTooLong())
	return true
}

func textTooLong() error {
	return diag.TooLarge.Errorf("the text would be longer than the limit of %d bytes", values.MaxText)
}

// column pads the current line up to a column.
func (c *compiler) column(x ir.Expr) writer {
	column, at := c.integer(x), c.at
	return func(in *Instance, start int) bool {
		n := max(column(in), 0)
		line := in.text[start:]
		line = line[bytes.LastIndexByte(line, '\n')+1:]
		blanks, err := spaces(n - 1 - int64(in.locale.Length(string(line))))
		in.check(at, err)
		in.text = append(in.text, blanks.Str()...)
		return false
	}
}

func spaces(n int64) (values.Cell, error) {
	if n > values.MaxText {
		return values.Null(), textTooLong()
	}
	return values.StrOrNull(strings.Repeat(" ", int(max(n, 0)))), nil
}

func clipped(text values.Cell) values.Cell {
	if text.IsNull() {
		return text
	}
	return values.Str(values.Clip(text.Str()))
}

func (c *compiler) format(x *ir.Format) writer {
	if fast := c.fastFormat(x); fast != nil {
		return fast
	}
	format, args, at := c.cell(x.Format), each(x.Args, c.value), c.at
	return func(in *Instance, _ int) bool {
		pattern, base := format(in), len(in.operands)
		for _, arg := range args {
			v := arg(in)
			in.operands = append(in.operands, v)
		}
		in.expand(at, pattern.Str(), in.operands[base:])
		in.operands = in.operands[:base]
		return pattern.IsNull()
	}
}

// expand writes SFMT's pattern with its placeholders replaced.
func (in *Instance) expand(at *site, pattern string, args []values.Value) {
	for !in.tooLong(at, len(in.text)) {
		before, rest, found := strings.Cut(pattern, "%")
		if in.text = append(in.text, before...); !found {
			return
		}
		digits, n := 0, 0
		for ; digits < len(rest) && rest[digits]-'0' <= 9; digits++ {
			n = min(n*10+int(rest[digits]-'0'), len(args)+1)
		}
		pattern = rest[digits:]
		if digits > 0 {
			if n >= 1 && n <= len(args) && (!args[n-1].Type.IsCharacter() || !in.lacksRoom(at, args[n-1].Cell)) {
				in.text = in.locale.AppendText(in.text, args[n-1])
			}
			continue
		}
		if name, after, closed := strings.Cut(rest, ")"); closed {
			if text, known := in.errorFact(name); known {
				in.text, pattern = append(in.text, text...), after
				continue
			}
		}
		in.text, pattern = append(in.text, '%'), strings.TrimPrefix(rest, "%")
	}
}

// errorFact gives the text of a named placeholder, which comes with its "(".
func (in *Instance) errorFact(name string) (text string, known bool) {
	e := in.lastError
	if e == nil {
		e = &diag.Error{Code: &diag.Code{}}
	}
	switch name {
	case "(ERRORFILE":
		return strings.TrimPrefix(filepath.Base(e.Pos.Filename), "."), true
	case "(ERRORLINE":
		return strconv.Itoa(e.Pos.Line), true
	case "(ERRNO":
		return strconv.Itoa(e.Code.Number), true
	case "(STRERROR":
		return e.Detail, true
	}
	return "", false
}

// appendTo compiles a LET that adds to the end of its own target.
func (c *compiler) appendTo(s *ir.Append) stmt {
	var parts []ir.Expr
	join, isJoin := s.Value.(*ir.Join)
	if isJoin {
		parts = join.Parts
	} else {
		parts = s.Value.(*ir.Concat).Parts
	}
	for _, part := range parts {
		if unary, is := part.(*ir.Unary); !c.fast || is && unary.Op == ir.Column {
			return c.assign(s.Target, s.Value)
		}
	}
	target, at := c.ref(s.Target), c.at
	var more writer
	if isJoin {
		more = c.join(parts[1:])
	} else {
		more = c.concat(parts[1:])
	}
	return func(in *Instance) flow {
		ref, start := target(in), len(in.text)
		text := ref.Get().Cell
		null := more(in, start)
		if null && text.IsNull() || !isJoin && (null || text.IsNull()) || in.tooLong(at, len(text.Str())+len(in.text)-start) {
			ref.Set(values.Null())
		} else {
			ref.Set(text.Append(in.text[start:]))
		}
		in.text = in.text[:start]
		return next
	}
}
