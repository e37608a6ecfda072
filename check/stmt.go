package check

import (
	"slices"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
)

// enclosing is a block that EXIT or CONTINUE may name.
type enclosing struct {
	kind       ast.Keyword
	exit, next ir.Target
	exited     bool
}

func (f *function) stmts(list []ast.Stmt) []ir.Stmt {
	var checked []ir.Stmt
	outer := f.pos
	for _, stmt := range list {
		f.pos = ast.PosOf(stmt)
		checked = append(checked, f.stmt(stmt)...)
	}
	f.pos = outer
	return checked
}

// nested checks a block, which has a scope of its own.
func (f *function) nested(list []ast.Stmt) []ir.Stmt {
	outer := f.block
	if slices.ContainsFunc(list, func(s ast.Stmt) bool { _, is := s.(*ast.Var); return is }) {
		f.block = &scope{outer: outer}
	}
	checked := f.stmts(list)
	f.block = outer
	return checked
}

func one(s ir.Stmt) []ir.Stmt { return []ir.Stmt{s} }

func (f *function) eval(x ir.Expr) []ir.Stmt { return one(&ir.Eval{At: f.at(), X: x}) }

func (f *function) stmt(stmt ast.Stmt) []ir.Stmt {
	f.nesting++
	defer f.unnest()
	switch s := stmt.(type) {
	case *ast.Let:
		return f.let(s)
	case *ast.CallStmt:
		return f.callStmt(s.Call, s.Returning)
	case *ast.Return:
		return f.returnStmt(s)
	case *ast.Display:
		return one(&ir.Display{At: f.at(), Line: f.join(s.Values)})
	case *ast.If:
		at, cond := f.at(), f.scalar(s.Cond)
		return one(&ir.If{At: at, Branches: []ir.Branch{{Cond: cond, Body: f.nested(s.Then)}}, Else: f.nested(s.Else)})
	case *ast.Case:
		return f.caseStmt(s)
	case *ast.While:
		return one(&ir.While{At: f.at(), Cond: f.scalar(s.Cond), Loop: f.loop("WHILE", s.Body)})
	case *ast.For:
		return f.forStmt(s)
	case *ast.Exit:
		if s.Block == "REPORT" {
			return f.formatting("EXIT REPORT", &ir.ExitReport{At: f.at()})
		}
		return f.leave("EXIT", s.Block)
	case *ast.Continue:
		return f.leave("CONTINUE", s.Block)
	case *ast.Goto:
		l := f.label(s.Label)
		l.gotos = append(l.gotos, s)
		return one(&ir.Jump{At: f.at(), To: l.target})
	case *ast.Label:
		l := f.label(s.Name)
		if l.defined {
			f.errorf(diag.Redefined, s.Pos, "this function already has a LABEL %s", s.Name)
		}
		l.defined = true
		return one(&ir.Label{At: f.at(), Target: l.target})
	case *ast.Try:
		return f.try(s)
	case *ast.Whenever:
		f.setWhenever(s)
	case *ast.Var:
		var stmts []ir.Stmt
		for _, spec := range s.Specs {
			stmts = append(stmts, f.declareVar(spec)...)
		}
		return stmts
	case *ast.Initialize:
		return f.initializeStmt(s)
	case *ast.ExprStmt:
		return f.show(s)
	case *ast.Define, *ast.Constant, *ast.TypeDecl:
		f.declareLocals(s, nil) // The parser has reported its place.
	case *ast.Breakpoint, *ast.Bad:
	default:
		return f.systemStmt(stmt)
	}
	return nil
}

// systemStmt checks the statements that reach outside the program.
func (f *function) systemStmt(stmt ast.Stmt) []ir.Stmt {
	switch s := stmt.(type) {
	case *ast.ExitProgram:
		return one(&ir.ExitProgram{At: f.at(), Status: f.integerOr(s.Code, 0)})
	case *ast.Sleep:
		return one(&ir.Sleep{At: f.at(), Seconds: f.integer(s.Seconds)})
	case *ast.Run:
		run := &ir.Run{At: f.at(), Command: f.text(s.Command), NoWait: s.NoWait}
		if s.Returning != nil {
			run.Status = f.needScalar(f.place(s.Returning), s.Returning)
		}
		return one(run)
	case *ast.Defer:
		if s.Signal == "QUIT" {
			return one(&ir.Defer{At: f.at(), Flag: types.QuitFlag})
		}
		return one(&ir.Defer{At: f.at(), Flag: types.IntFlag})
	case *ast.Options:
		return f.options(s)
	case *ast.Locate:
		return f.locate(s)
	case *ast.Free:
		if id, is := s.Name.(*ast.Ident); !is || f.isLob(id) {
			return one(&ir.Free{At: f.at(), Target: f.lob(s.Name)})
		}
	case *ast.Validate:
		return f.eval(f.unsupported(s.Pos, "VALIDATE statement"))
	case *ast.UI:
		f.nested(s.Body)
		return f.eval(f.unsupported(s.Pos, s.Name+" statement, which needs a screen"))
	}
	if stmts, is := f.reportStmt(stmt); is {
		return stmts
	}
	return f.sqlStmt(stmt)
}

