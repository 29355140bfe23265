package token

import (
	"cmp"
	"context"
	"time"

	"github.com/rolecall/rolecall/pkg/internal/lib/fault"
	"github.com/rolecall/rolecall/pkg/internal/lib/secret"
	"github.com/rolecall/rolecall/pkg/internal/platform/store"
)

// Poll is a device that asks whether its user has answered. Use it by its pointer.
type Poll struct {
	Code string
	// approved survives a flow that starts over.
	approved *Device
}

func (*Poll) name() string { return "device_code" }

func (w *Poll) prove(ctx context.Context, f *flow) (_ *proof, err error) {
	if !f.App.DeviceFlow {
		return nil, errNoDevices
	}
	if w.approved == nil {
		if w.approved, err = f.collect(ctx, secret.Hash(w.Code)); err != nil {
			return nil, err
		}
	}
	if err := f.catchUp(ctx); err != nil {
		return nil, err
	}
	return f.authorized(ctx, w.approved.SessionID, w.approved.Request)
}

// collect uses up a request that has been approved, or says how it stands.
func (f *flow) collect(ctx context.Context, hash string) (*Device, error) {
	d, err := store.One[Device](f.DB.Read(ctx).Where("hash = ?", hash), errDeviceCode)
	switch {
	case err != nil:
		return nil, err
	case d.Request.App != f.App.ID:
		return nil, errDeviceCode
	case d.ExpiresAt.Passed(f.Journal.Now()):
		return nil, fault.New(fault.CodeDeviceExpired, "The device code has expired. Start again.")
	case d.State == "denied":
		return nil, fault.New(fault.CodeDeviceDenied, "The user did not agree.")
	case d.State == "pending":
		return nil, f.keepWaiting(ctx, d)
	}
	return d, store.Affected(f.DB.Write(ctx).Exec("DELETE FROM device_codes WHERE hash = ?", hash), errDeviceCode)
}

// keepWaiting tells a device that is early to slow down, but only once. Some clients send each poll twice, and would
// otherwise wait longer and longer. That also bounds what a device can make the daemon write.
func (f *flow) keepWaiting(ctx context.Context, d *Device) error {
	const jitter = 500 * time.Millisecond
	now, answer := f.Journal.Now(), fault.New(fault.CodePending, "The user has not answered yet.")
	if d.Slowed {
		return answer
	}
	early := now.Sub(d.PolledAt.Time()) < pollInterval-jitter
	if early {
		answer = fault.New(fault.CodeSlowDown, "Wait five seconds longer between two requests.")
	}
	return cmp.Or[error](f.DB.Write(ctx).Exec("UPDATE device_codes SET polled_at = ?, slowed = ? WHERE hash = ?", store.At(now), early, d.Hash).Error, answer)
}
