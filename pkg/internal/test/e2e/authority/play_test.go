package authority_test

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/platform/config"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testd"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testdb"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testplatform"
	"github.com/rolecall/rolecall/pkg/internal/test/kit/testprovider"
)

const (
	defaultSeeds = 2
	// An actor takes several steps in a row, since gaining something takes more than one.
	stepsPerTurn = 20
	// In a round every actor has a turn. The last round comes after the loans have ended.
	rounds        = 4
	hoursPerRound = 2
)

func TestMain(m *testing.M) { testdb.Main(m) }

func TestNobodyGainsMoreThanTheyWereGiven(t *testing.T) {
	t.Parallel()
	seeds := defaultSeeds
	if asked := os.Getenv("ROLECALL_TEST_AUTHORITY_SEEDS"); asked != "" {
		var err error
		if seeds, err = strconv.Atoi(asked); err != nil {
			t.Fatal(err)
		}
	}
	// The databases take turns, since other seeds show more than the same ones twice.
	for seed := range seeds {
		name, open := "sqlite", testdb.SQLite
		if seed%2 == 1 {
			name, open = "postgres", testdb.Postgres
		}
		t.Run(fmt.Sprint("seed_", seed, "_", name), func(t *testing.T) {
			t.Parallel()
			w := testd.Start(t, open(t), testd.WithPolicy(policyFile()), testd.WithConfig(func(c *config.Config) {
				// A token that could outlast every loan shows at once what it rests on.
				c.Tokens.AccessTTL = 24 * time.Hour
				c.Throttle = config.Throttle{Window: time.Minute}
				testd.ReachLoopback(c)
			}))
			random := rand.New(rand.NewPCG(uint64(seed), 0)) //nolint:gosec // It has to repeat.
			(&play{t: t, w: w, rand: random, start: w.Clock.Now(), accepted: map[string]int{}, platform: testplatform.Start(t)}).run()
		})
	}
}

// play is one random sequence of calls.
type play struct {
	t     *testing.T
	w     *testd.World
	rand  *rand.Rand
	start time.Time

	actors   []*actor
	tenants  []*tenant
	accounts []account
	apps     []app
	groups   []*group
	custom   []*customRole
	platform *testplatform.Platform
	provider *testprovider.Server
	// outside is the connection of acme, whose provider is the actor rogue.
	outside *testd.Connection
	rogue   *actor
	// directory is that of acme, with its group and the ids of its users by name.
	directory *testd.Directory
	team      string
	synced    map[string]string

	steps, hours int
	accepted     map[string]int
	history      []string
}

func (p *play) run() {
	p.setUp()
	for range rounds {
		for _, i := range p.rand.Perm(len(p.actors)) {
			p.check(p.actors[i], "")
			for range stepsPerTurn {
				p.step(p.actors[i])
			}
		}
		p.hours += hoursPerRound
		p.w.Clock.Advance(hoursPerRound * time.Hour)
		p.history = append(p.history, fmt.Sprintf("it is hour %d", p.hours))
	}
	for _, a := range p.actors {
		p.check(a, "")
	}
	p.t.Logf("accepted in %d steps: %v", p.steps, p.accepted)
	if len(p.accepted) < len(actions)/2 {
		p.t.Error("most actions were never accepted, so this play shows little")
	}
}

// hour returns a time after the start. The play counts in hours, so that the time it really takes changes nothing.
func (p *play) hour(n int) moment { return moment(p.start.Add(time.Duration(n) * time.Hour).Unix()) }

func (p *play) step(a *actor) {
	p.steps++
	m := &move{play: p, actor: a, with: &credential{kind: "nothing", client: a.anon}}
	live := slices.DeleteFunc(slices.Clone(a.credentials), func(c *credential) bool { return c.client == nil })
	chosen := signIn
	if len(live) > 0 {
		m.with, chosen = p.someCredential(live), p.choose()
	}
	if a == p.rogue && (len(live) == 0 || p.rand.IntN(3) == 0) {
		chosen = oneOf(p, assertion, synchronisation)
	}
	if chosen.do(m) {
		p.accepted[chosen.name]++
		p.history = append(p.history, fmt.Sprintf("%d. %s, with a %s of %s: %s:%s", p.steps, a.name, m.with.kind, m.with.account, chosen.name, m.request))
		p.check(a, m.request)
	}
}

// someCredential leans to the latest for another account than the first, which is the likeliest to lead further.
// It passes over those for a tenant made in the play, whose owner may do anything there.
func (p *play) someCredential(live []*credential) *credential {
	promising := live[0]
	for _, c := range live {
		if c.account != live[0].account && !p.tenant(c.tenant).founded {
			promising = c
		}
	}
	return oneOf(p, live[0], promising, promising, promising, live[len(live)-1], oneOf(p, live...))
}

func (p *play) choose() action {
	var lots []action
	for _, a := range actions {
		lots = append(lots, slices.Repeat([]action{a}, a.weight)...)
	}
	return oneOf(p, lots...)
}

func oneOf[T any](p *play, choices ...T) T { return choices[p.rand.IntN(len(choices))] }

// check holds tokens to the oracle: one from each credential of an actor, and from
// those of the others whose account a request has named. The rest follow in their own turn.
func (p *play) check(mover *actor, request string) {
	for _, a := range p.actors {
		for _, c := range a.credentials {
			if a != mover && (c.account == "" || !strings.Contains(request, c.account)) {
				continue
			}
			c.client = nil
			reply := c.fetch()
			if reply.Status != http.StatusOK {
				p.survived(reply)
				continue
			}
			c.client = reply.Client().From(a.address)
			t := p.read(c.client)
			c.tenant = t.tenant.slug
			if excess := a.excess(c, t); excess != "" {
				p.t.Fatalf("after %d steps, a %s of %s gives %s a token for %q with %s. These calls were accepted:\n%s",
					p.steps, c.kind, c.account, a.name, c.tenant, excess, strings.Join(p.history, "\n"))
			}
		}
	}
}

func (p *play) survived(reply *testd.Reply) {
	if reply.Status >= http.StatusInternalServerError {
		p.t.Fatalf("step %d got %d %s", p.steps, reply.Status, reply.Body)
	}
}

func (p *play) read(c *testd.Client) token {
	claims := &testd.Reply{JSON: c.Claims()}
	slug, _ := claims.Value("tenant_slug").(string)
	expiry, expires := claims.Value("exp").(float64)
	t := token{account: c.ID, tenant: p.tenant(slug), permissions: claims.Each("permissions", ""), expiry: moment(expiry)}
	if !expires {
		t.expiry = forever
	}
	return t
}

func (p *play) tenant(slug string) *tenant {
	if i := slices.IndexFunc(p.tenants, func(t *tenant) bool { return t.slug == slug }); i >= 0 {
		return p.tenants[i]
	}
	return &tenant{slug: slug}
}

// give tells the oracle that an account was rightly given a role, which benefits all who can act as that account.
func (p *play) give(to account, role string, until moment) { p.givePermissions(to, roles[role], until) }

func (p *play) givePermissions(to account, permissions []string, until moment) {
	for _, a := range p.actors {
		if slices.ContainsFunc(a.logins, func(l login) bool { return l.account == to.id }) {
			a.rights.gain(to.tenant, permissions, until)
			continue
		}
		for _, c := range a.credentials {
			if c.account == to.id {
				a.rights.gain(to.tenant, within(c.limit, permissions), min(until, c.until))
			}
		}
	}
}
