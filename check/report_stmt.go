package check

import (
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
)

// reportStmt checks a statement about reports. It reports false for any other.
func (f *function) reportStmt(stmt ast.Stmt) ([]ir.Stmt, bool) {
	switch s := stmt.(type) {
	case *ast.StartReport:
		return f.startReport(s), true
	case *ast.OutputToReport:
		return f.sendRow(s), true
	case *ast.FinishReport:
		return f.drive(s.Name, func(call *ir.Call) []ir.Stmt {
			return one(&ir.EndReport{At: f.at(), Report: call.Func, Finish: !s.Terminate})
		}), true
	case *ast.Print:
		return f.formatting("PRINT", f.print(s.Values, s.KeepLine)), true
	case *ast.PrintX:
		return f.formatting("PRINTX", f.print(s.Values, s.KeepLine)), true
	case *ast.PrintFile:
		return f.formatting("PRINT", &ir.PrintFile{At: f.at(), Name: f.text(s.Name)}), true
	case *ast.Skip:
		if s.Lines == nil {
			return f.paging("SKIP TO TOP OF PAGE", &ir.Skip{At: f.at()}), true
		}
		return f.formatting("SKIP", &ir.Skip{At: f.at(), Lines: f.integer(s.Lines)}), true
	case *ast.Need:
		return f.paging("NEED", &ir.Need{At: f.at(), Lines: f.integer(s.Lines)}), true
	case *ast.Pause: // It waits only in a report viewer.
		var message ir.Expr = text("")
		if s.Message != nil {
			message = f.text(s.Message)
		}
		return f.formatting("PAUSE", &ir.Eval{At: f.at(), X: message}), true
	}
	return nil, false
}

// formatting holds a statement to the control blocks.
func (f *function) formatting(name string, s ir.Stmt) []ir.Stmt {
	if f.section == nil {
		return f.eval(f.errorf(diag.Misplaced, f.pos, "%s can stand only in a REPORT", name))
	}
	return one(s)
}

// paging is formatting for a statement that may end a page.
func (f *function) paging(name string, s ir.Stmt) []ir.Stmt {
	if f.section != nil && f.section.framesPage() {
		f.errorf(diag.Misplaced, f.pos, "%s cannot stand in a %s", name, f.section.kind)
	}
	return f.formatting(name, s)
}

func (f *function) print(list []ast.Expr, keepLine bool) ir.Stmt {
	s := &ir.Print{At: f.at(), KeepLine: keepLine}
	for _, e := range list {
		if wrapped, is := e.(*ast.Wordwrap); is {
			item := ir.PrintItem{X: f.text(wrapped.X), Wrap: true}
			if wrapped.Margin != nil {
				item.Margin = f.integer(wrapped.Margin)
			}
			s.Items = append(s.Items, item)
			continue
		}
		for _, x := range f.spread([]ast.Expr{e}) {
			for _, leaf := range f.appendLeaves(nil, x) {
				s.Items = append(s.Items, ir.PrintItem{X: f.needScalar(leaf, e)})
			}
		}
	}
	return s
}

// drive checks a statement that names a report, which it hands to build as a call without arguments.
func (f *function) drive(name ast.Expr, build func(*ir.Call) []ir.Stmt) []ir.Stmt {
	f.driving = true
	x := f.callee(name)
	f.driving = false
	call, is := x.(*ir.Call)
	switch {
	case !is:
		return f.eval(x)
	case call.Func == nil || !call.Func.Report:
		return f.eval(f.errorf(diag.Incompatible, ast.PosOf(name), "%s is a function, not a REPORT", describe(name)))
	}
	return build(call)
}

func (f *function) startReport(s *ast.StartReport) []ir.Stmt {
	output, refused := f.reportOutput(s.To, s.Options)
	return f.drive(s.Name, func(call *ir.Call) []ir.Stmt {
		if refused != nil {
			return f.eval(refused)
		}
		return one(&ir.StartReport{At: f.at(), Report: call.Func, Output: output})
	})
}

func (f *function) sendRow(s *ast.OutputToReport) []ir.Stmt {
	e, is := s.Call.(*ast.Call)
	if !is {
		return nil // The parser has reported it.
	}
	return f.drive(e.Fun, func(call *ir.Call) []ir.Stmt {
		call.Pos, call.T = e.Pos, types.Any
		f.checkLabels(call, e)
		if x := f.args(call, e); failed(x) {
			return f.eval(x)
		}
		return one(&ir.SendRow{At: f.at(), Row: call})
	})
}

// reportOutput checks a destination and dimensions. For a destination that is
// not supported it also gives what fails.
func (f *function) reportOutput(to *ast.Destination, options []*ast.PageOption) (out ir.ReportOutput, refused ir.Expr) {
	switch {
	case to == nil:
	case to.Kind == "XML HANDLER":
		f.expr(to.Value)
		refused = f.unsupported(to.Pos, "REPORT to an XML HANDLER")
		out.Kind = f.convert(refused, types.String, to.Pos)
	case to.Kind == "OUTPUT":
		if out.Kind = f.text(to.Value); to.Name != nil {
			out.Name = f.text(to.Name)
		}
	case to.Value == nil:
		out.Kind = text(string(to.Kind))
	case to.Kind == "PIPE":
		out.Kind, out.Name = text("PIPE"), f.text(to.Value)
	default:
		out.Kind, out.Name = text("FILE"), f.text(to.Value)
	}
	sizes := map[ast.Keyword]*ir.Expr{
		"LEFT MARGIN": &out.Left, "RIGHT MARGIN": &out.Right, "TOP MARGIN": &out.Top, "BOTTOM MARGIN": &out.Bottom, "PAGE LENGTH": &out.Length,
	}
	for _, option := range options {
		if size := sizes[option.Name]; size != nil {
			*size = f.integer(option.Value)
		} else {
			out.Eject = f.text(option.Value)
		}
	}
	return out, refused
}
