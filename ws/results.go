package ws

import (
	"cmp"
	"crypto/rand"
	"fmt"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/ws/contract"
)

// maxScratch bounds the buffer that a worker keeps between requests.
const maxScratch = 1 << 20

func unwritable(name string, err error) *refusal {
	return internal(BadResult, err, fmt.Sprintf("the result '%s' cannot be written", name))
}

func (c *call) success() Response {
	op := c.x.route
	if c.status == 0 || c.status == op.Status {
		return Response{Status: op.Status, Phrase: op.Phrase}
	}
	reply := Response{Status: c.status}
	if op.AnyStatus {
		reply.Phrase = op.Phrase
	}
	return reply
}

// respond turns the results of the operation into its response.
func (c *call) respond(results []values.Value) (reply Response, err error) {
	op := c.x.route
	if reply = c.success(); c.failure != nil {
		if reply = *c.failure; c.broken != nil {
			return reply, unwritable("error", c.broken)
		}
	}
	for i, v := range op.Outputs {
		results[i].Type = v.Type // The declaration has the attributes.
		if c.failure == nil && v.OnSuccess || c.failure != nil && slices.Contains(v.OnErrors, reply.Status) {
			if err := c.addHeader(&reply, v, results[i]); err != nil {
				return reply, err
			}
		}
	}
	switch {
	case c.failure != nil || len(op.OutBodies) == 0:
	case len(op.OutBodies) == 1:
		err = c.soleBody(&reply, op.OutBodies[0], results[op.OutBodies[0].Index])
	default:
		err = c.multipartBody(&reply, results)
	}
	return reply, err
}

func (c *call) addHeader(reply *Response, v *contract.Value, value values.Value) error {
	written, err := c.appendList(nil, value)
	if err != nil {
		return unwritable(v.Name, err)
	}
	text, err := c.rewrite(c.x.route.module.After.Values[contract.InHeader], v.Name, string(written))
	if text != "" {
		reply.Header = append(reply.Header, Field{v.Name, text})
	}
	return err
}

func (c *call) soleBody(reply *Response, v *contract.Value, value values.Value) (err error) {
	if reply.Media, err = c.label(v, value, c.x.outMedia); err != nil {
		return err
	}
	if v.Attachment {
		reply.Header = slices.Insert(reply.Header, 0, Field{"Content-Disposition", Disposition("attachment", "", value.Str())})
	}
	return c.appendBody(reply, v, value, c.x.outMedia, reply.Media)
}

func (c *call) multipartBody(reply *Response, results []values.Value) error {
	boundary := rand.Text()
	reply.Media = contract.Multipart + "; boundary=" + boundary
	for _, v := range c.x.route.OutBodies {
		value, media, file := results[v.Index], v.Media(c.server.defaultFormat())[0], ""
		label, err := c.label(v, value, media)
		if err != nil {
			return err
		}
		if v.Attachment {
			file = value.Str()
		}
		reply.Body = fmt.Appendf(reply.Body, "--%s\r\nContent-Disposition: %s\r\nContent-Type: %s\r\n\r\n",
			boundary, Disposition("form-data", v.Name, file), OneLine(label))
		if err := c.appendBody(reply, v, value, media, label); err != nil {
			return err
		}
		reply.Body = append(reply.Body, "\r\n"...)
	}
	reply.Body = fmt.Appendf(reply.Body, "--%s--\r\n", boundary)
	return nil
}

