package connection_test

import (
	"path"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/sso"
)

func TestAWorkAddressLeadsThroughTheProviderIntoTheTenantAndItsGroups(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		ops, byHand := s.owner.NewGroup("acme", "Ops", []string{"operator"}), s.owner.NewGroup("acme", "By hand", nil)
		s.owner.Patch(s.conn.Path, obj{"groups": obj{"g-1": "ops", "g-2": "By hand"}}).Is("groups.g-1", path.Base(ops))
		s.owner.Get(ops).Is("filled", true)

		page := s.Browser().Get(s.SignInURL())
		page.Submit("login", "pat@elsewhere.example").Says("no single sign-on")
		found := page.Submit("login", " Pat@Acme.example")
		if !strings.Contains(found.Header.Get("Refresh"), s.conn.ID) {
			t.Errorf("the page does not go on by itself: %v", found.Header)
		}
		user := s.conn.Click(found, person(pat, "name", "Pat", "groups", []string{"g-1", "other"})).Land()
		has(t, user, "acme [operator viewer] Pat true [fed] "+s.conn.ID, "tenant_slug", "roles", "name", "email_verified", "amr", "connection")
		s.owner.Post(byHand+"/members", obj{"account": user.ID}).Want(201)

		// Entra leaves too many groups out, and Okta has them only in the userinfo.
		sources := obj{"src1": obj{"endpoint": s.conn.Provider.URL + "/groups"}}
		has(t, s.conn.Login(person(pat, "_claim_names", obj{"groups": "src1"}, "_claim_sources", sources)), "[operator viewer]", "roles")
		s.owner.Get(s.conn.Path).Says("left the groups out")
		has(t, s.conn.Login(person(pat, "userinfo", person(pat, "groups", []string{"g-1"}))), "[operator viewer]", "roles")
		has(t, s.conn.Login(person(pat)), "[viewer]", "roles")
		user.Get("/v1/me").Fails(401, "token_revoked")
		s.owner.Get(byHand).Is("members", 1)

		s.Flush()
		s.owner.Get(acme+"/audit?action=member.added").Is("items.0.actor.type", "connection")
		s.owner.Get(acme+"/audit?action=session.started").Is("items.0.new.connection", s.conn.ID)
	})
}

func TestAnAddressLinksOnlyWhereTheTenantSpeaksForIt(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		other := s.admin.NewTenant("globex")
		s.admin.NewDomain("globex", "globex.example")
		s.owner.Post(acme+"/domains", obj{"name": "globex.example"}).Want(201)
		s.admin.NewMember("acme", "guest@elsewhere.example")
		s.admin.NewMember("system", "operator@acme.example", "admin")
		s.invite(t, "system", "invited@acme.example")
		s.conn.Login(person(pat))
		for name, claims := range map[string]obj{
			"another tenant's domain": person(other.Email), "a subdomain": person("x@eu.acme.example"), "a member elsewhere": person("guest@elsewhere.example"),
			"a member of system": person("operator@acme.example"), "someone invited to system": person("invited@acme.example"),
			"a doubted address": person("new@acme.example", "email_verified", false), "no address": {"sub": "1"},
			"the address of another subject": person(pat, "sub", "successor"),
		} {
			if reply := s.conn.Try(claims); reply.Status != 403 {
				t.Errorf("%s: got %d", name, reply.Status)
			}
		}
		s.owner.Get(s.conn.Path+"/links").Is("items.0.email", pat).Is("items.1", nil)

		// From then on the subject counts, whatever address comes with it.
		user := s.conn.Login(person(pat, "email", other.Email))
		has(t, user, pat, "email")
		has(t, s.conn.Login(obj{"sub": "2", "preferred_username": "No.Mailbox@acme.example"}), "no.mailbox@acme.example", "email")
		s.owner.Delete(s.conn.Path + "/links/" + user.ID).Want(204)
		user.Refresh().Want(400)
		has(t, s.conn.Login(person(pat, "sub", "successor")), user.ID, "sub")
	})
}

