package com

import (
	"net"
	"net/http"
	"net/url"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/ws/client"
	"github.com/fgl/fgl/ws/contract"
)

// request is a com.HttpRequest.
type request struct {
	draft
	client.Request
	proxy      string // HOST:PORT
	proxyLogin *url.Userinfo
	call       *client.Call // whose response has not been taken
}

var requestClass = &builtins.Class{
	Name: "HttpRequest",
	Doc:  "A request to an HTTP server. The methods that send it do not wait for the response. A timeout is in seconds, and -1 is none.",
	Static: []builtins.Func{{
		Sig: "Create(url STRING) RETURNS com.HttpRequest",
		Doc: "Makes a GET request for an http or https URL, or for `alias://name`, the FGLPROFILE entry `ws.name.url`.",
		Run: newRequest,
	}},
	Methods: []builtins.Func{{
		Sig: "setMethod(method STRING)", Doc: "Chooses the verb.",
		Run: builtins.On(func(r *request, c *builtins.Call) error {
			verb := strings.ToUpper(strings.TrimSpace(c.String(0)))
			if !contract.IsToken(verb) {
				return diag.HTTPFeature.Errorf("%q is not an HTTP method", verb)
			}
			r.Method = verb
			return nil
		}),
	}, {
		Sig: "setHeader(name STRING, value STRING)", Doc: "Sets a header. A Content-Encoding of gzip or deflate compresses the body.",
		Run: builtins.On(func(r *request, c *builtins.Call) error { return r.header.set(c) }),
	}, {
		Sig: "removeHeader(name STRING)", Doc: "Removes a header.",
		Run: change(func(r *request, c *builtins.Call) { r.header = r.header.without(c.String(0)) }),
	}, {
		Sig: "clearHeaders()", Doc: "Removes all headers.",
		Run: change(func(r *request, _ *builtins.Call) { r.header = nil }),
	}, {
		Sig: "setVersion(version STRING)", Doc: "Takes 1.0 or 1.1. Either way the request is HTTP/1.1, and never chunked.",
		Run: checkVersion,
	}, {
		Sig: "setBodyChunk(val BOOLEAN)", Doc: "Changes nothing, since a body always has a Content-Length.",
		Run: func(*builtins.Call) error { return nil },
	}, {
		Sig: "setCharset(charset STRING)", Doc: "Chooses the charset of a text, which is otherwise UTF-8.",
		Run: builtins.On(func(r *request, c *builtins.Call) error { return r.setCharset(c) }),
	}, {
		Sig: "setTimeOut(timeout INTEGER)", Doc: "Limits each wait for the server to read or write.",
		Run: change(func(r *request, c *builtins.Call) { r.Timeout = max(seconds(c.Int(0)), 0) }),
	}, {
		Sig: "setConnectionTimeOut(timeout INTEGER)", Doc: "Limits the wait for a connection.",
		Run: change(func(r *request, c *builtins.Call) { r.Route.ConnectionTimeout = max(seconds(c.Int(0)), 0) }),
	}, {
		Sig: "setKeepConnection(keep INTEGER)", Doc: "Keeps the connection open for further requests.",
		Run: change(func(r *request, c *builtins.Call) { r.Keep = c.Bool(0) }),
	}, {
		Sig: "setAutoReply(val INTEGER)", Doc: "With FALSE, a GET or HEAD does not follow redirects and challenges.",
		Run: change(func(r *request, c *builtins.Call) { r.Follow = c.Bool(0) }),
	}, {
		Sig: "setAutoCookies(val INTEGER)", Doc: "Remembers the server's cookies until the program ends, and sends them back.",
		Run: change(func(r *request, c *builtins.Call) { r.Cookies = c.Bool(0) }),
	}, {
		Sig: "setMaximumResponseLength(length INTEGER)", Doc: "Limits the response's body, in KB. -1 is no limit.",
		Run: change(func(r *request, c *builtins.Call) { r.MaxLength = int64(max(c.Int(0), 0)) << 10 }),
	}, {
		Sig: "setAuthentication(login STRING, pass STRING, scheme STRING, realm STRING)",
		Doc: "Sets credentials for the scheme Basic or Digest. With a NULL scheme they are sent only when the server asks.",
		Run: builtins.On(func(r *request, c *builtins.Call) (err error) {
			r.Login, err = login(c, "Basic", "Digest")
			return err
		}),
	}, {
		Sig: "clearAuthentication()", Doc: "Forgets the credentials.",
		Run: change(func(r *request, _ *builtins.Call) { r.Login = nil }),
	}, {
		Sig: "setProxy(host STRING, port INTEGER)", Doc: "Sends the request through a proxy.",
		Run: change(func(r *request, c *builtins.Call) {
			if r.proxy = ""; c.String(0) != "" {
				r.proxy = net.JoinHostPort(c.String(0), c.Locale.Text(c.Args[1]))
			}
		}),
	}, {
		Sig: "setProxyAuthentication(login STRING, pass STRING, scheme STRING, realm STRING)", Doc: "Sets Basic credentials for the proxy.",
		Run: builtins.On(func(r *request, c *builtins.Call) error {
			l, err := login(c, "Basic")
			if l != nil {
				r.proxyLogin = url.UserPassword(l.Name, l.Password)
			}
			return err
		}),
	}, {
		Sig: "clearProxyAuthentication()", Doc: "Forgets the credentials for the proxy.",
		Run: change(func(r *request, _ *builtins.Call) { r.proxyLogin = nil }),
	}, {
		Sig: "setCertificateAndKey(certificate STRING, privateKey STRING)", Doc: "Names the PEM files that identify this client.",
		Run: change(func(r *request, c *builtins.Call) {
			r.Route.Certificate, r.Route.Key = c.Host.Env().Path(c.String(0)), c.Host.Env().Path(c.String(1))
		}),
	}, {
		Sig: "clearCertificateAndKey()", Doc: "Forgets the client's certificate.",
		Run: change(func(r *request, _ *builtins.Call) { r.Route.Certificate, r.Route.Key = "", "" }),
	}, {
		Sig: "setVerifyServer(val INTEGER)", Doc: "With FALSE, accepts any certificate from the server.",
		Run: change(func(r *request, c *builtins.Call) { r.Route.Unverified = !c.IsNull(0) && !c.Bool(0) }),
	}, {
		Sig: "clearVerifyServer()", Doc: "Verifies the server's certificate again.",
		Run: change(func(r *request, _ *builtins.Call) { r.Route.Unverified = false }),
	}, {
		Sig: "setMultipartType(type STRING, start STRING, boundary STRING)", Doc: "Makes the request multipart. What is sent becomes its first part.",
		Run: builtins.On(func(r *request, c *builtins.Call) error { return r.setMultipart(c) }),
	}, {
		Sig: "addPart(p com.HttpPart)", Doc: "Adds a part after the first.",
		Run: builtins.On(func(r *request, c *builtins.Call) error { return r.addPart(c) }),
	}, {
		Sig: "doRequest()", Doc: "Sends the request without a body.",
		Run: sending(func(*request, *builtins.Call) (payload, error) { return payload{}, nil }),
	}, {
		Sig: "doTextRequest(data STRING)", Doc: "Sends a text, which must not be empty.",
		Run: sending(func(_ *request, c *builtins.Call) (payload, error) {
			if c.String(0) == "" {
				return payload{}, diag.HTTPFeature.Errorf("the text is NULL or empty; doRequest sends a request without a body")
			}
			return textPayload(c.String(0)), nil
		}),
	}, {
		Sig: "doDataRequest(data BYTE)", Doc: "Sends bytes.",
		Run: sending(func(_ *request, c *builtins.Call) (payload, error) { return dataPayload(c.Args[0]) }),
	}, {
		Sig: "doFileRequest(filename STRING)", Doc: "Sends a file.",
		Run: sending(func(_ *request, c *builtins.Call) (payload, error) { return filePayload(c, 0) }),
	}, {
		Sig: "doXmlRequest(data xml.DomDocument)", Doc: "Sends an XML document.",
		Run: sending(func(_ *request, c *builtins.Call) (payload, error) { return xmlPayload(c, 0) }),
	}, {
		Sig: "doFormEncodedRequest(query STRING, utf8 INTEGER)",
		Doc: "Encodes `a=1&b=2`, where a doubled `&` or `=` stands for itself, and sends it as the body, or as the query of a GET.",
		Run: builtins.On(sendForm),
	}, {
		Sig: "beginJSONRequest() RETURNS json.JSONWriter", Doc: "Gives a writer of the body.",
		Run: builtins.On(func(r *request, c *builtins.Call) error { return r.beginJSON(c) }),
	}, {
		Sig: "endJSONRequest(writer json.JSONWriter)", Doc: "Sends what was written.",
		Run: sending((*request).endJSON),
	}, {
		Sig: "beginXmlRequest() RETURNS xml.StaxWriter", Doc: "Gives a writer of the body.",
		Run: builtins.On((*request).beginXML),
	}, {
		Sig: "endXmlRequest(writer xml.StaxWriter)", Doc: "Sends what was written.",
		Run: sending((*request).endXML),
	}, {
		Sig: "getResponse() RETURNS com.HttpResponse", Doc: "Waits for the response, whatever its status.",
		Run: builtins.On(receive),
	}, {
		Sig: "getAsyncResponse() RETURNS com.HttpResponse", Doc: "Gives the response if it has arrived, or else NULL.",
		Run: builtins.On(func(r *request, c *builtins.Call) error {
			if r.call != nil && !r.call.Done() {
				return c.Return(values.Null())
			}
			return receive(r, c)
		}),
	}},
	Unsupported: []string{"setCipher", "clearCipher"},
}

