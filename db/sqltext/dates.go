package sqltext

import "strings"

// SQLite holds a date as text, and would add to the number that this starts with: its year.

// CallDateSums rewrites each sum that may hold a date: "a + b - c" becomes
// "minus(plus(a, b), c)". A term may be a date if it is TODAY, a parameter that
// starts the sum, or a column that isDate accepts. The functions get other values too.
func (s *Statement) CallDateSums(plus, minus string, isDate func(column string) bool) {
	if !s.isStored() {
		s.tokens = dateSums{plus, minus, isDate}.rewrite(s.tokens)
	}
}

type dateSums struct {
	plus, minus string
	isDate      func(column string) bool
}

func (d dateSums) rewrite(ts tokens) tokens {
	out := make(tokens, 0, len(ts))
	for i := 0; i < len(ts); {
		end := productEnd(ts, i)
		if end == i {
			out, i = append(out, ts[i]), i+1
			continue
		}
		terms, signs := []tokens{ts[i:end]}, tokens{{}}
		for ts.at(end).is("+", "-") && productEnd(ts, end+1) > end+1 {
			next := productEnd(ts, end+1)
			terms, signs, end = append(terms, ts[end+1:next]), append(signs, ts[end]), next
		}
		out, i = append(out, d.sum(terms, signs)...), end
	}
	return out
}

// sum joins terms, each but the first of which follows its sign.
func (d dateSums) sum(terms []tokens, signs tokens) tokens {
	dated := false
	// A sum that starts with a sign may go on from something that was not read as a term.
	if len(terms) > 1 && !terms[0][0].is("+", "-") {
		dated = len(terms[0]) == 1 && terms[0][0].kind == param
		for _, term := range terms {
			dated = dated || d.mayBeDate(term)
		}
	}
	total := d.inside(terms[0])
	for i := 1; i < len(terms); i++ {
		term, function := d.inside(terms[i]), d.plus
		if !dated {
			total = append(append(total, signs[i]), term...)
			continue
		}
		if signs[i].is("-") {
			function = d.minus
		}
		if n := len(term) - 2; term.has(n, "UNITS", "DAY") {
			term = term[:n]
		}
		total = call(function, total, term)
	}
	return total
}

// inside rewrites what the parentheses and the CASEs of a term hold.
func (d dateSums) inside(term tokens) (out tokens) {
	for i := 0; i < len(term); i++ {
		t := term[i]
		if t.kind == group {
			t.items = d.rewrite(t.items)
		}
		if out = append(out, t); t.is("CASE") && !term.has(i-1, ".") && caseEnd(term, i) > 0 {
			end := caseEnd(term, i) - 1
			out, i = append(out, d.rewrite(term[i+1:end])...), end-1
		}
	}
	return out
}

func (d dateSums) mayBeDate(term tokens) (found bool) {
	term.walk(func(list tokens, i int) {
		switch t := list[i]; {
		case found:
		case t.kind == mark:
			found = strings.HasPrefix(t.text, "(date('now'")
		case t.kind == word && list.at(i+1).kind == group:
			found = t.is("MDY", "DATE")
		case t.kind == word && !list.has(i+1, "."):
			found = d.isDate(t.key)
		}
	})
	return found
}

// productEnd gives the end of the operands at a position that operators tighter
// than "+" join, or the position itself if there is none.
func productEnd(ts tokens, i int) int {
	end := factorEnd(ts, i)
	for end > i && ts.at(end).is("*", "/", "%", "||", "->", "->>") && factorEnd(ts, end+1) > end+1 {
		end = factorEnd(ts, end+1)
	}
	return end
}

// factorEnd gives the end of an operand with its signs and suffixes, or the
// position itself if there is none.
func factorEnd(ts tokens, start int) int {
	i := start
	for ts.at(i).is("+", "-", "~") {
		i++
	}
	switch t := ts.at(i); {
	case t.is("CASE"):
		if i = caseEnd(ts, i); i < 0 {
			return start
		}
	case t.is("SELECT", "DISTINCT", "ALL", "WHERE", "HAVING", "ON", "BY", "AND", "OR", "NOT", "IS", "IN", "BETWEEN",
		"LIKE", "GLOB", "WHEN", "THEN", "ELSE", "VALUES", "LIMIT", "OFFSET", "RETURNING"):
		return start
	case t.kind == word, t.kind == quoted:
		for i++; ts.has(i, ".") && (ts.at(i+1).kind == word || ts.at(i+1).kind == quoted); {
			i += 2
		}
		if ts.at(i).kind == group {
			i++
		}
	case t.kind == mark && t.key == "" && ts.at(i+1).kind == group: // A call that was written in translation.
		i += 2
	case t.kind == none, t.kind == mark && !strings.HasPrefix(t.text, "("):
		return start
	default:
		i++
	}
	for {
		switch t := ts.at(i); {
		case t.is("OVER", "FILTER", "COLLATE", "UNITS") && i+1 < len(ts):
			i += 2
		case t.kind == mark && t.text == asFraction:
			i++
		default:
			return i
		}
	}
}

// caseEnd gives the position after the END of the CASE at a position, or -1.
func caseEnd(ts tokens, i int) int {
	for depth := 0; i < len(ts); i++ {
		switch {
		case ts.has(i-1, "."):
		case ts[i].is("CASE"):
			depth++
		case ts[i].is("END"):
			if depth--; depth == 0 {
				return i + 1
			}
		}
	}
	return -1
}
