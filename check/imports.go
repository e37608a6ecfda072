package check

import (
	"slices"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
)

type imported struct {
	module *Module
	path   []string
	alias  string
}

// foreignName is an import whose content is not known: a Java class, a C
// extension, or a module that is missing or that only Genero ships.
type foreignName struct {
	path  []string
	alias string
	java  bool
}

func (m *Module) importAll() {
	for _, decl := range m.decls {
		d, is := decl.(*ast.Import)
		if !is {
			continue
		}
		if d.Kind != "FGL" {
			if known, _ := m.library.Package(d.Path[0]); !known || d.Kind == "JAVA" {
				m.foreign = append(m.foreign, foreignName{path: d.Path, java: d.Kind == "JAVA"})
			}
			continue
		}
		modules, err := m.importer.Import(d.Path, d.Wildcard, m.Symbol)
		if err != nil {
			m.reportAt(d.Pos, diag.Unreadable, err)
		}
		if len(modules) == 0 {
			m.foreign = append(m.foreign, foreignName{path: d.Path, alias: d.Alias})
		}
		for _, other := range modules {
			path := d.Path
			if d.Wildcard {
				path = append(slices.Clip(path), other.Symbol.Name)
			}
			m.imports = append(slices.Clip(m.imports), imported{other, path, d.Alias})
		}
	}
}

// namedBy reports whether a prefix is an import's alias, its path or a tail of its path.
func namedBy(prefix, path []string, alias string) bool {
	return len(prefix) == 1 && types.SameName(prefix[0], alias) ||
		len(prefix) <= len(path) && slices.EqualFunc(prefix, path[len(path)-len(prefix):], types.SameName)
}

// modulesNamed gives the modules that a prefix may mean. Two packages may each
// have a module of one name.
func (m *Module) modulesNamed(prefix []string) []*Module {
	var found []*Module
	for _, imp := range m.imports {
		if namedBy(prefix, imp.path, imp.alias) {
			found = append(found, imp.module)
		}
	}
	if namedBy(prefix, strings.Split(m.Symbol.FullName(), "."), "") {
		found = append(found, m)
	}
	return found
}

// foreignNamed gives the full name of the foreign import that a prefix means, or "".
func (m *Module) foreignNamed(prefix []string) string {
	for _, name := range m.foreign {
		if namedBy(prefix, name.path, name.alias) {
			return name.String()
		}
	}
	return ""
}

func (n foreignName) String() string {
	if n.java {
		return "Java class " + strings.Join(n.path, ".")
	}
	return strings.Join(n.path, ".")
}

// foreignModule names an import that may hold any unqualified name, or gives "".
func (m *Module) foreignModule() string {
	for _, name := range m.foreign {
		if !name.java {
			return name.String()
		}
	}
	return ""
}

// own finds a name that the module itself declares.
func (m *Module) own(key nameKey) types.Symbol {
	if key.space != funcSpace {
		return m.scope.lookup(key)
	}
	if f := m.funcs[key.name]; f != nil {
		return f
	}
	return nil
}

// fromImports finds an unqualified name among the public ones of the imports.
func (m *Module) fromImports(key nameKey, pos diag.Pos) types.Symbol {
	var found types.Symbol
	for _, imp := range m.imports {
		sym := imp.module.own(key)
		if sym == nil || sym == found || !sym.Declaration().Public {
			continue
		}
		if found == nil {
			found = sym
		} else if a, b := found.Declaration(), sym.Declaration(); a.Pos != b.Pos && imp.module.globalScope.names[key] != sym {
			m.errorf(diag.Ambiguous, pos, "'%s' is in both %s and %s: write the module's name before it",
				a.Name, a.Module.FullName(), b.Module.FullName())
			break
		}
	}
	return found
}

// fromModules finds a qualified name. It reports why if it gives nil.
func (m *Module) fromModules(modules []*Module, name string, in space, pos diag.Pos) types.Symbol {
	for _, other := range modules {
		sym := other.own(nameKey{types.Key(name), in})
		if sym == nil {
			continue
		}
		if !sym.Declaration().Public && other != m && sym != types.Symbol(other.Symbol.Func("main")) {
			m.errorf(diag.PrivateName, pos, "'%s' is private to module %s: declare it PUBLIC there", name, other.Symbol.Name)
		}
		return sym
	}
	m.Report(diag.UndefinedSymbol.At(pos, "module %s does not define '%s'", modules[0].Symbol.Name, name).
		Suggest(name, modules[0].ownNames(in, false)))
	return nil
}

// ownNames lists the module's names of one space.
func (m *Module) ownNames(in space, private bool) []string {
	var names []string
	add := func(sym types.Symbol) {
		if d := sym.Declaration(); d.Public || private {
			names = append(names, d.Name)
		}
	}
	for sym := range m.scope.all(in) {
		add(sym)
	}
	if in == funcSpace {
		for _, f := range m.funcs {
			add(f)
		}
	}
	return names
}
