package library

import "testing"

func TestIntegerBits(t *testing.T) {
	check(t, "DEFINE none INTEGER LET none = NULL", []example{
		{`SFMT("%1 %2 %3 %4", util.Integer.and(12, 10), util.Integer.or(12, 10), util.Integer.xor(12, 10), util.Integer.andNot(12, 10))`, "8 14 6 4"},
		{`SFMT("%1 %2 %3", util.Integer.not(0), util.Integer.abs(-5), util.Integer.shiftRight(-1, 28))`, "-1 5 15"},
		{`util.Integer.shiftLeft(1, 31)`, "NULL"},
		{`util.Integer.toHexString(none)`, "80000000"},
		{`SFMT("%1 %2 %3", util.Integer.setBit(0, 3), util.Integer.clearBit(15, 0), util.Integer.testBit(4, 2))`, "8 14 1"},
		{`util.Integer.toHexString(-1) || " " || util.Integer.toBinaryString(5)`, "ffffffff 101"},
		{`util.Integer.parseHexString("fFfFfFfE") || " " || util.Integer.parseBinaryString("101")`, "-2 5"},
		{`TRY LET none = util.Integer.parseHexString("100000000") END TRY => status`, "-1213"},
	})
}

func TestDatesAndTimes(t *testing.T) {
	check(t, `DEFINE t DATETIME YEAR TO FRACTION(5) = "2024-07-05 21:04:09.12345", span INTERVAL DAY(3) TO MINUTE = "-157 11:23"`, []example{
		{`util.Datetime.format(t, "%a %A %b %B %e %w %C %y|%D|%R|%r|%F2%%")`, "Fri Friday Jul July  5 5 20 24|07/05/24|21:04|09:04:09 PM|.12%"},
		{`util.Datetime.format(MDY(2, 29, 2024), "%Y-%m-%d %T")`, "2024-02-29 00:00:00"},
		{`util.Datetime.format(NULL, "%Y")`, "NULL"},
		{`util.Datetime.parse("5 July 2024 12:04 AM", "%d %b %Y %I:%M %p")`, "2024-07-05 00:04"},
		{`util.Datetime.parse("21:04:09.125", "%T%F3")`, "21:04:09.125"},
		{`util.Datetime.parse("2023-02-29", "%Y-%m-%d")`, "NULL"},
		{`util.Datetime.toUTC(t)`, "2024-07-05 19:04:09.12345"},
		{`util.Datetime.toLocalTime(DATETIME(2024-01-05 23:30) YEAR TO MINUTE)`, "2024-01-06 00:30"},
		{`util.Datetime.toSecondsSinceEpoch(DATETIME(1970-01-02 01:00:00) YEAR TO SECOND)`, "86400.0"},
		{`util.Datetime.fromSecondsSinceEpoch(86400)`, "1970-01-02 01:00:00"},
		{`util.Interval.format(span, "%d %H:%M")`, "-157 11:23"},
		{`util.Interval.parse("-157 11h23", "%d %Hh%M") == span`, "1"},
		{`util.Interval.parse("x", "%d")`, "NULL"},
		{`util.Date.parse("24.12.2024", "dd.mm.yyyy")`, "12/24/2024"},
		{`util.Date.parse("24/13/2024", "dd/mm/yyyy")`, "NULL"},
		{`util.Date.isLeapYear(1900) || util.Date.isLeapYear(2000)`, "01"},
	}, "TZ=Europe/Paris")
}

func TestTexts(t *testing.T) {
	check(t, `DEFINE s STRING = " a\tb ", none STRING`, []example{
		{`"[" || s.trimLeft() || "|" || s.trimRight() || "|" || s.expandTabs() || "]"`, "[a\tb | a\tb| a      b ]"},
		{`none.equals(none) || s.equalsIgnoreCase(" A\tB ") || none.getLength()`, "110"},
		{`s.replaceAll("(a)\t(b)", "$2_$1")`, " b_a "},
		{`fgl_width("é漢") || fgl_mblen("漢a")`, "33"},
		{`fgl_decimal_truncate(-1.999, 2) == -1.99 AND fgl_decimal_sqrt(6.25) == 2.5 AND fgl_decimal_power(4, 0.5) == 2`, "1"},
		{`util.Strings.collate("é", "f") < 0 AND util.Strings.collate(NULL, "a") < 0`, "1"},
		{`util.Strings.collateNumeric("a9", "a10") < 0 AND util.Strings.collate("a9", "a10") > 0`, "1"},
		{`util.Strings.base64DecodeToString("/w==")`, "NULL"},
		{`CALL util.Strings.base64Decode("AP8=", "a.bin") => util.Strings.base64Encode("a.bin") || os.Path.size("a.bin")`, "AP8=2"},
		{`security.HexBinary.ToBase64(security.HexBinary.Xor("0f", "ff"))`, "8A=="},
	}, "LANG=en_US.UTF-8")
}

