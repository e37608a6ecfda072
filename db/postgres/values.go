package postgres

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"math"
	"strconv"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/values/datetime"
	"github.com/fgl/fgl/values/decimal"
)

// The numbers of PostgreSQL's types.
const (
	oidInferred    = 0
	oidBool        = 16
	oidBytea       = 17
	oidInt8        = 20
	oidInt2        = 21
	oidInt4        = 23
	oidText        = 25
	oidFloat4      = 700
	oidFloat8      = 701
	oidChar        = 1042
	oidVarChar     = 1043
	oidDate        = 1082
	oidTime        = 1083
	oidTimestamp   = 1114
	oidTimestampTZ = 1184
	oidInterval    = 1186
	oidNumeric     = 1700
)

var oidOfKind = [...]uint32{
	driver.Text: oidInferred, driver.Blob: oidBytea, driver.Bool: oidBool, driver.Int: oidInt4, driver.BigInt: oidInt8,
	driver.Float: oidFloat8, driver.Decimal: oidNumeric, driver.Date: oidDate, driver.Time: oidTime,
	driver.Timestamp: oidTimestamp, driver.Months: oidInterval, driver.Ticks: oidInterval,
}

// oidOf gives an argument's type. The server infers that of a text, and of a whole
// number beside a column, so that these reach columns of any type, as in Informix.
func oidOf(arg *driver.Value, role sqltext.Role) uint32 {
	switch {
	case role == sqltext.NullTest && arg.Kind == driver.Text:
		return oidText
	case role != sqltext.Stored && role != sqltext.Compared:
	case arg.Kind == driver.Bool || arg.Kind == driver.Int || arg.Kind == driver.BigInt:
		return oidInferred
	}
	return oidOfKind[arg.Kind]
}

// widen gives its own type to each number that does not fit the inferred one.
func widen(oids, inferred []uint32, args []driver.Value) (changed bool) {
	for i, oid := range oids {
		if n := args[i].N; oid == oidInferred && args[i].Kind != driver.Text &&
			(inferred[i] == oidInt2 && n != int64(int16(n)) || inferred[i] == oidInt4 && n != int64(int32(n))) {
			oids[i], changed = oidInt8, true
		}
	}
	return changed
}

func (s *stmt) encode(args []driver.Value) {
	s.buffer = s.buffer[:0]
	for i := range args {
		arg, start := &args[i], len(s.buffer)
		s.oids[i], s.formats[i] = oidOf(arg, s.text.Params[i].Role), 0
		switch arg.Kind {
		case driver.Bool, driver.Int, driver.BigInt:
			s.buffer = strconv.AppendInt(s.buffer, arg.N, 10)
		case driver.Float:
			s.buffer = strconv.AppendFloat(s.buffer, math.Float64frombits(uint64(arg.N)), 'g', -1, 64)
		case driver.Months:
			s.buffer = fmt.Appendf(s.buffer, "%d months", arg.N)
		case driver.Ticks:
			s.buffer = fmt.Appendf(s.buffer, "%d days %d microseconds", arg.N/datetime.TicksPerDay, arg.N%datetime.TicksPerDay*10)
		case driver.Blob:
			s.formats[i] = 1
		}
		switch {
		case arg.Null:
			s.values[i] = nil
		case len(s.buffer) > start:
			s.values[i] = s.buffer[start:]
		case len(arg.Bytes) == 0:
			s.values[i] = []byte{}
		default:
			s.values[i] = arg.Bytes
		}
	}
}

func decodeRow(row []driver.Value, texts [][]byte, fields []pgconn.FieldDescription) {
	for i := range row {
		if texts[i] == nil {
			row[i] = driver.Value{Null: true}
		} else {
			row[i] = decode(texts[i], fields[i].DataTypeOID)
		}
	}
}

// decode leaves as text what it cannot read, such as an infinity.
func decode(text []byte, oid uint32) driver.Value {
	switch oid {
	case oidBool:
		v := driver.Value{Kind: driver.Bool}
		if text[0] == 't' {
			v.N = 1
		}
		return v
	case oidInt2, oidInt4, oidInt8:
		if n, err := strconv.ParseInt(string(text), 10, 64); err == nil {
			return driver.Value{Kind: driver.BigInt, N: n}
		}
	case oidFloat4, oidFloat8:
		if f, err := strconv.ParseFloat(string(text), 64); err == nil {
			return driver.Value{Kind: driver.Float, N: int64(math.Float64bits(f))}
		}
	case oidNumeric:
		return driver.Value{Kind: driver.Decimal, Bytes: text}
	case oidBytea:
		if data, err := hex.AppendDecode(nil, bytes.TrimPrefix(text, []byte(`\x`))); err == nil {
			return driver.Value{Kind: driver.Blob, Bytes: data}
		}
	case oidTimestampTZ: // The wall clock of the session's zone.
		if zone := bytes.LastIndexAny(text, "+-"); zone > len("yyyy-mm-dd") && !bytes.HasSuffix(text, []byte("BC")) {
			text = text[:zone]
		}
	case oidInterval:
		if v, ok := decodeInterval(text); ok {
			return v
		}
	}
	return driver.Value{Kind: driver.Text, Bytes: text}
}

// decodeInterval reads ISO 8601, where each field has its own sign. It is not ok
// for a mix of months and days, which BDL has no type for.
func decodeInterval(text []byte) (v driver.Value, ok bool) {
	var months, ticks int64
	inTime := false
	for text = bytes.TrimPrefix(text, []byte("P")); len(text) > 0; {
		if text[0] == 'T' {
			inTime, text = true, text[1:]
		}
		end := bytes.IndexAny(text, "YMDHS")
		if end < 0 {
			return v, false
		}
		total, field := &ticks, datetime.Field(bytes.IndexByte([]byte("YMDH.S"), text[end]))
		if field == datetime.Month && inTime {
			field = datetime.Minute
		} else if field <= datetime.Month {
			total = &months
		}
		count, _ := decimal.Parse(string(text[:end]))
		n, fits := count.Mul(decimal.FromInt(field.Unit())).Add(decimal.FromInt(*total)).Int64()
		if !fits {
			return v, false
		}
		*total, text = n, text[end+1:]
	}
	if months != 0 {
		return driver.Value{Kind: driver.Months, N: months}, ticks == 0
	}
	return driver.Value{Kind: driver.Ticks, N: ticks}, true
}
