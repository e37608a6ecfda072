package check

import (
	"slices"
	"strings"

	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
)

// clause is what the words of a part of an SQL statement can be.
type clause uint8

const (
	inNames  clause = iota // never variables
	inTables               // likewise, as a FROM list
	inValues
	inOrder // values, of which one that is a bare name is a column
)

// sqlLevel is the state within one pair of parentheses.
type sqlLevel struct {
	// list is the clause that a comma goes back to.
	clause, list clause
	due          bool // an operand comes next
	query        bool // a statement starts here, so FROM lists tables
	from         bool // its FROM has been seen
	assigns      bool // it is in a SET list
	rows         bool // it is in a VALUES list
}

// sqlWriter turns static SQL into text with a "?" for each variable. The
// statement is not parsed: the writer only follows where a value can stand.
type sqlWriter struct {
	*function
	sqlLevel
	outer  []sqlLevel
	tokens []ast.SQLToken
	i      int
	block  bool
	// defines marks a statement in which no value is a variable.
	defines bool
	// table is the one that an INSERT or an UPDATE changes.
	table     string
	givesRows bool

	out    strings.Builder
	result ir.SQLText
}

// staticSQL gives a statement's text and variables, and whether it gives rows.
func (f *function) staticSQL(s *ast.SQL) (query ir.SQLText, givesRows bool) {
	w := &sqlWriter{function: f, tokens: s.Tokens, block: s.Block}
	w.due, w.givesRows = true, w.is(0, "SELECT", "(", "WITH", "PRAGMA", "SHOW", "EXPLAIN")
	w.defines = w.is(0, "ALTER", "DROP", "GRANT", "REVOKE", "RENAME", "SET", "LOCK", "UNLOCK") ||
		w.is(0, "CREATE") && !w.is(1, "TABLE") && !w.is(2, "TABLE") || w.is(1, "STATISTICS")
	for w.i < len(w.tokens) {
		w.step()
	}
	w.result.Text = text(w.out.String())
	return w.result, w.givesRows
}

// token gives the token at a distance from the current one, which may lie beyond the ends.
func (w *sqlWriter) token(n int) ast.SQLToken {
	if i := w.i + n; i >= 0 && i < len(w.tokens) {
		return w.tokens[i]
	}
	return ast.SQLToken{Kind: ast.SQLPunct}
}

func (w *sqlWriter) key(n int) string { return strings.ToUpper(w.token(n).Text) }

// is reports one of some words or marks at a distance. The end of the statement is "".
func (w *sqlWriter) is(n int, keys ...string) bool { return slices.Contains(keys, w.key(n)) }

// put writes a text in the place of n tokens.
func (w *sqlWriter) put(text string, n int) {
	if t := w.token(0); w.out.Len() > 0 && (t.Space && !w.is(-1, "!") || n != 1 && !w.is(-1, "(")) {
		w.out.WriteByte(' ')
	}
	w.out.WriteString(text)
	w.i += n
}

// name writes a word that is no variable. Some databases tell the cases of a table's name apart.
func (w *sqlWriter) name() {
	switch text := w.token(0).Text; {
	case w.block:
		w.put(text, 1)
	case isReserved(w.key(0)) && !w.is(-1, ".", "@"):
		w.put(strings.ToUpper(text), 1)
	default:
		w.put(strings.ToLower(text), 1)
	}
}

func isReserved(key string) bool {
	switch key {
	case "SELECT", "INSERT", "UPDATE", "DELETE", "CREATE", "ALTER", "DROP", "TABLE", "INTO", "VALUES", "SET", "FROM", "WHERE",
		"AND", "OR", "NOT", "NULL", "IS", "IN", "AS", "ON", "JOIN", "BY", "HAVING", "UNION", "DISTINCT", "EXISTS", "BETWEEN", "LIKE":
		return true
	}
	return false
}

func (w *sqlWriter) step() {
	switch t := w.token(0); {
	case t.Kind == ast.SQLHint:
		hint := strings.TrimSuffix(strings.TrimLeft(t.Text, "{-/*+"), "}")
		w.put("/*+"+strings.ReplaceAll(hint, "*/", "")+" */", 1)
	case t.Kind == ast.SQLString && w.block && t.Text[0] != '\'': // It may be a quoted name.
		quote := t.Text[:1]
		w.put(quote+strings.ReplaceAll(t.Value, quote, quote+quote)+quote, 1)
		w.due = false
	case t.Kind == ast.SQLString:
		w.put(sqltext.Quote(t.Value), 1)
		w.due = false
	case t.Kind == ast.SQLNumber:
		w.put(t.Text, 1)
		w.due = w.afterRowLimit(-2)
	case t.Text == "$" && w.token(1).Path != nil:
		w.parameters(w.token(1).Path, 1+w.token(1).Span)
	case t.Kind == ast.SQLPunct:
		w.mark()
	case w.is(0, "INTO") && w.targets():
	case w.block || w.is(-1, ".", "@", ":", "::") || w.is(-1, "AS") && !w.is(0, "SELECT"):
		w.name()
		w.due = false
	case w.wholeRecord():
	case w.due && w.operand():
	default:
		w.keyword()
	}
}

// afterRowLimit reports a FIRST or a SKIP at a distance, whose count the select list follows.
func (w *sqlWriter) afterRowLimit(n int) bool {
	return w.query && !w.from && w.is(n, "FIRST", "SKIP", "LIMIT", "MIDDLE")
}

