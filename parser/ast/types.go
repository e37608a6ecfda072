package ast

import "github.com/fgl/fgl/diag"

// Attribute is "Name [= Value]". Name and Value have no quotes; a bare word or
// a number as the value is its text.
type Attribute struct {
	Pos      diag.Pos
	Name     string `parser:"@(Ident | String)"`
	HasValue bool   `parser:"( @'='"`
	Value    string `parser:"  '%'? @(String | ('-' | '+')? Number | Ident ('.' Ident)*) )?"`
}

// Attributed is the optional ATTRIBUTES clause of a type or a function.
type Attributed struct {
	Attributes []Attribute `parser:"( (?= ('ATTRIBUTES' | 'ATTRIBUTE') '(') Ident '(' (@@ ','?)* ')' )?"`
}

// Attrs gives the attributes in the order written.
func (a *Attributed) Attrs() []Attribute { return a.Attributes }

// PrimitiveType is a built-in scalar type. Name is one of BOOLEAN, TINYINT,
// SMALLINT, INTEGER, BIGINT, SMALLFLOAT, FLOAT, DECIMAL, MONEY, CHAR, VARCHAR,
// STRING, DATE, DATETIME, INTERVAL, TEXT and BYTE, whichever synonym was written.
type PrimitiveType struct {
	Pos       diag.Pos
	Name      string     `parser:"@Ident ('PRECISION' | 'VARYING')?"`
	Args      []Expr     `parser:"( '(' @@ (',' @@)? ')' )?"`
	Qualifier *Qualifier // of DATETIME and INTERVAL
	Attributed
}

// NamedType is a user's type or a class, such as t_order or base.Channel.
type NamedType struct {
	Pos  diag.Pos
	Path []string `parser:"@Ident ('.' @Ident)*"`
	Attributed
}

// ColumnRef is "[Database:][owner.]Table.Column", where Column may be "*".
type ColumnRef struct {
	Pos      diag.Pos
	Database string `parser:"( (?= Ident (':' | '@')) @Ident ('@' Ident)? ':' )?"`
	Table    string `parser:"( (?= (Ident | String) '.' Ident '.') (Ident | String) '.' )? @Ident"`
	Column   string `parser:"'.' @(Ident | '*')"`
}

// LikeType is "LIKE table.column".
type LikeType struct {
	Pos diag.Pos
	Ref *ColumnRef `parser:"'LIKE' @@"`
	Attributed
}

// RecordType is a record with Fields, or "RECORD LIKE table.*".
type RecordType struct {
	Pos diag.Pos
	Attributed
	Like   *ColumnRef `parser:"( 'LIKE' @@"`
	Fields []*Field   `parser:"| @@ (',' ((?! 'END' 'RECORD') @@)?)* 'END' 'RECORD' )"`
}

// Field is the members of a record that are declared with one type.
type Field struct {
	Pos   diag.Pos
	Names []*Ident `parser:"@@ (',' @@)*"`
	Type  Type     `parser:"@@"`
}

// ArrayType is "ARRAY[Sizes] OF Elem".
type ArrayType struct {
	Pos   diag.Pos
	Sizes []Expr `parser:"'ARRAY' '[' @@ (',' @@)* ']'"`
	Attributed
	Elem Type `parser:"'OF' @@"`
}

// DynamicArrayType is "DYNAMIC ARRAY [WITH DIMENSION n] OF Elem".
type DynamicArrayType struct {
	Pos diag.Pos
	Attributed
	Dimension int  // 1 to 3; 1 when absent
	Elem      Type `parser:"'OF' @@"`
}

// DictionaryType is "DICTIONARY OF Elem".
type DictionaryType struct {
	Pos diag.Pos
	Attributed
	Elem Type `parser:"'OF' @@"`
}

// JavaArrayType is "ARRAY[] OF Elem".
type JavaArrayType struct {
	Pos diag.Pos
	Attributed
	Elem Type `parser:"'OF' @@"`
}

// Signature is what follows the name of a function or method.
type Signature struct {
	Params []*Param `parser:"'(' (@@ (',' @@)*)? ')'"`
	Attributed
	Returns *Returns `parser:"@@?"` // nil without a RETURNS clause
}

// Param is a parameter or a receiver. Type is nil in the legacy form, where a
// DEFINE of the body gives it.
type Param struct {
	Pos   diag.Pos
	Name  string `parser:"@Ident"`
	Type  Type   `parser:"@@?"`
	InOut bool   `parser:"@'INOUT'?"`
}

// Returns is a RETURNS clause. "RETURNS ()" has no Types.
type Returns struct {
	Pos   diag.Pos
	Types []Type `parser:"'RETURNS' ( '(' (@@ (',' @@)*)? ')' | @@ )"`
}

// FunctionType is "FUNCTION(params) [RETURNS ...]".
type FunctionType struct {
	Pos diag.Pos
	Signature
}

// InterfaceType is "INTERFACE methods END INTERFACE".
type InterfaceType struct {
	Pos diag.Pos
	Attributed
	Methods []*Method `parser:"( (?! 'END' 'INTERFACE') @@ ','? )* 'END' 'INTERFACE'"`
}

// Method is one method of an interface.
type Method struct {
	Pos  diag.Pos
	Name string `parser:"@Ident"`
	Signature
}
