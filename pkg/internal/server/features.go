package server

import (
	"context"
	"errors"
	"fmt"

	"github.com/go-webauthn/webauthn/webauthn"

	"github.com/rolecall/rolecall/pkg/internal/directory/apikey"
	"github.com/rolecall/rolecall/pkg/internal/directory/connection"
	"github.com/rolecall/rolecall/pkg/internal/directory/domain"
	"github.com/rolecall/rolecall/pkg/internal/directory/factor"
	"github.com/rolecall/rolecall/pkg/internal/directory/idp"
	"github.com/rolecall/rolecall/pkg/internal/directory/importer"
	"github.com/rolecall/rolecall/pkg/internal/directory/invite"
	"github.com/rolecall/rolecall/pkg/internal/directory/linkedaccount"
	"github.com/rolecall/rolecall/pkg/internal/directory/onboard"
	"github.com/rolecall/rolecall/pkg/internal/directory/passwordreset"
	"github.com/rolecall/rolecall/pkg/internal/directory/provision"
	"github.com/rolecall/rolecall/pkg/internal/directory/serviceaccount"
	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/directory/signin"
	"github.com/rolecall/rolecall/pkg/internal/directory/user"
	"github.com/rolecall/rolecall/pkg/internal/directory/workload"
	"github.com/rolecall/rolecall/pkg/internal/issuer/app"
	"github.com/rolecall/rolecall/pkg/internal/issuer/signing"
	"github.com/rolecall/rolecall/pkg/internal/issuer/token"
	"github.com/rolecall/rolecall/pkg/internal/issuer/webhook"
	"github.com/rolecall/rolecall/pkg/internal/lib/password"
	"github.com/rolecall/rolecall/pkg/internal/platform/job"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/remote"
	"github.com/rolecall/rolecall/pkg/internal/platform/safehttp"
	"github.com/rolecall/rolecall/pkg/internal/platform/throttle"
	"github.com/rolecall/rolecall/pkg/internal/rbac/accessrequest"
	"github.com/rolecall/rolecall/pkg/internal/rbac/activepolicy"
	"github.com/rolecall/rolecall/pkg/internal/rbac/audit"
	"github.com/rolecall/rolecall/pkg/internal/rbac/group"
	"github.com/rolecall/rolecall/pkg/internal/rbac/member"
	"github.com/rolecall/rolecall/pkg/internal/rbac/quota"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenantrole"
	"github.com/rolecall/rolecall/pkg/internal/wire/revocation"
)

// Features holds every feature. They are built here alone, for the routes, the chores and the commands.
type Features struct {
	Policies    *activepolicy.Service
	Tenants     *tenant.Service
	Members     *member.Service
	Groups      *group.Service
	TenantRoles *tenantrole.Service
	Requests    *accessrequest.Service
	Quotas      *quota.Service
	Audit       *audit.Service

	Users           *user.Service
	Factors         *factor.Service
	Sessions        *session.Service
	ServiceAccounts *serviceaccount.Service
	Keys            *apikey.Service
	LinkedAccounts  *linkedaccount.Service
	Providers       []*idp.Provider
	Domains         *domain.Service
	Connections     *connection.Service
	Directories     *provision.Service
	Resets          *passwordreset.Service
	Invitations     *invite.Service
	Onboard         *onboard.Service
	Importer        *importer.Service
	SignIn          *signin.Service

	Signing  *signing.Service
	Apps     *app.Service
	Webhooks *webhook.Service
	Tokens   *token.Service

	Jobs *job.Runner

	policyFile *activepolicy.File
	limits     *throttle.Limits
	refusals   *journal.Tally
	usage      *apikey.Usage
	// outbound reaches the servers that tenants and strangers name.
	outbound remote.Fetcher
}

