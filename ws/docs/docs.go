// Package docs serves the page on which a person reads a service's operations and
// tries them. The page and its files are embedded, and share the service's URL:
// "?docs" is the page and "?docs=NAME" a file, so they work behind any proxy.
package docs

import (
	"bytes"
	"compress/gzip"
	_ "embed" // for the script
	"fmt"
	"html"
	"io"
	"mime"
	"net/http"
	"net/url"
	"path"
	"strings"

	"github.com/swaggest/swgui/v5/static"
)

//go:embed page.js
var script string

// policy lets the page load only its own files. It may call any address, since
// the document's server may be a proxy.
const policy = "default-src 'self'; img-src 'self' data:; style-src 'self' 'unsafe-inline'; connect-src *; frame-ancestors 'none'"

const page = `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>%s</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="?docs=swagger-ui.css">
<style>body { margin: 0 } nav { font-family: sans-serif; text-align: center } nav a { display: inline-block; padding: 1em }</style>
</head>
<body data-version="%s">
<nav>%s</nav>
<main id="docs"></main>
<script src="?docs=swagger-ui-bundle.js"></script>
<script src="?docs=page.js"></script>
</body>
</html>
`

// Page is the page of one service.
type Page struct {
	Title    string
	Version  string // the one that is shown
	Versions []string
}

// Serve sends the page, or the file that the query names, and gives the status.
func (p Page) Serve(w http.ResponseWriter, r *http.Request) int {
	h := w.Header()
	switch name := r.URL.Query().Get("docs"); name {
	case "":
		var links strings.Builder
		for _, v := range p.Versions {
			fmt.Fprintf(&links, `<a href="?docs&amp;version=%s">%s</a>`, url.QueryEscape(v), html.EscapeString(v))
		}
		h.Set("Content-Type", "text/html; charset=utf-8")
		h.Set("Content-Security-Policy", policy)
		fmt.Fprintf(w, page, html.EscapeString(p.Title), html.EscapeString(p.Version), links.String())
	case "page.js":
		h.Set("Content-Type", "text/javascript; charset=utf-8")
		_, _ = io.WriteString(w, script)
	default:
		return sendPacked(w, r, name)
	}
	return http.StatusOK
}

// sendPacked sends one of Swagger UI's files, which are stored compressed.
func sendPacked(w http.ResponseWriter, r *http.Request, name string) int {
	packed, err := static.FS.ReadFile(name + ".gz")
	var plain io.Reader
	if err == nil {
		plain, err = gzip.NewReader(bytes.NewReader(packed))
	}
	if err != nil {
		http.NotFound(w, r)
		return http.StatusNotFound
	}
	h := w.Header()
	h.Set("Content-Type", mime.TypeByExtension(path.Ext(name)))
	h.Set("Cache-Control", "max-age=3600")
	h.Set("Vary", "Accept-Encoding")
	if strings.Contains(r.Header.Get("Accept-Encoding"), "gzip") {
		h.Set("Content-Encoding", "gzip")
		_, _ = w.Write(packed)
	} else {
		_, _ = io.Copy(w, plain)
	}
	return http.StatusOK
}
