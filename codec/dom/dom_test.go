package dom

import (
	"bytes"
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/fgl/fgl/diag"
)

func parsed(t *testing.T, text string) *Document {
	t.Helper()
	d, err := Parse(text)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func markup(t *testing.T, n *Node) string {
	t.Helper()
	text, err := n.Markup(false)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func wantError(t *testing.T, err error, code *diag.Code, part string) {
	t.Helper()
	if !errors.Is(err, code) || !strings.Contains(err.Error(), part) {
		t.Errorf("got %v, want error %d with %q", err, code.Number, part)
	}
}

// canonical are texts that are written as they were read.
var canonical = []string{
	`<a/>`,
	`<!DOCTYPE a SYSTEM "a.dtd"><!-- c --><a><?go now?></a>`,
	`<a b="1 &lt; 2&#10;&quot;" c="é"> x &amp; y <![CDATA[<z>]]>/&gt;<b/></a>`,
	`<p:a xmlns:p="urn:p" xmlns="urn:d" p:b="1" xml:lang="en"><c><d xmlns=""/></c><p:e xmlns:p="urn:q"/></p:a>`,
}

func TestTextsSurvive(t *testing.T) {
	for _, text := range canonical {
		if got := markup(t, parsed(t, text).Clone().Root); got != text {
			t.Errorf("%s was written as %s", text, got)
		}
	}
}

func TestMalformedTextsNameTheirFault(t *testing.T) {
	for text, cause := range map[string]string{
		"":                 "no element",
		"<a>\n<b></a>":     "line 2, column 8: <b> is closed by </a>",
		"<a><b>":           "ends inside <b>",
		"<a/><b/>":         "<b> follows",
		"<a/>x":            "outside",
		"</a>":             "closes nothing",
		`<a b="1" b="2"/>`: "attribute b twice",
		"<a>\xff</a>":      "UTF-8",
		"<a/><!DOCTYPE a>": "before the first element",
		"<a>&nbsp;</a>":    "&nbsp;",
		`<!DOCTYPE a [<!ENTITY e SYSTEM "other.xml">]><a>&e;</a>`: "&e;",
	} {
		d := parsed(t, "<kept/>")
		wantError(t, d.Load(text), diag.XMLSyntax, cause)
		if d.Element().Local != "kept" {
			t.Errorf("%q changed the document", text)
		}
	}
}

func TestNestingLimit(t *testing.T) {
	nested := func(depth int) string { return strings.Repeat("<a>", depth) + strings.Repeat("</a>", depth) }
	markup(t, parsed(t, nested(MaxDepth)).Root)
	for _, depth := range []int{MaxDepth + 1, 2_000_000} {
		_, err := Parse(nested(depth))
		wantError(t, err, diag.XMLSyntax, "nested more than 1000 deep")
	}
	d := parsed(t, "<a/>")
	for n, i := d.Element(), 0; i < 100_000; i++ {
		n = n.Append(&Node{Local: "a", Owner: d})
	}
	_, err := d.Clone().Text()
	wantError(t, err, diag.XMLTree, "nested more than 1000 deep")
}

func TestAFailedReadIsNotASyntaxError(t *testing.T) {
	err := New().LoadFrom(io.MultiReader(strings.NewReader("<a><b"), iotest.ErrReader(diag.ChannelRead)))
	wantError(t, err, diag.ChannelRead, "")
}

func TestEncodings(t *testing.T) {
	for name, data := range map[string]string{
		"declared":         "<?xml version='1.0' encoding='ISO-8859-1'?><a>\xe9</a>",
		"a mark wins":      "\uFEFF<?xml version='1.0' encoding='ISO-8859-1'?><a>é</a>",
		"UTF-16":           "\xff\xfe<\x00a\x00>\x00\xe9\x00<\x00/\x00a\x00>\x00",
		"UTF-16 no longer": "<?xml version='1.0' encoding='utf-16'?><a>é</a>",
	} {
		text, err := NewDecoder(strings.NewReader(data), "")
		d := New()
		if err == nil {
			err = d.LoadFrom(text)
		}
		if err != nil || d.Root.Content() != "é" {
			t.Errorf("%s: got %q, %v", name, d.Root.Content(), err)
		}
	}
}

func TestTextNeverBecomesMarkup(t *testing.T) {
	for _, n := range []*Node{
		{Kind: Comment, Value: "--><x/><!--"},
		{Kind: Instruction, Local: "a", Value: "?><x/>"},
		{Kind: Text, Value: "\x00"},
		{Kind: Entity, Local: "a;<x/>"},
		{Local: "a x='1'"},
		{Local: "a", Attrs: []*Node{{Local: "b='1' c"}}},
	} {
		_, err := n.Markup(false)
		wantError(t, err, diag.XMLTree, "")
	}
	const breakout = "]]><x/>"
	if got := parsed(t, "<a>"+markup(t, &Node{Kind: CDATA, Value: breakout})+"</a>").Root.Content(); got != breakout {
		t.Errorf("a CDATA section came back as %q", got)
	}
}

func TestChangesKeepATree(t *testing.T) {
	d := parsed(t, "<a><b><c/></b><d/></a>")
	a, b := d.Element(), d.Element().First
	wantError(t, b.First.Insert(b, nil), diag.XMLTree, "inside itself")
	wantError(t, a.Replace(a, b), diag.XMLTree, "inside itself")
	wantError(t, a.Insert(parsed(t, "<e/>").Element(), nil), diag.XMLTree, "another document")
	wantError(t, d.Root.Insert(b, nil), diag.XMLTree, "has an element")
	if err := a.Replace(a.Last, b); err != nil || markup(t, a) != "<a><d/></a>" || a.Len() != 1 {
		t.Errorf("replacing a child by the next gave %s, %v", markup(t, a), err)
	}
}

func TestSelect(t *testing.T) {
	d := parsed(t, `<a xmlns:p="urn:p"><b n="1">x</b><p:b n="2">y</p:b><c><b n="3">z</b></c></a>`)
	for path, want := range map[string]string{
		"//b": "xz", "//q:b": "y", "//c|/a/b": "xz", "//*[@n>1]/@n": "23", "/a/*[last()]//text()": "z", "//e": "",
	} {
		nodes, err := d.Root.Select(path, map[string]string{"q": "urn:p"})
		got := ""
		for _, n := range nodes {
			got += n.Content()
		}
		if err != nil || got != want {
			t.Errorf("%s: got %q, %v; want %q", path, got, err, want)
		}
	}
	for _, path := range []string{"", "//b[", "count(//b)"} {
		_, err := d.Root.Select(path, nil)
		wantError(t, err, diag.XPath, "")
	}
}

// restreamed passes a text from a Scanner to a Writer.
func restreamed(text string) (string, error) {
	var out bytes.Buffer
	s, w := New().Scan(withoutMark(text)), NewWriter(&out)
	for {
		e, err := s.Next()
		switch {
		case errors.Is(err, io.EOF):
			return out.String(), nil
		case err != nil:
		case e.End:
			err = w.End(e.Name())
		case e.Kind == Element:
			err = w.Start(e.Node)
		default:
			err = w.Write(e.Node)
		}
		if err != nil {
			return "", err
		}
	}
}

// FuzzParse checks that what is written can be read again, and that streams and trees agree.
func FuzzParse(f *testing.F) {
	for _, text := range canonical {
		f.Add(text)
	}
	f.Add("\uFEFF<?xml version='1.0'?>\r\n<a>&#x1F600;</a>")
	f.Add(strings.Repeat("<a>", MaxDepth+1))
	f.Fuzz(func(t *testing.T, text string) {
		d, err := Parse(text)
		if err != nil {
			wantError(t, err, diag.XMLSyntax, "")
			return
		}
		written, err := d.Root.Markup(false)
		if err != nil {
			wantError(t, err, diag.XMLTree, "")
			return
		}
		if again := parsed(t, written); again.Root.Content() != d.Root.Content() {
			t.Errorf("%q came back as %q", d.Root.Content(), again.Root.Content())
		}
		if streamed, err := restreamed(text); err != nil || streamed != written {
			t.Errorf("the tree gave %q, and the stream %q, %v", written, streamed, err)
		}
	})
}
