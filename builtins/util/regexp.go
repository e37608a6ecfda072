package util

import (
	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/pattern"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

func compiled(c *builtins.Call) *pattern.Regexp { return builtins.Self[*pattern.Regexp](c) }

var regexpClass = &builtins.Class{
	Name: "Regexp",
	Doc: "A regular expression in the PCRE dialect. A span is a start and an end position, both included; " +
		"a group that took no part is NULL. One operation may take 5 seconds, and then fails with error -39150.",
	Static: []builtins.Func{{
		Sig: "compile(regex STRING) RETURNS util.Regexp",
		Doc: "Compiles a pattern. A wrong one is error -8136.",
		Run: func(c *builtins.Call) error {
			re, err := builtins.State[pattern.Cache](c.Host).Compile(c.String(0))
			return c.ReturnOr(values.Object(re), err)
		},
	}},
	Methods: []builtins.Func{{
		Sig: "matches(s STRING) RETURNS BOOLEAN",
		Doc: "Reports whether the pattern matches anywhere.",
		Run: func(c *builtins.Call) error {
			found, err := compiled(c).Matches(c.String(0))
			return c.ReturnOr(values.Bool(found), err)
		},
	}, {
		Sig: "getMatch(s STRING) RETURNS STRING",
		Doc: "Gives the first match, or NULL.",
		Run: func(c *builtins.Call) error { return search{}.spread(c, 1) },
	}, {
		Sig: "getMatchIndex(s STRING) RETURNS (INTEGER, INTEGER)",
		Doc: "Gives the span of the first match, or two NULLs.",
		Run: func(c *builtins.Call) error { return search{spans: true}.spread(c, 2) },
	}, {
		Sig: "getMatchAll(s STRING) RETURNS DYNAMIC ARRAY OF STRING",
		Doc: "Gives every match.",
		Run: search{all: true}.list,
	}, {
		Sig: "getMatchIndexAll(s STRING) RETURNS DYNAMIC ARRAY OF INTEGER",
		Doc: "Gives the span of every match, one after another.",
		Run: search{all: true, spans: true}.list,
	}, {
		Sig: "getSubmatch(s STRING) RETURNS DYNAMIC ARRAY OF STRING",
		Doc: "Gives the first match, and then its groups.",
		Run: search{groups: true}.list,
	}, {
		Sig: "getSubmatchIndex(s STRING) RETURNS DYNAMIC ARRAY OF INTEGER",
		Doc: "Gives the spans of the first match and its groups.",
		Run: search{groups: true, spans: true}.list,
	}, {
		Sig: "getSubmatchAll(s STRING) RETURNS DYNAMIC ARRAY OF DYNAMIC ARRAY OF STRING",
		Doc: "Gives a row for each match, as `getSubmatch` fills it.",
		Run: search{all: true, groups: true}.list,
	}, {
		Sig: "getSubmatchIndexAll(s STRING) RETURNS DYNAMIC ARRAY OF DYNAMIC ARRAY OF INTEGER",
		Doc: "Gives a row for each match, as `getSubmatchIndex` fills it.",
		Run: search{all: true, groups: true, spans: true}.list,
	}, {
		Sig: "replaceFirst(s STRING, replacement STRING) RETURNS STRING",
		Doc: "Replaces the first match. In `replacement`, `$1` is a group and `$0` the match.",
		Run: func(c *builtins.Call) error { return replaceMatches(c, false) },
	}, {
		Sig: "replaceAll(s STRING, replacement STRING) RETURNS STRING",
		Doc: "Replaces every match.",
		Run: func(c *builtins.Call) error { return replaceMatches(c, true) },
	}, {
		Sig: "split(s STRING) RETURNS DYNAMIC ARRAY OF STRING",
		Doc: "Gives the texts around the matches, empty ones included.",
		Run: func(c *builtins.Call) error {
			items, err := compiled(c).Split(c.String(0))
			return c.ReturnOr(values.StringArray(items), err)
		},
	}},
}

func replaceMatches(c *builtins.Call, all bool) error {
	if c.IsNull(0) {
		return c.Return(values.Null())
	}
	text, err := compiled(c).Replace(c.String(0), c.String(1), all)
	return c.ReturnOr(values.Str(text), err)
}

// search says what to collect: every match or the first, groups too, and spans or texts.
type search struct{ all, groups, spans bool }

func (s search) collect(c *builtins.Call) (*values.Array, error) {
	elem := types.String
	if s.spans {
		elem = types.Integer
	}
	found, rows := values.NewArray(elem), s.all && s.groups
	if rows {
		found = values.NewArray(types.ArrayOf(elem))
	}
	return found, compiled(c).Each(c.String(0), func(m pattern.Match) bool {
		row := found
		if rows {
			row = values.NewArray(elem)
			found.Append(values.Object(row))
		}
		for n := 0; n == 0 || s.groups && n < m.Groups(); n++ {
			s.add(c, row, m[2*n], m[2*n+1])
		}
		return s.all
	})
}

func (s search) add(c *builtins.Call, row *values.Array, start, end int) {
	switch subject := c.String(0); {
	case start < 0 && s.spans:
		row.Extend(row.Len() + 2)
	case start < 0:
		row.Extend(row.Len() + 1)
	case s.spans:
		row.Append(values.Int(c.Locale.Count(subject, start) + 1))
		row.Append(values.Int(c.Locale.Count(subject, end)))
	default:
		row.Append(values.Str(subject[start:end]))
	}
}

func (s search) list(c *builtins.Call) error {
	found, err := s.collect(c)
	return c.ReturnOr(values.Object(found), err)
}

// spread gives the first items as separate results.
func (s search) spread(c *builtins.Call, results int) error {
	found, err := s.collect(c)
	found.Extend(results)
	for i := 0; i < results && err == nil; i++ {
		err = c.Return(found.Get(i))
	}
	return err
}
