package move_test

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/platform/move"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
)

func TestMain(m *testing.M) { testdb.Main(m) }

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

// connect opens a database as the command opens its target.
func connect(tb testing.TB, d testdb.Database) *store.DB {
	tb.Helper()
	d.PgBouncer = true
	db, err := store.Open(tb.Context(), d.Options())
	must(tb, err)
	tb.Cleanup(func() { must(tb, db.Close()) })
	return db
}

func list(t *testing.T, db *store.DB, query string) (texts []string) {
	t.Helper()
	must(t, db.Read(t.Context()).Raw(query).Scan(&texts).Error)
	return texts
}

func source(tb testing.TB, statements ...string) *store.DB {
	tb.Helper()
	db := testdb.SQLite(tb).Open(tb)
	must(tb, store.Exec(db.Write(tb.Context()), statements))
	return db
}

func unheard(string, int64) {}

const postgresTables = "SELECT tablename FROM pg_tables WHERE schemaname = current_schema() ORDER BY 1"

// oneRowEverywhere fills every column of every table. Equal values satisfy the foreign keys, but not the checks.
func oneRowEverywhere(t *testing.T) (from *store.DB, tables []string) {
	t.Helper()
	from = source(t, "PRAGMA foreign_keys = OFF", "DELETE FROM journal_head")
	tables = slices.DeleteFunc(list(t, from, "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*'"), store.ListsMigrations)
	for _, table := range tables {
		values := list(t, from, `SELECT CASE WHEN type = 'INTEGER' THEN '1' WHEN type = 'BLOB' THEN 'x''00ff''' ELSE '''å\N''' END
			FROM pragma_table_info('`+table+`')`)
		must(t, store.Exec(from.Write(t.Context()), []string{
			"PRAGMA ignore_check_constraints = ON", fmt.Sprintf("INSERT INTO %s VALUES (%s)", table, strings.Join(values, ", ")),
		}))
	}
	return from, tables
}

func TestEveryColumnOfEveryTableArrives(t *testing.T) {
	t.Parallel()
	from, tables := oneRowEverywhere(t)
	target := testdb.Postgres(t)
	// PostgreSQL has no switch for overlooking checks, so they are dropped as they are made. Foreign keys stay.
	target.Exec(t, `CREATE FUNCTION drop_checks() RETURNS event_trigger LANGUAGE plpgsql AS $$ DECLARE k record; BEGIN
			FOR k IN SELECT conrelid::regclass AS t, conname FROM pg_constraint WHERE contype = 'c' AND connamespace = 'public'::regnamespace LOOP
				EXECUTE format('ALTER TABLE %s DROP CONSTRAINT IF EXISTS %I', k.t, k.conname);
			END LOOP; END $$`,
		"CREATE EVENT TRIGGER drop_checks ON ddl_command_end EXECUTE FUNCTION drop_checks()")
	to, counted := connect(t, target), map[string]int64{}
	_, err := move.Copy(t.Context(), from, to, func(table string, rows int64) { counted[table] = rows })
	must(t, err)
	for _, table := range tables {
		values := list(t, to, "SELECT coalesce(value, 'null') FROM "+table+" t, json_each_text(row_to_json(t))")
		if counted[table] != 1 || len(values) == 0 || slices.ContainsFunc(values, func(value string) bool {
			return !slices.Contains([]string{"1", "true", `å\N`, `\x00ff`}, value)
		}) {
			t.Errorf("%s was reported with %d rows, and holds %q", table, counted[table], values)
		}
	}
}

