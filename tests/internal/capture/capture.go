// Package capture holds what a process or a server writes, for a test that reads it meanwhile.
package capture

import (
	"bytes"
	"sync"
)

// Output is a buffer for several goroutines. The zero value is ready.
type Output struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (o *Output) Write(p []byte) (int, error) {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.Write(p)
}

func (o *Output) String() string {
	o.mu.Lock()
	defer o.mu.Unlock()
	return o.text.String()
}
