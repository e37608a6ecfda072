package ws

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/ws/contract"
)

// call is the run of one request on an instance. Its methods fail with a
// *refusal, or with the error that ended the BDL code.
type call struct {
	*Worker
	x       *exchange
	ctx     context.Context
	locale  *values.Locale
	status  int       // of SetRestStatus
	failure *Response // of SetRestError
	broken  error     // why the value of SetRestError could not be written
}

func (c *call) run() (Response, error) {
	op, m := c.x.route, c.x.route.module
	if m.Context != nil {
		c.fillContext(c.host.Variable(m.Context).Get().Dict())
	}
	if reply, err := c.checkpoint(m.Before.Status, "Preprocessing done"); reply.Status != 0 || err != nil {
		return reply, err
	}
	args, err := c.arguments()
	if err != nil {
		return Response{}, err
	}
	results, err := c.host.Call(c.ctx, op.Func, args...)
	if err != nil {
		return Response{}, err
	}
	if len(results) < len(op.Outputs) {
		return Response{}, diag.ResultCount.Errorf("%s returned %d values", op.Func.Name, len(results))
	}
	if reply, err := c.checkpoint(m.After.Status, "Postprocessing done"); reply.Status != 0 || err != nil {
		return reply, err
	}
	return c.respond(results)
}

// arguments binds the parameters in the order in which their callbacks run.
func (c *call) arguments() (args []values.Value, err error) {
	inputs := c.x.route.Inputs
	args = make([]values.Value, len(inputs))
	for _, place := range [...]contract.Place{contract.InQuery, contract.InPath, contract.InHeader, contract.InCookie, contract.InBody} {
		for i, v := range inputs {
			if v.Place != place {
				continue
			}
			args[i].Type = v.Type
			if args[i].Cell, err = c.bind(v); err != nil {
				return nil, err
			}
		}
	}
	return args, nil
}

func (c *call) fillContext(d *values.Dict) {
	x := c.x
	set := func(key, value string) { *d.At(key) = values.StrOrNull(value) }
	d.Clear()
	var forwarded []string
	for name := range x.request.Header {
		if strings.HasPrefix(name, gatewayHeaders) {
			forwarded = append(forwarded, name)
		}
	}
	slices.Sort(forwarded)
	for _, name := range forwarded {
		key := name[len(gatewayHeaders):]
		if variable, is := strings.CutPrefix(key, "Variable-"); is {
			key = "Variable-" + strings.ToUpper(variable)
		}
		if key != "Scopes" && key != "Scope" && !strings.HasSuffix(strings.ToLower(key), "content-type") {
			set(key, x.header(name))
		}
	}
	set("Media", cmp.Or(x.inMedia, contract.Essence(x.outMedia), contract.JSON))
	set("BaseURL", x.root()+x.service.path)
	set("RequestURL", x.url())
	set("RequestPATH", x.route.Path)
	set("RequestVERB", x.route.Verb)
	set("RequestOPERATION", x.route.Func.Name)
	if x.scope != "" {
		set("Scope", x.scope)
	}
	if x.caller != nil {
		set("scopes", strings.Join(x.caller.Scopes, ","))
		if x.caller.Subject != "" {
			set("sub", x.caller.Subject)
		}
	}
	if len(x.parts) > 0 && x.body.read == 0 {
		set("NoRequestBody", "1")
	}
}

// written gives a key of the context dictionary.
func (c *call) written(key string) (value string, present bool) {
	if v := c.x.route.module.Context; v != nil {
		if cell := c.host.Variable(v).Get().Dict().Find(key); cell != nil {
			return cell.Str(), true
		}
	}
	return "", false
}

// invoke calls a function that has one result.
func (c *call) invoke(f *types.Func, args ...values.Value) (values.Value, error) {
	results, err := c.host.Call(c.ctx, f, args...)
	if err != nil {
		return values.Value{}, err
	}
	if len(results) != 1 {
		return values.Value{}, diag.ResultCount.Errorf("%s must return one value", f.Name)
	}
	return results[0], nil
}

// checkpoint runs a callback that may end the request. The response has no status if it does not.
func (c *call) checkpoint(f *types.Func, defaultPhrase string) (Response, error) {
	if f == nil {
		return Response{}, nil
	}
	result, err := c.invoke(f)
	switch {
	case err != nil || result.N == 0:
		return Response{}, err
	case result.N < 200 || result.N > 999:
		return Response{}, diag.BadResponse.Errorf("%s must return 0 or an HTTP status, not %s", f.Name, cmp.Or(c.locale.Text(result), "NULL"))
	}
	phrase, present := c.written("HTTPProcessingErrorMsg")
	if !present {
		phrase = defaultPhrase
	}
	return Response{Status: int(result.N), Phrase: phrase}, nil
}

// rewrite passes a value through a callback, if there is one.
func (c *call) rewrite(f *types.Func, name, value string) (string, error) {
	if f == nil {
		return value, nil
	}
	result, err := c.invoke(f, values.StrValue(name), values.Value{Type: types.String, Cell: values.StrOrNull(value)})
	if err != nil {
		return "", err
	}
	return result.Str(), nil
}

func (w *Worker) running(method string) (*call, error) {
	if w.call.x == nil || w.call.x.route == nil {
		return nil, diag.NoOperation.Errorf("%s works only while a request is being served", method)
	}
	return &w.call, nil
}

// SetError chooses the error that the running operation answers. The value is
// written at once, and name is that of its variable.
func (w *Worker) SetError(status int, v values.Value, name string) error {
	c, err := w.running("SetRestError")
	if err != nil {
		return err
	}
	if status < 200 || status > 999 {
		return diag.BadResponse.Errorf("the status of SetRestError must be from 200 to 999, not %d", status)
	}
	c.failure, c.broken = &Response{Status: status, Phrase: v.Type.Attrs.Value("WSError")}, nil
	if throw := c.x.route.Throw(status); throw != nil && throw.Var == nil && c.failure.Phrase == "" {
		c.failure.Phrase = throw.Phrase
	}
	if v.Type.Kind != types.NullKind {
		body := contract.ErrorBody(cmp.Or(name, "error"), v.Type)
		media := body.Media(contract.FormatUnset)[0]
		c.failure.Body, c.broken = c.encode(nil, body, v, media)
		c.failure.Media = withCharset(media, v.Type)
	}
	return nil
}

// SetStatus chooses the status of the running operation's success.
func (w *Worker) SetStatus(status int) error {
	if status < 200 || status > 299 {
		return diag.RestStatusRange.Errorf("SetRestStatus was given %d", status)
	}
	c, err := w.running("SetRestStatus")
	if err == nil {
		c.status = status
	}
	return err
}

// Flush answers the running operation's request now, with its status or its
// error. What the operation returns later is dropped.
func (w *Worker) Flush() Code {
	c, err := w.running("Flush")
	switch {
	case err != nil:
		return NoOperation
	case c.x.flushed:
		return Flushed
	}
	reply := c.success()
	if c.failure != nil {
		reply = *c.failure
	}
	c.x.flushed = true
	c.x.answer(reply)
	return Served
}