// options ignores the options of the screen, which programs set whether or not they use one.
func (f *function) options(s *ast.Options) []ir.Stmt {
	var stmts []ir.Stmt
	for _, item := range s.Items {
		switch item.Name {
		case "SQL INTERRUPT ON", "SQL INTERRUPT OFF":
			stmts = append(stmts, &ir.SQLInterrupt{At: f.at(), On: item.Name == "SQL INTERRUPT ON"})
		case "ON TERMINATE SIGNAL CALL":
			if call := f.handlerCall(item.Function); call != nil {
				stmts = append(stmts, &ir.OnTerminate{At: f.at(), Call: call})
			}
		}
	}
	return stmts
}

func (f *function) isLob(id *ast.Ident) bool {
	v, is := f.lookup(id.Name, valueSpace, id.Pos).(*types.Var)
	return is && v.Type.IsLob()
}

func (f *function) lob(e ast.Expr) ir.Expr {
	x := f.place(e)
	if !failed(x) && !x.Type().IsLob() {
		return f.errorf(diag.Incompatible, ast.PosOf(e), "a TEXT or BYTE variable is needed here, not %s", x.Type())
	}
	return x
}

func (f *function) locate(s *ast.Locate) []ir.Stmt {
	var stmts []ir.Stmt
	for _, target := range s.Targets {
		var lobs []ir.Expr
		switch target.(type) {
		case *ast.Star, *ast.Thru:
			lobs = slices.DeleteFunc(f.places([]ast.Target{target}), func(x ir.Expr) bool { return !x.Type().IsLob() })
		default:
			lobs = append(lobs, f.lob(target))
		}
		for _, x := range lobs {
			locate := &ir.Locate{At: f.at(), Target: x, InFile: s.InFile}
			if s.File != nil {
				locate.File = f.text(s.File)
			}
			stmts = append(stmts, locate)
		}
	}
	return stmts
}

func (f *function) enter(kind ast.Keyword) *enclosing {
	block := &enclosing{kind: kind, exit: f.newTarget(), next: f.newTarget()}
	f.enclosing = append(f.enclosing, block)
	return block
}

func (f *function) loop(kind ast.Keyword, body []ast.Stmt) ir.Loop {
	block := f.enter(kind)
	loop := ir.Loop{Body: f.nested(body), Exit: block.exit, Continue: block.next}
	f.enclosing = f.enclosing[:len(f.enclosing)-1]
	return loop
}

func (f *function) leave(verb string, kind ast.Keyword) []ir.Stmt {
	for _, block := range slices.Backward(f.enclosing) {
		switch {
		case block.kind != kind:
		case verb == "EXIT":
			block.exited = true
			return one(&ir.Jump{At: f.at(), To: block.exit})
		default:
			return one(&ir.Jump{At: f.at(), To: block.next})
		}
	}
	return f.eval(f.errorf(diag.Misplaced, f.pos, "%s %s is not inside a %s", verb, kind, kind))
}

func (f *function) forStmt(s *ast.For) []ir.Stmt {
	counter := f.needScalar(f.place(s.Var), s.Var)
	return one(&ir.For{
		At: f.at(), Var: counter, From: f.integer(s.From), To: f.integer(s.To), Step: f.integerOr(s.Step, 1),
		Loop: f.loop("FOR", s.Body),
	})
}

func (f *function) caseStmt(s *ast.Case) []ir.Stmt {
	choice := &ir.If{At: f.at()}
	var first, subject ir.Expr
	if s.Subject != nil {
		first, subject = f.once(f.scalar(s.Subject))
	}
	block := f.enter("CASE")
	for _, when := range s.Whens {
		cond := f.scalar(when.Value)
		if subject != nil {
			cond, first = f.compare(ir.Equal, first, cond, when.Pos), subject
		}
		choice.Branches = append(choice.Branches, ir.Branch{Cond: cond, Body: f.nested(when.Body)})
	}
	choice.Else = f.nested(s.Otherwise)
	f.enclosing = f.enclosing[:len(f.enclosing)-1]
	if block.exited {
		choice.Exit = block.exit
	}
	if bind, is := first.(*ir.Bind); is { // No WHEN evaluates it.
		return append(f.eval(bind), choice)
	}
	return one(choice)
}

func (f *function) returnStmt(s *ast.Return) []ir.Stmt {
	sig := f.symbol.Sig
	ret := &ir.Return{At: f.at()}
	if f.symbol.Report {
		f.errorf(diag.Misplaced, s.Pos, "RETURN cannot stand in a REPORT: use EXIT REPORT to abandon it")
	}
	if !sig.Returns {
		ret.Values = f.spread(s.Values)
		if f.symbol.Receiver != nil && len(s.Values) > 0 {
			f.errorf(diag.MethodReturns, s.Pos, "method '%s' returns a value, so it needs a RETURNS clause", f.symbol.Name)
		}
		return one(ret)
	}
	list, fits := f.distribute(f.items(s.Values, sig.Results), sig.Results)
	if !fits {
		f.errorf(diag.ReturnCount, s.Pos, "'%s' declares %s, and this RETURN does not match", f.symbol.Name, count(len(sig.Results), "result"))
	}
	ret.Values = list
	return one(ret)
}
