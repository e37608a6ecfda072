// Package ast declares the syntax tree of BDL.
//
// The struct tags are the grammar of statements, declarations and types, in
// participle's notation. Fields without a tag, and all expressions, are filled
// in by package parser.
//
// Every node is a pointer to a struct whose first field, Pos, is the place of
// its first token. Names keep the letter case of the source. An optional part
// that is absent is nil. The Bad nodes occur only in a tree that came with errors.
package ast

import (
	"reflect"
	"strings"

	"github.com/fgl/fgl/diag"
)

// Node is any node of the tree.
type Node any

// Decl is a declaration at module level.
type Decl interface{ decl() }

// Stmt is a statement.
type Stmt interface{ stmt() }

// Expr is an expression.
type Expr interface{ expr() }

// Target is an expression without operators: a name followed by members,
// subscripts, calls and ".*", or a [Thru] of two such.
type Target interface{ Expr }

// Operand is an expression that ends before the word USING.
type Operand interface{ Expr }

// Type is a type as it is written.
type Type interface {
	// Attrs gives the type's own ATTRIBUTES, not those of its elements.
	Attrs() []Attribute
}

// PosOf gives the place of a node, or the zero place for nil.
func PosOf(node Node) diag.Pos {
	v := reflect.ValueOf(node)
	if v.Kind() != reflect.Pointer || v.IsNil() || v.Elem().Kind() != reflect.Struct {
		return diag.Pos{}
	}
	if pos, ok := v.Elem().Field(0).Addr().Interface().(*diag.Pos); ok {
		return *pos
	}
	return diag.Pos{}
}

// Keyword is a choice among words: in upper case, joined by single blanks, and
// empty when the choice was left out.
type Keyword string

// Capture adds the words that the grammar matched.
func (k *Keyword) Capture(words []string) error {
	*k = Keyword(strings.TrimSpace(string(*k) + " " + strings.ToUpper(strings.Join(words, " "))))
	return nil
}

// Module is one source file.
type Module struct {
	Pos      diag.Pos
	Decls    []Decl
	Includes []string // the files that &include read, each once
}

// Input is one input of the REPL.
type Input struct {
	Pos      diag.Pos
	Items    []Node // each a Decl, a Stmt or both; a bare expression is an ExprStmt
	Includes []string
}
