package reflect

import (
	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

func signature(c *builtins.Call) *types.Signature { return builtins.Self[*types.Func](c).Sig }

var methodClass = &builtins.Class{
	Name: "Method",
	Doc:  "A method of a record type or an interface.",
	Methods: []builtins.Func{{
		Sig: "getName() RETURNS STRING",
		Doc: "Gives the name.",
		Run: func(c *builtins.Call) error { return c.ReturnText(builtins.Self[*types.Func](c).Name) },
	}, {
		Sig: "getParameterCount() RETURNS INTEGER",
		Doc: "Counts the parameters.",
		Run: func(c *builtins.Call) error { return c.Return(values.Int(len(signature(c).Params))) },
	}, {
		Sig: "getParameterType(index INTEGER) RETURNS reflect.Type",
		Doc: "Gives a parameter's type.",
		Run: func(c *builtins.Call) error {
			return pick(c, signature(c).Params, func(p types.Param) values.Cell { return values.Object(p.Type) })
		},
	}, {
		Sig: "getReturnCount() RETURNS INTEGER",
		Doc: "Counts the results.",
		Run: func(c *builtins.Call) error { return c.Return(values.Int(len(signature(c).Results))) },
	}, {
		Sig: "getReturnType(index INTEGER) RETURNS reflect.Type",
		Doc: "Gives a result's type.",
		Run: func(c *builtins.Call) error {
			return pick(c, signature(c).Results, func(t *types.Type) values.Cell { return values.Object(t) })
		},
	}, {
		Sig: "getSignature() RETURNS STRING",
		Doc: "Spells the parameters and results, as in `(id:INTEGER, name:STRING) RETURNS BOOLEAN`.",
		Run: func(c *builtins.Call) error { return c.ReturnText(spell(signature(c))) },
	}},
}

func spell(sig *types.Signature) string {
	var params []string
	for _, p := range sig.Params {
		params = append(params, p.Name+":"+p.Type.String())
	}
	return sig.WithParams(params)
}
