package core

import (
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/pattern"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

var stringClass = &builtins.Class{
	Name: "STRING",
	Doc: "No method changes the variable, and each may be called on NULL. Positions start at 1, and count bytes, " +
		"or characters under `FGL_LENGTH_SEMANTICS=CHAR`.",
	Kinds: []types.Kind{types.StringKind},
	Methods: []builtins.Func{{
		Sig: "getLength() RETURNS INTEGER",
		Doc: "Gives the length, trailing blanks included; 0 for NULL.",
		Direct: func(l *values.Locale, s, _, _ values.Cell) (values.Cell, error) {
			return values.Int(l.Length(s.Str())), nil
		},
	}, {
		Sig: "getMultibyteLength() RETURNS INTEGER",
		Doc: "Gives the length in bytes.",
		Run: func(c *builtins.Call) error { return c.Return(values.Int(len(c.Receiver.Str()))) },
	}, {
		Sig: "getCharAt(index INTEGER) RETURNS STRING",
		Doc: "Gives the character at a position. It is NULL out of range, and at a byte inside a character.",
		Direct: func(l *values.Locale, s, index, _ values.Cell) (values.Cell, error) {
			return l.CharAt(s.Str(), builtins.IntOf(index)), nil
		},
	}, {
		Sig: "getIndexOf(str STRING, startIndex INTEGER) RETURNS INTEGER",
		Doc: "Gives the first position of `str` from `startIndex` on, or 0.",
		Direct: func(l *values.Locale, s, part, start values.Cell) (values.Cell, error) {
			return values.Int(l.IndexOf(s.Str(), part.Str(), builtins.IntOf(start))), nil
		},
	}, {
		Sig: "subString(startIndex INTEGER, endIndex INTEGER) RETURNS STRING",
		Doc: "Gives the text between two positions, both included, or NULL if either is out of range.",
		Direct: func(l *values.Locale, s, start, end values.Cell) (values.Cell, error) {
			return l.Slice(s.Str(), builtins.IntOf(start), builtins.IntOf(end)), nil
		},
	}, {
		Sig: "append(str STRING) RETURNS STRING",
		Doc: "Gives the text followed by `str`. A NULL on either side adds nothing.",
		Run: appendString,
	}, {
		Sig: "equals(str STRING) RETURNS BOOLEAN",
		Doc: "Compares exactly, trailing blanks included. Two NULLs are equal.",
		Run: func(c *builtins.Call) error { return c.Return(values.Bool(c.Receiver.Str() == c.String(0))) },
	}, {
		Sig: "equalsIgnoreCase(str STRING) RETURNS BOOLEAN",
		Doc: "Compares without regard to letter case. Two NULLs are equal.",
		Run: func(c *builtins.Call) error {
			return c.Return(values.Bool(values.EqualFold(c.Receiver.Str(), c.String(0))))
		},
	}, {
		Sig:    "toUpperCase() RETURNS STRING",
		Doc:    "Gives the text in upper case.",
		Direct: mapping(values.Upper),
	}, {
		Sig:    "toLowerCase() RETURNS STRING",
		Doc:    "Gives the text in lower case.",
		Direct: mapping(values.Lower),
	}, {
		Sig:    "trim() RETURNS STRING",
		Doc:    "Drops blanks at both ends.",
		Direct: mapping(values.Trim),
	}, {
		Sig:    "trimLeft() RETURNS STRING",
		Doc:    "Drops leading blanks.",
		Direct: mapping(values.TrimLeft),
	}, {
		Sig:    "trimRight() RETURNS STRING",
		Doc:    "Drops trailing blanks.",
		Direct: mapping(values.Clip),
	}, {
		Sig:    "trimWhiteSpace() RETURNS STRING",
		Doc:    "Drops blanks and control characters at both ends.",
		Direct: mapping(values.TrimSpace),
	}, {
		Sig:    "trimLeftWhiteSpace() RETURNS STRING",
		Doc:    "Drops leading blanks and control characters.",
		Direct: mapping(values.TrimLeftSpace),
	}, {
		Sig:    "trimRightWhiteSpace() RETURNS STRING",
		Doc:    "Drops trailing blanks and control characters.",
		Direct: mapping(values.TrimRightSpace),
	}, {
		Sig:    "expandTabs() RETURNS STRING",
		Doc:    "Replaces each tab with the blanks that reach the next multiple of 8 columns.",
		Direct: mapping(expandTabs),
	}, {
		Sig: "matches(regex STRING) RETURNS BOOLEAN",
		Doc: "Reports whether a regular expression matches anywhere in the text.",
		Run: func(c *builtins.Call) error {
			re, err := compiled(c)
			if err != nil {
				return err
			}
			found, err := re.Matches(c.Receiver.Str())
			return c.ReturnOr(values.Bool(found), err)
		},
	}, {
		Sig: "replaceFirst(regex STRING, replacement STRING) RETURNS STRING",
		Doc: "Replaces the first match of a regular expression. In `replacement`, `$1` is a group and `$0` the match.",
		Run: func(c *builtins.Call) error { return replace(c, false) },
	}, {
		Sig: "replaceAll(regex STRING, replacement STRING) RETURNS STRING",
		Doc: "Replaces every match of a regular expression.",
		Run: func(c *builtins.Call) error { return replace(c, true) },
	}, {
		Sig: "split(regex STRING) RETURNS DYNAMIC ARRAY OF STRING",
		Doc: "Gives the texts around the matches of a regular expression, empty ones included.",
		Run: func(c *builtins.Call) error {
			re, err := compiled(c)
			if err != nil {
				return err
			}
			items, err := re.Split(c.Receiver.Str())
			return c.ReturnOr(values.StringArray(items), err)
		},
	}},
}

// mapping returns what change makes of a text. NULL stays NULL.
func mapping(change func(string) string) builtins.Direct {
	return func(_ *values.Locale, s, _, _ values.Cell) (values.Cell, error) {
		if s.IsNull() {
			return s, nil
		}
		return values.Str(change(s.Str())), nil
	}
}

func appendString(c *builtins.Call) error {
	if c.IsNull(0) {
		return c.Return(c.Receiver.Cell)
	}
	if err := builtins.CheckSize(len(c.Receiver.Str()) + len(c.String(0))); err != nil {
		return err
	}
	return c.Return(c.Receiver.Append([]byte(c.String(0))))
}

func expandTabs(s string) string {
	const stop = "        "
	var out strings.Builder
	for line := range strings.Lines(s) {
		for column := 0; ; {
			text, rest, found := strings.Cut(line, "\t")
			if out.WriteString(text); !found {
				break
			}
			column += values.Columns(text)
			out.WriteString(stop[column%len(stop):])
			line, column = rest, 0
		}
	}
	return out.String()
}

func compiled(c *builtins.Call) (*pattern.Regexp, error) {
	return builtins.State[pattern.Cache](c.Host).Compile(c.String(0))
}

func replace(c *builtins.Call, all bool) error {
	re, err := compiled(c)
	if err != nil || c.Receiver.IsNull() {
		return c.ReturnOr(values.Null(), err)
	}
	text, err := re.Replace(c.Receiver.Str(), c.String(1), all)
	return c.ReturnOr(values.Str(text), err)
}
