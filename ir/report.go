package ir

import "github.com/fgl/fgl/types"

// Report is what a REPORT has besides the body of its [Func], which only
// initializes the locals. One frame lasts from START REPORT to the end.
type Report struct {
	At
	// State, PageNo and LineNo are locals that the interpreter keeps.
	State, PageNo, LineNo *types.Var
	Output                ReportOutput
	// Keys are those of ORDER BY, and then the other variables that have a group, from the major one.
	Keys []*ReportKey
	// Sorted counts the keys that the rows are sorted by.
	Sorted     int
	Aggregates []*Aggregate
	// The blocks are nil if the report lacks them.
	FirstHeader, Header, Trailer, EveryRow, LastRow *ReportBlock
	// Columns are what FORMAT EVERY ROW lists.
	Columns []Expr
}

// ReportBlock is a control block. No jump leads into one, or out of it.
type ReportBlock struct {
	Body []Stmt
	// Lines is the most that it prints, or -1 if that is not known beforehand.
	Lines int
}

// ReportKey is a variable that rows are sorted or grouped by.
type ReportKey struct {
	X             Expr
	Descending    bool
	Before, After *ReportBlock
}

// AggregateFunc is what an aggregate computes.
type AggregateFunc uint8

// The aggregates.
const (
	Count AggregateFunc = iota
	Percent
	Sum
	Average
	Least
	Greatest
)

// Aggregate is computed over rows into a local, which expressions read.
type Aggregate struct {
	At
	Func     AggregateFunc
	X, Where Expr // either may be nil
	Result   *types.Var
	// Group is the key whose group it covers, or nil for all rows.
	Group *ReportKey
	// Early says that it covers all rows, and is read before the last has been formatted.
	Early bool
}

// ReportOutput is a destination and the dimensions of a page. What is nil is not given.
type ReportOutput struct {
	// Kind is text such as "FILE", and Name the file or the command.
	Kind, Name Expr
	// The margins and the length are integers, and Eject is text.
	Left, Right, Top, Bottom, Length, Eject Expr
}

// StartReport is START REPORT.
type StartReport struct {
	At
	Report *types.Func
	Output ReportOutput
}

// SendRow is OUTPUT TO REPORT.
type SendRow struct {
	At
	Row *Call
}

// EndReport is FINISH REPORT or TERMINATE REPORT.
type EndReport struct {
	At
	Report *types.Func
	Finish bool
}

// ExitReport is EXIT REPORT.
type ExitReport struct{ At }

// Print is PRINT.
type Print struct {
	At
	Items    []PrintItem
	KeepLine bool
}

// PrintItem is a value to print. With Wrap it is text, and Margin, an integer, may be nil.
type PrintItem struct {
	X      Expr
	Wrap   bool
	Margin Expr
}

// PrintFile is PRINT FILE.
type PrintFile struct {
	At
	Name Expr
}

// Skip is SKIP, to the top of a page if Lines is nil.
type Skip struct {
	At
	Lines Expr
}

// Need is NEED.
type Need struct {
	At
	Lines Expr
}
