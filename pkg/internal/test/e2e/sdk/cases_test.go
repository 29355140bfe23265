package sdk

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"gopkg.in/yaml.v3"

	"github.com/rolecall/rolecall/pkg/internal/test/kit/checkout"
)

// caseFile is sdk/cases.yaml.
type caseFile struct {
	Codes map[string]struct {
		Status int
		Error  string
	}
	// Refusals only holds anchors.
	Refusals [][]string
	Cases    map[string]guardCase
}

type guardCase struct {
	// Config changes that of a guard which follows the feed. Route has tenant, all_of, any_of, mfa, max_age and
	// holds, which is the service's own test of a permission with parameters. The tenant is in the path by default.
	Config, Route obj
	// Before happens before the guard is made.
	Before []change
	// Start is "" for a guard that gets ready, "at once" not to wait for that, and "unready" or "key refused" for one
	// that does not. With "never" the configuration is refused.
	Start string
	Step  step `yaml:",inline"`
	Steps []step
}

// change is what happens at the issuer.
type change struct {
	// Down, Redirect, Slow and Up name a route: keys, exchange or feed.
	Down, Redirect, Slow, Up string
	// Advance moves both clocks by some seconds, and IssuerAhead only the issuer's.
	Advance     int64
	IssuerAhead int64 `yaml:"issuer_ahead"`
	// Publish and Unpublish name a signing key.
	Publish, Unpublish string
	// The feed sends a catalogue with these positions, this revocation, or this text, in which $HUGE is 64 MiB.
	Catalogue []string
	Revoke    obj
	Send      string
}

// step is a change, then a request, and what must come of it.
type step struct {
	Change change `yaml:",inline"`

	Method, Path string
	// Authorization has a value for each header, in which $TOKEN is the token and $LONG is 16,000 letters.
	Authorization []string
	// Key signs the token, and Header and Claims change it.
	Key            string
	Header, Claims obj

	// Want is [ok] or a refusal. Soon is the same for an answer that may take a moment, and Status is for any other.
	Want, Soon []string
	Status     int
	// The answer has at least these headers, and these members in its body.
	Headers map[string]string
	Body    obj
	// Fetches is how often the keys have been fetched by now. Resumed says that the feed was asked for a position.
	Fetches int
	Resumed bool
}

func runCases(t *testing.T, h host) {
	t.Helper()
	var file caseFile
	decoder := yaml.NewDecoder(strings.NewReader(checkout.Read(t, "sdk/cases.yaml")))
	decoder.KnownFields(true)
	must(t, decoder.Decode(&file))
	for _, name := range slices.Sorted(maps.Keys(file.Cases)) {
		t.Run(name, func(t *testing.T) {
			c := file.Cases[name]
			p := &play{t: t, file: &file, host: h, issuer: startIssuer(t), now: startTime, tokens: map[string]string{}}
			if !p.start(c) {
				return
			}
			if c.Steps == nil {
				c.Steps = []step{c.Step}
			}
			for number, s := range c.Steps {
				p.apply(s.Change)
				if fault := p.check(s); fault != "" {
					t.Fatalf("step %d: %s", number+1, fault)
				}
			}
		})
	}
}
