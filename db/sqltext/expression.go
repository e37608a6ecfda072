package sqltext

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"github.com/fgl/fgl/types"
)

// spelling translates the tokens that stand for one other token.
func (t *translator) spelling(ts tokens, i int) {
	switch tok := &ts[i]; {
	case tok.kind == quoted && t.on("dblquotes"):
		tok.kind, tok.text = text, Quote(tok.value())
	case tok.key == "==":
		tok.key, tok.text = "=", "="
	case tok.key == "UNIQUE" && (ts.has(i-1, "SELECT") || i == 0 && ts.at(1).kind == word && !ts.at(1).is("KEY", "INDEX")):
		if t.on("selectunique") {
			tok.key, tok.text = "DISTINCT", "DISTINCT"
		}
	case tok.key == "NVL" && ts.at(i+1).kind == group && t.Dialect != MySQL && t.on("nvl"):
		tok.key, tok.text = "COALESCE", "COALESCE"
	}
}

// expressions translates the operators and functions of one level.
func (t *translator) expressions(ts tokens) tokens {
	out := make(tokens, 0, len(ts))
	for i := 0; i < len(ts); {
		others, n := t.expression(ts, i)
		if n == 0 {
			out, i = append(out, ts[i]), i+1
			continue
		}
		out, i = append(out, spaced(others)...), i+n
	}
	return out
}

// expression gives what stands for the n tokens at a position. n is 0 if they stay.
func (t *translator) expression(ts tokens, i int) (others tokens, n int) {
	if ts[i].kind != word || ts.at(i-1).is(".", "AS") {
		return nil, 0
	}
	switch key := ts[i].key; {
	case key == "TODAY" && !ts.has(i+1, ".") && t.on("today"):
		return t.today(ts, i)
	case key == "CURRENT" && t.on("current"):
		now := tokens{raw([...]string{"'now'", "clock_timestamp()", "NOW(6)"}[t.Dialect])}
		if q, end := qualifierAt(ts, i+1, types.DateTimeKind); q != nil {
			return t.extend(now, q), end - i
		}
		if ts.has(i-1, "DEFAULT") {
			return t.extend(now, types.DateTime(types.Year, types.Fraction, 3)), 1
		}
	case key == "EXTEND" && t.on("extend"):
		if args := ts.at(i + 1).items.split(); len(args) == 2 {
			if q, _ := qualifierAt(args[1], 0, types.DateTimeKind); q != nil {
				return t.extend(args[0], q), 2
			}
		}
	case key == "MATCHES" && t.on("matches"):
		return t.matches(ts, i)
	case key == "ARRAY":
	default:
		return t.substring(ts, i)
	}
	return nil, 0
}

// today translates TODAY and the literal days that are added to it. SQLite and
// MySQL would add those to the digits of the date.
func (t *translator) today(ts tokens, i int) (tokens, int) {
	days, end := 0, i+1
	for ts.at(end).is("+", "-") && !ts.has(i-1, "-") {
		n, err := strconv.Atoi(ts[end].text + ts.at(end+1).text)
		next := end + 2
		if ts.has(next, "UNITS", "DAY") {
			next += 2
		}
		if err != nil || ts.at(next).is("*", "/", "%", "UNITS") {
			break
		}
		days, end = days+n, next
	}
	if days == 0 {
		return tokens{raw([...]string{"(date('now'))", "CURRENT_DATE", "(CURRENT_DATE)"}[t.Dialect])}, end - i
	}
	format := [...]string{"(date('now', '%d days'))", "(CURRENT_DATE + (%d))", "(CURRENT_DATE + INTERVAL %d DAY)"}[t.Dialect]
	return tokens{raw(fmt.Sprintf(format, days))}, end - i
}

// qualifierAt reads "first[(n)] TO last[(n)]", or gives nil.
func qualifierAt(ts tokens, i int, kind types.Kind) (q *types.Type, end int) {
	field := func() (name string, digits int) {
		name = ts.at(i).key
		if i++; ts.at(i).kind == group {
			digits, _ = strconv.Atoi(ts[i].items.at(0).text)
			i++
		}
		return name, digits
	}
	from, precision := field()
	if !ts.has(i, "TO") {
		return nil, 0
	}
	i++
	to, scale := field()
	q, err := types.Qualified(kind, from, precision, to, scale)
	if err != nil {
		return nil, 0
	}
	return q, i
}

