package library

import "testing"

const declaration = `<?xml version="1.0" encoding="UTF-8"?>`

func TestXMLTrees(t *testing.T) {
	check(t, `DEFINE a, b, part xml.DomNode
		VAR doc = xml.DomDocument.CreateDocumentNS("p", "top", "urn:p") VAR top = doc.getDocumentElement()`, []example{
		{`doc.saveToString()`, declaration + `<p:top xmlns:p="urn:p"/>`},
		{`LET b = top.appendChildElement("b") LET a = top.prependChildElementNS("p", "a", "urn:p") => top.getChildNodeItem(2).getNodeName()`, "b"},
		{`top.getChildNodeItem(3) IS NULL AND top.getParentNode() IS NULL AND b.getAttribute("none") IS NULL`, "1"},
		{`CALL a.setAttributeNS("q", "n", "urn:q", "1 < 2") CALL a.setAttribute("m", NULL) => a.toString()`, `<p:a xmlns:p="urn:p" xmlns:q="urn:q" q:n="1 &lt; 2" m=""/>`},
		{`SFMT("%1 %2 %3", a.getAttributeNS("n", "urn:q"), a.getAttributesCount(), a.getAttributeNodeItem(1).getLocalName())`, "1 < 2 2 n"},
		{`CALL a.removeAttributeNS("n", "urn:q") CALL a.removeAttribute("m") => a.hasAttributes()`, "0"},
		{`LET part = doc.createNode("<c/>x<d/>") CALL top.insertAfterChild(part, a) => top.toString()`, `<p:top xmlns:p="urn:p"><p:a/><c/>x<d/><b/></p:top>`},
		{`b.getPreviousSiblingElement().getPreviousSibling().getNodeName()`, "#text"},
		{`CALL a.addPreviousSibling(b) CALL top.replaceChild(doc.createComment("n"), a) => SFMT("%1 %2", a.isAttached(), b.getNextSibling().getNodeType())`, "0 COMMENT_NODE"},
		{`SFMT("%1 %2", b.lookupNamespaceURI("p"), b.lookupPrefix("urn:p"))`, "urn:p p"},
		{`doc.selectByXPath("/z:top/*", "z", "urn:p").getCount()`, "3"},
		{`top.selectByXPath("c", NULL).getCount() || doc.getElementsByTagNameNS("*", "urn:p").getCount()`, "11"},
		{`VAR twin = doc.clone() CALL top.removeAllChildren() => twin.getDocumentElement().getChildrenCount()`, "5"},
		{`CALL top.appendChild(doc.importNode(twin.getElementsByTagName("d").getItem(1), TRUE)) CALL top.getFirstChild().setNodeValue("é")
			CALL doc.setFeature("format-pretty-print", TRUE) => doc.saveToString()`, declaration + "\n<p:top xmlns:p=\"urn:p\">\n  <d>é</d>\n</p:top>\n"},
		{`CALL doc.setXmlEncoding("ISO-8859-1") CALL doc.save("a.xml") CALL twin.setFeature("whitespace-in-element-content", FALSE) CALL twin.load("a.xml")
			=> twin.getXmlEncoding() || twin.getDocumentElement().getFirstChild().toString()`, "ISO-8859-1<d>é</d>"},
		{`TRY CALL twin.loadFromString("<a>") END TRY => sqlca.sqlerrm CLIPPED`, "line 1, column 4: the text ends inside <a>"},
		{`SFMT("%1 %2", twin.getErrorsCount(), twin.getErrorDescription(1))`, "1 line 1, column 4: the text ends inside <a>"},
		{`LET status = -1 CALL twin.normalize() => status`, "0"},
	})
}

