package link_test

import (
	"encoding/hex"
	"io"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/link"
)

func TestSenderRefusesWhatItMustNotSign(t *testing.T) {
	p := newPair(t)
	s := p.sender(link.Token)
	for target, sender := range map[string]*link.Sender{
		"https://payroll.example.com/":             s,
		"http://billing.example.com/":              s,
		"https://billing.example.com/empty-user":   s.ForUser(""),
		"https://billing.example.com/two-users":    s.ForUser("pat\nsam"),
		"https://billing.example.com/unknown-mode": s.WithMode("Basic"),
	} {
		response, err := sender.RoundTrip(must(http.NewRequestWithContext(t.Context(), "GET", target, nil)))
		if err == nil {
			_ = response.Body.Close()
			t.Errorf("%s was sent", target)
		}
	}
}

func TestSenderNeedsAWholeConfig(t *testing.T) {
	for name, change := range map[string]func(*link.SenderConfig){
		"slug":       func(c *link.SenderConfig) { c.App = "shop,Token=x" },
		"receiver":   func(c *link.SenderConfig) { c.To = "" },
		"URL":        func(c *link.SenderConfig) { c.ToURL = "billing.example.com" },
		"key":        func(c *link.SenderConfig) { c.Key = link.Key{} },
		"public key": func(c *link.SenderConfig) { c.Key = must(link.ParseKey(link.EdDSA, hex.EncodeToString(edKey[32:]))) },
		"mode":       func(c *link.SenderConfig) { c.Mode = "Basic" },
		"header":     func(c *link.SenderConfig) { c.Headers = []string{"Authorization"} },
	} {
		config := newPair(t).sending
		change(&config)
		if _, err := link.NewSender(config); err == nil {
			t.Errorf("a bad %s was taken", name)
		}
	}
}

func TestRedirectIsSignedAnewAndTheCallersRequestIsLeftAlone(t *testing.T) {
	p := newPair(t)
	mux := http.NewServeMux()
	mux.Handle("/old", http.RedirectHandler("/new/é?q=a%20b", http.StatusTemporaryRedirect))
	mux.HandleFunc("/new/", func(w http.ResponseWriter, r *http.Request) {
		_, _ = io.WriteString(w, link.FromContext(r.Context()).User+"|"+readAll(r.Body))
	})
	server := httptest.NewServer(p.receiver.Require("read")(mux))
	defer server.Close()
	p.sending.ToURL, p.sending.Transport = server.URL, server.Client().Transport

	for _, mode := range modes {
		r := must(http.NewRequestWithContext(t.Context(), "POST", server.URL+"/old", strings.NewReader("ten euros")))
		r.Header.Set("Link-User", "passed-on")
		response, err := p.sender(mode).Client().Do(r)
		if err != nil {
			t.Fatal(err)
		}
		if got := readAll(response.Body); got != "|ten euros" || len(r.Header) != 1 {
			t.Errorf("got %q, and the request now has %v", got, r.Header)
		}
		_ = response.Body.Close()
	}
}
