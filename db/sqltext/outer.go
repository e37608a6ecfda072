package sqltext

import (
	"errors"
	"fmt"
	"slices"
)

// outerJoins translates Informix's OUTER in the SELECT at a position. Each
// condition that names an outer table moves into that table's ON, where Informix
// applies it.
func (t *translator) outerJoins(ts tokens, selectAt int) tokens {
	ends := []string{"GROUP", "HAVING", "ORDER", "LIMIT", "FOR", "UNION", "INTERSECT", "EXCEPT"}
	from := ts.find(selectAt, "FROM") + 1
	if from > len(ts) {
		return ts
	}
	end := ts.find(from, ends...)
	where := ts[:end].find(from, "WHERE")
	tables := ts[from:where].split()
	if !slices.ContainsFunc(tables, isOuter) {
		return ts
	}
	conditions := conjuncts(ts[min(where+1, end):end])
	joined, err := leftJoins(tables, &conditions)
	if err != nil {
		t.err = err
		return ts
	}
	if len(conditions) > 0 {
		joined = slices.Concat(joined, tokens{keyword("WHERE")}, join(conditions, " AND"))
	}
	return ts.with(from, end, joined...)
}

func isOuter(table tokens) bool { return table.has(0, "OUTER") && len(table) > 1 }

// members gives the tables after an OUTER.
func members(outer tokens) []tokens {
	if len(outer) == 2 && outer[1].kind == group {
		return outer[1].items.split()
	}
	return []tokens{outer[1:]}
}

// aliases gives the names by which conditions know some tables.
func aliases(tables []tokens) (names []string) {
	for _, table := range tables {
		if isOuter(table) {
			names = append(names, aliases(members(table))...)
		} else {
			names = append(names, table.at(len(table)-1).key)
		}
	}
	return names
}

// leftJoins joins a list of tables, and takes the conditions that it uses.
func leftJoins(tables []tokens, conditions *[]tokens) (tokens, error) {
	inner := slices.DeleteFunc(slices.Clone(tables), isOuter)
	if len(inner) == 0 {
		return nil, errors.New("OUTER needs a table that is not outer")
	}
	// From the last, so that a condition on two outer tables joins the later one.
	var joins tokens
	for _, table := range slices.Backward(tables) {
		if !isOuter(table) {
			continue
		}
		list := members(table)
		right, err := leftJoins(list, conditions)
		if err != nil {
			return nil, err
		}
		if len(list) > 1 {
			right = tokens{parens(right)}
		}
		on := take(conditions, aliases(list))
		if len(on) == 0 {
			return nil, fmt.Errorf("no condition joins %s: its columns need the table's name or alias", table)
		}
		joins = slices.Concat(tokens{raw("LEFT OUTER JOIN")}, spaced(right), tokens{keyword("ON")}, join(on, " AND"), joins)
	}
	return append(join(inner, " CROSS JOIN"), joins...), nil
}

// take removes the conditions that name one of the tables, and gives them.
func take(conditions *[]tokens, tables []string) (taken []tokens) {
	*conditions = slices.DeleteFunc(*conditions, func(condition tokens) (found bool) {
		condition.walk(func(ts tokens, i int) { found = found || ts[i].is(tables...) && ts.has(i+1, ".") })
		if found {
			taken = append(taken, condition)
		}
		return found
	})
	return taken
}

// conjuncts cuts a condition at the ANDs that join its parts.
func conjuncts(ts tokens) (parts []tokens) {
	if len(ts) == 1 && ts[0].kind == group && !ts[0].items.has(0, "SELECT") {
		return conjuncts(ts[0].items)
	}
	start, cases, between := 0, 0, false
	for i, t := range ts {
		switch {
		case t.is("CASE"):
			cases++
		case t.is("END"):
			cases--
		case cases > 0:
		case t.is("OR"):
			return []tokens{{parens(ts)}}
		case t.is("BETWEEN"):
			between = true
		case t.is("AND") && between:
			between = false
		case t.is("AND"):
			parts, start = append(parts, conjuncts(ts[start:i])...), i+1
		}
	}
	switch {
	case start > 0:
		return append(parts, conjuncts(ts[start:])...)
	case len(ts) > 0:
		return []tokens{ts}
	}
	return nil
}
