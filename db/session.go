// Package db runs a program's SQL: it holds its connections, transactions and
// cursors, and converts between BDL's values and the database's.
//
// A BDL connection is one native connection, never a pool, because temporary
// tables and transactions belong to it. A statement that may have reached the
// database is never sent again.
package db

import (
	"cmp"
	"context"
	"io"
	"os"
	"slices"
	"strconv"
	"strings"

	"github.com/fgl/fgl/db/driver"
	"github.com/fgl/fgl/db/schema"
	"github.com/fgl/fgl/db/sqltext"
	"github.com/fgl/fgl/diag"
	"github.com/fgl/fgl/profile"
	"github.com/fgl/fgl/values"
)

// Env is what a session needs of its program.
type Env struct {
	// Context gives the context of the running code.
	Context func() context.Context
	Getenv  func(name string) string
	// Path resolves a file name against the working directory.
	Path     func(name string) string
	TempDir  func() string
	Locale   *values.Locale
	Profile  *profile.Profile
	Encoding string
	// Log gets the lines of FGLSQLDEBUG.
	Log io.Writer
}

// Outcome is what a statement did, besides failing.
type Outcome struct {
	NotFound     bool
	Rows, Serial int64
	// Truncated says that a text was cut for its variable, and Mismatched that
	// there were not as many variables as columns.
	Truncated, Mismatched bool
}

// Session is the SQL state of one instance. One goroutine uses it.
type Session struct {
	// Outcome is filled in by statements. The caller clears it before each.
	Outcome Outcome
	// Debug logs each statement.
	Debug bool

	env         Env
	connections []*connection
	current     *connection
	// attached is the database of the command line, or nil.
	attached *target
	// serving says that a request has been served, and inRequest that one is.
	serving, inRequest bool

	args    []driver.Value
	scratch []byte // the bytes of args
}

// NewSession makes a session without connections.
func NewSession(env Env) *Session {
	level, _ := strconv.Atoi(env.Getenv("FGLSQLDEBUG"))
	return &Session{env: env, Debug: level > 0}
}

// Login is what CONNECT says.
type Login struct {
	Spec string
	// Name names the connection. That of the default connection is empty.
	Name string
	// User and Password win over the specification's.
	User, Password string
}

// Connect opens a connection, which becomes the current one.
func (s *Session) Connect(login Login) error {
	if s.named(login.Name) != nil {
		return diag.SessionInUse.Errorf("%s is already open", connectionName(login.Name))
	}
	t, err := s.env.resolve(login.Spec)
	if err != nil {
		return err
	}
	if login.User != "" {
		t.source.User, t.source.Password = login.User, login.Password
	}
	return s.open(login.Name, t)
}

func (s *Session) open(name string, t target) (err error) {
	if t.dialect == sqltext.SQLite {
		if t.source.Database, err = s.env.findFile(t.source.Database); err != nil {
			return err
		}
	}
	c := &connection{Session: s, name: name, target: t}
	if err := c.dial(); err != nil {
		return err
	}
	s.connections, s.current = append(s.connections, c), c
	return nil
}

// Attach opens the default connection for the command line's --db. It makes a
// SQLite file that is missing, and takes a missing password from FGLRUN_DB_PASSWORD.
func (s *Session) Attach(spec string, create bool) error {
	t, err := s.env.resolve(spec)
	if err != nil {
		return err
	}
	t.source.Password = cmp.Or(t.source.Password, s.env.Getenv("FGLRUN_DB_PASSWORD"))
	if name := t.source.Database; create && t.dialect == sqltext.SQLite && !strings.ContainsAny(name, "@=") {
		if _, err := s.env.findFile(name); err != nil {
			failure := s.env.createFile(name)
			if _, err := s.env.findFile(name); err != nil { // Or else another worker made it.
				return failure
			}
		}
	}
	s.attached = &t
	return s.open("", t)
}

// ConnectDefault is CONNECT TO DEFAULT. The default is the database of Attach.
func (s *Session) ConnectDefault() error {
	switch {
	case s.attached == nil:
		return diag.CannotConnect.Errorf("there is no default database: name one, or run with --db")
	case s.named("") != nil:
		return s.SetConnection("")
	}
	return s.open("", *s.attached)
}

// ImplicitDatabase is the DATABASE line of the module with MAIN. The database of Attach takes its place.
func (s *Session) ImplicitDatabase(spec string) error {
	if s.attached != nil {
		return nil
	}
	return s.Database(spec)
}

// Database is the DATABASE statement: it closes the current connection, and
// opens the default one.
func (s *Session) Database(spec string) error {
	for _, c := range []*connection{s.current, s.named("")} {
		s.drop(c)
	}
	return s.Connect(Login{Spec: spec})
}

