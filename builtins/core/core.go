// Package core declares the built-in functions, and the methods of BDL's own types.
package core

import "github.com/fgl/fgl/builtins"

// Package is the nameless package.
var Package = &builtins.Package{
	Doc:     "Functions and methods that need no IMPORT.",
	Funcs:   functions,
	Classes: []*builtins.Class{stringClass, dictionaryClass, arrayClass, lobClass},
	Unsupported: []string{
		"arr_count", "arr_curr", "scr_line", "set_count", "showhelp",
		"fgl_buffertouched", "fgl_dialog_*", "fgl_draw*", "fgl_eventloop", "fgl_getcursor", "fgl_getfile",
		"fgl_refresh", "winexec", "winexecwait", "winopendir", "winopenfile", "winsavefile", "winshellexec",
		"fgl_gethelp", "fgl_getkey", "fgl_getkeylabel", "fgl_getwin_*", "fgl_keyval", "fgl_lastkey",
		"fgl_putfile", "fgl_scr_size", "fgl_set_arr_curr", "fgl_setkeylabel", "fgl_setsize", "fgl_settitle",
		"fgl_window_getoption", "fgl_report_*",
		"fgl_winbutton", "fgl_winmessage", "fgl_winprompt", "fgl_winquestion", "fgl_winwait",
	},
}

// UIPackage lets programs that mention the user interface pass the check.
var UIPackage = &builtins.Package{
	Name:        "ui",
	Doc:         "The user interface needs a screen. A program may name its classes, and stops when it calls one.",
	Implicit:    true,
	Unsupported: []string{"*"},
}
