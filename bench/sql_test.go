package bench

import (
	"context"
	"database/sql"
	"net/url"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/go-sql-driver/mysql"
	"github.com/jackc/pgx/v5"
	"github.com/ncruces/go-sqlite3"

	"github.com/fgl/fgl"
)

const (
	rows      = 2000
	label     = "a label of some length"
	price     = 12.34
	insertSQL = "INSERT INTO bench_item VALUES (?, ?, ?, ?)"
	selectSQL = "SELECT * FROM bench_item"
)

var due = time.Date(2024, 3, 9, 0, 0, 0, 0, time.UTC)

// item is a row as a Go program would hold it.
type item struct {
	num   int
	label string
	price float64
	due   time.Time
}

// loops inserts the rows in one transaction, and fetches and counts them.
type loops struct {
	insert func()
	fetch  func() int
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}

// BenchmarkSQL runs BDL and a Go loop on the same driver in turns, and reports the
// ratios of their best times. scripts/databases gives it the servers.
//
//	go test ./bench -bench SQL -benchtime 100x
func BenchmarkSQL(b *testing.B) {
	file := filepath.Join(b.TempDir(), "bench.db")
	check(os.WriteFile(file, nil, 0o600))
	for _, database := range []struct {
		name, spec string
		open       func(b *testing.B, spec string) loops
	}{
		{"sqlite", file, onSQLite},
		{"postgres", os.Getenv("FGLRUN_TEST_POSTGRES"), onPostgres},
		{"mariadb", os.Getenv("FGLRUN_TEST_MARIADB"), onMariaDB},
	} {
		b.Run(database.name, func(b *testing.B) {
			if database.spec == "" {
				b.Skip("this needs the servers of scripts/databases")
			}
			instance := must(must(fgl.Load("sql.4gl", fgl.Config{})).NewInstance())
			defer instance.Close()
			call := func(name string, args ...any) fgl.Results { return must(instance.Call(b.Context(), name, args...)) }
			call("connect", database.spec)
			defer call("finish")
			bdl := loops{func() { call("insert", rows) }, func() (count int) {
				check(call("fetch").Scan(&count))
				return count
			}}
			compare(b, [2]loops{bdl, database.open(b, database.spec)}, func() { call("empty") })
		})
	}
}

func compare(b *testing.B, sides [2]loops, empty func()) {
	inserts, fetches := [2]float64{1e9, 1e9}, [2]float64{1e9, 1e9}
	for b.Loop() {
		for i, side := range sides {
			empty()
			start := time.Now()
			side.insert()
			inserts[i] = min(inserts[i], time.Since(start).Seconds())
			start = time.Now()
			if got := side.fetch(); got != rows {
				b.Fatalf("fetched %d rows", got)
			}
			fetches[i] = min(fetches[i], time.Since(start).Seconds())
		}
	}
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(inserts[0]/inserts[1], "insert-ratio")
	b.ReportMetric(fetches[0]/fetches[1], "fetch-ratio")
	b.ReportMetric(inserts[0]/rows*1e6, "µs/insert")
	b.ReportMetric(fetches[0]/rows*1e6, "µs/fetch")
}

func onSQLite(b *testing.B, file string) loops {
	db := must(sqlite3.Open(file))
	check(db.Exec("PRAGMA synchronous = OFF")) // The wait for the disk would drown the difference.
	prepare := func(text string) *sqlite3.Stmt {
		s, _, err := db.Prepare(text)
		check(err)
		b.Cleanup(func() { check(s.Close()) })
		return s
	}
	b.Cleanup(func() { check(db.Close()) })
	insert, query := prepare(insertSQL), prepare(selectSQL)
	return loops{func() {
		check(db.Exec("BEGIN"))
		for i := range rows {
			check(insert.BindInt(1, i+1))
			check(insert.BindText(2, label))
			check(insert.BindFloat(3, price))
			check(insert.BindText(4, due.Format(time.DateOnly)))
			check(insert.Exec())
		}
		check(db.Exec("COMMIT"))
	}, func() (count int) {
		for r := new(item); query.Step(); count++ {
			*r = item{query.ColumnInt(0), query.ColumnText(1), query.ColumnFloat(2), must(time.Parse(time.DateOnly, query.ColumnText(3)))}
		}
		check(query.Reset())
		return count
	}}
}

func onPostgres(b *testing.B, spec string) loops {
	ctx := context.Background()
	db := must(pgx.Connect(ctx, spec))
	b.Cleanup(func() { check(db.Close(ctx)) })
	return loops{func() {
		tx := must(db.Begin(ctx))
		for i := range rows {
			must(tx.Exec(ctx, "INSERT INTO bench_item VALUES ($1, $2, $3, $4)", i+1, label, price, due))
		}
		check(tx.Commit(ctx))
	}, func() (count int) {
		result := must(db.Query(ctx, selectSQL))
		for r := new(item); result.Next(); count++ {
			check(result.Scan(&r.num, &r.label, &r.price, &r.due))
		}
		return count
	}}
}

func onMariaDB(b *testing.B, spec string) loops {
	u, config := must(url.Parse(spec)), mysql.NewConfig()
	config.Net, config.Addr, config.DBName, config.User, config.ParseTime = "tcp", u.Host, u.Path[1:], u.User.Username(), true
	config.Passwd, _ = u.User.Password()
	db := sql.OpenDB(must(mysql.NewConnector(config)))
	b.Cleanup(func() { check(db.Close()) })
	query := must(db.Prepare(selectSQL))
	return loops{func() {
		tx := must(db.Begin())
		insert := must(tx.Prepare(insertSQL))
		for i := range rows {
			must(insert.Exec(i+1, label, price, due))
		}
		check(tx.Commit())
	}, func() (count int) {
		result := must(query.Query())
		for r := new(item); result.Next(); count++ {
			check(result.Scan(&r.num, &r.label, &r.price, &r.due))
		}
		return count
	}}
}
