package check

import (
	"iter"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
)

// scope holds the variables, constants and types of a block, a function or a
// module. A type and a variable may share a name.
type scope struct {
	outer *scope
	names map[nameKey]types.Symbol
}

type nameKey struct {
	name  string
	space space
}

// space is a kind of name.
type space uint8

const (
	valueSpace space = iota
	typeSpace
	funcSpace
)

func (s *scope) lookup(key nameKey) types.Symbol {
	for ; s != nil; s = s.outer {
		if sym := s.names[key]; sym != nil {
			return sym
		}
	}
	return nil
}

// all yields the symbols of a space, the hidden ones too.
func (s *scope) all(in space) iter.Seq[types.Symbol] {
	return func(yield func(types.Symbol) bool) {
		for ; s != nil; s = s.outer {
			for key, sym := range s.names {
				if key.space == in && !yield(sym) {
					return
				}
			}
		}
	}
}

func (m *Module) define(s *scope, sym types.Symbol) {
	key := nameKey{types.Key(sym.Declaration().Name), valueSpace}
	if _, is := sym.(*types.Named); is {
		key.space = typeSpace
	}
	// Several GLOBALS blocks may declare one name, and a REPL input replaces an earlier one's.
	if earlier := s.names[key]; earlier != nil && s != m.globalScope && earlier.Declaration().Module == m.Symbol {
		m.redefined(sym, earlier)
	}
	if s.names == nil {
		s.names = map[nameKey]types.Symbol{}
	}
	s.names[key] = sym
}

func (m *Module) redefined(sym, earlier types.Symbol) {
	d := sym.Declaration()
	m.errorf(diag.Redefined, d.Pos, "'%s' is already defined, at line %d", d.Name, earlier.Declaration().Pos.Line)
}
