package library

import (
	"bufio"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"
	"time"
)

const textLoops = `
DEFINE texts DICTIONARY OF STRING

FUNCTION prepare(words INTEGER)
    LET texts[words] = build(words)
END FUNCTION

FUNCTION build(words INTEGER) RETURNS STRING
    DEFINE s STRING, i INTEGER
    VAR word = "né€ab;c"
    FOR i = 1 TO words
        LET s = s, word
    END FOR
    RETURN s
END FUNCTION

FUNCTION append(words INTEGER) RETURNS INTEGER
    RETURN build(words).getMultibyteLength() / 10
END FUNCTION

FUNCTION scan(words INTEGER) RETURNS INTEGER
    DEFINE i, found INTEGER
    VAR s = texts[words]
    FOR i = 1 TO s.getLength()
        IF s.getCharAt(i) == ";" THEN LET found += 1 END IF
    END FOR
    RETURN found
END FUNCTION

FUNCTION split(words INTEGER) RETURNS INTEGER
    DEFINE mark, found INTEGER, start INTEGER = 1
    VAR s = texts[words]
    WHILE (mark := s.getIndexOf(";", start)) > 0
        IF s.subString(start, mark - 1) IS NOT NULL THEN LET found += 1 END IF
        LET start = mark + 1
    END WHILE
    RETURN found
END FUNCTION`

// BenchmarkTextGrowth gives the time for 1 MB of UTF-8 over that for 100 kB, each
// the best of its turns. Linear growth is 10.
func BenchmarkTextGrowth(b *testing.B) {
	sizes := []int{10_000, 100_000} // words of 10 bytes
	for _, semantics := range []string{"BYTE", "CHAR"} {
		instance := start(b, b.TempDir(), textLoops, io.Discard, "FGL_LENGTH_SEMANTICS="+semantics)
		for _, words := range sizes {
			if _, err := instance.Call(b.Context(), "prepare", words); err != nil {
				b.Fatal(err)
			}
		}
		for _, loop := range []string{"scan", "split", "append"} {
			b.Run(semantics+"/"+loop, func(b *testing.B) {
				best := []time.Duration{time.Hour, time.Hour}
				for b.Loop() {
					for i, words := range sizes {
						began, found := time.Now(), 0
						results, err := instance.Call(b.Context(), loop, words)
						best[i] = min(best[i], time.Since(began))
						if err != nil || results.Scan(&found) != nil || found != words {
							b.Fatalf("found %d of %d words: %v", found, words, err)
						}
					}
				}
				b.ReportMetric(float64(best[1])/float64(best[0]), "growth")
				b.ReportMetric(best[1].Seconds()*1000, "ms/MB")
			})
		}
	}
}

// readers count the rows of a file, and display a line now and then, at which the heap is measured.
const readers = `
DEFINE rows INTEGER

FUNCTION count()
    LET rows += 1
    IF rows MOD 50000 == 0 THEN
        VAR out = base.Channel.create()
        CALL out.openFile(NULL, "w")
        CALL out.writeLine("")
        CALL out.flush()
    END IF
END FUNCTION

FUNCTION lines() RETURNS INTEGER
    VAR ch = base.Channel.create()
    CALL ch.openFile("data", "r")
    WHILE ch.readLine() IS NOT NULL CALL count() END WHILE
    RETURN rows
END FUNCTION

FUNCTION records() RETURNS INTEGER
    DEFINE r RECORD id INTEGER, name STRING, price DECIMAL(8,2), note STRING END RECORD
    VAR ch = base.Channel.create()
    CALL ch.openFile("data", "r")
    CALL ch.setDelimiter("CSV")
    WHILE ch.read(r) CALL count() END WHILE
    RETURN rows
END FUNCTION

FUNCTION elements() RETURNS INTEGER
    DEFINE r RECORD id INTEGER, note STRING END RECORD
    VAR reader = xml.StaxReader.Create()
    CALL reader.readFrom("data")
    CALL reader.nextTag()
    CALL reader.nextTag()
    WHILE reader.isStartElement()
        CALL xml.Serializer.StaxToVariable(reader, r)
        CALL count()
    END WHILE
    RETURN rows
END FUNCTION`

// heapGauge notes the most memory that is in use at any write.
type heapGauge struct{ peak, samples uint64 }

func (g *heapGauge) Write(p []byte) (int, error) {
	g.peak, g.samples = max(g.peak, liveHeap()), g.samples+1
	return len(p), nil
}

func liveHeap() uint64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

// heapGrowth reads a file of rows of 100 bytes, and gives the most bytes that the heap grew by.
func heapGrowth(t testing.TB, reader string, rows int) int64 {
	head, row, tail := "", `1234567,"Müller, Ann",19.99,`, "\n"
	if reader == "elements" {
		head, row, tail = "<all>", "<row><id>1234567</id><note>", "</note></row>\n"
	}
	row += strings.Repeat("x", 100-len(row)-len(tail)) + tail
	dir := t.TempDir()
	file, err := os.Create(filepath.Join(dir, "data"))
	if err != nil {
		t.Fatal(err)
	}
	defer os.Remove(file.Name())
	defer file.Close()
	w := bufio.NewWriter(file)
	_, _ = w.WriteString(head) // Flush reports any failure.
	for range rows {
		_, _ = w.WriteString(row)
	}
	_, _ = w.WriteString(strings.Replace(head, "<", "</", 1))
	if err := w.Flush(); err != nil {
		t.Fatal(err)
	}
	var gauge heapGauge
	instance := start(t, dir, readers, &gauge)
	before, read := liveHeap(), 0
	results, err := instance.Call(t.Context(), reader)
	if err != nil || results.Scan(&read) != nil || read != rows || gauge.samples == 0 {
		t.Fatalf("read %d of %d rows, with %d samples: %v", read, rows, gauge.samples, err)
	}
	return int64(gauge.peak) - int64(before)
}

var readerNames = []string{"lines", "records", "elements"}

func TestReadingKeepsNothingOfEarlierRows(t *testing.T) {
	for _, reader := range readerNames {
		if growth := heapGrowth(t, reader, 200_000); growth > 1<<20 {
			t.Errorf("reading 20 MB by %s took %d more bytes", reader, growth)
		}
	}
}

func BenchmarkReadingAGigabyte(b *testing.B) {
	for _, reader := range readerNames {
		b.Run(reader, func(b *testing.B) {
			for b.Loop() {
				b.ReportMetric(float64(heapGrowth(b, reader, 10_000_000))/1000, "heap-kB")
			}
		})
	}
}
