package check

import (
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
)

func (f *function) likeColumn(ref *ast.ColumnRef) *types.Type {
	return f.badType(ref.Pos, "LIKE is not supported")
}

func (f *function) likeTable(ref *ast.ColumnRef) *types.Type {
	return f.badType(ref.Pos, "RECORD LIKE is not supported")
}
