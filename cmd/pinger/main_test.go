package main

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/guard/guardtest"
)

// startPinger runs the command on a free port, and returns the URL of its pings.
func startPinger(t *testing.T, issuer *guardtest.Issuer) string {
	t.Helper()
	log, stderr := io.Pipe()
	done := make(chan error, 1)
	go func() {
		config := issuer.Config()
		done <- run(t.Context(), []string{"-listen", "127.0.0.1:0", "-issuer", config.Issuer}, config.APIKey, stderr)
		_ = stderr.Close()
	}()
	t.Cleanup(func() {
		if err := <-done; err != nil {
			t.Error(err)
		}
	})
	line, err := bufio.NewReader(log).ReadString('\n')
	_, address, found := strings.Cut(strings.TrimSpace(line), "address=")
	_ = log.Close()
	if err != nil || !found {
		t.Fatalf("the first log line is %q, %v", line, err)
	}
	return "http://" + address + "/v1/pings"
}

func call(t *testing.T, method, url, token string) (status int, body string) {
	t.Helper()
	request, err := http.NewRequestWithContext(t.Context(), method, url, nil)
	if err != nil {
		t.Fatal(err)
	}
	request.Header.Set("Authorization", "Bearer "+token)
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		t.Fatal(err)
	}
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	if err != nil {
		t.Fatal(err)
	}
	return response.StatusCode, string(data)
}

func TestEachMethodNeedsItsPermissionAndKeepsToItsTenant(t *testing.T) {
	issuer := guardtest.NewIssuer()
	t.Cleanup(issuer.Close)
	url := startPinger(t, issuer)
	token := func(tenant, verb string) string {
		return issuer.Mint(guardtest.Token{Subject: "pat", TenantSlug: tenant, Permissions: []string{"net.example.ping." + verb}})
	}
	const none, one = `"items":[]`, `"items":[{"id":1,"by":"pat"`
	for i, step := range []struct {
		method, token string
		status        int
		body          string
	}{
		{"GET", "forged", 401, "invalid_token"},
		{"GET", token("acme", "create"), 403, "net.example.ping.read"},
		{"POST", token("acme", "read"), 403, "net.example.ping.create"},
		{"POST", token("acme", "create"), 201, `"id":1`},
		{"GET", token("globex", "read"), 200, none},
		{"DELETE", token("globex", "delete"), 204, ""},
		{"DELETE", token("acme", "read"), 403, "net.example.ping.delete"},
		{"GET", token("acme", "read"), 200, one},
		{"DELETE", token("acme", "delete"), 204, ""},
		{"GET", token("acme", "read"), 200, none},
	} {
		if status, body := call(t, step.method, url, step.token); status != step.status || !strings.Contains(body, step.body) {
			t.Errorf("step %d: got %d %s, want %d %s", i+1, status, body, step.status, step.body)
		}
	}
}

func TestBadArgumentsAreRefused(t *testing.T) {
	for _, args := range [][]string{{"-issuer", "nonsense"}, {"-port", "1"}, {"serve"}} {
		if err := run(context.Background(), args, "", io.Discard); err == nil {
			t.Errorf("%v was accepted", args)
		}
	}
}

func TestMemoryIsBounded(t *testing.T) {
	p := newPings()
	for i := range maxTenants + 1 {
		p.add(fmt.Sprint("tenant ", i), ping{At: time.Unix(int64(i), 0)})
	}
	for range maxPings {
		p.add("tenant 1", ping{})
	}
	kept := p.byTenant["tenant 1"]
	if len(p.byTenant) != maxTenants || p.byTenant["tenant 0"] != nil || len(kept) != maxPings || kept[0].ID != 2 {
		t.Errorf("%d tenants, one with %d pings from id %d", len(p.byTenant), len(kept), kept[0].ID)
	}
}
