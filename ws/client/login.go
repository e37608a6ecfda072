package client

import (
	"crypto/md5"
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"net/http"
	"regexp"
	"strings"
)

// Login is a user's credentials.
type Login struct {
	Name, Password string
	Scheme         string // Basic, Digest, or "" for the one that the server asks for
	Realm          string // or "" for any
}

func (l *Login) isDigest() bool { return strings.EqualFold(l.Scheme, "Digest") }

func (l *Login) basic() string {
	return "Basic " + base64.StdEncoding.EncodeToString([]byte(l.Name+":"+l.Password))
}

// upFront gives the Authorization header that needs no challenge, or "".
func (l *Login) upFront() string {
	if l != nil && strings.EqualFold(l.Scheme, "Basic") {
		return l.basic()
	}
	return ""
}

// answer gives the Authorization header for a challenge, or "" if it cannot meet one.
func (l *Login) answer(challenged *http.Response) string {
	parameter := regexp.MustCompile(`(\w+)=(?:"([^"]*)"|([^,\s]*))`)
	for _, challenge := range challenged.Header.Values("WWW-Authenticate") {
		scheme, rest, _ := strings.Cut(challenge, " ")
		asked := map[string]string{}
		for _, match := range parameter.FindAllStringSubmatch(rest, -1) {
			asked[strings.ToLower(match[1])] = match[2] + match[3]
		}
		switch {
		case l.Realm != "" && l.Realm != asked["realm"]:
		case strings.EqualFold(scheme, "Digest") && (l.Scheme == "" || l.isDigest()):
			if answer := l.digest(challenged.Request, asked); answer != "" {
				return answer
			}
		case strings.EqualFold(scheme, "Basic") && l.Scheme == "":
			return l.basic()
		}
	}
	return ""
}

// digest follows RFC 7616, with MD5 or SHA-256.
func (l *Login) digest(r *http.Request, asked map[string]string) string {
	algorithm := strings.ToUpper(asked["algorithm"])
	if algorithm != "" && algorithm != "MD5" && algorithm != "SHA-256" {
		return ""
	}
	hash := func(parts ...string) string {
		text := []byte(strings.Join(parts, ":"))
		if algorithm == "SHA-256" {
			return fmt.Sprintf("%x", sha256.Sum256(text))
		}
		return fmt.Sprintf("%x", md5.Sum(text))
	}
	uri := r.URL.RequestURI()
	user, target := hash(l.Name, asked["realm"], l.Password), hash(r.Method, uri)
	header := fmt.Sprintf("Digest username=%q, realm=%q, nonce=%q, uri=%q", l.Name, asked["realm"], asked["nonce"], uri)
	if opaque, given := asked["opaque"]; given {
		header += fmt.Sprintf(", opaque=%q", opaque)
	}
	if algorithm != "" {
		header += ", algorithm=" + algorithm
	}
	if asked["qop"] == "" {
		return header + fmt.Sprintf(", response=%q", hash(user, asked["nonce"], target))
	}
	const count = "00000001"
	nonce := rand.Text()
	return header + fmt.Sprintf(", qop=auth, nc=%s, cnonce=%q, response=%q", count, nonce, hash(user, asked["nonce"], count, nonce, "auth", target))
}
