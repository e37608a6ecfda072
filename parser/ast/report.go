package ast

import "github.com/fgl/fgl/diag"

// Report is a REPORT routine. Decls holds Define, Constant and TypeDecl nodes.
// Options and To come from the OUTPUT section.
type Report struct {
	Pos        diag.Pos
	Visibility Keyword        `parser:"@('PUBLIC' | 'PRIVATE')? 'REPORT'"`
	Name       *Ident         `parser:"@@"`
	Params     []*Param       `parser:"'(' (@@ (',' @@)*)? ')'"`
	Decls      []Stmt         `parser:"@@*"`
	Options    []*PageOption  `parser:"( 'OUTPUT' ( @@"`
	To         *Destination   `parser:"           | 'REPORT' @@ )* )?"`
	External   bool           `parser:"( 'ORDER' @'EXTERNAL'? 'BY'"`
	OrderBy    []*SortKey     `parser:"  @@ (',' @@)* )?"`
	EveryRow   bool           `parser:"'FORMAT' ( @'EVERY' 'ROW'"`
	Blocks     []*ReportBlock `parser:"         | @@+ ) 'END' 'REPORT'"`
	End        diag.Pos       // of END REPORT
}

// PageOption is one dimension of a report's page, or its TOP OF PAGE text.
type PageOption struct {
	Pos   diag.Pos
	Name  Keyword `parser:"@(('LEFT' | 'RIGHT' | 'BOTTOM') 'MARGIN' | 'TOP' ('MARGIN' | 'OF' 'PAGE') | 'PAGE' 'LENGTH')"`
	Value Expr    `parser:"'='? @@"`
}

// Destination is where a report goes. Kind is SCREEN or PRINTER; FILE (also
// when the word is left out), PIPE or XML HANDLER, with a Value; or OUTPUT,
// whose Value gives the kind at run time and whose Name gives the file or command.
type Destination struct {
	Pos   diag.Pos
	Kind  Keyword `parser:"'TO' ( @('SCREEN' | 'PRINTER') | @('FILE' | 'PIPE' | 'XML' 'HANDLER' | 'OUTPUT')? ('IN' ('FORM' | 'LINE') 'MODE')?"`
	Value Expr    `parser:"@@ ('IN' ('FORM' | 'LINE') 'MODE')?"`
	Name  Expr    `parser:"('DESTINATION' @@)? )"`
}

// SortKey is one variable of a report's ORDER BY.
type SortKey struct {
	Pos  diag.Pos
	Var  Target `parser:"@@"`
	Desc bool   `parser:"('ASC' | 'ASCENDING' | @('DESC' | 'DESCENDING'))?"`
}

// ReportBlock is a control block. Kind is FIRST PAGE HEADER, PAGE HEADER,
// PAGE TRAILER, ON EVERY ROW, ON LAST ROW or, with Group, BEFORE GROUP OF or
// AFTER GROUP OF.
type ReportBlock struct {
	Pos   diag.Pos
	Kind  Keyword `parser:"( @('FIRST' 'PAGE' 'HEADER' | 'PAGE' ('HEADER' | 'TRAILER') | 'ON' ('EVERY' | 'LAST') 'ROW') | @(('BEFORE' | 'AFTER') 'GROUP' 'OF')"`
	Group Target  `parser:"@@ )"`
	Body  []Stmt  `parser:"@@*"`
}

// StartReport is START REPORT. Name is an Ident or a Member.
type StartReport struct {
	Pos     diag.Pos
	Name    Target        `parser:"'START' 'REPORT' @@"`
	To      *Destination  `parser:"@@?"`
	Options []*PageOption `parser:"('WITH' @@ (','? @@)*)?"`
}

// OutputToReport sends one row to a report.
type OutputToReport struct {
	Pos  diag.Pos
	Call Target `parser:"'OUTPUT' 'TO' 'REPORT' @@"` // always a *Call
}

// FinishReport is FINISH REPORT or TERMINATE REPORT.
type FinishReport struct {
	Pos       diag.Pos
	Terminate bool   `parser:"('FINISH' | @'TERMINATE') 'REPORT'"`
	Name      Target `parser:"@@"`
}

// Print is the PRINT statement. KeepLine is its final semicolon.
type Print struct {
	Pos      diag.Pos
	Values   []Expr `parser:"'PRINT' @@ (',' @@)*"`
	KeepLine bool   `parser:"@';'?"`
}

// PrintFile is "PRINT FILE Name".
type PrintFile struct {
	Pos  diag.Pos
	Name Expr `parser:"'PRINT' 'FILE' @@"`
}

// PrintX is "PRINTX [NAME = Name] Values", for XML output.
type PrintX struct {
	Pos      diag.Pos
	Name     string `parser:"'PRINTX' ((?= 'NAME' '=') 'NAME' '=' @Ident)?"`
	Values   []Expr
	KeepLine bool
}

// Skip is "SKIP Lines LINES" or, without Lines, SKIP TO TOP OF PAGE.
type Skip struct {
	Pos   diag.Pos
	Lines Expr `parser:"'SKIP' ('TO' 'TOP' 'OF' 'PAGE' | @@ ('LINES' | 'LINE'))"`
}

// Need is "NEED Lines LINES".
type Need struct {
	Pos   diag.Pos
	Lines Expr `parser:"'NEED' @@ ('LINES' | 'LINE')"`
}

// Pause is "PAUSE [Message]".
type Pause struct {
	Pos     diag.Pos
	Message Expr `parser:"'PAUSE' @@"`
}

func (*StartReport) stmt()    {}
func (*OutputToReport) stmt() {}
func (*FinishReport) stmt()   {}
func (*Print) stmt()          {}
func (*PrintFile) stmt()      {}
func (*PrintX) stmt()         {}
func (*Skip) stmt()           {}
func (*Need) stmt()           {}
func (*Pause) stmt()          {}
