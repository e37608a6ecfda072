package document

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"
)

const (
	maxSize      = 128 << 20
	maxFiles     = 10_000
	maxRefChain  = 100
	fetchTimeout = 2 * time.Minute
)

// Access says how to reach a document at a URL. The zero value sends no credentials.
type Access struct {
	Token           string
	Login, Password string
	Proxy           *url.URL // nil follows HTTP_PROXY and its kin
}

type file struct {
	*library
	name     string   // for messages; the path of a local file
	address  *url.URL // nil for a local file
	referred bool     // it is not the document that was asked for
	root     *Node
}

// library is the files of one document.
type library struct {
	Access
	files map[string]*file
}

// IsURL reports a location that is fetched, and not opened.
func IsURL(location string) bool {
	scheme, _, found := strings.Cut(strings.ToLower(location), "://")
	return found && (scheme == "http" || scheme == "https")
}

// Load reads the document in a file or at a URL. Its errors are of type *[Problem].
func Load(location string, access Access) (*Node, error) {
	return (&library{access, map[string]*file{}}).load(location)
}

func (l *library) load(location string) (*Node, error) {
	if !IsURL(location) && location != "" {
		location = filepath.Clean(location)
	}
	if f := l.files[location]; f != nil {
		return f.root, nil
	}
	f := &file{library: l, name: location, referred: len(l.files) > 0}
	data, err := f.read()
	if err != nil {
		return nil, &Problem{f.name, err.Error()}
	}
	if err := f.parse(data); err != nil {
		return nil, err
	}
	l.files[location] = f
	return f.root, nil
}

func (f *file) read() ([]byte, error) {
	source, err := f.open()
	if cause, wraps := errors.AsType[*url.Error](err); wraps {
		return nil, cause.Err // The URL in the message may hold a password.
	} else if err != nil {
		return nil, err
	}
	defer source.Close()
	data, err := io.ReadAll(io.LimitReader(source, maxSize+1))
	if len(data) > maxSize {
		return nil, fmt.Errorf("the document is larger than %d MB", maxSize>>20)
	}
	return data, err
}

func (f *file) open() (io.ReadCloser, error) {
	if len(f.files) >= maxFiles {
		return nil, fmt.Errorf("the document has more than %d files", maxFiles)
	}
	if !IsURL(f.name) {
		return os.Open(f.name)
	}
	request, err := http.NewRequest(http.MethodGet, f.name, nil)
	if err != nil {
		return nil, err
	}
	f.name, f.address = request.URL.Redacted(), request.URL
	if f.Token != "" {
		request.Header.Set("Authorization", "Bearer "+f.Token)
	} else if f.Login != "" {
		request.SetBasicAuth(f.Login, f.Password)
	}
	transport := &http.Transport{Proxy: http.ProxyFromEnvironment, DisableKeepAlives: true}
	if f.Proxy != nil {
		transport.Proxy = http.ProxyURL(f.Proxy)
	}
	response, err := (&http.Client{Transport: transport, Timeout: fetchTimeout}).Do(request)
	if err != nil {
		return nil, err
	}
	if response.StatusCode != http.StatusOK {
		_ = response.Body.Close()
		return nil, fmt.Errorf("the server answered %s", response.Status)
	}
	return response.Body, nil
}

// Absolute completes a URL that is relative to the node's document, if that has a URL.
func (n *Node) Absolute(address string) string {
	relative, err := url.Parse(cmp.Or(address, "/"))
	if base := n.document.address; base != nil && err == nil && !relative.IsAbs() {
		whole := base.ResolveReference(relative)
		whole.User = nil
		return whole.String()
	}
	return address
}

// locate gives the location of a file that this one refers to. A document from a
// server reaches only that server, and a local one only local files.
func (f *file) locate(reference *url.URL) (string, error) {
	if f.address == nil {
		if reference.IsAbs() || reference.Host != "" {
			return "", errors.New("a local document can refer only to local files")
		}
		return filepath.Join(filepath.Dir(f.name), filepath.FromSlash(reference.Path)), nil
	}
	whole := f.address.ResolveReference(reference)
	if whole.Scheme != f.address.Scheme || whole.Host != f.address.Host {
		return "", errors.New("a document can refer only to files of its own server")
	}
	return whole.String(), nil
}

// Lookup gives the node that a reference in this node's file points to.
func (n *Node) Lookup(reference string) (*Node, error) {
	fail := func(cause any) (*Node, error) {
		return nil, &Problem{n.Place(), fmt.Sprintf("the reference '%s' cannot be followed: %v", reference, cause)}
	}
	location, pointer, _ := strings.Cut(reference, "#")
	target := n.document.root
	if location != "" {
		address, err := url.Parse(location)
		if err == nil {
			location, err = n.document.locate(address)
		}
		if err == nil {
			target, err = n.document.load(location)
		}
		if p, is := errors.AsType[*Problem](err); is {
			return fail(p.Place + ": " + p.Reason)
		} else if err != nil {
			return fail(err)
		}
	}
	if decoded, err := url.PathUnescape(pointer); err == nil {
		pointer = decoded
	}
	if pointer != "" && pointer[0] != '/' {
		return fail("anchors are not supported")
	}
	for _, step := range strings.Split(pointer, "/")[1:] {
		if i, err := strconv.Atoi(step); err == nil && i >= 0 && i < len(target.Items()) {
			target = target.items[i]
		} else if target = target.Get(strings.ReplaceAll(strings.ReplaceAll(step, "~1", "/"), "~0", "~")); target == nil {
			return fail("nothing is there")
		}
	}
	return target, nil
}

// Follow gives the node itself, or the end of its chain of $ref.
func (n *Node) Follow() (_ *Node, err error) {
	start := n
	for range maxRefChain {
		if n.Get("$ref").Kind() != String {
			return n, nil
		}
		if n, err = n.Lookup(n.Get("$ref").text); err != nil {
			return nil, err
		}
	}
	return nil, &Problem{start.Place(), "the references run in a circle"}
}

// Equal reports nodes with the same content.
func (n *Node) Equal(other *Node) bool { return n.equal(other, map[[2]*Node]bool{}) }

func (n *Node) equal(other *Node, known map[[2]*Node]bool) bool {
	if n == other || known[[2]*Node{n, other}] {
		return true
	}
	if n == nil || other == nil || n.kind != other.kind || n.text != other.text || len(n.items) != len(other.items) ||
		n.document != other.document {
		return false
	}
	for i, item := range n.items {
		if n.kind == Object && n.names[i] != other.names[i] || !item.equal(other.items[i], known) {
			return false
		}
	}
	known[[2]*Node{n, other}] = true
	return true
}
