package interp

import (
	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// native compiles the call of a builtin.
func (c *compiler) native(x *ir.Call) func(*Instance) {
	f, at := nativeOf(x.Func), c.at
	names, args := each(x.Args, ir.Name), make([]valueExpr, len(x.Args))
	var refs []refExpr
	var gathered []func(*Instance, *builtins.Call)
	for i, arg := range x.Args {
		if !x.Sig.Params[min(i, len(x.Sig.Params)-1)].InOut {
			args[i] = c.value(arg)
			continue
		}
		if refs == nil {
			refs = make([]refExpr, len(x.Args))
		}
		refs[i] = c.ref(arg)
		if back := c.scatter(arg, i); back != nil {
			gathered = append(gathered, back)
		}
	}
	receive := c.receiver(x)
	return func(in *Instance) {
		call := in.newCall()
		if receive != nil && !receive(in, call) {
			in.nativeDepth--
			in.fail(at, nullReceiver(x))
			in.giveNulls(x.Sig)
			return
		}
		for i, arg := range args {
			var v values.Value
			var ref values.Ref
			if arg != nil {
				v = arg(in)
			} else {
				ref = refs[i](in)
				v = ref.Get()
			}
			if call.Args = append(call.Args, v); refs != nil {
				call.Refs = append(call.Refs, ref)
			}
		}
		call.Names, in.at = names, at
		err := f.Invoke(call, len(x.Sig.Results))
		in.at = at
		for _, back := range gathered {
			back(in, call)
		}
		in.endCall(at, x.Sig, call, err)
	}
}

func nullReceiver(x *ir.Call) error {
	return diag.NullPointer.Errorf("%s is NULL, so %s() cannot be called on it", describe(x.Receiver, "the object"), x.Func.Name)
}

// receiver compiles what a method is called on. The result reports false for a NULL object.
func (c *compiler) receiver(x *ir.Call) func(*Instance, *builtins.Call) bool {
	if x.Receiver == nil {
		return nil
	}
	value, isObject := c.value(x.Receiver), x.Receiver.Type().Kind == types.ObjectKind
	return func(in *Instance, call *builtins.Call) bool {
		call.Receiver = value(in)
		return !isObject || call.Receiver.N != values.NullN
	}
}

// scatter compiles the way back for an INOUT argument that the builtin got a copy of.
func (c *compiler) scatter(arg ir.Expr, position int) func(*Instance, *builtins.Call) {
	switch arg := arg.(type) {
	case *ir.Gather:
		places := each(arg.Places, c.storer)
		return func(in *Instance, call *builtins.Call) {
			for i, store := range places {
				store(in, call.Refs[position].Get().Field(i))
			}
		}
	case *ir.Substring:
		store := c.storer(arg)
		return func(in *Instance, call *builtins.Call) { store(in, call.Refs[position].Get()) }
	}
	return nil
}

// newCall takes a spare Call, which endCall gives back.
func (in *Instance) newCall() *builtins.Call {
	if in.nativeDepth == len(in.natives) {
		in.natives = append(in.natives, &builtins.Call{Host: in, Locale: in.locale})
	}
	call := in.natives[in.nativeDepth]
	in.nativeDepth++
	call.Args, call.Refs, call.Results = call.Args[:0], call.Refs[:0], call.Results[:0]
	call.Receiver.Type = nil
	return call
}

// endCall takes a builtin's results, or its error.
func (in *Instance) endCall(at *site, sig *types.Signature, call *builtins.Call, err error) {
	in.poll(at)
	in.nativeDepth--
	if err != nil {
		if in.fail(at, err); len(call.Results) != len(sig.Results) {
			in.giveNulls(sig)
			return
		}
	}
	if hasSoleResult(sig) {
		in.result = call.Results[0].Cell
		return
	}
	for i, v := range call.Results {
		if v.Type == nil {
			v.Type = sig.Results[i]
		}
		in.operands = append(in.operands, v)
	}
}

// invokeNative calls a builtin through a reference.
func (in *Instance) invokeNative(at *site, f *types.Func, args []values.Value) {
	call := in.newCall()
	call.Args, call.Names, in.at = append(call.Args, args...), make([]string, len(args)), at
	for i := range args {
		call.Refs = append(call.Refs, values.RefTo(args[i].Type, &args[i].Cell))
	}
	in.endCall(at, f.Sig, call, nativeOf(f).Invoke(call, len(f.Sig.Results)))
}