// CreateDatabase makes a SQLite file, or a database on the current connection's server.
func (s *Session) CreateDatabase(spec string) error {
	if s.current != nil && s.current.dialect != sqltext.SQLite {
		return s.onServer("CREATE", spec)
	}
	name, err := s.fileOf(spec)
	if err != nil {
		return err
	}
	return s.env.createFile(name)
}

// DropDatabase removes what CreateDatabase makes.
func (s *Session) DropDatabase(spec string) error {
	if s.current != nil && s.current.dialect != sqltext.SQLite {
		return s.onServer("DROP", spec)
	}
	name, err := s.fileOf(spec)
	if err != nil {
		return err
	}
	// Opening it shows that it is a database, and finishes its journal.
	previous := s.current
	if err := s.open("\x00", target{product: &products[0], source: driver.Source{Database: name}}); err != nil {
		return err
	}
	path := s.current.source.Database
	s.drop(s.current)
	s.current = previous
	if slices.ContainsFunc(s.connections, func(c *connection) bool { return c.source.Database == path }) {
		return diag.SQLFailure.Errorf("'%s' is in use: disconnect from it first", name)
	}
	if err := os.Remove(path); err != nil {
		return diag.SQLFailure.Errorf("%v", err)
	}
	return nil
}

func (s *Session) fileOf(spec string) (string, error) {
	t, err := s.env.resolve(spec)
	if err == nil && t.dialect != sqltext.SQLite {
		err = diag.NoConnection.Errorf("connect to the server before you create or drop one of its databases")
	}
	return t.source.Database, err
}

func (s *Session) onServer(verb, name string) error {
	quote := `"`
	if s.current.dialect == sqltext.MySQL {
		quote = "`"
	}
	return s.current.command(verb + " DATABASE " + quote + strings.ReplaceAll(name, quote, quote+quote) + quote)
}

func (s *Session) named(name string) *connection {
	for _, c := range s.connections {
		if c.name == name {
			return c
		}
	}
	return nil
}

// connectionName leaves out what may be a password: a name is by default the whole specification.
func connectionName(name string) string {
	switch cut := strings.IndexAny(name, "+:"); {
	case name == "":
		return "the default connection"
	case cut > 0:
		name = name[:cut+1] + "..."
	}
	return "connection '" + name + "'"
}

func notOpen(name string) error {
	return diag.NoConnection.Errorf("%s is not open", connectionName(name))
}

// SetConnection makes a connection the current one.
func (s *Session) SetConnection(name string) error {
	c := s.named(name)
	if c == nil {
		return notOpen(name)
	}
	s.current = c
	return nil
}

// SetDormant leaves no connection current.
func (s *Session) SetDormant() { s.current = nil }

// Disconnect closes a connection, which rolls its transaction back.
func (s *Session) Disconnect(name string) error {
	c := s.named(name)
	if c == nil {
		return notOpen(name)
	}
	s.drop(c)
	return nil
}

// DisconnectCurrent closes the current connection.
func (s *Session) DisconnectCurrent() error {
	c, err := s.connection()
	s.drop(c)
	return err
}

// Close closes every connection.
func (s *Session) Close() error {
	for len(s.connections) > 0 {
		s.drop(s.connections[0])
	}
	return nil
}

func (s *Session) drop(c *connection) {
	if i := slices.Index(s.connections, c); i >= 0 {
		s.connections = slices.Delete(s.connections, i, i+1)
		c.hangUp()
		c.closed = true
	}
	if s.current == c {
		s.current = nil
	}
}

func (s *Session) connection() (*connection, error) {
	if s.current == nil {
		return nil, diag.NoConnection.Errorf("no connection is current: use CONNECT TO or DATABASE, or run with --db")
	}
	return s.current, nil
}

// DriverType gives the code of the current connection's driver, such as "pgs", or "".
func (s *Session) DriverType() string {
	if s.current == nil {
		return ""
	}
	return s.current.code
}

// InMemory reports whether a connection is to a database that no other can reach.
func (s *Session) InMemory() bool {
	return slices.ContainsFunc(s.connections, func(c *connection) bool { return c.source.Database == inMemory })
}

// Schema gives the .sch file of the current connection's database.
func (s *Session) Schema() (string, error) {
	c, err := s.ready()
	if err != nil {
		return "", err
	}
	c.freeLine(nil)
	tables, err := c.native.Tables(s.env.Context())
	if err != nil {
		return "", c.failed(err)
	}
	return schema.Format(tables)
}
