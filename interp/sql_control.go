package interp

import (
	"cmp"
	"math"
	"strconv"
	"time"

	"github.com/fgl/fgl/builtins/database"
	"github.com/fgl/fgl/db"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/values"
)

// control compiles a statement on connections or transactions.
func (c *compiler) control(s *ir.Control) sqlAction {
	operands := each(s.Operands, c.cell)
	return func(in *Instance, session *database.State) error {
		var texts [4]string
		for i, operand := range operands {
			texts[i] = values.Clip(operand(in).Str())
		}
		return control(session.Session, s.Op, texts)
	}
}

func control(s *db.Session, op ir.ControlOp, operands [4]string) error {
	switch first := operands[0]; op {
	case ir.Connect:
		return s.Connect(db.Login{Spec: first, Name: cmp.Or(operands[1], first), User: operands[2], Password: operands[3]})
	case ir.ConnectDefault:
		return s.ConnectDefault()
	case ir.OpenDatabase:
		return s.Database(first)
	case ir.ImplicitDatabase:
		return s.ImplicitDatabase(first)
	case ir.CreateDatabase:
		return s.CreateDatabase(first)
	case ir.DropDatabase:
		return s.DropDatabase(first)
	case ir.SetConnection:
		return s.SetConnection(first)
	case ir.SetDormant:
		s.SetDormant()
	case ir.Disconnect:
		return s.Disconnect(first)
	case ir.DisconnectCurrent:
		return s.DisconnectCurrent()
	case ir.DisconnectAll:
		return s.Close()
	case ir.BeginWork:
		return s.Begin()
	case ir.CommitWork:
		return s.Commit()
	case ir.RollbackWork:
		return s.Rollback()
	case ir.SetSavepoint, ir.SetUniqueSavepoint:
		return s.Savepoint(first, op == ir.SetUniqueSavepoint)
	case ir.RollbackTo:
		return s.RollbackTo(first)
	case ir.ReleaseSavepoint:
		return s.Release(first)
	case ir.SetIsolation:
		return s.SetIsolation(first)
	case ir.SetLockWait:
		seconds, err := strconv.ParseInt(first, 10, 64)
		if err != nil {
			return diag.SQLSyntax.Errorf("SET LOCK MODE TO WAIT needs a number of seconds")
		}
		if seconds < 0 || seconds > math.MaxInt32/1000 { // The databases count milliseconds in 32 bits.
			seconds = -1
		}
		return s.SetLockWait(time.Duration(seconds) * time.Second)
	}
	return nil
}
