package move

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"github.com/jackc/pgx/v5"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

func sourceTables(ctx context.Context, from *store.DB) (names []string, err error) {
	err = from.Read(ctx).Raw("SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT GLOB 'sqlite_*' ORDER BY name").Scan(&names).Error
	return names, err
}

func targetTables(tx *store.Tx) (names []string, err error) {
	err = tx.DB.Raw("SELECT tablename FROM pg_tables WHERE schemaname = current_schema() ORDER BY tablename").Scan(&names).Error
	return names, err
}

// foreignKey leads from one table to another. One within a table is checked only when all of that is copied.
type foreignKey struct{ Child, Parent string }

// tablesInOrder lists the target's tables so that each comes after those that it refers to.
func tablesInOrder(tx *store.Tx) ([]string, error) {
	waiting, err := targetTables(tx)
	if err != nil {
		return nil, err
	}
	var keys []foreignKey
	err = tx.DB.Raw(`SELECT c.relname AS child, p.relname AS parent FROM pg_constraint k
		JOIN pg_class c ON c.oid = k.conrelid JOIN pg_class p ON p.oid = k.confrelid JOIN pg_namespace n ON n.oid = k.connamespace
		WHERE k.contype = 'f' AND c.oid <> p.oid AND n.nspname = current_schema()`).Scan(&keys).Error
	if err != nil {
		return nil, err
	}
	var ordered []string
	for waiting = slices.DeleteFunc(waiting, store.ListsMigrations); len(waiting) > 0; {
		next := slices.IndexFunc(waiting, func(name string) bool {
			return !slices.ContainsFunc(keys, func(key foreignKey) bool { return key.Child == name && slices.Contains(waiting, key.Parent) })
		})
		if next < 0 {
			return nil, fmt.Errorf("foreign keys form a cycle among the tables %s", strings.Join(waiting, ", "))
		}
		ordered = append(ordered, waiting[next])
		waiting = slices.Delete(waiting, next, next+1)
	}
	return ordered, nil
}

// column has the name of its type in PostgreSQL.
type column struct{ Name, Type string }

// columnsOf refuses a table whose columns differ between the two databases, since a value would be lost or made up.
func columnsOf(ctx context.Context, from *store.DB, tx *store.Tx, table string) (columns []column, err error) {
	err = tx.DB.Raw(`SELECT column_name AS name, data_type AS type FROM information_schema.columns
		WHERE table_schema = current_schema() AND table_name = ? ORDER BY column_name COLLATE "C"`, table).Scan(&columns).Error
	if err != nil {
		return nil, err
	}
	var found []string
	if err := from.Read(ctx).Raw("SELECT name FROM pragma_table_info(?) ORDER BY name", table).Scan(&found).Error; err != nil {
		return nil, err
	}
	if wanted := namesOf(columns); !slices.Equal(found, wanted) {
		return nil, fmt.Errorf("it has the columns %v, where Rolecall's has %v", found, wanted)
	}
	return columns, nil
}

func namesOf(columns []column) (names []string) {
	for _, c := range columns {
		names = append(names, c.Name)
	}
	return names
}

// quoted lists names as both databases read them.
func quoted(names ...string) string {
	list := make([]string, len(names))
	for i, name := range names {
		list[i] = pgx.Identifier{name}.Sanitize()
	}
	return strings.Join(list, ", ")
}
