//go:build unix

package repl

import (
	"bytes"
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// keyboard passes the terminal's input on to the editor. A tab that arrives
// together with other text was pasted, and becomes blanks: it must not complete.
type keyboard struct {
	keys *os.File
	feed chan []byte
}

func newKeyboard() *keyboard {
	keys, sink, err := os.Pipe()
	if err != nil {
		return &keyboard{keys: os.Stdin}
	}
	const backlog = 1 << 12 // reads, of a paste that the editor has yet to reach
	k := &keyboard{keys, make(chan []byte, backlog)}
	go func() {
		for data := range k.feed {
			if _, err := sink.Write(data); err != nil || len(data) == 0 {
				_ = sink.Close()
			}
		}
	}()
	return k
}

// listen reads the terminal until stop, and then leaves it to the running code.
func (k *keyboard) listen() (stop func()) {
	stopped, signal, err := os.Pipe()
	if k.feed == nil || err != nil {
		return func() {}
	}
	done := make(chan struct{})
	go func() {
		defer close(done)
		k.relay(int(stopped.Fd()))
	}()
	return func() {
		_ = signal.Close()
		<-done
		_ = stopped.Close()
	}
}

func (k *keyboard) relay(stopped int) {
	for buffer := make([]byte, 1<<16); ; {
		var ready unix.FdSet // Unlike poll, select works on the terminals of macOS.
		ready.Set(unix.Stdin)
		ready.Set(stopped)
		_, err := unix.Select(stopped+1, &ready, nil, nil, nil)
		if errors.Is(err, unix.EINTR) {
			continue
		}
		if err != nil || ready.IsSet(stopped) {
			return
		}
		n, _ := unix.Read(unix.Stdin, buffer)
		data := bytes.Clone(buffer[:max(n, 0)])
		if len(bytes.Trim(data, "\t")) > 0 {
			data = bytes.ReplaceAll(data, []byte("\t"), []byte(indentation))
		}
		if k.feed <- data; n <= 0 {
			return
		}
	}
}
