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

type parameter struct {
	bdlType
	name, wire, in string
	style          string
	explode        bool
	node           *node
}

var (
	template = regexp.MustCompile(`\{[^{}]*\}`)
	// stylesIn lists the styles of each place, the default first.
	stylesIn = map[string][]string{
		"path":   {"simple", "label", "matrix"},
		"query":  {"form", "spaceDelimited", "pipeDelimited", "deepObject"},
		"header": {"simple"},
		"cookie": {"form"},
	}
)

// styleOf reads how a parameter, or a member of a form, is written.
func styleOf(n *node, in string) (style string, explode bool, obstacle *document.Problem) {
	style = cmp.Or(n.Get("style").Text(), stylesIn[in][0])
	if !slices.Contains(stylesIn[in], style) {
		obstacle = problemAt(n, "the style '%s' is not one for the %s", style, in)
	}
	return style, n.Get("explode").IsTrue() || n.Get("explode") == nil && style == "form", obstacle
}

// address gives the path without a fragment, which some documents add to tell operations apart.
func (op *operation) address() string {
	path, _, _ := strings.Cut(op.path, "#")
	return "/" + strings.TrimPrefix(path, "/")
}

func (op *operation) parameter(in, wire string) int {
	return slices.IndexFunc(op.parameters, func(p *parameter) bool {
		return p.in == in && (p.wire == wire || in == "header" && strings.EqualFold(p.wire, wire))
	})
}

func (g *generator) readParameters(op *operation) (obstacle *document.Problem) {
	for _, n := range slices.Concat(op.item.Get("parameters").Items(), op.node.Get("parameters").Items()) {
		n = g.follow(n)
		p := &parameter{wire: n.Get("name").Text(), in: n.Get("in").Text(), node: n}
		switch {
		case stylesIn[p.in] == nil || p.wire == "":
			return problemAt(n, "a parameter needs a name, and 'in' as path, query, header or cookie")
		case (p.in == "header" || p.in == "cookie") && !contract.IsToken(p.wire):
			return problemAt(n, "'%s' cannot be the name of a %s", p.wire, p.in)
		case p.in == "path" && !strings.Contains(op.address(), "{"+p.wire+"}"):
			g.warn(n, "the path %s has no place for this parameter, so it is left out", op.path)
			continue
		}
		if p.style, p.explode, obstacle = styleOf(n, p.in); obstacle != nil {
			return obstacle
		}
		if i := op.parameter(p.in, p.wire); i >= 0 {
			op.parameters[i] = p
		} else {
			op.parameters = append(op.parameters, p)
		}
	}
	for _, place := range template.FindAllString(op.address(), -1) {
		if wire := place[1 : len(place)-1]; op.parameter("path", wire) < 0 {
			g.warn(op.node, "the path parameter '%s' is not declared, so it is a STRING", wire)
			op.parameters = append(op.parameters, &parameter{wire: wire, in: "path", style: "simple"})
		}
	}
	names := newScope("")
	if op.node.Get("requestBody") != nil {
		names.claim("p_body")
	}
	for _, p := range op.parameters {
		p.name, p.bdlType = names.claim("p_"+p.wire), g.parameterType(p)
		if p.kind != arrayKind || p.elem.word() == "" {
			p.bdlType = g.nameable(p.bdlType, op.name+p.name[1:]+"Type")
		}
	}
	return nil
}

func (g *generator) parameterType(p *parameter) bdlType {
	for media, content := range p.node.Get("content").Members() {
		if !isJSON(contract.Essence(media)) {
			return stringType
		}
		p.style = "json"
		return g.typeOf(content.Get("schema"))
	}
	return g.plainType(p.node.Get("schema"))
}

func (g *generator) readRequestBody(op *operation) *document.Problem {
	n := g.follow(op.node.Get("requestBody"))
	b := g.choose(n.Get("content"), true)
	op.optional = !n.Get("required").IsTrue()
	var obstacle *document.Problem
	switch {
	case b == nil:
		return nil
	case op.verb == "GET" || op.verb == "HEAD" || op.verb == "TRACE":
		obstacle = problemAt(n, "a %s request cannot have a body", op.verb)
	case b.syntax == unusable:
		obstacle = problemAt(n, "the multipart body declares no parts")
	case b.syntax == asForm:
		for _, encoding := range b.declared.Get("encoding").Members() {
			if _, _, wrong := styleOf(encoding, "query"); wrong != nil {
				obstacle = wrong
			}
		}
	}
	switch {
	case obstacle == nil:
		op.body = b
		g.describe(b, op.name+"RequestBodyType", op.name+"MultipartRequest")
	case op.optional:
		g.warn(n, "the optional body is left out: %s", obstacle.Reason)
		return nil
	}
	return obstacle
}

