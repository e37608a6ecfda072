package check

import (
	"slices"

	"github.com/fgl/fgl/db/schema"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
)

func schemaName(s *ast.Schema) string {
	if s.Quoted {
		return s.Name
	}
	return types.Key(s.Name)
}

// schemasFor lists the schemas that a place may mean: those of its own file
// first, from the latest.
func (m *Module) schemasFor(pos diag.Pos) (list []*ast.Schema) {
	for _, own := range []bool{true, false} {
		for _, s := range slices.Backward(m.schemas) {
			if own == (s.Pos.Filename == pos.Filename) {
				list = append(list, s)
			}
		}
	}
	return list
}

// findTable looks a table up. A schema's file is needed only once a table is.
func (m *Module) findTable(database, name string, pos diag.Pos) (*schema.Table, *diag.Error) {
	schemas := m.schemasFor(pos)
	if database != "" {
		schemas = []*ast.Schema{{Pos: pos, Name: database}}
	}
	if len(schemas) == 0 {
		return nil, diag.NoSchema.At(pos, "table '%s' needs a SCHEMA line at the top of the module", name)
	}
	var known []string
	for _, s := range schemas {
		tables, err := m.importer.Schema(schemaName(s), s.Pos)
		if err != nil {
			return nil, err
		}
		if table := tables[types.Key(name)]; table != nil {
			return table, nil
		}
		for _, table := range tables {
			known = append(known, table.Name)
		}
	}
	slices.Sort(known)
	return nil, diag.NotInSchema.At(pos, "schema %s has no table '%s'", schemas[0].Name, name).Suggest(name, known)
}

func (f *function) likeColumn(ref *ast.ColumnRef) *types.Type {
	table, err := f.findTable(ref.Database, ref.Table, ref.Pos)
	if err != nil {
		f.Report(err)
		return invalid
	}
	if column := table.Column(ref.Column); column != nil {
		return f.columnType(table, column, ref.Pos)
	}
	f.Report(diag.NotInSchema.At(ref.Pos, "table %s has no column '%s'", table.Name, ref.Column).Suggest(ref.Column, table.ColumnNames()))
	return invalid
}

func (f *function) columnType(table *schema.Table, column *schema.Column, pos diag.Pos) *types.Type {
	if column.Type == nil {
		return f.badType(pos, "BDL has no type for column %s.%s", table.Name, column.Name)
	}
	return column.Type
}

func (f *function) likeTable(ref *ast.ColumnRef) *types.Type {
	table, err := f.findTable(ref.Database, ref.Table, ref.Pos)
	if err != nil {
		f.Report(err)
		return invalid
	}
	t := types.RecordOf()
	t.Like = table.Name + ".*"
	f.likes[t.Like] = table
	for i, column := range table.Columns {
		t.Fields = append(t.Fields, types.Field{Name: column.Name, Type: f.columnType(table, &table.Columns[i], ref.Pos)})
	}
	return t
}

// tableOf gives the table of a statement's name or, if the module's schema lacks
// that, the one that a record is LIKE.
func (f *function) tableOf(name string, record *types.Type, pos diag.Pos) (*schema.Table, *diag.Error) {
	table, err := f.findTable("", name, pos)
	if like := f.likes[record.Like]; err != nil && like != nil {
		return like, nil
	}
	return table, err
}
