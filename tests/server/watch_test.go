package server

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
)

const watchedModule = `IMPORT FGL texts
&include "edition.inc"
DEFINE calls INTEGER
FUNCTION setUp()
    CALL texts.check()
END FUNCTION
FUNCTION version(note STRING ATTRIBUTES(WSOptional)) ATTRIBUTES(WSPost) RETURNS STRING
    RETURN SFMT("%1 %2", texts.word, EDITION)
END FUNCTION
FUNCTION tally() ATTRIBUTES(WSGet) RETURNS INTEGER
    LET calls = calls + 1
    RETURN calls
END FUNCTION
`

func texts(word, check string) string {
	return fmt.Sprintf("PUBLIC CONSTANT word = %q\nFUNCTION check()\n%s\nEND FUNCTION\n", word, check)
}

// watched serves a module of three files, and gives a function that saves one as editors do.
func watched(t *testing.T) (s *site, save func(name, text string)) {
	dir := t.TempDir()
	save = func(name, text string) {
		t.Helper()
		if err := os.Rename(write(t, filepath.Join(dir, name+"~"), text), filepath.Join(dir, name)); err != nil {
			t.Fatal(err)
		}
	}
	save("main.4gl", watchedModule)
	save("texts.4gl", texts("one", ""))
	save("edition.inc", "&define EDITION 1\n")
	return serve(t, withAdmin, func(s *site) { s.module, s.watch, s.Init, s.Workers = filepath.Join(dir, "main.4gl"), true, "setUp", 2 }), save
}

func (s *site) awaitVersion(version string) {
	s.t.Helper()
	s.await("version "+version, func() bool { return s.do("POST /version", "").is(200, version) })
}

func TestWatchServesEachVersionThatChecks(t *testing.T) {
	s, save := watched(t)
	for !s.do("GET /tally", "").is(200, "2") && !t.Failed() {
		s.want(s.do("POST /version", ""), 200, "one 1")
	}
	save("texts.4gl", texts("two", ""))
	s.awaitVersion("two 1")
	s.awaitLog("module variables start afresh")
	s.want(s.do("GET /tally", ""), 200, "1")
	save("edition.inc", "&define EDITION 2\n")
	s.awaitVersion("two 2")

	for i, fault := range [][2]string{{"LET nobody = 1", "texts.4gl:3:5"}, {"EXIT PROGRAM 3", "EXIT PROGRAM 3"}} {
		save("texts.4gl", texts("three", fault[0]))
		s.awaitLog(fault[1])
		s.await("the report", func() bool { return strings.Count(s.log.String(), "keeps serving") == i+1 })
		s.want(s.do("POST /version", ""), 200, "two 2")
	}

	save("texts.4gl", "IMPORT FGL extra\n"+texts("four", ""))
	s.awaitLog("extra")
	save("extra.4gl", "FUNCTION unused()\nEND FUNCTION\n")
	s.awaitVersion("four 2")
}

func TestWatchDropsNoRequest(t *testing.T) {
	s, save := watched(t)
	arriving := s.dial(announcing("/version", 4) + "ab")
	s.awaitMetric("fglrun_queue_bytes", 2)
	var done atomic.Bool
	var clients sync.WaitGroup
	defer clients.Wait()
	defer done.Store(true)
	for range 4 {
		clients.Go(func() {
			for !done.Load() {
				if a := s.do("POST /version", "x"); !a.has(200, " 1") {
					t.Errorf("during a reload: %v", a)
					return
				}
			}
		})
	}
	for n := range 8 {
		save("texts.4gl", texts(fmt.Sprint("v", n), ""))
		s.awaitVersion(fmt.Sprint("v", n, " 1"))
	}
	s.want(arriving.say("cd").answer(), 200, "one 1")
}
