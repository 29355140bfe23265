package signin

import (
	"slices"

	"gorm.io/gorm"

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

func (c *TenantChoice) choose(db *gorm.DB, o *Outcome) error {
	choices, err := member.Usable(db, o.UserID, maxChoices)
	if err != nil {
		return err
	}
	if c.Only != "" {
		choices = slices.DeleteFunc(choices, func(m member.Membership) bool { return m.ID != c.Only })
	}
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
