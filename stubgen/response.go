package stubgen

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"github.com/fgl/fgl/stubgen/document"
	"github.com/fgl/fgl/ws/contract"
)

// answer is a declared response.
type answer struct {
	code     string // 200, 4XX or DEFAULT
	node     *node
	body     *body  // or nil
	constant string // "" for a success
	variable string // that gets the body
}

// header is a declared header of a success.
type header struct {
	bdlType
	wire string
}

// errorVariable is a public variable that receives the body of an error.
type errorVariable struct {
	name, constant string
	body           *body
}

var statusCode = regexp.MustCompile(`^([1-5](\d\d|XX)|DEFAULT)$`)

// maxConstant bounds the part of a constant's name that comes from a description.
const maxConstant = 60

func (a *answer) isExact() bool { return !strings.ContainsAny(a.code, "XD") }

// condition gives the test for the answer's status codes.
func (a *answer) condition() string {
	switch {
	case a.isExact():
		return "stub_code == " + a.code
	case a.code == "DEFAULT":
		return "stub_code >= 300"
	}
	return fmt.Sprintf("stub_code >= %[1]c00 AND stub_code <= %[1]c99", a.code[0])
}

// redirects reports an operation whose success is a redirection, which is then not followed.
func (op *operation) redirects() bool {
	return slices.ContainsFunc(op.answers, func(a *answer) bool { return a.constant == "" && a.code[0] == '3' })
}

func (op *operation) declares(class byte) bool {
	return slices.ContainsFunc(op.answers, func(a *answer) bool { return a.code[0] == class })
}

func (g *generator) readResponses(op *operation) *document.Problem {
	var fallback *node
	add := func(code string, n *node) {
		a := &answer{code: code, node: n}
		if op.verb != "HEAD" && code != "204" && code != "304" {
			a.body = g.choose(n.Get("content"), false)
		}
		op.answers = append(op.answers, a)
	}
	for key, n := range g.follow(op.node.Get("responses")).Members() {
		if code := strings.ToUpper(key); statusCode.MatchString(code) {
			if add(code, g.follow(n)); code == "DEFAULT" {
				fallback = g.follow(n)
			}
		} else if !strings.HasPrefix(key, "x-") {
			g.warn(n, "this is not a status code, and is left out")
		}
	}
	success := byte('2')
	if !op.declares('2') && op.declares('3') {
		success = '3'
	} else if !op.declares('2') {
		add("2XX", fallback)
	}
	// An exact code is tested before a range, and a range before the default.
	slices.SortStableFunc(op.answers, func(a, b *answer) int {
		return cmp.Compare(strings.Count(a.code, "X")+3*strings.Count(a.code, "D"), strings.Count(b.code, "X")+3*strings.Count(b.code, "D"))
	})
	for _, a := range op.answers {
		if a.body != nil && a.body.syntax == unusable {
			if a.code[0] == success {
				return problemAt(a.node, "its answer is %s, which com.HttpRequest must read", a.body.media[0])
			}
			a.body = nil
		}
	}
	for _, a := range op.answers {
		if a.code[0] != success || !g.readSuccess(op, a) {
			g.readFailure(op, a)
		}
	}
	return nil
}

// readSuccess reports whether the function's results can hold an answer.
func (g *generator) readSuccess(op *operation, a *answer) bool {
	switch b := a.body; {
	case b == nil:
	case op.result == nil:
		g.describe(b, op.name+"ResponseBodyType", op.name+"MultipartResponse")
		op.result = b
	case !b.sameAs(op.result):
		g.warn(a.node, "this success has another body than the first, so it has a status and a variable of its own")
		return false
	}
	if a.body != nil {
		a.body, a.variable = op.result, "stub_result"
	}
	for name, n := range a.node.Get("headers").Members() {
		if !slices.ContainsFunc(op.headers, func(h header) bool { return strings.EqualFold(h.wire, name) }) {
			op.headers = append(op.headers, header{g.nameable(g.headerType(name, g.follow(n)), op.name+"_"+name+"HeaderType"), name})
		}
	}
	return true
}

func (b *body) sameAs(other *body) bool {
	return b.media[0] == other.media[0] && b.declared.Get("schema").Equal(other.declared.Get("schema"))
}

// httpDates are the headers whose dates have HTTP's own form, whatever a document says.
var httpDates = []string{"date", "expires", "last-modified", "retry-after"}

// headerType gives STRING for what the style "simple" cannot carry.
func (g *generator) headerType(name string, n *node) bdlType {
	t := g.plainType(n.Get("schema"))
	flat := t.isScalar() || t.elem != nil && t.elem.isScalar() ||
		t.kind == recordKind && !slices.ContainsFunc(t.fields, func(f field) bool { return !f.isScalar() })
	if !flat || !t.isScalar() && n.Get("explode").IsTrue() || slices.Contains(httpDates, strings.ToLower(name)) {
		return stringType
	}
	return t
}

