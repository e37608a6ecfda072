package repl

import (
	"bytes"
	"encoding/json"
	"strconv"
	"strings"

	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// show prints the values of a bare expression.
func (r *repl) show(results []values.Value) {
	if len(results) == 0 {
		return
	}
	texts := make([]string, len(results))
	for i, v := range results {
		texts[i] = r.format(v, r.interactive)
	}
	r.printf("%s\n", strings.Join(texts, ", "))
}

func (r *repl) format(v values.Value, indent bool) string {
	locale := r.session.Locale()
	switch t := v.Type; {
	case v.IsNull():
		return "NULL"
	case t.Kind == types.BooleanKind:
		return strings.ToUpper(strconv.FormatBool(v.True()))
	case t.IsCharacter() || t.Kind == types.TextKind:
		return strconv.Quote(locale.Text(v))
	case t.Kind == types.ByteKind:
		return "<BYTE of " + strconv.FormatInt(v.Lob().Len(), 10) + " bytes>"
	case t.IsScalar():
		return locale.Text(v)
	case t.Kind == types.FunctionKind:
		return "FUNCTION " + v.Func().Name
	case t.Kind == types.InterfaceKind:
		return r.format(v.Unbox(), indent)
	}
	text := codec.Show(locale, v)
	var indented bytes.Buffer
	if indent && json.Indent(&indented, []byte(text), "", "  ") == nil {
		return indented.String()
	}
	return text
}
