package util

import (
	"slices"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/codec/jsontree"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

var (
	jsonObjectType = &types.Type{Kind: types.ObjectKind, Class: types.JSONObjectClass}
	jsonArrayType  = &types.Type{Kind: types.ObjectKind, Class: types.JSONArrayClass}
)

var jsonObjectClass = &builtins.Class{
	Name: "JSONObject",
	Doc:  "A JSON object whose members keep their order. Numbers are held as FLOAT, so beyond 15 digits they are not exact.",
	Static: []builtins.Func{{
		Sig: "create() RETURNS util.JSONObject",
		Doc: "Makes an empty object.",
		Run: func(c *builtins.Call) error { return c.Return(values.Object(&jsontree.Object{})) },
	}, {
		Sig: "parse(s STRING) RETURNS util.JSONObject",
		Doc: "Reads the text of an object.",
		Run: func(c *builtins.Call) error { return returnJSONTree(c, c.String(0), "OBJECT") },
	}, {
		Sig: "fromFGL(record ANY) RETURNS util.JSONObject",
		Doc: "Converts a record or a dictionary.",
		Run: func(c *builtins.Call) error { return jsonFromFGL(c, "OBJECT") },
	}},
	Methods: []builtins.Func{{
		Sig: "get(name STRING) RETURNS ANY",
		Doc: "Gives a member: a STRING, FLOAT, BOOLEAN, JSONObject, JSONArray or NULL.",
		Run: func(c *builtins.Call) error { return c.ReturnValue(jsonNodeValue(jsonMember(c))) },
	}, {
		Sig: "getType(name STRING) RETURNS STRING",
		Doc: "Gives `NUMBER`, `STRING`, `BOOLEAN`, `OBJECT` or `ARRAY`, or the text `NULL` for null and for an absent member.",
		Run: func(c *builtins.Call) error { return c.Return(values.Str(jsontree.TypeName(jsonMember(c)))) },
	}, {
		Sig: "has(name STRING) RETURNS BOOLEAN",
		Doc: "Reports whether the member exists.",
		Run: func(c *builtins.Call) error {
			_, found := builtins.Self[*jsontree.Object](c).Get(c.String(0))
			return c.Return(values.Bool(found))
		},
	}, {
		Sig: "name(index INTEGER) RETURNS STRING",
		Doc: "Gives the name of the member at a position from 1, or NULL.",
		Run: func(c *builtins.Call) error {
			if o, i := builtins.Self[*jsontree.Object](c), c.Int(0); i >= 1 && i <= o.Len() {
				return c.Return(values.Str(o.Name(i - 1)))
			}
			return c.Return(values.Null())
		},
	}, {
		Sig: "getLength() RETURNS INTEGER",
		Doc: "Counts the members.",
		Run: func(c *builtins.Call) error { return c.Return(values.Int(builtins.Self[*jsontree.Object](c).Len())) },
	}, {
		Sig: "put(name STRING, value ANY)",
		Doc: "Adds or replaces a member. A JSONObject or JSONArray is shared, and any other value is converted.",
		Run: func(c *builtins.Call) error {
			node, err := jsonNode(c, c.Args[1])
			if err == nil {
				builtins.Self[*jsontree.Object](c).Put(c.String(0), node)
			}
			return err
		},
	}, {
		Sig: "remove(name STRING)",
		Doc: "Removes a member, if it exists.",
		Run: func(c *builtins.Call) error {
			builtins.Self[*jsontree.Object](c).Remove(c.String(0))
			return nil
		},
	}, {
		Sig: "toFGL(recordRef ANY INOUT)",
		Doc: "Fills a record or a dictionary, as `util.JSON.parse` does.",
		Run: jsonToFGL,
	}, {
		Sig: "toString() RETURNS STRING",
		Doc: "Gives the compact text.",
		Run: jsonToString,
	}},
}

var jsonArrayClass = &builtins.Class{
	Name: "JSONArray",
	Doc:  "A JSON array. Positions start at 1, and numbers are held as FLOAT.",
	Static: []builtins.Func{{
		Sig: "create() RETURNS util.JSONArray",
		Doc: "Makes an empty array.",
		Run: func(c *builtins.Call) error { return c.Return(values.Object(&jsontree.Array{})) },
	}, {
		Sig: "parse(s STRING) RETURNS util.JSONArray",
		Doc: "Reads the text of an array.",
		Run: func(c *builtins.Call) error { return returnJSONTree(c, c.String(0), "ARRAY") },
	}, {
		Sig: "fromFGL(array ANY) RETURNS util.JSONArray",
		Doc: "Converts an array.",
		Run: func(c *builtins.Call) error { return jsonFromFGL(c, "ARRAY") },
	}},
	Methods: []builtins.Func{{
		Sig: "get(index INTEGER) RETURNS ANY",
		Doc: "Gives an item: a STRING, FLOAT, BOOLEAN, JSONObject, JSONArray or NULL.",
		Run: func(c *builtins.Call) error { return c.ReturnValue(jsonNodeValue(jsonItem(c))) },
	}, {
		Sig: "getType(index INTEGER) RETURNS STRING",
		Doc: "Gives `NUMBER`, `STRING`, `BOOLEAN`, `OBJECT` or `ARRAY`, or the text `NULL` for null and for an absent item.",
		Run: func(c *builtins.Call) error { return c.Return(values.Str(jsontree.TypeName(jsonItem(c)))) },
	}, {
		Sig: "getLength() RETURNS INTEGER",
		Doc: "Counts the items.",
		Run: func(c *builtins.Call) error {
			return c.Return(values.Int(len(builtins.Self[*jsontree.Array](c).Items)))
		},
	}, {
		Sig: "put(index INTEGER, value ANY)",
		Doc: "Sets an item, and fills any gap before it with null.",
		Run: putJSONItem,
	}, {
		Sig: "remove(index INTEGER)",
		Doc: "Removes an item and closes the gap. A position out of range does nothing.",
		Run: func(c *builtins.Call) error {
			if a, i := builtins.Self[*jsontree.Array](c), c.Int(0); i >= 1 && i <= len(a.Items) {
				a.Items = slices.Delete(a.Items, i-1, i)
			}
			return nil
		},
	}, {
		Sig: "toFGL(arrayRef ANY INOUT)",
		Doc: "Fills an array, as `util.JSON.parse` does.",
		Run: jsonToFGL,
	}, {
		Sig: "toString() RETURNS STRING",
		Doc: "Gives the compact text.",
		Run: jsonToString,
	}},
}

func jsonMember(c *builtins.Call) any {
	node, _ := builtins.Self[*jsontree.Object](c).Get(c.String(0))
	return node
}

func jsonItem(c *builtins.Call) any {
	if a, i := builtins.Self[*jsontree.Array](c), c.Int(0); i >= 1 && i <= len(a.Items) {
		return a.Items[i-1]
	}
	return nil
}

func putJSONItem(c *builtins.Call) error {
	a, i := builtins.Self[*jsontree.Array](c), c.Int(0)
	node, err := jsonNode(c, c.Args[1])
	switch gap := i - len(a.Items); {
	case err != nil:
		return err
	case i < 1:
		return diag.Failure.Errorf("the positions of a JSONArray start at 1, so %d is none", i)
	case gap > values.MaxGrowth:
		return diag.TooLarge.Errorf("index %d would add more than the limit of %d items to a JSONArray", i, values.MaxGrowth)
	case gap > 0:
		a.Items = append(a.Items, make([]any, gap)...)
	}
	a.Items[i-1] = node
	return nil
}

func jsonNodeValue(node any) values.Value {
	switch node := node.(type) {
	case string:
		return values.StrValue(node)
	case float64:
		return values.Value{Type: types.Float, Cell: values.Float(node)}
	case jsontree.Number:
		return values.StrValue(string(node))
	case bool:
		return values.Value{Type: types.Boolean, Cell: values.Bool(node)}
	case *jsontree.Object:
		return values.Value{Type: jsonObjectType, Cell: values.Object(node)}
	case *jsontree.Array:
		return values.Value{Type: jsonArrayType, Cell: values.Object(node)}
	}
	return values.NullValue()
}

func jsonNode(c *builtins.Call, v values.Value) (any, error) {
	switch {
	case v.IsNull():
		return nil, nil
	case v.Type.IsJSONTree():
		return v.Ref, nil
	case v.Type.IsCharacter():
		return v.Str(), nil
	}
	state := builtins.State[codec.Codec](c.Host)
	text, err := state.Text(c.Locale, v, state.Library)
	if err != nil {
		return nil, err
	}
	return jsontree.Parse(text)
}

func returnJSONTree(c *builtins.Call, text, kind string) error {
	node, err := jsontree.Parse(text)
	if err != nil {
		return err
	}
	if found := jsontree.TypeName(node); found != kind {
		return diag.JSONSyntax.Errorf("expected a JSON %s, not a JSON %s", strings.ToLower(kind), strings.ToLower(found))
	}
	return c.Return(values.Object(node))
}

func jsonFromFGL(c *builtins.Call, kind string) error {
	state := builtins.State[codec.Codec](c.Host)
	text, err := state.Text(c.Locale, c.Args[0], state.Library)
	switch {
	case err != nil:
		return err
	case text == "null":
		return c.Return(values.Null())
	}
	return returnJSONTree(c, text, kind)
}

func jsonToFGL(c *builtins.Call) error {
	text, err := jsontree.Append(nil, c.Receiver.Ref)
	if err != nil {
		return err
	}
	return parseJSON(c, string(text), c.Ref(0))
}

func jsonToString(c *builtins.Call) error {
	text, err := jsontree.Append(nil, c.Receiver.Ref)
	if err != nil {
		return err
	}
	return c.Return(values.Str(string(text)))
}
