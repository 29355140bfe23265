package services

import (
	"fmt"
	"math/rand/v2"
	"net/http/httptest"
	"net/url"
	"slices"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/guard"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

// dice makes a policy, holders and questions from a seed.
type dice struct{ *rand.Rand }

func (d dice) one(of ...string) string { return of[d.IntN(len(of))] }

func (d dice) some(of ...string) []string {
	return append(slices.DeleteFunc(slices.Clone(of), func(string) bool { return d.IntN(3) == 0 }), d.one(of...))
}

var (
	plain   = []string{"x.a.read", "x.a.write", "x.b.read", "x.b.write", "x.c"}
	limits  = append([]string{"x.a.*", "x.book"}, plain...)
	methods = []string{"GET", "POST", "DELETE"}
)

func (d dice) policy() string {
	var permissions, roles strings.Builder
	for _, name := range plain {
		fmt.Fprintf(&permissions, "  %s: {%s rules: [{methods: [%s], path: %q, %s}]}\n", name,
			d.one("", "", "audience: one,", "audience: two,"), strings.Join(d.some(methods...), ","),
			d.one("/a", "/a(/.*)?", "/[ab]/[^/]+", "/t/{{tenant_slug}}", "/.*"),
			d.one("", "", "account: user", "account: service", "media_types: [text/plain]", "except: /a/secret"))
	}
	permissions.WriteString(`  x.book: {params: {id: "[a-z ]+"}, rules: [{methods: [GET], path: "/books/{{id}}"}]}`)
	roles.WriteString("  borrower: {permissions: [x.book]}\n")
	for i := range 3 {
		fmt.Fprintf(&roles, "  r%d: {includes: [%s], permissions: [%s, %s]}\n", i,
			d.one("", []string{"viewer", "r0", "r1"}[i]), d.one(plain...), d.one("x.a.*", "x.b.*", "x.c"))
	}
	return strings.Replace(starterWith(permissions.String(), roles.String()), "[net.example.*,", "[x.*,", 1)
}

// holder is a token, and what explain needs to know of where it came from.
type holder struct {
	*testd.Client
	tenant, key string
}

func (d dice) holder(s *stage, tenant string, user bool) holder {
	in := "/v1/tenants/" + tenant
	s.admin.Post("/v1/tenants", obj{"slug": tenant, "ceiling": [][]string{nil, d.some(limits...)}[d.IntN(2)]}).Want(201)
	s.admin.Post(in+"/roles", obj{"name": "own", "permissions": d.some(plain...)}).Want(201)
	roles := []string{d.one("r0", "r1", "r2", "custom:own")}
	lend := func(id string) {
		s.admin.NewGroup(tenant, "Team", []string{d.one("r0", "r1", "custom:own")}, id)
		s.admin.Post(in+"/members/"+id+"/grants", obj{"role": "borrower", "params": obj{"id": d.one("dune", "war and peace")}}).Want(201)
	}
	if user {
		member := s.admin.NewMember(tenant, tenant+"@example.com", roles...)
		lend(member.ID)
		return holder{Client: member.Refresh().Client(), tenant: tenant}
	}
	machine := s.admin.NewMachine(tenant, roles...)
	lend(machine.ID)
	key := s.admin.Post(machine.Path+"/keys", obj{"permissions": [][]string{nil, d.some(limits...)}[d.IntN(2)]}).Want(201)
	return holder{s.Anon().Exchange(key.Str("key")).Client(), tenant, key.Str("id")}
}

// question is a request, with a permission if it is not to be judged by rules.
type question struct{ permission, method, path, mediaType, audience, tenant string }

func (d dice) request(h holder) question {
	return question{
		method: d.one("GET", "GET", "POST", "DELETE"), mediaType: d.one("", "text/plain", "application/json"), audience: d.one("one", "two"),
		tenant: d.one(h.tenant, h.tenant, h.tenant, "system"),
		path: d.one("/a", "/a?next=/b", "/a/1", "/a/secret", "/b/1", "/b/1/2", "/b/../a", "/t/"+h.tenant, "/t/other",
			"/books/dune", "/books/war%20and%20peace"),
	}
}

// ask returns the answer of each judge.
func (s *stage) ask(h holder, q question) map[string]bool {
	request := httptest.NewRequestWithContext(s.tb.Context(), "GET", "/", nil)
	body, query := obj{"tenant": q.tenant}, url.Values{"tenant": {q.tenant}}
	answers, gateway, requirement := map[string]bool{}, h.Client, guard.All(q.permission)
	if q.permission != "" {
		body["permission"], query["permission"] = q.permission, []string{q.permission}
		explain := "/v1/tenants/" + h.tenant + "/members/" + h.ID + "/explain?" + testd.Form("permission", q.permission, "key", h.key).Encode()
		if h.key == "" && h.Claims()["acr"] == "urn:rolecall:acr:mfa" {
			explain += "&mfa"
		}
		answers["explain"] = s.admin.Get(explain).Want(200).Value("allowed") == true
		// These two know no key and no missing factor, and holders takes a bare name for any values.
		if h.key == "" && h.Claims()["step_up"] == nil && q.permission != "x.book" {
			listed := s.admin.Get("/v1/tenants/"+h.tenant+"/members/"+h.ID+"/permissions?limit=200").Each("items", "permission")
			holders := s.admin.Get("/v1/tenants/"+h.tenant+"/holders?"+testd.Form("permission", q.permission).Encode()).Each("items", "id")
			answers["permissions"], answers["holders"] = slices.Contains(listed, q.permission), slices.Contains(holders, h.ID)
		}
	} else {
		body["method"], body["path"], body["media_type"], body["audience"] = q.method, q.path, q.mediaType, q.audience
		query.Set("audience", q.audience)
		header := map[bool]string{true: "Content-Type", false: "Accept"}[q.method == "POST"]
		gateway = gateway.With("X-Forwarded-Method", q.method).With("X-Forwarded-Uri", q.path).With(header, q.mediaType)
		request, requirement = httptest.NewRequestWithContext(s.tb.Context(), q.method, q.path, nil), guard.Rules(q.audience)
		request.Header.Set(header, q.mediaType)
	}
	request.Header.Set("Authorization", "Bearer "+h.Token)
	request.SetPathValue("tenant", q.tenant)
	_, err := s.guard.Authorize(request, guard.TenantFromPath("tenant"), requirement)
	answers["guard"] = err == nil
	answers["check"] = h.Post("/v1/check", body).Want(200).Value("allowed") == true
	answers["forward-auth"] = gateway.Get("/v1/forward-auth?"+query.Encode()).Status == 200
	return answers
}

func (s *stage) wantAgreement(seed uint64, outcomes map[[2]bool]int) {
	d := dice{rand.New(rand.NewPCG(seed, 0))}
	source := d.policy()
	s.Reload(source)
	s.admin = s.admin.Refresh().Client()
	s.settle()
	for i := range 3 {
		h := d.holder(s, fmt.Sprintf("seed%d-%d", seed, i), i == 0)
		var questions []question
		for _, p := range append([]string{"x.book", "x.book;id=dune", "x.book;id=war%20and%20peace", "x.unknown", "x.a.*"}, plain...) {
			questions = append(questions, question{permission: p, tenant: h.tenant}, d.request(h), d.request(h))
		}
		for _, q := range questions {
			answers := s.ask(h, q)
			outcomes[[2]bool{q.permission == "", answers["check"]}]++
			for _, answer := range answers {
				if answer != answers["check"] {
					s.tb.Fatalf("seed %d: for %+v the answers are %v\nclaims: %v\n%s", seed, q, answers, h.Claims(), source)
				}
			}
		}
	}
}

func TestGuardCheckForwardAuthAndExplainAgree(t *testing.T) {
	t.Parallel()
	for format, first := range map[string]uint64{"list": 0, "bits": 100} {
		t.Run(format, func(t *testing.T) {
			testd.Each(t, func(t *testing.T, w *testd.World) {
				s, outcomes := newStage(t, w), map[[2]bool]int{}
				for seed := range uint64(3) {
					s.wantAgreement(first+seed, outcomes)
				}
				if len(outcomes) < 4 {
					t.Errorf("permissions and rules were not each both allowed and denied: %v", outcomes)
				}
			}, withFormat(format))
		})
	}
}
