// Package contract turns the attributes of a module into a validated REST service.
//
// The checker reports the errors of [Build], and the server and the OpenAPI
// writer read its result, so the three agree. A Service is immutable.
package contract

import (
	"slices"

	"github.com/fgl/fgl/types"
)

// Service is what one module publishes.
type Service struct {
	Module     *types.Module
	Operations []*Operation
	Context    *types.Var // the WSContext dictionary, or nil
	Info       *types.Var // the WSInfo record, or nil
	Scopes     []string   // of the module
	// Version is the module's default version, and Versions are all that the
	// module names, sorted. Without any, the service is not versioned.
	Version     string
	Versions    []string
	VersionMode VersionMode
	Before      Callbacks // WSPreProcessing
	After       Callbacks // WSPostProcessing
}

// VersionMode says where a request names its version.
type VersionMode string

// The modes, as WSVersionMode spells them.
const (
	VersionInURI    VersionMode = "uri"
	VersionInQuery  VersionMode = "query"
	VersionInHeader VersionMode = "header"
)

// VersionParameter is the query parameter or header that names a version.
const VersionParameter = "api-version"

// Callbacks are the functions that run on one side of every operation.
type Callbacks struct {
	Status *types.Func           // gives 0, or the status that ends the request
	Values map[Place]*types.Func // rewrite a query, path or header value
	Bodies []*types.Func         // rewrite a body of their parameter's type
}

// Operation is a function with a verb.
type Operation struct {
	Func     *types.Func
	Verb     string
	Path     string
	Segments []Segment
	// Inputs are the parameters and Outputs the returns. InBodies and OutBodies
	// are those of them that travel in the body.
	Inputs, Outputs     []*Value
	InBodies, OutBodies []*Value

	Status    int    // on success
	Phrase    string // of WSRetCode, or ""
	AnyStatus bool   // WSRetCode="2XX"
	Throws    []Throw
	Scopes    []string // its own, which replace the module's
	Versions  []string // without "default"
	Fallback  bool     // it serves each version that has no operation of its own

	ID, Summary, Description string
	Tags                     []string
}

// Segment is the part of a path between two slashes. Its Literals surround its
// templates, so there is one more of them.
type Segment struct {
	Literals  []string
	Templates []*Value
}

// Throw is an entry of WSThrows.
type Throw struct {
	Status int
	Phrase string     // the entry's text, or the WSError text of Var
	Var    *types.Var // or nil
}

// Throw finds the entry for a status, or gives nil.
func (op *Operation) Throw(status int) *Throw {
	for i := range op.Throws {
		if op.Throws[i].Status == status {
			return &op.Throws[i]
		}
	}
	return nil
}

// InVersion gives the operations that answer for a version.
func (s *Service) InVersion(version string) []*Operation {
	specific := map[string]bool{}
	for _, op := range s.Operations {
		if slices.Contains(op.Versions, version) {
			specific[op.shape()] = true
		}
	}
	return slices.DeleteFunc(slices.Clone(s.Operations), func(op *Operation) bool {
		return !slices.Contains(op.Versions, version) && (!op.Fallback || specific[op.shape()])
	})
}

// Place is where a value travels.
type Place uint8

// The places.
const (
	InBody Place = iota
	InPath
	InQuery
	InHeader
	InCookie
)

// String gives the place as OpenAPI names it.
func (p Place) String() string { return [...]string{"body", "path", "query", "header", "cookie"}[p] }

// Value is a parameter or a return.
type Value struct {
	Index       int // among the parameters, or the returns
	Name        string
	Type        *types.Type
	Place       Place
	Optional    bool
	Description string

	Attachment  bool
	FilePattern string // of WSAttachment
	Restricted  bool   // it has WSMedia
	// A header return is sent on success if OnSuccess is set, and with the
	// statuses of OnErrors.
	OnSuccess bool
	OnErrors  []int

	media [formats][]string
}
