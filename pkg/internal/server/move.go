package server

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"
	"path/filepath"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/platform/move"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// Move copies the SQLite database in data_dir into the empty PostgreSQL database at a URL, and changes no file that is there.
func Move(ctx context.Context, cfg *config.Config, log *slog.Logger, url string, progress move.Progress) error {
	if cfg.Database.URL != "" {
		return errors.New("database.url is set, but a move starts from SQLite; run it with the settings that the daemon has had so far")
	}
	if err := MustExist(cfg); err != nil {
		return err
	}
	// What suits PgBouncer suits a direct connection too.
	target, err := store.Open(ctx, store.Options{URL: url, PgBouncer: true, Log: log})
	if err != nil {
		return fmt.Errorf("open the target: %w", err)
	}
	defer func() { _ = target.Close() }() // By then the move is committed or undone.
	snapshot, err := move.TakeSnapshot(filepath.Join(cfg.DataDir, DatabaseFile))
	if err != nil {
		return err
	}
	defer func() {
		if err := snapshot.Close(); err != nil {
			log.WarnContext(ctx, "could not delete the working copy of the database", "error", err)
		}
	}()
	// Its log would say that the database was migrated, which is true only of the copy.
	source, err := store.Open(ctx, store.Options{File: snapshot.File, Log: slog.New(slog.DiscardHandler)})
	if err != nil {
		return fmt.Errorf("read the copy of %s: %w", DatabaseFile, err)
	}
	defer func() { _ = source.Close() }() // The copy is thrown away.
	if err := prepareMove(ctx, cfg, source); err != nil {
		return err
	}
	leftOut, err := move.Copy(ctx, source, target, progress)
	if len(leftOut) > 0 {
		log.WarnContext(ctx, "left out the tables that are not Rolecall's", "tables", leftOut)
	}
	return err
}

// prepareMove brings the working copy to this release's schema, and under the one key that the daemon will need afterwards.
func prepareMove(ctx context.Context, cfg *config.Config, source *store.DB) error {
	if _, err := source.Migrate(ctx); err != nil {
		return err
	}
	// For an unused database, opening the vault would generate a key.
	if used, err := store.Exists(source.Read(ctx).Table("secrets")); err != nil || !used {
		return cmp.Or(err, errors.New("no daemon has run on this database, so there is nothing to move"))
	}
	keys, err := openVault(ctx, cfg, source)
	if err != nil {
		return err
	}
	_, err = keys.Reseal(ctx, source)
	return err
}
