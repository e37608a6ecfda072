package repl

import "os"

// keyboard does nothing on Windows, where the editor reads the console's events itself.
type keyboard struct{ keys *os.File }

func newKeyboard() *keyboard { return &keyboard{os.Stdin} }

func (*keyboard) listen() (stop func()) { return func() {} }
