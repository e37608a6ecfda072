package ast

import "github.com/fgl/fgl/diag"

// The values of a Visibility field. It is empty when neither word was written.
const (
	Public  Keyword = "PUBLIC"
	Private Keyword = "PRIVATE"
)

// CompilerOptions is OPTIONS at module level.
type CompilerOptions struct {
	Pos          diag.Pos
	ShortCircuit bool `parser:"'OPTIONS' @'SHORT' 'CIRCUIT'"`
}

// Package is "PACKAGE a.b".
type Package struct {
	Pos  diag.Pos
	Path []string `parser:"'PACKAGE' @Ident ('.' @Ident)*"`
}

// Import is one imported module. Kind is FGL, JAVA, or empty for an extension
// such as util. With Wildcard, Path names a package.
type Import struct {
	Pos      diag.Pos
	Kind     Keyword  `parser:"('IMPORT' @('FGL' | 'JAVA')? | ',')"`
	Path     []string `parser:"@Ident ((?= '.' Ident) '.' @Ident)*"`
	Wildcard bool     `parser:"( '.' @'*'"`
	Alias    string   `parser:"| 'AS' @Ident )?"`
}

// Schema is SCHEMA, or DATABASE at module level, for which Connect is set.
// Name has no quotes and no "@server".
type Schema struct {
	Pos     diag.Pos
	Connect bool   `parser:"('SCHEMA' | 'DESCRIBE'? @'DATABASE')"`
	Name    string `parser:"@(Ident | String)"`
	Server  string `parser:"('@' @Ident)? 'EXCLUSIVE'?"`
	Quoted  bool
}

// Globals is a GLOBALS block, of Define, Constant and TypeDecl nodes.
type Globals struct {
	Pos   diag.Pos
	Decls []Decl `parser:"'GLOBALS' @@* 'END' 'GLOBALS'"`
}

// GlobalsFile is `GLOBALS "Path"`.
type GlobalsFile struct {
	Pos  diag.Pos
	Path string `parser:"'GLOBALS' @String"`
}

// Define declares variables. It is a statement too, at the start of a function.
type Define struct {
	Pos        diag.Pos
	Visibility Keyword    `parser:"@('PUBLIC' | 'PRIVATE')? 'DEFINE'"`
	Specs      []*VarSpec `parser:"@@ (',' @@)*"`
}

// VarSpec is the variables that are declared with one type. With Init there is
// one name. Type is nil only in a Var that has Init.
type VarSpec struct {
	Pos   diag.Pos
	Names []*Ident `parser:"@@ (',' @@)*"`
	Type  Type     `parser:"@@?"`
	Init  Expr     `parser:"('=' @@)?"`
}

// Constant declares constants. It is a statement too, at the start of a function.
type Constant struct {
	Pos        diag.Pos
	Visibility Keyword      `parser:"@('PUBLIC' | 'PRIVATE')? 'CONSTANT'"`
	Specs      []*ConstSpec `parser:"@@ (',' @@)*"`
}

// ConstSpec is "Name [Type] = Value".
type ConstSpec struct {
	Pos   diag.Pos
	Name  string `parser:"@Ident"`
	Type  Type   `parser:"@@?"`
	Value Expr   `parser:"'=' @@"`
}

// TypeDecl declares types. It is a statement too, at the start of a function.
type TypeDecl struct {
	Pos        diag.Pos
	Visibility Keyword     `parser:"@('PUBLIC' | 'PRIVATE')? 'TYPE'"`
	Specs      []*TypeSpec `parser:"@@ (',' @@)*"`
}

// TypeSpec is "Name Type".
type TypeSpec struct {
	Pos  diag.Pos
	Name string `parser:"@Ident"`
	Type Type   `parser:"@@"`
}

// Main is the MAIN block.
type Main struct {
	Pos  diag.Pos
	Body []Stmt   `parser:"'MAIN' @@* 'END' 'MAIN'"`
	End  diag.Pos // of END MAIN
}

// Function is a function or, with a Receiver, a method.
type Function struct {
	Pos        diag.Pos
	Visibility Keyword `parser:"@('PUBLIC' | 'PRIVATE')? 'FUNCTION'"`
	Receiver   *Param  `parser:"('(' @@ ')')?"`
	Name       *Ident  `parser:"@@"`
	Signature
	Body []Stmt   `parser:"@@* 'END' 'FUNCTION'"`
	End  diag.Pos // of END FUNCTION
}

// Dialog is a DIALOG at module level. Body holds its local declarations, then
// one UI node with the statements of all its clauses.
type Dialog struct {
	Pos        diag.Pos
	Visibility Keyword  `parser:"@('PUBLIC' | 'PRIVATE')? 'DIALOG'"`
	Name       *Ident   `parser:"@@"`
	Params     []*Param `parser:"'(' (@@ (',' @@)*)? ')'"`
	Body       []Stmt
}

func (*CompilerOptions) decl() {}
func (*Package) decl()         {}
func (*Import) decl()          {}
func (*Schema) decl()          {}
func (*Globals) decl()         {}
func (*GlobalsFile) decl()     {}
func (*Define) decl()          {}
func (*Constant) decl()        {}
func (*TypeDecl) decl()        {}
func (*Main) decl()            {}
func (*Function) decl()        {}
func (*Dialog) decl()          {}
func (*Report) decl()          {}
func (*Whenever) decl()        {}
func (*Bad) decl()             {}
