package xml

import (
	"cmp"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec/dom"
	"github.com/fgl/fgl/codec/xmlmap"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

var serializerClass = &builtins.Class{
	Name: "Serializer",
	Doc:  "Converts between variables and elements, as their XML attributes say. REST bodies follow its options.",
	Static: []builtins.Func{{
		Sig: "VariableToDom(var ANY, node xml.DomNode)",
		Doc: "Appends an element to an element or a fragment. Its name is the `XMLName`, or else the variable's.",
		Run: static(func(c *builtins.Call) error {
			parent, err := nodeArg(c, 1)
			if err != nil {
				return err
			}
			return appendVariable(parent, c)
		}),
	}, {
		Sig: "DomToVariable(node xml.DomNode, var ANY INOUT)",
		Doc: "Reads an element, whatever its name. What it lacks becomes NULL, and an unknown element or attribute is an error.",
		Run: static(domToVariable),
	}, {
		Sig: "VariableToStax(var ANY, stax xml.StaxWriter)",
		Doc: "Writes a variable as the writer's next element.",
		Run: toWriter(func(c *builtins.Call) (*dom.Node, error) {
			root := dom.New().Root
			return root, appendVariable(root, c)
		}),
	}, {
		Sig: "StaxToVariable(stax xml.StaxReader, var ANY INOUT)",
		Doc: "Reads the element at which the reader stands, and moves to the next tag after it.",
		Run: fromReader(readVariable),
	}, {
		Sig: "DomToStax(node xml.DomNode, stax xml.StaxWriter)",
		Doc: "Writes a node and all below it.",
		Run: toWriter(func(c *builtins.Call) (*dom.Node, error) { return nodeArg(c, 0) }),
	}, {
		Sig: "StaxToDom(stax xml.StaxReader, node xml.DomNode)",
		Doc: "Appends the element at which the reader stands to a node, and moves to the next tag after it.",
		Run: fromReader(func(n *dom.Node, c *builtins.Call) error {
			parent, err := nodeArg(c, 1)
			if err != nil {
				return err
			}
			return parent.Insert(parent.Owner.Import(n, true), nil)
		}),
	}, {
		Sig: "SetOption(optionName STRING, optionValue STRING)",
		Doc: "Sets `xml_ignoreunknownelements`, `xml_ignoreunknownattributes`, `xml_ignoretimezone`, `xml_useutctime` or " +
			"`xml_usetypedefinition`, which writes `xsi:type`. All start FALSE.",
		Run: onOption(func(flag *bool, c *builtins.Call) error {
			wanted, err := switchedOn(c, 1)
			if err == nil {
				*flag = wanted
			}
			return err
		}),
	}, {
		Sig: "GetOption(optionName STRING) RETURNS INTEGER",
		Doc: "Reads an option.",
		Run: onOption(func(flag *bool, c *builtins.Call) error { return c.Return(values.Bool(*flag)) }),
	}},
	Unsupported: []string{"CreateXmlSchemas", "SoapSection5ToVariable", "VariableToSoapSection5"},
}

func options(c *builtins.Call) *xmlmap.Options { return builtins.State[xmlmap.Options](c.Host) }

func appendVariable(parent *dom.Node, c *builtins.Call) error {
	v := c.Args[0]
	return xmlmap.Append(parent, c.Locale, xmlmap.Name(v.Type, cmp.Or(c.Names[0], "element")), v, *options(c))
}

func readVariable(n *dom.Node, c *builtins.Call) error {
	return xmlmap.Read(n, c.Locale, c.Ref(1), *options(c))
}

func domToVariable(c *builtins.Call) error {
	n, err := nodeArg(c, 0)
	if err != nil {
		return err
	}
	if n.Kind != dom.Element {
		return diag.XMLMapping.Errorf("the node is of type %s, where an element is needed", n.Kind)
	}
	return readVariable(n, c)
}

func toWriter(content func(*builtins.Call) (*dom.Node, error)) func(*builtins.Call) error {
	return static(func(c *builtins.Call) error {
		w, err := builtins.Object[*Writer](c, 1)
		if err != nil {
			return err
		}
		n, err := content(c)
		if err != nil {
			return err
		}
		return w.write(n)
	})
}

func fromReader(use func(*dom.Node, *builtins.Call) error) func(*builtins.Call) error {
	return static(func(c *builtins.Call) error {
		r, err := builtins.Object[*Reader](c, 0)
		if err != nil {
			return err
		}
		n, err := r.wholeElement()
		if err != nil {
			return err
		}
		return cmp.Or(use(n, c), r.nextTag())
	})
}

func onOption(run func(*bool, *builtins.Call) error) func(*builtins.Call) error {
	return static(func(c *builtins.Call) error {
		o := options(c)
		flag := map[string]*bool{
			"xml_ignoreunknownelements": &o.IgnoreElements, "xml_ignoreunknownattributes": &o.IgnoreAttributes,
			"xml_ignoretimezone": &o.IgnoreZone, "xml_useutctime": &o.UTC, "xml_usetypedefinition": &o.TypeNames,
		}[strings.ToLower(c.String(0))]
		if flag == nil {
			return diag.BadArgument.Errorf("xml.Serializer has no option %q", c.String(0))
		}
		return run(flag, c)
	})
}
