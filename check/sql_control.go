package check

import (
	"slices"

	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/parser/ast"
	"github.com/fgl/fgl/types"
)

func (f *function) control(op ir.ControlOp, operands ...ir.Expr) []ir.Stmt {
	return one(&ir.Control{At: f.at(), Op: op, Operands: operands})
}

// controlStmt checks the statements on connections and transactions.
func (f *function) controlStmt(stmt ast.Stmt) []ir.Stmt {
	switch s := stmt.(type) {
	case *ast.Connect:
		if s.Spec == nil {
			return f.control(ir.ConnectDefault)
		}
		return f.control(ir.Connect, f.text(s.Spec), f.textOrEmpty(s.Session), f.textOrEmpty(s.User), f.textOrEmpty(s.Password))
	case *ast.Database:
		return f.control(ir.OpenDatabase, f.databaseName(s.Name, s.Server))
	case *ast.CloseDatabase:
		return f.control(ir.DisconnectCurrent)
	case *ast.CreateDatabase:
		return f.control(ir.CreateDatabase, f.databaseName(s.Name, ""))
	case *ast.DropDatabase:
		return f.control(ir.DropDatabase, f.databaseName(s.Name, ""))
	case *ast.SetConnection:
		if s.Which == "CURRENT" && s.Dormant {
			return f.control(ir.SetDormant)
		}
		if s.Which == "CURRENT" {
			return nil
		}
		return f.control(ir.SetConnection, f.textOrEmpty(s.Session))
	case *ast.Disconnect:
		switch s.Which {
		case "ALL":
			return f.control(ir.DisconnectAll)
		case "CURRENT":
			return f.control(ir.DisconnectCurrent)
		}
		return f.control(ir.Disconnect, f.textOrEmpty(s.Session))
	case *ast.Begin:
		return f.control(ir.BeginWork)
	case *ast.Commit:
		return f.control(ir.CommitWork)
	case *ast.Rollback:
		if s.ToSavepoint {
			return f.control(ir.RollbackTo, text(s.Savepoint))
		}
		return f.control(ir.RollbackWork)
	case *ast.Savepoint:
		if s.Unique {
			return f.control(ir.SetUniqueSavepoint, text(s.Name))
		}
		return f.control(ir.SetSavepoint, text(s.Name))
	case *ast.ReleaseSavepoint:
		return f.control(ir.ReleaseSavepoint, text(s.Name))
	case *ast.SetIsolation:
		return f.control(ir.SetIsolation, text(string(s.Level)))
	case *ast.SetLockMode:
		if !s.Wait {
			return f.control(ir.SetLockWait, text("0"))
		}
		return f.control(ir.SetLockWait, f.convert(f.integerOr(s.Seconds, -1), types.String, s.Pos))
	}
	return f.eval(f.unsupported(f.pos, "this statement"))
}

// databaseName reads a bare name as a variable if one is in scope.
func (f *function) databaseName(name ast.Expr, server string) ir.Expr {
	id, bare := name.(*ast.Ident)
	if bare && (server != "" || f.lookup(id.Name, valueSpace, id.Pos) == nil) {
		return text(atServer(types.Key(id.Name), server))
	}
	return f.text(name)
}

func atServer(name, server string) string {
	if server == "" {
		return name
	}
	return name + "@" + server
}

// implicitConnection gives what a module's DATABASE line makes its MAIN start with.
func (f *function) implicitConnection() []ir.Stmt {
	i := slices.IndexFunc(f.schemas, func(s *ast.Schema) bool { return s.Connect })
	if i < 0 || f.symbol.Receiver != nil || !types.SameName(f.symbol.Name, "main") {
		return nil
	}
	f.pos = f.schemas[i].Pos
	return f.control(ir.ImplicitDatabase, text(atServer(schemaName(f.schemas[i]), f.schemas[i].Server)))
}
