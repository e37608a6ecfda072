// Package com declares BDL's package com: the REST engine, the low-level HTTP
// server and the HTTP client.
package com

import "github.com/fgl/fgl/builtins"

// Package is the library com.
var Package = &builtins.Package{
	Name:        "com",
	Doc:         "Serves and calls HTTP.",
	Classes:     []*builtins.Class{engineClass, serviceRequestClass, requestClass, responseClass, partClass},
	Unsupported: []string{"WebService", "WebOperation", "TcpRequest", "TcpResponse", "APNS", "Util"},
}
