// Package openapi describes REST services as OpenAPI 3.0 documents.
//
// A document is a JSON tree, so its members keep their declared order and a
// program's handler can edit it as a util.JSONObject.
package openapi

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"github.com/fgl/fgl/codec/jsontree"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/ws/contract"
)

// API is what one document describes.
type API struct {
	Name    string
	URL     string
	Info    *jsontree.Object // or nil
	Version string           // "" for a service without versions
	Format  contract.Format
	Scopes  []string // of the modules that have none
	Modules []Module
}

// Module is a module's operations, and the prefix of their paths.
type Module struct {
	*contract.Service
	Prefix string
}

// securityScheme names the one scheme, a Bearer token.
const securityScheme = "bearer"

type object = jsontree.Object

func newObject() *object { return new(object) }

func array[T any](items ...T) *jsontree.Array {
	a := new(jsontree.Array)
	for _, item := range items {
		a.Items = append(a.Items, item)
	}
	return a
}

// putText adds a member unless its text is empty.
func putText(o *object, name, text string) *object {
	if text != "" {
		o.Put(name, text)
	}
	return o
}

// child gives a member that is an object, which it creates if it is absent.
func child(o *object, name string) *object {
	node, _ := o.Get(name)
	member, found := node.(*object)
	if !found {
		member = newObject()
		o.Put(name, member)
	}
	return member
}

type writer struct {
	API
	schemas *object
	names   map[*types.Named]string
	tags    []string
	secured bool
}

// Document describes an API.
func Document(api API) *jsontree.Object {
	w := &writer{API: api, schemas: newObject(), names: map[*types.Named]string{}}
	paths := newObject()
	for _, m := range api.Modules {
		for _, op := range m.InVersion(api.Version) {
			child(paths, w.path(m, op)).Put(strings.ToLower(op.Verb), w.operation(m, op))
		}
	}
	info := api.Info
	if info == nil {
		info = newObject().Put("title", api.Name).Put("version", cmp.Or(api.Version, "undefined"))
	}
	doc := newObject().Put("openapi", "3.0.0").Put("info", info).Put("servers", array(newObject().Put("url", api.URL)))
	if scopes := w.sharedScopes(); len(scopes) > 0 {
		doc.Put("security", w.security(scopes))
	}
	if len(w.tags) > 0 {
		tags := new(jsontree.Array)
		for _, tag := range w.tags {
			tags.Items = append(tags.Items, newObject().Put("name", tag))
		}
		doc.Put("tags", tags)
	}
	doc.Put("paths", paths)
	if w.schemas.Len() > 0 {
		child(doc, "components").Put("schemas", w.schemas)
	}
	if w.secured {
		child(child(doc, "components"), "securitySchemes").Put(securityScheme,
			newObject().Put("type", "http").Put("scheme", "bearer").Put("bearerFormat", "JWT"))
	}
	return doc
}

// sharedScopes gives the scopes that the top level of the document names.
func (w *writer) sharedScopes() []string {
	if len(w.Modules) == 1 && len(w.Modules[0].Scopes) > 0 {
		return w.Modules[0].Scopes
	}
	return w.Scopes
}

// security has one requirement for each scope, since any one grants access.
func (w *writer) security(scopes []string) *jsontree.Array {
	w.secured = true
	list := new(jsontree.Array)
	for _, scope := range scopes {
		list.Items = append(list.Items, newObject().Put(securityScheme, array(scope)))
	}
	return list
}

func (w *writer) path(m Module, op *contract.Operation) string {
	if m.VersionMode == contract.VersionInURI && slices.Contains(m.Versions, w.Version) {
		return m.Prefix + "/" + w.Version + op.Path
	}
	return m.Prefix + op.Path
}

func (w *writer) operation(m Module, op *contract.Operation) *object {
	o := newObject()
	if len(op.Tags) > 0 {
		o.Put("tags", array(op.Tags...))
	}
	for _, tag := range op.Tags {
		if !slices.Contains(w.tags, tag) {
			w.tags = append(w.tags, tag)
		}
	}
	putText(o, "summary", op.Summary)
	putText(o, "description", op.Description).Put("operationId", w.operationID(m, op))
	if parameters := w.parameters(m, op); len(parameters.Items) > 0 {
		o.Put("parameters", parameters)
	}
	if len(op.InBodies) > 0 {
		o.Put("requestBody", putText(newObject(), "description", soleDescription(op.InBodies)).
			Put("required", !op.InBodies[0].Optional).Put("content", w.content(op.InBodies)))
	}
	o.Put("responses", w.responses(op))
	switch {
	case len(op.Scopes) > 0:
		o.Put("security", w.security(op.Scopes))
	case len(m.Scopes) > 0 && len(w.Modules) > 1:
		o.Put("security", w.security(m.Scopes))
	}
	return o
}