// openFeatures builds the features from the bottom up, and has them follow the journal.
func (d *Daemon) openFeatures(ctx context.Context) error {
	refreshKey, err := d.vault.Key(ctx, d.DB, "refresh tokens")
	if err != nil {
		return err
	}
	sealKey, err := d.vault.Key(ctx, d.DB, "token seals")
	if err != nil {
		return err
	}
	d.limits = &throttle.Limits{DB: d.DB, Config: d.cfg.Throttle, Now: d.now}
	d.refusals = &journal.Tally{Journal: d.Journal}
	d.outbound.HTTP = safehttp.New(d.cfg.Outbound.AllowedCIDRs, "outbound.allowed_cidrs").Fetching()
	d.Jobs = &job.Runner{DB: d.DB, Journal: d.Journal, Log: d.log}
	site, err := factor.NewSite(d.cfg.Passkeys.RPID, d.cfg.Branding.Name, d.cfg.PublicURL)
	if err != nil {
		return fmt.Errorf("passkeys.rp_id: %w", err)
	}
	d.buildRBAC()
	d.buildDirectory(refreshKey, site)
	d.buildIssuer(sealKey)
	// The features below learn of those above through these alone.
	d.Invitations.HomeOf, d.Resets.Consents, d.Keys.RevokeInvitations = d.Apps.HomeOf, d.Apps, d.Invitations.RevokeSentWith
	d.Factors.WeakenConsents, d.Groups.Naming = app.DropFactors, d.Apps.NamingGroups
	job.Handle(d.Jobs, invite.SendJob, d.Invitations.SendChunk)
	job.Handle(d.Jobs, onboard.PurgeJob, d.Onboard.Purge)
	job.Handle(d.Jobs, importer.Job, importer.Apply)
	job.Handle(d.Jobs, provision.FillJob, d.Directories.FillChunk)
	job.Handle(d.Jobs, provision.PurgeJob, provision.Purge)
	d.Journal.Rewound = d.rewound
	d.Journal.Observe(d.Users.Observe)
	d.Journal.Observe(d.Invitations.Observe)
	d.Journal.Observe(d.Onboard.Observe)
	d.Journal.Observe(importer.Observe)
	d.Journal.Observe(accessrequest.Observe)
	d.Journal.Observe(d.Connections.Observe)
	d.Journal.Observe(d.Directories.Observe)
	return errors.Join(d.Policies.Follow(ctx), d.Signing.Follow(ctx), d.Apps.Follow(ctx), d.Webhooks.Follow(ctx))
}

func (d *Daemon) buildRBAC() {
	cfg, db, j := d.cfg, d.DB, d.Journal
	d.Policies = &activepolicy.Service{DB: db, Journal: j, Log: d.log}
	d.policyFile = &activepolicy.File{Service: d.Policies, Path: cfg.Policy, Optional: cfg.PolicyIsDefault, Reloaded: d.metrics.Reload}
	d.Tenants = &tenant.Service{DB: db, Journal: j}
	d.Quotas = &quota.Service{DB: db, Journal: j, Defaults: cfg.Limits, Tokens: cfg.Tokens}
	d.Members = &member.Service{DB: db, Journal: j, Quotas: d.Quotas}
	d.Groups = &group.Service{DB: db, Journal: j, Members: d.Members, Quotas: d.Quotas}
	d.TenantRoles = &tenantrole.Service{DB: db, Journal: j}
	d.Requests = &accessrequest.Service{
		DB: db, Journal: j, Members: d.Members, Limits: d.limits, Outbox: d.outbox, TTL: cfg.AccessRequests.TTL, PublicURL: cfg.PublicURL,
	}
	d.Audit = &audit.Service{DB: db, Journal: j}
}

