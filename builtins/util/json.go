package util

import (
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/codec/jsonscan"
	"github.com/fgl/fgl/codec/jsontree"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

// JSONPackage holds the JSON classes of package util.
var JSONPackage = &builtins.Package{
	Name:    "util",
	Classes: []*builtins.Class{jsonClass, jsonObjectClass, jsonArrayClass},
}

var jsonClass = &builtins.Class{
	Name: "JSON",
	Doc:  "Converts between variables and JSON text. It is lenient: a scalar that does not fit its variable becomes NULL.",
	Static: []builtins.Func{{
		Sig: "stringify(value ANY) RETURNS STRING",
		Doc: "Writes a value as compact JSON. A NULL member is left out unless it has `json_null=\"null\"`.",
		Run: func(c *builtins.Call) error { return stringifyJSON(c, false) },
	}, {
		Sig: "stringifyOmitNulls(value ANY) RETURNS STRING",
		Doc: "Writes a value without its NULL members, empty records and empty collections.",
		Run: func(c *builtins.Call) error { return stringifyJSON(c, true) },
	}, {
		Sig: "parse(s STRING, variableRef ANY INOUT)",
		Doc: "Sets the variable to NULL, and fills it from the text. Names match in any letter case, and unknown ones are skipped.",
		Run: func(c *builtins.Call) error { return parseJSON(c, c.String(0), c.Ref(1)) },
	}, {
		Sig: "format(s STRING) RETURNS STRING",
		Doc: "Lays JSON text out with one item on each line.",
		Run: func(c *builtins.Call) error {
			text, err := jsonscan.Format(c.String(0))
			if err != nil {
				return err
			}
			return c.Return(values.Str(text))
		},
	}, {
		Sig: "proposeType(s STRING) RETURNS STRING",
		Doc: "Gives the source of a type that can hold the JSON text.",
		Run: func(c *builtins.Call) error {
			node, err := jsontree.Parse(c.String(0))
			if err != nil {
				return err
			}
			var out strings.Builder
			proposeJSONType(&out, []any{node}, "\n")
			return c.Return(values.Str(out.String()))
		},
	}, {
		Sig: "setDatetimeSerializationMode(mode STRING)",
		Doc: "Chooses how DATETIME values are written: `FGL` (the default), `RFC3339/UTC` or `RFC3339/TZO`.",
		Run: func(c *builtins.Call) error {
			mode, err := jsonMode(c, "FGL", "RFC3339/UTC", "RFC3339/TZO")
			if err == nil {
				builtins.State[codec.Codec](c.Host).Library.Times = codec.TimeForm(mode)
			}
			return err
		},
	}, {
		Sig: "setIntervalSerializationMode(mode STRING)",
		Doc: "Chooses how INTERVAL values are written: `FGL` (the default) or `ISO8601`.",
		Run: func(c *builtins.Call) error {
			mode, err := jsonMode(c, "FGL", "ISO8601")
			if err == nil {
				builtins.State[codec.Codec](c.Host).Library.ISOIntervals = mode == 1
			}
			return err
		},
	}},
}

func jsonMode(c *builtins.Call, modes ...string) (int, error) {
	for i, mode := range modes {
		if strings.EqualFold(mode, c.String(0)) {
			return i, nil
		}
	}
	return 0, diag.JSONOption.Errorf("the mode must be one of %s, not %q", strings.Join(modes, ", "), c.String(0))
}

func stringifyJSON(c *builtins.Call, omitNulls bool) error {
	state := builtins.State[codec.Codec](c.Host)
	options := state.Library
	options.OmitNulls = omitNulls
	text, err := state.Text(c.Locale, c.Args[0], options)
	if err != nil {
		return err
	}
	return c.Return(values.Str(text))
}

func parseJSON(c *builtins.Call, text string, target values.Ref) error {
	state := builtins.State[codec.Codec](c.Host)
	return state.Parse(text, c.Locale, target, state.Library)
}

// proposeJSONType writes one type for all the samples. The first that is not
// null decides its kind, and every object adds the members that it has.
func proposeJSONType(out *strings.Builder, samples []any, newLine string) {
	kind := "NULL"
	var items []any
	var names []string
	members := map[string][]any{}
	for _, sample := range samples {
		if kind == "NULL" {
			kind = jsontree.TypeName(sample)
		}
		switch sample := sample.(type) {
		case *jsontree.Array:
			items = append(items, sample.Items...)
		case *jsontree.Object:
			for name, node := range sample.All() {
				if members[name] == nil {
					names = append(names, name)
				}
				members[name] = append(members[name], node)
			}
		}
	}
	switch kind {
	case "OBJECT":
		out.WriteString("RECORD")
		for i, name := range names {
			if i > 0 {
				out.WriteByte(',')
			}
			out.WriteString(newLine + "    " + name + " ")
			proposeJSONType(out, members[name], newLine+"    ")
		}
		out.WriteString(newLine + "END RECORD")
	case "ARRAY":
		out.WriteString("DYNAMIC ARRAY OF ")
		proposeJSONType(out, items, newLine)
	case "NUMBER":
		out.WriteString("FLOAT")
	case "BOOLEAN":
		out.WriteString("BOOLEAN")
	default:
		out.WriteString("STRING")
	}
}
