package check

import (
	"reflect"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
)

// controlBlock is the block of a report that is being checked.
type controlBlock struct {
	kind  ast.Keyword
	group *ir.ReportKey // of AFTER GROUP OF
	// aggregating says that an aggregate's operand is being checked.
	aggregating bool
}

// framesPage reports the headers and the trailer.
func (b *controlBlock) framesPage() bool {
	return b.kind == "FIRST PAGE HEADER" || b.kind == "PAGE HEADER" || b.kind == "PAGE TRAILER"
}

// report checks what follows a report's declarations.
func (f *function) report(d *ast.Report) {
	f.pos = d.Pos
	r := &ir.Report{At: f.at(), State: f.temp(types.Any), PageNo: f.counter("pageno"), LineNo: f.counter("lineno")}
	f.ir.Report, f.ir.HeapFrame = r, true
	r.Output, _ = f.reportOutput(d.To, d.Options)
	for _, key := range d.OrderBy {
		f.reportKey(key.Var).Descending = key.Desc
	}
	if !d.External {
		r.Sorted = len(r.Keys)
	}
	if d.EveryRow {
		for _, p := range f.symbol.Sig.Params {
			id := &ast.Ident{Pos: p.Pos, Name: p.Name}
			for _, x := range f.appendLeaves([]ir.Expr{}, f.variable(id)) {
				r.Columns = append(r.Columns, f.needScalar(x, id))
			}
		}
	}
	for _, block := range d.Blocks {
		f.controlBlock(block)
	}
}

// counter declares PAGENO or LINENO, unless a local has the name.
func (f *function) counter(name string) *types.Var {
	if f.block.lookup(nameKey{name, valueSpace}) != nil {
		return f.temp(types.Integer)
	}
	return f.local(name, f.pos, types.Integer)
}

// reportKey finds a key, or adds it as the most minor one.
func (f *function) reportKey(e ast.Expr) *ir.ReportKey {
	r, x := f.ir.Report, f.scalar(e)
	for _, key := range r.Keys {
		if reflect.DeepEqual(key.X, x) {
			return key
		}
	}
	r.Keys = append(r.Keys, &ir.ReportKey{X: x})
	return r.Keys[len(r.Keys)-1]
}

func (f *function) controlBlock(d *ast.ReportBlock) {
	r := f.ir.Report
	f.section = &controlBlock{kind: d.Kind}
	place := map[ast.Keyword]**ir.ReportBlock{
		"FIRST PAGE HEADER": &r.FirstHeader, "PAGE HEADER": &r.Header, "PAGE TRAILER": &r.Trailer,
		"ON EVERY ROW": &r.EveryRow, "ON LAST ROW": &r.LastRow,
	}[d.Kind]
	switch d.Kind {
	case "BEFORE GROUP OF":
		place = &f.reportKey(d.Group).Before
	case "AFTER GROUP OF":
		f.section.group = f.reportKey(d.Group)
		place = &f.section.group.After
	}
	if *place != nil {
		f.errorf(diag.Redefined, d.Pos, "the report has this %s block already", d.Kind)
	}
	block := &ir.ReportBlock{Body: f.nested(d.Body)}
	if block.Lines = height(block.Body); block.Lines < 0 && d.Kind == "PAGE TRAILER" {
		f.errorf(diag.Misplaced, d.Pos, "the lines of a PAGE TRAILER must be known beforehand: "+
			"it cannot print in a loop, print a file or wrapped text, or skip a variable number of lines")
	}
	f.finishLabels()
	*place, f.section = block, nil
	f.labels, f.fresh, f.handlers = map[string]*label{}, nil, nil
}

// height gives the most lines that statements print, or -1 if that is not known.
func height(list []ir.Stmt) (lines int) {
	for _, s := range list {
		n := heightOf(s)
		if n < 0 {
			return -1
		}
		lines += n
	}
	return lines
}

func heightOf(s ir.Stmt) int {
	const longestSkip = 1 << 20
	switch s := s.(type) {
	case *ir.Print:
		for _, item := range s.Items {
			if item.Wrap {
				return -1
			}
		}
		if !s.KeepLine {
			return 1
		}
	case *ir.PrintFile:
		return -1
	case *ir.Skip:
		if n, known := constantCount(s.Lines); known {
			return int(min(max(n, 0), longestSkip))
		}
		return -1
	case *ir.If:
		most := height(s.Else)
		for _, branch := range s.Branches {
			n := height(branch.Body)
			if n < 0 || most < 0 {
				return -1
			}
			most = max(most, n)
		}
		return most
	case *ir.Try:
		return height(append(s.Body[:len(s.Body):len(s.Body)], s.Catch...))
	case interface{ Repeated() []ir.Stmt }:
		if height(s.Repeated()) != 0 {
			return -1
		}
	}
	return 0
}

func constantCount(x ir.Expr) (int64, bool) {
	switch x := x.(type) {
	case *ir.Const:
		return x.Value.N, x.T.IsInteger()
	case *ir.Convert:
		return constantCount(x.X)
	}
	return 0, false
}

var aggregateFuncs = map[string]ir.AggregateFunc{
	"COUNT": ir.Count, "PERCENT": ir.Percent, "SUM": ir.Sum, "AVG": ir.Average, "MIN": ir.Least, "MAX": ir.Greatest,
}

// aggregate gives the local that holds an aggregate's value.
func (f *function) aggregate(e *ast.Aggregate) ir.Expr {
	block := f.section
	switch {
	case block == nil:
		return f.errorf(diag.Misplaced, e.Pos, "%s can stand only in a control block of a report", e.Func)
	case block.aggregating:
		return f.errorf(diag.Misplaced, e.Pos, "%s cannot stand inside another aggregate", e.Func)
	case e.Group && block.group == nil:
		return f.errorf(diag.Misplaced, e.Pos, "GROUP %s can stand only in AFTER GROUP OF", e.Func)
	}
	// It is computed apart from its statement, where no TRY or label is in reach.
	a := &ir.Aggregate{At: ir.At{Pos: e.Pos}, Func: aggregateFuncs[e.Func], Early: !e.Group && block.kind != "ON LAST ROW"}
	if e.Group {
		a.Group = block.group
	}
	block.aggregating = true
	if e.Arg != nil {
		a.X = f.scalar(e.Arg)
	}
	if e.Where != nil {
		a.Where = f.scalar(e.Where)
	}
	block.aggregating = false
	a.Result = f.temp(aggregateType(a))
	f.ir.Locals = append(f.ir.Locals, a.Result)
	f.ir.Report.Aggregates = append(f.ir.Report.Aggregates, a)
	return variable(a.Result)
}

func aggregateType(a *ir.Aggregate) *types.Type {
	const widestInterval = 9
	switch {
	case a.Func == ir.Count:
		return types.Integer
	case a.Func == ir.Percent:
		return types.Number
	case a.Func >= ir.Least && ir.IsPlace(a.X):
		return a.X.Type()
	case a.Func >= ir.Least:
		return types.Any
	case nominal(a.X).Kind == types.IntervalKind:
		t := nominal(a.X)
		return types.Interval(t.From, widestInterval, t.To, t.Scale)
	}
	return types.Number
}
