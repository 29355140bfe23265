// Package move copies an installation from SQLite into an empty PostgreSQL database.
// It names no table: it asks the databases which there are.
package move

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// Progress hears of each table once its rows have been copied and counted.
type Progress func(table string, rows int64)

// Copy creates the schema in to, and fills it from a database of the same schema version. It does so in one
// transaction, so that after any failure to is as empty as before. It returns the tables that are not Rolecall's, which it leaves out.
func Copy(ctx context.Context, from, to *store.DB, progress Progress) (leftOut []string, err error) {
	tx, err := to.Begin(ctx, nil, 0, 0, store.Statement{SQL: "SET LOCAL statement_timeout = 0"})
	if err != nil {
		return nil, err
	}
	defer tx.End(ctx)
	if err := errors.Join(tx.HoldOffDaemons(ctx), mustBeEmpty(tx)); err != nil {
		return nil, err
	}
	if leftOut, err = fill(ctx, from, tx, progress); err != nil {
		return nil, fmt.Errorf("nothing was moved, and the target is still empty: %w", err)
	}
	if err := tx.Commit(ctx); err != nil {
		return nil, fmt.Errorf("the target did not confirm the move, so it holds either everything or nothing; "+
			"run this again, which is refused if it holds everything: %w", err)
	}
	return leftOut, nil
}

func mustBeEmpty(tx *store.Tx) error {
	names, err := targetTables(tx)
	if err != nil || len(names) == 0 {
		return err
	}
	return fmt.Errorf("the target is not empty: it has tables, such as %s; create a new database, "+
		"or a new schema and add search_path=NAME to the URL", strings.Join(names[:min(3, len(names))], ", "))
}

func fill(ctx context.Context, from *store.DB, tx *store.Tx, progress Progress) (leftOut []string, err error) {
	if err := tx.CreateSchema(ctx); err != nil {
		return nil, fmt.Errorf("create the tables: %w", err)
	}
	names, err := tablesInOrder(tx)
	if err != nil {
		return nil, err
	}
	// Migrations add rows too, of which the source has its own.
	if err := tx.Run(ctx, store.Statement{SQL: "TRUNCATE " + quoted(names...)}); err != nil {
		return nil, err
	}
	for _, name := range names {
		rows, err := copyTable(ctx, from, tx, name)
		if err != nil {
			return nil, fmt.Errorf("copy the table %s: %w", name, err)
		}
		progress(name, rows)
	}
	all, err := sourceTables(ctx, from)
	return slices.DeleteFunc(all, func(name string) bool { return store.ListsMigrations(name) || slices.Contains(names, name) }), err
}
