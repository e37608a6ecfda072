package database

import (
	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/values"
)

// Package holds the functions that tell about the current connection.
var Package = &builtins.Package{
	Funcs: []builtins.Func{{
		Sig: "fgl_db_driver_type() RETURNS CHAR(3)",
		Doc: "Gives the current connection's driver as `sqt`, `pgs`, `mdb` or `mys`, or NULL without a connection.",
		Run: func(c *builtins.Call) error { return c.ReturnText(Of(c.Host).DriverType()) },
	}, {
		Sig: "fgl_sqldebug(level INTEGER)",
		Doc: "Logs SQL statements as FGLSQLDEBUG does, or with a level of 0 stops that.",
		Run: func(c *builtins.Call) error {
			Of(c.Host).Debug = c.Int(0) > 0
			return nil
		},
	}, {
		Sig: "fglrun_in_transaction() RETURNS BOOLEAN",
		Doc: "Reports whether the current connection is between BEGIN WORK and its end. Genero lacks this function.",
		Run: func(c *builtins.Call) error { return c.Return(values.Bool(Of(c.Host).InTransaction())) },
	}},
}
