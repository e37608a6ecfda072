package builtins

import (
	"fmt"
	"strings"

	"github.com/fgl/fgl/types"
)

// Name gives the name in the signature.
func (f *Func) Name() string {
	name, _, _ := strings.Cut(f.Sig, "(")
	return name
}

// Signature parses Sig.
func (f *Func) Signature() (*types.Signature, error) {
	head, results, _ := strings.Cut(f.Sig, " RETURNS ")
	params, closed := strings.CutSuffix(strings.TrimPrefix(head, f.Name()+"("), ")")
	if !closed {
		return nil, fmt.Errorf("%s: no parameter list", f.Sig)
	}
	sig := &types.Signature{Returns: true}
	params, sig.Variadic = strings.CutSuffix(params, "...")
	for _, text := range splitList(params) {
		var p types.Param
		var err error
		text, p.Optional = strings.CutPrefix(strings.TrimSuffix(text, "]"), "[")
		text, p.InOut = strings.CutSuffix(text, " INOUT")
		p.Name, text, _ = strings.Cut(text, " ")
		if p.Type, err = parseType(text); err != nil {
			return nil, fmt.Errorf("%s: %w", f.Sig, err)
		}
		sig.Params = append(sig.Params, p)
	}
	if list, several := strings.CutPrefix(results, "("); several {
		results = strings.TrimSuffix(list, ")")
	}
	for _, text := range splitList(results) {
		t, err := parseType(text)
		if err != nil {
			return nil, fmt.Errorf("%s: %w", f.Sig, err)
		}
		sig.Results = append(sig.Results, t)
	}
	return sig, nil
}

// splitList relies on the comma of DECIMAL(p,s) having no blank after it.
func splitList(text string) []string {
	if text == "" {
		return nil
	}
	return strings.Split(text, ", ")
}

func parseType(text string) (*types.Type, error) {
	if elem, ok := strings.CutPrefix(text, "DYNAMIC ARRAY OF "); ok {
		t, err := parseType(elem)
		return types.ArrayOf(t), err
	}
	if elem, ok := strings.CutPrefix(text, "DICTIONARY OF "); ok {
		t, err := parseType(elem)
		return types.DictionaryOf(t), err
	}
	switch {
	case text == "ANY":
		return types.Any, nil
	case text == "DECIMAL":
		return types.Number, nil
	case strings.Contains(text, "."):
		return types.Object(text), nil
	}
	return types.Parse(text)
}
