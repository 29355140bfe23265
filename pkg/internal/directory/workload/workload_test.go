package workload_test

import (
	"encoding/base64"
	"fmt"
	"maps"
	"path"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testplatform"
)

func TestMain(m *testing.M) { testdb.Main(m) }

type obj = testd.Obj

// scene is a service account of acme, and a platform that it does not trust yet.
type scene struct {
	*testd.World
	owner    *testd.Client
	machine  testd.Machine
	platform *testplatform.Platform
}

func each(t *testing.T, test func(t *testing.T, s *scene), options ...testd.Option) {
	t.Helper()
	testd.Each(t, func(t *testing.T, w *testd.World) {
		owner := w.Admin().NewTenant("acme")
		test(t, &scene{World: w, owner: owner, machine: owner.NewMachine("acme", "operator"), platform: testplatform.Start(t)})
	}, append([]testd.Option{testd.WithConfig(testd.ReachLoopback)}, options...)...)
}

func (s *scene) try(settings obj) *testd.Reply {
	body := obj{"issuer": s.platform.URL}
	maps.Copy(body, settings)
	return s.owner.Post(s.machine.Path+"/trusts", body)
}

// trust adds one, and returns its path.
func (s *scene) trust(settings obj) string {
	return s.machine.Path + "/trusts/" + s.try(settings).Want(201).Str("id")
}

func (s *scene) exchange(claims obj) *testd.Reply {
	return s.Anon().Trusted(s.machine.ID, s.platform.Token(s.URL, claims))
}

// refused insists that the caller learns nothing, and that the admin learns the reason.
func (s *scene) refused(reply *testd.Reply, trust, reason string) {
	reply.Fails(400, "invalid_grant").Is("error_description", "No trust of that service account takes this token. Its admin can see why.")
	s.Flush()
	s.owner.Get(trust).Says(reason)
}

var pinned = obj{"subject": "job"}

func TestATrustTakesOnlyWhatItPins(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		trust := s.trust(obj{"claims": obj{"repository_id": 34}})
		for _, subject := range []string{"repo:acme/app:ref:refs/heads/main", "repo:acme@12/app@34:ref:refs/heads/main"} {
			s.exchange(obj{"sub": subject, "repository_id": "34", "aud": []string{"other", s.URL}}).Want(200)
		}
		for reason, change := range map[string]obj{
			`repository_id is \"35\"`: {"repository_id": "35"}, "no single value": {"repository_id": []string{"34"}},
			`aud is \"elsewhere\"`: {"aud": "elsewhere"}, `aud is \"a, b\"`: {"aud": []string{"a", "b"}}, `iss is \"other\"`: {"iss": "other"},
			"has expired": {"exp": time.Now().Add(-2 * time.Minute).Unix()}, "nbf": {"nbf": time.Now().Add(time.Hour).Unix()},
		} {
			claims := obj{"sub": "repo:acme/app:ref:refs/heads/main", "repository_id": "34"}
			maps.Copy(claims, change)
			s.refused(s.exchange(claims), trust, reason)
		}
		s.exchange(obj{"repository_id": "34", "exp": nil}).Want(400)
		s.exchange(obj{"repository_id": "34", "aud": "elsewhere", "AUD": s.URL}).Want(400)
		forged := testplatform.Start(t).Token(s.URL, obj{"iss": s.platform.URL, "repository_id": "34"})
		s.refused(s.Anon().Trusted(s.machine.ID, forged), trust, "has signed the token")
		unsigned := base64.RawURLEncoding.EncodeToString([]byte(`{"alg":"none"}`)) + "." + strings.Split(forged, ".")[1] + "."
		s.refused(s.Anon().Trusted(s.machine.ID, unsigned), trust, "is not a JWT")
		s.Anon().Trusted(s.owner.NewMachine("acme", "viewer").ID, s.platform.Token(s.URL, obj{"repository_id": "34"})).Fails(400, "invalid_grant")
	})
}

