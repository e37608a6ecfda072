package ws

import (
	"net/http"
	"net/url"
	"slices"
	"strings"

	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/ws/contract"
)

// gatewayPrefix may stand before a service's name, as it does behind Genero's gateway.
const gatewayPrefix = "/ws/r"

// cutSegments removes a prefix that ends where a segment does.
func cutSegments(path, prefix string) (rest string, found bool) {
	if rest, found = strings.CutPrefix(path, prefix); found && (rest == "" || rest[0] == '/') {
		return rest, true
	}
	return path, false
}

// encodedPathOf gives the path as the client encoded it.
func encodedPathOf(u *url.URL) string {
	if u.RawPath != "" {
		return u.RawPath
	}
	return u.EscapedPath()
}

// findService chooses the service with the longest name that starts the path.
func (s *Server) findService(x *exchange) {
	path, found := cutSegments(encodedPathOf(x.request.URL), s.basePath)
	if !found {
		return
	}
	short, gateway := cutSegments(path, gatewayPrefix)
	for _, svc := range *s.services.Load() {
		if x.service != nil && len(svc.path) <= len(x.service.path) {
			continue
		}
		if rest, found := cutSegments(short, svc.path); found {
			x.service, x.rest, x.gateway = svc, rest, gateway
		} else if rest, found := cutSegments(path, svc.path); found {
			x.service, x.rest, x.gateway = svc, rest, false
		}
	}
}

// route matches the path, the verb and the media types, in that order.
func (s *Server) route(x *exchange) *refusal {
	routes, path := x.candidates()
	path = strings.TrimSuffix(strings.TrimPrefix(path, "/"), "/")
	segments := strings.Count(path, "/") + 1
	var allowed []string
	for _, r := range routes {
		if len(r.Segments) != segments {
			continue
		}
		captured, matches := r.match(path)
		switch {
		case matches && r.Verb == x.request.Method:
			x.route, x.captured = r, captured
			return x.negotiate(s.defaultFormat())
		case matches && !slices.Contains(allowed, r.Verb):
			allowed = append(allowed, r.Verb)
		}
	}
	shown := codec.Excerpt(x.request.URL.Path)
	switch verbs := strings.Join(allowed, ", "); {
	case x.service == nil:
		return refuse(NoMatch, http.StatusNotFound, "no service is published at %s", shown)
	case allowed == nil:
		return refuse(NoMatch, http.StatusNotFound, "service %s has no operation at %s", x.service.name, shown)
	default:
		return refuse(NoMatch, http.StatusMethodNotAllowed, "%s takes only %s", shown, verbs).with("Allow", verbs)
	}
}

// candidates gives the routes of the request's module and version, and the rest of its path.
func (x *exchange) candidates() ([]*route, string) {
	if x.service == nil {
		return nil, ""
	}
	for _, m := range x.service.modules {
		path, found := cutSegments(x.rest, m.prefix)
		if !found {
			continue
		}
		version := ""
		switch {
		case len(m.Versions) == 0:
		case m.VersionMode == contract.VersionInQuery:
			version = x.request.URL.Query().Get(contract.VersionParameter)
		case m.VersionMode == contract.VersionInHeader:
			version = x.request.Header.Get(contract.VersionParameter)
		default:
			for _, v := range m.Versions {
				if rest, found := cutSegments(path, encodedPath(v)); found {
					return m.routes[v], rest
				}
			}
		}
		return m.routes[version], path
	}
	return nil, ""
}

// match compares a path of as many segments as the route has.
func (r *route) match(path string) (captured []string, ok bool) {
	for i := range r.Segments {
		var text string
		text, path, _ = strings.Cut(path, "/")
		if literals := r.Segments[i].Literals; len(literals) > 1 {
			captured, ok = capture(captured, text, literals)
		} else if ok = text == literals[0]; !ok && strings.Contains(text, "%") {
			decoded, err := url.PathUnescape(text)
			ok = err == nil && decoded == literals[0]
		}
		if !ok {
			return nil, false
		}
	}
	return captured, true
}

// capture adds the texts between a segment's literals. None may be empty.
func capture(captured []string, text string, literals []string) ([]string, bool) {
	spelt := func(i int) string {
		if strings.Contains(text, literals[i]) {
			return literals[i]
		}
		return url.PathEscape(literals[i])
	}
	last := len(literals) - 1
	text, starts := strings.CutPrefix(text, spelt(0))
	text, ends := strings.CutSuffix(text, spelt(last))
	for i := 1; i < last; i++ {
		value, rest, found := strings.Cut(text, spelt(i))
		if !found || value == "" {
			return nil, false
		}
		captured, text = append(captured, value), rest
	}
	return append(captured, text), starts && ends && text != ""
}
