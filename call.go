package fgl

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"reflect"

	"github.com/fgl/fgl/codec"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// Values cross as JSON text, which holds every digit of a decimal.
var crossing = codec.Options{Dialect: codec.REST, Times: codec.OffsetTime, Implicit: true, ReadNulls: true, WriteNulls: true}

// Results are the values that a function returned.
type Results struct{ texts [][]byte }

// Call calls a function of the loaded file, and stops it when ctx ends.
//
// An argument is read as encoding/json writes it: a struct or a map for a
// RECORD, a map for a DICTIONARY, a slice for an array, and nil for NULL. Give a
// DECIMAL as a string, a [json.Number] or a decimal type that writes JSON, a
// DATE as "2025-12-31", and a DATETIME as a [time.Time]. An argument that does
// not fit its parameter is an error. Pass a pointer to see what the function
// did to an INOUT record, a dynamic array or a dictionary.
func (in *Instance) Call(ctx context.Context, name string, args ...any) (Results, error) {
	f := in.program.Main.Func(name)
	if f == nil || f.Report {
		return Results{}, fmt.Errorf("fgl: %s has no function %s", in.program.Main.File, name)
	}
	params := f.Sig.Params
	if len(args) != len(params) {
		return Results{}, fmt.Errorf("fgl: %s takes %d arguments, and got %d", f.Name, len(params), len(args))
	}
	passed := make([]values.Value, len(args))
	for i, arg := range args {
		var err error
		if passed[i], err = in.valueOf(arg, params[i].Type); err != nil {
			return Results{}, fmt.Errorf("fgl: parameter %s of %s: %w", params[i].Name, f.Name, err)
		}
	}
	returned, err := in.instance.Call(ctx, f, passed...)
	in.instance.Env().Stdout.Flush()
	if err != nil {
		return Results{}, runError(ctx, err)
	}
	for i, param := range params {
		if err = in.writeBack(args[i], param, passed[i]); err != nil {
			return Results{}, fmt.Errorf("fgl: parameter %s of %s: %w", param.Name, f.Name, err)
		}
	}
	results := Results{make([][]byte, len(returned))}
	for i, v := range returned {
		if results.texts[i], err = in.textOf(v); err != nil {
			return Results{}, fmt.Errorf("fgl: result %d of %s: %w", i+1, f.Name, err)
		}
	}
	return results, nil
}

func (in *Instance) valueOf(arg any, t *types.Type) (values.Value, error) {
	text, err := json.Marshal(arg)
	if err != nil {
		return values.Value{}, err
	}
	v := values.Value{Type: t, Cell: values.Blank(t)}
	v.Cell, err = in.codec.Decode(string(text), in.instance.Locale(), v, crossing)
	return v, err
}

func (in *Instance) textOf(v values.Value) ([]byte, error) {
	return in.codec.Append(nil, in.instance.Locale(), v, crossing)
}

func (in *Instance) writeBack(arg any, param types.Param, v values.Value) error {
	pointer := reflect.ValueOf(arg)
	shared := param.InOut || param.Type.IsComposite() && !param.Type.IsCopied()
	if !shared || pointer.Kind() != reflect.Pointer || pointer.IsNil() {
		return nil
	}
	text, err := in.textOf(v)
	if err != nil {
		return err
	}
	return store(text, arg)
}

// Len is the number of results.
func (r Results) Len() int { return len(r.texts) }

// Scan stores the results through one pointer each, as encoding/json reads
// them. NULL gives the zero value; to tell it apart, scan into a pointer or an
// any. A DECIMAL keeps every digit in a string, a [json.Number], a
// [math/big.Rat] or a decimal type that reads JSON, and in an any it is a
// json.Number. In a struct, use json.Number or such a decimal type.
func (r Results) Scan(targets ...any) error {
	if len(targets) != len(r.texts) {
		return fmt.Errorf("fgl: the function returned %d values, and Scan got %d targets", len(r.texts), len(targets))
	}
	for i, target := range targets {
		if err := store(r.texts[i], target); err != nil {
			return fmt.Errorf("fgl: result %d: %w", i+1, err)
		}
	}
	return nil
}

// store replaces what target points to, or leaves it as it is on an error.
func store(text []byte, target any) error {
	pointer := reflect.ValueOf(target)
	if pointer.Kind() != reflect.Pointer || pointer.IsNil() {
		return fmt.Errorf("the target is a %T, and not a pointer to a variable", target)
	}
	fresh := reflect.New(pointer.Type().Elem())
	decoder := json.NewDecoder(bytes.NewReader(text))
	decoder.UseNumber()
	err := decoder.Decode(fresh.Interface())
	if isNumber := text[0] == '-' || '0' <= text[0] && text[0] <= '9'; err != nil && isNumber {
		// Strings, and types that read text, take the number's digits.
		if json.Unmarshal(fmt.Appendf(nil, `"%s"`, text), fresh.Interface()) == nil {
			err = nil
		}
	}
	if err == nil {
		pointer.Elem().Set(fresh.Elem())
	}
	return err
}
