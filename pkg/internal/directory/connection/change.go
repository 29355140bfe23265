package connection

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"strings"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// Create adds a connection.
func (s *Service) Create(ctx context.Context, c *access.Caller, t *tenant.Tenant, in Settings) (*Described, error) {
	id := store.NewID()
	return s.save(ctx, c, t, in, func(*gorm.DB) (*Connection, error) {
		return &Connection{ID: id, TenantID: t.ID, Groups: map[string]string{}}, nil
	})
}

// Update changes a connection. With another issuer, the same subject may be someone else, so all its links go.
func (s *Service) Update(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, in Settings) (*Described, error) {
	return s.save(ctx, c, t, in, func(db *gorm.DB) (*Connection, error) { return findIn(db, t, id) })
}

// save judges some settings twice: before the provider is asked, and then under the tenant's lock.
func (s *Service) save(ctx context.Context, c *access.Caller, t *tenant.Tenant, in Settings, load func(*gorm.DB) (*Connection, error)) (*Described, error) {
	var old, conn Connection
	judge := func(db *gorm.DB) error {
		if err := c.Need(access.WriteSSO, t.ID); err != nil {
			return err
		}
		loaded, err := load(db)
		if err != nil {
			return err
		}
		old, conn = *loaded, *loaded
		if err := cmp.Or(s.apply(in, &conn), conn.resolveGroups(db)); err != nil {
			return err
		}
		// Whoever changes the connection decides who gets into its groups.
		return c.MaySetUpSSO(db, t.Ref(), slices.Collect(maps.Values(conn.Groups))...)
	}
	if err := judge(s.DB.Read(ctx)); err != nil {
		return nil, err
	}
	peer, err := s.readPeer(ctx, t.ID, in)
	if err != nil {
		return nil, err
	}
	err = s.Journal.ChangeIn(ctx, c.Actor(), lock.Set{lock.Tenant(t.ID)}, func(tx *journal.Tx) error {
		if err := judge(tx.DB); err != nil {
			return err
		}
		if peer != nil {
			conn.Peer, conn.Issuer, conn.MetadataURL = *peer, peer.Issuer, strings.TrimSpace(in.MetadataURL.Value)
			conn.CheckedAt, conn.Problem, conn.ProblemAt = store.At(tx.Now), "", 0
			tx.AfterCommit(func() { s.problems.drop(conn.ID, func(problem) bool { return true }) })
		}
		if old.CreatedAt == 0 {
			return s.insert(tx, t, &conn)
		}
		return s.update(tx, t, &old, &conn)
	})
	if err != nil {
		return nil, err
	}
	return s.describe(s.DB.Read(ctx), &conn)
}

// resolveGroups puts ids in the place of the names of the tenant's groups.
func (conn *Connection) resolveGroups(db *gorm.DB) error {
	if len(conn.Groups) == 0 {
		return nil
	}
	known, err := group.IndexOf(db, conn.TenantID)
	if err != nil {
		return err
	}
	resolved := map[string]string{}
	for theirs, ours := range conn.Groups {
		ids, err := known.IDs([]string{ours})
		if err != nil {
			return fault.BadField("groups", "%v", err)
		}
		resolved[theirs] = ids[0]
	}
	conn.Groups = resolved
	return nil
}

func (s *Service) insert(tx *journal.Tx, t *tenant.Tenant, conn *Connection) error {
	_, err := tenant.Find(tx.DB, t.ID)
	if err := cmp.Or(err, s.Quotas.Check(tx.DB, quota.Connections, quota.Owner{TenantID: t.ID}, 1, nil)); err != nil {
		return err
	}
	conn.CreatedAt = store.At(tx.Now)
	event := conn.event(journal.ConnectionCreated, t)
	event.New = conn.values()
	tx.Record(event)
	if err := tx.DB.Create(conn).Error; err != nil {
		return err
	}
	return conn.storeGroups(tx.DB)
}

func (s *Service) update(tx *journal.Tx, t *tenant.Tenant, old, conn *Connection) (err error) {
	event := conn.event(journal.ConnectionUpdated, t)
	event.Old, event.New = old.values(), conn.values()
	if conn.Sealed != old.Sealed {
		event.New["client_secret_replaced"] = true
	}
	moved, distrusted := old.Ready() && conn.Issuer != old.Issuer, old.TrustMFA && !conn.TrustMFA
	if moved || distrusted {
		if event.Revokes, err = conn.tokens(tx.DB); err != nil {
			return err
		}
	}
	if moved {
		err = tx.DB.Exec("DELETE FROM connection_links WHERE connection_id = ?", conn.ID).Error
	} else if distrusted {
		// What has counted as a second factor no longer does. The links stay, under ids that nothing rests on.
		err = renewLinks(tx.DB, conn.ID)
	}
	if err != nil {
		return err
	}
	tx.Record(event)
	if err := tx.DB.Save(conn).Error; err != nil {
		return err
	}
	if err := conn.storeGroups(tx.DB); err != nil || !moved && maps.Equal(old.Groups, conn.Groups) {
		return err
	}
	return s.withdraw(tx, t, conn.ID)
}

func (conn *Connection) storeGroups(tx *gorm.DB) error {
	if err := tx.Exec("DELETE FROM connection_groups WHERE connection_id = ?", conn.ID).Error; err != nil {
		return err
	}
	return store.InsertAll(tx, "connection_groups (connection_id, name, group_id)", "(?, ?, ?)", slices.Sorted(maps.Keys(conn.Groups)),
		func(name *string) []any { return []any{conn.ID, *name, conn.Groups[*name]} })
}

// change runs fn on a connection, for a caller who may change it.
func (s *Service) change(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string, fn func(*journal.Tx, *Connection) error) error {
	return s.Journal.ChangeIn(ctx, c.Actor(), lock.Set{lock.Tenant(t.ID)}, func(tx *journal.Tx) error {
		if err := c.MaySetUpSSO(tx.DB, t.Ref()); err != nil {
			return err
		}
		conn, err := findIn(tx.DB, t, id)
		if err != nil {
			return err
		}
		return fn(tx, conn)
	})
}

// Delete removes a connection with its links, and so with the sessions, keys, consents and places in groups that rest on them. Members stay.
func (s *Service) Delete(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string) error {
	return s.change(ctx, c, t, id, func(tx *journal.Tx, conn *Connection) error {
		tokens, err := conn.tokens(tx.DB)
		if err != nil {
			return err
		}
		if err := tx.DB.Delete(conn).Error; err != nil {
			return err
		}
		event := conn.event(journal.ConnectionDeleted, t)
		event.Old, event.Revokes = conn.values(), tokens
		tx.Record(event)
		if err := s.withdraw(tx, t, conn.ID); err != nil {
			return err
		}
		return tenant.KeepWayIn(tx.DB, t.ID, "connection", tx.DB.Model(&Connection{}).Where("tenant_id = ? AND issuer <> ''", t.ID))
	})
}
