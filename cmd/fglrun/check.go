package main

import (
	"fmt"
	"os"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/engine"
)

func checkFiles(o *options) error {
	check := engine.Check
	if o.syntaxOnly {
		check = engine.CheckSyntax
	}
	var outcome error
	for _, file := range o.args {
		report, err := check(file, o.config)
		if err != nil {
			return err
		}
		for _, e := range report.Diagnostics {
			fmt.Fprintln(os.Stderr, e)
		}
		if report.Diagnostics.Failed() {
			outcome = &builtins.Exit{Status: statusFailed}
		}
	}
	return outcome
}
