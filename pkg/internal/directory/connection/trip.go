package connection

import (
	"cmp"
	"context"
	"encoding/json"
	"net/url"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/idp"
	"github.com/rolecall/rolecall/pkg/internal/directory/sso"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/onetime"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/tenant"
)

// answerTTL is how long a checked SAML answer waits for its browser, which is one redirect away.
const answerTTL = time.Minute

var errNotReady = fault.New(fault.CodeProviderFailed, "This connection is not set up yet.")

func (s *Service) client(conn *Connection) (*sso.Client, error) {
	base := s.URL(conn.ID)
	c := &sso.Client{Peer: conn.Peer, ID: base, Callback: base + "/acs", WantsGroups: len(conn.Groups) > 0, HTTP: s.HTTP, Now: s.Journal.Now}
	if conn.Type == sso.SAML {
		return c, nil
	}
	if !conn.Ready() {
		return nil, errNotReady
	}
	clientSecret, err := s.Vault.Open(conn.ID, conn.Sealed)
	c.ID, c.Secret, c.Callback = conn.ClientID, string(clientSecret), base+"/callback"
	return c, err
}

// Metadata returns our side of a SAML connection.
func (s *Service) Metadata(conn *Connection) ([]byte, error) {
	c, err := s.client(conn)
	if err != nil || conn.Type != sso.SAML {
		return nil, ErrMissing
	}
	return c.Metadata()
}

// Wish is what a sign-in asks of the provider.
type Wish struct {
	// Fresh asks it not to rely on an earlier sign-in, and Test to send groups even if none is mapped yet.
	Fresh, Test bool
	// Hint is the address that the person has typed.
	Hint string
}

// Request returns where a browser goes to sign in. It calls nobody and stores nothing.
func (s *Service) Request(ctx context.Context, conn *Connection, a idp.Attempt, w Wish) (string, error) {
	c, err := s.client(conn)
	if err != nil || !conn.Ready() {
		return "", cmp.Or[error](err, errNotReady)
	}
	t, err := tenant.Find(s.DB.Read(ctx), conn.TenantID)
	if err != nil {
		return "", err
	}
	// An older sign-in at the provider would only be refused here.
	c.MaxAge = t.SignIn.MaxAge
	if conn.Type == sso.SAML {
		return c.SAMLRequest(a.State, w.Fresh)
	}
	c.WantsGroups = c.WantsGroups || w.Test
	return c.OIDCRequest(a, w.Fresh, w.Hint), nil
}

// received is a SAML answer that has been checked, or why it was refused.
type received struct {
	Connection, Issuer, State string
	Answer                    *sso.Answer
	Problem                   string
}

// Receive checks a posted SAML answer, and returns the query with which the browser goes on to the callback.
// A post from another site comes without cookies, so only there can we see whether it is the browser that asked.
func (s *Service) Receive(ctx context.Context, conn *Connection, posted sso.Posted) (url.Values, error) {
	c, err := s.client(conn)
	if err != nil || conn.Type != sso.SAML {
		return nil, ErrMissing
	}
	now, r := s.Journal.Now(), received{Connection: conn.ID, Issuer: conn.Issuer, State: posted.State()}
	err = s.calls.run(ctx, conn.TenantID, func(ctx context.Context) (err error) {
		r.Answer, err = c.Consume(posted, func(id string, until time.Time) (bool, error) {
			// An answer is good only with its state, which is gone long before a day is over.
			return onetime.Once(s.DB.Write(ctx), "saml "+conn.ID+" "+id, min(store.At(until), store.At(now.Add(24*time.Hour))).Time())
		})
		return err
	})
	query := url.Values{"state": {r.State}}
	if fault.Is(err, fault.Forbidden) {
		// Anyone can post one that fails, so that stores nothing.
		r.Problem = fault.From(err).Message
		sealed, err := onetime.Seal(s.Vault, string(onetime.Answer), r, now.Add(answerTTL))
		query.Set("problem", sealed)
		return query, err
	}
	payload, invalid := json.Marshal(r)
	if err := cmp.Or(err, invalid); err != nil {
		return nil, err
	}
	code, err := onetime.Issue(s.DB.Write(ctx), onetime.Answer, conn.ID, string(payload), now.Add(answerTTL))
	query.Set("code", code)
	return query, err
}

// Finish returns the answer that the query of a callback stands for. The caller has checked that the attempt is this browser's.
func (s *Service) Finish(ctx context.Context, conn *Connection, a idp.Attempt, w Wish, query url.Values) (answer *sso.Answer, err error) {
	if conn.Type == sso.SAML {
		return s.collect(ctx, conn, a.State, query)
	}
	c, err := s.client(conn)
	if err != nil || query.Get("code") == "" {
		return nil, cmp.Or(err, sso.Refused(query.Get("error"), query.Get("error_description")))
	}
	c.WantsGroups = c.WantsGroups || w.Test
	err = s.calls.run(ctx, conn.TenantID, func(ctx context.Context) (err error) {
		answer, err = c.Redeem(ctx, query.Get("code"), a)
		return err
	})
	return answer, err
}

func (s *Service) collect(ctx context.Context, conn *Connection, state string, query url.Values) (*sso.Answer, error) {
	var r received
	if refused := onetime.Unseal[received](s.Vault, string(onetime.Answer), query.Get("problem"), s.Journal.Now()); refused != nil {
		r = refused.Value
	} else if ticket, err := onetime.Redeem(s.DB.Write(ctx), onetime.Answer, query.Get("code"), s.Journal.Now()); err == nil {
		_ = json.Unmarshal([]byte(ticket.Payload), &r) // Receive has written it.
	} else if !fault.Is(err, fault.Invalid) {
		return nil, err
	}
	switch {
	case r.Connection != conn.ID || r.Issuer != conn.Issuer || !secret.Equal(r.State, state):
		return nil, fault.New(fault.CodeProviderState, "That answer has been used, is too old, or belongs to another sign-in. Please start again.")
	case r.Answer == nil:
		return nil, fault.New(fault.CodeProviderFailed, "%s", r.Problem)
	}
	return r.Answer, nil
}
