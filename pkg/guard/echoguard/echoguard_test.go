package echoguard_test

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/labstack/echo/v4"

	"github.com/rolecall/rolecall/pkg/guard"
	"github.com/rolecall/rolecall/pkg/guard/echoguard"
	"github.com/rolecall/rolecall/pkg/guard/guardtest"
)

func get(e *echo.Echo, target, token string) *httptest.ResponseRecorder {
	r, w := httptest.NewRequestWithContext(context.Background(), http.MethodGet, target, nil), httptest.NewRecorder()
	r.Header.Set("Authorization", "Bearer "+token)
	e.ServeHTTP(w, r)
	return w
}

func greet(c echo.Context) error {
	return c.String(http.StatusOK, "Hello "+echoguard.Claims(c).Name)
}

func ExampleRequire() {
	issuer := guardtest.NewIssuer() // It stands in for the daemon.
	defer issuer.Close()
	g, err := guard.New(issuer.Config())
	if err != nil {
		panic(err)
	}
	defer g.Close()

	e := echo.New()
	e.GET("/:tenant/pings", greet, echoguard.Require(g, guard.TenantFromPath("tenant"), guard.All("net.example.ping.read")))

	token := issuer.Mint(guardtest.Token{Name: "Pat", TenantSlug: "acme", Permissions: []string{"net.example.ping.read"}})
	fmt.Println(get(e, "/acme/pings", token).Body)
	fmt.Println(get(e, "/globex/pings", token).Body)
	// Output:
	// Hello Pat
	// {"message":"the token is not for the tenant of this resource"}
}

func TestParametersAreDecodedOnceAndRefusalsCarryTheirChallenge(t *testing.T) {
	issuer := guardtest.NewIssuer()
	defer issuer.Close()
	g, err := guard.New(issuer.Config())
	if err != nil {
		t.Fatal(err)
	}
	defer g.Close()
	e := echo.New()
	e.GET("/books/:book", greet, echoguard.Require(g, guard.TenantFromToken(), guard.WithPathParams("borrow", "book")))

	token := issuer.Mint(guardtest.Token{Permissions: []string{"borrow;book=a%2Fb", "borrow;book=war%20and%20peace"}})
	for _, test := range []struct {
		target, token string
		status        int
		challenge     string
	}{
		{"/books/a%2Fb", token, 200, ""},
		{"/books/war%20and%20peace", token, 200, ""},
		{"/books/a%252Fb", token, 403, "insufficient_scope"},
		{"/books/a%2Fb", "forged", 401, "invalid_token"},
	} {
		got := get(e, test.target, test.token)
		if got.Code != test.status || !strings.Contains(got.Header().Get("WWW-Authenticate"), test.challenge) {
			t.Errorf("%s: got %d %v, want %d", test.target, got.Code, got.Header(), test.status)
		}
	}
}
