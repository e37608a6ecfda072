package values

import (
	"errors"
	"io/fs"
	"os"

	"github.com/fgl/fgl/diag"
)

// Lob is the storage of a TEXT or BYTE: memory, or a file whose content is the
// value. A nil *Lob is a variable that has not been located.
type Lob struct {
	data []byte
	path string
	// Temporary marks a file that goes when the variable is located again.
	Temporary bool
}

// MemoryLob makes storage in memory, which owns data.
func MemoryLob(data []byte) *Lob { return &Lob{data: data} }

// FileLob makes storage in a file, which need not exist yet.
func FileLob(path string) *Lob { return &Lob{path: path} }

// Path gives the file, or "" for storage in memory.
func (l *Lob) Path() string { return l.path }

// Len gives the size in bytes.
func (l *Lob) Len() int64 {
	switch {
	case l == nil:
		return 0
	case l.path == "":
		return int64(len(l.data))
	}
	info, err := os.Stat(l.path)
	if err != nil {
		return 0
	}
	return info.Size()
}

// IsNull reports storage that holds nothing.
func (l *Lob) IsNull() bool { return l.Len() == 0 }

// Bytes gives the content, which the caller must not change.
func (l *Lob) Bytes() ([]byte, error) {
	switch {
	case l == nil:
		return nil, nil
	case l.path == "":
		return l.data, nil
	}
	data, err := os.ReadFile(l.path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, diag.LobFile.Errorf("%v", err)
	}
	return data, nil
}

// SetBytes replaces the content, and then owns data.
func (l *Lob) SetBytes(data []byte) error {
	switch {
	case l == nil:
		return diag.LobNotLocated
	case l.path == "":
		l.data = data
	default:
		if err := os.WriteFile(l.path, data, 0o666); err != nil {
			return diag.LobFile.Errorf("%v", err)
		}
	}
	return nil
}

// Clear empties the storage and keeps its location.
func (l *Lob) Clear() {
	l.data = nil
	if l.path != "" {
		_ = os.Truncate(l.path, 0) // A file that is absent is empty already.
	}
}

// Free releases the storage, and deletes its file.
func (l *Lob) Free() {
	if l.path != "" {
		_ = os.Remove(l.path) // It may never have been written.
	}
	*l = Lob{}
}

// SetBytes stores into a TEXT or BYTE variable, which it locates in memory if
// it has no location yet.
func (r Ref) SetBytes(data []byte) error {
	if lob := r.Get().Lob(); lob != nil {
		return lob.SetBytes(data)
	}
	r.Set(Object(MemoryLob(data)))
	return nil
}
