package values

import (
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/types"
)

// localeOf makes a locale from settings such as "DBDATE=DMY4.", at noon on 2027-02-10 in UTC.
func localeOf(t testing.TB, settings ...string) *Locale {
	t.Helper()
	env := map[string]string{"TZ": "UTC"}
	for _, setting := range settings {
		name, value, _ := strings.Cut(setting, "=")
		env[name] = value
	}
	l, err := NewLocale(func(name string) string { return env[name] })
	if err != nil {
		t.Fatal(err)
	}
	l.Now = func() time.Time { return time.Date(2027, 2, 10, 12, 0, 0, 0, time.UTC) }
	return l
}

func typeOf(t testing.TB, name string) *types.Type {
	t.Helper()
	typ, err := types.Parse(name)
	if err != nil {
		t.Fatal(err)
	}
	return typ
}

// scalar reads "TYPE=neutral text", a 'quoted text' or a number literal.
func scalar(t testing.TB, spec string) Value {
	t.Helper()
	if strings.HasPrefix(spec, "'") {
		return StrValue(spec[1 : len(spec)-1])
	}
	v, err := NumberLiteral(spec)
	if name, text, typed := strings.Cut(spec, "="); typed {
		v.Type = typeOf(t, name)
		v.Cell, err = localeOf(t).Neutral().Convert(Value{types.String, StrOrNull(text)}, v.Type)
	}
	if err != nil {
		t.Fatalf("%s: %v", spec, err)
	}
	return v
}

// outcome gives the compact text or NULL, and then the number of the error.
func outcome(l *Locale, v Value, err error) string {
	text := "NULL"
	if !v.IsNull() {
		text = l.Text(v)
	}
	if err != nil {
		text += " " + strconv.Itoa(diag.From(err).Code.Number)
	}
	return text
}

