// Package core declares the built-in functions, and the methods of BDL's own types.
package core

import "github.com/fgl/fgl/builtins"

// Package is the nameless package.
var Package = &builtins.Package{
	Doc:     "Functions and methods that need no IMPORT.",
	Classes: []*builtins.Class{dictionaryClass, arrayClass},
}