func TestXMLStreams(t *testing.T) {
	const written = `<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<!--c-->
<p:all xmlns:p="urn:p" n="&quot;">
  <none p:k="v"/>
  <item>
    <id>7</id>
    <price>1.50</price>
  </item>
  <note>a &amp; <![CDATA[<b>]]></note>
</p:all>
`
	check(t, `DEFINE out TEXT, seen STRING, item RECORD id INTEGER, price MONEY(6,2) END RECORD
		LOCATE out IN MEMORY
		VAR w = xml.StaxWriter.Create() VAR r = xml.StaxReader.Create() VAR doc = xml.DomDocument.CreateDocument("kept")
		LET item.id = 7 LET item.price = 1.5`, []example{
		{`CALL w.setFeature("format-pretty-print", TRUE) CALL w.writeTo("a.xml") CALL w.startDocument("utf-8", "1.0", TRUE) CALL w.comment("c")
			CALL w.setPrefix("p", "urn:p") CALL w.startElementNS("all", "urn:p") CALL w.attribute("n", '"')
			CALL w.emptyElement("none") CALL w.attributeNS("k", "urn:p", "v") CALL xml.Serializer.VariableToStax(item, w)
			CALL w.startElement("note") CALL w.characters("a & ") CALL w.cdata("<b>") CALL w.endDocument() CALL w.close()
			CALL out.readFile("a.xml") => out`, written},
		{`CALL r.readFromText(out) => SFMT("%1 %2 %3", r.getEventType(), r.getEncoding(), r.isStandalone())`, "START_DOCUMENT UTF-8 1"},
		{`CALL r.next() => r.getEventType() || r.getText()`, "COMMENTc"},
		{`CALL r.next() => SFMT("%1 %2 %3 %4", r.getName(), r.getNamespace(), r.getAttributeLocalName(1), r.findAttributeValue("n", NULL))`, `p:all urn:p n "`},
		{`CALL r.nextTag() => r.getName() || r.isEmptyElement()`, "none1"},
		{`CALL r.nextSibling() INITIALIZE item TO NULL CALL xml.Serializer.StaxToVariable(r, item) => SFMT("%1 %2 %3", item.id, item.price, r.getName())`, "7 $1.50 note"},
		{`WHILE r.hasNext() CALL r.next() LET seen = seen, " ", r.getEventType() END WHILE => seen`, " CHARACTERS CDATA END_ELEMENT SPACE END_ELEMENT END_DOCUMENT"},
		{`CALL r.readFrom("a.xml") CALL r.nextTag() CALL r.nextTag() CALL xml.Serializer.StaxToDom(r, doc.getDocumentElement())
			CALL r.nextSibling() CALL r.nextSibling() => r.getEventType() || r.getLocalName()`, "END_ELEMENTall"},
		{`VAR twin = xml.DomDocument.Create() CALL w.setFeature("format-pretty-print", FALSE) CALL w.writeToDocument(twin) CALL w.startElement("a")
			CALL xml.Serializer.DomToStax(doc.getDocumentElement(), w) CALL w.close() => twin.getDocumentElement().toString()`,
			`<a><kept><none xmlns:p="urn:p" p:k="v"/></kept></a>`},
		{`LET out = '<?xml version="1.0" encoding="ISO-8859-1"?><é/>' CALL r.readFromText(out) CALL r.next() => r.getName()`, "é"},
		{`CALL w.writeTo("b.xml") CALL w.startDocument("ISO-8859-1", NULL, -1) CALL w.emptyElement("é") CALL w.close()
			CALL twin.load("b.xml") => twin.getDocumentElement().getNodeName() || os.Path.size("b.xml")`, "é47"},
	})
}

