package ws

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"mime/multipart"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/pattern"
	"github.com/fgl/fgl/ws/contract"
)

// Limits on uploads.
const (
	maxFileName = 255
	maxParts    = 1000
)

// part is what was sent for one body parameter.
type part struct {
	present     bool
	media       string // the essence by which it is read
	contentType string
	data        []byte
	path        string // of an attachment
}

// readBodies reads what was sent for the operation's body parameters.
func (x *exchange) readBodies() *refusal {
	in := x.route.InBodies
	if len(in) == 0 {
		return nil
	}
	x.parts = make([]part, len(in))
	if x.body.x != nil {
		limit, flag := x.server.config.MaxBody, "--max-body"
		if slices.ContainsFunc(in, func(v *contract.Value) bool { return v.Attachment }) {
			limit, flag = x.server.config.MaxUpload, "--max-upload"
		}
		if r := x.body.allow(limit, flag); r != nil {
			return r
		}
		read := x.readSole
		if len(in) > 1 {
			read = x.readMultipart
		}
		if r := read(); r != nil {
			return r
		}
	}
	for i, v := range in {
		switch p := &x.parts[i]; {
		case p.present && len(p.data) == 0 && !v.Type.IsScalar() && !v.Optional:
			return badBody("part '%s' is empty", v.Name)
		case p.present || v.Optional:
		case x.body.read == 0:
			return badBody("the body is missing: it must hold '%s'", v.Name)
		default:
			return badBody("part '%s' is missing", v.Name)
		}
	}
	return nil
}

func (x *exchange) readSole() (r *refusal) {
	p := &x.parts[0]
	p.media, p.contentType = x.inMedia, x.header("Content-Type")
	if v := x.route.InBodies[0]; v.Attachment {
		p.path, r = x.save(&x.body, v, x.header("Content-Disposition"))
	} else {
		r = x.body.readAll()
		p.data = x.body.data
	}
	p.present = x.body.read > 0
	return r
}

func (x *exchange) readMultipart() *refusal {
	boundary := MediaParameter(x.header("Content-Type"), "boundary")
	if boundary == "" {
		return badBody("the Content-Type must be %s with a boundary", contract.Multipart)
	}
	reader := multipart.NewReader(&x.body, boundary)
	for range maxParts + 1 {
		source, err := reader.NextPart()
		switch {
		case err == io.EOF || x.body.read == 0 && errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return readFailure(err)
		}
		if r := x.readPart(source); r != nil {
			return r
		}
	}
	return badBody("the body has more than %d parts", maxParts)
}

func (x *exchange) readPart(source *multipart.Part) (r *refusal) {
	disposition := source.Header.Get("Content-Disposition")
	name := MediaParameter(disposition, "name")
	i := slices.IndexFunc(x.route.InBodies, func(v *contract.Value) bool { return v.Name == name })
	if i < 0 {
		return nil
	}
	v, p := x.route.InBodies[i], &x.parts[i]
	if p.present {
		return badBody("part '%s' is given more than once", name)
	}
	accepted := v.Media(x.server.defaultFormat())
	p.present, p.contentType = true, source.Header.Get("Content-Type")
	if p.media = contract.Essence(p.contentType); p.media == "" || !lists(accepted, p.media) {
		// A file's type is checked. For other parts clients send text/plain, whatever they hold.
		if v.Restricted && p.media != "" && (v.Attachment || p.media != contract.Text) {
			return refuse(BadBody, http.StatusUnsupportedMediaType, "the Content-Type of part '%s' must be %s, not %s",
				name, strings.Join(accepted, " or "), codec.Excerpt(p.media))
		}
		p.media = contract.Essence(accepted[0])
	}
	if v.Attachment {
		p.path, r = x.save(source, v, disposition)
	} else {
		p.data, r = x.body.hold(source, 0)
	}
	return r
}

// FileName gives the name under which a body is saved: the last element of the
// name in its Content-Disposition, or else a UUID. It is not ok for a name that
// no file can have.
func FileName(disposition string) (name string, ok bool) {
	name = MediaParameter(disposition, "filename")
	name = name[strings.LastIndexAny(name, `/\`)+1:]
	if name == "" || name == "." || name == ".." {
		var id [16]byte
		_, _ = rand.Read(id[:])
		id[6], id[8] = id[6]&0x0f|0x40, id[8]&0x3f|0x80
		return fmt.Sprintf("%X-%X-%X-%X-%X", id[:4], id[4:6], id[6:8], id[8:10], id[10:]), true
	}
	return name, len(name) <= maxFileName && name == OneLine(name) && name == validText(name) && filepath.IsLocal(name)
}

func checkFileName(name string, v *contract.Value) *refusal {
	if v.FilePattern == "" {
		return nil
	}
	re, err := pattern.Compile(`\A(?:` + v.FilePattern + `)\z`)
	if err != nil {
		return refuse(BadFileName, http.StatusBadRequest, "the pattern for the file name of '%s' is not valid", v.Name).saying("Regex syntax error")
	}
	if matches, _ := re.Matches(name); !matches {
		return refuse(BadFileName, http.StatusBadRequest, "the file name of '%s' must match %s", v.Name, v.FilePattern).
			saying("File name does not match template")
	}
	return nil
}

// save streams an attachment to a folder of its own, since two may have one name.
func (x *exchange) save(source io.Reader, v *contract.Value, disposition string) (path string, r *refusal) {
	name, ok := FileName(disposition)
	if !ok {
		return "", refuse(BadFileName, http.StatusBadRequest, "the file name of '%s' must be plain text of at most %d bytes", v.Name, maxFileName)
	}
	if r := checkFileName(name, v); r != nil {
		return "", r
	}
	var err error
	if x.uploads == "" {
		x.uploads, err = os.MkdirTemp(x.service.tempDir, "fglrun-upload-")
	}
	if err == nil {
		path = filepath.Join(x.uploads, strconv.Itoa(v.Index), name)
		err = writeFile(path, source)
	}
	if _, onDisk := errors.AsType[*fs.PathError](err); onDisk {
		x.reportFailure("an upload could not be saved", err)
		return "", internal(unseen, nil, "the upload could not be saved")
	} else if err != nil {
		return "", readFailure(err)
	}
	return path, nil
}

func writeFile(path string, source io.Reader) error {
	if err := os.Mkdir(filepath.Dir(path), 0o700); err != nil {
		return err
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	_, err = io.Copy(struct{ io.Writer }{file}, source) // The file's ReadFrom would pass the source's errors for its own.
	return cmp.Or(err, file.Close())
}
