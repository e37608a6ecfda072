package mysql

import (
	"context"
	"strconv"
	"strings"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/db/schema"
	"github.com/fgl/fgl/types"
)

const columnsQuery = `
SELECT table_name, column_name,
	CASE WHEN column_type = 'tinyint(1)' THEN 'boolean'
		WHEN column_type LIKE '%int%unsigned%' THEN CONCAT('unsigned ', data_type) ELSE data_type END,
	COALESCE(character_maximum_length, 0), COALESCE(numeric_precision, 0), COALESCE(numeric_scale, datetime_precision, 0),
	is_nullable, extra
FROM information_schema.columns WHERE table_schema = DATABASE() ORDER BY BINARY table_name, ordinal_position`

func (c *conn) Tables(ctx context.Context) (tables []schema.Table, err error) {
	rows, err := c.texts(ctx, columnsQuery)
	for _, row := range rows {
		size, _ := strconv.Atoi(row[3])
		precision, _ := strconv.Atoi(row[4])
		scale, _ := strconv.Atoi(row[5])
		column := schema.Column{
			Name: row[1], Type: typeOf(strings.ToUpper(row[2]), size, precision, scale),
			NotNull: row[6] == "NO", Serial: strings.Contains(row[7], "auto_increment"),
		}
		if column.Serial && column.Type == types.Number {
			column.Type = types.BigInt
		}
		tables = schema.Add(tables, row[0], column)
	}
	return tables, err
}

// typeOf gives the BDL type for a native one, or nil. A size of 0 is not known.
func typeOf(name string, size, precision, scale int) *types.Type {
	switch name {
	case "BOOLEAN":
		return types.Boolean
	case "TINYINT":
		return types.TinyInt
	case "SMALLINT", "UNSIGNED TINYINT", "YEAR":
		return types.SmallInt
	case "INT", "MEDIUMINT", "UNSIGNED SMALLINT", "UNSIGNED MEDIUMINT":
		return types.Integer
	case "BIGINT", "UNSIGNED INT":
		return types.BigInt
	case "UNSIGNED BIGINT":
		return types.Number
	case "FLOAT":
		return types.SmallFloat
	case "DOUBLE":
		return types.Float
	case "DECIMAL":
		return driver.DecimalType(precision, scale)
	case "DATE":
		return types.Date
	case "TIME":
		return driver.TimeType(types.Hour, scale)
	case "DATETIME", "TIMESTAMP":
		return driver.TimeType(types.Year, scale)
	case "CHAR":
		return driver.TextType(types.CharKind, size)
	case "VARCHAR", "ENUM", "SET":
		return driver.TextType(types.VarCharKind, size)
	case "TINYTEXT", "TEXT", "MEDIUMTEXT", "LONGTEXT", "JSON":
		return types.Text
	case "TINYBLOB", "BLOB", "MEDIUMBLOB", "LONGBLOB", "BINARY", "VARBINARY", "BIT":
		return types.Byte
	}
	return nil
}