func TestAStrangerCannotPushTheReasonsOut(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		trust := s.trust(pinned)
		s.exchange(obj{"sub": "misspelt"})
		for i := range 12 {
			s.exchange(obj{"iss": fmt.Sprint("stranger", i)})
		}
		s.Flush()
		s.owner.Get(trust).Is("refusals.0.reason", `The token's iss is "stranger11".`).Is("refusals.1.reason", `The token's sub is "misspelt".`)
	})
}

func TestASubjectIsExactOrAPrefix(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		s.trust(obj{"subject": "exact"})
		s.trust(obj{"subject": "repo:acme/app:*"})
		for subject, status := range map[string]int{"exact": 200, "exactly": 400, "repo:acme/app:ref:x": 200, "repo:acme/apple:ref:x": 400, "": 400} {
			s.exchange(obj{"sub": subject}).Want(status)
		}
	})
}

func TestATrustHasToPinSomething(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		for _, subject := range []string{"", "*", "repo:*", "a*b"} {
			s.try(obj{"subject": subject}).Invalid("subject")
		}
		s.try(obj{"claims": obj{"iss": s.platform.URL}}).Invalid("claims")
		s.try(obj{"claims": obj{"ref": ""}}).Invalid("claims")
		// These are only stored, so GitHub is never asked.
		const gitHub = "https://token.actions.githubusercontent.com"
		s.try(obj{"issuer": gitHub, "claims": obj{"ref": "refs/heads/main"}}).Invalid("claims")
		s.try(obj{"issuer": gitHub, "subject": "repo:acme*"}).Invalid("claims")
		s.trust(obj{"issuer": gitHub, "subject": "repo:acme/*"})
		s.trust(obj{"issuer": gitHub, "claims": obj{"repository_id": "34"}})
		for _, issuer := range []string{"", s.URL, s.URL + "/", "kubernetes/serviceaccount"} {
			s.try(obj{"subject": "job", "issuer": issuer}).Invalid("issuer")
		}
		for _, keys := range [][]obj{{}, {{"kty": "oct", "k": "c2VjcmV0"}}} {
			s.try(obj{"subject": "job", "jwks": obj{"keys": keys}}).Invalid("jwks")
		}
		for range 18 {
			s.trust(pinned)
		}
		s.try(pinned).Fails(409, "limit_reached")
	})
}

func TestClustersWithOneIssuerStayApart(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		const issuer = "kubernetes/serviceaccount"
		pod := obj{"iss": issuer, "kubernetes.io": obj{"serviceaccount": obj{"uid": "u1"}}}
		settings := obj{"issuer": issuer, "jwks": s.platform.Keys(), "claims": obj{"/kubernetes.io/serviceaccount/uid": "u1"}}
		trust, other := s.trust(settings), testplatform.Start(t)
		settings["jwks"] = other.Keys()
		s.owner.Post(s.owner.NewMachine("acme", "viewer").Path+"/trusts", settings).Want(201)

		s.refused(s.Anon().Trusted(s.machine.ID, other.Token(s.URL, pod)), trust, "None of the trust's keys")
		token := s.platform.Token(s.URL, pod)
		for range 3 {
			s.Anon().Trusted(s.machine.ID, token).Want(200)
			s.Clock.Advance(20 * time.Minute)
		}
	})
}

