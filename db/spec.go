package db

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"strings"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/db/mysql"
	"github.com/fgl/fgl/db/postgres"
	"github.com/fgl/fgl/db/sqlite"
	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/diag"
)

const inMemory = ":memory:"

// product is a kind of database.
type product struct {
	code    string // what fgl_db_driver_type gives
	aliases string
	dialect sqltext.Dialect
	open    func(context.Context, driver.Source) (driver.Conn, error)
}

// products starts with the default.
var products = [...]product{
	{"sqt", " dbmsqt sqlite sqlite3 dbmdefault ", sqltext.SQLite, sqlite.Open},
	{"pgs", " dbmpgs postgres postgresql ", sqltext.PostgreSQL, postgres.Open},
	{"mdb", " dbmmdb mariadb ", sqltext.MySQL, mysql.Open},
	{"mys", " dbmmys mysql ", sqltext.MySQL, mysql.Open},
}

// productNamed ignores the version in a name such as dbmpgs_9.
func productNamed(name string) (*product, error) {
	base, _, _ := strings.Cut(strings.ToLower(cmp.Or(name, "dbmdefault")), "_")
	if strings.HasPrefix(base, "dbm") {
		base = strings.TrimRight(base, "0123456789x")
	}
	for i := range products {
		if strings.Contains(products[i].aliases, " "+base+" ") {
			return &products[i], nil
		}
	}
	return nil, diag.NoSuchDriver.Errorf(
		"fglrun has no driver '%s': it has dbmsqt (SQLite), dbmpgs (PostgreSQL), dbmmdb (MariaDB) and dbmmys (MySQL)", name)
}

// target is what a specification stands for.
type target struct {
	*product
	source driver.Source
	// resource is the database's name in FGLPROFILE.
	resource string
}

// resolve reads a Genero specification or a URL. No error quotes it, since it may hold a password.
func (e *Env) resolve(spec string) (target, error) {
	spec = strings.TrimSpace(spec)
	if scheme, _, is := strings.Cut(spec, "://"); is && !strings.ContainsAny(scheme, "+'") {
		return resolveURL(spec)
	}
	name, params, err := splitSpec(spec)
	if err != nil {
		return target{}, err
	}
	t := target{resource: cmp.Or(params["resource"], name)}
	setting := func(key string) string {
		return cmp.Or(params[key], e.Profile.String("dbi.database."+t.resource+"."+key))
	}
	source := cmp.Or(setting("source"), name)
	if strings.Contains(source, "://") {
		resource := t.resource
		t, err = resolveURL(source)
		t.resource = resource
	} else if t.product, err = productNamed(cmp.Or(setting("driver"), e.Profile.String("dbi.default.driver"))); err == nil {
		t.source = splitSource(source, t.dialect)
	}
	t.source.User, t.source.Password = cmp.Or(setting("username"), t.source.User), cmp.Or(setting("password"), t.source.Password)
	return t, err
}

func resolveURL(text string) (target, error) {
	u, err := url.Parse(text)
	if err != nil || u.Fragment != "" || strings.Contains(u.Path, "@") || u.User == nil && u.Port() != "" && strings.Contains(u.RawQuery, "@") {
		return target{}, diag.BadSpec.Errorf("the URL is malformed: in a password, write a mark such as @ / ? or # as %%40 %%2F %%3F or %%23")
	}
	t := target{source: driver.Source{
		Database: strings.TrimPrefix(u.Path, "/"), Host: u.Hostname(), Port: u.Port(), User: u.User.Username(), Options: u.RawQuery,
	}}
	t.source.Password, _ = u.User.Password()
	t.resource = t.source.Database
	if t.product, err = productNamed(u.Scheme); err == nil && t.dialect == sqltext.SQLite {
		err = diag.BadSpec.Errorf("a SQLite database is named by its file, not by a URL")
	}
	return t, err
}

// splitSpec reads dbname[+param='value',...].
func splitSpec(spec string) (name string, params map[string]string, err error) {
	name, rest, more := strings.Cut(spec, "+")
	params = map[string]string{}
	for more {
		key, value, _ := strings.Cut(rest, "=")
		key = strings.ToLower(strings.TrimSpace(key))
		known := key == "driver" || key == "source" || key == "resource" || key == "username" || key == "password"
		value, rest, more = unquote(strings.TrimSpace(value))
		if rest = strings.TrimSpace(rest); !known || !more || rest != "" && rest[0] != ',' {
			return "", nil, diag.BadSpec.Errorf(
				"after the \"+\" must come name='value', with commas between; the names are driver, source, resource, username and password")
		}
		params[key] = value
		rest, more = strings.CutPrefix(rest, ",")
	}
	return strings.TrimSpace(name), params, nil
}

// unquote reads the quoted value that a text starts with.
func unquote(s string) (value, rest string, ok bool) {
	if s == "" || s[0] != '\'' && s[0] != '"' {
		return "", "", false
	}
	var b strings.Builder
	for i := 1; i < len(s); i++ {
		c := s[i]
		if c == s[0] {
			return b.String(), s[i+1:], true
		}
		if c == '\\' && i+1 < len(s) {
			i++
			if c = s[i]; strings.IndexByte("ntr", c) >= 0 {
				c = "\n\t\r"[strings.IndexByte("ntr", c)]
			}
		}
		b.WriteByte(c)
	}
	return "", "", false
}

// splitSource reads dbname[@host[:port]][?options] and dbname@localhost~socket.
func splitSource(text string, dialect sqltext.Dialect) (source driver.Source) {
	if dialect == sqltext.SQLite {
		return driver.Source{Database: text}
	}
	text, source.Options, _ = strings.Cut(text, "?")
	source.Database, source.Host, _ = strings.Cut(text, "@")
	if _, socket, is := strings.Cut(source.Host, "~"); is {
		source.Host = socket
	} else if colon := strings.LastIndexByte(source.Host, ':'); colon > strings.LastIndexByte(source.Host, ']') {
		source.Host, source.Port = source.Host[:colon], source.Host[colon+1:]
	}
	source.Host = strings.Trim(source.Host, "[]")
	return source
}

// findFile looks for a SQLite file in the working directory, and then along DBPATH.
func (e *Env) findFile(name string) (path string, err error) {
	if name == inMemory {
		return name, nil
	}
	folders := []string{""}
	if !filepath.IsAbs(name) {
		folders = append(folders, filepath.SplitList(e.Getenv("DBPATH"))...)
	}
	for _, folder := range folders {
		path = e.Path(filepath.Join(folder, name))
		if info, err := os.Stat(path); err == nil && !info.IsDir() {
			return path, nil
		}
	}
	if strings.ContainsAny(name, "@=") { // It was meant for a server, and may hold a password.
		return "", diag.CannotConnect.Errorf("the specification names no driver, and no SQLite file: add +driver='dbmpgs' or +driver='dbmmdb', or give a URL")
	}
	return "", diag.CannotConnect.Errorf("there is no SQLite file '%s': CREATE DATABASE makes one", name)
}

func (e *Env) createFile(name string) error {
	if name == inMemory {
		return nil
	}
	file, err := os.OpenFile(e.Path(name), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err == nil {
		err = file.Close()
	}
	if cause, is := errors.AsType[*fs.PathError](err); is {
		return diag.CannotCreateDB.Errorf("%s: %v", name, cause.Err)
	}
	return err
}
