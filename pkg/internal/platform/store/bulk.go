package store

import (
	"context"
	"fmt"
	"slices"
	"strings"
	"time"

	"gorm.io/gorm"
)

// SkipLocked ends a subquery that picks rows to write, so that it passes over those which another transaction holds.
func SkipLocked(db *gorm.DB) string {
	if db.Name() == "postgres" {
		return " FOR NO KEY UPDATE SKIP LOCKED"
	}
	return ""
}

// Rest leaves SQLite's one writer free for a moment between two steps of bulk work. Another
// process polls for it, at first every 25 ms at the longest.
func (db *DB) Rest(ctx context.Context) {
	if !db.Postgres() {
		select {
		case <-ctx.Done():
		case <-time.After(30 * time.Millisecond):
		}
	}
}

// Sweep deletes the rows of a table that meet a condition, a few at a time, so that nothing waits long for it.
func (db *DB) Sweep(ctx context.Context, table, key, condition string, args ...any) error {
	const step = 1000
	for {
		write := db.Write(ctx)
		deleted := write.Exec(fmt.Sprintf("DELETE FROM %s WHERE (%s) IN (SELECT %[2]s FROM %[1]s WHERE %[3]s LIMIT %[4]d%[5]s)",
			table, key, condition, step, SkipLocked(write)), args...)
		if deleted.Error != nil || deleted.RowsAffected < step {
			return deleted.Error
		}
		db.Rest(ctx)
	}
}

// InsertAll adds many rows with each statement. into is a table with its columns, and row their placeholders.
func InsertAll[T any](tx *gorm.DB, into, row string, items []T, values func(*T) []any) error {
	for chunk := range slices.Chunk(items, BatchSize) {
		var args []any
		for i := range chunk {
			args = append(args, values(&chunk[i])...)
		}
		if err := tx.Exec(insertSQL(into, row, len(chunk)), args...).Error; err != nil {
			return err
		}
	}
	return nil
}

// Inserts is InsertAll for a Tx to run later.
func Inserts(into string, rows [][]any) (statements []Statement) {
	for chunk := range slices.Chunk(rows, BatchSize) {
		row := "(?" + strings.Repeat(", ?", len(chunk[0])-1) + ")"
		statements = append(statements, Statement{SQL: insertSQL(into, row, len(chunk)), Args: slices.Concat(chunk...)})
	}
	return statements
}

func insertSQL(into, row string, count int) string {
	statement := "INSERT INTO " + into + " VALUES " + strings.Repeat(row+", ", count-1) + row
	if count == 1 {
		return Often + statement
	}
	return statement
}
