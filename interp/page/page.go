// Package page lays the lines of a report out on pages of a fixed length: top
// margin, header, body, padding, trailer and bottom margin.
package page

import (
	"bytes"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

// maxSize bounds a dimension and a column.
const maxSize = 1 << 24

// Layout is the dimensions of a page.
type Layout struct {
	Left, Right, Top, Bottom, Length int64
	// Eject ends a page in place of blank lines, if it is not empty.
	Eject string
}

// Default is the layout of a report that says nothing.
var Default = Layout{Left: 5, Right: 132, Top: 3, Bottom: 3, Length: 66}

// Check refuses a layout that leaves no line for the body, beside a header and a trailer of these heights.
func (l Layout) Check(header, trailer int64) error {
	if min(l.Left, l.Right, l.Top, l.Bottom) < 0 || max(l.Left, l.Right, l.Top, l.Bottom, l.Length) > maxSize {
		return diag.ReportLayout.Errorf("margins and PAGE LENGTH must be from 0 to %d", maxSize)
	}
	if taken := l.Top + l.Bottom + header + trailer; l.Length <= taken {
		return diag.PageTooShort.Errorf("PAGE LENGTH is %d, and the margins, the header and the trailer take %d lines", l.Length, taken)
	}
	return nil
}

// Printer prints pages. A page begins with the first line that needs it, and
// ends when a line no longer fits.
type Printer struct {
	Layout
	// Header and Trailer print those parts. The trailer has at most TrailerLines.
	Header       func(first bool)
	Trailer      func()
	TrailerLines int64
	// PageNo and LineNo are where the printer keeps the numbers of the page and of the next line.
	PageNo, LineNo *int64
	// Write takes whole lines.
	Write func(line []byte) error
	// Err is the first failure, after which nothing is printed.
	Err error

	started bool  // a page has been begun
	open    bool  // the page has not been ended
	framing bool  // the header or the trailer is running
	lines   int64 // on this page
	bodyTop int64
	line    []byte // without the left margin
	inLine  bool
	scratch []byte
}

func (p *Printer) room() int64 { return p.Length - p.Bottom - p.TrailerLines - p.lines }

// Begin makes sure that there is a line to print on.
func (p *Printer) Begin() {
	if !p.inLine && !p.framing {
		p.makeRoom()
	}
	p.inLine = true
}

func (p *Printer) makeRoom() {
	for p.Err == nil && (!p.open || p.room() <= 0) {
		p.endPage()
		first := !p.started
		if p.beginPage(); !first && p.room() <= 0 && p.Err == nil { // Only the first header may fill its page.
			p.Err = diag.PageTooShort.Errorf("PAGE LENGTH is %d, and the header leaves no line for the body", p.Length)
		}
	}
}

func (p *Printer) beginPage() {
	first := !p.started
	p.started, p.open, p.lines, *p.LineNo = true, true, 0, 1
	*p.PageNo = max(*p.PageNo, 0) + 1
	p.padTo(p.Top)
	p.frame(func() { p.Header(first) })
	p.bodyTop = p.lines
}

func (p *Printer) frame(part func()) {
	p.framing = true
	defer func() { p.framing = false }()
	part()
}

func (p *Printer) endPage() {
	if !p.open {
		return
	}
	p.closeLine()
	if p.TrailerLines > 0 {
		p.padTo(p.Length - p.Bottom - p.TrailerLines)
	}
	p.frame(p.Trailer)
	if p.closeLine(); p.Eject == "" {
		p.padTo(p.Length)
	} else {
		p.write([]byte(p.Eject))
	}
	p.open, *p.LineNo = false, 1
}

func (p *Printer) closeLine() {
	if p.inLine {
		p.EndLine()
	}
}

func (p *Printer) padTo(lines int64) {
	for p.lines < lines && p.Err == nil {
		p.EndLine()
	}
}

func (p *Printer) write(text []byte) {
	if p.Err == nil {
		p.Err = p.Write(text)
	}
}

// Text adds to the line that [Printer.Begin] began.
func (p *Printer) Text(text []byte) { p.line = append(p.line, text...) }

// width counts the columns that the line has after the left margin.
func (p *Printer) width() int64 {
	return int64(values.Columns(string(p.line[bytes.LastIndexByte(p.line, '\n')+1:])))
}

// Column moves on to a column, of which 1 is the first after the left margin.
func (p *Printer) Column(column int64) {
	if column > maxSize && p.Err == nil {
		p.Err = diag.ReportLayout.Errorf("COLUMN is %d, where the limit is %d", column, maxSize)
	} else if column > 1 && column <= maxSize {
		p.line = appendBlanks(p.line, column-1-p.width())
	}
}

func appendBlanks(text []byte, n int64) []byte {
	for ; n > 0; n-- {
		text = append(text, ' ')
	}
	return text
}

// EndLine ends the line.
func (p *Printer) EndLine() {
	p.scratch = p.scratch[:0]
	if len(p.line) > 0 {
		p.scratch = append(appendBlanks(p.scratch, p.Left), p.line...)
	}
	p.scratch = append(p.scratch, '\n')
	p.write(p.scratch)
	p.lines++
	p.line, p.inLine, *p.LineNo = p.line[:0], false, p.lines+1
}

// Lines adds a text of several lines, and leaves the last one open.
func (p *Printer) Lines(text string) {
	for line := range strings.Lines(text) {
		p.Begin()
		p.Text([]byte(strings.TrimRight(line, "\r\n")))
		if text = text[len(line):]; text != "" {
			p.EndLine()
		}
	}
}

// Need begins a new page if this one has fewer lines left.
func (p *Printer) Need(lines int64) {
	if p.open && p.room() < lines {
		p.SkipToTop()
	}
	if !p.inLine {
		p.makeRoom()
	}
}

// SkipToTop ends the page, unless its body is empty.
func (p *Printer) SkipToTop() {
	if p.inLine || p.lines > p.bodyTop {
		p.endPage()
	}
}

// Finish ends the last page.
func (p *Printer) Finish() { p.endPage() }
