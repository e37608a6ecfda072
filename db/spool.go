package db

import (
	"encoding/binary"
	"fmt"
	"os"
	"slices"

	"github.com/fgl/fgl/db/driver"
)

const (
	// spoolMemory is how many bytes of rows a spool holds before it takes a file.
	spoolMemory = 256 << 10
	// spoolStride is how many rows lie between two whose places are kept.
	spoolStride = 64
	sizeBytes   = 8
	nullKind    = 0xff
)

// spool keeps rows. All are added before the first is read.
type spool struct {
	dir  func() string
	file *os.File
	// window holds the bytes from base on: while adding, those that are not in
	// the file yet, and while reading, a part of the file.
	window     []byte
	base, size int64
	reading    bool

	count  int
	places []int64 // of every spoolStride-th row
	// cursor is the number of the next row to read, from 0, and offset its place.
	cursor int
	offset int64
}

func (s *spool) add(row []driver.Value) error {
	if s.count%spoolStride == 0 {
		s.places = append(s.places, s.size)
	}
	start := len(s.window)
	s.window = append(s.window, make([]byte, sizeBytes)...)
	for i := range row {
		if v := &row[i]; v.Null {
			s.window = append(s.window, nullKind)
		} else {
			s.window = binary.AppendVarint(append(s.window, byte(v.Kind)), v.N)
			s.window = append(binary.AppendUvarint(s.window, uint64(len(v.Bytes))), v.Bytes...)
		}
	}
	binary.LittleEndian.PutUint64(s.window[start:], uint64(len(s.window)-start-sizeBytes))
	s.size += int64(len(s.window) - start)
	s.count++
	if len(s.window) < spoolMemory {
		return nil
	}
	return s.flush()
}

func (s *spool) flush() (err error) {
	if s.file == nil {
		if s.file, err = os.CreateTemp(s.dir(), "fglrun-rows-"); err != nil {
			return err
		}
		_ = os.Remove(s.file.Name()) // Where an open file must keep its name, close removes it.
	}
	if _, err = s.file.WriteAt(s.window, s.base); err == nil {
		s.window, s.base = s.window[:0], s.size
	}
	return err
}

// bytes gives a part of the spool, which is good until the next call.
func (s *spool) bytes(offset, length int64) ([]byte, error) {
	if !s.reading && s.file != nil {
		if err := s.flush(); err != nil {
			return nil, err
		}
	}
	s.reading = true
	if offset < s.base || offset+length > s.base+int64(len(s.window)) {
		n := min(max(length, spoolMemory/4), s.size-offset)
		s.window, s.base = slices.Grow(s.window[:0], int(n))[:n], offset
		if _, err := s.file.ReadAt(s.window, offset); err != nil {
			s.window = nil
			return nil, err
		}
	}
	return s.window[offset-s.base:][:length], nil
}

// record gives the bytes of the next row.
func (s *spool) record() ([]byte, error) {
	data, err := s.bytes(s.offset, sizeBytes)
	if err == nil {
		data, err = s.bytes(s.offset+sizeBytes, int64(binary.LittleEndian.Uint64(data)))
	}
	if err != nil {
		return nil, fmt.Errorf("cannot read a cursor's rows from their temporary file: %w", err)
	}
	s.cursor, s.offset = s.cursor+1, s.offset+sizeBytes+int64(len(data))
	return data, nil
}

// seek makes a row, from 0, the next to read.
func (s *spool) seek(row int) error {
	if row < s.cursor || row-s.cursor > spoolStride {
		s.cursor, s.offset = row-row%spoolStride, s.places[row/spoolStride]
	}
	for s.cursor < row {
		if _, err := s.record(); err != nil {
			return err
		}
	}
	return nil
}

func (s *spool) next(row []driver.Value) (bool, error) {
	if s.cursor == s.count {
		return false, nil
	}
	data, err := s.record()
	if err != nil {
		return false, err
	}
	for i := range row {
		kind := data[0]
		if data = data[1:]; kind == nullKind {
			row[i] = driver.Value{Null: true}
			continue
		}
		n, width := binary.Varint(data)
		length, more := binary.Uvarint(data[width:])
		data = data[width+more:]
		row[i], data = driver.Value{Kind: driver.Kind(kind), N: n, Bytes: data[:length]}, data[length:]
	}
	return true, nil
}

func (s *spool) close() {
	if s != nil && s.file != nil {
		s.file.Close()
		_ = os.Remove(s.file.Name())
		s.file = nil
	}
}
