package connection

import (
	"cmp"
	"context"
	"fmt"
	"net/url"
	"slices"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/sso"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

const trialTTL = 15 * time.Minute

// Trial is the link that begins a test run. Whoever opens it goes to the provider, and then sees a Report.
type Trial struct {
	URL       string     `json:"url"`
	ExpiresAt store.Time `json:"expires_at"`
}

// StartTrial reads the provider's document again, and returns the link to a test run.
func (s *Service) StartTrial(ctx context.Context, c *access.Caller, t *tenant.Tenant, id string) (*Trial, error) {
	d, err := s.Get(ctx, c, t, id)
	if err != nil {
		return nil, err
	}
	if err := cmp.Or(c.MaySetUpSSO(s.DB.Read(ctx), t.Ref()), s.Limits.LookUp(ctx, t.ID)); err != nil {
		return nil, err
	}
	if err := s.refresh(ctx, d.Connection); err != nil {
		return nil, err
	}
	expires := s.Journal.Now().Add(trialTTL)
	token, err := onetime.Seal(s.Vault, "test "+id, true, expires)
	return &Trial{URL: s.URL(id) + "?" + url.Values{"test": {token}}.Encode(), ExpiresAt: store.At(expires)}, err
}

// CheckTrial refuses a token that is not from the link of a connection's test run.
func (s *Service) CheckTrial(conn *Connection, token string) error {
	if onetime.Unseal[bool](s.Vault, "test "+conn.ID, token, s.Journal.Now()) == nil {
		return fault.New(fault.CodeProviderState, "This test link has expired. Start another test in the console.")
	}
	return nil
}

// Report says what a provider has sent, and what would come of it.
type Report struct {
	Name string
	// Problem is why nobody would be signed in, if so.
	Problem string
	// Answer is nil if none has arrived that can be believed.
	Answer *sso.Answer
	Notes  []string
}

// Try judges an answer, or the failure to get one, and signs nobody in.
func (s *Service) Try(ctx context.Context, conn *Connection, answer *sso.Answer, failure error) (*Report, error) {
	r := &Report{Name: conn.Name, Answer: answer}
	var v *Verdict
	if failure == nil {
		v, failure = s.judge(s.DB.Read(ctx), Arrival{Connection: conn, Answer: answer})
	}
	if failure != nil {
		if fault.Is(failure, fault.Internal) {
			return nil, failure
		}
		r.Problem = fault.From(failure).Message
		return r, nil
	}
	groups, err := group.IndexOf(s.DB.Read(ctx), conn.TenantID)
	note := func(applies bool, format string, args ...any) {
		if applies {
			r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
		}
	}
	note(v.LinkID != "", "This is %s, who has signed in this way before.", v.User.Email)
	note(v.LinkID == "" && v.User.ID != "", "This would be linked to the account %s.", v.User.Email)
	note(v.User.ID == "", "An account would be made for %s.", v.User.Email)
	note(v.Joins, "They would become a member of %s.", v.Tenant.Name)
	for _, id := range v.Groups.Join {
		note(true, "They would join the group %s.", groups[id].Name)
	}
	for _, id := range v.Groups.Leave {
		note(true, "They would leave the group %s.", groups[id].Name)
	}
	note(answer.GroupsLeftOut, "%s", ErrGroupsLeftOut.Message)
	note(len(answer.Groups) == 0 && !answer.GroupsLeftOut, "The provider sent no groups.")
	note(len(answer.Groups) > 0 && !slices.ContainsFunc(answer.Groups, func(name string) bool { return conn.Groups[name] != "" }),
		"None of the groups that arrived is mapped to one here.")
	note(v.MFA, "The sign-in would count as having a second factor.")
	note(!v.MFA, "The answer does not say that a second factor was used.")
	note(!v.MFA && v.Tenant.SignIn.RequireMFA, "The tenant requires one, so only people who have a factor here would get in.")
	return r, err
}
