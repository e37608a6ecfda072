package ast

import "github.com/fgl/fgl/diag"

// Var is the VAR statement.
type Var struct {
	Pos   diag.Pos
	Specs []*VarSpec `parser:"'VAR' @@ (',' @@)*"`
}

// Let is an assignment. Op is "=", "+=", "-=", "*=", "/=", "||=" or ",=".
type Let struct {
	Pos    diag.Pos
	Target Target `parser:"'LET' @@"`
	Op     string `parser:"@('=' | ('+' | '-' | '*' | '/' | '||' | ',') '=')"`
	Values []Expr `parser:"@@ (',' @@)*"`
}

// CallStmt is the CALL statement.
type CallStmt struct {
	Pos       diag.Pos
	Call      Target   `parser:"'CALL' @@"` // always a *Call
	Returning []Target `parser:"('RETURNING' @@ (',' @@)*)?"`
}

// ExprStmt is a bare expression, which only the REPL accepts.
type ExprStmt struct {
	Pos diag.Pos
	X   Expr
}

// Display is DISPLAY to standard output. Its other forms are UI nodes.
type Display struct {
	Pos    diag.Pos
	Values []Expr `parser:"'DISPLAY' @@ (',' @@)*"`
}

// If is the IF statement.
type If struct {
	Pos  diag.Pos
	Cond Expr   `parser:"'IF' @@ 'THEN'"`
	Then []Stmt `parser:"@@*"`
	Else []Stmt `parser:"('ELSE' @@*)? 'END' 'IF'"`
}

// Case is the CASE statement. Without a Subject, each WHEN has a condition.
type Case struct {
	Pos       diag.Pos
	Subject   Expr    `parser:"'CASE' ((?! 'WHEN' | 'OTHERWISE' | 'END' 'CASE') @@)?"`
	Whens     []*When `parser:"@@*"`
	Otherwise []Stmt  `parser:"('OTHERWISE' @@*)? 'END' 'CASE'"`
}

// When is one branch of a Case.
type When struct {
	Pos   diag.Pos
	Value Expr   `parser:"'WHEN' @@"`
	Body  []Stmt `parser:"@@*"`
}

// For is the FOR loop.
type For struct {
	Pos  diag.Pos
	Var  Target `parser:"'FOR' @@"`
	From Expr   `parser:"'=' @@"`
	To   Expr   `parser:"'TO' @@"`
	Step Expr   `parser:"('STEP' @@)?"`
	Body []Stmt `parser:"@@* 'END' 'FOR'"`
}

// While is the WHILE loop.
type While struct {
	Pos  diag.Pos
	Cond Expr   `parser:"'WHILE' @@"`
	Body []Stmt `parser:"@@* 'END' 'WHILE'"`
}

// Exit leaves the innermost block of a kind.
type Exit struct {
	Pos   diag.Pos
	Block Keyword `parser:"'EXIT' @('FOR' | 'WHILE' | 'FOREACH' | 'CASE' | 'REPORT')"`
}

// Continue starts the next turn of the innermost loop of a kind.
type Continue struct {
	Pos   diag.Pos
	Block Keyword `parser:"'CONTINUE' @('FOR' | 'WHILE' | 'FOREACH')"`
}

// ExitProgram is "EXIT PROGRAM [Code]".
type ExitProgram struct {
	Pos  diag.Pos
	Code Expr `parser:"'EXIT' 'PROGRAM' @@"`
}

// Return is "RETURN [Values]".
type Return struct {
	Pos    diag.Pos
	Values []Expr `parser:"'RETURN' @@ (',' @@)*"`
}

// Goto is the GOTO statement.
type Goto struct {
	Pos   diag.Pos
	Label string `parser:"('GOTO' | 'GO' 'TO') ':'? @Ident"`
}

// Label is "LABEL Name:".
type Label struct {
	Pos  diag.Pos
	Name string `parser:"'LABEL' @Ident ':'"`
}

// Try is TRY, with or without CATCH.
type Try struct {
	Pos   diag.Pos
	Body  []Stmt `parser:"'TRY' @@*"`
	Catch []Stmt `parser:"('CATCH' @@*)? 'END' 'TRY'"`
}

