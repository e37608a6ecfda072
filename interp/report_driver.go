package interp

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/builtins/channel"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/interp/page"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// reportStmt compiles a statement about reports, and gives nil for any other.
func (c *compiler) reportStmt(s ir.Stmt) stmt {
	switch s := s.(type) {
	case *ir.StartReport:
		return c.startReport(s)
	case *ir.SendRow:
		args := each(s.Row.Args, c.owned)
		return c.drive(s.Row.Func, func(in *Instance) func(*reportRun) {
			row := make([]values.Cell, len(args))
			for i, arg := range args {
				row[i] = arg(in)
			}
			return func(r *reportRun) { r.send(row) }
		})
	case *ir.EndReport:
		return c.endReport(s)
	}
	return c.formatting(s)
}

// reports holds the reports of an instance that have been started.
type reports struct{ running []*reportRun }

func (all *reports) find(symbol *types.Func) *reportRun {
	for _, r := range all.running {
		if codeOf(r.symbol) == codeOf(symbol) {
			return r
		}
	}
	return nil
}

// end passes on what a report has printed, and forgets it.
func (all *reports) end(r *reportRun) {
	all.running = slices.DeleteFunc(all.running, func(other *reportRun) bool { return other == r })
	if err := r.spool.close(); err != nil && (r.printer.Err == nil || errors.Is(r.printer.Err, errExited)) {
		r.printer.Err = err
	}
}

// Close runs when the program ends. A report that was not finished has no output.
func (all *reports) Close() error {
	for _, r := range all.running {
		if env := r.in.Env(); r.printer.Err == nil && r.rows+int64(len(r.kept)) > 0 {
			env.Stdout.Flush()
			fmt.Fprintf(env.Stderr, "warning: report '%s' lacks its output: the program ended before FINISH REPORT\n", r.symbol.Name)
		}
	}
	return nil
}

// drive compiles a statement that needs a running report. prepare evaluates its operands.
func (c *compiler) drive(symbol *types.Func, prepare func(*Instance) func(*reportRun)) stmt {
	c.calls++
	at := c.at
	return action(func(in *Instance) {
		do := prepare(in)
		if r := builtins.State[reports](in).find(symbol); r != nil {
			r.work(at, func() { do(r) })
		} else {
			in.fail(at, diag.ReportState.Errorf("report '%s' is not running: START REPORT must come first", symbol.Name))
		}
	})
}

func (c *compiler) endReport(s *ir.EndReport) stmt {
	end := c.drive(s.Report, func(in *Instance) func(*reportRun) {
		return func(r *reportRun) {
			defer builtins.State[reports](in).end(r)
			if s.Finish && r.printer.Err == nil {
				r.finish()
			}
		}
	})
	return func(in *Instance) flow {
		if !s.Finish && builtins.State[reports](in).find(s.Report) == nil {
			return next
		}
		return end(in)
	}
}

func (c *compiler) startReport(s *ir.StartReport) stmt {
	at, output, terminate := c.at, c.reportOutput(s.Output), c.endReport(&ir.EndReport{Report: s.Report})
	return action(func(in *Instance) {
		all := builtins.State[reports](in)
		if terminate(in); all.find(s.Report) != nil {
			return
		}
		r := codeOf(s.Report).report.newRun(in)
		r.work(at, func() {
			r.block(r.start)
			output(in, &r.output)
			r.printer.Layout = r.output.Layout
			if r.printer.Err = r.printer.Check(heightOf(r.source.Header), r.printer.TrailerLines); r.printer.Err == nil {
				r.printer.Err = r.spool.open(in, r.output)
			}
			if r.printer.Err == nil {
				all.running = append(all.running, r)
			}
		})
	})
}

// reportOutput is where a report goes, and how its pages look.
type reportOutput struct {
	page.Layout
	kind, name string
}

// reportOutput compiles the settings that are given, to replace the present ones.
func (c *compiler) reportOutput(s ir.ReportOutput) func(*Instance, *reportOutput) {
	var steps []func(*Instance, *reportOutput)
	set := func(x ir.Expr, store func(*reportOutput, values.Cell)) {
		if x != nil {
			value := c.cell(x)
			steps = append(steps, func(in *Instance, o *reportOutput) {
				if cell := value(in); !cell.IsNull() || x == s.Name {
					store(o, cell)
				}
			})
		}
	}
	set(s.Kind, func(o *reportOutput, v values.Cell) { o.kind = v.Str() })
	set(s.Name, func(o *reportOutput, v values.Cell) { o.name = values.Clip(v.Str()) })
	set(s.Left, func(o *reportOutput, v values.Cell) { o.Left = v.N })
	set(s.Right, func(o *reportOutput, v values.Cell) { o.Right = v.N })
	set(s.Top, func(o *reportOutput, v values.Cell) { o.Top = v.N })
	set(s.Bottom, func(o *reportOutput, v values.Cell) { o.Bottom = v.N })
	set(s.Length, func(o *reportOutput, v values.Cell) { o.Length = v.N })
	set(s.Eject, func(o *reportOutput, v values.Cell) { o.Eject = ejectCharacter(values.Clip(v.Str())) })
	return func(in *Instance, o *reportOutput) {
		for _, step := range steps {
			step(in, o)
		}
	}
}

// ejectCharacter takes the first character, or the control character that one such as ^L names.
func ejectCharacter(text string) string {
	if len(text) > 1 && text[0] == '^' {
		return string(rune(text[1] & 0x1f))
	}
	for _, first := range text {
		return string(first)
	}
	return ""
}

// spoolSize is how much of a report is held back until it is finished.
const spoolSize = 64 << 10

// spool is the way to a report's destination.
type spool struct {
	target *channel.Channel
	held   []byte
}

func (s *spool) open(in *Instance, o reportOutput) error {
	s.target = channel.New(in)
	kind := strings.ToUpper(strings.Join(strings.Fields(o.kind), " "))
	switch kind = strings.TrimSuffix(strings.TrimSuffix(kind, " IN LINE MODE"), " IN FORM MODE"); {
	case kind == "SCREEN":
		return s.target.OpenFile("", "w")
	case kind == "PRINTER":
		return s.target.OpenPipe(cmp.Or(strings.TrimSpace(in.Env().Getenv("DBPRINT")), "lp"), "w")
	case kind != "FILE" && kind != "PIPE":
		return diag.ReportLayout.Errorf("the destination is %q, where SCREEN, PRINTER, FILE or PIPE is needed", o.kind)
	case o.name == "":
		return diag.ReportLayout.Errorf("the name of the report's %s is NULL", kind)
	case kind == "FILE":
		return s.target.OpenFile(o.name, "w")
	}
	return s.target.OpenPipe(o.name, "w")
}

func (s *spool) write(text []byte) error {
	if s.held = append(s.held, text...); len(s.held) < spoolSize {
		return nil
	}
	return s.flush()
}

func (s *spool) flush() error {
	held := s.held
	if s.held = held[:0]; len(held) == 0 {
		return nil
	}
	return s.target.WriteText(held)
}

func (s *spool) close() error { return cmp.Or(s.flush(), s.target.Close()) }
