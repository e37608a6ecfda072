// Package interp runs checked modules. It turns each tree into a tree of
// closures once, and any number of instances then walk that tree at the same time.
//
// Every expression has a general form, which leaves the rules to package values.
// The files named fast_*.go add shortcuts for common types, which must give the
// same results.
package interp

import (
	"sync"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
)

// Program is the code of a program, which its instances share.
type Program struct {
	// General turns the shortcuts off, so that a test can compare the two ways.
	General bool
	// Profiled makes each function count its calls and its time.
	Profiled bool

	mu      sync.Mutex
	vars    []*types.Var // by slot
	globals map[string]*types.Var
	inits   []*function
}

// NewProgram makes a program without modules.
func NewProgram() *Program {
	return &Program{vars: append([]*types.Var(nil), types.Predefined...), globals: map[string]*types.Var{}}
}

// function is the runnable form of a BDL function.
type function struct {
	symbol    *types.Func
	slots     int
	heapFrame bool
	body      stmt
	// end is where a function that owes results stops when it has no RETURN.
	end *site
	// report is set for a REPORT, whose body only initializes its locals.
	report *report
}

// Add links modules that were checked without errors. An instance takes them up
// when it is next called.
func (p *Program) Add(modules []*ir.Module) {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, m := range modules {
		for _, v := range m.Symbol.Vars {
			p.place(v)
		}
		for _, f := range m.Funcs {
			if f.Replaces != nil {
				f.Symbol.Code = f.Replaces.Code
			} else {
				f.Symbol.Code = &function{}
			}
		}
	}
	for _, m := range modules {
		for _, f := range m.Funcs {
			*codeOf(f.Symbol) = p.compile(f)
		}
		if m.Init != nil && len(m.Init.Body) > 0 {
			p.inits = append(p.inits, new(p.compile(m.Init)))
		}
	}
}

// place gives a variable its slot. Globals of one name share one.
func (p *Program) place(v *types.Var) {
	if v.Storage == types.Global {
		key := types.Key(v.Name)
		if first := p.globals[key]; first != nil {
			v.Slot = first.Slot
			return
		}
		p.globals[key] = v
	}
	v.Slot = len(p.vars)
	p.vars = append(p.vars, v)
}

func (p *Program) contents() ([]*types.Var, []*function) {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.vars, p.inits
}

// codeOf gives the code of a BDL function, and nil for a builtin.
func codeOf(f *types.Func) *function {
	code, _ := f.Code.(*function)
	return code
}

// nativeOf gives the code of a builtin, and nil for a BDL function.
func nativeOf(f *types.Func) *builtins.Func {
	code, _ := f.Code.(*builtins.Func)
	return code
}
