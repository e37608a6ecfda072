package builtins

import (
	"slices"
	"strings"

	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// Registry is a set of packages, and the [types.Library] made of them. The Code
// of each function that it gives is its *Func, or nil if it is unsupported.
type Registry []*Package

// Func implements [types.Library].
func (r Registry) Func(name string) *types.Func {
	packages := r.named("")
	for _, p := range packages {
		if f := lookup(p.Funcs, name, nil); f != nil {
			return f
		}
	}
	for _, p := range packages {
		if listed(p.Unsupported, name) {
			return unsupported(name)
		}
	}
	return nil
}

// Package implements [types.Library].
func (r Registry) Package(name string) (found, implicit bool) {
	packages := r.named(name)
	return len(packages) > 0, slices.ContainsFunc(packages, func(p *Package) bool { return p.Implicit })
}

// Class implements [types.Library].
func (r Registry) Class(pkg, name string) *types.Type {
	packages := r.named(pkg)
	for _, p := range packages {
		for _, c := range p.Classes {
			if types.SameName(c.Name, name) {
				return types.Object(p.Name + "." + c.Name)
			}
		}
	}
	for _, p := range packages {
		if listed(p.Unsupported, name) {
			return types.Object(p.Name + "." + name)
		}
	}
	return nil
}

// Member implements [types.Library]. Every member of a class that no package
// implements exists, and is unsupported.
func (r Registry) Member(t *types.Type, name string) types.Symbol {
	classes := r.classesOf(t)
	for _, c := range classes {
		if f := lookup(c.Methods, name, t); f != nil {
			return f
		}
		if f := lookup(c.Static, name, nil); f != nil {
			return f
		}
		for _, k := range c.Consts {
			if types.SameName(k.Name, name) {
				return &types.Const{Decl: types.Decl{Name: k.Name}, Type: types.Integer, Value: values.Int(k.Value)}
			}
		}
	}
	if len(classes) == 0 && t.Kind == types.ObjectKind ||
		slices.ContainsFunc(classes, func(c *Class) bool { return listed(c.Unsupported, name) }) {
		return unsupported(name)
	}
	return nil
}

// Names implements [types.Library].
func (r Registry) Names() []string {
	var names []string
	for _, p := range r {
		if p.Name != "" && !slices.Contains(names, p.Name) {
			names = append(names, p.Name)
		}
		names = appendNames(names, p.Funcs)
	}
	return names
}

// ClassNames implements [types.Library].
func (r Registry) ClassNames(pkg string) []string {
	var names []string
	for _, p := range r.named(pkg) {
		for _, c := range p.Classes {
			names = append(names, c.Name)
		}
	}
	return names
}

// MemberNames implements [types.Library].
func (r Registry) MemberNames(t *types.Type) []string {
	var names []string
	for _, c := range r.classesOf(t) {
		names = appendNames(appendNames(names, c.Static), c.Methods)
		for _, k := range c.Consts {
			names = append(names, k.Name)
		}
	}
	return names
}

func (r Registry) named(name string) []*Package {
	var packages []*Package
	for _, p := range r {
		if types.SameName(p.Name, name) {
			packages = append(packages, p)
		}
	}
	return packages
}

func (r Registry) classesOf(t *types.Type) []*Class {
	pkg, name, _ := strings.Cut(t.Class, ".")
	var classes []*Class
	for _, p := range r.named(pkg) {
		for _, c := range p.Classes {
			if slices.Contains(c.Kinds, t.Kind) || t.Kind == types.ObjectKind && types.SameName(c.Name, name) {
				classes = append(classes, c)
			}
		}
	}
	return classes
}

func lookup(table []Func, name string, receiver *types.Type) *types.Func {
	for i := range table {
		f := &table[i]
		if len(f.Sig) <= len(name) || f.Sig[len(name)] != '(' || !types.SameName(f.Name(), name) {
			continue
		}
		sig, err := f.Signature()
		if err != nil {
			panic(err) // A test parses every table.
		}
		return &types.Func{Decl: types.Decl{Name: f.Name(), Public: true}, Sig: sig, Receiver: receiver, Doc: f.Doc, Code: f}
	}
	return nil
}

func listed(patterns []string, name string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		prefix, open := strings.CutSuffix(types.Key(pattern), "*")
		return types.Key(name) == prefix || open && strings.HasPrefix(types.Key(name), prefix)
	})
}

func unsupported(name string) *types.Func {
	return &types.Func{Decl: types.Decl{Name: name, Public: true}}
}

func appendNames(names []string, table []Func) []string {
	for i := range table {
		names = append(names, table[i].Name())
	}
	return names
}
