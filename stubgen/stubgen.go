// Package stubgen writes a BDL client module from an OpenAPI 3.0 or 3.1 document.
//
// The module has a function for each operation, and ends with the private
// functions of runtime.4gl, which do the work that all operations share. Names
// that start with "stub_" and "p_" are the module's own.
package stubgen

import (
	_ "embed"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/fgl/fgl/stubgen/document"
)

// Binary says which type carries a body or a part that is bytes.
type Binary uint8

// The choices.
const (
	BinaryByMedia Binary = iota // BYTE for a body of application/octet-stream, or else a file
	BinaryAsByte
	BinaryAsFile
)

// Options are the choices of fglrestful. The zero value is its default.
type Options struct {
	Resource           string // the first segment of the paths to keep; "" keeps all
	Prefix, TypePrefix string
	PreferXML          bool
	Binary             Binary
	IgnoreRestrictions bool
	Fraction           int    // the digits of a DATETIME after the second
	Interval           string // the qualifier of a duration in upper case, or STRING
	TimeMode           int    // json.Serializer's datetimeSerializationMode
	LegacyJSON         bool
	Comments           bool
	KeepAllOf          bool
	OmitNulls          bool // an optional member that is NULL is not sent, even if it is nullable
}

// maxSteps bounds the schemas that are visited, since a few that repeat each other can stand for billions.
const maxSteps = 5_000_000

type generator struct {
	Options
	root     *node
	err      error // the first; the work goes on without effect
	warnings []document.Problem
	warned   map[document.Problem]bool
	steps    int

	typeNames, valueNames, functionNames *scope
	endpoint, failure, success           string // the names of Endpoint, wsError and C_SUCCESS
	address                              string // of the service

	types      []declaration // each after those that it uses
	components map[*node]*component
	tagged     map[string]bdlType
	anything   bdlType
	entered    map[*node]bool
	nesting    int
	usesXML    bool

	constants     []string
	constantOf    map[string]string
	variables     []*errorVariable
	variableNamed map[string][]*errorVariable
}

// Generate gives the text of the module. An error is a *[document.Problem].
func Generate(root *document.Node, o Options) (module string, warnings []document.Problem, err error) {
	g, err := newGenerator(root, o)
	if err != nil {
		return "", nil, err
	}
	var schemas []*node
	var names []string
	for name, n := range root.Get("components", "schemas").Members() {
		schemas, names = append(schemas, n), append(names, prefixed(o.TypePrefix, name))
	}
	for i, name := range g.typeNames.claimAll(names) {
		g.components[schemas[i]] = &component{name: name}
	}
	if g.address = g.server(root); !document.IsURL(g.address) {
		g.warn(root, "the document gives no whole server URL, so a program must set %s.Address.Uri", g.endpoint)
	}
	if o.Resource == "" {
		for _, n := range schemas {
			g.componentType(n)
		}
	}
	var functions code
	for _, op := range g.operations() {
		g.writeOperation(&functions, op)
	}
	if g.err != nil {
		return "", g.warnings, g.err
	}
	return g.module(functions.String()), g.warnings, nil
}

// List gives the document's paths, or else its resources: their first segments.
func List(root *document.Node, resources bool) (list []string, err error) {
	if _, err := newGenerator(root, Options{}); err != nil {
		return nil, err
	}
	for path := range root.Get("paths").Members() {
		if strings.HasPrefix(path, "x-") {
			continue
		} else if resources {
			path = resourceOf(path)
		}
		if path = document.OneLine(path); path != "" && !slices.Contains(list, path) {
			list = append(list, path)
		}
	}
	return list, nil
}

func resourceOf(path string) string {
	first, _, _ := strings.Cut(strings.TrimPrefix(path, "/"), "/")
	return first
}

var interval = regexp.MustCompile(`^(?:(YEAR|MONTH|DAY|HOUR|MINUTE|SECOND)(?:\([1-9]\))?|(FRACTION)) TO (?:(YEAR|MONTH|DAY|HOUR|MINUTE|SECOND)|(FRACTION)(?:\([1-5]\))?)$`)

// IsInterval reports what [Options.Interval] may be.
func IsInterval(qualifier string) bool {
	m := interval.FindStringSubmatch(qualifier)
	if m == nil {
		return qualifier == "STRING"
	}
	units := []string{"YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND", "FRACTION"}
	from, to := slices.Index(units, m[1]+m[2]), slices.Index(units, m[3]+m[4])
	return from <= to && (from < 2) == (to < 2)
}

