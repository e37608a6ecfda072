package interp

import (
	"errors"
	"slices"
	"unsafe"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/interp/page"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// report is the runnable form of a REPORT. Its parts run in the frame of a [reportRun].
type report struct {
	source *ir.Report
	symbol *types.Func
	slots  int
	at     *site
	// start initializes the locals, and applies the OUTPUT section.
	start                                           stmt
	firstHeader, header, trailer, everyRow, lastRow stmt
	keys                                            []reportKey
	aggregates                                      []aggregate
	// twoPass says that the rows are kept until FINISH REPORT.
	twoPass bool
}

type reportKey struct {
	value         valueExpr
	descending    bool
	before, after stmt
}

// report compiles a REPORT, whose locals init initializes.
func (c *compiler) report(init stmt) *report {
	s := c.source.Report
	c.at = &site{s.Pos, &ir.Handlers{}, c.name()}
	output, current := c.reportOutput(s.Output), c.currentRun()
	r := &report{
		source: s, symbol: c.source.Symbol, slots: c.source.Slots, at: c.at, twoPass: s.Sorted > 0,
		start:       sequence(init, action(func(in *Instance) { output(in, &current(in).output) })),
		firstHeader: c.controlBlock(s.FirstHeader), header: c.controlBlock(s.Header), trailer: c.controlBlock(s.Trailer),
		everyRow: c.controlBlock(s.EveryRow), lastRow: c.controlBlock(s.LastRow),
	}
	if s.Columns != nil {
		r.header, r.everyRow = c.listing(s.Columns)
	}
	if s.FirstHeader == nil {
		r.firstHeader = r.header
	}
	for _, key := range s.Keys {
		r.keys = append(r.keys, reportKey{c.value(key.X), key.Descending, c.controlBlock(key.Before), c.controlBlock(key.After)})
	}
	for _, a := range s.Aggregates {
		r.aggregates = append(r.aggregates, c.aggregate(a))
		r.twoPass = r.twoPass || a.Early || a.Func == ir.Percent && a.Group != nil
	}
	return r
}

func (c *compiler) controlBlock(block *ir.ReportBlock) stmt {
	if block == nil {
		return nil
	}
	return c.withLoad(withGotos(c.block(block.Body)))
}

// currentRun compiles the way from a control block to its run.
func (c *compiler) currentRun() func(*Instance) *reportRun {
	offset := offsetOf(c.source.Report.State)
	return func(in *Instance) *reportRun { return in.local(offset).Ref.(*reportRun) }
}

// reportRun is a report from START REPORT to its end.
type reportRun struct {
	*report
	in      *Instance
	frame   []values.Cell
	output  reportOutput
	printer page.Printer
	spool   spool
	// caller is the statement that the report is working for, or nil.
	caller *site
	kept   [][]values.Cell
	// latest holds the keys of the row that was formatted last.
	latest []values.Value
	totals []total
	// rows counts the rows that were formatted, and all is their number in the end.
	rows, all int64
}

// errExited stops the printer of a report that ran EXIT REPORT.
var errExited = errors.New("EXIT REPORT")

func (r *report) newRun(in *Instance) *reportRun {
	run := &reportRun{
		report: r, in: in, frame: make([]values.Cell, r.slots), totals: make([]total, len(r.aggregates)),
		output: reportOutput{Layout: page.Default, kind: "SCREEN"},
	}
	for i, p := range r.symbol.Sig.Params {
		run.frame[i] = values.Initial(p.Type)
	}
	run.frame[r.source.State.Slot] = values.Object(run)
	run.frame[r.source.LineNo.Slot] = values.Int(1)
	run.printer = page.Printer{
		PageNo: &run.frame[r.source.PageNo.Slot].N, LineNo: &run.frame[r.source.LineNo.Slot].N,
		TrailerLines: heightOf(r.source.Trailer), Write: run.spool.write,
		Trailer: func() { run.block(r.trailer) },
		Header: func(first bool) {
			if first {
				run.block(r.firstHeader)
			} else {
				run.block(r.header)
			}
		},
	}
	return run
}

func heightOf(block *ir.ReportBlock) int64 {
	if block == nil {
		return 0
	}
	return int64(max(block.Lines, 0))
}

// block runs a control block in the report's frame, unless the report has stopped.
func (r *reportRun) block(body stmt) {
	if body != nil && r.printer.Err == nil {
		r.in.run(r.caller, &function{symbol: r.symbol, body: body}, unsafe.Pointer(&r.frame[0]))
	}
}

// inFrame is block for Go code that evaluates the report's expressions.
func (r *reportRun) inFrame(do func()) { r.block(action(func(*Instance) { do() })) }

// load makes a row the arguments, and gives those that it replaces in the same slice.
func (r *reportRun) load(row []values.Cell) {
	for i := range row {
		r.frame[i], row[i] = row[i], r.frame[i]
	}
}

// keysOf evaluates the keys for a row.
func (r *reportRun) keysOf(row []values.Cell) []values.Value {
	if len(r.keys) == 0 {
		return nil
	}
	keys := make([]values.Value, len(r.keys))
	r.load(row)
	defer r.load(row)
	r.inFrame(func() {
		for i, key := range r.keys {
			keys[i] = key.value(r.in)
		}
	})
	return keys
}

// order compares two keys, of which NULL is the lowest.
func (r *reportRun) order(a, b values.Value) int {
	if a.IsNull() || b.IsNull() {
		return int(values.Bool(b.IsNull()).N - values.Bool(a.IsNull()).N)
	}
	order, _, err := r.in.locale.Compare(a, b)
	r.in.check(r.at, err)
	return order
}

// send takes a row from OUTPUT TO REPORT.
func (r *reportRun) send(row []values.Cell) {
	if !r.twoPass {
		r.format(row)
		return
	}
	for i, p := range r.symbol.Sig.Params {
		r.in.check(r.caller, detachLobs(p.Type, &row[i]))
	}
	r.kept = append(r.kept, row)
}

// detachLobs gives a kept row its own TEXT and BYTE data, since the next row may be read into the same.
func detachLobs(t *types.Type, cell *values.Cell) (err error) {
	if t.IsLob() && cell.Lob() != nil {
		var data []byte
		data, err = cell.Lob().Bytes()
		*cell = values.Object(values.MemoryLob(data))
	}
	for i := 0; i < len(t.Fields) && err == nil; i++ {
		err = detachLobs(t.Fields[i].Type, &cell.Fields()[i])
	}
	return err
}

// format runs the blocks for a row.
func (r *reportRun) format(row []values.Cell) {
	keys, changed := r.keysOf(row), 0
	if r.printer.Err != nil {
		return
	}
	if r.rows > 0 {
		for changed < len(keys) && r.order(keys[changed], r.latest[changed]) == 0 {
			changed++
		}
		r.endGroups(changed)
	}
	r.load(row)
	r.rows, r.latest = r.rows+1, keys
	for _, key := range r.keys[changed:] {
		r.block(key.before)
	}
	r.accumulate(false)
	r.block(r.everyRow)
}

// endGroups ends the groups of the keys from major on.
func (r *reportRun) endGroups(major int) {
	for i := len(r.keys) - 1; i >= major; i-- {
		r.publish(r.source.Keys[i], false)
		r.block(r.keys[i].after)
	}
}

// finish formats what was kept, and ends the groups and the last page.
func (r *reportRun) finish() {
	if r.all = r.rows; r.twoPass {
		r.secondPass()
	}
	if r.rows > 0 {
		r.endGroups(0)
		r.publish(nil, false)
		r.block(r.lastRow)
		r.printer.Finish()
	}
}

func (r *reportRun) secondPass() {
	type keyedRow struct {
		cells []values.Cell
		keys  []values.Value
	}
	rows := make([]keyedRow, len(r.kept))
	for i, row := range r.kept {
		rows[i] = keyedRow{row, r.keysOf(row)}
		r.load(row)
		r.accumulate(true)
		r.load(row)
	}
	r.all, r.kept = int64(len(rows)), nil
	r.publish(nil, true)
	slices.SortStableFunc(rows, func(a, b keyedRow) int {
		for i, key := range r.keys[:r.source.Sorted] {
			if order := r.order(a.keys[i], b.keys[i]); order != 0 && key.descending {
				return -order
			} else if order != 0 {
				return order
			}
		}
		return 0
	})
	for _, row := range rows {
		r.format(row.cells)
	}
}

// work does something for a statement of the driver, and hands it any failure of the output.
func (r *reportRun) work(at *site, do func()) {
	if r.caller != nil {
		r.in.fail(at, diag.ReportState.Errorf("report '%s' cannot be driven from one of its own blocks", r.symbol.Name))
		return
	}
	r.caller = at
	defer func() { r.caller = nil }()
	if do(); !errors.Is(r.printer.Err, errExited) {
		r.in.check(at, r.printer.Err)
	}
}