// operationID adds the module's name where two modules have a function of one name.
func (w *writer) operationID(m Module, op *contract.Operation) string {
	for _, other := range w.Modules {
		if other != m && op.ID == op.Func.Name &&
			slices.ContainsFunc(other.Operations, func(o *contract.Operation) bool { return o.ID == op.ID }) {
			return m.Module.Name + "_" + op.ID
		}
	}
	return op.ID
}

func (w *writer) parameters(m Module, op *contract.Operation) *jsontree.Array {
	list := new(jsontree.Array)
	for _, v := range op.Inputs {
		if v.Place != contract.InBody {
			p := newObject().Put("in", v.Place.String()).Put("name", v.Name)
			putText(p, "description", v.Description).Put("required", !v.Optional).Put("schema", w.schema(v.Type, asText))
			list.Items = append(list.Items, p)
		}
	}
	if m.VersionMode != contract.VersionInURI && slices.Contains(m.Versions, w.Version) {
		list.Items = append(list.Items, newObject().Put("in", string(m.VersionMode)).Put("name", contract.VersionParameter).
			Put("required", true).Put("schema", newObject().Put("type", "string").Put("enum", array(w.Version))))
	}
	return list
}

func soleDescription(bodies []*contract.Value) string {
	if len(bodies) != 1 {
		return ""
	}
	return bodies[0].Description
}

func (w *writer) content(bodies []*contract.Value) *object {
	content := newObject()
	if len(bodies) == 1 {
		for _, media := range bodies[0].Documented(w.Format) {
			child(content, media).Put("schema", w.bodySchema(bodies[0], media))
		}
		return content
	}
	schema, encoding := newObject().Put("type", "object"), newObject()
	var required []string
	for _, v := range bodies {
		media := v.Documented(w.Format)
		child(schema, "properties").Put(v.Name, described(w.bodySchema(v, media[0]), v.Description))
		// Without an encoding, an array would mean a part for each item.
		if v.Restricted || contract.IsXML(media[0]) || v.Type.IsArray() {
			child(encoding, v.Name).Put("contentType", strings.Join(media, ", "))
		}
		if !v.Optional {
			required = append(required, v.Name)
		}
	}
	if required != nil {
		schema.Put("required", array(required...))
	}
	parts := child(content, contract.Multipart).Put("schema", schema)
	if encoding.Len() > 0 {
		parts.Put("encoding", encoding)
	}
	return content
}

func (w *writer) bodySchema(v *contract.Value, media string) *object {
	if v.Attachment {
		return w.schema(types.Byte, asText)
	}
	switch contract.SyntaxOf(v.Type, contract.Essence(media)) {
	case contract.AsJSON:
		return w.schema(v.Type, asJSON)
	case contract.AsXML:
		return xmlNamed(w.schema(v.Type, asXML), v.XMLRoot())
	}
	return w.schema(v.Type, asText)
}

func (w *writer) responses(op *contract.Operation) *object {
	responses, code := newObject(), strconv.Itoa(op.Status)
	if op.AnyStatus {
		code = "2XX"
	}
	success := child(responses, code).Put("description", cmp.Or(soleDescription(op.OutBodies), op.Phrase, contract.Phrase(op.Status)))
	w.headers(success, op, func(v *contract.Value) bool { return v.OnSuccess })
	if len(op.OutBodies) > 0 {
		success.Put("content", w.content(op.OutBodies))
	}
	for _, throw := range op.Throws {
		failure := child(responses, strconv.Itoa(throw.Status)).Put("description", cmp.Or(throw.Phrase, contract.Phrase(throw.Status)))
		w.headers(failure, op, func(v *contract.Value) bool { return slices.Contains(v.OnErrors, throw.Status) })
		if v := throw.Var; v != nil {
			body := contract.ErrorBody(v.Name, v.Type)
			failure.Put("content", w.content([]*contract.Value{body})).Put("x-variable", v.Name)
		}
	}
	return responses
}

func (w *writer) headers(response *object, op *contract.Operation, sent func(*contract.Value) bool) {
	for _, v := range op.Outputs {
		if sent(v) {
			child(response, "headers").Put(v.Name, putText(newObject(), "description", v.Description).Put("schema", w.schema(v.Type, asText)))
		}
	}
}
