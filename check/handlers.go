package check

import (
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
)

// whenever is the WHENEVER directives in force. They last across functions.
type whenever struct {
	onError, onNotFound, onWarning *directive
	anyError                       bool
}

type directive struct {
	action ir.Action
	call   *ir.Call
	label  string
}

func (f *function) setWhenever(w *ast.Whenever) {
	d := &directive{label: w.Label}
	switch w.Action {
	case "CONTINUE":
		d.action = ir.Continue
	case "RAISE":
		d.action = ir.Raise
	case "GOTO":
		d.action = ir.GotoLabel
	case "CALL":
		// A handler that no module has leaves the default, which is to stop.
		if d.call = f.handlerCall(w.Function); d.call != nil {
			d.action = ir.CallHandler
		}
	}
	switch w.Class {
	case "NOT FOUND":
		f.whenever.onNotFound = d
	case "WARNING":
		f.whenever.onWarning = d
	default:
		f.whenever.onError, f.whenever.anyError = d, w.Class == "ANY ERROR"
	}
	f.handlers = nil
}

// handlerCall checks the call of a function without arguments, or gives nil.
func (f *function) handlerCall(name ast.Expr) *ir.Call {
	call, _ := f.call(&ast.Call{Pos: ast.PosOf(name), Fun: name}).(*ir.Call)
	return call
}

// at gives the place and the handlers of the statement being checked.
func (f *function) at() ir.At {
	if f.handlers == nil {
		w := f.whenever
		f.handlers = &ir.Handlers{AnyError: w.anyError || f.inTry, Declared: w.onError != nil || f.inTry}
		f.setHandler(&f.handlers.Error, w.onError, ir.Stop)
		f.setHandler(&f.handlers.NotFound, w.onNotFound, ir.Continue)
		f.setHandler(&f.handlers.Warning, w.onWarning, ir.Continue)
		if f.inTry {
			f.handlers.Error = ir.Handler{Action: ir.Catch}
		}
	}
	return ir.At{Pos: f.pos, On: f.handlers}
}

func (f *function) setHandler(h *ir.Handler, d *directive, otherwise ir.Action) {
	if d == nil {
		h.Action = otherwise
		return
	}
	*h = ir.Handler{Action: d.action, Call: d.call}
	if d.action == ir.GotoLabel {
		l := f.label(d.label)
		h.Label, l.handlers = l.target, append(l.handlers, h)
	}
}

func (f *function) try(s *ast.Try) []ir.Stmt {
	try := &ir.Try{At: f.at()}
	outer := f.inTry
	f.inTry, f.handlers = true, nil
	try.Body = f.nested(s.Body)
	f.inTry, f.handlers = outer, nil
	try.Catch = f.nested(s.Catch)
	return []ir.Stmt{try}
}

// label is a LABEL, and what jumps to it.
type label struct {
	target   ir.Target
	defined  bool
	gotos    []*ast.Goto
	handlers []*ir.Handler
}

func (f *function) label(name string) *label {
	key := types.Key(name)
	if f.labels[key] == nil {
		f.labels[key] = &label{target: f.newTarget()}
	}
	return f.labels[key]
}

func (f *function) newTarget() ir.Target {
	f.targets++
	return f.targets
}

func (f *function) finishLabels() {
	for _, l := range f.labels {
		if l.defined {
			continue
		}
		for _, s := range l.gotos {
			f.errorf(diag.NoSuchLabel, s.Pos, "this function has no LABEL %s", s.Label)
		}
		// A WHENEVER ... GOTO also governs later functions, which need not have the label.
		for _, h := range l.handlers {
			if h.Action == ir.GotoLabel {
				h.Action = ir.Stop
			}
		}
	}
	if len(f.labels) > 0 { // A jump may pass over a VAR.
		f.ir.Locals = append(f.ir.Locals, f.fresh...)
	}
}