func (w *sqlWriter) mark() {
	t := w.token(0)
	switch t.Text {
	case "@":
		if w.due && !w.block {
			w.put("", 1)
			return
		}
	case "(":
		w.outer = append(w.outer, w.sqlLevel)
		inner := w.clause
		if inner == inOrder || inner == inTables && !w.due {
			inner = inValues
		}
		if w.is(-1, "USING") && w.from {
			inner = inNames
		}
		w.sqlLevel = sqlLevel{clause: inner, list: inner, due: true, rows: w.rows}
	case ")":
		if last := len(w.outer) - 1; last >= 0 {
			w.sqlLevel, w.outer = w.outer[last], w.outer[:last]
		}
		w.due = false
	case ",":
		w.clause, w.due = w.list, true
	case "*":
		w.due = !w.due
	case "?":
		w.due = w.afterRowLimit(-1)
	case "]":
		w.due = false
	case "=":
		if w.due = true; w.assigns {
			w.clause = inValues
		}
	default:
		w.due = true
	}
	w.put(t.Text, 1)
}

// operand takes a word where an operand is due. It reports false for a keyword
// that starts a clause.
func (w *sqlWriter) operand() bool {
	t := w.token(0)
	switch {
	case w.i == 0 || w.is(0, "SELECT"):
		return false
	case w.clause == inTables && w.is(0, "OUTER"), w.clause >= inValues && w.isPrefix():
		w.name()
		return true
	case w.clause >= inValues && !w.defines && w.isVariable():
		if w.lookup(t.Text, valueSpace, t.Pos) == types.Symbol(types.Status) && !w.rows {
			w.Report(diag.StatusInSQL.At(t.Pos, "'status' is BDL's variable here: write @status for a column, or $status for the variable"))
		}
		w.parameters(t.Path, t.Span)
		return true
	}
	if w.is(-1, "CURRENT") && w.is(0, "OF") {
		return false
	}
	w.name()
	w.due = false
	return true
}

// isPrefix reports a keyword after which an operand is still due.
func (w *sqlWriter) isPrefix() bool {
	next := w.token(1)
	operandFollows := next.Kind != ast.SQLPunct && !w.is(1, "FROM", "INTO", "AS") || w.is(1, "$", "@", "?")
	switch w.key(0) {
	case "NOT", "CASE", "WHEN", "EXISTS":
		return true
	case "DISTINCT", "UNIQUE", "ALL":
		return w.is(-1, "SELECT") && !w.is(1, ",", "FROM", "INTO") || operandFollows && (w.is(-1, "(") || w.query && !w.from)
	case "FIRST", "SKIP", "LIMIT", "MIDDLE":
		return w.query && !w.from && operandFollows
	case "LEADING", "TRAILING", "BOTH":
		return w.is(-1, "(") && operandFollows
	}
	return false
}

// keyword takes a word that follows an operand.
func (w *sqlWriter) keyword() {
	enter := func(c clause) { w.clause, w.list, w.due, w.assigns, w.rows = c, c, true, false, false }
	switch w.key(0) {
	case "SELECT":
		enter(inValues)
		w.query, w.from = true, false
	case "INSERT", "DELETE", "MERGE", "UPDATE":
		if w.is(-1, "ON") { // a constraint's action
			break
		}
		enter(inNames)
		w.query, w.due = true, w.i == 0 && w.is(0, "UPDATE")
		if w.due {
			w.table = w.tableName(1)
		}
	case "INTO":
		enter(inNames)
		w.table, w.givesRows = w.tableName(1), false
	case "FROM":
		if w.due = true; w.query && !w.is(-1, "DISTINCT") {
			enter(inTables)
			w.from = true
		}
	case "JOIN":
		enter(inTables)
	case "ON":
		if w.is(1, "CONFLICT") {
			enter(inNames)
			w.due = false
		} else if w.query {
			w.clause, w.due = inValues, true
		}
	case "SET":
		if w.query {
			enter(inNames)
			w.assigns = true
		}
	case "VALUES":
		enter(inValues)
		w.rows = true
	case "RETURNING":
		enter(inValues)
		w.givesRows = true
	case "WHERE", "HAVING":
		enter(inValues)
	case "LIMIT", "OFFSET":
		if w.query {
			enter(inValues)
		}
	case "BY":
		enter(inOrder)
	case "FOR":
		if w.due = !w.query; w.query {
			w.clause, w.list = inNames, inNames
		}
	case "OF":
		if w.is(-1, "CURRENT") && w.token(1).Kind == ast.SQLWord {
			w.result.CurrentOf = w.cursor(&ast.Ident{Pos: w.token(1).Pos, Name: w.token(1).Text})
		}
	case "FIRST", "NEXT":
		if w.is(-1, "FETCH") {
			enter(inValues)
		}
	case "AND", "OR", "LIKE", "ILIKE", "MATCHES", "GLOB", "REGEXP", "BETWEEN", "ESCAPE", "IN", "WHEN", "THEN", "ELSE", "DIV", "MOD":
		w.due = w.clause >= inValues
	default:
		w.due = false
	}
	w.name()
}

// tableName gives the last part of the table's name that starts at a distance.
func (w *sqlWriter) tableName(n int) string {
	for w.is(n+1, ".", ":", "@") {
		n += 2
	}
	return w.token(n).Text
}
