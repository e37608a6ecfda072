package ast

import "github.com/fgl/fgl/diag"

// Op is an operator.
type Op uint8

// The operators. Plus to IsNotNull are unary, the others binary.
const (
	Plus Op = iota + 1
	Neg
	Not
	ASCII
	Column
	Spaces
	Clipped
	IsNull
	IsNotNull

	Add
	Sub
	Mul
	Div
	Mod
	Pow
	Concat
	Eq
	Ne
	Lt
	Le
	Gt
	Ge
	And
	Or
	Using
)

var opNames = [...]string{
	Plus: "+", Neg: "-", Not: "NOT", ASCII: "ASCII", Column: "COLUMN", Spaces: "SPACES",
	Clipped: "CLIPPED", IsNull: "IS NULL", IsNotNull: "IS NOT NULL",
	Add: "+", Sub: "-", Mul: "*", Div: "/", Mod: "MOD", Pow: "**", Concat: "||",
	Eq: "==", Ne: "!=", Lt: "<", Le: "<=", Gt: ">", Ge: ">=", And: "AND", Or: "OR", Using: "USING",
}

// String gives the operator as it is written.
func (o Op) String() string { return opNames[o] }

// Qualifier is "From[(Precision)] TO To[(Scale)]". The fields' names are in
// upper case, and a number that is absent is 0.
type Qualifier struct {
	Pos              diag.Pos
	From, To         string
	Precision, Scale int
}

// Ident is a name. TODAY, DATE, TIME, PAGENO, NOTFOUND and the like are names too.
type Ident struct {
	Pos  diag.Pos
	Name string `parser:"@Ident"`
}

// NumberLit is an unsigned number, such as 12, 1.50, .5, 5. or 1e-3.
type NumberLit struct {
	Pos  diag.Pos
	Text string
}

// StringLit is a text literal, with its escapes resolved.
type StringLit struct {
	Pos       diag.Pos
	Value     string
	Localized bool // %"key"
}

// NullLit is NULL.
type NullLit struct{ Pos diag.Pos }

// BoolLit is TRUE or FALSE.
type BoolLit struct {
	Pos   diag.Pos
	Value bool
}

// DateTimeLit is "DATETIME(Text) Qualifier".
type DateTimeLit struct {
	Pos       diag.Pos
	Text      string
	Qualifier *Qualifier
}

// IntervalLit is "INTERVAL(Text) Qualifier".
type IntervalLit struct {
	Pos       diag.Pos
	Text      string
	Qualifier *Qualifier
}

// Member is "X.Name".
type Member struct {
	Pos     diag.Pos
	X       Expr
	Name    string
	NamePos diag.Pos
}

// Star is "X.*".
type Star struct {
	Pos diag.Pos
	X   Expr
}

// Thru is "From THRU To". In "r.a THRU c", To is the bare name.
type Thru struct {
	Pos      diag.Pos
	From, To Expr
}

// Index is "X[Indexes]": an element or a substring.
type Index struct {
	Pos     diag.Pos
	X       Expr
	Indexes []Expr
}

// Call is "Fun(Args)".
type Call struct {
	Pos  diag.Pos
	Fun  Expr
	Args []Arg
}

// Arg is "[Label:] Value".
type Arg struct {
	Pos   diag.Pos
	Label string
	Value Expr
}

// Unary is a prefix or postfix operation.
type Unary struct {
	Pos diag.Pos
	Op  Op
	X   Expr
}

// Binary is "X Op Y".
type Binary struct {
	Pos   diag.Pos
	Op    Op
	X, Y  Expr
	OpPos diag.Pos
}

// Match is "X [NOT] {MATCHES | LIKE} Pattern [ESCAPE Escape]".
type Match struct {
	Pos                diag.Pos
	X, Pattern, Escape Expr
	Like, Not          bool
}

// In is "X [NOT] IN (List)".
type In struct {
	Pos  diag.Pos
	X    Expr
	List []Expr
	Not  bool
}

// Units is "X UNITS Field", with Field in upper case.
type Units struct {
	Pos   diag.Pos
	X     Expr
	Field string
}

// Assign is "Target := Value".
type Assign struct {
	Pos           diag.Pos
	Target, Value Expr
}

// Current is "CURRENT [Qualifier]".
type Current struct {
	Pos       diag.Pos
	Qualifier *Qualifier
}

// Extend is "EXTEND(X [, Qualifier])".
type Extend struct {
	Pos       diag.Pos
	X         Expr
	Qualifier *Qualifier
}

// FuncRef is "FUNCTION Name", where Name is an Ident or a Member.
type FuncRef struct {
	Pos  diag.Pos
	Name Expr
}

// List is "[Items]": a list of variables or an array initializer.
type List struct {
	Pos   diag.Pos
	Items []Expr
}

// Composite is "(key: value, ...)": a record or dictionary initializer.
type Composite struct {
	Pos     diag.Pos
	Entries []Entry
}

// Entry is one "Key: Value" of a Composite. A dictionary's keys are Quoted.
type Entry struct {
	Pos    diag.Pos
	Key    string
	Quoted bool
	Value  Expr
}

// Cast is "CAST(X AS Type)".
type Cast struct {
	Pos  diag.Pos
	X    Expr
	Type Type
}

// InstanceOf is "X INSTANCEOF Type".
type InstanceOf struct {
	Pos  diag.Pos
	X    Expr
	Type Type
}

// Wordwrap is "X WORDWRAP [RIGHT MARGIN Margin]".
type Wordwrap struct {
	Pos       diag.Pos
	X, Margin Expr
}

// Aggregate is "[GROUP] Func(Arg) [WHERE Where]" in a report. Func is COUNT or
// PERCENT, whose Arg is nil, or SUM, AVG, MIN or MAX.
type Aggregate struct {
	Pos        diag.Pos
	Group      bool
	Func       string
	Arg, Where Expr
}

// Bad stands for an expression, statement or declaration that did not parse.
type Bad struct{ Pos diag.Pos }

func (*Ident) expr()       {}
func (*NumberLit) expr()   {}
func (*StringLit) expr()   {}
func (*NullLit) expr()     {}
func (*BoolLit) expr()     {}
func (*DateTimeLit) expr() {}
func (*IntervalLit) expr() {}
func (*Member) expr()      {}
func (*Star) expr()        {}
func (*Thru) expr()        {}
func (*Index) expr()       {}
func (*Call) expr()        {}
func (*Unary) expr()       {}
func (*Binary) expr()      {}
func (*Match) expr()       {}
func (*In) expr()          {}
func (*Units) expr()       {}
func (*Assign) expr()      {}
func (*Current) expr()     {}
func (*Extend) expr()      {}
func (*FuncRef) expr()     {}
func (*List) expr()        {}
func (*Composite) expr()   {}
func (*Cast) expr()        {}
func (*InstanceOf) expr()  {}
func (*Wordwrap) expr()    {}
func (*Aggregate) expr()   {}
func (*Bad) expr()         {}
