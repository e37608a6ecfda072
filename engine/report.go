package engine

import (
	"io"
	"os"

	"golang.org/x/term"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/textenc"
)

// IsTerminal reports whether a stream is a terminal.
func IsTerminal(stream any) bool {
	file, is := stream.(*os.File)
	return is && term.IsTerminal(int(file.Fd()))
}

// Printer gives what writes errors to a stream, with the lines of the sources.
func (c Config) Printer(out io.Writer) diag.Printer {
	printer := diag.Printer{Out: out}
	env, err := c.env()
	if err != nil {
		return printer
	}
	printer.Colour = IsTerminal(out) && env.Getenv("NO_COLOR") == "" && env.Getenv("TERM") != "dumb"
	printer.Source = func(file string) string {
		if info, err := os.Stat(env.Path(file)); err != nil || !info.Mode().IsRegular() {
			return ""
		}
		data, _ := os.ReadFile(env.Path(file)) // Without the text, an error has no excerpt.
		text, _ := textenc.DecodeLoosely(file, data, env.Encoding)
		return text
	}
	return printer
}
