package stubgen

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/fgl/fgl/codec/jsonscan"
	"github.com/fgl/fgl/pattern"
	"github.com/fgl/fgl/stubgen/document"
	"github.com/fgl/fgl/values/decimal"
)

const (
	maxVarChar   = 65534
	maxPrecision = 32
)

func (g *generator) scalar(s schema, jsonType string) bdlType {
	var t bdlType
	switch jsonType {
	case "string":
		t = g.stringOf(s)
	case "integer":
		t = g.integerOf(s)
	case "number":
		t = g.numberOf(s)
	default:
		t = booleanType
	}
	if literals := enumLiterals(s, t); literals != nil {
		t = t.with(enumAttribute(literals))
	}
	if regex := s.get("pattern").Text(); regex != "" && t.kind == textKind {
		if _, err := pattern.Compile(regex); err == nil {
			return t.with("JSONPattern = " + quote(regex))
		}
		g.warn(s.get("pattern"), "the pattern is not a regular expression of ECMA-262, and is not checked")
	}
	return t
}

func (g *generator) stringOf(s schema) bdlType {
	switch format := s.get("format").Text(); {
	case format == "date":
		return bdlType{kind: dateKind, spelling: "DATE"}
	case format == "date-time" && g.Fraction > 0:
		return bdlType{kind: timeKind, spelling: fmt.Sprintf("DATETIME YEAR TO FRACTION(%d)", g.Fraction)}
	case format == "date-time":
		return bdlType{kind: timeKind, spelling: "DATETIME YEAR TO SECOND"}
	case format == "duration" && g.Interval != "STRING":
		return bdlType{kind: timeKind, spelling: "INTERVAL " + cmp.Or(g.Interval, "DAY(9) TO FRACTION(5)")}
	case format == "binary" || format == "byte":
		return bytesType
	}
	if n, err := strconv.Atoi(s.get("maxLength").Text()); err == nil && n >= 1 && n <= maxVarChar && !g.IgnoreRestrictions {
		return bdlType{kind: textKind, spelling: fmt.Sprintf("VARCHAR(%d)", n)}
	}
	return stringType
}

// bounds gives the limits that a schema states, as numbers.
func bounds(s schema) (limits []float64) {
	for _, keyword := range []string{"minimum", "maximum", "exclusiveMinimum", "exclusiveMaximum"} {
		if limit, err := strconv.ParseFloat(s.get(keyword).Text(), 64); err == nil {
			limits = append(limits, limit)
		}
	}
	return limits
}

func (g *generator) integerOf(s schema) bdlType {
	beyond := func(most float64) bool {
		return slices.ContainsFunc(bounds(s), func(limit float64) bool { return math.Abs(limit) > most })
	}
	t := bdlType{kind: integerKind, spelling: "INTEGER"}
	switch format := s.get("format").Text(); {
	case format == "int32":
	case format == "uint64" || format != "int64" && beyond(math.MaxInt64):
		t.spelling = "DECIMAL(32,0)"
	case format != "" || beyond(math.MaxInt32) || g.IgnoreRestrictions:
		t.spelling = "BIGINT"
	}
	return t
}

func (g *generator) numberOf(s schema) bdlType {
	step, stepped := decimal.Parse(s.get("multipleOf").Text())
	switch format := s.get("format").Text(); {
	case stepped:
	case format == "double":
		return bdlType{kind: numberKind, spelling: "FLOAT"}
	case format == "float":
		return bdlType{kind: numberKind, spelling: "SMALLFLOAT"}
	}
	low, hasLow := wholeDigits(s, "minimum", "exclusiveMinimum")
	high, hasHigh := wholeDigits(s, "maximum", "exclusiveMaximum")
	if !stepped || !hasLow || !hasHigh || g.IgnoreRestrictions {
		return decimalType
	}
	for scale := 0; max(low, high)+scale <= maxPrecision; scale++ {
		if step.Truncate(scale).Cmp(step) == 0 {
			return bdlType{kind: numberKind, spelling: fmt.Sprintf("DECIMAL(%d,%d)", max(max(low, high)+scale, 1), scale)}
		}
	}
	return decimalType
}

// wholeDigits counts the digits before the point that values up to a bound may need.
func wholeDigits(s schema, inclusive, exclusive string) (digits int, stated bool) {
	bound, open := s.get(inclusive), s.get(exclusive).IsTrue()
	if s.get(exclusive).Kind() == document.Number {
		bound, open = s.get(exclusive), true
	}
	limit, stated := decimal.Parse(strings.TrimPrefix(bound.Text(), "-"))
	for ; stated && digits <= maxPrecision; digits++ {
		if order := limit.Cmp(decimal.New(1, digits)); order < 0 || order == 0 && open {
			return digits, true
		}
	}
	return 0, false
}

var jsonNumber = regexp.MustCompile(`^-?(0|[1-9]\d*)(\.\d+)?$`)

// enumLiterals gives the values of an enum as JSON, or nil if one does not fit the type.
func enumLiterals(s schema, t bdlType) (literals []string) {
	for _, choice := range s.choices() {
		switch k := choice.Kind(); {
		case k == document.Null:
		case k == document.String && t.kind == textKind:
			literals = append(literals, jsonString(choice.Text()))
		case k == document.Boolean && t.kind == booleanKind,
			k == document.Number && (t.kind == integerKind || t.kind == numberKind) && jsonNumber.MatchString(choice.Text()):
			literals = append(literals, choice.Text())
		default:
			return nil
		}
	}
	return literals
}

// enumAttribute always admits null: whether a member may be NULL is for its record to say.
func enumAttribute(literals []string) string {
	return "JSONEnum = " + quote(strings.Join(literals, ",")+",null")
}

func jsonString(text string) string { return string(jsonscan.AppendString(nil, text)) }
