package textenc

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/fgl/fgl/diag"
)

var files = []struct{ data, encoding, want string }{
	{"", "", ""},
	{"é€", "", "é€"},
	{"\xef\xbb\xbfé", "latin1", "é"},
	{"a\x1a", "", "a"},
	{"a\x1ab", "", "a\x1ab"},
	{"\xff\xfea\x00\xe9\x00", "", "aé"},
	{"\xfe\xff\x00a\x00\xe9", "", "aé"},
	{"a\x00b\x00\xac\x20", "", "ab€"},
	{"\x00a\x00b\x20\xac", "", "ab€"},
	{"\xff\xfe\x00\x00a\x00\x00\x00", "", "a"},
	{"a\x00bcdef", "", "a\x00bcdef"},
	{"\xe9\x80", "Windows-1252", "é€"},
	{"\xe9\xa4", "8859-15", "é€"},
	{"\x82", "IBM850", "é"},
	{"\xc1", "koi8r", "а"},
	{"\x95\x5c", "Shift_JIS", "表"},
	{"\xb3\x5c", "BIG5", "許"},
	{"\xd6\xd0", "cp936", "中"},
	{"\xc7\xd1", "eucKR", "한"},
}

func TestDecodeAndRead(t *testing.T) {
	for _, c := range files {
		if got, err := Decode("f", []byte(c.data), c.encoding); got != c.want || err != nil {
			t.Errorf("Decode(%q, %s) = %q, %v; want %q", c.data, c.encoding, got, err, c.want)
		}
		r, err := NewReader(strings.NewReader(c.data), c.encoding)
		if err != nil {
			t.Fatal(err)
		}
		if got, err := io.ReadAll(iotest.OneByteReader(r)); string(got) != c.want || err != nil {
			t.Errorf("reading %q as %s gives %q, %v; want %q", c.data, c.encoding, got, err, c.want)
		}
	}
}

func TestLineEnds(t *testing.T) {
	for data, want := range map[string]string{"a\r\nb\r\n\x1a": "a\nb\n", "a\rb": "a\nb", "a\rb\n": "a\rb\n"} {
		if got, _ := Decode("f", []byte(data), ""); got != want {
			t.Errorf("%q gives %q, want %q", data, got, want)
		}
	}
}

func TestInvalidBytes(t *testing.T) {
	for encoding, want := range map[string]string{
		"":        "f:2:2: error -39100: the byte 0x81 is not valid UTF-8",
		"cp1252":  "f:2:2: error -39100: a byte here is not valid cp1252",
		"klingon": `unknown encoding "klingon"`,
	} {
		if _, err := Decode("f", []byte("a\nb\x81"), encoding); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", encoding, err, want)
		}
	}
	r, _ := NewReader(strings.NewReader("a\nb\x81c"), "cp1252")
	if got, err := io.ReadAll(r); string(got) != "a\nb" || !errors.Is(err, diag.TextEncoding) || !strings.Contains(err.Error(), "line 2") {
		t.Errorf("reading gives %q, %v", got, err)
	}
}

func TestReaderTakesOnlyWhatHasArrived(t *testing.T) {
	r, _ := NewReader(io.MultiReader(strings.NewReader("y"), failing{t}), "")
	if n, err := r.Read(make([]byte, 8)); n != 1 || err != nil {
		t.Errorf("got %d, %v", n, err)
	}
}

type failing struct{ t *testing.T }

func (f failing) Read([]byte) (int, error) {
	f.t.Error("a read that would block")
	return 0, io.EOF
}

func TestWriter(t *testing.T) {
	var out bytes.Buffer
	w, _ := NewWriter(&out, "ISO-8859-1")
	if _, err := io.WriteString(w, "é"); err != nil || out.String() != "\xe9" {
		t.Errorf("wrote %q, %v", out.String(), err)
	}
	if _, err := io.WriteString(w, "a€"); !errors.Is(err, diag.TextEncoding) || !strings.Contains(err.Error(), "€") {
		t.Errorf("got %v", err)
	}
}

func TestFromLocale(t *testing.T) {
	for _, c := range [][3]string{
		{"", "", ""},
		{"", "en_US.UTF-8", ""},
		{"C", "fr_FR.ISO-8859-1", ""},
		{"", "fr_FR.iso885915@euro", "iso885915"},
		{"de_DE@euro", "", "ISO-8859-15"},
		{"ja_JP.SJIS", "C.utf8", "SJIS"},
		{"", "xx.unknown", ""},
	} {
		env := map[string]string{"LC_ALL": c[0], "LANG": c[1]}
		if got := FromLocale(func(name string) string { return env[name] }); got != c[2] {
			t.Errorf("%v: got %q", c, got)
		}
	}
}
