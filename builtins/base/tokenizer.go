package base

import (
	"strings"
	"unicode/utf8"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/values"
)

// tokenizer holds the tokens that are left.
type tokenizer struct{ tokens []string }

var tokenizerClass = &builtins.Class{
	Name: "StringTokenizer",
	Doc:  "Splits a text at each of some characters.",
	Static: []builtins.Func{{
		Sig: "create(str STRING, delimiters STRING) RETURNS base.StringTokenizer",
		Doc: "Makes a tokenizer that skips empty tokens.",
		Run: func(c *builtins.Call) error {
			return c.Return(values.Object(&tokenizer{tokenize(c.String(0), c.String(1), "", false)}))
		},
	}, {
		Sig: "createExt(str STRING, delimiters STRING, escapeChar STRING, withNulls BOOLEAN) RETURNS base.StringTokenizer",
		Doc: "Makes a tokenizer for which `escapeChar` makes the next delimiter, or itself, plain text. With `withNulls`, empty tokens count.",
		Run: func(c *builtins.Call) error {
			escape := firstChar(c.String(2))
			return c.Return(values.Object(&tokenizer{tokenize(c.String(0), c.String(1), escape, c.Bool(3))}))
		},
	}},
	Methods: []builtins.Func{{
		Sig: "hasMoreTokens() RETURNS BOOLEAN",
		Doc: "Reports whether a token is left.",
		Run: func(c *builtins.Call) error {
			return c.Return(values.Bool(len(builtins.Self[*tokenizer](c).tokens) > 0))
		},
	}, {
		Sig: "countTokens() RETURNS INTEGER",
		Doc: "Counts the tokens that are left.",
		Run: func(c *builtins.Call) error { return c.Return(values.Int(len(builtins.Self[*tokenizer](c).tokens))) },
	}, {
		Sig: "nextToken() RETURNS STRING",
		Doc: "Gives the next token, or NULL if none is left. An empty token is not NULL.",
		Run: func(c *builtins.Call) error {
			t := builtins.Self[*tokenizer](c)
			if len(t.tokens) == 0 {
				return c.Return(values.Null())
			}
			token := t.tokens[0]
			t.tokens = t.tokens[1:]
			return c.Return(values.Str(token))
		},
	}},
}

func firstChar(s string) string {
	_, size := utf8.DecodeRuneInString(s)
	return s[:size]
}

func tokenize(text, delimiters, escape string, withEmpty bool) (tokens []string) {
	if text == "" {
		return nil
	}
	isDelimiter := func(char string) bool { return char == "" || strings.Contains(delimiters, char) } // The end is one too.
	var token []byte
	for {
		char := firstChar(text)
		text = text[len(char):]
		if char == escape && text != "" {
			if next := firstChar(text); next == escape || isDelimiter(next) {
				token, text = append(token, next...), text[len(next):]
				continue
			}
		}
		if !isDelimiter(char) {
			token = append(token, char...)
			continue
		}
		if withEmpty || len(token) > 0 {
			tokens, token = append(tokens, string(token)), token[:0]
		}
		if char == "" {
			return tokens
		}
	}
}
