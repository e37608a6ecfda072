package parser

import "github.com/fgl/fgl/lexer"

// recoverStatement moves on after a fault in the statement that began at the
// token start. In a block it goes on to the END, and reports the errors between.
func (c cursor) recoverStatement(start int, s statement) {
	c.resynchronize(start)
	if s.block == "" || s.openEnded && !c.atDialogClause(0) && (c.key(0) != "END" || c.key(1) != s.block) {
		return
	}
	c.finishBlock(s.block)
}

func (c cursor) recoverDeclaration(start int, block string) {
	if block != "" {
		c.resynchronize(start)
		c.finishBlock(block)
		return
	}
	c.skipComposite()
	if c.index() == start {
		c.next()
	}
	for ; !c.atEOF(); c.next() {
		if c.atEnd(0) {
			if c.open[c.key(1)] > 0 {
				return
			}
			c.next()
		} else if parse, _ := c.chooseDeclaration(); parse != nil && c.peek(0).LineStart && !c.continuesOperand(1) {
			return
		}
	}
}

// resynchronize skips to the next closer, or line that starts a statement or is
// indented no further than the faulty one.
func (c cursor) resynchronize(start int) {
	c.skipComposite()
	if c.index() == start {
		c.next()
	}
	for ; !c.atCloser(0); c.next() {
		t := c.peek(0)
		outdented := t.Kind == lexer.Ident && t.Pos.Column <= c.tokens[start].Pos.Column && !c.continuesOperand(-1)
		if t.LineStart && (outdented || c.startsStatement(0) && !c.continuesOperand(1)) {
			return
		}
	}
}

// skipComposite skips the rest of the RECORD and INTERFACE types that a fault
// left open, whose members may be named like statements.
func (c cursor) skipComposite() {
	open := c.open["RECORD"] + c.open["INTERFACE"]
	c.open["RECORD"], c.open["INTERFACE"] = 0, 0
	for open > 0 && !c.atEOF() && !c.atRoutine(0) && !c.surelyStatement(0) {
		switch {
		case c.accept("END", "RECORD"), c.accept("END", "INTERFACE"):
			open--
		case c.atEnd(0):
			return
		case c.next().Key == "RECORD" && c.key(0) != "LIKE":
			open++
		}
	}
}

// finishBlock parses statements up to and including END and the word block. It
// stops early at the END of an enclosing block, and at the next routine.
func (c cursor) finishBlock(block string) {
	for {
		c.statementList()
		switch {
		case c.accept("END", block), c.atEOF(), c.atRoutine(0), c.atEnd(0) && c.open[c.key(1)] > 0:
			return
		case c.atEnd(0):
			c.skip(2)
		case c.key(0) == "END" && c.kind(1) == lexer.Ident && !c.peek(1).LineStart:
			c.skip(2) // a misspelt END closes the block
			return
		case c.accept("ELSE"), c.accept("OTHERWISE"), c.accept("CATCH"):
		default:
			c.resynchronize(c.index())
		}
	}
}