func TestConvert(t *testing.T) {
	for _, c := range [][]string{ // value, target, outcome, settings
		{"32767.99", "SMALLINT", "32767"},
		{"-32768", "SMALLINT", "NULL -1214"},
		{"128", "TINYINT", "0 -8097"},
		{"INTEGER=", "TINYINT", "0"},
		{"2147483648", "INTEGER", "NULL -1215"},
		{"-9223372036854775808", "BIGINT", "NULL -1284"},
		{"FLOAT=1e19", "BIGINT", "NULL -1284"},
		{"' 12.7 '", "INTEGER", "12"},
		{"'  '", "INTEGER", "NULL"},
		{"'5x'", "INTEGER", "NULL -1213"},
		{"0.5", "BOOLEAN", "1"},
		{"'abc'", "BOOLEAN", "NULL -1213"},
		{"-2.665", "DECIMAL(5,2)", "-2.67"},
		{"-0.001", "DECIMAL(5,2)", "0.00"},
		{"999.995", "DECIMAL(5,2)", "NULL -1226"},
		{"FLOAT=2.675", "DECIMAL(5,2)", "2.68"},
		{"SMALLFLOAT=123456.78", "DECIMAL(9,2)", "123456.78"},
		{"1", "DECIMAL(32,31)", "1." + strings.Repeat("0", 31)},
		{"87654", "DECIMAL(4)", "87650.0"},
		{"1.23e7", "DECIMAL(5)", "12300000.0"},
		{"'-1.2345e-123'", "DECIMAL(5)", "-1.2345e-123"},
		{"'1e-200'", "DECIMAL(5)", "0.0"},
		{"'1e200'", "DECIMAL(5)", "NULL -1226"},
		{"'1e200'", "FLOAT", "1e200"},
		{"1e39", "SMALLFLOAT", "NULL -1222"},
		{"0.1", "SMALLFLOAT", "0.1"},
		{"'-$123.4'", "MONEY", "-$123.40"},
		{"'$1'", "INTEGER", "NULL -1213"},
		{"'1234,56SFr'", "MONEY", "1234,56SFr", "DBFORMAT=*:.:,:SFr"},
		{"'1.234'", "DECIMAL(8,3)", "NULL -1213", "DBFORMAT=*:.:,:SFr"},
		{"-5", "MONEY", "-5,00 Kr.", "DBMONEY=, Kr."},
		{"86400", "VARCHAR(4)", "**** -1207"},
		{"7", "CHAR(3)", "7  "},
		{"0.98765", "CHAR(6)", "0.9877"},
		{"123.45", "VARCHAR(4)", "123"},
		{"99.96", "VARCHAR(4)", "100"},
		{"DECIMAL=12", "VARCHAR(3)", "12"},
		{"12345678901.5", "VARCHAR(9)", "1.2346e10"},
		{"12345.5", "VARCHAR(2)", "** -1207"},
		{"DATE=2030-05-01", "CHAR(4)", "****"},
		{"'né'", "CHAR(2)", "n "},
		{"'néant'", "CHAR(2)", "né", "FGL_LENGTH_SEMANTICS=CHAR"},
		{"'é'", "CHAR(2)", "é ", "FGL_LENGTH_SEMANTICS=CHAR"},
		{"''", "VARCHAR(2)", "NULL"},
		{"''", "STRING", ""},
		{"'7/4/31'", "DATE", "07/04/2031"},
		{"'07042031'", "DATE", "07/04/2031"},
		{"'7/4/31'", "DATE", "07/04/1931", "DBCENTURY=P"},
		{"'2/9/27'", "DATE", "02/09/2127", "DBCENTURY=F"},
		{"'7/4/80'", "DATE", "07/04/1980", "DBCENTURY=C"},
		{"'7/4/031'", "DATE", "07/04/0031"},
		{"'2031-07-15'", "DATE", "NULL -1218"},
		{"'13/1/2031'", "DATE", "NULL -1205"},
		{"'2/29/2031'", "DATE", "NULL -1206"},
		{"'3.11.2032'", "DATE", "03.11.2032", "DBDATE=DMY4."},
		{"46809", "DATE", "280227", "DBDATE=Y2MD0"},
		{"'117/2/27'", "DATE", "117/02/27", "DBDATE=Y3MD/C1"},
		{"2958465", "DATE", "NULL -1210"},
		{"DATE=1900-03-02", "INTEGER", "61"},
		{"DATE=1850-03-02", "DATETIME YEAR TO MINUTE", "1850-03-02 00:00"},
		{"DATETIME YEAR TO SECOND=1850-03-02 23:59:59", "DATE", "03/02/1850"},
		{"DATETIME HOUR TO MINUTE=08:07", "DATETIME YEAR TO SECOND", "2027-02-10 08:07:00"},
		{"DATETIME MONTH TO DAY=02-29", "DATE", "NULL -1263"},
		{"'2031-07-01T10:00:00Z'", "DATETIME YEAR TO SECOND", "2031-07-01 12:00:00", "TZ=CET-1CEST,M3.5.0,M10.5.0/3"},
		{"INTERVAL DAY TO SECOND=-2 03:35:59", "INTERVAL HOUR TO MINUTE", "-51:35"},
		{"INTERVAL DAY TO DAY=5", "INTERVAL HOUR TO HOUR", "NULL -1265"},
		{"INTERVAL DAY TO DAY=5", "INTERVAL YEAR TO MONTH", "NULL -1266"},
		{"5", "INTERVAL DAY TO DAY", "NULL -1260"},
		{"'a'", "BYTE", "NULL -1260"},
	} {
		l, to := localeOf(t, c[3:]...), typeOf(t, c[1])
		cell, err := l.Convert(scalar(t, c[0]), to)
		if got := outcome(l, Value{to, cell}, err); got != c[2] {
			t.Errorf("%s to %s = %q, want %q", c[0], c[1], got, c[2])
		}
	}
}

func TestStoreIntoText(t *testing.T) {
	l, text, n := localeOf(t), NewRef(types.Text), NewRef(types.Integer)
	if err := l.Store(text, scalar(t, "42")); err != nil {
		t.Fatal(err)
	}
	if err := l.Store(n, text.Get()); err != nil || n.Get().N != 42 {
		t.Errorf("got %d, %v", n.Get().N, err)
	}
	if err := l.Store(text, NullValue()); err != nil || !text.Get().IsNull() || text.Get().Lob() == nil {
		t.Errorf("NULL must empty the TEXT and keep its location; error %v", err)
	}
}

func TestBadDBDate(t *testing.T) {
	_, err := NewLocale(func(name string) string { return map[string]string{"DBDATE": "DD/MM/YYYY"}[name] })
	if err == nil || diag.From(err).Code != diag.BadDBDate {
		t.Errorf("got %v", err)
	}
}

func TestPadded(t *testing.T) {
	l := localeOf(t)
	for spec, want := range map[string]string{
		"-12345":                          "     -12345",
		"3.1415":                          " 3.1415",
		"TINYINT=9":                       "   9",
		"DECIMAL(5,2)=12.3":               "  12.30",
		"DECIMAL(5,2)=":                   "       ",
		"DECIMAL(6)=81.25":                "        81.25",
		"MONEY(8,2)=123.45":               "    $123.45",
		"CHAR(3)=":                        "   ",
		"CHAR(3)=é":                       "é ",
		"VARCHAR(3)=":                     "",
		"DATE=":                           "          ",
		"INTERVAL DAY TO MINUTE=-1 02:35": " -1 02:35",
		"INTERVAL SECOND(9) TO FRACTION(5)=76242.77999": "     76242.77999",
	} {
		if got := string(l.AppendPadded([]byte("|"), scalar(t, spec))); got != "|"+want {
			t.Errorf("%s = %q, want %q", spec, got[1:], want)
		}
	}
}

