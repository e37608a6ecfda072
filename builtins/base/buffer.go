package base

import (
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/values"
)

// buffer holds a text that is never changed, only extended or replaced, so
// reading it copies nothing.
type buffer struct{ text values.Cell }

func content(c *builtins.Call) string { return builtins.Self[*buffer](c).text.Str() }

func setContent(c *builtins.Call, text string) error {
	builtins.Self[*buffer](c).text = values.Str(text)
	return nil
}

var bufferClass = &builtins.Class{
	Name: "StringBuffer",
	Doc:  "A text that is changed in place. Positions are those of STRING.",
	Static: []builtins.Func{{
		Sig: "create() RETURNS base.StringBuffer",
		Doc: "Makes an empty buffer.",
		Run: func(c *builtins.Call) error { return c.Return(values.Object(&buffer{values.Str("")})) },
	}},
	Methods: []builtins.Func{{
		Sig: "append(str STRING)",
		Doc: "Adds a text at the end.",
		Direct: func(_ *values.Locale, self, more, _ values.Cell) (values.Cell, error) {
			b := self.Ref.(*buffer)
			err := builtins.CheckSize(len(b.text.Str()) + len(more.Str()))
			if err == nil {
				b.text = b.text.Grown(more.Str())
			}
			return values.Cell{}, err
		},
	}, {
		Sig: "clear()",
		Doc: "Empties the buffer.",
		Run: func(c *builtins.Call) error { return setContent(c, "") },
	}, {
		Sig: "insertAt(index INTEGER, str STRING)",
		Doc: "Inserts a text, which then starts at `index`. A position out of range means the nearer end.",
		Run: func(c *builtins.Call) error { return splice(c, c.Int(0), 0, c.String(1)) },
	}, {
		Sig: "replaceAt(index INTEGER, length INTEGER, str STRING)",
		Doc: "Replaces `length` positions from `index` on.",
		Run: func(c *builtins.Call) error { return splice(c, c.Int(0), c.Int(1), c.String(2)) },
	}, {
		Sig: "replace(oldStr STRING, newStr STRING, occurrences INTEGER)",
		Doc: "Replaces the first occurrences of a plain text, or all if `occurrences` is 0.",
		Run: replace,
	}, {
		Sig: "toUpperCase()",
		Doc: "Changes the text to upper case.",
		Run: func(c *builtins.Call) error { return setContent(c, values.Upper(content(c))) },
	}, {
		Sig: "toLowerCase()",
		Doc: "Changes the text to lower case.",
		Run: func(c *builtins.Call) error { return setContent(c, values.Lower(content(c))) },
	}, {
		Sig: "trim()",
		Doc: "Drops blanks at both ends.",
		Run: func(c *builtins.Call) error { return setContent(c, values.Trim(content(c))) },
	}, {
		Sig: "trimLeft()",
		Doc: "Drops leading blanks.",
		Run: func(c *builtins.Call) error { return setContent(c, values.TrimLeft(content(c))) },
	}, {
		Sig: "trimRight()",
		Doc: "Drops trailing blanks.",
		Run: func(c *builtins.Call) error { return setContent(c, values.Clip(content(c))) },
	}, {
		Sig: "trimWhiteSpace()",
		Doc: "Drops blanks and control characters at both ends.",
		Run: func(c *builtins.Call) error { return setContent(c, values.TrimSpace(content(c))) },
	}, {
		Sig: "trimLeftWhiteSpace()",
		Doc: "Drops leading blanks and control characters.",
		Run: func(c *builtins.Call) error { return setContent(c, values.TrimLeftSpace(content(c))) },
	}, {
		Sig: "trimRightWhiteSpace()",
		Doc: "Drops trailing blanks and control characters.",
		Run: func(c *builtins.Call) error { return setContent(c, values.TrimRightSpace(content(c))) },
	}, {
		Sig: "toString() RETURNS STRING",
		Doc: "Gives the text, or NULL if it is empty.",
		Run: func(c *builtins.Call) error { return c.ReturnText(content(c)) },
	}, {
		Sig: "getLength() RETURNS INTEGER",
		Doc: "Gives the length, trailing blanks included.",
		Run: func(c *builtins.Call) error { return c.Return(values.Int(c.Locale.Length(content(c)))) },
	}, {
		Sig: "getCharAt(index INTEGER) RETURNS STRING",
		Doc: "Gives the character at a position, or NULL.",
		Run: func(c *builtins.Call) error { return c.Return(c.Locale.CharAt(content(c), c.Int(0))) },
	}, {
		Sig: "getIndexOf(str STRING, startIndex INTEGER) RETURNS INTEGER",
		Doc: "Gives the first position of `str` from `startIndex` on, or 0.",
		Run: func(c *builtins.Call) error {
			return c.Return(values.Int(c.Locale.IndexOf(content(c), c.String(0), c.Int(1))))
		},
	}, {
		Sig: "subString(startIndex INTEGER, endIndex INTEGER) RETURNS STRING",
		Doc: "Gives the text between two positions, both included, or NULL if either is out of range.",
		Run: func(c *builtins.Call) error { return c.Return(c.Locale.Slice(content(c), c.Int(0), c.Int(1))) },
	}, {
		Sig: "equals(str STRING) RETURNS BOOLEAN",
		Doc: "Compares exactly. An empty buffer equals NULL.",
		Run: func(c *builtins.Call) error { return c.Return(values.Bool(content(c) == c.String(0))) },
	}, {
		Sig: "equalsIgnoreCase(str STRING) RETURNS BOOLEAN",
		Doc: "Compares without regard to letter case.",
		Run: func(c *builtins.Call) error { return c.Return(values.Bool(values.EqualFold(content(c), c.String(0)))) },
	}},
}

func splice(c *builtins.Call, index, length int, with string) error {
	text := content(c)
	if err := builtins.CheckSize(len(text) + len(with)); err != nil {
		return err
	}
	units := c.Locale.Length(text)
	from := min(max(index-1, 0), units)
	to := min(from+max(length, 0), units)
	return setContent(c, text[:c.Locale.Offset(text, from)]+with+text[c.Locale.Offset(text, to):])
}

func replace(c *builtins.Call) error {
	text, old, with := content(c), c.String(0), c.String(1)
	if old == "" {
		return nil
	}
	count := strings.Count(text, old)
	if c.Int(2) > 0 {
		count = min(count, c.Int(2))
	}
	if err := builtins.CheckSize(len(text) + count*(len(with)-len(old))); err != nil {
		return err
	}
	return setContent(c, strings.Replace(text, old, with, count))
}
