package ws

import (
	"errors"
	"net/url"
	"slices"
	"unicode/utf8"

	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/codec/jsontree"
	"github.com/fgl/fgl/codec/xmlmap"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/ws/contract"
)

// body converts what was sent for a body parameter.
func (c *call) body(v *contract.Value, p *part) (values.Cell, error) {
	syntax := contract.SyntaxOf(v.Type, p.media)
	switch {
	case !p.present || len(p.data) == 0 && !v.Attachment:
		return values.Blank(v.Type), nil
	case v.Attachment:
		return values.Str(p.path), nil
	case v.Type.Kind == types.ByteKind && syntax == contract.AsText:
		return values.Object(values.MemoryLob(p.data)), nil
	}
	text, err := p.text(syntax)
	if err == nil && syntax == contract.AsXML {
		err = c.server.checkMarkup(text)
	}
	if err != nil {
		return values.Cell{}, c.unreadable(v, err)
	}
	malformed := func(err error) error { return c.unreadable(v, err) }
	if text, err = c.rewriteBody(c.x.route.module.Before.Bodies, text, syntax, malformed); err != nil {
		return values.Cell{}, err
	}
	if syntax == contract.AsForm {
		return c.form(text, origin{contract.InBody, v.Name}, v.Type, true)
	}
	cell, err := c.decode(text, v.Type, syntax)
	if err != nil {
		return cell, c.unreadable(v, err)
	}
	return cell, nil
}

func (p *part) text(syntax contract.Syntax) (string, error) {
	if syntax == contract.AsXML {
		return dom.Decode(p.data, MediaParameter(p.contentType, "charset"))
	}
	text, err := DecodeText(p.data, p.contentType)
	if err == nil && !utf8.ValidString(text) {
		err = errors.New("it is not UTF-8 text, and its Content-Type names no other charset")
	}
	return text, err
}

func (c *call) unreadable(v *contract.Value, err error) *refusal {
	what := "the body"
	if len(c.x.parts) > 1 {
		what = "part"
	}
	return badBody("%s '%s' is not valid: %s", what, v.Name, diag.From(err).Summary())
}

func (c *call) decode(text string, t *types.Type, syntax contract.Syntax) (values.Cell, error) {
	switch syntax {
	case contract.AsJSON:
		return c.codec.Decode(text, c.locale, values.Value{Type: t, Cell: values.Blank(t)}, c.codec.SerializerOptions(codec.REST))
	case contract.AsXML:
		return c.decodeXML(text, t)
	}
	cell, fits := codec.ParseScalar(c.locale, text, t)
	if !fits {
		return cell, diag.Failure.Errorf("it must be %s, not '%s'", codec.Expectation(t), codec.Excerpt(text))
	}
	return cell, nil
}

// encode appends a body, in UTF-8.
func (c *call) encode(dst []byte, v *contract.Value, value values.Value, media string) ([]byte, error) {
	if value.Type.IsLob() && value.IsNull() {
		value = values.Value{Type: types.String, Cell: values.Null()}
	}
	switch contract.SyntaxOf(value.Type, contract.Essence(media)) {
	case contract.AsJSON:
		return c.codec.Append(dst, c.locale, value, c.codec.SerializerOptions(codec.REST))
	case contract.AsXML:
		return c.appendXML(dst, v.XMLRoot(), value)
	case contract.AsForm:
		items, err := c.flatten(value)
		for i, item := range items {
			if i > 0 {
				dst = append(dst, "&="[i%2])
			}
			dst = append(dst, url.QueryEscape(item)...)
		}
		return dst, err
	}
	return codec.AppendScalar(dst, c.locale, value, c.codec.Serializer)
}

// rewriteBody passes a body through the callback whose type suits it, if there is one.
func (c *call) rewriteBody(callbacks []*types.Func, text string, syntax contract.Syntax, malformed func(error) error) (string, error) {
	if len(callbacks) == 0 {
		return text, nil
	}
	class, argument := "", values.StrOrNull(text)
	switch syntax {
	case contract.AsJSON:
		node, err := jsontree.ParseExact(text)
		if err != nil {
			return "", malformed(err)
		}
		switch argument = values.Object(node); node.(type) {
		case *jsontree.Object:
			class = types.JSONObjectClass
		case *jsontree.Array:
			class = types.JSONArrayClass
		default:
			return text, nil
		}
	case contract.AsXML:
		return c.rewriteXML(callbackFor(callbacks, xmlmap.DocumentClass), text, malformed)
	}
	f := callbackFor(callbacks, class)
	if f == nil {
		return text, nil
	}
	result, err := c.invoke(f, values.Value{Type: f.Sig.Results[0], Cell: argument})
	switch {
	case err != nil:
		return "", err
	case class == "":
		return result.Str(), nil
	case result.IsNull():
		return "", diag.NullPointer.Errorf("%s returned NULL in place of the body", f.Name)
	}
	out, err := jsontree.Append(nil, result.Ref)
	return string(out), err
}

// callbackFor finds the callback for a class, or for "" the one for a STRING.
func callbackFor(callbacks []*types.Func, class string) *types.Func {
	if i := slices.IndexFunc(callbacks, func(f *types.Func) bool { return types.SameName(f.Sig.Results[0].Class, class) }); i >= 0 {
		return callbacks[i]
	}
	return nil
}
