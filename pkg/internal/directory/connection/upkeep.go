package connection

import (
	"cmp"
	"context"
	"reflect"
	"time"

	"golang.org/x/sync/errgroup"

	"github.com/rolecall/rolecall/pkg/internal/directory/sso"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/mail"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

const (
	// checkEvery is how often a provider's document is read again.
	checkEvery = time.Hour
	warnAhead  = 30 * 24 * time.Hour
	warnEvery  = 7 * 24 * time.Hour
	maxWarned  = 25
)

// expiryWarning says that the last of the signing certificates runs out soon, or returns "".
func (conn *Connection) expiryWarning(now time.Time) string {
	ends := conn.Peer.Expiries()
	if len(ends) == 0 || ends[len(ends)-1].Sub(now) > warnAhead {
		return ""
	}
	return "The provider's signing certificate is good only until " + ends[len(ends)-1].UTC().Format("2 January 2006") + "."
}

// Maintain reads providers' documents again, and tells owners of certificates that run out. One replica takes each connection.
func (s *Service) Maintain(ctx context.Context) error {
	now := s.Journal.Now()
	var due []Connection
	if err := usable(s.DB.Read(ctx)).Where("issuer <> '' AND checked_at < ?", store.At(now.Add(-checkEvery))).Order("checked_at").Limit(500).Find(&due).Error; err != nil {
		return err
	}
	var workers errgroup.Group
	workers.SetLimit(16)
	for _, conn := range due {
		workers.Go(func() error {
			taken := s.DB.Write(ctx).Exec("UPDATE connections SET checked_at = ? WHERE id = ? AND checked_at = ?", store.At(now), conn.ID, conn.CheckedAt)
			if taken.RowsAffected == 0 {
				return taken.Error
			}
			return cmp.Or(s.refresh(ctx, &conn), s.warn(ctx, &conn))
		})
	}
	return workers.Wait()
}

// refresh follows a provider's new certificates and endpoints. If it cannot, the old ones stay, and the admins see why.
func (s *Service) refresh(ctx context.Context, before *Connection) error {
	how, source := fetch(sso.Discover), before.Issuer
	if before.Type == sso.SAML {
		how, source = sso.FetchMetadata, before.MetadataURL
	}
	if source == "" {
		return nil
	}
	peer, err := s.fetchPeer(ctx, before.TenantID, how, source)
	if err == nil && peer.Issuer != before.Issuer {
		err = fault.New(fault.CodeProviderFailed, "The metadata now names another provider. Save its URL again to accept that, which ends all sign-ins through it.")
	}
	if err != nil {
		s.Note(before, err)
		return nil
	}
	if reflect.DeepEqual(peer, before.Peer) {
		return nil
	}
	return s.asDaemon(ctx, before, func(tx *journal.Tx, t *tenant.Tenant, old *Connection) error {
		if old.Issuer != before.Issuer || old.MetadataURL != before.MetadataURL {
			return nil
		}
		conn := *old
		conn.Peer, before.Peer = peer, peer
		return s.update(tx, t, old, &conn)
	})
}

func (s *Service) asDaemon(ctx context.Context, before *Connection, fn func(*journal.Tx, *tenant.Tenant, *Connection) error) error {
	return s.Journal.ChangeIn(ctx, journal.Actor{Party: journal.Daemon}, lock.Set{lock.Tenant(before.TenantID)}, func(tx *journal.Tx) error {
		conn, err := find(tx.DB, before.ID)
		if err != nil {
			return err
		}
		t, err := tenant.Find(tx.DB, conn.TenantID)
		if err != nil {
			return err
		}
		return fn(tx, t, conn)
	})
}

// warn mails the owners each week, from a month before the certificates run out until a month after.
func (s *Service) warn(ctx context.Context, before *Connection) error {
	now, ends := s.Journal.Now(), before.Peer.Expiries()
	warning := before.expiryWarning(now)
	if warning == "" || now.Sub(before.WarnedAt.Time()) < warnEvery || now.Sub(ends[len(ends)-1]) > warnAhead {
		return nil
	}
	return s.asDaemon(ctx, before, func(tx *journal.Tx, t *tenant.Tenant, conn *Connection) error {
		owners, err := member.OwnerEmails(tx.DB, s.Policy(), t, maxWarned)
		for i := 0; i < len(owners) && err == nil; i++ {
			err = s.Users.Mail(tx, mail.Message{
				Kind: mail.CertificateExpiring, To: owners[i], Tenant: t.Name, TenantID: t.ID, Provider: conn.Name, Reason: warning,
				Link: s.PublicURL + "/admin/?tenant=" + t.Slug,
			})
		}
		if err != nil {
			return err
		}
		return tx.DB.Exec("UPDATE connections SET warned_at = ? WHERE id = ?", store.At(now), conn.ID).Error
	})
}
