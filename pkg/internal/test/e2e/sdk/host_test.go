package sdk

import (
	"bytes"
	"encoding/json"
	"io"
	"net/http"
	"testing"
)

// host is a service with one guard, which a test can replace. Each language has one, with these routes:
//
//	POST /control/setup           makes a guard and its route from "config" and "route", as in a case
//	POST /control/clock           stops the guard's clock at some seconds since 1970
//	POST /control/ready           waits some seconds for the guard to be ready
//	GET  /tenants/{tenant}/pings  answers with the claims that the guard has given it
//
// It also serves the guard's metadata. A control route answers 204, or 409 with the guard's error.
type host struct{ url string }

const pings = "/tenants/acme/pings"

type reply struct {
	status int
	header http.Header
	body   string
}

func (h host) send(tb testing.TB, method, path string, body []byte, authorization ...string) reply {
	tb.Helper()
	request, err := http.NewRequestWithContext(tb.Context(), method, h.url+path, bytes.NewReader(body))
	must(tb, err)
	request.Header["Authorization"] = authorization
	// A connection that is kept could be closed as idle just when it is used again.
	request.Close = true
	response, err := http.DefaultClient.Do(request)
	must(tb, err)
	defer response.Body.Close()
	text, err := io.ReadAll(response.Body)
	must(tb, err)
	return reply{response.StatusCode, response.Header, string(text)}
}

// control returns the guard's error, or "".
func (h host) control(tb testing.TB, action string, value any) string {
	tb.Helper()
	body, err := json.Marshal(value)
	must(tb, err)
	got := h.send(tb, http.MethodPost, "/control/"+action, body)
	if got.status != http.StatusNoContent && got.status != http.StatusConflict {
		tb.Fatalf("%s: %+v", action, got)
	}
	return got.body
}

func (h host) do(tb testing.TB, action string, value any) {
	tb.Helper()
	if failure := h.control(tb, action, value); failure != "" {
		tb.Fatalf("%s: %s", action, failure)
	}
}

// verdict returns "ok", or the code with which a request is refused.
func (h host) verdict(tb testing.TB, method, path, token string) string {
	tb.Helper()
	got := h.send(tb, method, path, nil, "Bearer "+token)
	if got.status == http.StatusOK {
		return "ok"
	}
	var problem struct{ Code string }
	if err := json.Unmarshal([]byte(got.body), &problem); err != nil {
		tb.Fatalf("%s %s: %+v", method, path, got)
	}
	return problem.Code
}
