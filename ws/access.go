package ws

import (
	"context"
	"net"
	"net/http"
	"slices"
	"strings"

	"github.com/fgl/fgl/ws/auth"
	"github.com/fgl/fgl/ws/contract"
)

// The headers of Genero's gateway, as net/http spells them.
const (
	gatewayHeaders = "X-Fourjs-Environment-"
	scopesHeader   = gatewayHeaders + "Scopes"
	addressHeader  = gatewayHeaders + "Variable-Remote_addr"
)

func (s *Server) readKeys(ctx context.Context) (err error) {
	c := &s.config
	if c.KeySet == "" {
		return nil
	}
	s.verifier, err = auth.New(ctx, auth.Options{
		KeySet: c.KeySet, Issuer: c.Issuer, Audience: c.Audience,
		OnRefreshError: func(err error) { s.log.Warn("the key set could not be read again", "error", err) },
	})
	if err == nil && c.Issuer == "" {
		s.log.Warn("without --jwt-issuer, a token of any issuer is accepted if a known key signed it")
	}
	if err == nil && c.Audience == "" {
		s.log.Warn("without --jwt-audience, a token that is meant for another service is accepted")
	}
	return err
}

func (s *Server) warnOfScopes(services []*service) {
	if c := &s.config; c.KeySet == "" && !c.TrustScopeHeader && !c.NoScopeCheck && slices.ContainsFunc(services, (*service).hasScopes) {
		s.log.Warn("operations with WSScope answer 401 until --jwks, --trust-scope-header or --no-scope-check is given")
	}
}

// dropGatewayHeaders stands in for the gateway when this server verifies tokens itself.
func (s *Server) dropGatewayHeaders(r *http.Request) {
	if s.verifier == nil || s.config.TrustScopeHeader {
		return
	}
	for name := range r.Header {
		if strings.HasPrefix(name, gatewayHeaders) {
			delete(r.Header, name)
		}
	}
	if host, _, err := net.SplitHostPort(r.RemoteAddr); err == nil {
		r.Header[addressHeader] = []string{host}
	}
}

// identify finds the caller. Its error says why a token was not accepted.
func (s *Server) identify(x *exchange) error {
	if lists := x.request.Header[scopesHeader]; s.config.TrustScopeHeader && lists != nil {
		x.caller = &auth.Caller{Scopes: contract.SplitScopes(strings.Join(lists, ","))}
		return nil
	}
	scheme, token, _ := strings.Cut(x.header("Authorization"), " ")
	if s.verifier == nil || !strings.EqualFold(scheme, "Bearer") {
		return nil
	}
	caller, err := s.verifier.Verify(strings.TrimSpace(token))
	if err == nil {
		x.caller = &caller
	}
	return err
}

func (s *Server) authorize(x *exchange) *refusal {
	needed := x.route.scopes
	if len(needed) == 0 && x.route.module.Context == nil {
		return nil
	}
	err := s.identify(x)
	if x.caller != nil {
		if i := slices.IndexFunc(needed, func(scope string) bool { return slices.Contains(x.caller.Scopes, scope) }); i >= 0 {
			x.scope = needed[i]
		}
	}
	switch {
	case len(needed) == 0 || x.scope != "" || s.config.NoScopeCheck:
		return nil
	case err != nil:
		return refuse(Forbidden, http.StatusUnauthorized, "the Bearer %v", err).with("WWW-Authenticate", `Bearer error="invalid_token"`)
	case x.caller == nil:
		return refuse(Forbidden, http.StatusUnauthorized, "this operation needs credentials").with("WWW-Authenticate", "Bearer")
	}
	return refuse(Forbidden, http.StatusForbidden, "this operation needs the scope %s", strings.Join(needed, " or "))
}

// shareAcrossOrigins adds the CORS headers, and reports whether it has answered a preflight request.
func (s *Server) shareAcrossOrigins(w http.ResponseWriter, x *exchange) bool {
	if len(s.config.CORS) == 0 {
		return false
	}
	h, origin := w.Header(), x.header("Origin")
	h.Add("Vary", "Origin")
	switch {
	case origin == "":
		return false
	case slices.Contains(s.config.CORS, "*"):
		origin = "*"
	case !slices.ContainsFunc(s.config.CORS, func(o string) bool { return strings.EqualFold(o, origin) }):
		return false
	}
	h.Set("Access-Control-Allow-Origin", origin)
	method := x.header("Access-Control-Request-Method")
	if x.request.Method != http.MethodOptions || method == "" {
		h.Set("Access-Control-Expose-Headers", "*")
		return false
	}
	h.Set("Access-Control-Allow-Methods", method)
	h["Access-Control-Allow-Headers"] = x.request.Header["Access-Control-Request-Headers"]
	h.Set("Access-Control-Max-Age", "600")
	x.reply.Status = http.StatusNoContent
	s.send(w, x)
	return true
}
