package guardtest_test

import (
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/guard"
	"github.com/rolecall/rolecall/pkg/guard/guardtest"
)

func TestMintedTokensAreJudgedLikeRealOnes(t *testing.T) {
	issuer, other := guardtest.NewIssuer(), guardtest.NewIssuer()
	t.Cleanup(issuer.Close)
	t.Cleanup(other.Close)
	g, err := guard.New(issuer.Config())
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(g.Close)

	c, err := g.Verify(t.Context(), issuer.Mint(guardtest.Token{Subject: "robot", Service: true, TenantSlug: "acme"}))
	if err != nil || c.Subject != "robot" || c.Account != "service" || c.Tenant != "acme-id" {
		t.Errorf("Verify = %+v, %v", c, err)
	}
	for name, token := range map[string]string{
		"expired":              issuer.Mint(guardtest.Token{ExpiresAt: time.Now().Add(-time.Minute)}),
		"for another audience": issuer.Mint(guardtest.Token{Audience: "billing"}),
		"of another issuer":    other.Mint(guardtest.Token{}),
	} {
		if _, err := g.Verify(t.Context(), token); err == nil {
			t.Errorf("a token that is %s was accepted", name)
		}
	}
}

func TestAnInvalidRulePanics(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("the rule was accepted")
		}
	}()
	guardtest.NewIssuer(guardtest.Rule{Permission: "read", Path: "/{{undeclared}}"}).Close()
}
