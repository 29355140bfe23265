package link_test

import (
	"context"
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"time"

	"github.com/rolecall/rolecall/pkg/link"
)

// call sends a request, and prints the status of the answer.
func call(client *http.Client, method, url string) {
	response, err := client.Do(must(http.NewRequestWithContext(context.Background(), method, url, nil)))
	if err != nil {
		panic(err)
	}
	defer response.Body.Close()
	fmt.Println(method, response.StatusCode)
}

func Example() {
	key := must(link.ParseKey(link.HS256, strings.Repeat("0f", 32))) // Make yours with: openssl rand -hex 32

	// The billing server lets the shop read bills.
	peers := map[string]*link.Peer{"shop": {Keys: []link.Key{key}, Scopes: []string{"bills.read"}}}
	receiver := must(link.NewReceiver(link.ReceiverConfig{
		App:    "billing",
		Lookup: func(_ context.Context, app string) (*link.Peer, error) { return peers[app], nil },
	}))
	bills := http.HandlerFunc(func(_ http.ResponseWriter, r *http.Request) {
		caller := link.FromContext(r.Context())
		fmt.Printf("%s asks for user %q by %s\n", caller.App, caller.User, caller.Mode)
	})
	mux := http.NewServeMux()
	mux.Handle("GET /bills", receiver.Require("bills.read")(bills))
	mux.Handle("POST /bills", receiver.Require("bills.write")(bills))
	billing := httptest.NewServer(mux)
	defer billing.Close()

	// The shop calls it.
	sender := must(link.NewSender(link.SenderConfig{App: "shop", To: "billing", ToURL: billing.URL, Key: key}))
	call(sender.Client(), "GET", billing.URL+"/bills")
	call(sender.ForUser("42").WithMode(link.Token).Client(), "GET", billing.URL+"/bills")
	call(sender.Client(), "POST", billing.URL+"/bills")
	call(billing.Client(), "GET", billing.URL+"/bills")
	// Output:
	// shop asks for user "" by Signature
	// GET 200
	// shop asks for user "42" by Link
	// GET 200
	// POST 403
	// GET 401
}

func ExampleKey_Until() {
	retired := must(link.ParseKey(link.HS256, strings.Repeat("01", 32)))
	outgoing := must(link.ParseKey(link.HS256, strings.Repeat("02", 32)))
	current := must(link.ParseKey(link.HS256, strings.Repeat("03", 32)))

	shop := &link.Peer{Keys: []link.Key{current, outgoing.Until(time.Now().Add(time.Hour)), retired.Until(time.Now().Add(-time.Hour))}}
	receiver := must(link.NewReceiver(link.ReceiverConfig{
		App: "billing",
		Lookup: func(_ context.Context, app string) (*link.Peer, error) {
			return map[string]*link.Peer{"shop": shop}[app], nil
		},
	}))
	billing := httptest.NewServer(receiver.Require()(http.HandlerFunc(func(http.ResponseWriter, *http.Request) {})))
	defer billing.Close()

	for _, key := range []link.Key{current, outgoing, retired} {
		sender := must(link.NewSender(link.SenderConfig{App: "shop", To: "billing", ToURL: billing.URL, Key: key}))
		call(sender.Client(), "GET", billing.URL)
	}
	// Output:
	// GET 200
	// GET 200
	// GET 401
}
