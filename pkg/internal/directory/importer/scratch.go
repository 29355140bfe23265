package importer

import (
	"cmp"
	"context"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"

	"github.com/libtnb/sqlite"
)

// scratch is a private SQLite database. Its files have no names, so no hash outlives the process.
// It keeps its first failure, after which it does nothing.
type scratch struct {
	db *sql.DB
	tx *sql.Tx
	// ctx is that of the one import which it serves.
	ctx    context.Context
	tables int
	err    error
}

func openScratch(ctx context.Context, dir string) (*scratch, error) {
	db, err := sql.Open(sqlite.DriverName, "")
	if err != nil {
		return nil, err
	}
	db.SetMaxOpenConns(1)
	settings := "PRAGMA journal_mode = OFF; PRAGMA cache_size = -16000;"
	switch {
	case os.Getenv("SQLITE_TMPDIR") != "":
	case dir != "" && writable(dir):
		settings += "PRAGMA temp_store_directory = '" + strings.ReplaceAll(dir, "'", "''") + "';"
	case !writable(os.TempDir()):
		settings += "PRAGMA temp_store = MEMORY; PRAGMA cache_spill = OFF;"
	}
	s := &scratch{db: db, ctx: ctx}
	if _, err = db.ExecContext(ctx, settings); err == nil {
		s.tx, err = db.BeginTx(context.WithoutCancel(ctx), nil)
	}
	if err != nil {
		return nil, errors.Join(err, db.Close())
	}
	return s, nil
}

func writable(dir string) bool {
	file, err := os.CreateTemp(dir, "import")
	return err == nil && errors.Join(file.Close(), os.Remove(file.Name())) == nil
}

// close throws everything away, so it has no failure worth telling.
func (s *scratch) close() { _, _ = s.tx.Commit(), s.db.Close() }

func (s *scratch) check(err error) {
	if s.err == nil && err != nil {
		s.err = fmt.Errorf("use the import's temporary file: %w", err)
	}
}

func (s *scratch) failure() error { return cmp.Or(s.ctx.Err(), s.err) }

// quick is for single rows, where watching the context would cost more than the statement.
func (s *scratch) quick() context.Context { return context.WithoutCancel(s.ctx) }

func (s *scratch) create(definition string) (table string) {
	s.tables++
	table = fmt.Sprint("t", s.tables)
	_, err := s.tx.ExecContext(s.ctx, "CREATE TABLE "+table+definition)
	s.check(err)
	return table
}

func (s *scratch) prepare(statement string) *sql.Stmt {
	prepared, err := s.tx.PrepareContext(s.ctx, statement) // It ends with the transaction.
	s.check(err)
	return prepared
}

func (s *scratch) store(into *sql.Stmt, key string, value any) {
	data, err := json.Marshal(value)
	if s.check(err); s.err == nil {
		_, err = into.ExecContext(s.quick(), key, data)
		s.check(err)
	}
}

// list gives values back by their keys, and then in the order of their coming.
type list[T any] struct {
	*scratch
	table  string
	insert *sql.Stmt
	count  int
}

func newList[T any](s *scratch) *list[T] {
	table := s.create("(key TEXT, value BLOB)")
	return &list[T]{scratch: s, table: table, insert: s.prepare("INSERT INTO " + table + " VALUES (?, ?)")}
}

func (l *list[T]) add(key string, value T) {
	l.count++
	l.store(l.insert, key, value)
}

func (l *list[T]) each(visit func(T) error) error {
	if err := l.failure(); err != nil {
		return err
	}
	rows, err := l.tx.QueryContext(l.quick(), "SELECT value FROM "+l.table+" ORDER BY key, rowid") //nolint:gosec // The name is ours.
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }() // Err reports its failure.
	for l.failure() == nil && rows.Next() {
		var data []byte
		var value T
		if err := cmp.Or(rows.Scan(&data), json.Unmarshal(data, &value)); err != nil {
			return err
		}
		if err := visit(value); err != nil {
			return err
		}
	}
	return cmp.Or(l.failure(), rows.Err())
}

// index is a map.
type index[T any] struct {
	*scratch
	read, write *sql.Stmt
	recent      memo[T]
}

func newIndex[T any](s *scratch) *index[T] {
	table := s.create("(key TEXT PRIMARY KEY, value BLOB) WITHOUT ROWID")
	return &index[T]{s, s.prepare("SELECT value FROM " + table + " WHERE key = ?"), s.prepare("REPLACE INTO " + table + " VALUES (?, ?)"), memo[T]{}}
}

func (x *index[T]) get(key string) (value T, found bool) {
	if value, found = x.recent[key]; found || x.err != nil {
		return value, found
	}
	var data []byte
	err := x.read.QueryRowContext(x.quick(), key).Scan(&data)
	if errors.Is(err, sql.ErrNoRows) {
		return value, false
	}
	x.check(cmp.Or(err, json.Unmarshal(data, &value)))
	x.recent.keep(key, value)
	return value, true
}

func (x *index[T]) put(key string, value T) {
	x.recent.keep(key, value)
	x.store(x.write, key, value)
}

// memo is a map that forgets everything when it is full.
type memo[T any] map[string]T

func (m memo[T]) keep(key string, value T) {
	if len(m) >= 2000 {
		clear(m)
	}
	m[key] = value
}