func newGenerator(root *node, o Options) (*generator, error) {
	problem := func(place, reason string) (*generator, error) {
		return nil, &document.Problem{Place: place, Reason: reason}
	}
	switch version := root.Get("openapi").Text(); {
	case root.Get("swagger") != nil:
		return problem("/swagger", "this is a Swagger 2 document; convert it to OpenAPI 3")
	case version == "":
		return problem("/openapi", "the member is missing, so this is not an OpenAPI document")
	case version != "3" && !strings.HasPrefix(version, "3."):
		return problem("/openapi", fmt.Sprintf("version %s is not supported, only 3.0 and 3.1", version))
	case root.Get("paths").Kind() != document.Object && root.Get("paths").Kind() != document.Null:
		return problem("/paths", "this must be an object")
	case o.Interval != "" && !IsInterval(o.Interval):
		return problem("--interval", "this is not the qualifier of an INTERVAL")
	}
	g := &generator{
		Options: o, root: root, warned: map[document.Problem]bool{},
		typeNames:     newScope(reservedTypes+" tGlobalEndpointType", "stub_"),
		valueNames:    newScope(reservedValues, "stub_", "p_"),
		functionNames: newScope(reservedFunctions, "stub_"),
		components:    map[*node]*component{}, tagged: map[string]bdlType{}, entered: map[*node]bool{},
		constantOf: map[string]string{}, variableNamed: map[string][]*errorVariable{},
	}
	g.endpoint, g.failure, g.success = g.valueName("Endpoint"), g.valueName("wsError"), g.valueName("C_SUCCESS")
	return g, nil
}

func (g *generator) valueName(text string) string {
	return g.valueNames.claim(prefixed(g.Prefix, text))
}

func (g *generator) fail(err error) {
	if g.err == nil {
		g.err = err
	}
}

func problemAt(n *node, format string, args ...any) *document.Problem {
	return &document.Problem{Place: n.Place(), Reason: fmt.Sprintf(format, args...)}
}

func (g *generator) warn(n *node, format string, args ...any) {
	if p := *problemAt(n, format, args...); !g.warned[p] && g.err == nil {
		g.warned[p], g.warnings = true, append(g.warnings, p)
	}
}

// step counts a visit, and reports whether the work goes on.
func (g *generator) step(n *node) bool {
	if g.steps++; g.steps > maxSteps && g.err == nil {
		g.fail(problemAt(n, "the schemas expand to more than %d parts", maxSteps))
	}
	return g.err == nil
}

// follow gives the object that a node is, or refers to.
func (g *generator) follow(n *node) *node {
	target, err := n.Follow()
	if err == nil && target.Kind() != document.Object && target.Kind() != document.Null {
		err = problemAt(target, "this must be an object")
	}
	g.fail(err)
	return target
}

// server gives the URL of the first server that a node lists.
func (g *generator) server(owner *node) string {
	var first *node
	if servers := owner.Get("servers").Items(); len(servers) > 0 {
		first = servers[0]
	}
	address := first.Get("url").Text()
	for name, variable := range first.Get("variables").Members() {
		address = strings.ReplaceAll(address, "{"+name+"}", variable.Get("default").Text())
	}
	return strings.TrimRight(g.root.Absolute(address), "/")
}

var (
	//go:embed head.4gl
	head string
	//go:embed runtime.4gl
	runtime string
)

// firstErrorCode is the value of the first constant after C_SUCCESS.
const firstErrorCode = 1001

func (g *generator) module(functions string) string {
	fill := strings.NewReplacer("$Endpoint", g.endpoint, "$wsError", g.failure, "$C_SUCCESS", g.success, "$address", quote(g.address),
		"$times", strconv.Itoa(g.TimeMode), "$intervals", strconv.Itoa(min(g.TimeMode, 1))).Replace
	var c code
	c.WriteString(remark(document.OneLine("A client of " + g.root.Get("info", "title").Text() + " " + g.root.Get("info", "version").Text())))
	c.WriteString(fill(head))
	for i, name := range g.constants {
		c.line("PUBLIC CONSTANT %s = %d", name, firstErrorCode+i)
	}
	for _, d := range g.types {
		c.line("\nPUBLIC TYPE %s %s", d.name, g.spell(d.bdlType, "", g.aside(d.description)))
	}
	for i, v := range g.variables {
		if i == 0 {
			c.line("")
		}
		c.line("PUBLIC DEFINE %s %s", v.name, v.body.word())
	}
	text := c.String() + functions + "\n" + fill(runtime)
	if strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		return "\uFEFF" + text // The mark makes it UTF-8 in every locale.
	}
	return text
}
