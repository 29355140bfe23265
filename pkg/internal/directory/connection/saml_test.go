package connection_test

import (
	"crypto"
	"fmt"
	"maps"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testsaml"
)

// samlConnection adds a connection to a SAML provider.
func (s *scene) samlConnection(settings obj) *testd.Reply {
	maps.Copy(settings, obj{"name": "SAML", "type": "saml", "join": true})
	return s.owner.Post(acme+"/connections", settings).Want(201)
}

func TestOnlyAGenuineSAMLAnswerSignsInTheBrowserThatAsked(t *testing.T) {
	old, current, stranger := testsaml.NewKey(t, time.Hour), testsaml.NewKey(t, 1000*time.Hour), testsaml.NewKey(t, time.Hour)
	each(t, func(t *testing.T, s *scene) {
		conn, other := s.samlConnection(obj{"metadata": testsaml.Metadata(old, current)}), s.samlConnection(obj{"metadata": testsaml.Metadata(current)})
		s.Anon().Get(conn.Str("sp_metadata_url")).Says(conn.Str("acs_url"))
		begin := func(to *testd.Reply) (*testd.Client, *testsaml.Answer) {
			browser := s.Browser()
			return browser, testsaml.AnswerTo(t, browser.Get(s.SignInURL("connection", to.Str("id"))).Redirect(), pat, current)
		}
		// The post comes from another site, and so without cookies.
		post := func(a *testsaml.Answer) string {
			return s.Anon().Post(conn.Str("acs_url"), a.Form(t)).Redirect().String()
		}

		browser, answer := begin(conn)
		if regexp.MustCompile(`RequestedAuthnContext|Subject| ID="\d|transient`).MatchString(answer.Request) {
			t.Errorf("Entra would refuse %s", answer.Request)
		}
		answer.Key, answer.Attributes = old, map[string]string{"http://schemas.microsoft.com/claims/authnmethodsreferences": "http://schemas.microsoft.com/claims/multipleauthn"}
		callback := post(answer)
		thief, _ := begin(conn)
		thief.Get(callback).Want(403)
		has(t, browser.Get(callback).Land(), pat+" [fed mfa]", "email", "amr")
		browser.Get(callback).Want(403)

		for says, spoil := range map[string]func(a *testsaml.Answer){
			"used before":         func(a *testsaml.Answer) { post(a) },
			"is not signed":       func(a *testsaml.Answer) { a.Key = nil },
			"SHA-1":               func(a *testsaml.Answer) { a.Hash = crypto.SHA1 },
			"not in the metadata": func(a *testsaml.Answer) { a.Key = stranger },
			"another audience":    func(a *testsaml.Answer) { a.Audience = other.Str("entity_id") },
			"another address":     func(a *testsaml.Answer) { a.ACS = other.Str("acs_url") },
			"belongs to another":  func(a *testsaml.Answer) { _, b := begin(conn); a.InResponseTo = b.InResponseTo },
			"has expired":         func(a *testsaml.Answer) { a.At = a.At.Add(-time.Hour) },
			"transient":           func(a *testsaml.Answer) { a.Format = "urn:oasis:names:tc:SAML:2.0:nameid-format:transient" },
			"has been changed": func(a *testsaml.Answer) {
				a.Tamper = func(xml string) string { return strings.Replace(xml, pat, s.owner.Email, 1) }
			},
			"acme.example.evil.example is not in a domain": func(a *testsaml.Answer) {
				a.NameID = s.owner.Email + ".evil.example"
				a.Tamper = func(xml string) string { return strings.Replace(xml, ".evil.example", "<!---->.evil.example", 1) }
			},
			"The SAML answer": func(a *testsaml.Answer) {
				a.Tamper = func(xml string) string {
					signed := regexp.MustCompile(`(?s)<saml:Assertion.*</saml:Assertion>`).FindString(xml)
					forged := regexp.MustCompile(`(?s)<ds:Signature.*</ds:Signature>`).ReplaceAllString(strings.Replace(signed, pat, s.owner.Email, 1), "")
					return strings.Replace(xml, signed, strings.Replace(forged, "</saml:Assertion>", signed+"</saml:Assertion>", 1), 1)
				}
			},
		} {
			browser, answer := begin(conn)
			spoil(answer)
			browser.Get(post(answer)).Want(403).Says(says)
		}

		answer.InResponseTo, answer.RelayState = "", "https://elsewhere.example"
		if began := post(answer); began != conn.Str("sign_in_url") {
			t.Errorf("an answer that nobody asked for leads to %s", began)
		}
	})
}

func TestNewCertificatesArriveByThemselvesAndOwnersHearOfTheLast(t *testing.T) {
	old, next := testsaml.NewKey(t, 20*24*time.Hour), testsaml.NewKey(t, 400*24*time.Hour)
	each(t, func(t *testing.T, s *scene) {
		var published atomic.Value
		published.Store(testsaml.Metadata(old))
		server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) { _, _ = fmt.Fprint(w, "\ufeff", published.Load()) }))
		defer server.Close()
		path := acme + "/connections/" + s.samlConnection(obj{"metadata_url": server.URL}).Says("good only until").Str("id")
		later := func() *testd.Reply {
			s.Clock.Advance(2 * time.Hour)
			if err := s.Daemon.Connections.Maintain(t.Context()); err != nil {
				t.Fatal(err)
			}
			return s.Admin().Get(path)
		}
		later()
		if mail := s.SMTP.Next(t, s.owner.Email); !strings.Contains(mail.Subject, "certificate") {
			t.Errorf("the owner got %q", mail.Subject)
		}
		published.Store(strings.Replace(testsaml.Metadata(next), testsaml.Issuer, "urn:another", 1))
		later().Is("issuer", testsaml.Issuer).Says("names another provider").Says("good only until")
		published.Store(testsaml.Metadata(old, next))
		later().Is("warnings", []string{})
	})
}

func TestANameIDThatIsAnEmailFollowsTheDirectory(t *testing.T) {
	key := testsaml.NewKey(t, 1000*time.Hour)
	each(t, func(t *testing.T, s *scene) {
		conn, dir := s.samlConnection(obj{"metadata": testsaml.Metadata(key)}), s.owner.NewDirectory("acme")
		signIn := func(nameID string) string {
			browser := s.Browser()
			answer := testsaml.AnswerTo(t, browser.Get(s.SignInURL("connection", conn.Str("id"))).Redirect(), nameID, key)
			return browser.Get(s.Anon().Post(conn.Str("acs_url"), answer.Form(t)).Redirect().String()).Land().ID
		}
		id, account := dir.AddUser(pat), signIn(pat)
		dir.Set(id, "userName", "pat.lee@acme.example").Want(200)
		dir.AddUser(pat)
		if newcomer, renamed := signIn(pat), signIn("pat.lee@acme.example"); newcomer == account || renamed != account {
			t.Errorf("the account was %s. The newcomer has %s, and the renamed user %s", account, newcomer, renamed)
		}
	})
}
