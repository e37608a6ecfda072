package postgres

import (
	"context"
	"fmt"
	"math/bits"
	"strconv"

	"github.com/jackc/pgx/v5/pgconn"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/db/schema"
	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/types"
	"github.com/fgl/fgl/values/datetime"
)

const columnsQuery = `
SELECT c.relname, a.attname, COALESCE(NULLIF(t.typbasetype, 0), a.atttypid), GREATEST(a.atttypmod, t.typtypmod), a.attnotnull,
	pg_get_serial_sequence(c.oid::regclass::text, a.attname) IS NOT NULL
FROM pg_class c JOIN pg_attribute a ON a.attrelid = c.oid JOIN pg_type t ON t.oid = a.atttypid
WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND pg_table_is_visible(c.oid) AND a.attnum > 0 AND NOT a.attisdropped
	AND c.relnamespace <> 'pg_catalog'::regnamespace
ORDER BY c.relname, a.attnum`

func (c *conn) Tables(ctx context.Context) (tables []schema.Table, err error) {
	result, err := c.run(ctx, columnsQuery)
	if err != nil {
		return nil, err
	}
	for _, row := range result.Rows {
		oid, _ := strconv.ParseUint(string(row[2]), 10, 32)
		modifier, _ := strconv.Atoi(string(row[3]))
		tables = schema.Add(tables, string(row[0]), schema.Column{
			Name: string(row[1]), Type: typeOf(uint32(oid), modifier), NotNull: row[4][0] == 't', Serial: row[5][0] == 't',
		})
	}
	return tables, nil
}

const serialQuery = `
SELECT a.attname, quote_ident(a.attname), s.seqrelid::oid, s.seqstart - 1,
	has_sequence_privilege(s.seqrelid, 'UPDATE') AND has_sequence_privilege(s.seqrelid, 'SELECT, USAGE') AND s.seqincrement > 0
FROM pg_attribute a
	JOIN pg_depend d ON d.refobjid = a.attrelid AND d.refobjsubid = a.attnum AND d.classid = 'pg_class'::regclass
	JOIN pg_sequence s ON s.seqrelid = d.objid
WHERE a.attrelid = to_regclass($1) AND has_column_privilege(a.attrelid, a.attnum, 'SELECT')
ORDER BY a.attnum LIMIT 1`

// serialClause gives what makes an INSERT return its table's serial, and moves
// the sequence past a value that the program chose. It is empty without a serial.
func (c *conn) serialClause(s *sqltext.Statement) (string, error) {
	if s.Kind != sqltext.Insert || s.Returning || s.Table == "" {
		return "", nil
	}
	result := c.pg.ExecParams(background, serialQuery, [][]byte{[]byte(s.Table)}, nil, nil, nil).Read()
	if result.Err != nil || len(result.Rows) == 0 {
		return "", c.fail(result.Err)
	}
	row := result.Rows[0]
	clause := " RETURNING " + string(row[1])
	if chosen := s.Columns == nil || s.Mentions(string(row[0])); chosen && row[4][0] == 't' {
		clause += fmt.Sprintf(", CASE WHEN %[1]s > COALESCE(pg_sequence_last_value(%[2]s::regclass), %[3]s) THEN setval(%[2]s::regclass, %[1]s) END",
			row[1], row[2], row[3])
	}
	return clause, nil
}

func columnsOf(fields []pgconn.FieldDescription) []driver.Column {
	columns := make([]driver.Column, len(fields))
	for i, f := range fields {
		columns[i] = driver.Column{Name: f.Name, Type: typeOf(f.DataTypeOID, int(f.TypeModifier))}
	}
	return columns
}

// typeOf gives the BDL type for a native one and its modifier, or nil.
func typeOf(oid uint32, modifier int) *types.Type {
	const header = 4 // which the modifiers of texts and numbers count in
	size := modifier - header
	switch oid {
	case oidBool:
		return types.Boolean
	case oidInt2:
		return types.SmallInt
	case oidInt4:
		return types.Integer
	case oidInt8:
		return types.BigInt
	case oidFloat4:
		return types.SmallFloat
	case oidFloat8:
		return types.Float
	case oidText:
		return types.Text
	case oidBytea:
		return types.Byte
	case oidDate:
		return types.Date
	case oidTime:
		return driver.TimeType(types.Hour, modifier)
	case oidTimestamp, oidTimestampTZ:
		return driver.TimeType(types.Year, modifier)
	case oidInterval:
		return intervalType(modifier)
	case oidNumeric:
		return driver.DecimalType(size>>16, size&0xffff)
	case oidChar:
		return driver.TextType(types.CharKind, size)
	case oidVarChar:
		return driver.TextType(types.VarCharKind, size)
	}
	return nil
}

// intervalType reads a modifier: a bit for each field, above the digits of the fraction.
func intervalType(modifier int) *types.Type {
	const month, year, day, hour = 1, 2, 3, 10 // minute and second follow
	mask := uint(modifier >> 16 & 0x7fff)
	fields := mask>>year&1 | mask>>month&1<<1 | mask>>day&1<<2 | mask>>hour&7<<3
	from, to := types.Unit(bits.TrailingZeros(fields)), types.Unit(bits.Len(fields)-1)
	if from <= types.Month && to > types.Month || fields == 0 {
		from, to = types.Day, types.Second
	}
	scale := min(modifier&0xffff, datetime.MaxScale)
	if to == types.Second && scale > 0 {
		to = types.Fraction
	}
	return types.Interval(from, datetime.MaxLead, to, scale)
}
