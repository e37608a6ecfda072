package com

import (
	"cmp"
	"strconv"
	"strings"
	"time"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/ws"
	"github.com/fgl/fgl/ws/contract"
)

const (
	optionFormat         = "server_restdefaultformat"
	optionServerTimeout  = "server_readwritetimeout"
	optionMaxLength      = "maximumresponselength"
	optionConnectTimeout = "connectiontimeout"
	optionTimeout        = "readwritetimeout"
	optionCookies        = "autocookiesmanagement"
	optionSOAPModule     = "soapmoduleuri"
)

// optionDefault gives an option's present name and its first value. The options
// of SOAP and of cookie files are kept, and change nothing.
func optionDefault(name string) (key, value string, err error) {
	switch key = strings.ToLower(name); key {
	case optionFormat, optionSOAPModule:
		return key, "", nil
	case optionServerTimeout:
		return key, "5", nil // Until it is set, the server waits longer.
	case optionConnectTimeout, "tcp_connectiontimeout":
		return optionConnectTimeout, "30", nil
	case optionTimeout, "http_invoketimeout":
		return optionTimeout, "-1", nil
	case optionMaxLength:
		return key, "-1", nil
	case optionCookies:
		return key, "0", nil
	case "maximumpersistentcookies":
		return key, "50", nil
	case "wsdl_arraysize", "wsdl_decimalsize", "wsdl_stringsize":
		return key, "1", nil
	}
	return "", "", diag.EngineOption.Errorf("there is no option %q", name)
}

// options are those that an instance has set.
type options map[string]string

func option(h builtins.Host, name string) (string, error) {
	key, initial, err := optionDefault(name)
	return cmp.Or((*builtins.State[options](h))[key], initial), err
}

// numberOption reads a known option whose value setOption has checked.
func numberOption(h builtins.Host, name string) int {
	text, _ := option(h, name)
	n, _ := strconv.Atoi(text)
	return n
}

func getOption(c *builtins.Call) error {
	text, err := option(c.Host, c.String(0))
	if err != nil {
		return err
	}
	return c.Return(values.StrOrNull(text))
}

func setOption(c *builtins.Call) error {
	key, _, err := optionDefault(c.String(0))
	if err != nil {
		return err
	}
	text := strings.TrimSpace(c.String(1))
	format := map[string]contract.Format{"json": contract.FormatJSON, "xml": contract.FormatXML, "both": contract.FormatBoth}[strings.ToLower(text)]
	n, notNumber := strconv.ParseInt(text, 10, 32)
	switch {
	case key == optionFormat && format == contract.FormatUnset:
		return diag.EngineOption.Errorf("%s must be json, xml or both, not %q", key, text)
	case key != optionFormat && key != optionSOAPModule && notNumber != nil:
		return diag.EngineOption.Errorf("%s must be a whole number, not %q", key, text)
	case key == optionFormat || key == optionServerTimeout || key == optionMaxLength:
		w, err := ws.WorkerOf(c.Host)
		if err != nil {
			return err
		}
		setServerOption(w.Server(), key, format, n)
	}
	set := builtins.State[options](c.Host)
	if *set == nil {
		*set = options{}
	}
	(*set)[key] = text
	return nil
}

func setServerOption(s *ws.Server, key string, format contract.Format, n int64) {
	const unlimited = 24 * time.Hour
	switch {
	case key == optionFormat:
		s.SetFormat(format)
	case key == optionMaxLength:
		s.SetMaxLength(max(n, 0) << 10)
	case n > 0:
		s.SetStallTimeout(time.Duration(n) * time.Second)
	default:
		s.SetStallTimeout(unlimited)
	}
}
