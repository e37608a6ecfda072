package delimited

import (
	"bufio"
	"bytes"
	"errors"
	"io"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

// MaxRecord is the most bytes in a line or a record.
const MaxRecord = 1 << 30

// Reader reads lines and records. It never reads In past the one that it gives.
type Reader struct {
	In     *bufio.Reader
	Format Format
	// Decode, if set, turns each line into UTF-8.
	Decode func(line []byte) ([]byte, error)

	lines, start int
	long, text   []byte
	fields       []values.Cell
}

// Line gives the line, from 1, on which the latest record starts.
func (r *Reader) Line() int { return r.start }

// ReadLine gives the next line without its LF or CRLF, or io.EOF. The line is
// good until the next read.
func (r *Reader) ReadLine() ([]byte, error) {
	line, err := r.rawLine()
	return trimLineEnd(line), err
}

func trimLineEnd(line []byte) []byte {
	if line, ended := bytes.CutSuffix(line, []byte("\n")); ended {
		return bytes.TrimSuffix(line, []byte("\r"))
	}
	return line
}

func (r *Reader) rawLine() ([]byte, error) {
	line, err := r.In.ReadSlice('\n')
	if errors.Is(err, bufio.ErrBufferFull) {
		r.long = append(r.long[:0], line...)
		for errors.Is(err, bufio.ErrBufferFull) {
			if len(r.long) > MaxRecord {
				return nil, diag.TooLarge.Errorf("line %d has more than %d bytes", r.lines+1, MaxRecord)
			}
			line, err = r.In.ReadSlice('\n')
			r.long = append(r.long, line...)
		}
		line = r.long
	}
	if err != nil && (len(line) == 0 || !errors.Is(err, io.EOF)) {
		return nil, err
	}
	if r.lines++; r.Decode != nil {
		return r.Decode(line)
	}
	return line, nil
}

// Read gives the fields of the next record as STRINGs, or io.EOF. An empty line
// has no fields. The last delimiter of a record may be missing. The slice is
// good until the next read.
func (r *Reader) Read() ([]values.Cell, error) {
	r.fields, r.text, r.start = r.fields[:0], r.text[:0], r.lines+1
	line, err := r.rawLine()
	switch {
	case err != nil || len(trimLineEnd(line)) == 0:
	case r.Format.delimiter == "":
		r.fields = append(r.fields, values.Str(string(trimLineEnd(line))))
	case r.lines == 1 && line[len(line)-1] == '\r' && bytes.Count(line, []byte("\r")) > 1:
		// Read as one record, all but its first fields would be dropped unseen.
		err = diag.BadRecord.Errorf("the lines end in CR alone: convert them to LF or CRLF")
	case r.Format.quoted:
		err = r.quotedFields(line)
	default:
		err = r.escapedFields(line)
	}
	return r.fields, err
}

// endField takes the gathered text. An empty one is NULL unless it is explicit.
func (r *Reader) endField(explicit bool) {
	field := values.Null()
	if explicit || len(r.text) > 0 {
		field = values.Str(string(r.text))
	}
	r.fields, r.text = append(r.fields, field), r.text[:0]
}

// nextLine continues a field on the next line.
func (r *Reader) nextLine(open string) ([]byte, error) {
	if len(r.text) > MaxRecord {
		return nil, diag.TooLarge.Errorf("the record at line %d has more than %d bytes", r.start, MaxRecord)
	}
	line, err := r.rawLine()
	if errors.Is(err, io.EOF) {
		err = diag.BadRecord.Errorf("the data ends inside field %d of the record at line %d, after %s", len(r.fields)+1, r.start, open)
	}
	return line, err
}

func (r *Reader) escapedFields(line []byte) (err error) {
	delimiter := []byte(r.Format.delimiter)
	rest, explicit := trimLineEnd(line), false
	for len(rest) > 0 {
		switch {
		case rest[0] == delimiter[0] && bytes.HasPrefix(rest, delimiter):
			r.endField(explicit)
			rest, explicit = rest[len(delimiter):], false
		case rest[0] != '\\':
			r.text, rest = append(r.text, rest[0]), rest[1:]
		case len(rest) == 1:
			r.text = append(r.text, '\n')
			if line, err = r.nextLine("a backslash"); err != nil {
				return err
			}
			rest = trimLineEnd(line)
		case len(r.text) == 0 && rest[1] == ' ' && delimiter[0] != ' ' && bytes.HasPrefix(rest[len(emptyText):], delimiter):
			rest, explicit = rest[len(emptyText):], true
		default:
			r.text, rest = append(r.text, rest[1]), rest[2:]
		}
	}
	if len(r.text) > 0 {
		r.endField(false)
	}
	return nil
}

func (r *Reader) quotedFields(rest []byte) (err error) {
	for more := true; more; {
		quoted := len(rest) > 0 && rest[0] == '"'
		if quoted {
			if rest, err = r.quotedText(rest[1:]); err != nil {
				return err
			}
		}
		var bare []byte
		if bare, rest, more = bytes.Cut(rest, []byte(r.Format.delimiter)); !more {
			bare = trimLineEnd(bare)
		}
		r.text = append(r.text, bare...)
		r.endField(quoted)
	}
	return nil
}

// quotedText gathers a field up to its closing quote, and gives what follows.
func (r *Reader) quotedText(rest []byte) (_ []byte, err error) {
	for {
		text, after, closed := bytes.Cut(rest, []byte(`"`))
		r.text = append(r.text, text...)
		switch {
		case !closed:
			if rest, err = r.nextLine("an opening quote"); err != nil {
				return nil, err
			}
		case len(after) > 0 && after[0] == '"':
			r.text, rest = append(r.text, '"'), after[1:]
		default:
			return after, nil
		}
	}
}
