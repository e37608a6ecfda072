package sqltext

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/fgl/fgl/types"
)

const withoutZone = " WITHOUT TIME ZONE"

// columnType gives the native spelling of the type at a position, and where that
// type ends. The spelling is empty if the type stays as it is.
func (t *translator) columnType(ts tokens, i int) (native string, end int) {
	name := ts.at(i).key
	if !t.on("datatype." + strings.ToLower(name)) {
		return "", 0
	}
	switch name {
	case "DATETIME":
		if q, end := qualifierAt(ts, i+1, types.DateTimeKind); q != nil {
			return t.dateTimeType(q), end
		}
	case "INTERVAL":
		if q, end := qualifierAt(ts, i+1, types.IntervalKind); q != nil {
			return t.intervalType(q), end
		}
	}
	var sizes []int
	if end = i + 1; ts.at(end).kind == group {
		for _, arg := range ts[end].items.split() {
			size, err := strconv.Atoi(arg.String())
			if err != nil {
				return "", 0
			}
			sizes = append(sizes, size)
		}
		end++
	}
	switch name {
	case "CHAR", "CHARACTER", "NCHAR", "VARCHAR", "NVARCHAR", "LVARCHAR":
		if ts.has(end, "VARYING") {
			return "", 0
		}
		native = t.characterType(name, sizes)
		if t.Dialect == SQLite && ts.find(end, "COLLATE") == len(ts) {
			native += " COLLATE RTRIM"
		}
		return native, end
	case "DECIMAL", "DEC", "NUMERIC", "MONEY":
		return t.decimalType(name, sizes), end
	}
	return t.plainType(name), end
}

// plainType gives the spelling of a type without sizes: for SQLite, PostgreSQL and MySQL.
func (t *translator) plainType(name string) string {
	var names [3]string
	switch name {
	case "INT8":
		return "BIGINT"
	case "TINYINT":
		names = [...]string{"", "SMALLINT", ""}
	case "FLOAT":
		names = [...]string{"", "FLOAT8", "DOUBLE"}
	case "SMALLFLOAT":
		names = [...]string{"", "FLOAT4", "FLOAT"}
	case "TEXT":
		names = [...]string{"", "", "LONGTEXT"}
	case "BYTE":
		names = [...]string{"BLOB", "BYTEA", "LONGBLOB"}
	}
	return names[t.Dialect]
}

func (t *translator) characterType(name string, sizes []int) string {
	native, size := "CHAR", 1
	switch {
	case len(sizes) > 0:
		size = sizes[0]
	case name == "LVARCHAR":
		size = 2048
	case strings.HasSuffix(name, "VARCHAR"):
		return "VARCHAR"
	}
	if strings.HasSuffix(name, "VARCHAR") {
		native = "VARCHAR"
	}
	if t.Dialect == MySQL && (native == "CHAR" && size > 255 || size > 16000) {
		return "MEDIUMTEXT"
	}
	return fmt.Sprintf("%s(%d)", native, size)
}

func (t *translator) decimalType(name string, sizes []int) string {
	precision := 16
	if len(sizes) > 0 {
		precision = sizes[0]
	}
	switch {
	case len(sizes) > 1:
		return fmt.Sprintf("DECIMAL(%d,%d)", precision, sizes[1])
	case name == "MONEY":
		return fmt.Sprintf("DECIMAL(%d,2)", precision)
	case t.Dialect == PostgreSQL:
		return "DECIMAL"
	case t.Dialect == MySQL: // It has no floating decimal.
		return fmt.Sprintf("DECIMAL(%d,%d)", min(2*precision, 62), min(precision, 30))
	}
	return ""
}

func (t *translator) dateTimeType(q *types.Type) string {
	timeOnly := q.From >= types.Hour
	name := "DATETIME"
	switch {
	case timeOnly:
		name = "TIME"
	case t.Dialect == PostgreSQL:
		name = "TIMESTAMP"
	}
	switch {
	case t.Dialect == PostgreSQL:
		return fmt.Sprintf("%s(%d)%s", name, q.Scale, withoutZone)
	case q.To == types.Fraction:
		return fmt.Sprintf("%s(%d)", name, q.Scale)
	case t.Dialect == MySQL || q.To == types.Second:
		return name
	case q.To <= types.Day:
		return "TINYDATETIME"
	}
	return "SMALL" + name
}

func (t *translator) intervalType(q *types.Type) string {
	if t.Dialect != PostgreSQL {
		return "CHAR(50)"
	}
	from, to := min(q.From, types.Second), min(q.To, types.Second)
	native := "INTERVAL " + from.String()
	if to != from {
		native += " TO " + to.String()
	}
	if to == types.Second {
		native += fmt.Sprintf("(%d)", q.Scale)
	}
	return native
}