func (g *generator) readFailure(op *operation, a *answer) {
	if a.body == nil {
		phrase := []rune(strings.ToUpper(words(a.node.Get("description").Text())))
		name := "C_" + cmp.Or(strings.TrimRight(string(phrase[:min(len(phrase), maxConstant)]), "_"), "HTTP_"+a.code)
		if g.constantOf[name] == "" {
			g.constantOf[name] = g.newConstant(name)
		}
		a.constant = g.constantOf[name]
		return
	}
	name := cmp.Or(variableOf(a.node), op.name+"_"+strings.Replace(a.code, "DEFAULT", "default", 1))
	i := slices.IndexFunc(g.variableNamed[name], func(v *errorVariable) bool { return v.body.sameAs(a.body) })
	if i < 0 {
		v := &errorVariable{name: g.valueName(name), constant: g.newConstant("C_" + strings.ToUpper(name)), body: a.body}
		g.describe(v.body, name+"ErrorType", name+"ErrorType")
		if variableOf(a.node) != "" && !strings.Contains(v.body.name, "ErrorType") {
			v.body.bdlType = g.declare(g.typeNames.claim(name+"ErrorType"), "", v.body.bdlType)
		}
		i, g.variableNamed[name], g.variables = len(g.variableNamed[name]), append(g.variableNamed[name], v), append(g.variables, v)
	}
	v := g.variableNamed[name][i]
	a.body, a.constant, a.variable = v.body, v.constant, v.name
}

// variableOf gives the name of the WSError variable behind a response. Genero's
// own documents have it only as the root of an XML form that stands beside the JSON one.
func variableOf(response *node) string {
	name := response.Get("x-variable").Text()
	if name == "" && response.Get("content", contract.JSON) != nil {
		return response.Get("content", contract.XML, "schema", "xml", "name").Text()
	}
	return name
}

func (g *generator) newConstant(text string) string {
	g.constants = append(g.constants, g.valueName(text))
	return g.constants[len(g.constants)-1]
}

// accepted gives the Accept header that asks for a body.
func (b *body) accepted() string {
	if b.syntax == asJSON && !isJSON(contract.Essence(b.media[0])) {
		return contract.JSON
	}
	return strings.Join(b.media, ", ")
}

// expected gives the media types that can be read as a body, as patterns for stub_expect.
func (a *answer) expected() string {
	var list []string
	for _, media := range a.body.media {
		list = append(list, contract.Essence(media))
	}
	switch a.body.syntax {
	case asParts:
		return "multipart/*"
	case asXML:
		return "*/xml,*+xml"
	case asJSON:
		// The server's own refusals, which are application/problem+json, do not hold a WSError variable.
		if a.node.Get("x-variable") == nil {
			return "*/json,*+json"
		}
	}
	return strings.Join(list, ",")
}

func (f *function) response(op *operation) {
	f.block("CASE", "END CASE", func() {
		for _, a := range op.answers {
			f.block("WHEN "+a.condition(), "", func() { f.answer(op, a) })
		}
		f.block("OTHERWISE", "", func() {
			f.line("CALL stub_noteStatus()")
			f.line("LET stub_outcome = -1")
		})
	})
}

func (f *function) answer(op *operation, a *answer) {
	if a.constant == "" {
		for i, h := range op.headers {
			f.readHeader(h, fmt.Sprint("stub_header", i+1))
		}
	} else if !a.isExact() {
		f.line("CALL stub_noteStatus()")
	}
	if a.body != nil {
		f.line("CALL stub_expect(%s)", quote(a.expected()))
		f.read(a.body, a.variable)
	}
	f.line("LET stub_outcome = %s", cmp.Or(a.constant, f.success))
}

var scalarForms = [...]string{
	textKind: "text", dateKind: "date", timeKind: "time", integerKind: "number", numberKind: "number",
	booleanKind: "boolean", bytesKind: "text",
}

// readScalar converts a text as strictly as JSON is converted.
func (f *function) readScalar(t bdlType, text, target string) {
	f.line("CALL json.Serializer.JSONToVariable(stub_scalar(%s, %s), %s)", text, quote(scalarForms[t.kind]), target)
}

func (f *function) readHeader(h header, target string) {
	text := "stub_header(" + quote(h.wire) + ")"
	if h.isScalar() {
		f.readScalar(h.bdlType, text, target)
		return
	}
	items := f.local("stub_items", "DYNAMIC ARRAY OF STRING")
	f.line("LET %s = stub_split(%s)", items, text)
	switch h.kind {
	case arrayKind:
		f.loop(1, items+".getLength()", func(i string) { f.readScalar(*h.elem, items+"["+i+"]", target+"["+i+"]") })
	case dictionaryKind:
		f.loop(1, items+".getLength() - 1 STEP 2", func(i string) {
			f.readScalar(*h.elem, items+"["+i+" + 1]", target+"["+items+"["+i+"]]")
		})
	default:
		for _, member := range h.fields {
			f.readScalar(member.bdlType, "stub_member("+items+", "+quote(member.wire)+")", target+"."+member.name)
		}
	}
}

// read stores the response, or its present part, in a variable.
func (f *function) read(b *body, target string) {
	switch {
	case b.syntax == asJSON && f.LegacyJSON && !b.strict:
		f.line("CALL util.JSON.parse(stub_content(), %s)", target)
	case b.syntax == asJSON:
		f.line("CALL json.Serializer.JSONToVariable(stub_reader(stub_content()), %s)", target)
	case b.syntax == asXML:
		f.line("CALL xml.Serializer.DomToVariable(stub_element(), %s)", target)
	case b.syntax == asText:
		f.readScalar(b.bdlType, "stub_content()", target)
	case b.syntax == asFile:
		f.line("LET %s = stub_file()", target)
	case b.syntax == asBytes:
		f.line("LET %s = stub_bytes()", target)
	default:
		f.line("INITIALIZE %s TO NULL", target)
		f.loop(1, "stub_partCount()", func(i string) {
			f.block("CASE stub_choosePart("+i+")", "END CASE", func() {
				for _, p := range b.parts {
					member := target + "." + p.name
					if p.repeated {
						member += "[" + member + ".getLength() + 1]"
					}
					f.block("WHEN "+quote(partName.Replace(p.wire)), "", func() { f.read(&p.body, member) })
				}
			})
		})
	}
}
