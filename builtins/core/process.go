package core

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strings"

	"github.com/fgl/fgl/builtins"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values"
)

// ArgumentCount is num_args, which base.Application offers too.
func ArgumentCount(c *builtins.Call) error {
	return c.Return(values.Int(max(len(c.Host.Env().Args)-1, 0)))
}

// Argument is arg_val, which base.Application offers too.
func Argument(c *builtins.Call) error {
	if args, i := c.Host.Env().Args, c.Int(0); !c.IsNull(0) && i >= 0 && i < len(args) {
		return c.ReturnText(args[i])
	}
	return c.Return(values.Null())
}

// Resource is fgl_getresource, which base.Application offers too.
func Resource(c *builtins.Call) error { return c.ReturnText(c.Host.Env().Profile.String(c.String(0))) }

func getenv(c *builtins.Call) error {
	value, set := c.Host.Env().LookupEnv(values.Clip(c.String(0)))
	if !set {
		return c.Return(values.Null())
	}
	return c.ReturnText(cmp.Or(value, " "))
}

func setenv(c *builtins.Call) error {
	name := values.Clip(c.String(0))
	if name == "" || strings.ContainsAny(name, "=\x00") || strings.Contains(c.String(1), "\x00") {
		return diag.BadArgument.Errorf("the environment cannot hold the variable %q with this value", name)
	}
	c.Host.Env().Setenv(name, c.String(1))
	return nil
}

func system(c *builtins.Call) error {
	ctx := c.Host.Context()
	err := c.Host.Env().Command(ctx, c.String(0)).Run()
	if ctx.Err() != nil {
		return diag.Cancelled
	}
	if _, ran := errors.AsType[*exec.ExitError](err); ran {
		return nil
	}
	return err
}

func errorText(c *builtins.Call) string {
	number := c.Int(0)
	if last := c.Host.LastError(); last != nil && last.Code.Number == number {
		return last.Message()
	}
	if code := diag.Lookup(number); code != nil {
		return code.Text
	}
	if number == 0 {
		return ""
	}
	return fmt.Sprintf("Error %d has no text.", number)
}

func printError(c *builtins.Call) error {
	env := c.Host.Env()
	env.Stdout.Flush()
	_, err := fmt.Fprintln(env.Stderr, errorText(c))
	return err
}

// startLog opens the file for each entry, so that a log can be rotated and
// workers can share it.
func startLog(c *builtins.Call) error {
	h, path := c.Host, c.Host.Env().Path(values.Clip(c.String(0)))
	if err := appendFile(path, nil); err != nil {
		return builtins.FileError(diag.FileAccess, c.String(0), err)
	}
	h.Env().ErrorLog = func(entry string) {
		text := []byte(logEntry(h, entry))
		data, err := textenc.EncodeData(text, h.Env().Encoding)
		if err == nil {
			err = appendFile(path, data)
		}
		if err != nil {
			fmt.Fprintf(h.Env().Stderr, "The error log cannot be written: %v\n%s", err, text)
		}
	}
	return nil
}

func errorLog(c *builtins.Call) error {
	env := c.Host.Env()
	if env.ErrorLog != nil {
		env.ErrorLog(c.String(0))
		return nil
	}
	env.Stdout.Flush()
	_, err := io.WriteString(env.Stderr, logEntry(c.Host, c.String(0)))
	return err
}

// logEntry indents a line of the text that would pass for the start of another entry.
func logEntry(h builtins.Host, text string) string {
	l := h.Locale()
	today := l.Text(values.Value{Type: types.Date, Cell: l.Current(types.Date)})
	text = strings.NewReplacer("\nDate:", "\n Date:", "\rDate:", "\r Date:").Replace("\n" + strings.TrimSuffix(text, "\n"))
	return "Date: " + today + "    Time: " + l.Now().In(l.Zone()).Format("15:04:05") + text + "\n"
}

func appendFile(path string, data []byte) error {
	f, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return err
	}
	_, err = f.Write(data)
	return errors.Join(err, f.Close())
}
