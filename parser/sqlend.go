package parser

import "github.com/fgl/fgl/lexer"

// sqlScan finds the end of a static SQL statement, which has no terminator. It
// ends at the first statement or closer that follows a complete operand outside
// parentheses, unless the SQL so far explains that word.
type sqlScan struct {
	cursor
	start        int
	verb, object string // the first two words
	due          bool   // an operand must come next
	cases        int    // CASE expressions that are open
	pendingOn    bool   // a JOIN or the statement itself awaits its ON
	selectList   bool   // between SELECT and its INTO or FROM
	hasRows      bool   // VALUES, SELECT or SET has been seen
}

// skipStaticSQL moves the cursor past the statement that starts here.
func (c cursor) skipStaticSQL() {
	s := &sqlScan{cursor: c, start: c.index(), verb: c.key(0), object: c.key(1), due: true}
	s.pendingOn = s.verb == "GRANT" || s.verb == "REVOKE" || s.verb == "MERGE"
	if s.verb != "(" && s.verb != "SELECT" {
		s.next()
	}
	for !s.atStop() {
		s.step()
	}
	if s.cases > 0 {
		panic(s.expected("the END of the SQL CASE"))
	}
	unfinished := s.atEOF() && s.queries() && !s.hasRows && (s.verb == "INSERT" || s.verb == "UPDATE") ||
		s.atEOF() && s.verb == "CREATE" && s.key(-2) == "TABLE"
	if s.due || unfinished {
		panic(s.expected("the rest of the SQL statement"))
	}
}

func (s *sqlScan) queries() bool {
	switch s.verb {
	case "SELECT", "(", "INSERT", "UPDATE", "DELETE", "MERGE":
		return s.object != "STATISTICS"
	}
	return false
}

// atStop reports whether the next token is no longer part of the statement.
func (s *sqlScan) atStop() bool {
	t := s.peek(0)
	switch {
	case t.Kind == lexer.EOF || t.Key == ";":
		return true
	case t.Kind != lexer.Ident || s.afterMark():
		return false
	case s.surelyStatement(0):
		return true
	case s.cases > 0:
		return false
	case s.atEnd(0):
		return !s.due || t.LineStart // A column may be named "end".
	case s.due || s.explained():
		return false
	case s.atCloser(0):
		return true
	}
	if statement, ok := s.lookup(0); ok {
		return !s.isAlias(statement)
	}
	// Two unknown words in a row on a new line are a misspelt statement.
	after := s.peek(1)
	return s.queries() && t.LineStart && !after.LineStart && !isSQLWord(t.Key) && !s.selectList &&
		(after.Kind == lexer.String || after.Kind == lexer.Ident && !isSQLWord(after.Key))
}

// afterMark reports whether the previous token makes the next word a name.
func (s *sqlScan) afterMark() bool {
	last := s.key(-1)
	return last == "." || last == "@" || last == "$"
}

// explained reports whether a word that could start a statement or a clause of
// BDL belongs to the SQL.
func (s *sqlScan) explained() bool {
	second := s.key(1)
	if s.verb == "ALTER" && s.index()-s.start <= 3 {
		return true
	}
	switch s.key(0) {
	case "SELECT":
		return s.verb == "INSERT" && !s.hasRows
	case "SET":
		return s.verb == "UPDATE" && !s.hasRows && s.object != "STATISTICS"
	case "ON":
		return s.pendingOn || s.verb == "SET" && s.index()-s.start == 2 || s.verb == "ALTER" && second == "DELETE"
	case "FOR":
		isLoop := s.key(2) == "=" || s.key(2) == "." || s.key(2) == "["
		return !isLoop && (second == "UPDATE" || second == "READ" || s.object == "STATISTICS") ||
			s.verb == "CREATE" && s.key(-2) == "SYNONYM"
	case "FETCH":
		rows := func(n int) bool { return (s.key(n) == "ROW" || s.key(n) == "ROWS") && s.key(n+1) == "ONLY" }
		return rows(2) || rows(3)
	case "WHEN":
		return s.verb == "MERGE" && (second == "MATCHED" || second == "NOT" && s.key(2) == "MATCHED")
	case "UPDATE":
		return s.key(-1) == "FOR" || s.key(-1) == "DO"
	case "CASE":
		return s.selectList && s.kind(-1) == lexer.Number && !isSQLOperator(s.key(-2)) && s.key(-2) != ","
	}
	return false
}

// isAlias reports whether a statement's word is a column or an alias here.
func (s *sqlScan) isAlias(statement statement) bool {
	switch second := s.key(1); second {
	case ",", ".", "WHERE":
		return true
	case "FROM", "INTO", "AS":
		_, isStatement := s.statements[words{s.key(0), second}]
		return !isStatement
	}
	// "SELECT FIRST 1 label"
	before := s.key(-2)
	return s.selectList && !statement.bare && (before == "FIRST" || before == "SKIP" || before == "LIMIT" || before == "MIDDLE")
}

