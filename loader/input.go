package loader

import (
	"github.com/fgl/fgl/check"
	"github.com/fgl/fgl/types"
)

// Input checks one input of the REPL, as a module that sees what the earlier ones declared.
func (l *Loader) Input(name string, text []byte, keep bool) (*types.Module, check.Result) {
	tree, errs := l.parser.ParseInput(name, text)
	if errs.Failed() {
		return nil, check.Result{Diagnostics: errs}
	}
	m := l.checker.AddInput(tree, l.input)
	result := l.Finish()
	if keep && !result.Diagnostics.Failed() {
		l.input = m
	}
	return m.Symbol, result
}

// InputSymbols lists what the next input sees of the earlier ones.
func (l *Loader) InputSymbols() []types.Symbol {
	if l.input == nil {
		return nil
	}
	return l.input.Visible()
}
