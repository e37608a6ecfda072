// Package json declares BDL's package json: streams of JSON events, and the
// strict serializer that checks a value against its type's schema attributes.
package json

import (
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

// Package is the library json.
var Package = &builtins.Package{
	Name:    "json",
	Doc:     "Reads and writes JSON event by event, and converts variables strictly.",
	Classes: []*builtins.Class{writerClass, readerClass, serializerClass},
}

var serializerClass = &builtins.Class{
	Name: "Serializer",
	Doc:  "Converts between variables and JSON, and refuses what does not fit the type or its schema attributes. REST bodies follow its options.",
	Static: []builtins.Func{{
		Sig: "VariableToJSON(var ANY, json json.JSONWriter)",
		Doc: "Writes a value as the writer's next one.",
		Run: func(c *builtins.Call) error { return remember(c, variableToJSON(c)) },
	}, {
		Sig: "JSONToVariable(json json.JSONReader, var ANY INOUT)",
		Doc: "Reads the value at which the reader stands, and moves past it.",
		Run: func(c *builtins.Call) error { return remember(c, jsonToVariable(c)) },
	}, {
		Sig: "setOption(str STRING, value INTEGER)",
		Doc: "Sets `allowImplicitConversion`, `allowNullAsDefault`, `serializeNullAsDefault`, `intervalSerializationMode` " +
			"(1 is ISO 8601) or `datetimeSerializationMode` (1 is RFC 3339 in UTC, 2 with the offset). All start at 0. " +
			"With `readWholeValues`, an option of fglrun's own, a text too long for its CHAR or VARCHAR is an error, " +
			"and a util.JSONObject keeps a number of more than 15 digits as its text.",
		Run: setOption,
	}, {
		Sig: "getOption(str STRING) RETURNS INTEGER",
		Doc: "Reads an option.",
		Run: func(c *builtins.Call) error {
			flag, times, err := option(c)
			switch {
			case err != nil:
				return err
			case flag != nil:
				return c.Return(values.Bool(*flag))
			}
			return c.Return(values.Int(int(*times)))
		},
	}, {
		Sig: "getLastErrorDescription() RETURNS STRING",
		Doc: "Says why the latest conversion failed, or gives NULL.",
		Run: func(c *builtins.Call) error {
			return c.Return(values.StrOrNull(builtins.State[lastError](c.Host).text))
		},
	}},
}

type lastError struct{ text string }

func remember(c *builtins.Call, err error) error {
	last := builtins.State[lastError](c.Host)
	if last.text = ""; err != nil {
		last.text = diag.From(err).Summary()
	}
	return err
}

func variableToJSON(c *builtins.Call) error {
	w, err := builtins.Object[*Writer](c, 1)
	if err != nil {
		return err
	}
	state := builtins.State[codec.Codec](c.Host)
	text, err := state.Text(c.Locale, c.Args[0], state.SerializerOptions(codec.Strict))
	if err != nil {
		return err
	}
	return w.value(text)
}

func jsonToVariable(c *builtins.Call) error {
	r, err := builtins.Object[*Reader](c, 0)
	if err != nil {
		return err
	}
	text, err := r.wholeValue()
	if err != nil {
		return err
	}
	state := builtins.State[codec.Codec](c.Host)
	return state.Parse(text, c.Locale, c.Ref(1), state.SerializerOptions(codec.Strict))
}

// option finds the setting that the first argument names.
func option(c *builtins.Call) (flag *bool, times *codec.TimeForm, err error) {
	o := &builtins.State[codec.Codec](c.Host).Serializer
	switch strings.ToLower(c.String(0)) {
	case "allowimplicitconversion":
		return &o.Implicit, nil, nil
	case "allownullasdefault":
		return &o.ReadNulls, nil, nil
	case "serializenullasdefault":
		return &o.WriteNulls, nil, nil
	case "readwholevalues":
		return &o.ReadWhole, nil, nil
	case "intervalserializationmode":
		return &o.ISOIntervals, nil, nil
	case "datetimeserializationmode":
		return nil, &o.Times, nil
	}
	return nil, nil, diag.JSONOption.Errorf("json.Serializer has no option %q", c.String(0))
}

func setOption(c *builtins.Call) error {
	flag, times, err := option(c)
	switch n := c.Int(1); {
	case err != nil:
		return err
	case flag != nil:
		*flag = n != 0
	case n < 0 || n > int(codec.OffsetTime):
		return diag.JSONOption.Errorf("%s must be 0, 1 or 2, not %d", c.String(0), n)
	default:
		*times = codec.TimeForm(n)
	}
	return nil
}

// fileName gives the path that an argument names, which may be a file URL.
func fileName(c *builtins.Call) (string, error) {
	name := strings.TrimPrefix(c.String(0), "file://")
	if strings.Contains(name, "://") {
		return "", diag.Unsupported.Errorf("JSON streams to and from URLs are not supported; use com.HttpRequest for %s", name)
	}
	return c.Host.Env().Path(name), nil
}

func streamError(err error) error {
	if err == nil {
		return nil
	}
	return diag.JSONStream.Errorf("%s", diag.From(err).Summary())
}
