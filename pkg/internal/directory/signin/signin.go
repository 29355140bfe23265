// Package signin decides whether a person is signed in. The hosted pages, the API and the
// compatibility routes all bring it a proof, and it answers "done" or what is still needed.
//
// A sign-in method is one file with a type that implements Proof. It only says who the person
// is. Freshness, the second factor, the choice of tenant and the session follow in Step, where no
// method can skip them.
package signin

import (
	"cmp"
	"context"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/connection"
	"github.com/rolecall/rolecall/pkg/internal/directory/factor"
	"github.com/rolecall/rolecall/pkg/internal/directory/invite"
	"github.com/rolecall/rolecall/pkg/internal/directory/linkedaccount"
	"github.com/rolecall/rolecall/pkg/internal/directory/onboard"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/platform/vault"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Service is the sign-in step.
type Service struct {
	DB      *store.DB
	Journal *journal.Journal
	Vault   *vault.Vault
	// CookieLife is how long a browser stays signed in.
	CookieLife time.Duration

	// The features that the proofs ask.
	Sessions       *session.Service
	Users          *user.Service
	Invitations    *invite.Service
	Onboard        *onboard.Service
	LinkedAccounts *linkedaccount.Service
	Factors        *factor.Service
	Connections    *connection.Service
}

// Proof is what a person shows.
type Proof interface {
	// Method names the kind of proof in the metrics.
	Method() string
	// prove returns an outcome with a UserID, or with none if the proof names nobody but is not wrong either.
	prove(ctx context.Context, s *Service, origin journal.Origin) (*Outcome, error)
}

// Request says what a sign-in is for.
type Request struct {
	Origin journal.Origin
	// App is the id of the app that asks, which the audit log names.
	App string
	// Browser starts a session with a cookie for a new proof. Without it, the token pipeline calls Begin.
	Browser bool
	// Jar is what the browser holds now.
	Jar Jar
	// Connection, if set, is the id of the only connection whose earlier sign-in will do.
	Connection string
	// Freshness applies to an earlier sign-in. A new proof always meets it.
	Freshness Freshness
	// Level is how strong a browser's sign-in has to be. A new proof of a user with a factor always needs that factor.
	Level claims.Level
	// OwnFactor asks an earlier sign-in for the user's second factor too, if they have added one since.
	OwnFactor bool
	// Wanted comes back with a sign-in that has waited for a factor.
	Wanted Wanted
	// UserID, if set, is the only user who will do.
	UserID string
	// Tenant, if set, has a tenant chosen.
	Tenant *TenantChoice
}

// Need is what a sign-in still lacks.
type Need int

// The needs. The zero value is one that signs nobody in.
const (
	// NeedProof asks for a password or another new proof.
	NeedProof Need = iota
	// NeedRecent asks for a new proof, because the user has to add a factor and their sign-in is too old for that.
	NeedRecent
	// NeedOwnProof says that the user has to add a factor, which a sign-in through a connection cannot do.
	NeedOwnProof
	// NeedFactor asks for a second factor, with the outcome's Pending.
	NeedFactor
	// NeedEnrolment says that the user of the outcome's Session has to add a factor.
	NeedEnrolment
	// NeedOtherUser says that the person is not the user whom the request names.
	NeedOtherUser
	// NeedTenant asks for one of the outcome's Choices.
	NeedTenant
	Done
)

// Outcome is how far a sign-in has come.
type Outcome struct {
	Need   Need
	UserID string
	// Proof is what the user has shown, and when.
	Proof claims.Proof
	// Session is nil for a new proof outside a browser, until Begin.
	Session *session.Session
	// Jar is set if a session has just begun in a browser, which keeps it until CookieUntil.
	Jar         *Jar
	CookieUntil time.Time
	// Connected is the browser's older session through the chosen tenant's connection, if it has one beside Session.
	Connected *session.Session
	// Tenant is the chosen one. It has no id if none was to be chosen, or the user has none.
	Tenant  member.Membership
	Choices []member.Membership
	// Joined is set if the proof accepted an invitation, and Linked if it only linked an account at a provider.
	Joined *Joined
	Linked bool
	// Pending is set with NeedFactor.
	Pending *Pending
	// Repeatable says that the proof used nothing up, as a link or a code does, and so can be checked again.
	Repeatable bool

	// proved is the user as a new proof found them, and keyID the API key that was that proof.
	proved *user.User
	keyID  string
	// provedAt is when a new proof was given. Step sets it unless the proof is older than its arrival here.
	provedAt store.Time
}

// Known reports whether the person has proved enough of who they are.
func (o *Outcome) Known() bool {
	return o.Need == Done || o.Need == NeedTenant || o.Need == NeedOtherUser
}

// newly returns the outcome of a proof that a user has just given.
func newly(u *user.User, by claims.Methods) *Outcome {
	return &Outcome{UserID: u.ID, Proof: claims.Proof{Methods: by}, proved: u}
}

// Step checks a proof, and says whether it is enough for the request.
func (s *Service) Step(ctx context.Context, req Request, proof Proof) (*Outcome, error) {
	o, err := proof.prove(ctx, s, req.Origin)
	if err != nil {
		return nil, err
	}
	if o.UserID == "" || o.proved == nil && !req.Freshness.metBy(o.Session, s.Journal.Now()) {
		return &Outcome{Need: NeedProof}, nil
	}
	if o.proved != nil {
		o.provedAt = cmp.Or(o.provedAt, store.At(s.Journal.Now()))
		o.Proof.At = o.provedAt.Time().Unix()
		// A key is no sign-in of its own: it carries the proof of the one that made it.
		if o.proved.HasFactor && !o.Proof.MFA() && o.keyID == "" {
			return s.wait(ctx, o, o.proved, req.Wanted, req.Level)
		}
	}
	if o.proved != nil && req.Browser {
		if err := s.startInBrowser(ctx, req, o); err != nil {
			return nil, err
		}
	}
	if req.OwnFactor && !o.Proof.MFA() {
		u, err := user.Find(s.DB.Read(ctx), o.UserID)
		if err != nil {
			return nil, err
		}
		if u.HasFactor {
			req.Level = max(req.Level, claims.LevelMFA)
		}
	}
	switch {
	case req.UserID != "" && req.UserID != o.UserID:
		o.Need = NeedOtherUser
	case o.Proof.Level() < req.Level:
		return s.Raise(ctx, o, req.Level)
	case req.Tenant != nil:
		return o, req.Tenant.chooseFor(s.DB.Read(ctx), o)
	default:
		o.Need = Done
	}
	return o, nil
}
