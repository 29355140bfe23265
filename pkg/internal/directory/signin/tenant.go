package signin

import (
	"slices"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
)

// maxChoices bounds the tenants that a user is offered.
const maxChoices = 1000

// TenantChoice says which of the user's tenants a sign-in is for.
type TenantChoice struct {
	// Only, if set, is the id of the one tenant that the app serves.
	Only string
	// Wanted is a slug or an id. One that the user cannot use counts as none.
	Wanted string
	// Silent takes the last used tenant where the user would be asked.
	Silent bool
}

// chooseFor chooses among the tenants that an outcome's own proof opens.
func (c *TenantChoice) chooseFor(db *gorm.DB, o *Outcome) error {
	if o.Proof.Link == "" {
		return c.choose(db, o, nil)
	}
	link, err := access.FindLink(db, o.Proof.Link)
	if err != nil {
		return err
	}
	return c.choose(db, o, []string{link.TenantID})
}

// choose chooses among the user's tenants with some ids, or among all if that is nil.
func (c *TenantChoice) choose(db *gorm.DB, o *Outcome, among []string) error {
	choices, err := member.Usable(db, o.UserID, maxChoices)
	if err != nil {
		return err
	}
	choices = slices.DeleteFunc(choices, func(m member.Membership) bool {
		return c.Only != "" && m.ID != c.Only || among != nil && !slices.Contains(among, m.ID)
	})
	wanted := slices.IndexFunc(choices, func(m member.Membership) bool { return m.Slug == c.Wanted || m.ID == c.Wanted })
	o.Choices = choices
	switch {
	case len(choices) == 0:
		o.Need = Done
	case wanted < 0 && len(choices) > 1 && !c.Silent:
		o.Need = NeedTenant
	default:
		o.Need, o.Tenant = Done, choices[max(wanted, 0)]
	}
	return nil
}
