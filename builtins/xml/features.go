package xml

import (
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

// feature finds the flag that the first argument names, which is on when it
// differs from inverted. A feature without a flag is always off.
func feature(f *dom.Features, c *builtins.Call) (flag *bool, inverted bool, err error) {
	switch strings.ToLower(c.String(0)) {
	case "format-pretty-print":
		return &f.Indent, false, nil
	case "whitespace-in-element-content":
		return &f.DropBlanks, true, nil
	case "comments":
		return &f.DropComments, true, nil
	case "cdata-sections":
		return &f.DropCDATA, true, nil
	case "expand-entity-references":
		return &f.Expand, false, nil
	case "enable-html-compliancy", "load-save-base64-string", "smart-ending-tags", "auto-id-attribute", "auto-id-qualified-attribute",
		"validation-type", "external-schemalocation", "external-nonamespaceschemalocation", "schema-uriredirection":
		return nil, false, nil
	}
	return nil, false, diag.BadArgument.Errorf("there is no feature %q", c.String(0))
}

func setFeature(f *dom.Features, c *builtins.Call) error {
	flag, inverted, err := feature(f, c)
	if err != nil {
		return err
	}
	wanted, err := switchedOn(c, 1)
	switch {
	case flag == nil && (wanted || err != nil):
		return diag.Unsupported.Errorf("the XML feature %q", c.String(0))
	case flag != nil && err == nil:
		*flag = wanted != inverted
	}
	return err
}

func getFeature(f *dom.Features, c *builtins.Call) error {
	flag, inverted, err := feature(f, c)
	if flag != nil && *flag != inverted {
		return c.ReturnText("1")
	}
	return c.ReturnOr(values.Str("0"), err)
}
