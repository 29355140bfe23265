package signin

import (
	"cmp"
	"context"

	"github.com/rolecall/rolecall/pkg/internal/directory/account"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/lock"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Start says how the session of a new proof begins.
type Start struct {
	Actor journal.Actor
	// In is where the entry is filed, and App what it names.
	In      journal.Tenant
	App     string
	Session *session.Session
	// Locks is what Also relies on, beside the user's account.
	Locks lock.Set
	// Also, if set, stores more with the session.
	Also func(tx *journal.Tx) error
}

// Begin stores the session of a new proof. If the password has changed since the proof it returns
// journal.ErrRevoked, so a sign-in that races with a reset leaves no session.
func (s *Service) Begin(ctx context.Context, o *Outcome, start Start) error {
	start.Actor.Party = o.proved.Party()
	start.Session.KeyID, start.Session.Methods, start.Session.ProvedAt = o.keyID, o.Proof.Methods, o.provedAt
	start.Session.LinkID = o.Proof.Link
	var link access.Link
	if o.Proof.Link != "" {
		found, err := access.FindLink(s.DB.Read(ctx), o.Proof.Link)
		if err != nil {
			return err
		}
		t, err := tenant.Find(s.DB.Read(ctx), found.TenantID)
		if err != nil {
			return err
		}
		link, start.In = *found, t.Ref()
	}
	if err := s.Sessions.MakeRoom(ctx, journal.Actor{Party: start.Actor.Party, Origin: start.Actor.Origin}, o.Proof.Link); err != nil {
		return err
	}
	return s.Journal.SignIn(ctx, start.Actor, append(start.Locks, lock.Account(o.UserID)), func(tx *journal.Tx) error {
		unchanged, err := account.NoteSignIn(tx, o.UserID, o.proved.PasswordHash, o.proved.HasFactor)
		if err != nil || !unchanged {
			return cmp.Or[error](err, journal.ErrRevoked)
		}
		session.Start(tx, start.In, start.App, start.Session, link.ConnectionID)
		if start.Also == nil {
			return nil
		}
		return start.Also(tx)
	})
}

func (s *Service) startInBrowser(ctx context.Context, req Request, o *Outcome) error {
	cookie := secret.New()
	o.CookieUntil = s.Journal.Now().Add(s.CookieLife)
	o.Session = &session.Session{Cookie: secret.Hash(cookie), CookieUntil: store.At(o.CookieUntil)}
	jar, replaced, err := s.put(ctx, req.Jar, Cookie(cookie), o)
	if err != nil {
		return err
	}
	if o.Jar = &jar; replaced != nil {
		o.Session.FirstID = cmp.Or(replaced.FirstID, replaced.ID)
	}
	return s.Begin(ctx, o, Start{Actor: journal.Actor{Origin: req.Origin}, App: cmp.Or(req.App, claims.BuiltinApp), Session: o.Session})
}
