package com

import (
	"strings"
	"time"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/ws"
	"github.com/fgl/fgl/ws/contract"
)

var engineClass = &builtins.Class{
	Name: "WebServiceEngine",
	Doc:  "Publishes REST services and serves their requests. A timeout is in seconds, and -1 waits for ever.",
	Static: []builtins.Func{{
		Sig: "RegisterRestService(module STRING, basePath STRING)",
		Doc: "Loads a module by name, and publishes its operations under `/basePath`.",
		Run: withWorker(func(c *builtins.Call, w *ws.Worker) error {
			return w.Register(ws.Registration{Name: c.String(1), Modules: moduleNames(c.Args[:1])})
		}),
	}, {
		Sig: "RegisterRestResources(basePath STRING, info ANY, scope STRING, module STRING...)",
		Doc: "Publishes several modules as one service, each under `/basePath/module`. The record `info` and the scopes may be NULL.",
		Run: withWorker(registerResources),
	}, {
		Sig: "RegisterRestOpenAPIHandler(basePath STRING, callback ANY)",
		Doc: "Names a function that takes a service's OpenAPI document as a util.JSONObject, and returns the one to send.",
		Run: withWorker(func(c *builtins.Call, w *ws.Worker) error {
			f, err := c.Func(1)
			if err != nil {
				return err
			}
			return w.EditDocument(c.String(0), f)
		}),
	}, {
		Sig: "Start()",
		Doc: "Opens the port.",
		Run: withWorker(func(_ *builtins.Call, w *ws.Worker) error { return w.Start() }),
	}, {
		Sig: "ProcessServices(timeout INTEGER) RETURNS INTEGER",
		Doc: "Serves one request. Gives 0, -1 after the timeout, -2 when the server stops, -4 on an interrupt, or the reason for a refusal.",
		Run: withWorker(func(c *builtins.Call, w *ws.Worker) error {
			code, err := w.Process(c.Host.Context(), seconds(c.Int(0)))
			if err != nil {
				return err
			}
			return c.Return(values.Int(int(code)))
		}),
	}, {
		Sig: "HandleRequest(timeout INTEGER, status INTEGER INOUT) RETURNS com.HttpServiceRequest",
		Doc: "Serves a request for a registered service as ProcessServices does, and gives NULL. Gives any other request to answer, with the status 1.",
		Run: withWorker(handleRequest),
	}, {
		Sig: "GetHTTPServiceRequest(timeout INTEGER) RETURNS com.HttpServiceRequest",
		Doc: "Gives the next request to answer, or NULL after the timeout or when the server stops.",
		Run: withWorker(receiveRequest),
	}, {
		Sig: "SetRestError(code INTEGER, error ANY)",
		Doc: "Makes the running operation answer with this status, and with the value as its body unless it is NULL. The function goes on.",
		Run: withWorker(func(c *builtins.Call, w *ws.Worker) error {
			name := ""
			if len(c.Names) > 1 {
				name = c.Names[1]
			}
			return w.SetError(c.Int(0), c.Args[1], name)
		}),
	}, {
		Sig: "SetRestStatus(code INTEGER)",
		Doc: "Chooses the status, from 200 to 299, with which the running operation succeeds.",
		Run: withWorker(func(c *builtins.Call, w *ws.Worker) error { return w.SetStatus(c.Int(0)) }),
	}, {
		Sig: "Flush() RETURNS INTEGER",
		Doc: "Answers the running operation's request at once, with its status alone or with its error.",
		Run: withWorker(func(c *builtins.Call, w *ws.Worker) error { return c.Return(values.Int(int(w.Flush()))) }),
	}, {
		Sig: "SetOption(optionName STRING, optionValue STRING)",
		Doc: "Sets `server_restdefaultformat` (json, xml or both), `server_readwritetimeout`, `maximumresponselength` (KB), " +
			"or the client's `connectiontimeout`, `readwritetimeout` or `autocookiesmanagement`.",
		Run: setOption,
	}, {
		Sig: "GetOption(str STRING) RETURNS STRING",
		Doc: "Reads an option.",
		Run: getOption,
	}},
	Unsupported: []string{"RegisterService", "SetFaultCode", "SetFaultString", "SetFaultDetail"},
}

func withWorker(run func(*builtins.Call, *ws.Worker) error) func(*builtins.Call) error {
	return func(c *builtins.Call) error {
		w, err := ws.WorkerOf(c.Host)
		if err != nil {
			return err
		}
		return run(c, w)
	}
}

func seconds(n int) time.Duration {
	if n < 0 {
		return ws.Forever
	}
	return time.Duration(n) * time.Second
}

func moduleNames(args []values.Value) []string {
	var names []string
	for _, arg := range args {
		names = append(names, strings.ReplaceAll(strings.TrimSpace(arg.Str()), "/", "."))
	}
	return names
}

func registerResources(c *builtins.Call, w *ws.Worker) error {
	r := ws.Registration{Name: c.String(0), Scopes: contract.SplitScopes(c.String(2)), Modules: moduleNames(c.Args[3:]), Grouped: true}
	switch info := c.Args[1]; {
	case len(r.Modules) == 0:
		return diag.BadService.Errorf("RegisterRestResources needs the name of a module")
	case info.Type.Kind == types.RecordKind:
		r.Info = values.Value{Type: info.Type, Cell: values.Clone(info.Type, info.Cell)}
	case !info.IsNull():
		return diag.BadService.Errorf("the information on a service must be a record or NULL, not %s", info.Type)
	}
	return w.Register(r)
}

func handleRequest(c *builtins.Call, w *ws.Worker) error {
	r, code, err := w.Handle(c.Host.Context(), seconds(c.Int(0)))
	if err == nil {
		err = c.Locale.Store(c.Ref(1), values.Value{Type: types.Integer, Cell: values.Int(int(code))})
	}
	if err != nil {
		return err
	}
	return c.Return(newServiceRequest(r))
}

func receiveRequest(c *builtins.Call, w *ws.Worker) error {
	r, code, err := w.Receive(c.Host.Context(), seconds(c.Int(0)))
	switch {
	case err != nil:
		return err
	case code == ws.NotStarted:
		return diag.HTTPOperation.Errorf("call com.WebServiceEngine.Start() first")
	case code == ws.Unanswered:
		return diag.HTTPOperation.Errorf("the last request has not been answered")
	}
	return c.Return(newServiceRequest(r))
}
