package signin

import (
	"cmp"
	"context"
	"slices"

	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
)

// maxConnected bounds the sessions through connections that one browser holds.
const maxConnected = 8

// Jar is the cookies of a browser: the user's own sign-in, and those through tenants' connections, newest first.
type Jar struct {
	Own       Cookie
	Connected []Cookie
}

// held is a live session of a jar. Its link is the zero value for the user's own.
type held struct {
	*session.Session
	access.Link
	cookie Cookie
}

func (s *Service) open(ctx context.Context, jar Jar) (all []held, err error) {
	for _, cookie := range append([]Cookie{jar.Own}, jar.Connected[:min(len(jar.Connected), maxConnected)]...) {
		if cookie == "" {
			continue
		}
		h := held{cookie: cookie}
		if h.Session, err = s.Sessions.ByCookie(ctx, string(cookie)); err == nil && h.LinkID != "" {
			var link *access.Link
			if link, err = access.FindLink(s.DB.Read(ctx), h.LinkID); err == nil {
				h.Link = *link
			}
		}
		if err == nil {
			all = append(all, h)
		} else if !fault.Is(err, fault.Unauthenticated) {
			return nil, err
		}
	}
	// A browser is one user's at a time.
	slices.SortStableFunc(all, func(a, b held) int { return cmp.Compare(b.CreatedAt, a.CreatedAt) })
	if len(all) > 1 {
		newest := all[0].AccountID
		all = slices.DeleteFunc(all, func(h held) bool { return h.AccountID != newest })
	}
	return all, nil
}

// InJar returns a browser's live sessions.
func (s *Service) InJar(ctx context.Context, jar Jar) (sessions []*session.Session, err error) {
	all, err := s.open(ctx, jar)
	for _, h := range all {
		sessions = append(sessions, h.Session)
	}
	return sessions, err
}

// put returns a jar with the cookie of a new proof, and the session whose place that takes. Another user's cookies go.
func (s *Service) put(ctx context.Context, old Jar, cookie Cookie, o *Outcome) (jar Jar, replaced *session.Session, err error) {
	fresh := held{cookie: cookie}
	if o.Proof.Link != "" {
		link, err := access.FindLink(s.DB.Read(ctx), o.Proof.Link)
		if err != nil {
			return jar, nil, err
		}
		fresh.Link = *link
	}
	all, err := s.open(ctx, old)
	kept := []held{fresh}
	for _, h := range all {
		if h.TenantID == fresh.TenantID {
			replaced = h.Session
		} else if h.AccountID == o.UserID {
			kept = append(kept, h)
		}
	}
	for _, h := range kept {
		if h.TenantID == "" {
			jar.Own = h.cookie
		} else if len(jar.Connected) < maxConnected {
			jar.Connected = append(jar.Connected, h.cookie)
		}
	}
	return jar, replaced, err
}

// Resume is Step for a browser's earlier sign-ins. One through a connection counts only where its tenant is chosen.
func (s *Service) Resume(ctx context.Context, req Request) (*Outcome, error) {
	if req.Tenant == nil || len(req.Jar.Connected) == 0 && req.Connection == "" {
		return s.Step(ctx, req, req.Jar.Own)
	}
	all, err := s.open(ctx, req.Jar)
	all = slices.DeleteFunc(all, func(h held) bool {
		return !req.Freshness.metBy(h.Session, s.Journal.Now()) || req.Connection != "" && h.ConnectionID != req.Connection
	})
	if err != nil || len(all) == 0 {
		return &Outcome{Need: NeedProof}, err
	}
	var among []string
	for _, h := range all {
		among = append(among, h.TenantID)
	}
	if slices.Contains(among, "") {
		among = nil
	}
	choice := &Outcome{UserID: all[0].AccountID}
	if err := req.Tenant.choose(s.DB.Read(ctx), choice, among); err != nil {
		return nil, err
	}
	chosen, wanted := choice.Tenant, req.Tenant.Wanted
	if among != nil && (len(choice.Choices) == 0 || wanted != "" && wanted != chosen.ID && wanted != chosen.Slug) {
		// The user may well belong to that tenant, but nothing in this browser opens it.
		return &Outcome{Need: NeedProof}, nil
	}
	if choice.Need == NeedTenant {
		return choice, nil
	}
	all = slices.DeleteFunc(all, func(h held) bool { return h.TenantID != "" && h.TenantID != chosen.ID })
	req.Tenant = nil
	o, err := s.Step(ctx, req, all[0].cookie)
	if err != nil || o.Need != Done {
		return o, err
	}
	if o.Tenant, o.Choices = chosen, choice.Choices; len(all) > 1 && all[1].TenantID != "" {
		o.Connected = all[1].Session
	}
	return o, nil
}
