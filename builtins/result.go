package builtins

import (
	"errors"
	"io/fs"
	"os"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/values"
)

// CheckSize refuses a text or a buffer of more than [values.MaxText] bytes.
func CheckSize[T int | int64](bytes T) error {
	if bytes > values.MaxText {
		return diag.TooLarge.Errorf("%d bytes, where the limit is %d", bytes, values.MaxText)
	}
	return nil
}

// ReturnOr gives err, or adds the result if there is none.
func (c *Call) ReturnOr(result values.Cell, err error) error {
	if err != nil {
		return err
	}
	return c.Return(result)
}

// ReturnText adds a STRING result, which is NULL if it is empty.
func (c *Call) ReturnText(s string) error { return c.Return(values.StrOrNull(s)) }

// Path reads an argument that names a file, against the working directory.
func (c *Call) Path(i int) string { return c.Host.Env().Path(c.String(i)) }

// ReadFile reads the whole file that an argument names.
func (c *Call) ReadFile(i int, fault *diag.Code) ([]byte, error) {
	if info, err := os.Stat(c.Path(i)); err == nil && info.Size() > values.MaxText {
		return nil, CheckSize(info.Size())
	}
	data, err := os.ReadFile(c.Path(i))
	return data, FileError(fault, c.String(i), err)
}

// WriteFile replaces the file that an argument names.
func (c *Call) WriteFile(i int, data []byte, fault *diag.Code) error {
	return FileError(fault, c.String(i), os.WriteFile(c.Path(i), data, 0o666))
}

// FileError numbers an error of the system, and names the file as the program
// did. It gives nil for nil, and leaves a numbered error as it is.
func FileError(fault *diag.Code, name string, err error) error {
	if _, numbered := errors.AsType[*diag.Code](err); numbered || err == nil {
		return err
	}
	if e, ok := errors.AsType[*fs.PathError](err); ok {
		err = e.Err
	}
	return fault.Errorf("%q: %v", name, err)
}
