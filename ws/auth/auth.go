// Package auth verifies Bearer tokens against a JSON Web Key Set.
package auth

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/MicahParks/keyfunc/v3"
	"github.com/golang-jwt/jwt/v5"
	"golang.org/x/time/rate"
)

// A key set at a URL is read again at this interval, and, within a rate, when a
// token names a key that it lacks.
const (
	refreshInterval   = 10 * time.Minute
	unknownKeyPause   = 10 * time.Second
	unknownKeyBurst   = 3
	unknownKeyTimeout = 5 * time.Second
	fetchTimeout      = 10 * time.Second
)

// Options say which tokens are accepted.
type Options struct {
	KeySet           string // a file, or an http or https URL
	Issuer, Audience string // not checked if empty
	// OnRefreshError reports that the key set at a URL could not be read again.
	// The keys that are known stay in use.
	OnRefreshError func(error)
}

// Verifier checks tokens. It is safe for concurrent use.
type Verifier struct {
	keys   keyfunc.Keyfunc
	parser *jwt.Parser
}

// Caller is whom a token stands for.
type Caller struct {
	Subject string
	Scopes  []string
}

// New reads the key set. One at a URL is kept up to date until ctx ends.
func New(ctx context.Context, o Options) (*Verifier, error) {
	keys, err := readKeys(ctx, o)
	if err != nil {
		return nil, fmt.Errorf("cannot read the key set %s: %w", o.KeySet, err)
	}
	if all, err := keys.Storage().KeyReadAll(ctx); err != nil || len(all) == 0 {
		return nil, fmt.Errorf(`the key set %s has no usable key in its "keys" list`, o.KeySet)
	}
	rules := []jwt.ParserOption{jwt.WithValidMethods([]string{"RS256", "ES256", "EdDSA"}), jwt.WithExpirationRequired()}
	if o.Issuer != "" {
		rules = append(rules, jwt.WithIssuer(o.Issuer))
	}
	if o.Audience != "" {
		rules = append(rules, jwt.WithAudience(o.Audience))
	}
	return &Verifier{keys: keys, parser: jwt.NewParser(rules...)}, nil
}

func readKeys(ctx context.Context, o Options) (keyfunc.Keyfunc, error) {
	if !strings.HasPrefix(o.KeySet, "http://") && !strings.HasPrefix(o.KeySet, "https://") {
		data, err := os.ReadFile(o.KeySet)
		if err != nil {
			return nil, err
		}
		return keyfunc.NewJWKSetJSON(data)
	}
	return keyfunc.NewDefaultOverrideCtx(ctx, []string{o.KeySet}, keyfunc.Override{
		HTTPTimeout:               fetchTimeout,
		NoErrorReturnFirstHTTPReq: new(false),
		RateLimitWaitMax:          unknownKeyTimeout,
		RefreshInterval:           refreshInterval,
		RefreshUnknownKID:         rate.NewLimiter(rate.Every(unknownKeyPause), unknownKeyBurst),
		RefreshErrorHandlerFunc: func(string) func(context.Context, error) {
			return func(_ context.Context, err error) { o.OnRefreshError(err) }
		},
	})
}

// Verify checks a token. Its error may be shown to the caller.
func (v *Verifier) Verify(token string) (Caller, error) {
	claims := jwt.MapClaims{}
	if _, err := v.parser.ParseWithClaims(token, claims, v.keys.Keyfunc); err != nil {
		return Caller{}, explain(err)
	}
	subject, _ := claims["sub"].(string)
	return Caller{Subject: subject, Scopes: append(scopes(claims["scope"]), scopes(claims["scp"])...)}, nil
}

func explain(err error) error {
	for _, known := range []error{
		jwt.ErrTokenMalformed, jwt.ErrTokenExpired, jwt.ErrTokenNotValidYet, jwt.ErrTokenInvalidAudience, jwt.ErrTokenInvalidIssuer,
	} {
		if errors.Is(err, known) {
			return known
		}
	}
	if errors.Is(err, jwt.ErrTokenRequiredClaimMissing) {
		return errors.New("token lacks its exp, iss or aud claim")
	}
	return errors.New("token is not signed with RS256, ES256 or EdDSA by a known key")
}

// scopes reads a claim that is a list, or a text with blanks between its items.
func scopes(claim any) []string {
	if text, isText := claim.(string); isText {
		return strings.Fields(text)
	}
	var names []string
	list, _ := claim.([]any)
	for _, item := range list {
		if name, isText := item.(string); isText {
			names = append(names, name)
		}
	}
	return names
}
