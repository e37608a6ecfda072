package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"io"
	"net/url"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/fgl/fgl/stubgen"
	"github.com/fgl/fgl/stubgen/document"
)

const usage = `Usage: fglrestful [options] FILE|URL

Writes a BDL client module from an OpenAPI 3.0 or 3.1 document, JSON or YAML.

  -o, --output NAME         write NAME.4gl; by default it is named as the document
  -l, --list path|resource  list the paths or their first segments, and write nothing
  -n, --name RESOURCE       keep only the paths with this first segment
  -p, --prefix P            name constants and variables P_name
      --typePrefix P        name the types of components P_name
  -f, --format json|xml     the format of a body that offers both (json)
  -b, --binary byte|file    pass binary data as BYTE, or as the path of a file
      --ignore-restrictions use STRING, BIGINT and DECIMAL(32) for VARCHAR(n), INTEGER and DECIMAL(p,s)
      --datetime-fraction N use DATETIME YEAR TO FRACTION(N), for N from 1 to 5
      --interval QUALIFIER  the INTERVAL of a duration, or STRING
      --datetime-interval-format native|iso8601|iso8601-local
                            how requests write times (native)
      --omit-nulls          do not send an optional member that is NULL, even if it is nullable
      --no-merge-allof      keep the parts of an allOf as members
      --legacyJSONApi       convert bodies with util.JSON
      --comment             copy the descriptions of types and parameters
  -a, --oauth yes|no        no OAuth code is written; yes draws a warning
  -W, --Warnings yes|no     print warnings (yes)
  -V, --version
  -h, --help

To fetch the document:
  -t, --token TOKEN         a Bearer token
  -k, --tokenfile FILE      a file that holds one
      --hLogin NAME, --hPass PASSWORD
      --proxy HOST[:PORT], --pLogin NAME, --pPass PASSWORD
`

type options struct {
	stubgen.Options
	access                document.Access
	service, output       string
	list, oauth, warnings string
	version               bool
}

func parseFlags(args []string) (*options, error) {
	o := new(options)
	var format, binary, fraction, times, tokenFile, proxy, proxyLogin, proxyPassword string
	binaries, timeModes := []string{"byte", "file"}, []string{"native", "iso8601", "iso8601-local"}
	flags := flag.NewFlagSet("fglrestful", flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	text := func(target *string, names string, allowed ...string) {
		for name := range strings.FieldsSeq(names) {
			flags.Func(name, "", func(value string) error {
				if allowed != nil {
					if value = strings.ToLower(value); !slices.Contains(allowed, value) {
						return fmt.Errorf("it must be one of %s", strings.Join(allowed, ", "))
					}
				}
				*target = value
				return nil
			})
		}
	}
	text(&o.output, "o output")
	text(&o.list, "l list", "path", "resource")
	text(&o.Resource, "n name")
	text(&o.Prefix, "p prefix")
	text(&o.TypePrefix, "typePrefix")
	text(&format, "f format", "json", "xml")
	text(&binary, "b binary", binaries...)
	text(&fraction, "datetime-fraction", "1", "2", "3", "4", "5")
	text(&o.Interval, "interval")
	text(&times, "datetime-interval-format", timeModes...)
	text(&o.oauth, "a oauth", "yes", "no", "openapi")
	text(&o.warnings, "W Warnings", "yes", "no")
	text(&o.access.Token, "t token")
	text(&tokenFile, "k tokenfile")
	text(&o.access.Login, "hLogin")
	text(&o.access.Password, "hPass")
	text(&proxy, "proxy")
	text(&proxyLogin, "pLogin")
	text(&proxyPassword, "pPass")
	for name, target := range map[string]*bool{
		"ignore-restrictions": &o.IgnoreRestrictions, "omit-nulls": &o.OmitNulls, "no-merge-allof": &o.KeepAllOf,
		"legacyJSONApi": &o.LegacyJSON, "comment": &o.Comments, "V": &o.version, "version": &o.version,
	} {
		flags.BoolVar(target, name, false, "")
	}

	// Options may follow the document.
	var operands []string
	for ; len(args) > 0; args = flags.Args()[min(1, flags.NArg()):] {
		if err := flags.Parse(args); err != nil {
			return nil, err
		}
		operands = append(operands, flags.Args()[:min(1, flags.NArg())]...)
	}
	if o.version {
		return o, nil
	} else if len(operands) != 1 {
		return nil, errors.New("name one document, as a file or a URL")
	}
	o.service, o.PreferXML = operands[0], format == "xml"
	o.Binary, o.TimeMode = stubgen.Binary(slices.Index(binaries, binary)+1), max(slices.Index(timeModes, times), 0)
	o.Fraction, _ = strconv.Atoi(fraction)
	o.Interval = strings.TrimPrefix(strings.ToUpper(strings.Join(strings.Fields(o.Interval), " ")), "INTERVAL ")
	if o.Interval != "" && !stubgen.IsInterval(o.Interval) {
		return nil, errors.New(`--interval takes a qualifier such as "HOUR(4) TO SECOND", or STRING`)
	}
	return o, cmp.Or(o.readToken(tokenFile), o.setProxy(proxy, proxyLogin, proxyPassword))
}

// readToken reads a bare token, or the JSON answer of a token service.
func (o *options) readToken(file string) error {
	if file == "" {
		return nil
	}
	data, err := os.ReadFile(file)
	var answer struct {
		Token string `json:"access_token"`
	}
	_ = json.Unmarshal(data, &answer)
	o.access.Token = cmp.Or(answer.Token, strings.TrimSpace(string(data)))
	return err
}

func (o *options) setProxy(location, login, password string) (err error) {
	if location == "" {
		return nil
	} else if !document.IsURL(location) {
		location = "http://" + location
	}
	if o.access.Proxy, err = url.Parse(location); err != nil {
		return errors.New("--proxy takes HOST or HOST:PORT")
	}
	if login != "" {
		o.access.Proxy.User = url.UserPassword(login, password)
	}
	return nil
}

// remarks warns of options that do less than their names say.
func (o *options) remarks() (list []document.Problem) {
	if o.oauth == "yes" {
		list = append(list, document.Problem{Place: "--oauth", Reason: "no OAuth code is written; put the token in Endpoint.Binding.Request.Headers"})
	}
	if o.LegacyJSON && o.TimeMode != 0 {
		list = append(list, document.Problem{Place: "--datetime-interval-format", Reason: "it has no effect on bodies with --legacyJSONApi"})
	}
	return list
}
