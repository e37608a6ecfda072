package ws

import (
	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/codec/xmlmap"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

func (c *call) xmlOptions() xmlmap.Options { return *builtins.State[xmlmap.Options](c.host) }

func (c *call) decodeXML(text string, t *types.Type) (values.Cell, error) {
	target, options := values.NewRef(t), c.xmlOptions()
	options.MaxCells = codec.MaxCells(len(text))
	err := xmlmap.Unmarshal(text, c.locale, target, options)
	return target.Get().Cell, err
}

func (c *call) appendXML(dst []byte, root string, v values.Value) ([]byte, error) {
	text, err := xmlmap.Marshal(c.locale, root, v, c.xmlOptions())
	return append(dst, text...), err
}

// rewriteXML passes a body through a callback for an xml.DomDocument, if there is one.
func (c *call) rewriteXML(f *types.Func, text string, malformed func(error) error) (string, error) {
	if f == nil {
		return text, nil
	}
	doc, err := dom.Parse(text)
	if err != nil {
		return "", malformed(err)
	}
	result, err := c.invoke(f, values.Value{Type: f.Sig.Results[0], Cell: values.Object(doc)})
	if err != nil {
		return "", err
	}
	if doc, returned := result.Ref.(*dom.Document); returned {
		return doc.Text()
	}
	return "", diag.NullPointer.Errorf("%s returned NULL in place of the body", f.Name)
}
