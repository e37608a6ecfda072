package ws

import (
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/codec/xmlmap"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// A node of an XML tree takes some 50 times the bytes of the shortest tag, so the
// size of a body does not bound its memory well enough.
const (
	minMarkup      = 2 << 20
	bytesPerMarkup = 16 // of --max-body
)

// checkMarkup refuses an XML body with too many tags and attributes, before it is parsed.
func (s *Server) checkMarkup(text string) error {
	if limit := max(minMarkup, s.config.MaxBody/bytesPerMarkup); int64(strings.Count(text, "<")+strings.Count(text, "=")) > limit {
		return diag.HTTPOperation.Errorf("it has more than %d tags and attributes, a limit that grows with --max-body", limit)
	}
	return nil
}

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
