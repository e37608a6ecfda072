package ws

import (
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

const xmlDocumentClass = "xml.DomDocument"

func (c *call) decodeXML(string, *types.Type) (values.Cell, error) {
	return values.Cell{}, diag.Unsupported.Errorf("XML bodies are not supported")
}

func (c *call) appendXML([]byte, string, values.Value) ([]byte, error) {
	return nil, diag.Unsupported.Errorf("XML bodies are not supported")
}

func (c *call) rewriteXML(_ *types.Func, text string, _ func(error) error) (string, error) {
	return text, nil
}
