package ast

import "github.com/fgl/fgl/diag"

// SQLKind is the kind of an SQLToken.
type SQLKind uint8

// The kinds of SQLToken.
const (
	SQLWord SQLKind = iota
	SQLNumber
	SQLString
	SQLPunct // an operator or a mark; "@", "$" and "?" are tokens of their own
	SQLHint  // an optimizer hint, whole; only in a block
)

// SQLToken is one token of a static SQL statement.
//
// A word that does not follow a "." starts a name path, such as a, a.b,
// arr[i+1].m, r.* or r.a THRU r.c. Path is the longest one, and Span the number
// of its tokens. Keywords have a Path too, since only the scope tells them apart.
type SQLToken struct {
	Pos   diag.Pos
	Kind  SQLKind
	Text  string // as written; a string has its quotes
	Value string // of a string: without quotes, and with its escapes resolved
	Space bool   // white space or a comment precedes it
	Path  Expr
	Span  int
}

// SQL is a static SQL statement, with at least one token. Block marks the text
// between SQL and END SQL.
type SQL struct {
	Pos    diag.Pos
	Block  bool
	Tokens []SQLToken
}

// Connect is CONNECT TO. Spec is nil for DEFAULT.
type Connect struct {
	Pos        diag.Pos
	Spec       Expr    `parser:"'CONNECT' 'TO' ('DEFAULT' | @@)"`
	Session    Expr    `parser:"('AS' @@)?"`
	User       Operand `parser:"( 'USER' @@"`
	Password   Expr    `parser:"  'USING' @@ 'TRUSTED'? )?"`
	Concurrent bool    `parser:"('WITH' @'CONCURRENT' 'TRANSACTION')?"`
}

// Database is DATABASE in a function. An Ident as Name is a variable if one is
// in scope, and otherwise the name itself.
type Database struct {
	Pos       diag.Pos
	Name      Expr   `parser:"'DATABASE' @@"`
	Server    string `parser:"('@' @Ident)?"`
	Exclusive bool   `parser:"@'EXCLUSIVE'?"`
}

// CloseDatabase is CLOSE DATABASE.
type CloseDatabase struct{ Pos diag.Pos }

// CreateDatabase is CREATE DATABASE. Name is as in Database.
type CreateDatabase struct {
	Pos  diag.Pos
	Name Expr `parser:"'CREATE' 'DATABASE' @@ ('IN' Ident)? ('WITH' 'BUFFERED'? 'LOG' ('IN' String)? ('MODE' 'ANSI')?)?"`
}

// DropDatabase is DROP DATABASE. Name is as in Database.
type DropDatabase struct {
	Pos  diag.Pos
	Name Expr `parser:"'DROP' 'DATABASE' @@"`
}

// SetConnection is SET CONNECTION, to Which (DEFAULT or CURRENT) or to a Session.
type SetConnection struct {
	Pos     diag.Pos
	Which   Keyword `parser:"'SET' 'CONNECTION' ( @('DEFAULT' | 'CURRENT')"`
	Session Expr    `parser:"| @@ )"`
	Dormant bool    `parser:"@'DORMANT'?"`
}

// Disconnect closes Which (ALL, DEFAULT or CURRENT) or a Session.
type Disconnect struct {
	Pos     diag.Pos
	Which   Keyword `parser:"'DISCONNECT' ( @('ALL' | 'DEFAULT' | 'CURRENT')"`
	Session Expr    `parser:"| @@ )"`
}

// Declare declares a cursor. Exactly one of From, Query and Prepared is set.
type Declare struct {
	Pos      diag.Pos
	Cursor   *Ident `parser:"'DECLARE' @@"`
	Scroll   bool   `parser:"@'SCROLL'? 'CURSOR'"`
	Hold     bool   `parser:"('WITH' @'HOLD')?"`
	From     Expr   `parser:"('FROM' @@ | 'FOR')"`
	Query    *SQL
	Prepared *Ident
}

// Binding is one value of a USING clause. Mode is IN, OUT, INOUT or empty.
type Binding struct {
	Pos   diag.Pos
	Value Expr    `parser:"@@"`
	Mode  Keyword `parser:"@('IN' | 'OUT' | 'INOUT')?"`
}

// Open opens a cursor.
type Open struct {
	Pos    diag.Pos
	Cursor *Ident     `parser:"'OPEN' @@"`
	Using  []*Binding `parser:"('USING' @@ (',' @@)*)? ('WITH' 'REOPTIMIZATION')?"`
}

// Fetch fetches one row. Direction is NEXT (also when left out), PREVIOUS (also
// for PRIOR), CURRENT, FIRST, LAST or, with Offset, ABSOLUTE or RELATIVE.
type Fetch struct {
	Pos       diag.Pos
	Direction Keyword  `parser:"'FETCH' ( (?! Ident 'INTO') ( @('NEXT' | 'PREVIOUS' | 'PRIOR' | 'CURRENT' | 'FIRST' | 'LAST') | @('ABSOLUTE' | 'RELATIVE')"`
	Offset    Expr     `parser:"@@ ) )?"`
	Cursor    *Ident   `parser:"@@"`
	Into      []Target `parser:"('INTO' @@ (',' @@)*)?"`
}

// Foreach is the FOREACH loop.
type Foreach struct {
	Pos    diag.Pos
	Cursor *Ident     `parser:"'FOREACH' @@"`
	Using  []*Binding `parser:"( 'USING' @@ (',' @@)* | 'WITH' 'REOPTIMIZATION'"`
	Into   []Target   `parser:"| 'INTO' @@ (',' @@)* )*"`
	Body   []Stmt     `parser:"@@* 'END' 'FOREACH'"`
}

