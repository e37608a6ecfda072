package stubgen

import (
	"fmt"
	"slices"
	"strings"

	"github.com/fgl/fgl/stubgen/document"
)

var verbs = []string{"get", "put", "post", "delete", "options", "head", "patch", "trace"}

type operation struct {
	name, verb, path string
	item, node       *node // the path's object, and the verb's

	parameters []*parameter
	body       *body // of the request, or nil
	optional   bool  // the body is

	answers []*answer
	result  *body // of a success, or nil
	headers []header
}

// operations lists and names the operations that the module will have.
func (g *generator) operations() (list []*operation) {
	var names []string
	for path, item := range g.root.Get("paths").Members() {
		if strings.HasPrefix(path, "x-") || g.Resource != "" && resourceOf(path) != strings.Trim(g.Resource, "/") {
			continue
		}
		item = g.follow(item)
		for verb, n := range item.Members() {
			if verb == "query" || verb == "additionalOperations" {
				g.warn(n, "the operations of OpenAPI 3.2 are not supported, and this one is skipped")
			}
			if !slices.Contains(verbs, verb) {
				continue
			}
			name := strings.TrimSpace(n.Get("operationId").Text())
			if name == "" {
				name = words(verb + " " + path)
			}
			list, names = append(list, &operation{verb: strings.ToUpper(verb), path: path, item: item, node: g.follow(n)}), append(names, name)
		}
	}
	for i, name := range g.functionNames.claimAll(names) {
		list[i].name = name
	}
	if list == nil && g.Resource != "" {
		g.fail(&document.Problem{Place: "/paths", Reason: fmt.Sprintf("there is no resource '%s'; --list resource shows them", g.Resource)})
	} else if list == nil {
		g.warn(g.root, "the document has no operations")
	}
	return list
}

// writeOperation writes the functions of an operation, or says why it has none.
func (g *generator) writeOperation(out *code, op *operation) {
	out.WriteString("\n" + remark(document.OneLine(op.verb+" "+op.path)))
	for _, read := range []func(*operation) *document.Problem{g.readParameters, g.readRequestBody, g.readResponses} {
		if obstacle := read(op); obstacle != nil {
			g.warn(op.node, "the operation is skipped: %s", obstacle.Reason)
			out.WriteString(remark("Skipped: " + obstacle.Reason))
			return
		}
	}
	out.WriteString(remark(op.node.Get("summary").Text()) + remark(op.node.Get("description").Text()))
	g.writeFunction(out, op, op.name, op.body)
	if op.body != nil && op.optional {
		out.WriteString("\n" + remark(op.name+", without its optional body"))
		g.writeFunction(out, op, g.functionNames.claim(op.name+"NoRequestBody"), nil)
	}
}

// function is the statements of a function while they are written, and the variables that they need.
type function struct {
	code
	*generator
	locals []variable
}

type variable struct{ name, spelling string }

// local declares a variable, unless it has been, and gives its name.
func (f *function) local(stem, spelling string) string {
	v := variable{stem, spelling}
	for n := 2; !slices.Contains(f.locals, v); n++ {
		if !slices.ContainsFunc(f.locals, func(other variable) bool { return other.name == v.name }) {
			f.locals = append(f.locals, v)
		} else {
			v.name = fmt.Sprint(stem, n)
		}
	}
	return v.name
}

// loop repeats statements for each position from first to last.
func (f *function) loop(first int, last string, each func(i string)) {
	i := f.local("stub_i", "INTEGER")
	f.block(fmt.Sprintf("FOR %s = %d TO %s", i, first, last), "END FOR", func() { each(i) })
}

func (g *generator) writeFunction(out *code, op *operation, name string, sent *body) {
	var inputs, results, described []string
	for _, p := range op.parameters {
		inputs = append(inputs, p.name+" "+g.spell(p.bdlType, indent, g.aside(p.node.Get("description").Text())))
	}
	if sent != nil {
		inputs = append(inputs, "p_body "+sent.word())
	}
	f := &function{generator: g, code: code{depth: 2}}
	f.local("stub_outcome", "INTEGER")
	if op.result != nil {
		results = append(results, f.local("stub_result", op.result.word()))
	}
	for i, h := range op.headers {
		results = append(results, f.local(fmt.Sprint("stub_header", i+1), h.word()))
		described = append(described, document.OneLine(h.wire))
	}
	returned := make([]string, len(f.locals))
	for i, v := range f.locals {
		returned[i] = v.spelling
	}
	f.request(op, sent)
	f.response(op)

	list := strings.Join(inputs, ", ")
	if len(name)+len(list) > 80 {
		list = "\n" + indent + strings.Join(inputs, ",\n"+indent)
	}
	if described != nil {
		out.WriteString(remark("The last results are the headers " + strings.Join(described, ", ") + "."))
	}
	blank := func() {
		if results != nil {
			out.line("INITIALIZE %s TO NULL", strings.Join(results, ", "))
		}
	}
	out.block(fmt.Sprintf("PUBLIC FUNCTION %s(%s) RETURNS (%s)", name, list, strings.Join(returned, ", ")), "END FUNCTION", func() {
		for _, v := range f.locals {
			out.line("DEFINE %s %s", v.name, v.spelling)
		}
		blank()
		out.line("TRY")
		out.WriteString(f.String())
		out.block("CATCH", "END TRY", func() {
			out.line("LET stub_outcome = stub_failed(status)")
			blank()
		})
		out.line("CALL stub_end()")
		out.line("RETURN %s", strings.Join(append([]string{"stub_outcome"}, results...), ", "))
	})
}