func truth(b bool) string { return strings.ToUpper(fmt.Sprint(b)) }

// escapePath percent-encodes what a URL cannot hold.
func escapePath(text string) string {
	var b strings.Builder
	for i := range len(text) {
		if c := text[i]; c <= ' ' || c > '~' || strings.IndexByte("\"<>\\^`{|}", c) >= 0 {
			fmt.Fprintf(&b, "%%%02X", c)
		} else {
			b.WriteByte(c)
		}
	}
	return b.String()
}

// stage writes a value as JSON, from which the next statement takes it.
func (f *function) stage(value string) {
	f.line("CALL json.Serializer.VariableToJSON(%s, stub_writer())", value)
}

func (f *function) put(p *parameter) {
	f.stage(p.name)
	f.line("CALL stub_%sValue(%s, %s, %s)", p.in, quote(p.wire), quote(p.style), truth(p.explode))
}

func (f *function) request(op *operation, sent *body) {
	f.line("CALL stub_begin(%s)", quote(op.verb))
	for _, owner := range []*node{op.node, op.item} {
		if len(owner.Get("servers").Items()) > 0 {
			if address := f.server(owner); document.IsURL(address) && address != f.address {
				f.line("CALL stub_server(%s)", quote(address))
			}
			break
		}
	}
	path, start := op.address(), 0
	for _, place := range append(template.FindAllStringIndex(path, -1), []int{len(path), len(path)}) {
		if start < place[0] {
			f.line("CALL stub_path(%s)", quote(escapePath(path[start:place[0]])))
		}
		if start = place[1]; place[0] < place[1] {
			f.put(op.parameters[op.parameter("path", path[place[0]+1:place[1]-1])])
		}
	}
	for _, p := range op.parameters {
		if p.in != "path" {
			f.put(p)
		}
	}
	accept := ""
	if op.result != nil {
		accept = op.result.accepted()
	}
	f.line("CALL stub_open(%s, %s)", literal(accept), truth(!op.redirects()))
	if sent == nil {
		f.line("CALL stub_sendText(NULL, NULL)")
	} else {
		f.send(sent)
	}
}

func literal(text string) string {
	if text == "" {
		return "NULL"
	}
	return quote(text)
}

// text gives an expression for the text of a body, after the statements that it needs.
func (f *function) text(b *body, value string) string {
	switch {
	case b.syntax == asXML:
		root := f.xmlVariable(b)
		f.line("LET %s = %s", root, value)
		f.line("CALL xml.Serializer.VariableToDom(%s, stub_fragment())", root)
		return "stub_writtenXML()"
	case b.syntax == asJSON && f.LegacyJSON && !b.strict:
		return "util.JSON.stringify(" + value + ")"
	case b.syntax == asText && b.kind == textKind:
		return value
	}
	f.stage(value)
	switch b.syntax {
	case asJSON:
		return "stub_written()"
	case asForm:
		return "stub_writtenForm()"
	}
	return "stub_writtenScalar()"
}

func (f *function) send(b *body) {
	media := literal(b.sentMedia())
	switch b.syntax {
	case asFile:
		f.line("CALL stub_sendFile(%s, p_body)", media)
	case asBytes:
		f.line("CALL stub_sendBytes(%s, p_body)", media)
	case asParts:
		for _, p := range b.parts {
			if value := "p_body." + p.name; p.repeated {
				f.loop(1, value+".getLength()", func(i string) { f.addPart(p, value+"["+i+"]") })
			} else {
				f.addPart(p, value)
			}
		}
		f.line("CALL stub_sendParts(%s)", quote(strings.Replace(strings.TrimPrefix(contract.Essence(b.media[0]), "multipart/"), "*", "form-data", 1)))
	default:
		for name, encoding := range b.declared.Get("encoding").Members() {
			if style, explode, _ := styleOf(encoding, "query"); b.syntax == asForm {
				f.line("CALL stub_formStyle(%s, %s, %s)", quote(name), quote(style), truth(explode))
			}
		}
		f.line("CALL stub_sendText(%s, %s)", media, f.text(b, "p_body"))
	}
}

// partName writes a name as browsers do in a Content-Disposition.
var partName = strings.NewReplacer(`"`, "%22", `\`, `\\`, "\r", "%0D", "\n", "%0A")

func (f *function) addPart(p part, value string) {
	name, media := quote(partName.Replace(p.wire)), literal(p.sentMedia())
	switch p.syntax {
	case asFile:
		f.line("CALL stub_addFile(%s, %s, %s)", name, media, value)
	case asBytes:
		f.line("CALL stub_addBytes(%s, %s, %s)", name, media, value)
	default:
		f.line("CALL stub_addText(%s, %s, %s, %s)", name, media, f.text(&p.body, value), truth(p.required || p.repeated))
	}
}
