package sdk

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"net/http"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
)

// play is one run of a case.
type play struct {
	t      *testing.T
	file   *caseFile
	host   host
	issuer *issuer
	now    int64
	// realm is set once there is a guard.
	realm string
	// tokens keeps what was minted, so that asking again meets the guard's cache.
	tokens map[string]string
}

// start makes the guard, and reports whether there is one to ask.
func (p *play) start(c guardCase) bool {
	p.host.do(p.t, "clock", p.now)
	for _, change := range c.Before {
		p.apply(change)
	}
	config := changed(obj{"issuer": issuerURL, "base_url": p.issuer.url, "api_key": goodKey}, c.Config)
	failure := p.host.control(p.t, "setup", obj{"config": config, "route": changed(obj{}, c.Route)})
	if (failure != "") != (c.Start == "never") {
		p.t.Fatalf("making the guard gave the error %q", failure)
	}
	p.realm = fmt.Sprint(cmp.Or(config["audience"], config["resource"], any(issuerURL)))
	switch c.Start {
	case "never", "at once":
	case "":
		p.host.do(p.t, "ready", 60)
	case "unready":
		p.wantUnready(0.3)
	case "key refused":
		// If this waited for its limit, the test would time out.
		p.wantUnready(3600)
	default:
		p.t.Fatalf("%q is no way to start", c.Start)
	}
	return failure == ""
}

func (p *play) wantUnready(seconds float64) {
	if p.host.control(p.t, "ready", seconds) == "" {
		p.t.Fatal("the guard says that it is ready")
	}
}

func (p *play) apply(c change) {
	i := p.issuer
	if c.Down != "" {
		i.change(func() { i.fail(c.Down) })
	}
	if c.Down == "feed" && p.realm != "" {
		testd.Eventually(p.t, "the guard tried the feed again", func() (tried bool) {
			i.locked(func() { tried = i.failed["feed"] > 0 })
			return tried
		})
	}
	if c.Advance != 0 {
		p.now += c.Advance
		p.host.do(p.t, "clock", p.now)
	}
	i.change(func() {
		i.now += c.Advance + c.IssuerAhead
		i.slow = cmp.Or(c.Slow, i.slow)
		delete(i.faults, c.Up)
		i.keys = slices.DeleteFunc(i.keys, func(id string) bool { return id == c.Unpublish })
		if c.Redirect != "" {
			i.faults[c.Redirect] = http.StatusTemporaryRedirect
		}
		if c.Publish != "" {
			i.keys = append(i.keys, c.Publish)
		}
		if c.Catalogue != nil {
			i.positions, i.events = c.Catalogue, append(i.events, event("catalogue", obj{"positions": c.Catalogue}))
		}
		if c.Revoke != nil {
			i.events = append(i.events, event("revocation", c.Revoke))
		}
		if c.Send != "" {
			i.events = append(i.events, withHuge(c.Send))
		}
	})
}

func withHuge(text string) string {
	before, after, found := strings.Cut(text, "$HUGE")
	if !found {
		return text
	}
	return before + strings.Repeat("A", 64<<20) + after
}

// check returns what is wrong with the answer to a step's request, or "".
func (p *play) check(s step) (fault string) {
	if s.Soon != nil {
		s.Want = s.Soon
		testd.Eventually(p.t, fmt.Sprint("the guard answered ", s.Soon), func() bool { return p.compare(s, p.ask(s)) == "" })
	}
	fault = p.compare(s, p.ask(s))
	p.issuer.locked(func() {
		if fetches := p.issuer.requests["keys"]; s.Fetches != 0 && fetches != s.Fetches {
			fault += fmt.Sprintf("the keys were fetched %d times, want %d", fetches, s.Fetches)
		}
		if s.Resumed && !p.issuer.resumed {
			fault += "the guard sent no Last-Event-ID"
		}
	})
	return fault
}

func (p *play) ask(s step) reply {
	name := string(jsonOf([]any{s.Key, s.Header, s.Claims}))
	if p.tokens[name] == "" {
		p.tokens[name] = mint(cmp.Or(s.Key, "es"), s.Header, s.Claims)
	}
	if s.Authorization == nil {
		s.Authorization = []string{"Bearer $TOKEN"}
	}
	var values []string
	for _, value := range s.Authorization {
		values = append(values, strings.NewReplacer("$TOKEN", p.tokens[name], "$LONG", strings.Repeat("A", 16_000)).Replace(value))
	}
	return p.host.send(p.t, cmp.Or(s.Method, http.MethodGet), cmp.Or(s.Path, pings), nil, values...)
}

func (p *play) compare(s step, got reply) string {
	switch {
	case slices.Equal(s.Want, []string{"ok"}):
		s.Status = http.StatusOK
	case s.Want != nil:
		s = p.refusal(s.Want[0], s.Want[1], s.Want[2:])
	}
	if got.status != s.Status {
		return fmt.Sprintf("got %d %s, want %d %v", got.status, got.body, s.Status, s.Body)
	}
	for name, want := range s.Headers {
		if value := got.header.Get(name); value != want {
			return fmt.Sprintf("%s is %s, want %s", name, value, want)
		}
	}
	for name, want := range s.Body {
		var body obj
		if json.Unmarshal([]byte(got.body), &body) != nil || !bytes.Equal(jsonOf(body[name]), jsonOf(want)) {
			return fmt.Sprintf("got %s, want %s to be %v", got.body, name, want)
		}
	}
	return ""
}

var unquotable = regexp.MustCompile(`[^ -~]|["\\]`)

// refusal spells out the whole answer for a code.
func (p *play) refusal(code, detail string, more []string) step {
	status, bearerError := p.file.Codes[code].Status, p.file.Codes[code].Error
	var challenge []string
	if status != http.StatusServiceUnavailable {
		challenge = append(challenge, `Bearer realm="`+p.realm+`"`)
	}
	if bearerError != "" {
		challenge = append(challenge, `error="`+bearerError+`"`, `error_description="`+unquotable.ReplaceAllString(detail, "")+`"`)
	}
	return step{
		Status: status,
		Body:   obj{"status": status, "title": http.StatusText(status), "code": code, "detail": detail},
		Headers: map[string]string{
			"Content-Type": "application/problem+json", "Cache-Control": "no-store",
			"WWW-Authenticate": strings.Join(append(challenge, more...), ", "),
		},
	}
}
