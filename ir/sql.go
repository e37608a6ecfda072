package ir

import "github.com/fgl/fgl/types"

// SQLName is the name of a cursor or a prepared statement. Var, a module
// variable without a name, holds what it stands for.
type SQLName struct {
	Name string
	Var  *types.Var
}

// SQLText is an SQL statement with its variables.
type SQLText struct {
	// Text has a "?" for each argument. It is nil if Prepared gives the statement.
	Text     Expr
	Prepared *SQLName
	// Into holds whole scalar places.
	Args, Into []Expr
	// CurrentOf is the cursor of a static WHERE CURRENT OF.
	CurrentOf *SQLName
}

// RunSQL runs a statement that gives at most one row, or with Show hands all rows to the REPL.
type RunSQL struct {
	At
	SQLText
	Show bool
}

// Prepare is PREPARE.
type Prepare struct {
	At
	Name *SQLName
	Text Expr
}

// Declare is DECLARE. It keeps references to Args and Into.
type Declare struct {
	At
	SQLText
	Cursor       *SQLName
	Scroll, Hold bool
}

// CursorOp is what a [UseCursor] does.
type CursorOp uint8

// The operations on a cursor. FreeName also frees a prepared statement.
const (
	OpenCursor CursorOp = iota
	PutRow
	FlushCursor
	CloseCursor
	FreeName
)

// UseCursor is OPEN, PUT, FLUSH, CLOSE or FREE.
type UseCursor struct {
	At
	Op     CursorOp
	Cursor *SQLName
	Args   []Expr
}

// Move is a direction of FETCH.
type Move uint8

// The moves. FIRST is MoveTo 1; PREVIOUS and CURRENT are MoveBy -1 and 0.
const (
	MoveNext Move = iota
	MoveTo
	MoveBy
	MoveLast
)

// Fetch is FETCH. Offset is an integer.
type Fetch struct {
	At
	Cursor *SQLName
	Move   Move
	Offset Expr
	Into   []Expr
}

// Foreach is the FOREACH loop.
type Foreach struct {
	At
	Loop
	Cursor     *SQLName
	Args, Into []Expr
}

// Transfer is LOAD or UNLOAD. An empty Delimiter is the default one.
type Transfer struct {
	At
	SQLText
	Load            bool
	File, Delimiter Expr
}

// ControlOp is what a [Control] does.
type ControlOp uint8

// The statements on connections and transactions, with their operands.
const (
	Connect ControlOp = iota // specification, name, user, password
	ConnectDefault
	OpenDatabase     // specification
	ImplicitDatabase // specification
	CreateDatabase   // specification
	DropDatabase     // specification
	SetConnection    // name, which is empty for DEFAULT
	SetDormant
	Disconnect // name, likewise
	DisconnectCurrent
	DisconnectAll
	BeginWork
	CommitWork
	RollbackWork
	SetSavepoint       // name
	SetUniqueSavepoint // name
	RollbackTo         // name, which is empty for the latest
	ReleaseSavepoint   // name
	SetIsolation       // level
	SetLockWait        // seconds, which are negative for no end
)

// Control is a statement on connections or transactions. Its operands are text.
type Control struct {
	At
	Op       ControlOp
	Operands []Expr
}