func TestJSON(t *testing.T) {
	check(t, `DEFINE out TEXT, amount DECIMAL(20,2), r RECORD n INTEGER, tags DYNAMIC ARRAY OF STRING END RECORD, seen STRING
		LOCATE out IN MEMORY
		VAR w = json.JSONWriter.Create() VAR events = json.JSONReader.Create()`, []example{
		{`util.JSON.proposeType('{"a":1,"b":["x"]}')`, "RECORD\n    a FLOAT,\n    b DYNAMIC ARRAY OF STRING\nEND RECORD"},
		{`VAR list = util.JSONArray.parse('[1,"a",null]') CALL list.put(5, r) CALL list.remove(1) => list.toString() || list.getType(4)`, `["a",null,null,{"n":0,"tags":[]}]OBJECT`},
		{`CALL w.writeTo("a.json") CALL w.startJSON() CALL w.startObject() CALL w.setProperty("sum") CALL w.setValue(9007199254740993.25)
			CALL w.setProperty("list") CALL w.startArray() CALL w.setBooleanValue(TRUE) CALL w.setNullValue() CALL w.endJSON() CALL w.close()
			CALL out.readFile("a.json") => out`, `{"sum":9007199254740993.25,"list":[true,null]}`},
		{`CALL events.readFromPipe("cat a.json") CALL events.next() CALL events.next() CALL events.next() CALL events.getDecimalValue(amount) => amount`, "9007199254740993.25"},
		{`WHILE events.hasNext() CALL events.next() LET seen = seen, " ", events.getEventType() END WHILE => seen`,
			" PROPERTY START_ARRAY BOOLEAN NULL END_ARRAY END_OBJECT END_DOCUMENT"},
		{`LET out = '{"n":"1"}' CALL events.readFromText(out) CALL events.next() TRY CALL json.Serializer.JSONToVariable(events, r) END TRY
			=> status || (json.Serializer.getLastErrorDescription() IS NOT NULL)`, "-158071"},
		{`CALL json.Serializer.setOption("allowNullAsDefault", 1) => json.Serializer.getOption("allowNullAsDefault")`, "1"},
	})
}

func TestReflection(t *testing.T) {
	check(t, `TYPE t_shape INTERFACE scale(by INTEGER, unit VARCHAR(3)) RETURNS SMALLINT END INTERFACE
		DEFINE shape t_shape, n INTEGER, d DICTIONARY OF INTEGER, a DYNAMIC ARRAY OF RECORD n INTEGER ATTRIBUTES(json_name = "N") END RECORD
		VAR method = reflect.Type.typeOf(shape).getMethod(1) VAR list = reflect.Value.valueOf(a) VAR map = reflect.Value.valueOf(d)`, []example{
		{`method.getName() || method.getSignature()`, "scale(by:INTEGER, unit:VARCHAR(3)) RETURNS SMALLINT"},
		{`SFMT("%1 %2 %3 %4", method.getParameterCount(), method.getParameterType(2).toString(), method.getReturnCount(), method.getReturnType(1).getKind())`,
			"2 VARCHAR(3) 1 PRIMITIVE"},
		{`CALL list.appendArrayElement() VAR field = list.getArrayElement(1).getFieldByName("n") LET a[5000].n = 1
			CALL field.set(reflect.Value.copyOf("42")) => a[1].n`, "42"},
		{`CALL field.assignToVariable(n) => n || field.getType().getAttribute("json_name")`, "42N"},
		{`CALL list.insertArrayElement(1) CALL list.deleteArrayElement(9999) => list.getLength() || list.getArrayElement(1).getField(1).isNull()`, "50011"},
		{`TRY LET field = list.getArrayElement(5002) END TRY => status < 0 AND a.getLength() == 5001`, "1"},
		{`LET d["k"] = 1 CALL map.getDictionaryElement("k").initializeToNull() => map.hasKey("k") AND d["k"] IS NULL`, "1"},
		{`CALL map.removeDictionaryElement("k") => map.getDictionaryKeys().getLength()`, "0"},
	})
}
