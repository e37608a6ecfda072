package engine

import (
	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/builtins/com"
	"github.com/fgl/fgl/builtins/core"
	"github.com/fgl/fgl/builtins/json"
	"github.com/fgl/fgl/builtins/util"
)

// Library is every package that a program can use.
var Library = builtins.Registry{
	com.Package,
	core.Package,
	core.UIPackage,
	json.Package,
	util.JSONPackage,
}