// step consumes one token, or all up to a closing parenthesis.
func (s *sqlScan) step() {
	switch t := s.peek(0); {
	case t.Key == "(" || t.Key == "[":
		// "INSERT INTO t (SELECT ...)" has its rows.
		s.hasRows = s.hasRows || s.key(1) == "SELECT"
		s.skipParentheses()
		s.due = false
		return
	case t.Key == ")" || t.Key == "]":
		panic(s.expected("the rest of the SQL statement, or the next statement"))
	case t.Key == "*":
		s.due = !s.due && !s.afterRowLimit()
	case t.Kind == lexer.Punct:
		s.due = t.Key != "?"
	case t.Kind == lexer.Ident && !s.afterMark():
		s.keyword(t.Key)
	default:
		s.due = false
	}
	s.next()
}

func (s *sqlScan) afterRowLimit() bool {
	return s.selectList && (s.key(1) == "FROM" || s.key(1) == "INTO")
}

// keyword notes a word that may be a keyword.
func (s *sqlScan) keyword(word string) {
	switch word {
	case "CASE":
		s.cases++
	case "END":
		s.cases = max(s.cases-1, 0)
	case "SELECT":
		s.selectList, s.hasRows = s.verb != "GRANT" && s.verb != "REVOKE", true
	case "VALUES", "SET":
		s.hasRows = true
	case "INTO", "FROM":
		s.selectList = false
	case "JOIN":
		s.pendingOn = s.key(-1) != "CROSS" && s.key(-1) != "NATURAL"
	case "INDEX":
		s.pendingOn = s.verb == "CREATE"
	case "CLUSTER":
		s.due = s.verb == "CREATE" // ALTER INDEX ends with it.
		return
	case "ON":
		if s.pendingOn = false; s.verb == "SET" {
			s.due = false // SET EXPLAIN ON
			return
		}
	}
	if s.due {
		s.due = isSQLPrefix(word) || !s.queries() && isSQLObject(word)
	} else {
		s.due = isSQLOperator(word) || word == "FOR" && s.verb == "CREATE"
	}
}

// isSQLPrefix lists the words after which an operand is still due.
func isSQLPrefix(word string) bool {
	switch word {
	case "SELECT", "DISTINCT", "UNIQUE", "ALL", "NOT", "CASE", "WHEN", "FROM", "INTO", "OUTER", "EXISTS",
		"LIKE", "MATCHES", "BETWEEN", "IN":
		return true
	}
	return false
}

// isSQLObject lists the words that come before a name in DDL.
func isSQLObject(word string) bool {
	switch word {
	case "TABLE", "INDEX", "VIEW", "SEQUENCE", "SYNONYM", "COLUMN", "TEMP", "TEMPORARY", "IF", "CONSTRAINT":
		return true
	}
	return false
}

// isSQLOperator lists the words that follow an operand and need another.
func isSQLOperator(word string) bool {
	switch word {
	case "SELECT", "FROM", "WHERE", "AND", "OR", "NOT", "BY", "ON", "SET", "INTO", "HAVING", "JOIN", "AS", "IN", "IS",
		"LIKE", "MATCHES", "BETWEEN", "ESCAPE", "UNION", "INTERSECT", "EXCEPT", "MINUS", "VALUES", "OF", "TO", "CASE",
		"WHEN", "THEN", "ELSE", "UNITS", "ADD", "MODIFY", "REFERENCES", "CONSTRAINT", "DEFAULT", "TABLE", "COLUMN",
		"USING", "THRU", "THROUGH":
		return true
	}
	return false
}

// isSQLWord lists the keywords that can follow a complete operand.
func isSQLWord(word string) bool {
	switch word {
	case "ORDER", "GROUP", "ASC", "DESC", "FOR", "WITH", "INNER", "LEFT", "RIGHT", "FULL", "CROSS", "NATURAL", "OUTER",
		"NULLS", "COLLATE", "RETURNING", "LIMIT", "OFFSET", "ILIKE", "WINDOW", "START", "CONNECT", "DO":
		return true
	}
	return isSQLOperator(word) || isTimeField(word)
}

// skipParentheses consumes a parenthesis or bracket, and all up to its match.
func (c cursor) skipParentheses() {
	if c.key(0) != "(" && c.key(0) != "[" {
		panic(c.expected(`"("`))
	}
	for depth := 0; ; {
		if c.atEOF() || c.atEnd(0) && c.peek(0).LineStart && c.key(1) != "CASE" || c.surelyStatement(0) {
			panic(c.expected(`")"`))
		}
		switch c.next().Key {
		case "(", "[":
			depth++
		case ")", "]":
			if depth--; depth == 0 {
				return
			}
		}
	}
}