func TestJoiningNeedsItsSettingAndRevivesNobody(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		member := acme + "/members/" + s.conn.Login(person(pat)).ID
		s.owner.Patch(member, obj{"status": "suspended"}).Want(200)
		s.conn.Try(person(pat)).Want(403).Says("suspended")
		s.owner.Delete(member).Want(204)
		s.conn.Try(person(pat)).Want(403).Says("needs an invitation")
		s.admin.Delete("/v1/users/" + path.Base(member)).Want(204)
		s.conn.Try(person(pat)).Want(403).Says("needs an invitation")

		s.owner.Patch(s.conn.Path, obj{"join": false}).Want(200)
		s.conn.Try(person("sam@acme.example")).Want(403)
		link := s.invite(t, "acme", pat)
		has(t, s.conn.Login(person(pat)), "[operator]", "roles")
		s.Browser().Get(link).Want(410)
		s.admin.Patch(acme, obj{"status": "suspended"}).Want(200)
		s.conn.Try(person(pat)).Want(403)
	})
}

func TestOutsideItsDomainsAConnectionNeedsTheInvitationAndTheAccountsOwnSignIn(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		const guest = "guest@elsewhere.example"
		link, browser := s.invite(t, "acme", guest), s.Browser()
		s.conn.Try(person(guest)).Want(403)
		s.conn.Click(browser.Get(link), person(pat)).Want(403).Says("someone else")
		s.conn.Click(browser.Get(link), person(guest)).Says("Welcome to acme")
		user := s.Redeem(browser.Get(s.SignInURL()).Redirect()).Client()
		has(t, user, "[operator] false", "roles", "email_verified")
		user.Get("/oauth/userinfo").Is("email_verified", false)

		other := s.admin.NewTenant("globex")
		link = s.invite(t, "acme", other.Email)
		s.conn.Click(s.Browser().Get(link), person(other.Email)).Want(403).Says("own password")
		s.conn.Click(s.signedIn(s.owner.Email).Get(link), person(other.Email)).Want(403)
		// Another site can send a signed-in browser to the provider, which links nothing.
		browser = s.signedIn(other.Email)
		s.conn.Answer(browser.Get("/oauth/connections/"+s.conn.ID), person(other.Email)).Want(403)
		s.conn.Click(browser.Get(link), person(other.Email)).Says("Welcome to acme")

		foreign := strings.TrimPrefix(s.invite(t, "globex", "new@acme.example"), "/invite?token=")
		start := browser.Get(s.invite(t, "acme", "x@acme.example")).Find(`href="(/oauth/connections/[^"]*)"`)
		s.conn.Answer(browser.Get(regexp.MustCompile(`invitation=\w+`).ReplaceAllString(start, "invitation="+foreign)), person("new@acme.example")).Says("another tenant")
	})
}

func TestOfGooglesCustomersOnlyTheTenantsOwnGetIn(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		conn, err := s.Daemon.Connections.Find(t.Context(), s.conn.ID)
		if err != nil {
			t.Fatal(err)
		}
		for hd, admitted := range map[string]bool{"acme.example": true, "": false, "globex.example": false} {
			report, err := s.Daemon.Connections.Try(t.Context(), conn, &sso.Answer{Subject: "1", Email: pat, SharedIssuer: true, Organisation: hd}, nil)
			if err != nil || (report.Problem == "") != admitted {
				t.Errorf("hd %q: got %+v, %v", hd, report, err)
			}
		}
	})
}

func TestATestRunShowsWhatArrivedAndChangesNothing(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		link, browser := s.owner.Post(s.conn.Path+"/test", nil).Want(200).Str("url"), s.Browser()
		s.conn.Answer(browser.Get(link), person(pat, "title", "<b>")).Says("would work").Says("An account would be made").Says("&lt;b&gt;")
		s.conn.Answer(browser.Get(link), person("pat@elsewhere.example")).Says("would fail").Says("not in a domain")
		s.conn.Answer(browser.Get(link), person(pat, "aud", "another")).Says("ID token is missing or not valid")
		s.conn.Answer(browser.Get(link), person(pat, "nonce", "another")).Says("another sign-in")
		browser.Get(s.SignInURL()).Says("Password")
		s.admin.Get("/v1/users?q=pat").Is("items.0", nil)
		browser.Get(link + "x").Want(403)
		s.Clock.Advance(16 * time.Minute)
		browser.Get(link).Want(403)
	})
}
