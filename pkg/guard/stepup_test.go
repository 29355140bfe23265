package guard_test

import (
	"errors"
	"net/http"
	"net/http/httptest"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/guard"
	"github.com/rolecall/rolecall/pkg/guard/guardtest"
)

func TestGuardAsksForAnotherSignInOnlyIfThatWouldHelp(t *testing.T) {
	issuer := guardtest.NewIssuer(guardtest.Rule{Permission: "refund", Methods: []string{"POST"}, Path: "/refunds"})
	t.Cleanup(issuer.Close)
	g, err := guard.New(issuer.Config())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(g.Close)

	const factor, recent = `401 acr_values="urn:rolecall:acr:mfa"`, ` max_age="300"`
	type needs = []guard.Requirement
	withheld, old := guardtest.Token{StepUp: []string{"refund"}}, guardtest.Token{AuthTime: time.Now().Add(-20 * time.Minute)}
	fiveMinutes := guard.MaxAge(5 * time.Minute)
	unreached := guard.Func(func(*http.Request, *guard.Claims) bool { panic("a refused request reached the service's code") })
	for name, c := range map[string]struct {
		token guardtest.Token
		needs needs
		want  string
	}{
		"withheld from All":       {withheld, needs{guard.All("refund")}, factor},
		"withheld from Any":       {withheld, needs{guard.Any("refund", "other")}, factor},
		"withheld from Rules":     {withheld, needs{guard.Rules("shop")}, factor},
		"another is lacking":      {withheld, needs{guard.All("refund"), guard.All("other")}, "403"},
		"never held":              {guardtest.Token{}, needs{guard.All("refund")}, "403"},
		"own code comes later":    {withheld, needs{guard.All("refund"), unreached}, factor},
		"password":                {guardtest.Token{}, needs{guard.MFA()}, factor},
		"second factor":           {guardtest.Token{MFA: true}, needs{guard.MFA(), fiveMinutes}, "200"},
		"old sign-in":             {old, needs{guard.MaxAge(time.Hour / 4), fiveMinutes}, "401" + recent},
		"both in one challenge":   {old, needs{fiveMinutes, guard.MFA()}, factor + recent},
		"service account is free": {guardtest.Token{Service: true}, needs{guard.MFA(), fiveMinutes}, "200"},
	} {
		t.Run(name, func(t *testing.T) {
			r := httptest.NewRequestWithContext(t.Context(), "POST", "/refunds", nil)
			r.Header.Set("Authorization", "Bearer "+issuer.Mint(c.token))
			_, err := g.Authorize(r, guard.TenantFromToken(), c.needs...)
			if got := stepUpAnswer(err); got != c.want {
				t.Errorf("got %s, want %s: %v", got, c.want, err)
			}
		})
	}
}

func stepUpAnswer(err error) string {
	refusal, refused := errors.AsType[*guard.Error](err)
	switch {
	case !refused:
		return "200"
	case refusal.Status == 401 && strings.Contains(refusal.Challenge, `error="insufficient_user_authentication"`):
		return "401 " + strings.Join(regexp.MustCompile(`(acr_values|max_age)="[^"]*"`).FindAllString(refusal.Challenge, -1), " ")
	case refusal.Status == 403:
		return "403"
	}
	return refusal.Code
}
