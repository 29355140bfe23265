package webhook

import (
	"crypto/rand"
	"encoding/json"
	"net/url"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/rbac/access"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

const (
	logoutType    = "backchannel_logout"
	logoutSetting = "backchannel_logout_url"
	logoutEvent   = "http://schemas.openid.net/event/backchannel-logout"
	logoutTTL     = 5 * time.Minute
)

// logout is the payload of a delivery on the logout channel. The token is made from it at each attempt, so that it is fresh.
type logout struct {
	Subject string `json:"sub"`
	Session string `json:"sid"`
}

// endedBy returns the sign-ins to apps that an event ends, as patterns.
func (s *Service) endedBy(e journal.Event) (ended []session.AppSignIn) {
	for _, match := range e.Revokes {
		if match.Session != "" {
			ended = append(ended, session.AppSignIn{SessionID: match.Session, AppID: match.App, TenantID: match.Tenant})
		}
	}
	user, status := e.Target.ID, e.New["status"]
	appID, _ := e.New["app"].(string)
	switch action := e.Action; {
	case action == journal.TenantDeleted, action == journal.TenantUpdated && status == access.Suspended:
		ended = append(ended, session.AppSignIn{TenantID: e.Target.ID})
	case action == journal.DomainDeleted, action == journal.ConnectionDeleted, action == journal.ConnectionUpdated, action == journal.ConnectionUnlinked:
		ended = append(ended, session.AppSignIn{TenantID: e.Tenant.ID, Gone: true})
	case e.Target.Type != claims.User:
	case action == journal.UserDeleted, action == journal.UserPasswordReset, action == journal.FactorsReset, status == access.Disabled:
		ended = append(ended, session.AppSignIn{AccountID: user})
	case action == journal.MemberRemoved, action == journal.MemberLeft, action == journal.MemberUpdated && status == access.Suspended:
		ended = append(ended, session.AppSignIn{AccountID: user, TenantID: e.Tenant.ID})
	case action == journal.ConsentWithdrawn:
		ended = append(ended, session.AppSignIn{AccountID: user, TenantID: e.Tenant.ID, AppID: appID})
	case action == journal.AssignmentDeleted:
		if a := s.apps.Known(appID); a != nil && a.NeedsAssignment() {
			ended = append(ended, session.AppSignIn{AccountID: user, AppID: appID})
		}
	}
	return ended
}

// queueLogouts tells apps of the sign-ins that an event ends.
func (s *Service) queueLogouts(tx *journal.Tx, e journal.Event) error {
	if e.Action == journal.AppUpdated && e.Old[logoutSetting] != e.New[logoutSetting] {
		return logoutURLChanged(tx, e)
	}
	if len(s.listening.Load().logouts) == 0 {
		return nil
	}
	var deliveries []Delivery
	told := map[[2]string]bool{}
	for _, pattern := range s.endedBy(e) {
		ended, err := session.TakeApps(tx.DB, pattern)
		if err != nil {
			return err
		}
		for _, in := range ended {
			// A session may have been in several tenants.
			if key := [2]string{in.SessionID, in.AppID}; !told[key] {
				told[key] = true
				deliveries = append(deliveries, logoutOf(in, e))
			}
		}
	}
	return s.enqueue(tx, deliveries)
}

func logoutOf(in session.AppSignIn, e journal.Event) Delivery {
	payload, _ := json.Marshal(logout{Subject: in.AccountID, Session: in.SessionID}) // Strings cannot fail.
	id := store.NewID()
	return Delivery{
		ID: id, AppID: in.AppID, Channel: logoutChannel, Type: logoutType, Payload: rawJSON(payload), Search: input.Fold(logoutType, e.Target.Name, id),
	}
}

func logoutURLChanged(tx *journal.Tx, e journal.Event) error {
	logouts := lane{app: e.Target.ID, channel: logoutChannel}
	switch {
	case e.Old[logoutSetting] == "":
		return session.NoteAllOfApp(tx.DB, logouts.app)
	case e.New[logoutSetting] != "":
		return logouts.resume(tx.DB)
	}
	if _, err := session.TakeApps(tx.DB, session.AppSignIn{AppID: logouts.app}); err != nil {
		return err
	}
	return logouts.deliveries(tx.DB).Delete(&Delivery{}).Error
}

// logoutRequest returns the post of OpenID Connect Back-Channel Logout, or nil if the app no longer wants it.
func (s *Service) logoutRequest(d *Delivery, now time.Time) (*request, error) {
	a := s.apps.Known(d.AppID)
	if a == nil || a.BackchannelLogoutURL == "" {
		return nil, nil
	}
	token := struct {
		logout
		Issuer   string              `json:"iss"`
		Audience string              `json:"aud"`
		IssuedAt int64               `json:"iat"`
		Expiry   int64               `json:"exp"`
		ID       string              `json:"jti"`
		Events   map[string]struct{} `json:"events"`
	}{Issuer: s.issuer, Audience: a.ID, IssuedAt: now.Unix(), Expiry: now.Add(logoutTTL).Unix(), ID: rand.Text(), Events: map[string]struct{}{logoutEvent: {}}}
	if err := json.Unmarshal([]byte(d.Payload), &token.logout); err != nil {
		return nil, err
	}
	payload, err := json.Marshal(token)
	if err != nil {
		return nil, err
	}
	key, err := s.apps.IdentityKey(a)
	if err != nil {
		return nil, err
	}
	signed, err := key.SignLogout(payload)
	return &request{
		url: a.BackchannelLogoutURL, headers: map[string]string{"Content-Type": "application/x-www-form-urlencoded"},
		body: url.Values{"logout_token": {signed}}.Encode(),
	}, err
}
