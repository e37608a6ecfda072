// Package util declares the classes of BDL's package util.
package util

import "github.com/fgl/fgl/builtins"

// Package holds the classes that are not about JSON.
var Package = &builtins.Package{
	Name: "util",
	Doc:  "JSON, regular expressions, encodings, dates and mathematics.",
	Classes: []*builtins.Class{
		channelsClass, dateClass, datetimeClass, intervalClass, integerClass, mathClass, regexpClass, stringsClass,
	},
}
