package ws

import (
	"cmp"
	"net/url"
	"slices"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/ws/contract"
)

// service is a name and the modules that answer under it. It is immutable.
type service struct {
	name    string
	path    string // "/name", encoded
	scopes  []string
	modules []*module
	tempDir string
}

// module is a module's part of a service.
type module struct {
	*contract.Service
	prefix string // "/module" or ""
	// routes holds each version's operations, the most specific first. The key ""
	// serves requests that name no version.
	routes map[string][]*route
}

// route is an operation as one service publishes it.
type route struct {
	*contract.Operation
	module    *module
	name      string // in logs and metrics
	scopes    []string
	templates []*contract.Value // in the path's order
}

func encodedPath(path string) string { return (&url.URL{Path: rooted(path)}).EscapedPath() }

func newService(r Registration, sources []*types.Module) (*service, error) {
	svc := &service{name: strings.Trim(r.Name, "/"), path: encodedPath(r.Name), scopes: r.Scopes}
	for _, source := range sources {
		built, errs := contract.Build(source)
		if errs.Failed() {
			return nil, diag.BadService.Errorf("%v", errs)
		}
		if len(built.Operations) == 0 {
			return nil, diag.BadService.Errorf("module %s has no function with WSGet, WSPost or another verb attribute", source.Name)
		}
		m := &module{Service: built, routes: map[string][]*route{}}
		if r.Grouped {
			m.prefix = encodedPath(source.Name)
		}
		if slices.ContainsFunc(svc.modules, func(other *module) bool { return other.prefix == m.prefix }) {
			return nil, diag.BadService.Errorf("service %s has two modules named %s", svc.name, source.Name)
		}
		for _, version := range built.Versions {
			m.routes[version] = svc.routesOf(m, version)
		}
		m.routes[""] = svc.routesOf(m, built.Version)
		svc.modules = append(svc.modules, m)
	}
	return svc, nil
}

func (svc *service) routesOf(m *module, version string) []*route {
	var routes []*route
	for _, op := range m.InVersion(version) {
		r := &route{Operation: op, module: m, name: svc.name + m.prefix + "." + op.Func.Name}
		for _, scopes := range [][]string{svc.scopes, m.Scopes, op.Scopes} {
			if len(scopes) > 0 {
				r.scopes = scopes
			}
		}
		for _, segment := range op.Segments {
			r.templates = append(r.templates, segment.Templates...)
		}
		routes = append(routes, r)
	}
	slices.SortStableFunc(routes, func(a, b *route) int {
		return slices.CompareFunc(a.Segments, b.Segments, func(a, b contract.Segment) int {
			return cmp.Or(cmp.Compare(min(len(a.Templates), 1), min(len(b.Templates), 1)),
				cmp.Compare(len(strings.Join(b.Literals, "")), len(strings.Join(a.Literals, ""))))
		})
	})
	return routes
}

// publish adds a service. Every worker registers the same ones, and the first does it for all.
func (s *Server) publish(svc *service) error {
	s.gate.Lock()
	defer s.gate.Unlock()
	services := *s.services.Load()
	if i := slices.IndexFunc(services, func(other *service) bool { return other.path == svc.path }); i >= 0 {
		if !slices.EqualFunc(services[i].modules, svc.modules, func(a, b *module) bool { return a.Module == b.Module && a.prefix == b.prefix }) {
			return diag.BadService.Errorf("the name %s belongs to another service already", svc.name)
		}
		return nil
	}
	s.services.Store(new(append(slices.Clone(services), svc)))
	if address := s.address.Load(); address != nil {
		s.announce(*address, svc)
	}
	return nil
}

// versions gives the versions of all the modules, sorted, and the default one.
func (svc *service) versions() (all []string, standard string) {
	for _, m := range svc.modules {
		all, standard = append(all, m.Versions...), cmp.Or(standard, m.Version)
	}
	slices.Sort(all)
	return slices.Compact(all), standard
}

func (svc *service) hasScopes() bool {
	return len(svc.scopes) > 0 || slices.ContainsFunc(svc.modules, func(m *module) bool {
		return len(m.Scopes) > 0 || slices.ContainsFunc(m.Operations, func(op *contract.Operation) bool { return len(op.Scopes) > 0 })
	})
}

// routeList gives each operation's verb, path and function, with a separator between them.
func (svc *service) routeList(separator string) []string {
	var lines []string
	for _, m := range svc.modules {
		for _, op := range m.Operations {
			line := op.Verb + separator + svc.path + m.prefix + op.Path + separator + op.Func.Name
			if len(op.Versions) > 0 {
				line += " (" + strings.Join(op.Versions, ", ") + ")"
			}
			lines = append(lines, line)
		}
	}
	return lines
}