func newRequest(c *builtins.Call) error {
	env, address := c.Host.Env(), strings.TrimSpace(c.String(0))
	if alias, isAlias := strings.CutPrefix(address, "alias://"); isAlias {
		if address = env.Profile.String("ws." + alias + ".url"); address == "" {
			return diag.HTTPOperation.Errorf("FGLPROFILE has no entry ws.%s.url", alias)
		}
	}
	address = strings.ReplaceAll(address, " ", "%20")
	u, err := url.Parse(address)
	if err != nil || u.Scheme != "http" && u.Scheme != "https" || u.Host == "" {
		return diag.HTTPOperation.Errorf("the URL must be well formed, and start with http:// or https:// and a host")
	}
	r := &request{proxy: profileProxy(env, u), Request: client.Request{
		Method: http.MethodGet, URL: address, Follow: true,
		Cookies:   numberOption(c.Host, optionCookies) != 0,
		Timeout:   max(seconds(numberOption(c.Host, optionTimeout)), 0),
		MaxLength: int64(max(numberOption(c.Host, optionMaxLength), 0)) << 10,
		Route: client.Route{
			ConnectionTimeout: max(seconds(numberOption(c.Host, optionConnectTimeout)), 0),
			Authorities:       env.Path(env.Profile.String("security.global.ca")),
			Certificate:       env.Path(env.Profile.String("security.global.certificate")),
			Key:               env.Path(env.Profile.String("security.global.privatekey")),
		},
	}}
	return c.Return(values.Object(r))
}

// profileProxy gives the proxy that FGLPROFILE names for a URL, or "".
func profileProxy(env *builtins.Env, u *url.URL) string {
	for direct := range strings.SplitSeq(env.Profile.String("proxy."+u.Scheme+".list"), ";") {
		if direct = strings.TrimSpace(direct); direct != "" && strings.HasPrefix(u.Hostname(), direct) {
			return ""
		}
	}
	return env.Profile.String("proxy." + u.Scheme + ".location")
}

// login reads the arguments (login, pass, scheme, realm).
func login(c *builtins.Call, schemes ...string) (*client.Login, error) {
	l := &client.Login{Name: c.String(0), Password: c.String(1), Scheme: c.String(2), Realm: c.String(3)}
	if strings.EqualFold(l.Scheme, "Anonymous") {
		l.Scheme = ""
	}
	for _, scheme := range append(schemes, "") {
		if strings.EqualFold(scheme, l.Scheme) {
			return l, nil
		}
	}
	return nil, diag.HTTPFeature.Errorf("the authentication scheme must be %s, not %s", strings.Join(schemes, " or "), l.Scheme)
}
