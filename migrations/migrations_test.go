package migrations_test

import (
	"io/fs"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/migrations"
)

func names(t *testing.T, dialect string) []string {
	t.Helper()
	files, err := fs.Glob(migrations.Files, dialect+"/*")
	if err != nil || len(files) == 0 {
		t.Fatalf("%s has %v, %v", dialect, files, err)
	}
	for i, file := range files {
		files[i] = path.Base(file)
	}
	return files
}

func TestBothDialectsHaveTheSameVersions(t *testing.T) {
	if lite, postgres := names(t, "sqlite"), names(t, "postgres"); !slices.Equal(lite, postgres) {
		t.Errorf("SQLite has %v and PostgreSQL %v", lite, postgres)
	}
}

var (
	comment = regexp.MustCompile(`--.*`)
	// asSQLite removes the differences that the dialects are meant to have.
	asSQLite = strings.NewReplacer(` COLLATE "C"`, "", "BIGINT", "INTEGER", "BOOLEAN", "INTEGER", "BYTEA", "BLOB", " STRICT;", ";")
)

func statements(t *testing.T, file string) []string {
	t.Helper()
	source, err := fs.ReadFile(migrations.Files, file)
	if err != nil {
		t.Fatal(err)
	}
	plain := asSQLite.Replace(comment.ReplaceAllString(string(source), ""))
	return strings.Split(strings.Join(strings.Fields(plain), " "), ";")
}

// Only creation is compared, since the dialects alter a table in different ways.
func TestBothDialectsCreateTheSameTablesAndIndexes(t *testing.T) {
	for _, name := range names(t, "postgres") {
		lite, postgres := statements(t, "sqlite/"+name), statements(t, "postgres/"+name)
		for _, statement := range slices.Concat(lite, postgres) {
			inBoth := slices.Contains(lite, statement) && slices.Contains(postgres, statement)
			if strings.HasPrefix(strings.TrimSpace(statement), "CREATE") && !inBoth {
				t.Errorf("%s: only one dialect has %s", name, statement)
			}
		}
	}
}
