package core

import (
	"os"
	"unicode/utf8"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
	"github.com/fgl/fgl/values/datetime"
	"github.com/fgl/fgl/values/decimal"
)

// LanguageVersion is the version of BDL that programs are told they run on.
const LanguageVersion = "6.00.00"

var functions = []builtins.Func{{
	Sig: "length(str STRING) RETURNS INTEGER",
	Doc: "Gives the length without trailing blanks; 0 for NULL.",
	Run: func(c *builtins.Call) error { return c.Return(values.Int(c.Locale.Length(values.Clip(c.String(0))))) },
}, {
	Sig:    "upshift(str STRING) RETURNS STRING",
	Doc:    "Gives the text in upper case.",
	Direct: mapping(values.Upper),
}, {
	Sig:    "downshift(str STRING) RETURNS STRING",
	Doc:    "Gives the text in lower case.",
	Direct: mapping(values.Lower),
}, {
	Sig: "ORD(str STRING) RETURNS INTEGER",
	Doc: "Gives the first byte, or the first code point under character semantics.",
	Run: ord,
}, {
	Sig: "fgl_width(str STRING) RETURNS INTEGER",
	Doc: "Counts the columns that the text takes on a terminal.",
	Run: func(c *builtins.Call) error { return c.Return(values.Int(values.Columns(c.String(0)))) },
}, {
	Sig: "fgl_mblen(str STRING) RETURNS INTEGER",
	Doc: "Counts the bytes of the first character.",
	Run: func(c *builtins.Call) error {
		_, size := utf8.DecodeRuneInString(c.String(0))
		return c.Return(values.Int(size))
	},
}, {
	Sig: "MDY(month INTEGER, day INTEGER, year INTEGER) RETURNS DATE",
	Doc: "Makes a date, and sets `status` to 0 or to the error of a wrong part.",
	Run: mdy,
}, {
	Sig: "YEAR(value ANY) RETURNS SMALLINT",
	Doc: "Gives the year of a DATE or a DATETIME.",
	Run: func(c *builtins.Call) error { return datePart(c, datetime.Year) },
}, {
	Sig: "MONTH(value ANY) RETURNS SMALLINT",
	Doc: "Gives the month, from 1 to 12.",
	Run: func(c *builtins.Call) error { return datePart(c, datetime.Month) },
}, {
	Sig: "DAY(value ANY) RETURNS SMALLINT",
	Doc: "Gives the day of the month.",
	Run: func(c *builtins.Call) error { return datePart(c, datetime.Day) },
}, {
	Sig: "WEEKDAY(value DATE) RETURNS SMALLINT",
	Doc: "Gives the day of the week, from 0 for Sunday to 6.",
	Run: func(c *builtins.Call) error {
		if c.IsNull(0) {
			return c.Return(values.Null())
		}
		return c.Return(values.Int(datetime.Weekday(c.Args[0].N)))
	},
}, {
	Sig: "DATE(value DATE) RETURNS DATE",
	Doc: "Converts a text in the DBDATE format, a day number or a DATETIME.",
	Run: func(c *builtins.Call) error { return c.Return(c.Args[0].Cell) },
}, {
	Sig: "TIME(value ANY) RETURNS STRING",
	Doc: "Gives the time of a DATETIME as `hh:mm:ss`.",
	Run: func(c *builtins.Call) error {
		clock := types.DateTime(types.Hour, types.Second, 0)
		cell, err := c.Locale.Extend(c.Args[0], clock)
		return c.ReturnOr(values.StrOrNull(c.Locale.Text(values.Value{Type: clock, Cell: cell})), err)
	},
}, {
	Sig: "fgl_decimal_truncate(x DECIMAL, scale INTEGER) RETURNS ANY",
	Doc: "Cuts a number after `scale` decimal places, without rounding.",
	Run: truncate,
}, {
	Sig: "fgl_decimal_sqrt(x DECIMAL) RETURNS DECIMAL",
	Doc: "Gives the square root.",
	Run: func(c *builtins.Call) error { return decimalFunc(c, decimal.Decimal.Sqrt) },
}, {
	Sig: "fgl_decimal_exp(x DECIMAL) RETURNS DECIMAL",
	Doc: "Gives e to the power of `x`.",
	Run: func(c *builtins.Call) error { return decimalFunc(c, decimal.Decimal.Exp) },
}, {
	Sig: "fgl_decimal_logn(x DECIMAL) RETURNS DECIMAL",
	Doc: "Gives the natural logarithm.",
	Run: func(c *builtins.Call) error { return decimalFunc(c, decimal.Decimal.Ln) },
}, {
	Sig: "fgl_decimal_power(x DECIMAL, y DECIMAL) RETURNS DECIMAL",
	Doc: "Gives `x` to the power of `y`, which need not be whole.",
	Run: func(c *builtins.Call) error {
		return decimalFunc(c, func(x decimal.Decimal) (decimal.Decimal, bool) { return x.PowReal(c.Decimal(1)) })
	},
}, {
	Sig: "num_args() RETURNS INTEGER",
	Doc: "Counts the program's arguments.",
	Run: ArgumentCount,
}, {
	Sig: "arg_val(index INTEGER) RETURNS STRING",
	Doc: "Gives an argument, or NULL if there is none. Argument 0 is the program.",
	Run: Argument,
}, {
	Sig: "fgl_getenv(name STRING) RETURNS STRING",
	Doc: "Gives an environment variable: NULL if it is not set, and one blank if it is empty.",
	Run: getenv,
}, {
	Sig: "fgl_setenv(name STRING, value STRING)",
	Doc: "Sets an environment variable for the program and the commands that it runs. DBDATE and the other formats stay as they were at the start.",
	Run: setenv,
}, {
	Sig: "fgl_getresource(name STRING) RETURNS STRING",
	Doc: "Gives an FGLPROFILE entry, or NULL.",
	Run: Resource,
}, {
	Sig: "fgl_getpid() RETURNS INTEGER",
	Doc: "Gives the id of the process.",
	Run: func(c *builtins.Call) error { return c.Return(values.Int(os.Getpid())) },
}, {
	Sig: "fgl_getversion() RETURNS STRING",
	Doc: "Gives `" + LanguageVersion + "`, the version of the language that fglrun follows.",
	Run: func(c *builtins.Call) error { return c.ReturnText(LanguageVersion) },
}, {
	Sig: "fgl_system(command STRING)",
	Doc: "Runs a shell command, and waits for it.",
	Run: system,
}, {
	Sig: "err_get(messageId INTEGER) RETURNS STRING",
	Doc: "Gives the text of an error. For the latest error, the text names its cause too.",
	Run: func(c *builtins.Call) error { return c.ReturnText(errorText(c)) },
}, {
	Sig: "err_print(messageId INTEGER)",
	Doc: "Writes the text of an error to the standard error.",
	Run: printError,
}, {
	Sig: "err_quit(messageId INTEGER)",
	Doc: "Writes the text of an error to the standard error, and ends the program with status 1.",
	Run: func(c *builtins.Call) error {
		if err := printError(c); err != nil {
			return err
		}
		return &builtins.Exit{Status: 1}
	},
}, {
	Sig: "startlog(path STRING)",
	Doc: "Appends later errors to a file, which it creates if needed. Errors under TRY, CONTINUE or RAISE are left out.",
	Run: startLog,
}, {
	Sig: "errorlog(text STRING)",
	Doc: "Adds an entry to the file that `startlog` named, or else to the standard error.",
	Run: errorLog,
}}

