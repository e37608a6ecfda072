package ws

import (
	"fmt"
	"net/http"
	"strconv"

	"github.com/fgl/fgl/codec/jsontree"
	"github.com/fgl/fgl/ws/contract"
)

// Code is what ProcessServices tells the program, as Genero numbers it.
type Code int

// The codes.
const (
	Served          Code = 0
	Unhandled       Code = 1 // the program must answer the request
	TimedOut        Code = -1
	Stopped         Code = -2
	Interrupted     Code = -4
	HTTPError       Code = -8
	RequestTooLarge Code = -14
	NotStarted      Code = -15
	Unanswered      Code = -16
	BadBody         Code = -23
	NoOperation     Code = -30
	Flushed         Code = -31
	BadResult       Code = -32
	NoMatch         Code = -35
	BadParameter    Code = -36
	BadDocument     Code = -38
	WrongMedia      Code = -39
	Forbidden       Code = -40
	UnknownVersion  Code = -41
	BadFileName     Code = -42

	unseen Code = 2 // the program is not told
)

// refusal is an error that the server answers with a problem document (RFC 9457).
type refusal struct {
	code   Code
	status int
	phrase string // or "" for the standard one
	detail string
	header []Field
	as400  bool  // the status line is Genero's for a routing failure
	cause  error // for the log alone
}

func refuse(code Code, status int, format string, args ...any) *refusal {
	return &refusal{code: code, status: status, detail: fmt.Sprintf(format, args...)}
}

func badParameter(format string, args ...any) *refusal {
	return refuse(BadParameter, http.StatusBadRequest, format, args...)
}

func badBody(format string, args ...any) *refusal {
	return refuse(BadBody, http.StatusBadRequest, format, args...)
}

func unavailable(format string, args ...any) *refusal {
	return refuse(unseen, http.StatusServiceUnavailable, format, args...).with("Retry-After", "1")
}

// internal hides its cause from the client.
func internal(code Code, cause error, detail string) *refusal {
	return &refusal{code: code, status: http.StatusInternalServerError, detail: detail, cause: cause}
}

func (r *refusal) Error() string { return r.detail }

func (r *refusal) with(name, value string) *refusal {
	r.header = append(r.header, Field{name, value})
	return r
}

func (r *refusal) saying(phrase string) *refusal {
	r.phrase = phrase
	return r
}

func (r *refusal) response() Response {
	status, phrase := r.status, r.phrase
	if r.as400 {
		status, phrase = http.StatusBadRequest, "No matching Rest operation found"
	}
	problem := new(jsontree.Object).Put("title", contract.Phrase(status)).
		Put("status", jsontree.Number(strconv.Itoa(status))).Put("detail", validText(r.detail))
	body, _ := jsontree.Append(nil, problem) // It is flat.
	return Response{Status: status, Phrase: phrase, Header: r.header, Media: "application/problem+json", Body: body}
}
