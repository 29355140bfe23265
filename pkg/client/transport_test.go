package client_test

import (
	"fmt"
	"io"
	"net/http"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/client"
)

// post returns the answer's status and body.
func (f *fixture) post(url string, body io.Reader) string {
	f.t.Helper()
	request, err := http.NewRequestWithContext(f.t.Context(), http.MethodPost, url, body)
	if err != nil {
		f.t.Fatal(err)
	}
	response, err := f.Client().Do(request)
	if err != nil {
		return err.Error()
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	if err != nil || len(request.Header) > 0 {
		f.t.Fatalf("read: %v; the caller's request now has %v", err, request.Header)
	}
	return fmt.Sprint(response.StatusCode, " ", string(answer))
}

// echoing answers with the Authorization header and the body, and with 401 to the given tokens.
func echoing(refused ...string) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		body, _ := io.ReadAll(r.Body)
		for _, token := range refused {
			if r.Header.Get("Authorization") == "Bearer "+token {
				w.WriteHeader(http.StatusUnauthorized)
			}
		}
		fmt.Fprintf(w, "[%s] %s", r.Header.Get("Authorization"), body)
	}
}

func TestA401IsRetriedOnceWithANewToken(t *testing.T) {
	for name, test := range map[string]struct {
		refused []string
		body    io.Reader
		want    string
		next    int64
	}{
		"no refusal":              {nil, strings.NewReader("ping"), "200 [Bearer t1] ping", 1},
		"no body":                 {[]string{"t1"}, nil, "200 [Bearer t2] ", 2},
		"a body that rewinds":     {[]string{"t1"}, strings.NewReader("ping"), "200 [Bearer t2] ping", 2},
		"a body that is a stream": {[]string{"t1"}, io.MultiReader(strings.NewReader("ping")), "401 [Bearer t1] ping", 2},
		"a second refusal":        {[]string{"t1", "t2"}, nil, "401 [Bearer t2] ", 3},
	} {
		t.Run(name, func(t *testing.T) {
			f := newFixture(t, 900, client.Config{APIKey: key})
			if got := f.post(serve(t, echoing(test.refused...)), test.body); got != test.want {
				t.Errorf("got %q, want %q", got, test.want)
			}
			f.at(0, fmt.Sprint("t", test.next), test.next)
		})
	}
}

func TestNothingIsSentWithoutAToken(t *testing.T) {
	service := serve(t, func(http.ResponseWriter, *http.Request) { t.Error("the request was sent") })
	got := newFixture(t, 900, client.Config{APIKey: "rck_revoked"}).post(service, strings.NewReader("ping"))
	if !strings.Contains(got, "invalid_client") {
		t.Errorf("got %q", got)
	}
}

func TestTheTokenFollowsARedirectOnlyWithinItsHost(t *testing.T) {
	f := newFixture(t, 900, client.Config{APIKey: key})
	redirecting := func(w http.ResponseWriter, r *http.Request) {
		if to := r.URL.Query().Get("to"); to != "" {
			http.Redirect(w, r, to, http.StatusSeeOther)
			return
		}
		echoing()(w, r)
	}
	home, away := serve(t, redirecting), serve(t, redirecting)
	for to, want := range map[string]string{"/next": "200 [Bearer t1] ", away: "200 [] ", away + "?to=" + home: "200 [] "} {
		if got := f.post(home+"?to="+to, nil); got != want {
			t.Errorf("redirected to %s: got %q, want %q", to, got, want)
		}
	}
}
