package parser

import (
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/lexer"
	"github.com/fgl/fgl/parser/ast"
)

// declarations parses a whole module.
func (c cursor) declarations() []ast.Decl {
	var decls []ast.Decl
	importing := true
	for c.skipSemicolons(); !c.atEOF(); c.skipSemicolons() {
		d := c.declaration()
		decls = append(decls, d)
		switch d := d.(type) {
		case *ast.Import:
			if !importing {
				c.reject(d.Pos, "IMPORT must come before the module's declarations")
			}
			decls = append(decls, c.moreImports(d)...)
		case *ast.CompilerOptions, *ast.Package, *ast.Schema, *ast.Bad:
		default:
			importing = false
		}
	}
	return decls
}

// moreImports parses the rest of "IMPORT a, b".
func (c cursor) moreImports(first *ast.Import) (more []ast.Decl) {
	for c.key(0) == "," && c.kind(1) == lexer.Ident {
		if f := c.try(func() {
			d := rule[ast.Import](c)
			d.Kind = first.Kind
			more = append(more, d)
		}); f != nil {
			c.report(f)
		}
	}
	return more
}

// declaration parses one declaration, and recovers from its errors.
func (c cursor) declaration() (d ast.Decl) {
	start, pos := c.index(), c.pos()
	parse, block := c.chooseDeclaration()
	c.open[block]++
	if f := c.try(func() {
		if parse == nil {
			panic(c.notDeclaration())
		}
		d = parse(c)
	}); f != nil {
		c.report(f)
		c.recoverDeclaration(start, block)
		d = &ast.Bad{Pos: pos}
	}
	c.open[block]--
	c.inReport, c.declaring = false, false
	return d
}

func (c cursor) notDeclaration() *fault {
	f := c.expected("a declaration, such as MAIN, FUNCTION or DEFINE")
	if c.startsStatement(0) {
		f.err.Hint = "a statement belongs inside MAIN or a function"
	}
	return f
}

// chooseDeclaration gives the parser of the declaration that starts here, or
// nil, and the word that follows its END.
func (c cursor) chooseDeclaration() (parse func(cursor) ast.Decl, block string) {
	word := c.key(0)
	if word == "PUBLIC" || word == "PRIVATE" {
		if word = c.key(1); !takesVisibility(word) {
			return func(c cursor) ast.Decl {
				c.next()
				panic(c.expected("FUNCTION, REPORT, DEFINE, CONSTANT or TYPE"))
			}, ""
		}
	}
	switch word {
	case "OPTIONS":
		return decl[ast.CompilerOptions], ""
	case "PACKAGE":
		return decl[ast.Package], ""
	case "IMPORT":
		return decl[ast.Import], ""
	case "SCHEMA", "DATABASE", "DESCRIBE":
		return cursor.schema, ""
	case "GLOBALS":
		if c.kind(1) == lexer.String {
			return cursor.globalsFile, ""
		}
		return decl[ast.Globals], word
	case "DEFINE":
		return func(c cursor) ast.Decl { return c.define() }, ""
	case "CONSTANT":
		return decl[ast.Constant], ""
	case "TYPE":
		return decl[ast.TypeDecl], ""
	case "WHENEVER":
		return func(c cursor) ast.Decl { return c.whenever() }, ""
	case "MAIN":
		return cursor.main, word
	case "FUNCTION":
		return cursor.function, word
	case "REPORT":
		return cursor.reportRoutine, word
	case "DIALOG":
		return cursor.dialogRoutine, word
	}
	return nil, ""
}

func takesVisibility(word string) bool {
	switch word {
	case "FUNCTION", "REPORT", "DIALOG", "DEFINE", "CONSTANT", "TYPE":
		return true
	}
	return false
}

// decl parses a declaration that its tags describe fully.
func decl[T any, P interface {
	*T
	ast.Decl
}](c cursor) ast.Decl {
	return P(rule[T](c))
}

func (c cursor) schema() ast.Decl {
	d := rule[ast.Schema](c)
	d.Name, d.Quoted = unquoted(d.Name)
	return d
}

func (c cursor) globalsFile() ast.Decl {
	d := rule[ast.GlobalsFile](c)
	d.Path = lexer.Unquote(d.Path)
	return d
}

// global parses one declaration of a GLOBALS block, if one starts here.
func (c cursor) global() (ast.Decl, bool) {
	c.skipSemicolons()
	word := c.key(0)
	if word == "PUBLIC" || word == "PRIVATE" {
		word = c.key(1)
	}
	if word != "DEFINE" && word != "CONSTANT" && word != "TYPE" {
		return nil, false
	}
	d := c.declaration()
	c.skipSemicolons()
	return d, true
}

func (c cursor) define() *ast.Define {
	d := rule[ast.Define](c)
	c.checkSpecs(d.Specs, false)
	return d
}

// checkSpecs enforces what the tags of VarSpec leave open.
func (c cursor) checkSpecs(specs []*ast.VarSpec, inferred bool) {
	for i, s := range specs {
		last := s.Names[len(s.Names)-1]
		switch {
		case s.Type == nil && s.Init == nil && i == len(specs)-1:
			panic(c.expected("the type of " + last.Name))
		case s.Type == nil && !inferred:
			c.reject(last.Pos, "%s needs a type; only VAR takes it from the value", last.Name)
		case s.Init != nil && len(s.Names) > 1:
			c.reject(ast.PosOf(s.Init), "an initial value goes with a single variable")
		}
	}
}

// endPos gives the place of the END that closed the routine just parsed.
func (c cursor) endPos() diag.Pos { return c.peek(-2).Pos }

func (c cursor) main() ast.Decl {
	c.declaring = true
	d := rule[ast.Main](c)
	d.End = c.endPos()
	return d
}

func (c cursor) function() ast.Decl {
	c.declaring = true
	d := rule[ast.Function](c)
	d.End = c.endPos()
	unquoteAttributes(d.Attributes)
	if d.Receiver != nil && d.Receiver.Type == nil {
		c.reject(d.Receiver.Pos, "the receiver %s needs a type", d.Receiver.Name)
	}
	return d
}

func (c cursor) reportRoutine() ast.Decl {
	c.inReport, c.declaring = true, true
	d := rule[ast.Report](c)
	d.End = c.endPos()
	nameDestination(d.To)
	for _, s := range d.Decls {
		if _, ok := s.(ast.Decl); !ok {
			c.reject(ast.PosOf(s), "a report's statements belong in the control blocks after FORMAT")
		}
	}
	return d
}

func nameDestination(d *ast.Destination) {
	if d != nil && d.Kind == "" {
		d.Kind = "FILE"
	}
}
