package engine

import (
	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/builtins/base"
	"github.com/fgl/fgl/builtins/com"
	"github.com/fgl/fgl/builtins/core"
	"github.com/fgl/fgl/builtins/database"
	"github.com/fgl/fgl/builtins/json"
	"github.com/fgl/fgl/builtins/om"
	"github.com/fgl/fgl/builtins/os"
	"github.com/fgl/fgl/builtins/reflect"
	"github.com/fgl/fgl/builtins/security"
	"github.com/fgl/fgl/builtins/util"
	"github.com/fgl/fgl/builtins/xml"
)

// Library is every package that a program can use.
var Library = builtins.Registry{
	com.Package,
	core.Package,
	core.UIPackage,
	database.Package,
	database.BasePackage,
	base.Package,
	os.Package,
	reflect.Package,
	security.Package,
	util.Package,
	json.Package,
	util.JSONPackage,
	om.Package,
	om.TypeInfoPackage,
	xml.Package,
}
