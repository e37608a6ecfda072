package library

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestTryCatchesEachFaultWithItsCause(t *testing.T) {
	const setup = `DEFINE s STRING, n INTEGER, blob TEXT, none base.StringBuffer, r RECORD n INTEGER END RECORD
		VAR ch = base.Channel.create() VAR doc = xml.DomDocument.Create() VAR reader = xml.StaxReader.Create()
		VAR writer = xml.StaxWriter.Create() VAR events = json.JSONReader.Create() LOCATE blob IN MEMORY`
	const deepXML, deepJSON = `FOR n = 1 TO 1001 LET s = s, "<a>" END FOR `, `FOR n = 1 TO 1001 LET s = s, "[" END FOR `
	for name, fault := range map[string]struct {
		statements string
		number     int
		cause      string
	}{
		"missing file":         {`CALL ch.openFile("absent.txt", "r")`, -6340, `"absent.txt": no such file`},
		"folder as a file":     {`CALL ch.openFile(".", "r")`, -6340, "is a directory"},
		"missing TEXT file":    {`CALL blob.readFile("absent.txt")`, -8087, `"absent.txt": no such file`},
		"missing XML file":     {`CALL doc.load("absent.xml")`, -6340, `"absent.xml": no such file`},
		"missing om file":      {`VAR d = om.DomDocument.createFromXmlFile("absent.xml")`, -39310, `"absent.xml": no such file`},
		"missing JSON file":    {`CALL events.readFrom("absent.json")`, -39251, "absent.json: no such file"},
		"bad mode":             {`CALL ch.openFile("a", "x")`, -8085, `"x"`},
		"write after close":    {`CALL ch.openFile("a", "w") CALL ch.close() CALL ch.writeLine("x")`, -6344, `"a" is closed`},
		"read after close":     {`CALL ch.openFile("main.4gl", "r") CALL ch.close() LET s = ch.readLine()`, -6346, `"main.4gl" is closed`},
		"read before open":     {`LET n = ch.read([s])`, -6346, "has not been opened"},
		"bad field":            {`RUN "printf '1|1|\\n2|x|\\n' > a" CALL ch.openFile("a", "r") WHILE ch.read([s, n]) END WHILE`, -1213, `"a", line 2, field 2: "x"`},
		"NULL receiver":        {`CALL none.append("x")`, -8083, "'none' is NULL"},
		"NULL argument":        {`CALL doc.appendDocumentNode(NULL)`, -8083, "argument 1 is NULL"},
		"bad pattern":          {`VAR re = util.Regexp.compile("(a")`, -8136, `"(a"`},
		"runaway pattern":      {`LET s = 60 SPACES, "!" LET n = s.matches("^( +)+$")`, -39150, "^( +)+$"},
		"malformed JSON":       {`CALL util.JSON.parse('{"n":\n1,,}', r)`, -8109, "line 2"},
		"deep JSON":            {deepJSON + `VAR a = util.JSONArray.parse(s)`, -8109, "1000"},
		"deep JSON to format":  {deepJSON + `LET s = util.JSON.format(s)`, -8109, "1000"},
		"deep JSON events":     {deepJSON + `LET blob = s CALL events.readFromText(blob) WHILE TRUE CALL events.next() END WHILE`, -8109, "1000"},
		"malformed XML":        {`CALL doc.loadFromString("<a><b></a>")`, -39305, "<b> is closed by </a>"},
		"malformed om text":    {`VAR d = om.DomDocument.createFromString("<a>")`, -39310, "ends inside <a>"},
		"deep XML":             {deepXML + `CALL doc.loadFromString(s)`, -39305, "more than 1000 deep"},
		"deep XML events":      {deepXML + `LET blob = s CALL reader.readFromText(blob) WHILE TRUE CALL reader.next() END WHILE`, -39305, "more than 1000 deep"},
		"XML of another shape": {`CALL xml.Serializer.DomToVariable(doc.createNode("<r><n>x</n></r>"), r)`, -39307, `'r/n' must be`},
		"bad XPath":            {`VAR l = doc.selectByXPath("//[")`, -39308, `"//["`},
		"bad om path":          {`VAR l = om.DomDocument.create("a").getDocumentElement().selectByPath('//a[@b="c]')`, -39308, "list of steps"},
		"bad element name":     {`VAR e = doc.createElement("a b")`, -39306, `"a b" is not a valid XML name`},
		"reader without input": {`CALL reader.next()`, -39309, "readFrom"},
		"late attribute":       {`CALL writer.writeToText(blob) CALL writer.startElement("a") CALL writer.characters("x") CALL writer.attribute("b", 1)`, -39309, "right after"},
		"unknown digest":       {`VAR d = security.Digest.CreateDigest("SHA0")`, -15701, "SHA0"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			out, err := run(t, t.TempDir(), setup+"\nTRY "+fault.statements+`
				CATCH DISPLAY SFMT("%1 %2", status, err_get(status)) END TRY`)
			if err != nil || !strings.HasPrefix(out, fmt.Sprint(fault.number, " ")) || !strings.Contains(out, fault.cause) {
				t.Errorf("got %q, %v; want %d and %q", out, err, fault.number, fault.cause)
			}
		})
	}
}

func TestChannelsAreFlushedHoweverTheProgramEnds(t *testing.T) {
	for name, end := range map[string]string{
		"by itself":         "",
		"by EXIT PROGRAM":   "EXIT PROGRAM 3",
		"by an error":       `CALL base.Channel.create().openFile("absent", "r")`,
		"by a fatal error":  `VAR a DYNAMIC ARRAY OF INTEGER LET a[0] = 1`,
		"with no reference": `LET file = NULL LET pipe = NULL`,
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			_, err := run(t, dir, `VAR file = base.Channel.create() CALL file.openFile("file", "w")
				VAR pipe = base.Channel.create() CALL pipe.openPipe("sort > pipe", "w")
				CALL pipe.write(["a", 1]) CALL file.write(["a", 1])
				`+end)
			if fails := strings.HasPrefix(name, "by a") || strings.Contains(name, "EXIT"); fails != (err != nil) {
				t.Errorf("the program ended with %v", err)
			}
			for _, file := range []string{"file", "pipe"} {
				if data, err := os.ReadFile(filepath.Join(dir, file)); string(data) != "a|1|\n" {
					t.Errorf("%s has %q, %v", file, data, err)
				}
			}
		})
	}
}

func TestWhatIsNotSupportedFailsByName(t *testing.T) {
	for statement, name := range map[string]string{
		`VAR key = xml.CryptoKey.Create("k")`:                                "xml.CryptoKey.Create",
		`VAR s = xml.Signature.Create()`:                                     "xml.Signature.Create",
		`VAR e = xml.Encryption.Create()`:                                    "xml.Encryption.Create",
		`VAR t = xml.XSLTTransformer.CreateFromDocument(NULL)`:               "xml.XSLTTransformer.CreateFromDocument",
		`DISPLAY xml.DomDocument.Create().validate()`:                        "xml.DomDocument.validate",
		`CALL xml.DomDocument.Create().setFeature("validation-type", "DTD")`: "validation-type",
	} {
		out, err := run(t, t.TempDir(), `DISPLAY "reached" `+statement)
		if out != "reached\n" || err == nil || !strings.Contains(err.Error(), name) {
			t.Errorf("%s: got %q, %v", statement, out, err)
		}
	}
}