// Disposition writes a Content-Disposition, with a part's name and the base name of
// a file if they are not empty.
func Disposition(kind, name, path string) string {
	quoted := func(text string) string {
		return `"` + strings.ReplaceAll(strings.ReplaceAll(OneLine(text), `\`, `\\`), `"`, `\"`) + `"`
	}
	if name != "" {
		kind += "; name=" + quoted(name)
	}
	if path == "" {
		return kind
	}
	file := filepath.Base(path)
	if kind += "; filename=" + quoted(file); strings.ContainsFunc(file, func(r rune) bool { return r > '~' }) {
		kind += "; filename*=UTF-8''" + strings.ReplaceAll(url.QueryEscape(file), "+", "%20")
	}
	return kind
}

// label gives the Content-Type of a result: the one that the program wrote to
// the context, or else the chosen one, made precise if it is a range.
func (c *call) label(v *contract.Value, value values.Value, chosen string) (string, error) {
	var set string
	if c.x.route.module.Context != nil {
		if set, _ = c.written(v.Name + ".Content-Type"); set == "" {
			set, _ = c.written(fmt.Sprintf("rv%d.Content-Type", v.Index))
		}
		if set == "" && len(c.x.route.OutBodies) == 1 {
			set, _ = c.written("Content-Type")
		}
	}
	switch declared := v.Media(contract.FormatUnset); {
	case set != "" && v.Restricted && !lists(declared, contract.Essence(set)):
		return "", internal(WrongMedia, diag.BadResponse.Errorf("the context has the Content-Type %s, but WSMedia allows only %s",
			set, strings.Join(declared, ", ")), fmt.Sprintf("the result '%s' has a media type that the operation does not declare", v.Name))
	case set != "":
		return set, nil
	case v.Attachment && !isRange(chosen):
		return chosen, nil
	case !isRange(chosen):
		return withCharset(chosen, v.Type), nil
	case v.Attachment && covers(contract.Essence(chosen), FileMedia(value.Str())):
		return FileMedia(value.Str()), nil
	case !v.Attachment && covers(contract.Essence(chosen), contract.DefaultMedia(v.Type)):
		return withCharset(contract.DefaultMedia(v.Type), v.Type), nil
	}
	return contract.Binary, nil
}

func withCharset(media string, t *types.Type) string {
	switch {
	case t.Kind == types.ByteKind || !strings.HasPrefix(media, "text/") || strings.Contains(media, ";"):
		return media
	case media == contract.Text:
		return contract.Text + "; charset=UTF-8"
	}
	return media + "; charset=UTF-8"
}

// appendBody adds a result to the body. Its label decides its syntax if WSMedia
// lists that type, or if it names another syntax for a record or a collection.
func (c *call) appendBody(reply *Response, v *contract.Value, value values.Value, media, label string) error {
	if v.Attachment {
		if err := reply.AppendFile(c.host.Env().Path(value.Str())); err != nil {
			return unwritable(v.Name, diag.FileAccess.Errorf("the attachment %s: %v", cmp.Or(value.Str(), "is NULL"), err))
		}
		return nil
	}
	if label != media {
		if essence := contract.Essence(label); v.Restricted && slices.Contains(v.Media(contract.FormatUnset), essence) ||
			!v.Type.IsScalar() && (contract.IsJSON(essence) || contract.IsXML(essence)) {
			media = essence
		}
	}
	out, err := c.encode(c.scratch[:0], v, value, media)
	if err != nil {
		return unwritable(v.Name, err)
	}
	if cap(out) <= maxScratch {
		c.scratch = out
	}
	if v.Type.Kind != types.ByteKind {
		if out, err = c.postprocess(v, out, media); err != nil {
			return err
		}
		if !strings.HasSuffix(label, "charset=UTF-8") {
			out, err = EncodeText(out, label)
		}
	}
	if err != nil {
		return unwritable(v.Name, err)
	}
	reply.Body = append(reply.Body, out...)
	return nil
}

func (c *call) postprocess(v *contract.Value, body []byte, media string) ([]byte, error) {
	callbacks := c.x.route.module.After.Bodies
	if len(callbacks) == 0 {
		return body, nil
	}
	text, err := c.rewriteBody(callbacks, string(body), contract.SyntaxOf(v.Type, contract.Essence(media)),
		func(err error) error { return unwritable(v.Name, err) })
	return []byte(text), err
}
