package db

import (
	"errors"
	"testing"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/profile"
)

func TestSpecifications(t *testing.T) {
	env := &Env{Profile: &profile.Profile{}}
	if err := env.Profile.Add("profile", "dbi.database.shop.driver = \"dbmpgs_9\"\ndbi.database.shop.source = \"s@db:1\"\ndbi.database.shop.username = \"ann\"\n"); err != nil {
		t.Fatal(err)
	}
	for _, c := range []struct {
		spec, code string
		source     driver.Source
	}{
		{"data/shop.db", "sqt", driver.Source{Database: "data/shop.db"}},
		{"shop", "pgs", driver.Source{Database: "s", Host: "db", Port: "1", User: "ann"}},
		{`x+resource='shop', username='bob',password='a+b\'c'`, "pgs", driver.Source{Database: "s", Host: "db", Port: "1", User: "bob", Password: "a+b'c"}},
		{"d@localhost~/run/my.sock+driver='dbmmdb_10_2'", "mdb", driver.Source{Database: "d", Host: "/run/my.sock"}},
		{"d@[::1]:5?sslmode=require+driver='dbmpgs'", "pgs", driver.Source{Database: "d", Host: "::1", Port: "5", Options: "sslmode=require"}},
		{"mysql://u:p%40+@h:7/d?tls=true", "mys", driver.Source{Database: "d", Host: "h", Port: "7", User: "u", Password: "p@+", Options: "tls=true"}},
	} {
		if got, err := env.resolve(c.spec); err != nil || got.code != c.code || got.source != c.source {
			t.Errorf("%s: got %+v, %v", c.spec, got.source, err)
		}
	}
	for spec, want := range map[string]error{
		"d+driver='dbmifx'": diag.NoSuchDriver, "d+driver='dbmora_18'": diag.NoSuchDriver, "sqlserver://h/d": diag.NoSuchDriver,
		"d+driver=dbmsqt": diag.BadSpec, "d+colour='red'": diag.BadSpec, "d+driver='dbmsqt' x": diag.BadSpec, "postgres://u:a#b@h/d": diag.BadSpec,
	} {
		if _, err := env.resolve(spec); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", spec, err, want)
		}
	}
}