func (d *Daemon) buildDirectory(refreshKey []byte, site *webauthn.WebAuthn) {
	cfg, db, j := d.cfg, d.DB, d.Journal
	d.Users = &user.Service{
		DB: db, Journal: j, Hasher: password.NewHasher(), Limits: d.limits, Outbox: d.outbox, Refusals: d.refusals,
		PublicURL: cfg.PublicURL, WelcomeTTL: cfg.Invitations.TTL,
	}
	d.Factors = &factor.Service{
		DB: db, Journal: j, Vault: d.vault, Users: d.Users, Quotas: d.Quotas, Limits: d.limits, Refusals: d.refusals,
		Issuer: cfg.Branding.Name, Site: site,
	}
	d.Sessions = &session.Service{DB: db, Journal: j, Key: refreshKey, PerUser: cfg.Limits.SessionsPerUser}
	d.ServiceAccounts = &serviceaccount.Service{DB: db, Journal: j, Members: d.Members, Quotas: d.Quotas}
	d.Keys = &apikey.Service{DB: db, Journal: j, Quotas: d.Quotas, Users: d.Users, PublicURL: cfg.PublicURL}
	d.usage = &apikey.Usage{DB: db}
	d.LinkedAccounts = &linkedaccount.Service{DB: db, Journal: j, Quotas: d.Quotas}
	for _, settings := range cfg.Providers {
		callback := cfg.PublicURL + "/oauth/providers/" + settings.Name + "/callback"
		d.Providers = append(d.Providers, &idp.Provider{Provider: settings, Callback: callback, Now: d.now})
	}
	d.Resets = &passwordreset.Service{DB: db, Journal: j, Users: d.Users, Limits: d.limits}
	d.Invitations = &invite.Service{
		DB: db, Journal: j, Users: d.Users, Outbox: d.outbox, Limits: d.limits, Policy: d.Policies.Policy,
		LinkedAccounts: d.LinkedAccounts, Groups: d.Groups, Quotas: d.Quotas, Jobs: d.Jobs, PublicURL: cfg.PublicURL, TTL: cfg.Invitations.TTL,
	}
	d.Onboard = &onboard.Service{
		DB: db, Journal: j, Users: d.Users, Invitations: d.Invitations, Limits: d.limits, Policy: d.Policies.Policy, PublicURL: cfg.PublicURL,
		Quotas: d.Quotas, Jobs: d.Jobs, DefaultCeiling: cfg.Tenants.DefaultCeiling, Members: d.Members, Signup: cfg.Signup,
	}
	d.Domains = &domain.Service{DB: db, Journal: j, Quotas: d.Quotas, Limits: d.limits, DNS: domain.Resolver(cfg.Outbound.DNSServer)}
	d.Connections = &connection.Service{
		DB: db, Journal: j, Vault: d.vault, Quotas: d.Quotas, Limits: d.limits, Users: d.Users, Members: d.Members, Groups: d.Groups,
		Invitations: d.Invitations, Policy: d.Policies.Policy, PublicURL: cfg.PublicURL,
		HTTP: d.outbound.HTTP,
	}
	d.Directories = &provision.Service{
		DB: db, Journal: j, Jobs: d.Jobs, Quotas: d.Quotas, Limits: d.limits, Users: d.Users, Members: d.Members, Groups: d.Groups,
		Invitations: d.Invitations, Connections: d.Connections, Factors: d.Factors, Policy: d.Policies.Policy, PublicURL: cfg.PublicURL,
	}
	d.Importer = &importer.Service{DB: db, Jobs: d.Jobs, Policy: d.Policies.Policy, ScratchDir: cfg.DataDir}
	d.SignIn = &signin.Service{
		DB: db, Journal: j, Vault: d.vault, CookieLife: cfg.Tokens.RefreshTTL, Factors: d.Factors, Connections: d.Connections,
		Sessions: d.Sessions, Users: d.Users, Invitations: d.Invitations, Onboard: d.Onboard, LinkedAccounts: d.LinkedAccounts,
	}
}

func (d *Daemon) buildIssuer(sealKey []byte) {
	cfg, db, j := d.cfg, d.DB, d.Journal
	d.Signing = &signing.Service{
		DB: db, Journal: j, Vault: d.vault, PublishAhead: cfg.SigningKeys.PublishAhead, RotateEvery: cfg.SigningKeys.RotateEvery,
	}
	d.Apps = &app.Service{
		DB: db, Journal: j, Vault: d.vault, Signing: d.Signing, Limits: d.limits,
		Builtin: app.Builtin(cfg), AllowEndless: cfg.Apps.AllowNonExpiringTokens, Policy: d.Policies.Policy,
		Resources: cfg.Resources, MetadataDomains: cfg.ClientMetadata.Domains, Documents: app.NewDocuments(d.outbound, d.now),
	}
	d.Webhooks = webhook.New(db, j, d.vault, d.Apps, safehttp.New(cfg.Webhooks.AllowedCIDRs, "webhooks.allowed_cidrs").Post, cfg.PublicURL, d.log)
	d.Tokens = token.New(token.Dependencies{
		DB: db, Journal: j, Policies: d.Policies, Keys: d.Signing, Apps: d.Apps, SignIn: d.SignIn, Sessions: d.Sessions,
		Limits: d.limits, Usage: d.usage, Refusals: d.refusals, Issuer: cfg.PublicURL, Cache: cfg.Cache, Observe: d.metrics.Token,
		Issuers: workload.NewIssuers(d.outbound, d.now), SealKey: sealKey,
	})
}

// rewound ends again the keys and sessions whose end the database has lost.
func (d *Daemon) rewound(tx *journal.Tx, lost []revocation.Record) error {
	tx.AfterCommit(d.metrics.Rewound)
	if err := apikey.DeleteAgain(tx, lost); err != nil {
		return err
	}
	return session.EndAgain(tx, lost)
}
