package signin

import (
	"context"

	"github.com/rolecall/rolecall/pkg/internal/directory/invite"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Invitation is an invitation's link, which it accepts.
type Invitation struct {
	invite.Acceptance
	// Bearer is set if the invited user shows a token instead of a password.
	Bearer *access.Caller
}

// Method implements Proof.
func (p Invitation) Method() string {
	if p.Bearer != nil {
		return "session"
	}
	return "link"
}

func (p Invitation) prove(ctx context.Context, s *Service, origin journal.Origin) (*Outcome, error) {
	joined, err := s.Invitations.Accept(ctx, origin, p.Bearer, p.Acceptance)
	if err != nil {
		return nil, err
	}
	o := newly(joined.User, claims.ByPassword)
	if p.Bearer != nil {
		// A token is no new proof, so its session goes on.
		if o, err = resumed(session.Find(s.DB.Read(ctx), p.Bearer.Session)); err != nil {
			return nil, err
		}
	}
	o.join(joinedBy(joined))
	return o, nil
}

func joinedBy(accepted *invite.Offered) *Joined { return joinedAt(accepted.Tenant, accepted.Home) }

func joinedAt(t *tenant.Tenant, home *invite.Home) *Joined {
	return &Joined{Tenant: member.Membership{ID: t.ID, Slug: t.Slug, Name: t.Name}, Home: home}
}

// Joined is where an accepted invitation leads.
type Joined struct {
	Tenant member.Membership
	// Home is nil unless the invitation names an app to land in.
	Home *invite.Home
}

func (o *Outcome) join(joined *Joined) {
	if joined != nil {
		o.Joined, o.Tenant = joined, joined.Tenant
	}
}