func TestArith(t *testing.T) {
	const noon = "DATETIME YEAR TO MINUTE=2027-01-31 12:00"
	l := localeOf(t)
	for _, c := range []struct {
		a       string
		op      Op
		b, want string
	}{
		{"19", Divide, "4", "4.75"},
		{"1", Divide, "0", "NULL -1202"},
		{"FLOAT=1", Divide, "0", "NULL -1202"},
		{"FLOAT=1e300", Multiply, "FLOAT=1e300", "NULL -1222"},
		{"2147483647", Add, "1", "2147483648"},
		{"9223372036854775807", Add, "1", "9223372036854775808.0"},
		{"-9223372036854775807", Subtract, "1", "-9223372036854775808.0"},
		{"4294967296", Multiply, "-4294967296", "-18446744073709551616.0"},
		{"-7", Modulo, "2", "-1"},
		{"7.9", Modulo, "2.5", "1"},
		{"7", Modulo, "0.4", "NULL -1202"},
		{"-3", Power, "2", "9"},
		{"2", Power, "-1", "0.5"},
		{"1.5", Power, "1.5", "2.25"},
		{"10", Power, "99999", "NULL -1226"},
		{"0", Power, "-1", "NULL -1202"},
		{"'12'", Add, "19", "31"},
		{"'x'", Add, "1", "NULL -1213"},
		{"INTEGER=", Multiply, "0.0", "NULL"},
		{"3", Add, "DATE=2028-02-27", "03/01/2028"},
		{"DATE=2028-02-27", Subtract, "1.9", "02/26/2028"},
		{"DATE=9999-12-31", Add, "1", "NULL -1210"},
		{"DATE=2030-01-01", Subtract, "DATE=2028-02-27", "674"},
		{"DATE=2030-01-01", Subtract, "'02/27/2028'", "674"},
		{"DATE=2028-02-29", Add, "INTERVAL YEAR TO YEAR=4", "2032-02-29"},
		{noon, Add, "INTERVAL MONTH TO MONTH=1", "NULL -1267"},
		{"INTERVAL HOUR TO HOUR=13", Add, noon, "2027-02-01 01:00"},
		{noon, Subtract, "DATE=2027-02-02", "-1 12:00"},
		{noon, Subtract, "'2027-01-30 11:00'", "1 01:00"},
		{noon, Add, "1", "NULL -1260"},
		{"DATETIME YEAR TO MONTH=2027-01", Subtract, "DATETIME YEAR TO MONTH=2025-03", "1-10"},
		{"INTERVAL DAY TO DAY=1", Subtract, "INTERVAL MINUTE TO MINUTE=1", "0 23:59"},
		{"INTERVAL DAY TO DAY=1", Add, "INTERVAL MONTH TO MONTH=1", "NULL -1266"},
		{"INTERVAL DAY(9) TO DAY=999999999", Add, "INTERVAL DAY(9) TO DAY=999999999", "NULL -1265"},
		{"2", Multiply, "INTERVAL DAY TO MINUTE=15 20:45", "31 17:30"},
		{"INTERVAL DAY TO DAY=3", Multiply, "0.3333333333333333333333333333333", "1"},
		{"INTERVAL HOUR TO MINUTE=1:00", Divide, "0", "NULL -1202"},
		{"INTERVAL HOUR TO HOUR=3", Divide, "INTERVAL MINUTE TO MINUTE=40", "4.5"},
	} {
		a, b := scalar(t, c.a), scalar(t, c.b)
		v, err := l.Arith(c.op, a, b)
		if got := outcome(l, v, err); got != c.want {
			t.Errorf("%s %v %s = %q, want %q", c.a, c.op, c.b, got, c.want)
		}
		static := ArithType(c.op, a.Type, b.Type)
		if widened := static.IsInteger() && v.Type == types.Number; static != types.Any && v.Type != static && !widened {
			t.Errorf("%s %v %s is %s, but ArithType says %s", c.a, c.op, c.b, v.Type, static)
		}
	}
}

func TestUnitsAndNegate(t *testing.T) {
	l := localeOf(t)
	for unit, want := range map[types.Unit]string{types.Year: "-905", types.Minute: "-905", types.Fraction: "-905.75000"} {
		cell, err := l.Units(scalar(t, "905.75"), unit)
		if err != nil {
			t.Fatal(err)
		}
		if v, err := l.Negate(Value{UnitsType(unit), cell}); outcome(l, v, err) != want {
			t.Errorf("%v: got %s, want %s", unit, outcome(l, v, err), want)
		}
	}
}

