package session

import (
	"cmp"
	"context"
	"database/sql"
	"errors"
	"slices"
	"strconv"
	"strings"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

const (
	// grace is how long a used refresh token still works, for other tabs and for a reply that got lost.
	grace = 30 * time.Second
	// maxRotations bounds how many of the latest rotations the grace covers.
	maxRotations = 32
	// maxPerSession bounds the refresh tokens of one app in one session. A browser gets one with each page load.
	maxPerSession = 50
	prefix        = "rcr_"
)

var (
	// ErrRefresh refuses a refresh token that is unknown, expired or of another app.
	ErrRefresh = fault.New(fault.CodeInvalidRefreshToken, "The refresh token is not valid. Sign in again.")
	errReused  = fault.New(fault.CodeRefreshTokenReused, "The refresh token was used before, so its session has been ended.")
)

// Refresh is a refresh token with all its successors.
//
// A token is a random secret that they share, a generation, and a MAC of both.
// Only the secret's hash is stored, yet every past token can be told from a forged
// one, and everyone who refreshes within the grace gets the same successor.
type Refresh struct {
	Hash                                string
	SessionID, AccountID, TenantID, App string
	Scope                               store.Strings
	// ScopeFixed is set unless the line began in a protocol that lets a scope grow.
	ScopeFixed bool
	Generation int64
	// Rotations holds when the latest generations began, newest first, separated by spaces.
	Rotations string
	ExpiresAt store.Time
	// LastToken is kept for the app, and not read here.
	LastToken string
	// OpenID says that a refresh returns an ID token. StandardScope holds the granted scopes that are not permissions.
	OpenID        bool
	StandardScope string
	// Address is the IP address of the browser that authorized an app with a secret.
	Address string
	// Resource is the URL of the one server that its tokens are for, or empty.
	Resource string
	// KeyID, LinkID, Methods and AuthTime are the session's.
	KeyID, LinkID string
	Methods       claims.Methods
	AuthTime      store.Time
	// Seen is where the journal stood as the line was read.
	Seen journal.Seen

	secret    string
	presented int64
}

func (s *Service) spell(random string, generation int64) string {
	body := prefix + random + "_" + strconv.FormatInt(generation, 10)
	return body + "_" + secret.MAC(s.Key, body)[:32]
}

// Issue stores the first refresh token of a line with the commit, and returns it.
func (s *Service) Issue(tx *journal.Tx, r Refresh, life time.Duration) string {
	random := secret.New()
	tx.WithCommit(store.Often+`INSERT INTO refresh_tokens (hash, session_id, account_id, tenant_id, app, scope, scope_fixed, generation, rotations,
		last_used_at, expires_at, last_token, open_id, standard_scope, address, resource) VALUES (?, ?, ?, ?, ?, ?, ?, 0, '', ?, ?, ?, ?, ?, ?, ?)`,
		secret.Hash(random), r.SessionID, r.AccountID, r.TenantID, r.App, r.Scope, r.ScopeFixed,
		store.At(tx.Now), store.At(tx.Now.Add(life)), r.LastToken, r.OpenID, r.StandardScope, r.Address, r.Resource)
	return s.spell(random, 0)
}

// Prune makes room for another refresh token of an app in a session, by dropping the longest unused.
func Prune(tx *gorm.DB, sessionID, app string) error {
	return tx.Exec(`DELETE FROM refresh_tokens WHERE hash IN (SELECT hash FROM refresh_tokens WHERE session_id = ? AND app = ? AND hash NOT IN (
		SELECT hash FROM refresh_tokens WHERE session_id = ? AND app = ? ORDER BY last_used_at DESC LIMIT ?)`+store.SkipLocked(tx)+")",
		sessionID, app, sessionID, app, maxPerSession-1).Error
}

// IsRefresh reports whether a credential has the form of a refresh token.
func IsRefresh(credential string) bool { return strings.HasPrefix(credential, prefix) }

// Lookup returns the line of a genuine token of any generation.
func (s *Service) Lookup(ctx context.Context, token string) (*Refresh, error) {
	parts := strings.Split(strings.TrimPrefix(token, prefix), "_")
	if len(parts) != 3 {
		return nil, ErrRefresh
	}
	generation, err := strconv.ParseInt(parts[1], 10, 64)
	if err != nil || !secret.Equal(token, s.spell(parts[0], generation)) {
		return nil, ErrRefresh
	}
	return s.read(ctx, &Refresh{Hash: secret.Hash(parts[0]), secret: parts[0], presented: generation})
}

// read fills in a line that has its hash.
func (s *Service) read(ctx context.Context, r *Refresh) (*Refresh, error) {
	err := store.EachRow(s.DB.Read(ctx).Raw(lookupQuery, r.Hash, store.At(s.Journal.Now())), func(row *sql.Rows) error {
		return row.Scan(&r.SessionID, &r.AccountID, &r.TenantID, &r.App, &r.Scope, &r.ScopeFixed, &r.Generation, &r.Rotations, &r.LastToken,
			&r.OpenID, &r.StandardScope, &r.Address, &r.Resource, &r.ExpiresAt, &r.KeyID, &r.LinkID, &r.Methods, &r.AuthTime, &r.Seen)
	})
	if err != nil || r.SessionID == "" {
		return nil, cmp.Or[error](err, ErrRefresh)
	}
	return r, nil
}

const lookupQuery = store.Often + `
SELECT r.session_id, r.account_id, r.tenant_id, r.app, r.scope, r.scope_fixed, r.generation, r.rotations, r.last_token,
	r.open_id, r.standard_scope, r.address, r.resource, r.expires_at, s.key_id, coalesce(s.link_id, ''), s.methods,
	coalesce(nullif(s.proved_at, 0), s.created_at), ` + journal.SeenColumn + `
FROM refresh_tokens r JOIN sessions s ON s.id = r.session_id WHERE r.hash = ? AND r.expires_at > ?`

// Newest reports whether the presented token has no successor yet.
func (r *Refresh) Newest() bool { return r.presented == r.Generation }

// Usable reports whether the presented token is the newest, or was until a moment ago.
func (r *Refresh) Usable(now time.Time) bool {
	// A token from the future was issued after the backup that has since been restored.
	behind, rotations := r.Generation-r.presented, strings.Fields(r.Rotations)
	if behind <= 0 || behind > int64(len(rotations)) {
		return behind == 0
	}
	replaced, err := strconv.ParseInt(rotations[behind-1], 10, 64)
	return err == nil && now.Sub(time.UnixMilli(replaced)) <= grace
}

// Present is Lookup for an app that wants to use the token. One that comes back
// after the grace has been copied, so its session ends.
func (s *Service) Present(ctx context.Context, origin journal.Origin, token, app string) (*Refresh, error) {
	r, err := s.Lookup(ctx, token)
	switch {
	case err != nil:
		return nil, err
	case r.App != app:
		return nil, ErrRefresh
	case r.Usable(s.Journal.Now()):
		return r, nil
	}
	actor := journal.Actor{Party: journal.Anonymous, Origin: origin}
	if err := s.End(context.WithoutCancel(ctx), actor, Ending{Session: r.SessionID, Reason: "reuse", App: r.App}); err != nil {
		return nil, err
	}
	return nil, errReused
}

// ErrRaced says that another request moved the line on, so the token has to be presented again.
var ErrRaced = errors.New("another request used the refresh token")

// Rotate returns the successor of a presented token, and keeps the line alive in the given tenant.
func (s *Service) Rotate(ctx context.Context, r *Refresh, tenantID, lastToken string, life time.Duration) (string, error) {
	now, next, rotations := s.Journal.Now(), r.Generation, strings.Fields(r.Rotations)
	if r.Newest() {
		next++
		rotations = slices.Insert(rotations[:min(len(rotations), maxRotations-1)], 0, strconv.FormatInt(now.UnixMilli(), 10))
	} else if tenantID == r.TenantID {
		return s.spell(r.secret, next), nil
	}
	err := s.move(ctx, next, strings.Join(rotations, " "), tenantID, lastToken, now.UnixMilli(), now.Add(life).UnixMilli(), r.Generation, r.Hash)
	return s.spell(r.secret, next), err
}

// move stores a rotation in a commit that it shares with others. If the row is held, it waits for that alone.
func (s *Service) move(ctx context.Context, args ...any) error {
	const update = store.Often + `UPDATE refresh_tokens SET generation = ?, rotations = ?, tenant_id = ?, last_token = ?,
		last_used_at = ?, expires_at = ? WHERE generation = ? AND hash = `
	db, moved := s.DB.Write(ctx), false
	err := s.DB.Share(ctx, store.Statement{
		SQL: update + "(SELECT hash FROM refresh_tokens WHERE hash = ?" + store.SkipLocked(db) + ") RETURNING TRUE", Args: args,
		Row: func(scan func(...any) error) error { return scan(&moved) },
	})
	if err != nil || moved {
		return err
	}
	return store.Affected(db.Exec(update+"?", args...), ErrRaced)
}
