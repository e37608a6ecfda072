package sqltext

import (
	"errors"
	"slices"
)

// queries translates the SELECTs of one level.
func (t *translator) queries(ts tokens) tokens {
	first := ts.find(0, "SELECT")
	if first == len(ts) {
		return ts
	}
	if lock := ts.find(first, "FOR"); ts.has(lock+1, "UPDATE") {
		t.ForUpdate = true
		switch {
		case t.Dialect == SQLite: // A transaction holds the lock of the whole file.
			ts = ts[:lock]
		case ts.has(lock+2, "OF") && t.namesColumns(ts, lock+3):
			ts = ts[:lock+2]
		}
	}
	if t.on("rowlimiting") {
		ts = t.rowLimit(ts, first)
	}
	for i := first; i < len(ts) && t.on("outers"); i = ts.find(i+1, "SELECT") {
		ts = t.outerJoins(ts, i)
	}
	return ts
}

// namesColumns reports whether FOR UPDATE OF is followed by a column, as in
// Informix, and not by a table of the query, as in PostgreSQL.
func (t *translator) namesColumns(ts tokens, i int) bool {
	from := ts.find(0, "FROM")
	tables := ts[from:ts.find(from, "WHERE", "FOR")]
	return ts.has(i+1, ".") || tables.find(0, ts.at(i).key) == len(tables)
}

// rowLimit moves SKIP and FIRST to the end of the query.
func (t *translator) rowLimit(ts tokens, selectAt int) tokens {
	i := selectAt + 1
	option := func(keys ...string) (count tokens) {
		if n := ts.at(i + 1); ts.at(i).is(keys...) && (n.kind == number || n.kind == param) {
			count, i = spaced(tokens{n}), i+2
		}
		return count
	}
	skip, first := option("SKIP"), option("FIRST", "LIMIT")
	if skip == nil && first == nil {
		return ts
	}
	if first == nil {
		first = tokens{raw("9223372036854775807")}
	}
	clause := append(tokens{keyword("LIMIT")}, first...)
	if skip != nil {
		clause = append(clause, keyword("OFFSET"), skip[0])
	}
	rest := slices.Clone(spaced(ts[i:]))
	if rest.has(0, "UNIQUE") {
		rest[0] = keyword("DISTINCT")
	}
	end := rest.find(0, "FOR")
	return slices.Concat(ts[:selectAt+1], rest[:end], clause, rest[end:])
}

// intoTemp translates SELECT ... INTO TEMP.
func (t *translator) intoTemp(ts tokens) tokens {
	into := ts.find(0, "INTO")
	if !ts.at(into+1).is("TEMP", "SCRATCH") || ts.at(into+2).kind != word || ts.has(into+3, "FROM") {
		return ts
	}
	head := tokens{keyword("CREATE"), keyword("TEMPORARY"), keyword("TABLE"), ts[into+2], keyword("AS")}
	return append(head, spaced(ts[:into])...)
}

// listUpdate translates SET (a, b) = (x, y).
func (t *translator) listUpdate(ts tokens) tokens {
	start, end, items := assignments(ts)
	var pairs []tokens
	for _, item := range items {
		if len(item) != 3 || item[0].kind != group || item[2].kind != group || item[2].items.has(0, "SELECT") {
			pairs = append(pairs, unqualified(item, ts.at(1)))
			continue
		}
		columns, values := item[0].items.split(), item[2].items.split()
		if len(columns) != len(values) {
			if len(values) > 1 {
				t.err = errors.New("SET has not as many values as columns")
			}
			return ts
		}
		for i, column := range columns {
			pairs = append(pairs, slices.Concat(unqualified(column, ts.at(1)), tokens{keyword("=")}, spaced(values[i])))
		}
	}
	return ts.with(start, end, join(pairs, ",")...)
}

// unqualified drops the table's name before an assigned column, which SQLite and
// PostgreSQL refuse.
func unqualified(item tokens, table token) tokens {
	if table.kind == word && item.has(0, table.key, ".") {
		return item[2:]
	}
	return item
}