func ord(c *builtins.Call) error {
	s := c.String(0)
	r, size := utf8.DecodeRuneInString(s)
	switch {
	case s != "" && !c.Locale.CharSemantics:
		return c.Return(values.Int(int(s[0])))
	case r == utf8.RuneError && size <= 1:
		return c.Return(values.Null())
	}
	return c.Return(values.Int(int(r)))
}

func mdy(c *builtins.Call) error {
	date, err := values.MDY(c.Args[0].N, c.Args[1].N, c.Args[2].N)
	status := 0
	if err != nil {
		status = diag.From(err).Code.Number
	}
	builtins.SetStatus(c.Host, status)
	return c.ReturnOr(date, err)
}

// datePart reads a DATETIME's own fields, since MONTH TO DAY may hold a day
// that the present year lacks.
func datePart(c *builtins.Call, field datetime.Field) error {
	v := c.Args[0]
	if v.Type.Kind != types.DateTimeKind {
		date, err := c.Locale.Convert(v, types.Date)
		if err != nil {
			return err
		}
		v = values.Value{Type: types.Date, Cell: date}
	}
	if v.IsNull() {
		return c.Return(values.Null())
	}
	return c.Return(values.Int(c.Locale.Parts(v)[field]))
}

// truncate gives a result that shows all its places, as DECIMAL(p,scale) does.
func truncate(c *builtins.Call) error {
	if c.IsNull(0) || c.IsNull(1) {
		return c.ReturnValue(values.Value{Type: types.Number, Cell: values.Null()})
	}
	scale := min(max(c.Int(1), -decimal.MaxExponent), decimal.MaxExponent)
	cut := c.Decimal(0).Truncate(scale)
	if digits := max(cut.WholeDigits(), 1) + scale; scale >= 0 && digits <= types.MaxPrecision {
		t := types.Decimal(digits, scale)
		cell, err := values.FitDecimal(cut, t)
		if err != nil {
			return err
		}
		return c.ReturnValue(values.Value{Type: t, Cell: cell})
	}
	return c.ReturnValue(values.Value{Type: types.Number, Cell: values.Dec(cut)})
}

func decimalFunc(c *builtins.Call, f func(decimal.Decimal) (decimal.Decimal, bool)) error {
	if c.IsNull(0) || c.IsNull(len(c.Args)-1) {
		return c.Return(values.Null())
	}
	result, ok := f(c.Decimal(0))
	if !ok {
		return diag.MathDomain.Errorf("no result for %s", c.Decimal(0))
	}
	return c.ReturnOr(values.FitDecimal(result, types.Number))
}
