package interp

import (
	"os"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/ir"
	"github.com/fgl/fgl/values"
)

// temporaryFiles are the files of LOCATE IN FILE without a name, which end with the program.
type temporaryFiles struct{ paths []string }

func (t *temporaryFiles) Close() error {
	for _, path := range t.paths {
		_ = os.Remove(path) // FREE may have removed it.
	}
	return nil
}

func (c *compiler) locate(s *ir.Locate) stmt {
	target, at := c.ref(s.Target), c.at
	create := func(*Instance) (*values.Lob, error) { return values.MemoryLob(nil), nil }
	switch {
	case s.File != nil:
		name := c.cell(s.File)
		create = func(in *Instance) (*values.Lob, error) {
			if path := in.Env().Path(values.Clip(name(in).Str())); path != "" {
				return values.FileLob(path), nil
			}
			return in.temporaryLob()
		}
	case s.InFile:
		create = (*Instance).temporaryLob
	}
	return action(func(in *Instance) {
		ref := target(in)
		lob, err := create(in)
		if in.check(at, err); err == nil {
			ref.Set(values.Object(lob))
		}
	})
}

func (in *Instance) temporaryLob() (*values.Lob, error) {
	file, err := os.CreateTemp(in.Env().TempDir(), "fglrun-lob-")
	if err == nil {
		err = file.Close()
	}
	if err != nil {
		return nil, diag.LobFile.Errorf("%v", err)
	}
	files := builtins.State[temporaryFiles](in)
	files.paths = append(files.paths, file.Name())
	lob := values.FileLob(file.Name())
	lob.Temporary = true
	return lob, nil
}

func (c *compiler) free(s *ir.Free) stmt {
	target := c.ref(s.Target)
	return action(func(in *Instance) {
		ref := target(in)
		if lob := ref.Get().Lob(); lob != nil {
			lob.Free()
		}
		ref.Set(values.Null())
	})
}
