package server

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/json"
	"encoding/pem"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/MicahParks/jwkset"
	"github.com/golang-jwt/jwt/v5"

	"github.com/fgl/fgl/ws"
)

// signer is a key, and the name that its tokens give it.
type signer struct {
	id     string
	method jwt.SigningMethod
	key    any
}

func newRSA(id string) signer {
	return signer{id, jwt.SigningMethodRS256, must(rsa.GenerateKey(rand.Reader, 2048))}
}

func newEC(id string) signer {
	return signer{id, jwt.SigningMethodES256, must(ecdsa.GenerateKey(elliptic.P256(), rand.Reader))}
}

func (s signer) public() crypto.PublicKey { return s.key.(crypto.Signer).Public() }

// bearer gives the header for a good token, after changes to its claims. Nil removes one.
func (s signer) bearer(changes jwt.MapClaims) string {
	claims := jwt.MapClaims{"iss": "us", "aud": "probe", "sub": "ada", "scope": "other read", "exp": time.Now().Add(time.Hour).Unix()}
	maps.Copy(claims, changes)
	maps.DeleteFunc(claims, func(_ string, value any) bool { return value == nil })
	token := jwt.NewWithClaims(s.method, claims)
	token.Header["kid"] = s.id
	return "Authorization: Bearer " + must(token.SignedString(s.key))
}

func keySet(signers ...signer) string {
	var set jwkset.JWKSMarshal
	for _, s := range signers {
		key := must(jwkset.NewJWKFromKey(s.public(), jwkset.JWKOptions{Metadata: jwkset.JWKMetadataOptions{KID: s.id}}))
		set.Keys = append(set.Keys, key.Marshal())
	}
	return string(must(json.Marshal(set)))
}

func trusting(signers ...signer) func(*site) {
	return func(s *site) {
		s.KeySet = write(s.t, filepath.Join(s.t.TempDir(), "keys.json"), keySet(signers...))
		s.Issuer, s.Audience = "us", "probe"
	}
}

func TestTokens(t *testing.T) {
	rs, es := newRSA("rs"), newEC("es")
	ed := signer{"ed", jwt.SigningMethodEdDSA, ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))}
	der := must(x509.MarshalPKIXPublicKey(rs.public()))
	s := serve(t, trusting(rs, es, ed), func(s *site) { s.Log = ws.LogText })
	for status, headers := range map[int]map[string]string{
		200: {
			"RS256": rs.bearer(nil), "ES256": es.bearer(nil), "EdDSA": ed.bearer(nil),
			"scp as a list":     es.bearer(jwt.MapClaims{"scope": nil, "scp": []string{"admin"}}),
			"several audiences": es.bearer(jwt.MapClaims{"aud": []string{"other", "probe"}}),
		},
		401: {
			"none at all":                "Accept: */*",
			"a forged scopes header":     "X-FourJs-Environment-Scopes: read",
			"malformed":                  "Authorization: Bearer a.b",
			"expired":                    rs.bearer(jwt.MapClaims{"exp": time.Now().Add(-time.Minute).Unix()}),
			"without exp":                rs.bearer(jwt.MapClaims{"exp": nil}),
			"not valid yet":              rs.bearer(jwt.MapClaims{"nbf": time.Now().Add(time.Hour).Unix()}),
			"unsigned":                   signer{"rs", jwt.SigningMethodNone, jwt.UnsafeAllowNoneSignatureType}.bearer(nil),
			"another key of that name":   newEC("es").bearer(nil),
			"another key":                newEC("unknown").bearer(nil),
			"HS256 with the public DER":  signer{"rs", jwt.SigningMethodHS256, der}.bearer(nil),
			"HS256 with the public PEM":  signer{"rs", jwt.SigningMethodHS256, pem.EncodeToMemory(&pem.Block{Type: "PUBLIC KEY", Bytes: der})}.bearer(nil),
			"meant for another audience": rs.bearer(jwt.MapClaims{"aud": "other"}),
			"without an audience":        rs.bearer(jwt.MapClaims{"aud": nil}),
			"of another issuer":          rs.bearer(jwt.MapClaims{"iss": "them"}),
		},
		403: {
			"without the scope":   rs.bearer(jwt.MapClaims{"scope": "reader read.all"}),
			"without any scope":   rs.bearer(jwt.MapClaims{"scope": nil}),
			"a scope with commas": rs.bearer(jwt.MapClaims{"scope": "other,read"}),
		},
	} {
		for name, header := range headers {
			a := s.do("GET /whoami", "", header)
			if !a.has(status, "") || strings.HasPrefix(a.Header.Get("WWW-Authenticate"), "Bearer") != (status == 401) {
				t.Errorf("%s: got %v, want %d", name, a, status)
			}
		}
	}
	s.want(s.do("GET /tally", "", "Authorization: Bearer a.b"), 200, "1")
	if log := s.log.String(); strings.Contains(log, "eyJ") || strings.Contains(log, "WARN") {
		t.Errorf("the log has a token or a warning")
	}
}

func TestWithKeysTheServerIsTheGateway(t *testing.T) {
	key := newEC("es")
	forged := []string{
		key.bearer(nil), "X-FourJs-Environment-Scopes: admin", "X-FourJs-Environment-sub: root",
		"X-FourJs-Environment-Variable-REMOTE_ADDR: forged", "X-FourJs-Environment-Variable-USER: forged",
	}
	s := serve(t, trusting(key))
	a := s.do("GET /whoami", "", forged...)
	for _, part := range []string{`"sub":"ada"`, `"Scope":"read"`, `"scopes":"other,read"`, `"Variable-REMOTE_ADDR":"127.0.0.1"`} {
		s.want(a, 200, part)
	}
	if strings.Contains(a.body, "forged") || strings.Contains(a.body, "root") {
		t.Errorf("a header of the client's is in the context: %s", a.body)
	}

	s = serve(t, trusting(key), func(s *site) { s.TrustScopeHeader = true })
	s.want(s.do("GET /whoami", "", forged...), 200, `"Scope":"admin"`)
	s.want(s.do("GET /whoami", "", key.bearer(nil)), 200, `"sub":"ada"`)
}

func TestAKeySetAtAURLIsCachedAndFollowsRotation(t *testing.T) {
	first, second := newEC("first"), newEC("second")
	var published atomic.Value
	var fetches atomic.Int32
	published.Store(keySet(first))
	issuer := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fetches.Add(1)
		_, _ = io.WriteString(w, published.Load().(string))
	}))
	defer issuer.Close()
	s := serve(t, func(s *site) { s.KeySet = issuer.URL })
	s.awaitLog("without --jwt-issuer")
	s.awaitLog("without --jwt-audience")
	for range 5 {
		s.want(s.do("GET /whoami", "", first.bearer(nil)), 200, "ada")
	}
	if n := fetches.Load(); n != 1 {
		t.Errorf("the key set was fetched %d times", n)
	}

	published.Store(keySet(second))
	s.want(s.do("GET /whoami", "", second.bearer(nil)), 200, "ada")
	s.want(s.do("GET /whoami", "", first.bearer(nil)), 401, "known key")

	issuer.Close()
	s.want(s.do("GET /whoami", "", newEC("third").bearer(nil)), 401, "known key")
	s.want(s.do("GET /whoami", "", second.bearer(nil)), 200, "ada")
}
