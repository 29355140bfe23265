package guard_test

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"

	"github.com/rolecall/rolecall/pkg/guard"
	"github.com/rolecall/rolecall/pkg/guard/guardtest"
)

// call sends a request with a token, and prints the status of the answer.
func call(service http.Handler, method, target, token string) {
	r, w := httptest.NewRequestWithContext(context.Background(), method, target, nil), httptest.NewRecorder()
	r.Header.Set("Authorization", "Bearer "+token)
	service.ServeHTTP(w, r)
	fmt.Println(method, target, w.Code)
}

func Example() {
	issuer := guardtest.NewIssuer() // It stands in for the daemon.
	defer issuer.Close()
	g, err := guard.New(issuer.Config())
	if err != nil {
		panic(err)
	}
	defer g.Close()

	pings := http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		fmt.Println("serving", guard.FromContext(r.Context()).Email)
	})
	tenant := guard.TenantFromPath("tenant")
	mux := http.NewServeMux()
	mux.Handle("GET /{tenant}/pings", g.Require(tenant, guard.All("net.example.ping.read"))(pings))
	mux.Handle("POST /{tenant}/pings", g.Require(tenant, guard.All("net.example.ping.create"))(pings))

	token := issuer.Mint(guardtest.Token{
		Email: "pat@example.com", TenantSlug: "acme", Permissions: []string{"net.example.ping.read"},
	})
	call(mux, "GET", "/acme/pings", token)
	call(mux, "POST", "/acme/pings", token)
	call(mux, "GET", "/globex/pings", token)
	call(mux, "GET", "/acme/pings", "forged")
	// Output:
	// serving pat@example.com
	// GET /acme/pings 200
	// POST /acme/pings 403
	// GET /globex/pings 403
	// GET /acme/pings 401
}

func ExampleRules() {
	issuer := guardtest.NewIssuer(guardtest.Rule{
		Permission: "net.example.books.borrow", Audience: "library", Params: map[string]string{"book": "[a-z]+"},
		Methods: []string{"GET"}, Path: "/books/{{book}}(/.*)?", Except: "/books/[^/]+/admin",
	})
	defer issuer.Close()
	g, err := guard.New(issuer.Config())
	if err != nil {
		panic(err)
	}
	defer g.Close()

	library := http.HandlerFunc(func(http.ResponseWriter, *http.Request) {})
	service := g.Require(guard.TenantFromToken(), guard.Rules("library"))(library)

	token := issuer.Mint(guardtest.Token{Permissions: []string{"net.example.books.borrow;book=dune"}})
	for _, path := range []string{"/books/dune/1", "/books/dune/admin", "/books/emma"} {
		call(service, "GET", path, token)
	}
	// Output:
	// GET /books/dune/1 200
	// GET /books/dune/admin 403
	// GET /books/emma 403
}

func ExampleGuard_Verify() {
	issuer := guardtest.NewIssuer()
	defer issuer.Close()
	g, err := guard.New(issuer.Config())
	if err != nil {
		panic(err)
	}
	defer g.Close()

	token := issuer.Mint(guardtest.Token{TenantSlug: "acme", Permissions: []string{"net.example.books.borrow;book=dune"}})
	claims, err := g.Verify(context.Background(), token)
	if err != nil {
		panic(err)
	}
	fmt.Println(claims.InTenant("acme"), claims.HasWith("net.example.books.borrow", map[string]string{"book": "dune"}))
	// Output: true true
}