func TestCompare(t *testing.T) {
	l := localeOf(t)
	for _, c := range [][3]string{
		{"'kiwi  '", "CHAR(5)=kiwi", "0"},
		{"'10'", "'9'", "-1"},
		{"'10'", "9", "1"},
		{"'x'", "9", "NULL -1213"},
		{"'1.001'", "DECIMAL(3,2)=1", "1"},
		{"INTEGER=", "INTEGER=", "NULL"},
		{"9007199254740993", "9007199254740992.0", "1"},
		{"SMALLFLOAT=0.1", "0.1", "0"},
		{"FLOAT=0.1", "0.1", "0"},
		{"DATE=2027-01-02", "'1/2/2027'", "0"},
		{"DATE=2027-01-02", "DATETIME YEAR TO MINUTE=2027-01-02 00:01", "-1"},
		{"DATETIME YEAR TO MINUTE=2027-01-02 00:01", "'2027-01-02'", "1"},
		{"DATETIME MINUTE TO SECOND=10:30", "'10:30'", "0"},
		{"INTERVAL DAY TO DAY=1", "INTERVAL HOUR TO HOUR=24", "0"},
		{"INTERVAL DAY TO DAY=-1", "0", "NULL"},
		{"INTERVAL DAY TO DAY=1", "DATE=2027-01-02", "NULL -1260"},
	} {
		order, known, err := l.Compare(scalar(t, c[0]), scalar(t, c[1]))
		v := Value{types.Integer, Int(order)}
		if !known {
			v = NullValue()
		}
		if got := outcome(l, v, err); got != c[2] {
			t.Errorf("%s against %s = %s, want %s", c[0], c[1], got, c[2])
		}
	}
}

func TestTruth(t *testing.T) {
	l := localeOf(t)
	for spec, want := range map[string]string{
		"'abc'": "1", "'0abc'": "1", "'0.5'": "0", "'0  '": "0", "''": "0", "'12'": "1", "0.5": "1", "0.0": "0",
		"STRING=": "NULL", "DATE=1899-12-31": "0", "INTERVAL DAY TO DAY=1": "NULL -1260",
	} {
		cell, err := l.Truth(scalar(t, spec))
		if got := outcome(l, Value{types.Boolean, cell}, err); got != want {
			t.Errorf("%s = %s, want %s", spec, got, want)
		}
	}
}

func TestEqualRecords(t *testing.T) {
	typ := types.RecordOf(types.Field{Name: "n", Type: types.Integer}, types.Field{Name: "s", Type: types.String})
	record := func(n, s Cell) Value { return Value{typ, Record([]Cell{n, s})} }
	l, a := localeOf(t), record(Null(), Str("a"))
	if !l.EqualRecords(a, record(Null(), Str("a "))) || l.EqualRecords(a, record(Int(0), Str("a"))) {
		t.Error("NULL must equal NULL, and nothing else")
	}
}

func TestCollate(t *testing.T) {
	if localeOf(t, "LANG=C.UTF-8").Collate("é", "F") <= 0 || localeOf(t, "LANG=fr_FR.UTF-8").Collate("é", "F") >= 0 {
		t.Error("C must order by bytes, and French by letters")
	}
}

func TestMoneyDoesNotAllocate(t *testing.T) {
	l, price, buf := localeOf(t), scalar(t, "MONEY=19.99"), make([]byte, 0, 64)
	if n := testing.AllocsPerRun(10, func() {
		v, _ := l.Arith(Multiply, price, price)
		v.Cell, _ = l.Convert(v, price.Type)
		l.AppendPadded(buf, Value{price.Type, v.Cell})
	}); n != 0 {
		t.Errorf("%v allocations", n)
	}
}

func FuzzDateText(f *testing.F) {
	for _, s := range []string{"7/4/2031", "070431", "2031-03-09T01:20:05.875+02:00", "-1 02:35:00.5", "P41DT16H", "10:30Z"} {
		f.Add(s)
	}
	l := localeOf(f)
	targets := []*types.Type{types.Date, types.Timestamp, typeOf(f, "DATETIME HOUR TO MINUTE"),
		typeOf(f, "INTERVAL DAY(9) TO FRACTION(5)"), typeOf(f, "INTERVAL YEAR TO MONTH"), typeOf(f, "INTERVAL FRACTION TO FRACTION")}
	f.Fuzz(func(t *testing.T, s string) {
		_, _ = l.Extend(StrValue(s), types.Timestamp)
		for _, to := range targets {
			c, _ := l.Convert(StrValue(s), to)
			text := l.Text(Value{to, c})
			if again, err := l.Convert(StrValue(text), to); again != c || err != nil {
				t.Errorf("%q as %s is %q, which reads back as %v, %v", s, to, text, again, err)
			}
		}
	})
}