func TestATrustBehavesAsAKeyDoes(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		const read = "net.example.ping.read"
		trust := s.trust(obj{"subject": "job", "permissions": []string{read}, "allowed_cidrs": []string{"192.0.2.0/24"}, "expires_at": s.Clock.In(10 * time.Minute)})
		id, token := path.Base(trust), s.platform.Token(s.URL, obj{"sub": "job"})
		exchange := func() *testd.Reply { return s.Anon().From("192.0.2.1").Trusted(s.machine.ID, token) }
		s.Anon().Trusted(s.machine.ID, token).Fails(400, "invalid_grant").Says("allow list")
		job := exchange().Is("permissions", []string{read}).Is("refresh_token", nil).Client()
		if claims := job.Claims(); claims["key"] != id || claims["sub"] != s.machine.ID {
			t.Errorf("the token has %v", claims)
		}
		s.Flush()
		s.owner.Get(trust).Is("last_address", "192.0.2.1")

		// Neither passes for the other.
		s.owner.Get(s.machine.Path+"/keys").Is("items.1", nil)
		s.owner.Delete(s.machine.Path + "/keys/" + id).Want(404)
		s.owner.Delete(s.machine.Path + "/trusts/" + s.machine.KeyID).Want(404)

		s.owner.Patch(s.machine.Path, obj{"status": "disabled"}).Want(200)
		exchange().Fails(400, "invalid_grant")
		s.owner.Patch(s.machine.Path, obj{"status": "active"}).Want(200)
		job = exchange().Client()
		s.owner.Delete(trust).Want(204)
		job.Post("/v1/check", obj{"permission": read}).Fails(401, "token_revoked")
		exchange().Fails(400, "invalid_grant")
		s.owner.Get("/v1/tenants/acme/audit?action=trust").Is("items.0.action", "trust.deleted").Is("items.1.new.subject", "job")

		s.trust(obj{"subject": "job", "expires_at": s.Clock.In(time.Minute)})
		s.Clock.Advance(2 * time.Minute)
		exchange().Fails(400, "invalid_grant").Says("has expired")
	})
}

func TestMakingATrustNeedsWhatMakingAKeyDoes(t *testing.T) {
	each(t, func(_ *testing.T, s *scene) {
		body := obj{"issuer": s.platform.URL, "subject": "job"}
		s.owner.Post(s.Admin().NewMachine("acme", "admin").Path+"/trusts", body).Fails(403, "not_delegable")
		itself := s.owner.NewMachine("acme", "owner")
		s.Anon().Exchange(itself.Key).Client().Post(itself.Path+"/trusts", body).Fails(403, "limited_token")
		lent := s.owner.NewMember("acme", "lent@example.com", "viewer")
		s.owner.Post("/v1/tenants/acme/members/"+lent.ID+"/grants", obj{"role": "owner", "expires_at": s.Clock.In(time.Hour)}).Want(201)
		lent.Refresh().Client().Post(s.machine.Path+"/trusts", body).Fails(403, "beyond_own_grant")
	})
}

func TestAnIssuersKeysAreFetchedAtABoundedRate(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		trust, job := s.trust(pinned), obj{"sub": "job"}
		s.exchange(job).Want(200)
		s.platform.Rotate()
		s.exchange(job).Want(200)
		stranger, began := testplatform.Start(t), s.Clock.Now()
		for range 30 {
			stranger.Rotate()
			s.Anon().Trusted(s.machine.ID, stranger.Token(s.URL, obj{"iss": s.platform.URL, "sub": "job"})).Want(400)
		}
		if got, most := s.platform.Fetches.Load(), 3+int64(s.Clock.Now().Sub(began)/(10*time.Second)); got > most {
			t.Errorf("the keys were fetched %d times", got)
		}

		s.platform.Close()
		s.Clock.Advance(30 * time.Minute)
		s.exchange(job).Want(200)
		s.Clock.Advance(time.Hour)
		s.owner = s.owner.Refresh().Client()
		s.refused(s.exchange(job), trust, "cannot be fetched")
	})
}

func TestAnIssuerAtAPrivateAddressIsNotAsked(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		trust := s.trust(pinned)
		s.refused(s.exchange(obj{"sub": "job"}), trust, "outbound.allowed_cidrs")
		if s.platform.Fetches.Load() > 0 {
			t.Error("the issuer was asked")
		}
	}, testd.WithConfig(func(c *config.Config) { c.Outbound.AllowedCIDRs = nil }))
}

func TestAWarmExchangeNeedsNeitherTheDatabaseNorTheIssuer(t *testing.T) {
	each(t, func(t *testing.T, s *scene) {
		s.trust(pinned)
		s.exchange(obj{"sub": "job"}).Want(200)
		s.platform.Close()
		// Reading any of these would now fail.
		for _, table := range []string{"api_keys", "accounts", "throttles"} {
			if err := s.Daemon.DB.Write(t.Context()).Exec("ALTER TABLE " + table + " RENAME TO gone_" + table).Error; err != nil {
				t.Fatal(err)
			}
		}
		s.exchange(obj{"sub": "job"}).Want(200)
	})
}
