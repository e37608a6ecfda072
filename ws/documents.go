package ws

import (
	"cmp"
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/codec/jsontree"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/ws/contract"
	"github.com/fgl/fgl/ws/docs"
	"github.com/fgl/fgl/ws/openapi"
)

const catalogPath = "/.well-known/api-catalog"

// answerAtOnce serves the catalog and the docs page, which need no instance. It
// also finds the request's service, and notes if a document of it is asked for.
func (s *Server) answerAtOnce(w http.ResponseWriter, x *exchange) bool {
	s.findService(x)
	r := x.request
	if r.Method != http.MethodGet && r.Method != http.MethodHead {
		return false
	}
	if strings.TrimPrefix(r.URL.Path, s.basePath) == catalogPath && len(*s.services.Load()) > 0 {
		x.reply = s.catalog(x)
		s.send(w, x)
		return true
	}
	if x.service == nil || len(x.rest) > 1 || r.URL.RawQuery == "" {
		return false
	}
	query := r.URL.Query()
	for _, name := range []string{"openapi.json", "openapi.yaml", "version.json", "version.yaml"} {
		if query.Has(name) {
			x.document = name
			return false
		}
	}
	if !query.Has("docs") || s.config.NoDocs {
		return false
	}
	page := docs.Page{Title: x.service.name}
	if page.Versions, page.Version = x.service.versions(); page.Versions != nil {
		page.Version = cmp.Or(query.Get("version"), page.Version, page.Versions[0])
	}
	x.reply.Status = page.Serve(w, r)
	return true
}

func (s *Server) catalog(x *exchange) Response {
	entries := new(jsontree.Array)
	for _, svc := range *s.services.Load() {
		anchor, links := x.root()+svc.path, new(jsontree.Array)
		link := func(query string) {
			links.Items = append(links.Items, new(jsontree.Object).Put("href", anchor+"?openapi.json"+query).Put("type", contract.JSON))
		}
		if versions, standard := svc.versions(); standard != "" || versions == nil {
			link("")
		} else {
			for _, v := range versions {
				link("&version=" + url.QueryEscape(v))
			}
		}
		entries.Items = append(entries.Items, new(jsontree.Object).Put("anchor", anchor).Put("service-desc", links))
	}
	body, _ := jsontree.Append(nil, new(jsontree.Object).Put("linkset", entries)) // Its depth is fixed.
	return Response{Status: http.StatusOK, Body: body, Media: `application/linkset+json; profile="https://www.rfc-editor.org/info/rfc9727"`}
}

// describe answers a request for a service's document.
func (c *call) describe() (reply Response, err error) {
	x := c.x
	var doc *jsontree.Object
	if strings.HasPrefix(x.document, "version.") {
		doc = versionList(x.service)
	} else if doc, err = c.openAPI(x.service, x.root(), x.request.URL.Query().Get("version")); err != nil {
		return reply, err
	}
	reply = Response{Status: http.StatusOK, Media: contract.JSON}
	if strings.HasSuffix(x.document, ".yaml") {
		reply.Media = "application/yaml"
		reply.Body, err = openapi.YAML(doc)
	} else {
		reply.Body, err = jsontree.Append(nil, doc)
	}
	if err != nil {
		return reply, undocumented(err)
	}
	return reply, nil
}

func undocumented(cause error) *refusal {
	return internal(BadDocument, cause, "the OpenAPI document cannot be written").saying("Failed to generate OpenAPI documentation")
}

func versionList(svc *service) *jsontree.Object {
	versions, standard := svc.versions()
	list := new(jsontree.Array)
	for _, v := range versions {
		list.Items = append(list.Items, v)
	}
	doc := new(jsontree.Object).Put("list", list)
	if standard != "" {
		doc.Put("default", standard)
	}
	return doc
}

func (c *call) openAPI(svc *service, root, version string) (*jsontree.Object, error) {
	versions, standard := svc.versions()
	if version = cmp.Or(version, standard); (versions != nil || version != "") && !slices.Contains(versions, version) {
		return nil, refuse(UnknownVersion, http.StatusNotFound, "the parameter 'version' must name a version of the service, which has: %s",
			cmp.Or(strings.Join(versions, ", "), "none"))
	}
	registration := c.registered[svc.path]
	api := openapi.API{Name: svc.name, URL: root + svc.path, Version: version, Format: c.server.defaultFormat(), Scopes: svc.scopes}
	for _, m := range svc.modules {
		api.Modules = append(api.Modules, openapi.Module{Service: m.Service, Prefix: m.prefix})
	}
	info := registration.Info
	if v := svc.modules[0].Info; v != nil && !registration.Grouped {
		info = c.host.Variable(v).Get()
	}
	if info.Type != nil {
		text, err := c.codec.Text(c.locale, info, codec.Options{OmitNulls: true})
		if err != nil {
			return nil, undocumented(err)
		}
		node, _ := jsontree.ParseExact(text)
		api.Info, _ = node.(*jsontree.Object)
	}
	doc := openapi.Document(api)
	if f := registration.editDocument; f != nil {
		return c.edited(f, doc)
	}
	return doc, nil
}

func (c *call) edited(f *types.Func, doc *jsontree.Object) (*jsontree.Object, error) {
	result, err := c.invoke(f, values.Value{Type: types.Object(types.JSONObjectClass), Cell: values.Object(doc)})
	if err != nil {
		return nil, err
	}
	if doc, isObject := result.Ref.(*jsontree.Object); isObject {
		return doc, nil
	}
	return nil, undocumented(diag.NullPointer.Errorf("%s returned no util.JSONObject", f.Name))
}

// OpenAPI gives the JSON document of a registered service, with the URL at which
// the server would listen. Without a default version, it is that of the first.
func (w *Worker) OpenAPI(name string) ([]byte, error) {
	services := *w.server.services.Load()
	i := slices.IndexFunc(services, func(svc *service) bool { return svc.path == encodedPath(name) })
	if i < 0 {
		return nil, diag.UnknownService
	}
	versions, version := services[i].versions()
	if version == "" && versions != nil {
		version = versions[0]
	}
	c, config := call{Worker: w, ctx: w.host.Context(), locale: w.host.Locale()}, &w.server.config
	doc, err := c.openAPI(services[i], cmp.Or(config.publicRoot(), config.localRoot(config.Listen)), version)
	if err != nil {
		return nil, err
	}
	return openapi.JSON(doc)
}
