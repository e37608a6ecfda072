package engine

import (
	"github.com/fgl/fgl/builtins/database"
	"github.com/fgl/fgl/db"
	"github.com/fgl/fgl/interp"
)

// connect opens the database of the configuration, if there is one. After an
// error the instance is closed.
func (p *Program) connect(instance *interp.Instance) error {
	if p.config.Database == "" {
		return nil
	}
	if err := database.Of(instance).Attach(p.config.Database, true); err != nil {
		_ = instance.Close() // It has done nothing.
		return db.AsSQLError(err)
	}
	return nil
}

// Schema gives the .sch file for the database of a configuration.
func Schema(config Config) (string, error) {
	spec := config.Database
	config.Database = "" // A SQLite file that is missing must not be made.
	session, err := NewSession(config, Output{})
	if err != nil {
		return "", err
	}
	defer session.Close()
	state := database.Of(session.Instance)
	if err := state.Attach(spec, false); err != nil {
		return "", db.AsSQLError(err)
	}
	return state.Schema()
}

const separateMemories = "each worker has a :memory: database of its own; to share the data, name a file"

// sharesNothing reports one of several workers whose database the others cannot reach.
func sharesNothing(instance *interp.Instance, workers int) bool {
	return workers > 1 && database.Of(instance).InMemory()
}
