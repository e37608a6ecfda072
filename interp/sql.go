package interp

import "github.com/fgl/fgl/ir"

// sql compiles an SQL statement, and reports false for any other.
func (c *compiler) sql(ir.Stmt) (code, bool) { return code{}, false }
