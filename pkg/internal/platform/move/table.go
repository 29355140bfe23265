package move

import (
	"context"
	"database/sql"
	"errors"
	"fmt"

	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

func copyTable(ctx context.Context, from *store.DB, tx *store.Tx, table string) (count int64, err error) {
	columns, err := columnsOf(ctx, from, tx, table)
	if err != nil {
		return 0, err
	}
	names := namesOf(columns)
	rows, err := from.Read(ctx).Raw("SELECT rowid, " + quoted(names...) + " FROM " + quoted(table)).Rows()
	if err != nil {
		return 0, err
	}
	defer func() { _ = rows.Close() }() // Err reports what matters.
	err = tx.CopyInto(ctx, table, names, func() ([]any, error) {
		if !rows.Next() {
			return nil, rows.Err()
		}
		return readRow(rows, columns)
	})
	if err != nil {
		return 0, err
	}
	var arrived int64
	counting := "SELECT count(*) FROM " + quoted(table)
	if err := errors.Join(from.Read(ctx).Raw(counting).Scan(&count).Error, tx.DB.Raw(counting).Scan(&arrived).Error); err != nil {
		return 0, err
	}
	if arrived != count {
		return 0, fmt.Errorf("it has %d rows, but %d arrived", count, arrived)
	}
	// Without statistics, the foreign keys of the next tables and the daemon's first queries could use the wrong index.
	return count, tx.Run(ctx, store.Statement{SQL: "ANALYZE " + quoted(table)})
}

// readRow returns the values as PostgreSQL wants them. An error names the row but never a value, which may be a secret.
func readRow(rows *sql.Rows, columns []column) ([]any, error) {
	var rowID int64
	values, into := make([]any, len(columns)), []any{&rowID}
	for i := range values {
		into = append(into, &values[i])
	}
	if err := rows.Scan(into...); err != nil {
		return nil, err
	}
	for i, c := range columns {
		switch value := values[i].(type) {
		case int64:
			if c.Type == "boolean" {
				values[i] = value != 0
			}
		case string:
			if !input.Storable(value) {
				return nil, fmt.Errorf("%s holds a NUL or is not UTF-8 in the row with rowid %d, which PostgreSQL cannot store", c.Name, rowID)
			}
		}
	}
	return values, nil
}