// Prepare is "PREPARE Name FROM Text".
type Prepare struct {
	Pos  diag.Pos
	Name *Ident `parser:"'PREPARE' @@"`
	Text Expr   `parser:"'FROM' @@"`
}

// Execute runs a prepared statement.
type Execute struct {
	Pos   diag.Pos
	Name  *Ident     `parser:"'EXECUTE' @@"`
	Using []*Binding `parser:"( 'USING' @@ (',' @@)*"`
	Into  []Target   `parser:"| 'INTO' @@ (',' @@)* )*"`
}

// ExecuteImmediate is "EXECUTE IMMEDIATE Text".
type ExecuteImmediate struct {
	Pos  diag.Pos
	Text Expr `parser:"'EXECUTE' 'IMMEDIATE' @@"`
}

// Put adds a row to an insert cursor.
type Put struct {
	Pos    diag.Pos
	Cursor *Ident `parser:"'PUT' @@"`
	From   []Expr `parser:"('FROM' @@ (',' @@)*)?"`
}

// Flush writes an insert cursor's rows.
type Flush struct {
	Pos    diag.Pos
	Cursor *Ident `parser:"'FLUSH' @@"`
}

// Close closes a cursor.
type Close struct {
	Pos    diag.Pos
	Cursor *Ident `parser:"'CLOSE' @@"`
}

// Free releases a cursor, a prepared statement, or a TEXT or BYTE variable.
type Free struct {
	Pos  diag.Pos
	Name Target `parser:"'FREE' @@"`
}

// Begin is BEGIN WORK.
type Begin struct{ Pos diag.Pos }

// Commit is COMMIT WORK.
type Commit struct{ Pos diag.Pos }

// Rollback is "ROLLBACK WORK [TO SAVEPOINT [Savepoint]]".
type Rollback struct {
	Pos         diag.Pos
	ToSavepoint bool `parser:"'ROLLBACK' 'WORK'? ('TO' @'SAVEPOINT')?"`
	Savepoint   string
}

// Savepoint is "SAVEPOINT Name [UNIQUE]".
type Savepoint struct {
	Pos    diag.Pos
	Name   string `parser:"'SAVEPOINT' @Ident"`
	Unique bool   `parser:"@'UNIQUE'?"`
}

// ReleaseSavepoint is "RELEASE SAVEPOINT Name".
type ReleaseSavepoint struct {
	Pos  diag.Pos
	Name string `parser:"'RELEASE' 'SAVEPOINT' @Ident"`
}

// SetIsolation is SET ISOLATION TO. Level is DIRTY READ, COMMITTED READ,
// CURSOR STABILITY or REPEATABLE READ.
type SetIsolation struct {
	Pos           diag.Pos
	Level         Keyword `parser:"'SET' 'ISOLATION' 'TO'? @(('DIRTY' | 'COMMITTED' | 'REPEATABLE') 'READ' | 'CURSOR' 'STABILITY')"`
	LastCommitted bool    `parser:"(@'LAST' 'COMMITTED')?"`
	RetainLocks   bool    `parser:"(@'RETAIN' 'UPDATE' 'LOCKS')?"`
}

// SetLockMode is "SET LOCK MODE TO {NOT WAIT | WAIT [Seconds]}".
type SetLockMode struct {
	Pos     diag.Pos
	Wait    bool `parser:"'SET' 'LOCK' 'MODE' 'TO' ('NOT' 'WAIT' | @'WAIT')"`
	Seconds Expr
}

// Load is the LOAD statement. Its INSERT is either static, as Insert, or Text.
type Load struct {
	Pos       diag.Pos
	File      Expr `parser:"'LOAD' 'FROM' @@"`
	Delimiter Expr `parser:"('DELIMITER' @@)?"`
	Insert    *SQL
	Text      Expr
}

// Unload is the UNLOAD statement. Its SELECT is either static, as Query, or Text.
type Unload struct {
	Pos       diag.Pos
	File      Expr `parser:"'UNLOAD' 'TO' @@"`
	Delimiter Expr `parser:"('DELIMITER' @@)?"`
	Query     *SQL
	Text      Expr
}

func (*SQL) stmt()              {}
func (*Connect) stmt()          {}
func (*Database) stmt()         {}
func (*CloseDatabase) stmt()    {}
func (*CreateDatabase) stmt()   {}
func (*DropDatabase) stmt()     {}
func (*SetConnection) stmt()    {}
func (*Disconnect) stmt()       {}
func (*Declare) stmt()          {}
func (*Open) stmt()             {}
func (*Fetch) stmt()            {}
func (*Foreach) stmt()          {}
func (*Prepare) stmt()          {}
func (*Execute) stmt()          {}
func (*ExecuteImmediate) stmt() {}
func (*Put) stmt()              {}
func (*Flush) stmt()            {}
func (*Close) stmt()            {}
func (*Free) stmt()             {}
func (*Begin) stmt()            {}
func (*Commit) stmt()           {}
func (*Rollback) stmt()         {}
func (*Savepoint) stmt()        {}
func (*ReleaseSavepoint) stmt() {}
func (*SetIsolation) stmt()     {}
func (*SetLockMode) stmt()      {}
func (*Load) stmt()             {}
func (*Unload) stmt()           {}