// Whenever is the WHENEVER directive. With synonyms folded, Class is ERROR,
// ANY ERROR, NOT FOUND or WARNING, and Action is CONTINUE, STOP, RAISE, CALL
// (with Function, an Ident or a Member) or GOTO (with Label). It is a Decl too,
// between functions.
type Whenever struct {
	Pos      diag.Pos
	Class    Keyword `parser:"'WHENEVER' @('ANY'? ('ERROR' | 'SQLERROR') | 'NOT' 'FOUND' | 'WARNING' | 'SQLWARNING')"`
	Action   Keyword `parser:"@('CONTINUE' | 'STOP' | 'RAISE' | 'CALL' | 'GOTO' | 'GO' 'TO')"`
	Function Expr
	Label    string
}

// Initialize is "INITIALIZE Targets TO NULL", or "... LIKE columns".
type Initialize struct {
	Pos     diag.Pos
	Targets []Target     `parser:"'INITIALIZE' @@ (',' @@)*"`
	Like    []*ColumnRef `parser:"('TO' 'NULL' | 'LIKE' @@ (',' @@)*)"`
}

// Validate is "VALIDATE Targets LIKE columns".
type Validate struct {
	Pos     diag.Pos
	Targets []Target     `parser:"'VALIDATE' @@ (',' @@)*"`
	Like    []*ColumnRef `parser:"'LIKE' @@ (',' @@)*"`
}

// Locate is "LOCATE Targets IN {MEMORY | FILE [File]}".
type Locate struct {
	Pos     diag.Pos
	Targets []Target `parser:"'LOCATE' @@ (',' @@)* 'IN'"`
	InFile  bool     `parser:"('MEMORY' | @'FILE')"`
	File    Expr
}

// Sleep is the SLEEP statement.
type Sleep struct {
	Pos     diag.Pos
	Seconds Expr `parser:"'SLEEP' @@"`
}

// Run is the RUN statement.
type Run struct {
	Pos       diag.Pos
	Command   Expr   `parser:"'RUN' @@ ('IN' ('FORM' | 'LINE') 'MODE')?"`
	Returning Target `parser:"( 'RETURNING' @@"`
	NoWait    bool   `parser:"| 'WITHOUT' @'WAITING' )?"`
}

// Defer is DEFER INTERRUPT or DEFER QUIT.
type Defer struct {
	Pos    diag.Pos
	Signal Keyword `parser:"'DEFER' @('INTERRUPT' | 'QUIT')"`
}

// Breakpoint is the BREAKPOINT statement.
type Breakpoint struct{ Pos diag.Pos }

// Options is the OPTIONS statement.
type Options struct {
	Pos   diag.Pos
	Items []*Option
}

// Option is one item of Options. Name holds all its fixed words, as in
// "SQL INTERRUPT ON", "INPUT NO WRAP" or "MESSAGE LINE". Function, an Ident or a
// Member, belongs to "ON TERMINATE SIGNAL CALL" and "ON CLOSE APPLICATION CALL".
// The operands of the other items concern the screen only, and are not kept.
type Option struct {
	Pos      diag.Pos
	Name     Keyword
	Function Expr
}

// UI is any statement that needs a screen. Name gives its leading words, as in
// "OPEN WINDOW", and Body the statements of all its clauses.
type UI struct {
	Pos  diag.Pos
	Name string
	Body []Stmt
}

func (*Define) stmt()      {}
func (*Constant) stmt()    {}
func (*TypeDecl) stmt()    {}
func (*Var) stmt()         {}
func (*Let) stmt()         {}
func (*CallStmt) stmt()    {}
func (*ExprStmt) stmt()    {}
func (*Display) stmt()     {}
func (*If) stmt()          {}
func (*Case) stmt()        {}
func (*For) stmt()         {}
func (*While) stmt()       {}
func (*Exit) stmt()        {}
func (*Continue) stmt()    {}
func (*ExitProgram) stmt() {}
func (*Return) stmt()      {}
func (*Goto) stmt()        {}
func (*Label) stmt()       {}
func (*Try) stmt()         {}
func (*Whenever) stmt()    {}
func (*Initialize) stmt()  {}
func (*Validate) stmt()    {}
func (*Locate) stmt()      {}
func (*Sleep) stmt()       {}
func (*Run) stmt()         {}
func (*Defer) stmt()       {}
func (*Breakpoint) stmt()  {}
func (*Options) stmt()     {}
func (*UI) stmt()          {}
func (*Bad) stmt()         {}
