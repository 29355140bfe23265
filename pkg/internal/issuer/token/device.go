package token

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"strings"
	"time"

	"gorm.io/gorm"

	"github.com/rolecall/rolecall/pkg/internal/directory/session"
	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/input"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/journal"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
	"github.com/rolecall/rolecall/pkg/internal/wire/claims"
)

// DeviceCode is the grant_type of RFC 8628.
const DeviceCode = "urn:ietf:params:oauth:grant-type:device_code"

const (
	deviceTTL    = 15 * time.Minute
	pollInterval = 5 * time.Second
	// A user code has no vowels, so it spells no word, and no letter that looks like a digit.
	userCodeLetters, userCodeLength = "BCDFGHJKLMNPQRSTVWXZ", 8
)

var (
	errNoDevices  = fault.New(fault.CodeUnauthorizedClient, "This app does not have device_flow turned on.")
	errDeviceCode = fault.New(fault.CodeInvalidCode, "The device code is unknown or used, or is another app's.")
)

// Device is a request of an app without a browser, which its user approves in another.
type Device struct {
	Hash, UserCode, State string
	Request               Authorization `gorm:"serializer:json"`
	// SessionID is that of the user who has approved it.
	SessionID string
	PolledAt  store.Time
	// Slowed says that it has been told to slow down.
	Slowed    bool
	ExpiresAt store.Time
}

// TableName implements gorm's Tabler.
func (Device) TableName() string { return "device_codes" }

// DeviceResponse tells a device what to show its user, and how to wait.
type DeviceResponse struct {
	DeviceCode  string `json:"device_code"`
	UserCode    string `json:"user_code"`
	URL         string `json:"verification_uri"`
	CompleteURL string `json:"verification_uri_complete"`
	ExpiresIn   int    `json:"expires_in"`
	Interval    int    `json:"interval"`
}

func newUserCode() string {
	code := make([]byte, 0, userCodeLength)
	for len(code) < userCodeLength {
		if letter := rand.Text()[0]; strings.IndexByte(userCodeLetters, letter) >= 0 {
			code = append(code, letter)
		}
	}
	return spellUserCode(string(code))
}

// spellUserCode forgives small letters, spaces and a missing hyphen.
func spellUserCode(typed string) string {
	letters := strings.Join(strings.FieldsFunc(strings.ToUpper(input.Clip(typed, 100)), func(r rune) bool { return r < 'A' || r > 'Z' }), "")
	half := min(len(letters), userCodeLength/2)
	return letters[:half] + "-" + letters[half:]
}

// StartDevice stores a device's request.
func (s *Service) StartDevice(ctx context.Context, req Request) (*DeviceResponse, error) {
	if !req.App.DeviceFlow {
		return nil, errNoDevices
	}
	if len(req.Scope) > maxDeviceScope {
		return nil, fault.New(fault.CodeInvalidScope, "The scope is longer than %d bytes.", maxDeviceScope)
	}
	// The page shows the scope, so it must be permissions and no words of a stranger's.
	if p := s.Policies.Policy(); p.CheckLimit(ParseScope(p, req.Scope)) != nil {
		return nil, fault.New(fault.CodeInvalidScope, "The scope names something that is not a permission.")
	}
	asker, err := s.Apps.For(req.App, req.Resource)
	if err != nil {
		return nil, err
	}
	if err := s.Limits.Device(ctx, req.Origin.Address); err != nil {
		return nil, err
	}
	code := secret.New()
	d := &Device{
		Hash: secret.Hash(code), UserCode: newUserCode(), State: "pending", ExpiresAt: store.At(s.Journal.Now().Add(deviceTTL)),
		Request: Authorization{App: asker.ID, Scope: req.Scope, Resource: asker.Resource.URL, Tenant: input.Clip(req.Tenant, 200)},
	}
	page := s.Issuer + "/oauth/device"
	return &DeviceResponse{
		DeviceCode: code, UserCode: d.UserCode, URL: page, CompleteURL: page + "?user_code=" + d.UserCode,
		ExpiresIn: int(deviceTTL.Seconds()), Interval: int(pollInterval.Seconds()),
	}, s.DB.Write(ctx).Create(d).Error
}

// maxDeviceScope is what a parameter of /oauth/authorize may have.
const maxDeviceScope = 4096

// ErrUserCode refuses a code that no device is waiting with.
var ErrUserCode = fault.BadField("user_code", "is not the code of a device that is waiting. Check it, or start again on the device")

// FindDevice returns the request that waits under a user code.
func (s *Service) FindDevice(ctx context.Context, origin journal.Origin, typed string) (d *Device, err error) {
	err = s.Limits.GuessUserCode(ctx, origin.Address, func() (right bool, err error) {
		d, err = store.One[Device](s.DB.Read(ctx).Where("user_code = ? AND "+waiting, spellUserCode(typed), store.At(s.Journal.Now())), nil)
		return d != nil, err
	})
	if err != nil || d == nil {
		return nil, cmp.Or[error](err, ErrUserCode)
	}
	return d, nil
}

const waiting = "state = 'pending' AND expires_at > ?"

// AuthorizeDevice is Authorize for a device. Its user is asked each time, since someone else may have started it.
func (s *Service) AuthorizeDevice(ctx context.Context, req Request, signIn *session.Session, d *Device, tenantID string, answer *Answer) error {
	d.Request.Tenant = tenantID
	c, err := s.allow(ctx, req, signIn, &d.Request, Consent{Prompt: true, Passing: true, Answer: answer})
	answered := func(db *gorm.DB) error {
		return store.Affected(db.Model(d).Where("hash = ? AND "+waiting, d.Hash, store.At(s.Journal.Now())).Select("state", "request", "session_id").Updates(d), ErrUserCode)
	}
	if errors.Is(err, errDeclined) {
		d.State = "denied"
		return cmp.Or(answered(s.DB.Write(ctx)), err)
	}
	if err != nil {
		return err
	}
	d.State, d.SessionID = "approved", signIn.ID
	user := journal.Party{Type: claims.User, ID: c.Subject, Name: c.Email}
	return s.Journal.ChangeIn(ctx, journal.Actor{Party: user, Origin: req.Origin}, nil, func(tx *journal.Tx) error {
		tx.Record(journal.Event{
			Action: journal.DeviceApproved, Tenant: journal.Tenant{ID: c.Tenant, Slug: c.TenantSlug}, Target: user,
			New: journal.Values{"app": req.App.ID, "app_name": req.App.Name},
		})
		return answered(tx.DB)
	})
}

// SweepDevices deletes the requests that have long expired.
func (s *Service) SweepDevices(ctx context.Context) error {
	return s.DB.Sweep(ctx, "device_codes", "hash", "expires_at < ?", store.At(s.Journal.Now().Add(-deviceTTL)))
}
