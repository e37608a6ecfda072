package interp

import (
	"cmp"
	"strings"

	"github.com/fgl/fgl/builtins/channel"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/interp/page"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// printStep is a statement of a control block, or an item of a PRINT.
type printStep func(*Instance, *page.Printer)

// formatting compiles a statement of a control block, and gives nil for any other.
func (c *compiler) formatting(s ir.Stmt) stmt {
	switch s := s.(type) {
	case *ir.Print:
		return c.printing(c.print(s))
	case *ir.PrintFile:
		return c.printing(c.printFile(s))
	case *ir.Skip:
		return c.printing(c.skip(s))
	case *ir.Need:
		lines := c.integer(s.Lines)
		return c.printing(func(in *Instance, p *page.Printer) { p.Need(lines(in)) })
	case *ir.ExitReport:
		current := c.currentRun()
		return func(in *Instance) flow {
			r := current(in)
			r.printer.Err = cmp.Or(r.spool.close(), errExited)
			return returned
		}
	}
	return nil
}

// printing makes a statement that leaves its block once the report has stopped.
// The statement that drives the report gets the error.
func (c *compiler) printing(step printStep) stmt {
	c.calls++ // of a header or a trailer
	current := c.currentRun()
	return func(in *Instance) flow {
		p := &current(in).printer
		if step(in, p); p.Err != nil {
			return returned
		}
		return next
	}
}

func (c *compiler) print(s *ir.Print) printStep {
	items := each(s.Items, c.printItem)
	return func(in *Instance, p *page.Printer) {
		if p.Begin(); p.Err != nil {
			return
		}
		for _, item := range items {
			item(in, p)
		}
		if !s.KeepLine {
			p.EndLine()
		}
	}
}

func (c *compiler) printItem(item ir.PrintItem) printStep {
	if column, is := item.X.(*ir.Unary); is && column.Op == ir.Column {
		position := c.integer(column.X)
		return func(in *Instance, p *page.Printer) { p.Column(position(in)) }
	}
	if item.Wrap {
		return c.wrapped(item)
	}
	value := c.value(item.X)
	return func(in *Instance, p *page.Printer) { in.printValue(p, value(in)) }
}

func (in *Instance) printValue(p *page.Printer, v values.Value) {
	switch v.Type.Kind {
	case types.ByteKind:
		p.Text([]byte("<byte value>"))
	case types.TextKind:
		p.Lines(in.locale.Text(v))
	default:
		start := len(in.text)
		in.text = in.locale.AppendPadded(in.text, v)
		p.Text(in.text[start:])
		in.text = in.text[:start]
	}
}

func (c *compiler) wrapped(item ir.PrintItem) printStep {
	text := c.cell(item.X)
	if item.Margin == nil {
		return func(in *Instance, p *page.Printer) { p.Wrap(text(in).Str(), p.Right) }
	}
	margin := c.integer(item.Margin)
	return func(in *Instance, p *page.Printer) { p.Wrap(text(in).Str(), cmp.Or(orZero(margin(in)), p.Right)) }
}

func (c *compiler) skip(s *ir.Skip) printStep {
	if s.Lines == nil {
		return func(_ *Instance, p *page.Printer) { p.SkipToTop() }
	}
	lines, at := c.integer(s.Lines), c.at
	return func(in *Instance, p *page.Printer) {
		for n := lines(in); n > 0 && p.Err == nil; n-- {
			p.Begin()
			p.EndLine()
			in.poll(at)
		}
	}
}

func (c *compiler) printFile(s *ir.PrintFile) printStep {
	name, at := c.cell(s.Name), c.at
	return func(in *Instance, p *page.Printer) {
		file, path := channel.New(in), values.Clip(name(in).Str())
		if path == "" {
			in.fail(at, diag.ChannelOpen.Errorf("the name after PRINT FILE is NULL"))
			return
		}
		defer file.Close()
		err := file.OpenFile(path, "r")
		for err == nil && p.Err == nil {
			var line values.Cell
			if line, err = file.ReadLine(); file.EOF() {
				break
			}
			p.Begin()
			p.Text([]byte(line.Str()))
			p.EndLine()
			in.poll(at)
		}
		in.check(at, err)
	}
}

// listing compiles FORMAT EVERY ROW: a table if its columns fit between the
// margins, and otherwise a line for each name and its value.
func (c *compiler) listing(columns []ir.Expr) (header, everyRow stmt) {
	names, cells := each(columns, ir.Name), each(columns, c.value)
	longest := 0
	for _, name := range names {
		longest = max(longest, values.Columns(name))
	}
	// starts gives the position of each column of the table, or nil.
	starts := func(in *Instance, p *page.Printer) (list []int64) {
		position := int64(1)
		for i, x := range columns {
			width := in.locale.Width(x.Type())
			if x.Type().Kind == types.VarCharKind {
				width = x.Type().Size
			}
			list = append(list, position)
			if position += int64(max(width, values.Columns(names[i]))) + 1; width == 0 || p.Left+position-2 > p.Right {
				return nil
			}
		}
		return list
	}
	header = c.printing(func(in *Instance, p *page.Printer) {
		if table := starts(in, p); table != nil {
			for i, name := range names {
				p.Column(table[i])
				p.Text([]byte(name))
			}
			p.EndLine()
			p.EndLine()
		}
	})
	return header, c.printing(func(in *Instance, p *page.Printer) {
		table := starts(in, p)
		for i, cell := range cells {
			if p.Begin(); table != nil {
				p.Column(table[i])
				in.printValue(p, cell(in))
				continue
			}
			if p.Text([]byte(names[i])); !cell(in).IsNull() {
				p.Column(int64(longest) + 3)
				p.Lines(strings.TrimRight(in.locale.Text(cell(in)), " "))
			}
			p.EndLine()
		}
		p.Begin()
		p.EndLine()
	})
}
