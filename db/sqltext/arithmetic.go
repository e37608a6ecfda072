package sqltext

import "slices"

// These rewrites serve SQLite, which holds a DECIMAL as an integer or a binary float.

// CallSums rewrites each "column = a + b - c" of an UPDATE as
// "column = function(argument, a, + b, - c)", for the columns that have an argument.
func (s *Statement) CallSums(function string, argument func(column string) string) {
	if !s.tokens.has(0, "UPDATE") {
		return
	}
	start, end, items := assignments(s.tokens)
	for i, item := range items {
		if !item.has(1, "=") {
			continue
		}
		if first, terms := argument(columnName(item[0])), sumTerms(item[2:]); first != "" && len(terms) > 1 {
			terms = append([]tokens{{raw(first)}}, terms...)
			items[i] = item.with(2, len(item), call(function, terms...)...)
		}
	}
	s.tokens = s.tokens.with(start, end, join(items, ",")...)
}

// sumTerms gives the signed terms of a sum, or nil for any other expression.
func sumTerms(ts tokens) (terms []tokens) {
	start, afterOperand := 0, false
	for i, t := range ts {
		switch {
		case t.is("+", "-") && afterOperand:
			terms, start = append(terms, ts[start:i]), i
		case t.kind == mark && !t.is("+", "-", "*", "/", "."), t.is("CASE", "NOT"), t.kind == word && afterOperand:
			return nil
		}
		afterOperand = t.kind != mark
	}
	return append(terms, ts[start:])
}

// RenameCalls makes the calls of a function, given in upper case, calls of another.
func (s *Statement) RenameCalls(function, other string) {
	if s.isStored() {
		return
	}
	s.tokens.walk(func(list tokens, i int) {
		if list[i].is(function) && list.at(i+1).kind == group && !list.at(i-1).is("INTO", ".", "WITH", "RECURSIVE") {
			list[i].text = other
		}
	})
}

// isStored reports a statement whose text the database may keep, as in a view or
// a constraint, which must work without this runtime's functions.
func (s *Statement) isStored() bool { return s.Kind == Define && !s.CreatesTemp }

// Words lists the statement's distinct words, in upper case.
func (s *Statement) Words() (words []string) {
	s.tokens.walk(func(list tokens, i int) {
		if list[i].kind == word {
			words = append(words, list[i].key)
		}
	})
	slices.Sort(words)
	return slices.Compact(words)
}

const asFraction = "* 1.0 "

// KeepFractions rewrites "a / b" as "a * 1.0 / b" where a or b holds one of some
// columns, given in upper case. Otherwise 10.00 / 4 would be 2.
func (s *Statement) KeepFractions(columns []string) { s.tokens = keepFractions(s.tokens, columns) }

func keepFractions(ts tokens, columns []string) tokens {
	holds := func(part tokens) (found bool) {
		part.walk(func(list tokens, i int) { found = found || list[i].kind == word && list[i].is(columns...) })
		return found
	}
	out := make(tokens, 0, len(ts))
	var cases []bool // for each open CASE, whether it or the product before it holds a column
	product := false // the product so far holds one
	for i, t := range ts {
		if t.kind == group {
			t.items = keepFractions(t.items, columns)
		}
		last, before := len(cases)-1, ts.at(i-1)
		switch {
		case t.is("CASE"):
			cases, product = append(cases, product), false
		case t.is("END") && last >= 0:
			cases, product = cases[:last], cases[last]
		case t.is("/"):
			if product || holds(ts[i+1:operandEnd(ts, i+1)]) {
				out = append(out, raw(asFraction))
			}
		case t.is("*", "."), t.is("+", "-") && before.is("*", "/"):
		case t.kind == mark:
			product = false
		default:
			joined := before.is("*", "/", ".", "+", "-") || t.kind == group
			if product = product && joined || holds(ts[i:i+1]); product && last >= 0 {
				cases[last] = true
			}
		}
		out = append(out, t)
	}
	return out
}

// operandEnd gives the end of the name, call or parentheses at a position.
func operandEnd(ts tokens, i int) int {
	if ts.at(i).is("+", "-") {
		i++
	}
	_, end := tableAt(ts, i)
	if ts.at(i).kind == word && ts.at(end).kind == group {
		end++
	}
	return end
}
