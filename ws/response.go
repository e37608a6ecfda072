package ws

import (
	"fmt"
	"io"
	"net/http"
	"os"
	"strconv"
	"strings"

	"github.com/fgl/fgl/ws/contract"
	"github.com/fgl/fgl/ws/trace"
	"github.com/fgl/fgl/ws/wire"
)

// Field is a header. Its name is sent as it is written.
type Field struct{ Name, Value string }

// Response is what a client gets.
type Response struct {
	Status int
	Phrase string // or "" for the standard one
	Media  string // the Content-Type, unless Header has one
	Header []Field
	Body   []byte

	files []insert
}

// insert is a file whose content stands at an offset of the body.
type insert struct {
	at   int
	file *os.File
	size int64
}

// AppendFile adds a file to the body. It is opened now, and read as it is sent.
func (r *Response) AppendFile(path string) error {
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if !info.Mode().IsRegular() {
		return fmt.Errorf("%s is not a file", path)
	}
	file, err := os.Open(path)
	if err == nil {
		r.files = append(r.files, insert{len(r.Body), file, info.Size()})
	}
	return err
}

func (r *Response) close() {
	for _, f := range r.files {
		_ = f.file.Close()
	}
}

// OneLine replaces the control characters of a text that goes into a header.
func OneLine(text string) string {
	isControl := func(b byte) bool { return b < ' ' && b != '\t' || b == 0x7f }
	var clean []byte
	for i := range len(text) {
		if isControl(text[i]) {
			if clean == nil {
				clean = []byte(text)
			}
			clean[i] = ' '
		}
	}
	if clean == nil {
		return text
	}
	return string(clean)
}

func validText(text string) string { return strings.ToValidUTF8(text, "\uFFFD") }

func (s *Server) send(w http.ResponseWriter, x *exchange) {
	reply, h := &x.reply, w.Header()
	h["Content-Type"] = nil // Otherwise net/http would guess one.
	length := int64(len(reply.Body))
	for _, f := range reply.files {
		length += f.size
	}
	hasBody := reply.Status != http.StatusNoContent && reply.Status != http.StatusNotModified
	if hasBody && reply.Media != "" {
		h["Content-Type"] = []string{OneLine(reply.Media)}
	}
	if hasBody && (length > selfMeasured || x.request.Method == http.MethodHead && length > 0) {
		h["Content-Length"] = []string{strconv.FormatInt(length, 10)}
	}
	for _, f := range reply.Header {
		addHeader(h, f, x.request.Method)
	}
	if s.logsRequests() || x.logged.Load() {
		h[requestIDHeader] = []string{x.requestID()}
	}
	phrase := OneLine(reply.Phrase)
	if phrase == "" {
		phrase = contract.Phrase(reply.Status)
	}
	if phrase != http.StatusText(reply.Status) {
		wire.SetPhrase(x.request, reply.Status, phrase)
	}
	if s.config.Trace {
		trace.Message(s.config.Stderr, "<", fmt.Sprint(x.request.Proto, " ", reply.Status, " ", phrase), h, reply.Body)
	}
	w.WriteHeader(reply.Status)
	if hasBody {
		reply.writeBody(w)
	}
}

// selfMeasured is a size up to which net/http sets Content-Length itself.
const selfMeasured = 1024

// addHeader keeps a name's letter case, but for the headers that net/http must
// find. The framing of the message is not the program's to choose.
func addHeader(h http.Header, f Field, method string) {
	value := OneLine(f.Value)
	switch canonical := http.CanonicalHeaderKey(f.Name); canonical {
	case "Transfer-Encoding", "Trailer":
	case "Content-Length":
		if method == http.MethodHead {
			h[canonical] = []string{value}
		}
	case "Content-Type", "Content-Disposition", "Connection", "Date":
		h[canonical] = []string{value}
	default:
		h[f.Name] = append(h[f.Name], value)
	}
}

// writeBody stops at an error, after which net/http closes the connection.
func (r *Response) writeBody(w io.Writer) {
	sent := 0
	for _, f := range r.files {
		if _, err := w.Write(r.Body[sent:f.at]); err != nil {
			return
		}
		if _, err := io.CopyN(w, f.file, f.size); err != nil {
			return
		}
		sent = f.at
	}
	_, _ = w.Write(r.Body[sent:])
}
