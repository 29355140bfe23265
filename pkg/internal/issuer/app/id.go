package app

import (
	"regexp"
	"strings"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// NewApp asks for an app.
type NewApp struct {
	// ID keeps the client id of another system. Without it the daemon makes one.
	ID string `json:"id"`
	Patch
}

// idPattern fits a path, Basic authentication and the slug of a linked request as it is. Without a colon, no id is a URL.
var idPattern = regexp.MustCompile(`^[A-Za-z0-9][A-Za-z0-9._-]{0,63}$`)

var errIDTaken = fault.New(fault.CodeIDTaken, "Something has that id, or once had it; ids are never reused.").At("id")

// claimID returns the id of a new app, and keeps it from being used again. Tokens, services
// and the audit log name an app by it, so a second holder would inherit the trust in the first.
func (s *Service) claimID(tx *gorm.DB, chosen string) (string, error) {
	id := chosen
	if chosen == "" {
		id = store.NewID()
	} else if err := s.checkID(tx, chosen); err != nil {
		return "", err
	}
	return id, store.Affected(tx.Exec("INSERT INTO app_ids (id) VALUES (?) ON CONFLICT DO NOTHING", id), errIDTaken)
}

func (s *Service) checkID(db *gorm.DB, id string) error {
	if !idPattern.MatchString(id) {
		return fault.BadField("id", "must have up to 64 letters, digits, dots, hyphens and underscores, and start with a letter or a digit")
	}
	// An app's id is its audience by default, and tokens for the built-in audience are good everywhere.
	if strings.EqualFold(id, claims.BuiltinApp) || id == s.Builtin.Audience {
		return errIDTaken
	}
	// A service account's id is a client_id too. So was that of a deleted one.
	for table, column := range map[string]string{"accounts": "id", "tenants": "id", "retired_ids": "id"} {
		taken, err := store.Exists(db.Table(table).Where(column+" = ?", strings.ToLower(id)))
		if err != nil {
			return err
		}
		if taken {
			return errIDTaken
		}
	}
	return nil
}