// extend gives an instant with the fields q, in the form in which a variable of
// that type is stored.
func (t *translator) extend(instant tokens, q *types.Type) tokens {
	fields := [...][6]string{
		SQLite:     {"%Y", "%m", "%d", "%H", "%M", "%S"},
		PostgreSQL: {"YYYY", "MM", "DD", "HH24", "MI", "SS"},
		MySQL:      {"%Y", "%m", "%d", "%H", "%i", "%s"},
	}[t.Dialect]
	for unit, filler := range [...]string{"1900", "01", "01", "00", "00", "00"} {
		if types.Unit(unit) < q.From || types.Unit(unit) > q.To {
			fields[unit] = filler
		}
	}
	format := fields[3] + ":" + fields[4]
	switch {
	case q.To == types.Fraction && t.Dialect == SQLite:
		format += ":%f00"
	case q.To == types.Fraction:
		format += ":" + fields[5] + [...]string{PostgreSQL: ".US", MySQL: ".%f"}[t.Dialect]
	case q.To == types.Second || t.Dialect != SQLite:
		format += ":" + fields[5]
	}
	if date := strings.Join(fields[:3], "-"); q.To <= types.Day {
		format = date
	} else if q.From <= types.Day {
		format = date + " " + format
	}
	mask := tokens{raw(Quote(format))}
	formatted := call([...]string{"strftime", "to_char", "DATE_FORMAT"}[t.Dialect], instant, mask)
	if t.Dialect == SQLite {
		formatted = call("strftime", mask, instant)
	}
	if q.To == types.Fraction && q.Scale < 5 || q.To == types.Fraction && t.Dialect != SQLite {
		width := len("hh:mm:ss.") + q.Scale
		if q.From <= types.Day {
			width += len("yyyy-mm-dd ")
		}
		formatted = call("SUBSTR", formatted, tokens{raw(fmt.Sprint("1, ", width))})
	}
	if t.Dialect == SQLite {
		return tokens{parens(formatted)}
	}
	native := strings.TrimSuffix(t.dateTimeType(q), withoutZone)
	return tokens{parens(call("CAST", append(formatted, raw("AS "+native))))}
}

// substring translates column[from,to].
func (t *translator) substring(ts tokens, i int) (tokens, int) {
	_, open := tableAt(ts, i)
	if !ts.has(open, "[") || !t.on("colsubs") {
		return nil, 0
	}
	last := open + 1
	if ts.has(open+2, ",") {
		last += 2
	}
	from, errFrom := strconv.Atoi(ts.at(open + 1).text)
	to, errTo := strconv.Atoi(ts.at(last).text)
	if errFrom != nil || errTo != nil || !ts.has(last+1, "]") {
		return nil, 0
	}
	return call("SUBSTR", ts[i:open], tokens{raw(fmt.Sprint(from, ", ", to-from+1))}), last + 2 - i
}

// matches translates "MATCHES pattern [ESCAPE c]".
func (t *translator) matches(ts tokens, i int) (tokens, int) {
	if ts.at(i+1).kind == param && t.Dialect == SQLite {
		return tokens{raw("GLOB")}, 1
	}
	if ts.at(i+1).kind != text || ts.has(i+2, "||") {
		return nil, 0
	}
	n, escape := 2, `\`
	if ts.has(i+2, "ESCAPE") && ts.at(i+3).kind == text {
		n, escape = 4, ts[i+3].value()
	}
	parts, ranges := patternParts(ts[i+1].value(), escape)
	var b strings.Builder
	for _, part := range parts {
		b.WriteString(t.patternPart(part, ranges))
	}
	switch pattern := b.String(); {
	case t.Dialect == SQLite:
		return tokens{raw("GLOB " + Quote(pattern))}, n
	case !ranges:
		return tokens{raw("LIKE " + Quote(pattern) + " ESCAPE '!'")}, n
	case t.Dialect == PostgreSQL:
		return tokens{raw("SIMILAR TO " + Quote(pattern))}, n
	default:
		return tokens{raw("REGEXP " + Quote("(?s)^"+pattern+"$"))}, n
	}
}

// patternPart is one character of a pattern, or a wildcard: "*", "?" or "[...]".
type patternPart struct {
	text string
	wild bool
}

func patternParts(pattern, escape string) (parts []patternPart, ranges bool) {
	chars := strings.Split(pattern, "")
	for i := 0; i < len(chars); i++ {
		part := patternPart{text: chars[i], wild: chars[i] == "*" || chars[i] == "?"}
		switch {
		case chars[i] == escape && i+1 < len(chars):
			i++
			part = patternPart{text: chars[i]}
		case chars[i] == "[":
			for end := i + 2; end < len(chars); end++ {
				if chars[end] == "]" {
					part, ranges, i = patternPart{strings.Join(chars[i:end+1], ""), true}, true, end
					break
				}
			}
		}
		parts = append(parts, part)
	}
	return parts, ranges
}

func (t *translator) patternPart(part patternPart, ranges bool) string {
	anyText, anyChar, literal := "%", "_", part.text
	switch {
	case t.Dialect == SQLite:
		anyText, anyChar = "*", "?"
		if strings.Contains("*?[", literal) {
			literal = "[" + literal + "]"
		}
	case !ranges:
		if strings.Contains("%_!", literal) {
			literal = "!" + literal
		}
	case t.Dialect == PostgreSQL:
		if strings.Contains(`%_|*+?{}()[]\`, literal) {
			literal = `\` + literal
		}
	default:
		anyText, anyChar, literal = ".*", ".", regexp.QuoteMeta(literal)
	}
	switch {
	case !part.wild:
		return literal
	case part.text == "*":
		return anyText
	case part.text == "?":
		return anyChar
	}
	return part.text
}
