// Package sqltext translates the Informix flavour of SQL that BDL programs are
// written in for another database, and tells what a driver must know about a
// statement. It works on tokens: what it does not recognise passes unchanged.
package sqltext

import (
	"errors"
	"slices"
	"strings"
)

// Dialect is a database's flavour of SQL.
type Dialect uint8

// The dialects. MySQL stands for MariaDB too.
const (
	SQLite Dialect = iota
	PostgreSQL
	MySQL
)

// Kind is what a statement does.
type Kind uint8

// The kinds of statement.
const (
	Other Kind = iota
	Select
	Insert
	Update
	Delete
	Define // changes the schema
	Begin
	Commit
	Rollback
)

// Role is what stands around a parameter.
type Role uint8

// The roles of a parameter.
const (
	Operand  Role = iota
	Stored        // it is the whole new value of a column
	Compared      // it is compared with a column
	NullTest      // IS [NOT] NULL follows
)

// Param is one "?" of a translated statement.
type Param struct {
	// Arg is its place in the original text, from 0. Translation may move it.
	Arg  int
	Role Role
	// Column names the column of a Stored parameter, in lower case. If an INSERT
	// lists no columns, Position counts them from 0.
	Column   string
	Position int
}

// Statement is a translated statement.
type Statement struct {
	Kind Kind
	// Params lists the parameters in the order of the translated text.
	Params []Param
	// Table is what an INSERT, an UPDATE, or a CREATE or DROP of a table names.
	Table string
	// Columns is the list of an INSERT, in lower case.
	Columns []string
	// CreatesTemp marks the creation of a temporary table.
	CreatesTemp bool
	// Returning marks a statement that has a RETURNING clause.
	Returning bool
	// ForUpdate marks a query that locks its rows.
	ForUpdate bool
	// Plain marks a BEGIN, COMMIT or ROLLBACK without options.
	Plain bool
	// CurrentOf is the cursor of a WHERE CURRENT OF, in lower case.
	CurrentOf string
	// After lists statements that finish the work of this one.
	After []string

	tokens tokens
}

// Options says how to translate.
type Options struct {
	Dialect Dialect
	// Enabled reports whether a translation is on, by its name in FGLPROFILE,
	// such as "outers" or "datatype.serial". nil turns all on.
	Enabled func(name string) bool
}

type translator struct {
	Options
	*Statement
	err error
}

func (t *translator) on(name string) bool { return t.Enabled == nil || t.Enabled(name) }

// Translate translates one statement. An error says what is wrong with its syntax.
func Translate(sql string, options Options) (*Statement, error) {
	if strings.IndexByte(sql, 0) >= 0 {
		return nil, errors.New("the statement holds a NUL character")
	}
	s := scanner{rest: sql, dialect: options.Dialect}
	ts, _, err := s.list(0)
	if err != nil {
		return nil, err
	}
	for ts.has(len(ts)-1, ";") {
		ts = ts[:len(ts)-1]
	}
	if len(ts) == 0 {
		return nil, errors.New("the statement is empty")
	}
	t := translator{Options: options, Statement: &Statement{}}
	hints := s.comments.String()
	if strings.Contains(hints, "fglhint_no_ifxemul") {
		t.Enabled = func(string) bool { return false }
	}
	t.tokens = t.statement(ts)
	t.describe(hints)
	if t.err == nil && t.lostParam() {
		return nil, errors.New("a ? stands where the statement takes no value")
	}
	return t.Statement, t.err
}

func (t *translator) statement(ts tokens) tokens {
	ts.walk(t.spelling)
	switch {
	case ts.at(0).is("CREATE", "ALTER", "RENAME", "TRUNCATE"), ts.has(0, "UPDATE", "STATISTICS"):
		ts = t.definition(ts)
	case ts.has(0, "UPDATE") && t.on("listupdate"):
		ts = t.listUpdate(ts)
	case ts.has(0, "SELECT") && t.on("temptables"):
		ts = t.intoTemp(ts)
	}
	return t.nested(ts)
}

// nested translates queries and expressions, from the innermost.
func (t *translator) nested(ts tokens) tokens {
	for i := range ts {
		if ts[i].kind == group {
			ts[i].items = t.nested(ts[i].items)
		}
	}
	return t.queries(t.expressions(ts))
}

// Text gives the translated text. mark spells the parameter at a position of
// Params; nil gives "?".
func (s *Statement) Text(mark func(i int) string) string {
	var b strings.Builder
	i := -1
	s.tokens.write(&b, func(token) string {
		if i++; mark != nil {
			return mark(i)
		}
		return "?"
	})
	return strings.TrimSpace(b.String())
}

// Mentions reports whether the statement holds a word.
func (s *Statement) Mentions(name string) (found bool) {
	key := strings.ToUpper(name)
	s.tokens.walk(func(list tokens, i int) { found = found || list[i].key == key })
	return found
}

// lostParam reports that a ? is missing from the translation of a malformed statement.
func (s *Statement) lostParam() bool {
	marks := 0
	s.Text(func(int) string {
		marks++
		return "?"
	})
	return marks != len(s.Params) || slices.ContainsFunc(s.Params, func(p Param) bool { return p.Arg >= marks })
}
