package sqltext

import "strings"

// describe fills in what a driver must know about the translated statement.
func (t *translator) describe(hints string) {
	ts := t.tokens
	t.Kind = kindOf(ts)
	for kind, name := range [...]string{Other: "other", Select: "select", Insert: "insert", Update: "update", Delete: "delete"} {
		if strings.Contains(hints, "fglhint_"+name) {
			t.Kind = Kind(kind)
		}
	}
	t.Plain = len(ts) == 1 || len(ts) == 2 && ts[1].is("WORK", "TRANSACTION")
	t.Returning = ts.find(0, "RETURNING") < len(ts)
	if n := len(ts); ts.has(n-4, "WHERE", "CURRENT", "OF") {
		t.CurrentOf = strings.ToLower(ts[n-1].text)
	}
	stored := map[int]Param{}
	switch {
	case t.Kind == Insert:
		t.describeInsert(stored)
	case t.Kind == Update && ts.has(0, "UPDATE"):
		t.Table, _ = tableAt(ts, 1)
		_, _, pairs := assignments(ts)
		for _, pair := range pairs {
			if len(pair) == 3 && pair[2].kind == param {
				stored[pair[2].index] = Param{Role: Stored, Column: columnName(pair[0])}
			}
		}
	case t.Kind == Define && (ts.has(1, "TABLE") || ts.has(2, "TABLE")):
		t.CreatesTemp = ts.has(0, "CREATE") && ts.at(1).is("TEMP", "TEMPORARY")
		t.Table, _ = tableAt(ts, afterCondition(ts, ts.find(0, "TABLE")+1))
	}
	ts.walk(func(list tokens, i int) {
		if list[i].kind == param {
			p, isStored := stored[list[i].index]
			if !isStored {
				p.Role = roleAt(list, i)
			}
			p.Arg = list[i].index
			t.Params = append(t.Params, p)
		}
	})
}

func kindOf(ts tokens) Kind {
	first := ts.at(0)
	if first.key == "WITH" {
		first = ts.at(ts.find(0, "SELECT", "INSERT", "UPDATE", "DELETE"))
	}
	switch {
	case first.kind == group, first.is("SELECT", "VALUES"):
		return Select
	case first.is("INSERT", "REPLACE"):
		return Insert
	case first.is("UPDATE"):
		return Update
	case first.is("DELETE"):
		return Delete
	case first.is("CREATE", "ALTER", "DROP", "RENAME", "TRUNCATE"):
		return Define
	case first.is("BEGIN") && !ts.has(1, "NOT"), ts.has(0, "START", "TRANSACTION"):
		return Begin
	case first.is("COMMIT", "END"):
		return Commit
	case first.is("ROLLBACK") && ts.find(0, "TO") == len(ts):
		return Rollback
	}
	return Other
}

// afterCondition passes an IF [NOT] EXISTS.
func afterCondition(ts tokens, i int) int {
	if ts.has(i, "IF", "EXISTS") || ts.has(i, "IF", "NOT", "EXISTS") {
		return ts.find(i, "EXISTS") + 1
	}
	return i
}

// tableAt reads a name that may have qualifiers.
func tableAt(ts tokens, i int) (name string, end int) {
	name = ts.at(i).text
	for end = i + 1; ts.has(end, "."); end += 2 {
		name += "." + ts.at(end+1).text
	}
	return name, min(end, len(ts))
}

func columnName(t token) string { return strings.ToLower(strings.Trim(t.text, "`\"'")) }

func (t *translator) describeInsert(stored map[int]Param) {
	ts := t.tokens
	var i int
	t.Table, i = tableAt(ts, ts.find(0, "INTO")+1)
	if list := ts.at(i); list.kind == group && !list.items.has(0, "SELECT") {
		for _, name := range list.items.split() {
			t.Columns = append(t.Columns, columnName(name.at(0)))
		}
		i++
	}
	for more := ts.has(i, "VALUES"); more; more = ts.has(i, ",") {
		for position, value := range ts.at(i + 1).items.split() {
			if len(value) == 1 && value[0].kind == param {
				p := Param{Role: Stored, Position: position}
				if position < len(t.Columns) {
					p.Column = t.Columns[position]
				}
				stored[value[0].index] = p
			}
		}
		i += 2
	}
}

// assignments gives the bounds of an UPDATE's SET list, and its items.
func assignments(ts tokens) (start, end int, items []tokens) {
	start = min(ts.find(0, "SET")+1, len(ts))
	end = ts.find(start, "WHERE", "FROM", "RETURNING")
	return start, end, ts[start:end].split()
}

func roleAt(ts tokens, i int) Role {
	switch next := ts.at(i + 1); {
	case next.is("IS"):
		return NullTest
	case next.kind == mark && !next.is(","):
		return Operand
	case ts.at(i-1).is("=", "<>", "!=") && ts.at(i-2).kind == word:
		return Compared
	}
	return Operand
}
