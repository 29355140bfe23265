package token

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// Authorization is what a signed-in browser lets an app have.
type Authorization struct {
	App         string `json:"app"`
	RedirectURI string `json:"redirect_uri"`
	// Challenge is the S256 challenge of PKCE, or empty.
	Challenge string `json:"challenge"`
	Nonce     string `json:"nonce"`
	Scope     string `json:"scope"`
	// Resource is the URL of the one server that it is for, or empty.
	Resource string `json:"resource,omitempty"`
	// Tenant is an id, or empty for a user who has none.
	Tenant string `json:"tenant"`
	// Address is the browser's IP address. Authorize sets it.
	Address string `json:"address"`
}

// Consent is what the user has said of an app, and whether the app wants them asked.
type Consent struct {
	// Prompt asks the user even if they have consented before, and Silent says that no page can be shown.
	Prompt, Silent bool
	// Passing says that a yes is for this once, and is stored only for an app that cannot do without.
	Passing bool
	// Answer is nil until the consent page has been submitted.
	Answer *Answer
}

// Answer is a submitted consent page.
type Answer struct {
	Allowed bool
	// Tenant is the id of the tenant that the page named.
	Tenant      string
	Permissions []string
}

// maxCodes bounds the stored codes of one session. Each lasts a minute.
const maxCodes = 50

var errDeclined = fault.New(fault.CodeDeclined, "The user did not agree.")

// Authorize returns a code for a session, or app.ErrNoConsent if the user has to be asked first.
func (s *Service) Authorize(ctx context.Context, req Request, signIn *session.Session, a Authorization, consent Consent) (string, error) {
	if _, err := s.allow(ctx, req, signIn, &a, consent); err != nil {
		return "", err
	}
	payload, err := json.Marshal(a)
	if err != nil {
		return "", err
	}
	if err := onetime.KeepLatest(s.DB.Write(ctx), onetime.Code, signIn.ID, maxCodes-1); err != nil {
		return "", err
	}
	return onetime.Issue(s.DB.Write(ctx), onetime.Code, signIn.ID, string(payload), s.Journal.Now().Add(codeTTL))
}

// allow completes an authorization, for an app that has been pointed at its resource. It returns the claims of a dry run
// of the pipeline, so that a refusal reaches the user's browser instead of the app's back end.
func (s *Service) allow(ctx context.Context, req Request, signIn *session.Session, a *Authorization, consent Consent) (*claims.Claims, error) {
	a.Address, a.Resource, req.Resource = cmp.Or(req.Origin.AddressText(), "unknown"), req.App.Resource.URL, req.App.Resource.URL
	if err := s.settleConsent(ctx, req, signIn, *a, consent); err != nil {
		return nil, err
	}
	req.Scope = a.Scope
	f, err := s.run(ctx, req, dryRun{signIn: signIn, tenant: a.Tenant})
	if err != nil {
		return nil, err
	}
	return f.claims, nil
}

// settleConsent stores the user's answer, or has them asked where the pipeline itself would not insist.
func (s *Service) settleConsent(ctx context.Context, req Request, signIn *session.Session, a Authorization, consent Consent) error {
	if req.App.IsBuiltin() {
		return nil
	}
	// Nobody is asked to consent to an app that they could not use.
	if _, err := s.run(ctx, req, dryRun{signIn: signIn, tenant: a.Tenant}); err != nil && !errors.Is(err, app.ErrNoConsent) {
		return err
	}
	switch answer := consent.Answer; {
	case answer != nil && !answer.Allowed:
		return errDeclined
	case answer != nil && answer.Tenant != a.Tenant:
		// The user has left the tenant that the page named, and another has taken its place.
		return app.ErrNoConsent
	case answer != nil && consent.Passing && !req.App.ThirdParty:
		return nil
	case answer != nil:
		return s.Apps.Agree(ctx, req.Origin, signIn, req.App, a.Tenant, answer.Permissions)
	case consent.Prompt:
		return app.ErrNoConsent
	case !req.App.ThirdParty:
		return nil
	}
	agreed, err := req.App.LastConsent(s.DB.Read(ctx), signIn.AccountID, a.Tenant)
	if err != nil {
		return err
	}
	// A consent from before the user had a factor would keep the app's assertions out of all that needs one.
	weak := signIn.Proof().MFA() && !agreed.Proof.MFA() && !consent.Silent
	optional := req.App.Optional(s.Policies.Policy())
	if weak || slices.ContainsFunc(ParseScope(s.Policies.Policy(), a.Scope), func(name string) bool {
		return slices.Contains(optional, name) && !slices.Contains(agreed.Permissions, name)
	}) {
		return app.ErrNoConsent
	}
	return nil
}

// dryRun finds out what a user would get, and stores nothing.
type dryRun struct {
	signIn *session.Session
	tenant string
}

func (dryRun) name() string { return "dry_run" }

func (w dryRun) prove(ctx context.Context, f *flow) (*proof, error) {
	return &proof{account: w.signIn.AccountID, tenant: w.tenant, pinned: true, proved: w.signIn.Proof()}, f.catchUp(ctx)
}
