package ws

import (
	"bytes"
	"errors"
	"io"
	"net/http"
	"os"
	"time"

	"github.com/fgl/fgl/ws/wire"
)

// minRate is the bytes a second that a client must keep up, after its first stall timeout.
const minRate = 512

// firstBuffer is the most that is set aside for a body before its bytes arrive.
const firstBuffer = 64 << 10

// bodyReader reads a request's body within the server's limits. Its errors, but
// for io.EOF, are refusals.
type bodyReader struct {
	x       *exchange // nil if the request has no body
	source  io.Reader // decompressed
	control http.ResponseController
	limit   int64
	flag    string // that sets the limit
	read    int64
	held    int64 // bytes in memory, counted in the server's bodyBytes
	err     error
	data    []byte // the whole body, after readAll
}

// open sets a first deadline, which also bounds the skipping of a body that is not wanted.
func (b *bodyReader) open(x *exchange, w http.ResponseWriter) {
	b.x, b.control = x, *http.NewResponseController(w)
	b.source = wire.Decompress(x.request.Body, x.header("Content-Encoding"))
	b.extend(x.arrived)
}

func (b *bodyReader) extend(now time.Time) {
	if earned := b.x.arrived.Add(time.Duration(b.read/minRate) * time.Second); earned.Before(now) {
		now = earned
	}
	_ = b.control.SetReadDeadline(now.Add(time.Duration(b.x.server.stallTimeout.Load())))
}

// allow sets the limit, and refuses a body that announces more.
func (b *bodyReader) allow(limit int64, flag string) *refusal {
	if lower := b.x.server.maxLength.Load(); lower > 0 && lower < limit {
		limit, flag = lower, "the option maximumresponselength"
	}
	if b.limit, b.flag = limit, flag; b.x.request.ContentLength > limit {
		return tooLarge(limit, flag)
	}
	return nil
}

func tooLarge(limit int64, flag string) *refusal {
	return refuse(RequestTooLarge, http.StatusRequestEntityTooLarge, "the body is larger than %d bytes, the limit of %s", limit, flag)
}

func (b *bodyReader) Read(p []byte) (int, error) {
	if b.err != nil {
		return 0, b.err
	}
	if b.read > 0 {
		b.extend(time.Now())
	}
	n, err := b.source.Read(p)
	switch b.read += int64(n); {
	case b.read > b.limit:
		b.err = tooLarge(b.limit, b.flag)
	case err == nil || err == io.EOF:
		b.err = err
	case errors.Is(err, os.ErrDeadlineExceeded):
		b.err = refuse(unseen, http.StatusRequestTimeout, "the body arrives too slowly")
	default:
		b.err = refuse(HTTPError, http.StatusBadRequest, "the body is cut short, badly framed or badly compressed")
	}
	return n, b.err
}

// hold reads the body, or a part of it, into memory. Bytes are counted as they
// arrive, so clients that only announce much take nothing from others.
func (b *bodyReader) hold(source io.Reader, expected int64) ([]byte, *refusal) {
	server := b.x.server
	buffer := bytes.NewBuffer(make([]byte, 0, min(max(expected, 0)+1, firstBuffer)))
	for {
		if buffer.Available() == 0 {
			buffer.Grow(bytes.MinRead)
		}
		space := buffer.AvailableBuffer()
		n, err := source.Read(space[:cap(space)])
		buffer.Write(space[:n])
		b.held += int64(n)
		switch all := server.bodyBytes.Add(int64(n)); {
		case b.held > server.config.MaxBody:
			return nil, tooLarge(server.config.MaxBody, "--max-body")
		case all > max(server.config.MaxQueueBytes, server.config.MaxBody):
			return nil, unavailable("the bodies that are waiting fill the limit of --max-queue-bytes")
		case err == io.EOF:
			return buffer.Bytes(), nil
		case err != nil:
			return nil, readFailure(err)
		}
	}
}

// readFailure explains an error of the body, or else of the multipart reader above it.
func readFailure(err error) *refusal {
	if r, refused := errors.AsType[*refusal](err); refused {
		return r
	}
	return badBody("the multipart body is malformed or cut short")
}

func (b *bodyReader) readAll() (r *refusal) {
	if b.x == nil {
		return nil
	}
	if r = b.allow(b.x.server.config.MaxBody, "--max-body"); r == nil {
		b.data, r = b.hold(b, b.x.request.ContentLength)
	}
	return r
}
