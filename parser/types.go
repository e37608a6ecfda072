package parser

import (
	"strings"

	"github.com/fgl/fgl/lexer"
	"github.com/fgl/fgl/parser/ast"
)

func (c cursor) typ() ast.Type {
	t, ok := c.optionalType()
	if !ok {
		panic(c.expected("a type"))
	}
	return t
}

// optionalType parses a type, if one starts here.
func (c cursor) optionalType() (ast.Type, bool) {
	if c.kind(0) != lexer.Ident || c.key(0) == "INOUT" || c.atEnd(0) || c.surelyStatement(0) {
		return nil, false
	}
	defer c.leave(c.enter())
	t := c.anyType()
	unquoteAttributes(t.Attrs())
	return t, true
}

// anyType chooses the rule for a type. Words that only select the rule are
// consumed here, so that the tags can start with the shared ATTRIBUTES clause.
func (c cursor) anyType() ast.Type {
	const maxDimension = 3
	pos := c.pos()
	switch {
	case c.key(1) == ".":
		return rule[ast.NamedType](c)
	case c.key(0) == "LIKE":
		t := rule[ast.LikeType](c)
		if t.Ref.Column == "*" {
			c.reject(pos, "a whole table needs RECORD LIKE %s.*", t.Ref.Table)
		}
		return t
	case c.accept("RECORD"):
		c.open["RECORD"]++
		t := rule[ast.RecordType](c)
		c.open["RECORD"]--
		if t.Like != nil && t.Like.Column != "*" {
			c.reject(t.Like.Pos, "RECORD LIKE needs all the columns, as %s.*", t.Like.Table)
		}
		t.Pos, t.Attributes = pos, append(t.Attributes, c.attributes()...)
		return t
	case c.accept("DYNAMIC", "ARRAY"):
		attributes, dimension := c.attributes(), 1
		if c.accept("WITH", "DIMENSION") {
			dimension = c.smallNumber(maxDimension)
		}
		t := rule[ast.DynamicArrayType](c)
		t.Pos, t.Dimension, t.Attributes = pos, dimension, append(attributes, t.Attributes...)
		return t
	case c.accept("ARRAY", "[", "]"):
		t := rule[ast.JavaArrayType](c)
		t.Pos = pos
		return t
	case c.key(0) == "ARRAY":
		return rule[ast.ArrayType](c)
	case c.accept("DICTIONARY"):
		t := rule[ast.DictionaryType](c)
		t.Pos = pos
		return t
	case c.accept("FUNCTION"):
		t := rule[ast.FunctionType](c)
		t.Pos = pos
		return t
	case c.accept("INTERFACE"):
		c.open["INTERFACE"]++
		t := rule[ast.InterfaceType](c)
		c.open["INTERFACE"]--
		for _, m := range t.Methods {
			unquoteAttributes(m.Attributes)
		}
		t.Pos = pos
		return t
	}
	if name, sizes := primitive(c.key(0), c.key(1)); name != "" {
		return c.primitiveType(name, sizes)
	}
	return rule[ast.NamedType](c)
}

// primitive gives the canonical name of the primitive type that two words
// start, and how many sizes it may have.
func primitive(first, second string) (name string, sizes int) {
	switch first {
	case "BOOLEAN", "TINYINT", "SMALLINT", "INTEGER", "BIGINT", "SMALLFLOAT", "STRING", "DATE", "DATETIME",
		"INTERVAL", "TEXT", "BYTE":
		return first, 0
	case "INT":
		return "INTEGER", 0
	case "INT8":
		return "BIGINT", 0
	case "REAL":
		return "SMALLFLOAT", 0
	case "FLOAT":
		return first, 1
	case "DOUBLE":
		if second == "PRECISION" {
			return "FLOAT", 1
		}
	case "DECIMAL", "DEC", "NUMERIC":
		return "DECIMAL", 2
	case "MONEY":
		return first, 2
	case "CHAR", "CHARACTER", "NCHAR":
		if second == "VARYING" {
			return "VARCHAR", 2
		}
		return "CHAR", 1
	case "VARCHAR", "NVARCHAR":
		return "VARCHAR", 2
	}
	return "", 0
}

func (c cursor) primitiveType(name string, sizes int) ast.Type {
	if name == "DATETIME" || name == "INTERVAL" {
		t := &ast.PrimitiveType{Pos: c.skip(1), Name: name, Qualifier: c.qualifier()}
		t.Attributes = c.attributes()
		return t
	}
	t := rule[ast.PrimitiveType](c)
	if t.Name = name; len(t.Args) > sizes {
		c.reject(ast.PosOf(t.Args[sizes]), "too many sizes for %s", name)
	}
	return t
}

// attributes parses an ATTRIBUTES clause, if one starts here.
func (c cursor) attributes() []ast.Attribute {
	if !c.atAttributes() {
		return nil
	}
	return rule[ast.Attributed](c).Attributes
}

func (c cursor) atAttributes() bool {
	return (c.key(0) == "ATTRIBUTES" || c.key(0) == "ATTRIBUTE") && c.key(1) == "("
}

func unquoteAttributes(list []ast.Attribute) {
	for i := range list {
		list[i].Name, _ = unquoted(list[i].Name)
		list[i].Value, _ = unquoted(list[i].Value)
	}
}

// unquoted gives the value of captured text that may be a string token.
func unquoted(text string) (value string, quoted bool) {
	if strings.IndexAny(text, "\"'`") != 0 {
		return text, false
	}
	return lexer.Unquote(text), true
}
