package engine

import (
	"maps"
	"os"
	"path/filepath"
	"time"
)

// watchInterval is how often a program's files are looked at. Polling works alike
// on every system, on shared folders, and with editors that save by renaming.
const watchInterval = 100 * time.Millisecond

// stamp tells the versions of a file apart. That of a missing file is zero.
type stamp struct{ modified, size int64 }

func stampOf(path string) stamp {
	info, err := os.Stat(path)
	if err != nil {
		return stamp{}
	}
	return stamp{info.ModTime().UnixNano(), info.Size()}
}

// sources notices that the files of a program have changed.
type sources struct {
	loaded map[string]stamp // as they were when they were read
	seen   map[string]stamp // at the latest look
}

func (s *sources) look() map[string]stamp {
	now := make(map[string]stamp, len(s.loaded))
	for path := range s.loaded {
		now[path] = stampOf(path)
	}
	return now
}

// changed reports a change that has settled, so that a file is not read while it is written.
func (s *sources) changed() bool {
	before := s.seen
	s.seen = s.look()
	return !maps.Equal(s.seen, s.loaded) && maps.Equal(s.seen, before)
}

// beforeLoad takes the stamps ahead of the reading, so a save during it is not missed.
func (s *sources) beforeLoad() time.Time {
	s.loaded = s.look()
	return time.Now()
}

// afterLoad watches the files that were read. After a failure it keeps the earlier
// ones and adds their folders, where a missing module may appear.
func (s *sources) afterLoad(began time.Time, files []string, failed bool) {
	known := s.loaded
	if !failed {
		s.loaded = map[string]stamp{}
	}
	watch := func(path string) {
		at, found := known[path]
		if !found {
			if at = stampOf(path); at.modified >= began.UnixNano() {
				at = stamp{}
			}
		}
		s.loaded[path] = at
	}
	for _, path := range files {
		if watch(path); failed {
			watch(filepath.Dir(path))
		}
	}
}