func TestTheTargetGetsTheSchemaThatMigratingGives(t *testing.T) {
	t.Parallel()
	to, migrated := connect(t, testdb.Postgres(t)), testdb.Postgres(t).Open(t)
	_, err := move.Copy(t.Context(), source(t), to, unheard)
	must(t, err)
	for _, query := range []string{
		postgresTables, "SELECT indexdef FROM pg_indexes WHERE schemaname = 'public' ORDER BY 1",
		"SELECT version_id || ' ' || is_applied FROM rolecall_schema_version ORDER BY id",
	} {
		if got, want := list(t, to, query), list(t, migrated, query); !slices.Equal(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if others := list(t, to, "SELECT sequencename FROM pg_sequences WHERE sequencename NOT LIKE 'rolecall_schema_version%'"); len(others) > 0 {
		t.Errorf("the move has to learn to advance the sequences %q", others)
	}
}

func TestAFailureLeavesTheTargetWithoutTables(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct{ damage, complaint string }{
		"a NUL":             {"INSERT INTO throttles VALUES ('hunter2' || char(0), 1, 1)", "throttles: id holds a NUL or is not UTF-8 in the row with rowid 1"},
		"not UTF-8":         {"INSERT INTO throttles VALUES ('hunter2' || CAST(x'ff' AS TEXT), 1, 1)", "throttles: id holds"},
		"an orphan":         {"INSERT INTO recovery_codes VALUES ('gone', 'hunter2')", "recovery_codes_account_id_fkey"},
		"a column too many": {"ALTER TABLE tickets ADD COLUMN extra TEXT", "tickets: it has the columns [expires_at extra"},
		"a missing table":   {"DROP TABLE tickets", "tickets: it has the columns []"},
		"an interrupt":      {"SELECT 1", "context canceled"},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ctx, interrupt := context.WithCancel(t.Context())
			defer interrupt()
			to := connect(t, testdb.Postgres(t))
			_, err := move.Copy(ctx, source(t, "PRAGMA foreign_keys = OFF", c.damage), to, func(table string, _ int64) {
				if name == "an interrupt" && table == "accounts" {
					interrupt()
				}
			})
			if text := fmt.Sprintf("%+v", err); !strings.Contains(text, c.complaint) || !strings.Contains(text, "still empty") || strings.Contains(text, "hunter2") {
				t.Errorf("got %v", err)
			}
			if left := list(t, to, postgresTables); len(left) > 0 {
				t.Errorf("the target has %q", left)
			}
			_, err = move.Copy(t.Context(), source(t), to, unheard)
			must(t, err)
		})
	}
}

func TestRowsThatGoMissingAreNoticed(t *testing.T) {
	t.Parallel()
	target := testdb.Postgres(t)
	from := source(t, "INSERT INTO throttles VALUES ('a', 1, 1)")
	target.Exec(t, `CREATE FUNCTION swallow() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END'`,
		`CREATE FUNCTION sabotage() RETURNS event_trigger LANGUAGE plpgsql AS $$ BEGIN IF to_regclass('throttles') IS NOT NULL THEN
			CREATE OR REPLACE TRIGGER swallow BEFORE INSERT ON throttles FOR EACH ROW EXECUTE FUNCTION swallow(); END IF; END $$`,
		"CREATE EVENT TRIGGER sabotage ON ddl_command_end WHEN TAG IN ('CREATE TABLE') EXECUTE FUNCTION sabotage()")
	if _, err := move.Copy(t.Context(), from, connect(t, target), unheard); !strings.Contains(fmt.Sprint(err), "throttles: it has 1 rows, but 0 arrived") {
		t.Errorf("got %v", err)
	}
}

func TestOnlyAnEmptySchemaIsFilled(t *testing.T) {
	t.Parallel()
	from, target := source(t, "CREATE TABLE notes (text TEXT)"), testdb.Postgres(t)
	target.Exec(t, "CREATE TABLE orders AS SELECT 'kept' AS id", `CREATE SCHEMA "Auth"`)
	refused := func(d testdb.Database) {
		t.Helper()
		if _, err := move.Copy(t.Context(), from, connect(t, d), unheard); !strings.Contains(fmt.Sprint(err), "not empty") {
			t.Errorf("got %v", err)
		}
	}
	refused(target)
	own := testdb.Database{URL: target.URL + "&search_path=%22Auth%22"}
	leftOut, err := move.Copy(t.Context(), from, connect(t, own), unheard)
	if err != nil || !slices.Equal(leftOut, []string{"notes"}) {
		t.Errorf("got %q, %v", leftOut, err)
	}
	refused(own)
	if tables := list(t, connect(t, target), postgresTables); !slices.Equal(tables, []string{"orders"}) {
		t.Errorf("the other schema has %q", tables)
	}
}

func TestTheTargetMayBeBehindPgBouncer(t *testing.T) {
	t.Parallel()
	to := connect(t, testdb.Postgres(t).ThroughPgBouncer(t))
	_, err := move.Copy(t.Context(), source(t, "INSERT INTO slugs VALUES ('acme')"), to, unheard)
	if slugs := list(t, to, "SELECT slug FROM slugs"); err != nil || len(slugs) != 1 {
		t.Errorf("got %q, %v", slugs, err)
	}
}