func TestOMTrees(t *testing.T) {
	check(t, `DEFINE n om.DomNode, file TEXT, r RECORD id INTEGER, name CHAR(8), born DATE, tags DYNAMIC ARRAY OF STRING END RECORD
		LOCATE file IN MEMORY
		VAR doc = om.DomDocument.createFromString('<?xml version="1.0"?><!-- c --><A n="1" xmlns:p="u"> <p:B k="a/]">x<![CDATA[<]]></p:B><A/></A>')
		VAR top = doc.getDocumentElement()`, []example{
		{`top.toString()`, "<A n=\"1\" xmlns:p=\"u\">\n  <p:B k=\"a/]\">x&lt;</p:B>\n  <A/>\n</A>"},
		{`LET n = top.getFirstChild().getFirstChild() => n.getTagName() || n.getAttribute("@chars")`, "@charsx<"},
		{`SFMT("%1 %2 %3", top.getAttributeInteger("n", 5), top.getAttributeInteger("m", 5), top.getAttributeName(2))`, "1 5 xmlns:p"},
		{`top.selectByPath("//A").getLength() || top.selectByPath("/A/A").getLength() || top.selectByTagName("A").getLength()`, "211"},
		{`top.selectByPath('/A//*[@k="a/]"]').item(1).getTagName()`, "p:B"},
		{`doc.getElementById(n.getId()) == n AND top.getId() == 0`, "1"},
		{`CALL top.replaceChild(om.DomDocument.create("C").getDocumentElement(), top.getFirstChild())
			CALL top.insertBefore(doc.copy(top.getLastChild(), TRUE), top.getFirstChild()) => top.getChildByIndex(2).getTagName() || top.getChildCount()`, "C3"},
		{`LET n = top.parse("<D>é</D>") CALL n.appendChild(doc.createEntity("amp")) CALL n.writeXml("d.xml") CALL file.readFile("d.xml") => file`,
			declaration + "\n<D>é&amp;</D>\n"},
		{`top.loadXml("d.xml").getFirstChild().getAttribute("@chars")`, "é&"},
		{`TRY LET n = top.loadXml("absent.xml") CATCH DISPLAY "raised" END TRY => n IS NULL AND status < 0`, "1"},
		{`om.DomDocument.createFromXmlFile("absent.xml") IS NULL`, "1"},
		{`LET r.id = 7 LET r.name = "Ann" LET r.tags[2] = "b" LET r.born = MDY(12, 24, 1962) => base.TypeInfo.create(r).toString()`, `<Record>
  <Field type="INTEGER" value="7" name="id"/>
  <Field type="CHAR(8)" value="Ann" name="name"/>
  <Field type="DATE" value="24/12/1962" name="born"/>
  <Array name="tags">
    <Field type="STRING"/>
    <Field type="STRING" value="b"/>
  </Array>
</Record>`},
	}, "DBDATE=DMY4/")
}

func TestXMLAttributesShapeTheElement(t *testing.T) {
	const instance = ` xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"`
	shown := func(variable string) string {
		return `LET top = doc.createDocumentFragment() CALL xml.Serializer.VariableToDom(` + variable + `, top) INITIALIZE ` + variable + ` TO NULL
			CALL xml.Serializer.DomToVariable(top.getFirstChild(), ` + variable + `) => top.toString() || util.JSON.stringify(` + variable + `)`
	}
	check(t, `DEFINE top xml.DomNode, at DATETIME YEAR TO SECOND = "2024-07-05 21:04:09", none DATE ATTRIBUTES(XMLName = "When"),
			price RECORD ATTRIBUTES(XMLSimpleContent) amount DECIMAL(5,2) ATTRIBUTES(XMLBase), unit STRING ATTRIBUTES(XMLAttribute) END RECORD,
			pay RECORD ATTRIBUTES(XMLChoice) how INTEGER ATTRIBUTES(XMLSelector), cash INTEGER, card STRING END RECORD,
			box RECORD ATTRIBUTES(XMLNamespace = "urn:a", XMLElementNamespace = "urn:b") open SMALLINT ATTRIBUTES(XSDBoolean) END RECORD
		VAR doc = xml.DomDocument.Create()`, []example{
		{`LET price.amount = 1.5 LET price.unit = "EUR" ` + shown("price"), `<price unit="EUR">1.50</price>{"amount":1.50,"unit":"EUR"}`},
		{`LET pay.how = 3 LET pay.card = "x" ` + shown("pay"), `<pay><card>x</card></pay>{"how":3,"card":"x"}`},
		{`LET box.open = 1 ` + shown("box"), `<fjs1:box xmlns:fjs1="urn:a" xmlns:fjs2="urn:b"><fjs2:open>true</fjs2:open></fjs1:box>{"open":1}`},
		{`LET none = NULL ` + shown("none"), `<When` + instance + ` xsi:nil="true"/>null`},
		{`CALL xml.Serializer.SetOption("xml_useutctime", TRUE) ` + shown("at"), `<at>2024-07-05T19:04:09Z</at>"2024-07-05 21:04:09"`},
		{`xml.Serializer.GetOption("xml_useutctime") || xml.Serializer.GetOption("xml_ignoretimezone")`, "10"},
	}, "TZ=Europe/Paris")
}
