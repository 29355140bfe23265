package store

import (
	"context"
	"fmt"
	"io/fs"

	"github.com/jackc/pgx/v5"
	"github.com/pressly/goose/v3"
	"github.com/pressly/goose/v3/database"

	"github.com/rolecall/rolecall/migrations"
)

// ListsMigrations reports whether a table records which migrations have run, and so describes only its own database.
func ListsMigrations(table string) bool { return table == versionTable || table == "goose_db_version" }

// HoldOffDaemons makes a daemon that starts on this PostgreSQL database wait until the transaction ends.
func (tx *Tx) HoldOffDaemons(ctx context.Context) error {
	return tx.Run(ctx, Statement{SQL: "SELECT pg_advisory_xact_lock(?)", Args: []any{int64(migrationLock)}})
}

// CreateSchema runs every migration on an empty PostgreSQL database. Unlike Migrate, it leaves nothing unless the transaction commits.
func (tx *Tx) CreateSchema(ctx context.Context) error {
	files, err := fs.Glob(migrations.Files, "postgres/*.sql")
	if err != nil {
		return err
	}
	record, err := database.NewStore(goose.DialectPostgres, versionTable)
	if err != nil {
		return err
	}
	if err := record.CreateVersionTable(ctx, tx.conn); err != nil {
		return err
	}
	// goose starts its list with a version 0.
	if err := record.Insert(ctx, tx.conn, database.InsertRequest{Version: 0}); err != nil {
		return err
	}
	for _, file := range files {
		if err := tx.apply(ctx, record, file); err != nil {
			return fmt.Errorf("%s: %w", file, err)
		}
	}
	return nil
}

func (tx *Tx) apply(ctx context.Context, record database.Store, file string) error {
	version, err := goose.NumericComponent(file)
	if err != nil {
		return err
	}
	statements, err := migrations.Files.ReadFile(file)
	if err != nil {
		return err
	}
	if _, err := tx.conn.ExecContext(ctx, string(statements)); err != nil {
		return err
	}
	return record.Insert(ctx, tx.conn, database.InsertRequest{Version: version})
}

// CopyInto streams rows into a table of PostgreSQL. next returns nil after the last.
func (tx *Tx) CopyInto(ctx context.Context, table string, columns []string, next func() ([]any, error)) error {
	return tx.conn.Raw(func(raw any) error {
		holder, is := raw.(*conn)
		if !is {
			return fmt.Errorf("a %T is no connection to PostgreSQL", raw)
		}
		rows := pgx.CopyFromFunc(next)
		_, err := holder.Conn().CopyFrom(ctx, pgx.Identifier{table}, columns, rows)
		// For an error of next, the driver returns only the server's echo of it.
		if err != nil && rows.Err() != nil {
			return rows.Err()
		}
		return err
	})
}
