package access

import (
	"cmp"
	"database/sql"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// ErrLinkGone refuses what has rested on a connection that no longer knows the user.
var ErrLinkGone = fault.New(fault.CodeSessionEnded, "The sign-in through the tenant's identity provider has ended. Sign in again.")

// Link is how far a sign-in through a tenant's connection reaches.
type Link struct {
	ConnectionID, TenantID string
	// Verified says that the user's address is in a domain that the tenant holds.
	Verified bool
}

const linkQuery = store.Often + `
SELECT l.connection_id, l.tenant_id, EXISTS (
	SELECT 1 FROM domains d WHERE d.tenant_id = l.tenant_id AND d.verified_at <> 0 AND substr(a.email, length(a.email) - length(d.name)) = '@' || d.name)
FROM connection_links l JOIN accounts a ON a.id = l.account_id WHERE l.id = ?`

// FindLink returns the link that a claims.Proof names.
func FindLink(db *gorm.DB, id string) (*Link, error) {
	var l Link
	err := store.EachRow(db.Raw(linkQuery, id), func(row *sql.Rows) error { return row.Scan(&l.ConnectionID, &l.TenantID, &l.Verified) })
	if err != nil || l.TenantID == "" {
		return nil, cmp.Or[error](err, ErrLinkGone)
	}
	return &l, nil
}
